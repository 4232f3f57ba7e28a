//! A table as a text file or a workbook holds it: headings, and a stream of rows under them.
//!
//! It knows numbers and units, but no fluid.

mod blanks;
mod encoding;
mod header;
pub(crate) mod heading;
mod layout;
mod notation;
pub(super) mod rows;
pub(super) mod style;
mod text;
pub(super) mod time;
mod totals;
#[cfg(feature = "cli")]
mod workbook;

use std::io::{self, BufReader, Read};

pub(crate) use encoding::Charset;
use encoding::{Decoded, Found};
use fluid_core::text::Encoding;
use header::Header;
pub(crate) use header::Sought;
pub(crate) use heading::Heading;
pub(super) use layout::DELIMITERS;
use layout::{HEAD, Layout};
pub(crate) use notation::Notation;
use rows::Source;
pub(crate) use rows::{Cell, CellKind, Row, Rows};
use style::Style;
pub(crate) use text::Delimiter;

use super::error::{Error, Result};
use crate::numeral::Mark;
use crate::utf16::utf8_stream;

/// So many first rows show what a column holds and how it writes numbers.
const SAMPLED_ROWS: usize = 2000;

/// Where a log starts with an outage, the sample grows until it has so many rows with numbers.
const FEWEST_GOOD_ROWS: usize = 100;
/// It grows to no more bytes than these.
const LARGEST_SAMPLE: usize = 8 * HEAD;

/// How workbooks start: as a ZIP archive, or as a file of the old Office.
const WORKBOOK_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];

pub(crate) struct Spreadsheet<'a> {
    headings: Vec<Heading>,
    shape: Shape,
    /// Of a text file.
    style: Option<Style>,
    /// The first rows under the header.
    sample: Rows,
    /// How many of those [`Spreadsheet::read`] has given.
    given: usize,
    source: Option<Box<dyn Source + 'a>>,
}

/// What tells a row that holds data from one that does not.
#[derive(Clone, Copy, Default)]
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
    /// One row of no cells, for a job that has no file.
    pub(crate) fn blank() -> Self {
        let (headings, shape, style, mut sample, given, source): (_, _, _, Rows, _, _) =
            Default::default();
        sample.end_row();
        Self { headings, shape, style, sample, given, source }
    }

    /// Opens a text file. Unless they are given, its delimiter and its charset are sought.
    pub(crate) fn from_text(
        file: &'a mut (dyn Read + Send),
        delimiters: Option<&[Delimiter]>,
        charset: Option<Charset>,
        sought: Sought<'_>,
    ) -> Result<Self> {
        let mut start = first_bytes(file, 4)?;
        if WORKBOOK_SIGNATURES.contains(&&start[..]) {
            return Err(Error::NotText);
        }
        let (own, mark) = Encoding::of(&start);
        let is_unicode = mark > 0 || own != Encoding::Utf8;
        let charset = if is_unicode { Some(Charset::Unicode(own)) } else { charset };
        if let (false, Some(utf16 @ Charset::Unicode(_))) = (is_unicode, charset) {
            start.splice(..0, utf16.encode('\u{feff}'.into()));
        }
        let charset = charset.map_or_else(Found::default, |known| Found::new(known.into()));
        let whole = utf8_stream(io::Cursor::new(start).chain(file)).map_err(Error::Read)?;
        let mut stream = Decoded::new(whole, charset.clone());
        let head = first_bytes(&mut stream, HEAD)?;
        let Layout { delimiter, header } = Layout::find(&head, delimiters, sought)?;
        let style = Style::of(&head, delimiter, charset, mark > 0);
        let whole = BufReader::with_capacity(1 << 16, io::Cursor::new(head).chain(stream));
        let reader =
            text::Reader::new(whole, delimiter, header.height, Some(header.headings.len()));
        Self::new(Box::new(reader), header, Some(style))
    }

    /// `source` is at the file's start.
    fn new(mut source: Box<dyn Source + 'a>, header: Header, style: Option<Style>) -> Result<Self> {
        for _ in 0..header.height {
            source.read(&mut Rows::default())?;
        }
        let mut sheet = Self { source: Some(source), sample: Rows::default(), ..Self::blank() };
        let good = |rows: &Rows| {
            rows.iter().filter(|&row| header.has_values(row)).take(FEWEST_GOOD_ROWS).count()
        };
        while sheet.look_further()?
            && good(&sheet.sample) < FEWEST_GOOD_ROWS.min(sheet.sample.len())
        {}

        // Spreadsheets leave delimiters at the ends of lines.
        let (mut headings, sample) = (header.headings, &sheet.sample);
        let delimiter = style.as_ref().map(|style| style.delimiter);
        let widest = sample.iter().map(Row::width).max().unwrap_or(0);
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
        Heading::doubt_series(&mut headings);
        Ok(Self { headings, shape, style, ..sheet })
    }

    /// Doubles the sample, and says whether that added a row.
    pub(crate) fn look_further(&mut self) -> Result<bool> {
        let (before, sample) = (self.sample.len(), &mut self.sample);
        let (rows, size) =
            (SAMPLED_ROWS.max(2 * before), (2 * sample.size()).clamp(HEAD, LARGEST_SAMPLE));
        while let Some(source) =
            self.source.as_mut().filter(|_| sample.len() < rows && sample.size() < size)
        {
            if !source.read(sample)? {
                self.source = None;
            }
        }
        Ok(sample.len() > before)
    }

    /// Whether the sample is the whole file.
    pub(crate) fn is_all_sampled(&self) -> bool {
        self.source.is_none()
    }

    pub(crate) fn headings(&self) -> &[Heading] {
        &self.headings
    }

    pub(crate) fn shape(&self) -> Shape {
        self.shape
    }

    pub(super) fn style(&self) -> Option<&Style> {
        self.style.as_ref()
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
            return self.source.as_mut().map_or(Ok(false), |source| source.read(rows));
        }
        rows.push_row(self.sample.row(self.given));
        self.given += 1;
        Ok(true)
    }
}

fn first_bytes(source: &mut dyn Read, count: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(count as u64).read_to_end(&mut bytes).map_err(Error::Read)?;
    Ok(bytes)
}
