//! Running the lines of a script, a pipe or the prompt.

use std::collections::HashSet;
use std::io::{self, BufRead, Write};
use std::path::Path;

use super::files;
use crate::error::{Error, Result};
use crate::render::{self, Output};
use crate::shell::{Args, Line, State, execute};
use crate::syntax::tree::Operands;
use crate::syntax::{assigned_in, parse_operands};
use crate::worksheet::Session;
use crate::{interrupt, limits};

/// Runs a line, and shows its error if it has one. Fails only if no more lines may follow.
pub(super) fn line(
    text: &str,
    place: Option<&str>,
    session: &mut Session,
    state: &mut State,
    out: &mut Output,
) -> Result<()> {
    let mut args = state.args(&Line::typed(text), session);
    let format = args.format(&session.settings);
    let _config = args.value("config").and_then(|word| files::guard(word.path()));
    match execute(&mut args, session, state, out) {
        Err(error) if !error.stops => {
            state.status = state.status.max(render::error(&error, text, place, format, out));
            Ok(out.flush()?)
        }
        other => other,
    }
}

/// Runs each line of a file, or for `-` of standard input.
pub(super) fn run(
    path: &Path,
    session: &mut Session,
    state: &mut State,
    out: &mut Output,
) -> Result<()> {
    run_lines(path, &mut files::Lines::new(files::open(path)?, limits::LINE), session, state, out)
}

/// Runs lines that come from the file at `path`.
pub(super) fn run_lines(
    path: &Path,
    lines: &mut dyn Iterator<Item = io::Result<String>>,
    session: &mut Session,
    state: &mut State,
    out: &mut Output,
) -> Result<()> {
    let file = if path == "-" { String::new() } else { format!("{}, ", path.display()) };
    for (text, number) in lines.zip(1_u64..) {
        interrupt::check()?;
        let place = format!("{file}line {number}");
        match text {
            Ok(text) => line(&text, Some(&place), session, state, out)?,
            Err(error) if error.kind() == io::ErrorKind::InvalidData => {
                let (error, format) = (Error::usage(error.to_string()), session.settings.format);
                state.status = render::error(&error, "", Some(&place), format, out);
            }
            Err(error) => return Err(Error::file("read", path, &error)),
        }
        if state.done {
            break;
        }
    }
    Ok(())
}

/// A script that is read whole, since the operands of its command need its names.
pub(super) struct WholeScript {
    pub(super) lines: Vec<String>,
    /// While it is open, no output can replace it.
    _source: files::Lines<Box<dyn BufRead + Send>>,
}

impl WholeScript {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let mut source = files::Lines::new(files::open(path)?, limits::LINE);
        let lines = source.by_ref().take(limits::SCRIPT_LINES + 1).collect::<io::Result<Vec<_>>>();
        let lines = lines.map_err(|error| Error::file("read", path, &error))?;
        if lines.len() > limits::SCRIPT_LINES {
            let limit = limits::SCRIPT_LINES;
            return Err(Error::usage(format!(
                "the script has more lines than the limit of {limit}"
            )));
        }
        Ok(Self { lines, _source: source })
    }

    /// The names to which it gives values.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().flat_map(|line| assigned_in(line))
    }

    /// The given names and the wanted values that follow its name in a command.
    pub(super) fn operands(&self, args: &Args, session: &Session) -> Result<Operands> {
        let names: HashSet<_> = self.names().collect();
        args.parse_rest(parse_operands, &|word| names.contains(word) || session.has(word))
    }
}
