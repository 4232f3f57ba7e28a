//! Many states, from the caller's arrays into the caller's arrays.

use std::ffi::c_int;
use std::ops::Range;
use std::ptr::null_mut;

use fluid_core::{Batch, Error, Fluid, Refusal, State};
use fluid_host::Question;

use crate::boundary::{Report, call};
use crate::codes;
use crate::failure::{Code, Failure, Result};
use crate::model::{Model, fluid};
use crate::pointers::{Out, array, array_mut};

/// Points solved at a time, so that a call's own memory does not grow with its arrays.
const PART: usize = 16_384;

#[unsafe(no_mangle)]
unsafe extern "C" fn fluid_eos_batch(
    model: Option<&Model>,
    n: usize,
    a: c_int,
    a_values: *const f64,
    b: c_int,
    b_values: *const f64,
    count: usize,
    properties: *const c_int,
    values: *const *mut f64,
    status: *mut c_int,
    error: Out<Report>,
) -> c_int {
    let none = null_mut();
    // SAFETY: the header asks the same of both functions' callers.
    unsafe {
        fluid_eos_batch_with(
            model, n, a, a_values, b, b_values, 0, 0, count, properties, values, status, none,
            none, error,
        )
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fluid_eos_batch_with(
    model: Option<&Model>,
    n: usize,
    a: c_int,
    a_values: *const f64,
    b: c_int,
    b_values: *const f64,
    phase: c_int,
    root: c_int,
    count: usize,
    properties: *const c_int,
    values: *const *mut f64,
    status: *mut c_int,
    phases: *mut c_int,
    warned: *mut c_int,
    error: Out<Report>,
) -> c_int {
    call(error, || {
        if count > Batch::MAX_OUTPUTS {
            return Err(Failure::Argument("a batch has at most 32 properties"));
        }
        // SAFETY: the header asks for `count` of each.
        let (properties, values) =
            unsafe { (array(properties, count, "properties")?, array(values, count, "values")?) };
        // SAFETY: the header asks for `n` of each.
        let inputs = unsafe { [array(a_values, n, "a_values")?, array(b_values, n, "b_values")?] };

        let written = values.iter().map(|&column| span(column, n));
        let written = written.chain([status, phases, warned].map(|array| span(array, n)));
        check_apart([span(a_values, n), span(b_values, n)], written)?;
        // SAFETY: the header asks for `n` of each, and no two overlap.
        let column = |&pointer| unsafe { array_mut(pointer, n, "values[k]") };
        // SAFETY: as for the columns.
        let integers = |pointer, name| unsafe { array_mut(pointer, n, name) };
        let optional = |pointer: *mut c_int| (!pointer.is_null()).then(|| integers(pointer, ""));

        let question = Question {
            fluid: fluid(model)?,
            inputs: [codes::input(a)?, codes::input(b)?],
            choice: codes::choice(phase, root)?,
            wanted: properties.iter().map(|&code| codes::property(code)).collect::<Result<_>>()?,
        };
        let mut columns = values.iter().map(column).collect::<Result<Vec<_>>>()?;
        let status = integers(status, "status")?;
        let remarks = [optional(phases).transpose()?, optional(warned).transpose()?];
        run(&question, inputs, &mut columns, status, remarks)
    })
}

/// The addresses of an array, which are none for NULL.
fn span<T>(pointer: *const T, len: usize) -> Range<usize> {
    let len = if pointer.is_null() { 0 } else { len };
    pointer.addr()..pointer.wrapping_add(len).addr()
}

/// Results written over an input would spoil the message about a bad point, so this is refused.
fn check_apart(read: [Range<usize>; 2], written: impl Iterator<Item = Range<usize>>) -> Result {
    let mut seen = Vec::from(read);
    for span in written {
        if seen.iter().any(|other| span.start.max(other.start) < span.end.min(other.end)) {
            return Err(Failure::Argument("an array that the batch writes overlaps another array"));
        }
        seen.push(span);
    }
    Ok(())
}

fn run(
    question: &Question<&dyn Fluid>,
    inputs: [&[f64]; 2],
    columns: &mut [&mut [f64]],
    statuses: &mut [c_int],
    [mut phases, mut warned]: [Option<&mut [c_int]>; 2],
) -> Result {
    // A batch keeps no messages, so the point is solved again alone.
    let refusal = |index: usize| {
        let all = |state: State| question.wanted.iter().try_for_each(|&p| state.get(p).map(drop));
        let state = question.solve(inputs.map(|values| values[index]));
        state.and_then(all).err().unwrap_or(Error::NoConvergence)
    };
    let mut first_bad = None;
    question.fill(inputs, columns, PART, None, |part, found, incomplete| {
        statuses[part.clone()].fill(Code::Ok as c_int);
        let bad = part.clone().zip(found).filter(|(_, status)| !status.is_complete());
        for (index, status) in bad.take(incomplete) {
            statuses[index] = match status.phase() {
                Ok(_) => Code::Undefined,
                Err(Refusal::InvalidInput) => Code::InvalidInput,
                Err(Refusal::OutOfRange) => Code::OutOfRange,
                Err(Refusal::Ambiguous) => Code::Ambiguous,
                Err(_) => (&refusal(index)).into(),
            } as c_int;
            first_bad.get_or_insert(index);
        }
        if let Some(phases) = &mut phases {
            for (phase, status) in phases[part.clone()].iter_mut().zip(found) {
                *phase = status.phase().map_or(0, codes::of_phase);
            }
        }
        if let Some(warned) = &mut warned {
            for (warned, status) in warned[part].iter_mut().zip(found) {
                *warned = status.has_warnings().into();
            }
        }
        true
    })?;
    first_bad.map_or(Ok(()), |index| Err(Failure::Point(index, refusal(index))))
}
