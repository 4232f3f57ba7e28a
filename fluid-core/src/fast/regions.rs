//! What the general fast path needs of a model.

use super::{Estimate, InitialGuesses, Zone};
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

    /// The region that holds this estimate of a state of one phase.
    fn region(&self, side: Side, estimate: &Estimate) -> Self::Region;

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

/// The zones of the general route.
#[derive(Clone, Copy)]
pub enum Branch<Region> {
    /// The stable states of a region.
    Stable(Region),
    /// Its states past the saturation line.
    Metastable(Region),
    /// The dome.
    Wet,
}

const REGIONS: u8 = 16;
pub(super) const WET: u8 = 2 * REGIONS;
/// This is added to the index of a rough guess. It then shares its vector with its like, and does not
/// hold up those that need only one step.
pub(super) const ROUGH: u8 = 4 * REGIONS;

impl<Region: Zone> Branch<Region> {
    /// None for the dome.
    #[inline(always)]
    pub fn region(self) -> Option<Region> {
        match self {
            Self::Stable(region) | Self::Metastable(region) => Some(region),
            Self::Wet => None,
        }
    }
}

impl<Region: Zone> Zone for Branch<Region> {
    #[inline(always)]
    fn from_index(index: u8) -> Option<Self> {
        let index = index % ROUGH;
        match index {
            ..REGIONS => Region::from_index(index).map(Self::Stable),
            WET => Some(Self::Wet),
            _ => Region::from_index(index - REGIONS).map(Self::Metastable),
        }
    }

    #[inline(always)]
    fn index(self) -> u8 {
        match self {
            Self::Stable(region) => region.index(),
            Self::Metastable(region) => REGIONS + region.index(),
            Self::Wet => WET,
        }
    }

    #[inline(always)]
    fn side(self) -> Option<Side> {
        self.region()?.side()
    }

    #[inline(always)]
    fn is_metastable(self) -> bool {
        matches!(self, Self::Metastable(_))
    }
}

/// A model with one potential has a region on each side.
impl Zone for Side {
    #[inline(always)]
    fn from_index(index: u8) -> Option<Self> {
        [Self::Liquid, Self::Vapor].get(usize::from(index)).copied()
    }

    #[inline(always)]
    fn index(self) -> u8 {
        self as u8
    }

    #[inline(always)]
    fn side(self) -> Option<Side> {
        Some(self)
    }
}
