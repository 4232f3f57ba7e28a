//! How far each phase goes on past the saturation line.
//!
//! Beyond the limit of stability a fitted function may loop, and seem stable again. So a point that
//! Newton's method finds is a metastable state only if its density is short of that limit.

use super::{Helmholtz, HelmholtzFluid, dome::Boiling};
use crate::Side;

/// The march from a saturated density to the critical one, in ln ρ, takes this many steps.
const STEPS: u32 = 64;
/// The step that meets the limit is halved this often.
const HALVINGS: u32 = 6;
/// A piece of the line is sampled at this many steps of temperature.
const SAMPLES: u32 = 4;

impl<H: Helmholtz> HelmholtzFluid<H> {
    /// The density of a phase that is surely short of its limit of stability, as a multiple of the
    /// saturated one. It holds for a whole piece of the line.
    #[inline]
    pub(super) fn reach(&self, boiling: &Boiling<'_>, side: Side) -> Option<f64> {
        let reach = self.dome.reaches[side as usize].piece(boiling.coldness, |[cold, hot]| {
            let reaches = (0..=SAMPLES).map(|i| {
                let boiling =
                    self.at_coldness(cold + (hot - cold) * f64::from(i) / f64::from(SAMPLES));
                boiling.map_or(0.0, |boiling| self.march(&boiling, side))
            });
            reaches.min_by(|a, b| a.abs().total_cmp(&b.abs())).map_or(1.0, f64::exp)
        });
        reach.copied()
    }

    /// The change of ln ρ from the saturated phase to its last stable state.
    #[cold]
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
