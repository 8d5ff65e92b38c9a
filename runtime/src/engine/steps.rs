//! Counts the work of searches under the feature `count-steps`, so that tests can tell linear time
//! from quadratic without a clock. Without the feature, all of this compiles to nothing.
//!
//! A step is a symbol that an automaton reads, a byte that a scan passes, or an instruction of the
//! backtracker. Every loop over the haystack counts, to within a constant factor.

#[cfg(feature = "count-steps")]
use core::cell::Cell;

#[cfg(feature = "count-steps")]
std::thread_local! {
    /// The steps that this thread may still take. Leaked, so that a [`Tally`] needs no lifetime.
    static LEFT: &'static Cell<u64> = std::boxed::Box::leak(Cell::new(u64::MAX).into());
}

/// The counter of a loop that is a `const fn`, and so cannot reach the thread's by itself.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Tally(#[cfg(feature = "count-steps")] Option<&'static Cell<u64>>);

#[cfg(feature = "count-steps")]
impl Tally {
    /// For a search that may run during the build.
    pub const NONE: Self = Self(None);

    pub fn current() -> Self {
        Self(Some(LEFT.with(|left| *left)))
    }

    pub const fn count(self, steps: usize) {
        if let Some(left) = self.0 {
            left.replace(left.get().saturating_sub(steps as u64));
            assert!(left.get() > 0, "`steps::measure` stops this search at its limit");
        }
    }
}

#[cfg(not(feature = "count-steps"))]
impl Tally {
    pub const NONE: Self = Self();

    #[inline(always)]
    pub fn current() -> Self {
        Self()
    }

    #[inline(always)]
    pub const fn count(self, _steps: usize) {}
}

#[inline(always)]
pub(in crate::engine) fn count(steps: usize) {
    Tally::current().count(steps);
}

/// The steps that `searches` takes, or nothing if they reach `limit`. It is then stopped by a panic,
/// so that a quadratic search need not be waited for.
#[cfg(feature = "count-steps")]
pub fn measure(limit: u64, searches: impl FnOnce()) -> Option<u64> {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    LEFT.with(|left| left.set(limit));
    let outcome = catch_unwind(AssertUnwindSafe(searches));
    match (outcome, LEFT.with(|left| left.replace(u64::MAX))) {
        (_, 0) => None,
        (Ok(()), left) => Some(limit - left),
        (Err(panic), _) => resume_unwind(panic),
    }
}
