//! The values of a command's operands: models, numbers, the sides of an equation, and queries.

use std::sync::Arc;

use fluid_core::{Fluid, Info};

use super::evaluator::Evaluator;
use super::quantity::Quantity;
use super::request::Request;
use super::scope::{Scope, Value};
use super::weight::Sense;
use crate::error::{At, Result};
use crate::syntax::Warning;
use crate::syntax::tree::{Expression, Name, Query, Target};

impl Scope<'_> {
    /// The model that a line starts with.
    pub(crate) fn named_fluid(self, name: &Name) -> Result<Arc<dyn Fluid>> {
        Evaluator::run(self, |evaluator| evaluator.named_fluid(name)).map(|(fluid, _)| fluid)
    }

    /// The value of an expression.
    pub(crate) fn value(self, expression: &Expression) -> Result<Value> {
        self.own_value(expression, None).map(|(value, _)| value)
    }

    /// The value of an expression that must be a number.
    pub(crate) fn number(self, expression: &Expression) -> Result<(Quantity, Vec<Warning>)> {
        Evaluator::run(self, |evaluator| evaluator.shown(expression, Sense::Either))
    }

    /// The values of two expressions that are compared, and so must be of one kind.
    pub(crate) fn pair(self, sides: &[Expression; 2]) -> Result<([Quantity; 2], Vec<Warning>)> {
        let span = sides[0].span.start..sides[1].span.end;
        Evaluator::run(self, |evaluator| {
            let mut values = [evaluator.quantity(&sides[0])?, evaluator.quantity(&sides[1])?];
            let reading = &mut *evaluator.reading;
            Quantity::align(&mut values, reading).at(&span)?;
            let outcome = reading.outcome + values[0].value - values[1].value;
            let [left, right] = values.map(|value| value.settled_as_either(reading).at(&span));
            reading.outcome = outcome;
            Ok([left?, right?])
        })
    }

    /// A value, to be shown in the unit after `in`.
    pub(crate) fn converted(
        self,
        number: Quantity,
        Target { unit, span }: &Target,
        warnings: &mut Vec<Warning>,
    ) -> Result<Quantity> {
        let (number, doubt) = number.convert(unit.clone(), self.settings.basis()).at(span)?;
        warnings.extend(Warning::each(doubt, span));
        Ok(number)
    }

    /// The values of a query for this model, which may have too few inputs to fix a point.
    pub(crate) fn partial_request(
        self,
        query: &Query,
        info: &Info,
    ) -> Result<(Request, Vec<Warning>)> {
        Evaluator::run(self, |evaluator| evaluator.request(query, info, self.settings.units(info)))
    }
}
