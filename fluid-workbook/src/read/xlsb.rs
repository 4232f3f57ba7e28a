//! The parts of an `.xlsb` workbook. Comments give the names that records have in MS-XLSB.

use std::io::Read;

use super::binary::{Fields, cut_short, fault, wide};
use super::cell::Cell;
use super::limits;
use super::package::Part;
use super::tables::{AddSheet, Source, Styles, Tables, Texts};
use crate::error::{Error, Result};

/// Lists the sheets, and says whether days count from 1904.
pub(super) fn workbook(part: Part<'_>, add: AddSheet<'_>) -> Result<bool> {
    let (mut records, mut is_1904) = (Records::new(part), false);
    loop {
        let (kind, mut fields) = records.next()?.ok_or_else(cut_short)?;
        match kind {
            // BrtWbProp
            153 => is_1904 = fields.byte()? & 1 != 0,
            // BrtBundleSh. A module of macros has no link.
            156 => {
                let (state, _tab) = (fields.long()?, fields.long()?);
                if !fields.0.starts_with(&[0xFF; 4]) {
                    add(&text(&mut fields)?, text(&mut fields)?, state == 0)?;
                }
            }
            // BrtEndBundleShs
            144 => return Ok(is_1904),
            _ => {}
        }
    }
}

/// Reads the shared texts.
pub(super) fn texts(part: Part<'_>, texts: &mut Texts) -> Result<()> {
    let mut records = Records::new(part);
    while let Some((kind, mut fields)) = records.next()? {
        // BrtSSTItem
        if kind == 19 {
            fields.byte()?;
            texts.push(&text(&mut fields)?)?;
        }
    }
    Ok(())
}

/// Reads the number formats of the cells' styles.
pub(super) fn styles(part: Part<'_>, styles: &mut Styles) -> Result<()> {
    let (mut records, mut is_for_cells) = (Records::new(part), false);
    while let Some((kind, mut fields)) = records.next()? {
        match kind {
            // BrtFmt
            44 => styles.define(fields.short()?.into(), &text(&mut fields)?),
            // BrtBeginCellXFs, BrtXF and BrtEndCellXFs
            617 => is_for_cells = true,
            47 if is_for_cells => styles.push(fields.long()? >> 16),
            618 => break,
            _ => {}
        }
    }
    Ok(())
}

/// Starts on a sheet.
pub(super) fn cells<'a>(part: Part<'a>, tables: &'a Tables) -> Result<Box<dyn Source + 'a>> {
    let mut records = Records::new(part);
    // BrtBeginSheetData
    while records.next()?.ok_or_else(cut_short)?.0 != 145 {}
    Ok(Box::new(Cells { records, tables, row: 0, column: 0 }))
}

/// The cells of a sheet.
struct Cells<'a> {
    records: Records<'a>,
    tables: &'a Tables,
    row: u32,
    /// That of the next cell, unless it says otherwise.
    column: u32,
}

impl Source for Cells<'_> {
    fn next(&mut self) -> Result<Option<Cell>> {
        loop {
            let (kind, mut fields) = self.records.next()?.ok_or_else(cut_short)?;
            let (kind, column) = match kind {
                // BrtRowHdr
                0 => {
                    (self.row, self.column) = (fields.long()?, 0);
                    continue;
                }
                1..=11 | 62 => (kind, fields.long()?),
                // The short forms of the first seven, which have no column.
                12..=18 => (kind - 11, self.column),
                // BrtEndSheetData
                146 => return Ok(None),
                _ => continue,
            };
            self.column = column.saturating_add(1);
            let (at, style) = ((self.row, column as usize), fields.long()? as usize & 0xFF_FFFF);
            return Ok(Some(match kind {
                // BrtCellRk
                2 => self.tables.number(at, fields.packed()?, style),
                // BrtCellError and BrtFmlaError
                3 | 11 => fault(at, fields.byte()?),
                // BrtCellBool and BrtFmlaBool
                4 | 10 => Cell::boolean(at, fields.byte()? != 0),
                // BrtCellReal and BrtFmlaNum
                5 | 9 => self.tables.number(at, fields.double()?, style),
                // BrtCellSt and BrtFmlaString
                6 | 8 => Cell::text(at, text(&mut fields)?),
                // BrtCellIsst
                7 => self.tables.text(at, fields.long()? as usize)?,
                // BrtCellRString
                62 => Cell::text(at, fields.byte().and_then(|_| text(&mut fields))?),
                // BrtCellBlank
                _ => continue,
            }));
        }
    }
}

/// Takes a count of characters, and the characters.
fn text(fields: &mut Fields<'_>) -> Result<String> {
    let count = fields.long()? as usize;
    Ok(wide(fields.take(count.saturating_mul(2))?))
}

/// The records of a part.
struct Records<'a> {
    part: Part<'a>,
    /// What has been unpacked, of which the first `used` bytes have been read.
    buffer: Vec<u8>,
    used: usize,
}

impl<'a> Records<'a> {
    /// Starts before the first.
    fn new(part: Part<'a>) -> Self {
        Self { part, buffer: Vec::new(), used: 0 }
    }

    /// The next record's type and fields.
    fn next(&mut self) -> Result<Option<(usize, Fields<'_>)>> {
        if !self.has(1)? {
            return Ok(None);
        }
        let (kind, length) = (self.integer(2)?, self.integer(4)?);
        limits::PIECE.check(length as u64)?;
        if !self.has(length)? {
            return Err(cut_short());
        }
        self.used += length;
        Ok(Some((kind, Fields(&self.buffer[self.used - length..self.used]))))
    }

    /// Takes an integer of up to so many bytes. Each gives seven bits, and says if more follow.
    fn integer(&mut self, most: usize) -> Result<usize> {
        let (mut integer, mut shift) = (0, 0);
        while self.has(1)? {
            let byte = self.buffer[self.used];
            self.used += 1;
            (integer, shift) = (integer | usize::from(byte & 0x7F) << shift, shift + 7);
            if byte < 0x80 || shift == 7 * most {
                return Ok(integer);
            }
        }
        Err(cut_short())
    }

    /// Unpacks more if need be, and says whether so many bytes are at hand.
    fn has(&mut self, count: usize) -> Result<bool> {
        if self.used + count <= self.buffer.len() {
            return Ok(true);
        }
        self.buffer.drain(..std::mem::take(&mut self.used));
        let mut more = (&mut self.part).take(count.max(1 << 15) as u64);
        more.read_to_end(&mut self.buffer).map_err(Error::reading)?;
        Ok(count <= self.buffer.len())
    }
}
