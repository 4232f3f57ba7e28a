//! What the function should reproduce. Each residual is a miss divided by the miss allowed.
//!
//! The allowances are weights that we chose. They are not the uncertainties of the data.

use crate::coefficients::{
    CRITICAL_DENSITY, CRITICAL_PRESSURE, GAS_CONSTANT as R, REDUCING_TEMPERATURE, TERMS,
};
use crate::dual::Dual;
use crate::fink_leibowitz as fl;
use crate::function::{Function, Phases, UNKNOWNS};
use crate::grid::{geometric, linear, steps};
use crate::published::{self, ATMOSPHERE, MOLAR_MASS};

/// The allowed misses along the saturation line, by temperature: in percent, but enthalpy in kJ/kg.
#[rustfmt::skip]
mod allowed {
    type Rows = &'static [(f64, f64)];
    pub(super) const PRESSURE: Rows = &[(371.0, 5.0), (600.0, 1.5), (860.0, 0.5), (1100.0, 0.2), (2300.0, 0.2), (2470.0, 0.4)];
    pub(super) const LIQUID_DENSITY: Rows = &[(371.0, 0.01), (1500.0, 0.02), (2000.0, 0.05), (2300.0, 0.3), (2400.0, 1.0), (2470.0, 4.0)];
    pub(super) const VAPOR_DENSITY: Rows = &[(371.0, 6.0), (600.0, 2.0), (860.0, 0.8), (2000.0, 0.8), (2300.0, 1.5), (2400.0, 4.0), (2470.0, 15.0)];
    pub(super) const ENTHALPY: Rows = &[(371.0, 0.2), (1500.0, 0.4), (2000.0, 1.5), (2300.0, 6.0), (2400.0, 15.0), (2470.0, 50.0)];
    pub(super) const LATENT_HEAT: Rows = &[(2000.0, 0.4), (2300.0, 1.0), (2400.0, 3.0), (2470.0, 15.0)];
    pub(super) const LIQUID_RESPONSE: Rows = &[(371.0, 0.1), (1500.0, 0.2), (2000.0, 1.0), (2300.0, 5.0), (2400.0, 15.0), (2470.0, 60.0)];
    pub(super) const VAPOR_CP: Rows = &[(1600.0, 8.0), (2400.0, 30.0)];
    pub(super) const DIMERIZATION: Rows = &[(1200.0, 8.0), (2000.0, 30.0)];
}

/// A guess at a saturation state, about which the equilibrium is linearized. Solving for the
/// equilibrium inside a residual would fail whenever a trial function has none.
#[derive(Clone, Copy)]
pub(crate) struct Trial {
    pub(crate) t: f64,
    liquid_density: f64,
    vapor_density: f64,
}

impl Trial {
    /// Fink and Leibowitz's states. Above 2470 K their exponents are not those of an analytic function.
    pub(crate) fn published() -> Vec<Self> {
        let temperatures = [371.0, 385.0, 400.0, 425.0]
            .into_iter()
            .chain(steps(450, 2300, 50))
            .chain([2340.0, 2370.0, 2400.0, 2425.0, 2450.0, 2470.0]);
        temperatures.map(|t| Self::at(&Function::ideal().at_published_densities(t))).collect()
    }

    pub(crate) fn at(Phases { liquid, vapor }: &Phases) -> Self {
        Self { t: liquid.t, liquid_density: liquid.rho, vapor_density: vapor.rho }
    }

    fn phases(&self, function: &Function) -> Phases {
        Phases {
            liquid: function.at(self.t, self.liquid_density),
            vapor: function.at(self.t, self.vapor_density),
        }
    }
}

/// Every target. The critical conditions may be missed by `critical_slack`.
pub(crate) fn all(function: &Function, trials: &[Trial], critical_slack: f64) -> Vec<Dual> {
    let mut residuals = Vec::new();
    for trial in trials {
        saturation(&trial.phases(function), &mut residuals);
    }
    superheated_vapor(function, &mut residuals);
    dilute_gas(function, &mut residuals);
    small_coefficients(function, &mut residuals);

    let melt = &trials[0].phases(function).liquid;
    residuals.push((melt.entropy() * MOLAR_MASS - published::LIQUID_ENTROPY) / 0.2);

    let critical = function.at(REDUCING_TEMPERATURE, CRITICAL_DENSITY);
    let pressure = (critical.pressure() / CRITICAL_PRESSURE - 1.0) / 3.0;
    let conditions = [pressure, critical.stiffness(), critical.stiffening()];
    residuals.extend(conditions.map(|miss| miss / critical_slack));
    residuals
}

/// Targets that are linear in the n, so that one step from zero gives a liquid and a vapor.
pub(crate) fn linear_in_n(function: &Function, trials: &[Trial]) -> Vec<Dual> {
    let mut residuals = Vec::new();
    for trial in trials {
        let (t, phases) = (trial.t, trial.phases(function));
        let Phases { liquid, vapor } = &phases;
        let (p, response) = (fl::pressure(t).value, fl::liquid_response(t));
        let modulus = 1.0 / response.isothermal_compressibility;
        let loose = 6.0 * geometric(allowed::LIQUID_RESPONSE, t);
        residuals.extend([
            (liquid.pressure() - p) * 100.0 / modulus / geometric(allowed::LIQUID_DENSITY, t),
            percent(liquid.stiffness() * (liquid.rho * R * t), modulus) / loose,
            percent(liquid.capacity() * R, response.cv) / loose,
            percent(phases.equal_area_pressure(), p) / geometric(allowed::PRESSURE, t),
            percent(vapor.pressure(), p) / geometric(allowed::VAPOR_DENSITY, t),
        ]);
    }
    superheated_vapor(function, &mut residuals);
    small_coefficients(function, &mut residuals);
    let start = Function::ideal();
    let held = |i| (Dual::unknown(&function.0, i) - start.0[i]) / 1e-6;
    residuals.extend((TERMS.len()..UNKNOWNS).map(held));
    residuals
}

/// By how many percent `value` exceeds `target`.
pub(crate) fn percent(value: Dual, target: f64) -> Dual {
    (value / target - 1.0) * 100.0
}

fn saturation(phases: &Phases, residuals: &mut Vec<Dual>) {
    let Phases { liquid, vapor } = phases;
    let t = liquid.t;
    let allow = |rows| geometric(rows, t);
    let response = fl::liquid_response(t);
    let stiffness = 1.0 / (response.isothermal_compressibility * liquid.rho * R * t);

    // The floors keep an unstable trial function from dividing by zero.
    let (liquid_floor, vapor_floor) = (0.3 * stiffness, 0.03);
    let pressure = phases.equal_area_pressure();
    let [(rho_l, h_l), (rho_v, h_v)] =
        [(liquid, liquid_floor), (vapor, vapor_floor)].map(|(phase, floor)| {
            let shift = phase.compression_to(pressure, floor);
            ((shift + 1.0) * phase.rho, phase.enthalpy() + shift * phase.enthalpy_slope())
        });

    let tight = allow(allowed::LIQUID_RESPONSE);
    residuals.extend([
        percent(pressure, fl::pressure(t).value) / allow(allowed::PRESSURE),
        percent(rho_l, fl::liquid_density(t).value) / allow(allowed::LIQUID_DENSITY),
        percent(rho_v, fl::vapor_density(t).value) / allow(allowed::VAPOR_DENSITY),
        (h_l - fl::liquid_enthalpy(t).value) / 1e3 / allow(allowed::ENTHALPY),
        percent(h_v - h_l, fl::heat_of_vaporization(t).value) / allow(allowed::LATENT_HEAT),
        percent(liquid.cp(liquid_floor), response.cp) / tight,
        percent(liquid.sound_speed_squared(), response.sound_speed.powi(2)) / (2.0 * tight),
        percent(liquid.capacity() * R, response.cv) / (6.0 * tight),
        percent(liquid.stiffness(), stiffness) / (6.0 * tight),
    ]);

    if let Some((_, cp)) = steps(400, 2400, 100).zip(published::VAPOR_CP).find(|row| row.0 == t) {
        residuals.push(percent(vapor.cp(vapor_floor), cp) / allow(allowed::VAPOR_CP));
    }
    if t <= 2000.0 {
        // We have no data on the compressed liquid. This K′ is an assumption, typical of liquid metals.
        let guide = linear(&[(371.0, 4.0), (1500.0, 4.8), (2000.0, 5.6)], t);
        let slack = allow(&[(371.0, 0.5), (1500.0, 1.5), (2000.0, 4.0)]);
        residuals.push((liquid.modulus_slope() - guide) / slack);
    }
}

fn superheated_vapor(function: &Function, residuals: &mut Vec<Dual>) {
    let ours_and_theirs = |t: f64, p: f64| {
        let (z, _) = published::quasi_chemical(t, p);
        (function.at(t, p / (z * R * t)).z(), z)
    };
    for t in steps(1150, 1700, 110) {
        let highest = fl::pressure(t).value.min(25.0 * ATMOSPHERE);
        for share in [0.1, 0.3, 0.6, 0.9] {
            let (ours, theirs) = ours_and_theirs(t, share * highest);
            residuals.push(percent(ours, theirs) / 0.3);
        }
    }
    // Beyond the measurements, the equation is only a guide to 1 − Z.
    for t in [1900.0, 2200.0, 2600.0, 3000.0] {
        for p in [0.5e6, 2e6, 5e6] {
            let (ours, theirs) = ours_and_theirs(t, p);
            residuals.push(percent(ours - 1.0, theirs - 1.0) / 25.0);
        }
    }
}

fn dilute_gas(function: &Function, residuals: &mut Vec<Dual>) {
    // As the density vanishes, 1 − Z = K ρRT. So does ρ ∂²p/∂ρ² = −2 K ρ (RT)², without cancellation.
    const DIMERS: f64 = 1e-12;
    for (t, k) in published::dimerization_constants() {
        let stiffening = function.at(t, DIMERS / (k * R * t)).stiffening();
        residuals.push(percent(stiffening, -2.0 * DIMERS) / geometric(allowed::DIMERIZATION, t));
    }
    let atoms = function.at(298.15, 1e-30);
    residuals.push((atoms.enthalpy() * MOLAR_MASS - published::ENTHALPY_OF_FORMATION) / 700.0);
}

/// Keeps terms from growing large only to cancel, and b₂ near the value for a rigid molecule.
fn small_coefficients(function: &Function, residuals: &mut Vec<Dual>) {
    for (i, &(_, _, _, l, _)) in TERMS.iter().enumerate() {
        residuals.push(Dual::unknown(&function.0, i) / if l == 0 { 20.0 / 3.0 } else { 20.0 });
    }
    residuals.push((Dual::unknown(&function.0, UNKNOWNS - 1) + 0.5) / 0.5);
}
