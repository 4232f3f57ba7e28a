//! A search as a line of the worksheet: what follows its unknowns, and what it leaves behind.

use std::collections::{BTreeMap, BTreeSet};

use super::record::{Cell, Context, Job, Line, Searching, SlotId, Worksheet};
use super::requirement::{Balance, Requirement};
use super::rerun::Rerun;
use super::trial::Success;
use crate::answer::{Answer, Found, Item, Reply};
use crate::error::{At, Error, Result, ValueError};
use crate::eval::{Scope, Value};
use crate::interrupt;
use crate::syntax::tree::{Comparison, Goal, Search};
use crate::syntax::{NamesRead, Warning, is_constant};

/// A search warns of so many lines that read an earlier value.
const MOST_OUTDATED: usize = 3;

/// A search that has been laid out, but is not yet in the record.
pub(super) struct Draft {
    line: Line,
    /// The requirements that the root of a `solve` must meet. They do not guide it.
    checks: Vec<(Comparison, Context)>,
    pub(super) warnings: Vec<String>,
}

impl Worksheet {
    /// Lays a search out. `context` has its settings, and no names yet.
    pub(super) fn draft(
        &mut self,
        search: Search,
        title: String,
        context: Context,
        requirements: &[Requirement],
    ) -> Result<Draft> {
        let names: Vec<&str> = search.unknowns.iter().map(|unknown| &*unknown.name.text).collect();
        self.check_room(names.iter().copied())?;
        let outputs: Vec<_> = names.iter().map(|_| self.new_slot()).collect();
        let bind = |read: &NamesRead<'_>| -> Vec<_> {
            let own = |name: &str| Some(outputs[names.iter().position(|own| *own == name)?]);
            let slot = |&name: &&str| Some((name.to_owned(), own(name).or(self.slot_of(name))?));
            read.0.iter().filter_map(slot).collect()
        };
        let mut read = NamesRead::default();
        read.goal(&search.goal);
        let goal = Context { reads: bind(&read), ..context.clone() };
        let outer = Context { reads: self.bind(&bracket_names(&search)?), ..context };

        let previous: Vec<_> = names.iter().map(|name| self.slot_of(name)).collect();
        let is_root = matches!(search.goal, Goal::Root(_));
        let is_one_bracket = is_root && names.len() == 1 && search.unknowns[0].bracket.is_some();
        let mut warnings = Vec::new();
        let replaced =
            names.iter().map(|name| self.replaced_by(name, &goal, is_one_bracket, &mut warnings));
        let replaced: Vec<_> = replaced.collect();
        let following =
            self.following(replaced.iter().flatten().chain(&outputs).copied().collect());

        let bound =
            requirements.iter().map(|Requirement { comparison, settings, fluid, .. }| {
                let mut read = NamesRead::default();
                read.comparison(comparison);
                (
                    comparison,
                    Context {
                        settings: settings.clone(),
                        fluid: fluid.clone(),
                        reads: bind(&read),
                    },
                )
            });
        let bound =
            bound.filter(|(_, own)| own.slots().any(|slot| following.changed.contains(&slot)));
        let bound = bound.map(|(comparison, own)| (comparison.clone(), own)).collect();
        let (requirements, checks): (Vec<_>, _) =
            if is_root { (Vec::new(), bound) } else { (bound, Vec::new()) };

        let (_, behind_goal) = following.needed_by(goal.slots().collect());
        for (index, unknown) in search.unknowns.iter().enumerate() {
            let mut slots = replaced[index].iter().chain([&outputs[index]]);
            if !slots.any(|slot| behind_goal.contains(slot))
                && read.0.iter().all(|n| goal.slot(n).is_some() || is_constant(n))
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
        let line = Line { title, context: goal, outputs, job: Job::Search(Box::new(searching)) };
        Ok(Draft { line, checks, warnings })
    }

    /// The slots of an unknown's name whose readers are to follow it. Usually they are those of its
    /// present value, so that what was saved from an earlier one stays.
    fn replaced_by(
        &self,
        name: &str,
        goal: &Context,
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

    fn current_names<'a>(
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
        line: &Line,
        changed: &BTreeSet<SlotId>,
        unknowns: &[&str],
    ) -> Option<String> {
        let Job::Assign(own, _) = &line.job else { return None };
        let measure = |slot| match self.cell(slot)?.value.as_ref().ok()? {
            Value::Number(number) => Some([Some(number.value), None]),
            Value::Point(point, _) => Some(Item::PLACE.map(|item| point.get(item).ok())),
        };
        let (name, _) = line.context.reads.iter().find(|(name, slot)| {
            let now = self.slot_of(name).and_then(measure);
            let differs = unknowns.contains(&&**name) || now != measure(*slot);
            name != own && !changed.contains(slot) && now.is_some() && differs
        })?;
        Some(format!(
            "`{own}` was computed before `{name}` got its present value, and still uses the earlier \
             one: to change that, enter its line again"
        ))
    }

    /// Runs a search. If it succeeds, records it, and gives every name that followed its new value.
    pub(super) fn search(&mut self, Draft { line, checks, warnings }: Draft) -> Result<Reply> {
        let Some(searching) = line.searching() else {
            return Err(Error::usage("this is no search"));
        };
        let mut rerun = Rerun::new(self);
        let success = rerun.search(&line, searching)?;
        for (comparison, context) in &checks {
            let mut check = |scope: Scope<'_>| {
                Balance::of(comparison, scope)?.check(comparison, scope.settings)
            };
            rerun.within(context, &mut check).map_err(|error| error.of_line("at the root"))?;
        }
        interrupt::check()?;
        let has_followed = !success.is_held;
        let mut reply = self.report(&line, searching, success, &rerun)?;
        let span = &searching.search.span;
        reply
            .warnings
            .extend(warnings.into_iter().map(|message| Warning { message, span: span.clone() }));
        let cells = rerun.cells;
        self.commit(line, cells, has_followed);
        Ok(reply)
    }

    /// Runs a search and records it, even if it fails.
    pub(super) fn record_search(&mut self, Draft { line, .. }: Draft) {
        let mut rerun = Rerun::new(self);
        let success = line.searching().and_then(|searching| rerun.search(&line, searching).ok());
        let cells = rerun.cells;
        self.commit(line, cells, success.is_some_and(|success| !success.is_held));
    }

    fn commit(&mut self, mut line: Line, mut cells: BTreeMap<SlotId, Cell>, has_followed: bool) {
        // A search that has a root with its names following does not rely on holding them.
        if let Job::Search(searching) = &mut line.job {
            searching.may_hold &= !has_followed;
        }
        let unknowns = line.searching().into_iter().flat_map(|own| &own.search.unknowns);
        let names: Vec<_> = unknowns.map(|unknown| unknown.name.text.clone()).collect();
        let own = line.outputs.iter().filter_map(|slot| cells.remove(slot));
        let outputs = names.iter().map(|name| Some(&**name)).zip(own).collect();
        cells.into_iter().for_each(|(slot, cell)| self.replace(slot, cell));
        self.push(line, outputs);
    }

    fn report(
        &self,
        line: &Line,
        searching: &Searching,
        success: Success,
        rerun: &Rerun<'_>,
    ) -> Result<Reply> {
        let Success { objective, limits, is_held, mut warnings } = success;
        let Search { goal, unknowns, span } = &searching.search;
        let mut numbers = Vec::new();
        for (unknown, &slot) in unknowns.iter().zip(&line.outputs) {
            let (name, is_converted) = (Some(unknown.name.text.clone()), unknown.target.is_some());
            numbers.extend(
                rerun.cell(slot).and_then(Cell::number).map(|n| n.to_number(name, is_converted)),
            );
        }
        if let (Goal::Optimum(goal), Some(mut value)) = (goal, objective) {
            if let Some(target) = &goal.target {
                let mut convert =
                    |scope: Scope<'_>| scope.converted(value.clone(), target, &mut warnings);
                value = rerun.within(&line.context, &mut convert)?;
            }
            numbers.push(value.to_number(Some(goal.value.text.clone()), goal.target.is_some()));
        }

        let mut followed = Vec::new();
        let own: BTreeSet<_> = line.replaced().collect();
        for (slot, cell) in rerun.cells.iter().filter(|(slot, _)| !is_held && !own.contains(slot)) {
            let Some(name) = self.current_names([slot].into_iter()).next() else { continue };
            let is_new = |warning: &&String| {
                self.cell(*slot).is_none_or(|old| !old.warnings.contains(warning))
            };
            let messages =
                cell.warnings.iter().filter(is_new).map(|warning| format!("`{name}`: {warning}"));
            let failure = cell
                .value
                .as_ref()
                .err()
                .map(|error| format!("`{name}` has no value now: {error}"));
            warnings.extend(
                messages.chain(failure).map(|message| Warning { message, span: span.clone() }),
            );
            followed.push(name.to_owned());
        }
        Ok(Reply { answer: Answer::Found(Found { numbers, limits, followed }), warnings })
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
                others.find(|&name| *name != unknown.name.text && read.0.contains(&**name))
            {
                return Err(ValueError::UnknownInBracket(other.clone())).at(&end.span);
            }
            all.0.extend(read.0);
        }
    }
    Ok(all)
}
