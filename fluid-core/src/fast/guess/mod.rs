//! The phase of a state and an initial guess at it, for any pair of any model.
//!
//! The two edges of the dome, as functions of one input, tell the phase. A liquid starts from its
//! edge, and any other state from a solved one in the same cell of a coarse grid. Each piece of
//! these tables is made when it is first needed, from its own bounds alone, so no answer depends
//! on earlier queries.

mod axis;
mod edge;
mod grid;
mod non_monotonic;

use axis::Axis;
use edge::Edge;
use grid::Grid;
use non_monotonic::NonMonotonicRanges;

use crate::Side;
use crate::Variable::{
    self, Density, Enthalpy, Entropy, InternalEnergy, Pressure, Quality, Temperature, Volume,
};
use crate::equation::{Point, Range};
use crate::lazy::Lazy;
use crate::number::Real;
use crate::solver::Surface;

/// Roughly where a state lies, in SI units.
#[derive(Clone, Copy)]
pub struct Estimate {
    /// The side of the saturation line. None inside the dome, where only T is estimated.
    pub side: Option<Side>,
    /// The temperature.
    pub t: f64,
    /// The logarithm of the pressure.
    pub ln_p: f64,
    /// The logarithm of the density.
    pub ln_density: f64,
}

impl Estimate {
    pub(super) fn at(point: &Point, side: Option<Side>) -> Self {
        let [ln_p, ln_density] = [Pressure, Density].map(|variable| point.value(variable).ln());
        Self { side, t: point.value(Temperature), ln_p, ln_density }
    }

    fn wet(t: f64) -> Self {
        Self { side: None, t, ln_p: f64::NAN, ln_density: f64::NAN }
    }
}

const VARIABLES: usize = Quality as usize + 1;

/// One model's tables of initial guesses.
pub struct InitialGuesses([Lazy<Option<Box<PairGuesses>>>; VARIABLES * VARIABLES]);

impl InitialGuesses {
    /// Tables that hold nothing yet.
    pub const fn empty() -> Self {
        Self([const { Lazy::new() }; _])
    }

    /// The tables of a pair of basic variables, or None if it has no fast path.
    #[inline]
    pub(super) fn of(
        &self,
        model: &dyn Surface,
        pair: [Variable; 2],
        critical: impl FnOnce() -> Point,
    ) -> Option<&PairGuesses> {
        let tables = self.0.chunks(VARIABLES).nth(pair[0] as usize)?.get(pair[1] as usize)?;
        tables.get_or_build(|| PairGuesses::new(model, pair, &critical()).map(Box::new)).as_deref()
    }
}

/// What two inputs are expected to fit.
pub(super) enum RootCount {
    /// One state at most, which is near this.
    One(Estimate),
    /// Surely more than one state.
    Several,
    Unknown,
}

/// Where a state lies against the dome.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// Inside, on a line of the held input that meets this edge.
    Inside(Side),
    /// Beyond this edge.
    Outside(Side),
    /// On a line that meets neither edge.
    Above,
}

impl Place {
    /// From the [gaps](Edge::gap) to the liquid's edge and the vapor's. None on the very edge.
    #[inline(always)]
    fn new([liquid, vapor]: [f64; 2]) -> Option<Self> {
        match () {
            () if vapor > 0.0 => Some(Self::Outside(Side::Vapor)),
            () if liquid > 0.0 => Some(Self::Outside(Side::Liquid)),
            () if !(liquid < 0.0 && vapor < 0.0) => None,
            () if liquid.is_finite() => Some(Self::Inside(Side::Liquid)),
            () if vapor.is_finite() => Some(Self::Inside(Side::Vapor)),
            () => Some(Self::Above),
        }
    }

    /// The side whose grid holds the place. None for the dome.
    fn side(self) -> Option<Side> {
        match self {
            Self::Inside(_) => None,
            Self::Outside(side) => Some(side),
            Self::Above => Some(Side::Vapor),
        }
    }
}

/// A state whose gaps to both edges are wider than this is wet beyond doubt, also at a seam.
const SURELY_WET: f64 = 1e-3;

pub(super) struct PairGuesses {
    axes: [Axis; 2],
    /// By [`Side`].
    edges: [Edge; 2],
    /// For the liquid, the vapor with all that is supercritical, and the dome.
    grids: Box<[Grid]>,
    /// None if the pair never fits two states.
    non_monotonic: Option<NonMonotonicRanges>,
    /// The temperatures of the saturation line.
    pub(super) line: Range,
    pub(super) critical_density: f64,
}

impl PairGuesses {
    #[cold]
    fn new(model: &dyn Surface, pair: [Variable; 2], critical: &Point) -> Option<Self> {
        let may_turn = match pair {
            [Pressure, Volume] | [Temperature, Enthalpy | Entropy | InternalEnergy] => true,
            // A line of constant quality turns often, and in a gas h and u say the same.
            [Volume | Enthalpy | Entropy | InternalEnergy, Quality]
            | [Enthalpy, InternalEnergy] => return None,
            // Stability makes the second input rise or fall all along a line of the first.
            _ => false,
        };
        let info = model.info();
        let (_, line) = info.saturation.filter(|_| info.takes(pair[0], pair[1]))?;
        let axes = pair.map(|variable| Axis::new(variable, critical, info.gas_constant));
        let limits = if pair[0] == Pressure {
            info.pressures
        } else {
            Range::new(line.min, info.temperatures.max)
        };
        let edge = |side| Edge::new(model, line, axes, side);
        Some(Self {
            axes,
            edges: [edge(Side::Liquid)?, edge(Side::Vapor)?],
            grids: [Some(Side::Liquid), Some(Side::Vapor), None]
                .map(|side| Grid::new(axes, side))
                .into(),
            non_monotonic: may_turn.then(|| NonMonotonicRanges::new(axes, limits, critical)),
            line,
            critical_density: critical.value(Density),
        })
    }

    /// The inputs as the tables take them.
    #[inline(always)]
    pub(super) fn keys<R: Real>(&self, [a, b]: [R; 2]) -> [R; 2] {
        [self.axes[0].key(a), self.axes[1].key(b)]
    }

    /// The [gaps](Edge::gap) to the liquid's edge and the vapor's.
    #[inline(always)]
    pub(super) fn gaps(&self, model: &dyn Surface, keys: [f64; 2]) -> [f64; 2] {
        [self.edges[0].gap(model, keys), self.edges[1].gap(model, keys)]
    }

    /// What inputs with these keys and gaps are expected to fit.
    #[inline]
    pub(super) fn root_count(
        &self,
        model: &dyn Surface,
        keys: [f64; 2],
        gaps: [f64; 2],
    ) -> RootCount {
        let Some(place) = Place::new(gaps).filter(|_| (keys[0] + keys[1]).is_finite()) else {
            return RootCount::Unknown;
        };
        match self.non_monotonic.as_ref().map(|ranges| ranges.at(model, keys[0])) {
            Some(Some(strip)) if !strip.has_one_root(keys[1]) => {
                let is_wet = place.side().is_none() && gaps[0].max(gaps[1]) < -SURELY_WET;
                if is_wet && strip.has_more_roots(keys[1]) {
                    RootCount::Several
                } else {
                    RootCount::Unknown
                }
            }
            Some(None) => RootCount::Unknown,
            _ => self.estimate(model, keys, place).map_or(RootCount::Unknown, RootCount::One),
        }
    }

    /// For inputs that fit a wet state, and perhaps a liquid, and no more: an estimate of each.
    /// Compressed water has the T and h of wet steam.
    pub(super) fn twins(&self, model: &dyn Surface, inputs: [f64; 2]) -> Option<[Estimate; 2]> {
        let keys = self.keys(inputs);
        let strip = self.non_monotonic.as_ref()?.at(model, keys[0])?;
        let is_wet = Place::new(self.gaps(model, keys))?.side().is_none();
        if !(is_wet && strip.has_one_more_root(keys[1])) {
            return None;
        }
        let saturated = self.edges[Side::Liquid as usize].crossing(model, keys)?.estimate();
        Some([Estimate::wet(saturated.t), strip.past_turn().unwrap_or(saturated)])
    }

    #[inline(always)]
    fn estimate(&self, model: &dyn Surface, keys: [f64; 2], place: Place) -> Option<Estimate> {
        let first = self.axes[0].variable;
        let edge = |side: Side| self.edges[side as usize].crossing(model, keys);
        match place {
            Place::Inside(side) if first <= Temperature => {
                return Some(Estimate::wet(edge(side)?.t()));
            }
            // Pressure does little to a liquid, so the saturated one is a good start.
            Place::Outside(Side::Liquid)
                if first != Pressure || self.axes[1].variable == Temperature =>
            {
                return Some(edge(Side::Liquid)?.estimate());
            }
            _ => {}
        }
        let side = place.side();
        let is_on_side = |keys| Place::new(self.gaps(model, keys)).map(Place::side) == Some(side);
        let grid = &self.grids[side.map_or(2, |side| side as usize)];
        match (place, grid.estimate(model, keys, &is_on_side)) {
            // On the way into the dome T falls.
            (Place::Inside(side), near) => {
                let hottest = edge(side)?.t();
                Some(Estimate::wet(near.map_or(hottest, |near| near.t.min(hottest))))
            }
            (Place::Outside(_), Some(near)) => Some(Estimate { side, ..near }),
            (Place::Outside(side), None) => Some(edge(side)?.estimate()),
            (Place::Above, near) => near.or_else(|| self.dilute(model, keys[0])),
        }
    }

    /// A thin gas on an isotherm above the dome. Its h and u lie in so narrow a band that a cell
    /// of the grid may find no state.
    fn dilute(&self, model: &dyn Surface, key: f64) -> Option<Estimate> {
        let t = self.axes[0].value(key);
        let ln_density = (1e-3 * self.critical_density).ln();
        let ln_p = ln_density + (model.info().gas_constant * t).ln();
        let estimate = Estimate { side: Some(Side::Vapor), t, ln_p, ln_density };
        (self.axes[0].variable == Temperature).then_some(estimate)
    }
}
