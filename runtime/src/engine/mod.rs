//! The table format, and the loops that run it. Internal: any release may change it.
//!
//! Each table is a struct of borrowed slices, defined beside its loop. Numbers wider than a byte
//! are little-endian. No loop trusts a table: a malformed one may give a wrong answer, but every
//! read is checked, so building one needs no `unsafe`.
//!
//! The layers, from the bottom: `vector` has the back ends, `prefilter` the scans, `alphabet` the
//! classes, `automata` the tables and their loops, `search` the ways in which they combine, and
//! `set` the searches with many patterns. `budget` is the rule by which one hands over to another.
//!
//! A table names its loop by a pointer, which a `const fn` chooses, so a program links only the
//! loops of its own patterns. On small targets the searches are inlined, so that on a known pattern
//! they fold away and leave a direct call to the loop. A debug build forces only short functions
//! inline: it would share no stack slot among the others, and take far longer to compile.

mod alphabet;
mod automata;
mod budget;
mod cells;
mod job;
mod prefilter;
mod program;
mod search;
mod set;
pub mod steps;
pub mod utf8;
mod vector;

pub use alphabet::{Alphabet, ClassSets, Index, Layer, Unit, Wide};
pub use automata::backtrack::{Backtracker, Doubt, Instruction, Machine, Opcode, Save};
pub use automata::dfa::{Accelerators, Behind, Context, DEAD, Dfa, FINAL, Fixed, Paired, Shuffled};
pub use automata::glushkov::{Glushkov, Row};
pub use automata::nfa::{Capacity, Nfa, Op, State};
pub use automata::tagged::Tagged;
use budget::{Budget, Packed};
pub use budget::{Outcome, cost};
pub use cells::UNSET;
use job::Goal;
pub use job::{Job, Span};
pub use prefilter::{Bloom, Bucket, Confirm, Masked, Prefilter, Test};
pub use program::{Engine, Facts, Program};
pub use search::*;
pub use set::*;
use vector::Padded;
pub use vector::sieve::{MAX_OFFSET, Stops};
pub use vector::{ByteSet, Ranges};

/// Whether [`Automaton::Backtracker`] can run.
pub const HAS_HEAP: bool = cfg!(feature = "alloc");

/// Marks the path that calls it as unlikely.
#[cold]
#[inline]
const fn cold_path() {}

/// Lets `task` work on a copy. Once the address of a value is passed to a function, the optimizer
/// keeps all that it is part of in memory, and forgets which of that is constant.
#[cfg_attr(not(debug_assertions), inline(always))]
fn lend<T: Copy, R>(value: &mut T, task: impl FnOnce(&mut T) -> R) -> R {
    let mut copy = *value;
    let result = task(&mut copy);
    *value = copy;
    result
}

/// Defines what depends on whether the target is small, so that the condition stands once.
macro_rules! small_targets {
    ($condition:meta, $dollar:tt) => {
        /// Whether this target gets compact tables, and no shortcuts or vector code.
        pub const COMPACT: bool = cfg!($condition);

        #[cfg($condition)]
        small_targets!(@tell small, $dollar);
        #[cfg(not($condition))]
        small_targets!(@tell large, $dollar);
    };
    (@tell $kind:ident, $d:tt) => {
        /// Calls a procedural macro with the kind of target first, which it cannot see from the host.
        #[doc(hidden)]
        #[macro_export]
        macro_rules! with_target {
            ([$d($d path:tt)*] $d($d input:tt)*) => { $d($d path)*!($kind $d($d input)*) };
        }
    };
}
small_targets!(
    any(target_os = "none", target_os = "espidf", all(target_family = "wasm", not(target_feature = "simd128")), target_pointer_width = "16"),
    $
);
