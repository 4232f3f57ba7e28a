//! A query with its values worked out, ready to be put to a model.

use fluid_core::Variable::{Enthalpy, Entropy, Pressure};
use fluid_core::{At, Fluid, PhaseKind, Query, State, Variable};

use super::series::Input;
use crate::answer::{Point, Solution, Spread, Subject, View};

/// A query of one point, or of a table of them.
#[derive(Debug)]
pub(crate) struct Request {
    pub(crate) subject: Subject,
    /// Two for a state, and one for a saturation point or an outlet.
    pub(crate) inputs: Vec<Input>,
    pub(crate) phase: Option<PhaseKind>,
    pub(crate) root: Option<usize>,
    pub(crate) machine: Option<Machine>,
    pub(crate) view: View,
}

/// A turbine, a pump or a compressor.
#[derive(Debug)]
pub(crate) struct Machine {
    pub(super) inlet: Box<State>,
    /// Isentropic.
    pub(super) efficiency: f64,
}

impl Machine {
    /// The enthalpy at the outlet. A turbine gives less work than the isentropic one, and a pump
    /// takes more.
    fn outlet_enthalpy(&self, fluid: &dyn Fluid, pressure: f64) -> fluid_core::Result<f64> {
        let isentropic = Query::new((Pressure, pressure), (Entropy, self.inlet.get(Entropy)?))?;
        let enthalpy = self.inlet.get(Enthalpy)?;
        let rise = fluid.solve(&isentropic)?.get(Enthalpy)? - enthalpy;
        let is_turbine = pressure < self.inlet.get(Pressure)?;
        Ok(enthalpy + if is_turbine { rise * self.efficiency } else { rise / self.efficiency })
    }
}

impl Request {
    pub(super) fn variables(&self) -> Vec<Variable> {
        self.inputs.iter().map(|input| input.variable).collect()
    }

    pub(super) fn count(&self) -> usize {
        self.inputs.iter().fold(1, |rows, input| rows.saturating_mul(input.values.count()))
    }

    /// The inputs' values in one row, in SI. The last input varies fastest.
    pub(super) fn values(&self, row: usize) -> Vec<f64> {
        let mut run = self.count();
        let value = |Input { values, .. }: &Input| {
            run /= values.count();
            values.value(row / run % values.count())
        };
        self.inputs.iter().map(value).collect()
    }

    pub(super) fn row(&self, fluid: &dyn Fluid, row: usize) -> Solution {
        let values = self.values(row);
        Solution {
            info: fluid.info(),
            point: self.solve(fluid, &values),
            values,
            spread: Spread::NONE,
        }
    }

    /// Asks a model for the point at these [values](Self::values).
    pub(super) fn solve(&self, fluid: &dyn Fluid, values: &[f64]) -> fluid_core::Result<Point> {
        let first = (self.inputs[0].variable, values[0]);
        let second = match (self.subject, &self.machine) {
            (Subject::Saturation, _) => {
                let line = fluid.saturation(At::new(first.0, first.1)?)?;
                return Ok(Point::Saturation(Box::new(line)));
            }
            (_, Some(machine)) => (Enthalpy, machine.outlet_enthalpy(fluid, first.1)?),
            (_, None) => (self.inputs[1].variable, values[1]),
        };
        let query = Query::with_choices(first, second, self.phase, self.root)?;
        fluid.solve(&query).map(Point::from)
    }
}
