//! Where ice begins: the sublimation and melting lines of IAPWS R14-08(2011), up to 1000 MPa.

use fluid_core::model::{Taylor, find_root};

use crate::water::{TRIPLE_PRESSURE, TRIPLE_TEMPERATURE};

/// Where ice Ih, ice III and the liquid meet, in K.
pub(super) const LOWEST_TEMPERATURE: f64 = 251.165;
/// The pressure there, in Pa.
pub(super) const ICE_IH_END: f64 = 208.566e6;
/// Above this, in K, no ice forms below 1000 MPa.
const HIGHEST_TEMPERATURE: f64 = 302.0;

/// Equation 1, as (a, b).
const ICE_IH: [(f64, f64); 3] = [(1_195_393.37, 3.0), (80_818.315_9, 25.75), (3_338.268_6, 103.75)];

/// Equation 6, as (a, b).
const SUBLIMATION: [(f64, f64); 3] =
    [(-21.214_400_6, 0.003_333_333_33), (27.320_381_9, 1.206_666_67), (-6.105_981_3, 1.703_333_33)];

/// p = p*(1 − a(1 − θᵇ)), from the triple point (T*, p*) upward.
struct DenseIce {
    t: f64,
    p: f64,
    a: f64,
    b: f64,
}

/// Equations 2 to 4: ices III, V and VI.
const DENSE_ICES: [DenseIce; 3] = [
    DenseIce { t: LOWEST_TEMPERATURE, p: ICE_IH_END, a: 0.299_948, b: 60.0 },
    DenseIce { t: 256.164, p: 350.1e6, a: 1.187_21, b: 8.0 },
    DenseIce { t: 273.31, p: 632.4e6, a: 1.074_76, b: 4.6 },
];

fn ice_ih(t: f64) -> Taylor {
    let theta = Taylor::variable(t) / TRIPLE_TEMPERATURE;
    ICE_IH.iter().fold(Taylor::constant(1.0), |sum, &(a, b)| sum + (1.0 - theta.powf(b)) * a)
        * TRIPLE_PRESSURE
}

/// The least pressure of the liquid, below the triple point.
pub(super) fn lowest_pressure(t: f64) -> f64 {
    ice_ih(t).value.min(ICE_IH_END)
}

/// The greatest pressure of the liquid, at temperatures where that is within the range.
#[inline]
pub(super) fn highest_pressure(t: f64) -> Option<f64> {
    (t < HIGHEST_TEMPERATURE).then(|| {
        let ice = DENSE_ICES.iter().rfind(|ice| t >= ice.t).unwrap_or(&DENSE_ICES[0]);
        ice.p * (1.0 - ice.a * (1.0 - (t / ice.t).powf(ice.b)))
    })
}

/// The melting temperature, above the triple point's pressure.
pub(super) fn melting_point(p: f64) -> f64 {
    if let Some(ice) = DENSE_ICES.iter().rfind(|ice| p >= ice.p) {
        return ice.t * (1.0 + (p / ice.p - 1.0) / ice.a).powf(ice.b.recip());
    }
    invert(ice_ih, p, [TRIPLE_TEMPERATURE, LOWEST_TEMPERATURE], TRIPLE_TEMPERATURE)
}

/// The temperature at which a line has this value.
fn invert(line: fn(f64) -> Taylor, value: f64, bracket: [f64; 2], guess: f64) -> f64 {
    let mut step = 0.0;
    // The lines bend so little that a last step of 0.1 µK is exact.
    let t = find_root(bracket, guess, 1e-7, |t| {
        let here = line(t);
        step = (value - here.value) / here.x;
        Ok((here.value - value, here.x))
    });
    let [low, high] = [bracket[0].min(bracket[1]), bracket[0].max(bracket[1])];
    t.map_or(TRIPLE_TEMPERATURE, |t| (t + step).clamp(low, high))
}

/// ln(p/pₜ) on the sublimation line.
fn sublimation(t: f64) -> Taylor {
    let theta = Taylor::variable(t) / TRIPLE_TEMPERATURE;
    SUBLIMATION.iter().fold(Taylor::constant(0.0), |sum, &(a, b)| sum + theta.powf(b) * a) / theta
}

/// The greatest pressure of the vapor, below the triple point.
pub(super) fn sublimation_pressure(t: f64) -> f64 {
    TRIPLE_PRESSURE * sublimation(t).value.exp()
}

/// The temperature at which vapor below the triple point's pressure turns to ice.
pub(super) fn frost_point(p: f64) -> f64 {
    let depth = (p / TRIPLE_PRESSURE).ln();
    // By Clapeyron's equation, with a constant heat of sublimation.
    let guess = TRIPLE_TEMPERATURE / (1.0 - depth / 22.5);
    invert(sublimation, depth, [50.0, TRIPLE_TEMPERATURE], guess)
}
