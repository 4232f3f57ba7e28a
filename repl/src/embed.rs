//! The language for this workspace's bindings. It needs no terminal, and may change in any release.
//!
//! ```
//! use fluid_repl::embed::{Format, Session};
//!
//! let mut session = Session::default();
//! session.run("a = steam p=10MPa T=500C")?;
//! let reply = session.run("a.h in Btu/lb")?;
//! assert_eq!(session.render(reply, Format::Text, None).text, "1451.01 Btu/lb\n");
//! # Ok::<(), fluid_repl::embed::Error>(())
//! ```

use fluid_core::{Config, State, UnitSystem};

use crate::answer::{self, Answer};
#[cfg(feature = "cli")]
pub use crate::cli::run_with;
pub use crate::error::{
    DegreesError, Error, ErrorBarError, ErrorKind, QueryError, SolveError, Status, ValueError,
};
use crate::render::{self, Output, Shared};
pub use crate::render::{Entry, Overview};
pub use crate::settings::Format;
use crate::settings::Settings;
pub use crate::shell::Completions;
use crate::shell::commands::COMMANDS;
use crate::shell::commands::statements::is_statement;
use crate::shell::{self, Args, Context, Line};
pub use crate::syntax::{Span, SyntaxError, SyntaxErrorKind, Token, TokenKind, Warning};
pub use crate::tabular::Summary;
pub use crate::text::UnknownWord;
use crate::worksheet;

/// Runs lines as a script does: a name whose assignment fails has no value.
#[derive(Clone)]
pub struct Session {
    names: worksheet::Session,
    state: shell::State,
}

/// The answer to a line, before it has a format. A table's rows are solved as they are rendered.
pub struct Reply {
    /// The reasons for care with the line. Those of a state that is shown come with its rendering.
    pub warnings: Vec<Warning>,
    content: Content,
    settings: Settings,
    args: Args,
}

enum Content {
    Answer(Box<Answer>),
    /// A command such as `help` or `list`, which changes nothing and writes its own answer.
    Command,
}

/// An answer in a format.
#[derive(Debug, Default)]
pub struct Rendered {
    /// What the command would write to standard output.
    pub text: String,
    /// Its warnings and notes, a line each.
    pub messages: String,
    /// Why the answer is not whole, as when a table has refused rows.
    pub error: Option<Error>,
}

impl Default for Session {
    fn default() -> Self {
        Self::new(Config::default())
    }
}

impl Session {
    /// A session without names.
    pub fn new(config: Config) -> Self {
        let state = shell::State { commands: COMMANDS, ..shell::State::default() };
        Self { names: worksheet::Session::new(Settings::new(config)), state }
    }

    /// Runs a line, which may have options. Of the commands, it may be any that needs no file.
    pub fn run(&mut self, line: &str) -> Result<Reply, Error> {
        let mut args = self.state.args(&Line::typed(line), &self.names);
        let settings = args.apply(&self.names.settings)?;
        if !is_statement(&args) || args.flag("help") || args.flag("version") {
            return Ok(Reply { warnings: Vec::new(), content: Content::Command, settings, args });
        }
        if let Some(file) = args.output() {
            return Err(Error::usage("there are no files here: leave out -o").at(file.span));
        }
        let answer::Reply { answer, warnings } =
            self.state.answer(&args, &mut self.names, &settings)?;
        Ok(Reply { warnings, content: Content::Answer(Box::new(answer)), settings, args })
    }

    /// Writes a reply in a `format`, unless its line names another. Text fits a `width` in columns.
    pub fn render(&mut self, reply: Reply, format: Format, width: Option<usize>) -> Rendered {
        let Reply { warnings, content, mut settings, mut args } = reply;
        if !args.flag("format") {
            settings.format = format;
        }
        capture(width, |out| match content {
            Content::Answer(answer) => {
                render::reply(answer::Reply { answer: *answer, warnings }, &settings, out)
            }
            Content::Command => {
                let outer = std::mem::replace(&mut self.names.settings, settings);
                let result = shell::execute(&mut args, &mut self.names, &mut self.state, out);
                self.names.settings = outer;
                result
            }
        })
    }

    /// Adds properties to the rows of CSV, as `batch` does with these words and a file.
    pub fn batch(
        &mut self,
        words: &str,
        input: &[u8],
        output: &mut Vec<u8>,
    ) -> Result<Summary, Error> {
        let mut summary = Err(Error::silent(Status::Usage));
        let said = capture(None, |out| {
            let (settings, session) = (self.names.settings.clone(), &mut self.names);
            let mut cx = Context { session, state: &mut self.state, settings, out };
            summary = shell::batch::in_memory(words, input, output, &mut cx);
            Ok(())
        });
        let mut summary = summary?;
        summary.warnings.extend(said.messages.lines().map(str::to_owned));
        Ok(summary)
    }

    /// The system of units that the lines so far have chosen.
    pub fn units(&self) -> UnitSystem {
        self.names.settings.system
    }

    /// The named states, in the order of their first assignment.
    pub fn states(&self) -> impl Iterator<Item = (&str, &State)> {
        self.names.sheet.states().map(|(name, state, _)| (name, state))
    }

    /// The completions of a line that ends at the cursor.
    pub fn complete(&self, line: &str) -> Completions {
        shell::complete(line, &self.names, &self.state)
    }

    /// The parts of a line that mean something, in order.
    pub fn highlight(&self, line: &str) -> Vec<Token> {
        shell::highlight(line, &self.names, &self.state)
    }
}

impl Reply {
    /// How many points rendering will solve. It is 0 unless the answer is a table or a comparison.
    pub fn points(&self) -> usize {
        match &self.content {
            Content::Answer(answer) if let Answer::Table(series) = &**answer => series.rows.len(),
            Content::Answer(answer) if let Answer::Comparison(series) = &**answer => {
                series.rows.len()
            }
            _ => 0,
        }
    }

    /// Keeps only so many first points of a table or a comparison.
    pub fn truncate(&mut self, points: usize) {
        let Content::Answer(answer) = &mut self.content else { return };
        match &mut **answer {
            Answer::Table(series) => series.truncate(points),
            Answer::Comparison(series) => series.truncate(points),
            _ => {}
        }
    }

    /// What text would show, if the answer is one state or saturation point.
    pub fn overview(&self) -> Option<Overview> {
        let Content::Answer(answer) = &self.content else { return None };
        let Answer::Point(readout) = &**answer else { return None };
        let mut overview = render::overview(readout, &self.settings);
        overview.warnings.extend(self.warnings.iter().map(|warning| warning.message.clone()));
        Some(overview)
    }
}

impl Rendered {
    /// The exit status that the command would have.
    pub fn status(&self) -> Status {
        self.error.as_ref().map(Error::status).unwrap_or_default()
    }
}

/// A model's refusal as the prompt words it, with a line for each state that fits.
pub fn explain(refusal: &fluid_core::Error) -> String {
    let error = Error::from(refusal.clone());
    let candidates = error.candidates().iter().map(|(_, summary)| format!("\n  {summary}"));
    error.to_string() + &candidates.collect::<String>()
}

fn capture(width: Option<usize>, write: impl FnOnce(&mut Output) -> Result<(), Error>) -> Rendered {
    let buffers = [(); 2].map(|()| Shared::new(Vec::new()));
    let mut out = Output::new(buffers[0].boxed(), buffers[1].boxed());
    out.screen.width = width;
    let error = write(&mut out).err();
    drop(out);
    let [text, messages] = buffers
        .map(|bytes| String::from_utf8_lossy(&bytes.into_inner().unwrap_or_default()).into());
    Rendered { text, messages, error }
}
