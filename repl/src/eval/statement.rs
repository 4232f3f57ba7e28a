//! The answer to a line.

use fluid_core::{Info, registry};

use super::evaluator::Evaluator;
use super::quantity::Quantity;
use super::query::one_point;
use super::request::Request;
use super::session::{Session, Value};
use crate::answer::{Answer, Point, Readout, Reply, Series, Subject, View, Wanted};
use crate::error::{At, QueryError, Result};
use crate::refusal::{described, explain};
use crate::settings::Settings;
use crate::syntax::tree::{self, Body, Expression, Name, Query, Statement, StatementKind, Target};
use crate::syntax::{self, Parse, TokenKind};
use crate::text::choose;
use crate::units::{Basis, System, Unit, Units};

/// An answer, and the value that a name can hold of it.
type Outcome = (Answer, Option<Value>);

impl Session {
    /// Parses a line, with this session's names.
    pub(crate) fn parse(&self, line: &str) -> Parse<Statement> {
        syntax::parse(line, &|word| self.has(word))
    }

    /// The tree of a `line`. If there is none, an unknown fluid is the fault to name first.
    pub(crate) fn tree_of(
        &self,
        parse: Parse<Statement>,
        line: &str,
        settings: &Settings,
    ) -> Result<Statement> {
        parse.result.or_else(|error| {
            if let Some(token) = parse.tokens.iter().find(|token| token.kind == TokenKind::Fluid) {
                let name =
                    Name { text: line[token.span.clone()].to_owned(), span: token.span.clone() };
                Evaluator::run(self, settings, |evaluator| evaluator.named_fluid(&name))?;
            }
            Err(error.into())
        })
    }

    /// Answers a statement with the `settings` of its line, and gives its name its value.
    pub(crate) fn run(&mut self, statement: &Statement, settings: &Settings) -> Result<Reply> {
        match &statement.kind {
            StatementKind::Use(Some(name)) => {
                self.fluid = Some(settings.fluid(&name.text).at(&name.span)?);
            }
            StatementKind::Units(Some(name)) => {
                self.settings.system =
                    choose("system", &name.text, &System::NAMES).at(&name.span)?;
            }
            _ => {}
        }
        let ((answer, value), mut warnings) =
            Evaluator::run(self, settings, |evaluator| evaluator.statement(statement))?;
        if let Some((name, value)) = statement.assigned_name().zip(value) {
            self.set(&name.text, value).at(&name.span)?;
        }
        warnings.splice(..0, statement.warnings.iter().cloned());
        Ok(Reply { answer, warnings })
    }

    /// The value of an expression.
    pub(crate) fn evaluate(&self, expression: &Expression) -> Result<Value> {
        let value = |evaluator: &mut Evaluator<'_>| match evaluator.value(expression)?.into_owned()
        {
            Value::Number(number) => {
                number.finished(&evaluator.readings).map(Value::Number).at(&expression.span)
            }
            point => Ok(point),
        };
        Evaluator::run(self, &self.settings, value).map(|(value, _)| value)
    }

    /// The values of a query for this model, which may have too few inputs to fix a point.
    pub(crate) fn partial_request(
        &self,
        query: &Query,
        info: &Info,
        settings: &Settings,
    ) -> Result<Request> {
        let request =
            |evaluator: &mut Evaluator<'_>| evaluator.request(query, info, settings.units(info));
        Evaluator::run(self, settings, request).map(|(request, _)| request)
    }
}

impl Evaluator<'_> {
    fn statement(&mut self, statement: &Statement) -> Result<Outcome> {
        let name = statement.assigned_name().map(|name| name.text.clone());
        let answer = match &statement.kind {
            StatementKind::Show(_, Body::Query(query)) => return self.query(query, name),
            StatementKind::Show(_, Body::Properties(state, wanted)) => {
                let (point, typed) = self.owner(state)?;
                return self.known_point(point.into_owned(), typed.into_owned(), wanted, name);
            }
            StatementKind::Show(_, Body::Calculation(expression, target)) => {
                return self.calculation(expression, target.as_ref(), name);
            }
            StatementKind::Solve(equation) => {
                let root = self.solve(equation)?;
                return self.number(root, equation.target.as_ref(), name);
            }
            StatementKind::Compare(query) => self.comparison(query)?,
            StatementKind::States(wanted) => {
                let states = self.session.states().map(|(name, state)| (name.to_owned(), *state));
                let wanted = Wanted::list(wanted, Subject::State, Basis::default())?;
                let units = Units::new(self.settings.system);
                Answer::States(states.collect(), View { wanted, units, typed: Vec::new() })
            }
            StatementKind::Use(None) => {
                Answer::Fluid(self.session.fluid.as_ref().map(|fluid| fluid.info()))
            }
            StatementKind::Units(None) => Answer::Systems,
            StatementKind::Empty | StatementKind::Use(_) | StatementKind::Units(_) => {
                Answer::Nothing
            }
        };
        Ok((answer, None))
    }

    fn calculation(
        &mut self,
        expression: &Expression,
        target: Option<&Target>,
        name: Option<String>,
    ) -> Result<Outcome> {
        let value = match target {
            Some(_) => Value::Number(self.quantity(expression)?),
            None => self.value(expression)?.into_owned(),
        };
        match value {
            Value::Point(point, typed) => self.known_point(point, typed, &[], name),
            Value::Number(number) => self.number(number, target, name).at(&expression.span),
        }
    }

    fn number(
        &mut self,
        number: Quantity,
        target: Option<&Target>,
        name: Option<String>,
    ) -> Result<Outcome> {
        let number = match target {
            Some(Target { unit, span }) => {
                let settled = number.settled(&self.readings)?;
                settled.convert(unit.clone(), &mut self.readings).at(span)?
            }
            None => number.finished(&self.readings)?,
        };
        Ok((Answer::Number(number.to_number(name, target.is_some())), Some(Value::Number(number))))
    }

    fn query(&mut self, query: &Query, name: Option<String>) -> Result<Outcome> {
        let fluid = self.fluid(query)?;
        let info = fluid.info();
        let request = self.whole_request(query, info, self.settings.units(info))?;
        if name.is_none() && request.inputs.iter().any(|input| input.is_series) {
            let table = series(request, info, move |request, row| request.row(&*fluid, row));
            return Ok((Answer::Table(table), None));
        }
        let point = one_point(&request, &*fluid, QueryError::NamedTable)?;
        let literals = request.inputs.iter().filter(|input| input.is_literal);
        let literals = literals.map(|input| (input.variable, input.values.value(0))).collect();
        readout(Readout { name, point, literals, view: request.view })
    }

    fn known_point(
        &mut self,
        point: Point,
        typed: Vec<Unit>,
        wanted: &[tree::Wanted],
        name: Option<String>,
    ) -> Result<Outcome> {
        let units = self.units_without_calorie(point.info());
        let wanted = Wanted::list(wanted, point.subject(), units.basis)?;
        let view = View { wanted, units, typed };
        // A query in brackets has given its warnings to the line, but the point shows its own.
        for own in described(&point.warnings(), &view.text_units()) {
            self.warnings.retain(|warning| warning.message != own);
        }
        readout(Readout { name, point, literals: Vec::new(), view })
    }

    /// A paper's own calorie holds only in a query of that one model.
    fn units_without_calorie(&self, info: &Info) -> Units {
        let mut units = self.settings.units(info);
        units.basis.calorie = None;
        units
    }

    fn comparison(&mut self, query: &Query) -> Result<Answer> {
        let first = match &query.fluid {
            Some(name) => self.settings.fluid(&name.text).at(&name.span)?,
            None => self.session.fluid.clone().ok_or(QueryError::NothingToCompare)?,
        };
        if let Some(inlet) = &query.inlet {
            return Err(QueryError::ComparedOutlet).at(&inlet.span);
        }
        let info = first.info();
        let request = self.whole_request(query, info, self.units_without_calorie(info))?;
        // A table is compared with its own model too.
        let mut models = vec![first];
        for other in siblings(info)?.into_iter().filter(|other| other.model() != info.model()) {
            models.push(self.settings.fluid(&other.to_string())?);
        }
        Ok(Answer::Comparison(series(request, info, move |request, row| {
            models.iter().map(|model| request.row(&**model, row)).collect()
        })))
    }
}

/// The answer for a point, unless it lacks something that is wanted.
fn readout(readout: Readout) -> Result<Outcome> {
    let Readout { point, view, .. } = &readout;
    for wanted in &view.wanted {
        let lack = |refusal| explain(&refusal, &view.text_units()).of(point.info());
        point.get(wanted.item).map_err(lack).at(&wanted.span)?;
    }
    let value = readout.name.as_ref().map(|_| Value::Point(point.clone(), view.typed.clone()));
    Ok((Answer::Point(readout), value))
}

/// The answer for a request of many points, of which `solve` gives one by its index.
fn series<R>(
    request: Request,
    info: &'static Info,
    solve: impl Fn(&Request, usize) -> R + Send + 'static,
) -> Series<R> {
    let (subject, inputs, view) = (request.subject, request.variables(), request.view.clone());
    let rows = Box::new((0..request.count()).map(move |row| solve(&request, row)));
    Series { info, subject, inputs, view, rows }
}

/// The models of a fluid: that one first, then the fuller before the narrower.
pub(crate) fn siblings(first: &Info) -> Result<Vec<&'static Info>> {
    let mut models = registry::models()?;
    models.retain(|info| info.fluid() == first.fluid());
    models.sort_by_key(|info| {
        (info.model() != first.model(), info.pairs().is_empty(), info.saturation().is_none())
    });
    Ok(models)
}
