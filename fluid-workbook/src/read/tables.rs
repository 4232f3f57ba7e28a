//! What the cells of a workbook refer to, and what each format's reader must do.

use std::collections::{BTreeSet, HashMap};

use super::cell::{Cell, Kind, Position, is_blank};
use super::format::Format;
use super::limits;
use crate::error::{Error, Result};

/// A workbook of some format.
pub(super) trait Book {
    /// Starts on the sheet at a place that was given to [`Sheets::push`].
    fn cells<'a>(&'a mut self, place: usize, tables: &'a Tables) -> Result<Box<dyn Source + 'a>>;
}

/// The cells of one sheet.
pub(super) trait Source {
    /// The next cell, which may be an empty text.
    fn next(&mut self) -> Result<Option<Cell>>;
}

/// Takes a sheet that a workbook lists: the id of its link, its name, and whether it is visible.
pub(super) type AddSheet<'a> = &'a mut dyn FnMut(&str, String, bool) -> Result<()>;

/// What is read when a workbook is opened.
#[derive(Default)]
pub(super) struct Tables {
    pub(super) sheets: Sheets,
    pub(super) texts: Texts,
    pub(super) styles: Styles,
    /// Whether days count from 1904 and not from 1900.
    pub(super) is_1904: bool,
}

impl Tables {
    /// The cell of a number that has a style.
    pub(super) fn number(&self, at: Position, number: f64, style: usize) -> Cell {
        Cell::number(at, number, self.styles.format(style), self.is_1904)
    }

    /// The cell of a shared text.
    pub(super) fn text(&self, at: Position, index: usize) -> Result<Cell> {
        Ok(Cell::new(at, Kind::Text, self.texts.get(index)?.to_owned()))
    }
}

/// A worksheet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SheetName {
    /// The name on its tab.
    pub name: String,
    /// Whether the tab is shown.
    pub is_visible: bool,
}

/// The worksheets, and where in the file each one is.
#[derive(Default)]
pub(super) struct Sheets {
    pub(super) names: Vec<SheetName>,
    by_name: HashMap<String, usize>,
    places: BTreeSet<usize>,
}

impl Sheets {
    /// Adds a sheet. If two could be the same, a search of all would read one without bound.
    pub(super) fn push(&mut self, name: String, is_visible: bool, place: usize) -> Result<()> {
        limits::SHEETS.check(self.names.len() as u64 + 1)?;
        limits::NAME.check(name.len() as u64)?;
        if !self.places.insert(place) || self.by_name.insert(name.clone(), place).is_some() {
            return Err(Error::damaged("a sheet is listed twice"));
        }
        self.names.push(SheetName { name, is_visible });
        Ok(())
    }

    /// Where the sheet of this name is.
    pub(super) fn place(&self, name: &str) -> Result<usize> {
        let missing = || Error::Refused(format!("no sheet is named `{name}`"));
        self.by_name.get(name).copied().ok_or_else(missing)
    }

    /// Where the next sheet in the file is.
    pub(super) fn after(&self, place: usize) -> Option<usize> {
        self.places.range(place + 1..).next().copied()
    }
}

/// Texts, end to end, so that many short ones take little memory.
#[derive(Default)]
pub(super) struct Texts {
    all: String,
    ends: Vec<u32>,
}

impl Texts {
    /// Adds a text, and gives its index.
    pub(super) fn push(&mut self, text: &str) -> Result<usize> {
        // Blanks are dropped once here, and not for each cell that shares them.
        if !is_blank(text) {
            self.all += text;
        }
        limits::TEXTS.check((self.all.len() + size_of::<u32>() * self.ends.len()) as u64)?;
        self.ends.push(self.all.len() as u32);
        Ok(self.ends.len() - 1)
    }

    /// The text of an index.
    pub(super) fn get(&self, index: usize) -> Result<&str> {
        let end =
            *self.ends.get(index).ok_or_else(|| Error::damaged("a cell's text is missing"))?;
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        Ok(&self.all[start as usize..end as usize])
    }
}

/// The number format of each style.
#[derive(Default)]
pub(super) struct Styles {
    /// The formats that the workbook defines, by their numbers.
    formats: HashMap<u32, Format>,
    /// For each style, the number of its format.
    ids: Vec<u32>,
}

impl Styles {
    /// Defines a format.
    pub(super) fn define(&mut self, id: u32, code: &str) {
        self.formats.insert(id, Format::parse(code));
    }

    /// Adds a style that has this format.
    pub(super) fn push(&mut self, id: u32) {
        self.ids.push(id);
    }

    /// A style's format. Spreadsheets show a style that is missing as the general one.
    fn format(&self, style: usize) -> &Format {
        let id = self.ids.get(style).copied().unwrap_or(0);
        self.formats.get(&id).unwrap_or_else(|| Format::built_in(id))
    }
}
