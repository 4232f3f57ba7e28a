//! What there is to say of a row, whatever was asked of it.

use super::columns::{Columns, Earlier, REMARKS, is_numeric};
use super::error::{Error, Result, brief, listed, shell_word};
use super::options::Options;
use super::record::{Piece, Record, Topic};
use super::sheet::heading::words;
use super::sheet::{Cell, Delimiter, Row, Shape, Spreadsheet};
use super::write::Layout;

/// The words with which a historian warns of a value.
const POOR: [&str; 7] =
    ["bad", "invalid", "uncertain", "questionable", "suspect", "fail", "failed"];

/// The columns in which a file says that a row is a bad one.
pub(super) struct Marks {
    /// The remarks of an earlier run, if they give way to this one's.
    earlier: Option<Earlier>,
    /// Or else the last column, if it is headed as our errors are.
    error: Option<usize>,
    /// Those with a historian's `Good` and `Bad` for an input. One is for the column that its heading
    /// names, or else if there are several for the last numbers before it.
    qualities: Vec<usize>,
}

impl Marks {
    pub(super) fn find(
        sheet: &Spreadsheet<'_>,
        columns: &Columns,
        earlier: Option<Earlier>,
    ) -> Self {
        let headings = sheet.headings();
        let has_ours = headings.iter().rev().take(2).rev().map(|own| &own.text).eq(&REMARKS[2..]);
        let is_read = |column: usize| columns.all().any(|input| input.source.column == column);
        let is_quality = |&column: &usize| {
            let says = |word: &String| ["quality", "status", "flag"].contains(&&**word);
            let is_good = |cell: Cell<'_>| cell.text.eq_ignore_ascii_case("good");
            !is_read(column)
                && (words(&headings[column].text).iter().any(says)
                    || sheet.sample(column).take(20).any(is_good))
        };
        let mut qualities: Vec<_> = (0..headings.len()).filter(is_quality).collect();
        let numeric: Vec<_> = (0..headings.len())
            .filter(|&i| !qualities.is_empty() && !qualities.contains(&i) && is_numeric(sheet, i))
            .collect();
        let is_alone = qualities.len() == 1;
        qualities.retain(|&column| {
            let is_named = |own: &&usize| {
                let rest = headings[column].text.strip_prefix(headings[**own].title());
                rest.is_some_and(|rest| rest.starts_with(|c: char| !c.is_alphanumeric()))
            };
            let nearest = numeric.iter().rfind(|&&own| own < column).filter(|_| !is_alone);
            numeric.iter().rfind(is_named).or(nearest).is_none_or(|&owner| is_read(owner))
        });
        Self {
            earlier,
            error: (has_ours && earlier.is_none()).then(|| headings.len() - 1),
            qualities,
        }
    }

    fn are_none(&self) -> bool {
        self.earlier.is_none() && self.error.is_none() && self.qualities.is_empty()
    }

    fn apply(&self, row: Row<'_>, options: &Options, record: &mut Record) {
        self.earlier.into_iter().for_each(|earlier| carry_over(row, earlier, record));
        let cells = |column| Some(row.text(column).trim()).filter(|text| !text.is_empty());
        // An output that keeps the file's columns still shows that error.
        let error = self.error.and_then(cells).filter(|_| !options.keeps_columns());
        error.into_iter().for_each(|error| record.rule_out(error.into()));
        for quality in self.qualities.iter().copied().filter_map(cells) {
            if options.missing.iter().any(|own| own.eq_ignore_ascii_case(quality)) {
                record.rule_out(format!("the file marks the row as `{}`", brief(quality)));
            } else if record.error().is_none()
                && words(quality).iter().any(|word| POOR.contains(&&**word))
            {
                let option = shell_word(&brief(quality));
                record.warn(
                    Topic::Quality,
                    format!(
                        "the file marks the row as bad: to leave it out, give --missing {option}"
                    ),
                );
            }
        }
    }
}

/// Adds to the records of a piece. Fails at a header that is not the file's own.
pub(super) fn add(
    piece: &mut Piece,
    columns: &Columns,
    layout: &Layout,
    marks: &Marks,
    options: &Options,
) -> Result<()> {
    let (has_breaks, shape) = (piece.rows.has_any(*b"\r\n"), columns.shape);
    let is_plain =
        shape.delimiter.is_some() && !has_breaks && marks.are_none() && !layout.has_commas();
    let mut last_unread = None;
    for (index, record) in piece.records.iter_mut().enumerate() {
        if is_plain && record.is_read {
            continue;
        }
        let row = piece.rows.row(record.row);
        // To look for units takes long, and an outage has the same words in every row.
        let is_new = |last: Row<'_>| {
            columns.all().any(|own| last.text(own.source.column) != row.text(own.source.column))
        };
        if !record.is_read
            && last_unread.replace(row).is_none_or(is_new)
            && columns.is_other_header(row)
        {
            let cells = listed(row.texts().filter(|text| !text.trim().is_empty()));
            return Err(Error::SecondHeader { row: piece.row_number(index), cells });
        }
        if has_breaks && row.texts().any(|text| holds_rows(text, shape)) {
            let warning = "a cell in quotation marks seems to hold further rows: \
                is one of the marks a stray one?";
            record.warn(Topic::Quote, warning.into());
        }
        if row.has_unsaved() {
            let warning = "a formula has no saved value: \
                have a spreadsheet calculate the workbook and save it";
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
        marks.apply(row, options, record);
    }
    Ok(())
}

/// Whether a cell has line breaks, and as many delimiters as a row or a line that starts like one.
fn holds_rows(text: &str, shape: Shape) -> bool {
    let Some(Delimiter::Char(delimiter)) = shape.delimiter else { return false };
    let is_whole = text.matches(char::from(delimiter)).count() + 1 >= shape.width;
    let is_row = |line: &str| {
        is_whole
            || line.starts_with(|c: char| c.is_ascii_digit())
                && line.contains(char::from(delimiter))
    };
    text.split(['\n', '\r']).skip(1).any(is_row)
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
