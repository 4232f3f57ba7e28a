//! Joins each named state to the next, by what lies between them in a plant.

use fluid_core::State;
use fluid_core::Variable::{Enthalpy, Entropy, Pressure};

use super::frame::Frame;
use super::lines::{Curve, Family};
use super::region::{Region, between, between_by_ratio, value};
use super::trace::{trace, trace_states};
use crate::order::Sort;

/// The relative difference within which two values are the same.
const SAME: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq)]
enum Process {
    /// A heater or a cooler, with or without a pressure drop.
    Heat,
    /// An ideal turbine or pump.
    Isentropic,
    /// A real turbine or pump, or a valve. Only its ends are known.
    Machine,
    /// No one of these leads from one state to the other.
    Other,
}

/// The lines between neighbors in chains of these `lengths`, and from the first chain's last state
/// to its first if that closes a cycle. The other chains are branches, and stay open.
pub(super) fn lines(
    region: &Region<'_>,
    frame: &Frame,
    states: &[State],
    lengths: &[usize],
) -> Vec<Curve> {
    let (mut rest, mut chains) = (states, Vec::new());
    for &length in lengths {
        chains.extend(rest.split_off(..length));
    }
    chains.push(rest);
    let closing = match chains[0] {
        [first, _, .., last] if is_possible(last, first) => Some([last, first]),
        _ => None,
    };
    let pairs = chains.iter().flat_map(|chain| chain.array_windows().map(<[State; 2]>::each_ref));
    let pairs = pairs.chain(closing);
    let mut lines: Vec<_> = pairs.map(|ends| line(region, frame, ends)).collect();
    lines.order_by_key(|line| line.family == Family::Process);
    lines
}

fn line(region: &Region<'_>, frame: &Frame, [from, to]: [&State; 2]) -> Curve {
    let ends = |variable| [from, to].map(|state| value(state, variable).unwrap_or(f64::NAN));
    let (p, h, s) = (ends(Pressure), ends(Enthalpy), ends(Entropy));
    let state = |share| match classify(from, to) {
        // The pressure falls in step with the heat, so the path bends where it meets the dome.
        Process::Heat => region.state((Pressure, between(p, share)), (Enthalpy, between(h, share))),
        Process::Isentropic => {
            region.state((Pressure, between_by_ratio(p, share)), (Entropy, s[0]))
        }
        Process::Machine | Process::Other => None,
    };
    if state(0.5).is_some() {
        return Curve::unlabeled(Family::Process, trace_states(frame, state));
    }
    let chord = frame.place(from).zip(frame.place(to));
    let strokes = trace(frame.area, |share| chord.map(|(a, b)| (a + (b - a) * share, false)));
    Curve::unlabeled(Family::Machine, strokes)
}

fn classify(a: &State, b: &State) -> Process {
    let [high, low] = if a.pressure() > b.pressure() { [a, b] } else { [b, a] };
    let drop = (high.pressure() - low.pressure()).value;
    let rise = (low.enthalpy() - high.enthalpy()).value;
    // A lower bound on ∫v dp, which is all of a machine's change in enthalpy and little of a heater's.
    let work = drop * high.volume().value.min(low.volume().value);
    if drop <= SAME * high.pressure().value {
        Process::Heat
    } else if entropy_rise(a, b).is_some_and(|rise| rise.abs() <= SAME) {
        Process::Isentropic
    } else if (-5.0 * work..=0.1 * work).contains(&rise) {
        Process::Machine
    } else if drop < low.pressure().value {
        Process::Heat
    } else {
        Process::Other
    }
}

/// Whether the fluid can flow from one state to the other in a single process.
fn is_possible(from: &State, to: &State) -> bool {
    match classify(from, to) {
        Process::Heat => to.pressure().value <= from.pressure().value * (1.0 + SAME),
        Process::Isentropic => true,
        Process::Machine => entropy_rise(from, to).is_some_and(|rise| rise > 0.0),
        Process::Other => false,
    }
}

/// As a share of the first state's entropy.
fn entropy_rise(from: &State, to: &State) -> Option<f64> {
    let (from, to) = (value(from, Entropy)?, value(to, Entropy)?);
    Some((to - from) / from.abs().max(1.0))
}
