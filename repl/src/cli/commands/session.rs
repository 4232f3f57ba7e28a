//! `run` and `quit`.

use fluid_core::text::nearest;

use crate::answer::{Answer, Reply};
use crate::cli::script::{self, WholeScript};
use crate::error::{At, Error, Result};
use crate::shell::{Args, Command, Context, Expect};
use crate::sweep::Mentions;
use crate::syntax::tree::{Operands, Statement};
use crate::worksheet::Given;
use crate::{limits, render};

pub(super) static RUN: Command = Command {
    name: "run",
    usage: "FILE [NAME=VALUE...] [WANTED...]",
    summary: "Run a script: a command a line, with # comments",
    details: "A value replaces the script's own assignment to that name. If names or calculations are wanted,\n\
              only they are shown. The names that the script gives stay known. Its `use`, `units` and\n\
              `atmosphere` end with it. A line that fails is reported, and the next is run.\n\n\
              Example:\n  run rankine.fluid top=120bar efficiency d.T",
    operands: &[Expect::File, Expect::Nothing],
    options: &[],
    run,
};

pub(super) static QUIT: Command = Command {
    name: "quit",
    usage: "",
    summary: "Leave, as `exit` and Ctrl-D do",
    details: "",
    operands: &[],
    options: &[],
    run: |args, cx| args.finish().map(|()| cx.state.done = true),
};

fn run(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let file = args.required("the script")?;
    if cx.state.scripts == limits::SCRIPTS {
        let message = format!("scripts run scripts more than {} deep", limits::SCRIPTS);
        return Err(Error::usage(message).stopping());
    } else if file.text == "-" && cx.state.reads_input {
        return Err(Error::usage("standard input is already being read").at(file.span));
    }
    let text = (args.count() > 0).then(|| WholeScript::read(file.path())).transpose()?;
    let operands = text.as_ref().map(|text| text.operands(args, cx.session)).transpose()?;
    let operands = operands.unwrap_or_default();
    let given = text.as_ref().map(|text| given(&operands, text, cx)).transpose()?;

    let Context { session, state, settings, out } = cx;
    let running = session.start(&file.text, given.unwrap_or_default())?;
    let settings = std::mem::replace(&mut session.settings, settings.clone());
    let outer = (settings, session.fluid.clone(), state.reads_input, state.is_quiet);
    state.reads_input |= file.text == "-";
    state.is_quiet |= !operands.wanted.is_empty();
    state.scripts += 1;
    let result = match &text {
        Some(text) => {
            let lines = &mut text.lines.iter().cloned().map(Ok);
            script::run_lines(file.path(), lines, session, state, out)
        }
        None => script::run(file.path(), session, state, out),
    };
    let result = result.and_then(|()| show(operands.wanted, cx));
    let Context { session, state, .. } = cx;
    state.scripts -= 1;
    (session.settings, session.fluid, state.reads_input, state.is_quiet) = outer;
    session.resume(running);
    state.done = false;
    result
}

/// The value of each `NAME=VALUE`.
fn given(operands: &Operands, text: &WholeScript, cx: &Context<'_>) -> Result<Vec<Given>> {
    let mentions = Mentions::of(text.lines.iter().map(|line| &**line));
    let mut given = Vec::new();
    for (name, ranges, span) in &operands.given {
        let (value, count) = cx.session.given(&name.text, ranges, &cx.settings).at(span)?;
        if name.text == "atmosphere" && text.names().all(|own| own != name.text) {
            return Err(Error::usage("the barometer is given with --atmosphere")).at(span);
        } else if !mentions.has(&name.text) {
            let meant = nearest(&name.text, text.names());
            return Err(Error::unknown("name", &name.text, meant, "the script does not have it"))
                .at(span);
        } else if count > 1 {
            return Err(Error::usage("`run` takes one value for a name: for several, use `sweep`"))
                .at(span);
        }
        given.push(value);
    }
    Ok(given)
}

/// Shows what is wanted, in the units that the script has left. Numbers come last, and together.
fn show(wanted: Vec<(String, Statement)>, cx: &mut Context<'_>) -> Result<()> {
    let settings = cx.session.settings.clone();
    let (mut numbers, mut warnings, mut failure) = (Vec::new(), Vec::new(), Ok(()));
    for (title, statement) in wanted {
        match cx.session.run(statement, &settings) {
            Ok(Reply { answer: Answer::Number(mut number), warnings: mut own }) => {
                number.is_converted |= cx.session.sheet.is_converted(&title);
                number.name = Some(title);
                numbers.push(number);
                warnings.append(&mut own);
            }
            Ok(mut reply) => {
                if let Answer::Point(readout) = &mut reply.answer {
                    readout.name = Some(title);
                }
                render::reply(reply, &settings, cx.out)?;
            }
            Err(error) => failure = failure.and(Err(error)),
        }
    }
    if !numbers.is_empty() {
        render::reply(Reply { answer: Answer::Numbers(numbers), warnings }, &settings, cx.out)?;
    }
    failure
}
