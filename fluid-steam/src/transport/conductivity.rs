//! IAPWS R15-11: thermal conductivity, in mW/(m·K), from reduced temperature and density.

use std::f64::consts::PI;

use fluid_core::model::Real;
use fluid_core::number::polynomial;

use crate::series::{Term, arctangent, series_value};

/// The highest temperature in K, up to each pressure in Pa. The release's first row ends at
/// 1173.15 K.
pub(super) const RANGE: &[(f64, f64)] =
    &[(super::HOTTEST, 100e6), (874.0, 250e6), (573.0, 687e6), (403.0, 785e6), (348.0, 1000e6)];

/// Equations 16 and 17: all but the critical enhancement.
#[inline(always)]
pub(super) fn background<R: Real>(t: R, density: R) -> R {
    let tau = t.recip();
    let dilute = t.sqrt() / polynomial(tau, &DILUTE);
    dilute * (density * series_value(&DENSE, tau - 1.0, density - 1.0)).exp()
}

/// Equations 18 to 21: the term for a correlation length in nm, given cp/R, cv/cp and the viscosity
/// in µPa·s.
#[inline(always)]
pub(super) fn enhancement<R: Real>(
    [t, density]: [R; 2],
    length: R,
    [cp, ratio]: [R; 2],
    viscosity: R,
) -> R {
    let (y, crowding) = (length * 2.5, density * density * 3.0);
    let damping = (-y * crowding / (crowding + y * y * y)).exp() - 1.0;
    let z = (-ratio + 1.0) * arctangent(y) + ratio * y + damping;
    let term = z * (density * t * cp * (177.8514 * 2.0 / PI) / (y * viscosity));
    R::select(y.below(1.2e-7), y.constant(0.0), term)
}

/// Equation 25: the reduced ∂ρ/∂p at 1.5 Tc, for use without IAPWS-95.
#[inline(always)]
pub(super) fn reference_susceptibility<R: Real>(density: R) -> R {
    let mut stiffness = polynomial(density, &REFERENCE[0]);
    for (&end, row) in REFERENCE_ENDS.iter().zip(&REFERENCE[1..]) {
        if R::all(!density.above(end)) {
            break;
        }
        stiffness = R::select(density.above(end), polynomial(density, row), stiffness);
    }
    stiffness.recip()
}

/// Table 1.
const DILUTE: [f64; 5] = [0.002443221, 0.01323095, 0.006770357, -0.003454586, 4.096266e-4];

/// Table 2.
const DENSE: [Term; 28] = [
    (0, 0, 1.60397357),
    (0, 1, -0.646013523),
    (0, 2, 0.111443906),
    (0, 3, 0.102997357),
    (0, 4, -0.0504123634),
    (0, 5, 0.00609859258),
    (1, 0, 2.33771842),
    (1, 1, -2.78843778),
    (1, 2, 1.53616167),
    (1, 3, -0.463045512),
    (1, 4, 0.0832827019),
    (1, 5, -0.00719201245),
    (2, 0, 2.19650529),
    (2, 1, -4.54580785),
    (2, 2, 3.55777244),
    (2, 3, -1.40944978),
    (2, 4, 0.275418278),
    (2, 5, -0.0205938816),
    (3, 0, -1.21051378),
    (3, 1, 1.60812989),
    (3, 2, -0.621178141),
    (3, 3, 0.0716373224),
    (4, 0, -2.720337),
    (4, 1, 4.57586331),
    (4, 2, -3.18369245),
    (4, 3, 1.1168348),
    (4, 4, -0.19268305),
    (4, 5, 0.012913842),
];

/// Equation 26: the density at which each row of table 6 ends.
const REFERENCE_ENDS: [f64; 4] = [0.310559006, 0.776397516, 1.242236025, 1.863354037];

/// Table 6.
const REFERENCE: [[f64; 6]; 5] = [
    [
        6.53786807199516,
        -5.61149954923348,
        3.39624167361325,
        -2.27492629730878,
        10.2631854662709,
        1.97815050331519,
    ],
    [
        6.52717759281799,
        -6.30816983387575,
        8.08379285492595,
        -9.82240510197603,
        12.1358413791395,
        -5.54349664571295,
    ],
    [
        5.35500529896124,
        -3.96415689925446,
        8.91990208918795,
        -12.033872950579,
        9.19494865194302,
        -2.16866274479712,
    ],
    [
        1.55225959906681,
        0.464621290821181,
        8.93237374861479,
        -11.0321960061126,
        6.1678099993336,
        -0.965458722086812,
    ],
    [
        1.11999926419994,
        0.595748562571649,
        9.8895256507892,
        -10.325505114704,
        4.66861294457414,
        -0.503243546373828,
    ],
];
