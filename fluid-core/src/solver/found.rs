//! The states that fit a pair.

use arrayvec::ArrayVec;

use super::checked::Checked;
use super::path::MAX_ROOTS;
use super::tolerance::{Stop, accept, are_twins};
use crate::{Error, Result, State, Variable};

pub(super) struct Found<'a> {
    model: Checked<'a>,
    pub(super) states: ArrayVec<State, MAX_ROOTS>,
}

impl<'a> Found<'a> {
    pub(super) fn new(model: Checked<'a>) -> Self {
        Self { model, states: ArrayVec::new() }
    }

    /// Adds a candidate, if it is [accepted](accept) and is not there yet.
    pub(super) fn offer(
        &mut self,
        candidate: State,
        inputs: [(Variable, f64); 2],
        stop: Stop,
    ) -> Result<()> {
        match accept(self.model, candidate, inputs, stop) {
            Some(state) if !self.states.iter().any(|other| are_twins(other, &state)) => {
                // A model that crosses one value more often than the list holds is not a fluid.
                self.states.try_push(state).map_err(|_| Error::NoConvergence)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.states.is_empty()
    }
}
