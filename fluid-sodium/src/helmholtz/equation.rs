//! The function that [`coefficients`](super::coefficients) describes.

use fluid_core::model::{Real, Taylor, exponential_series};

use super::coefficients::{
    A1, A2, DIMER, EXCITED_LEVEL, EXCITED_WEIGHT, REDUCING_TEMPERATURE, TERMS,
};

/// α with its scaled derivatives.
#[inline(always)]
pub(super) fn alpha<R: Real>(delta: R, tau: R) -> Taylor<R> {
    atoms(delta, tau) + dimers(delta, tau) + exponential_series(&TERMS, delta, tau)
}

/// The monatomic ideal gas.
#[inline(always)]
fn atoms<R: Real>(delta: R, tau: R) -> Taylor<R> {
    let excitation = tau * (EXCITED_LEVEL / REDUCING_TEMPERATURE);
    let boltzmann = (-excitation).exp();
    let partition = boltzmann * EXCITED_WEIGHT + 1.0;
    let energy = excitation * boltzmann * EXCITED_WEIGHT / partition;
    Taylor {
        x: delta.constant(1.0),
        xx: delta.constant(-1.0),
        y: tau * A2 + energy + 1.5,
        yy: energy * (energy - excitation) - 1.5,
        ..Taylor::constant((delta / partition).ln() + tau.ln() * 1.5 + tau * A2 + A1)
    }
}

/// An ideal mixture of Na and Na₂.
#[inline(always)]
fn dimers<R: Real>(delta: R, tau: R) -> Taylor<R> {
    // Δ: the equilibrium constant times the density.
    let strength = delta * (tau.ln() * DIMER[2] + tau * DIMER[1] + DIMER[0]).exp();
    let free = ((strength * 4.0 + 1.0).sqrt() + 1.0).recip() * 2.0;
    // 1 − X, without cancellation.
    let bound = strength * free * free;
    // The first and second derivatives by ln Δ, and that of ln Δ by ln τ.
    let (first, second) = (bound * -0.5, free * bound / (free * 2.0 - 4.0));
    let growth = tau * DIMER[1] + DIMER[2];
    Taylor {
        value: free.ln() - first,
        x: first,
        y: first * growth,
        xx: second - first,
        xy: second * growth,
        yy: second * growth * growth - first * DIMER[2],
    }
}
