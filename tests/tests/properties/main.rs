//! The properties that take more than one point of an equation of state, and the derivative of
//! every property. Expected values are from the Python packages iapws 1.5.5 and CoolProp 8.1.

mod batches;
mod derivatives;
mod inputs;
mod strangers;
mod uncertainty;
mod values;

use fluid_core::Variable::{self, Enthalpy as H, Pressure as P, Quality as X, Temperature as T};
use fluid_core::property::Form;
use fluid_core::{At, Error, Fluid, Property, Result, State};
use fluid_tests::{model, solve};

const FULL_MODELS: [&str; 3] = ["steam:if97", "steam:iapws95", "sodium:helmholtz"];

#[track_caller]
fn state(name: &str, a: (Variable, f64), b: (Variable, f64)) -> State {
    solve(&*model(name), a, b).unwrap()
}

#[track_caller]
fn property(name: &str) -> Property {
    Property::from_name(name).unwrap()
}

/// In SI units.
#[track_caller]
fn value(state: &State, name: &str) -> f64 {
    state.get(property(name)).unwrap()
}

#[track_caller]
fn assert_undefined(found: Result<f64>, words: &str) {
    match found {
        Err(Error::Undefined { reason, .. }) => assert!(reason.contains(words), "{reason}"),
        other => panic!("{other:?} is not refused with `{words}`"),
    }
}

/// A random state of a full model, wet one time in three, on either side of the critical pressure.
fn random_state(fluid: &dyn Fluid, random: &mut fastrand::Rng) -> State {
    let info = fluid.info();
    let critical = info.critical_point().unwrap();
    let p = critical.pressure.value * 1.8 * 10f64.powf(-3.5 * random.f64());
    let coldest = info.saturation_range().unwrap().start().value + 5.0;
    let hottest = critical.temperature.value + 450.0 + 600.0 * f64::from(info.fluid() == "steam");
    let wet = solve(fluid, (P, p), (X, 0.01 + 0.98 * random.f64()));
    let t = coldest + (hottest - coldest) * random.f64().powi(2);
    let state = wet.ok().filter(|_| random.u8(0..3) == 0);
    state
        .or_else(|| solve(fluid, (P, p), (T, t)).ok())
        .unwrap_or_else(|| random_state(fluid, random))
}

/// The pressure and the enthalpy.
fn coordinates(state: &State) -> [(Variable, f64); 2] {
    [(P, state.pressure().value), (H, state.enthalpy().value)]
}

/// What to measure an error of a property by, also where its value is zero but for rounding.
fn size(state: &State, property: Property) -> f64 {
    let own = state.get(property).map_or(0.0, f64::abs);
    match (property.form(), property.dimension()) {
        (Form::Derivative(of, by, _), _) => own + size(state, of) / size(state, by.into()),
        (Form::OfPhase(side, inner), _) => {
            let at = At::Temperature(state.temperature());
            let line = model(&state.info().to_string()).saturation(at).unwrap();
            size(line.phase(side).unwrap(), inner)
        }
        (_, [0, 0, 0, 0]) => own + 1.0,
        (_, [0, 0, 0, 1]) => own + 100.0,
        (_, [0, 2, -2, 0]) => own + 1e5,
        _ => own,
    }
}
