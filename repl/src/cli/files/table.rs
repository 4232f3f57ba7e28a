//! A CSV file or a workbook that is being read, and how far the reading is.

use std::io::{self, IsTerminal, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use fluid_workbook::{Archive, Reader, SIGNATURE_LENGTH};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use super::input::{InputFile, open_raw};
use crate::error::{Error, Result};
use crate::interrupt;
use crate::tabular::sheet::{Sought, Spreadsheet};
use crate::tabular::{self, Options};

/// A shorter run shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);

pub(crate) enum TableFile {
    Text(Box<dyn Read + Send>),
    Workbook(Box<Reader>),
}

impl TableFile {
    /// Opens a file, or standard input for `-`. Its first bytes say whether it is a workbook.
    pub(crate) fn open(path: &Path) -> Result<(Self, Progress)> {
        let progress = Progress::new(Some(path));
        let file =
            Self::read(open_raw(path)?, &progress.bar).map_err(|error| progress.explain(error))?;
        Ok((file, progress))
    }

    fn read(mut input: InputFile, bar: &ProgressBar) -> tabular::Result<Self> {
        let mut start = Vec::new();
        let signature = input.by_ref().take(SIGNATURE_LENGTH as u64).read_to_end(&mut start);
        signature.map_err(tabular::Error::Read)?;
        let is_workbook = fluid_workbook::is_workbook(&start);
        let size = input.size().filter(|_| !is_workbook);
        set_length(bar, size);
        let archive: Box<dyn Archive> = match input {
            _ if !is_workbook => {
                return Ok(Self::Text(Box::new(
                    bar.wrap_read(io::Cursor::new(start).chain(input)),
                )));
            }
            InputFile::Regular(_) => Box::new(input),
            InputFile::Stream(stream) => Box::new(fluid_workbook::spool(&mut start.chain(stream))?),
        };
        Ok(Self::Workbook(Box::new(Reader::open(archive)?)))
    }

    pub(crate) fn sheet(
        &mut self,
        options: &Options,
        sought: Sought<'_>,
    ) -> tabular::Result<Spreadsheet<'_>> {
        let refuse = |message: &str| Err(tabular::Error::BadOption(message.to_owned()));
        let Options { sheet, delimiters, charset, .. } = options;
        match self {
            Self::Text(_) if sheet.is_some() => refuse("it is no workbook, so leave out --sheet"),
            Self::Text(text) => Spreadsheet::from_text(text, *delimiters, *charset, sought),
            Self::Workbook(_) if delimiters.is_some() || charset.is_some() => {
                refuse("it is a workbook, so leave out --delimiter and --encoding")
            }
            Self::Workbook(workbook) => {
                Spreadsheet::from_workbook(workbook, sheet.as_deref(), sought)
            }
        }
    }
}

/// A bar whose end is not known is a spinner.
fn set_length(bar: &ProgressBar, length: Option<u64>) {
    let template = match length.inspect(|&length| bar.set_length(length)) {
        Some(_) => "{bar:40} {percent:>3} %  {msg} rows, {eta} left",
        None => "{spinner} {msg} rows",
    };
    bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| bar.style()));
}

/// Tells the user how a long run goes.
pub(crate) struct Progress {
    /// The file whose bytes move the bar. Without one, the rows do.
    path: Option<PathBuf>,
    bar: ProgressBar,
}

impl Progress {
    fn new(path: Option<&Path>) -> Self {
        let bar = ProgressBar::hidden().with_finish(ProgressFinish::AndClear);
        Self { path: path.map(Path::to_owned), bar }
    }

    /// For so many rows that come from no file.
    pub(crate) fn of_rows(count: usize) -> Self {
        let progress = Self::new(None);
        set_length(&progress.bar, Some(count as u64));
        progress
    }

    /// Shows the progress of a long run, if standard error is a terminal. Breaks at Ctrl-C.
    pub(crate) fn show(&self, rows: usize) -> ControlFlow<()> {
        if self.bar.elapsed() > PATIENCE && !self.bar.is_finished() && io::stderr().is_terminal() {
            if self.bar.is_hidden() {
                self.bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            if self.path.is_none() {
                self.bar.set_position(rows as u64);
            }
            self.bar.set_message(rows.to_string());
        }
        interrupt::check().map_or(ControlFlow::Break(()), ControlFlow::Continue)
    }

    pub(crate) fn end(&self) {
        self.bar.finish_and_clear();
    }

    /// The shell's error for a fault of this file.
    pub(crate) fn explain(&self, error: tabular::Error) -> Error {
        let path = self.path.as_deref().unwrap_or("-".as_ref());
        match (error, interrupt::check()) {
            (tabular::Error::Stopped, Err(interrupted)) => interrupted,
            (tabular::Error::Read(error), _) => Error::file("read", path, &error),
            (tabular::Error::Write(error), _) => error.into(),
            (tabular::Error::Shell(error), _) => error,
            (error, _) if self.path.is_none() => Error::usage(error.to_string()),
            (error, _) if path == "-" => Error::usage(format!("standard input: {error}")),
            (error, _) => Error::usage(format!("{}: {error}", path.display())),
        }
    }
}
