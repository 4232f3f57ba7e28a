//! Error bars: running lines again for each step along each error bar that they depend on.
//!
//! A slot keeps its value's outcomes, and a later line starts from those. So no earlier line is run
//! again, and time grows with lines times error bars.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::line::{Action, Binding, KeptLine, SlotId};
use super::record::{Content, Worksheet};
use super::rerun::Rerun;
use super::schedule::Schedule;
use crate::answer::{Budget, Number, Outcome, Run, Spread, Step, Steps};
use crate::error::{ErrorBarError, Result};
use crate::eval::{Probe, Quantity, Value};
use crate::order::Sort;
use crate::syntax::tree::{ErrorBar, Goal};
use crate::{interrupt, limits};

/// The steps that some lines need.
pub(crate) struct Stepping {
    pub(super) steps: Steps,
    /// The slots that they read, and that have error bars.
    reads: Vec<SlotId>,
}

impl Worksheet {
    /// For what has these error bars of its own, and reads these slots.
    fn stepping(&self, mut steps: Steps, mut reads: Vec<SlotId>) -> Result<Stepping> {
        reads.retain(|&slot| {
            let Some(own) = self.content(slot).and_then(|own| own.spread.steps()) else {
                return false;
            };
            steps.bars.extend_from_slice(&own.bars);
            steps.is_rough |= own.is_rough;
            true
        });
        steps.bars.order_by_key(|bar| bar.id);
        steps.bars.dedup_by_key(|bar| bar.id);
        // The signs must look random, and be the same in each run of a script.
        for (bar, index) in steps.bars.iter().zip(0..) {
            bar.signs.get_or_init(|| scrambled((self.last_id << 16) + index));
        }
        match steps.bars.len() <= limits::ERROR_BARS {
            true => Ok(Stepping { steps, reads }),
            false => Err(ErrorBarError::TooMany.into()),
        }
    }

    /// For one line.
    pub(super) fn stepping_for(&self, binding: &Binding) -> Result<Stepping> {
        let steps = Steps { bars: binding.error_bars.clone(), is_rough: false };
        self.stepping(steps, binding.slots().collect())
    }

    /// For lines that are run together, while the `replaced` slots get other values. The `wanted`
    /// slots are read afterward.
    pub(super) fn stepping_of(
        &self,
        lines: &[&KeptLine],
        replaced: BTreeSet<SlotId>,
        wanted: &[SlotId],
    ) -> Result<Stepping> {
        let is_optimum = |line: &&KeptLine| {
            line.searching().is_some_and(|own| matches!(own.search.goal, Goal::Optimum(_)))
        };
        let bars: Vec<Arc<ErrorBar>> = lines.iter().flat_map(|line| line.error_bars()).collect();
        let reads: BTreeSet<_> =
            lines.iter().flat_map(|line| line.inputs()).chain(wanted.iter().copied()).collect();
        let steps = Steps { bars, is_rough: lines.iter().any(is_optimum) };
        self.stepping(steps, reads.difference(&replaced).copied().collect())
    }

    /// For a schedule that leads from the `given` slots to the `wanted` ones.
    pub(crate) fn stepping_along(
        &self,
        Schedule(lines): &Schedule,
        given: &[SlotId],
        wanted: &[SlotId],
    ) -> Result<Stepping> {
        let lines: Vec<_> = lines.iter().map(|line| &**line).collect();
        let replaced = lines.iter().flat_map(|line| line.written()).chain(given.iter().copied());
        self.stepping_of(&lines, replaced.collect(), wanted)
    }
}

impl Stepping {
    pub(crate) fn is_empty(&self) -> bool {
        self.steps.bars.is_empty()
    }

    /// Calls `run` for each step, with the slots that are read as that step leaves them.
    pub(super) fn each(
        &self,
        sheet: &Worksheet,
        run: &mut dyn FnMut(&mut Rerun<'_>),
    ) -> Result<()> {
        for step in self.steps.iter() {
            interrupt::check()?;
            let mut rerun = Rerun::new(sheet);
            rerun.probe = Some(Probe { step, regions: Default::default() });
            let after = |&slot: &SlotId| Some((slot, sheet.content(slot)?.after(step)?));
            rerun.contents.extend(self.reads.iter().filter_map(after));
            run(&mut rerun);
            rerun.stop.map_or(Ok(()), Err)?;
        }
        Ok(())
    }
}

impl Rerun<'_> {
    /// Gives each value that `run` has left here its spread, by doing the same for each step.
    pub(crate) fn spread(&mut self, stepping: &Stepping, run: &mut dyn FnMut(&mut Rerun<'_>)) {
        if stepping.is_empty() || self.stop.is_some() {
            return;
        }
        let mut runs: Vec<_> = self.contents.iter().map(|_| Vec::new()).collect();
        let stepped = stepping.each(self.sheet, &mut |rerun| {
            run(rerun);
            for ((&slot, content), runs) in self.contents.iter().zip(&mut runs) {
                let regions = rerun.regions.remove(&slot).unwrap_or_default();
                let after = rerun.content(slot).unwrap_or(content).value.clone();
                runs.push(Run::new(outcome(after, content.number()), regions));
            }
        });
        self.stop = stepped.err();
        for (content, runs) in self.contents.values_mut().zip(runs) {
            if self.stop.is_none() && content.value.is_ok() {
                content.spread = stepping.steps.spread(runs);
            }
        }
    }

    /// The warning about a slot's error bars, which calls a number `what`.
    pub(crate) fn doubt(&self, slot: SlotId, what: &str) -> Option<String> {
        let content = self.content(slot)?;
        match self.sheet.line_of(slot).map(|line| &line.action) {
            Some(Action::Require(comparison)) => content.margin_warning(&comparison.text),
            _ => content.doubt(what),
        }
    }
}

/// A byte of SplitMix64's hash.
fn scrambled(seed: u64) -> u8 {
    let mix = |x: u64, (shift, factor): (u32, u64)| (x ^ (x >> shift)).wrapping_mul(factor);
    let rounds = [(30, 0xbf58_476d_1ce4_e5b9), (27, 0x94d0_49bb_1331_11eb)];
    rounds.into_iter().fold(seed.wrapping_add(0x9e37_79b9_7f4a_7c15), mix).to_be_bytes()[0]
}

/// What a step has made of a value that was this `number` before, if it was one.
pub(super) fn outcome(after: Result<Value>, number: Option<&Quantity>) -> Outcome {
    match after {
        Ok(Value::Number(after)) => Outcome::Change(after.value - number.map_or(0.0, |n| n.value)),
        Ok(Value::Point(point, _)) => Outcome::Point(point),
        Err(error) => Outcome::Refused(error.into()),
    }
}

impl Content {
    pub(super) fn new(value: Value, spread: Spread) -> Self {
        Self { spread, ..Ok(value).into() }
    }

    /// What it is after a step, unless that leaves it as it is.
    fn after(&self, step: Step) -> Option<Self> {
        let value = match (self.spread.after(step)?, self.value.as_ref().ok()?) {
            (Outcome::Change(change), Value::Number(number)) => {
                Ok(Value::Number(number.moved_by(*change)))
            }
            (Outcome::Point(point), Value::Point(_, typed)) => {
                Ok(Value::Point(point.clone(), typed.clone()))
            }
            (Outcome::Refused(error), _) => Err((**error).clone()),
            _ => return None,
        };
        Some(value.into())
    }

    /// That of a number, unless it is exact.
    pub(super) fn budget(&self) -> Option<Budget> {
        self.spread.budget(self.number()?.scale())
    }

    pub(super) fn plus_minus(&self) -> Option<f64> {
        Some(self.budget()?.plus_minus)
    }

    /// The answer that shows it with its error bar, if it is a number.
    pub(crate) fn to_number(&self, name: Option<String>, is_converted: bool) -> Option<Number> {
        let number = self.number()?.to_number(name, is_converted);
        Some(Number { plus_minus: self.plus_minus(), ..number })
    }

    /// The warning about its error bars, which calls a number `what`.
    pub(super) fn doubt(&self, what: &str) -> Option<String> {
        match &self.value {
            Ok(Value::Point(point, _)) => self.spread.point_warning(point, &[]),
            _ => self.spread.number_warning(&self.budget()?, what),
        }
    }

    /// For the margin by which a `requirement` holds.
    pub(super) fn margin_warning(&self, requirement: &str) -> Option<String> {
        (self.plus_minus()? > self.number()?.value)
            .then(|| format!("`{requirement}` holds by less than its error bar"))
    }
}
