//! What becomes of a row: its values, its warnings and its error.

use std::ops::Range;

use fluid_core::PhaseKind;

use super::sheet::Rows;
use crate::refusal::Caveat;
use crate::render::json::Object;

/// Some rows of a file, and a record for each of their cases. A query has one case for a row, and
/// a script one for each combination of its swept values.
#[derive(Default)]
pub(crate) struct Piece {
    pub(crate) rows: Rows,
    /// Those that each row is run with.
    pub(crate) cases: Range<usize>,
    /// The index of the first record, in the whole output.
    pub(super) start: usize,
    pub(crate) records: Vec<Record>,
    /// For each added column, a value for each record, in SI. NaN stands for no value.
    pub(crate) values: Vec<Vec<f64>>,
}

#[derive(Clone, Default)]
pub(crate) struct Record {
    /// Its place in the piece.
    pub(crate) row: usize,
    /// Whether its inputs could be read, and are to be computed.
    pub(crate) is_read: bool,
    /// Whether each is a number that the output can have as it stands.
    pub(super) is_plain: bool,
    /// The row's own barometer, in Pa.
    pub(crate) atmosphere: Option<f64>,
    /// In seconds, if the output needs it.
    pub(super) time: Option<f64>,
    /// Of a state about which there is no more to say.
    pub(super) phase: Option<PhaseKind>,
    /// Most rows have none.
    pub(super) remarks: Option<Box<Remarks>>,
}

#[derive(Clone, Default)]
pub(super) struct Remarks {
    pub(super) phase: String,
    pub(super) warnings: Vec<(Topic, String)>,
    /// Why the row is a bad one.
    pub(super) error: Option<String>,
    /// Whether it has values that a `require`, or the file, forbids.
    pub(super) is_ruled_out: bool,
    /// A state as JSON has it, with the model's warnings.
    pub(super) state: Option<Object>,
}

/// What a warning is about. The summary gives the first of each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Topic {
    Column(usize),
    Total,
    Formula,
    Quote,
    Note,
    Quality,
    Earlier,
    /// This and the next are the model's or the script's own.
    Answer,
    Caveat(Caveat),
}

impl Record {
    pub(crate) fn warn(&mut self, topic: Topic, warning: String) {
        self.remarks.get_or_insert_default().warnings.push((topic, warning));
    }

    /// Adds a warning of the model or the script.
    pub(crate) fn warn_of_answer(&mut self, warning: String) {
        self.warn(Caveat::of(&warning).map_or(Topic::Answer, Topic::Caveat), warning);
    }

    /// Of several errors, the first is kept.
    pub(crate) fn fail(&mut self, error: String) {
        self.remarks.get_or_insert_default().error.get_or_insert(error);
    }

    /// Marks a row that cannot be read.
    pub(super) fn refuse(&mut self, error: String) {
        self.is_read = false;
        self.fail(error);
    }

    /// Marks a row whose values are to stay out of charts too.
    pub(crate) fn rule_out(&mut self, error: String) {
        self.fail(error);
        self.remarks.get_or_insert_default().is_ruled_out = true;
    }

    pub(super) fn error(&self) -> Option<&str> {
        self.remarks.as_ref()?.error.as_deref()
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = &(Topic, String)> {
        self.remarks.iter().flat_map(|remarks| &remarks.warnings)
    }
}

impl Piece {
    /// Which of the file's rows a record is of, counted from 1.
    pub(super) fn row_number(&self, record: usize) -> usize {
        (self.start + record) / self.cases.len() + 1
    }

    /// A record's value in each added column.
    pub(super) fn values_of(&self, record: usize) -> impl Iterator<Item = Option<f64>> {
        self.values.iter().map(move |values| Some(values[record]).filter(|value| !value.is_nan()))
    }
}
