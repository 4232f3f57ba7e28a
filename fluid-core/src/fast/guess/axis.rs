//! The scale on which a table takes an input, and tables that are filled as they are read.

use crate::Variable::{self, Entropy, Pressure, Quality, Temperature, Volume};
use crate::equation::Point;
use crate::lazy::Lazy;
use crate::number::Real;

/// Turns an input into its key: its distance from the critical value, as a pure number of order
/// one. The keys of p and v are logarithms.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub(super) variable: Variable,
    origin: f64,
    per_unit: f64,
    is_logarithmic: bool,
}

impl Axis {
    pub(super) fn new(variable: Variable, critical: &Point, gas_constant: f64) -> Self {
        let origin = if variable == Quality { 0.0 } else { critical.value(variable) };
        let unit = match variable {
            Pressure | Temperature | Volume => origin,
            Entropy => gas_constant,
            Quality => 1.0,
            _ => gas_constant * critical.value(Temperature),
        };
        let is_logarithmic = matches!(variable, Pressure | Volume);
        Self { variable, origin, per_unit: unit.recip(), is_logarithmic }
    }

    /// The same without the logarithm. The key 0 lies just below the value 0, so that a cell starts
    /// there and yet has no node at which a Gibbs function would divide by zero.
    #[inline]
    pub(super) fn linear(self) -> Self {
        Self { is_logarithmic: false, origin: -1e-3 * self.origin, ..self }
    }

    #[inline(always)]
    pub(super) fn key<R: Real>(&self, value: R) -> R {
        if self.is_logarithmic {
            (value * self.per_unit).ln()
        } else {
            (value - self.origin) * self.per_unit
        }
    }

    pub(super) fn value(&self, key: f64) -> f64 {
        if self.is_logarithmic {
            self.origin * key.exp()
        } else {
            self.origin + key / self.per_unit
        }
    }

    /// The derivative of the value by the key.
    pub(super) fn slope(&self, value: f64) -> f64 {
        if self.is_logarithmic { value } else { self.per_unit.recip() }
    }
}

/// A value for each of the equal intervals of a key around zero, made when it is first read.
pub(super) struct Intervals<T> {
    values: Box<[Lazy<T>]>,
    per_width: f64,
    /// The place of the key 0.
    middle: f64,
}

impl<T> Intervals<T> {
    /// If `count` is even, two intervals meet at zero.
    pub(super) fn new(count: usize, width: f64) -> Self {
        let values = (0..count).map(|_| Lazy::new()).collect();
        Self { values, per_width: width.recip(), middle: count as f64 / 2.0 }
    }

    /// The value of the interval that holds `key`, which `make` makes if it is new.
    #[inline(always)]
    pub(super) fn at(&self, key: f64, make: impl FnOnce() -> T) -> Option<&T> {
        let place = key * self.per_width + self.middle;
        let index = (place >= 0.0).then_some(place as u32)?;
        Some(self.values.get(index as usize)?.get_or_build(make))
    }

    /// The ends of the interval that holds `key`.
    pub(super) fn ends(&self, key: f64) -> [f64; 2] {
        let start = (key * self.per_width + self.middle).floor() - self.middle;
        [start / self.per_width, (start + 1.0) / self.per_width]
    }
}
