//! A value with its dimension.

use fluid_core::Property;

use super::degrees::{Degrees, Reading, Source};
use super::weight::{COLDEST, Sense, Weight};
use crate::answer::Number;
use crate::error::{Result, ValueError};
use crate::settings::Settings;
use crate::units::{Dimension, Unit, dimension_of, with_unit};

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
    /// The size of the largest term of a sum, or 0.
    pub(super) largest_term: f64,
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
            Dimension::PRESSURE if property.is_uncertainty() => this.with_sense(Sense::Difference),
            Dimension::TEMPERATURE | Dimension::PRESSURE => this.with_sense(Sense::Absolute),
            _ => this,
        }
    }

    pub(super) fn calculated(value: f64, dimension: Dimension, molar_mass: MolarMass) -> Self {
        let weight = match dimension {
            Dimension::TEMPERATURE => Weight::of_calculated(value),
            Dimension::PRESSURE => Weight::EITHER,
            _ => Weight::NONE,
        };
        let form = Form::Calculated;
        Self { value, dimension, unit: None, weight, form, molar_mass, largest_term: 0.0 }
    }

    /// What its rounding is a share of. That of a balance is far more than its value.
    pub(crate) fn scale(&self) -> f64 {
        self.value.abs().max(self.largest_term)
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

    pub(crate) fn is_percent(&self) -> bool {
        self.unit == Some(Unit::percent())
    }

    /// If it is shown as a vacuum, which grows as the pressure falls: its absolute pressure.
    pub(crate) fn vacuum_as_absolute(&self) -> Option<String> {
        let unit = self.unit.as_ref().filter(|unit| unit.is_vacuum())?;
        Some(with_unit(self.value, &unit.difference()))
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

    /// A root in K that may be either is a difference if it is too cold for a temperature.
    pub(crate) fn into_root(self) -> Self {
        let is_cold = self.temperature_sense() == Some(Sense::Either) && self.value < COLDEST;
        if is_cold { self.with_sense(Sense::Difference) } else { self }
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
                let weight = match (value < COLDEST) == (self.value < COLDEST) {
                    true => Weight::of_kelvins(value),
                    false => Weight::of_calculated(value),
                };
                Self { form: Form::Typed, weight, ..this }.with_fitting_unit()
            }
            sense => this.with_sense(sense),
        }
    }

    /// The same with a nearby value, and read in the same way.
    pub(crate) fn moved_by(&self, change: f64) -> Self {
        let mut moved = Self { value: self.value + change, ..self.clone() };
        if let Form::Degrees(degrees) = &mut moved.form {
            degrees.temperature += change;
            degrees.difference += change;
        }
        moved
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
            plus_minus: None,
        }
    }
}
