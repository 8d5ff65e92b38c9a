//! The table format, and the loops that run it. Internal: any release may change it.
//!
//! Each table is a struct of borrowed slices, defined beside its loop. Numbers wider than a byte
//! are little-endian. No loop trusts a table: a malformed one may give a wrong answer, but every
//! read is checked, so building one needs no `unsafe`.
//!
//! Methods that only choose between loops are `#[inline(always)]`. On a baked pattern the choice
//! folds away, and the program links just the loops and tables that it calls. The entry
//! points are spared this in debug builds, where nothing would fold and each call would be a copy.

mod alphabet;
mod cells;
mod dfa;
mod glushkov;
mod nfa;
mod program;
mod scan;
mod search;
mod set;
mod simd;
mod stream;
mod tagged;
pub mod utf8;

pub use alphabet::{Alphabet, Layer, Unit, Wide};
pub use cells::UNSET;
pub use dfa::{Behind, Context, DEAD, Dfa, FINAL, Skips};
pub use glushkov::{Glushkov, Row};
pub use nfa::{Nfa, Op, Probe, Room, Run, State};
pub use program::{Engine, Facts, Groups, Program};
pub use scan::{Bucket, ByteSet, Fixed, Hashed, Masked, Paired, Repeat, Scanner, Shuffled};
pub use search::{
    Anchored, Candidates, Decider, Finder, Lead, Literal, Quick, Retry, Shortcut, Start, Sweep,
    Tester,
};
pub use set::{Labelled, SetProgram, SetTable};
pub use stream::{Refusal, Streamer};
pub use tagged::{Tagged, Trail, Waypoint};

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
