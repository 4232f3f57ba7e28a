//! The function that [`coefficients`](super::coefficients) describes.

use fluid_core::model::{Powers, Real, Taylor};
use fluid_core::unrolled;

use super::coefficients::{
    A1, A2, DIMER, EXCITED_LEVEL, EXCITED_WEIGHT, REDUCING_TEMPERATURE, TERMS,
};

const COUNT: usize = TERMS.len();

/// α with its scaled derivatives. All its exponentials are taken in one go.
#[inline(always)]
pub(super) fn alpha<R: Real>(delta: R, tau: R) -> Taylor<R> {
    let (deltas, ln_tau) = (Powers::of(delta), tau.ln());
    let excitation = tau * (EXCITED_LEVEL / REDUCING_TEMPERATURE);
    let mut powers = [-excitation; (COUNT + 2).next_multiple_of(8)];
    powers[COUNT] = ln_tau * DIMER[2] + tau * DIMER[1] + DIMER[0];
    unrolled!(i < COUNT => {
        let (_, _, t, l, c) = TERMS[i];
        powers[i] = deltas.get(l).times_plus(delta.constant(-c), ln_tau * t);
    });
    let exponentials = R::exp_each(powers);

    let one = delta.constant(1.0);
    let mut sum = Taylor { x: one, xx: -one, ..Taylor::constant(delta.ln()) };
    unrolled!(i < COUNT => {
        let (n, d, t, l, c) = TERMS[i];
        let term = exponentials[i] * deltas.get(d) * n;
        // δ ∂/∂δ of the term's logarithm is d − l c δˡ.
        let damping = deltas.get(l) * (f64::from(l) * c);
        let slope = -damping + f64::from(d);
        let by_delta = term * slope;
        sum.value = sum.value + term;
        sum.x = sum.x + by_delta;
        sum.xx = by_delta.times_plus(slope - 1.0, sum.xx);
        sum.xx = (term * damping).times_plus(delta.constant(-f64::from(l)), sum.xx);
        sum.y = term.times_plus(tau.constant(t), sum.y);
        sum.yy = term.times_plus(tau.constant(t * (t - 1.0)), sum.yy);
        sum.xy = by_delta.times_plus(tau.constant(t), sum.xy);
    });
    sum + atoms(tau, ln_tau, excitation, exponentials[COUNT + 1])
        + dimers(delta * exponentials[COUNT], tau)
}

/// The monatomic ideal gas, but for ln δ. `boltzmann` is e to the power −`excitation`.
#[inline(always)]
fn atoms<R: Real>(tau: R, ln_tau: R, excitation: R, boltzmann: R) -> Taylor<R> {
    let partition = boltzmann * EXCITED_WEIGHT + 1.0;
    let energy = excitation * boltzmann * EXCITED_WEIGHT / partition;
    Taylor {
        y: tau * A2 + energy + 1.5,
        yy: energy * (energy - excitation) - 1.5,
        ..Taylor::constant(ln_tau * 1.5 + tau * A2 + A1 - partition.ln())
    }
}

/// An ideal mixture of Na and Na₂, whose equilibrium constant times the density is `strength`, Δ.
#[inline(always)]
fn dimers<R: Real>(strength: R, tau: R) -> Taylor<R> {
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
