//! A table as a text file or a workbook holds it: headings, and a stream of rows under them.
//!
//! It knows numbers and units, but no fluid.

mod blanks;
mod header;
pub(crate) mod heading;
mod layout;
mod notation;
pub(super) mod rows;
pub(super) mod style;
mod text;
mod totals;
#[cfg(feature = "cli")]
mod workbook;

use std::io::{self, Read};

use header::Header;
pub(crate) use header::Sought;
pub(crate) use heading::Heading;
pub(super) use layout::DELIMITERS;
use layout::{HEAD, Layout};
pub(crate) use notation::{Notation, Reading};
use rows::Source;
pub(crate) use rows::{Cell, CellKind, Row, Rows};
use style::Style;
pub(crate) use text::Delimiter;
#[cfg(feature = "cli")]
pub(crate) use workbook::Workbook;

use super::error::{Error, Result};
use crate::numeral::Mark;
use crate::utf16::utf8_stream;

/// So many first rows show what a column holds and how it writes numbers.
const SAMPLED_ROWS: usize = 2000;

/// The warning for a row that [`Shape::is_total`].
pub(crate) const TOTAL_NOTICE: &str = "a row of totals or means is kept, and not computed";

/// How an `.xlsx` file starts, as every ZIP archive does.
pub(crate) const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// How an `.xls` file starts, and an `.xlsx` file with a password.
const OLD_OFFICE_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

pub(crate) struct Spreadsheet<'a> {
    headings: Vec<Heading>,
    shape: Shape,
    /// Of a text file.
    style: Option<Style>,
    /// The first rows under the header.
    sample: Rows,
    /// How many of those [`Spreadsheet::read`] has given.
    given: usize,
    source: Box<dyn Source + 'a>,
}

/// What tells a row that holds data from one that does not.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// How many headings there are.
    pub(crate) width: usize,
    /// A workbook has none.
    pub(super) delimiter: Option<Delimiter>,
    /// Whether all the first rows are labeled as totals or means, which are then the data.
    is_of_totals: bool,
}

impl Shape {
    /// Why the row's cells cannot be matched with the headings.
    pub(crate) fn misfit(self, row: Row<'_>) -> Option<String> {
        let fault = || format!("the row has {} cells and the header {}", row.width(), self.width);
        (!header::fits(row, self.width, self.delimiter)).then(fault)
    }

    /// Whether the row holds the totals or means of others.
    pub(crate) fn is_total(self, row: Row<'_>) -> bool {
        !self.is_of_totals && totals::has_label(row)
    }
}

impl<'a> Spreadsheet<'a> {
    /// Opens a text file. Unless `delimiters` names the ones to try, all are tried.
    pub(crate) fn from_text(
        mut file: impl Read + Send + 'a,
        delimiters: Option<&[Delimiter]>,
        sought: Sought<'_>,
    ) -> Result<Self> {
        let start = first_bytes(&mut file, ZIP_SIGNATURE.len())?;
        if [ZIP_SIGNATURE, OLD_OFFICE_SIGNATURE].contains(&&start[..]) {
            return Err(Error::NotText);
        }
        let whole = io::Cursor::new(start.clone()).chain(file);
        let mut stream = utf8_stream(whole).map_err(Error::Read)?;
        let head = first_bytes(&mut stream, HEAD)?;
        let Layout { delimiter, header } = Layout::find(&head, delimiters, sought)?;
        let style = Style::of(&start, &head, delimiter);
        let reader =
            text::Reader::new(io::Cursor::new(head).chain(stream), delimiter, header.height);
        Self::new(Box::new(reader), header, Some(style))
    }

    /// `source` is at the file's start.
    fn new(mut source: Box<dyn Source + 'a>, header: Header, style: Option<Style>) -> Result<Self> {
        for _ in 0..header.height {
            source.read(&mut Rows::default())?;
        }
        let mut sample = Rows::default();
        while sample.len() < SAMPLED_ROWS && sample.size() < HEAD && source.read(&mut sample)? {}

        // Spreadsheets leave delimiters at the ends of lines, and a workbook's row has no set end.
        let (mut headings, delimiter) = (header.headings, style.map(|style| style.delimiter));
        let widest = sample.iter().map(Row::width).max().unwrap_or(0);
        if delimiter.is_none() && widest > headings.len() {
            headings.resize(widest, Heading::parse(""));
        }
        while headings.len() > widest && headings.last().is_some_and(|last| last.text.is_empty()) {
            headings.pop();
        }

        let width = headings.len();
        if let Some(first) = sample.iter().next()
            && !sample.iter().any(|row| header::matches(row, width, delimiter))
        {
            let (headings, cells) = (width, first.width());
            return Err(match delimiter {
                _ if cells == 1 => Error::UndividedRows { headings },
                Some(Delimiter::Char(b',')) => Error::CommasInRows { headings, cells },
                Some(Delimiter::Char(_)) | None => Error::WideRows { headings, cells },
                Some(_) => Error::BlanksInCells { headings, cells },
            });
        }
        let totals = sample.iter().filter(|&row| totals::has_label(row)).count();
        let shape = Shape { width, delimiter, is_of_totals: totals == sample.len() };
        Ok(Self { headings, shape, style, sample, given: 0, source })
    }

    pub(crate) fn headings(&self) -> &[Heading] {
        &self.headings
    }

    pub(crate) fn shape(&self) -> Shape {
        self.shape
    }

    pub(super) fn style(&self) -> Option<Style> {
        self.style
    }

    /// The first rows that hold data.
    pub(crate) fn first_rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        let Shape { width, delimiter, .. } = self.shape;
        let is_data =
            move |&row: &Row<'_>| header::fits(row, width, delimiter) && !self.shape.is_total(row);
        self.sample.iter().filter(is_data)
    }

    /// A column's first cells that are not empty.
    pub(crate) fn sample(&self, column: usize) -> impl Iterator<Item = Cell<'_>> + Clone {
        let cells = self.sample.iter().map(move |row| row.cell(column));
        cells
            .map(|cell| Cell { text: cell.text.trim(), ..cell })
            .filter(|cell| !cell.text.is_empty())
    }

    /// How these columns write their numbers, unless the user has named the decimal mark.
    pub(crate) fn notation(&self, columns: &[usize], given: Option<Mark>) -> Result<Notation> {
        let to_read = columns.iter().flat_map(|&column| self.sample(column));
        let all = self.sample.iter().flat_map(|row| (0..row.len()).map(move |i| row.cell(i)));
        given.map_or_else(
            || Notation::infer(to_read, all, self.shape.delimiter),
            |mark| Ok(Notation::of(mark)),
        )
    }

    /// Adds the next row under the header, and says whether there was one.
    pub(crate) fn read(&mut self, rows: &mut Rows) -> Result<bool> {
        if self.given == self.sample.len() {
            return self.source.read(rows);
        }
        let row = self.sample.row(self.given);
        (0..row.len())
            .map(|column| row.cell(column))
            .for_each(|cell| rows.push_cell(cell.text, cell.kind));
        rows.end_row();
        self.given += 1;
        Ok(true)
    }
}

fn first_bytes(source: &mut impl Read, count: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(count as u64).read_to_end(&mut bytes).map_err(Error::Read)?;
    Ok(bytes)
}
