//! Finding the leftmost match.

use super::{Anchored, Candidates, Literal, Outcome};
use crate::engine::automata::nfa::Goal;
use crate::engine::{COMPACT, Dfa, Glushkov, Nfa, Repeat, Tagged, UNSET};

/// The fewest bytes that are swept before a shortcut that gave up is tried again.
const PAUSE: usize = 2048;

/// Everything that finds spans. Positions given to it are in range and split no character of a text.
#[derive(Clone, Copy, Debug)]
pub struct Find<'a> {
    /// Tried first.
    pub shortcut: Shortcut<'a>,
    /// Matches at one position.
    pub anchored: Anchored<'a>,
    /// Serves any haystack in one pass.
    pub sweep: Unanchored<'a>,
}

/// A way to find the match without stepping on every byte.
#[derive(Clone, Copy, Debug)]
pub enum Shortcut<'a> {
    /// There is none.
    None,
    /// The pattern is one literal.
    Literal(&'a Literal<'a>),
    /// Every match contains something that a scan can find.
    Candidates(&'a Candidates<'a>),
    /// The pattern is one repeated set. Candidates serve where the scan cannot tell.
    Repeat(&'a Repeat, &'a Candidates<'a>),
    /// Every match ends at the end of the haystack: run this reverse DFA from there.
    FromEnd(&'a Dfa<'a>),
}

/// The search that needs no luck.
#[derive(Clone, Copy, Debug)]
pub enum Unanchored<'a> {
    /// Every match starts at the start of the haystack.
    Pinned,
    /// A DFA finds the end, and the start follows from it.
    Dfa(&'a Dfa<'a>, Start<'a>),
    /// A tagged DFA finds both ends, which lookaround hides from a reverse pass.
    Tagged(&'a Tagged<'a>),
    /// The NFA finds both ends, from where the Glushkov automaton, if any, has seen a match begin.
    Nfa(&'a Nfa<'a>, Option<&'a Glushkov<'a>>),
}

/// How to get from the end of a match to its start.
#[derive(Clone, Copy, Debug)]
pub enum Start<'a> {
    /// Every match has this many bytes.
    Width(u32),
    /// A reverse DFA.
    Dfa(&'a Dfa<'a>),
    /// A reverse Glushkov automaton.
    Glushkov(&'a Glushkov<'a>),
    /// The NFA searches again.
    Nfa(&'a Nfa<'a>),
}

impl Start<'_> {
    /// The span of the leftmost match from `floor` on, given its end.
    #[inline(always)]
    fn span(self, haystack: &[u8], floor: usize, end: usize) -> Option<(usize, usize)> {
        let start = match self {
            Self::Width(width) => end.saturating_sub(width as usize),
            Self::Dfa(reverse) => reverse.backward(haystack, floor, end),
            Self::Glushkov(reverse) => reverse.backward(haystack, floor, end),
            Self::Nfa(nfa) => nfa.find(haystack, floor)?.0,
        };
        Some((start.min(end), end))
    }
}

impl Find<'_> {
    /// The start and end of the leftmost match from `at` on.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        if COMPACT || matches!(self.shortcut, Shortcut::None) {
            return self.sweep(haystack, at);
        }
        let (start, end) = match self.shortcut {
            // Among characters that are not ASCII, the scan could seldom tell.
            Shortcut::Repeat(repeat, _) if haystack.get(at + 1).is_none_or(u8::is_ascii) => {
                match repeat.find(haystack, at) {
                    (UNSET, _) => return None,
                    (start, UNSET) => self.find_by_shortcut(haystack, start),
                    span => span,
                }
            }
            _ => self.find_by_shortcut(haystack, at),
        };
        (start != UNSET).then_some((start, end))
    }

    /// The end of the preferred match that starts at `at`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_prefix(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.anchored.end(haystack, at)
    }

    /// The first position at which a match from `at` on ends. With lookaround in a DFA, it is the
    /// end of the leftmost match.
    pub fn shortest_match(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let at = match self.shortcut::<true>(haystack, at) {
            Outcome::Found(start, _) | Outcome::Defeated(start, _) => start,
            Outcome::Absent => return None,
        };
        match (self.sweep, self.anchored) {
            (Unanchored::Dfa(dfa, _), _) | (Unanchored::Pinned, Anchored::Dfa(dfa)) => {
                Some(dfa.forward::<true>(haystack, at).0).filter(|&end| end != UNSET)
            }
            (Unanchored::Nfa(nfa, _), _) | (Unanchored::Pinned, Anchored::Nfa(nfa, _)) => {
                nfa.end(haystack, nfa.query(at, false, Goal::Earliest)).ok()
            }
            _ => self.recover(haystack, at).map(|(_, end)| end),
        }
    }

    /// The span, or [`UNSET`] twice: unlike an `Option`, a pair is returned in registers.
    fn find_by_shortcut(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        match self.shortcut::<false>(haystack, at) {
            Outcome::Found(start, end) => (start, end),
            Outcome::Absent => (UNSET, UNSET),
            Outcome::Defeated(at, _) => self.recover(haystack, at).unwrap_or((UNSET, UNSET)),
        }
    }

    /// Runs the shortcut. With `ANY`, the end of what it finds need not be the preferred one.
    #[inline(always)]
    pub(super) fn shortcut<const ANY: bool>(&self, haystack: &[u8], at: usize) -> Outcome {
        match self.shortcut {
            _ if COMPACT => Outcome::Defeated(at, 0),
            Shortcut::None => Outcome::Defeated(at, 0),
            Shortcut::Literal(literal) => literal.search(haystack, at),
            Shortcut::Candidates(plan) | Shortcut::Repeat(_, plan) => {
                plan.search(haystack, at, |start| self.anchored.attempt::<ANY>(haystack, start))
            }
            Shortcut::FromEnd(reverse) => match reverse.backward(haystack, at, haystack.len()) {
                UNSET => Outcome::Absent,
                start => Outcome::Found(start, haystack.len()),
            },
        }
    }

    /// Goes on after the shortcut has given up. What defeated it may be local, so a DFA hands back to
    /// it now and then. Only ends are taken from it after that, as a match may span the hand-over.
    #[inline(never)]
    pub(in crate::engine) fn recover(
        &self,
        haystack: &[u8],
        floor: usize,
    ) -> Option<(usize, usize)> {
        let Unanchored::Dfa(forward, start) = self.sweep else {
            return self.sweep(haystack, floor);
        };
        let (mut at, mut pause) = (floor, PAUSE);
        let end = loop {
            match forward.forward_a_while(haystack, at, pause) {
                (UNSET, idle) if idle < haystack.len() => {
                    match self.shortcut::<false>(haystack, idle) {
                        Outcome::Found(_, end) => break end,
                        Outcome::Absent => return None,
                        // Sweeping at least as far as each failure cost keeps the search linear.
                        Outcome::Defeated(later, spent) => (at, pause) = (later, spent.max(PAUSE)),
                    }
                }
                (UNSET, _) => return None,
                (end, _) => break end,
            }
        };
        start.span(haystack, floor, end)
    }

    #[inline(always)]
    fn sweep(&self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        match self.sweep {
            Unanchored::Pinned if at > 0 => None,
            Unanchored::Pinned => Some((0, self.anchored.end(haystack, 0)?)),
            Unanchored::Dfa(forward, start) => {
                let end =
                    Some(forward.forward::<false>(haystack, at).0).filter(|&end| end != UNSET)?;
                start.span(haystack, at, end)
            }
            Unanchored::Tagged(tagged) => {
                let mut span = [0; 2];
                tagged.run(haystack, at, 0, &mut span).ok().map(|()| (span[0], span[1]))
            }
            Unanchored::Nfa(nfa, None) => nfa.find(haystack, at),
            Unanchored::Nfa(nfa, Some(filter)) => nfa.find(haystack, filter.forward(haystack, at)?),
        }
    }
}
