//! An unknown of a search: its bracket, its start, and whether it is a temperature or a difference.

use super::line::{Searching, SlotId};
use super::method::Bracket;
use super::rerun::Rerun;
use crate::error::{At, Error, ErrorKind, Result, ValueError};
use crate::eval::{Quantity, Sense, Value};
use crate::syntax::tree::Unknown;

/// Gives the search's numbers at a point.
type Evaluate<'a> = &'a mut dyn FnMut(&[Varied<'_>], &[f64]) -> Result<Vec<f64>>;

/// An unknown, as the search varies it.
pub(super) struct Varied<'a> {
    pub(super) unknown: &'a Unknown,
    /// Its own slot, and then those that it replaces.
    pub(super) slots: Vec<SlotId>,
    /// The ends of its bracket.
    pub(super) ends: Option<[Quantity; 2]>,
    pub(super) start: Option<Quantity>,
    /// A value of its kind, in the unit that it is to keep.
    pub(super) like: Quantity,
}

impl Varied<'_> {
    pub(super) fn bracket(&self) -> Option<Bracket> {
        self.ends.as_ref().map(|[from, to]| Bracket::new(from.value, to.value))
    }

    pub(super) fn middle(&self) -> f64 {
        self.bracket().map_or(self.like.value, |bracket| bracket.at(0.5))
    }

    /// The value that its name gets if the search ends at `x`.
    pub(super) fn solution(&self, x: f64) -> Quantity {
        let (value, target) = (self.like.with_value(x).into_root(), self.unknown.target.as_ref());
        match target {
            _ if !value.is_degrees() => value,
            Some(target) if target.unit.is_only_for_differences() => {
                value.with_sense(Sense::Difference)
            }
            None if self.start.is_some() => value,
            // A new name is a temperature, as it was in earlier releases.
            _ => value.assumed_temperature(),
        }
    }

    fn set_sense(&mut self, sense: Sense) {
        for value in self.ends.iter_mut().flatten().chain(&mut self.start).chain([&mut self.like]) {
            *value = value.clone().with_sense(sense);
        }
    }
}

/// Works out an unknown's bracket and start. `previous` is the number that its name had.
pub(super) fn vary<'a>(
    unknown: &'a Unknown,
    slots: Vec<SlotId>,
    previous: Option<&Quantity>,
    rerun: &Rerun<'_>,
    searching: &Searching,
) -> Result<Varied<'a>> {
    let Some(bracket) = &unknown.bracket else {
        let name = &unknown.name.text;
        let advice = format!("give it one first, or a bracket, as in `{name} from 0 to 1`");
        let missing = || Error::usage(format!("`{name}` has no number to start from: {advice}"));
        rerun.check(searching.starts.iter().copied())?;
        let start = previous.cloned().ok_or_else(missing).at(&unknown.name.span)?;
        return Ok(Varied { unknown, slots, ends: None, like: start.clone(), start: Some(start) });
    };
    let ends = rerun.within(&searching.outer, &mut |scope| {
        let (settled, _) = scope.pair(bracket)?;
        // Degrees stay unread until the unknown's place has shown what they are.
        let unread = bracket.each_ref().map(|end| match scope.value(end) {
            Ok(Value::Number(number)) if number.is_degrees() => Some(number),
            _ => None,
        });
        Ok(if let [Some(from), Some(to)] = unread { [from, to] } else { settled })
    })?;
    if ends[0].value == ends[1].value {
        return Err(ValueError::EmptyBracket).at(&(bracket[0].span.start..bracket[1].span.end));
    }
    let start = previous.filter(|previous| previous.dimension == ends[0].dimension).cloned();
    let mut like = ends[0].clone();
    like.unit = start.as_ref().and_then(|start| start.unit.clone());
    let mut varied = Varied { unknown, slots, ends: Some(ends), start, like };
    let sense = varied.start.as_ref().map(|start| varied.like.sense_in_place_of(start));
    if sense == Some(Sense::Difference) {
        varied.set_sense(Sense::Difference);
    }
    Ok(varied)
}

/// Decides whether each unknown in K, °C or °F is a temperature or a difference, by trying both.
/// If both make sense, it stays as it was typed.
pub(super) fn choose_senses(all: &mut [Varied<'_>], evaluate: Evaluate<'_>) {
    for index in 0..all.len() {
        let like = all[index].like.clone();
        if like.temperature_sense() != Some(Sense::Either) && !like.is_degrees() {
            continue;
        }
        let [as_temperature, as_difference] = [Sense::Absolute, Sense::Difference].map(|sense| {
            all[index].like = like.clone().with_sense(sense);
            let point: Vec<_> = all.iter().map(Varied::middle).collect();
            !evaluate(all, &point).is_err_and(|e| matches!(*e.kind, ErrorKind::Degrees(_)))
        });
        all[index].like = like;
        let sense = match (as_temperature, as_difference) {
            (false, true) => Sense::Difference,
            (true, false) => Sense::Absolute,
            _ if is_read_as_difference(all, index, evaluate) => Sense::Difference,
            _ => Sense::Either,
        };
        all[index].set_sense(sense);
        let varied = &mut all[index];
        if let (true, Some([from, _])) = (varied.like.is_degrees(), &varied.ends) {
            // A difference of 3 °C is not one of 37.4 °F.
            varied.like.unit.clone_from(&from.unit);
        }
    }
}

/// Whether an unknown in degrees counts only as a difference, as `rise` does in `200C + rise`.
fn is_read_as_difference(all: &mut [Varied<'_>], index: usize, evaluate: Evaluate<'_>) -> bool {
    let like = all[index].like.clone();
    if !like.is_degrees() {
        return false;
    }
    let bracket = all[index].bracket().unwrap_or(Bracket::new(like.value, like.value));
    let mut point: Vec<_> = all.iter().map(Varied::middle).collect();
    [0.5, 0.1, 0.9].into_iter().any(|share| {
        let [plain, skewed] = [0.0, 0.5].map(|by| {
            point[index] = bracket.at(share) + by;
            all[index].like = like.clone().skewed(by);
            evaluate(all, &point).ok()
        });
        all[index].like = like.clone();
        let is_same = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-12 * a.abs();
        plain.zip(skewed).is_some_and(|(plain, skewed)| plain.iter().zip(&skewed).all(is_same))
    })
}
