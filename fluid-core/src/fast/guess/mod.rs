//! The phase of a state and an initial guess at it, for any pair of any model.
//!
//! The two edges of the dome, as functions of one input, tell the phase. That phase's grid then has
//! a patch of polynomials for the state, or else an anchor nearby, or else the search starts from
//! the edge. Each piece of these tables is made when it is first needed, from its own bounds alone,
//! so no answer depends on earlier queries.

mod anchor;
mod axis;
mod cells;
mod edge;
mod estimate;
mod lookup;
mod non_monotonic;
mod pair;
mod patch;
mod place;
mod start;

pub(super) use pair::PairGuesses;
pub use start::Estimate;
pub(super) use start::{Guide, Start};

use super::quality::QualityLines;
use crate::Variable::{self, Quality};
use crate::equation::Point;
use crate::lazy::Lazy;
use crate::solver::Surface;

const VARIABLES: usize = Quality as usize + 1;

/// One model's tables of initial guesses.
pub struct InitialGuesses {
    pairs: [Lazy<Option<Box<PairGuesses>>>; VARIABLES * VARIABLES],
    with_quality: [Lazy<Option<Box<QualityLines>>>; VARIABLES],
}

impl InitialGuesses {
    /// Tables that hold nothing yet.
    pub const fn empty() -> Self {
        Self { pairs: [const { Lazy::new() }; _], with_quality: [const { Lazy::new() }; _] }
    }

    /// The table for a quality with v, h, s or u.
    pub(super) fn with_quality(
        &self,
        model: &dyn Surface,
        variable: Variable,
    ) -> Option<&QualityLines> {
        let lines = self.with_quality.get(variable as usize)?;
        lines.get_or_build(|| QualityLines::new(model, variable)).as_deref()
    }

    /// The tables of a pair of basic variables, or None if it has no fast path.
    #[inline]
    pub(super) fn of(
        &self,
        model: &dyn Surface,
        pair: [Variable; 2],
        critical: impl FnOnce() -> Point,
    ) -> Option<&PairGuesses> {
        let tables = self.pairs.chunks(VARIABLES).nth(pair[0] as usize)?.get(pair[1] as usize)?;
        tables.get_or_build(|| PairGuesses::new(model, pair, &critical()).map(Box::new)).as_deref()
    }
}
