//! What ionization would change in hot, thin vapor. The models leave it out.

use fluid_core::{Property, Result, State, Variable};

/// The largest [`share`] for which the first-order [`effect`] is given.
pub(super) const MOST: f64 = 1e-3;

pub(super) const TOO_MANY: &str = "over 0.1 % of the atoms would be ionized in vapor this hot and \
    thin, and the model leaves that out";

/// The energy of ionization over R, in K, from the NIST-JANAF tables.
const ENERGY: f64 = 59_637.0;

/// Saha's (2π mₑ k/h²)^1.5 k, in Pa/K^2.5. Sodium's statistical weights cancel.
const SAHA: f64 = 0.033_338;

/// The share of the atoms that are ionized at equilibrium.
pub(super) fn share(state: &State) -> f64 {
    let (p, t) = (state.pressure().value, state.temperature().value);
    let constant = SAHA * t.powf(2.5) * (-ENERGY / t).exp();
    (constant / (constant + p)).sqrt()
}

/// How far the ions would move a property, in SI units.
pub(super) fn effect(property: Property, state: &State) -> Result<f64> {
    let (share, t) = (share(state), state.temperature().value);
    // The heat of ionization, over RT.
    let heat = ENERGY / t + 2.5;
    let gas_constant = state.info().gas_constant().value;
    // Over the monatomic gas's cp, 5R/2.
    let added_cp = share * heat * heat / 5.0;
    Ok(match property {
        Property::Variable(Variable::Density) => share * state.density().value,
        Property::Variable(Variable::Enthalpy) => share * heat * gas_constant * t,
        Property::IsobaricHeatCapacity => added_cp * 2.5 * gas_constant,
        // cv gains about as much as cp, and w goes with the root of their ratio.
        Property::SpeedOfSound => added_cp / 3.0 * state.get(property)?,
        _ => 0.0,
    })
}
