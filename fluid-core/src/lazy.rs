//! A value that is built when it is first needed.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Like `OnceLock`, but no thread ever waits for another: the child of a `fork` would wait for ever
/// on a thread that it does not have. Threads that race each build the value, so all must build
/// the same.
pub struct Lazy<T> {
    value: OnceLock<T>,
    /// Set by the one thread that may store its value.
    is_claimed: AtomicBool,
}

impl<T> Lazy<T> {
    /// One that is not built yet.
    pub const fn new() -> Self {
        Self { value: OnceLock::new(), is_claimed: AtomicBool::new(false) }
    }

    #[inline(always)]
    pub(crate) fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// The value, which `build` makes if there is none yet.
    #[inline(always)]
    pub fn get_or_build(&self, build: impl FnOnce() -> T) -> &T {
        self.get().unwrap_or_else(|| self.build(build))
    }

    #[cold]
    fn build(&self, build: impl FnOnce() -> T) -> &T {
        let value = build();
        if !self.is_claimed.swap(true, Relaxed) {
            return self.value.get_or_init(|| value);
        }
        // If the winner is storing its value at this very moment, keep ours.
        self.get().unwrap_or_else(|| Box::leak(Box::new(value)))
    }
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self::new()
    }
}
