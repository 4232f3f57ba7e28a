//! The values of one input: a single one, or a list of values and `start:step:stop` ranges.

use fluid_core::Variable;
use fluid_units::number::{self, tidy};

use super::degrees::{Reading, WeightKind};
use super::evaluator::Evaluator;
use super::quantity::Quantity;
use crate::error::{At, DegreesError, QueryError, Result, Span};
use crate::limits;
use crate::syntax::tree::{self, ExpressionKind, Part, Range};
use crate::units::{Dimension, Unit, common_units, dimension_of};

/// The part of a step by which a range may miss its stop and still include it.
const ROUNDING: f64 = 1e-6;

/// Numbers in SI. They are made when asked for, so a range takes no memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Series {
    runs: Vec<Run>,
    count: usize,
}

/// Evenly spaced values.
#[derive(Clone, Copy, Debug)]
struct Run {
    start: f64,
    step: f64,
    stop: f64,
    /// The index of its first value in the series.
    first: usize,
}

impl Series {
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn value(&self, index: usize) -> f64 {
        let run = self.runs[self.runs.partition_point(|run| run.first <= index) - 1];
        if index == run.first {
            return run.start;
        }
        let value = run.start + run.step * (index - run.first) as f64;
        let is_at = |mark: f64| (value - mark).abs() <= ROUNDING * run.step.abs();
        [run.stop, 0.0].into_iter().find(|&mark| is_at(mark)).unwrap_or_else(|| tidy(value))
    }

    /// Adds the values from `start` to `stop`.
    pub(crate) fn push(&mut self, [start, step, stop]: [f64; 3]) -> Result<(), QueryError> {
        match ((stop - start) / step + ROUNDING).floor() {
            _ if step == 0.0 => Err(QueryError::ZeroStep),
            ..0.0 => Err(QueryError::StepAway),
            steps if steps < (limits::ROWS - self.count) as f64 => {
                self.runs.push(Run { start, step, stop, first: self.count });
                self.count += steps as usize + 1;
                Ok(())
            }
            _ => Err(QueryError::LongRange),
        }
    }
}

/// One input of a query.
#[derive(Clone, Debug)]
pub(crate) struct Input {
    pub(crate) variable: Variable,
    pub(crate) values: Series,
    /// The first unit that was typed.
    pub(crate) unit: Option<Unit>,
    /// Whether its values are typed numbers, and not calculated ones.
    pub(crate) is_literal: bool,
    /// Whether it is a list or a range, be it of one value.
    pub(crate) is_series: bool,
    pub(crate) span: Span,
}

impl Evaluator<'_> {
    pub(super) fn input(&mut self, typed: &tree::TypedInput) -> Result<Input> {
        let mut input = Input {
            variable: typed.variable,
            values: Series::default(),
            unit: None,
            is_literal: true,
            is_series: !matches!(typed.ranges[..], [Range::One(_)]),
            span: typed.span.clone(),
        };
        for range in &typed.ranges {
            let last = range.last();
            let stop = self.quantity(&last.expression)?;
            let unit = stop.unit.clone();
            let stop = self.accept(stop, last, &mut input)?;
            let (first, run) = match range {
                Range::One(only) => (only, [stop, 1.0, stop]),
                Range::Steps(parts) => {
                    let [start, step, _] = &**parts;
                    let (first, size) = (self.part(start, &unit)?, self.part(step, &unit)?);
                    check_dimension(&size, step, input.variable)?;
                    let size = size.finished(&self.readings).at(&step.expression.span)?.step();
                    (start, [self.accept(first, start, &mut input)?, size, stop])
                }
            };
            input.values.push(run).at(&(first.expression.span.start..last.expression.span.end))?;
        }
        Ok(input)
    }

    /// The start or the step of a range. A bare number takes the `unit` at the end of the range.
    pub(super) fn part(&mut self, part: &Part, unit: &Option<Unit>) -> Result<Quantity> {
        let value = self.quantity(&part.expression)?;
        match value.dimension == Dimension::NONE && value.unit.is_none() {
            true => Quantity::literal(value.value, unit.clone()).at(&part.expression.span),
            false => Ok(value),
        }
    }

    /// The SI value of a part, if it is of the input's kind.
    fn accept(&mut self, value: Quantity, part: &Part, input: &mut Input) -> Result<f64> {
        let (variable, span) = (input.variable, &part.expression.span);
        check_dimension(&value, part, variable)?;
        let is_difference = fluid_core::Property::from(variable).is_temperature_difference();
        let reading = if is_difference { Reading::Difference } else { Reading::Temperature };
        let unit = value.unit.clone();
        let value = value.read(reading, &mut self.readings).finished(&self.readings).at(span)?;
        match (value.temperature_kind(), is_difference) {
            (Some(WeightKind::Difference), false) => {
                return Err(DegreesError::DifferenceAsTemperature(part.text.clone())).at(span);
            }
            (Some(WeightKind::Absolute), true) => {
                return Err(DegreesError::TemperatureAsDifference(part.text.clone(), variable))
                    .at(span);
            }
            _ => {}
        }
        input.is_literal &= matches!(part.expression.kind, ExpressionKind::Literal(..));
        // `superheat=5C` asks for T in °C, but `superheat=5K` says nothing of it.
        let unit = if is_difference { unit.filter(Unit::has_offset) } else { value.unit };
        input.unit = input.unit.take().or(unit);
        Ok(value.value)
    }
}

fn check_dimension(value: &Quantity, part: &Part, variable: Variable) -> Result<()> {
    let (found, wanted) = (value.dimension, dimension_of(variable));
    if found == wanted {
        return Ok(());
    }
    let length = number::scan(&part.text).ok().flatten().map_or(0, |(_, length)| length);
    let (number, unit) = part.text.split_at(length);
    // A gauge that reads kg/cm2 means a force.
    let force = unit.trim().replacen("kg/", "kgf/", 1).replacen("lb/", "lbf/", 1);
    let unit = match Unit::parse(&force) {
        Ok(unit) if unit.dimension() == wanted => &force,
        _ => common_units(wanted).first().copied().unwrap_or_default(),
    };
    let example = format!("{}{unit}", if number.is_empty() { "1" } else { number });
    Err(QueryError::InputDimension { text: part.text.clone(), found, variable, wanted, example })
        .at(&part.expression.span)
}
