//! An OpenDocument spreadsheet (ODF 1.3, part 3, chapter 9).
//!
//! One part holds all the sheets, and must be read to its end to list them. So the cells are kept
//! from that one pass, with their repeats unexpanded and nothing for those that are empty.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::cell::{Cell, Kind, is_blank};
use super::format::Format;
use super::limits::{self, Tally};
use super::ods_cell::{self, Content};
use super::package::Package;
use super::tables::{Book, Source, Tables};
use super::xml::{Xml, number};
use crate::error::{Error, Result};

/// The part that holds the sheets.
const CONTENT: &str = "content.xml";
/// The part that lists the others.
const MANIFEST: &str = "META-INF/manifest.xml";

/// Whether an archive is an OpenDocument file.
pub(super) fn is_in(package: &Package) -> bool {
    package.find("_rels/.rels").is_none()
        && package.find(CONTENT).or(package.find(MANIFEST)).is_some()
}

/// The filled cells of all the sheets.
#[derive(Default)]
struct Ods {
    /// For each sheet, its indices in `rows`.
    sheets: Vec<Range<usize>>,
    rows: Vec<Rows>,
    runs: Vec<Run>,
    /// The formats that runs refer to.
    formats: Vec<Format>,
}

/// Equal rows, one under the other.
struct Rows {
    rows: Range<u32>,
    /// Their indices in [`Ods::runs`].
    runs: Range<usize>,
}

/// Equal cells, side by side.
struct Run {
    columns: Range<u32>,
    value: Stored,
}

/// What a cell holds, in little memory.
#[derive(Clone, Copy)]
enum Stored {
    /// A number, and the index of its format.
    Number(f64, u32),
    /// The index of a text, and what it stands for.
    Text(u32, Kind),
}

/// Reads the whole workbook.
pub(super) fn open(mut package: Package, tables: &mut Tables) -> Result<Box<dyn Book>> {
    if let Some(index) = package.find(MANIFEST)
        && Xml::new(package.part(index, &limits::DIRECTORY)?).find("encryption-data", 0)?
    {
        return Err(Error::password());
    }
    let mut xml = Xml::new(package.named(CONTENT, &limits::PARTS)?);
    let mut loader = Loader::default();
    let (mut style, mut hidden) = (String::new(), HashSet::new());
    while xml.next_inside(0)? {
        match &*xml.name {
            "style" => style = xml.get("name")?,
            "table-properties" if xml.get("display")? == "false" => {
                loader.count_style(style.len())?;
                hidden.insert(std::mem::take(&mut style));
            }
            "spreadsheet" => {
                let depth = xml.depth;
                while xml.find("table", depth)? {
                    // Deeper tables only cache what is linked from elsewhere.
                    if xml.depth == depth + 1 {
                        let is_visible = !hidden.contains(&xml.get("style-name")?);
                        tables.sheets.push(
                            xml.get("name")?,
                            is_visible,
                            loader.ods.sheets.len(),
                        )?;
                        loader.sheet(&mut xml, tables)?;
                    }
                }
                return Ok(Box::new(loader.ods));
            }
            _ => {}
        }
    }
    Err(Error::damaged("it is another kind of document"))
}

/// Fills an [`Ods`].
#[derive(Default)]
struct Loader {
    ods: Ods,
    /// The index of each format.
    indices: HashMap<Format, u32>,
    /// The bytes that are kept for styles.
    styles: u64,
    /// The blanks that texts have given as counts.
    blanks: u64,
    tally: Tally,
}

impl Loader {
    /// Reads the sheet that has just opened.
    fn sheet(&mut self, xml: &mut Xml<'_>, tables: &mut Tables) -> Result<()> {
        let (depth, first, mut row) = (xml.depth, self.ods.rows.len(), 0_u32);
        while xml.next_inside(depth)? {
            if xml.name == "table-row" {
                let count = xml.get("number-rows-repeated")?;
                let rows = span(&mut row, if count.is_empty() { 1 } else { number(&count)? });
                self.rows(xml, tables, rows)?;
            } else if xml.name == "shapes" {
                xml.skip()?;
            }
        }
        self.ods.sheets.push(first..self.ods.rows.len());
        Ok(())
    }

    /// Reads the row that has just opened, which stands for these rows.
    fn rows(&mut self, xml: &mut Xml<'_>, tables: &mut Tables, rows: Range<u32>) -> Result<()> {
        let (depth, first, mut column) = (xml.depth, self.ods.runs.len(), 0);
        while xml.next_inside(depth)? {
            if xml.name != "table-cell" && xml.name != "covered-table-cell" {
                continue;
            }
            let (count, content) = ods_cell::read(xml, &mut self.blanks)?;
            let columns = span(&mut column, count);
            let (value, size) = match content {
                Content::Text(text, Kind::Text) if is_blank(&text) => continue,
                Content::Text(text, kind) => {
                    (Stored::Text(tables.texts.push(&text)? as u32, kind), text.len())
                }
                Content::Number(number, format) => {
                    let size = format.size();
                    (Stored::Number(number, self.index(format)?), size)
                }
            };
            if rows.end == u32::MAX || columns.end == u32::MAX {
                return Err(Error::damaged("a cell is outside its sheet"));
            }
            self.tally.add(rows.len() as u64 * columns.len() as u64, size as u64)?;
            self.ods.runs.push(Run { columns, value });
        }
        if first < self.ods.runs.len() {
            self.ods.rows.push(Rows { rows, runs: first..self.ods.runs.len() });
        }
        Ok(())
    }

    /// The index of a format, which is kept if it is new.
    fn index(&mut self, format: Format) -> Result<u32> {
        if let Some(&index) = self.indices.get(&format) {
            return Ok(index);
        }
        self.count_style(format.size())?;
        let index = self.ods.formats.len() as u32;
        self.ods.formats.push(format.clone());
        self.indices.insert(format, index);
        Ok(index)
    }

    /// Counts a style whose text has so many bytes.
    fn count_style(&mut self, bytes: usize) -> Result<()> {
        self.styles += (size_of::<Format>() + bytes) as u64;
        limits::STYLES.check(self.styles)
    }
}

/// The next so many rows or columns, and at least one. Past the last, they all end at `u32::MAX`.
fn span(next: &mut u32, count: u32) -> Range<u32> {
    let start = *next;
    *next = start.saturating_add(count.max(1));
    start..*next
}

impl Book for Ods {
    fn cells<'a>(&'a mut self, place: usize, tables: &'a Tables) -> Result<Box<dyn Source + 'a>> {
        let Self { sheets, rows, runs, formats } = &*self;
        let rows = rows[sheets[place].clone()].iter();
        let rows =
            rows.flat_map(|equal| equal.rows.clone().map(|row| (row, &runs[equal.runs.clone()])));
        let runs = rows.flat_map(|(row, runs)| runs.iter().map(move |run| (row, run)));
        let cells = runs.flat_map(move |(row, run)| {
            run.columns.clone().map(move |column| {
                let at = (row, column as usize);
                Ok(match run.value {
                    Stored::Number(number, format) => {
                        Cell::number(at, number, &formats[format as usize], false)
                    }
                    Stored::Text(index, kind) => Cell { kind, ..tables.text(at, index as usize)? },
                })
            })
        });
        Ok(Box::new(Cells(Box::new(cells))))
    }
}

/// The cells of a sheet.
struct Cells<'a>(Box<dyn Iterator<Item = Result<Cell>> + 'a>);

impl Source for Cells<'_> {
    fn next(&mut self) -> Result<Option<Cell>> {
        self.0.next().transpose()
    }
}
