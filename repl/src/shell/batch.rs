//! The options of `batch`, and a batch that needs no file.

use super::args::Args;
use super::command::Context;
use super::line::Line;
use super::options::{Expect, Flag, Form};
use crate::error::{Error, Result};
use crate::tabular::sheet::Spreadsheet;
use crate::tabular::{Format, Job, Options, Plan, Summary};

pub(crate) const SHEET: Flag =
    Flag::new("sheet", "The sheet of a workbook").value("NAME", Expect::Nothing);
pub(crate) const DECIMAL: Flag =
    Flag::new("decimal", "The decimal mark in a number such as 1,234: point or comma")
        .value("MARK", Expect::Words(&["point", "comma"]));
pub(crate) const DELIMITER: Flag =
    Flag::new("delimiter", "What parts the cells: comma, semicolon, tab, pipe or blanks")
        .value("NAME", Expect::Words(&["comma", "semicolon", "tab", "pipe", "blanks"]));

/// The first two are of use only with files.
pub(crate) const FLAGS: &[Flag] = &[
    Flag::new("output", "Write to this file: a workbook if it ends in .xlsx")
        .short('o')
        .value("FILE", Expect::File),
    SHEET,
    Flag::new("keep-style", "Write CSV with the input's delimiter, decimal mark and encoding"),
    Flag::new("pair", "The two inputs, where the file has more: p,h").value("A,B", Expect::Nothing),
    Flag::new("column", "The column of an input, by heading or number: p=PT101")
        .value("INPUT=HEADING", Expect::Nothing),
    Flag::new("input-unit", "The unit of an input's column: p=barg")
        .value("INPUT=UNIT", Expect::Nothing),
    DECIMAL,
    DELIMITER,
    Flag::new("phase", "The phase of every row, as phase= names it in a query")
        .value("PHASE", Expect::Words(&["liquid", "vapor", "two-phase", "supercritical"])),
    Flag::new("root", "Which of several states that fit a row, as root= does")
        .value("N", Expect::Nothing),
];

/// Those of the options that a line has.
pub(crate) fn options(args: &Args) -> Result<Options> {
    let mut options = Options::default();
    for flag in FLAGS {
        for word in args.values(flag.long) {
            let set = options.set(flag.long, &word.text);
            set.map_err(|error| Error::usage(error.to_string()).at(word.span.clone()))?;
        }
    }
    Ok(options)
}

/// Adds properties to CSV in memory. `words` are those of the command, but for the file's name.
pub(crate) fn in_memory(
    words: &str,
    input: &[u8],
    output: &mut Vec<u8>,
    cx: &mut Context<'_>,
) -> Result<Summary> {
    let form =
        Form { name: "batch", usage: "FLUID [WANTED...]", operands: &[], options: &FLAGS[2..] };
    let mut args = Args::parse(&Line::typed(&format!("batch {words}")), vec![form], cx.session);
    cx.settings = args.apply(&cx.settings)?;
    let fluid = args.fluid(&cx.settings)?;
    let (units, options) = (cx.settings.units(fluid.info()), options(&args)?);
    let (request, delimiters) = (cx.partial_request(&args, fluid.info())?, options.delimiters);
    let format = if args.flag("keep-style") { Format::CsvAsRead } else { Format::Csv };
    let job = Job::new(fluid, request, options, units, format)?;
    let run = || {
        let sheet = job.seek(|sought| Spreadsheet::from_text(input, delimiters, sought))?;
        let plan = Plan::new(job, &sheet)?;
        let mut summary = plan.run(sheet, output, &mut |_| std::ops::ControlFlow::Continue(()))?;
        summary.warnings.splice(..0, plan.warnings);
        Ok(summary)
    };
    run().map_err(|error: crate::tabular::Error| Error::usage(error.to_string()))
}
