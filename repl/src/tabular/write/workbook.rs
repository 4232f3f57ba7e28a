//! An `.xlsx` workbook: numbers as numbers, dates as dates, and text as text, never as a formula.

use std::io;

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use crate::numeral::{Mark, Numeral};
use crate::tabular::compute::{Answers, Outcome};
use crate::tabular::error::{Error, Result};
use crate::tabular::plan::Plan;
use crate::tabular::sheet::{CellKind, Notation, Rows};

/// A spreadsheet keeps no more digits of a number. One that has more may be a serial number.
const MOST_DIGITS: usize = 15;

/// A workbook of one sheet, whose finished rows wait in a temporary file.
pub(in crate::tabular) struct Writer<'a> {
    plan: &'a Plan,
    workbook: Workbook,
    sheet: Worksheet,
    model: String,
    /// The last row that was written. The header is row 0.
    row: u32,
    /// For each column, the most characters in one of its cells.
    widths: Vec<usize>,
}

impl<'a> Writer<'a> {
    pub(in crate::tabular) fn new(plan: &'a Plan) -> Result<Self> {
        let mut workbook = Workbook::new();
        let mut sheet = workbook.new_worksheet_with_constant_memory()?;
        let bold = Format::new().set_bold();
        for (heading, column) in plan.headings().zip(0..) {
            sheet.write_string_with_format(0, column, heading, &bold)?;
        }
        sheet.set_freeze_panes(1, 0)?;
        let widths = plan.headings().map(|heading| heading.chars().count()).collect();
        Ok(Self { plan, workbook, sheet, model: plan.job.fluid.info().to_string(), row: 0, widths })
    }

    pub(in crate::tabular) fn rows(&mut self, rows: &Rows, answers: &Answers) -> Result<()> {
        let plan = self.plan;
        for (index, (row, answer)) in rows.iter().zip(&answers.rows).enumerate() {
            self.row += 1;
            let mut columns = 0..;
            for (kept, column) in plan.kept.iter().zip(&mut columns) {
                let (text, kind) = super::kept_cell(plan, kept, row, answer);
                self.cell(column, &text, kind)?;
            }
            for (value, column) in answers.values(index).zip(&mut columns) {
                value.map(|value| self.sheet.write_number(self.row, column, value)).transpose()?;
            }
            let remarks = match &answer.outcome {
                Outcome::Plain(phase) => vec![phase.to_string(), self.model.clone()],
                Outcome::Full(remarks) => super::remarks(plan, remarks).collect(),
            };
            for (remark, column) in remarks.iter().zip(columns) {
                self.cell(column, remark, CellKind::Text)?;
            }
        }
        Ok(())
    }

    /// The zipped file. To stream it, this crate would have to compile a second zip writer, which
    /// adds a twentieth to the first build.
    pub(in crate::tabular) fn finish(self) -> Result<Vec<u8>> {
        let Self { mut workbook, mut sheet, widths, .. } = self;
        for (width, column) in widths.into_iter().zip(0..) {
            // A date that lacks room shows as ####.
            sheet.set_column_width(column, (width + 2).clamp(12, 50) as f64)?;
        }
        workbook.push_worksheet(sheet);
        Ok(workbook.save_to_buffer()?)
    }

    fn cell(&mut self, column: u16, text: &str, kind: CellKind) -> Result<()> {
        let (sheet, row) = (&mut self.sheet, self.row);
        let width = &mut self.widths[usize::from(column)];
        *width = text.chars().count().max(*width);
        let value = match kind {
            CellKind::Text => None,
            CellKind::Boolean => {
                return Ok(sheet.write_boolean(row, column, text == "TRUE").map(drop)?);
            }
            CellKind::Number => match text.strip_suffix('%').and_then(|n| n.parse::<f64>().ok()) {
                Some(percent) => Some((fluid_units::number::tidy(percent / 100.0), "0.0#%")),
                None => text.parse().ok().map(|number| (number, "")),
            },
            CellKind::Date => date(text),
            CellKind::Untyped => number(text, self.plan.columns.notation)
                .map(|n| (n, ""))
                .or_else(|| date(text.trim())),
        };
        match value.filter(|(number, _)| number.is_finite()) {
            Some((number, "")) => sheet.write_number(row, column, number),
            Some((number, format)) => sheet.write_number_with_format(
                row,
                column,
                number,
                &Format::new().set_num_format(format),
            ),
            None => sheet.write_string(row, column, text),
        }?;
        Ok(())
    }
}

/// The number in a cell of CSV, unless that would lose something: the zeros of `007`, or digits.
fn number(text: &str, notation: Notation) -> Option<f64> {
    let numeral = Numeral::split(text).filter(|n| n.unit.is_empty() && !text.starts_with('\''))?;
    // Decimal commas have become points wherever a whole column had them.
    let is_sure = numeral.readings().is_none() || notation.with_point == Some(Mark::Point);
    let plain =
        notation.plain(&numeral).filter(|_| is_sure && numeral.with(Mark::Point).is_some())?;
    let digits = plain.trim_start_matches('-').split('e').next()?;
    let whole = digits.split('.').next()?;
    let is_code =
        whole.len() > 1 && whole.starts_with('0') || digits == whole && whole.len() > MOST_DIGITS;
    plain.parse().ok().filter(|_| !is_code)
}

/// The serial number of a date, a time or both, and the format that shows it.
///
/// A date is `2024-05-01`, `2024/05/01` or `01.05.2024`. `01/05/2024` has two readings, and stays text.
fn date(text: &str) -> Option<(f64, &'static str)> {
    let (day, time) = match text.split_once([' ', 'T']) {
        Some((day, time)) => (Some(day), Some(time)),
        None if text.contains(':') => (None, Some(text)),
        None => (Some(text), None),
    };
    let days = day.map_or(Some(0.0), serial_day)?;
    let Some(time) = time else { return Some((days, "yyyy-mm-dd")) };
    let (clock, fraction) = time.split_once('.').unwrap_or((time, ""));
    let (hours, minutes, seconds, has_seconds) = match fields(clock, ':')?[..] {
        [(hours, _), (minutes @ ..60, 2)] if fraction.is_empty() => (hours, minutes, 0, false),
        [(hours, _), (minutes @ ..60, 2), (seconds @ ..60, 2)] => (hours, minutes, seconds, true),
        _ => return None,
    };
    let fraction =
        Some(fraction).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    let part: f64 = format!("0.{fraction}").parse().ok()?;
    let seconds = 3600.0 * f64::from(hours) + f64::from(60 * minutes + seconds) + part;
    let formats = match day {
        Some(_) if hours > 23 => return None,
        Some(_) => ["yyyy-mm-dd hh:mm", "yyyy-mm-dd hh:mm:ss", "yyyy-mm-dd hh:mm:ss.000"],
        None if hours > 23 => ["[h]:mm", "[h]:mm:ss", "[h]:mm:ss.000"],
        None => ["hh:mm", "hh:mm:ss", "hh:mm:ss.000"],
    };
    Some((
        days + seconds / 86_400.0,
        formats[usize::from(has_seconds) + usize::from(!fraction.is_empty())],
    ))
}

fn serial_day(text: &str) -> Option<f64> {
    let mark = text.chars().find(|c| matches!(c, '-' | '/' | '.'))?;
    let (year, month, day) = match (mark, &fields(text, mark)?[..]) {
        ('.', &[(day, ..=2), (month, ..=2), (year, 4)])
        | (_, &[(year, 4), (month, ..=2), (day, ..=2)]) => (year, month, day),
        _ => return None,
    };
    Some(ExcelDateTime::from_ymd(year, month as u8, day as u8).ok()?.to_excel())
}

/// The numbers that a mark parts, each with its count of digits.
fn fields(text: &str, mark: char) -> Option<Vec<(u16, usize)>> {
    let field = |digits: &str| {
        Some((digits.parse().ok().filter(|_| !digits.starts_with('+'))?, digits.len()))
    };
    text.split(mark).map(field).collect()
}

impl From<XlsxError> for Error {
    fn from(error: XlsxError) -> Self {
        let what = match error {
            XlsxError::RowColumnLimitError => "sheet has at most 1,048,576 rows and 16,384 columns",
            XlsxError::MaxStringLengthExceeded => "cell has at most 32,767 characters",
            XlsxError::IoError(error) => return Self::Write(error),
            other => return Self::Write(io::Error::other(other.to_string())),
        };
        Self::TooMuchForWorkbook { what }
    }
}

#[cfg(test)]
mod tests {
    use super::date;

    #[test]
    fn dates_and_times_become_serial_numbers() {
        // 1 February 2006 is 38,749 days after 30 December 1899.
        for (text, serial) in [
            ("2006-02-01", 38_749.0),
            ("2006/2/1", 38_749.0),
            ("01.02.2006", 38_749.0),
            ("10:05:54", 0.420_763_9),
            ("2006-02-01T10:05:54.0", 38_749.420_763_9),
            ("36:00", 1.5),
        ] {
            assert!((date(text).unwrap().0 - serial).abs() < 1e-7, "{text}");
        }
        for text in
            ["01/02/2006", "2006-02-30", "1.2.3", "1:2", "10:61", "2006-02-01 10:05+01:00", "a b"]
        {
            assert_eq!(date(text), None, "{text}");
        }
    }
}
