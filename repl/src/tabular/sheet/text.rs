//! Splits a text file into rows of decoded cells, in bounded memory.

use std::borrow::Cow;
use std::io::BufRead;

use csv_core::{ReadRecordResult, ReaderBuilder};
use fluid_core::text::decode;

use super::blanks;
use super::heading::Heading;
use super::rows::{CellKind, MAX_CELLS, MAX_ROW_BYTES, Rows, Source};
use crate::numeral::is_value;
use crate::tabular::error::{Error, Result};

/// What parts the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Delimiter {
    /// One character, as in CSV.
    Char(u8),
    /// Any run of spaces and tabs.
    Blanks,
    /// A tab or two spaces, so that a heading may have several words.
    WideBlanks,
}

impl Delimiter {
    pub(in crate::tabular) fn is_blanks(self) -> bool {
        !matches!(self, Self::Char(_))
    }
}

pub(super) struct Reader<R> {
    source: R,
    delimiter: Delimiter,
    parser: csv_core::Reader,
    bytes: Vec<u8>,
    ends: Vec<usize>,
    /// How many of the next rows may be the header.
    header_rows: usize,
    /// How many cells the header has, once that is known.
    width: Option<usize>,
    /// The words of each comment that was a part of the header, or stood above it.
    header_comments: Vec<String>,
}

impl<R: BufRead> Reader<R> {
    /// Simulators write their header as a comment. So where blanks part the cells, a comment counts
    /// as a row among the first `header_rows`.
    pub(super) fn new(
        source: R,
        delimiter: Delimiter,
        header_rows: usize,
        width: Option<usize>,
    ) -> Self {
        let parser = match delimiter {
            Delimiter::Char(byte) => ReaderBuilder::new().delimiter(byte).build(),
            // Here the parser only finds the ends of lines.
            _ => ReaderBuilder::new().delimiter(0).quoting(false).build(),
        };
        // The parser needs room to spare.
        let (bytes, ends) = (vec![0; MAX_ROW_BYTES + 1], vec![0; MAX_CELLS + 1]);
        Self {
            source,
            delimiter,
            parser,
            bytes,
            ends,
            header_rows,
            width,
            header_comments: Vec::new(),
        }
    }

    /// Fills the buffers, and gives the number of bytes and of cells.
    fn record(&mut self) -> Result<Option<(usize, usize)>> {
        let (mut length, mut cells) = (0, 0);
        loop {
            let buffer = self.source.fill_buf().map_err(Error::Read)?;
            let at_end = buffer.is_empty();
            // A line break ends the last record, unless a quotation mark is still open.
            let input = if at_end { b"\n" } else { buffer };
            let (result, read, written, ended) =
                self.parser.read_record(input, &mut self.bytes[length..], &mut self.ends[cells..]);
            self.source.consume(if at_end { 0 } else { read });
            (length, cells) = (length + written, cells + ended);

            let breaks = || self.bytes[..length].iter().filter(|&&byte| byte == b'\n').count();
            let line = || self.parser.line() - breaks() as u64;
            return Err(match result {
                _ if cells > MAX_CELLS => Error::TooManyCells { line: line(), limit: MAX_CELLS },
                _ if length > MAX_ROW_BYTES => {
                    Error::LongRow { line: line(), limit: MAX_ROW_BYTES, is_quoted: breaks() > 0 }
                }
                ReadRecordResult::Record => return Ok(Some((length, cells))),
                _ if !at_end => continue,
                _ if length == 0 => return Ok(None),
                _ => Error::OpenQuote { line: line() },
            });
        }
    }

    /// Whether a line under the header has just its cells, and so is a row whatever it starts with.
    fn is_data(&self, line: &str, cells: usize) -> bool {
        let is_remark =
            line.starts_with("# ") || cells == 1 && line.contains(|c: char| c.is_lowercase());
        let is_rule = ["--", "==", "__"].iter().any(|rule| line.contains(rule))
            && !line.contains(char::is_alphanumeric);
        self.header_rows == 0 && self.width == Some(cells) && !is_remark && !is_rule
    }

    /// Adds the line's cells, unless it is a comment or only underlines the header.
    fn push_words(&mut self, line: &str, rows: &mut Rows) -> Result<bool> {
        let split = |text| blanks::split(text, self.delimiter == Delimiter::WideBlanks);
        let comment = line.trim().strip_prefix('#').map(split);
        let (is_comment, words) =
            (comment.is_some(), comment.as_ref().map(|cells| cells.join(" ")));
        // Joined outputs repeat their header, perhaps with other units.
        let is_heading = |cell: &Cow<'_, str>| {
            let heading = Heading::parse(cell);
            heading.known_unit().is_some() || cell.len() > 1 && heading.as_unit().is_some()
        };
        let is_header = |cells: &Vec<_>| {
            Some(cells.len()) == self.width
                && cells.iter().any(is_heading)
                && !cells.iter().any(|cell| is_value(cell))
                && !self.header_comments.contains(&cells.join(" "))
        };
        let header = comment.filter(|cells| self.header_rows > 0 || is_header(cells));
        let is_blank = line.chars().all(|c| c.is_whitespace() || "-=_+*#".contains(c));
        let is_suspect = is_comment && header.is_none() || is_blank;
        let cells = header.unwrap_or_else(|| split(line));
        self.header_comments.extend(words.filter(|_| self.header_rows > 0));
        if is_suspect && !self.is_data(line.trim(), cells.len()) {
            return Ok(false);
        } else if cells.len() > MAX_CELLS {
            let line = self.parser.line().saturating_sub(1).max(1);
            return Err(Error::TooManyCells { line, limit: MAX_CELLS });
        }
        cells.iter().for_each(|cell| rows.push_cell(cell, CellKind::Untyped));
        Ok(true)
    }

    /// Adds the record's cells, unless it is a comment.
    fn push_fields(&self, bytes: &[u8], ends: &[usize], rows: &mut Rows) -> bool {
        if ends.len() == 1 && bytes.starts_with(b"#") && !self.is_data(&decode(bytes), 1) {
            return false;
        }
        if bytes.is_ascii() {
            rows.push_cells(&decode(bytes), ends);
        } else {
            for (&start, &end) in [0].iter().chain(ends).zip(ends) {
                rows.push_cell(&decode(&bytes[start..end]), CellKind::Untyped);
            }
        }
        true
    }
}

impl<R: BufRead> Source for Reader<R> {
    fn read(&mut self, rows: &mut Rows) -> Result<bool> {
        while let Some((length, cells)) = self.record()? {
            let bytes = &self.bytes[..length];
            // Ctrl-Z ends a file from DOS.
            if matches!(bytes.trim_ascii(), [] | [0x1a]) {
                continue;
            }
            let is_row = match self.delimiter {
                Delimiter::Char(_) => self.push_fields(bytes, &self.ends[..cells], rows),
                _ => self.push_words(&String::from(decode(bytes)), rows)?,
            };
            if is_row {
                rows.end_row();
                self.header_rows = self.header_rows.saturating_sub(1);
                return Ok(true);
            }
        }
        Ok(false)
    }
}
