//! Transport properties. The liquid's printed tables are in `fink_leibowitz`.

use fluid_core::Property::{PrandtlNumber, SurfaceTension, ThermalConductivity, Viscosity};
use fluid_core::Variable::{Pressure, Temperature};
use fluid_core::{Phase, State};
use fluid_tests::solve;

use crate::{assert_close, model, saturation, sources, value};

fn saturated(t: f64, quality: f64) -> State {
    saturation(&*model("sodium:fink-leibowitz"), t).mixture(quality).unwrap()
}

fn at(p: f64, t: f64) -> State {
    solve(&*model("sodium:helmholtz"), (Pressure, p), (Temperature, t)).unwrap()
}

#[test]
fn the_viscosity_of_the_vapor_lies_among_its_sources() {
    for t in (1000..=1500).step_by(50).map(f64::from) {
        let golden_and_tokar = sources::golden_tokar::vapor_viscosity(t);
        assert_close(value(&saturated(t, 1.0), Viscosity), golden_and_tokar, 0.2);
    }
    // Bouledroua's monatomic gas, whose Prandtl number is 2/3.
    assert_close(value(&at(1.0, 1200.0), Viscosity), 21.962e-6, 0.1);
    assert_close(value(&at(1.0, 1200.0), PrandtlNumber), 2.0 / 3.0, 0.1);
}

#[test]
fn dimers_raise_the_conductivity_of_the_vapor() {
    // Bouledroua's monatomic gas.
    assert_close(value(&at(1e-3, 1200.0), ThermalConductivity), 0.029_775, 1e-4);
    assert_close(value(&at(1e3, 1200.0), ThermalConductivity), 0.030_058, 1e-4);
    assert_close(value(&at(101_325.0, 1600.0), ThermalConductivity), 0.040_497, 1e-4);
    for (t, printed) in sources::every_100(700, &sources::FLUIDSPEDIA_CONDUCTIVITY) {
        let share = if t < 900.0 { 0.07 } else { 0.02 };
        assert_close(value(&saturated(t, 1.0), ThermalConductivity), printed, share);
    }
}

#[test]
fn the_liquid_runs_to_the_critical_point() {
    // The table of Argonne's code DASSH.
    for (t, printed) in [(1900.0, 26.57), (2200.0, 15.48), (2400.0, 5.92), (2500.0, 0.27)] {
        assert!((value(&saturated(t, 0.0), ThermalConductivity) - printed).abs() < 0.01, "{t} K");
    }
    assert_close(value(&saturated(2000.0, 0.0), SurfaceTension), 39.53e-3, 2e-4);
    assert_eq!(value(&saturated(2503.7, 0.0), SurfaceTension), 0.0);
}

#[test]
fn all_liquid_and_vapor_has_transport_with_derivatives() {
    for t in (371..=3000).step_by(73).map(f64::from) {
        for state in [1e-9, 1.0, 1e5, 1e7, 25e6, 1e8].map(|p| at(p, t)) {
            for property in [Viscosity, ThermalConductivity] {
                let slope = state.get(property.derivative(Temperature, Pressure));
                assert_eq!(slope.is_ok(), state.phase() != Phase::Supercritical, "{t} K");
                assert!(slope.is_err() || value(&state, property) > 0.0);
            }
        }
    }
}

#[test]
fn the_liquid_is_a_metal_with_a_high_surface_tension() {
    assert_close(value(&saturated(371.0, 0.0), SurfaceTension), 0.2008, 5e-4);
    assert_close(value(&saturated(800.0, 0.0), PrandtlNumber), 2.27e-4 * 1260.0 / 62.90, 3e-3);
}

#[test]
fn each_equation_warns_past_its_data() {
    for (property, quality, end, outward) in [
        (Viscosity, 0.0, 2500.0, 1.0),
        (ThermalConductivity, 0.0, 1500.0, 1.0),
        (SurfaceTension, 0.0, 1600.0, 1.0),
        (Viscosity, 1.0, 600.0, -1.0),
        (Viscosity, 1.0, 1800.0, 1.0),
        (ThermalConductivity, 1.0, 700.0, -1.0),
        (ThermalConductivity, 1.0, 1500.0, 1.0),
    ] {
        let warnings = |t| saturated(t, quality).warnings_for(property).count();
        assert_eq!([warnings(end), warnings(end + outward)], [0, 1], "{property} at {end} K");
        assert!(value(&saturated(end + outward, quality), property) > 0.0);
    }
}
