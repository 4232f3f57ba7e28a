//! An `.xls` workbook of Excel 5 or later. Comments give the names that records have in MS-XLS.

use std::collections::{BTreeMap, VecDeque, btree_map};

use encoding_rs::{Encoding, WINDOWS_1252};

use super::Archive;
use super::biff::{CONTINUE, Records};
use super::binary::{Fields, cut_short, fault};
use super::cell::{Cell, Kind, Position};
use super::limits;
use super::package::old_workbook;
use super::tables::{Book, Source, Tables};
use crate::error::{Error, Result};

/// The record that starts the workbook's tables, a sheet, or a chart in a sheet.
const BOF: u16 = 0x809;
/// The record that ends them.
const EOF: u16 = 0x0A;

/// All the records of a workbook.
struct Xls {
    bytes: Vec<u8>,
    /// The code page of the texts, before Excel 97.
    encoding: Option<&'static Encoding>,
}

/// Reads all but the sheets.
pub(super) fn open(file: Box<dyn Archive>, tables: &mut Tables) -> Result<Box<dyn Book>> {
    let bytes = old_workbook(file)?;
    let mut records = Records::new(&bytes, None);
    records.encoding = match (records.next()?, records.fields.short()?) {
        (BOF, 0x500) => Some(WINDOWS_1252),
        (BOF, _) => None,
        _ => return Err(Error::damaged("it is older than Excel 5")),
    };
    let mut styles = 0;
    loop {
        let kind = records.next()?;
        if let 0x41E | 0xE0 = kind {
            styles += records.fields.0.len() as u64;
            limits::STYLES.check(styles)?;
        }
        match kind {
            EOF => break,
            // FilePass
            0x2F => return Err(Error::password()),
            // CodePage
            0x42 if records.encoding.is_some() => {
                let page = codepage::to_encoding(records.fields.short()?);
                records.encoding =
                    page.filter(|page| page.is_ascii_compatible()).or(records.encoding);
            }
            // Date1904
            0x22 => tables.is_1904 = records.fields.short()? == 1,
            // Format
            0x41E => {
                let id = records.fields.short()?.into();
                let code =
                    if records.encoding.is_some() { records.short_text() } else { records.text() }?;
                styles += code.len() as u64;
                tables.styles.define(id, &code);
            }
            // XF
            0xE0 => tables.styles.push(records.fields.long()? >> 16),
            // BoundSheet8
            0x85 => {
                let place = records.fields.long()? as usize;
                if let &[state, 0] = records.fields.take(2)? {
                    tables.sheets.push(records.short_text()?, state & 3 == 0, place)?;
                }
            }
            // SST, whose counts are not needed.
            0xFC => {
                records.fields.take(8)?;
                while records.has_more()? {
                    tables.texts.push(&records.text()?)?;
                }
            }
            _ => {}
        }
    }
    let encoding = records.encoding;
    Ok(Box::new(Xls { bytes, encoding }))
}

impl Book for Xls {
    /// Notes where each row's records are, since writers may give cells in any order.
    fn cells<'a>(&'a mut self, place: usize, tables: &'a Tables) -> Result<Box<dyn Source + 'a>> {
        let end = tables.sheets.after(place).unwrap_or(usize::MAX).min(self.bytes.len());
        let sheet = self.bytes.get(place..end).ok_or_else(cut_short)?;
        let mut records = Records::new(sheet, self.encoding);
        if records.next()? != BOF {
            return Err(Error::damaged("a sheet is missing"));
        }
        let (mut rows, mut depth) = (BTreeMap::<u16, Vec<u32>>::new(), 1_u32);
        while depth > 0 {
            let start = sheet.len() - records.rest.0.len();
            match records.next()? {
                BOF => depth += 1,
                EOF => depth -= 1,
                0x06 | 0xBD | 0xD6 | 0xFD | 0x203..=0x205 | 0x27E if depth == 1 => {
                    let starts = rows.entry(records.fields.short()?).or_default();
                    starts.push(start as u32);
                    limits::OLD_COLUMNS.check(starts.len() as u64)?;
                }
                _ => {}
            }
        }
        let (encoding, rows) = (self.encoding, rows.into_iter());
        Ok(Box::new(Cells {
            sheet,
            encoding,
            tables,
            rows,
            row: BTreeMap::new(),
            ready: VecDeque::new(),
        }))
    }
}

/// The cells of a sheet.
struct Cells<'a> {
    sheet: &'a [u8],
    encoding: Option<&'static Encoding>,
    tables: &'a Tables,
    /// Where the records of each later row start.
    rows: btree_map::IntoIter<u16, Vec<u32>>,
    /// Where those that are left of this row start, by column.
    row: BTreeMap<u16, usize>,
    /// What is left of the last record, which may hold several cells.
    ready: VecDeque<Cell>,
}

impl Source for Cells<'_> {
    fn next(&mut self) -> Result<Option<Cell>> {
        while self.ready.is_empty() {
            if let Some((_, start)) = self.row.pop_first() {
                self.record(start)?;
                continue;
            }
            let Some((_, starts)) = self.rows.next() else { return Ok(None) };
            for start in starts {
                // The column follows the type, the length and the row. Of two, the later counts.
                let start = start as usize;
                self.row.insert(Fields(&self.sheet[start + 6..]).short()?, start);
            }
        }
        Ok(self.ready.pop_front())
    }
}

impl Cells<'_> {
    /// Adds a record's cells to those that are ready.
    fn record(&mut self, start: usize) -> Result<()> {
        let mut records = Records::new(&self.sheet[start..], self.encoding);
        let (kind, fields, tables) = (records.next()?, &mut records.fields, self.tables);
        let mut at = (fields.short()?.into(), fields.short()?.into());
        let mut style = fields.short()?.into();
        let cell = match kind {
            // Number and RK
            0x203 => tables.number(at, fields.double()?, style),
            0x27E => tables.number(at, fields.packed()?, style),
            // MulRk, which ends with its last column.
            0xBD => loop {
                let cell = tables.number(at, fields.packed()?, style);
                if fields.0.len() <= 2 {
                    break cell;
                }
                self.ready.push_back(cell);
                (at.1, style) = (at.1 + 1, fields.short()?.into());
            },
            // LabelSst
            0xFD => tables.text(at, fields.long()? as usize)?,
            // BoolErr
            0x205 => match (fields.byte()?, fields.byte()?) {
                (truth, 0) => Cell::boolean(at, truth != 0),
                (code, _) => fault(at, code),
            },
            // Formula
            0x06 => match fields.take(8)? {
                [0, .., 0xFF, 0xFF] => formula_text(at, records)?,
                &[1, _, truth, .., 0xFF, 0xFF] => Cell::boolean(at, truth != 0),
                &[2, _, code, .., 0xFF, 0xFF] => fault(at, code),
                [.., 0xFF, 0xFF] => Cell::text(at, String::new()),
                number => tables.number(at, Fields(number).double()?, style),
            },
            // Label and RString
            _ => Cell::text(at, records.text()?),
        };
        self.ready.push_back(cell);
        Ok(())
    }
}

/// The text that a formula gave, which is in a later record.
fn formula_text(at: Position, mut records: Records<'_>) -> Result<Cell> {
    loop {
        match records.next()? {
            // String
            0x207 => return Ok(Cell::text(at, records.text()?)),
            // ShrFmla, Array and Table
            0x4BC | 0x221 | 0x236 | CONTINUE => {}
            _ => return Ok(Cell::new(at, Kind::Unsaved, String::new())),
        }
    }
}
