//! Analytic derivatives against finite differences, and against the identities of thermodynamics.

use fluid_core::Variable::{
    Density, Enthalpy, Entropy, InternalEnergy, Pressure, Quality, Temperature, Volume,
};
use fluid_core::{Phase, Property, Side, State, Variable};
use fluid_tests::solve;

use crate::exceptions::{is_critical, is_warned};
use crate::{Subject, describe, for_each_model, scale, states};

const VARIABLES: [Variable; 7] =
    [Pressure, Temperature, Volume, Density, Enthalpy, Entropy, InternalEnergy];
const IDEAL_ALIKE: [Variable; 3] = [Temperature, Enthalpy, InternalEnergy];
const STEP: f64 = 1e-6;
const TOLERANCE: f64 = 1e-5;
/// The rounding in a property, as a share of its scale.
const NOISE: f64 = 2e-12;

#[test]
fn derivatives_exist_and_match_finite_differences_and_identities() {
    for_each_model(|subject| {
        for _ in 0..states().div_ceil(4) {
            let Some(state) = subject.state() else { return };
            if subject.tally.excuse("within 0.01 K of the critical point", 0.1, is_critical(&state))
            {
                continue;
            }
            if has_derivatives(subject, &state) {
                differences(subject, &state);
                identities(subject, &state);
            }
        }
    });
}

/// Every two variables that can vary apart in this state.
fn coordinate_pairs(state: &State) -> impl Iterator<Item = [Variable; 2]> {
    let pairs = VARIABLES.into_iter().flat_map(|b| VARIABLES.map(|c| [b, c]));
    pairs.filter(|&[b, c]| {
        b < c
            && [b, c] != [Volume, Density]
            && ([b, c] != [Pressure, Temperature] || !is_mixture(state))
            && !(is_ideal(state) && [b, c].iter().all(|v| IDEAL_ALIKE.contains(v)))
            && !(is_rigid(state) && [b, c] == [Entropy, InternalEnergy])
            && state.info().offers(b)
            && state.info().offers(c)
    })
}

/// Whether a gas is so thin that T, h and u vary together, to the last bit.
fn is_ideal(state: &State) -> bool {
    state.phase() == Phase::Vapor && state.pressure().value < 1e-6
}

/// Whether a liquid's p dv is so small that s and u vary together, to the last bit.
fn is_rigid(state: &State) -> bool {
    state.pressure().value < 1e-3 && state.density().value > 100.0
}

fn is_mixture(state: &State) -> bool {
    state.phase().quality().is_some_and(|x| x > 0.0 && x < 1.0)
}

/// Requires every derivative, but of a saturated phase that the model knows only along the line.
fn has_derivatives(subject: &mut Subject, state: &State) -> bool {
    let is_on_line = |&side: &Side| state.phase().quality() == Some(f64::from(side as u8));
    let may_lack = subject.allowance.only_on_line.iter().any(is_on_line);
    let is_lacking = may_lack && state.derivative(Volume, Pressure, Temperature).is_err();
    if subject.tally.excuse("a phase known only along the line", 0.35, is_lacking) {
        return false;
    }
    for a in VARIABLES.into_iter().filter(|&a| state.info().offers(a)) {
        for [b, c] in coordinate_pairs(state).flat_map(|[b, c]| [[b, c], [c, b]]) {
            let slope = state.derivative(a, b, c);
            subject.tally.require("the derivative exists", slope.is_ok(), || {
                format!("d{a}/d{b}_{c}, {}: {slope:?}", describe(state))
            });
        }
    }
    true
}

/// Two states just before and after this one, in each of two directions.
fn neighbors(subject: &mut Subject, state: &State) -> Vec<[State; 2]> {
    let (p, t) = (state.pressure().value, state.temperature().value);
    let from_critical = state.info().critical_point().map_or(1.0, |critical| {
        (t / critical.temperature.value - 1.0).abs().max((p / critical.pressure.value - 1.0).abs())
    });
    let step = STEP.min(1e-3 * from_critical);
    let coordinates = match state.phase().quality() {
        Some(_) => [Temperature, Quality],
        // There a small step in p is a large one in all else.
        None if from_critical < 0.1 => [Temperature, Volume],
        None => [Temperature, Pressure],
    };
    let seams = (subject.allowance.seams)(p);
    let is_on_seam = seams.iter().any(|seam| (t / seam - 1.0).abs() < 5.0 * step);
    let is_saturated = matches!(state.phase().quality(), Some(0.0 | 1.0));
    if subject.tally.excuse("differences across a seam", 0.05, is_on_seam)
        || subject.tally.excuse("differences of a saturated phase", 0.35, is_saturated)
    {
        return Vec::new();
    }
    let mut pairs = Vec::new();
    for direction in 0..2 {
        let neighbor = |factor: f64| {
            let mut inputs = coordinates.map(|variable| (variable, state.get(variable).unwrap()));
            inputs[direction].1 *= factor;
            let other = solve(&*subject.fluid, inputs[0], inputs[1]).ok()?;
            (other.phase().kind() == state.phase().kind()).then_some(other)
        };
        let pair = neighbor(1.0 - step).zip(neighbor(1.0 + step));
        subject.tally.excuse(
            "differences across a limit or a change of phase",
            0.25,
            pair.is_none(),
        );
        pairs.extend(pair.map(<[State; 2]>::from));
    }
    pairs
}

/// Over any small step, Δa = (∂a/∂b)_c Δb + (∂a/∂c)_b Δc.
fn differences(subject: &mut Subject, state: &State) {
    for [before, after] in neighbors(subject, state) {
        let change = |variable| after.get(variable).unwrap() - before.get(variable).unwrap();
        for a in VARIABLES.into_iter().filter(|&a| state.info().offers(a)) {
            for [b, c] in coordinate_pairs(state) {
                let term = |by, at| {
                    let slope = state.derivative(a, by, at).unwrap_or(f64::NAN);
                    (slope * change(by), slope.abs() * scale(state, by))
                };
                let (first, second) = (term(b, c), term(c, b));
                let noise = NOISE * (scale(state, a) + first.1 + second.1);
                let error = (change(a) - first.0 - second.0)
                    / (first.0.abs() + second.0.abs() + noise / TOLERANCE);
                subject.tally.bound("finite differences", error, TOLERANCE, || {
                    format!("d{a} by {b} and {c}, {}", describe(state))
                });
            }
        }
    }
}

/// Each named property by another road than its definition.
fn identities(subject: &mut Subject, state: &State) {
    let get = |property| state.get(property).ok();
    let slope = |of, by, at| get(Property::Derivative(of, by, at));
    let (p, t, v) = (state.pressure().value, state.temperature().value, state.volume().value);
    if is_mixture(state) {
        // In the dome, dh = T ds + v dp holds as well as Clapeyron's equation does.
        if let Some(heat) = slope(Enthalpy, Entropy, Pressure) {
            let bound = subject.allowance.clapeyron;
            subject.tally.bound("dh/ds = T in the dome", heat / t - 1.0, bound, || describe(state));
        }
        return;
    }
    let is_unphysical = is_warned(state, "unphysical");
    if subject.tally.excuse("warned of as unphysical", subject.allowance.unphysical, is_unphysical)
    {
        return;
    }
    let [cp, cv, w, alpha, kappa_t, kappa, throttling] = [
        Property::IsobaricHeatCapacity,
        Property::IsochoricHeatCapacity,
        Property::SpeedOfSound,
        Property::Expansivity,
        Property::Compressibility,
        Property::IsentropicExponent,
        Property::JouleThomson,
    ]
    .map(get);
    let isobaric = slope(Enthalpy, Temperature, Pressure);
    let has_entropy = state.info().offers(Entropy);
    let ratios: [(&str, &dyn Fn() -> Option<f64>); 7] = [
        ("cp = dh/dT", &|| Some(isobaric? / cp?)),
        ("cp = T ds/dT", &|| Some(t * slope(Entropy, Temperature, Pressure)? / cp?)),
        ("dh/dp_s = v", &|| Some(slope(Enthalpy, Pressure, Entropy)? / v)),
        ("cp - cv", &|| Some((cv? + t * v * alpha? * alpha? / kappa_t?) / cp?)),
        ("w", &|| Some(w? * w? * kappa_t? * cv? / (v * cp?))),
        ("kappa", &|| Some(kappa? * p * v / (w? * w?))),
        ("mu_JT", &|| {
            Some(1.0 + (throttling? * isobaric? / v + 1.0 - t * alpha?) / (1.0 + t * alpha?.abs()))
        }),
    ];
    for (name, ratio) in ratios {
        // A model without entropy lacks what most of the identities need.
        if let Some(ratio) = ratio().or(has_entropy.then_some(f64::NAN)) {
            let (kind, bound) = match (name, subject.allowance.separate_fits) {
                ("mu_JT", Some(bounds)) => ("the fit of h against that of v", bounds(state)[0]),
                ("cp = dh/dT", Some(bounds)) => {
                    ("the fit of h against that of cp", bounds(state)[1])
                }
                _ => ("identities", subject.allowance.identities),
            };
            subject
                .tally
                .bound(kind, ratio - 1.0, bound, || format!("{name}, {}", describe(state)));
        }
    }
}
