//! The commands that are statements of the language. They stand here for help and for options.

use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::render;
use crate::settings::{Format, Settings};
use crate::shell::options::ANSWER_OPTIONS;
use crate::shell::{Args, Command, Context, Expect};
use crate::units::Unit;

pub(crate) static COMPARE: Command = Command {
    name: "compare",
    usage: "FLUID[:MODEL] QUERY",
    summary: "Put a query to every model of a fluid, side by side",
    details: "Each Δ is the deviation from the first model that answers, which is the one named or the\n\
              fluid's default. It is a difference for what is counted from a datum, as T, h and s are,\n\
              and in percent for the rest.\n\n\
              Examples:\n  compare steam p=10MPa T=500C\n  compare steam sat T=100C p in mmHg",
    operands: &[Expect::Fluid, Expect::Query],
    options: ANSWER_OPTIONS,
    run: answer,
};

pub(crate) static STATES: Command = Command {
    name: "states",
    usage: "[WANTED...]",
    summary: "List the named states as a table",
    details: "Example: states p in bar T in C h -o states.csv",
    operands: &[Expect::Wanted],
    options: ANSWER_OPTIONS,
    run: answer,
};

pub(crate) static USE: Command = Command {
    name: "use",
    usage: "[FLUID]",
    summary: "Set the fluid of queries and commands that name none",
    details: "After `use steam`, the line `p=1bar T=20C` is a query, and `info` describes steam.",
    operands: &[Expect::Fluid, Expect::Nothing],
    options: &[],
    run: use_fluid,
};

pub(crate) static UNITS: Command = Command {
    name: "units",
    usage: "[SYSTEM]",
    summary: "Set the units of answers, or show the systems",
    details: "",
    operands: &[Expect::System, Expect::Nothing],
    options: &[],
    run: answer,
};

/// Whether a line is a statement: it has no command, or one of these.
pub(crate) fn is_statement(args: &Args) -> bool {
    let own = [&COMPARE, &STATES, &USE, &UNITS];
    args.command().is_none_or(|command| own.iter().any(|own| own.name == command.name))
}

/// Answers the line as a statement, and writes the answer.
pub(crate) fn answer(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let format = args.table_format(&cx.settings);
    let format =
        format.ok_or_else(|| Error::usage("an answer is written as .csv, .json or .txt"))?;
    let reply = cx.state.answer(args, cx.session, &cx.settings)?;
    if let Some((file, save)) = args.output().zip(cx.state.save) {
        return save(file.path(), reply, &Settings { format, ..cx.settings.clone() });
    } else if cx.state.is_quiet {
        // No answer shows which line a warning is about.
        let line = args.text().trim();
        reply
            .all_warnings()
            .iter()
            .for_each(|warning| cx.out.warn(&format!("`{line}`: {warning}")));
        return Ok(());
    }
    let is_unchosen = !cx.settings.is_system_chosen && format == Format::Text;
    let hints = is_unchosen && !cx.state.has_hinted && has_us_inputs(&reply.answer);
    let written = render::reply(reply, &cx.settings, cx.out);
    if hints {
        cx.state.has_hinted = true;
        cx.out.note("hint: for every answer in US units, enter `units us` or add --units us");
    }
    written
}

fn has_us_inputs(answer: &Answer) -> bool {
    let view = match answer {
        Answer::Point(readout) => &readout.view,
        Answer::Table(series) => &series.view,
        Answer::Comparison(series) => &series.view,
        _ => return false,
    };
    // Whoever asks for each unit needs no system.
    let has_all_units = !view.wanted.is_empty() && view.wanted.iter().all(|w| w.unit.is_some());
    !has_all_units && view.typed.iter().any(Unit::is_customary)
}

/// At the prompt, it also says which model the name means.
fn use_fluid(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    answer(args, cx)?;
    if args.count() > 0 && cx.state.is_at_prompt() {
        let answer = Answer::Fluid(cx.session.fluid.as_ref().map(|fluid| fluid.info()));
        render::reply(answer.into(), &cx.settings, cx.out)?;
    }
    Ok(())
}
