//! `batch`: adds properties to each row of a CSV file or a workbook. The work is [`crate::tabular`]'s.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::{Args, Command, Context, Expect, rows};
use crate::cli::files::TableFile;
use crate::error::{Error, Result};
use crate::shell::Word;
use crate::shell::batch::FLAGS;
use crate::syntax::is_key;
use crate::tabular::{Job, Plan};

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
    options: FLAGS.split_at(1).1,
    run,
};

fn run(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let is_file =
        |word: &Word| word.text == "-" || word.text.contains('.') || word.path().is_file();
    let fluid = args.fluid_or_used(cx, is_file)?;
    let input = input_file(args, cx)?;
    let units = cx.settings.units(fluid.info());
    let request = cx.partial_request(args, fluid.info())?;
    let path = input.as_ref().map_or("-".as_ref(), Word::path);
    let mut options = rows::options(args, cx, path, false)?;
    let job = Job::new(fluid, request, &mut options, units)?;

    let (mut file, progress) = TableFile::open(path)?;
    let explain = |error| progress.explain(error);
    let sheet = job.seek(|sought| file.sheet(job.options(), sought)).map_err(explain)?;
    let (task, columns) = job.task(&sheet).map_err(explain)?;
    let plan = Plan::new(&task, &sheet, columns, job.options()).map_err(explain)?;
    rows::run(&plan, sheet, &progress, args, cx)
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
