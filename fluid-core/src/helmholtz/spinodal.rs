//! How far each phase goes on past the saturation line.
//!
//! Beyond the limit of stability a fitted function may loop, and seem stable again. So a point that
//! Newton's method finds is a metastable state only if its density is short of that limit.

use super::{Helmholtz, HelmholtzFluid, dome::Boiling};
use crate::{Side, number::Fit};

/// The march from a saturated density to the critical one, in ln ρ, takes this many steps.
const STEPS: u32 = 64;
/// The step that meets the limit is halved this often.
const HALVINGS: u32 = 6;
/// A piece's fit is checked at this many steps of temperature.
const CHECKS: u32 = 4;

/// By the coldness, the change of ln ρ from a saturated phase to its limit, and its uncertainty.
pub(super) type Limit = (Fit<4>, f64);

impl<H: Helmholtz> HelmholtzFluid<H> {
    /// The density of a phase that is surely short of its limit of stability, as a multiple of the
    /// saturated one.
    #[inline]
    pub(super) fn reach(&self, boiling: &Boiling<'_>, side: Side) -> Option<f64> {
        let limits = &self.dome.limits[side as usize];
        let (fit, doubt) = limits.piece(boiling.coldness, |ends| self.fit_limit(ends, side))?;
        let change = fit.at(boiling.coldness);
        Some(if side == Side::Liquid { change + doubt } else { change - doubt }.exp())
    }

    #[cold]
    fn fit_limit(&self, [cold, hot]: [f64; 2], side: Side) -> Limit {
        let limit = |coldness| self.at_coldness(coldness).map_or(0.0, |at| self.march(&at, side));
        let [fit] = Fit::each([cold, hot], |coldness| [limit(coldness)]);
        let checks = (0..=CHECKS).map(|i| cold + (hot - cold) * f64::from(i) / f64::from(CHECKS));
        // Where a new loop moves the limit by a jump, the error takes that in.
        let error = checks.map(|at| (fit.at(at) - limit(at)).abs()).fold(0.0, f64::max);
        (fit, 4.0 * error)
    }

    /// The change of ln ρ from the saturated phase to its last stable state.
    fn march(&self, boiling: &Boiling<'_>, side: Side) -> f64 {
        let saturated = boiling.densities(boiling.p())[side as usize];
        let is_stable = |change: f64| {
            self.function.point(saturated * change.exp(), boiling.t).bulk_modulus() > 0.0
        };
        let mut step = (self.function.critical.density / saturated).ln() / f64::from(STEPS);
        let steps = (1..STEPS).take_while(|&i| is_stable(step * f64::from(i))).count();
        let mut change = step * steps as f64;
        for _ in 0..HALVINGS {
            step /= 2.0;
            change += if is_stable(change + step) { step } else { 0.0 };
        }
        change
    }
}
