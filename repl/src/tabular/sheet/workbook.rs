//! Reads the sheets of an `.xlsx` workbook, a row at a time.

use std::fs::File;
use std::io::{self, Read, Seek};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx, XlsxCellReader};
use fluid_units::number::tidy;
use zip::ZipArchive;

use super::Spreadsheet;
use super::header::{Header, SEARCHED_ROWS, Sought};
use super::layout::HEAD;
use super::rows::{CellKind, MAX_CELLS, MAX_ROW_BYTES, Rows, Source};
use crate::tabular::error::{Error, Result, listed, shell_word};

/// The most MiB that the parts of a workbook may unpack to: what a message calls them, how their
/// names end, and the limit. Sheets are streamed, but the texts and styles are held in memory.
const LIMITS: [(&str, &str, u64); 3] = [
    ("its parts", "", 256),
    ("its texts", "sharedstrings.xml", 64),
    ("its styles", "styles.xml", 8),
];

pub(crate) struct Workbook<R>(Xlsx<R>);

impl Workbook<File> {
    /// Copies a workbook from a pipe to a temporary file, in which its parts can be sought.
    pub(crate) fn spool(stream: impl Read) -> Result<File> {
        let (parts, _, limit) = LIMITS[0];
        let mut file = tempfile::tempfile().map_err(Error::Read)?;
        let size = io::copy(&mut stream.take(limit << 20), &mut file).map_err(Error::Read)?;
        if size < limit << 20 { Ok(file) } else { Err(Error::LargeWorkbook { parts, limit }) }
    }
}

impl<R: Read + Seek> Workbook<R> {
    pub(crate) fn open(file: R) -> Result<Self> {
        // Given `R` itself, the check shares the zip reader that is compiled for calamine.
        let mut archive = ZipArchive::new(file).map_err(damaged)?;
        check_size(&mut archive)?;
        let mut file = archive.into_inner();
        file.rewind().map_err(Error::Read)?;
        Xlsx::new(file).map(Self).map_err(damaged)
    }

    /// The sheet of this name or, without one, the only visible sheet that has what is sought.
    pub(crate) fn sheet(
        &mut self,
        name: Option<&str>,
        sought: Sought<'_>,
    ) -> Result<Spreadsheet<'_>> {
        let all = self.0.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        let is_meant = |sheet: &&calamine::Sheet| match name {
            Some(name) => sheet.name.to_lowercase() == name.to_lowercase(),
            None => sheet.visible == SheetVisible::Visible,
        };
        let names: Vec<_> = all.clone().filter(is_meant).map(|sheet| sheet.name.clone()).collect();
        if let (Some(name), []) = (name, &names[..]) {
            let sheets = listed(all.map(|sheet| &sheet.name));
            return Err(Error::NoSuchSheet { name: name.to_owned(), sheets });
        }

        let mut fault = None;
        let search = |sought: Sought<'_>| {
            let mut found = Vec::new();
            for name in &names {
                match self.first_rows(name) {
                    Ok(rows) => found.extend(Header::find(&rows, None, sought).map(|h| (name, h))),
                    Err(error) => fault = Some(error),
                }
            }
            if found.iter().any(|(_, header)| header.good_rows > 0) {
                found.retain(|(_, header)| header.good_rows > 0);
            }
            Some(found).filter(|found| !found.is_empty())
        };
        let found = sought.or_less(search, |found| found[0].1.good_rows > 0);
        fault.map_or(Ok(()), Err)?;
        let mut found = found.ok_or(Error::NoHeader)?;
        if found.len() > 1 {
            let sheets = listed(found.iter().map(|(name, _)| name));
            return Err(Error::SeveralSheets { sheets, example: shell_word(found[0].0) });
        }
        let (name, header) = found.remove(0);
        Spreadsheet::new(Box::new(self.cells(name)?), header, None)
    }

    fn first_rows(&mut self, name: &str) -> Result<Rows> {
        let (mut cells, mut rows) = (self.cells(name)?, Rows::default());
        while rows.len() < SEARCHED_ROWS && rows.size() < HEAD && cells.read(&mut rows)? {}
        Ok(rows)
    }

    fn cells(&mut self, name: &str) -> Result<Cells<'_, R>> {
        let reader = self.0.worksheet_cells_reader(name).map_err(damaged)?;
        let mut cells = Cells { reader, next: None };
        cells.next = cells.filled()?;
        Ok(cells)
    }
}

/// Refuses an archive that unpacks to too much: first by the sizes that it states, which is quick,
/// and then by unpacking each part, which may be larger than it says.
fn check_size(archive: &mut ZipArchive<impl Read + Seek>) -> Result<()> {
    let mut totals = [0_u64; LIMITS.len()];
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(damaged)?;
        for (&(parts, ending, limit), total) in LIMITS.iter().zip(&mut totals) {
            if part.name_raw().to_ascii_lowercase().ends_with(ending.as_bytes()) {
                *total = total.saturating_add(part.size());
            }
            if *total > limit << 20 {
                return Err(Error::LargeWorkbook { parts, limit });
            }
        }
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let stated = part.size();
        if io::copy(&mut part.take(stated + 1), &mut io::sink()).map_err(damaged)? > stated {
            return Err(damaged("a part is larger than it says"));
        }
    }
    Ok(())
}

fn damaged(why: impl ToString) -> Error {
    Error::NotWorkbook { why: why.to_string() }
}

/// The cells of one sheet.
struct Cells<'a, R: Read + Seek> {
    reader: XlsxCellReader<'a, R>,
    /// The first cell of the next row.
    next: Option<Filled>,
}

/// A cell that is not empty.
struct Filled {
    row: u32,
    column: usize,
    text: String,
    kind: CellKind,
}

impl<R: Read + Seek> Cells<'_, R> {
    fn filled(&mut self) -> Result<Option<Filled>> {
        while let Some((cell, style)) = self.reader.next_cell_with_style_id().map_err(damaged)? {
            let format = self.reader.styles().get(style).and_then(|s| s.number_format.as_ref());
            let format = format.map_or("", |format| &format.format_code);
            let (text, kind) = match cell.get_value() {
                DataRef::Empty => continue,
                DataRef::Int(number) => (number.to_string(), CellKind::Number),
                DataRef::Float(n) if is_percent(format) => {
                    (plain(tidy(100.0 * n)) + "%", CellKind::Number)
                }
                DataRef::Float(number) => (plain(*number), CellKind::Number),
                DataRef::String(text) | DataRef::DurationIso(text) => {
                    (text.clone(), CellKind::Text)
                }
                DataRef::SharedString(text) => ((*text).to_owned(), CellKind::Text),
                DataRef::Bool(truth) => (truth.to_string().to_uppercase(), CellKind::Boolean),
                DataRef::DateTime(date) => iso(date, format.contains(['h', 'H'])),
                DataRef::DateTimeIso(text) => (text.clone(), CellKind::Date),
                DataRef::Error(error) => (error.to_string(), CellKind::Text),
            };
            if !text.trim().is_empty() {
                let (row, column) = cell.get_position();
                return Ok(Some(Filled { row, column: column as usize, text, kind }));
            }
        }
        Ok(None)
    }
}

impl<R: Read + Seek> Source for Cells<'_, R> {
    fn read(&mut self, rows: &mut Rows) -> Result<bool> {
        let Some(row) = self.next.as_ref().map(|cell| cell.row) else { return Ok(false) };
        let (line, mut width, mut bytes) = (u64::from(row) + 1, 0, 0);
        while let Some(cell) = self.next.take_if(|cell| cell.row == row) {
            bytes += cell.text.len();
            if cell.column < width {
                return Err(damaged(format!("the cells of row {line} are out of order")));
            } else if cell.column >= MAX_CELLS {
                return Err(Error::TooManyCells { line, limit: MAX_CELLS });
            } else if bytes > MAX_ROW_BYTES {
                return Err(Error::LongRow { line, limit: MAX_ROW_BYTES, is_quoted: false });
            }
            (width..cell.column).for_each(|_| rows.push_cell("", CellKind::Text));
            rows.push_cell(&cell.text, cell.kind);
            width = cell.column + 1;
            self.next = self.filled()?;
        }
        rows.end_row();
        Ok(true)
    }
}

/// Whether a number format multiplies by 100, as `0.0%` does and `0.0"%"` does not.
fn is_percent(format: &str) -> bool {
    let mut unquoted = format.split('"').step_by(2);
    format.contains('%')
        && unquoted.any(|part| part.replace("\\%", "").replace("_%", "").contains('%'))
}

fn plain(number: f64) -> String {
    zmij::Buffer::new().format(number).trim_end_matches(".0").to_owned()
}

/// A date, a time or both. What no calendar can show stays a number.
fn iso(date: &ExcelDateTime, shows_hours: bool) -> (String, CellKind) {
    /// The number of 1 January 10000.
    const END: f64 = 2_958_466.0;
    let days = date.as_f64();
    if !(0.0..END).contains(&days) {
        return (plain(days), CellKind::Number);
    }
    let clock = |hours: u64, minutes: u64, seconds: u64, millis: u64| match millis {
        0 => format!("{hours:02}:{minutes:02}:{seconds:02}"),
        _ => format!("{hours:02}:{minutes:02}:{seconds:02}.{millis:03}"),
    };
    let text = if date.is_duration() || days < 1.0 {
        let millis = (days * 86_400_000.0).round() as u64;
        clock(millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60, millis % 1000)
    } else {
        let (year, month, day, hours, minutes, seconds, millis) = date.to_ymd_hms_milli();
        let day = format!("{year:04}-{month:02}-{day:02}");
        let time = clock(hours.into(), minutes.into(), seconds.into(), millis.into());
        if days.fract() == 0.0 && !shows_hours { day } else { format!("{day} {time}") }
    };
    (text, CellKind::Date)
}
