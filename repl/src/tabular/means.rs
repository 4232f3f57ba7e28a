//! `--every`: the mean of each result over the good rows of each period.

use super::columns::Clock;
use super::record::{Piece, Record, Topic};
use super::sheet::CellKind;
use super::sheet::time::{MONDAY, spelled};
use super::write::{Added, Role};

/// Holds one period at a time, so memory stays flat. A log may run forward or backward.
pub(super) struct Means<'a> {
    period: f64,
    clock: &'a Clock,
    /// The last is the count.
    added: &'a [Added],
    /// When the present period starts.
    start: Option<f64>,
    /// One for each case of a row.
    sums: Vec<Sum>,
    /// The time of the last row.
    last: Option<f64>,
    /// Set once the rows are out of order.
    pub(super) warning: Option<String>,
}

#[derive(Clone, Default)]
struct Sum {
    values: Vec<f64>,
    good: usize,
    bad: usize,
    /// Of the good rows: the first of each caveat, and the first other one.
    warnings: Vec<(Topic, String)>,
    /// The first of a bad row.
    error: Option<String>,
}

impl<'a> Means<'a> {
    pub(super) fn new(period: f64, clock: &'a Clock, added: &'a [Added]) -> Self {
        Self { period, clock, added, start: None, sums: vec![], last: None, warning: None }
    }

    /// Takes the next rows, and gives a row for each period that they end.
    pub(super) fn add(&mut self, piece: &Piece) -> Piece {
        let mut means = self.nothing();
        for (index, record) in piece.records.iter().enumerate() {
            let Some(time) = record.time else { continue };
            let origin = if self.clock.has_dates() { MONDAY } else { 0.0 };
            let start = origin + ((time - origin) / self.period).floor() * self.period;
            let last = self.last.replace(time).filter(|&last| last != time);
            let turns = last.is_some_and(|last| self.clock.is_rising != (time > last));
            if turns && self.warning.is_none() {
                let row = piece.row_number(index);
                self.warning = Some(format!(
                    "the time is out of order in row {row}, so a period may have several rows"
                ));
            }
            // The hour comes again when summer time ends, and the day when times have no date.
            if self.start != Some(start)
                || turns && (self.period <= 3600.0 || !self.clock.has_dates())
            {
                self.close(&mut means);
            }
            self.start = Some(start);
            let case = piece.cases.start + index % piece.cases.len();
            if self.sums.len() <= case {
                self.sums.resize(
                    case + 1,
                    Sum { values: vec![0.0; piece.values.len()], ..Sum::default() },
                );
            }
            self.sums[case].add(
                record,
                piece.values.iter().map(|values| values[index]),
                self.added,
            );
        }
        means
    }

    /// The row of the last period.
    pub(super) fn finish(&mut self) -> Piece {
        let mut means = self.nothing();
        self.close(&mut means);
        means
    }

    fn nothing(&self) -> Piece {
        Piece { values: vec![vec![]; self.added.len()], ..Piece::default() }
    }

    fn close(&mut self, means: &mut Piece) {
        let Some(start) = self.start else { return };
        let row = means.rows.len();
        means.rows.push_cell(&spelled(start, self.period, self.clock.has_dates()), CellKind::Date);
        means.rows.end_row();
        for Sum { values, good, bad, warnings, error } in self.sums.drain(..) {
            let mut record = Record { row, time: Some(start), ..Record::default() };
            warnings.into_iter().for_each(|(topic, warning)| record.warn(topic, warning));
            match error {
                Some(error) if good == 0 => record.fail(format!("no good row, first: {error}")),
                Some(error) => record.warn(
                    Topic::Answer,
                    format!("{bad} of {} rows left out, first: {error}", good + bad),
                ),
                None => {}
            }
            means.records.push(record);
            let sums = values.into_iter().chain([good as f64]).zip(self.added);
            for ((sum, added), column) in sums.zip(&mut means.values) {
                // An instrument's error is the same in each row, so a mean is no surer than they are.
                let is_mean = added.is_result() || added.role == Role::PlusMinus;
                column.push(if is_mean { sum / good as f64 } else { sum });
            }
        }
    }
}

impl Sum {
    /// A result that a good row lacks, as x may, has no mean: NaN spreads to the sum.
    fn add(&mut self, record: &Record, values: impl Iterator<Item = f64>, added: &[Added]) {
        let is_good = record.is_read && record.error().is_none();
        for ((sum, value), added) in self.values.iter_mut().zip(values).zip(added) {
            match added.role {
                Role::Swept { .. } => *sum = value,
                _ if is_good => *sum += value,
                _ => {}
            }
        }
        if let Some(error) = record.error() {
            self.bad += 1;
            self.error.get_or_insert_with(|| error.into());
        } else if is_good {
            self.good += 1;
            for (topic, warning) in record.warnings() {
                let topic = Topic::Answer.max(*topic);
                if self.warnings.iter().all(|(known, _)| *known != topic) {
                    self.warnings.push((topic, warning.clone()));
                }
            }
        }
    }
}
