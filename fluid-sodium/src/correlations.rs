//! The saturation correlations of J. K. Fink and L. Leibowitz, *Thermodynamic and Transport
//! Properties of Sodium Liquid and Vapor*, ANL/RE-95/2 (1995), in SI units.
//!
//! This file imports nothing, so that the `fit` example can include it.

/// In K.
pub(crate) const MELTING_POINT: f64 = 370.98;

/// In K.
pub(crate) const CRITICAL_TEMPERATURE: f64 = 2503.7;

/// In kg/m³.
pub(crate) const CRITICAL_DENSITY: f64 = 219.0;

/// A property of saturated sodium, and its derivative with temperature along the line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OnLine {
    pub(crate) value: f64,
    pub(crate) slope: f64,
}

/// ln(p/MPa) = A + B/T + C ln T.
const VAPOR_PRESSURE: [f64; 3] = [11.9463, -12633.73, -0.4672];

pub(crate) fn pressure(t: f64) -> OnLine {
    let [a, b, c] = VAPOR_PRESSURE;
    let value = 1e6 * (a + b / t + c * t.ln()).exp();
    OnLine { value, slope: value * (c - b / t) / t }
}

/// d²p/dT².
fn pressure_curvature(t: f64) -> f64 {
    let [_, b, c] = VAPOR_PRESSURE;
    let p = pressure(t);
    p.slope * p.slope / p.value + p.value * (2.0 * b / t - c) / (t * t)
}

/// a θ + b θⁿ, with θ = 1 − T/Tc: the form of what vanishes at the critical point.
fn vanishing(t: f64, a: f64, b: f64, n: f64) -> OnLine {
    // Rounding can put a critical temperature that was given in another unit just above ours.
    let theta = (1.0 - t / CRITICAL_TEMPERATURE).max(0.0);
    OnLine {
        value: a * theta + b * theta.powf(n),
        slope: -(a + n * b * theta.powf(n - 1.0)) / CRITICAL_TEMPERATURE,
    }
}

pub(crate) fn liquid_density(t: f64) -> OnLine {
    let excess = vanishing(t, 275.32, 511.58, 0.5);
    OnLine { value: CRITICAL_DENSITY + excess.value, ..excess }
}

pub(crate) fn heat_of_vaporization(t: f64) -> OnLine {
    vanishing(t, 393.37e3, 4398.6e3, 0.29302)
}

/// Relative to the solid at 298.15 K.
pub(crate) fn liquid_enthalpy(t: f64) -> OnLine {
    if t <= 2000.0 {
        let [a, b, c, d, e] = [-365.77e3, 1.6582e3, -4.2395e-1, 1.4847e-4, 2992.6e3];
        OnLine {
            value: a + t * (b + t * (c + t * d)) + e / t,
            slope: b + t * (2.0 * c + t * 3.0 * d) - e / (t * t),
        }
    } else {
        // The mean of the two phases' enthalpies is a straight line.
        let [a, b] = [2128.4e3, 0.86496e3];
        let latent = heat_of_vaporization(t);
        OnLine { value: a + b * t - latent.value / 2.0, slope: b - latent.slope / 2.0 }
    }
}

/// From Clapeyron's equation.
pub(crate) fn vapor_density(t: f64) -> OnLine {
    let (liquid, latent, dp_dt) = (liquid_density(t), heat_of_vaporization(t), pressure(t).slope);
    let expansion = latent.value / (t * dp_dt);
    let expansion_slope =
        latent.slope / (t * dp_dt) - expansion * (1.0 / t + pressure_curvature(t) / dp_dt);
    let value = 1.0 / (1.0 / liquid.value + expansion);
    let volume_slope = expansion_slope - liquid.slope / liquid.value.powi(2);
    OnLine { value, slope: -volume_slope * value * value }
}

/// How the saturated liquid responds to heat and pressure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LiquidResponse {
    pub(crate) cp: f64,
    pub(crate) cv: f64,
    pub(crate) expansivity: f64,
    pub(crate) isothermal_compressibility: f64,
    /// From the adiabatic compressibility.
    pub(crate) sound_speed: f64,
}

/// From the adiabatic compressibility and the slopes along the line, by thermodynamic identities.
pub(crate) fn liquid_response(t: f64) -> LiquidResponse {
    let theta = (t - 371.0) / (CRITICAL_TEMPERATURE - 371.0);
    let adiabatic = 1.717e-10 * (1.0 + theta / 3.2682) / (1.0 - theta);

    let OnLine { value: rho, slope: drho_dt } = liquid_density(t);
    let dp_dt = pressure(t).slope;
    let line_expansivity = -drho_dt / rho;
    let line_capacity = liquid_enthalpy(t).slope - dp_dt / rho;

    let k = t / rho * (line_expansivity + adiabatic * dp_dt);
    let isothermal =
        (adiabatic * line_capacity + k * line_expansivity) / (line_capacity - k * dp_dt);
    let expansivity = line_expansivity + isothermal * dp_dt;
    let cp = line_capacity + t * expansivity * dp_dt / rho;
    LiquidResponse {
        cp,
        cv: cp * adiabatic / isothermal,
        expansivity,
        isothermal_compressibility: isothermal,
        sound_speed: (rho * adiabatic).sqrt().recip(),
    }
}

/// The liquid's sound speed as recommended: a fit to measurements, as far as those go.
pub(crate) fn liquid_sound_speed(t: f64) -> f64 {
    if t <= 1773.0 {
        2660.7 - t * (0.37667 + t * 9.0356e-5)
    } else {
        liquid_response(t).sound_speed
    }
}
