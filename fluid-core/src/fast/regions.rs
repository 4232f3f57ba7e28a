//! What the general fast path needs of a model.

use super::{Branch, Estimate, InitialGuesses, Zone};
use crate::equation::{Equations, Point};
use crate::number::Real;
use crate::solver::Surface;
use crate::{Side, Variable};

/// A model whose states of one phase lie in regions, each with one potential. It has both
/// saturated phases up to its critical point.
pub trait Regions: Surface + Equations + Sized {
    /// The model's regions. Each has a side, and an index below 16.
    type Region: Zone;

    /// Where the model keeps its initial guesses.
    fn initial_guesses(&self) -> &InitialGuesses;

    /// The critical point.
    fn critical(&self) -> Point;

    /// The region in which to seek a state of one phase, from this pair and this estimate.
    fn region(&self, side: Side, pair: [Variable; 2], estimate: &Estimate) -> Self::Region;

    /// What the potential of a region takes beside T: pressure or density.
    fn coordinate(region: Self::Region) -> Variable;

    /// The point of a region at its [coordinate](Self::coordinate) and T.
    fn potential<R: Real>(&self, region: Self::Region, coordinate: R, t: R) -> Point<R>;

    /// The lanes in which a point that was found from this pair is a state of that branch.
    fn holds<R: Real>(
        &self,
        branch: Branch<Self::Region>,
        pair: [Variable; 2],
        point: &Point<R>,
    ) -> R::Mask;

    /// As [`Route::review`](super::Route::review), for an answer to this pair. If it
    /// `warns_of_boiling`, a state that may need that warning is not right.
    #[inline(always)]
    fn review(
        &self,
        branch: Branch<Self::Region>,
        (pair, warns_of_boiling): ([Variable; 2], bool),
        answer: [f64; 3],
    ) -> Option<&'static [&'static str]> {
        let _ = (branch, pair, warns_of_boiling, answer);
        Some(&[])
    }
}
