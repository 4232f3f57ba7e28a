//! Sums, products, powers and comparisons of values with dimensions.

use super::degrees::Reading;
use super::quantity::{Form, Quantity};
use super::weight::{Sense, Weight};
use crate::error::{DegreesError, Result, ValueError};
use crate::units::{Dimension, Unit};

impl Quantity {
    pub(super) fn add(self, other: Self) -> Result<Self> {
        self.check_term(&other, ValueError::Add)?;
        let is_temperature = |term: &Self| term.temperature_sense() == Some(Sense::Absolute);
        let form = match (self.form, other.form) {
            _ if is_temperature(&self) && is_temperature(&other) && !self.has_degrees(&other) => {
                Form::SumOfTemperatures
            }
            (Form::Degrees(_), Form::Degrees(_)) => Form::Calculated,
            _ if is_temperature(&self)
                && let Some(index) = other.index_of_degrees() =>
            {
                Form::Stepped(index)
            }
            _ if is_temperature(&other)
                && let Some(index) = self.index_of_degrees() =>
            {
                Form::Raised(index)
            }
            (kept @ (Form::Lowered(_) | Form::Stepped(_) | Form::Raised(_)), _)
            | (_, kept @ (Form::Lowered(_) | Form::Stepped(_))) => kept,
            _ => Form::Calculated,
        };
        self.sum(1.0, other, form)
    }

    pub(super) fn subtract(self, other: Self, reading: &mut Reading) -> Result<Self> {
        self.check_term(&other, ValueError::Subtract)?;
        self.doubt_by_size(&other, reading)?;
        let sense = self.weight.sense();
        if let Some(index) = other.index_of_degrees()
            && sense == Sense::Absolute
            && (self.is_degrees() || !reading.is_literal(index))
        {
            reading.make_firm(index);
        }
        let form = match (self.form, other.form, other.index_of_degrees()) {
            (Form::Degrees(_), ..) => Form::Calculated,
            (_, _, Some(index)) if sense == Sense::Difference && self.weight.degrees.is_empty() => {
                Form::Stepped(index)
            }
            (own, Form::Degrees(degrees), Some(index))
                if reading.is_literal(index)
                    && (own == Form::Typed || sense == Sense::Absolute) =>
            {
                Form::Lowered(degrees)
            }
            (Form::Lowered(_), ..) if !other.weight.degrees.is_empty() => Form::Calculated,
            (kept @ (Form::Lowered(_) | Form::Stepped(_) | Form::Raised(_)), ..) => kept,
            _ => Form::Calculated,
        };
        let mut difference = self.sum(-1.0, other, form)?;
        let is_step = matches!(difference.form, Form::Stepped(_));
        if difference.temperature_sense().is_some() && difference.weight.is_negative() && !is_step {
            difference.form = Form::TemperatureFromDifference;
        }
        Ok(difference)
    }

    /// If it is degrees by themselves, their index in the line.
    pub(super) fn index_of_degrees(&self) -> Option<usize> {
        self.weight.degrees.first().filter(|_| self.is_degrees()).map(|&(index, _)| index)
    }

    fn has_degrees(&self, other: &Self) -> bool {
        !self.weight.degrees.is_empty() || !other.weight.degrees.is_empty()
    }

    fn check_term(
        &self,
        other: &Self,
        unlike: fn(Dimension, Dimension) -> ValueError,
    ) -> Result<()> {
        self.check_not_gauge()?;
        other.check_not_gauge()?;
        match self.dimension == other.dimension {
            true => Ok(()),
            false => Err(unlike(self.dimension, other.dimension).into()),
        }
    }

    /// `self + sign · other`. It has this `form`, unless its terms show more.
    fn sum(self, sign: f64, other: Self, form: Form) -> Result<Self> {
        let is_step = matches!(other.weight.sense(), Sense::Difference | Sense::Either);
        let (forms, weight) = ([self.form, other.form], self.weight.plus(sign, &other.weight));
        let own_unit = self.unit.clone().filter(|unit| !unit.is_only_for_differences());
        let unit = match (self.dimension, weight.sense()) {
            // `1 - 15%` is a plain number again.
            (Dimension::NONE, _) => self.unit.filter(|_| other.unit.is_some()),
            // The `10K` of `a.T + 10K` does not say how to show a temperature.
            (Dimension::TEMPERATURE, Sense::Absolute)
                if is_step && !matches!(form, Form::Lowered(_)) =>
            {
                own_unit
            }
            (Dimension::TEMPERATURE, Sense::Absolute) => {
                own_unit.or(other.unit.filter(|unit| !is_step || unit.has_offset()))
            }
            _ => self.unit.or(other.unit),
        };
        let is_of_degrees = |form: &Form| matches!(form, Form::Degrees(_) | Form::OfDegrees);
        let form = match weight.sense() {
            _ if forms.iter().all(is_of_degrees) => Form::OfDegrees,
            Sense::Neither if forms.contains(&Form::SumOfTemperatures) => Form::SumOfTemperatures,
            _ if forms[0] == Form::TemperatureFromDifference && weight.is_negative() => forms[0],
            _ => form,
        };
        let (value, molar_mass) =
            (self.value + sign * other.value, self.molar_mass.and(other.molar_mass));
        Self { value, unit, weight, form, molar_mass, ..self }.finite()
    }

    pub(super) fn multiply(self, other: Self, reading: &mut Reading) -> Result<Self> {
        if self.is_scaled_by(&other) {
            self.scaled(&other, |x| x * other.value)
        } else if other.is_scaled_by(&self) {
            other.scaled(&self, |x| self.value * x)
        } else {
            self.product(other, 1, reading)
        }
    }

    pub(super) fn divide(self, other: Self, reading: &mut Reading) -> Result<Self> {
        if other.value == 0.0 {
            Err(ValueError::DivisionByZero.into())
        } else if self.is_scaled_by(&other) {
            self.scaled(&other, |x| x / other.value)
        } else {
            self.doubt_ratio(&other, reading);
            self.product(other, -1, reading)
        }
    }

    /// Whether a `factor` leaves it in its unit. A heat rate in Btu/kWh has no dimension, but keeps
    /// its unit too.
    fn is_scaled_by(&self, factor: &Self) -> bool {
        let has_own_unit =
            |value: &Self| value.unit.as_ref().is_some_and(|u| *u != Unit::percent());
        factor.dimension == Dimension::NONE
            && (self.dimension != Dimension::NONE || has_own_unit(self) && !has_own_unit(factor))
    }

    /// The value after `scale`, which multiplies or divides by the plain number `by`.
    fn scaled(self, by: &Self, scale: impl Fn(f64) -> f64) -> Result<Self> {
        self.check_not_gauge()?;
        let (value, weight) = (scale(self.value), self.weight.times(scale(1.0)));
        let form = match self.form {
            Form::Degrees(_) | Form::OfDegrees => Form::OfDegrees,
            Form::TemperatureFromDifference => self.form,
            _ => Form::Calculated,
        };
        Self { value, weight, form, molar_mass: self.molar_mass.and(by.molar_mass), ..self }
            .finite()
    }

    /// `self · otherⁿ`, for n = ±1.
    fn product(self, other: Self, n: i8, reading: &mut Reading) -> Result<Self> {
        let (left, right) = (self.into_factor(reading)?, other.into_factor(reading)?);
        let dimension = left.dimension.times(right.dimension, n);
        let dimension = dimension.ok_or(ValueError::DimensionTooLarge)?;
        let value = if n > 0 { left.value * right.value } else { left.value / right.value };
        Self::calculated(value, dimension, left.molar_mass.and(right.molar_mass)).finite()
    }

    /// The value of a plain number, which is `what`, such as "an exponent".
    pub(super) fn number(&self, what: &'static str) -> Result<f64> {
        match self.dimension {
            Dimension::NONE => Ok(self.value),
            found => Err(ValueError::NotPlain { what, found }.into()),
        }
    }

    pub(super) fn power(self, exponent: f64, reading: &mut Reading) -> Result<Self> {
        let Self { value, dimension, molar_mass, .. } = self.into_factor(reading)?;
        let dimension = raised(dimension, exponent)?;
        if value < 0.0 && exponent.fract() != 0.0 {
            return Err(ValueError::RootOfNegative.into());
        } else if value == 0.0 && exponent < 0.0 {
            return Err(ValueError::DivisionByZero.into());
        }
        Self::calculated(value.powf(exponent), dimension, molar_mass).finite()
    }

    pub(super) fn abs(self, reading: &mut Reading) -> Result<Self> {
        let this = self.into_factor(reading)?;
        Ok(Self { value: this.value.abs(), form: Form::Calculated, ..this })
    }

    /// Makes values that are to be compared all of one kind, or fails.
    pub(super) fn align(values: &mut [Self], reading: &mut Reading) -> Result<()> {
        let dimension = values[0].dimension;
        if let Some(other) = values.iter().find(|value| value.dimension != dimension) {
            return Err(ValueError::Compare(dimension, other.dimension).into());
        }
        values.iter().try_for_each(Self::check_sum)?;
        Self::doubt_compared(values, reading)?;
        let shared = Weight::shared(&values.iter().map(|value| &value.weight).collect::<Vec<_>>());
        let has = |form| values.iter().any(|value| value.form == form);
        let within = shared.degrees.iter().map(|&(index, _)| index);
        match (dimension, shared.sense()) {
            (Dimension::TEMPERATURE, _) if has(Form::TemperatureFromDifference) => {
                return Err(reading.refuse(within, DegreesError::FromDifference));
            }
            (Dimension::TEMPERATURE, Sense::Neither) => {
                return Err(reading.refuse(within, DegreesError::Compare));
            }
            (Dimension::TEMPERATURE, _) if !shared.degrees.is_empty() => {}
            (_, Sense::Absolute | Sense::Difference) => {}
            _ => return Ok(()),
        }
        values.iter().try_for_each(|value| value.check_kelvins(shared.sense(), reading))?;
        let lowered = values.iter().map(|v| v.form).find(|form| matches!(form, Form::Lowered(_)));
        let form =
            if values.iter().all(Self::is_degrees) { Some(Form::OfDegrees) } else { lowered };
        for value in values {
            value.weight = shared.clone();
            value.form =
                form.unwrap_or(if value.is_degrees() { Form::Calculated } else { value.form });
        }
        Ok(())
    }
}

/// A dimension to a power, which must leave it whole exponents.
fn raised(dimension: Dimension, exponent: f64) -> Result<Dimension, ValueError> {
    if dimension == Dimension::NONE {
        return Ok(dimension);
    }
    let as_fraction = |below: i8| {
        let above = exponent * f64::from(below);
        ((above - above.round()).abs() < 1e-12).then(|| (above.round(), below))
    };
    let fraction = (1..=6).find_map(as_fraction);
    let (above, root) = fraction
        .and_then(|(above, below)| Some((above, dimension.root(below)?)))
        .ok_or(ValueError::FractionalDimension(dimension, exponent))?;
    let above = i8::try_from(above as i64).ok();
    above.and_then(|n| Dimension::NONE.times(root, n)).ok_or(ValueError::DimensionTooLarge)
}
