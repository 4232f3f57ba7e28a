//! Which of a line's °C and °F are temperatures, and which are differences.
//!
//! They are temperatures wherever that makes sense. So a line is first evaluated with all of them as
//! temperatures. If a value then does not fit its place, the line is evaluated again with one of that
//! value's degrees as a difference, then with two, and so on. A name has one reading within a line.

use std::collections::BTreeSet;

use fluid_units::number::trimmed;

use crate::error::{DegreesError, Error, ErrorKind, Result};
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
    let (mut failed, mut count) = (vec![(0, first.at_fault)], 0);
    while !failed.is_empty() {
        let one_more = |&(differences, at_fault): &(u64, u64)| {
            let bits = (0..MOST_DOUBTFUL).map(bit);
            bits.filter(move |bit| at_fault & !differences & bit != 0).map(move |b| differences | b)
        };
        let candidates: BTreeSet<u64> = failed.iter().flat_map(one_more).collect();
        count += candidates.len();
        if count > limits::READINGS {
            return Err(DegreesError::TooMany.into());
        }
        failed.clear();
        let mut sensible: Vec<Reading> = Vec::new();
        for differences in candidates.into_iter().rev() {
            interrupt::check()?;
            let mut reading = Reading { differences, ..Reading::default() };
            let outcome = attempt(&mut reading);
            match outcome.as_ref().map_err(|error| &*error.kind) {
                Err(ErrorKind::Degrees(_)) => failed.push((differences, reading.at_fault)),
                Err(_) if sensible.is_empty() => return outcome,
                Err(_) => {}
                Ok(_) if sensible.is_empty() && count == 1 => return outcome,
                Ok(_) => sensible.push(reading),
            }
        }
        if let [chosen, others @ ..] = &mut sensible[..] {
            let differs = |other: &&Reading| {
                (other.outcome - chosen.outcome).abs() > 1e-9 * chosen.outcome.abs().max(1.0)
            };
            let disputed = others.iter().find(differs).map(|other| other.differences);
            chosen.doubts.clear();
            if let Some(other) = disputed {
                chosen.doubt((other & !chosen.differences).trailing_zeros() as usize);
            }
            let (differences, doubts) = (chosen.differences, std::mem::take(&mut chosen.doubts));
            return attempt(&mut Reading { differences, doubts, ..Reading::default() });
        }
    }
    Err(error)
}
