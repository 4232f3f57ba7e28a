//! Reads the cells of a workbook, whatever its format.
//!
//! The formats are parsed here, and not by calamine, which the tests compare with. It gives no
//! number formats for three of them, so that `50%` would be read as 0.5, and `10 barg` as 10. And
//! it holds whatever a file has: the code that would bound that is longer than these readers.

mod biff;
mod binary;
mod cell;
mod format;
mod limits;
mod ods;
mod ods_cell;
mod office;
mod package;
mod tables;
mod xls;
mod xlsb;
mod xlsx;
mod xml;

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Read, Seek};

pub use cell::{Cell, Kind};
use limits::Tally;
use package::Package;
pub use tables::SheetName;
use tables::{Book, Tables};

use crate::error::{Error, Result};
use crate::guard::guarded;

/// How many of a file's first bytes [`is_workbook`] needs.
pub const SIGNATURE_LENGTH: usize = 4;
/// How every ZIP archive starts.
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// How an `.xls` file starts, and an `.xlsx` file with a password.
const OLD_OFFICE_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

/// A file in which a workbook's parts can be sought.
pub trait Archive: Read + Seek {}

impl<T: Read + Seek> Archive for T {}

/// Whether a file that starts so is a workbook, or some other archive.
pub fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(ZIP_SIGNATURE) || start.starts_with(OLD_OFFICE_SIGNATURE)
}

/// Copies a workbook from a pipe to a temporary file, in which its parts can be sought.
pub fn spool(stream: &mut dyn Read) -> Result<File> {
    let mut file = tempfile::tempfile().map_err(Error::Read)?;
    let size =
        io::copy(&mut stream.take(limits::PARTS.most + 1), &mut file).map_err(Error::Read)?;
    limits::PARTS.check(size)?;
    file.rewind().map_err(Error::Read)?;
    Ok(file)
}

/// An open workbook.
pub struct Reader {
    book: Box<dyn Book>,
    tables: Tables,
    /// The places of the sheets that have been started on.
    started: HashSet<usize>,
    /// Counts the first reading of every sheet, so that many sheets share one limit.
    tally: Tally,
}

impl Reader {
    /// Opens an `.xlsx`, `.xlsm`, `.xlsb`, `.xls` or `.ods` file, told by its content.
    pub fn open(mut file: Box<dyn Archive>) -> Result<Self> {
        limits::PARTS.check(file.seek(io::SeekFrom::End(0)).map_err(Error::Read)?)?;
        let mut start = [0; SIGNATURE_LENGTH];
        file.rewind().and_then(|()| file.read_exact(&mut start)).map_err(Error::reading)?;
        attempt(|| {
            let mut tables = Tables::default();
            let book = if start == OLD_OFFICE_SIGNATURE {
                xls::open(file, &mut tables)
            } else {
                match Package::open(file)? {
                    package if ods::is_in(&package) => ods::open(package, &mut tables),
                    package => office::open(package, &mut tables),
                }
            }?;
            Ok(Self { book, tables, started: HashSet::new(), tally: Tally::default() })
        })
    }

    /// The worksheets, in order. Charts and macros are left out.
    pub fn sheets(&self) -> Vec<SheetName> {
        self.tables.sheets.names.clone()
    }

    /// The cells of a sheet that are not empty, in the file's order. An error is the last item.
    pub fn cells(&mut self, sheet: &str) -> Result<Box<dyn Iterator<Item = Result<Cell>> + '_>> {
        let Self { book, tables, started, tally } = self;
        let place = tables.sheets.place(sheet)?;
        let mut source = attempt(|| book.cells(place, tables))?;
        let mut again = (!started.insert(place)).then(Tally::default);
        let mut filled = move || {
            while let Some(cell) = source.next()? {
                again.as_mut().unwrap_or(tally).add(1, cell.size())?;
                if cell.kind != Kind::Text || !cell.text.is_empty() {
                    return Ok(Some(cell));
                }
            }
            Ok(None)
        };
        let mut is_done = false;
        Ok(Box::new(std::iter::from_fn(move || {
            let next = if is_done { None } else { attempt(&mut filled).transpose() };
            is_done = !matches!(next, Some(Ok(_)));
            next
        })))
    }
}

/// Does work in which a damaged file might make a library panic.
fn attempt<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    guarded(work).unwrap_or_else(|_| Err(Error::damaged("it is damaged")))
}
