//! The table format, and the loops that run it. Internal: any release may change it.
//!
//! Each table is a struct of borrowed slices, defined beside its loop. Numbers wider than a byte
//! are little-endian. No loop trusts a table: a malformed one may give a wrong answer, but every
//! read is checked, so building one needs no `unsafe`.
//!
//! Methods that only choose between loops are `#[inline(always)]`. On a baked pattern the choice
//! folds away, and the program links just the loops and tables that it calls. The entry
//! points are spared this in debug builds, where nothing would fold and each call would be a copy.

mod automata;
mod cells;
mod prefilter;
mod program;
mod search;
pub mod utf8;
mod vector;

pub use automata::alphabet::Alphabet;
pub use automata::dfa::{Accelerators, Behind, Context, DEAD, Dfa, FINAL, Fixed, Paired, Shuffled};
pub use automata::glushkov::{Glushkov, Row};
pub use automata::nfa::{Backtracker, Capacity, Nfa, Op, Run, State};
pub use automata::tagged::{Tagged, Trace, TraceStep};
pub use automata::wide::{Layer, Unit, Wide};
pub use cells::UNSET;
pub use prefilter::{Bloom, Bucket, Masked, Prefilter, Repeat};
pub use program::{Engine, Facts, Groups, Program};
pub use search::*;
pub use vector::ByteSet;

/// Marks the path that calls it as unlikely.
#[cold]
#[inline]
const fn cold_path() {}

/// Defines what depends on whether the target is small, so that the condition stands once.
macro_rules! small_targets {
    ($condition:meta, $dollar:tt) => {
        /// Whether this target gets compact tables, and no shortcuts or vector code.
        pub const COMPACT: bool = cfg!($condition);

        /// Keeps the tokens meant for this target, before the compiler spends time on the rest.
        #[cfg($condition)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! by_target {
                    (compact $dollar compact:tt fast $dollar fast:tt) => { $dollar compact };
                }

        /// Keeps the tokens meant for this target, before the compiler spends time on the rest.
        #[cfg(not($condition))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! by_target {
                    (compact $dollar compact:tt fast $dollar fast:tt) => { $dollar fast };
                }
    };
}
small_targets!(
    any(target_os = "none", target_os = "espidf", target_family = "wasm", target_pointer_width = "16"),
    $
);
