//! The value of `10bar ± 1%`: as typed, unless a run moves it along that error bar.

use std::sync::Arc;

use super::evaluator::Evaluator;
use super::quantity::{Form, Quantity};
use super::scope::Value;
use super::weight::Sense;
use crate::error::{At, DegreesError, ErrorBarError, ErrorKind, Result};
use crate::syntax::NamesRead;
use crate::syntax::tree::{ErrorBar, Expression};
use crate::units::{Dimension, Unit, with_unit};

impl Evaluator<'_, '_> {
    pub(super) fn uncertain(
        &mut self,
        value: &Expression,
        bars: &[Arc<ErrorBar>],
    ) -> Result<Quantity> {
        let value = self.quantity(value)?;
        let (step, mut shift) = (self.scope.probe.map(|probe| probe.step), 0.0);
        for bar in bars {
            let size = self.size(bar, &value).at(&bar.size.expression.span)?;
            shift += size * step.map_or(0.0, |step| step.along(bar));
        }
        value.moved_by(shift).finite()
    }

    /// In SI.
    fn size(&mut self, bar: &ErrorBar, value: &Quantity) -> Result<f64> {
        let size = self.difference(&bar.size.expression)?;
        let is_plain = size.dimension == Dimension::NONE;
        // `2% / sqrt(3)` has lost its unit.
        let is_share = is_plain && (size.is_percent() || self.has_percent(bar));
        let is_difference = value.temperature_sense() == Some(Sense::Difference);
        let fault = match &value.unit {
            _ if size.value < 0.0 => ErrorBarError::Negative,
            _ if is_plain && value.is_percent() && !bar.has_one_reading => {
                ErrorBarError::PointsOrShare
            }
            _ if is_share && !size.is_percent() && value.dimension == Dimension::NONE => {
                ErrorBarError::PointsOrShare
            }
            Some(unit)
                if is_share && unit.has_offset() && !is_difference && !bar.has_one_reading =>
            {
                percent_of_reading(value, unit, size.value)
            }
            _ if is_share => return Ok(size.value * value.value.abs()),
            _ if size.dimension == value.dimension => return Ok(size.value),
            _ => ErrorBarError::Dimension(value.dimension, size.dimension),
        };
        Err(fault.into())
    }

    /// The degrees and gauges of an error bar are differences, whatever they are in the rest of the line.
    fn difference(&mut self, size: &Expression) -> Result<Quantity> {
        let basis = self.basis;
        let outcome = Evaluator::run(self.scope, |own| {
            own.basis = basis;
            own.is_in_error_bar = true;
            own.quantity(size)?.settled(Sense::Difference, own.reading, || DegreesError::Unbalanced)
        });
        let (size, warnings) = outcome.map_err(|error| match *error.kind {
            ErrorKind::Degrees(_) => ErrorBarError::Temperature.into(),
            _ => error,
        })?;
        for warning in warnings {
            self.add_warnings(vec![warning.message], &warning.span);
        }
        Ok(size)
    }

    fn has_percent(&self, bar: &ErrorBar) -> bool {
        let mut read = NamesRead::default();
        read.expression(&bar.size.expression);
        let is_percent = |name: &&str| match self.scope.names.find(name) {
            Some(Value::Number(number)) => number.is_percent(),
            _ => false,
        };
        bar.size.text.contains('%') || read.names.iter().any(is_percent)
    }
}

impl Quantity {
    /// Within an error bar, a gauge pressure is only its reading.
    pub(super) fn into_reading(self) -> Result<Self> {
        match (self.form, &self.unit) {
            (Form::Gauge, Some(unit)) => {
                Self::literal(unit.number(self.value), Some(unit.difference()))
            }
            _ => Ok(self),
        }
    }
}

/// Asks about `500C ± 1%` and `10barg ± 1%`.
fn percent_of_reading(value: &Quantity, unit: &Unit, share: f64) -> ErrorBarError {
    let whole = match value.form {
        Form::Degrees(degrees) => degrees.temperature,
        _ => value.value,
    };
    let absolute = unit.difference();
    let [of_reading, of_absolute] = [unit.number(whole) * unit.size(), whole]
        .map(|base| with_unit(share * base.abs(), &absolute));
    ErrorBarError::PercentOfReading { of_reading, of_absolute, absolute }
}
