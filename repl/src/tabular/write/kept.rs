//! A column of the file that goes to the output. Its cells come back as they were, unless the
//! column is an input, or is plainly numbers or times.

use std::collections::HashMap;

use crate::numeral::{Mark, Numeral};
use crate::tabular::options::{Format, Options};
use crate::tabular::sheet::heading::words;
use crate::tabular::sheet::time::{DAY, Order, Timestamp};
use crate::tabular::sheet::{Cell, CellKind, Notation, Spreadsheet};

/// A spreadsheet keeps no more digits of a number. One that has more may be a serial number.
const MOST_DIGITS: usize = 15;
/// The first words of what loggers write in place of a number.
const GAPS: [&str; 22] = [
    "bad", "n", "na", "nan", "null", "none", "no", "not", "missing", "error", "err", "i",
    "shutdown", "comm", "calc", "scan", "timeout", "offline", "over", "under", "out", "invalid",
];

pub(in crate::tabular) struct Kept {
    pub(in crate::tabular) column: usize,
    pub(in crate::tabular) heading: String,
    pub(super) content: Content,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Text,
    Input,
    /// With decimal points, and with decimal commas that become points.
    Numbers(Mark),
    Times(Option<Order>),
}

impl Content {
    /// Of a column that is no input, as far as the output cares.
    pub(super) fn of(
        sheet: &Spreadsheet<'_>,
        column: usize,
        notation: Notation,
        options: &Options,
    ) -> Self {
        let is_gap = |text: &str| {
            let is_listed = || words(text).first().is_none_or(|first| GAPS.contains(&&**first));
            text.starts_with('#') && !text.contains(char::is_lowercase)
                || !text.contains(char::is_numeric) && is_listed()
                || options.missing.iter().any(|own| own == text)
        };
        // A total's label, and a header that comes again, are not among the data.
        let cells = sheet.first_rows().map(move |row| row.cell(column));
        let cells = cells.filter(|cell| matches!(cell.kind, CellKind::Untyped | CellKind::Text));
        let texts = cells
            .map(|cell| cell.text.trim())
            .filter(|text| !is_gap(text) && !sheet.headings()[column].is_called(text));
        // A column that has both `1.1` and `1.10` tells them apart.
        let are_numbers = |mark| {
            let mut spellings = HashMap::new();
            texts.clone().all(|text| {
                let value = number(text, mark).and_then(|plain| plain.parse::<f64>().ok());
                value.is_some_and(|value| {
                    value.fract() == 0.0
                        || mark == Mark::Comma
                        || *spellings.entry(value.to_bits()).or_insert(text) == text
                })
            })
        };

        // Left as it is, `1.200` would turn from a thousand and more into a decimal.
        let has_commas = notation.with_comma == Some(Mark::Comma)
            && (notation.with_point == Some(Mark::Comma)
                || texts.clone().any(|text| text.contains(',')));
        if has_commas && are_numbers(Mark::Comma) {
            return Self::Numbers(Mark::Comma);
        } else if options.format != Format::Workbook {
            return Self::Text;
        }
        let is_sure = |text| Numeral::split(text).is_some_and(|own| own.readings().is_none());
        if are_numbers(Mark::Point)
            && (notation.with_point == Some(Mark::Point) || texts.clone().all(is_sure))
        {
            return Self::Numbers(Mark::Point);
        }
        if texts.clone().next().and_then(Timestamp::guess).is_none() {
            return Self::Text;
        }
        let order = options.dates.or_else(|| Order::infer(texts.clone()));
        // `1:10` may be a ratio, and `1.2.24` a version.
        let is_telling = |text: &str| text.len() >= if text.contains(':') { 5 } else { 8 };
        match texts.clone().all(|text| time(text, order).is_some()) && texts.clone().any(is_telling)
        {
            true => Self::Times(order),
            false => Self::Text,
        }
    }
}

impl Kept {
    /// A cell with a decimal point and no other marks, if it is a number that is not so already.
    pub(super) fn rewritten(&self, cell: Cell<'_>, notation: Notation) -> Option<String> {
        match self.content {
            Content::Input => {
                let reading = notation.read(cell).ok()?;
                let own = cell.text.strip_suffix(&*reading.unit).map(str::trim_end);
                let is_kept = own
                    .is_some_and(|own| own == reading.plain || own.parse() == Ok(reading.number));
                (!is_kept).then(|| [reading.plain, reading.unit].join(" ").trim_end().to_owned())
            }
            Content::Numbers(Mark::Comma) if cell.kind == CellKind::Untyped => {
                number(cell.text.trim(), Mark::Comma)
                    .filter(|_| cell.numeral().is_some_and(|own| own.has_marks()))
            }
            _ => None,
        }
    }

    /// The number that a workbook gets for a cell of CSV, with its format.
    pub(super) fn value(&self, text: &str) -> Option<(f64, &'static str)> {
        let plain = match self.content {
            Content::Text => None,
            Content::Input => Some(text.trim().to_owned()),
            Content::Numbers(_) => number(text.trim(), Mark::Point),
            Content::Times(order) => return time(text, order),
        };
        Some((plain?.parse().ok()?, ""))
    }
}

/// A text that is plainly a number with this decimal mark, written with a point.
///
/// Codes are not: `007`, `12E3`, `+4930123456`, `10.120.130.140`, or more digits than a spreadsheet keeps.
fn number(text: &str, mark: Mark) -> Option<String> {
    let numeral =
        Numeral::split(text).filter(|own| own.unit.is_empty() && !text.starts_with(['\'', '"']))?;
    let plain = numeral.with(mark)?;
    let unsigned = plain.trim_start_matches('-');
    let (digits, exponent) = unsigned.split_once('e').unwrap_or((unsigned, "+"));
    let whole = digits.split('.').next()?;
    let is_code = whole.len() > 1 && whole.starts_with('0')
        || digits == whole
            && (whole.len() > MOST_DIGITS
                || text.starts_with('+')
                || !exponent.starts_with(['+', '-']))
        || text.parse::<std::net::Ipv4Addr>().is_ok();
    (!is_code).then_some(plain)
}

/// A date or a time as a spreadsheet's serial number, with its format. A spreadsheet has no zones.
pub(super) fn time(text: &str, order: Option<Order>) -> Option<(f64, &'static str)> {
    let time = Timestamp::read(text, order).filter(|time| !time.has_zone)?;
    Some((time.instant() / DAY, time.format()))
}
