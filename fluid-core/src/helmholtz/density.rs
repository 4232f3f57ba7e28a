//! The density at a pressure and a temperature.
//!
//! Between the limits of stability a fitted function may loop wildly, so no search goes there.

use super::dome::Boiling;
use super::{Function, Helmholtz, HelmholtzFluid};
use crate::Variable::{Density, Pressure, Temperature};
use crate::equation::Point;
use crate::solver::{ByDensity, find_root};
use crate::tally::count_evaluations;
use crate::{Error, Result, Side};

/// A miss in pressure this small, as a share of ρRT, is rounding.
const NOISE: f64 = 1e-14;
/// How far a search may reach from a saturated density toward the critical one, in ln ρ.
const REACH: f64 = 0.02;
const MAX_STEPS: usize = 100;
/// The share by which a stable density may seem to lie within the dome.
const SLACK: f64 = 1e-6;

const UNSTABLE: Error = Error::Unsupported("the phase is past its limit of stability");

impl<H: Helmholtz> HelmholtzFluid<H> {
    /// The point of a phase that is stable, or within rounding of it.
    pub(super) fn stable_point(&self, p: f64, t: f64, side: Side) -> Result<Point> {
        let function = self.function;
        let (critical, densest) = (function.critical, function.equation.density_bound());
        let ideal = p / (function.gas_constant() * t);
        let (bracket, guess, outward) = if t >= critical.t {
            ([0.0, densest], ideal.min(2.0 * critical.density), None)
        } else {
            let boiling = self
                .at_temperature(t.max(function.line.min))
                .ok_or_else(|| self.no_equilibrium())?;
            let saturated = boiling.densities(boiling.p())[side as usize];
            let reach = if boiling.is_scaled() { 1.0 } else { REACH };
            let inner = saturated * (critical.density / saturated).powf(reach);
            match side {
                Side::Liquid => ([inner, densest], saturated, Some(-1.0)),
                Side::Vapor => ([0.0, inner], ideal, Some(1.0)),
            }
        };
        let mut last = None;
        find_root(bracket, guess, 1e-13 * guess, |density| {
            count_evaluations(last.is_some().into());
            let point = last.insert(function.point(density, t));
            let (miss, slope) = function.miss(point, p);
            function.equation.info().check_value(miss)?;
            Ok(match outward {
                Some(sign) if slope <= 0.0 => (sign, f64::NAN),
                _ => (miss, slope),
            })
        })?;
        last.map(|point| settle(point, p, t)).ok_or(Error::NoConvergence)
    }

    /// The point of a phase, on the branch of the isotherm that runs through its saturated state.
    pub(super) fn metastable_point(&self, p: f64, t: f64, side: Side) -> Result<Point> {
        let boiling = self.foot_of_branch(t, side)?;
        let start = boiling.densities(boiling.p())[side as usize];
        self.function.follow_branch(p, t, side, start).ok_or(UNSTABLE)
    }

    /// The point of the saturation line from which the metastable states at `t` are reached.
    fn foot_of_branch(&self, t: f64, side: Side) -> Result<Boiling<'_>> {
        let Function { critical, line, ref equation, .. } = *self.function;
        let may_be_colder = side == Side::Liquid && equation.info().metastable_liquid.is_some();
        let is_on_line = (may_be_colder || line.contains(t)) && t < critical.t;
        let boiling = is_on_line.then(|| self.at_temperature(t.max(line.min))).flatten();
        boiling.ok_or(Error::Unsupported("metastable states end where the saturation line does"))
    }

    #[cold]
    pub(super) fn no_equilibrium(&self) -> Error {
        let info = self.function.equation.info();
        let fault = "its function has no phase equilibrium here, or gives NaN";
        info.check().err().unwrap_or_else(|| info.fault(fault))
    }
}

impl<H: Helmholtz> ByDensity for HelmholtzFluid<H> {
    fn point_at_density(&self, density: f64, t: f64) -> Point {
        count_evaluations(1);
        self.function.point(density, t)
    }

    fn is_stable(&self, point: &Point, side: Side) -> bool {
        let Function { critical, line, ref equation, .. } = *self.function;
        let [density, t] = [Density, Temperature].map(|variable| point.value(variable));
        let is_outside = |boiling: Boiling<'_>| {
            let excess = density / boiling.densities(boiling.p())[side as usize] - 1.0;
            // Where the dome is scaled, it is not quite that of the function.
            boiling.is_scaled()
                || if side == Side::Liquid { excess > -SLACK } else { excess < SLACK }
        };
        density < equation.density_bound()
            && (t >= critical.t || self.at_temperature(t.max(line.min)).is_some_and(is_outside))
    }

    fn metastable_at_density(&self, density: f64, t: f64, side: Side) -> Result<Point> {
        self.foot_of_branch(t, side)?;
        let point = self.point_at_density(density, t);
        if self.function.may_be_on_branch(&point, side) { Ok(point) } else { Err(UNSTABLE) }
    }
}

impl<H: Helmholtz> Function<H> {
    /// The point at `p` on the branch of the isotherm that holds the density `start`, unless the
    /// branch ends first.
    ///
    /// Pressure is convex in the liquid and concave in the vapor, so from outside Newton's method
    /// never passes the root. If it meets an unstable state, there is none.
    pub(super) fn follow_branch(&self, p: f64, t: f64, side: Side, start: f64) -> Option<Point> {
        let mut density = start;
        for steps in 0..MAX_STEPS {
            count_evaluations((steps > 0).into());
            let point = self.point(density, t);
            if !self.may_be_on_branch(&point, side) {
                return None;
            }
            let (miss, slope) = self.miss(&point, p);
            let step = -miss / (slope * density);
            if step.abs() < 1e-10 {
                return Some(settle(point, p, t));
            }
            // No step may leap over the unstable states, but a nearly ideal gas is far from them.
            density *= 1.0
                + match side {
                    Side::Liquid => step.clamp(-0.04, 0.1),
                    Side::Vapor if point.stiffness() > 0.8 => step.clamp(-0.9, 2.0),
                    Side::Vapor => step.clamp(-0.9, 0.2),
                };
        }
        None
    }

    fn may_be_on_branch(&self, point: &Point, side: Side) -> bool {
        point.derivative(Pressure, Density, Temperature) > 0.0
            && (point.value(Density) > self.critical.density) == (side == Side::Liquid)
    }

    /// The excess of a point's pressure over `p`, and its slope by density.
    fn miss(&self, point: &Point, p: f64) -> (f64, f64) {
        let miss = point.value(Pressure) - p;
        let scale = point.value(Density) * self.gas_constant() * point.value(Temperature);
        let slope = point.derivative(Pressure, Density, Temperature);
        (if miss.abs() < NOISE * scale { 0.0 } else { miss }, slope)
    }
}

/// Takes the last, linear step to `p`, unless the isotherm is too flat for one.
fn settle(point: Point, p: f64, t: f64) -> Point {
    let step = point.step_to([(Pressure, p), (Temperature, t)]);
    if step[0].abs() < 1e-7 { point.settled(step) } else { point }.pinned(Pressure, p)
}
