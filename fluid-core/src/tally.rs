//! How often this thread has left the fast paths. The answers do not show it, so tests look here.

use std::cell::Cell;

thread_local! {
    /// Queries that went to the general solver.
    pub static GENERAL_SOLVES: Cell<u64> = const { Cell::new(0) };
    /// Points of a batch that were solved one by one.
    pub static SINGLE_SOLVES: Cell<u64> = const { Cell::new(0) };
}
