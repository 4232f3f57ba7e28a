//! From a typed query to a checked request, and to its point.

use std::sync::Arc;

use fluid_core::Variable::{Pressure, Temperature};
use fluid_core::text::nearest;
use fluid_core::{Fluid, Info};

use super::advice::explain_request;
use super::evaluator::Evaluator;
use super::expression::spelling;
use super::request::{Machine, Request};
use super::scope::Value;
use crate::answer::{Point, Subject, View, Wanted};
use crate::error::{At, Error, QueryError, Result, ValueError};
use crate::limits;
use crate::models::is_same_model;
use crate::refusal::explain;
use crate::syntax::tree::{Expression, Name, Query};
use crate::syntax::{COMMAND_NAMES, FREE_COMMANDS, reserved_as};
use crate::units::{Dimension, Units};

impl Evaluator<'_, '_> {
    /// The model that a query names, or else the one in use.
    pub(super) fn fluid(&self, query: &Query) -> Result<Arc<dyn Fluid>> {
        if let Some(name) = &query.fluid {
            return self.named_fluid(name);
        }
        self.scope.fluid.cloned().ok_or_else(|| match &query.inputs[..] {
            // With one `=`, it may be meant as an assignment.
            [only] if query.span == only.span && reserved_as(only.variable.symbol()).is_some() => {
                Error::from(QueryError::AssignedProperty(only.variable)).at(only.span.clone())
            }
            inputs => {
                let first = inputs.first().map_or(&query.span, |input| &input.span);
                Error::from(QueryError::NoFluid).at(first.clone())
            }
        })
    }

    /// The model that a line starts with. A slip there may as well be for a command or a name.
    pub(super) fn named_fluid(&self, Name { text, span }: &Name) -> Result<Arc<dyn Fluid>> {
        let explain = |error| {
            let words = COMMAND_NAMES.into_iter().chain(FREE_COMMANDS).chain(["sweep", "export"]);
            let other = nearest(text, words.chain(self.scope.names.latest()));
            match error {
                fluid_core::Error::UnknownName { ref suggestion, .. }
                    if !text.contains([':', '+']) && (suggestion.is_none() || other.is_some()) =>
                {
                    let advice = "`list` shows the fluids, and `help` the commands";
                    Error::unknown("fluid, command or name", text, other, advice)
                }
                error => error.into(),
            }
        };
        self.scope.settings.config.fluid(text).map_err(explain).at(span)
    }

    /// Works out the values of a query for a model whose answers are in `units`. It may have any
    /// number of inputs.
    pub(super) fn request(&mut self, query: &Query, info: &Info, units: Units) -> Result<Request> {
        let outer = std::mem::replace(&mut self.basis, units.basis);
        let is_in_error_bar = std::mem::take(&mut self.is_in_error_bar);
        let inputs =
            query.inputs.iter().map(|input| self.input(input)).collect::<Result<Vec<_>>>()?;
        let machine = match (&query.inlet, &query.efficiency) {
            (None, None) => None,
            (Some(inlet), Some(efficiency)) => Some(self.machine(inlet, efficiency, info)?),
            _ => return Err(QueryError::OutletForm).at(&query.span),
        };
        (self.basis, self.is_in_error_bar) = (outer, is_in_error_bar);
        let wanted = Wanted::list(&query.wanted, query.subject, units.basis)?;
        let typed = inputs.iter().filter_map(|input| input.unit.clone()).collect();
        let (&Query { subject, phase, root, .. }, view) = (query, View { wanted, units, typed });
        Ok(Request { subject, inputs, phase, root, machine, view })
    }

    /// As [`Evaluator::request`], for a query that must fix its points.
    pub(super) fn whole_request(
        &mut self,
        query: &Query,
        info: &Info,
        units: Units,
    ) -> Result<Request> {
        let request = self.request(query, info, units)?;
        let first = request.inputs.first().map(|input| input.variable);
        let is_on_line = matches!(first, Some(Pressure | Temperature));
        let fault = match (request.subject, request.inputs.len(), &request.machine) {
            (Subject::State, 1, Some(_)) if first == Some(Pressure) => None,
            (.., Some(_)) => Some(QueryError::OutletForm),
            (Subject::State, 0, _) => Some(QueryError::NoInputs),
            (Subject::State, 1, _) => {
                let other = match first {
                    Some(Pressure) => "T=300C, or put `sat` before it",
                    Some(Temperature) => "p=1bar, or put `sat` before it",
                    _ => "p=1bar",
                };
                return Err(QueryError::OneInput(other)).at(&request.inputs[0].span);
            }
            (Subject::State, ..) => None,
            (_, count, _) if count != 1 || !is_on_line => Some(QueryError::SaturationInputs),
            _ => (query.phase.is_some() || query.root.is_some())
                .then_some(QueryError::SaturationPhase),
        };
        let too_long =
            (request.count() > limits::ROWS).then(|| QueryError::LongTable(request.count()));
        fault.or(too_long).map_or(Ok(request), Err).at(&query.span)
    }

    fn machine(
        &mut self,
        inlet: &Expression,
        efficiency: &Expression,
        info: &Info,
    ) -> Result<Machine> {
        let Point::State(state) = self.owner(inlet)?.0.into_owned() else {
            return Err(ValueError::NoState(spelling(inlet))).at(&inlet.span);
        };
        // Another model may count h and s from another datum.
        if !is_same_model(state.info(), info) {
            let fault = QueryError::OtherModel {
                inlet: state.info().to_string(),
                outlet: info.to_string(),
            };
            return Err(fault).at(&inlet.span);
        }
        let eta = self.quantity(efficiency)?;
        match eta.dimension == Dimension::NONE && eta.value > 0.0 && eta.value <= 1.0 {
            true => Ok(Machine { inlet: state, efficiency: eta.value }),
            false => Err(QueryError::Efficiency).at(&efficiency.span),
        }
    }

    /// The point of a query in brackets. Nothing will show it, so its warnings go to the line.
    pub(super) fn bracketed_query(&mut self, query: &Query) -> Result<Value> {
        let fluid = self.fluid(query)?;
        let request =
            self.whole_request(query, fluid.info(), self.scope.settings.units(fluid.info()))?;
        let point =
            self.one_point(&request, &*fluid, QueryError::TableInBrackets).at(&query.span)?;
        self.warn(&point.warnings(), &request.view.text_units(), &query.span);
        Ok(Value::Point(point, request.view.typed))
    }

    /// The point of a request, or `if_table` if it has a list or a range.
    pub(super) fn one_point(
        &self,
        request: &Request,
        fluid: &dyn Fluid,
        if_table: QueryError,
    ) -> Result<Point> {
        if let Some(series) = request.inputs.iter().find(|input| input.is_series) {
            return Err(if_table).at(&series.span);
        }
        let point = request.solve(fluid, &request.values(0));
        // Nobody typed the inputs of a step along an error bar, so no other unit was meant.
        point.map_err(|refusal| match self.scope.probe {
            Some(_) => explain(&refusal, &request.view.text_units()).of(fluid.info()),
            None => explain_request(&refusal, request, fluid),
        })
    }
}
