//! The general fast path: one route for nearly every pair, which is chosen at run time.

use super::guess::{PairGuesses, RootCount};
use super::newton::{refine_by, refine_wet};
use super::{Block, Estimate, Guess, InitialGuesses, Route, Zone};
use crate::Variable::{
    self, Density, Enthalpy, Entropy, InternalEnergy, Pressure, Temperature, Volume,
};
use crate::batch::plain;
use crate::equation::{Equations, Point};
use crate::number::Real;
use crate::solver::{LEAST_SENSITIVITY, Surface, solve};
use crate::{Error, Phase, Query, Result, Side, State};

/// A model whose range is made of regions, each with one potential or with a mixture of two
/// phases. It has both saturated phases up to its critical point.
pub trait Regions: Surface + Equations + Sized {
    /// The model's regions.
    type Region: Zone;

    /// Where the model keeps its initial guesses.
    fn initial_guesses(&self) -> &InitialGuesses;

    /// The critical point.
    fn critical(&self) -> Point;

    /// The region that holds this estimate of a state.
    fn region(&self, estimate: &Estimate) -> Self::Region;

    /// What the potential of a one-phase region takes beside T: pressure or density.
    fn coordinate(region: Self::Region) -> Variable;

    /// The point of a one-phase region at its [coordinate](Self::coordinate) and T.
    fn potential<R: Real>(&self, region: Self::Region, coordinate: R, t: R) -> Point<R>;

    /// The liquid and the vapor of a wet region at `t`, and the slope dp/dT of the saturation
    /// line. NaN where the region has none.
    fn saturated<R: Real>(&self, region: Self::Region, t: R) -> ([Point<R>; 2], R);

    /// The lanes in which a point of `region` is stable and within that region.
    fn holds<R: Real>(&self, region: Self::Region, point: &Point<R>) -> R::Mask;

    /// As [`Route::review`], for an answer to this pair.
    #[inline(always)]
    fn review(
        &self,
        region: Self::Region,
        pair: [Variable; 2],
        answer: [f64; 3],
    ) -> Option<&'static [&'static str]> {
        let _ = (region, pair, answer);
        Some(&[])
    }

    /// The state that fits `query`, by the general route or else by the general solver.
    #[inline]
    fn solve_any(&self, query: &Query) -> Result<State> {
        match General::new(self, plain(query)) {
            Some(route) => route.find(query),
            None => solve(self, query),
        }
    }

    /// As [`solve_any`](Self::solve_any), for each point of a block.
    #[inline(never)]
    fn solve_any_block(&self, block: &mut Block<'_>) {
        match General::new(self, block.plain()) {
            Some(route) => block.solve_by(self, &route),
            None => block.solve_singly(self),
        }
    }
}

/// A step of Newton's method changes a liquid's volume by at most this share.
const LIQUID_STEP: f64 = 0.2;
/// Nearer to the critical temperature than this share, a mixture is left to the general solver.
const NEAR_CRITICAL: f64 = 1e-5;

struct General<'a, M> {
    model: &'a M,
    pair: [Variable; 2],
    guesses: &'a PairGuesses,
    /// Set in the search for one of two states, which starts here or fails.
    twin: Option<&'a Estimate>,
}

impl<'a, M: Regions> General<'a, M> {
    #[inline]
    fn new(model: &'a M, pair: Option<[Variable; 2]>) -> Option<Self> {
        let pair = pair?;
        let guesses = model.initial_guesses().of(model, pair, || model.critical())?;
        Some(Self { model, pair, guesses, twin: None })
    }

    #[inline(never)]
    fn find(&self, query: &Query) -> Result<State> {
        self.state(self.model, query)
    }

    /// Both states, if the inputs fit just a wet state and a liquid.
    fn twins(&self, query: &Query) -> Option<[State; 2]> {
        let [a, b] = query.basic_inputs();
        let [wet, liquid] = self.guesses.twins(self.model, [a.1, b.1])?;
        let any_phase = Query::new(a, b).ok()?;
        let find = |twin| General { twin: Some(twin), ..*self }.find(&any_phase).ok();
        let liquid = find(&liquid).filter(|state| state.phase() == Phase::Liquid)?;
        Some([find(&wet)?, liquid])
    }

    /// The label of the estimate's region, the logarithm of that region's coordinate, and T.
    #[inline(always)]
    fn start(&self, estimate: &Estimate) -> [f64; 3] {
        let region = self.model.region(estimate);
        let is_gibbs = M::coordinate(region) == Pressure;
        [region.label(0.0), if is_gibbs { estimate.ln_p } else { estimate.ln_density }, estimate.t]
    }

    #[inline(always)]
    fn one_phase<R: Real>(
        &self,
        (region, side): (M::Region, Side),
        inputs: [(Variable, R); 2],
        [ln_coordinate, t]: [R; 2],
    ) -> (Point<R>, R::Mask) {
        let coordinate = match (M::coordinate(region), inputs) {
            (Pressure, [(Pressure, p), _]) => p,
            (Density, [(Volume, v), _] | [_, (Volume, v)]) => v.recip(),
            _ => ln_coordinate.exp(),
        };
        let (point, is_found) = refine_by(
            if side == Side::Liquid { LIQUID_STEP } else { f64::MAX },
            [coordinate, t],
            inputs,
            #[inline(always)]
            |coordinate, t| self.model.potential(region, coordinate, t),
        );
        // In a nearly ideal gas T fixes h and u, and in a liquid at low pressure s fixes u.
        if let [(held @ (Temperature | Entropy), _), (other @ (Enthalpy | InternalEnergy), value)] =
            inputs
        {
            let slope = point.derivative(other, Pressure, held) * point.value(Pressure);
            let size = value.abs() + t * self.model.info().gas_constant;
            return (point, is_found & (size * LEAST_SENSITIVITY).is_below(slope.abs()));
        }
        (point, is_found)
    }
}

impl<M: Regions> Route for General<'_, M> {
    type Zone = M::Region;

    const TAKES_VOLUME: bool = true;

    #[inline(always)]
    fn guess_region<R: Real>(&self, inputs: [R; 2]) -> Guess<R> {
        // Every lane takes one stage before any takes the next, so that the processor need not
        // wait at the branch on the phase.
        let [a, b] = self.guesses.keys(inputs);
        let [liquid, vapor] = R::each(
            [a, b],
            #[inline(always)]
            |keys| self.guesses.gaps(self.model, keys),
        );
        let [zone, ln_coordinate, t] = R::each(
            [a, b, liquid, vapor],
            #[inline(always)]
            |[a, b, liquid, vapor]| {
                let root_count = || self.guesses.root_count(self.model, [a, b], [liquid, vapor]);
                match &self.twin.map_or_else(root_count, |twin| RootCount::One(*twin)) {
                    RootCount::One(estimate) => self.start(estimate),
                    RootCount::Several => [Guess::AMBIGUOUS; 3],
                    RootCount::Unknown => [Guess::ELSEWHERE; 3],
                }
            },
        );
        Guess { zone, hints: [ln_coordinate, t, t] }
    }

    #[inline(always)]
    fn solve<R: Real>(
        &self,
        region: M::Region,
        [a, b]: [R; 2],
        [ln_coordinate, t, _]: [R; 3],
    ) -> (Point<R>, R::Mask) {
        let inputs = [(self.pair[0], a), (self.pair[1], b)];
        let t = match inputs {
            [(Temperature, t), _] | [_, (Temperature, t)] => t,
            _ => t,
        };
        let (point, is_found) = match region.side() {
            Some(side) => self.one_phase((region, side), inputs, [ln_coordinate, t]),
            None => {
                let line = self.guesses.line;
                refine_wet(
                    t,
                    [line.min, line.max * (1.0 - NEAR_CRITICAL)],
                    inputs,
                    #[inline(always)]
                    |t| self.model.saturated(region, t),
                )
            }
        };
        let is_whole = point.value(Pressure).above(0.0);
        (point, is_found & is_whole & self.model.holds(region, &point))
    }

    #[inline(always)]
    fn review(&self, region: M::Region, answer: [f64; 3]) -> Option<&'static [&'static str]> {
        self.model.review(region, self.pair, answer)
    }

    #[inline(never)]
    fn after_miss(&self, model: &impl Surface, query: &Query) -> Result<State> {
        if self.twin.is_some() {
            return Err(Error::NoConvergence);
        }
        match self.twins(query) {
            Some(mut twins) if twins.iter().any(|twin| query.admits(twin.phase())) => {
                query.choose(&mut twins)
            }
            _ => solve(model, query),
        }
    }

    #[cold]
    fn guess_again(&self, region: M::Region, answer: &Point) -> Option<Guess<f64>> {
        let is_dense = answer.value(Density) > self.guesses.critical_density;
        let side = region.side().map(|_| if is_dense { Side::Liquid } else { Side::Vapor });
        let [zone, ln_coordinate, t] = self.start(&Estimate::at(answer, side));
        (zone != region.label(0.0)).then_some(Guess { zone, hints: [ln_coordinate, t, t] })
    }
}
