//! IAPWS R12-08: viscosity, in µPa·s, from reduced temperature and density.

use fluid_core::model::Real;
use fluid_core::number::polynomial;

use crate::series::{Term, arctangent, series_value};

/// The highest temperature in K, up to each pressure in Pa. The release's first row ends at
/// 1173.15 K.
pub(super) const RANGE: &[(f64, f64)] =
    &[(super::HOTTEST, 300e6), (873.15, 350e6), (433.15, 500e6), (373.15, 1000e6)];

/// Equations 11 and 12: all but the critical enhancement.
#[inline(always)]
pub(super) fn background<R: Real>(t: R, density: R) -> R {
    let tau = t.recip();
    let dilute = t.sqrt() * 100.0 / polynomial(tau, &DILUTE);
    dilute * (density * series_value(&DENSE, tau - 1.0, density - 1.0)).exp()
}

/// Equations 14 to 19: the factor for a correlation length in nm.
#[inline(always)]
pub(super) fn enhancement<R: Real>(length: R) -> R {
    let (c, q) = (length * (1.0 / 1.9), length * (1.0 / 1.1));
    let (cc, qq) = (c * c, q * q);
    let mut y = c * q * qq * qq * 0.2 * (cc - c - qq * (765.0 / 504.0) + 1.0);
    let is_long = length.above(0.381_701_641_6);
    if !R::all(!is_long) {
        // ψ = arctan q, so its sines and the tangent of its half follow from q.
        let (psi, cos) = (arctangent(q), (qq + 1.0).sqrt().recip());
        let sin = q * cos;
        let w = ((c - 1.0).abs() / (c + 1.0)).sqrt() * sin / (cos + 1.0);
        let l = R::select(c.above(1.0), ((w + 1.0) / (-w + 1.0)).ln(), arctangent(w) * 2.0);
        let gap = (cc - 1.0).abs();
        let long = sin * (sin * sin * -4.0 + 3.0) / 12.0 - sin * cos / (c * 2.0)
            + (cc * -1.25 + 1.0) * sin / cc
            - ((cc * -1.5 + 1.0) * psi - gap * gap.sqrt() * l) / (cc * c);
        y = R::select(is_long, long, y);
    }
    (y * 0.068).exp()
}

/// Table 1.
const DILUTE: [f64; 4] = [1.67752, 2.20462, 0.6366564, -0.241605];

/// Table 2.
const DENSE: [Term; 21] = [
    (0, 0, 0.520094),
    (0, 1, 0.222531),
    (0, 2, -0.281378),
    (0, 3, 0.161913),
    (0, 4, -0.0325372),
    (1, 0, 0.0850895),
    (1, 1, 0.999115),
    (1, 2, -0.906851),
    (1, 3, 0.257399),
    (2, 0, -1.08374),
    (2, 1, 1.88797),
    (2, 2, -0.772479),
    (3, 0, -0.289555),
    (3, 1, 1.26613),
    (3, 2, -0.489837),
    (3, 4, 0.0698452),
    (3, 6, -0.00435673),
    (4, 2, -0.25704),
    (4, 5, 0.00872102),
    (5, 1, 0.120573),
    (5, 6, -5.93264e-4),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_background_gives_the_check_values_of_table_4() {
        for (t, density, printed) in [
            (298.15, 998.0, 889.7351),
            (298.15, 1200.0, 1437.649467),
            (373.15, 1000.0, 307.883622),
            (433.15, 1.0, 14.538324),
            (433.15, 1000.0, 217.685358),
            (873.15, 1.0, 32.619287),
            (873.15, 100.0, 35.802262),
            (873.15, 600.0, 77.430195),
            (1173.15, 1.0, 44.217245),
            (1173.15, 100.0, 47.640433),
            (1173.15, 400.0, 64.154608),
        ] {
            let found: f64 = background(t / 647.096, density / 322.0);
            assert!((found - printed).abs() <= 5e-7, "{found} for {printed}");
        }
    }
}
