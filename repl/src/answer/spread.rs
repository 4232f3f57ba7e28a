//! What a value becomes when the error bars that it depends on are stepped.
//!
//! Each error bar has four steps: down and up by its whole size, and by a small share of that. The
//! small steps give the slope. The whole steps show whether the slope holds across the error bar.
//! Then come some joint steps, which move along all error bars at once, each down or up.

use std::sync::Arc;

use super::point::{Point, Region};
use crate::error::Error;
use crate::syntax::tree::ErrorBar;

/// The small step's share. The slope's error is its square, while a solver's noise grows as it shrinks.
pub(super) const SMALL: f64 = 0.01;
const SHARES: [f64; 4] = [-1.0, 1.0, -SMALL, SMALL];
/// A step for each bit of an error bar's signs, and its opposite.
const JOINT_STEPS: usize = 2 * u8::BITS as usize;

/// What one run does to the values that have error bars.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    /// It moves along the error bar of this id, by the share of this index.
    One(u64, usize),
    Joint(usize),
}

impl Step {
    /// The share of an error bar by which its value moves.
    pub(crate) fn along(self, bar: &ErrorBar) -> f64 {
        match self {
            Self::One(id, index) if id == bar.id => SHARES[index],
            Self::One(..) => 0.0,
            Self::Joint(index) => {
                let signs = usize::from(bar.signs.get().copied().unwrap_or(0));
                SHARES[((signs >> (index / 2)) ^ index) & 1]
            }
        }
    }
}

/// The steps that a value needs.
#[derive(Clone, Default)]
pub(crate) struct Steps {
    /// In the order of their ids, each once.
    pub(crate) bars: Vec<Arc<ErrorBar>>,
    /// Whether it follows from an optimum, whose place is too rough for the small steps, and too
    /// slow for the joint ones.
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
        let joint = if self.bars.len() > 1 && !self.is_rough { JOINT_STEPS } else { 0 };
        self.bars.iter().flat_map(own).chain((0..joint).map(Step::Joint))
    }

    /// The spread of a value, from its run with each of the steps in their order.
    pub(crate) fn spread(&self, runs: Vec<Run>) -> Spread {
        if self.bars.is_empty() {
            return Spread::NONE;
        }
        let (single, joint) = runs.split_at(self.bars.len() * self.per_bar());
        let crosses = |own: &[Run]| own.iter().any(|a| own.iter().any(|b| a.is_across(b)));
        let crosses = single.chunks(self.per_bar()).map(crosses).collect();
        // The last of the single steps is a small one, and so stands for the value itself.
        let is_across = |run: &&Run| single.last().is_some_and(|small| run.is_across(small));
        let joint_crossings = joint.iter().filter(is_across).count();
        let outcomes = runs.into_iter().map(|run| run.outcome).collect();
        Spread(Some(Arc::new(Stepped { steps: self.clone(), outcomes, crosses, joint_crossings })))
    }
}

/// A value after a step.
#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    /// Of a number, in SI. It is all that a number keeps, so that a long script stays small.
    Change(f64),
    Point(Point),
    Refused(Box<Error>),
}

impl Outcome {
    pub(super) fn refusal(&self) -> Option<&Error> {
        if let Self::Refused(error) = self { Some(error) } else { None }
    }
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

    /// Whether one of its states lies across the saturation line from that of another run.
    fn is_across(&self, other: &Self) -> bool {
        self.regions.iter().zip(&other.regions).any(|(own, other)| own.differs(*other))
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
    joint_crossings: usize,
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
        match (step, &steps.bars[..]) {
            (Step::One(id, index), bars) => {
                let bar = bars.binary_search_by_key(&id, |bar| bar.id).ok()?;
                outcomes.chunks(steps.per_bar()).nth(bar)?.get(index)
            }
            (Step::Joint(_), [only]) => outcomes.get(usize::from(step.along(only) > 0.0)),
            (Step::Joint(index), _) => self.joint().get(index),
        }
    }

    pub(super) fn each(&self) -> impl Iterator<Item = Along<'_>> {
        self.0.iter().flat_map(|own| {
            let runs = own.outcomes.chunks(own.steps.per_bar()).zip(&own.crosses);
            let bars = own.steps.bars.iter().zip(runs);
            bars.map(|(bar, (outcomes, &crosses))| Along { bar, outcomes, crosses })
        })
    }

    /// The outcomes of the joint steps.
    pub(super) fn joint(&self) -> &[Outcome] {
        self.0.as_ref().map_or(&[], |own| &own.outcomes[own.crosses.len() * own.steps.per_bar()..])
    }

    /// How many of them take a state across the saturation line.
    pub(super) fn joint_crossings(&self) -> usize {
        self.0.as_ref().map_or(0, |own| own.joint_crossings)
    }
}
