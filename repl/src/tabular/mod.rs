//! Files of rows: adds properties to each row of a CSV file or a workbook.
//!
//! A [`Job`] says what is asked. The file's start shows its [`sheet`], whose [`columns`] are chosen
//! and laid down in a [`Plan`]. Then the rows stream through in pieces, each of which a worker
//! [`compute`]s and [`write`](mod@write)s. Nothing here knows of a path or a terminal.

mod columns;
mod compute;
mod error;
pub(crate) mod headings;
mod job;
mod pipeline;
mod plan;
pub(crate) mod sheet;
mod summary;
mod write;

use std::io::Write;
use std::ops::ControlFlow;

use compute::Answers;
pub(crate) use error::{Error, Result, brief, listed};
pub(crate) use job::{Format, Job, Options};
pub(crate) use plan::Plan;
use sheet::{Rows, Sought, Spreadsheet};
pub use summary::Summary;
use summary::Tally;

/// About so many bytes of input and results make one piece of work.
const PIECE: usize = 1 << 17;

/// Hears how many rows are done, and may stop the work.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(usize) -> ControlFlow<()>;

impl Job {
    /// Calls `open` with what marks a sheet's header for this job.
    pub(crate) fn seek<T>(&self, open: impl FnOnce(Sought<'_>) -> T) -> T {
        let is_wanted =
            |column, heading: &_| columns::could_be_input(column, heading, &self.options);
        open(Sought { is_wanted: &is_wanted, count: self.column_count() })
    }
}

impl Plan {
    /// Answers every row of the sheet that the plan was made for.
    pub(crate) fn run(
        &self,
        sheet: Spreadsheet<'_>,
        output: &mut dyn Write,
        watcher: Watcher<'_>,
    ) -> Result<Summary> {
        let mut put = |bytes: Vec<u8>| output.write_all(&bytes).map_err(Error::Write);
        match self.job.format {
            format @ (Format::Csv | Format::CsvAsRead | Format::Json) => {
                let is_json = format == Format::Json;
                let text = if is_json { write::json::rows } else { write::csv::rows };
                if !is_json {
                    put(write::csv::header(self))?;
                }
                self.stream(sheet, |rows, answers| text(self, &rows, &answers), put, watcher)
            }
            #[cfg(feature = "cli")]
            Format::Workbook => {
                let mut writer = write::workbook::Writer::new(self)?;
                let add = |(rows, answers)| writer.rows(&rows, &answers);
                let summary = self.stream(sheet, |rows, answers| (rows, answers), add, watcher)?;
                put(writer.finish()?).map(|()| summary)
            }
        }
    }

    /// `prepare` runs on the workers, and `put` on this thread.
    fn stream<T: Send>(
        &self,
        mut sheet: Spreadsheet<'_>,
        prepare: impl Fn(Rows, Answers) -> T + Sync,
        mut put: impl FnMut(T) -> Result<()>,
        watcher: Watcher<'_>,
    ) -> Result<Summary> {
        let is_json = self.job.format == Format::Json;
        let kept = self.kept.iter().map(|kept| if is_json { kept.heading.len() + 6 } else { 1 });
        let growth = kept.sum::<usize>() + 20 * (self.added.len() + 1);
        let next = || {
            let mut rows = Rows::default();
            while rows.size() + rows.len() * growth < PIECE && sheet.read(&mut rows)? {}
            Ok((rows.len() > 0).then_some(rows))
        };
        let work = |rows: Rows| {
            let mut answers = compute::answer(self, &rows);
            (std::mem::take(&mut answers.tally), prepare(rows, answers))
        };
        let mut total = Tally::default();
        let finish = |(tally, piece)| {
            total.add(tally);
            put(piece)?;
            watcher(total.rows).continue_value().ok_or(Error::Stopped)
        };
        pipeline::in_order(next, work, finish)?;
        let inputs = self.columns.inputs.iter().map(|input| &*input.heading);
        Ok(total.summary(&self.job.fluid.info().to_string(), inputs))
    }
}
