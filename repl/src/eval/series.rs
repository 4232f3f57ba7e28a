//! The values of one input: a single one, or a list of values and ranges.

use fluid_core::Variable;
use fluid_units::number::{self, rounded, tidy};

use super::evaluator::Evaluator;
use super::quantity::{Form, Quantity};
use super::weight::Sense;
use crate::error::{At, DegreesError, QueryError, Result, Span, ValueError};
use crate::limits;
use crate::syntax::tree::{self, ExpressionKind, Part, Range};
use crate::units::{Dimension, Unit, common_units, dimension_of};

/// The part of a step by which a range may miss its stop and still include it.
const ROUNDING: f64 = 1e-6;

/// The digits that outlast a logarithm and its inverse, so that a decade comes out round.
const LOG_DIGITS: usize = 13;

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
    step: Step,
    stop: f64,
    /// The index of its first value in the series.
    first: usize,
}

/// How a range gets from its start to its stop.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Size(f64),
    /// By equal factors, in so many values.
    Log(usize),
}

impl Series {
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn value(&self, index: usize) -> f64 {
        let run = self.runs[self.runs.partition_point(|run| run.first <= index) - 1];
        let (Run { start, stop, .. }, steps) = (run, index - run.first);
        match run.step {
            _ if steps == 0 => start,
            Step::Size(size) => {
                let value = start + size * steps as f64;
                let is_at = |mark: f64| (value - mark).abs() <= ROUNDING * size.abs();
                [stop, 0.0].into_iter().find(|&mark| is_at(mark)).unwrap_or_else(|| tidy(value))
            }
            Step::Log(count) if steps == count - 1 => stop,
            Step::Log(count) => {
                let share = steps as f64 / (count - 1) as f64;
                rounded((start.ln() + share * (stop.ln() - start.ln())).exp(), LOG_DIGITS)
            }
        }
    }

    /// Adds the values from `start` to `stop`.
    pub(super) fn push(&mut self, start: f64, step: Step, stop: f64) -> Result<(), QueryError> {
        let steps = match step {
            Step::Size(0.0) => return Err(QueryError::ZeroStep),
            Step::Size(size) => ((stop - start) / size + ROUNDING).floor(),
            Step::Log(_) if start.min(stop) <= 0.0 => return Err(QueryError::LogOfNonPositive),
            Step::Log(count) => (count - 1) as f64,
        };
        match steps {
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

impl Evaluator<'_, '_> {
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
            let (first, start, step) = match range {
                Range::One(only) => (only, stop, Step::Size(1.0)),
                Range::Steps(parts) => {
                    let [start, step, _] = &**parts;
                    let (first, size) = (self.part(start, &unit)?, self.step_part(step, &unit)?);
                    check_dimension(&size, step, input.variable)?;
                    let size = self.step(size).at(&step.expression.span)?;
                    (start, self.accept(first, start, &mut input)?, Step::Size(size))
                }
                Range::Log(ends, count) => {
                    let first = self.log_start(ends, &unit)?;
                    (&ends[0], self.accept(first, &ends[0], &mut input)?, Step::Log(*count))
                }
            };
            let span = first.expression.span.start..last.expression.span.end;
            input.values.push(start, step, stop).at(&span)?;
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

    /// As [`Evaluator::part`], for a logarithmic range. In °C or barg, its factor could be that of
    /// the numbers or that of the absolute values.
    pub(super) fn log_start(&mut self, ends: &[Part; 2], unit: &Option<Unit>) -> Result<Quantity> {
        let start = self.part(&ends[0], unit)?;
        for (unit, end) in [(unit, &ends[1]), (&start.unit, &ends[0])] {
            if let Some(unit) = unit.as_ref().filter(|unit| unit.has_offset()) {
                return Err(QueryError::LogOfOffset(unit.to_string())).at(&end.expression.span);
            }
        }
        Ok(start)
    }

    /// As [`Evaluator::part`]. A step may be negative, though a vacuum may not.
    pub(super) fn step_part(&mut self, part: &Part, unit: &Option<Unit>) -> Result<Quantity> {
        let own = match &part.expression.kind {
            ExpressionKind::Literal(number, own) => Some((number, own.as_ref().or(unit.as_ref()))),
            _ => None,
        };
        match own {
            Some((number, Some(unit))) if unit.is_vacuum() => {
                Quantity::literal(-number, Some(unit.difference()))
            }
            _ => self.part(part, unit),
        }
    }

    /// The size of a range's step in SI, where `10C` is 10 K and `1barg` is 1 bar.
    pub(super) fn step(&mut self, step: Quantity) -> Result<f64> {
        if let (Form::Gauge, Some(unit)) = (step.form, &step.unit) {
            return Ok(unit.number(step.value) * unit.size());
        }
        step.check_sum()?;
        let sense = if step.is_degrees() { Sense::Difference } else { Sense::Either };
        Ok(step.settled(sense, self.reading, || DegreesError::Unbalanced)?.value)
    }

    /// The SI value of a part, if it is of the input's kind.
    fn accept(&mut self, value: Quantity, part: &Part, input: &mut Input) -> Result<f64> {
        let (variable, span) = (input.variable, &part.expression.span);
        check_dimension(&value, part, variable)?;
        let is_difference = fluid_core::Property::from(variable).is_temperature_difference();
        let needed = if is_difference { Sense::Difference } else { Sense::Absolute };
        let mismatch = || match is_difference {
            true => DegreesError::TemperatureAsDifference(part.text.clone(), variable),
            false => DegreesError::DifferenceAsTemperature(part.text.clone()),
        };
        // `superheat=5C` asks for T in °C, but the K of `superheat=5K` and of `T=a.T-5K` do not.
        let says_unit = !is_difference && value.form == Form::Typed;
        let unit = value.unit.clone().filter(|unit| says_unit || unit.has_offset());
        let is_literal =
            matches!(part.expression.without_error_bars().kind, ExpressionKind::Literal(..));
        if let Some(unit) = value.unit.as_ref().filter(|_| is_literal) {
            unit.clone().for_property(is_difference).map_err(ValueError::from).at(span)?;
        }
        value.check_sum().at(span)?;
        let value = value.settled(needed, self.reading, mismatch).at(span)?;
        input.is_literal &= is_literal;
        let unit = if value.dimension == Dimension::TEMPERATURE { unit } else { value.unit };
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
