//! Values against peers, and the reasons given where there is none.

use fluid_core::uom::si::f64::{Pressure, ThermodynamicTemperature};
use fluid_core::uom::si::{pressure::atmosphere, thermodynamic_temperature::kelvin};
use fluid_core::{At, Batch, Config, Error, Status, Warning, var};
use fluid_tests::assert_close;

use super::*;

#[test]
fn a_state_is_measured_from_saturation() {
    for (p, h, xe) in [
        (7e6, 1100e3, -0.111_244_204),
        (1e4, 3000e3, 1.173_954_882),
        (20e6, 2000e3, 0.295_915_36),
        (20e6, 1500e3, -0.559_829_08),
    ] {
        assert_close(value(&state("steam", (P, p), (H, h)), "xe"), xe, 1e-7);
    }
    // IF97's table 36: water boils at 453.035632 K at 1 MPa.
    let vapor = state("steam", (P, 1e6), (T, 500.0));
    assert_close(vapor.get(var::SUPERHEAT).unwrap().value, 46.964_368, 1e-7);
    assert_close(vapor.get(var::SUBCOOLING).unwrap().value, -46.964_368, 1e-7);
    for x in [0.0, 0.3, 1.0] {
        let wet = state("sodium", (T, 1200.0), (X, x));
        assert_eq!(["xe", "superheat", "subcooling"].map(|name| value(&wet, name)), [x, 0.0, 0.0]);
    }
    for name in ["xe", "superheat", "subcooling", "dxe/dh_p", "dh/dxe_p"] {
        let found = |p| state("steam", (P, p), (T, 700.0)).get(property(name));
        assert_undefined(found(25e6), "above the critical pressure");
        assert_undefined(found(100.0), "does not reach this pressure");
    }
}

#[test]
fn a_wet_state_has_a_void_fraction_and_two_phases() {
    let wet = state("steam", (P, 1e5), (H, 2600e3));
    assert_close(wet.get(var::VOID).unwrap().value, 0.999_979, 1e-6);
    assert_close(wet.get(var::liquid(var::MU)).unwrap().value, 282.75e-6, 2e-5);
    let wet = state("steam", (P, 7e6), (X, 0.1));
    for (name, expected) in [
        ("void", 0.692_342_514),
        ("liquid.mu", 9.126_630_818e-5),
        ("vapor.mu", 1.888_953_388e-5),
        ("liquid.k", 0.573_142_925),
        ("vapor.cp", 5_354.039_097),
        ("vapor.rho", 36.523_592_56),
        ("liquid.Pr", 0.859_948_874_5),
    ] {
        assert_close(value(&wet, name), expected, 1e-7);
    }
    assert_eq!([0.0, 1.0].map(|x| value(&state("steam", (P, 7e6), (X, x)), "void")), [0.0, 1.0]);
    let liquid = state("steam", (P, 7e6), (T, 300.0));
    for name in ["void", "liquid.mu", "dvoid/dh_p", "dvapor.h/dp_h"] {
        assert_undefined(liquid.get(property(name)), "of one phase");
    }
    for name in ["nu", "diffusivity", "dmu/dp_h", "dcp/dh_p"] {
        assert_undefined(wet.get(property(name)), "mixture");
    }
}

#[test]
fn fugacity_and_the_diffusivities_agree_with_peers() {
    for (p, t, industrial, scientific, nu, diffusivity) in [
        (0.1e6, 300.0, 3_533.220_057, 3_533.187_942, 8.566_915_516e-7, 1.462_786_949e-7),
        (0.1e6, 500.0, 99_591.922_20, 99_591.465_40, 3.975_604_410e-5, 4.179_646_896e-5),
        (10e6, 773.15, 9_249_411.069, 9_250_012.805, 9.504_572_411e-7, 9.643_449_527e-7),
        (50e6, 400.0, 317_801.635_8, 317_816.667_9, 2.405_977_584e-7, 1.788_513_330e-7),
        (30e6, 660.0, 16_605_140.23, 16_606_978.02, 1.165_686_772e-7, 6.604_770_237e-8),
    ] {
        let if97 = state("steam:if97", (P, p), (T, t));
        assert_close(value(&if97, "fugacity"), industrial, 1e-7);
        assert_close(value(&if97, "nu"), nu, 1e-7);
        assert_close(value(&if97, "diffusivity"), diffusivity, 1e-7);
        assert_close(value(&state("steam:iapws95", (P, p), (T, t)), "fugacity"), scientific, 1e-7);
    }
    // Phases in equilibrium share their fugacity, and but for a few dimers it is the vapor pressure.
    let wet = state("sodium", (T, 500.0), (X, 0.5));
    for name in ["liquid.fugacity", "vapor.fugacity"] {
        assert_close(value(&wet, name), value(&wet, "fugacity"), 1e-8);
    }
    assert_close(value(&wet, "fugacity"), wet.pressure().value, 5e-3);
    let jaeri = state("sodium:jaeri", (P, 1e5), (T, 800.0));
    assert!(jaeri.get(var::FUGACITY).is_err() && !jaeri.info().offers(Property::Fugacity));
}

#[test]
fn exergy_is_measured_from_the_dead_state() {
    let exergy = |fluid: &dyn Fluid| {
        let single = solve(fluid, (P, 10e6), (T, 773.15)).unwrap().get(Property::Exergy);
        let (mut batched, mut status) = ([0.0], [Status::default()]);
        let batch = Batch::new((P, &[10e6]), (T, &[773.15]), &mut status);
        fluid.batch(batch.want(Property::Exergy, &mut batched)).unwrap();
        assert_close(batched[0], single.clone().unwrap_or(0.0), 1e-12);
        single
    };
    assert_close(exergy(&*model("steam")).unwrap(), 1_412_031.061, 1e-9);
    assert_undefined(exergy(&*model("sodium")), "[dead_state.FLUID]");

    let (p, t) =
        (Pressure::new::<atmosphere>(1.0), ThermodynamicTemperature::new::<kelvin>(288.15));
    let cool = model("steam").with_dead_state(p * 2.0, t).with_dead_state(p, t);
    assert_close(exergy(&*cool).unwrap(), 1_475_061.590, 1e-9);
    assert_undefined(exergy(&*model("sodium").with_dead_state(p, t)), "dead state");
    // The lever rule holds only if the mixture and both phases have the same dead state.
    let line = cool.saturation(At::Pressure(p)).unwrap();
    let [wet, solved] =
        [line.mixture(0.5).unwrap(), solve(&*cool, (P, p.value), (X, 0.5)).unwrap()];
    let mean = (value(&wet, "liquid.exergy") + value(line.vapor().unwrap(), "exergy")) / 2.0;
    assert_close(value(&wet, "exergy"), mean, 1e-12);
    assert_close(value(&solved, "exergy"), mean, 1e-12);

    let text =
        "[dead_state.Water]\np_Pa = 101325\nT_K = 288.15\n[dead_state.na]\np_Pa = 1e5\nT_K = 400";
    let config: Config = text.parse().unwrap();
    assert_close(exergy(&*config.fluid("steam:if97").unwrap()).unwrap(), 1_475_061.590, 1e-9);
    let dead = solve(&*config.fluid("sodium").unwrap(), (P, 1e5), (T, 400.0)).unwrap();
    assert!(value(&dead, "exergy").abs() < 1e-6);
}

#[test]
fn a_faulty_dead_state_is_named_with_its_line() {
    for (text, words) in [
        ("[dead_state.steam]\np_Pa = 1e5", "missing field `T_K`"),
        ("[dead_state.steam]\np_Pa = 1e5\nT_C = 15", "line 3: unknown key `T_C`"),
        ("[dead_state.steam]\np_Pa = 1e5\nT_K = nan", "positive"),
        ("[dead_state.steam]\np_Pa = -1\nT_K = 300", "positive"),
        ("[dead_state.steam]\np_Pa = '1 bar'\nT_K = 300", "line 2"),
        ("\n[dead_state.stean]\np_Pa = 1e5\nT_K = 300", "line 2: `stean` is no fluid"),
        ("[dead_state]\np_Pa = 1e5\nT_K = 300", "[dead_state.steam]"),
        ("dead_state.na = {p_Pa = 1, T_K = 400}\ndead_state.sodium = {p_Pa = 1, T_K = 400}", "two"),
    ] {
        let message = text.parse::<Config>().unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn steam_has_transport_to_2273_kelvin_with_a_warning() {
    for (p, t, mu, k) in [
        (5.1e6, 2000.0, 7.188_766_879e-5, 0.246_058_818_7),
        (0.1e6, 1500.0, 5.582_071_130e-5, 0.166_538_170_7),
        (50e6, 2273.15, 8.047_010_244e-5, 0.337_006_520_0),
    ] {
        let hot = state("steam:if97", (P, p), (T, t));
        assert_close(value(&hot, "mu"), mu, 1e-8);
        assert_close(value(&hot, "k"), k, 1e-8);
        let warnings = |name| hot.warnings_for(property(name)).collect::<Vec<_>>();
        assert!(matches!(warnings("Pr")[..], [Warning::Model(text)] if text.contains("1173.15 K")));
        assert_eq!((warnings("dnu/dT_p").len(), warnings("cp").len()), (1, 0));
    }
    assert_eq!(state("steam", (P, 1e6), (T, 1173.15)).warnings_for(var::MU).count(), 0);
    let dense = state("steam:iapws95", (P, 200e6), (T, 1000.0));
    assert!(matches!(dense.get(var::K), Err(Error::OutOfRange(limits)) if limits.max == 874.0));
}

#[test]
fn what_diverges_at_the_critical_point_is_refused_there() {
    for name in FULL_MODELS {
        let critical = model(name).info().critical_point().unwrap();
        let (p, t) = (critical.pressure.value, critical.temperature.value);
        let at = state(name, (P, p), (T, t));
        for name in ["cp", "alpha", "kappa_T", "dh/dT_p", "drho/dp_T", "dw/dp_h"] {
            assert_undefined(at.get(property(name)), "critical point");
        }
        assert!(["k", "Pr", "diffusivity"].iter().all(|name| at.get(property(name)).is_err()));
        assert!(value(&state(name, (P, p), (T, t + 1e-3)), "cp") > 1e5);
    }
    // In IF97 these stay finite.
    let at = state("steam:if97", (P, 22.064e6), (T, 647.096));
    assert_close(value(&at, "dh/dp_s"), at.volume().value, 1e-9);
    assert!(["w", "cv", "mu"].iter().all(|name| value(&at, name) > 0.0));
}

#[test]
fn exergy_is_refused_for_its_real_cause() {
    for (name, t) in [("steam:mollier", 573.15), ("sodium:jaeri", 800.0)] {
        assert_undefined(state(name, (P, 5e5), (T, t)).get(property("exergy")), "gives no entropy");
    }
    let sodium = state("sodium", (P, 5e5), (T, 800.0));
    assert_undefined(sodium.get(property("exergy")), "dead state is outside");
}
