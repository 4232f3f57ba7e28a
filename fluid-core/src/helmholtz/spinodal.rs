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

/// How far ln ρ changes from a saturated phase to its limit, over one piece of the line.
pub(super) struct Limit {
    /// By the coldness.
    fit: Fit<4>,
    /// What the fit may be off by. That is much where a new loop moves the limit by a jump.
    doubt: f64,
    /// What holds all over the piece, even then.
    least: f64,
}

impl<H: Helmholtz> HelmholtzFluid<H> {
    /// The density of a phase that is surely short of its limit of stability, as a multiple of the
    /// saturated one.
    #[inline]
    pub(super) fn reach(&self, boiling: &Boiling<'_>, side: Side) -> Option<f64> {
        let limits = &self.dome.limits[side as usize];
        let limit = limits.piece(boiling.coldness, |ends| self.fit_limit(ends, side))?;
        let change = (limit.fit.at(boiling.coldness) - limit.doubt).max(limit.least);
        Some(if side == Side::Liquid { -change } else { change }.exp())
    }

    #[cold]
    fn fit_limit(&self, [cold, hot]: [f64; 2], side: Side) -> Limit {
        let change = |at| self.at_coldness(at).map_or(0.0, |at| self.march(&at, side).abs());
        let [fit] = Fit::each([cold, hot], |coldness| [change(coldness)]);
        let (mut error, mut least) = (0.0, f64::MAX);
        for at in (0..=CHECKS).map(|i| cold + (hot - cold) * f64::from(i) / f64::from(CHECKS)) {
            let change = change(at);
            (error, least) = ((fit.at(at) - change).abs().max(error), change.min(least));
        }
        Limit { fit, doubt: 4.0 * error, least: 0.9 * least }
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
