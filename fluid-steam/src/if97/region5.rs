//! Region 5: the vapor above 1073.15 K.

use fluid_core::model::{Point, Real};

use super::GAS_CONSTANT;
use crate::series::{Term, logarithm, series};

/// Equation 32.
#[inline(always)]
pub(super) fn point<R: Real>(p: R, t: R) -> Point<R> {
    let (pi, tau) = (p * 1e-6, t.constant(1000.0) / t);
    let gamma = logarithm(1.0, pi) + series(&IDEAL, pi, tau) + series(&RESIDUAL, pi, tau);
    Point::from_reduced_gibbs(p, t, GAS_CONSTANT, gamma)
}

/// Table 37.
const IDEAL: [Term; 6] = [
    (0, 0, -13.179983674201),
    (0, 1, 6.8540841634434),
    (0, -3, -0.024805148933466),
    (0, -2, 0.36901534980333),
    (0, -1, -3.1161318213925),
    (0, 2, -0.32961626538917),
];

/// Table 38.
const RESIDUAL: [Term; 6] = [
    (1, 1, 0.0015736404855259),
    (1, 2, 9.0153761673944e-4),
    (1, 3, -0.0050270077677648),
    (2, 3, 2.2440037409485e-6),
    (2, 9, -4.1163275453471e-6),
    (3, 7, 3.7919454822955e-8),
];
