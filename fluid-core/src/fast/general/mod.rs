//! The general fast path: one route for nearly every pair, which is chosen at run time.

mod second;

use super::guess::{Guide, PairGuesses, Start};
use super::newton::{Stride, is_wet, refine_by, refine_wet};
use super::route::zone_of;
use super::{Block, Branch, Estimate, Guess, Regions, Route, Zone};
use crate::Variable::{
    self, Density, Enthalpy, Entropy, InternalEnergy, Pressure, Quality, Temperature, Volume,
};
use crate::batch::plain;
use crate::equation::Point;
use crate::number::Real;
use crate::solver::{LEAST_SENSITIVITY, Surface, solve};
use crate::{Error, PhaseKind, Property, Query, Result, Side, State};

/// The state that fits `query`, by the general route or else by the general solver.
#[inline]
pub fn solve_any(model: &impl Regions, query: &Query) -> Result<State> {
    match General::new(model, plain(query), query.phase()) {
        Some(route) => route.find(query),
        None => along_line(model, query).unwrap_or_else(|| solve(model, query)),
    }
}

/// The answer from a quality with v, h, s or u, if that has a fast path.
#[inline(never)]
fn along_line(model: &impl Regions, query: &Query) -> Option<Result<State>> {
    let [(variable, _), (Quality, _)] = query.basic_inputs() else { return None };
    // A root takes this path too, so that it is the very state that the error lists.
    (variable > Temperature && query.phase().is_none() && model.info().takes(variable, Quality))
        .then_some(())?;
    let lines = model.initial_guesses().with_quality(model, variable)?;
    lines.solve(model, &|t| model.saturated((Temperature, t)), query)
}

/// As [`solve_any`], for each open point of a block.
#[inline(never)]
pub fn solve_any_block(model: &impl Regions, block: &mut Block<'_>) {
    if let Some(route) = General::new(model, block.plain(), block.phase) {
        let takes_edges = block.wanted.iter().all(|&property| is_of_dome(property));
        block.solve_by(model, &General { takes_edges, ..route });
    }
    block.solve_singly(model);
}

/// Whether a saturated phase has this property from the dome, as a mixture has. Its cp is its own.
fn is_of_dome(property: Property) -> bool {
    match property {
        Property::Variable(_) => true,
        Property::Derivative(_, by, at) => property.is_of_point() && by.max(at) == Quality,
        _ => property.sides() != [None; 2],
    }
}

/// A step of Newton's method changes a liquid's volume by at most this share.
const LIQUID_STEP: f64 = 0.2;
/// Newton's method keeps a mixture this share below the critical temperature, where the saturation
/// line still has a fit.
const NEAR_CRITICAL: f64 = 1e-4;

struct General<'a, M> {
    model: &'a M,
    pair: [Variable; 2],
    phase: Option<PhaseKind>,
    guesses: &'a PairGuesses,
    /// Whether a given quality may be 0 or 1.
    takes_edges: bool,
    /// Set in a second search, which starts here or fails.
    start: Option<&'a Estimate>,
}

impl<'a, M: Regions> General<'a, M> {
    #[inline]
    fn new(model: &'a M, pair: Option<[Variable; 2]>, phase: Option<PhaseKind>) -> Option<Self> {
        let pair = pair?;
        let guesses = model.initial_guesses().of(model, pair, || model.critical())?;
        Some(Self { model, pair, phase, guesses, takes_edges: false, start: None })
    }

    #[inline(never)]
    fn find(&self, query: &Query) -> Result<State> {
        self.state(self.model, query)
    }

    /// Whether a region's first hint is the pressure itself, which in a liquid may pass through
    /// zero. Any other is the logarithm of the region's coordinate.
    #[inline(always)]
    fn is_linear(region: M::Region) -> bool {
        M::coordinate(region) == Pressure && region.side() == Some(Side::Liquid)
    }

    /// Newton's method on a branch, and the lanes in which it converged.
    #[inline(always)]
    fn refine<R: Real>(
        &self,
        branch: Branch<M::Region>,
        [a, b]: [R; 2],
        [hint, t]: [R; 2],
    ) -> (Point<R>, R::Mask) {
        let inputs = [(self.pair[0], a), (self.pair[1], b)];
        let Some(region) = branch.region() else {
            let line = self.guesses.line;
            return refine_wet(
                t,
                [line.min, line.max * (1.0 - NEAR_CRITICAL)],
                inputs,
                #[inline(always)]
                |given| self.model.saturated(given),
            );
        };
        let t = match inputs {
            [(Temperature, t), _] | [_, (Temperature, t)] => t,
            _ => t,
        };
        let coordinate = match (M::coordinate(region), inputs) {
            (Pressure, [(Pressure, p), _]) => p,
            (Density, [(Volume, v), _] | [_, (Volume, v)]) => v.recip(),
            _ if Self::is_linear(region) => hint,
            _ => hint.exp(),
        };
        let stride = Stride {
            volume: if region.side() == Some(Side::Liquid) { LIQUID_STEP } else { f64::MAX },
            remainder: if Self::is_linear(region) { f64::MIN } else { Stride::USUAL.remainder },
        };
        refine_by(
            stride,
            [coordinate, t],
            inputs,
            #[inline(always)]
            |coordinate, t| self.model.potential(region, coordinate, t),
        )
    }
}

impl<M: Regions> Guide for General<'_, M> {
    fn model(&self) -> &dyn Surface {
        self.model
    }

    fn start_from(&self, estimate: &Estimate) -> Start {
        let Some(side) = estimate.side else { return Start::wet(estimate.t) };
        let region = self.model.region(side, self.pair, estimate);
        let branch = if estimate.is_metastable {
            Branch::Metastable(region)
        } else {
            Branch::Stable(region)
        };
        let hint = match M::coordinate(region) {
            _ if Self::is_linear(region) => estimate.p,
            Pressure => estimate.p.ln(),
            _ => estimate.ln_density,
        };
        Start {
            label: branch.label(0.0),
            hints: [hint, estimate.t],
            is_linear: Self::is_linear(region),
        }
    }

    fn follow(&self, start: &Start, inputs: [f64; 2]) -> Option<Point> {
        let (point, is_found) = self.refine(zone_of(start.label)?, inputs, start.hints);
        is_found.then_some(point)
    }
}

impl<M: Regions> Route for General<'_, M> {
    type Zone = Branch<M::Region>;

    const TAKES_VOLUME: bool = true;

    #[inline(always)]
    fn guess_region<R: Real>(&self, inputs: [R; 2]) -> Guess<R> {
        let [a, b] = if self.pair[1] == Quality { inputs } else { self.guesses.keys(inputs) };
        Guess { zone: Self::Zone::Wet.label(a), hints: [a, b, inputs[0]] }
    }

    #[inline(always)]
    fn look_up(&self, guess @ Guess { hints: [a, b, first], .. }: Guess<f64>) -> Guess<f64> {
        let (zone, [hint, t]) = match self.start.map(|estimate| self.start_from(estimate)) {
            Some(start) => (start.label, start.hints),
            None if self.pair[1] == Quality => return guess,
            None => self.guesses.look_up(self, self.phase, ([a, b], first)),
        };
        Guess { zone, hints: [hint, t, t] }
    }

    #[inline(always)]
    fn look_up_each(&self, columns: [&mut [f64]; 4]) {
        if self.pair[1] != Quality {
            self.guesses.look_up_each(self, self.phase, columns);
        }
    }

    #[inline(always)]
    fn solve<R: Real>(
        &self,
        branch: Self::Zone,
        inputs: [R; 2],
        [hint, t, _]: [R; 3],
    ) -> (Point<R>, R::Mask) {
        let (point, is_found) = self.refine(branch, inputs, [hint, t]);
        let (p, t) = (point.value(Pressure), point.value(Temperature));
        let is_right = match (branch, self.pair) {
            (Branch::Wet, [_, Quality]) if self.takes_edges => inputs[1].within(0.0, 1.0),
            (Branch::Wet, _) => is_wet(&point, self.pair),
            (Branch::Metastable(_), _) => {
                let [is_dense, is_hot] = self.model.info().is_past_critical(p, t);
                !(is_dense | is_hot)
            }
            // In a nearly ideal gas T fixes h and u, and in a liquid at low pressure s fixes u.
            (_, [held @ (Temperature | Entropy), other @ (Enthalpy | InternalEnergy)]) => {
                let slope = point.derivative(other, Pressure, held) * p;
                let size = inputs[1].abs() + t * self.model.info().gas_constant;
                p.above(0.0) & (size * LEAST_SENSITIVITY).is_below(slope.abs())
            }
            _ => p.above(0.0),
        };
        (point, is_found & is_right & self.model.holds(branch, self.pair, &point))
    }

    #[inline(always)]
    fn review(&self, branch: Self::Zone, answer: [f64; 3]) -> Option<&'static [&'static str]> {
        let warns_of_boiling = self.pair[1] == Temperature && self.phase.is_none();
        self.model.review(branch, (self.pair, warns_of_boiling), answer)
    }

    #[inline(never)]
    fn after_miss(&self, model: &impl Surface, query: &Query) -> Result<State> {
        if self.start.is_some() {
            return Err(Error::NoConvergence);
        } else if let Some(state) = self.at_edge(query) {
            return Ok(state);
        }
        match self.twins(query) {
            Some(mut twins) if twins.iter().any(|twin| query.admits(twin.phase())) => {
                query.choose(&mut twins)
            }
            _ => solve(model, query),
        }
    }

    #[cold]
    fn guess_again(&self, branch: Self::Zone, answer: &Point) -> Option<Guess<f64>> {
        let is_dense = answer.value(Density) > self.guesses.critical_density;
        let side = match branch {
            Branch::Stable(_) if is_dense => Side::Liquid,
            Branch::Stable(_) => Side::Vapor,
            _ => branch.side()?,
        };
        let is_metastable = branch.is_metastable();
        let estimate = Estimate { is_metastable, ..Estimate::at(answer, Some(side)) };
        let Start { label, hints: [hint, t], .. } = self.start_from(&estimate);
        (label != branch.label(0.0)).then_some(Guess { zone: label, hints: [hint, t, t] })
    }
}
