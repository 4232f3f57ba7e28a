//! How one file writes its numbers, and the reading of a cell by that.

use std::borrow::Cow;

use super::rows::{Cell, CellKind};
use super::text::Delimiter;
use crate::numeral::{Mark, Numeral};
use crate::tabular::error::{Error, Result, brief};

/// The decimal mark to assume in `1.234` and in `1,234`, each of which can be read in two ways.
#[derive(Clone, Copy)]
pub(crate) struct Notation {
    pub(in crate::tabular) with_point: Option<Mark>,
    pub(in crate::tabular) with_comma: Option<Mark>,
    trust: Trust,
}

/// Which readings of a number such as `1.234` need no warning.
#[derive(Clone, Copy, PartialEq)]
enum Trust {
    Nothing,
    /// As a decimal, but not as thousands.
    Decimals,
    /// The user has named the decimal mark.
    All,
}

/// What a cell holds.
pub(crate) struct Reading<'a> {
    pub(crate) number: f64,
    /// The cell's own unit. Most have none.
    pub(crate) unit: Cow<'a, str>,
    /// The number with a decimal point and no other marks.
    pub(crate) plain: Cow<'a, str>,
    /// What was assumed in reading it.
    pub(crate) notice: Option<String>,
}

impl Notation {
    /// The notation that the user names.
    pub(in crate::tabular) fn of(mark: Mark) -> Self {
        Self { with_point: Some(mark), with_comma: Some(mark), trust: Trust::All }
    }

    /// The notation that some cells prove: those to be read or, if they prove nothing, the others.
    ///
    /// Fails if one to be read is a number such as `1,234`, and nothing speaks for either reading.
    pub(super) fn infer<'a>(
        to_read: impl Iterator<Item = Cell<'a>> + Clone,
        others: impl Iterator<Item = Cell<'a>>,
        delimiter: Option<Delimiter>,
    ) -> Result<Self> {
        let has_commas = delimiter == Some(Delimiter::Char(b','));
        let to_read = to_read.filter_map(Cell::numeral);
        let mut proofs: Vec<_> = to_read.clone().filter_map(|numeral| numeral.proof()).collect();
        if proofs.is_empty() {
            let others = others.filter_map(Cell::numeral).filter(|n| n.unit.is_empty());
            // Between commas, a quoted `1,5` in some other column may well be a list.
            let counts = |&mark: &Mark| !has_commas || mark == Mark::Point;
            proofs.extend(others.filter_map(|numeral| numeral.proof()).filter(counts));
        }
        proofs.dedup();
        let (with_point, with_comma) = match proofs[..] {
            [Mark::Comma] if has_commas => (None, Some(Mark::Comma)),
            [mark] => (Some(mark), Some(mark)),
            // Semicolons are at home where a point parts thousands.
            _ => ((delimiter != Some(Delimiter::Char(b';'))).then_some(Mark::Point), None),
        };
        let trust = if proofs.len() == 1 || has_commas { Trust::Decimals } else { Trust::Nothing };
        let notation = Self { with_point, with_comma, trust };
        let mut unread = to_read.filter(|numeral| notation.plain(numeral).is_none());
        unread.find_map(|n| n.doubt()).map_or(Ok(notation), |doubt| Err(Error::Decimal { doubt }))
    }

    /// The file's decimal mark. Where its numbers show none, the one that goes with its delimiter.
    pub(in crate::tabular) fn mark(self) -> Mark {
        self.with_comma.or(self.with_point).unwrap_or(Mark::Comma)
    }

    /// The number with a decimal point and no other marks, unless it is malformed or in doubt.
    pub(in crate::tabular) fn plain(self, numeral: &Numeral<'_>) -> Option<String> {
        match if numeral.has_comma() { self.with_comma } else { self.with_point } {
            Some(mark) => numeral.preferring(mark),
            None if numeral.readings().is_some() => None,
            None => numeral.preferring(Mark::Point),
        }
    }

    /// The cell's number, if it is as Rust writes one and needs no warning.
    #[inline]
    pub(in crate::tabular) fn read_plain(self, cell: Cell<'_>) -> Option<f64> {
        let is_sure = self.with_point == Some(Mark::Point) && self.trust != Trust::Nothing;
        let is_plain = is_sure || cell.kind == CellKind::Number || !cell.text.contains('.');
        cell.text.parse().ok().filter(|number: &f64| is_plain && number.is_finite())
    }

    /// The cell's number, or why it has none.
    pub(crate) fn read(self, cell: Cell<'_>) -> Result<Reading<'_>, String> {
        match self.read_plain(cell) {
            Some(number) => {
                Ok(Reading { number, unit: "".into(), plain: cell.text.into(), notice: None })
            }
            None if cell.kind == CellKind::Number => {
                Self::of(Mark::Point).read_any(cell.text.trim())
            }
            None => self.read_any(cell.text.trim()),
        }
    }

    fn read_any(self, cell: &str) -> Result<Reading<'_>, String> {
        let malformed = || format!("`{}` is not a number", brief(cell));
        // A date or a time starts like a number with a unit.
        let numeral = Numeral::split(cell).filter(|n| !n.unit.starts_with(['-', '/', ':']));
        let numeral = numeral.ok_or_else(malformed)?;
        let plain =
            self.plain(&numeral).ok_or_else(|| numeral.doubt().unwrap_or_else(malformed))?;
        let number = plain.parse().map_err(|_| malformed())?;
        let assumed = match (self.trust, plain.contains('.')) {
            (Trust::All, _) | (Trust::Decimals, true) => None,
            (_, true) => Some("it is read as"),
            (_, false) => Some("the other numbers speak for"),
        };
        let notice = assumed.and_then(|why| Some(format!("{}: {why} {plain}", numeral.doubt()?)));
        Ok(Reading { number, unit: numeral.unit, plain: plain.into(), notice })
    }
}

impl Reading<'_> {
    /// Half a unit of the last digit: how far rounding may have moved the number.
    pub(in crate::tabular) fn rounding(&self) -> f64 {
        let (digits, exponent) = self.plain.split_once(['e', 'E']).unwrap_or((&self.plain, "0"));
        let decimals = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        0.5 * 10_f64.powf(exponent.parse().unwrap_or(0.0) - decimals as f64)
    }
}

impl<'a> Cell<'a> {
    /// The numeral of a cell whose marks are the file's to explain, as those of a workbook's
    /// numbers and dates are not.
    pub(in crate::tabular) fn numeral(self) -> Option<Numeral<'a>> {
        matches!(self.kind, CellKind::Untyped | CellKind::Text)
            .then(|| Numeral::split(self.text))?
    }
}
