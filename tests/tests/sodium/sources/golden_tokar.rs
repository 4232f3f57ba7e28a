//! Golden and Tokar, ANL-7323, as read in Idaho National Laboratory's sodium library. Their equations
//! are in °R, °F and US units; these take K and Pa, and give SI units.

use crate::coefficients::GAS_CONSTANT;
use crate::published::{ATMOSPHERE, MOLAR_MASS, quasi_chemical};

const LB_PER_FT3: f64 = 16.018_463;
const LB_PER_FT_H: f64 = 0.453_592_37 / (0.3048 * 3600.0);
const BTU_PER_LB: f64 = 2326.0;
const BTU_PER_H_FT_F: f64 = 1.730_735;

fn in_fahrenheit(t: f64, coefficients: &[f64]) -> f64 {
    super::polynomial(1.8 * t - 459.67, coefficients)
}

pub(crate) fn pressure(t: f64) -> f64 {
    let r = 1.8 * t;
    let atmospheres = match r {
        ..2059.7 => 3.03266e6 / r.sqrt() * (-23073.3 / r).exp(),
        _ => 6.881_760_2e6 / r.powf(0.61344) * (-22981.96 / r).exp(),
    };
    atmospheres * ATMOSPHERE
}

pub(crate) fn liquid_density(t: f64) -> f64 {
    in_fahrenheit(t, &[59.566, -7.9504e-3, -0.2872e-6, 0.06035e-9]) * LB_PER_FT3
}

/// Theirs counts from the solid at 0 K, which by JANAF is 6447 J/mol below our datum.
pub(crate) fn liquid_enthalpy(t: f64) -> f64 {
    let theirs = super::polynomial(1.8 * t, &[-29.02, 0.389_352, -5.529_955e-5, 1.13726e-8]);
    theirs * BTU_PER_LB - 6447.0 / MOLAR_MASS
}

pub(crate) fn liquid_cp(t: f64) -> f64 {
    liquid_enthalpy(t + 0.5) - liquid_enthalpy(t - 0.5)
}

pub(crate) fn latent_heat(t: f64) -> f64 {
    let calories = super::polynomial(1.8 * t, &[25980.7, -2.21312, 7.06278e-4, -1.4526e-7]);
    calories * 4.1868 / MOLAR_MASS + association(pressure(t), t)
}

pub(crate) fn liquid_viscosity(t: f64) -> f64 {
    let r = 1.8 * t;
    10f64.powf(1.0203 + 397.17 / r - 0.4925 * r.log10()) * LB_PER_FT_H
}

pub(crate) fn liquid_conductivity(t: f64) -> f64 {
    in_fahrenheit(t, &[54.306, -1.878e-2, 2.0914e-6]) * BTU_PER_H_FT_F
}

pub(crate) fn vapor_viscosity(t: f64) -> f64 {
    in_fahrenheit(t, &[0.0190, 1.375e-5, 1.709e-10]) * LB_PER_FT_H
}

/// It has no pressure in it. We take it for that of saturated vapor.
pub(crate) fn vapor_conductivity(t: f64) -> f64 {
    in_fahrenheit(t, &[1.639e-3, 3.977e-5, -9.697e-9]) * BTU_PER_H_FT_F
}

/// The enthalpy of their mixture less that of the monatomic gas. Its Gibbs energy exceeds that
/// gas's by RT ln x, where x is the mole fraction of atoms.
fn association(p: f64, t: f64) -> f64 {
    let ln_x = |t| quasi_chemical(t, p).1.ln();
    -GAS_CONSTANT * t * t * (ln_x(t + 0.5) - ln_x(t - 0.5))
}

/// ρ, h, cp and w of their mixture of Na, Na₂ and Na₄, on JANAF's monatomic gas without its
/// excited levels.
pub(crate) fn vapor(p: f64, t: f64) -> [f64; 4] {
    let v = |p, t| quasi_chemical(t, p).0 * GAS_CONSTANT * t / p;
    let h = |t| 107_300.0 / MOLAR_MASS + 2.5 * GAS_CONSTANT * (t - 298.15) + association(p, t);
    let (cp, dv_dt) = (h(t + 0.5) - h(t - 0.5), v(p, t + 0.5) - v(p, t - 0.5));
    let dv_dp = (v(p * 1.0005, t) - v(p * 0.9995, t)) / (p * 1e-3);
    [1.0 / v(p, t), h(t), cp, v(p, t) / (-dv_dp - t * dv_dt * dv_dt / cp).sqrt()]
}
