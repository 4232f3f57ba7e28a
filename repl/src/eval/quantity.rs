//! Arithmetic on values with dimensions.

use fluid_core::Property;

use super::degrees::{Reading, Readings, Weight, WeightKind};
use crate::answer::Number;
use crate::error::{DegreesError, Result, ValueError};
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
    /// It matters only for temperatures and pressures.
    weight: Weight,
    form: Form,
    /// Of the one fluid that it comes from, for `in kJ/mol`.
    molar_mass: MolarMass,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    /// A number as it was typed. `300K in C` is a temperature, where `2 * 150K in C` is in doubt.
    Typed,
    Calculated,
    /// `a.T + b.T`, which is more likely a slip than meant.
    SumOfTemperatures,
    /// `10C`, not yet read. The value is the temperature. `name` is the index of the name that
    /// holds it.
    Degrees {
        difference: f64,
        name: Option<usize>,
    },
    /// `10barg`.
    Gauge,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum MolarMass {
    NoFluid,
    Of(f64),
    Mixed,
}

impl MolarMass {
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::NoFluid, one) | (one, Self::NoFluid) => one,
            _ if self == other => self,
            _ => Self::Mixed,
        }
    }
}

/// Making a value, and finishing it.
impl Quantity {
    /// A number as typed, with its unit if it has one.
    pub(crate) fn literal(number: f64, unit: Option<Unit>) -> Result<Self> {
        let scale = unit.as_ref().unwrap_or(const { &Unit::ONE });
        let (value, dimension) = (scale.to_si(number), scale.dimension());
        let (weight, form) = match dimension {
            _ if !scale.has_offset() => (Weight::EITHER, Form::Typed),
            Dimension::TEMPERATURE => {
                (Weight::ABSOLUTE, Form::Degrees { difference: number * scale.size(), name: None })
            }
            _ => (Weight::ABSOLUTE, Form::Gauge),
        };
        Self { value, dimension, unit, weight, form, molar_mass: MolarMass::NoFluid }.finite()
    }

    pub(super) fn plain(value: f64) -> Self {
        Self::calculated(value, Dimension::NONE, MolarMass::NoFluid)
    }

    /// The value of a property in a fluid of this molar mass.
    pub(super) fn property(value: f64, property: Property, molar_mass: f64) -> Self {
        let dimension = dimension_of(property);
        let is_difference = property.is_temperature_difference();
        let weight = if is_difference { Weight::DIFFERENCE } else { Weight::ABSOLUTE };
        Self { weight, ..Self::calculated(value, dimension, MolarMass::Of(molar_mass)) }
    }

    fn calculated(value: f64, dimension: Dimension, molar_mass: MolarMass) -> Self {
        let (weight, form) = (Weight::EITHER, Form::Calculated);
        Self { value, dimension, unit: None, weight, form, molar_mass }
    }

    /// The value as the name of this index holds it.
    pub(super) fn of_name(mut self, index: usize) -> Self {
        if let Form::Degrees { name, .. } = &mut self.form {
            *name = Some(index);
        }
        self
    }

    fn finite(self) -> Result<Self> {
        if self.value.abs() < LARGEST { Ok(self) } else { Err(ValueError::TooLarge.into()) }
    }

    /// What it is, if it is a temperature or a difference of them.
    pub(super) fn temperature_kind(&self) -> Option<WeightKind> {
        (self.dimension == Dimension::TEMPERATURE).then(|| self.weight.kind())
    }

    /// If it is degrees that have not been read: their value as a difference.
    fn unread_difference(&self) -> Option<f64> {
        if let Form::Degrees { difference, .. } = self.form { Some(difference) } else { None }
    }

    /// Gives degrees a reading: the `usual` one, unless the line has decided otherwise.
    pub(super) fn read(mut self, usual: Reading, readings: &mut Readings) -> Self {
        if let Form::Degrees { difference, name } = self.form {
            let reading = readings.choose(usual, name);
            self.value = if reading == Reading::Difference { difference } else { self.value };
            (self.weight, self.form) = (Weight::of_degrees(reading), Form::Calculated);
        }
        self
    }

    /// The value as the step of a range, where `10C` is 10 K and `1barg` is 1 bar.
    pub(super) fn step(&self) -> f64 {
        match (self.form, &self.unit) {
            (Form::Degrees { difference, .. }, _) => difference,
            (Form::Gauge, Some(unit)) => unit.number(self.value) * unit.size(),
            _ => self.value,
        }
    }

    /// Ends a sum. Fails if its degrees were misread, and drops a unit that claims too much.
    pub(super) fn settled(mut self, readings: &Readings) -> Result<Self> {
        self.weight = self.weight.settled(readings).ok_or(DegreesError::Unbalanced)?;
        let is_relative = match (self.dimension, self.weight.kind()) {
            (Dimension::TEMPERATURE, kind) => kind != WeightKind::Absolute,
            (Dimension::PRESSURE, kind) => kind == WeightKind::Difference,
            _ => false,
        };
        if is_relative {
            self.unit = self.unit.map(|unit| unit.difference());
        }
        Ok(self)
    }

    /// As [`Quantity::settled`], for a result that is used or shown without being asked for in K.
    pub(super) fn finished(self, readings: &Readings) -> Result<Self> {
        match self.form {
            Form::SumOfTemperatures => Err(DegreesError::Sum.into()),
            _ => self.settled(readings),
        }
    }

    /// Ends a sum, and asks for its value in a unit.
    pub(super) fn convert(self, unit: Unit, readings: &mut Readings) -> Result<Self> {
        let mut this = self.read(Reading::Temperature, readings).settled(readings)?;
        let molar_mass = if let MolarMass::Of(mass) = this.molar_mass { Some(mass) } else { None };
        let mut unit = unit.fit(this.dimension, Basis { calorie: None, molar_mass })?;
        match (this.dimension, this.weight.kind()) {
            _ if !unit.has_offset() => {}
            (Dimension::TEMPERATURE, WeightKind::Difference) => unit = unit.difference(),
            (Dimension::TEMPERATURE, WeightKind::Either) if this.form != Form::Typed => {
                return Err(DegreesError::EitherIn(unit).into());
            }
            (Dimension::TEMPERATURE, WeightKind::Other) if !this.weight.is_mean_with_kelvins() => {
                return Err(DegreesError::NeitherIn(unit).into());
            }
            (_, WeightKind::Difference) => {
                return Err(ValueError::GaugeOfDifference(unit.difference()).into());
            }
            _ => this.weight = Weight::ABSOLUTE,
        }
        this.form = match this.form {
            Form::Gauge if !unit.has_offset() => Form::Typed,
            Form::SumOfTemperatures => Form::Calculated,
            form => form,
        };
        Ok(Self { unit: Some(unit), ..this })
    }

    /// The answer that shows it.
    pub(crate) fn to_number(&self, name: Option<String>, is_converted: bool) -> Number {
        Number {
            name,
            si: self.value,
            dimension: self.dimension,
            is_temperature: self.temperature_kind() == Some(WeightKind::Absolute),
            unit: self.unit.clone(),
            is_converted,
        }
    }
}

/// Sums.
impl Quantity {
    pub(super) fn add(mut self, other: Self, readings: &mut Readings) -> Result<Self> {
        use Reading::{Difference, Temperature};
        self.check_term(&other, ValueError::Add)?;
        let is_usual = !readings.are_all_temperatures;
        let usual = match (self.unread_difference(), other.unread_difference()) {
            (Some(_), Some(second)) if is_usual => {
                return Err(DegreesError::TwoTemperatures(second).into());
            }
            (Some(_), _) if other.weight.kind() == WeightKind::Absolute => Difference,
            (None, Some(_)) => match self.weight.kind() {
                WeightKind::Either if is_usual => return Err(DegreesError::EitherTerm.into()),
                WeightKind::Either => {
                    self.weight = self.weight.with_absolute_kelvins();
                    Temperature
                }
                WeightKind::Difference => Temperature,
                WeightKind::Absolute | WeightKind::Other => Difference,
            },
            _ => Temperature,
        };
        let (left, right) = (self.read(usual, readings), other.read(usual, readings));
        let (value, weight) = (left.value + right.value, left.weight.plus(right.weight));
        let are_temperatures = [&left, &right]
            .iter()
            .all(|term| term.temperature_kind() == Some(WeightKind::Absolute));
        let sum = left.joined(right, value, weight)?;
        Ok(if are_temperatures { Self { form: Form::SumOfTemperatures, ..sum } } else { sum })
    }

    pub(super) fn subtract(mut self, other: Self, readings: &mut Readings) -> Result<Self> {
        use Reading::{Difference, Temperature};
        self.check_term(&other, ValueError::Subtract)?;
        let is_usual = !readings.are_all_temperatures;
        let usual = match (other.form, self.weight.kind()) {
            _ if self.unread_difference().is_some() => Temperature,
            (Form::Degrees { .. }, WeightKind::Difference) => Difference,
            (Form::Degrees { name: Some(_), .. }, _) => Temperature,
            (Form::Degrees { difference, .. }, WeightKind::Either) if self.form != Form::Typed => {
                if is_usual {
                    let temperature = other.value;
                    return Err(DegreesError::TakenFromEither { difference, temperature }.into());
                }
                self.weight = self.weight.with_absolute_kelvins();
                Temperature
            }
            // `a.T - 10C` is 10 K colder than `a`, or how much warmer than 10 °C it is.
            (Form::Degrees { difference, .. }, WeightKind::Absolute | WeightKind::Either)
                if is_usual =>
            {
                let form = Form::Degrees { difference: self.value - other.value, name: None };
                let (value, weight) = (self.value - difference, Weight::ABSOLUTE);
                return Ok(Self { value, weight, form, unit: other.unit, ..self });
            }
            _ => Difference,
        };
        let (left, right) = (self.read(usual, readings), other.read(usual, readings));
        let (value, weight) = (left.value - right.value, left.weight.minus(right.weight));
        left.joined(right, value, weight)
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

    fn check_not_gauge(&self) -> Result<()> {
        let (Form::Gauge, Some(gauge)) = (self.form, &self.unit) else { return Ok(()) };
        let unit = gauge.difference();
        Err(ValueError::GaugeArithmetic { number: unit.number(self.value), unit }.into())
    }

    fn joined(self, other: Self, value: f64, weight: Weight) -> Result<Self> {
        let is_step = matches!(other.weight.kind(), WeightKind::Difference | WeightKind::Either);
        let unit = match self.dimension {
            // `1 - 15%` is a plain number again.
            Dimension::NONE => self.unit.filter(|_| other.unit.is_some()),
            // The `10K` of `a.T + 10K` does not say how to show a temperature.
            Dimension::TEMPERATURE if is_step && weight.kind() == WeightKind::Absolute => self.unit,
            _ => self.unit.or(other.unit),
        };
        let is_sum = [self.form, other.form].contains(&Form::SumOfTemperatures);
        let form = match is_sum && weight.kind() == WeightKind::Other {
            true => Form::SumOfTemperatures,
            false => Form::Calculated,
        };
        let molar_mass = self.molar_mass.and(other.molar_mass);
        Self { value, dimension: self.dimension, unit, weight, form, molar_mass }.finite()
    }
}

/// Products, powers and comparisons.
impl Quantity {
    pub(super) fn multiply(self, other: Self, readings: &mut Readings) -> Result<Self> {
        match (self.dimension, other.dimension) {
            (Dimension::NONE, Dimension::NONE) => self.product(other, 1, readings),
            (Dimension::NONE, _) => other.scaled(&self, |x| self.value * x, readings),
            (_, Dimension::NONE) => self.scaled(&other, |x| x * other.value, readings),
            _ => self.product(other, 1, readings),
        }
    }

    pub(super) fn divide(self, other: Self, readings: &mut Readings) -> Result<Self> {
        match (self.dimension, other.dimension) {
            _ if other.value == 0.0 => Err(ValueError::DivisionByZero.into()),
            (Dimension::NONE, _) => self.product(other, -1, readings),
            (_, Dimension::NONE) => self.scaled(&other, |x| x / other.value, readings),
            _ => self.product(other, -1, readings),
        }
    }

    /// The value after `scale`, which multiplies or divides by the plain number `by`.
    fn scaled(
        self,
        by: &Self,
        scale: impl Fn(f64) -> f64,
        readings: &mut Readings,
    ) -> Result<Self> {
        self.check_not_gauge()?;
        if !readings.are_all_temperatures {
            self.check_read()?;
        }
        let this = self.read(Reading::Temperature, readings);
        let (value, weight) = (scale(this.value), this.weight.times(scale(1.0)));
        let molar_mass = this.molar_mass.and(by.molar_mass);
        Self { value, weight, form: Form::Calculated, molar_mass, ..this }.finite()
    }

    /// `self · otherⁿ`, for n = ±1.
    fn product(self, other: Self, n: i8, readings: &Readings) -> Result<Self> {
        let (left, right) = (self.into_factor(readings)?, other.into_factor(readings)?);
        let dimension = left.dimension.times(right.dimension, n);
        let dimension = dimension.ok_or(ValueError::DimensionTooLarge)?;
        let value = if n > 0 { left.value * right.value } else { left.value / right.value };
        Self::calculated(value, dimension, left.molar_mass.and(right.molar_mass)).finite()
    }

    /// Ends a sum that goes into a product or a function, where no weight can show its reading.
    fn into_factor(self, readings: &Readings) -> Result<Self> {
        self.check_not_gauge()?;
        self.check_read()?;
        self.settled(readings)
    }

    fn check_read(&self) -> Result<()> {
        let Some(difference) = self.unread_difference() else { return Ok(()) };
        Err(DegreesError::InProduct { difference, temperature: self.value }.into())
    }

    /// The value of a plain number, which is `what`, such as "an exponent".
    pub(super) fn number(&self, what: &'static str) -> Result<f64> {
        match self.dimension {
            Dimension::NONE => Ok(self.value),
            found => Err(ValueError::NotPlain { what, found }.into()),
        }
    }

    pub(super) fn power(self, exponent: f64, readings: &Readings) -> Result<Self> {
        let Self { value, dimension, molar_mass, .. } = self.into_factor(readings)?;
        if value < 0.0 && exponent.fract() != 0.0 {
            return Err(ValueError::RootOfNegative.into());
        } else if value == 0.0 && exponent < 0.0 {
            return Err(ValueError::DivisionByZero.into());
        }
        Self::calculated(value.powf(exponent), raised(dimension, exponent)?, molar_mass).finite()
    }

    pub(super) fn abs(self, readings: &Readings) -> Result<Self> {
        let this = self.into_factor(readings)?;
        Ok(Self { value: this.value.abs(), form: Form::Calculated, ..this })
    }

    /// Finishes values that are to be compared, and makes them all of one kind.
    ///
    /// Degrees are differences beside a difference, and else temperatures.
    pub(super) fn align(values: &mut [Self], readings: &mut Readings) -> Result<()> {
        let has = |values: &[Self], kind| values.iter().any(|v| v.temperature_kind() == Some(kind));
        let usual = if has(values, WeightKind::Difference) {
            Reading::Difference
        } else {
            Reading::Temperature
        };
        for index in 0..values.len() {
            let (first, value) = (values[0].dimension, values[index].clone());
            if value.dimension != first {
                return Err(ValueError::Compare(first, value.dimension).into());
            }
            values[index] = value.read(usual, readings).finished(readings)?;
        }
        if has(values, WeightKind::Absolute) && has(values, WeightKind::Difference) {
            return Err(DegreesError::Compare.into());
        }
        let is_known = |weight: &Weight| {
            matches!(weight.kind(), WeightKind::Absolute | WeightKind::Difference)
        };
        if let Some(known) = values.iter().map(|value| value.weight).find(is_known) {
            values.iter_mut().for_each(|value| value.weight = known);
        }
        Ok(())
    }

    /// Another value of the same kind, in no unit of its own.
    pub(super) fn with_value(&self, value: f64) -> Self {
        let form = if self.form == Form::Typed { Form::Typed } else { Form::Calculated };
        Self { value, unit: None, form, ..*self }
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
