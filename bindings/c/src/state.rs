//! Solving one state into the caller's memory, and reading it.

use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;

use fluid_core::{At, Query, Side, State, Variable, Warning};

use crate::boundary::{Report, call};
use crate::codes;
use crate::failure::{Failure, Result};
use crate::model::{Model, fluid};
use crate::pointers::{Out, array, array_mut, required, write_text};

/// `fluid_eos_state`.
#[repr(C)]
pub(crate) struct Slot {
    /// Equals [`seal`] if `state` is solved.
    seal: MaybeUninit<u64>,
    state: MaybeUninit<State>,
    room: MaybeUninit<[u8; 1016 - size_of::<State>()]>,
}

/// A state holds addresses in this library. So does its seal, which therefore seldom fits in
/// another process.
#[inline]
fn seal() -> u64 {
    static ANCHOR: u8 = 0;
    (&raw const ANCHOR).addr() as u64 ^ 0x666c_7569_645f_656f
}

impl Slot {
    #[inline]
    fn clear(&mut self) -> &mut Self {
        self.seal.write(0);
        self
    }

    #[inline]
    fn fill(&mut self, state: &State) {
        self.state.write(*state);
        self.seal.write(seal());
    }

    #[inline]
    fn read(slot: Option<&Self>) -> Result<&State> {
        let slot = required(slot, "state")?;
        // SAFETY: the header asks for a state that a solve has seen, and a solve writes the seal.
        if unsafe { slot.seal.assume_init() } != seal() {
            return Err(Failure::Argument(
                "the state is not solved: its solve failed or never ran",
            ));
        }
        // SAFETY: only `fill` writes that seal.
        Ok(unsafe { slot.state.assume_init_ref() })
    }
}

/// `fluid_eos_saturation`.
#[repr(C)]
pub(crate) struct Saturation {
    p: MaybeUninit<f64>,
    t: MaybeUninit<f64>,
    dp_dt: MaybeUninit<f64>,
    reserved: MaybeUninit<[u64; 13]>,
    liquid: Slot,
    vapor: Slot,
}

#[unsafe(no_mangle)]
extern "C" fn fluid_eos_solve(
    model: Option<&Model>,
    a: c_int,
    a_value: f64,
    b: c_int,
    b_value: f64,
    state: Option<&mut Slot>,
    error: Out<Report>,
) -> c_int {
    fluid_eos_solve_with(model, a, a_value, b, b_value, 0, 0, state, error)
}

#[unsafe(no_mangle)]
extern "C" fn fluid_eos_solve_with(
    model: Option<&Model>,
    a: c_int,
    a_value: f64,
    b: c_int,
    b_value: f64,
    phase: c_int,
    root: c_int,
    state: Option<&mut Slot>,
    error: Out<Report>,
) -> c_int {
    call(error, move || {
        let slot = required(state, "state")?.clear();
        let (a, b) = (codes::input(a)?, codes::input(b)?);
        let (phase, root) = codes::choice(phase, root)?;
        let query = Query::with_choices((a, a_value), (b, b_value), phase, root)?;
        // A match on the reference spares a copy of the state.
        match fluid(model)?.solve(&query) {
            Ok(ref state) => slot.fill(state),
            Err(error) => return Err(error.into()),
        }
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn fluid_eos_get(
    state: Option<&Slot>,
    property: c_int,
    value: Out<f64>,
    error: Out<Report>,
) -> c_int {
    call(error, move || {
        required(value, "value")?.write(Slot::read(state)?.get(codes::property(property)?)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn fluid_eos_phase(
    state: Option<&Slot>,
    phase: Out<c_int>,
    error: Out<Report>,
) -> c_int {
    call(error, || {
        required(phase, "phase")?.write(codes::of_phase(Slot::read(state)?.phase().kind()));
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fluid_eos_warnings(
    state: Option<&Slot>,
    property: c_int,
    count: Out<c_int>,
    text: *mut c_char,
    size: usize,
    error: Out<Report>,
) -> c_int {
    call(error, || {
        // SAFETY: the header asks for `size` bytes.
        let text = unsafe { array_mut(text.cast(), size, "text") }?;
        let state = Slot::read(state)?;
        let property = (property != 0).then(|| codes::property(property)).transpose()?;
        let all =
            || state.warnings().chain(property.into_iter().flat_map(|p| state.warnings_for(p)));
        required(count, "count")?.write(all().count() as c_int);
        write_warnings(all(), text);
        Ok(())
    })
}

/// Writes one a line, if there is room for any text.
fn write_warnings(warnings: impl Iterator<Item = Warning>, text: &mut [MaybeUninit<u8>]) {
    if !text.is_empty() {
        let lines: Vec<_> = warnings.map(|warning| warning.to_string()).collect();
        write_text(&lines.join("\n"), text);
    }
}

#[unsafe(no_mangle)]
extern "C" fn fluid_eos_saturate(
    model: Option<&Model>,
    input: c_int,
    value: f64,
    saturation: Option<&mut Saturation>,
    error: Out<Report>,
) -> c_int {
    call(error, || {
        let Saturation { p, t, dp_dt, liquid, vapor, .. } = required(saturation, "saturation")?;
        let slots = [(Side::Liquid, liquid.clear()), (Side::Vapor, vapor.clear())];
        let point = fluid(model)?.saturation(At::new(codes::input(input)?, value)?)?;
        p.write(point.pressure().value);
        t.write(point.temperature().value);
        dp_dt.write(point.dp_dt().value);
        for (side, slot) in slots {
            if let Ok(state) = point.phase(side) {
                slot.fill(state);
            }
        }
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fluid_eos_line_get(
    model: Option<&Model>,
    input: c_int,
    value: f64,
    property: c_int,
    result: Out<f64>,
    warnings: *mut c_char,
    size: usize,
    error: Out<Report>,
) -> c_int {
    call(error, || {
        // SAFETY: the header asks for `size` bytes.
        let text = unsafe { array_mut(warnings.cast(), size, "warnings") }?;
        let (result, property) = (required(result, "result")?, codes::property(property)?);
        let point = fluid(model)?.saturation(At::new(codes::input(input)?, value)?)?;
        result.write(point.get(property)?);
        write_warnings(point.warnings().chain(point.warnings_for(property)), text);
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fluid_eos_cell(
    model: Option<&Model>,
    a: c_int,
    a_value: f64,
    b: c_int,
    b_value: f64,
    phase: c_int,
    count: usize,
    properties: *const c_int,
    results: *mut [f64; 3],
    state: Option<&mut Slot>,
    error: Out<Report>,
) -> c_int {
    call(error, || {
        let slot = state.map(Slot::clear);
        // SAFETY: the header asks for `count` of each.
        let (properties, results) = unsafe {
            (array(properties, count, "properties")?, array_mut(results, count, "results")?)
        };
        let (a, b) = (codes::input(a)?, codes::input(b)?);
        let query = Query::in_phase((a, a_value), (b, b_value), codes::choice(phase, 0)?.0)?;
        let state = fluid(model)?.solve(&query)?;
        if let Some(slot) = slot {
            slot.fill(&state);
        }
        let mut outcome = Ok(());
        for (&code, result) in properties.iter().zip(results) {
            outcome = outcome.and(write_with_partials(&state, code, [a, b], result));
        }
        outcome
    })
}

/// Writes those of the three numbers that exist.
fn write_with_partials(
    state: &State,
    code: c_int,
    [a, b]: [Variable; 2],
    result: &mut [f64; 3],
) -> Result {
    let of = codes::property(code)?;
    let wanted = [of, of.derivative(a, b), of.derivative(b, a)];
    let mut outcome = Ok(());
    for (property, place) in wanted.into_iter().zip(result) {
        outcome = outcome.and(state.get(property).map(|number| *place = number));
    }
    Ok(outcome?)
}
