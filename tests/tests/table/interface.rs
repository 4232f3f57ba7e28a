//! A table is a fluid like any other: its names, its batches, and all that it does not hold.

use std::sync::Arc;

use fluid_core::Variable::{Density, Enthalpy, InternalEnergy, Pressure, Temperature, Volume};
use fluid_core::{Batch, Config, Fluid, PhaseKind, Property, Query, Status, registry};
use fluid_tests::{assert_close, hard, hard::Hard, is_metastable, model, solve};

use crate::{MODELS, PAIRS, count, is_looked_up, sampler::Sampler};

fn properties(names: &str) -> Vec<Property> {
    names.split(' ').map(|name| Property::from_name(name).unwrap()).collect()
}

#[test]
fn every_name_of_a_model_gives_its_one_table() {
    let table = model("sodium+table");
    assert_eq!(table.info().to_string(), "sodium:helmholtz+table");
    for name in ["Na+Table", "sodium:helmholtz+table", "sodium+table+table"] {
        assert!(Arc::ptr_eq(&table, &model(name)), "{name}");
    }
    let state = solve(&*table, (Pressure, 202_650.0), (Enthalpy, 1230.0 * 4186.8)).unwrap();
    assert!(is_looked_up(&state));
    assert!((state.temperature().value - 1242.91).abs() < 0.005);
}

#[test]
fn a_slip_in_a_tables_name_gets_the_right_one() {
    for slip in ["sodium+tabel", "sodim+table", "sodium+"] {
        let message = registry::get(slip).unwrap_err().to_string();
        assert!(message.ends_with(&format!("`{slip}`; did you mean `sodium+table`?")), "{message}");
    }
    assert!(registry::get("+table").is_err());
}

#[test]
fn a_configuration_names_tables() {
    let config: Config = r#"
        [fluids]
        sodium = "sodium+table"
        coolant = "sodium"
        feed = "steam:iapws95"
        fast = "feed+table"
        [dead_state.sodium]
        p_Pa = 101325
        T_K = 400
    "#
    .parse()
    .unwrap();
    for (name, meant) in [
        ("sodium", "sodium:helmholtz+table"),
        ("na", "sodium:helmholtz+table"),
        ("coolant+table", "sodium:helmholtz+table"),
        ("sodium:jaeri", "sodium:jaeri"),
        ("feed", "steam:iapws95"),
        ("Feed+TABLE", "steam:iapws95+table"),
        ("fast", "steam:iapws95+table"),
        ("fast:if97", "steam:if97+table"),
    ] {
        assert_eq!(config.fluid(name).unwrap().info().to_string(), meant, "{name}");
    }
    let [ours, models] = ["sodium", "sodium:helmholtz"].map(|name| {
        let state = solve(&*config.fluid(name).unwrap(), (Pressure, 2e5), (Enthalpy, 8e5));
        state.unwrap().get(Property::Exergy).unwrap()
    });
    assert_close(ours, models, 1e-6);

    let circle = "[fluids]\na = \"a+table\"".parse::<Config>();
    assert!(circle.unwrap_err().to_string().contains("circle"));
}

#[test]
fn what_a_table_does_not_hold_is_the_models() {
    let wanted = properties(
        "g Z Pr nu diffusivity kappa kappa_T xe superheat void fugacity exergy liquid.mu vapor.cp \
         dcp/dp_T dmu/dT_p dw/dh_p dxe/dp_h",
    );
    for (name, pair @ [a, b]) in MODELS.into_iter().flat_map(|name| PAIRS.map(|pair| (name, pair)))
    {
        let (exact, table) = (model(name), model(&format!("{name}+table")));
        let mut sampler = Sampler::new(&*exact, 18);
        let mut misses = Vec::new();
        for _ in 0..count() / 20 {
            // In a near vacuum, the model's own dcp/dp is mostly rounding.
            let mut states = std::iter::repeat_with(|| sampler.ordinary());
            let state = states.find(|state| state.pressure().value > 1e-4).unwrap();
            let [x, y] = pair.map(|variable| state.get(variable).unwrap());
            let [ours, models] =
                [&table, &exact].map(|fluid| solve(&**fluid, (a, x), (b, y)).unwrap());
            // A liquid's p is promised to 1 kPa, and these are in proportion to it.
            let is_soft = a == Volume && models.phase().kind() == PhaseKind::Liquid;
            let soft = [Property::CompressibilityFactor, Property::IsentropicExponent];
            for &property in wanted.iter().filter(|property| !(is_soft && soft.contains(property)))
            {
                let floor = if property == Property::GibbsEnergy { 10.0 } else { 0.0 };
                let found = [ours.get(property), models.get(property)];
                let case = || format!("{name} {a}={x:e} {b}={y:e}: {property} is {found:?}");
                match &found {
                    [Ok(ours), Ok(models)] => {
                        let error = (ours - models).abs();
                        assert!(error.is_finite(), "{}", case());
                        if error > 2e-3 * models.abs() + floor {
                            misses.push(case());
                        }
                    }
                    [ours, models] => assert!(ours.is_err() && models.is_err(), "{}", case()),
                }
            }
        }
        // A long run meets states where xe, the void or a derivative passes through zero.
        assert!(misses.len() <= count() / 20_000, "{misses:#?}");
    }
}

#[test]
fn a_named_phase_may_be_metastable() {
    let table = model("sodium+table");
    let query = Query::new((Pressure, 1e5), (Enthalpy, 1.3e6)).unwrap();
    assert_eq!(table.solve(&query).unwrap().phase().kind(), PhaseKind::TwoPhase);
    let query = query.with_phase(PhaseKind::Liquid);
    let [ours, models] = [table, model("sodium")].map(|fluid| fluid.solve(&query).unwrap());
    assert!((ours.temperature().value - models.temperature().value).abs() < 1e-3);
    assert!(is_looked_up(&ours) && is_metastable(&ours));
}

#[test]
fn the_metastable_band_is_looked_up() {
    for name in MODELS {
        let (exact, table) = (model(name), model(&format!("{name}+table")));
        for kind in [Hard::Superheated, Hard::Subcooled] {
            let states = kind.draw(&*exact, [1e5, 5e6], 40);
            // IF97's liquid bears no tension, so in (v,u) its band is too thin for a tile.
            let is_thin = (name, kind) == ("steam:if97", Hard::Superheated);
            for pair in PAIRS.into_iter().take(if is_thin { 1 } else { 2 }) {
                let found = states.iter().filter(|state| {
                    let [a, b] = pair.map(|variable| (variable, state.get(variable).unwrap()));
                    is_looked_up(
                        &table
                            .solve(&Query::in_phase(a, b, state.phase().kind()).unwrap())
                            .unwrap(),
                    )
                });
                let count = found.count();
                assert!(count >= 30, "{name}, {kind:?} from {pair:?}: {count} of 40");
            }
        }
    }
}

#[test]
fn other_pairs_go_to_the_model() {
    let [ours, models] = ["steam+table", "steam"].map(|name| {
        let (fluid, mut h, mut status) = (model(name), [0.0], [Status::default()]);
        let batch = Batch::new((Pressure, &[3e6]), (Temperature, &[500.0]), &mut status);
        fluid.batch(batch.want(Enthalpy, &mut h)).unwrap();
        [h[0], solve(&*fluid, (Pressure, 3e6), (Temperature, 500.0)).unwrap().enthalpy().value]
    });
    assert_eq!(ours, models);
    // IF97's table 5.
    assert_close(ours[0], 975_542.239, 1e-9);
}

#[test]
fn a_batch_gives_what_single_states_give() {
    let lists = ["p T rho h s u x g", "T cp w dv/dp_h", "v mu k", "T Pr xe"].map(properties);
    let pairs = [[Pressure, Enthalpy], [Density, InternalEnergy]];
    let cases = MODELS.into_iter().flat_map(|name| pairs.map(|pair| (name, pair)));
    let phases = [None, Some(PhaseKind::Liquid), Some(PhaseKind::Vapor)];
    for ((name, [a, b]), phase) in cases.flat_map(|case| phases.map(|phase| (case, phase))) {
        let (exact, table) = (model(name), model(&format!("{name}+table")));
        let mut sampler = Sampler::new(&*exact, 16);
        let junk =
            [[f64::NAN, 1e6], [-1.0, 1e6], [0.0, 0.0], [1e5, f64::INFINITY], [1e300, -1e300]];
        let crowded = (0..if phase.is_none() { 600 } else { 60 }).map(|_| match phase {
            None => sampler.crowded([a, b]),
            Some(_) => hard::crowded(&*exact, [a, b], &mut sampler.random).0,
        });
        let (xs, ys): (Vec<_>, Vec<_>) = crowded.chain(junk).map(|[x, y]| (x, y)).unzip();
        let solve = |(&x, &y)| table.solve(&Query::in_phase((a, x), (b, y), phase)?);
        let states: Vec<_> = xs.iter().zip(&ys).map(solve).collect();
        for wanted in &lists {
            let run = |fluid: &dyn Fluid| {
                let mut columns = vec![vec![f64::NAN; xs.len()]; wanted.len()];
                let mut statuses = vec![Status::default(); xs.len()];
                let batch = Batch::new((a, &xs), (b, &ys), &mut statuses);
                let mut batch = phase.into_iter().fold(batch, Batch::with_phase);
                for (&property, column) in wanted.iter().zip(&mut columns) {
                    batch = batch.want(property, column);
                }
                fluid.batch(batch).unwrap();
                (columns, statuses)
            };
            let ((columns, statuses), (models, _)) = (run(&*table), run(&*exact));

            for (i, (state, status)) in states.iter().zip(statuses).enumerate() {
                let place = format!("{name} {a}={:e} {b}={:e}", xs[i], ys[i]);
                assert_eq!(
                    status.phase().ok(),
                    state.as_ref().ok().map(|s| s.phase().kind()),
                    "{place}"
                );
                let Ok(state) = state else { continue };
                let mut is_warned = state.warnings().next().is_some();
                for (output, &property) in wanted.iter().enumerate() {
                    let value = state.get(property).ok();
                    assert_eq!(status.has(output), value.is_some(), "{place} {property}");
                    let Some(value) = value else { continue };
                    is_warned |= state.warnings_for(property).next().is_some();
                    // What the table leaves to the model takes the model's own batch.
                    let found = columns[output][i];
                    let is_right =
                        (found - value).abs() <= 1e-13 * value.abs() || found == models[output][i];
                    assert!(is_right, "{place} {property}: {found} for {value}");
                }
                assert_eq!(status.has_warnings(), is_warned, "{place}");
            }
        }
    }
}
