//! Each value that a name has had, and the line that gave it.
//!
//! A line reads slots, and not names. So a later assignment changes nothing that was computed before
//! it, even when that is run again. A slot that no name and no line needs is dropped with its line.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use fluid_core::State;
use indexmap::IndexMap;

use super::line::{Action, KeptLine, SlotId};
use crate::answer::{Point, Spread};
use crate::error::{Result, ValueError};
use crate::eval::{Names, Quantity, Value};
use crate::limits;
use crate::settings::Settings;
use crate::syntax::NamesRead;
use crate::syntax::tree::Body;

/// A slip is looked for among so many of the latest names, so that errors stay quick.
const SEARCHED_NAMES: usize = 200;

/// A later line has a greater one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LineId(u64);

/// What a slot holds.
#[derive(Clone)]
pub(crate) struct Content {
    pub(crate) value: Result<Value>,
    pub(crate) warnings: Vec<String>,
    pub(crate) spread: Spread,
}

impl From<Result<Value>> for Content {
    fn from(value: Result<Value>) -> Self {
        Self { value, warnings: Vec::new(), spread: Spread::NONE }
    }
}

impl Content {
    pub(crate) fn number(&self) -> Option<&Quantity> {
        if let Ok(Value::Number(number)) = &self.value { Some(number) } else { None }
    }
}

#[derive(Clone)]
pub(super) struct Slot {
    /// The index of its name. What a sweep wants or requires has none.
    pub(super) name: Option<usize>,
    pub(super) content: Content,
    /// A value that a command gave has none.
    pub(super) line: Option<LineId>,
    pub(super) readers: BTreeSet<LineId>,
    /// The later searches for its name, which replace its value.
    pub(super) searches: BTreeSet<LineId>,
    /// The searches that run its line.
    holders: BTreeSet<LineId>,
}

#[derive(Clone, Default)]
struct Versions {
    /// A forgotten name has none.
    current: Option<SlotId>,
    all: BTreeSet<SlotId>,
}

/// An assignment to a name, or a search for it.
pub(crate) struct Assignment<'a> {
    pub(crate) slot: SlotId,
    pub(crate) title: &'a str,
    pub(crate) settings: &'a Settings,
    /// Whether it goes on from the name's earlier value, as `top = 0.95 * top` does.
    pub(crate) is_update: bool,
    pub(crate) is_search: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Worksheet {
    /// In the order of their first assignment.
    names: IndexMap<String, Versions>,
    /// The indices of the names that have been states, so that listing those reads no others.
    states: BTreeSet<usize>,
    pub(super) slots: BTreeMap<SlotId, Slot>,
    pub(super) lines: BTreeMap<LineId, Arc<KeptLine>>,
    pub(super) last_id: u64,
    /// Whether a line may have read a value that an assignment has since replaced.
    pub(super) has_outdated: bool,
    /// A slot before those of the script that is running.
    pub(super) script_start: Option<SlotId>,
    /// Set for a sweep, which looks at every assignment.
    pub(super) keeps_all: bool,
}

/// Reading.
impl Worksheet {
    pub(crate) fn slot_of(&self, name: &str) -> Option<SlotId> {
        self.names.get(name)?.current
    }

    pub(crate) fn content(&self, slot: SlotId) -> Option<&Content> {
        self.slots.get(&slot).map(|slot| &slot.content)
    }

    /// A name's value with its spread, but without its warnings.
    pub(crate) fn value_of(&self, name: &str) -> Option<Content> {
        let Content { value, spread, .. } = self.content(self.slot_of(name)?)?;
        Some(Content::new(value.clone().ok()?, spread.clone()))
    }

    /// Each slot of a name that is still needed, the oldest first.
    pub(super) fn versions(&self, name: &str) -> impl Iterator<Item = SlotId> + use<'_> {
        self.names.get(name).into_iter().flat_map(|versions| versions.all.iter().copied())
    }

    /// A slot, and those of its name that searches have given the same value.
    pub(super) fn lineage(&self, slot: SlotId) -> BTreeSet<SlotId> {
        let name = |slot: &SlotId| self.slots.get(slot).map(|slot| slot.name);
        let searches =
            self.slots.get(&slot).into_iter().flat_map(|own| own.line.iter().chain(&own.searches));
        let written = searches.map(|id| &self.lines[id]).flat_map(|line| line.written());
        written.chain([slot]).filter(|other| name(other) == name(&slot)).collect()
    }

    /// A slot's name, and the slot that this name has now.
    pub(super) fn name_of(&self, slot: SlotId) -> Option<(&str, Option<SlotId>)> {
        let (name, versions) = self.names.get_index(self.slots.get(&slot)?.name?)?;
        Some((name, versions.current))
    }

    pub(super) fn line_of(&self, slot: SlotId) -> Option<&Arc<KeptLine>> {
        self.lines.get(&self.slots.get(&slot)?.line?)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.names
            .iter()
            .filter(|(_, versions)| versions.current.is_some())
            .map(|(name, _)| &**name)
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = (&str, &State, &Spread)> {
        self.states.iter().filter_map(|&index| {
            let (name, versions) = self.names.get_index(index)?;
            let Content { value, spread, .. } = self.content(versions.current?)?;
            match value {
                Ok(Value::Point(Point::State(state), _)) => Some((&**name, &**state, spread)),
                _ => None,
            }
        })
    }

    /// Whether a name's line asks for a unit with `in`.
    pub(crate) fn is_converted(&self, name: &str) -> bool {
        match self.slot_of(name).and_then(|slot| self.line_of(slot)).map(|line| &line.action) {
            Some(Action::Assign(_, body)) => matches!(body, Body::Calculation(_, Some(_))),
            Some(Action::Search(searching)) => (searching.search.unknowns.iter())
                .any(|unknown| unknown.name.text == name && unknown.target.is_some()),
            _ => false,
        }
    }

    /// The lines that have given a name a value, the oldest first.
    pub(crate) fn assignments(&self, name: &str) -> Vec<Assignment<'_>> {
        let assignment = |slot| {
            let line = self.line_of(slot)?;
            Some(Assignment {
                slot,
                title: &line.title,
                settings: &line.binding.settings,
                is_search: line.searching().is_some(),
                is_update: line.searching().is_none() && line.binding.slot(name).is_some(),
            })
        };
        self.versions(name).filter_map(assignment).collect()
    }

    pub(crate) fn is_read(&self, slot: SlotId) -> bool {
        self.slots.get(&slot).is_some_and(|slot| !slot.readers.is_empty())
    }

    /// The slots that these names have now.
    pub(super) fn bind(&self, names: &NamesRead<'_>) -> Vec<(String, SlotId)> {
        names
            .names
            .iter()
            .filter_map(|&name| Some((name.to_owned(), self.slot_of(name)?)))
            .collect()
    }
}

impl Names for Worksheet {
    fn find(&self, name: &str) -> Option<&Value> {
        self.content(self.slot_of(name)?)?.value.as_ref().ok()
    }

    fn latest(&self) -> Vec<&str> {
        let latest = self.names.iter().rev().take(SEARCHED_NAMES);
        latest.filter(|(_, versions)| versions.current.is_some()).map(|(name, _)| &**name).collect()
    }
}

/// Writing.
impl Worksheet {
    pub(super) fn new_slot(&mut self) -> SlotId {
        self.last_id += 1;
        SlotId(self.last_id)
    }

    /// Fails unless there is room for these names.
    pub(super) fn check_room<'a>(&self, names: impl Iterator<Item = &'a str>) -> Result<()> {
        let new = names.filter(|name| !self.names.contains_key(*name)).count();
        match self.names.len() + new <= limits::NAMES {
            true => Ok(()),
            false => Err(ValueError::TooManyNames.into()),
        }
    }

    /// Gives a name a value that comes from no line.
    pub(crate) fn give(&mut self, name: &str, content: Content) -> Result<SlotId> {
        self.check_room([name].into_iter())?;
        let slot = self.new_slot();
        let old = self.fill(slot, Some(name), content, None);
        self.release(old.into_iter().collect());
        Ok(slot)
    }

    /// Records a line, with the name and the content of each of its outputs.
    pub(super) fn push(&mut self, line: KeptLine, outputs: Vec<(Option<&str>, Content)>) {
        self.last_id += 1;
        let id = LineId(self.last_id);
        self.each(line.inputs().collect(), &|slot| _ = slot.readers.insert(id));
        self.each(line.replaced().collect(), &|slot| _ = slot.searches.insert(id));
        self.each(line.held(), &|slot| _ = slot.holders.insert(id));
        let line = Arc::new(line);
        self.lines.insert(id, line.clone());
        let filled = line.outputs.iter().zip(outputs);
        let old =
            filled.filter_map(|(&slot, (name, content))| self.fill(slot, name, content, Some(id)));
        let old = old.collect();
        self.release(old);
    }

    /// Gives a slot another content.
    pub(super) fn replace(&mut self, id: SlotId, content: Content) {
        if let Some(slot) = self.slots.get_mut(&id) {
            slot.content = content;
        }
    }

    pub(super) fn forget(&mut self, name: &str) {
        let old = self.names.get_mut(name).and_then(|versions| versions.current.take());
        self.release(old.into_iter().collect());
    }

    /// Makes a slot, and gives the one that its name had before.
    fn fill(
        &mut self,
        id: SlotId,
        name: Option<&str>,
        content: Content,
        line: Option<LineId>,
    ) -> Option<SlotId> {
        let mut old = None;
        let name = name.map(|name| {
            let entry = self.names.entry(name.to_owned());
            let (index, versions) = (entry.index(), entry.or_default());
            versions.all.insert(id);
            old = versions.current.replace(id);
            index
        });
        let is_search =
            line.and_then(|line| self.lines.get(&line)).is_some_and(|l| l.searching().is_some());
        self.has_outdated |= !is_search
            && old.is_some_and(|old| {
                self.is_read(old) || self.line_of(old).is_some_and(|l| l.searching().is_some())
            });
        self.states.extend(name.filter(|_| matches!(content.value, Ok(Value::Point(..)))));
        let (readers, searches, holders) = Default::default();
        self.slots.insert(id, Slot { name, content, line, readers, searches, holders });
        old
    }

    fn each(&mut self, slots: Vec<SlotId>, change: &dyn Fn(&mut Slot)) {
        for id in slots {
            self.slots.get_mut(&id).map(change);
        }
    }

    /// Whether a slot is its name's present one, or is read by a line after this one.
    fn is_needed_after(&self, id: SlotId, line: LineId) -> bool {
        self.name_of(id).is_some_and(|(_, present)| present == Some(id))
            || self.slots.get(&id).is_some_and(|slot| slot.readers.last() > Some(&line))
    }

    /// Whether a slot is the last word of a search whose followers are still needed.
    fn still_leads(&self, slot: &Slot) -> bool {
        let Some(id) = slot.line.filter(|_| slot.searches.is_empty()) else { return false };
        let followers = self.lines[&id].searching().into_iter().flat_map(|own| &own.followers);
        followers.rev().flat_map(|line| &line.outputs).any(|&slot| self.is_needed_after(slot, id))
    }

    /// Drops those of the slots that nothing needs, and then all that only they needed.
    fn release(&mut self, mut candidates: Vec<SlotId>) {
        while let Some(id) = candidates.pop().filter(|_| !self.keeps_all) {
            let Some(slot @ Slot { name: Some(name), .. }) = self.slots.get(&id) else { continue };
            if self.names[*name].current == Some(id) {
                continue;
            }
            // A search may have been kept only for this slot's sake.
            let holders = slot.holders.iter().filter(|&&search| !self.is_needed_after(id, search));
            candidates.extend(holders.flat_map(|search| &self.lines[search].outputs));
            if !slot.readers.is_empty() || !slot.holders.is_empty() || self.still_leads(slot) {
                continue;
            }
            self.names[*name].all.remove(&id);
            let Some(line_id) = self.slots.remove(&id).and_then(|slot| slot.line) else { continue };
            let is_spent =
                |line: &Arc<KeptLine>| line.outputs.iter().all(|s| !self.slots.contains_key(s));
            let Some(line) = self.lines.get(&line_id).cloned().filter(is_spent) else { continue };
            self.lines.remove(&line_id);
            self.each(line.inputs().collect(), &|slot| _ = slot.readers.remove(&line_id));
            self.each(line.replaced().collect(), &|slot| _ = slot.searches.remove(&line_id));
            self.each(line.held(), &|slot| _ = slot.holders.remove(&line_id));
            candidates.extend(line.inputs().chain(line.held()));
        }
    }
}

#[cfg(test)]
mod tests {
    use fluid_core::Config;

    use crate::settings::Settings;
    use crate::worksheet::Session;

    #[test]
    fn lines_that_are_entered_again_take_no_more_room() {
        let settings = Settings::new(Config::default());
        let mut session = Session::new(settings.clone());
        let script = [
            "n = 1",
            "y = n^2",
            "solve m = y for m from 0 to 99",
            "solve m = 4 for n from 0 to 9",
            "solve m = 9 for n from 0 to 9",
            "z = y + m",
        ];
        let mut size_after_run = || {
            for line in script {
                session.run(session.parse(line).result.unwrap(), &settings).unwrap();
            }
            (session.sheet.slots.len(), session.sheet.lines.len())
        };
        let sizes: Vec<_> = (0..9).map(|_| size_after_run()).collect();
        assert_eq!(sizes[1], sizes[8], "{sizes:?}");
    }
}
