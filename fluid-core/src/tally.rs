//! How often this thread has left the fast paths. The answers do not show it, so tests look here.

use std::cell::Cell;

/// The counts since the last look.
#[derive(Clone, Copy, Default)]
pub struct Misses {
    /// Queries that went to the general solver.
    pub general: u64,
    /// Points of a batch that were solved one by one.
    pub singly: u64,
}

thread_local!(static MISSES: Cell<Misses> = const { Cell::new(Misses { general: 0, singly: 0 }) });

/// Gives this thread's counts, and starts them again.
pub fn take_misses() -> Misses {
    MISSES.take()
}

pub(crate) fn count(add: impl FnOnce(&mut Misses)) {
    let mut misses = MISSES.get();
    add(&mut misses);
    MISSES.set(misses);
}
