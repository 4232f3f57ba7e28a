//! Running a line.

use std::io::Write;

use super::args::Args;
use super::command::{Context, State};
use super::commands::{help, statements};
use crate::error::Result;
use crate::render::Output;
use crate::worksheet::Session;

/// Runs a line, and writes its answer.
pub(crate) fn execute(
    args: &mut Args,
    session: &mut Session,
    state: &mut State,
    out: &mut Output,
) -> Result<()> {
    let settings = args.apply(&session.settings)?;
    let command = args.command().and_then(|form| state.find(form.name));
    let mut cx = Context { session, state, settings, out };
    let result = match command {
        _ if args.flag("version") => Ok(writeln!(cx.out, "fluid {}", env!("CARGO_PKG_VERSION"))?),
        _ if args.flag("help") => help::show(command, &mut cx),
        Some(command) => (command.run)(args, &mut cx),
        None => statements::answer(args, &mut cx),
    };
    out.flush()?;
    result
}
