//! The answer to a line, with the error bars that follow from those of its inputs.

use super::line::Binding;
use super::record::{Content, Worksheet};
use super::stepping::outcome;
use crate::answer::{Answer, Outcome, Reply, Run, Series, Solution, Steps};
use crate::error::{Error, ErrorBarError, Result};
use crate::eval::{Scope, Value};
use crate::refusal::{Caveat, in_brief};
use crate::syntax::Warning;
use crate::syntax::tree::Body;

/// The rows of a table after one step, each with a solution from every model.
type SteppedRows = Result<Box<dyn ExactSizeIterator<Item = Vec<Solution>> + Send>>;

impl Worksheet {
    /// A `value` with its spread. `evaluate` gives it again, with the names of the `binding`.
    pub(super) fn with_spread(
        &self,
        value: Value,
        binding: &Binding,
        evaluate: &dyn Fn(Scope<'_>) -> Result<Value>,
    ) -> Result<Content> {
        let (stepping, mut runs) = (self.stepping_for(binding)?, Vec::new());
        let mut content = Content::from(Ok(value));
        stepping.each(self, &mut |rerun| {
            let after = rerun.within(binding, &mut |scope| evaluate(scope));
            runs.push(Run::new(outcome(after, content.number()), rerun.take_regions()));
        })?;
        content.spread = stepping.steps.spread(runs);
        Ok(content)
    }

    /// Answers a query or a calculation in a `scope`, which has the names of the `binding`. With that
    /// comes what a name can hold of it. It takes on the caveats of the numbers that it reads.
    pub(super) fn answer(
        &self,
        scope: Scope<'_>,
        binding: &Binding,
        body: &Body,
        name: Option<&str>,
    ) -> Result<(Reply, Option<Content>)> {
        let (mut reply, value) = scope.answer(body, name)?;
        let numbers = binding
            .slots()
            .filter_map(|slot| self.content(slot).filter(|own| own.number().is_some()));
        for caveat in numbers.flat_map(|own| &own.warnings).filter(|own| Caveat::of(own).is_some())
        {
            if reply.warnings.iter().all(|own| own.message != *caveat) {
                reply.warnings.extend(Warning::each([caveat.clone()], body.span()));
            }
        }
        let warnings = if name.is_some() { reply.all_warnings() } else { Vec::new() };
        let Some(value) = value else {
            self.spread_rows(&mut reply.answer, binding, &|scope| Ok(scope.answer(body, None)?.0))?;
            return Ok((reply, None));
        };
        let again =
            |scope: Scope<'_>| scope.answer(body, None)?.1.ok_or_else(|| Error::usage("no value"));
        let content = self.with_spread(value, binding, &again)?;
        match &mut reply.answer {
            Answer::Point(readout) => readout.spread = content.spread.clone(),
            Answer::Number(number) => {
                number.plus_minus = content.plus_minus();
                reply.warnings.extend(Warning::each(content.doubt("the result"), body.span()));
            }
            _ => {}
        }
        Ok((reply, Some(Content { warnings, ..content })))
    }

    /// Gives each row of a table or a comparison its spread, as it is solved. `again` repeats it.
    pub(super) fn spread_rows(
        &self,
        answer: &mut Answer,
        binding: &Binding,
        again: &dyn Fn(Scope<'_>) -> Result<Reply>,
    ) -> Result<()> {
        let (stepping, mut stepped) = (self.stepping_for(binding)?, Vec::<SteppedRows>::new());
        stepping.each(self, &mut |rerun| {
            stepped.push(rerun.within(binding, &mut |scope| match again(scope)?.answer {
                Answer::Table(series) => Ok(Box::new(series.rows.map(|row| vec![row])) as Box<_>),
                Answer::Comparison(series) => Ok(series.rows),
                _ => Err(Error::usage("no table")),
            }));
        })?;
        match answer {
            _ if stepped.is_empty() => Ok(()),
            Answer::Table(series) => zip(series, std::slice::from_mut, stepping.steps, stepped),
            Answer::Comparison(series) => zip(series, |rows| rows, stepping.steps, stepped),
            _ => Ok(()),
        }
    }
}

/// Makes the rows of a series take their spreads from the `stepped` ones.
fn zip<R: 'static>(
    series: &mut Series<R>,
    solutions: fn(&mut R) -> &mut [Solution],
    steps: Steps,
    mut stepped: Vec<SteppedRows>,
) -> Result<()> {
    if stepped.iter().flatten().any(|rows| rows.len() != series.rows.len()) {
        return Err(ErrorBarError::RowCount.into());
    }
    let units = series.view.text_units();
    let rows = std::mem::replace(&mut series.rows, Box::new(std::iter::empty()));
    series.has_error_bars = true;
    series.rows = Box::new(rows.map(move |mut row| {
        let mut runs: Vec<_> = solutions(&mut row).iter().map(|_| Vec::new()).collect();
        for rows in &mut stepped {
            let mut after = rows.as_mut().ok().and_then(|rows| rows.next()).into_iter().flatten();
            for runs in &mut runs {
                let outcome = match (after.next().map(|own| own.point), &rows) {
                    (Some(Ok(point)), _) => Outcome::Point(point),
                    (Some(Err(refusal)), _) => {
                        Outcome::Refused(Error::refused(in_brief(&refusal, &units)).into())
                    }
                    (None, Err(error)) => Outcome::Refused(error.clone().into()),
                    (None, Ok(_)) => Outcome::Refused(Error::from(ErrorBarError::RowCount).into()),
                };
                runs.push(Run::new(outcome, Vec::new()));
            }
        }
        for (solution, runs) in solutions(&mut row).iter_mut().zip(runs) {
            solution.spread = steps.spread(runs);
        }
        row
    }));
    Ok(())
}
