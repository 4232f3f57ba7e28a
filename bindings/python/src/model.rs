//! A model, and what it says of itself.

use std::path::PathBuf;
use std::sync::Arc;

use fluid_core::uom::si::f64::{Pressure, ThermodynamicTemperature};
use fluid_core::uom::si::{pressure::pascal, thermodynamic_temperature::kelvin};
use fluid_core::{At, Config, Fluid, Property, registry};
use fluid_units::{Basis, Dimension, Unit, parse_quantity};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};

use crate::errors::{ask, guard, refusal};
use crate::names;
use crate::state::Saturation;

#[pyclass(frozen, module = "fluid_eos._core")]
pub(crate) struct Model {
    pub(crate) fluid: Arc<dyn Fluid>,
    /// p and T, unless they are the default.
    #[pyo3(get)]
    dead_state: Option<(f64, f64)>,
    /// What gauge and vacuum count from, in Pa, unless it is 1 atm.
    #[pyo3(get)]
    atmosphere: Option<f64>,
}

#[pymethods]
impl Model {
    #[new]
    #[pyo3(signature = (name, dead_state = None, atmosphere = None))]
    fn new(name: &str, dead_state: Option<(f64, f64)>, atmosphere: Option<f64>) -> PyResult<Self> {
        let mut fluid = guard(|| registry::get(name).map_err(refusal))?;
        if let Some((p, t)) = dead_state {
            let p = Pressure::new::<pascal>(p);
            fluid = fluid.with_dead_state(p, ThermodynamicTemperature::new::<kelvin>(t));
        }
        Ok(Self { fluid, dead_state, atmosphere })
    }

    #[staticmethod]
    fn configured(name: &str, path: Option<PathBuf>) -> PyResult<Self> {
        guard(|| {
            let config = path.map_or_else(Config::discover, Config::load).map_err(refusal)?;
            let fluid = config.fluid(name).map_err(refusal)?;
            let dead_state = config.dead_state(fluid.info()).map(|(p, t)| (p.value, t.value));
            Ok(Self { fluid, dead_state, atmosphere: config.atmosphere().map(|p| p.value) })
        })
    }

    /// A pickle holds what the configuration meant, since another machine may lack the file.
    fn __getnewargs__(&self) -> (String, Option<(f64, f64)>, Option<f64>) {
        (self.name(), self.dead_state, self.atmosphere)
    }

    #[getter]
    fn name(&self) -> String {
        self.fluid.info().to_string()
    }

    fn describe<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (info, fields) = (self.fluid.info(), PyDict::new(py));
        for (name, text) in [
            ("fluid", info.fluid()),
            ("model", info.model()),
            ("summary", info.summary()),
            ("source", info.source()),
            ("datum", info.datum()),
        ] {
            fields.set_item(name, text)?;
        }
        for (name, number) in fluid_host::constants(info) {
            fields.set_item(name, number)?;
        }
        let pairs = info.pairs().iter().map(|(a, b)| (a.symbol(), b.symbol()));
        let offered = Property::all().filter(|&property| info.offers(property));
        fields.set_item("notes", info.notes())?;
        fields.set_item("pairs", pairs.collect::<Vec<_>>())?;
        fields.set_item("properties", offered.map(|p| p.to_string()).collect::<Vec<_>>())?;
        fields
            .set_item("uncertainties", fluid_host::uncertainty_sources(info).into_py_dict(py)?)?;
        Ok(fields)
    }

    fn prepare(&self, py: Python<'_>) -> PyResult<()> {
        py.detach(|| {
            guard(|| {
                self.fluid.prepare();
                Ok(())
            })
        })
    }

    fn saturation(&self, name: &str, value: f64) -> PyResult<Saturation> {
        let variable = names::input(name)?;
        ask(self.fluid.info(), || self.fluid.saturation(At::new(variable, value)?)).map(Saturation)
    }

    fn read(&self, name: &str, text: &str) -> PyResult<f64> {
        let property = Property::from(names::input(name)?);
        let refuse = |reason: &dyn std::fmt::Display| refusal(format!("{name}={text:?}: {reason}"));
        let (number, unit) = guard(|| parse_quantity(text).map_err(|error| refuse(&error)))?;
        let [kg, m, s, k] = property.dimension();
        let dimension = Dimension::new([kg, m, s, k, 0]);
        if unit == Unit::ONE && dimension != Dimension::NONE {
            return Err(refuse(&format!("add a unit, or pass a number in {}", property.unit())));
        }
        let molar_mass = Some(self.fluid.info().molar_mass().value);
        let basis = Basis { calorie: None, molar_mass, atmosphere: self.atmosphere };
        let unit = unit.fit(dimension, basis).map_err(|mismatch| refuse(&mismatch))?;
        let unit = unit.for_property(property.is_temperature_difference());
        unit.and_then(|unit| unit.read(number)).map_err(|misuse| refuse(&misuse))
    }
}

#[pyfunction]
pub(crate) fn models() -> PyResult<Vec<String>> {
    Ok(registry::models().map_err(refusal)?.iter().map(ToString::to_string).collect())
}
