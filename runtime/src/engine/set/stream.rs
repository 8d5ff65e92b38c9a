//! Which member matches first, in input that arrives in pieces.

use super::labelled::Labelled;
use crate::engine::{Alphabet, Context, DEAD, Dfa, Nfa, Recognizer, Refusal, Streamer};

/// An automaton that stops at the first match, and tells whose it is.
#[derive(Clone, Copy, Debug)]
pub enum SetRecognizer<'a> {
    /// The set has no members.
    Empty,
    /// A DFA whose matched states stand for an answer that nothing can change.
    Dfa(&'a Labelled<'a>),
    /// The NFA of all members.
    Nfa(&'a Nfa<'a>),
    /// The set has no DFA, and an NFA of all members would pass a limit.
    TooLarge,
    /// A member backtracks.
    Backtracking,
}

/// The DFA that starts dead.
const NO_MATCH: &Dfa = &Dfa {
    alphabet: &Alphabet { bytes: &[], first: 0, other: 0, wide: None },
    cells: &[],
    wide: false,
    states: 1,
    unmatched: 1,
    accepting: 0,
    accepting_count: 0,
    start: DEAD as u16,
    context: Context::Fixed(DEAD as u16),
    accelerators: None,
};

impl<'a> SetRecognizer<'a> {
    /// A search at the start of its input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start<const BYTES: usize>(self) -> Result<Streamer<'a, BYTES>, Refusal> {
        Streamer::new(match self {
            Self::Empty => Recognizer::Dfa(NO_MATCH),
            Self::Dfa(table) => Recognizer::Dfa(table.dfa),
            Self::Nfa(nfa) if nfa.is_addressable() => Recognizer::Nfa(nfa),
            Self::Nfa(_) | Self::TooLarge => return Err(Refusal::TooLarge),
            Self::Backtracking => return Err(Refusal::Backtracking),
        })
    }

    /// The member that a search from [`Self::start`] has found, if it has.
    #[inline(always)]
    pub fn matched<const BYTES: usize>(self, streamer: &Streamer<BYTES>) -> Option<usize> {
        streamer.matched().map(|state| match self {
            Self::Dfa(table) => table.first_at_end(state),
            _ => state,
        })
    }
}
