//! Running a search that has been laid out, and what it leaves behind.

use std::collections::{BTreeMap, BTreeSet};

use super::draft::Draft;
use super::line::{Action, KeptLine, Searching, SlotId};
use super::record::{Content, Worksheet};
use super::requirement::Balance;
use super::rerun::Rerun;
use super::stepping::outcome;
use super::trial::Success;
use crate::answer::{Answer, Found, Reply, Run, Spread};
use crate::error::{Error, Result};
use crate::eval::{Quantity, Scope, Value};
use crate::syntax::Warning;
use crate::syntax::tree::{Goal, Search};

impl Worksheet {
    /// Runs a search. If it succeeds, records it, and gives every name that followed its new value.
    pub(super) fn search(&mut self, Draft { mut line, checks, warnings }: Draft) -> Result<Reply> {
        let mut rerun = Rerun::new(self);
        let (success, objective) = rerun.search_with_error_bars(&mut line)?;
        for (comparison, binding) in &checks {
            let mut check = |scope: Scope<'_>| {
                Balance::of(comparison, scope)?.check(comparison, scope.settings)
            };
            rerun.within(binding, &mut check).map_err(|error| error.of_line("at the root"))?;
        }
        let searching = searching_of(&line)?;
        let mut reply = self.report(&line, searching, (success, objective), &rerun)?;
        reply.warnings.extend(Warning::each(warnings, &searching.search.span));
        let contents = rerun.contents;
        self.commit(line, contents);
        Ok(reply)
    }

    /// Runs a search and records it, even if it fails. Only a limit or Ctrl-C is an error.
    pub(super) fn record_search(&mut self, Draft { mut line, .. }: Draft) -> Result<()> {
        let mut rerun = Rerun::new(self);
        let _ = rerun.search_with_error_bars(&mut line);
        let Rerun { contents, stop, .. } = rerun;
        stop.map_or(Ok(()), Err)?;
        self.commit(line, contents);
        Ok(())
    }

    fn commit(&mut self, line: KeptLine, mut contents: BTreeMap<SlotId, Content>) {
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
        (success, spread): (Success, Spread),
        rerun: &Rerun<'_>,
    ) -> Result<Reply> {
        let Success { objective, limits, is_held, mut warnings } = success;
        let Search { goal, unknowns, span } = &searching.search;
        let mut numbers = Vec::new();
        for (unknown, &slot) in unknowns.iter().zip(&line.outputs) {
            let (name, is_converted) = (Some(unknown.name.text.clone()), unknown.target.is_some());
            let Some(content) = rerun.content(slot) else { continue };
            numbers.extend(content.to_number(name, is_converted));
            warnings
                .extend(Warning::each(content.doubt(&format!("`{}`", unknown.name.text)), span));
        }
        if let (Goal::Optimum(goal), Some(mut value)) = (goal, objective) {
            if let Some(target) = &goal.target {
                let mut convert =
                    |scope: Scope<'_>| scope.converted(value.clone(), target, &mut warnings);
                value = rerun.within(&line.binding, &mut convert)?;
            }
            let content = Content::new(Value::Number(value), spread);
            numbers.extend(content.to_number(Some(goal.value.text.clone()), goal.target.is_some()));
            warnings.extend(Warning::each(content.doubt("the optimum"), span));
        }

        let mut followed = Vec::new();
        let own: BTreeSet<_> = line.replaced().collect();
        for (slot, content) in
            rerun.contents.iter().filter(|(slot, _)| !is_held && !own.contains(slot))
        {
            let Some(name) = self.current_names([slot].into_iter()).next() else { continue };
            let all = |own: &Content| {
                own.warnings.iter().cloned().chain(own.doubt("it")).collect::<Vec<_>>()
            };
            let old = self.content(*slot).map(all).unwrap_or_default();
            let messages = all(content).into_iter().filter(|warning| !old.contains(warning));
            let messages = messages.map(|warning| format!("`{name}`: {warning}"));
            let failure = content
                .value
                .as_ref()
                .err()
                .map(|error| format!("`{name}` has no value now: {error}"));
            warnings.extend(Warning::each(messages.chain(failure), span));
            followed.push(name.to_owned());
        }
        warnings.dedup();
        Ok(Reply { answer: Answer::Found(Found { numbers, limits, followed }), warnings })
    }
}

fn searching_of(line: &KeptLine) -> Result<&Searching> {
    line.searching().ok_or_else(|| Error::usage("this is no search"))
}

impl Rerun<'_> {
    /// Runs a search, and again for each step along an error bar. With what it has found comes the
    /// spread of its objective.
    fn search_with_error_bars(&mut self, line: &mut KeptLine) -> Result<(Success, Spread)> {
        let success = self.search(line, searching_of(line)?)?;
        // A search that has a root with its names following does not rely on holding them.
        if let Action::Search(searching) = &mut line.action {
            searching.may_hold &= success.is_held;
        }
        let searching = searching_of(line)?;
        let lines: Vec<_> = searching.followers.iter().map(|own| &**own).chain([&*line]).collect();
        let written = lines.iter().flat_map(|own| own.written()).filter(|_| !success.is_held);
        let stepping = self.sheet.stepping_of(&lines, written.collect(), &[]);
        let stepping = stepping.inspect_err(|error| self.stop = Some(error.clone()))?;
        let mut objectives = Vec::new();
        self.spread(&stepping, &mut |rerun| {
            let objective = rerun.search(line, searching).map(|own| own.objective);
            let objective = objective.map(|own| Value::Number(own.unwrap_or(Quantity::plain(0.0))));
            objectives.push(Run::new(outcome(objective, success.objective.as_ref()), Vec::new()));
        });
        self.stop.clone().map_or(Ok(()), Err)?;
        Ok((success, stepping.steps.spread(objectives)))
    }
}
