//! A metastable state is marked as one, and is found again from every pair when its phase is named.

use fluid_core::Variable::{
    Enthalpy, Entropy, InternalEnergy, Pressure, Quality, Temperature, Volume,
};
use fluid_core::{Error, PhaseKind, Query, State};
use fluid_tests::is_metastable;

use crate::round_trips::{distance, sensitivity};
use crate::{Subject, describe, for_each_model, scale, states};

#[test]
fn every_pair_finds_a_metastable_state_again() {
    for_each_model(|subject| {
        if !subject.allowance.metastable {
            return;
        }
        for _ in 0..states().div_ceil(4) {
            let state = (0..1000).find_map(|_| draw(subject)).expect("a metastable state");
            for &(a, b) in subject.fluid.info().pairs().iter().filter(|pair| pair.1 != Quality) {
                round_trip(subject, &state, [a, b].map(|v| (v, state.get(v).unwrap())));
            }
        }
    });
}

/// A supersaturated vapor, or a liquid that is superheated, under tension or supercooled.
pub(crate) fn draw(subject: &mut Subject) -> Option<State> {
    let triple = subject.fluid.info().saturation_range()?.start().value;
    let t = subject.line_temperature()?;
    let boiling = subject.vapor_pressure(t).ok()?;
    let depth = 10f64.powf(-subject.between(0.0, 4.0));
    let (phase, p, t) = match subject.random.u8(0..4) {
        0 => (PhaseKind::Vapor, boiling * (1.0 + depth), t),
        1 => (PhaseKind::Liquid, boiling * (1.0 - depth), t),
        2 => (PhaseKind::Liquid, -150e6 * depth, t),
        _ => (PhaseKind::Liquid, 200e6 * depth, triple * subject.between(0.85, 1.0)),
    };
    match subject.fluid.solve(&Query::in_phase((Pressure, p), (Temperature, t), phase).ok()?) {
        Ok(state) => is_metastable(&state).then_some(state),
        Err(error) => {
            let is_refusal = matches!(error, Error::OutOfRange(_) | Error::NoState { .. });
            let case = || format!("{phase} at {p} Pa and {t} K: {error}");
            subject.tally.require("a state or a refusal", is_refusal, case);
            None
        }
    }
}

fn round_trip(subject: &mut Subject, state: &State, inputs @ [a, b]: crate::Inputs) {
    let Subject { fluid, tally, allowance, .. } = subject;
    let phase = state.phase().kind();
    let case = || format!("{}, by {}={:e} {}={:e}", describe(state), a.0, a.1, b.0, b.1);
    if tally.excuse("the pair hardly fixes p", 0.1, sensitivity(state, inputs) < 1e-6) {
        return;
    }
    if (phase, a.0, b.0) == (PhaseKind::Vapor, Enthalpy, InternalEnergy) {
        let answer = fluid.solve(&Query::in_phase(a, b, phase).unwrap());
        let is_refused = !answer.is_ok_and(|answer| is_metastable(&answer));
        return tally.require("h and u give no supersaturated vapor", is_refused, case);
    }
    // Along an isentrope u is least at p = 0, and Newton's method may not get across.
    let is_across = (a.0, b.0) == (Entropy, InternalEnergy) && state.pressure().value < 0.0;
    if tally.excuse("s and u under tension", 0.03, is_across) {
        return;
    }
    let answer = fluid.solve(&Query::in_phase(a, b, phase).unwrap());
    // Below about 0.1 Pa, the rounding of a liquid's h or v is worth its whole pressure.
    let is_faint =
        phase == PhaseKind::Liquid && a.0 != Pressure && state.pressure().value.abs() < 0.1;
    let is_refused = matches!(answer, Err(Error::NoState { .. }));
    if tally.excuse("the liquid's p is lost in rounding", 0.001, is_faint && is_refused) {
        return;
    }
    // Newton's method may not reach a phase that is all but unstable.
    let softness = state.derivative(Volume, Pressure, Temperature).unwrap_or(0.0);
    let is_soft = -softness * state.pressure().value > 1e3 * state.volume().value;
    if tally.excuse("the phase is at its limit of stability", 1e-5, is_soft && is_refused) {
        return;
    }
    let answers = match answer {
        Ok(answer) => vec![answer],
        Err(Error::Ambiguous { candidates, .. }) => candidates,
        Err(error) => return tally.require("an answer", false, || format!("{}: {error}", case())),
    };
    tally.require("an answer", true, case);

    let nearest =
        answers.iter().min_by(|a, b| distance(a, state).total_cmp(&distance(b, state))).unwrap();
    let case = || format!("{} gave {}", case(), describe(nearest));
    // A stable state comes before a metastable one, and a superheated one before the rest.
    let line = fluid.info().saturation_range().unwrap();
    let rank = |state: &State| {
        let is_rare = state.pressure().value <= 0.0 || state.temperature() < *line.start();
        (is_metastable(state), is_rare)
    };
    // Of two superheated liquids, the one nearer to boiling is given. Two fit around water's density
    // maximum, where h is least along an isotherm, and from h and u near the critical point.
    let has_twin = rank(nearest) == (true, false)
        && match (a.0, b.0) {
            (Pressure, Volume) => {
                nearest.temperature() < state.temperature() && state.temperature().value < 282.0
            }
            (Temperature, Enthalpy) => {
                let slope = |state: &State| state.derivative(b.0, Pressure, a.0).unwrap();
                nearest.pressure() > state.pressure() && slope(nearest) * slope(state) < 0.0
            }
            (Enthalpy, InternalEnergy) => {
                nearest.pressure() > state.pressure()
                    && state.temperature().value > 0.998 * line.end().value
            }
            _ => false,
        };
    if !tally.excuse("a likelier state fits too", 0.1, has_twin || rank(nearest) < rank(state)) {
        // IF97's supersaturated vapor changes its equation at 10 MPa.
        let is_at_seam = allowance.is_at_seam(state)
            || (phase == PhaseKind::Vapor && (state.pressure().value / 1e7 - 1.0).abs() < 2e-3);
        let bound = if is_at_seam { allowance.at_seam.max(1e-6) } else { 1e-6 };
        tally.bound("the state is among the answers", distance(nearest, state), bound, case);
    }
    for answer in answers.iter().filter(|answer| is_metastable(answer)) {
        let [p, t] = [Pressure, Temperature].map(|v| (v, answer.get(v).unwrap()));
        let forward = fluid.solve(&Query::in_phase(p, t, phase).unwrap());
        for (variable, value) in inputs {
            let found = forward.as_ref().map_or(f64::NAN, |state| state.get(variable).unwrap());
            tally.bound("inputs come back", (found - value) / scale(answer, variable), 1e-8, case);
        }
    }
}
