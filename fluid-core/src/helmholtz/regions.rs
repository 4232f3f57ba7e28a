//! What the general fast path needs of a Helmholtz function.

use super::equilibrium::{self, STEEPNESS};
use super::{Helmholtz, HelmholtzFluid};
use crate::Side;
use crate::Variable::{self, Density, Pressure, Temperature};
use crate::equation::Point;
use crate::fast::{Estimate, InitialGuesses, Regions, Zone};
use crate::number::Real;
use crate::warning::CLEAR_OF_BOILING;

/// A point that is less [stiff](Point::stiffness) is left to the general solver.
const LEAST_STIFFNESS: f64 = 1e-6;
/// Nearer than this share to a saturated phase, rounding decides the phase.
const MARGIN: f64 = 1e-9;
/// The same for a liquid's volume, of which that share would be several pascals.
const LIQUID_MARGIN: f64 = 2e-11;

/// The liquid, the vapor, and None for the dome. Above the critical temperature or pressure, either
/// side serves.
type Region = Option<Side>;

impl Zone for Region {
    const ALL: &[Self] = &[Some(Side::Liquid), Some(Side::Vapor), None];

    #[inline(always)]
    fn index(self) -> u8 {
        self.map_or(2, |side| side as u8)
    }

    #[inline(always)]
    fn side(self) -> Option<Side> {
        self
    }
}

impl<H: Helmholtz> Regions for HelmholtzFluid<H> {
    type Region = Region;

    #[inline]
    fn initial_guesses(&self) -> &InitialGuesses {
        &self.guesses
    }

    fn critical(&self) -> Point {
        self.function.critical_point()
    }

    #[inline(always)]
    fn region(&self, estimate: &Estimate) -> Region {
        estimate.side
    }

    #[inline(always)]
    fn coordinate(_: Region) -> Variable {
        Density
    }

    #[inline(always)]
    fn potential<R: Real>(&self, _: Region, density: R, t: R) -> Point<R> {
        self.function.point(density, t)
    }

    #[inline(always)]
    fn saturated<R: Real>(&self, _: Region, t: R) -> ([Point<R>; 2], R) {
        let [dense, light] = R::each([t], |[t]| {
            self.at_temperature(t).map_or([f64::NAN; 2], |boiling| boiling.densities(boiling.p()))
        });
        let vapor = self.function.point(light, t);
        let liquid = self.function.point(dense, t);
        let phases = [equilibrium::at_line_pressure(liquid, vapor.value(Pressure)), vapor];
        (phases, equilibrium::slope(&phases))
    }

    #[inline(always)]
    fn holds<R: Real>(&self, region: Region, point: &Point<R>) -> R::Mask {
        match region {
            None => point.value(Temperature).above(0.0),
            _ => point.stiffness().above(LEAST_STIFFNESS),
        }
    }

    #[inline(always)]
    fn review(
        &self,
        region: Region,
        pair: [Variable; 2],
        [p, t, v]: [f64; 3],
    ) -> Option<&'static [&'static str]> {
        let (function, equation) = (self.function, &self.function.equation);
        let is_inside = equation.info().temperatures.contains(t)
            && v * equation.density_bound() > 1.0
            && (equation.pressures(t).contains(p)
                || equation.cold_vapor(t).is_some_and(|range| range.contains(p)));
        // The general solver warns of this. The first test is quick, and clears most states.
        let is_near_boiling = |line: f64| {
            let band = line * function.critical.t * (STEEPNESS[1] * CLEAR_OF_BOILING);
            pair == [Pressure, Temperature]
                && (p - line).abs() * (t * t) <= band
                && self.at_pressure(p).is_some_and(|at| (t - at.t).abs() <= CLEAR_OF_BOILING)
        };
        let is_stable = || match region {
            _ if t >= function.critical.t => Some(!is_near_boiling(function.critical.p)),
            None => Some(true),
            Some(side) => {
                // Below the triple point, its phases still part the liquid from the vapor.
                let boiling = self.at_temperature(t.max(function.line.min))?;
                let line = boiling.p();
                let [liquid, vapor] = boiling.densities(line);
                // A liquid's density hardly tells its pressure, so the test is on the one given.
                let is_liquid = match pair[0] {
                    Pressure => p > line * (1.0 + MARGIN) && v * liquid < 1.0 + MARGIN,
                    _ => v * liquid < 1.0 - LIQUID_MARGIN,
                };
                let is_on_side = match side {
                    Side::Liquid => is_liquid,
                    Side::Vapor => {
                        v * vapor > 1.0 + MARGIN || (is_liquid && p >= function.critical.p)
                    }
                };
                Some(is_on_side && !is_near_boiling(line))
            }
        };
        (is_inside && is_stable()?).then(|| equation.warnings(p, t))
    }
}
