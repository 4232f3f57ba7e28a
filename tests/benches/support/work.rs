//! Finds states again from two of their properties, singly and in batches, against the clock.

use std::{hint::black_box, ops::Range};

use fluid_core::Variable::{Enthalpy, Entropy, InternalEnergy, Pressure};
use fluid_core::{Batch, Error, Fluid, Property, Query, Refusal, State, Status, Variable};
use fluid_tests::{is_at_seam, is_metastable};

/// Nanoseconds a state.
pub(crate) struct Times {
    pub(crate) one: f64,
    pub(crate) batch: f64,
    pub(crate) peer: f64,
    /// The share of the inputs that fit several states. They are timed too, as refusals.
    pub(crate) ambiguous: f64,
}

/// One property of each state.
pub(crate) fn column(states: &[State], variable: Variable) -> Vec<f64> {
    states.iter().map(|state| state.get(variable).unwrap()).collect()
}

/// Times `fluid` and a `peer` by turns, and panics unless each answer of ours is the state's own.
///
/// Metastable states are asked for by their phase, which all of them share.
///
/// `pair` and `wanted` are closures so that their names are constants, as they are in a user's code.
pub(crate) fn measure<const N: usize>(
    fluid: &dyn Fluid,
    states: &[State],
    pair: impl Fn() -> [Variable; 2],
    wanted: impl Fn() -> [Property; N],
    peer: &mut dyn FnMut(Range<usize>),
) -> Times {
    let (fluid, count) = (black_box(fluid), states.len());
    let [a, b] = pair();
    let (first, second) = (column(states, a), column(states, b));
    let phase = is_metastable(&states[0]).then(|| states[0].phase().kind());
    let solve = |i: usize| {
        let (a, b) = ((pair()[0], first[i]), (pair()[1], second[i]));
        fluid.solve(&if phase.is_some() { Query::in_phase(a, b, phase) } else { Query::new(a, b) }?)
    };
    let mut rows = vec![[f64::NAN; N]; count];
    let mut columns = [(); N].map(|()| vec![f64::NAN; count]);
    let mut status = vec![Status::default(); count];

    let mut singly = |at: Range<usize>| {
        for i in at {
            if let Ok(state) = &solve(i) {
                rows[i] = unrolled(
                    wanted(),
                    #[inline(always)]
                    |key| state.get(key).unwrap_or(f64::NAN),
                );
            }
        }
    };
    let mut together = |at: Range<usize>| {
        let inputs = ((a, &first[at.clone()]), (b, &second[at.clone()]));
        let mut batch = Batch::new(inputs.0, inputs.1, &mut status[at.clone()]);
        if let Some(phase) = phase {
            batch = batch.with_phase(phase);
        }
        for (property, column) in wanted().into_iter().zip(&mut columns) {
            batch = batch.want(property, &mut column[at.clone()]);
        }
        fluid.batch(batch).unwrap();
    };
    let [one, batch, peer] = super::time(count, [&mut singly, &mut together, peer]);

    let mut ambiguous = 0.0;
    for (i, state) in states.iter().enumerate() {
        let is_right = |found: [f64; N]| {
            let agrees = |(property, found)| agrees(state, [a, b], property, found);
            wanted().into_iter().zip(found).all(agrees)
        };
        let is_right = match solve(i) {
            Err(Error::Ambiguous { candidates, .. }) => {
                ambiguous += 1.0 / count as f64;
                let read = |other: &State| wanted().map(|key| other.get(key).unwrap_or(f64::NAN));
                status[i].phase() == Err(Refusal::Ambiguous)
                    && candidates.iter().map(read).any(is_right)
            }
            // The model says so where rounding would decide the pressure.
            Err(Error::Unsupported(why)) if why.contains("do not fix its pressure") => {
                ambiguous += 1.0 / count as f64;
                status[i].phase().is_err()
            }
            _ => is_right(rows[i]) && is_right(columns.each_ref().map(|column| column[i])),
        };
        assert!(is_right, "{}: {a}={:e} {b}={:e}", fluid.info(), first[i], second[i]);
    }
    Times { one, batch, peer, ambiguous }
}

/// The value of each property. There is no loop, so each is a constant where it is asked for.
#[inline(always)]
pub(crate) fn unrolled<const N: usize>(
    wanted: [Property; N],
    get: impl Fn(Property) -> f64,
) -> [f64; N] {
    const { assert!(N <= 10) };
    let mut values = [0.0; N];
    macro_rules! each {
        ($($i:literal)*) => {$(
            if let (Some(value), Some(&property)) = (values.get_mut($i), wanted.get($i)) {
                *value = get(property);
            }
        )*};
    }
    each!(0 1 2 3 4 5 6 7 8 9);
    values
}

/// Whether `found` is the state's own value, or NaN where the state has none.
fn agrees(state: &State, pair: [Variable; 2], property: Property, found: f64) -> bool {
    // Along an isentrope, a liquid's u hardly changes with p.
    let is_loose = pair == [Entropy, InternalEnergy] && property == Pressure.into();
    let tolerance = match () {
        () if is_at_seam(state) => 1e-2,
        () if is_loose => 1e-4,
        () => 1e-6,
    };
    match state.get(property) {
        Ok(own) => (found - own).abs() <= tolerance * size(property, own),
        Err(_) => found.is_nan(),
    }
}

/// The size against which an error is judged. Energies and entropy pass through zero, and a
/// liquid's pressure is a small difference of large terms.
pub(crate) fn size(property: Property, value: f64) -> f64 {
    value.abs()
        + match property {
            Property::Variable(Pressure) => 1e6,
            Property::Variable(Enthalpy | InternalEnergy) => 1e5,
            Property::Variable(Entropy) => 500.0,
            _ => 0.0,
        }
}
