//! The sheets of a workbook, as rows.

use std::iter::Peekable;

use fluid_workbook::{Cell, Kind, Reader};

use super::header::{Header, SEARCHED_ROWS, Sought};
use super::layout::HEAD;
use super::rows::{CellKind, MAX_CELLS, MAX_ROW_BYTES, Rows, Source};
use super::{SAMPLED_ROWS, Spreadsheet};
use crate::tabular::error::{Error, Result, listed, shell_word};

/// A longer run of empty columns is left out, so that a stray cell far to the right costs one column.
const WIDEST_GAP: usize = 32;

impl<'a> Spreadsheet<'a> {
    /// The sheet of this name or, without one, the only visible sheet that has what is sought.
    pub(crate) fn from_workbook(
        workbook: &'a mut Reader,
        name: Option<&str>,
        sought: Sought<'_>,
    ) -> Result<Self> {
        let all = workbook.sheets();
        let meant = all.iter().filter(|sheet| match name {
            Some(name) => sheet.name.to_lowercase() == name.to_lowercase(),
            None => sheet.is_visible,
        });
        let names: Vec<_> = meant.map(|sheet| &sheet.name).collect();
        if let (Some(name), []) = (name, &names[..]) {
            let sheets = listed(all.iter().map(|sheet| &sheet.name));
            return Err(Error::NoSuchSheet { name: name.to_owned(), sheets });
        }

        let mut fault = None;
        let search = |sought: Sought<'_>| {
            let mut found = Vec::new();
            for &name in &names {
                match Cells::new(workbook, name, SEARCHED_ROWS).and_then(Cells::first_rows) {
                    Ok(rows) => found.extend(Header::find(&rows, None, sought).map(|h| (name, h))),
                    Err(error) => fault = Some(error),
                }
            }
            if found.iter().any(|(_, header)| header.has_rows()) {
                found.retain(|(_, header)| header.has_rows());
            }
            Some(found).filter(|found| !found.is_empty())
        };
        let found = sought.or_less(search, |found| found[0].1.has_rows());
        fault.map_or(Ok(()), Err)?;
        let name = match &found.ok_or(Error::NoHeader)?[..] {
            &[(name, _)] => name,
            several => {
                let sheets = listed(several.iter().map(|(name, _)| name));
                return Err(Error::SeveralSheets { sheets, example: shell_word(several[0].0) });
            }
        };

        // More rows may fill more columns, and so move those of the header.
        let surveyed = SEARCHED_ROWS + SAMPLED_ROWS;
        let rows = Cells::new(workbook, name, surveyed)?.first_rows()?;
        let header = sought.or_less(|sought| Header::find(&rows, None, sought), Header::has_rows);
        let cells = Cells::new(workbook, name, surveyed)?;
        let width = cells.columns.len();
        let mut header = header.ok_or(Error::NoHeader)?;
        header.headings.resize(width, super::Heading::parse(""));
        Self::new(Box::new(cells), header, None)
    }
}

type Stream<'a> = Box<dyn Iterator<Item = Result<Cell, fluid_workbook::Error>> + 'a>;

/// The cells of one sheet.
struct Cells<'a> {
    stream: Peekable<Stream<'a>>,
    /// The sheet's columns that make up the table. A cell of any other goes to the end of its row.
    columns: Vec<usize>,
}

impl<'a> Cells<'a> {
    /// So many first `rows` show which columns the table has.
    fn new(workbook: &'a mut Reader, name: &str, rows: usize) -> Result<Self> {
        let (mut stream, mut first) = (workbook.cells(name)?, Vec::<Cell>::new());
        let (mut count, mut bytes) = (0, 0);
        while count <= rows
            && bytes < HEAD
            && let Some(cell) = stream.next().transpose()?
        {
            count += usize::from(first.last().is_none_or(|last| last.row != cell.row));
            bytes += cell.text.len() + 1;
            first.push(cell);
        }
        let mut columns: Vec<usize> = Vec::new();
        let mut is_filled = vec![false; MAX_CELLS + 1];
        first.iter().for_each(|cell| is_filled[cell.column.min(MAX_CELLS)] = true);
        for filled in (0..MAX_CELLS).filter(|&column| is_filled[column]) {
            let next = columns.last().map_or(0, |last| last + 1);
            columns.extend(if filled - next > WIDEST_GAP { filled } else { next }..=filled);
        }
        let stream: Stream<'a> = Box::new(first.into_iter().map(Ok).chain(stream));
        Ok(Self { stream: stream.peekable(), columns })
    }

    fn first_rows(mut self) -> Result<Rows> {
        let mut rows = Rows::default();
        while rows.len() < SEARCHED_ROWS && rows.size() < HEAD && self.read(&mut rows)? {}
        Ok(rows)
    }
}

impl Source for Cells<'_> {
    fn read(&mut self, rows: &mut Rows) -> Result<bool> {
        let Some(first) = self.stream.next().transpose()? else { return Ok(false) };
        let (row, line) = (first.row, u64::from(first.row) + 1);
        let (mut next, mut beside, mut free, mut width, mut bytes) = (Some(first), vec![], 0, 0, 0);
        while let Some(cell) = next {
            bytes += cell.text.len();
            if cell.column < free {
                return Err(Error::Workbook(format!("the cells of row {line} are out of order")));
            } else if cell.column >= MAX_CELLS {
                return Err(Error::TooManyCells { line, limit: MAX_CELLS });
            } else if bytes > MAX_ROW_BYTES {
                return Err(Error::LongRow { line, limit: MAX_ROW_BYTES, is_quoted: false });
            }
            free = cell.column + 1;
            match self.columns.binary_search(&cell.column) {
                Ok(place) => width = push(cell, place, width, rows),
                Err(_) => beside.push(cell),
            }
            let is_same_row =
                |cell: &Result<Cell, _>| !cell.as_ref().is_ok_and(|cell| cell.row != row);
            next = self.stream.next_if(is_same_row).transpose()?;
        }
        beside
            .into_iter()
            .fold(width, |width, cell| push(cell, width.max(self.columns.len()), width, rows));
        rows.end_row();
        Ok(true)
    }
}

/// Puts a cell at its place in a row of this width, and gives the new width.
fn push(
    Cell { text, kind, label, .. }: Cell,
    place: usize,
    width: usize,
    rows: &mut Rows,
) -> usize {
    (width..place).for_each(|_| rows.push_cell("", CellKind::Text));
    let kind = match kind {
        Kind::Text => CellKind::Text,
        Kind::Number => CellKind::Number,
        Kind::Date => CellKind::Date,
        Kind::Boolean => CellKind::Boolean,
        Kind::Unsaved => CellKind::Unsaved,
    };
    rows.push_cell(&text, kind);
    label.into_iter().for_each(|label| rows.push_label(label));
    place + 1
}

impl From<fluid_workbook::Error> for Error {
    fn from(error: fluid_workbook::Error) -> Self {
        match error {
            fluid_workbook::Error::Read(error) => Self::Read(error),
            fluid_workbook::Error::Write(error) => Self::Write(error),
            fluid_workbook::Error::Refused(why) => Self::Workbook(why),
        }
    }
}
