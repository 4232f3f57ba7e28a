//! What there is to say of a row, whatever was asked of it.

use super::columns::{Columns, Earlier};
use super::error::{Error, Result, brief, listed};
use super::record::{Piece, Record, Topic};
use super::sheet::{Delimiter, Row, Shape};
use super::write::Layout;

/// Adds to the records of a piece. Fails at a header that is not the file's own.
pub(super) fn add(
    piece: &mut Piece,
    columns: &Columns,
    layout: &Layout,
    earlier: Option<Earlier>,
) -> Result<()> {
    let (has_breaks, shape) = (piece.rows.has_breaks(), columns.shape);
    let is_plain =
        shape.delimiter.is_some() && !has_breaks && earlier.is_none() && !layout.has_commas();
    for (index, record) in piece.records.iter_mut().enumerate() {
        if is_plain && record.is_read {
            continue;
        }
        let row = piece.rows.row(record.row);
        if !record.is_read && columns.is_other_header(row) {
            let cells = listed(row.texts().filter(|text| !text.trim().is_empty()));
            return Err(Error::SecondHeader {
                row: (piece.start + index) / piece.cases.len() + 1,
                cells,
            });
        }
        if has_breaks && row.texts().any(|text| holds_rows(text, shape)) {
            let warning = "a cell in quotation marks seems to hold further rows: is one of the marks a stray one?";
            record.warn(Topic::Quote, warning.into());
        }
        if row.has_unsaved() {
            let warning = "a formula has no saved value: have a spreadsheet calculate the workbook and save it";
            record.warn(Topic::Formula, warning.into());
        }
        if shape.delimiter.is_none() && row.len() > shape.width {
            let notes = row.texts().skip(shape.width).collect::<Vec<_>>().join(", ");
            record.warn(Topic::Note, format!("beside the table stands `{notes}`"));
        }
        for (kept, [point, comma]) in layout.thousands(row) {
            let warning = format!("in `{}`, `{point}` is written as {comma}", brief(&kept.heading));
            record.warn(Topic::Column(kept.column), warning);
        }
        earlier.into_iter().for_each(|earlier| carry_over(row, earlier, record));
    }
    Ok(())
}

/// Whether a cell has line breaks, and as many delimiters as a row.
fn holds_rows(text: &str, shape: Shape) -> bool {
    let Some(Delimiter::Char(delimiter)) = shape.delimiter else { return false };
    text.contains(['\n', '\r'])
        && text.bytes().filter(|&byte| byte == delimiter).count() + 1 >= shape.width
}

/// The values of an earlier run are kept, and so are its remarks on them.
fn carry_over(row: Row<'_>, earlier: Earlier, record: &mut Record) {
    let [warnings, error] = [1, 2].map(|place| row.text(earlier.model + place).trim());
    for warning in warnings.split("; ").filter(|warning| !warning.is_empty()) {
        if record.warnings().all(|(_, own)| !own.contains(warning)) {
            record.warn(Topic::Earlier, warning.into());
        }
    }
    if !error.is_empty() {
        let own = &mut record.remarks.get_or_insert_default().error;
        *own = Some(match own.take() {
            Some(own) if error.contains(&own) => error.into(),
            Some(own) => format!("{own}; {error}"),
            None => error.into(),
        });
    }
}
