//! The interactive prompt.

mod assistant;
mod complete;
mod history;

use std::io::{self, IsTerminal, Write};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Editor};

use super::{script, signals, terminal};
use crate::error::{Error, Result, Status};
use crate::interrupt;
use crate::render::{self, Output, Style};
use crate::settings::Format;
use crate::shell::State;
use crate::worksheet::Session;
use assistant::Assistant;
use history::History;

const GREETING: &str = "Try `steam p=10MPa T=500C` or `help`. Tab completes, and Ctrl-D leaves.";

/// Reads and runs lines until Ctrl-D or `quit`.
pub(crate) fn run(session: &mut Session, state: &mut State, out: &mut Output) -> Result<()> {
    let failed = |error| Error::usage(format!("cannot use the terminal: {error}"));
    let color = out.screen.color;
    state.interactive = true;
    signals::catch_interrupts();
    let mut editor: Editor<_, FileHistory> =
        Editor::with_config(config(color).map_err(failed)?).map_err(failed)?;
    editor.set_helper(Some(Assistant { session, state, color }));
    let version = concat!("fluid ", env!("CARGO_PKG_VERSION"));
    out.labeled(Style::Strong, version, GREETING);
    let mut history = History::load(editor.history_mut(), out);

    let mut prompt = String::from("fluid> ");
    loop {
        let text = match editor.readline(&prompt) {
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                out.labeled(Style::Error, "error", "the terminal sent text that is not UTF-8");
                continue;
            }
            Err(error) => return Err(failed(error)),
        };
        history.add(&text, editor.history_mut(), out);
        let Some(Assistant { session, state, .. }) = editor.helper_mut() else { break };
        run_lines(&text, session, state, out)?;
        // A mistake at the prompt has been seen, and does not make the whole session a failure.
        state.status = Status::Answered;
        if state.done {
            break;
        }
        prompt = session.fluid.as_ref().map_or("fluid> ".into(), |f| format!("{}> ", f.info()));
    }
    Ok(())
}

fn config(color: bool) -> rustyline::Result<Config> {
    // In `fluid | tee log`, only the answers belong in the log.
    let behavior = if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm };
    Ok(Config::builder()
        .max_history_size(history::LINES)?
        .completion_type(CompletionType::List)
        .completion_show_all_if_ambiguous(true)
        .color_mode(if color { ColorMode::Enabled } else { ColorMode::Disabled })
        .behavior(behavior)
        .build())
}

/// Runs what was entered, which after a paste is several lines. Fails only if the output is gone.
fn run_lines(text: &str, session: &mut Session, state: &mut State, out: &mut Output) -> Result<()> {
    interrupt::clear();
    // The window may have been resized.
    terminal::measure(out);
    for line in text.split(['\n', '\r']) {
        out.csv_header.clear();
        if let Err(error) = script::line(line, None, session, state, out) {
            if error.is_silent() {
                return Err(error);
            }
            render::error(&error, line, None, Format::Text, out);
            break;
        } else if state.done {
            break;
        }
    }
    Ok(out.flush()?)
}
