//! The limits that keep a workbook's time and memory in bounds.

use crate::error::{Error, Result};

/// The most that there may be of something.
pub(super) struct Limit {
    /// In bytes, or as a count.
    pub(super) most: u64,
    /// How a message says that there is more.
    excess: &'static str,
}

/// The file, and all its parts unpacked. Sheets are streamed, but for those of `.xls` and `.ods`.
pub(super) const PARTS: Limit =
    Limit { most: 256 << 20, excess: "its parts unpack to more than the limit of 256 MiB" };
/// The texts that are held in memory.
pub(super) const TEXTS: Limit =
    Limit { most: 64 << 20, excess: "its texts unpack to more than the limit of 64 MiB" };
/// The styles, which are held in memory.
pub(super) const STYLES: Limit =
    Limit { most: 8 << 20, excess: "its styles unpack to more than the limit of 8 MiB" };
/// The archive's directory, and each list of links between parts.
pub(super) const DIRECTORY: Limit =
    Limit { most: 4 << 20, excess: "its list of parts is longer than the limit of 4 MiB" };
/// A cell's text, an XML tag or a binary record.
pub(super) const PIECE: Limit =
    Limit { most: 1 << 20, excess: "a cell, tag or record is longer than the limit of 1 MiB" };
/// The XML elements that are open at once, whose names the parser holds.
pub(super) const DEPTH: Limit =
    Limit { most: 64, excess: "its XML is nested deeper than the limit of 64 levels" };
/// The worksheets.
pub(super) const SHEETS: Limit =
    Limit { most: 10_000, excess: "it has more than the limit of 10,000 sheets" };
/// The name of a sheet or of its folder. Excel allows 31 characters.
pub(super) const NAME: Limit =
    Limit { most: 1024, excess: "a name in it is longer than the limit of 1,024 bytes" };
/// The cells in a row of an `.xls` sheet, whose places are held. The format has no more.
pub(super) const OLD_COLUMNS: Limit =
    Limit { most: 256, excess: "a row has more than the limit of 256 cells for .xls" };
/// The cells that are read. An `.xlsx` file within [`PARTS`] cannot have so many.
const CELLS: Limit =
    Limit { most: 20_000_000, excess: "it has more than the limit of 20 million cells" };
/// Their texts, with a shared or repeated one counted each time.
const CONTENT: Limit =
    Limit { most: 1 << 30, excess: "its cells hold more than the limit of 1 GiB of text" };

impl Limit {
    /// Refuses an amount that is over the limit.
    pub(super) fn check(&self, amount: u64) -> Result<()> {
        if amount > self.most { Err(self.error()) } else { Ok(()) }
    }

    /// The refusal, which states the limit.
    pub(super) fn error(&self) -> Error {
        Error::Refused(format!("{}: save the sheet as CSV", self.excess))
    }
}

/// Counts what cells come to, since sharing and repeats let a small file stand for any amount.
#[derive(Default)]
pub(super) struct Tally {
    cells: u64,
    bytes: u64,
}

impl Tally {
    /// Adds cells that each have so many bytes of text.
    pub(super) fn add(&mut self, cells: u64, bytes: u64) -> Result<()> {
        self.cells = self.cells.saturating_add(cells);
        CELLS.check(self.cells)?;
        self.bytes += cells * bytes;
        CONTENT.check(self.bytes)
    }
}
