//! What `batch` and `sweep` share: the choice of their output, and the run through their rows.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::{Args, Context};
use crate::cli::files::{self, AtomicFile, Progress};
use crate::error::{Error, Result, Status};
use crate::render::Output;
use crate::settings;
use crate::shell::batch;
use crate::tabular::sheet::Spreadsheet;
use crate::tabular::{self, Format, Options, Plan, Summary};

/// The options of a line. A chart has the name of this `source` for its title.
pub(super) fn options(
    args: &Args,
    cx: &Context<'_>,
    source: &Path,
    has_text: bool,
) -> Result<Options> {
    let ending = args.output().map(|word| word.ending());
    let format = match (ending.as_deref(), args.table_format(&cx.settings)) {
        (Some("svg"), _) => Format::Chart,
        (Some("xlsx"), _) => Format::Workbook,
        (_, None) => {
            return Err(Error::usage("rows are written as .csv, .xlsx, .json, .txt or .svg"));
        }
        (_, Some(settings::Format::Json)) => Format::Json,
        (_, Some(settings::Format::Text)) if has_text => Format::Text(cx.settings.digits),
        _ => Format::Csv,
    };
    let is_json = cx.settings.format == settings::Format::Json;
    let format = match (format, args.flag("keep-style")) {
        (Format::Csv | Format::Text(_), true) => Some(Format::CsvAsRead),
        (Format::Workbook, _) if is_json => None,
        (format, keeps_style) => Some(format).filter(|_| !keeps_style),
    };
    let fault = "--keep-style, --format json and the ending of the file \
        each ask for another output: choose one";
    let mut options = batch::options(args, format.ok_or_else(|| Error::usage(fault))?)?;
    options.title = source.file_name().unwrap_or_default().to_string_lossy().into();
    Ok(options)
}

/// Writes every row, and then the summary.
pub(super) fn run(
    plan: &Plan<'_>,
    sheet: Spreadsheet<'_>,
    progress: &Progress,
    args: &Args,
    cx: &mut Context<'_>,
) -> Result<()> {
    let (output, has_file) = (args.output(), !sheet.headings().is_empty());
    let draft = output.as_ref().map(|word| AtomicFile::create(word.path())).transpose()?;
    plan.warnings.iter().for_each(|warning| cx.out.warn(warning));
    if draft.is_none() && io::stdout().is_terminal() {
        progress.end();
    }
    let write = |out: &mut Output| {
        let summary = plan.run(sheet, out, &mut |rows| progress.show(rows));
        progress.end();
        summary.map_err(|error| match (error, &output) {
            (tabular::Error::Write(error), Some(word)) => Error::file("write", word.path(), &error),
            (error, _) => progress.explain(error),
        })
    };
    let Summary { warnings, note, failure } = match draft {
        Some(draft) => files::save_as(draft, write),
        None => write(cx.out),
    }?;
    if has_file {
        cx.out.note(&note);
    }
    warnings.iter().for_each(|warning| cx.out.warn(warning));
    match failure {
        None => Ok(()),
        // As an error it would be one more line of JSON than there are rows.
        Some(message) if cx.settings.format == settings::Format::Json => {
            cx.out.note(&message);
            Err(Error::silent(Status::Refused))
        }
        Some(message) => Err(Error::refused(message)),
    }
}
