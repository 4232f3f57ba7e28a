//! Reads `.xlsx`, `.xlsb`, `.xls` and `.ods` workbooks within limits, and writes `.xlsx`.
//!
//! This crate is internal to the `fluid` command, and makes no promise of a stable interface.
//!
//! It stands apart so that the release profile can optimize it less, which shortens the first
//! build. So its interface has no generics: they would be compiled in the caller.

mod error;
mod guard;
mod read;
mod write;

pub use error::Error;
pub use read::{Archive, Cell, Kind, Reader, SIGNATURE_LENGTH, SheetName, is_workbook, spool};
pub use write::{Value, Writer};
