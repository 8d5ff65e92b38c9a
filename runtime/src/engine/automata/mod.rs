//! The automata: each one's table, and the loops that step it.

pub(super) mod alphabet;
pub(super) mod amended;
pub(super) mod backtrack;
pub(super) mod dfa;
pub(super) mod each_start;
pub(super) mod glushkov;
pub(super) mod index;
pub(super) mod matcher;
pub(super) mod nfa;
pub(super) mod reader;
pub(super) mod recognizer;
pub(super) mod tagged;
pub(super) mod trail;
pub(super) mod wide;
