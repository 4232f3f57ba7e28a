//! Limits, seams and the critical point. The cases that users type are tested through the shell.

use fluid_core::{At, Error, Phase, PhaseKind, Query, Variable, Warning, var};
use fluid_tests::{assert_close, model, solve};

use crate::{H, MODELS, P, RHO, S, T, U, V, X};

#[test]
fn every_corner_of_the_range_is_accepted_and_found_again() {
    let if97 = [
        (100e6, 273.15),
        (100e6, 1073.15),
        (50e6, 2273.15),
        (1.0, 2273.15),
        (1.0, 273.15),
        (100e6, 863.15),
        (100e6, 623.15),
    ];
    let iapws95 = [
        (1000e6, 1273.0),
        (1000e6, 301.2),
        (208.566e6, 251.165),
        (1.0, 273.16),
        (1.0, 1273.0),
        (612.0, 273.16),
    ];
    for (name, corners) in MODELS.into_iter().zip([&if97[..], &iapws95]) {
        let fluid = model(name);
        for &(p, t) in corners {
            let state = solve(&*fluid, (P, p), (T, t)).unwrap();
            for (a, b) in [(P, H), (P, S), (P, U), (V, U), (V, H), (H, S)] {
                let back = solve(&*fluid, (a, state.get(a).unwrap()), (b, state.get(b).unwrap()));
                let back =
                    back.unwrap_or_else(|e| panic!("{name} at {p} Pa, {t} K by {a}, {b}: {e}"));
                let seam = if p == 100e6 && t > 600.0 && t < 900.0 { 0.1 } else { 1e-6 };
                assert!(
                    (back.temperature().value - t).abs() < seam,
                    "{name} at {p} Pa, {t} K by {a}, {b}"
                );
            }
        }
    }
}

#[test]
fn the_critical_point_is_reached_from_every_side() {
    for name in MODELS {
        let fluid = model(name);
        for given in [(T, 647.096), (P, 22.064e6)] {
            for x in [0.0, 0.5, 1.0] {
                let state = solve(&*fluid, given, (X, x)).unwrap();
                assert!((state.density().value - 322.0).abs() < 1e-9, "{name}");
                assert_eq!(
                    [state.pressure().value, state.temperature().value],
                    [22.064e6, 647.096]
                );
            }
        }
        let critical = solve(&*fluid, (T, 647.096), (RHO, 322.0)).unwrap();
        assert!((critical.pressure().value / 22.064e6 - 1.0).abs() < 1e-9, "{name}");
        assert!(matches!(critical.get(var::CP), Err(Error::Undefined { .. })), "{name}");
        let by_pressure = solve(&*fluid, (T, 647.096), (P, 22.064e6)).unwrap();
        assert!((by_pressure.density().value - 322.0).abs() < 0.5, "{name}");
    }
}

#[test]
fn no_value_falls_between_two_regions_of_if97() {
    let fluid = model("steam:if97");
    // Regions 1 and 3, 3 and 2, and 2 and 5. The middle one is IAPWS's equation 6 at 30 and 60 MPa.
    for (p, seam) in [
        (20e6, 623.15),
        (80e6, 623.15),
        (30e6, 698.15),
        (60e6, 785.1667),
        (1e5, 1073.15),
        (45e6, 1073.15),
    ] {
        for variable in [H, S, V, U] {
            let [low, high] = [-0.1, 0.1]
                .map(|dt| solve(&*fluid, (P, p), (T, seam + dt)).unwrap().get(variable).unwrap());
            for i in 0..=200 {
                let value = low + (high - low) * f64::from(i) / 200.0;
                let state = solve(&*fluid, (P, p), (variable, value)).unwrap();
                assert!(
                    (state.temperature().value - seam).abs() < 0.1 + 1e-6,
                    "{variable} at {p} Pa"
                );
                assert!((state.get(variable).unwrap() / value - 1.0).abs() < 1e-14);
            }
        }
    }
}

#[test]
fn a_state_within_a_tenth_of_a_kelvin_of_boiling_is_warned_of() {
    for name in MODELS {
        let fluid = model(name);
        for p in [700.0, 1e5, 5e6, 18e6, 22.06e6] {
            let boiling = fluid.saturation(At::new(P, p).unwrap()).unwrap().temperature().value;
            for offset in [-0.11, -0.099, -1e-6, 1e-6, 0.099, 0.11] {
                let state = solve(&*fluid, (P, p), (T, boiling + offset)).unwrap();
                let is_warned =
                    state.warnings().any(|w| matches!(w, Warning::NearSaturation { .. }));
                assert_eq!(is_warned, f64::abs(offset) < 0.1, "{name} at {p} Pa, {offset} K");
                assert_eq!(state.phase(), if offset < 0.0 { Phase::Liquid } else { Phase::Vapor });
            }
        }
    }
}

#[test]
fn metastable_states_are_marked_found_by_every_pair_and_end() {
    for name in MODELS {
        let fluid = model(name);
        let ask = |a, b, phase| fluid.solve(&Query::new(a, b).unwrap().with_phase(phase));
        for (phase, p, t, too_far) in [
            (PhaseKind::Liquid, 1e5, 390.0, 620.0),
            (PhaseKind::Liquid, 18e6, 630.5, 646.0),
            (PhaseKind::Vapor, 1e6, 445.0, 300.0),
            (PhaseKind::Vapor, 12e6, 596.0, 500.0),
        ] {
            let state = ask((P, p), (T, t), phase).unwrap();
            for (a, b) in [(P, H), (P, S), (P, V), (T, V), (T, S), (V, U), (V, H), (H, S)] {
                let [first, second] =
                    [a, b].map(|variable| (variable, state.get(variable).unwrap()));
                let back = ask(first, second, phase)
                    .unwrap_or_else(|e| panic!("{name} {phase} at {p} Pa by {a}, {b}: {e}"));
                assert_eq!(back.phase().kind(), phase);
                assert!(back.warnings().any(|warning| warning == Warning::Metastable));
                assert!((back.temperature().value / t - 1.0).abs() < 1e-9, "{name} by {a}, {b}");
                assert!((back.pressure().value / p - 1.0).abs() < 1e-6, "{name} by {a}, {b}");
            }
            assert!(
                matches!(ask((P, p), (T, too_far), phase), Err(Error::NoState { .. })),
                "{name}"
            );
        }
    }
}

#[test]
fn transport_is_refused_beyond_its_own_range() {
    for (name, p, t) in [("steam:iapws95", 320e6, 1200.0), ("steam:iapws95", 400e6, 600.0)] {
        let state = solve(&*model(name), (P, p), (T, t)).unwrap();
        assert!(matches!(state.get(var::MU), Err(Error::OutOfRange(_))), "{name}");
        assert!(matches!(state.get(var::K), Err(Error::OutOfRange(_))), "{name}");
    }
}

#[test]
fn states_on_the_critical_isobar_and_isotherm_are_found_from_every_pair() {
    for name in MODELS.into_iter().chain(["sodium:helmholtz"]) {
        let fluid = model(name);
        let critical = fluid.info().critical_point().unwrap();
        let (p, t, density) =
            (critical.pressure.value, critical.temperature.value, critical.density.unwrap().value);
        for given in [(P, p), (T, t)] {
            for offset in [-3e-2, -3e-3, -5e-4, -1e-5, 0.0, 1e-5, 5e-4, 3e-3, 3e-2] {
                let ask = |a: (Variable, f64), b: (Variable, f64)| {
                    solve(&*fluid, a, b)
                        .unwrap_or_else(|e| panic!("{name} at {offset}, by {a:?} {b:?}: {e}"))
                };
                let state = ask(given, (RHO, density * (1.0 + offset)));
                assert!(
                    offset != 0.0 || state.phase() == Phase::Supercritical,
                    "{name}, {given:?}"
                );
                for (a, b) in [(P, H), (P, S), (P, U), (T, S), (V, H), (V, S), (V, U), (H, S)] {
                    let back = ask((a, state.get(a).unwrap()), (b, state.get(b).unwrap()));
                    for variable in [P, T, V, H] {
                        let error =
                            back.get(variable).unwrap() / state.get(variable).unwrap() - 1.0;
                        assert!(
                            error.abs() < 1e-5,
                            "{name} at {offset}, by {a} {b}: {variable} is off by {error}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn a_state_is_found_where_its_line_turns_back() {
    for (name, first, second, pair) in [
        // The density maximum of water.
        ("steam:if97", (P, 1.643469338098419e4), (T, 277.13063400007184), [P, V]),
        // Entropy peaks beside the seam at 623.15 K.
        ("steam:if97", (X, 0.4781150286879884), (T, 623.3254349221731), [S, X]),
        ("steam:if97", (X, 0.48051390687996265), (T, 622.9839009160619), [S, X]),
        // Volume turns twice within a kelvin.
        ("sodium:helmholtz", (X, 0.11220776251036141), (T, 2499.5743962017123), [V, X]),
    ] {
        let fluid = model(name);
        let state = solve(&*fluid, first, second).unwrap();
        let [a, b] = pair.map(|variable| (variable, state.get(variable).unwrap()));
        let answers = match solve(&*fluid, a, b) {
            Err(Error::Ambiguous { candidates, .. }) => candidates,
            other => vec![other.unwrap()],
        };
        assert!(
            answers.iter().any(|answer| (answer.temperature().value - second.1).abs() < 2e-3),
            "{name} {second:?}"
        );
    }
}

/// IF97's supersaturated vapor changes its equation at 10 MPa, and both phases do at 623.15 K.
#[test]
fn a_metastable_state_at_a_seam_comes_back_on_the_first_equation() {
    let steam = model("steam:if97");
    let (liquid, vapor) = (PhaseKind::Liquid, PhaseKind::Vapor);
    let cases = (0..12).map(f64::from).flat_map(|i| {
        let (p, t) = (15.6e6 + 7e4 * i, 577.0 + 0.5 * i);
        [(10e6, t, vapor), (9.99e6, t, vapor), (p, 623.15, liquid), (p, 623.14, liquid)]
    });
    for (p, t, phase) in cases {
        let state = steam.solve(&Query::in_phase((P, p), (T, t), phase).unwrap()).unwrap();
        for pair in [[P, H], [P, U], [T, V], [V, H], [V, S], [V, U]] {
            let [a, b] = pair.map(|variable| (variable, state.get(variable).unwrap()));
            let found = steam.solve(&Query::in_phase(a, b, phase).unwrap());
            let found = found.unwrap_or_else(|error| panic!("{p} Pa, {t} K: {error}"));
            assert_close(found.temperature().value, t, 1e-9);
            assert_close(found.pressure().value, p, 1e-8);
        }
    }
}

#[test]
fn a_metastable_phase_crosses_a_narrow_gap_and_names_a_wide_one() {
    let steam = model("steam:if97");
    for h in (0..=30).map(|i| 1_678_300.0 + 10.0 * f64::from(i)) {
        let query = Query::in_phase((P, 15.8e6), (H, h), PhaseKind::Liquid).unwrap();
        let state = steam.solve(&query).unwrap_or_else(|error| panic!("{error}"));
        assert!((state.temperature().value - 623.15).abs() < 0.05, "{h} J/kg");
    }
    let query = Query::in_phase((T, 579.0), (V, 0.017_192), PhaseKind::Vapor).unwrap();
    let message = steam.solve(&query).unwrap_err().to_string();
    assert!(message.contains("gap between"), "{message}");
}
