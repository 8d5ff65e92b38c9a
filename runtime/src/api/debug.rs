//! Formatting with a closure. `core::fmt::from_fn` is newer than the oldest supported compiler.

use core::fmt::{Debug, Formatter, Result};

/// A value whose `Debug` calls `write`.
pub(super) fn debug_with(write: impl Fn(&mut Formatter<'_>) -> Result) -> impl Debug {
    struct With<F>(F);

    impl<F: Fn(&mut Formatter<'_>) -> Result> Debug for With<F> {
        fn fmt(&self, f: &mut Formatter<'_>) -> Result {
            (self.0)(f)
        }
    }
    With(write)
}
