//! The options of `batch` and `sweep`, and a batch that needs no file.

use super::args::Args;
use super::command::Context;
use super::line::Line;
use super::options::{Expect, Flag, Form};
use crate::error::{Error, Result};
use crate::render::{Output, Shared};
use crate::tabular::sheet::Spreadsheet;
use crate::tabular::{self, Format, Job, Options, Plan, Summary};

/// Those of `sweep`. `batch` has all but the first, and needs files for the next three.
pub(crate) const FLAGS: &[Flag] = &[
    Flag::new("rows", "Run once for each row of this CSV file or workbook")
        .value("FILE", Expect::File),
    Flag::new("output", "Write to this file: CSV, unless it ends in .xlsx, .json or .svg")
        .short('o')
        .value("FILE", Expect::File),
    Flag::new("x", "What goes across a chart, in place of the time")
        .value("RESULT", Expect::Nothing),
    Flag::new("sheet", "The sheet of a workbook").value("NAME", Expect::Nothing),
    Flag::new("keep-style", "Write CSV with the input's delimiter, decimal mark and encoding"),
    Flag::new("column", "The column of an input or of `atmosphere`, by heading or number: p=PT101")
        .value("INPUT=HEADING", Expect::Nothing),
    Flag::new("input-unit", "The unit of an input's column: p=barg")
        .value("INPUT=UNIT", Expect::Nothing),
    Flag::new("missing", "What the file has in place of a value: -9999")
        .value("VALUE", Expect::Nothing),
    Flag::new("every", "Give the means over the good rows of each period: 1h")
        .value("PERIOD", Expect::Nothing),
    Flag::new("time", "The column of the time, where the file has several")
        .value("HEADING", Expect::Nothing),
    Flag::new("dates", "The order in a date such as 01/03/24: dmy, mdy or ymd")
        .value("ORDER", Expect::Words(&["dmy", "mdy", "ymd"])),
    Flag::new("decimal", "The decimal mark in a number such as 1,234: point or comma")
        .value("MARK", Expect::Words(&["point", "comma"])),
    Flag::new("delimiter", "What parts the cells: comma, semicolon, tab, pipe or blanks")
        .value("NAME", Expect::Words(&["comma", "semicolon", "tab", "pipe", "blanks"])),
    Flag::new("encoding", "The encoding of a text file: gbk, shift_jis, windows-1251, cp850")
        .value("NAME", Expect::Nothing),
    Flag::new("pair", "The two inputs, where the file has more: p,h").value("A,B", Expect::Nothing),
    Flag::new("phase", "The phase of every row, as phase= names it in a query")
        .value("PHASE", Expect::Words(&["liquid", "vapor", "two-phase", "supercritical"])),
    Flag::new("root", "Which of several states that fit a row, as root= does")
        .value("N", Expect::Nothing),
];

/// Those of the options that a line has.
pub(crate) fn options(args: &Args, format: Format) -> Result<Options> {
    let mut options = Options::new(format);
    for flag in FLAGS {
        for word in args.values(flag.long) {
            let set = options.set(flag.long, &word.text);
            set.map_err(|error| Error::usage(error.to_string()).at(word.span.clone()))?;
        }
    }
    options.check().map_err(|error| Error::usage(error.to_string()))?;
    Ok(options)
}

/// Adds properties to CSV in memory. `words` are those of the command, but for the file's name.
pub(crate) fn in_memory(
    words: &str,
    mut input: &[u8],
    output: &mut Vec<u8>,
    cx: &mut Context<'_>,
) -> Result<Summary> {
    let form =
        Form { name: "batch", usage: "FLUID [WANTED...]", operands: &[], options: &FLAGS[4..] };
    let mut args = Args::parse(&Line::typed(&format!("batch {words}")), vec![form], cx.session);
    cx.settings = args.apply(&cx.settings)?;
    let fluid = args.fluid(&cx.settings)?;
    let mut options =
        options(&args, if args.flag("keep-style") { Format::CsvAsRead } else { Format::Csv })?;
    let (request, units) =
        (cx.partial_request(&args, fluid.info())?, cx.settings.units(fluid.info()));
    let job = Job::new(fluid, request, &mut options, units)?;
    let (options, written) = (job.options(), Shared::new(Vec::new()));
    let mut run = || {
        let sheet = job.seek(|sought| {
            Spreadsheet::from_text(&mut input, options.delimiters, options.charset, sought)
        })?;
        let (task, columns) = job.task(&sheet)?;
        let plan = Plan::new(&task, &sheet, columns, options)?;
        let mut out = Output::new(written.boxed(), Box::new(std::io::sink()));
        let mut summary =
            plan.run(sheet, &mut out, &mut |_| std::ops::ControlFlow::Continue(()))?;
        summary.warnings.splice(..0, plan.warnings);
        Ok(summary)
    };
    let summary = run().map_err(|error: tabular::Error| Error::usage(error.to_string()));
    output.append(&mut written.into_inner().unwrap_or_default());
    summary
}
