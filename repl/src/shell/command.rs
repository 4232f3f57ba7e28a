//! A command, and what it works with.

use std::path::Path;
use std::sync::Arc;

use fluid_core::{Fluid, Info};

use super::args::Args;
use super::line::{Line, Word};
use super::options::{Expect, Flag, Form};
use crate::answer::Reply;
use crate::error::{Error, ErrorBarError, Result, Status};
use crate::eval::Request;
use crate::render::Output;
use crate::settings::Settings;
use crate::syntax::{NamesRead, TokenKind, parse_query};
use crate::worksheet::Session;

/// A command: `fluid NAME USAGE`, or the same at the prompt.
pub(crate) struct Command {
    pub(crate) name: &'static str,
    /// The operands, as help shows them: `FLUID [FILE]`.
    pub(crate) usage: &'static str,
    /// One line, without a period.
    pub(crate) summary: &'static str,
    /// More for `help NAME`, with an example. May be empty.
    pub(crate) details: &'static str,
    /// What completes each operand. The last serves all further ones.
    pub(crate) operands: &'static [Expect],
    /// Its options, besides those that every line takes.
    pub(crate) options: &'static [Flag],
    pub(crate) run: fn(&mut Args, &mut Context<'_>) -> Result<()>,
}

impl Command {
    fn form(&self) -> Form {
        let Self { name, usage, operands, options, .. } = *self;
        Form { name, usage, operands, options }
    }
}

/// Writes a reply to a file.
pub(crate) type Save = fn(&Path, Reply, &Settings) -> Result<()>;

/// Which commands there are, and where the lines come from.
#[derive(Clone, Default)]
pub(crate) struct State {
    /// In the order of `help`.
    pub(crate) commands: &'static [&'static Command],
    /// How many scripts are running, one inside another.
    pub(crate) scripts: usize,
    /// Whether there is a prompt.
    pub(crate) interactive: bool,
    /// Whether the lines come from standard input, so that no command can read it.
    pub(crate) reads_input: bool,
    /// Whether statements keep their answers to themselves, since `run` was told what to show.
    pub(crate) is_quiet: bool,
    /// Whether the user has been told of `units us`.
    pub(crate) has_hinted: bool,
    /// Without it there are no files.
    pub(crate) save: Option<Save>,
    /// Set by `quit`.
    pub(crate) done: bool,
    /// The highest status of any line.
    pub(crate) status: Status,
}

impl State {
    /// The command of this name, in any case.
    pub(crate) fn find(&self, name: &str) -> Option<&'static Command> {
        self.commands.iter().copied().find(|command| command.form().is_called(name))
    }

    /// Sorts a line into its command, its options and its operands.
    pub(crate) fn args(&self, line: &Line, session: &Session) -> Args {
        Args::parse(line, self.commands.iter().map(|command| command.form()).collect(), session)
    }

    /// Whether a person typed the line being run.
    pub(crate) fn is_at_prompt(&self) -> bool {
        self.interactive && self.scripts == 0
    }

    /// Answers a line as a statement of the language.
    pub(crate) fn answer(
        &self,
        args: &Args,
        session: &mut Session,
        settings: &Settings,
    ) -> Result<Reply> {
        let parse = session.parse(args.text());
        let assigned = parse.tokens.first().filter(|t| t.kind == TokenKind::NewName).cloned();
        let reply = args
            .check_dashes(session)
            .and_then(|()| session.tree_of(parse, args.text(), settings))
            .and_then(|statement| session.run(statement, settings));
        if let Some(name) = assigned.filter(|_| reply.is_err() && !self.is_at_prompt()) {
            // The lines that follow must not take an earlier value for this one.
            session.forget(&args.text()[name.span]);
        }
        reply
    }
}

/// What a command works with.
pub(crate) struct Context<'a> {
    pub(crate) session: &'a mut Session,
    pub(crate) state: &'a mut State,
    /// The session's, with this line's options applied.
    pub(crate) settings: Settings,
    pub(crate) out: &'a mut Output,
}

impl Context<'_> {
    /// Reads the operands that are left as the words of a query, with any number of inputs.
    pub(crate) fn partial_request(&mut self, args: &Args, info: &Info) -> Result<Request> {
        let is_name = |word: &str| self.session.has(word);
        let (query, warnings) = parse_query(args.text(), args.position(), &is_name).result?;
        if let Some(inlet) = &query.inlet {
            return Err(Error::usage("only a query can be an outlet").at(inlet.span.clone()));
        }
        let mut read = NamesRead::default();
        read.query(&query);
        if self.session.is_uncertain(&read) {
            return Err(Error::from(ErrorBarError::Dropped).at(query.span));
        }
        let (request, doubts) = self.session.scope(&self.settings).partial_request(&query, info)?;
        warnings.iter().chain(&doubts).for_each(|warning| self.out.warn(&warning.message));
        Ok(request)
    }
}

impl Args {
    /// As [`Args::fluid`], but gives the fluid in use if the line has no more, or goes on with a
    /// word that names no fluid and is what `follows` one.
    pub(crate) fn fluid_or_used(
        &mut self,
        cx: &Context<'_>,
        follows: impl Fn(&Word) -> bool,
    ) -> Result<Arc<dyn Fluid>> {
        let is_fluid = |word: &Word| !follows(word) || cx.settings.fluid(&word.text).is_ok();
        let is_named = self.operands().next().is_some_and(is_fluid);
        match is_named {
            true => self.fluid(&cx.settings),
            false => cx.session.fluid.clone().ok_or_else(|| self.missing("the fluid")),
        }
    }
}
