//! Which lines must run again when some slots get other values.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::line::{KeptLine, SlotId};
use super::record::{LineId, Worksheet};

/// Lines to run, in their order.
pub(crate) struct Schedule(pub(super) Vec<Arc<KeptLine>>);

/// What follows from the slots that are given.
pub(super) struct Following<'a> {
    sheet: &'a Worksheet,
    given: BTreeSet<SlotId>,
    lines: BTreeSet<LineId>,
    /// The given slots, and those that the lines change.
    pub(super) changed: BTreeSet<SlotId>,
}

impl Worksheet {
    pub(super) fn following(&self, given: BTreeSet<SlotId>) -> Following<'_> {
        let (mut lines, mut changed) = (BTreeSet::new(), given.clone());
        let mut waiting: Vec<_> = given.iter().copied().collect();
        while let Some(id) = waiting.pop() {
            let Some(slot) = self.slots.get(&id) else { continue };
            // A search starts as the script would have it, so the slots that it replaces get their
            // own values again.
            let own = slot.line.iter().filter(|_| !given.contains(&id));
            for line_id in slot.readers.iter().chain(&slot.searches).chain(own) {
                let line = &self.lines[line_id];
                if !line.outputs.iter().all(|slot| given.contains(slot)) && lines.insert(*line_id) {
                    waiting.extend(line.written().filter(|&slot| changed.insert(slot)));
                }
            }
        }
        Following { sheet: self, given, lines, changed }
    }

    /// All the lines and slots that these slots depend on.
    pub(super) fn behind(&self, slots: Vec<SlotId>) -> (Vec<Arc<KeptLine>>, BTreeSet<SlotId>) {
        let nothing = self.following(BTreeSet::new());
        let (lines, slots) = nothing.behind(slots, &|_| true);
        (nothing.among(lines.iter()), slots)
    }

    /// The lines that the `wanted` slots need once the `given` ones change. With them come all the
    /// slots that the wanted ones depend on, be they given, changed or neither. If the settings
    /// change too, it `runs_all` that they need.
    pub(crate) fn schedule(
        &self,
        given: &[SlotId],
        wanted: &[SlotId],
        runs_all: bool,
    ) -> (Schedule, BTreeSet<SlotId>) {
        let following = self.following(given.iter().copied().collect());
        let (lines, slots) = following.behind(wanted.to_vec(), &|_| true);
        (
            Schedule(
                following.among(lines.iter().filter(|id| runs_all || following.lines.contains(id))),
            ),
            slots,
        )
    }
}

impl Following<'_> {
    pub(super) fn all(&self) -> Vec<Arc<KeptLine>> {
        self.among(self.lines.iter())
    }

    /// Those of the lines that these slots need, and every slot that those lines read or fill.
    pub(super) fn needed_by(&self, wanted: Vec<SlotId>) -> (Vec<Arc<KeptLine>>, BTreeSet<SlotId>) {
        let (lines, slots) = self.behind(wanted, &|line| self.lines.contains(line));
        (self.among(lines.iter()), slots)
    }

    fn among<'a>(&self, lines: impl Iterator<Item = &'a LineId>) -> Vec<Arc<KeptLine>> {
        lines.map(|id| self.sheet.lines[id].clone()).collect()
    }

    /// Goes back from some slots, through the lines that `enters` allows.
    fn behind(
        &self,
        mut waiting: Vec<SlotId>,
        enters: &dyn Fn(&LineId) -> bool,
    ) -> (BTreeSet<LineId>, BTreeSet<SlotId>) {
        let (mut lines, mut slots) = (BTreeSet::new(), BTreeSet::new());
        while let Some(id) = waiting.pop() {
            let is_new = slots.insert(id) && !self.given.contains(&id);
            let Some(slot) = self.sheet.slots.get(&id).filter(|_| is_new) else { continue };
            for line in slot.line.iter().chain(&slot.searches).filter(|line| enters(line)) {
                if lines.insert(*line) {
                    let line = &self.sheet.lines[line];
                    // A search keeps its warnings with its unknowns.
                    waiting.extend(line.inputs().chain(line.outputs.iter().copied()));
                }
            }
        }
        (lines, slots)
    }
}
