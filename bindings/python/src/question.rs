//! What is asked of a model, with its names looked up once, to be answered for any numbers.

use std::sync::Arc;
use std::time::{Duration, Instant};

use fluid_core::{Error, Fluid, Warning};
use numpy::{PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt};

use crate::errors::{ask, refusal, texts, warn};
use crate::model::Model;
use crate::names;
use crate::state::State;

/// Points solved between two looks at the clock.
const PART: usize = 2048;
/// How long Ctrl-C may have to wait. Each look for it takes the GIL.
const PATIENCE: Duration = Duration::from_millis(100);

/// If it wants no property, the phase is wanted.
#[pyclass(frozen, module = "fluid_eos._core")]
pub(crate) struct Question(fluid_host::Question<Arc<dyn Fluid>>);

/// How many points have warnings, and the first of them. Then each warning of a wanted uncertainty,
/// with the first point that has it.
type Warned = (usize, Option<usize>, Vec<(String, usize)>);

#[pymethods]
impl Question {
    #[new]
    #[pyo3(signature = (model, wanted, a, b, phase = None, root = None))]
    fn new(
        model: &Model,
        wanted: Vec<String>,
        a: &str,
        b: &str,
        phase: Option<&str>,
        root: Option<isize>,
    ) -> PyResult<Self> {
        let (a, b, info) = (names::input(a)?, names::input(b)?, model.fluid.info());
        ask(info, || info.takes(a, b).then_some(()).ok_or(Error::UnsupportedPair(a, b)))?;
        if root.is_some_and(|root| root < 1) {
            return Err(refusal("roots are numbered from 1"));
        }
        let wanted = wanted.iter().map(|name| names::property(name)).collect::<PyResult<_>>()?;
        let choice = (phase.map(names::phase).transpose()?, root.map(isize::unsigned_abs));
        Ok(Self(fluid_host::Question {
            fluid: model.fluid.clone(),
            inputs: [a, b],
            choice,
            wanted,
        }))
    }

    fn state(&self, a: f64, b: f64) -> PyResult<State> {
        ask(self.0.fluid.info(), || self.0.solve([a, b])).map(State)
    }

    #[pyo3(signature = (a, b, /))]
    fn number(&self, a: &Bound<'_, PyAny>, b: &Bound<'_, PyAny>) -> PyResult<Option<f64>> {
        let (Some(x), Some(y), &[property]) = (plain(a), plain(b), &self.0.wanted[..]) else {
            return Ok(None);
        };
        let (number, warnings) = ask(self.0.fluid.info(), || {
            let state = self.0.solve([x, y])?;
            Ok((state.get(property)?, texts(state.warnings().chain(state.warnings_for(property)))))
        })?;
        if !warnings.is_empty() {
            warn(a.py(), &warnings)?;
        }
        Ok(Some(number))
    }

    fn fill(
        &self,
        py: Python<'_>,
        a: PyReadonlyArray1<'_, f64>,
        b: PyReadonlyArray1<'_, f64>,
        mut columns: Vec<PyReadwriteArray1<'_, f64>>,
    ) -> PyResult<Warned> {
        let inputs = [a.as_slice()?, b.as_slice()?];
        let columns = columns.iter_mut().map(|column| column.as_slice_mut());
        let mut columns = columns.collect::<Result<Vec<_>, _>>()?;
        py.detach(|| self.fill_in_parts(inputs, &mut columns))
    }
}

impl Question {
    fn fill_in_parts(&self, inputs: [&[f64]; 2], columns: &mut [&mut [f64]]) -> PyResult<Warned> {
        let (mut warned, mut first_warned, mut first_extended) = (0, None, None);
        let mut caveats = Vec::new();
        let (mut looked, mut signal) = (Instant::now(), Ok(()));
        ask(self.0.fluid.info(), || {
            let (columns, phases) = columns.split_at_mut(self.0.wanted.len());
            self.0.fill(inputs, columns, PART, Some(f64::NAN), |part, statuses, _| {
                if let [phases] = phases {
                    for (phase, status) in phases[part.clone()].iter_mut().zip(statuses) {
                        *phase = status.phase().map_or(f64::NAN, names::number_of);
                    }
                }
                for (index, status) in
                    part.zip(statuses).filter(|(_, status)| status.has_warnings())
                {
                    warned += 1;
                    first_warned.get_or_insert(index);
                    first_extended = first_extended.or(status.is_extended().then_some(index));
                    self.add_caveats(inputs.map(|values| values[index]), index, &mut caveats);
                }
                if looked.elapsed() > PATIENCE {
                    (signal, looked) = (Python::attach(|py| py.check_signals()), Instant::now());
                }
                signal.is_ok()
            })
        })?;
        let caveats = caveats.iter().map(|(warning, index)| (warning.to_string(), *index));
        signal.map(|()| (warned, first_extended.or(first_warned), caveats.collect()))
    }

    /// A bound or an estimate must be named as one, whichever point has the first warning.
    fn add_caveats(&self, values: [f64; 2], index: usize, caveats: &mut Vec<(Warning, usize)>) {
        let mut wanted = self.0.wanted.iter().filter(|own| own.is_uncertainty()).peekable();
        let Some(Ok(state)) = wanted.peek().map(|_| self.0.solve(values)) else { return };
        for warning in wanted.flat_map(|&property| state.warnings_for(property)) {
            if caveats.iter().all(|(known, _)| *known != warning) {
                caveats.push((warning, index));
            }
        }
    }
}

/// A float or an int. Other things that convert to a float may have a unit or a shape to lose.
#[inline]
fn plain(value: &Bound<'_, PyAny>) -> Option<f64> {
    match value.cast::<PyFloat>() {
        Ok(float) => Some(float.value()),
        Err(_) => value.cast::<PyInt>().ok()?.extract().ok(),
    }
}
