//! What every model must do. A model is tested here by being registered.
//!
//! The long form, which prints the worst figures of each model:
//!
//! ```sh
//! FLUID_STATES=1000000 cargo test --release -p fluid-tests --test conformance -- --nocapture
//! ```
//!
//! `FLUID_MODEL` narrows it to the models whose names hold that text, and `FLUID_SEED` varies it.

mod batches;
mod derivatives;
mod effort;
mod exceptions;
mod hostile;
mod metastable;
mod round_trips;
mod sampler;
mod saturation;
mod tally;
mod uncertainty;

use std::{env, str::FromStr, sync::Arc};

use exceptions::Allowance;
use fastrand::Rng;
use fluid_core::{Fluid, Property, State, Variable, registry};
use tally::Tally;

type Inputs = [(Variable, f64); 2];

/// A model under test.
struct Subject {
    fluid: Arc<dyn Fluid>,
    allowance: Allowance,
    random: Rng,
    tally: Tally,
}

fn setting<T: FromStr>(name: &str) -> Option<T> {
    env::var(name).ok()?.parse().ok()
}

/// How many random states a model is tried on.
fn states() -> usize {
    setting("FLUID_STATES").unwrap_or(600)
}

/// The same for a check that costs much more a state.
fn fewer_states() -> usize {
    (states() / 20).max(states().min(300))
}

/// Runs `check` on each model, and fails with all that any of them got wrong.
fn for_each_model(check: impl Fn(&mut Subject)) {
    let wanted: String = setting("FLUID_MODEL").unwrap_or_default();
    let names = registry::models().unwrap().into_iter().map(ToString::to_string);
    let mut failures = Vec::new();
    let mut checks = 0;
    for name in names.filter(|name| name.contains(&wanted)) {
        let mut subject = Subject {
            fluid: fluid_tests::model(&name),
            allowance: exceptions::allowance(&name),
            random: Rng::with_seed(setting("FLUID_SEED").unwrap_or(1)),
            tally: Tally::default(),
        };
        check(&mut subject);
        checks += subject.tally.count();
        failures.extend(subject.tally.report(&name).into_iter().inspect(|text| println!("{text}")));
    }
    assert!(failures.is_empty(), "{} kinds of check failed", failures.len());
    assert!(checks > 0 || !wanted.is_empty());
}

/// The size against which an error in a variable is judged. Energies and entropy pass through zero,
/// and a liquid's pressure is a small difference of terms as large as ρRT.
fn scale(state: &State, variable: Variable) -> f64 {
    let value = state.get(variable).map_or(0.0, f64::abs);
    let gas_constant = state.info().gas_constant().value;
    let energy = gas_constant * state.temperature().value;
    match variable {
        Variable::Pressure if state.phase().quality().is_none() => {
            value + 1e-2 * energy * state.density().value
        }
        Variable::Enthalpy | Variable::InternalEnergy => value + energy,
        Variable::Entropy => value + gas_constant,
        Variable::Quality => 1.0,
        // In the dome, the rounding of a small quality is multiplied by the vapor's volume.
        Variable::Volume | Variable::Density => {
            let by_quality = Property::Derivative(variable, Variable::Quality, Variable::Pressure);
            value + state.get(by_quality).map_or(0.0, |slope| 1e-3 * slope.abs())
        }
        _ => value,
    }
}

fn describe(state: &State) -> String {
    let (p, t, v) = (state.pressure().value, state.temperature().value, state.volume().value);
    format!("{:?} at p={p:e}Pa T={t}K v={v:e}m3/kg", state.phase())
}
