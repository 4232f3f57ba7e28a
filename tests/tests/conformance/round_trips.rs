//! A state is found again from every pair of its own properties.

use fluid_core::Variable::{
    Enthalpy, Entropy, InternalEnergy, Pressure, Quality, Temperature, Volume,
};
use fluid_core::{Error, Fluid, Phase, PhaseKind, Query, State, Variable};
use fluid_tests::solve;

use crate::exceptions::{is_critical, is_warned};
use crate::{Inputs, Subject, describe, for_each_model, scale, states};

const EXACT: f64 = 1e-9;
/// Within 0.01 K of the critical point.
const CRITICAL: f64 = 1e-6;
/// Where a line turns back, its two roots are known to only half the digits.
const SAME_STATE: f64 = 1e-4;

/// A pair whose [`sensitivity`] is below this hardly tells a state from its neighbors.
const WEAK: f64 = 1e-6;
/// Below this it may be refused as not fixing p. On a limit, a weak pair may seem to lie beyond it.
const LOST: f64 = 1e-7;

#[test]
fn every_pair_finds_the_state_again() {
    for_each_model(|subject| {
        for _ in 0..states() {
            let Some(state) = subject.state() else { return };
            for &(a, b) in subject.fluid.info().pairs() {
                let is_wet = state.phase().quality().is_some();
                // p and T do not fix a mixture, and only a mixture has a quality.
                if (is_wet && (a, b) != (Pressure, Temperature)) || (!is_wet && b != Quality) {
                    round_trip(subject, &state, [a, b].map(|v| (v, state.get(v).unwrap())));
                }
            }
        }
    });
}

/// For the pairs that may leave the pressure open: by what share the second input changes with
/// ln p, while the first is held.
pub(crate) fn sensitivity(state: &State, [(a, _), (b, _)]: Inputs) -> f64 {
    let slope = state.derivative(b, Pressure, a);
    match ((a, b), slope) {
        (
            (Temperature, Enthalpy) | (Temperature | Enthalpy | Entropy, InternalEnergy),
            Ok(slope),
        ) => (slope * state.pressure().value).abs() / scale(state, b),
        _ => 1.0,
    }
}

fn round_trip(subject: &mut Subject, state: &State, inputs: Inputs) {
    let Subject { fluid, allowance, tally, .. } = subject;
    let [a, b] = inputs;
    let case = || format!("{}, by {}={:e} {}={:e}", describe(state), a.0, a.1, b.0, b.1);
    let is_hu = (a.0, b.0) == (Enthalpy, InternalEnergy);
    let answer = solve(&**fluid, a, b);
    let is_missed = is_hu && is_critical(state) && matches!(answer, Err(Error::NoState { .. }));
    if tally.excuse("h and u are refused at the critical point", 1e-6, is_missed) {
        return;
    }
    let answers = match answer {
        Ok(answer) => vec![answer],
        Err(Error::Ambiguous { candidates, .. }) => candidates,
        Err(Error::Unsupported(_) | Error::NoState { .. }) if sensitivity(state, inputs) < LOST => {
            tally.excuse("the pair hardly fixes p", 0.1, true);
            return;
        }
        Err(Error::NoState { .. })
            if sensitivity(state, inputs) < WEAK && is_coldest(&**fluid, state) =>
        {
            tally.excuse("the pair hardly fixes p", 0.1, true);
            return;
        }
        Err(error) => return tally.require("an answer", false, || format!("{}: {error}", case())),
    };
    tally.require("an answer", true, case);

    // h and u differ by pv alone, so a jump that is worth 0.1 K to other pairs is worth more.
    let mut allowance = *allowance;
    if is_hu {
        allowance.seam_width *= 20.0;
        allowance.at_seam *= 5.0;
    }
    for answer in &answers {
        let (kind, bound) = match () {
            () if allowance.is_at_seam(answer) => {
                ("inputs come back, at a seam", allowance.at_seam)
            }
            () if is_critical(answer) => ("inputs come back, at the critical point", CRITICAL),
            () => ("inputs come back", EXACT),
        };
        tally.bound(kind, forward_error(&**fluid, answer, inputs), bound, || {
            format!("{} gave {}", case(), describe(answer))
        });
    }

    let nearest =
        answers.iter().min_by(|a, b| distance(a, state).total_cmp(&distance(b, state))).unwrap();
    let case = || format!("{} gave {}", case(), describe(nearest));
    let heating = nearest.temperature().value / state.temperature().value - 1.0;
    if is_warned(state, "give a wet state") && b.0 == Enthalpy {
        let shift = heating * state.temperature().value;
        return tally.bound(
            "T comes back, in K, if h is a mixture's",
            shift,
            (allowance.overlap)(state),
            case,
        );
    }
    if tally.excuse("the pair hardly fixes p", 0.1, sensitivity(state, inputs) < WEAK) {
        return;
    }
    // Where two equations overlap, the isenthalp is followed in only one of them.
    let is_overlapped = is_hu && allowance.is_at_seam(state) && heating.abs() > allowance.at_seam;
    if tally.excuse("h and u where two equations overlap", 1e-5, is_overlapped) {
        return;
    }
    let is_cut_off = is_hu && distance(nearest, state) > SAME_STATE && is_coldest(&**fluid, state);
    if tally.excuse("h and u on a lower limit of T", 1e-6, is_cut_off) {
        return;
    }
    if allowance.is_at_seam(state) {
        return tally.bound("T comes back, at a seam", heating, allowance.at_seam, case);
    }
    // There a line of constant quality may wiggle too finely for all its roots to be listed.
    let may_wiggle = b.0 == Quality && a.0 > Temperature && is_critical(state);
    if tally.excuse("x with v, h, s or u at the critical point", 0.01, may_wiggle) {
        return;
    }
    if is_critical(state) {
        let bound = if is_hu { 5.0 * CRITICAL } else { CRITICAL };
        return tally.bound("T comes back, at the critical point", heating, bound, case);
    }
    tally.bound("the state is among the answers", distance(nearest, state), SAME_STATE, case);
    tally.bound(
        "the phase comes back",
        wetness_gap(nearest.phase(), state.phase()),
        SAME_STATE,
        case,
    );
    let slope = state.derivative(Enthalpy, Temperature, Pressure);
    if slope.is_ok_and(|slope| slope < 1.0) && b.0 == Enthalpy {
        tally.bound("T comes back where h peaks", heating, 1e-6, case);
    } else if matches!((a.0, b.0), (Pressure, Enthalpy | Entropy) | (Volume, InternalEnergy)) {
        tally.bound("T comes back from ph, ps and vu", heating, EXACT, case);
    }
}

/// Whether a state lies on the melting line, or on another lower limit of T.
fn is_coldest(fluid: &dyn Fluid, state: &State) -> bool {
    let colder = state.temperature().value * (1.0 - 1e-8);
    solve(fluid, (Pressure, state.pressure().value), (Temperature, colder)).is_err()
}

/// How far two states are apart in T and in v, or in quality if both are wet.
pub(crate) fn distance(a: &State, b: &State) -> f64 {
    let apart =
        |variable: Variable| (a.get(variable).unwrap() / b.get(variable).unwrap()).ln().abs();
    let is_wet = a.phase().quality().or(b.phase().quality()).is_some();
    apart(Temperature).max(if is_wet { wetness_gap(a.phase(), b.phase()) } else { apart(Volume) })
}

/// Liquid counts as a quality of 0, and vapor as 1. The supercritical fluid borders on both.
fn wetness_gap(a: Phase, b: Phase) -> f64 {
    let quality = |phase: Phase| phase.quality().unwrap_or(f64::from(phase == Phase::Vapor));
    match (a.kind(), b.kind()) {
        (PhaseKind::Supercritical, other) | (other, PhaseKind::Supercritical) => {
            f64::from(other == PhaseKind::TwoPhase)
        }
        _ => (quality(a) - quality(b)).abs(),
    }
}

/// By how much the forward equations miss the inputs at an answer. They take p and T, or T and v,
/// or in the dome T and x.
fn forward_error(fluid: &dyn Fluid, answer: &State, inputs: Inputs) -> f64 {
    let error_by = |other: Variable| {
        let t = (Temperature, answer.temperature().value);
        let query = Query::new(t, (other, answer.get(other).ok()?)).ok()?;
        let error = |query: Query| {
            let forward = fluid.solve(&query).ok()?;
            let miss = |(variable, value)| {
                Some(f64::abs(forward.get(variable).ok()? - value) / scale(answer, variable))
            };
            Some(miss(inputs[0])?.max(miss(inputs[1])?))
        };
        // Where rounding puts a phase just inside the dome, naming it would make it metastable.
        match error(query.with_phase(answer.phase().kind())) {
            Some(error) if error < EXACT => Some(error),
            named => named.into_iter().chain(error(query)).reduce(f64::min),
        }
    };
    let error = if answer.phase().quality().is_some() {
        error_by(Quality)
    } else {
        match error_by(Pressure) {
            Some(error) if error < EXACT / 100.0 => Some(error),
            first => first.into_iter().chain(error_by(Volume)).reduce(f64::min),
        }
    };
    error.unwrap_or(f64::NAN)
}
