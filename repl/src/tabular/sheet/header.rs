//! Finds the header among the first rows of a file.

use super::heading::Heading;
use super::rows::{Row, Rows};
use super::text::Delimiter;
use crate::numeral::is_value;

/// The header is among so many first rows.
pub(super) const SEARCHED_ROWS: usize = 100;

/// No more cells than these stand above it. Looking for units in prose is slow.
const SEARCHED_CELLS: usize = 2000;

/// What the reader of a sheet looks for. Its header is the first row that has `count` wanted
/// headings above numbers.
#[derive(Clone, Copy)]
pub(crate) struct Sought<'a> {
    /// Takes a column's index and its heading.
    pub(crate) is_wanted: &'a dyn Fn(usize, &Heading) -> bool,
    pub(crate) count: usize,
}

impl Sought<'_> {
    /// What `find` finds with rows under it, or else the first that it finds at all.
    ///
    /// It is asked for what is sought, then for one wanted heading, and then for any heading. So a
    /// caller who misses a column can tell the user which there are.
    pub(super) fn or_less<T>(
        self,
        mut find: impl FnMut(Sought<'_>) -> Option<T>,
        has_rows: impl Fn(&T) -> bool,
    ) -> Option<T> {
        let one = Self { count: 1, ..self };
        let any = Sought { is_wanted: &|_, heading| !heading.text.is_empty(), count: 1 };
        let mut first = None;
        for sought in [self, one, any] {
            match find(sought) {
                Some(found) if has_rows(&found) => return Some(found),
                found => first = first.or(found),
            }
        }
        first
    }
}

/// A row that could be the header.
pub(super) struct Header {
    pub(super) headings: Vec<Heading>,
    /// The rows before the data: titles, the header and its units.
    pub(super) height: usize,
    /// How many of the searched rows fit under it, and have numbers where they are wanted.
    pub(super) good_rows: usize,
    /// How many fit under it at all.
    fitting_rows: usize,
    /// The columns whose headings are wanted.
    pub(super) wanted: Vec<usize>,
    /// How many of those are needed.
    count: usize,
    index: usize,
}

impl Header {
    /// The first candidate with numbers under it, which a title that speaks of pressure has not.
    /// Without numbers, the last.
    pub(super) fn find(
        rows: &Rows,
        delimiter: Option<Delimiter>,
        sought: Sought<'_>,
    ) -> Option<Self> {
        let mut last: Option<Self> = None;
        let mut searched = 0;
        for (index, row) in rows.iter().enumerate() {
            match &last {
                Some(above) if index < above.height => {}
                Some(above) if above.has_values(row) => break,
                _ if searched > SEARCHED_CELLS => {}
                // A header that comes again must not make a title of the rows before it.
                Some(above) if rows.row(above.index).texts().eq(row.texts()) => {}
                _ => {
                    searched += row.width();
                    last = Self::at(rows, index, delimiter, sought).or(last);
                }
            }
        }
        let mut header = last?;
        header
            .index
            .checked_sub(1)
            .into_iter()
            .for_each(|above| group(&mut header.headings, rows.row(above)));
        let under = rows.iter().skip(header.height);
        let fitting = under.filter(|&row| matches(row, header.headings.len(), delimiter));
        let good_rows = fitting.clone().filter(|&row| header.has_values(row)).count();
        Some(Self { good_rows, fitting_rows: fitting.count(), ..header })
    }

    /// Whether a row has numbers under enough of the wanted headings.
    pub(super) fn has_values(&self, row: Row<'_>) -> bool {
        let values = self.wanted.iter().filter(|&&column| is_value(row.text(column)));
        values.take(self.count).count() == self.count
    }

    /// Whether it heads a table. A long one may start with an outage, in which it has no numbers.
    pub(super) fn has_rows(&self) -> bool {
        self.good_rows > 0 || self.headings.len() > 1 && self.fitting_rows > SEARCHED_ROWS / 2
    }

    fn at(
        rows: &Rows,
        index: usize,
        delimiter: Option<Delimiter>,
        sought: Sought<'_>,
    ) -> Option<Self> {
        let row = rows.row(index);
        let mut headings: Vec<_> = row.texts().map(Heading::parse).collect();
        let mut height = index + 1;
        let has_blanks = delimiter.is_some_and(Delimiter::is_blanks);
        let below = rows.iter().nth(height).filter(|below| !has_blanks || below.len() == row.len());
        if let Some(joined) = below.and_then(|below| with_units(&headings, below, sought)) {
            (headings, height) = (joined, height + 1);
        }
        // `12 bar` has the unit of a pressure, but is no heading.
        let is_wanted = |&i: &usize| (sought.is_wanted)(i, &headings[i]) && !is_value(row.text(i));
        let wanted: Vec<_> = (0..headings.len()).filter(is_wanted).collect();
        (wanted.len() >= sought.count).then_some(Self {
            headings,
            height,
            good_rows: 0,
            fitting_rows: 0,
            count: sought.count,
            wanted,
            index,
        })
    }
}

/// Gives each heading the nearest cell of the row above, from its own column leftward, as merged
/// cells leave them. A title is one cell of several words, or has a colon or a number.
fn group(headings: &mut [Heading], above: Row<'_>) {
    let cells: Vec<_> = above.texts().map(str::trim).filter(|text| !text.is_empty()).collect();
    let is_title = matches!(cells[..], [only] if only.contains(' ') || above.len() == 1);
    if !is_title && !cells.iter().any(|text| text.contains(':') || is_value(text)) {
        let mut group = "";
        for (column, heading) in headings.iter_mut().enumerate() {
            group = Some(above.text(column).trim())
                .filter(|own| !own.is_empty() || cells.len() == 1)
                .unwrap_or(group);
            heading.group = group.into();
        }
    }
}

/// The headings joined with the row below, if that is a row of units.
///
/// It has no numbers, and gives a wanted heading its unit. Under a title the header `A,B,C` would
/// pass for that, so it must do so twice, or under a wanted name, or be at least half units.
fn with_units(headings: &[Heading], below: Row<'_>, sought: Sought<'_>) -> Option<Vec<Heading>> {
    if below.texts().any(is_value) {
        return None;
    }
    let joined: Vec<_> = headings.iter().enumerate().map(|(i, h)| h.over(below.text(i))).collect();
    let filled = (0..joined.len()).filter(|&i| !matches!(below.text(i).trim(), "" | "-"));
    let units = filled.clone().filter(|&i| joined[i].known_unit().is_some());
    let wanted: Vec<_> = units.clone().filter(|&i| (sought.is_wanted)(i, &joined[i])).collect();
    let is_proven = match wanted[..] {
        [] => false,
        [only] => (sought.is_wanted)(only, &headings[only]) || 2 * units.count() >= filled.count(),
        _ => true,
    };
    is_proven.then_some(joined)
}

/// Whether a row's cells stand under the headings that they belong to.
pub(super) fn fits(row: Row<'_>, width: usize, delimiter: Option<Delimiter>) -> bool {
    match delimiter {
        // In a workbook a cell stands under its heading, or under none.
        None => true,
        // Blanks leave no trace of an empty cell.
        Some(delimiter) if delimiter.is_blanks() => row.len() == width,
        _ => row.len() <= width || row.width() <= width,
    }
}

/// Whether a row is evidence that the header is its own. One undivided cell under several headings
/// is not: it may have another delimiter.
pub(super) fn matches(row: Row<'_>, width: usize, delimiter: Option<Delimiter>) -> bool {
    delimiter.is_none() || fits(row, width, delimiter) && (row.len() > 1 || width == 1)
}
