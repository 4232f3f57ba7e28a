//! No number whatever makes a model panic, stall, or answer with nonsense.

use std::time::{Duration, Instant};

use fluid_core::Variable::{
    Enthalpy, Entropy, InternalEnergy, Pressure, Quality, Temperature, Volume,
};
use fluid_core::{At, Error, PhaseKind, Property, Query, State, Variable};
use fluid_tests::solve;

use crate::{Subject, describe, fewer_states, for_each_model, setting};
use fluid_tests::is_metastable;

#[test]
fn impossible_inputs_are_refused() {
    for_each_model(|subject| {
        for &(a, b) in subject.fluid.info().pairs() {
            for (bad, other) in [(a, b), (b, a)] {
                let finite: &[f64] = match bad {
                    Enthalpy | Entropy | InternalEnergy => &[],
                    Quality => &[-1e-9, 1.0 + 1e-9],
                    _ => &[0.0, -0.0, -1.0],
                };
                for &value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY].iter().chain(finite) {
                    let answer = solve(&*subject.fluid, (bad, value), (other, 0.5));
                    let is_refused = matches!(answer, Err(Error::InvalidInput { variable, .. }) if variable == bad);
                    subject.tally.require("refused", is_refused, || format!("{bad}={value}"));
                }
            }
        }
        for variable in [Pressure, Temperature] {
            for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 0.0, -1.0, 1e300, 1e-300] {
                let is_refused =
                    subject.fluid.saturation(At::new(variable, value).unwrap()).is_err();
                subject
                    .tally
                    .require("refused", is_refused, || format!("saturation at {variable}={value}"));
            }
        }
    });
}

/// With `FLUID_FUZZ_SECONDS`, each model is tried for that long.
#[test]
fn arbitrary_numbers_get_a_sound_state_or_a_refusal() {
    let duration = Duration::from_secs(setting("FLUID_FUZZ_SECONDS").unwrap_or(0));
    for_each_model(|subject| {
        let (start, mut rounds) = (Instant::now(), 0);
        while rounds < fewer_states() || start.elapsed() < duration {
            rounds += 1;
            let given = [Pressure, Temperature][rounds % 2];
            let at = At::new(given, arbitrary(subject, given)).unwrap();
            if let Ok(line) = subject.fluid.saturation(at) {
                let numbers = [line.pressure().value, line.temperature().value, line.dp_dt().value];
                subject.tally.require(
                    "a sound line",
                    numbers.iter().all(|x| x.is_finite() && *x > 0.0),
                    || format!("{at:?}"),
                );
            }
            for &(a, b) in subject.fluid.info().pairs() {
                try_pair(subject, a, b);
            }
        }
    });
}

fn try_pair(subject: &mut Subject, a: Variable, b: Variable) {
    let Ok(mut query) = Query::new((a, arbitrary(subject, a)), (b, arbitrary(subject, b))) else {
        return;
    };
    let phases = [PhaseKind::Liquid, PhaseKind::Vapor, PhaseKind::TwoPhase];
    if let Some(&phase) = phases.get(subject.random.usize(0..8)) {
        query = query.with_phase(phase);
    }
    let answer = subject.fluid.solve(&query);
    let is_sound = match &answer {
        Ok(state) => is_sound(state, &query),
        Err(Error::Ambiguous { candidates, .. }) => {
            candidates.iter().all(|state| is_sound(state, &query))
        }
        Err(Error::NoConvergence) => false,
        Err(error) => !["NaN", "inf "].iter().any(|word| error.to_string().contains(word)),
    };
    subject.tally.require("a sound answer", is_sound, || {
        format!("{query:?}: {:?}", answer.map(|state| describe(&state)))
    });
}

fn is_sound(state: &State, query: &Query) -> bool {
    let info = state.info();
    let is_within = |value: f64, low: f64, high: f64| {
        value >= low * (1.0 - 1e-9) && value <= high * (1.0 + 1e-9)
    };
    let (pressures, temperatures) = (info.pressure_range(), info.temperature_range());
    let has_inputs = query.inputs().iter().all(|&(variable, value)| {
        state
            .get(variable)
            .is_ok_and(|found| (found - value).abs() <= 1e-9 * crate::scale(state, variable))
    });
    // Only a liquid that was asked for may be under tension.
    let is_stretched = query.phase() == Some(PhaseKind::Liquid) && is_metastable(state);
    let p = state.pressure().value;
    let p = if is_stretched { p.max(pressures.start().value) } else { p };
    has_inputs
        && is_within(p, pressures.start().value, pressures.end().value)
        && is_within(
            state.temperature().value,
            temperatures.start().value,
            temperatures.end().value,
        )
        && state.get(Volume).is_ok_and(|v| v > 0.0)
        && state.get(Enthalpy).is_ok()
        && Property::NAMED.iter().all(|&property| state.get(property).map_or(true, f64::is_finite))
}

/// Any bit pattern, any size, or a value that some state of the model has.
fn arbitrary(subject: &mut Subject, variable: Variable) -> f64 {
    match subject.random.u8(0..6) {
        0 => f64::from_bits(subject.random.u64(..)),
        1 => {
            10f64.powf(subject.random.f64() * 24.0 - 14.0)
                * if subject.random.u8(0..8) == 0 { -1.0 } else { 1.0 }
        }
        _ => subject
            .state()
            .and_then(|state| state.get(variable).ok())
            .unwrap_or_else(|| subject.random.f64()),
    }
}
