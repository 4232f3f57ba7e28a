//! `uncertainty.X` against the figures printed in IAPWS's releases and in Advisory Note 1.

use fastrand::Rng;
use fluid_core::{At, PhaseKind, Property, Query, State, Warning};
use fluid_tests::{assert_close, model, solve};

use crate::{H, MODELS, P, T};

const IF97: &str = MODELS[0];
const IAPWS95: &str = MODELS[1];

fn state(name: &str, megapascals: f64, t: f64) -> State {
    solve(&*model(name), (P, megapascals * 1e6), (T, t)).unwrap()
}

fn named(name: &str) -> Property {
    Property::from_name(name).unwrap()
}

/// In kJ/kg for h, and else in percent.
fn figure(state: &State, of: &str) -> f64 {
    let size = state.get(named(of).uncertainty()).unwrap();
    if of == "h" { size / 1e3 } else { 100.0 * size / state.get(named(of)).unwrap() }
}

/// Whether it is an upper bound, if it is a bound.
fn bound(mut warnings: impl Iterator<Item = Warning>) -> Option<bool> {
    warnings.find_map(|warning| match warning {
        Warning::OnlyBound { is_upper, .. } => Some(is_upper),
        _ => None,
    })
}

#[test]
fn the_maps_give_the_printed_figures() {
    for (name, of, p, t, expected) in [
        (IF97, "v", 5.0, 350.0, 0.003),
        (IF97, "rho", 1.0, 700.0, 0.1),
        (IF97, "v", 10.0, 350.0, 0.003),
        (IF97, "v", 10.1, 350.0, 0.005),
        (IF97, "v", 50.0, 900.0, 0.3),
        (IF97, "cp", 1.0, 300.0, 0.2),
        (IF97, "cp", 25.0, 658.0, 3.0),
        (IF97, "w", 20.0, 720.0, 0.5),
        (IF97, "w", 20.0, 900.0, 1.0),
        (IF97, "h", 1.0, 1273.15, 1.0),
        (IF97, "h", 16.0, 811.0, 2.0),
        (IF97, "mu", 0.1, 300.0, 1.0),
        (IF97, "k", 25.0, 900.0, 6.0),
        (IAPWS95, "rho", 0.101_325, 300.0, 0.0001),
        (IAPWS95, "v", 800.0, 1000.0, 0.5),
        (IAPWS95, "w", 0.101_325, 300.0, 0.005),
        (IAPWS95, "h", 600.0, 1000.0, 15.0),
        (IAPWS95, "mu", 200.0, 500.0, 7.0),
        (IAPWS95, "k", 10.0, 400.0, 1.5),
        // Between the contours of cold water.
        (IAPWS95, "cp", 30.0, 290.0, 0.15),
        (IAPWS95, "cp", 175.0, 290.0, 0.3),
        (IAPWS95, "cp", 395.0, 299.0, 1.0),
        (IAPWS95, "cp", 250.0, 270.0, 5.0),
        (IAPWS95, "cp", 210.0, 253.0, 18.0),
        (IAPWS95, "cp", 390.0, 259.5, 20.0),
    ] {
        let state = state(name, p, t);
        assert_close(figure(&state, of), expected, 1e-12);
        assert_eq!(state.warnings_for(named(of).uncertainty()).count(), 0, "{name} {of} {p} {t}");
    }
}

#[test]
fn near_the_critical_point_there_are_bounds_and_a_figure_for_the_pressure() {
    for (name, h, cp, w, in_pressure) in
        [(IF97, 25.0, 3.0, 2.0, 0.2), (IAPWS95, 15.0, 2.0, 1.0, 0.1)]
    {
        let near = state(name, 23.0, 650.0);
        for (of, expected, is_upper) in [("h", h, true), ("cp", cp, false), ("w", w, false)] {
            assert_close(figure(&near, of), expected, 1e-12);
            assert_eq!(bound(near.warnings_for(named(of).uncertainty())), Some(is_upper));
        }
        let [low, high] =
            [-1e-2, 1e-2].map(|sign| state(name, 23.0 * (1.0 + sign * in_pressure), 650.0));
        let half_span = (high.density() - low.density()).value / 2.0;
        assert_close(near.get(named("uncertainty.rho")).unwrap(), half_span, 0.02);
    }
}

#[test]
fn the_line_has_the_figures_of_the_plots_and_tables() {
    for (name, of, t, expected, only_bound) in [
        (IF97, "p", 450.0, 0.05, None),
        (IF97, "p", 411.5, 0.04, None),
        (IAPWS95, "p", 500.0, 0.023, None),
        (IAPWS95, "p", 273.16, 100.0 * 0.010 / 611.657, None),
        (IAPWS95, "liquid.rho", 623.0, 0.1, None),
        (IAPWS95, "vapor.v", 400.0, 0.1, None),
        (IAPWS95, "vapor.rho", 640.0, 0.5, Some(false)),
        (IF97, "L", 630.0, 1500.0, None),
        (IAPWS95, "L", 400.0, 400.0, None),
        (IAPWS95, "L", 646.5, 10e3, Some(true)),
        (IF97, "sigma", 273.16, 0.38e-3, None),
        (IF97, "sigma", 373.15, 0.29e-3, None),
        (IAPWS95, "sigma", 643.15, 0.10e-3, None),
    ] {
        let line = model(name).saturation(At::new(T, t).unwrap()).unwrap();
        let asked = named(&format!("uncertainty.{of}"));
        let unit =
            if ["L", "sigma"].contains(&of) { 1.0 } else { line.get(named(of)).unwrap() / 100.0 };
        assert_close(line.get(asked).unwrap() / unit, expected, 1e-4);
        assert_eq!(bound(line.warnings_for(asked)), only_bound);
    }
    let line = |p| model(IF97).saturation(At::new(P, p).unwrap()).unwrap();
    let shifted = line(1e6 + line(1e6).get(named("uncertainty.p")).unwrap());
    let rise = shifted.temperature().value - line(1e6).temperature().value;
    assert_close(line(1e6).get(named("uncertainty.T")).unwrap(), rise, 1e-3);
}

#[test]
fn what_iapws_does_not_give_is_refused() {
    let line = |name, t| model(name).saturation(At::new(T, t).unwrap()).unwrap();
    let imposed = |name, t| {
        let query = Query::in_phase((P, 1e6), (T, t), PhaseKind::Vapor).unwrap();
        model(name).solve(&query).unwrap()
    };
    for (state, of, words) in [
        (state(IF97, 1.0, 700.0), "s", "only for v, rho, h"),
        (state(IF97, 1.0, 700.0), "dv/dp_T", "only for v, rho, h"),
        (state(IF97, 1.0, 700.0), "T", "for the saturation line"),
        (state(IF97, 1.0, 700.0), "L", "for the saturation line"),
        (state(IF97, 1.0, 700.0), "sigma", "no liquid"),
        (state(IF97, 1.0, 1274.0), "v", "ends at 1273.15 K"),
        (state(IF97, 20.0, 1100.0), "h", "above 10 MPa"),
        (state(IF97, 1.0, 1200.0), "mu", "1173.15 K"),
        (state(IAPWS95, 200.0, 500.0), "cp", "100 MPa"),
        (state(IAPWS95, 500.0, 400.0), "w", "400 MPa"),
        (state(IAPWS95, 1e-5, 260.0), "rho", "below 0 °C"),
        (state(IAPWS95, 22.064, 647.096), "rho", "critical point"),
        (*line(IF97, 400.0).liquid().unwrap(), "rho", "saturated phases"),
        (line(IAPWS95, 400.0).mixture(0.5).unwrap(), "rho", "each phase"),
        (line(IAPWS95, 647.05).mixture(0.5).unwrap(), "L", "647 K"),
        (line(IAPWS95, 645.0).mixture(0.5).unwrap(), "sigma", "370 °C"),
        (imposed(IF97, 450.0), "h", "metastable"),
        (imposed("steam+extend", 400.0), "h", "+extend"),
        (*line("steam:iapws95+extend", 260.0).liquid().unwrap(), "p", "+extend"),
    ] {
        let message = state.get(named(&format!("uncertainty.{of}"))).unwrap_err().to_string();
        assert!(
            message.starts_with(&format!("no uncertainty.{of}: ")) && message.contains(words),
            "{message}"
        );
    }
}

/// IF97's figures include its departure from IAPWS-95. That of cp is left out: around the critical
/// region the departure is greater.
#[test]
fn if97_lies_within_its_figure_of_iapws95() {
    let count = std::env::var("FLUID_STATES").map_or(2000, |count| count.parse().unwrap());
    let (mut random, mut compared) = (Rng::with_seed(1), 0);
    for _ in 0..count {
        let (p, t) = (10f64.powf(2.0 - 5.0 * random.f64().powi(2)), 273.16 + 800.0 * random.f64());
        let [ours, exact] = MODELS.map(|name| state(name, p, t));
        for of in ["v", "w", "h"].map(named).into_iter().filter(|_| ours.phase() == exact.phase()) {
            if bound(ours.warnings_for(of.uncertainty())) != Some(false) {
                let departure = (ours.get(of).unwrap() - exact.get(of).unwrap()).abs();
                assert!(
                    departure < ours.get(of.uncertainty()).unwrap(),
                    "{of} at {p} MPa and {t} K"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 2 * count);
}

#[test]
fn a_table_adds_its_promise_and_says_so() {
    let at = |name| solve(&*model(name), (P, 5e6), (H, 300e3)).unwrap();
    for name in ["steam:iapws95+table", "steam:iapws95+table+extend"] {
        assert_close(figure(&at(name), "rho"), 0.001 + 0.001, 1e-9);
        assert_close(figure(&at(name), "cp"), 0.1 + 0.1, 1e-9);
        let warnings: Vec<_> = at(name).warnings_for(named("uncertainty.rho")).collect();
        assert!(warnings[0].to_string().contains("+table"));
        // The model itself answers (p,T).
        assert_close(figure(&state(name, 5.0, 340.0), "rho"), 0.001, 1e-12);
    }
    assert_close(figure(&at("steam:iapws95+extend"), "rho"), 0.001, 1e-12);
}

/// From Osborne's summary, and from Tables 1 to 3 of Sugawara's Report 1.
#[test]
fn the_papers_of_the_1930s_have_their_own_figures() {
    let (at, kcal) = (98_066.5, 427.08 * 9.806_65);
    let line =
        |name, celsius: f64| model(name).saturation(At::new(T, celsius + 273.15).unwrap()).unwrap();
    let osborne = line("steam:osborne", 200.0);
    assert_close(
        osborne.get(named("uncertainty.p")).unwrap(),
        3e-4 * osborne.pressure().value,
        1e-12,
    );

    let hot = state("steam:sugawara", 100.0 * at / 1e6, 673.15);
    assert_close(hot.get(named("uncertainty.v")).unwrap(), 0.0005, 1e-12);
    assert_close(hot.get(named("uncertainty.h")).unwrap(), 2.5 * kcal, 1e-12);
    for (of, expected) in [("p", 0.1 * at), ("liquid.v", 3e-6), ("vapor.h", 4.0 * kcal)] {
        assert_close(
            line("steam:sugawara", 250.0).get(named(of).uncertainty()).unwrap(),
            expected,
            1e-12,
        );
    }
    // Between the points, and where the tables print ±0.0000.
    for celsius in [260.0, 100.0] {
        assert!(line("steam:sugawara", celsius).get(named("uncertainty.p")).is_err());
    }
}
