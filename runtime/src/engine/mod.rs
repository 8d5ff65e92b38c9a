//! The table format, and the loops that run it. Internal: any release may change it.
//!
//! Each table is a struct of borrowed slices, defined beside its loop. Numbers wider than a byte
//! are little-endian. No loop trusts a table: a malformed one may give a wrong answer, but every
//! read is checked, so building one needs no `unsafe`.
//!
//! The layers, from the bottom: `vector` has the back ends, `prefilter` the scans, `automata` the
//! tables and their loops, `search` the ways in which they combine, and `set` the searches with
//! many patterns.
//!
//! A table names its loop by a pointer, which a `const fn` chooses, so a program links only the
//! loops of its own patterns. On small targets the searches are inlined, so that on a known pattern
//! they fold away and leave a direct call to the loop. A debug build forces only short functions
//! inline: it would share no stack slot among the others, and take far longer to compile.

mod automata;
mod cells;
mod prefilter;
mod program;
mod search;
mod set;
pub mod steps;
pub mod utf8;
mod vector;

pub use automata::alphabet::Alphabet;
pub use automata::amended::{Amended, Reset};
pub use automata::backtrack::{
    Backtracker, Instruction, Opcode, RunSet, Save, TAKE_FIRST, TAKE_SECOND,
};
pub use automata::dfa::{
    Accelerators, Behind, Context, DEAD, Dfa, FINAL, Fixed, Paired, Shuffled, UNKNOWN,
};
pub use automata::each_start::{EachStart, Starts};
pub use automata::glushkov::{Glushkov, Row};
pub use automata::index::Index;
pub use automata::matcher::{Attempt, Automaton, Goal, Job, Matcher, Reverse};
pub use automata::nfa::{Capacity, ClassSets, Nfa, Op, State};
pub use automata::recognizer::Recognizer;
pub use automata::tagged::Tagged;
pub use automata::trail::{Trail, Waypoint};
pub use automata::wide::{Layer, Unit, Wide};
pub use cells::UNSET;
pub use prefilter::{Bloom, Bucket, Confirm, Masked, Prefilter, Repeat, Test};
pub use program::{Engine, Facts, Program};
pub use search::*;
pub use set::*;
pub use vector::ByteSet;
pub use vector::sieve::{MAX_OFFSET, Stops};

/// Whether [`Automaton::Unbounded`] can run.
pub const HAS_HEAP: bool = cfg!(feature = "alloc");

/// Marks the path that calls it as unlikely.
#[cold]
#[inline]
const fn cold_path() {}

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
