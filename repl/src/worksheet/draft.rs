//! Laying a search out: which lines follow its unknowns, and which of them each trial needs.

use std::collections::BTreeSet;

use super::line::{Action, Binding, KeptLine, Searching, SlotId};
use super::record::Worksheet;
use super::requirement::Requirement;
use crate::answer::Item;
use crate::error::{At, Result, ValueError};
use crate::eval::Value;
use crate::syntax::tree::{Comparison, Goal, Search};
use crate::syntax::{NamesRead, is_constant};

/// A search warns of so many lines that read an earlier value.
const MOST_OUTDATED: usize = 3;

/// A search that has been laid out, but is not yet in the record.
pub(super) struct Draft {
    pub(super) line: KeptLine,
    /// The requirements that the root of a `solve` must meet. They do not guide it.
    pub(super) checks: Vec<(Comparison, Binding)>,
    pub(super) warnings: Vec<String>,
}

impl Worksheet {
    /// Lays a search out. `binding` has its settings, and no names yet.
    pub(super) fn draft(
        &mut self,
        search: Search,
        title: String,
        binding: Binding,
        requirements: &[Requirement],
    ) -> Result<Draft> {
        let names: Vec<&str> = search.unknowns.iter().map(|unknown| &*unknown.name.text).collect();
        self.check_room(names.iter().copied())?;
        let outputs: Vec<_> = names.iter().map(|_| self.new_slot()).collect();
        let bind = |read: &NamesRead<'_>| -> Vec<_> {
            let own = |name: &str| Some(outputs[names.iter().position(|own| *own == name)?]);
            let slot = |&name: &&str| Some((name.to_owned(), own(name).or(self.slot_of(name))?));
            read.names.iter().filter_map(slot).collect()
        };
        let mut read = NamesRead::default();
        read.goal(&search.goal);
        let error_bars = read.error_bars.clone();
        let goal = Binding { reads: bind(&read), error_bars, ..binding.clone() };
        let outer = Binding { reads: self.bind(&bracket_names(&search)?), ..binding };

        let previous: Vec<_> = names.iter().map(|name| self.slot_of(name)).collect();
        let is_root = matches!(search.goal, Goal::Root(_));
        let is_one_bracket = is_root && names.len() == 1 && search.unknowns[0].bracket.is_some();
        let mut warnings = Vec::new();
        let replaced =
            names.iter().map(|name| self.replaced_by(name, &goal, is_one_bracket, &mut warnings));
        let replaced: Vec<_> = replaced.collect();
        let following =
            self.following(replaced.iter().flatten().chain(&outputs).copied().collect());

        let mut bound = Vec::new();
        for Requirement { comparison, settings, fluid, .. } in requirements {
            let mut read = NamesRead::default();
            read.comparison(comparison);
            let reads = bind(&read);
            if reads.iter().any(|(_, slot)| following.changed.contains(slot)) {
                let (settings, fluid) = (settings.clone(), fluid.clone());
                let error_bars = read.error_bars;
                bound.push((comparison.clone(), Binding { settings, fluid, reads, error_bars }));
            }
        }
        let (requirements, checks): (Vec<_>, _) =
            if is_root { (Vec::new(), bound) } else { (bound, Vec::new()) };

        let (_, behind_goal) = following.needed_by(goal.slots().collect());
        for (index, unknown) in search.unknowns.iter().enumerate() {
            let mut slots = replaced[index].iter().chain([&outputs[index]]);
            if !slots.any(|slot| behind_goal.contains(slot))
                && read.names.iter().all(|n| goal.slot(n).is_some() || is_constant(n))
            {
                return Err(ValueError::Unused(unknown.name.text.clone())).at(&unknown.name.span);
            }
        }
        let required = requirements.iter().flat_map(|(_, own)| own.slots());
        let (needed, used) = following.needed_by(goal.slots().chain(required).collect());
        if self.has_outdated {
            let (lines, _) = self.behind(used.iter().copied().collect());
            let outdated =
                lines.iter().filter_map(|line| self.outdated(line, &following.changed, &names));
            warnings.extend(outdated.take(MOST_OUTDATED));
        }
        let searching = Searching {
            may_hold: is_one_bracket && !needed.is_empty(),
            starts: previous.iter().flatten().copied().filter(|_| !is_one_bracket).collect(),
            fixed: used.difference(&following.changed).copied().collect(),
            followers: following.all(),
            search,
            replaced,
            previous,
            outer,
            requirements,
            needed,
        };
        let line =
            KeptLine { title, binding: goal, outputs, action: Action::Search(Box::new(searching)) };
        Ok(Draft { line, checks, warnings })
    }

    /// The slots of an unknown's name whose readers are to follow it. Usually they are those of its
    /// present value, so that what was saved from an earlier one stays.
    fn replaced_by(
        &self,
        name: &str,
        goal: &Binding,
        is_released_form: bool,
        warnings: &mut Vec<String>,
    ) -> Vec<SlotId> {
        let Some(present) = self.slot_of(name) else { return Vec::new() };
        let mut slots = self.lineage(present);
        let reaches_goal =
            |changed: &BTreeSet<SlotId>| goal.slots().any(|slot| changed.contains(&slot));
        let changed = self.following(slots.clone()).changed;
        if reaches_goal(&changed) {
            return slots.into_iter().collect();
        }
        // The name may have got a new value, while the goal's names are still of an earlier one.
        let mut earlier: Vec<_> =
            self.versions(name).filter(|slot| !slots.contains(slot)).collect();
        if !earlier.is_empty() {
            let (_, used) = self.behind(goal.slots().collect());
            earlier.retain(|slot| used.contains(slot));
        }
        let is_root = self.line_of(present).is_some_and(|line| line.searching().is_some());
        let is_of_last_run = Some(present) < self.script_start;
        if let Some(&latest) = earlier.last().filter(|_| !is_root) {
            slots.append(&mut self.lineage(latest));
        } else if is_root && (is_released_form || is_of_last_run) {
            // A script may use one name for the roots of unrelated equations.
            let others = changed.iter().filter(|slot| !is_of_last_run && !slots.contains(slot));
            let kept: Vec<_> = self.current_names(others).map(|name| format!("`{name}`")).collect();
            let warning = || {
                format!(
                    "{} came from an earlier search for `{name}`, and did not follow",
                    kept.join(", ")
                )
            };
            warnings.extend((!kept.is_empty()).then(warning));
            slots.clear();
        }
        slots.into_iter().collect()
    }

    pub(super) fn current_names<'a>(
        &self,
        slots: impl Iterator<Item = &'a SlotId>,
    ) -> impl Iterator<Item = &str> {
        slots
            .filter_map(|&slot| self.name_of(slot).filter(|&(_, now)| now == Some(slot)))
            .map(|(name, _)| name)
    }

    /// A warning if a line has read a name that now has another value.
    fn outdated(
        &self,
        line: &KeptLine,
        changed: &BTreeSet<SlotId>,
        unknowns: &[&str],
    ) -> Option<String> {
        let Action::Assign(own, _) = &line.action else { return None };
        let measure = |slot| match self.content(slot)?.value.as_ref().ok()? {
            Value::Number(number) => Some([Some(number.value), None]),
            Value::Point(point, _) => Some(Item::PLACE.map(|item| point.get(item).ok())),
        };
        let error_bars = |slot| -> Vec<u64> {
            let steps = self.content(slot).and_then(|content| content.spread.steps());
            steps.iter().flat_map(|steps| &steps.bars).map(|bar| bar.id).collect()
        };
        let (name, _) = line.binding.reads.iter().find(|(name, slot)| {
            let now = self.slot_of(name).and_then(measure);
            let differs = unknowns.contains(&&**name)
                || now != measure(*slot)
                || self.slot_of(name).map(error_bars) != Some(error_bars(*slot));
            name != own && !changed.contains(slot) && now.is_some() && differs
        })?;
        Some(format!(
            "`{own}` was computed before `{name}` got its present value, and still uses the earlier \
             one: to change that, enter its line again"
        ))
    }
}

/// The names in a search's brackets. A bracket is worked out once, so it cannot follow an unknown.
fn bracket_names(search: &Search) -> Result<NamesRead<'_>> {
    let mut all = NamesRead::default();
    for unknown in &search.unknowns {
        for end in unknown.bracket.iter().flatten() {
            let mut read = NamesRead::default();
            read.expression(end);
            let mut others = search.unknowns.iter().map(|other| &other.name.text);
            if let Some(other) =
                others.find(|&name| *name != unknown.name.text && read.names.contains(&**name))
            {
                return Err(ValueError::UnknownInBracket(other.clone())).at(&end.span);
            }
            all.names.extend(read.names);
        }
    }
    Ok(all)
}
