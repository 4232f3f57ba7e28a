//! Why a text is no number or no unit, and why a unit does not fit.

use std::fmt;
use std::ops::Range;

use crate::{Dimension, System, Unit};

/// A text that could not be read, or that has two readings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The bytes at fault, in the text that was given.
    pub span: Range<usize>,
}

/// What is wrong with a text. Each `String` that has no name is the text at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No such unit.
    UnknownUnit(String),
    /// A symbol that fits two others if case is ignored: `mw`.
    #[non_exhaustive]
    DoubtfulCase {
        /// As it was typed.
        symbol: String,
        /// The two symbols that it could be.
        readings: [&'static str; 2],
    },
    /// A symbol that has milli for mega, or mega for milli: `Mbar`.
    #[non_exhaustive]
    MilliOrMega {
        /// As it was typed.
        symbol: String,
        /// The symbol with the other prefix.
        known: &'static str,
    },
    /// `mPa` outside a viscosity.
    Millipascal,
    /// `MPa` in a viscosity.
    Megapascal(String),
    /// A symbol with two meanings, such as `Cal` or `Mlb`.
    #[non_exhaustive]
    DoubtfulSymbol {
        /// As it was typed.
        symbol: String,
        /// How to write each meaning.
        readings: &'static str,
    },
    /// A gauge pressure or a vacuum within a larger unit: `barg/s`.
    GaugeInCompound(String),
    /// A unit whose size is beyond all use.
    ExponentsTooLarge(String),
    /// No number stands where one must.
    NotANumber(String),
    /// A number beyond the range of `f64`.
    NumberTooLarge,
    /// A comma that may be a decimal mark, part thousands or make a list: `1,000`.
    #[non_exhaustive]
    DoubtfulComma {
        /// The number and its unit, as they were typed.
        text: String,
        /// How to write each reading, as in "1000kPa for thousands".
        readings: Vec<String>,
    },
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, span: Range<usize>) -> Self {
        Self { kind, span }
    }

    /// The error for a text that is no unit.
    #[doc(hidden)]
    pub fn unknown(text: &str) -> Self {
        Self::new(ErrorKind::UnknownUnit(text.to_owned()), 0..text.len())
    }

    /// The same error, in a text that starts so many bytes earlier.
    pub(crate) fn shifted(self, bytes: usize) -> Self {
        Self::new(self.kind, self.span.start + bytes..self.span.end + bytes)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ErrorKind::*;
        match &self.kind {
            UnknownUnit(text) => write!(f, "unknown unit `{text}`"),
            DoubtfulCase { symbol, readings: [one, other] } => {
                write!(f, "`{symbol}` could be {one} or {other}: mind the case")
            }
            MilliOrMega { symbol, known } => {
                write!(f, "in `{symbol}`, m is milli and M is mega: did you mean {known}?")
            }
            Millipascal => f.write_str("`mPa` is millipascals: for megapascals write MPa"),
            Megapascal(text) => write!(f, "`{text}` is in megapascals: did you mean mPa·s?"),
            DoubtfulSymbol { symbol, readings } => {
                write!(f, "`{symbol}` is in doubt: write {readings}")
            }
            GaugeInCompound(text) => {
                write!(f, "a gauge pressure cannot be part of the unit `{text}`")
            }
            ExponentsTooLarge(text) => write!(f, "the exponents of `{text}` are too large"),
            NotANumber(text) => write!(f, "`{text}` is not a number"),
            NumberTooLarge => f.write_str("this number is too large"),
            DoubtfulComma { text, readings } => {
                write!(f, "the comma in `{text}` is in doubt: write ")?;
                match &readings[..] {
                    [first, second, third] => write!(f, "{first}, {second} or {third}"),
                    fewer => f.write_str(&fewer.join(" or ")),
                }
            }
        }
    }
}

impl std::error::Error for Error {}

/// A unit that is not of the wanted dimension.
#[derive(Clone, Debug, PartialEq)]
pub struct Mismatch {
    /// As it was given.
    pub unit: Unit,
    /// What it should have measured.
    pub wanted: Dimension,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { unit, wanted } = self;
        let name = wanted.describe();
        if unit.dimension().by_mass() == *wanted {
            write!(f, "{unit} needs the molar mass of one fluid, and none is known here")
        } else if *wanted == Dimension::NONE {
            write!(f, "{unit} is not a unit for {name}, which takes only %")
        } else {
            let example = System::Si.unit(*wanted, &[], Default::default());
            match *unit == Unit::ONE {
                true => write!(f, "{name} needs a unit, such as {example}"),
                false => write!(f, "{unit} is not a unit for {name}, as {example} is"),
            }
        }
    }
}

impl std::error::Error for Mismatch {}

/// A unit of the right dimension that still cannot serve.
#[derive(Clone, Debug, PartialEq)]
pub enum Misuse {
    /// `dC` or `dF` for a temperature.
    Difference(Unit),
    /// A vacuum of this number, which is negative.
    NegativeVacuum(f64, Unit),
}

impl fmt::Display for Misuse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Difference(unit) => {
                write!(f, "{unit} measures a difference: a temperature takes K, C, F or R")
            }
            Self::NegativeVacuum(number, unit) => {
                let number = crate::number::trimmed(*number, 9);
                write!(
                    f,
                    "a vacuum of {number} {unit} would be above the atmosphere: check its sign"
                )
            }
        }
    }
}

impl std::error::Error for Misuse {}
