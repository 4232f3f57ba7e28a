//! What became of a file's rows.

use std::collections::BTreeMap;

use super::error::counted;
use super::record::{Piece, Topic};

/// What to tell the user after the last row.
#[derive(Debug)]
pub struct Summary {
    /// What was assumed, and what the model warned of.
    pub warnings: Vec<String>,
    /// The number of rows, and each column that was read with its unit.
    pub note: String,
    /// How many rows were bad, and why the first one was.
    pub failure: Option<String>,
}

/// The warnings of some rows by their topic, and their errors under `None`.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) rows: usize,
    cases: BTreeMap<Option<Topic>, Cases>,
}

struct Cases {
    count: usize,
    /// Counted from 1.
    first_row: usize,
    first_text: String,
}

impl Tally {
    pub(super) fn of(piece: &Piece) -> Self {
        let mut tally = Self { rows: piece.records.len(), ..Self::default() };
        let remarked = piece.records.iter().enumerate().filter(|(_, own)| own.remarks.is_some());
        for (index, record) in remarked {
            let warnings = record.warnings().map(|(topic, text)| (Some(*topic), &**text));
            let mut remarks: Vec<_> = warnings.chain(record.error().map(|e| (None, e))).collect();
            remarks.dedup_by_key(|(topic, _)| *topic);
            for (topic, text) in remarks {
                let first = || Cases {
                    count: 0,
                    first_row: piece.start + index + 1,
                    first_text: text.into(),
                };
                tally.cases.entry(topic).or_insert_with(first).count += 1;
            }
        }
        tally
    }

    /// Adds the rows that follow these.
    pub(super) fn add(&mut self, next: Self) {
        self.rows += next.rows;
        for (topic, cases) in next.cases {
            self.cases.entry(topic).and_modify(|own| own.count += cases.count).or_insert(cases);
        }
    }

    /// The warnings, and the failure if there is one.
    pub(super) fn messages(mut self) -> (Vec<String>, Option<String>) {
        let rows = counted(self.rows, "row");
        let message = |Cases { count, first_row, first_text }| {
            format!("in {count} of {rows}, first in row {first_row}: {first_text}")
        };
        let failure =
            self.cases.remove(&None).map(|bad| format!("no full answer {}", message(bad)));
        (self.cases.into_values().map(message).collect(), failure)
    }
}
