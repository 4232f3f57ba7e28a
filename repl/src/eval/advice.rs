//! A refusal of a typed query, with the unit that may have been meant.

use fluid_core::{Error as Refusal, Fluid, OutOfRange, Variable};
use fluid_units::number::trimmed;

use super::request::Request;
use super::series::Input;
use crate::error::Error;
use crate::order::Sort;
use crate::refusal::explain;
use crate::text::one_of;
use crate::units::{Unit, common_units, dimension_of};

/// Beyond so many of the common units, a mix-up is too rare to suggest.
const LIKELY_UNITS: usize = 5;

/// [`explain`] for a query of one point: it names the model, points at the input at fault, and
/// asks whether another unit was meant.
pub(super) fn explain_request(refusal: &Refusal, request: &Request, fluid: &dyn Fluid) -> Error {
    let error = explain(refusal, &request.view.text_units());
    let blamed = match *refusal {
        Refusal::OutOfRange(OutOfRange { variable, .. })
        | Refusal::InvalidInput { variable, .. } => {
            request.inputs.iter().position(|input| input.variable == variable)
        }
        Refusal::NoState { .. } => None,
        _ => return error.of(fluid.info()),
    };
    let suspects = (0..request.inputs.len()).filter(|&i| blamed.is_none_or(|blamed| blamed == i));
    let suspects = suspects.filter(|&index| !is_rounded_limit(&request.inputs[index], refusal));
    let readings = one_of(suspects.flat_map(|index| other_readings(request, index, fluid)).take(2));
    let mut error = match readings.is_empty() {
        true => error,
        false => Error::refused(format!(
            "{}. Did you mean {readings}?",
            error.to_string().trim_end_matches('.')
        )),
    };
    error.span = blamed.map(|index| request.inputs[index].span.clone());
    error.of(fluid.info())
}

/// Whether an input is the limit that it misses, with fewer digits, as in a printed table's end row.
fn is_rounded_limit(input: &Input, refusal: &Refusal) -> bool {
    let &Refusal::OutOfRange(OutOfRange { variable, value, min, max, .. }) = refusal else {
        return false;
    };
    let [typed, limit] = [value, if value < min { min } else { max }]
        .map(|si| input.unit.as_ref().map_or(si, |unit| unit.number(si)));
    // Tables also cut decimals off, or round them twice.
    let place = last_place(typed);
    let slack = if place < 1.0 { place } else { place / 2.0 };
    variable == input.variable && (typed - limit).abs() <= slack
}

/// What a number's last digit is worth. Zeros before the point count up to the third digit, so
/// 22100 may stand for 22064, but 400 not for 374.
fn last_place(number: f64) -> f64 {
    let text = format!("{:.11e}", number.abs());
    let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
    let decimals = mantissa.trim_end_matches('0').len().saturating_sub("1.".len()) as i32;
    let exponent: i32 = exponent.parse().unwrap_or_default();
    10_f64.powi(exponent - decimals.max(exponent.min(2)))
}

/// The typed number in those other units that give an answer, the least change first.
fn other_readings(request: &Request, index: usize, fluid: &dyn Fluid) -> Vec<String> {
    let Input { variable, unit, is_literal: true, .. } = &request.inputs[index] else {
        return Vec::new();
    };
    if matches!(variable, Variable::Superheat | Variable::Subcooling) {
        return Vec::new();
    }
    let mut values = request.values(0);
    let typed = values[index];
    let number = unit.as_ref().map_or(typed, |unit| unit.number(typed));
    let siblings = common_units(dimension_of(*variable)).iter().take(LIKELY_UNITS);
    let mut answering: Vec<_> = siblings
        .filter(|name| **name != "R")
        .filter_map(|name| {
            let sibling = Unit::parse(name).ok()?.on(request.view.units.basis);
            values[index] = sibling.to_si(number);
            let answers =
                matches!(request.solve(fluid, &values), Ok(_) | Err(Refusal::Ambiguous { .. }));
            answers.then_some(((values[index] / typed).abs().ln().abs(), sibling))
        })
        .collect();
    // Degrees Celsius and kelvins are mixed up far more often than either with Fahrenheit.
    if *variable == Variable::Temperature {
        answering.truncate(1);
    }
    answering.order_by(|a, b| a.0.total_cmp(&b.0));
    answering.iter().map(|(_, unit)| format!("{variable}={}{unit}", trimmed(number, 12))).collect()
}
