//! Whether a value is a temperature or a difference, and so too for pressures.
//!
//! A temperature counts 1 and a difference 0. The count goes through sums and plain factors, so
//! `(a.T + b.T)/2` has 1, and `a.T - b.T` has 0. A value in K may be either, and so has both counts.

use std::borrow::Cow;

use super::degrees::{MOST_DOUBTFUL, Reading};
use crate::order::Sort;

/// How far rounding may take a count from 0 or 1.
const TOLERANCE: f64 = 1e-9;
/// The most counts that are kept for a long sum of values in K.
const MOST_COUNTS: usize = 24;
/// No plant is colder, in K. In `50K - 20C`, the 50 K are therefore a difference.
pub(super) const COLDEST: f64 = 200.0;

/// What a value is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sense {
    /// A temperature, or an absolute pressure.
    Absolute,
    Difference,
    /// `a.T - 10K`.
    Either,
    /// `2 * a.T`.
    Neither,
}

/// What a value counts under one choice of what its kelvins are.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Count {
    total: f64,
    /// Whether it takes kelvins below [`COLDEST`] for a temperature.
    is_cold: bool,
    /// Whether it takes warmer ones, which were typed, for a difference.
    is_wide: bool,
    /// Whether it takes a multiple of a temperature for a temperature, as `a.T * 2^0.286` is.
    is_multiple: bool,
    /// Whether it rests on a guess: that `Q / (m * cp)` is a temperature, or that the kelvins of
    /// `a.T - TTD - 400K` are a difference.
    is_guess: bool,
}

const ZERO: Count =
    Count { total: 0.0, is_cold: false, is_wide: false, is_multiple: false, is_guess: false };
const ONE: Count = Count { total: 1.0, ..ZERO };

impl Count {
    fn is(&self, mark: f64) -> bool {
        is_near(self.total, mark)
    }

    fn joined(self, other: Self, total: f64) -> Self {
        Self {
            total,
            is_cold: self.is_cold || other.is_cold,
            is_wide: self.is_wide || other.is_wide,
            is_multiple: self.is_multiple || other.is_multiple,
            is_guess: self.is_guess || other.is_guess,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Weight {
    /// The first takes all kelvins for differences.
    counts: Cow<'static, [Count]>,
    /// The degrees that the value is a sum of: each one's index in the line, and its factor.
    pub(super) degrees: Vec<(usize, f64)>,
    /// The factor of those temperatures in it that an earlier line made of nothing but degrees.
    pub(super) assumed: f64,
    /// The factor of those differences in it that an earlier line got by subtracting degrees.
    pub(super) lowered: f64,
}

impl Weight {
    pub(super) const ABSOLUTE: Self = Self::of(&[ONE]);
    pub(super) const DIFFERENCE: Self = Self::of(&[ZERO]);
    /// Of a pressure that may be absolute or a drop.
    pub(super) const EITHER: Self = Self::of(&[ZERO, ONE]);
    /// Of a value that is neither a temperature nor a pressure.
    pub(super) const NONE: Self = Self::of(&[]);

    const fn of(counts: &'static [Count]) -> Self {
        Self { counts: Cow::Borrowed(counts), degrees: Vec::new(), assumed: 0.0, lowered: 0.0 }
    }

    /// Of a number that was typed in K or °R.
    pub(super) fn of_kelvins(value: f64) -> Self {
        if value < COLDEST {
            Self::of(&[ZERO, Count { is_cold: true, ..ONE }])
        } else {
            Self::of(&[Count { is_wide: true, ..ZERO }, ONE])
        }
    }

    /// Of kelvins that nobody typed: a product, or a point of a search.
    pub(super) fn of_calculated(value: f64) -> Self {
        match value < COLDEST {
            true => Self::of(&[ZERO, Count { is_cold: true, is_guess: true, ..ONE }]),
            false => Self::of(&[ZERO, Count { is_guess: true, ..ONE }]),
        }
    }

    pub(super) fn of_degrees(index: usize, is_difference: bool) -> Self {
        let weight = if is_difference { Self::DIFFERENCE } else { Self::ABSOLUTE };
        Self { degrees: vec![(index, 1.0)], ..weight }
    }

    /// The counts that make sense. Degrees that stand whole, as in `50K - 20C`, take no cold
    /// temperature. Degrees in a mean take no multiple, so that its factors must add up to 1.
    fn sensible(&self) -> impl Iterator<Item = &Count> {
        let (has_degrees, is_mean) = (!self.degrees.is_empty(), self.has_scaled_degrees());
        self.counts.iter().filter(move |count| {
            !(has_degrees && if is_mean { count.is_multiple } else { count.is_cold })
        })
    }

    pub(super) fn has_scaled_degrees(&self) -> bool {
        self.degrees.iter().any(|&(_, factor)| !is_near(factor.abs(), 1.0) && !is_near(factor, 0.0))
    }

    /// Whether it can count so much: 1 for a temperature, and 0 for a difference.
    pub(super) fn can_be(&self, mark: f64) -> bool {
        self.sensible().any(|count| count.is(mark))
    }

    /// Whether it is a temperature only because degrees in it are taken for one.
    pub(super) fn could_be_difference(&self, reading: &Reading) -> bool {
        let degrees = self.degrees.iter().filter(|&&(index, _)| !reading.is_difference(index));
        let mut added =
            degrees.map(|&(_, factor)| factor).chain([self.assumed]).filter(|&f| f > 0.0);
        let is_whole =
            is_near(added.clone().sum(), 1.0) || added.any(|factor| is_near(factor, 1.0));
        is_whole && self.can_be(1.0) && !self.can_be(0.0)
    }

    /// Whether it makes sense only if kelvins that could well be a temperature are a difference, as
    /// in `300K + 10C`.
    pub(super) fn is_far_fetched(&self, marks: &[f64]) -> bool {
        self.sensible().all(|count| count.is_wide || !marks.iter().any(|&mark| count.is(mark)))
    }

    /// Whether it may be a difference, and little but its size says that it is a temperature.
    pub(super) fn is_in_doubt(&self) -> bool {
        let mut temperatures = self.counts.iter().filter(|count| count.is(1.0));
        self.degrees.is_empty()
            && self.sense() == Sense::Either
            && temperatures.all(|count| count.is_guess || count.is_wide)
    }

    /// Whether it makes sense, as a temperature or a difference, only by a guess.
    pub(super) fn is_guessed(&self) -> bool {
        self.sensible().all(|count| count.is_guess || !count.is(0.0) && !count.is(1.0))
    }

    /// Whether it is a temperature, or kelvins that would be a very wide difference.
    pub(super) fn is_likely_temperature(&self) -> bool {
        self.can_be(1.0) && self.sensible().all(|count| !count.is(0.0) || count.is_wide)
    }

    /// The index of the last degrees in it that are a temperature.
    pub(super) fn last_temperature(&self, reading: &Reading) -> Option<usize> {
        self.degrees.iter().map(|&(index, _)| index).rfind(|&index| !reading.is_difference(index))
    }

    /// Whether it uses a name such as `t2 = a.T - TTD` as it would a temperature: it takes that name
    /// from a temperature, or reads another name in degrees as a difference because of it.
    pub(super) fn misuses_lowered(&self, reading: &Reading) -> bool {
        let has_yielded = |&(index, factor): &(usize, f64)| {
            factor != 0.0 && reading.is_difference(index) && !reading.is_literal(index)
        };
        is_near(self.lowered, -1.0) && self.can_be(1.0)
            || !is_near(self.lowered, 0.0) && self.degrees.iter().any(has_yielded)
    }

    /// Whether it is a temperature once its kelvins are too, as `(a.T + 300K)/2` is.
    pub(super) fn is_mean(&self) -> bool {
        self.counts.iter().any(|count| count.is(1.0) && !count.is_multiple)
    }

    /// Whether more temperatures are subtracted than added.
    pub(super) fn is_negative(&self) -> bool {
        self.counts.iter().all(|count| count.total < -TOLERANCE)
    }

    pub(super) fn sense(&self) -> Sense {
        let is_difference = self.sensible().any(|count| count.is(0.0) && !count.is_multiple);
        let is_absolute =
            self.sensible().next().is_some_and(|c| c.is(1.0) && !c.is_cold && !c.is_multiple);
        match (self.can_be(0.0), self.can_be(1.0)) {
            (true, true) => Sense::Either,
            (true, false) if is_difference => Sense::Difference,
            (false, true) if is_absolute => Sense::Absolute,
            _ => Sense::Neither,
        }
    }

    pub(super) fn times(&self, factor: f64) -> Self {
        let scaled =
            self.counts.iter().map(|&count| Count { total: count.total * factor, ..count });
        let is_plain = self.degrees.iter().all(|&(_, own)| own == 0.0) && factor >= 0.0;
        let multiples = self.counts.iter().filter(|count| is_plain && count.is(1.0));
        let multiples = multiples.map(|&count| Count { is_multiple: true, ..count });
        let degrees = self.degrees.iter().map(|&(index, own)| (index, own * factor)).collect();
        Self {
            counts: distinct(&mut scaled.chain(multiples)),
            degrees,
            assumed: self.assumed * factor,
            lowered: self.lowered * factor,
        }
    }

    /// The weight of a sum, or with a `sign` of −1 of a difference.
    pub(super) fn plus(mut self, sign: f64, other: &Self) -> Self {
        // What follows degrees, or is added to a temperature, may be a difference of any size.
        let is_rise = !self.degrees.is_empty() || sign > 0.0 && self.sense() == Sense::Absolute;
        let mut sums = other.counts.iter().flat_map(|&right| {
            let is_guess = right.is_guess || right.is_wide && is_rise && sign < 0.0;
            let right = Count { is_wide: right.is_wide && !is_rise, is_guess, ..right };
            self.counts.iter().map(move |left| left.joined(right, left.total + sign * right.total))
        });
        let counts = distinct(&mut sums);
        for &(index, factor) in &other.degrees {
            match self.degrees.iter_mut().take(MOST_DOUBTFUL).find(|(known, _)| *known == index) {
                Some((_, sum)) => *sum += sign * factor,
                None => self.degrees.push((index, sign * factor)),
            }
        }
        Self {
            counts,
            degrees: self.degrees,
            assumed: self.assumed + sign * other.assumed,
            lowered: self.lowered + sign * other.lowered,
        }
    }

    /// What values that are compared can all be. It has no counts if they are of different kinds.
    pub(super) fn shared(all: &[&Self]) -> Self {
        let with_degrees = all.iter().filter(|weight| !weight.degrees.is_empty()).count();
        let fits = |weight: &&Self, mark| {
            weight.sensible().any(|count| count.is(mark) && !(count.is_cold && with_degrees > 0))
                || weight.degrees.is_empty() && weight.sense() == Sense::Neither
        };
        let counts = [ZERO, ONE].into_iter().filter(|c| all.iter().all(|w| fits(w, c.total)));
        // Beside a value that has none, degrees do not decide what the result is.
        let say = if with_degrees == all.len() { 1.0 } else { 0.0 };
        let degrees = all.iter().flat_map(|weight| &weight.degrees);
        let degrees = degrees.map(|&(index, factor)| (index, say * factor.signum())).collect();
        let assumed = all.iter().map(|weight| weight.assumed).fold(1.0, f64::min);
        let lowered = all.iter().map(|weight| weight.lowered).fold(0.0, f64::min);
        Self { counts: counts.collect(), degrees, assumed, lowered }
    }

    /// The weight of a finished value, whose degrees have been read for good.
    pub(super) fn settled(self, reading: &Reading) -> Self {
        let is_subtracted = |&(index, factor): &(usize, f64)| {
            is_near(factor, -1.0) && !reading.is_difference(index)
        };
        let lowered = match self.can_be(0.0) {
            true if self.degrees.iter().any(is_subtracted) => 1.0,
            true => self.lowered,
            false => 0.0,
        };
        if self.degrees.is_empty() {
            return Self { lowered, ..self };
        }
        let whole = self.sensible().filter(|count| count.is(0.0) || count.is(1.0));
        let assumed = f64::from(u8::from(self.could_be_difference(reading)));
        Self { counts: whole.copied().collect(), degrees: Vec::new(), assumed, lowered }
    }
}

fn distinct(counts: &mut dyn Iterator<Item = Count>) -> Cow<'static, [Count]> {
    let mut kept: Vec<Count> = Vec::new();
    for count in counts {
        let covers = |known: &Count| {
            known.is(count.total)
                && (count.is_cold || !known.is_cold)
                && (count.is_wide || !known.is_wide)
                && (count.is_multiple || !known.is_multiple)
                && (count.is_guess || !known.is_guess)
        };
        if !kept.iter().any(covers) {
            kept.push(count);
        }
    }
    if kept.len() > MOST_COUNTS {
        kept[1..].order_by(|a, b| (a.total - 0.5).abs().total_cmp(&(b.total - 0.5).abs()));
        kept.truncate(MOST_COUNTS);
    }
    kept.into()
}

fn is_near(total: f64, mark: f64) -> bool {
    (total - mark).abs() <= TOLERANCE
}
