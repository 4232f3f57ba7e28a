//! A line as the worksheet keeps it.

use std::sync::Arc;

use fluid_core::Fluid;

use crate::settings::Settings;
use crate::syntax::tree::{Body, Comparison, ErrorBar, Search};

/// The place of one value that a name has had.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SlotId(pub(super) u64);

/// What a tree was read in: the settings, and the slot that each of its names then had.
#[derive(Clone)]
pub(super) struct Binding {
    pub(super) settings: Settings,
    pub(super) fluid: Option<Arc<dyn Fluid>>,
    /// In the order of the names.
    pub(super) reads: Vec<(String, SlotId)>,
    /// Those that are typed in it.
    pub(super) error_bars: Vec<Arc<ErrorBar>>,
}

impl Binding {
    pub(super) fn slot(&self, name: &str) -> Option<SlotId> {
        let index = self.reads.binary_search_by(|(known, _)| (**known).cmp(name)).ok()?;
        Some(self.reads[index].1)
    }

    pub(super) fn slots(&self) -> impl Iterator<Item = SlotId> {
        self.reads.iter().map(|&(_, slot)| slot)
    }
}

pub(super) struct KeptLine {
    /// What a message calls it: its name, or its number in a script.
    pub(super) title: String,
    pub(super) binding: Binding,
    /// The slot of its name, or of each unknown.
    pub(super) outputs: Vec<SlotId>,
    pub(super) action: Action,
}

pub(super) enum Action {
    Assign(String, Body),
    Require(Comparison),
    Search(Box<Searching>),
}

/// A search, with all that it runs again.
pub(super) struct Searching {
    pub(super) search: Search,
    /// For each unknown, the earlier slots of its name whose readers follow it.
    pub(super) replaced: Vec<Vec<SlotId>>,
    /// For each unknown, the slot that its name had last.
    pub(super) previous: Vec<Option<SlotId>>,
    /// Of the brackets, in which an unknown's name means its earlier value.
    pub(super) outer: Binding,
    /// Those that depend on an unknown.
    pub(super) requirements: Vec<(Comparison, Binding)>,
    /// The lines that follow from the unknowns.
    pub(super) followers: Vec<Arc<KeptLine>>,
    /// Those of them that each trial needs.
    pub(super) needed: Vec<Arc<KeptLine>>,
    /// The slots that a trial reads and does not change.
    pub(super) fixed: Vec<SlotId>,
    /// Whether it may hold the names in between, if there is no root otherwise.
    pub(super) may_hold: bool,
    /// The slots from which it may start.
    pub(super) starts: Vec<SlotId>,
}

impl KeptLine {
    pub(super) fn searching(&self) -> Option<&Searching> {
        if let Action::Search(searching) = &self.action { Some(searching) } else { None }
    }

    /// The slots that its result depends on.
    pub(super) fn inputs(&self) -> impl Iterator<Item = SlotId> {
        let of_search = self.searching().into_iter().flat_map(|search| {
            let required = search.requirements.iter().flat_map(|(_, binding)| binding.slots());
            search.outer.slots().chain(required).chain(search.starts.iter().copied())
        });
        self.binding.slots().chain(of_search).filter(|slot| !self.outputs.contains(slot))
    }

    /// Those that are typed in it, or in a requirement that bounds it.
    pub(super) fn error_bars(&self) -> impl Iterator<Item = Arc<ErrorBar>> {
        let required = self.searching().into_iter().flat_map(|search| &search.requirements);
        let bindings = required.map(|(_, binding)| binding).chain([&self.binding]);
        bindings.flat_map(|binding| binding.error_bars.iter().cloned())
    }

    /// Every slot that it gives a value.
    pub(super) fn written(&self) -> impl Iterator<Item = SlotId> {
        self.outputs.iter().copied().chain(self.replaced())
    }

    /// The earlier slots that it gives another value.
    pub(super) fn replaced(&self) -> impl Iterator<Item = SlotId> {
        self.searching().into_iter().flat_map(|search| search.replaced.iter().flatten().copied())
    }

    /// The slots of the lines that it runs.
    pub(super) fn held(&self) -> Vec<SlotId> {
        let followers = self.searching().into_iter().flat_map(|search| &search.followers);
        followers.flat_map(|line| line.outputs.iter().copied()).collect()
    }
}
