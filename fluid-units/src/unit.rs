//! A unit, and conversion to and from SI.

use std::fmt;

use crate::symbols::{self, ATMOSPHERE, Symbol};
use crate::{Dimension, Mismatch, Misuse};

/// What a fluid's model and a site bring to the meaning of a unit.
#[derive(Clone, Copy, Debug, Default)]
pub struct Basis {
    /// The paper's own calorie, in J.
    pub calorie: Option<f64>,
    /// kg/mol.
    pub molar_mass: Option<f64>,
    /// What gauge and vacuum count from, in Pa, if not from 1 atm.
    pub atmosphere: Option<f64>,
}

impl Basis {
    /// What gauge and vacuum count from, in Pa.
    pub fn atmosphere(self) -> f64 {
        self.atmosphere.unwrap_or(ATMOSPHERE)
    }
}

/// A symbol and its exponent.
pub(crate) type Term = (&'static Symbol, i8);

/// A product of symbols, such as `kJ/kgK`. It prints in one way, however it was typed: `kJ/(kg·K)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    terms: Vec<Term>,
    factor: f64,
    offset: f64,
    dimension: Dimension,
}

impl Unit {
    /// The unit of a plain number.
    pub const ONE: Self =
        Self { terms: Vec::new(), factor: 1.0, offset: 0.0, dimension: Dimension::NONE };

    #[doc(hidden)]
    pub fn percent() -> Self {
        Self::parse("%").unwrap_or(Self::ONE)
    }

    /// Multiplies the terms out, unless an exponent overflows.
    pub(crate) fn from_terms(factors: impl IntoIterator<Item = Term>) -> Option<Self> {
        let mut unit = Self::ONE;
        for (symbol, exponent) in factors {
            unit.dimension = unit.dimension.times(symbol.dimension, exponent)?;
            match unit.terms.iter_mut().find(|(known, _)| *known == symbol) {
                Some((_, sum)) => *sum = sum.checked_add(exponent)?,
                None => unit.terms.push((symbol, exponent)),
            }
        }
        unit.terms.retain(|&(_, exponent)| exponent != 0);
        for &(symbol, exponent) in &unit.terms {
            let power = symbol.factor.powi(i32::from(exponent).abs());
            unit.factor = if exponent > 0 { unit.factor * power } else { unit.factor / power };
        }
        if let [(symbol, 1)] = unit.terms[..] {
            unit.offset = symbol.offset;
        }
        Some(unit)
    }

    /// What it measures.
    pub fn dimension(&self) -> Dimension {
        self.dimension
    }

    /// Whether its zero is not the absolute one: °C, °F, gauge pressures and vacuums.
    #[doc(hidden)]
    pub fn has_offset(&self) -> bool {
        self.offset != 0.0
    }

    /// The SI value of a number in this unit.
    #[inline]
    pub fn to_si(&self, number: f64) -> f64 {
        match self.factor == 1.0 && self.offset == 0.0 {
            true => number,
            // 0.01 °C must be 273.16 K, the limit of a range, and not the float below it.
            false => crate::number::tidy(number * self.factor + self.offset),
        }
    }

    /// The number that an SI value has in this unit.
    #[inline]
    pub fn number(&self, si: f64) -> f64 {
        let number = (si - self.offset) / self.factor;
        // Taking the offset away lays bare the rounding of `si`.
        if self.has_offset() && number.abs() < 1e4 {
            (number * 1e11).round() / 1e11
        } else {
            number
        }
    }

    /// The SI value of a difference of one in this unit. It is negative for a vacuum.
    #[doc(hidden)]
    pub fn size(&self) -> f64 {
        self.factor
    }

    /// The unit of a difference of two values: K for °C, bar for barg.
    #[must_use]
    pub fn difference(&self) -> Self {
        let step =
            |&(symbol, n): &Term| (symbol.step.and_then(symbols::exact).unwrap_or(symbol), n);
        let terms = match &self.terms[..] {
            [only] => vec![step(only)],
            several => several.to_vec(),
        };
        Self { terms, factor: self.factor.abs(), offset: 0.0, ..*self }
    }

    /// The unit of a derivative of a value in `self` by one in `other`.
    #[doc(hidden)]
    pub fn per(&self, other: &Self) -> Self {
        let below = other.difference().terms.into_iter().map(|(symbol, n)| (symbol, -n));
        let terms = Self::from_terms(self.difference().terms.into_iter().chain(below));
        Self {
            terms: terms.map_or_else(Vec::new, |unit| unit.terms),
            factor: (self.factor / other.factor).abs(),
            offset: 0.0,
            dimension: self.dimension.times(other.dimension, -1).unwrap_or(Dimension::NONE),
        }
    }

    /// A freshly read unit as a model means it: with its calorie, and moles turned into mass.
    #[doc(hidden)]
    pub fn on(mut self, basis: Basis) -> Self {
        if let Some(calorie) = basis.calorie {
            let calories = self.terms.iter().filter(|(symbol, _)| symbol.is_calorie());
            let exponent = calories.map(|&(_, n)| i32::from(n)).sum();
            self.factor *= (calorie / symbols::CALORIE).powi(exponent);
        }
        if let Some(molar_mass) = basis.molar_mass {
            self.factor *= molar_mass.powi(self.dimension.moles().into());
            self.dimension = self.dimension.by_mass();
        }
        self.under(basis.atmosphere)
    }

    /// The unit at a site with this atmosphere in Pa, or with 1 atm.
    #[doc(hidden)]
    pub fn under(mut self, atmosphere: Option<f64>) -> Self {
        if self.dimension == Dimension::PRESSURE && self.has_offset() {
            self.offset = atmosphere.unwrap_or(ATMOSPHERE);
        }
        self
    }

    /// The unit for a property. If that is a difference, as a superheat is, 5 °C is 5 K.
    #[doc(hidden)]
    pub fn for_property(self, is_difference: bool) -> Result<Self, Misuse> {
        match (is_difference, self.is_only_for_differences()) {
            (true, _) => Ok(self.difference()),
            (false, true) => Err(Misuse::Difference(self)),
            (false, false) => Ok(self),
        }
    }

    /// [`Unit::to_si`] for a number that a user gave, which may be no negative vacuum.
    #[doc(hidden)]
    #[inline]
    pub fn read(&self, number: f64) -> Result<f64, Misuse> {
        match self.is_vacuum() && number < 0.0 {
            true => Err(Misuse::NegativeVacuum(number, self.clone())),
            false => Ok(self.to_si(number)),
        }
    }

    /// Whether it is `dC` or `dF`.
    #[doc(hidden)]
    pub fn is_only_for_differences(&self) -> bool {
        matches!(self.terms[..], [(symbol, 1)] if ["dC", "dF"].contains(&symbol.name()))
    }

    /// Whether it has a symbol that only the US system has.
    #[doc(hidden)]
    pub fn is_customary(&self) -> bool {
        let symbols = ["°F", "°R", "dF", "psi", "psia", "inHg", "Btu", "lb", "ft"];
        self.terms.iter().any(|(symbol, _)| symbols.contains(&symbol.name()))
    }

    /// [`Unit::on`], for a unit that must have the given dimension.
    #[doc(hidden)]
    pub fn fit(self, dimension: Dimension, basis: Basis) -> Result<Self, Mismatch> {
        let unit = if self.dimension == dimension {
            self.on(Basis { molar_mass: None, ..basis })
        } else {
            self.on(basis)
        };
        match unit.dimension == dimension {
            true => Ok(unit),
            false => Err(Mismatch { unit, wanted: dimension }),
        }
    }

    /// For an absolute pressure, the unit that counts up from one atmosphere: barg for bar.
    #[doc(hidden)]
    pub fn gauge(&self) -> Option<Self> {
        let is_absolute = self.dimension == Dimension::PRESSURE && !self.has_offset();
        is_absolute.then(|| Self { offset: ATMOSPHERE, ..self.difference() })
    }

    /// For an absolute pressure, the unit that counts down from one atmosphere.
    #[doc(hidden)]
    pub fn vacuum(&self) -> Option<Self> {
        self.gauge().map(|gauge| Self { factor: -gauge.factor, ..gauge })
    }

    #[doc(hidden)]
    pub fn is_vacuum(&self) -> bool {
        self.factor < 0.0
    }

    /// Every symbol's printed name, with its dimension.
    #[doc(hidden)]
    pub fn symbols() -> impl Iterator<Item = (&'static str, Dimension)> {
        symbols::SYMBOLS.iter().map(|symbol| (symbol.name(), symbol.dimension))
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = |sign: i8| -> Vec<String> {
            let terms = self.terms.iter().filter(|(_, n)| n.signum() == sign);
            terms
                .map(|(symbol, n)| match n.unsigned_abs() {
                    1 => symbol.name().to_owned(),
                    2 => format!("{}²", symbol.name()),
                    3 => format!("{}³", symbol.name()),
                    n => format!("{}^{n}", symbol.name()),
                })
                .collect()
        };
        let (above, below) = (side(1).join("·"), side(-1));
        let top = if above.is_empty() { "1" } else { &above };
        let symbols = match &below[..] {
            [] => above,
            [only] => format!("{top}/{only}"),
            _ => format!("{top}/({})", below.join("·")),
        };
        let zero = match self.dimension == Dimension::PRESSURE && self.has_offset() {
            true if self.is_vacuum() => "vac",
            true => "g",
            false => "",
        };
        f.pad(&(symbols + zero))
    }
}
