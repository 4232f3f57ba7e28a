//! IAPWS's uncertainties on the saturation line. The curves are points in K and percent, read off the
//! plots to about 2 K and 5 % of the figure.

use fluid_core::model::Figure;

use super::{interpolate, is_above, map::kj_per_kg};
use crate::water::{CRITICAL_TEMPERATURE as CRITICAL, TRIPLE_TEMPERATURE as TRIPLE};

/// R7-97, Fig. 6. A repeated temperature is a step.
#[rustfmt::skip]
pub(super) const IF97_PRESSURE: &[[f64; 2]] =
    &[[TRIPLE, 0.0], [298.0, 0.03], [373.0, 0.02], [373.0, 0.03], [450.0, 0.05], [CRITICAL, 0.035]];
/// R6-95, Fig. 4.
pub(super) const IAPWS95_PRESSURE: &[[f64; 2]] =
    &[[TRIPLE, 0.0], [298.0, 0.016], [373.0, 0.006], [373.0, 0.023], [CRITICAL, 0.023]];
/// The plots fall to zero at the triple point. Guildner, Johnson and Jones measured 611.657 ± 0.010 Pa
/// there ("Vapor Pressure of Water at Its Triple Point", 1976).
const LEAST_IN_PRESSURE: f64 = 100.0 * 0.010 / 611.657;

pub(super) fn pressure(curve: &[[f64; 2]], t: f64) -> Figure {
    let percent = interpolate(curve, t).map(|percent| percent.max(LEAST_IN_PRESSURE));
    percent.map_or(Figure::none("IAPWS gives no figure above the critical point"), Figure::percent)
}

/// R6-95, Fig. 4: the liquid, and the vapor. Each leaves the plot after its last point.
const DENSITIES: [&[[f64; 2]]; 2] = [
    &[[TRIPLE, 0.001], [387.0, 0.0024], [470.0, 0.0024], [623.0, 0.1], [633.0, 0.3]],
    &[[TRIPLE, 0.1], [531.0, 0.1], [623.0, 0.3], [633.0, 0.5]],
];

pub(super) fn iapws95_density(t: f64, is_vapor: bool) -> Figure {
    let curve = DENSITIES[usize::from(is_vapor)];
    let [_, last] = curve[curve.len() - 1];
    interpolate(curve, t).map_or(Figure::percent(last).more_than(), Figure::percent)
}

/// Advisory Note 1: the latent heat up to each of these temperatures. The last figure is a bound.
const LATENT_HEAT_STEPS: [f64; 5] = [620.0, 640.0, 644.0, 646.0, 647.0];
/// In kJ/kg.
pub(super) const IF97_LATENT_HEAT: [f64; 5] = [0.5, 1.5, 4.0, 8.0, 25.0];
pub(super) const IAPWS95_LATENT_HEAT: [f64; 5] = [0.4, 0.8, 1.0, 3.0, 10.0];

pub(super) fn latent_heat(sizes: [f64; 5], t: f64) -> Figure {
    match LATENT_HEAT_STEPS.iter().position(|&end| !is_above(t, end)) {
        Some(4) => kj_per_kg(sizes[4]).at_most(),
        Some(step) => kj_per_kg(sizes[step]),
        None => Figure::none("IAPWS gives no figure here: its figures end at 647 K"),
    }
}

/// R1-76, Table 1: at the triple point and every 5 °C to 370 °C, in 0.01 mN/m.
const SURFACE_TENSION: [u8; 75] = [
    38, 37, 37, 37, 36, 36, 36, 35, 35, 34, 34, 34, 33, 33, 32, 32, 31, 31, 30, 30, 29, 29, 28, 28,
    27, 27, 26, 26, 25, 25, 24, 24, 23, 23, 22, 22, 22, 22, 22, 22, 22, 22, 22, 22, 22, 22, 22, 22,
    22, 22, 22, 21, 21, 21, 20, 20, 20, 19, 19, 19, 18, 18, 17, 16, 16, 15, 14, 13, 12, 11, 10, 10,
    10, 10, 10,
];

pub(super) fn surface_tension(t: f64) -> Figure {
    let rows: [_; 75] = std::array::from_fn(|row| {
        [273.15 + 5.0 * row as f64, f64::from(SURFACE_TENSION[row]) * 1e-5]
    });
    let size = interpolate(&rows, t).filter(|_| !is_above(rows[0][0], t));
    let none = Figure::none("IAPWS gives no figure here: its table runs from 0 to 370 °C");
    size.map_or(none, Figure::absolute)
}
