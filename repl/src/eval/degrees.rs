//! Which of a line's °C and °F are temperatures, and which are differences.
//!
//! They are temperatures wherever that makes sense. So a line is first evaluated with all of them as
//! temperatures. If a value then does not fit its place, the line is evaluated again with one of that
//! value's degrees as a difference, then with two, and so on. A name has one reading within a line.

use std::collections::BTreeSet;

use fluid_units::number::trimmed;

use crate::error::{DegreesError, Error, ErrorKind, Result};
use crate::order::Sort;
use crate::syntax::Warning;
use crate::units::{Unit, with_unit};
use crate::{interrupt, limits};

/// Only so many first degrees of a line can be differences: a bit for each.
pub(super) const MOST_DOUBTFUL: usize = u64::BITS as usize;

/// Where degrees stand in a line.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Source {
    /// Typed, at this byte.
    Literal(usize),
    Name(String),
}

/// A number in °C or °F, with the value in K of each reading.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Degrees {
    pub(super) temperature: f64,
    pub(super) difference: f64,
}

impl Degrees {
    /// How to write the difference: `20dC`, or `36dF` if it was typed in °F.
    pub(super) fn as_difference(self, typed: Option<&Unit>) -> String {
        let (symbol, size) = difference_unit(typed);
        format!("{}{symbol}", trimmed(self.difference / size, 9))
    }
}

/// `dF` for °F, and else `dC`, with its size in K.
pub(super) fn difference_unit(typed: Option<&Unit>) -> (&'static str, f64) {
    typed.filter(|unit| unit.size() != 1.0).map_or(("dC", 1.0), |unit| ("dF", unit.size()))
}

/// One way to read a line's degrees, and what its evaluation has shown.
#[derive(Default)]
pub(super) struct Reading {
    /// In the order of the line, each with the unit that it was typed in.
    degrees: Vec<(Source, Degrees, Option<Unit>)>,
    /// A bit for each of them that is a difference.
    differences: u64,
    /// A bit for each that is in the value which did not fit its place.
    at_fault: u64,
    /// A bit for each that is to be a difference, though it makes sense as a temperature.
    steps: u64,
    /// A bit for each that is subtracted as `Tin` is in `Tout - Tin`. They are the last to yield.
    firm: u64,
    /// The sum of the values that reached their places. It tells two readings apart.
    pub(super) outcome: f64,
    /// Where another reading is as likely.
    pub(super) doubts: Vec<String>,
}

impl Reading {
    /// The index of some degrees in their line.
    pub(super) fn index(&mut self, source: Source, degrees: Degrees, unit: Option<&Unit>) -> usize {
        let mut named = self.degrees.iter().take(MOST_DOUBTFUL);
        named.position(|(known, ..)| *known == source).unwrap_or_else(|| {
            self.degrees.push((source, degrees, unit.cloned()));
            self.degrees.len() - 1
        })
    }

    pub(super) fn is_difference(&self, index: usize) -> bool {
        self.differences & bit(index) != 0
    }

    pub(super) fn has_only_temperatures(&self) -> bool {
        self.differences == 0
    }

    fn has_both_scales(&self) -> bool {
        let mut sizes = self.degrees.iter().map(|(.., unit)| difference_unit(unit.as_ref()).1);
        sizes.next().is_some_and(|first| sizes.any(|size| size != first))
    }

    pub(super) fn is_literal(&self, index: usize) -> bool {
        matches!(self.degrees[index].0, Source::Literal(_))
    }

    /// Refuses a value that has these degrees in it.
    pub(super) fn refuse(
        &mut self,
        within: impl Iterator<Item = usize>,
        why: DegreesError,
    ) -> Error {
        self.at_fault = within.map(bit).fold(0, |all, one| all | one);
        why.into()
    }

    /// Refuses some degrees as a temperature, though that makes sense. The line will say so.
    pub(super) fn refuse_step(&mut self, index: usize) -> Error {
        self.steps |= bit(index);
        self.refuse([index].into_iter(), self.question(index))
    }

    pub(super) fn make_firm(&mut self, index: usize) {
        self.firm |= bit(index);
    }

    /// Says how some degrees were read, since the other reading makes sense too.
    pub(super) fn doubt(&mut self, index: usize) {
        let (what, cures) = self.describe(index);
        let kind = if self.is_difference(index) { "a difference" } else { "a temperature" };
        self.doubts.push(format!("{what} is taken as {kind}: {cures}"));
    }

    /// Asks what some degrees are.
    pub(super) fn question(&self, index: usize) -> DegreesError {
        let (what, cures) = self.describe(index);
        DegreesError::InDoubt { what, cures }
    }

    /// What to call some degrees, and how to write each of their readings.
    fn describe(&self, index: usize) -> (String, String) {
        let (source, degrees, unit) = &self.degrees[index];
        let what = match (source, unit) {
            (Source::Name(name), _) => format!("`{name}`"),
            (_, Some(unit)) => with_unit(degrees.temperature, unit),
            _ => "a value in degrees".to_owned(),
        };
        let temperature = trimmed(degrees.temperature, 9);
        let difference = degrees.as_difference(unit.as_ref());
        (what, format!("write {temperature}K for a temperature, or {difference} for a difference"))
    }
}

fn bit(index: usize) -> u64 {
    u32::try_from(index).ok().and_then(|index| 1_u64.checked_shl(index)).unwrap_or(0)
}

/// Evaluates a line under the reading with the fewest differences that makes sense. Among equals,
/// the earlier degrees are the temperatures. `attempt` is called last with the reading that stands.
pub(super) fn read(
    attempt: &mut dyn FnMut(&mut Reading) -> Result<Vec<Warning>>,
) -> Result<Vec<Warning>> {
    let mut first = Reading::default();
    let error = match attempt(&mut first) {
        Err(error) if first.at_fault != 0 => error,
        outcome => return outcome,
    };
    let (mut failed, mut steps, mut count) = (vec![(0, first.at_fault)], first.steps, 0);
    while !failed.is_empty() {
        let one_more = |(differences, at_fault): (u64, u64)| {
            bits(at_fault & !differences).map(move |index| differences | bit(index))
        };
        let candidates: BTreeSet<u64> = failed.drain(..).flat_map(one_more).collect();
        count += candidates.len();
        if count > limits::READINGS {
            return Err(DegreesError::TooMany.into());
        }
        let mut sensible = Vec::new();
        for differences in candidates.into_iter().rev() {
            interrupt::check()?;
            let mut reading = Reading { differences, ..Reading::default() };
            match attempt(&mut reading) {
                Err(error) if matches!(*error.kind, ErrorKind::Degrees(_)) => {
                    steps |= reading.steps;
                    failed.push((differences, reading.at_fault));
                }
                only if count == 1 && steps == 0 => return only,
                outcome => sensible.push((reading, outcome.is_ok())),
            }
        }
        let rank = |reading: &Reading| (reading.differences & reading.firm).count_ones();
        sensible.order_by_key(|(reading, _)| rank(reading));
        if let [(chosen, _), others @ ..] = &mut sensible[..] {
            let differs = |(other, has_value): &&(Reading, bool)| {
                let gap = (other.outcome - chosen.outcome).abs();
                *has_value
                    && (rank(other) == rank(chosen) || chosen.has_both_scales())
                    && gap > 1e-9 * chosen.outcome.abs().max(1.0)
            };
            let disputed = others.iter().find(differs).map_or(0, |(other, _)| other.differences);
            chosen.doubts.clear();
            let doubted = disputed & !chosen.differences | steps & chosen.differences;
            bits(doubted).for_each(|index| chosen.doubt(index));
            let (differences, doubts) = (chosen.differences, std::mem::take(&mut chosen.doubts));
            return attempt(&mut Reading { differences, doubts, ..Reading::default() });
        }
    }
    Err(error)
}

fn bits(set: u64) -> impl Iterator<Item = usize> {
    (0..MOST_DOUBTFUL).filter(move |&index| set & bit(index) != 0)
}
