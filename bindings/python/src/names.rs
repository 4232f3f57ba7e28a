//! The names of properties, inputs and phases.

use fluid_core::property::{Row, TABLE};
use fluid_core::text::nearest;
use fluid_core::{PhaseKind, Property, Variable};
use fluid_host::{PHASES, phase_index};
use pyo3::prelude::*;

use crate::errors::refusal;

pub(crate) fn property(name: &str) -> PyResult<Property> {
    Property::from_name(name).ok_or_else(|| {
        let hint = match nearest(name, TABLE.iter().flat_map(Row::names)) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "names are like `cp`, `liquid.mu`, `dv/dp_h` and `uncertainty.rho`".into(),
        };
        refusal(format!("no property is named `{name}`: {hint}"))
    })
}

pub(crate) fn input(name: &str) -> PyResult<Variable> {
    Variable::from_name(name).ok_or_else(|| {
        let inputs: Vec<_> = Variable::INPUTS.iter().map(|input| input.symbol()).collect();
        refusal(format!("`{name}` is not an input: the inputs are {}", inputs.join(", ")))
    })
}

pub(crate) fn phase(name: &str) -> PyResult<PhaseKind> {
    PHASES.iter().find(|(known, _)| *known == name).map(|&(_, phase)| phase).ok_or_else(|| {
        refusal(format!("no phase is named `{name}`: the phases are {}", phases().join(", ")))
    })
}

/// An array holds a phase as its place in the list.
pub(crate) fn number_of(phase: PhaseKind) -> f64 {
    phase_index(phase).map_or(f64::NAN, |index| index as f64)
}

#[pyfunction]
pub(crate) fn phases() -> Vec<&'static str> {
    PHASES.map(|(name, _)| name).into()
}

#[pyfunction]
pub(crate) fn properties() -> Vec<(&'static str, &'static str, &'static str)> {
    TABLE.iter().map(|row| (row.symbol, row.unit, row.description)).collect()
}

#[pyfunction]
pub(crate) fn unit_of(name: &str) -> PyResult<(String, bool)> {
    let property = property(name)?;
    Ok((property.unit(), property.is_temperature_difference()))
}
