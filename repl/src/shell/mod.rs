//! A line with its options: a command, or else a statement of the language.
//!
//! A table of [`Command`]s drives dispatch, options, help and completion. Those in [`commands`] need
//! no file and no terminal.

mod args;
pub(crate) mod batch;
mod command;
pub(crate) mod commands;
mod complete;
mod execute;
mod highlight;
mod line;
mod options;
mod uncertainty;
mod words;

pub(crate) use args::Args;
pub(crate) use command::{Command, Context, State};
pub use complete::Completions;
pub(crate) use complete::{complete, fitting};
pub(crate) use execute::execute;
pub(crate) use highlight::highlight;
pub(crate) use line::{Line, Word};
pub(crate) use options::{Expect, Flag};
