//! Writes an `.xlsx` workbook of one sheet.

use std::io;

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use crate::error::{Error, Result};
use crate::guard::guarded;

/// What a cell is to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    /// Nothing.
    Empty,
    /// Text, which is never taken for a formula.
    Text(&'a str),
    /// A number. One that is not finite is written as text.
    Number(f64),
    /// A number and the format that shows it, as for dates and percent.
    Formatted(f64, &'static str),
    /// `TRUE` or `FALSE`.
    Boolean(bool),
}

/// A workbook of one sheet, whose finished rows wait in a temporary file.
pub struct Writer {
    workbook: Workbook,
    sheet: Worksheet,
    /// The last row that was written. The header is row 0.
    row: u32,
    /// For each heading, the most characters in a cell of its column.
    widths: Vec<usize>,
}

impl Writer {
    /// Starts the sheet with a bold header, which stays in view.
    pub fn new(headings: &[&str]) -> Result<Self> {
        attempt(|| {
            let mut workbook = Workbook::new();
            let mut sheet = workbook.new_worksheet_with_constant_memory()?;
            let bold = Format::new().set_bold();
            for (heading, column) in headings.iter().zip(0..) {
                sheet.write_string_with_format(0, column, *heading, &bold)?;
            }
            sheet.set_freeze_panes(1, 0)?;
            let widths = headings.iter().map(|heading| heading.chars().count()).collect();
            Ok(Self { workbook, sheet, row: 0, widths })
        })
    }

    /// Adds a row. After an error, the workbook is of no use.
    pub fn row(&mut self, cells: &[Value<'_>]) -> Result<()> {
        self.row += 1;
        let (sheet, row) = (&mut self.sheet, self.row);
        attempt(|| {
            for (index, &cell) in cells.iter().enumerate() {
                let column = u16::try_from(index).unwrap_or(u16::MAX);
                match cell {
                    Value::Empty => continue,
                    Value::Text(text) => sheet.write_string(row, column, text),
                    Value::Number(number) | Value::Formatted(number, _) if !number.is_finite() => {
                        sheet.write_string(row, column, number.to_string())
                    }
                    Value::Number(number) => sheet.write_number(row, column, number),
                    Value::Formatted(number, format) => {
                        let format = Format::new().set_num_format(format);
                        sheet.write_number_with_format(row, column, number, &format)
                    }
                    Value::Boolean(truth) => sheet.write_boolean(row, column, truth),
                }?;
                // A plain number needs no room: it shows as many digits as fit.
                if let Value::Text(text) | Value::Formatted(_, text) = cell
                    && let Some(width) = self.widths.get_mut(index)
                {
                    *width = text.chars().count().max(*width);
                }
            }
            Ok(())
        })
    }

    /// The zipped file. To stream it, a second zip writer would have to be compiled.
    pub fn finish(self) -> Result<Vec<u8>> {
        let Self { mut workbook, mut sheet, widths, .. } = self;
        attempt(move || {
            for (width, column) in widths.into_iter().zip(0..) {
                // A date that lacks room shows as ####.
                sheet.set_column_width(column, (width + 2).clamp(12, 50) as f64)?;
            }
            workbook.push_worksheet(sheet);
            workbook.save_to_buffer()
        })
    }
}

/// Calls rust_xlsxwriter, which panics if it cannot write its temporary file.
fn attempt<T>(work: impl FnOnce() -> std::result::Result<T, XlsxError>) -> Result<T> {
    let too_much = |what| Error::Refused(format!("a workbook's {what}: write CSV instead"));
    guarded(work).map_err(|panic| Error::Write(cause(&panic)))?.map_err(|error| match error {
        XlsxError::RowColumnLimitError => {
            too_much("sheet has at most 1,048,576 rows and 16,384 columns")
        }
        XlsxError::MaxStringLengthExceeded => too_much("cell has at most 32,767 characters"),
        XlsxError::IoError(error) => Error::Write(error),
        other => Error::Write(io::Error::other(other.to_string())),
    })
}

/// The system's error, which a panic's message holds as in `Os { code: 28, kind: StorageFull }`.
fn cause(panic: &str) -> io::Error {
    let code =
        panic.split_once("code: ").and_then(|(_, rest)| rest.split(',').next()?.parse().ok());
    let unknown = || io::Error::other("the temporary file cannot be written");
    code.map_or_else(unknown, io::Error::from_raw_os_error)
}
