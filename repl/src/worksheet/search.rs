//! Running a search that has been laid out, and what it leaves behind.

use std::collections::{BTreeMap, BTreeSet};

use super::draft::Draft;
use super::line::{Action, KeptLine, Searching, SlotId};
use super::record::{Content, Worksheet};
use super::requirement::Balance;
use super::rerun::Rerun;
use super::trial::Success;
use crate::answer::{Answer, Found, Reply};
use crate::error::{Error, Result};
use crate::eval::Scope;
use crate::syntax::Warning;
use crate::syntax::tree::{Goal, Search};

impl Worksheet {
    /// Runs a search. If it succeeds, records it, and gives every name that followed its new value.
    pub(super) fn search(&mut self, Draft { line, checks, warnings }: Draft) -> Result<Reply> {
        let Some(searching) = line.searching() else {
            return Err(Error::usage("this is no search"));
        };
        let mut rerun = Rerun::new(self);
        let success = rerun.search(&line, searching)?;
        for (comparison, binding) in &checks {
            let mut check = |scope: Scope<'_>| {
                Balance::of(comparison, scope)?.check(comparison, scope.settings)
            };
            rerun.within(binding, &mut check).map_err(|error| error.of_line("at the root"))?;
        }
        let has_followed = !success.is_held;
        let mut reply = self.report(&line, searching, success, &rerun)?;
        let span = &searching.search.span;
        reply
            .warnings
            .extend(warnings.into_iter().map(|message| Warning { message, span: span.clone() }));
        let contents = rerun.contents;
        self.commit(line, contents, has_followed);
        Ok(reply)
    }

    /// Runs a search and records it, even if it fails. Only a limit or Ctrl-C is an error.
    pub(super) fn record_search(&mut self, Draft { line, .. }: Draft) -> Result<()> {
        let mut rerun = Rerun::new(self);
        let success = line.searching().and_then(|searching| rerun.search(&line, searching).ok());
        let Rerun { contents, stop, .. } = rerun;
        stop.map_or(Ok(()), Err)?;
        self.commit(line, contents, success.is_some_and(|success| !success.is_held));
        Ok(())
    }

    fn commit(
        &mut self,
        mut line: KeptLine,
        mut contents: BTreeMap<SlotId, Content>,
        has_followed: bool,
    ) {
        // A search that has a root with its names following does not rely on holding them.
        if let Action::Search(searching) = &mut line.action {
            searching.may_hold &= !has_followed;
        }
        let unknowns = line.searching().into_iter().flat_map(|own| &own.search.unknowns);
        let names: Vec<_> = unknowns.map(|unknown| unknown.name.text.clone()).collect();
        let own = line.outputs.iter().filter_map(|slot| contents.remove(slot));
        let outputs = names.iter().map(|name| Some(&**name)).zip(own).collect();
        contents.into_iter().for_each(|(slot, content)| self.replace(slot, content));
        self.push(line, outputs);
    }

    fn report(
        &self,
        line: &KeptLine,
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
                rerun
                    .content(slot)
                    .and_then(Content::number)
                    .map(|n| n.to_number(name, is_converted)),
            );
        }
        if let (Goal::Optimum(goal), Some(mut value)) = (goal, objective) {
            if let Some(target) = &goal.target {
                let mut convert =
                    |scope: Scope<'_>| scope.converted(value.clone(), target, &mut warnings);
                value = rerun.within(&line.binding, &mut convert)?;
            }
            numbers.push(value.to_number(Some(goal.value.text.clone()), goal.target.is_some()));
        }

        let mut followed = Vec::new();
        let own: BTreeSet<_> = line.replaced().collect();
        for (slot, content) in
            rerun.contents.iter().filter(|(slot, _)| !is_held && !own.contains(slot))
        {
            let Some(name) = self.current_names([slot].into_iter()).next() else { continue };
            let is_new = |warning: &&String| {
                self.content(*slot).is_none_or(|old| !old.warnings.contains(warning))
            };
            let messages = content
                .warnings
                .iter()
                .filter(is_new)
                .map(|warning| format!("`{name}`: {warning}"));
            let failure = content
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
