//! What a value becomes when each error bar that it depends on is stepped.
//!
//! Each error bar has four steps: down and up by its whole size, and by a small share of that. The
//! small steps give the slope. The whole steps show whether the slope holds across the error bar.

use std::sync::Arc;

use super::point::{Point, Region};
use crate::error::Error;
use crate::syntax::tree::ErrorBar;

/// The small step's share. The slope's error is its square, while a solver's noise grows as it shrinks.
pub(super) const SMALL: f64 = 0.01;
const SHARES: [f64; 4] = [-1.0, 1.0, -SMALL, SMALL];

/// What one run does to the values that have error bars.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    /// It moves along the error bar of this id, by the share of this index.
    One(u64, usize),
    /// It moves up by every error bar at once.
    All,
}

impl Step {
    /// The share of an error bar by which its value moves.
    pub(crate) fn along(self, bar: &ErrorBar) -> f64 {
        match self {
            Self::One(id, index) if id == bar.id => SHARES[index],
            Self::One(..) => 0.0,
            Self::All => 1.0,
        }
    }
}

/// The steps that a value needs.
#[derive(Clone, Default)]
pub(crate) struct Steps {
    /// In the order of their ids, each once.
    pub(crate) bars: Vec<Arc<ErrorBar>>,
    /// Whether it follows from an optimum, whose place is too rough for the small steps.
    pub(crate) is_rough: bool,
}

impl Steps {
    fn per_bar(&self) -> usize {
        if self.is_rough { 2 } else { SHARES.len() }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Step> {
        let own = |bar: &Arc<ErrorBar>| {
            let id = bar.id;
            (0..self.per_bar()).map(move |index| Step::One(id, index))
        };
        self.bars.iter().flat_map(own).chain((!self.bars.is_empty()).then_some(Step::All))
    }

    /// The spread of a value, from its run with each of the steps in their order.
    pub(crate) fn spread(&self, runs: Vec<Run>) -> Spread {
        if self.bars.is_empty() {
            return Spread::NONE;
        }
        let crosses = runs.chunks(self.per_bar()).take(self.bars.len()).map(crosses).collect();
        let outcomes = runs.into_iter().map(|run| run.outcome).collect();
        Spread(Some(Arc::new(Stepped { steps: self.clone(), outcomes, crosses })))
    }
}

/// Whether a state lies on both sides of the saturation line in the runs of one error bar.
fn crosses(runs: &[Run]) -> bool {
    let differ = |a: &Run, b: &Run| a.regions.iter().zip(&b.regions).any(|(a, b)| a.differs(*b));
    runs.iter().any(|a| runs.iter().any(|b| differ(a, b)))
}

/// A value after a step.
#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    /// Of a number, in SI. It is all that a number keeps, so that a long script stays small.
    Change(f64),
    Point(Point),
    Refused(Box<Error>),
}

/// An outcome, with the regions of the states behind it.
pub(crate) struct Run {
    outcome: Outcome,
    regions: Vec<Region>,
}

impl Run {
    pub(crate) fn new(outcome: Outcome, mut regions: Vec<Region>) -> Self {
        if let Outcome::Point(point) = &outcome {
            regions.push(point.region());
        }
        Self { outcome, regions }
    }
}

/// A value's outcome for each step. An exact value has none.
#[derive(Clone, Default)]
pub(crate) struct Spread(Option<Arc<Stepped>>);

struct Stepped {
    steps: Steps,
    outcomes: Vec<Outcome>,
    /// For each error bar.
    crosses: Vec<bool>,
}

/// The outcomes of one error bar's steps, in the order of [`SHARES`].
pub(super) struct Along<'a> {
    pub(super) bar: &'a Arc<ErrorBar>,
    pub(super) outcomes: &'a [Outcome],
    /// Whether they take a state across the saturation line.
    pub(super) crosses: bool,
}

impl Spread {
    pub(crate) const NONE: Self = Self(None);

    pub(crate) fn steps(&self) -> Option<&Steps> {
        self.0.as_ref().map(|own| &own.steps)
    }

    /// The outcome of a step, unless it leaves the value as it is.
    pub(crate) fn after(&self, step: Step) -> Option<&Outcome> {
        let Stepped { steps, outcomes, .. } = self.0.as_deref()?;
        let Step::One(id, index) = step else { return outcomes.last() };
        let bar = steps.bars.binary_search_by_key(&id, |bar| bar.id).ok()?;
        outcomes.chunks(steps.per_bar()).nth(bar)?.get(index)
    }

    pub(super) fn each(&self) -> impl Iterator<Item = Along<'_>> {
        self.0.iter().flat_map(|own| {
            let runs = own.outcomes.chunks(own.steps.per_bar()).zip(&own.crosses);
            let bars = own.steps.bars.iter().zip(runs);
            bars.map(|(bar, (outcomes, &crosses))| Along { bar, outcomes, crosses })
        })
    }
}
