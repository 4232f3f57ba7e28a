//! How often this thread has left the fast paths, and at what cost. The answers do not show it, so
//! tests look here.

use std::cell::Cell;

thread_local! {
    /// Queries that went to the general solver.
    pub static GENERAL_SOLVES: Cell<u64> = const { Cell::new(0) };
    /// Points of a batch that were solved one by one.
    pub static SINGLE_SOLVES: Cell<u64> = const { Cell::new(0) };
    /// Evaluations of a model's equation by the general solver, and for the fits that are built.
    pub static EVALUATIONS: Cell<u64> = const { Cell::new(0) };
}

/// The solver counts one for each point that it asks for. A model that takes more adds the rest.
#[inline]
pub(crate) fn count_evaluations(more: u64) {
    EVALUATIONS.with(|count| count.update(|count| count + more));
}
