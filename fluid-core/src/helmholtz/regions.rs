//! What the general fast path needs of a Helmholtz function.

use super::equilibrium::STEEPNESS;
use super::{Helmholtz, HelmholtzFluid};
use crate::Side;
use crate::Variable::{self, Density, Pressure, Temperature, Volume};
use crate::equation::Point;
use crate::fast::{Branch, Estimate, InitialGuesses, Regions, SATURATED_VOLUME};
use crate::number::Real;
use crate::warning::CLEAR_OF_BOILING;

/// A point that is less [stiff](Point::stiffness) is left to the general solver.
const LEAST_STIFFNESS: f64 = 1e-6;
/// Nearer than this share to a saturated phase, rounding decides the phase.
const MARGIN: f64 = 1e-9;
/// The same for a liquid's volume, of which that share would be several pascals.
const LIQUID_MARGIN: f64 = 2.0 * SATURATED_VOLUME;

impl<H: Helmholtz> Regions for HelmholtzFluid<H> {
    /// Above the critical temperature or pressure, either side serves.
    type Region = Side;

    #[inline]
    fn initial_guesses(&self) -> &InitialGuesses {
        &self.guesses
    }

    fn critical(&self) -> Point {
        self.function.critical_point()
    }

    #[inline(always)]
    fn region(&self, side: Side, _: [Variable; 2], _: &Estimate) -> Side {
        side
    }

    #[inline(always)]
    fn coordinate(_: Side) -> Variable {
        Density
    }

    #[inline(always)]
    fn potential<R: Real>(&self, _: Side, density: R, t: R) -> Point<R> {
        self.function.point(density, t)
    }

    #[inline(always)]
    fn holds<R: Real>(&self, branch: Branch<Side>, _: [Variable; 2], point: &Point<R>) -> R::Mask {
        match branch {
            Branch::Wet => point.value(Temperature).above(0.0),
            _ => (point.value(Pressure).abs() * LEAST_STIFFNESS).is_below(point.bulk_modulus()),
        }
    }

    #[inline(always)]
    fn review(
        &self,
        branch: Branch<Side>,
        (pair, warns_of_boiling): ([Variable; 2], bool),
        answer @ [p, t, v]: [f64; 3],
    ) -> Option<&'static [&'static str]> {
        let (function, equation) = (self.function, &self.function.equation);
        let is_inside = || {
            equation.info().temperatures.contains(t)
                && v * equation.density_bound() > 1.0
                && (equation.pressures(t).contains(p)
                    || equation.cold_vapor(t).is_some_and(|range| range.contains(p)))
        };
        // The general solver warns of this. The first test is quick, and clears most states.
        let is_near_boiling = |line: f64| {
            let band = line * function.critical.t * (STEEPNESS[1] * CLEAR_OF_BOILING);
            warns_of_boiling
                && (p - line).abs() * (t * t) <= band
                && self.at_pressure(p).is_some_and(|at| (t - at.t).abs() <= CLEAR_OF_BOILING)
        };
        let is_right = match branch {
            Branch::Metastable(side) => self.is_metastable(side, pair[0], answer)?,
            _ if !is_inside() => false,
            Branch::Wet => true,
            _ if t >= function.critical.t => !is_near_boiling(function.critical.p),
            Branch::Stable(side) => {
                // Below the triple point, its phases still part the liquid from the vapor.
                let boiling = self.at_temperature(t.max(function.line.min))?;
                let line = boiling.p();
                let [liquid, vapor] = boiling.densities(line);
                // A liquid's density hardly tells its pressure, so the test is on the one given.
                let is_liquid = match pair[0] {
                    Pressure => p > line * (1.0 + MARGIN) && v * liquid < 1.0 + MARGIN,
                    Volume => v * liquid < 1.0 - SATURATED_VOLUME,
                    _ => v * liquid < 1.0 - LIQUID_MARGIN,
                };
                let is_on_side = match side {
                    Side::Liquid => is_liquid,
                    Side::Vapor => {
                        v * vapor > 1.0 + MARGIN || (is_liquid && p >= function.critical.p)
                    }
                };
                is_on_side && !is_near_boiling(line)
            }
        };
        is_right.then(|| equation.warnings(p, t))
    }
}

impl<H: Helmholtz> HelmholtzFluid<H> {
    /// Whether an answer lies between the saturation line and the limit of stability, and within
    /// the model's limits. A supercooled liquid is left to the general solver.
    #[inline(always)]
    fn is_metastable(&self, side: Side, first: Variable, [p, t, v]: [f64; 3]) -> Option<bool> {
        let info = self.function.equation.info();
        let wider = info.metastable_liquid.filter(|_| side == Side::Liquid);
        let [temperatures, pressures] = wider.unwrap_or([info.temperatures, info.pressures]);
        let boiling = self.at_temperature(t).filter(|_| t > self.function.line.min)?;
        let line = boiling.p();
        let expansion = v * boiling.densities(line)[side as usize];
        let reached = expansion * self.reach(&boiling, side)?;
        let is_between = match side {
            Side::Liquid if first == Pressure => {
                p < line * (1.0 - MARGIN) && expansion > 1.0 - MARGIN && reached < 1.0
            }
            Side::Liquid => expansion > 1.0 + SATURATED_VOLUME && reached < 1.0,
            Side::Vapor => p > line * (1.0 + MARGIN) && expansion < 1.0 && reached > 1.0,
        };
        Some(is_between && temperatures.contains(t) && pressures.contains(p))
    }
}
