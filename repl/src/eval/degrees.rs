//! Telling a temperature from a difference of temperatures, and so too for pressures.
//!
//! A temperature has the weight 1 and a difference the weight 0. Weights follow the values through
//! sums and plain factors, and the total says what the result is: `(a.T + b.T)/2` has 1, and
//! `a.T - b.T` has 0.
//!
//! Degrees typed in °C or °F may be either. Their place gives them a usual reading, as in
//! `a.T + 10C`. If a line does not come to 0 or 1 that way, it is evaluated again with all its
//! degrees read as temperatures, which makes `(a.T + 400C)/2` a mean.

use std::collections::BTreeMap;

/// How far rounding may take a total weight from 0 or 1.
const TOLERANCE: f64 = 1e-9;

/// What degrees are taken for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reading {
    Temperature,
    Difference,
}

/// How one line reads its degrees.
#[derive(Default)]
pub(super) struct Readings {
    /// Set for the second evaluation.
    pub(super) are_all_temperatures: bool,
    /// By the index of the name in its session. A name has one reading within a line.
    of_names: BTreeMap<usize, Reading>,
}

impl Readings {
    pub(super) fn all_temperatures() -> Self {
        Self { are_all_temperatures: true, ..Self::default() }
    }

    /// The reading of degrees whose place suggests the `usual` one, and which may have a name.
    pub(super) fn choose(&mut self, usual: Reading, name: Option<usize>) -> Reading {
        let reading = if self.are_all_temperatures { Reading::Temperature } else { usual };
        name.map_or(reading, |name| *self.of_names.entry(name).or_insert(reading))
    }
}

/// What a value is, by its weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum WeightKind {
    /// A temperature, or an absolute pressure.
    Absolute,
    Difference,
    /// `a.T - 10K`. K and °R measure both, so the weight is not known.
    Either,
    /// `2 * a.T`.
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Weight {
    /// The total, if every term in K is a difference.
    total: f64,
    /// What the terms in K add to it, if all are temperatures.
    kelvins: f64,
    /// Whether nothing has yet shown what those terms are.
    is_open: bool,
    /// Whether the value depends on how degrees were read.
    has_degrees: bool,
}

impl Weight {
    pub(super) const ABSOLUTE: Self = Self { total: 1.0, ..Self::DIFFERENCE };
    pub(super) const DIFFERENCE: Self =
        Self { total: 0.0, kelvins: 0.0, is_open: false, has_degrees: false };
    /// Of `10K`, `1bar`, and a product of other dimensions.
    pub(super) const EITHER: Self = Self { kelvins: 1.0, is_open: true, ..Self::DIFFERENCE };

    pub(super) fn of_degrees(reading: Reading) -> Self {
        let weight =
            if reading == Reading::Temperature { Self::ABSOLUTE } else { Self::DIFFERENCE };
        Self { has_degrees: true, ..weight }
    }

    pub(super) fn kind(self) -> WeightKind {
        match self.total {
            _ if self.is_open => WeightKind::Either,
            total if is_near(total, 1.0) => WeightKind::Absolute,
            total if is_near(total, 0.0) => WeightKind::Difference,
            _ => WeightKind::Other,
        }
    }

    /// Whether it is a temperature once its terms in K are too, as `(a.T + 300K)/2` is.
    pub(super) fn is_mean_with_kelvins(self) -> bool {
        is_near(self.total + self.kelvins, 1.0)
    }

    /// The weight if the terms in K are temperatures.
    pub(super) fn with_absolute_kelvins(self) -> Self {
        Self { total: self.total + self.kelvins, kelvins: 0.0, is_open: false, ..self }
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Self { total: self.total * factor, kelvins: self.kelvins * factor, ..self }
    }

    /// Kelvins that are added to a temperature are a difference.
    pub(super) fn plus(self, other: Self) -> Self {
        let has_temperature = [self, other].iter().any(|term| term.kind() == WeightKind::Absolute);
        self.joined(other, !has_temperature && (self.is_open || other.is_open))
    }

    /// Kelvins from which a temperature is taken are a temperature. Kelvins that are taken from a
    /// difference are a difference.
    pub(super) fn minus(self, other: Self) -> Self {
        let may_be_absolute =
            is_whole(self.total) || !self.has_degrees && self.is_mean_with_kelvins();
        match (self.kind(), other.kind()) {
            (WeightKind::Either, WeightKind::Absolute) if may_be_absolute => {
                Self { has_degrees: self.has_degrees, ..Self::ABSOLUTE }.minus(other)
            }
            (WeightKind::Difference | WeightKind::Other, _) => {
                self.joined(other.times(-1.0), false)
            }
            _ => self.joined(other.times(-1.0), self.is_open || other.is_open),
        }
    }

    fn joined(self, other: Self, is_open: bool) -> Self {
        Self {
            total: self.total + other.total,
            kelvins: self.kelvins + other.kelvins,
            is_open,
            has_degrees: self.has_degrees || other.has_degrees,
        }
    }

    /// The weight of a finished result, unless it shows that its degrees were misread.
    pub(super) fn settled(self, readings: &Readings) -> Option<Self> {
        let counts_kelvins = readings.are_all_temperatures && is_whole(self.total + self.kelvins);
        let is_sound = !self.has_degrees || is_whole(self.total) || counts_kelvins;
        is_sound.then_some(Self { has_degrees: false, ..self })
    }
}

fn is_near(total: f64, mark: f64) -> bool {
    (total - mark).abs() <= TOLERANCE
}

/// Whether a total is that of a temperature or of a difference.
fn is_whole(total: f64) -> bool {
    is_near(total, 0.0) || is_near(total, 1.0)
}
