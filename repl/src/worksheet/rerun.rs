//! Running lines again. The new values lie over the record's, which stay as they are.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::line::{Action, Binding, KeptLine, SlotId};
use super::record::{Content, Worksheet};
use super::requirement::Balance;
use super::schedule::Schedule;
use crate::answer::Region;
use crate::error::{Error, Result};
use crate::eval::{Names, Probe, Quantity, Scope, Value};
use crate::settings::Settings;

pub(crate) struct Rerun<'a> {
    pub(super) sheet: &'a Worksheet,
    pub(super) contents: BTreeMap<SlotId, Content>,
    /// The slots whose values are given, so that their own lines are passed over.
    pub(super) given: BTreeSet<SlotId>,
    /// How many points have been tried, and how many searches are running.
    pub(super) trials: usize,
    pub(super) depth: usize,
    /// Set at Ctrl-C or at a limit. Then nothing more is run, and no value may be used.
    pub(crate) stop: Option<Error>,
    /// In Pa, in place of that of each line's settings.
    pub(crate) atmosphere: Option<f64>,
    /// Set for a step along an error bar. Then each slot keeps the regions that its line has read.
    pub(super) probe: Option<Probe>,
    pub(super) regions: BTreeMap<SlotId, Vec<Region>>,
}

/// The names of one line.
struct Bound<'a> {
    rerun: &'a Rerun<'a>,
    binding: &'a Binding,
}

impl Names for Bound<'_> {
    fn find(&self, name: &str) -> Option<&Value> {
        self.rerun.content(self.binding.slot(name)?)?.value.as_ref().ok()
    }

    fn latest(&self) -> Vec<&str> {
        self.rerun.sheet.latest()
    }
}

impl<'a> Rerun<'a> {
    pub(crate) fn new(sheet: &'a Worksheet) -> Self {
        Self {
            sheet,
            contents: BTreeMap::new(),
            given: BTreeSet::new(),
            trials: 0,
            depth: 0,
            stop: None,
            atmosphere: None,
            probe: None,
            regions: BTreeMap::new(),
        }
    }

    pub(crate) fn content(&self, slot: SlotId) -> Option<&Content> {
        self.contents.get(&slot).or_else(|| self.sheet.content(slot))
    }

    pub(crate) fn give(&mut self, slot: SlotId, value: Result<Quantity>) {
        self.given.insert(slot);
        self.contents.insert(slot, value.map(Value::Number).into());
    }

    /// A line that fails leaves its error in its slots, and so in those of all that follows from it.
    pub(crate) fn run(&mut self, schedule: &Schedule) {
        self.run_lines(&schedule.0);
    }

    pub(super) fn run_lines(&mut self, lines: &[Arc<KeptLine>]) {
        for line in lines {
            if self.stop.is_none() && !line.outputs.iter().all(|slot| self.given.contains(slot)) {
                self.run_line(line);
            }
        }
    }

    pub(super) fn run_line(&mut self, line: &KeptLine) {
        let titled = |error: Error| error.of_line(&line.title);
        let content = match &line.action {
            Action::Search(searching) => return drop(self.search(line, searching)),
            Action::Assign(name, body) => self.within(&line.binding, &mut |scope| {
                let (reply, value) = scope.answer(body, Some(name)).map_err(titled)?;
                let value = value.ok_or_else(|| scope.unknown_name(name));
                Ok(Content { warnings: reply.all_warnings(), ..value.into() })
            }),
            Action::Require(comparison) => self.within(&line.binding, &mut |scope| {
                let balance = Balance::of(comparison, scope).map_err(titled)?;
                if scope.probe.is_none() {
                    balance.check(comparison, scope.settings).map_err(titled)?;
                }
                let margin = Ok(balance.margin_as_value());
                let warnings = balance.warnings.into_iter().map(|w| w.message).collect();
                Ok(Content { warnings, ..margin.into() })
            }),
        };
        self.contents.insert(line.outputs[0], content.unwrap_or_else(|error| Err(error).into()));
        if self.probe.is_some() {
            self.regions.insert(line.outputs[0], self.take_regions());
        }
    }

    /// Those of the states that the last evaluation has read.
    pub(super) fn take_regions(&self) -> Vec<Region> {
        self.probe.as_ref().map(|probe| probe.regions.take()).unwrap_or_default()
    }

    /// Fails with the error of the first of these slots that has one.
    pub(super) fn check(&self, mut slots: impl Iterator<Item = SlotId>) -> Result<()> {
        let error = slots.find_map(|slot| self.content(slot)?.value.as_ref().err());
        self.stop.as_ref().or(error).map_or(Ok(()), |error| Err(error.clone()))
    }

    /// Evaluates something with the present values of the slots that its names had.
    pub(super) fn within<T>(
        &self,
        binding: &Binding,
        evaluate: &mut dyn FnMut(Scope<'_>) -> Result<T>,
    ) -> Result<T> {
        self.take_regions();
        self.check(binding.slots())?;
        let names = &Bound { rerun: self, binding };
        let own = self
            .atmosphere
            .map(|own| Settings { atmosphere: Some(own), ..binding.settings.clone() });
        evaluate(Scope {
            names,
            settings: own.as_ref().unwrap_or(&binding.settings),
            fluid: binding.fluid.as_ref(),
            probe: self.probe.as_ref(),
        })
    }
}
