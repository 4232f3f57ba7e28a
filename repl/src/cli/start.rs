//! What the arguments ask for: one line, the prompt, or the lines of a pipe.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::Path;

use fluid_core::Config;

use super::commands::COMMANDS;
use super::{files, prompt, script, terminal};
use crate::render;
use crate::settings::Settings;
use crate::shell::{Line, State, execute};
use crate::worksheet::Session;

/// Runs the `fluid` command with these arguments, which do not include the program's name, and
/// gives its exit status.
pub fn run_with(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let (line, out) = (Line::from_arguments(arguments), &mut terminal::output());
    let mut session = Session::new(Settings::new(Config::default()));
    let mut state = State { commands: COMMANDS, save: Some(files::save), ..State::default() };
    let mut args = state.args(&line, &session);
    let format = args.format(&session.settings);
    let named =
        args.value("config").map(|word| word.path().into()).or(std::env::var_os("FLUID_CONFIG"));
    let _config = files::guard(named.unwrap_or("fluid.toml".into()).as_ref());
    let mut run = || {
        // Help must not depend on a sound configuration.
        if !["config", "no-config", "help", "version"].iter().any(|option| args.flag(option)) {
            session.settings = Settings::new(Config::discover()?);
        }
        if !args.is_empty() {
            return execute(&mut args, &mut session, &mut state, out);
        }
        session.settings = args.apply(&session.settings)?;
        state.reads_input = true;
        match io::stdin().is_terminal() {
            true => prompt::run(&mut session, &mut state, out),
            false => script::run(Path::new("-"), &mut session, &mut state, out),
        }
    };
    let status = run().err().map(|error| render::error(&error, &line.text, None, format, out));
    state.status.max(status.unwrap_or_default()) as u8
}
