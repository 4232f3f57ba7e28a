//! The promise, state by state against the model.

use std::collections::BTreeMap;

use fluid_core::Property::{self, *};
use fluid_core::Variable::{Enthalpy, Entropy, InternalEnergy, Pressure, Temperature, Volume};
use fluid_core::{Phase, Query, State};
use fluid_tests::{hard, model};

use crate::{MODELS, PAIRS, count, is_looked_up, sampler::Sampler};

const PROMISED: [Property; 11] = [
    Property::Variable(Pressure),
    Property::Variable(Temperature),
    Property::Variable(Volume),
    Property::Variable(Entropy),
    IsobaricHeatCapacity,
    IsochoricHeatCapacity,
    SpeedOfSound,
    Viscosity,
    ThermalConductivity,
    SurfaceTension,
    Property::Variable(fluid_core::Variable::Quality),
];

/// How far a table's property may lie from the model's `value`.
pub(crate) fn promise(property: Property, value: f64, state: &State) -> f64 {
    match property {
        Property::Variable(Temperature) => 1e-3,
        Property::Variable(Pressure) if state.phase() == Phase::Liquid => {
            (1e-5 * value.abs()).max(1e3)
        }
        Property::Variable(Pressure | Volume) => 1e-5 * value,
        Property::Variable(Entropy) => 1e-5 * state.info().gas_constant().value,
        Property::Variable(_) => 1e-5,
        _ => 1e-3 * value.abs(),
    }
}

/// Compares `count` crowded inputs of each pair, of which at least `least_share` must be looked up.
pub(crate) fn check(name: &str, count: usize, least_share: f64) {
    compare(name, count, least_share, false);
}

/// The same, with a phase asked for beside the saturation line and past it, if one `is_imposed`.
fn compare(name: &str, count: usize, least_share: f64, is_imposed: bool) {
    let (exact, table) = (model(name), model(&format!("{name}+table")));
    let mut faults = Vec::new();
    for pair @ [a, b] in PAIRS {
        let mut sampler = Sampler::new(&*exact, 16);
        let mut worst = BTreeMap::new();
        let (mut answered, mut looked_up) = (0, 0);
        for _ in 0..count {
            let ([x, y], phase) =
                match is_imposed.then(|| hard::crowded(&*exact, pair, &mut sampler.random)) {
                    Some((inputs, phase)) => (inputs, Some(phase)),
                    None => (sampler.crowded(pair), None),
                };
            let mut fault = |what: String| {
                faults.push(format!("{name}+table {a}={x:e} {b}={y:e} {phase:?}: {what}"))
            };
            let [ours, models] =
                [&table, &exact].map(|fluid| fluid.solve(&Query::in_phase((a, x), (b, y), phase)?));
            let (Ok(ours), Ok(models)) = (&ours, &models) else {
                let [ours, models] = [ours, models].map(|r| r.err().map(|e| e.to_string()));
                if ours != models {
                    fault(format!("{ours:?} for {models:?}"));
                }
                continue;
            };
            answered += 1;
            looked_up += usize::from(is_looked_up(ours));
            if ours.phase().kind() != models.phase().kind()
                || !ours.warnings().eq(models.warnings())
            {
                fault(format!("{} for {}, or other warnings", ours.phase(), models.phase()));
            }
            for property in PROMISED {
                let share = match (ours.get(property), models.get(property)) {
                    (Ok(found), Ok(value)) if found == value => 0.0,
                    (Ok(found), Ok(value)) => {
                        (found - value).abs() / promise(property, value, models)
                    }
                    (Err(_), Err(_)) => 0.0,
                    _ => f64::INFINITY,
                };
                if share > 1.0 {
                    fault(format!(
                        "{property} is {:?} for {:?}",
                        ours.get(property),
                        models.get(property)
                    ));
                }
                let most = worst.entry(property.to_string()).or_insert(0.0);
                *most = share.max(*most);
            }
        }
        let share = looked_up as f64 / f64::from(answered.max(1));
        println!(
            "{name} ({a},{b}): {share:.3} looked up; errors as shares of the promise {worst:.2?}"
        );
        assert!(share >= least_share, "{name} ({a},{b}): {share} looked up");
    }
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(30)].join("\n")
    );
}

#[test]
fn iapws95_keeps_the_promise() {
    check("steam:iapws95", count(), 0.5);
}

#[test]
fn if97_keeps_the_promise() {
    check("steam:if97", count(), 0.5);
}

#[test]
fn sodium_keeps_the_promise() {
    check("sodium:helmholtz", count(), 0.5);
}

#[test]
fn metastable_states_keep_the_promise() {
    for name in MODELS {
        compare(name, count() / 3, 0.1, true);
    }
}

#[test]
fn every_other_model_keeps_the_promise() {
    for info in fluid_core::registry::models().unwrap() {
        let name = info.to_string();
        let takes_a_pair = info.takes(Pressure, Enthalpy) || info.takes(Volume, InternalEnergy);
        if takes_a_pair && info.model() != "vdw" && !MODELS.contains(&&*name) {
            check(&name, count() / 10, 0.0);
        }
    }
}
