//! `batch`: adds properties to each row of a CSV file or a workbook. The work is [`crate::tabular`]'s.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::{Args, Command, Context, Expect};
use crate::cli::files::{AtomicFile, TableFile};
use crate::error::{Error, Result};
use crate::settings;
use crate::shell::Word;
use crate::shell::batch::{FLAGS, options};
use crate::syntax::is_key;
use crate::tabular::{self, Format, Job, Plan, Summary};

pub(super) static BATCH: Command = Command {
    name: "batch",
    usage: "FLUID[:MODEL] FILE [sat|INPUT=VALUE] [WANTED...]",
    summary: "Add properties to each row of a CSV file or a workbook",
    details: "The header names two inputs and their units, as `p [bar]` and `Temperature (°C)` do. One is\n\
              enough beside a fixed input or `sat`. Every column is kept. A bad row gets its reason in\n\
              the `error` column, and the rest go on. The file `-` is standard input.\n\n\
              Examples:\n  batch steam plant.csv h s rho -o out.csv\n  \
              batch steam hot-water.xlsx p=6bar h -o out.xlsx\n  \
              batch steam drum.csv sat T L",
    operands: &[Expect::Fluid, Expect::File, Expect::Wanted],
    options: FLAGS,
    run,
};

fn run(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let is_file =
        |word: &Word| word.text == "-" || word.text.contains('.') || word.path().is_file();
    let fluid = args.fluid_or_used(cx, is_file)?;
    let input = input_file(args, cx)?;
    let units = cx.settings.units(fluid.info());
    let request = cx.partial_request(args, fluid.info())?;
    let output = args.output();
    let output = output.as_ref().map(Word::path);
    let format = format(args, cx, output)?;
    let options = options(args)?;
    let delimiters = options.delimiters;
    let job = Job::new(fluid, request, options, units, format)?;

    let (mut file, progress) = TableFile::open(input.as_ref().map_or("-".as_ref(), Word::path))?;
    let explain = |error| match (error, output) {
        (tabular::Error::Write(error), Some(path)) => Error::file("write", path, &error),
        (error, _) => progress.explain(error),
    };
    let name = args.value("sheet").map(|word| word.text);
    let sheet =
        job.seek(|sought| file.sheet(name.as_deref(), delimiters, sought)).map_err(explain)?;
    let plan = Plan::new(job, &sheet).map_err(explain)?;
    let mut draft = output.map(AtomicFile::create).transpose()?;
    plan.warnings.iter().for_each(|warning| cx.out.warn(warning));

    if draft.is_none() && io::stdout().is_terminal() {
        progress.end();
    }
    let mut watcher = |rows| progress.show(rows);
    let summary = match &mut draft {
        Some(draft) => plan.run(sheet, draft, &mut watcher),
        None => plan.run(sheet, &mut *cx.out, &mut watcher),
    };
    progress.end();
    let Summary { warnings, note, failure } = summary.map_err(explain)?;
    draft.map_or(Ok(()), AtomicFile::commit)?;
    cx.out.flush()?;

    cx.out.note(&note);
    warnings.iter().for_each(|warning| cx.out.warn(warning));
    super::failure(failure, cx.settings.format, cx)
}

/// Takes the file's name. `None` is standard input: `-`, or no name before the rest of the line.
fn input_file(args: &mut Args, cx: &Context<'_>) -> Result<Option<Word>> {
    let next = args.operands().next().map_or("", |word| word.text.trim_end_matches(','));
    let starts_request = next == "sat" || is_key(next.split('=').next().unwrap_or(next));
    let is_left_out = next.is_empty() || starts_request && !Path::new(next).is_file();
    let file = match is_left_out {
        true if io::stdin().is_terminal() => return Err(Error::usage("the file is missing")),
        true => None,
        false => args.optional().filter(|word| word.text != "-"),
    };
    match file.is_none() && cx.state.reads_input {
        true => Err(Error::usage(
            "the commands come from standard input, so the rows cannot: name a file",
        )),
        false => Ok(file),
    }
}

fn format(args: &Args, cx: &Context<'_>, output: Option<&Path>) -> Result<Format> {
    let is_workbook =
        output.and_then(Path::extension).is_some_and(|end| end.eq_ignore_ascii_case("xlsx"));
    match (args.flag("keep-style"), cx.settings.format == settings::Format::Json, is_workbook) {
        (false, false, false) => Ok(Format::Csv),
        (true, false, false) => Ok(Format::CsvAsRead),
        (false, true, false) => Ok(Format::Json),
        (false, false, true) => Ok(Format::Workbook),
        _ => Err(Error::usage(
            "--keep-style, --format json and a file that ends in .xlsx each ask for another output: choose one",
        )),
    }
}
