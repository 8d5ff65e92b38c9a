//! Matching at one given position.

use crate::engine::automata::nfa::Goal;
use crate::engine::{Backtracker, COMPACT, Dfa, Nfa, Tagged, UNSET};

/// The least that a step of the lockstep NFA costs, in DFA steps.
const NFA_STEP: usize = 8;

/// An automaton that matches at one position.
#[derive(Clone, Copy, Debug)]
pub enum Anchored<'a> {
    /// Finds the end, and no groups.
    Dfa(&'a Dfa<'a>),
    /// Finds groups, or an end that a lookahead settles later.
    Tagged(&'a Tagged<'a>),
    /// Finds anything, with a probe to try first if one serves.
    Nfa(&'a Nfa<'a>, Option<&'a Backtracker<'a>>),
}

/// The result of a quick try at one position.
pub(in crate::engine) enum Attempt {
    /// A match, and its end.
    Hit(usize),
    /// No match. It failed on the symbol at `stop`, after about `cost` DFA steps' worth of work.
    Miss { stop: usize, cost: usize },
    /// It gave up.
    Unsure,
}

impl Anchored<'_> {
    /// The end of the preferred match that starts at `at`.
    #[inline(always)]
    pub(in crate::engine) fn end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        match (self.attempt::<false>(haystack, at), *self) {
            (Attempt::Hit(end), _) => Some(end),
            (Attempt::Unsure, Self::Nfa(nfa, _)) => {
                nfa.end(haystack, nfa.query(at, true, Goal::Preferred)).ok()
            }
            _ => None,
        }
    }

    /// Fills `slots` with the slots from `first` on of the match that starts at `at`.
    #[inline(always)]
    pub(in crate::engine) fn fill(
        &self,
        haystack: &[u8],
        at: usize,
        first: usize,
        slots: &mut [usize],
    ) -> bool {
        match (self.attempt_groups(haystack, at, first, slots), *self) {
            (Attempt::Hit(_), _) => true,
            (Attempt::Unsure, Self::Nfa(nfa, _)) => nfa.fill(haystack, at, first, slots),
            _ => false,
        }
    }

    /// Tries for the end of the preferred match, or of any match if `ANY`.
    #[inline(always)]
    pub(super) fn attempt<const ANY: bool>(&self, haystack: &[u8], at: usize) -> Attempt {
        match *self {
            Self::Dfa(dfa) => match dfa.forward::<ANY>(haystack, at) {
                (UNSET, stop) => Attempt::Miss { stop, cost: stop - at },
                (end, _) => Attempt::Hit(end),
            },
            Self::Nfa(nfa, None) => match nfa.end(haystack, nfa.query(at, true, Goal::Preferred)) {
                Ok(end) => Attempt::Hit(end),
                Err(stop) => {
                    Attempt::Miss { stop, cost: NFA_STEP * (stop - at) + nfa.scratch_words(0) / 16 }
                }
            },
            _ => self.attempt_groups(haystack, at, 0, &mut [0; 2]),
        }
    }

    /// Tries for the slots from `first` on. The end in a hit is only right if they include slot 1.
    #[inline(always)]
    pub(in crate::engine) fn attempt_groups(
        &self,
        haystack: &[u8],
        at: usize,
        first: usize,
        slots: &mut [usize],
    ) -> Attempt {
        match *self {
            Self::Tagged(tagged) => match tagged.run(haystack, at, first, slots) {
                Ok(()) => Attempt::Hit(slots.get(1).copied().unwrap_or(at)),
                Err(stop) => Attempt::Miss { stop, cost: stop - at },
            },
            Self::Nfa(nfa, Some(probe)) if !COMPACT => {
                probe.attempt(nfa, haystack, at, first, slots)
            }
            _ => Attempt::Unsure,
        }
    }
}
