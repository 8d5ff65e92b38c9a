//! Which automaton and which prefilter serve each method.
//!
//! `rules` makes every choice, by the figures in `cost`, and states it as the plain data of `plan`.
//! It draws on `automata`, which builds each automaton within its `budget`, and on `prefilter`,
//! which finds what to scan for.

mod automata;
mod budget;
pub(crate) mod cost;
mod plan;
pub(crate) mod prefilter;
mod rules;
mod scratch;
mod traits;

pub use crate::alphabet::bytes::Bytes;
pub use crate::backtrack::Code;
pub use crate::config::Target;
pub use crate::dfa::forms::DfaForm;
pub use crate::lower::Rewind;
pub use crate::nfa::glushkov::Glushkov;
pub use crate::nfa::layout::{Layout, Scratch};
pub(crate) use automata::Automata;
pub use plan::*;
pub(crate) use rules::Rules;
