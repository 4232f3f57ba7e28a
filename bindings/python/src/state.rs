//! A solved state, and a point of the saturation line.

use fluid_core::Side;
use pyo3::prelude::*;

use crate::errors::{ask, refusal, texts};
use crate::names;

#[pyclass(frozen, module = "fluid_eos._core")]
pub(crate) struct State(pub(crate) fluid_core::State);

#[pymethods]
impl State {
    fn get(&self, name: &str) -> PyResult<f64> {
        let property = names::property(name)?;
        ask(self.0.info(), || self.0.get(property))
    }

    fn saturated(&self, side: &str) -> PyResult<Self> {
        let side = side_named(side)?;
        ask(self.0.info(), || self.0.saturated(side)).map(Self)
    }

    #[getter]
    fn phase(&self) -> String {
        self.0.phase().to_string()
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        texts(self.0.warnings())
    }

    fn warnings_for(&self, name: &str) -> PyResult<Vec<String>> {
        let property = names::property(name)?;
        ask(self.0.info(), || Ok(texts(self.0.warnings_for(property))))
    }
}

#[pyclass(frozen, module = "fluid_eos._core")]
pub(crate) struct Saturation(pub(crate) fluid_core::Saturation);

#[pymethods]
impl Saturation {
    #[getter]
    fn p(&self) -> f64 {
        self.0.pressure().value
    }

    #[getter(T)]
    fn t(&self) -> f64 {
        self.0.temperature().value
    }

    #[getter(dp_dT)]
    fn dp_dt(&self) -> f64 {
        self.0.dp_dt().value
    }

    #[getter]
    fn latent_heat(&self) -> PyResult<f64> {
        ask(self.0.info(), || Ok(self.0.latent_heat()?.value))
    }

    #[getter]
    fn sigma(&self) -> PyResult<f64> {
        ask(self.0.info(), || Ok(self.0.surface_tension()?.value))
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        texts(self.0.warnings())
    }

    fn get(&self, name: &str) -> PyResult<f64> {
        let property = names::property(name)?;
        ask(self.0.info(), || self.0.get(property))
    }

    fn warnings_for(&self, name: &str) -> PyResult<Vec<String>> {
        let property = names::property(name)?;
        ask(self.0.info(), || Ok(texts(self.0.warnings_for(property))))
    }

    fn phase(&self, side: &str) -> PyResult<State> {
        let side = side_named(side)?;
        ask(self.0.info(), || self.0.phase(side).copied()).map(State)
    }

    fn slope(&self, side: &str, of: &str, by: &str) -> PyResult<f64> {
        let (side, of, by) = (side_named(side)?, names::property(of)?, names::input(by)?);
        ask(self.0.info(), || self.0.slope(side, of, by))
    }
}

fn side_named(name: &str) -> PyResult<Side> {
    match name {
        "liquid" => Ok(Side::Liquid),
        "vapor" => Ok(Side::Vapor),
        _ => Err(refusal(format!("`{name}` is no side of the line: choose liquid or vapor"))),
    }
}
