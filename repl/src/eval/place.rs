//! Finishing a value for its place: as an input, as a factor, or to be shown.

use fluid_units::number::trimmed;

use super::degrees::{Reading, difference_unit};
use super::quantity::{Form, MolarMass, Quantity};
use super::weight::{COLDEST, Sense, Weight};
use crate::error::{DegreesError, Result, ValueError};
use crate::units::{Basis, Dimension, Unit};

impl Quantity {
    /// Ends a sum at a place that needs a temperature, a difference or [either](Sense::Either).
    /// `mismatch` is the error if it is the other of the two.
    pub(super) fn settled(
        mut self,
        needed: Sense,
        reading: &mut Reading,
        mismatch: impl FnOnce() -> DegreesError,
    ) -> Result<Self> {
        if self.dimension != Dimension::TEMPERATURE {
            return Ok(self.with_fitting_unit());
        } else if self.is_degrees() {
            let sense = if needed == Sense::Either { self.weight.sense() } else { needed };
            self = self.with_sense(sense);
        }
        let weight = &self.weight;
        let [is_difference, is_temperature] = [0.0, 1.0].map(|mark| weight.can_be(mark));
        let within = || weight.degrees.iter().map(|&(index, _)| index);
        let has_degrees = !weight.degrees.is_empty();
        // `2 * 20C` makes sense as a difference, but a temperature is as likely to be meant.
        let is_guess = self.form == Form::OfDegrees
            && weight.has_scaled_degrees()
            && within().all(|index| reading.is_difference(index));
        let is_other = |fits: bool, other| !fits && (has_degrees || weight.sense() == other);
        let fault = match needed {
            _ if !is_difference
                && !is_temperature
                && let Some(last) = within().next_back() =>
            {
                Some(reading.question(last))
            }
            _ if self.form == Form::TemperatureFromDifference => Some(DegreesError::FromDifference),
            Sense::Absolute => is_other(is_temperature, Sense::Difference).then(mismatch),
            Sense::Difference => is_other(is_difference, Sense::Absolute).then(mismatch),
            _ => within().next().filter(|_| is_guess).map(|first| reading.question(first)),
        };
        if let Some(fault) = fault {
            return Err(reading.refuse(within(), fault));
        }
        self.check_kelvins(needed, reading)?;
        if needed == Sense::Either {
            self.check_step(reading)?;
            self.doubt_sum(reading);
        }
        reading.outcome += self.value;
        self.weight = self.weight.settled(reading);
        if let Form::Stepped(_) | Form::Raised(_) = self.form {
            self.form = Form::Calculated;
        }
        Ok(self.with_fitting_unit())
    }

    /// Released scripts have lines such as `a.T + 5C - b.T`, in which the degrees are a difference,
    /// though a temperature makes sense too. They keep that reading, with a warning.
    fn check_step(&self, reading: &mut Reading) -> Result<()> {
        match self.form {
            Form::Stepped(index) if !reading.is_difference(index) => {
                Err(reading.refuse_step(index))
            }
            Form::Raised(index) if !reading.is_difference(index) => {
                reading.doubt(index);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// In `300K + 10C`, 10 °C makes sense as the temperature, but may well be the difference.
    pub(super) fn check_kelvins(&self, needed: Sense, reading: &Reading) -> Result<()> {
        let marks: &[f64] = match needed {
            Sense::Absolute => &[1.0],
            Sense::Difference => &[0.0],
            Sense::Either | Sense::Neither => &[0.0, 1.0],
        };
        if let Some(last) = self.weight.last_temperature(reading)
            && self.weight.is_far_fetched(marks)
        {
            return Err(reading.question(last).into());
        }
        Ok(())
    }

    /// Ends a sum that may be a temperature or a difference.
    pub(super) fn settled_as_either(self, reading: &mut Reading) -> Result<Self> {
        self.settled(Sense::Either, reading, || DegreesError::Unbalanced)
    }

    /// Ends a sum that goes into a product or a function. There a temperature makes sense, but so
    /// does a difference, and nothing shows which was meant.
    pub(super) fn into_factor(self, reading: &mut Reading) -> Result<Self> {
        self.check_not_gauge()?;
        let degrees = self.weight.degrees.iter().rev();
        let mut added = degrees.filter(|&&(i, factor)| factor > 0.0 && !reading.is_difference(i));
        match added.next().or(self.weight.degrees.first()) {
            _ if !self.is_degrees() && !self.weight.could_be_difference(reading) => {}
            Some(&(index, _)) if self.weight.assumed == 0.0 => reading.doubt(index),
            _ => reading.doubts.push(format!(
                "{} K, which comes from °C or °F, is taken as a temperature: to say so, end its line \
                 with `in K`. For a difference, write those degrees in dC or dF",
                trimmed(self.value, 6)
            )),
        }
        self.settled_as_either(reading)
    }

    /// Fails for a sum of temperatures, which is shown only where it is asked for in K.
    pub(super) fn check_sum(&self) -> Result<()> {
        let is_sum = self.form == Form::SumOfTemperatures && self.weight.degrees.is_empty();
        if is_sum { Err(DegreesError::Sum.into()) } else { Ok(()) }
    }

    pub(super) fn check_not_gauge(&self) -> Result<()> {
        let (Form::Gauge, Some(gauge)) = (self.form, &self.unit) else { return Ok(()) };
        let unit = gauge.difference();
        Err(ValueError::GaugeArithmetic { number: unit.number(self.value), unit }.into())
    }

    /// Drops a unit that claims too much, as °C does of a difference.
    pub(super) fn with_fitting_unit(mut self) -> Self {
        self.unit = self.unit.and_then(|unit| match (self.dimension, self.weight.sense()) {
            (Dimension::TEMPERATURE, Sense::Absolute) if unit.is_only_for_differences() => None,
            (Dimension::TEMPERATURE, Sense::Absolute) => Some(unit),
            (Dimension::TEMPERATURE, _) | (_, Sense::Difference) => Some(unit.difference()),
            _ => Some(unit),
        });
        self
    }

    /// A settled value, to be shown in a unit. With it may come a doubt.
    pub(super) fn convert(mut self, unit: Unit, basis: Basis) -> Result<(Self, Option<String>)> {
        let molar_mass = if let MolarMass::Of(mass) = self.molar_mass { Some(mass) } else { None };
        let mut unit = unit.fit(self.dimension, Basis { molar_mass, ..basis })?;
        let mut doubt = None;
        if !unit.has_offset() {
            self.weight.assumed = 0.0;
        }
        match (self.dimension, self.weight.sense()) {
            (_, Sense::Absolute) if unit.is_only_for_differences() => {
                return Err(DegreesError::TemperatureIn(unit).into());
            }
            _ if unit.is_only_for_differences() => self.weight = Weight::DIFFERENCE,
            _ if !unit.has_offset() => {}
            (Dimension::TEMPERATURE, Sense::Difference) => unit = unit.difference(),
            (Dimension::TEMPERATURE, Sense::Either)
                if self.form == Form::Typed && self.value < COLDEST =>
            {
                let (symbol, _) = difference_unit(Some(&unit));
                doubt = Some(format!(
                    "this is taken as a temperature: for a difference, ask for it in {symbol}"
                ));
                self.weight = Weight::ABSOLUTE;
            }
            (Dimension::TEMPERATURE, Sense::Either) if self.form != Form::Typed => {
                return Err(DegreesError::EitherIn(unit).into());
            }
            (Dimension::TEMPERATURE, Sense::Neither) if !self.weight.is_mean() => {
                return Err(DegreesError::NeitherIn(unit).into());
            }
            (_, Sense::Difference) => {
                return Err(ValueError::GaugeOfDifference(unit.difference()).into());
            }
            (_, Sense::Absolute) => {}
            _ => self.weight = Weight::ABSOLUTE,
        }
        self.form = match self.form {
            Form::Gauge if !unit.has_offset() => Form::Typed,
            Form::SumOfTemperatures => Form::Calculated,
            form => form,
        };
        Ok((Self { unit: Some(unit), ..self }, doubt))
    }
}
