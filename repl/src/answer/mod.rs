//! What a line answers, as data. It is the same for every format.

mod budget;
mod first_order;
mod point;
mod spread;
mod wanted;

use fluid_core::{Info, State, Variable};

use crate::refusal::described;
use crate::syntax::Warning;
pub(crate) use crate::syntax::tree::Subject;
use crate::units::{Dimension, Unit, Units};
pub(crate) use budget::Budget;
pub(crate) use point::{Item, Point, Region};
pub(crate) use spread::{Outcome, Run, Spread, Step, Steps};
pub(crate) use wanted::Wanted;

/// An answer, and the reasons for care with its line.
pub(crate) struct Reply {
    pub(crate) answer: Answer,
    pub(crate) warnings: Vec<Warning>,
}

impl From<Answer> for Reply {
    fn from(answer: Answer) -> Self {
        Self { answer, warnings: Vec::new() }
    }
}

impl Reply {
    /// The warnings of the line and of its point, for a caller that does not show the answer.
    pub(crate) fn all_warnings(&self) -> Vec<String> {
        let mut warnings: Vec<_> = self.warnings.iter().map(|w| w.message.clone()).collect();
        if let Answer::Point(Readout { point, view, spread, .. }) = &self.answer {
            warnings.extend(described(&point.warnings(), &view.units));
            warnings.extend(spread.point_warning(point, &[]));
        }
        warnings
    }
}

pub(crate) enum Answer {
    Nothing,
    Number(Number),
    /// Those that `run` was told to show.
    Numbers(Vec<Number>),
    Found(Found),
    /// A number, and what its error bar is made of.
    Budget(Number, Budget),
    Point(Readout),
    /// A query with lists or ranges.
    Table(Series<Solution>),
    /// For each point of a query, a row from every model.
    Comparison(Series<Vec<Solution>>),
    /// The named states.
    States(Vec<(String, State, Spread)>, View),
    /// The fluid in use, which was asked for.
    Fluid(Option<&'static Info>),
    /// The systems of units.
    Systems,
}

/// The result of a search.
pub(crate) struct Found {
    /// Each unknown, and then the objective if there is one.
    pub(crate) numbers: Vec<Number>,
    /// The requirements and the ends of brackets at which an optimum lies.
    pub(crate) limits: Vec<String>,
    /// The other names that have new values.
    pub(crate) followed: Vec<String>,
}

/// The result of a calculation.
#[derive(Clone, Debug)]
pub(crate) struct Number {
    /// The name that it is being given.
    pub(crate) name: Option<String>,
    pub(crate) si: f64,
    pub(crate) dimension: Dimension,
    /// Whether it is a temperature, and not a difference or some other multiple of kelvins.
    pub(crate) is_temperature: bool,
    /// The unit that it was typed or asked for in.
    pub(crate) unit: Option<Unit>,
    /// Whether that unit was asked for, with `in`.
    pub(crate) is_converted: bool,
    /// In SI, unless it is exact. NaN if it is not known.
    pub(crate) plus_minus: Option<f64>,
}

impl Number {
    /// The unit that a system has for it.
    pub(crate) fn unit_in(&self, units: &Units) -> Unit {
        match self.is_temperature {
            true => units.of(Variable::Temperature),
            false => units.for_dimension(self.dimension),
        }
    }
}

/// What to show of a point, and in which units.
#[derive(Clone, Debug)]
pub(crate) struct View {
    /// If empty, the usual properties.
    pub(crate) wanted: Vec<Wanted>,
    /// Those of the chosen system.
    pub(crate) units: Units,
    /// The units of the inputs, which text prefers to the system's.
    pub(crate) typed: Vec<Unit>,
}

impl View {
    /// The units of text and of messages.
    pub(crate) fn text_units(&self) -> Units {
        self.units.clone().preferring(&self.typed)
    }
}

/// One state or saturation point.
pub(crate) struct Readout {
    /// The name that it is being given.
    pub(crate) name: Option<String>,
    pub(crate) point: Point,
    /// The inputs that were typed as numbers, which are shown as typed.
    pub(crate) literals: Vec<(Variable, f64)>,
    pub(crate) view: View,
    pub(crate) spread: Spread,
}

/// The points of a query. Each is solved when it is taken, so a table needs no memory.
pub(crate) struct Series<R> {
    pub(crate) info: &'static Info,
    pub(crate) subject: Subject,
    pub(crate) inputs: Vec<Variable>,
    pub(crate) view: View,
    pub(crate) rows: Box<dyn ExactSizeIterator<Item = R> + Send>,
    pub(crate) has_error_bars: bool,
}

impl<R: Send + 'static> Series<R> {
    /// Keeps only so many first rows.
    pub(crate) fn truncate(&mut self, count: usize) {
        let rows = std::mem::replace(&mut self.rows, Box::new(std::iter::empty()));
        self.rows = Box::new(rows.take(count));
    }
}

/// A model's answer to the values of some inputs, in SI.
pub(crate) struct Solution {
    pub(crate) info: &'static Info,
    pub(crate) values: Vec<f64>,
    pub(crate) point: fluid_core::Result<Point>,
    pub(crate) spread: Spread,
}
