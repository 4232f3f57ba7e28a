//! How far a table's state may lie from the model's.

use crate::Property::{self, IsobaricHeatCapacity, IsochoricHeatCapacity, SpeedOfSound};
use crate::Variable::{
    self, Density, Enthalpy, Entropy, InternalEnergy, Pressure, Temperature, Volume,
};
use crate::{PhaseKind, State};

/// At the points where a fit is checked, it may use this share of the promise. The rest covers
/// what lies between them.
const CHECKED_SHARE: f64 = 0.25;

/// The relative tolerance of p and v.
pub(super) const MECHANICAL: f64 = CHECKED_SHARE * 1e-5;
/// The relative tolerance of slopes, and of cp, cv, w, μ and k.
pub(super) const DERIVED: f64 = CHECKED_SHARE * 1e-3;

/// What a liquid's pressure may be off by in any case, in Pa.
pub(super) const LIQUID_PRESSURE: f64 = 1e3;

/// The tolerance of T, s, p or v at one of the model's states.
pub(super) fn tolerance(variable: Variable, state: &State) -> f64 {
    let relative = MECHANICAL * state.point.value(variable).abs();
    match variable {
        Temperature => CHECKED_SHARE * 1e-3,
        Entropy => MECHANICAL * state.info().gas_constant,
        Pressure if state.phase().kind() == PhaseKind::Liquid => {
            relative.max(CHECKED_SHARE * LIQUID_PRESSURE)
        }
        _ => relative,
    }
}

/// All that the promise allows a property that has this value in a table's state.
pub(super) fn largest_error(state: &State, property: Property, value: f64) -> f64 {
    let checked = match property {
        Property::Variable(variable @ (Pressure | Temperature | Entropy)) => {
            tolerance(variable, state)
        }
        Property::Variable(Volume | Density) => MECHANICAL * value,
        // One of the two is an input, and the other differs from it by pv.
        Property::Variable(Enthalpy | InternalEnergy) => {
            let [p, v] = [Pressure, Volume].map(|variable| state.point.value(variable));
            tolerance(Pressure, state) * v + tolerance(Volume, state) * p
        }
        _ => DERIVED * value.abs(),
    };
    checked / CHECKED_SHARE
}

/// Whether the properties that follow from a state's slopes are the model's, and exist where the
/// model's do.
pub(super) fn slopes_agree(ours: &State, models: &State) -> bool {
    let agrees = |property: Property| match (ours.value(property), models.value(property)) {
        (Ok(ours), Ok(models)) => (ours - models).abs() <= DERIVED * models.abs(),
        (ours, models) => ours.is_err() && models.is_err(),
    };
    [IsobaricHeatCapacity, IsochoricHeatCapacity, SpeedOfSound].into_iter().all(agrees)
}
