//! The first derivative of every property.

use fluid_core::{At, PhaseKind, Query, Side, var};
use fluid_tests::assert_close;

use super::*;

#[test]
fn they_agree_with_coolprop() {
    let names = ["dcp/dp_T", "dcp/dT_p", "dw/dh_p", "dcv/dp_s", "dmu/dT_p", "dk/dT_p"];
    #[rustfmt::skip]
    let rows = [
        (0.1e6, 300.0, [-2.826_780_665e-6, -0.324_800_335_6, 6.068_623_758e-4, -3.378_438_486e-6, -1.896_194_7e-5, 1.590_291_4e-3]),
        (0.1e6, 500.0, [2.654_893_397e-4, 0.298_119_163_0, 2.696_696_624e-4, 6.248_610_955e-4, 4.093_287_6e-8, 9.832_832_8e-5]),
        (10e6, 773.15, [5.579_553_024e-5, -2.289_174_604, 2.175_735_493e-4, 1.074_443_521e-5, 4.258_953_1e-8, 9.766_408_6e-5]),
        (30e6, 660.0, [-1.450_101_932e-3, 508.451_908_1, -7.719_119_507e-4, -2.571_216_886e-5, -7.348_507_6e-7, -3.698_605_2e-3]),
    ];
    for (p, t, expected) in rows {
        let state = state("steam:iapws95", (P, p), (T, t));
        for (i, (name, expected)) in names.into_iter().zip(expected).enumerate() {
            // CoolProp has no derivatives of transport, so those are its differences.
            assert_close(value(&state, name), expected, if i < 4 { 1e-8 } else { 1e-5 });
        }
    }
    let water = state("steam:iapws95", (P, 101_325.0), (T, 300.0));
    assert_close(water.derivative(var::CP, var::P, var::T).unwrap().value, -2.82675e-6, 2e-6);
}

/// Every named property, and each of a wet state's phases.
fn all_properties() -> impl Iterator<Item = Property> {
    Property::all().flat_map(|own| [own, own.of_phase(Side::Liquid), own.of_phase(Side::Vapor)])
}

/// Holds each derivative by `inputs` to a central difference, and counts them.
fn compare_with_differences(fluid: &dyn Fluid, query: &Query, tolerance: f64) -> usize {
    let (state, inputs, mut count) = (fluid.solve(query).unwrap(), query.inputs(), 0);
    for varied in 0..2 {
        let ((by, middle), held) = (inputs[varied], inputs[1 - varied]);
        let step = 1e-5 * middle.abs().max(if by == H { 1e6 } else { 0.0 });
        let near = [-step, step].map(|step| {
            fluid.solve(&Query::in_phase((by, middle + step), held, query.phase()).unwrap())
        });
        let [Ok(before), Ok(after)] = near else { continue };
        for of in all_properties() {
            let [Ok(low), Ok(own), Ok(high)] = [before, state, after].map(|state| state.get(of))
            else {
                continue;
            };
            let slope = state.get(of.derivative(by, held.0));
            let slope = slope.unwrap_or_else(|error| panic!("{query:?}: {error}"));
            // A difference errs by its rounding, and by its curvature where there is a kink.
            let error = 2e-10 * size(&state, of)
                + (high - 2.0 * own + low).abs()
                + tolerance * (high - low).abs();
            let miss = (2.0 * step * slope - (high - low)).abs();
            assert!(
                miss <= error,
                "{}: d{of}/d{by} is {slope:e}, not {:e}: {query:?}",
                state.info(),
                (high - low) / (2.0 * step)
            );
            count += 1;
        }
    }
    count
}

#[test]
fn they_agree_with_differences_of_the_values() {
    let mut random = fastrand::Rng::with_seed(2);
    for fluid in FULL_MODELS.map(model) {
        let mut count = 0;
        for _ in 0..60 {
            let [p, h] = coordinates(&random_state(&*fluid, &mut random));
            count += compare_with_differences(&*fluid, &Query::new(p, h).unwrap(), 1e-5);
        }
        assert!(count > 60 * 50, "{count}");
    }
}

#[test]
fn a_metastable_state_has_them_too() {
    for name in ["steam:if97", "steam:iapws95"] {
        for (p, t, phase) in [
            (1e6, 440.0, PhaseKind::Vapor),
            (1e5, 385.0, PhaseKind::Liquid),
            (18e6, 630.6, PhaseKind::Liquid),
        ] {
            let query = Query::new((P, p), (T, t)).unwrap().with_phase(phase);
            assert!(compare_with_differences(&*model(name), &query, 1e-5) > 40);
        }
    }
}

#[test]
fn the_other_models_take_them_from_differences() {
    for (name, first, second) in [
        ("steam:sugawara", (P, 5e6), (T, 700.0)),
        ("steam:sugawara", (P, 1e6), (X, 0.5)),
        ("sodium:jaeri", (P, 1e5), (T, 800.0)),
        ("sodium:fink-leibowitz", (T, 1200.0), (X, 0.5)),
    ] {
        let query = Query::new(first, second).unwrap();
        assert!(compare_with_differences(&*model(name), &query, 1e-4) > 20, "{name}");
    }
    let liquid = state("sodium:fink-leibowitz", (T, 1200.0), (X, 0.0));
    assert_undefined(liquid.get(property("dcp/dp_T")), "no neighboring state");
}

#[test]
fn a_relative_variable_can_vary_or_be_held() {
    let line = model("steam").saturation(At::new(P, 7e6).unwrap()).unwrap();
    let liquid = state("steam", (P, 7e6), (T, 500.0));
    assert_close(value(&liquid, "dh/dxe_p"), line.latent_heat().unwrap().value, 1e-12);
    assert_close(value(&liquid, "dp/dT_subcooling"), line.dp_dt().value, 1e-12);
    assert_close(value(&liquid, "dcp/dsuperheat_p"), value(&liquid, "dcp/dT_p"), 1e-12);
    assert!(liquid.get(property("dh/dsuperheat_subcooling")).is_err());
    assert_undefined(liquid.get(property("dcp/dv_rho")), "held constant");
    assert_undefined(liquid.get(property("dcp/dp_T").derivative(T, P)), "only first derivatives");
}

#[test]
fn any_property_has_a_slope_along_the_line() {
    let line = model("steam").saturation(At::new(T, 373.15).unwrap()).unwrap();
    for side in [Side::Liquid, Side::Vapor] {
        assert_close(line.slope(side, var::SIGMA, var::T).unwrap().value, -1.927_294_82e-4, 1e-7);
    }
    for name in ["sodium:helmholtz", "sodium:fink-leibowitz"] {
        let at = |t| model(name).saturation(At::new(T, t).unwrap()).unwrap();
        let tension = -0.2405 * 1.126 / 2503.7 * (1.0 - 1000.0 / 2503.7_f64).powf(0.126);
        assert_close(at(1000.0).slope(Side::Liquid, var::SIGMA, T).unwrap().value, tension, 1e-7);
        let k = |t| value(at(t).vapor().unwrap(), "k");
        let slope = at(1000.0).slope(Side::Vapor, property("k"), T).unwrap();
        assert_close(slope, (k(1000.01) - k(999.99)) / 0.02, 1e-6);
    }
    let boiling = state("steam", (T, 373.15), (X, 0.0));
    assert_close(value(&boiling, "dvapor.h/dT_x"), line.slope(Side::Vapor, H, T).unwrap(), 1e-12);
}

/// The reference is a central difference of the value along the same edge.
#[test]
fn on_the_edge_of_the_dome_a_derivative_at_constant_x_follows_the_line() {
    for name in
        FULL_MODELS.into_iter().chain(["sodium:fink-leibowitz", "sodium:jaeri", "sodium+table"])
    {
        for x in [0.0, 1.0] {
            let [below, edge, above] =
                [0.9999e5, 1e5, 1.0001e5].map(|p| state(name, (P, p), (X, x)));
            let others = if FULL_MODELS.contains(&name) {
                &["s", "cp", "cv", "w", "mu", "k"][..]
            } else {
                &[]
            };
            for of in ["h", "T", "rho"].iter().chain(others) {
                let expected = (value(&above, of) - value(&below, of)) / 20.0;
                assert_close(value(&edge, &format!("d{of}/dp_x")), expected, 1e-5);
            }
            let inside = state(name, (P, 1e5), (X, (x - 1e-12).abs()));
            for slope in ["dh/dp_x", "dh/dx_p", "dx/dp_h", "dvoid/dh_p"] {
                assert_close(value(&edge, slope), value(&inside, slope), 1e-6);
            }
            assert_undefined(edge.get(property("dT/dp_x").derivative(P, X)), "only first");
        }
    }
    let liquid = state("sodium", (P, 1e5), (T, 800.0));
    assert_undefined(liquid.get(property("dh/dp_x")), "of one phase");
}

/// They diverge there, and just below it the models scale their phases.
#[test]
fn slopes_along_the_line_are_refused_at_the_critical_point() {
    for name in FULL_MODELS {
        let critical = model(name).info().critical_point().unwrap().temperature.value;
        for t in [critical, critical * (1.0 - 1e-6)] {
            for wet in [0.0, 0.5, 1.0].map(|x| state(name, (T, t), (X, x))) {
                for slope in ["dh/dp_x", "dv/dT_x", "dx/dp_h", "dliquid.h/dT_x"] {
                    assert_undefined(wet.get(property(slope)), "critical point");
                }
                assert!(value(&wet, "dp/dT_x") > 0.0);
            }
            let line = model(name).saturation(At::new(T, t).unwrap()).unwrap();
            assert_undefined(line.slope(fluid_core::Side::Vapor, H, T), "critical point");
        }
        let [below, edge, above] =
            [-1e-4, 0.0, 1e-4].map(|step| state(name, (T, critical - 0.02 + step), (X, 1.0)));
        assert_close(
            value(&edge, "dh/dT_x"),
            (value(&above, "h") - value(&below, "h")) / 2e-4,
            0.02,
        );
    }
}
