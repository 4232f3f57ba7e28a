//! All that is decided before the first row, and the run through the rows.

use std::ops::ControlFlow;

use fluid_core::Info;

use super::columns::{Clock, Columns, Earlier};
use super::error::{Error, Result, counted};
use super::means::Means;
use super::options::{Format, Options};
use super::record::Piece;
use super::remarks::Marks;
use super::sheet::{Charset, Rows, Spreadsheet};
use super::summary::{Summary, Tally};
use super::write::{Added, Layout, Writer};
use super::{pipeline, remarks};
use crate::answer::Subject;
use crate::render::Output;

/// About so many bytes of input and results make one piece of work.
const PIECE: usize = 1 << 17;
/// A period has a sum for each case of a row.
const MOST_MEANS: usize = 10_000;

/// Hears how many rows are done, and may stop the work.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(usize) -> ControlFlow<()>;

/// What is asked of each row: a query, or a script.
pub(crate) trait Task: Sync {
    /// The columns of its results.
    fn added(&self) -> Vec<Added>;

    /// Fills in the piece's records and values, from the rows as `columns` reads them.
    fn answer(&self, columns: &mut Columns, piece: &mut Piece);

    /// The model that answers each row, if one does.
    fn model(&self) -> Option<(&'static Info, Subject)> {
        None
    }

    /// How many cases a row has, and how many cases one piece may have.
    fn cases(&self) -> (usize, usize) {
        (1, usize::MAX)
    }
}

/// What a worker hands back: the output itself, where it can make that alone.
enum Done {
    Bytes(Vec<u8>),
    Records(Piece),
}

pub(crate) struct Plan<'a> {
    task: &'a dyn Task,
    options: &'a Options,
    columns: Columns,
    marks: Marks,
    layout: Layout,
    /// What was assumed, of which the user must be told.
    pub(crate) warnings: Vec<String>,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(
        task: &'a dyn Task,
        sheet: &Spreadsheet<'_>,
        mut columns: Columns,
        options: &'a Options,
    ) -> Result<Self> {
        let mut warnings = std::mem::take(&mut columns.warnings);
        if options.every.is_some() && task.cases().0 > MOST_MEANS {
            let fault = format!("--every takes at most {MOST_MEANS} combinations of values");
            return Err(Error::BadOption(fault));
        }
        columns.clock = Clock::if_needed(sheet, options, &mut warnings)?;
        let earlier = task.model().and_then(|_| Earlier::find(sheet));
        let layout = Layout::new(
            sheet,
            &columns,
            earlier,
            (task.added(), task.model()),
            options,
            &mut warnings,
        )?;
        let marks = Marks::find(sheet, &columns, earlier);
        Ok(Self { task, options, columns, marks, layout, warnings })
    }

    /// Answers every row of the sheet that the plan was made for.
    pub(crate) fn run(
        &self,
        mut sheet: Spreadsheet<'_>,
        out: &mut Output,
        watcher: Watcher<'_>,
    ) -> Result<Summary> {
        let Self { options, layout, columns, .. } = self;
        let charset = sheet.style().map(|style| style.charset.clone()).unwrap_or_default();
        let mut means = options
            .every
            .zip(columns.clock.as_ref())
            .map(|(period, clock)| Means::new(period, clock, &layout.added));
        let mut writer = Writer::new(layout, options, columns.clock.as_ref(), out)?;
        let mut total = Tally::default();

        let work = |mut piece: Piece| {
            let mut columns = columns.clone();
            self.task.answer(&mut columns, &mut piece);
            remarks::add(&mut piece, &columns, layout, &self.marks, options)?;
            layout.count_from_barometer(&mut piece);
            let tally = Tally::of(&piece);
            let encoded = options.every.map_or_else(|| layout.encode(&mut piece), |_| None);
            Ok((tally, encoded.map_or(Done::Records(piece), Done::Bytes)))
        };
        let finish = |done: Result<(Tally, Done)>| {
            let (tally, output) = done?;
            total.add(tally);
            watcher(total.rows).continue_value().ok_or(Error::Stopped)?;
            match (output, &mut means) {
                (Done::Bytes(bytes), _) => writer.bytes(&bytes, out),
                (Done::Records(piece), Some(means)) => writer.put(means.add(&piece), out),
                (Done::Records(piece), None) => writer.put(piece, out),
            }
        };
        pipeline::in_order(self.pieces(&mut sheet), work, finish)?;

        means.iter_mut().try_for_each(|means| writer.put(means.finish(), out))?;
        let rows = counted(total.rows, "row");
        let (mut warnings, failure) = total.messages();
        writer.finish(failure.as_deref(), out)?;
        if matches!(options.format, Format::Text(_)) && means.is_none() {
            // The table's footnotes have said them.
            warnings.clear();
        }
        warnings.extend(means.and_then(|means| means.warning));
        let is_guessed =
            |own: &&Charset| !matches!(own, Charset::Unicode(_)) && options.charset.is_none();
        if let Some(own) =
            charset.get().filter(is_guessed).filter(|_| options.format != Format::CsvAsRead)
        {
            let name = own.name();
            warnings
                .push(format!("the file is not in UTF-8, and is read as with --encoding {name}"));
        }
        let model = self.task.model().map(|(info, _)| format!("{info}: ")).unwrap_or_default();
        Ok(Summary { warnings, note: format!("{model}{rows}{}", columns.described()), failure })
    }

    /// Cuts the work into pieces. A row that has many cases is spread over several.
    fn pieces<'s>(
        &'s self,
        sheet: &'s mut Spreadsheet<'_>,
    ) -> impl FnMut() -> Result<Option<Piece>> + 's {
        let ((cases, most), growth) = (self.task.cases(), self.layout.growth());
        let (mut rows, mut case, mut start) = (Rows::default(), cases, 0);
        move || {
            if case == cases {
                (rows, case) = (Rows::default(), 0);
                let has_room = |rows: &Rows| {
                    rows.size() + rows.len() * growth < PIECE && (rows.len() + 1) * cases <= most
                };
                while sheet.read(&mut rows)? && has_room(&rows) {}
            }
            let own = case..cases.min(case.saturating_add(most));
            let rows = if own.end == cases { std::mem::take(&mut rows) } else { rows.clone() };
            let piece = Piece { rows, cases: own, start, ..Piece::default() };
            (case, start) = (piece.cases.end, start + piece.rows.len() * piece.cases.len());
            Ok((piece.rows.len() > 0).then_some(piece))
        }
    }
}
