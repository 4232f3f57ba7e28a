//! A value with its dimension: how it is made, and how it is finished for its place.

use fluid_core::Property;
use fluid_units::number::trimmed;

use super::degrees::{Degrees, Reading, Source, difference_unit};
use super::weight::{COLDEST, Sense, Weight};
use crate::answer::Number;
use crate::error::{DegreesError, Result, ValueError};
use crate::settings::Settings;
use crate::units::{Basis, Dimension, Unit, dimension_of};

/// The largest value. It leaves room to stay finite in every unit.
const LARGEST: f64 = 1e200;

/// A value in SI, with its dimension.
#[derive(Clone, Debug)]
pub(crate) struct Quantity {
    pub(crate) value: f64,
    pub(crate) dimension: Dimension,
    /// The unit that it was typed in, for as long as that still suits it.
    pub(crate) unit: Option<Unit>,
    pub(super) weight: Weight,
    pub(super) form: Form,
    /// Of the one fluid that it comes from, for `in kJ/mol`.
    pub(super) molar_mass: MolarMass,
}

/// How a value came about, where that matters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    /// A number as it was typed. `300K in C` is a temperature, where `2 * 150K in C` is in doubt.
    Typed,
    Calculated,
    /// `10C`.
    Degrees(Degrees),
    /// `2 * 10C` or `10C + 20C`, with no other term to show what the degrees are.
    OfDegrees,
    /// `a.T - 10C`, with these degrees typed after the minus.
    Lowered(Degrees),
    /// `a.T + 10C` or `a.T - b.T - 10C`, with the index of the degrees.
    Stepped(usize),
    /// `10C + a.T`, with the index of the degrees.
    Raised(usize),
    /// `a.T + b.T`, which is more likely a slip than meant.
    SumOfTemperatures,
    /// `(a.T - b.T) - a.T`.
    TemperatureFromDifference,
    /// `10barg`.
    Gauge,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum MolarMass {
    NoFluid,
    Of(f64),
    Mixed,
}

impl MolarMass {
    pub(super) fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::NoFluid, one) | (one, Self::NoFluid) => one,
            _ if self == other => self,
            _ => Self::Mixed,
        }
    }
}

/// Making a value.
impl Quantity {
    /// A number as typed, with its unit if it has one.
    pub(crate) fn literal(number: f64, unit: Option<Unit>) -> Result<Self> {
        let scale = unit.as_ref().unwrap_or(const { &Unit::ONE });
        let (value, dimension) = (scale.read(number).map_err(ValueError::from)?, scale.dimension());
        let plain = Self::calculated(value, dimension, MolarMass::NoFluid);
        let (weight, form) = match (scale.has_offset(), dimension) {
            (false, _) if scale.is_only_for_differences() => (Weight::DIFFERENCE, Form::Typed),
            (false, Dimension::TEMPERATURE) => (Weight::of_kelvins(value), Form::Typed),
            (false, _) => (plain.weight, Form::Typed),
            (true, Dimension::TEMPERATURE) => {
                let degrees = Degrees { temperature: value, difference: number * scale.size() };
                (Weight::ABSOLUTE, Form::Degrees(degrees))
            }
            (true, _) => (Weight::ABSOLUTE, Form::Gauge),
        };
        Self { unit, weight, form, ..plain }.finite()
    }

    pub(crate) fn plain(value: f64) -> Self {
        Self::calculated(value, Dimension::NONE, MolarMass::NoFluid)
    }

    /// The value of a property in a fluid of this molar mass.
    pub(super) fn property(value: f64, property: Property, molar_mass: f64) -> Self {
        let this = Self::calculated(value, dimension_of(property), MolarMass::Of(molar_mass));
        match this.dimension {
            _ if property.is_temperature_difference() => this.with_sense(Sense::Difference),
            Dimension::TEMPERATURE | Dimension::PRESSURE => this.with_sense(Sense::Absolute),
            _ => this,
        }
    }

    pub(super) fn calculated(value: f64, dimension: Dimension, molar_mass: MolarMass) -> Self {
        let weight = match dimension {
            Dimension::TEMPERATURE => Weight::either(value < COLDEST),
            Dimension::PRESSURE => Weight::either(false),
            _ => Weight::NONE,
        };
        Self { value, dimension, unit: None, weight, form: Form::Calculated, molar_mass }
    }

    pub(super) fn finite(self) -> Result<Self> {
        if self.value.abs() < LARGEST { Ok(self) } else { Err(ValueError::TooLarge.into()) }
    }

    /// What it is, if it is a temperature or a difference of them.
    pub(crate) fn temperature_sense(&self) -> Option<Sense> {
        (self.dimension == Dimension::TEMPERATURE).then(|| self.weight.sense())
    }

    /// Whether it is in °C or °F, and may yet be read either way.
    pub(crate) fn is_degrees(&self) -> bool {
        matches!(self.form, Form::Degrees(_))
    }

    /// The same as a temperature or as a difference, for good. Any other sense leaves it as it is.
    pub(crate) fn with_sense(mut self, sense: Sense) -> Self {
        self.weight = match sense {
            Sense::Absolute => Weight::ABSOLUTE,
            Sense::Difference => Weight::DIFFERENCE,
            Sense::Either | Sense::Neither => return self,
        };
        if let Form::Degrees(degrees) = self.form {
            self.value =
                if sense == Sense::Absolute { degrees.temperature } else { degrees.difference };
        }
        self.form = Form::Calculated;
        self.with_fitting_unit()
    }

    /// Degrees whose reading as a temperature is so much higher, while that as a difference stays.
    pub(crate) fn skewed(mut self, by: f64) -> Self {
        if let Form::Degrees(degrees) = &mut self.form {
            degrees.temperature += by;
        }
        self
    }

    /// Degrees as a temperature, which warns when it is multiplied.
    pub(crate) fn assumed_temperature(self) -> Self {
        let mut this = self.with_sense(Sense::Absolute);
        this.weight.assumed = 1.0;
        this
    }

    /// Another value of the same kind, such as a search tries.
    pub(crate) fn with_value(&self, value: f64) -> Self {
        let this = Self {
            unit: self.unit.clone(),
            ..Self::calculated(value, self.dimension, self.molar_mass)
        };
        match self.weight.sense() {
            _ if let Form::Degrees(Degrees { temperature, difference }) = self.form => {
                let degrees =
                    Degrees { temperature: value, difference: value - (temperature - difference) };
                Self { form: Form::Degrees(degrees), weight: Weight::ABSOLUTE, ..this }
            }
            Sense::Either if self.dimension == Dimension::TEMPERATURE => {
                Self { form: Form::Typed, weight: Weight::of_kelvins(value), ..this }
                    .with_fitting_unit()
            }
            sense => this.with_sense(sense),
        }
    }

    /// A gauge pressure or a vacuum as it would be under another atmosphere.
    pub(crate) fn under(mut self, atmosphere: Option<f64>) -> Self {
        if let (Form::Gauge, Some(unit)) = (self.form, &mut self.unit) {
            let number = unit.number(self.value);
            *unit = unit.clone().under(atmosphere);
            self.value = unit.to_si(number);
        }
        self
    }

    /// Gives degrees the reading that is being tried.
    pub(super) fn read(mut self, source: impl FnOnce() -> Source, reading: &mut Reading) -> Self {
        if let Form::Degrees(degrees) = self.form {
            let index = reading.index(source(), degrees, self.unit.as_ref());
            let is_difference = reading.is_difference(index);
            self.value = if is_difference { degrees.difference } else { degrees.temperature };
            self.weight = Weight::of_degrees(index, is_difference);
        }
        self
    }

    /// Its own unit, or else the one that the chosen system has for it.
    pub(crate) fn unit_in(&self, settings: &Settings) -> Unit {
        let of_system = || self.to_number(None, false).unit_in(&settings.plain_units());
        self.unit.clone().unwrap_or_else(of_system)
    }

    /// The answer that shows it.
    pub(crate) fn to_number(&self, name: Option<String>, is_converted: bool) -> Number {
        Number {
            name,
            si: self.value,
            dimension: self.dimension,
            is_temperature: self.temperature_sense() == Some(Sense::Absolute),
            unit: self.unit.clone(),
            is_converted,
        }
    }
}

/// Finishing a value.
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
        let mut within = self.weight.degrees.iter().map(|&(index, _)| index);
        if let Some(last) = within.rfind(|&index| !reading.is_difference(index))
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
    fn with_fitting_unit(mut self) -> Self {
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
