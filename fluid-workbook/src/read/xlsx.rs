//! The parts of an `.xlsx` workbook (ECMA-376, part 1, chapter 18).

use std::collections::BTreeMap;

use super::cell::{Cell, Kind, Position};
use super::limits;
use super::package::Part;
use super::tables::{AddSheet, Source, Styles, Tables, Texts};
use super::xml::{Xml, number, truth};
use crate::error::{Error, Result};

/// Lists the sheets. Says whether days count from 1904, and whether formulas await computing.
pub(super) fn workbook(part: Part<'_>, add: AddSheet<'_>) -> Result<(bool, bool)> {
    let (mut xml, mut is_1904, mut is_stale) = (Xml::new(part), false, false);
    while xml.next_inside(0)? {
        match &*xml.name {
            "sheet" => {
                let is_visible = matches!(&*xml.get("state")?, "" | "visible");
                add(&xml.get("id")?, xml.get("name")?, is_visible)?;
            }
            // An extension has a second element of this name.
            "workbookPr" => is_1904 |= xml.is_set("date1904")?,
            "calcPr" => is_stale |= xml.is_set("fullCalcOnLoad")?,
            _ => {}
        }
    }
    Ok((is_1904, is_stale))
}

/// Reads the shared texts.
pub(super) fn texts(part: Part<'_>, texts: &mut Texts) -> Result<()> {
    let mut xml = Xml::new(part);
    while xml.find("si", 0)? {
        texts.push(&rich_text(&mut xml)?)?;
    }
    Ok(())
}

/// Reads the number formats of the cells' styles.
pub(super) fn styles(part: Part<'_>, styles: &mut Styles) -> Result<()> {
    let mut xml = Xml::new(part);
    while xml.next_inside(0)? {
        let depth = xml.depth;
        if xml.name == "numFmts" {
            while xml.find("numFmt", depth)? {
                if let Ok(id) = xml.get("numFmtId")?.parse() {
                    styles.define(id, &xml.get("formatCode")?);
                }
            }
        } else if xml.name == "cellXfs" {
            while xml.find("xf", depth)? {
                styles.push(xml.get("numFmtId")?.parse().unwrap_or(0));
            }
        }
    }
    Ok(())
}

/// Starts on a sheet.
pub(super) fn cells<'a>(
    part: Part<'a>,
    tables: &'a Tables,
    is_stale: bool,
) -> Result<Box<dyn Source + 'a>> {
    let mut xml = Xml::new(part);
    if !xml.find("sheetData", 0)? {
        return Err(Error::damaged("a sheet is not a worksheet"));
    }
    let (depth, arrays) = (xml.depth, BTreeMap::new());
    Ok(Box::new(Cells { xml, tables, is_stale, depth, row: None, column: 0, arrays }))
}

/// The cells of a sheet.
struct Cells<'a> {
    xml: Xml<'a>,
    tables: &'a Tables,
    /// Whether formulas await computing. XlsxWriter says so, and gives each the value 0.
    is_stale: bool,
    /// Of the element that holds the rows.
    depth: u64,
    /// The row that is open.
    row: Option<u32>,
    /// That of the next cell, unless it says otherwise.
    column: usize,
    /// The last cell of each array formula, by its first column. Only its first cell has the formula.
    arrays: BTreeMap<usize, Position>,
}

impl Source for Cells<'_> {
    fn next(&mut self) -> Result<Option<Cell>> {
        while self.xml.next_inside(self.depth)? {
            if self.xml.name == "c" {
                if let Some(cell) = self.cell()? {
                    return Ok(Some(cell));
                }
            } else if self.xml.name == "row" {
                self.column = 0;
                self.row = Some(match &*self.xml.get("r")? {
                    "" => self.row.map_or(0, |row| row.saturating_add(1)),
                    line => row(line)?,
                });
            }
        }
        Ok(None)
    }
}

impl Cells<'_> {
    /// Reads the cell that has just opened.
    fn cell(&mut self) -> Result<Option<Cell>> {
        let (mut at, mut style) = ((self.row.unwrap_or(0), self.column), 0);
        let mut kind = String::new();
        self.xml.each(&mut |key, value| {
            match key.as_bytes() {
                b"r" => at = position(value)?,
                b"s" => style = value.parse().unwrap_or(0),
                b"t" => kind.push_str(value),
                _ => {}
            }
            Ok(())
        })?;
        self.column = at.1 + 1;

        let (depth, mut value, mut inline, mut is_formula) = (self.xml.depth, None, None, false);
        while self.xml.next_inside(depth)? {
            match self.xml.name.as_bytes() {
                b"v" => self.xml.text(value.insert(String::new()))?,
                b"is" => inline = Some(rich_text(&mut self.xml)?),
                b"f" => {
                    is_formula = true;
                    if self.is_stale
                        && self.xml.get("t")? == "array"
                        && let Some((_, last)) = self.xml.get("ref")?.split_once(':')
                    {
                        self.arrays.insert(at.1, position(last)?);
                    }
                }
                _ => self.xml.skip()?,
            }
        }

        let unsaved = || Cell::new(at, Kind::Unsaved, String::new());
        let value = match (inline, value) {
            (Some(text), _) => return Ok(Some(Cell::text(at, text))),
            (_, Some(value)) if !value.is_empty() || kind == "str" => value,
            _ => return Ok(is_formula.then(unsaved)),
        };
        Ok(Some(match kind.as_bytes() {
            b"" | b"n" => match number(&value) {
                Ok(0.0) if self.is_stale && (is_formula || self.is_in_array(at)) => unsaved(),
                Ok(number) => self.tables.number(at, number, style),
                Err(_) if kind.is_empty() => Cell::text(at, value),
                Err(error) => return Err(error),
            },
            b"s" => self.tables.text(at, number(&value)?)?,
            b"b" => Cell::boolean(at, truth(&value)?),
            b"d" => Cell::new(at, Kind::Date, value),
            b"str" | b"e" => Cell::text(at, decoded(&value)),
            b"inlineStr" | b"is" => return Ok(None),
            _ => return Err(Error::damaged(format!("a cell is of the unknown type `{kind}`"))),
        }))
    }

    /// Whether an array formula fills this cell. Those that have ended are forgotten on the way.
    fn is_in_array(&mut self, (row, column): Position) -> bool {
        while let Some((&first, &(last_row, last))) = self.arrays.range(..=column).next_back() {
            if row <= last_row {
                return column <= last;
            }
            self.arrays.remove(&first);
        }
        false
    }
}

/// The row of a line's number.
fn row(line: &str) -> Result<u32> {
    number::<u32>(line)?.checked_sub(1).ok_or_else(|| Error::damaged("a row has the number 0"))
}

/// The position of a name such as `B7`.
fn position(name: &str) -> Result<Position> {
    let (mut column, mut letters) = (0, 0);
    // Four letters reach far past the last column, and cannot overflow.
    while let (..4, Some(letter @ (b'A'..=b'Z' | b'a'..=b'z'))) =
        (letters, name.as_bytes().get(letters))
    {
        (column, letters) = (26 * column + usize::from(letter % 32), letters + 1);
    }
    if column == 0 {
        return Err(Error::damaged(format!("`{name:.40}` stands for a cell's name")));
    }
    Ok((row(&name[letters..])?, column - 1))
}

/// The runs of the text that has just opened, without its phonetic hints.
fn rich_text(xml: &mut Xml<'_>) -> Result<String> {
    let (depth, mut text) = (xml.depth, String::new());
    while xml.next_inside(depth)? {
        if xml.name == "t" {
            let (keeps_blanks, mut run) = (xml.get("space")? == "preserve", String::new());
            xml.text(&mut run)?;
            text += &decoded(if keeps_blanks { &run } else { run.trim_ascii() });
            limits::PIECE.check(text.len() as u64)?;
        } else if xml.name == "rPh" {
            xml.skip()?;
        }
    }
    Ok(text)
}

/// Undoes escapes such as `_x000D_`, which stand for units of UTF-16.
fn decoded(mut text: &str) -> String {
    let (mut plain, mut units) = (String::new(), Vec::new());
    while let Some((before, rest)) = text.split_once('_') {
        let digits = rest.get(..6).and_then(|escape| escape.strip_prefix('x')?.strip_suffix('_'));
        let unit =
            digits.filter(|d| !d.starts_with('+')).and_then(|d| u16::from_str_radix(d, 16).ok());
        if !before.is_empty() {
            plain += &String::from_utf16_lossy(&std::mem::take(&mut units));
            plain += before;
        }
        units.push(unit.unwrap_or(b'_'.into()));
        text = if unit.is_some() { &rest[6..] } else { rest };
    }
    plain + &String::from_utf16_lossy(&units) + text
}
