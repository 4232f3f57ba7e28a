//! Running lines again. The new values lie over the record's, which stay as they are.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::plan::Plan;
use super::record::{Cell, Context, Job, Line, SlotId, Worksheet};
use super::requirement::Balance;
use crate::error::{Error, Result};
use crate::eval::{Names, Quantity, Scope, Value};

pub(crate) struct Rerun<'a> {
    sheet: &'a Worksheet,
    pub(super) cells: BTreeMap<SlotId, Cell>,
    /// The slots whose values are given, so that their own lines are passed over.
    pub(super) given: BTreeSet<SlotId>,
    /// How many points have been tried, and how many searches are running.
    pub(super) trials: usize,
    pub(super) depth: usize,
}

/// The names of one line.
struct Bound<'a> {
    rerun: &'a Rerun<'a>,
    context: &'a Context,
}

impl Names for Bound<'_> {
    fn find(&self, name: &str) -> Option<&Value> {
        self.rerun.cell(self.context.slot(name)?)?.value.as_ref().ok()
    }

    fn latest(&self) -> Vec<&str> {
        self.rerun.sheet.latest()
    }
}

impl<'a> Rerun<'a> {
    pub(crate) fn new(sheet: &'a Worksheet) -> Self {
        Self { sheet, cells: BTreeMap::new(), given: BTreeSet::new(), trials: 0, depth: 0 }
    }

    pub(crate) fn cell(&self, slot: SlotId) -> Option<&Cell> {
        self.cells.get(&slot).or_else(|| self.sheet.cell(slot))
    }

    pub(crate) fn give(&mut self, slot: SlotId, value: Result<Quantity>) {
        self.given.insert(slot);
        self.cells.insert(slot, value.map(Value::Number).into());
    }

    /// A line that fails leaves its error in its slots, and so in those of all that follows from it.
    pub(crate) fn run(&mut self, plan: &Plan) {
        self.run_lines(&plan.0);
    }

    pub(super) fn run_lines(&mut self, lines: &[Arc<Line>]) {
        for line in lines {
            if !line.outputs.iter().all(|slot| self.given.contains(slot)) {
                self.run_line(line);
            }
        }
    }

    pub(super) fn run_line(&mut self, line: &Line) {
        let titled = |error: Error| error.of_line(&line.title);
        let cell = match &line.job {
            Job::Search(searching) => return drop(self.search(line, searching)),
            Job::Assign(name, body) => self.within(&line.context, &mut |scope| {
                let (reply, value) = scope.answer(body, Some(name)).map_err(titled)?;
                let value = value.ok_or_else(|| scope.unknown_name(name));
                Ok(Cell { value, warnings: reply.all_warnings() })
            }),
            Job::Require(comparison) => self.within(&line.context, &mut |scope| {
                let balance = Balance::of(comparison, scope).map_err(titled)?;
                balance.check(comparison, scope.settings).map_err(titled)?;
                let warnings = balance.warnings.into_iter().map(|w| w.message).collect();
                Ok(Cell { value: Ok(Value::Number(Quantity::plain(1.0))), warnings })
            }),
        };
        self.cells.insert(line.outputs[0], cell.unwrap_or_else(|error| Err(error).into()));
    }

    /// Fails with the error of the first of these slots that has one.
    pub(super) fn check(&self, mut slots: impl Iterator<Item = SlotId>) -> Result<()> {
        let error = slots.find_map(|slot| self.cell(slot)?.value.as_ref().err());
        error.map_or(Ok(()), |error| Err(error.clone()))
    }

    /// Evaluates something with the present values of the slots that its names had.
    pub(super) fn within<T>(
        &self,
        context: &Context,
        evaluate: &mut dyn FnMut(Scope<'_>) -> Result<T>,
    ) -> Result<T> {
        self.check(context.slots())?;
        let names = &Bound { rerun: self, context };
        evaluate(Scope { names, settings: &context.settings, fluid: context.fluid.as_ref() })
    }
}
