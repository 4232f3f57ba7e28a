//! Our own estimate of the uncertainty: it covers the sources, is not idle, and grows away from them.

use fluid_core::Property::{
    self, IsobaricHeatCapacity as CP, SpeedOfSound, SurfaceTension, ThermalConductivity, Viscosity,
};
use fluid_core::Side::{Liquid, Vapor};
use fluid_core::Variable::{Density, Enthalpy, Entropy, Pressure, Quality, Temperature};
use fluid_core::{At, Fluid, Phase, State, Warning};
use fluid_tests::solve;

use crate::published::ATMOSPHERE;
use crate::sources::Quantity::{self, LatentHeat, Of, VaporPressure};
use crate::sources::{self, Source, golden_tokar};
use crate::{assert_close, model, saturation, value};

/// How many times each deviation the estimate must be, since the sources share their measurements.
const MARGIN: f64 = 1.25;

const RHO: Property = Property::Variable(Density);
const H: Property = Property::Variable(Enthalpy);
const THERMODYNAMIC: [Property; 4] = [RHO, H, CP, SpeedOfSound];
const OF_A_PHASE: [Property; 6] = [RHO, H, CP, SpeedOfSound, Viscosity, ThermalConductivity];

#[track_caller]
fn at(p: f64, t: f64) -> State {
    solve(&*model("sodium"), (Pressure, p), (Temperature, t)).unwrap()
}

fn boiling(t: f64) -> f64 {
    saturation(&*model("sodium"), t).pressure().value
}

/// The estimate as a share of the value, but in SI units for h, which has a datum.
#[track_caller]
fn size(state: &State, property: Property) -> f64 {
    value(state, property.uncertainty()) / if property == H { 1.0 } else { value(state, property) }
}

fn is_bound(state: &State, property: Property) -> bool {
    let mut warnings = state.warnings_for(property.uncertainty());
    warnings.any(|warning| matches!(warning, Warning::OnlyBound { is_upper: false, .. }))
}

/// T, and the source's deviation over the estimate, wherever the model has the quantity.
fn shares(sodium: &dyn Fluid, source: &Source) -> Vec<(f64, f64)> {
    let share = |&(t, theirs): &(f64, f64)| {
        let line = saturation(sodium, t);
        let deviation = (source.quantity.value(&line).ok()? - theirs).abs();
        Some((t, deviation / source.quantity.uncertainty(&line).unwrap()))
    };
    source.points.iter().filter_map(share).collect()
}

#[track_caller]
fn assert_covers(state: &State, property: Property, theirs: f64) {
    let share = (value(state, property) - theirs).abs() / value(state, property.uncertainty());
    let (p, t) = (state.pressure().value, state.temperature().value);
    assert!(share * MARGIN <= 1.0, "{property} at {p} Pa and {t} K is off by {share} estimates");
}

#[test]
fn on_the_line_it_covers_every_source_and_is_not_idle() {
    let (sodium, mut faults, mut all) = (model("sodium"), Vec::new(), Vec::new());
    for source @ Source { name, quantity, is_measured, .. } in &sources::on_the_line() {
        let shares = shares(&*sodium, source);
        assert_eq!(shares.len(), source.points.len(), "{name}: {quantity:?}");
        for (t, share) in shares {
            if share * if *is_measured { 1.0 } else { MARGIN } > 1.0 {
                faults
                    .push(format!("{quantity:?} at {t} K: {name} is off by {share:.3} estimates"));
            }
            all.push((*quantity, t, share));
        }
    }
    // In each range where there are measurements, some source takes up a third of the estimate.
    for quantity in Quantity::ALL {
        let least = match quantity {
            // These are as wide as the liquid's cp and the vapor pressure make them.
            Of(Liquid, H) | Of(Vapor, RHO) => 0.15,
            _ => 0.33,
        };
        for range in [370.0..=800.0, 800.0..=1250.0, 1250.0..=1700.0] {
            let within = all.iter().filter(|(of, t, _)| *of == quantity && range.contains(t));
            let most = within.map(|&(_, _, share)| share).reduce(f64::max);
            if most.is_some_and(|most| most < least) {
                faults.push(format!("{quantity:?} in {range:?} K: only {most:.3?} is needed"));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// The margin is not kept, since its values differ from the fit's. Above 2300 K there is only a bound.
#[test]
fn it_serves_fink_and_leibowitz_too() {
    let sodium = model("sodium:fink-leibowitz");
    for source in sources::on_the_line() {
        for (t, share) in shares(&*sodium, &source) {
            assert!(share <= 1.0 || t > 2300.0, "{} {:?} at {t} K", source.name, source.quantity);
        }
    }
}

#[test]
fn it_covers_the_other_models_vapor_at_a_given_pressure() {
    for other in ["sodium:fink-leibowitz", "sodium:jaeri"].map(model) {
        for t in (400..=2300).step_by(50).map(f64::from) {
            let z = |state: &State| value(state, Property::CompressibilityFactor);
            let (ours, theirs) = (at(0.9999 * boiling(t), t), saturation(&*other, t));
            assert_covers(&ours, RHO, value(&ours, RHO) * z(&ours) / z(theirs.vapor().unwrap()));
        }
    }
}

/// Not JAERI's: its polynomials miss its own saturation line, and give negative heat capacities.
#[test]
fn it_covers_superheated_vapor() {
    for t in (375..=3000).step_by(75).map(f64::from) {
        let highest = boiling(t.min(2000.0)).min(25.0 * ATMOSPHERE);
        for p in [0.03, 0.1, 0.3, 0.6, 0.99].map(|share| share * highest) {
            let state = at(p, t);
            for (property, theirs) in THERMODYNAMIC.into_iter().zip(golden_tokar::vapor(p, t)) {
                assert_covers(&state, property, theirs);
            }
            // Bouledroua's monatomic gas.
            assert_covers(&state, Viscosity, 6.24e-8 * t.powf(0.827));
        }
    }
    for [t, h, cp] in sources::janaf_gas() {
        let thin = at(boiling(t.min(1500.0)) * if t > 2000.0 { 0.05 } else { 1e-5 }, t);
        assert_covers(&thin, H, h);
        assert_covers(&thin, CP, cp);
    }
    for [p, t, k] in sources::vapor_conductivities() {
        assert_covers(&at(p, t), ThermalConductivity, k);
    }
}

#[test]
fn it_covers_compressed_liquid() {
    let jaeri = model("sodium:jaeri");
    for t in (375..=2000).step_by(125).map(f64::from) {
        // Gupta's liquid, which does not stiffen, so that it overstates the compression.
        let line = saturation(&*model("sodium"), t);
        for p in [10e6, 25e6, 100e6] {
            let gain = sources::gupta_compression(t) * (p - line.pressure().value);
            assert_covers(&at(p, t), RHO, value(line.liquid().unwrap(), RHO) + gain);
        }
        if t <= 1500.0 {
            let theirs = solve(&*jaeri, (Pressure, 1.17e6), (Temperature, t)).unwrap();
            for property in [RHO, H, CP] {
                assert_covers(&at(1.17e6, t), property, value(&theirs, property));
            }
        }
    }
}

#[test]
fn it_covers_a_second_fit_to_the_same_data() {
    for (p, t, values) in sources::SECOND_FIT {
        for (property, theirs) in THERMODYNAMIC.into_iter().zip(values) {
            assert_covers(&at(p, t), property, theirs);
        }
    }
}

#[test]
fn it_grows_toward_the_critical_point() {
    let lines = [1700.0, 2100.0, 2400.0, 2503.0].map(|t| saturation(&*model("sodium"), t));
    for quantity in Quantity::ALL {
        let sizes = lines.each_ref().map(|line| {
            let scale = if matches!(quantity, Of(_, H)) { Ok(1.0) } else { quantity.value(line) };
            quantity.uncertainty(line).unwrap() / scale.unwrap()
        });
        assert!(sizes.is_sorted() && sizes[3] > 1.25 * sizes[0], "{quantity:?}: {sizes:?}");
    }
}

#[test]
fn it_grows_off_the_line() {
    let assert_grows = |properties: &[Property], states: &[State]| {
        for &property in properties {
            let sizes: Vec<_> = states.iter().map(|state| size(state, property)).collect();
            assert!(sizes.is_sorted_by(|a, b| a < b), "{property}: {sizes:?}");
        }
    };
    for t in [400.0, 1000.0, 2000.0] {
        assert_grows(&OF_A_PHASE, &[10e6, 25e6, 100e6].map(|p| at(p, t)));
    }
    // Vapor that is hotter than any that was measured, and then ever denser, to supercritical.
    assert_grows(&THERMODYNAMIC, &[2100.0, 2500.0, 3000.0].map(|t| at(ATMOSPHERE, t)));
    assert_grows(&OF_A_PHASE[4..], &[1300.0, 1700.0, 2300.0].map(|t| at(ATMOSPHERE, t)));
    assert_grows(&THERMODYNAMIC, &[1e6, 10e6, 30e6, 50e6].map(|p| at(p, 2800.0)));
}

#[test]
fn it_does_not_jump_at_the_line() {
    for t in [371.0, 1154.0, 2299.0] {
        let line = saturation(&*model("sodium"), t);
        for (side, factor) in [(Liquid, 1.0001), (Vapor, 0.9999)] {
            let (on, off) = (line.phase(side).unwrap(), at(factor * boiling(t), t));
            for property in OF_A_PHASE {
                // Only saturated vapor's density has the vapor pressure in it.
                let of_pressure = VaporPressure.uncertainty(&line).unwrap() / boiling(t);
                let added = if (side, property) == (Vapor, RHO) { of_pressure } else { 0.0 };
                assert_close(size(&off, property) + added, size(on, property), 0.05);
            }
        }
    }
}

#[test]
fn saturated_vapor_has_one_figure_however_it_is_found() {
    for name in ["sodium", "sodium+table", "sodium+extend", "sodium:fink-leibowitz"] {
        for t in [371.0, 1154.0, 2450.0] {
            let sodium = model(name);
            let expected = size(saturation(&*model("sodium"), t).vapor().unwrap(), RHO);
            let p = saturation(&*sodium, t).pressure().value;
            let line = sodium.saturation(At::new(Pressure, p).unwrap()).unwrap();
            let wet = solve(&*sodium, (Pressure, p), (Quality, 0.5)).unwrap();
            let dry = solve(&*sodium, (Temperature, t), (Quality, 1.0)).unwrap();
            for vapor in [*line.vapor().unwrap(), wet.saturated(Vapor).unwrap(), dry] {
                assert_close(size(&vapor, RHO), expected, 1e-2);
            }
        }
    }
}

#[test]
fn the_liquids_enthalpy_is_no_surer_than_its_heat_capacity_allows() {
    let (sodium, mut integral) = (model("sodium"), 0.0);
    let of_liquid = |property, t| Of(Liquid, property).uncertainty(&saturation(&*sodium, t));
    for t in (380..=2000).step_by(10).map(f64::from) {
        integral += 10.0 * of_liquid(CP, t - 5.0).unwrap();
        assert!(of_liquid(H, t).unwrap() >= integral, "at {t} K");
    }
}

#[test]
fn ions_widen_it_in_hot_thin_vapor_until_there_is_none() {
    // By JANAF's log K = −6.415 at 3000 K, 0.1 % of the atoms are ionized at 38.5 kPa.
    let error = at(37e3, 3000.0).get(RHO.uncertainty()).unwrap_err();
    assert!(error.to_string().contains("ionized"), "{error}");
    // At 40 kPa, 0.098 % are. Each takes up 558 kJ/mol, and by van 't Hoff's equation their number
    // grows by 0.373 % a kelvin.
    let thin = at(40e3, 3000.0);
    let heat = 0.000_98 * 558_021.0 / crate::published::MOLAR_MASS;
    assert_covers(&thin, H, sources::janaf_gas()[5][1] + heat);
    assert!((1.0..2.0).contains(&(value(&thin, CP.uncertainty()) / (0.003_73 * heat))));
}

#[test]
fn it_is_named_as_ours_and_is_a_bound_wherever_the_model_warns() {
    for t in (371..=3000).step_by(101).map(f64::from).chain([2503.7, 3000.0]) {
        for state in [1e5, 2e6, 1e7, 25e6, 26e6, 1e8].map(|p| at(p, t)) {
            let has_transport = state.phase() != Phase::Supercritical;
            for &property in if has_transport { &OF_A_PHASE[..] } else { &THERMODYNAMIC } {
                assert!(size(&state, property) > 0.0);
                let mut warnings = state.warnings_for(property.uncertainty());
                assert!(warnings.any(|warning| warning == Warning::OwnEstimate));
                assert_eq!(is_bound(&state, property), state.warnings().next().is_some());
            }
        }
    }
    let listed = model("sodium").info().uncertainties();
    assert!(listed.len() == 9 && listed.iter().all(|stated| stated.is_own_estimate()));
}

#[test]
fn it_refuses_where_we_have_nothing() {
    let refusal = |name, t, property: Property| {
        let state = solve(&*model(name), (Pressure, ATMOSPHERE), (Temperature, t)).unwrap();
        state.get(property.uncertainty()).unwrap_err().to_string()
    };
    assert!(refusal("sodium:jaeri", 800.0, RHO).contains("sodium:helmholtz has our own estimate"));
    assert!(refusal("sodium", 800.0, Entropy.into()).contains("covers only"));
    for t in [350.0, 4000.0] {
        assert!(refusal("sodium+extend", t, RHO).contains("+extend"));
    }
    assert!(at(30e6, 2600.0).get(Viscosity.uncertainty()).is_err());
}

#[test]
fn the_manuals_table_is_the_codes() {
    let temperatures = [371, 500, 700, 900, 1200, 1500, 1800, 2000, 2300, 2490];
    let lines = temperatures.map(|t| saturation(&*model("sodium"), t.into()));
    let mut table = format!("| T, K | {} |\n", temperatures.map(|t| t.to_string()).join(" | "));
    table += &format!("|---|{}\n", "--:|".repeat(temperatures.len()));
    for quantity in Quantity::ALL {
        let (unit, scale) = match quantity {
            LatentHeat | Of(_, H) => ("kJ/kg", Some(1e3)),
            Of(_, SurfaceTension) => ("mN/m", Some(1e-3)),
            Of(Liquid, ThermalConductivity) => ("W/(m·K)", Some(1.0)),
            _ => ("%", None),
        };
        table += &match quantity {
            VaporPressure => format!("| `p`, {unit} |"),
            LatentHeat => format!("| `L`, {unit} |"),
            Of(_, SurfaceTension) => format!("| `sigma`, {unit} |"),
            Of(side, property) => format!("| `{}`, {unit} |", property.of_phase(side)),
        };
        for line in &lines {
            let scale = scale.unwrap_or_else(|| quantity.value(line).unwrap() / 100.0);
            let size = quantity.uncertainty(line).unwrap() / scale;
            // A half is rounded up.
            table += &format!(" {:.*} |", usize::from(size < 9.95), size * (1.0 + 1e-9));
        }
        table += "\n";
    }
    let page = include_str!("../../../docs/sodium.md").replace('\r', "");
    assert!(page.contains(&table), "docs/sodium.md should have\n{table}");
}
