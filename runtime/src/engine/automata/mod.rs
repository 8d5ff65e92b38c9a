//! The automata: each one's table, and the loops that step it. None knows of another's loops.

pub(super) mod backtrack;
pub(super) mod dfa;
pub(super) mod glushkov;
pub(super) mod nfa;
pub(super) mod tagged;
