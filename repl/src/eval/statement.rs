//! The answer to a line that shows something.

use fluid_core::{Info, Variable, registry};

use super::evaluator::Evaluator;
use super::request::Request;
use super::scope::{Scope, Value};
use crate::answer::{Answer, Point, Readout, Reply, Series, Spread, View, Wanted};
use crate::error::{At, QueryError, Result};
use crate::order::Sort;
use crate::refusal::{described, explain};
use crate::syntax::tree::{self, Body, Query};
use crate::units::{Unit, Units};

/// An answer, and the value that a name can hold of it.
type Outcome = (Answer, Option<Value>);

impl Scope<'_> {
    /// Answers a query or a calculation, which may be given a `name`.
    pub(crate) fn answer(self, body: &Body, name: Option<&str>) -> Result<(Reply, Option<Value>)> {
        let name = || name.map(str::to_owned);
        let ((answer, value), mut warnings) = match body {
            Body::Query(query) => Evaluator::run(self, |evaluator| evaluator.query(query, name()))?,
            Body::Properties(state, wanted) => Evaluator::run(self, |evaluator| {
                let (point, typed) = evaluator.owner(state)?;
                self.known_point(point.into_owned(), typed.into_owned(), wanted, name())
            })?,
            Body::Calculation(expression, target) => {
                let (value, warnings) = self.own_value(expression, target.as_ref())?;
                let outcome = match value {
                    Value::Point(point, typed) => self.known_point(point, typed, &[], name())?,
                    Value::Number(number) => {
                        let answer = Answer::Number(number.to_number(name(), target.is_some()));
                        (answer, Some(Value::Number(number)))
                    }
                };
                (outcome, warnings)
            }
        };
        // A query in brackets has given its warnings to the line, but a point shows its own.
        if let (Answer::Point(Readout { point, view, .. }), false) = (&answer, warnings.is_empty())
        {
            let own = described(&point.warnings(), &view.text_units());
            warnings.retain(|warning| !own.contains(&warning.message));
        }
        Ok((Reply { answer, warnings }, value))
    }

    /// Puts a query to every model of its fluid.
    pub(crate) fn compare(self, query: &Query) -> Result<Reply> {
        let (answer, warnings) = Evaluator::run(self, |evaluator| evaluator.comparison(query))?;
        Ok(Reply { answer, warnings })
    }

    fn known_point(
        self,
        point: Point,
        typed: Vec<Unit>,
        wanted: &[tree::Wanted],
        name: Option<String>,
    ) -> Result<Outcome> {
        let units = self.units_without_calorie(point.info());
        let wanted = Wanted::list(wanted, point.subject(), units.basis)?;
        readout(name, point, Vec::new(), View { wanted, units, typed })
    }

    /// A paper's own calorie holds only in a query of that one model.
    fn units_without_calorie(self, info: &Info) -> Units {
        let mut units = self.settings.units(info);
        units.basis.calorie = None;
        units
    }
}

impl Evaluator<'_, '_> {
    fn query(&mut self, query: &Query, name: Option<String>) -> Result<Outcome> {
        let fluid = self.fluid(query)?;
        let info = fluid.info();
        let request = self.whole_request(query, info, self.scope.settings.units(info))?;
        if name.is_none() && request.inputs.iter().any(|input| input.is_series) {
            let table = series(request, info, move |request, row| request.row(&*fluid, row));
            return Ok((Answer::Table(table), None));
        }
        let point = self.one_point(&request, &*fluid, QueryError::NamedTable)?;
        let literals = request.inputs.iter().filter(|input| input.is_literal);
        let literals = literals.map(|input| (input.variable, input.values.value(0))).collect();
        readout(name, point, literals, request.view)
    }

    fn comparison(&mut self, query: &Query) -> Result<Answer> {
        let first = match &query.fluid {
            Some(name) => self.scope.settings.fluid(&name.text).at(&name.span)?,
            None => self.scope.fluid.cloned().ok_or(QueryError::NothingToCompare)?,
        };
        if let Some(inlet) = &query.inlet {
            return Err(QueryError::ComparedOutlet).at(&inlet.span);
        }
        let info = first.info();
        let request = self.whole_request(query, info, self.scope.units_without_calorie(info))?;
        // A table is compared with its own model too.
        let mut models = vec![first];
        for other in siblings(info)?.into_iter().filter(|other| other.model() != info.model()) {
            models.push(self.scope.settings.fluid(&other.to_string())?);
        }
        Ok(Answer::Comparison(series(request, info, move |request, row| {
            models.iter().map(|model| request.row(&**model, row)).collect()
        })))
    }
}

/// The answer for a point, unless it lacks something that is wanted.
fn readout(
    name: Option<String>,
    point: Point,
    literals: Vec<(Variable, f64)>,
    view: View,
) -> Result<Outcome> {
    for wanted in &view.wanted {
        let lack = |refusal| explain(&refusal, &view.text_units()).of(point.info());
        point.get(wanted.item).map_err(lack).at(&wanted.span)?;
    }
    let value = Some(Value::Point(point.clone(), view.typed.clone()));
    Ok((Answer::Point(Readout { name, point, literals, view, spread: Spread::NONE }), value))
}

/// The answer for a request of many points, of which `solve` gives one by its index.
fn series<R>(
    request: Request,
    info: &'static Info,
    solve: impl Fn(&Request, usize) -> R + Send + 'static,
) -> Series<R> {
    let (subject, inputs, view) = (request.subject, request.variables(), request.view.clone());
    let rows = Box::new((0..request.count()).map(move |row| solve(&request, row)));
    Series { info, subject, inputs, view, rows, has_error_bars: false }
}

/// The models of a fluid: that one first, then the fuller before the narrower.
pub(crate) fn siblings(first: &Info) -> Result<Vec<&'static Info>> {
    let mut models = registry::models()?;
    models.retain(|info| info.fluid() == first.fluid());
    models.order_by_key(|info| {
        (info.model() != first.model(), info.pairs().is_empty(), info.saturation().is_none())
    });
    Ok(models)
}
