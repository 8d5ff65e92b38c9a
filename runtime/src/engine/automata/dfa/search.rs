//! The loops that find where a DFA's matches end and start.

use super::{Context, DEAD, Dfa, FINAL, UNKNOWN};
use crate::engine::automata::matcher::{Attempt, Automaton, Forward, Goal, Job, UNSURE};
use crate::engine::cells::pair;
use crate::engine::{COMPACT, UNSET};

/// How many bytes are stepped through between two tries at skipping.
const STRETCH: usize = 16;

impl Dfa<'_> {
    pub(in crate::engine) const fn forward_loop(&self) -> Forward {
        if self.wide { forward_wide } else { forward_narrow }
    }

    /// Runs forward from `at`, for the end of the first match or of the last.
    #[inline(always)]
    pub(in crate::engine) fn forward(&self, haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
        self.forward_loop()(Automaton::Dfa(self), haystack, at, job)
    }

    /// It gives up on reaching [`UNKNOWN`], and from `job.pause` on at a position from which a new
    /// search finds the same end.
    #[inline(always)]
    fn walk<const WIDE: bool>(&self, haystack: &[u8], mut at: usize, job: &Job) -> Attempt {
        let (reader, mut state) = (self.alphabet.reader(), self.start_at(haystack, at));
        let settled = match job.goal {
            Goal::Earliest | Goal::Any => usize::MAX,
            _ => FINAL + self.partial as usize,
        };
        let mut end = UNSET;
        loop {
            let (entered, stretch) = (state, stretch(haystack, at));
            while at < stretch.len() {
                let (class, next) = reader.read(stretch[at], haystack, at);
                state = self.step::<WIDE>(state, class);
                if state < self.unmatched as usize {
                    if state <= settled {
                        let last = if self.partial && state == UNKNOWN { UNSURE } else { at };
                        return Attempt { end: if state == DEAD { end } else { last }, stop: at };
                    }
                    end = at;
                }
                at = next;
            }
            if at >= haystack.len() {
                if self.partial && state == UNKNOWN {
                    end = UNSURE;
                }
                return Attempt { end: if self.accepts(state) { at } else { end }, stop: at };
            }
            if at >= job.pause && end == UNSET && state == self.start_at(haystack, at) {
                return Attempt { end: UNSURE, stop: at };
            }
            if state == entered {
                at = self.skip(state, haystack, at);
            }
        }
    }

    /// Runs a reverse DFA from `at` down to `floor`. Returns the leftmost start, or [`UNSET`].
    #[inline(always)]
    fn walk_back<const WIDE: bool>(&self, haystack: &[u8], floor: usize, mut at: usize) -> usize {
        let mut state = match self.context {
            _ if at >= haystack.len() => self.start as usize,
            Context::Symbol(starts) => pair(starts, self.alphabet.read(haystack, at).0),
            Context::Fixed(state) => state as usize,
            Context::Behind(_) => DEAD,
        };
        let (reader, mut start) = (self.alphabet.reader(), UNSET);
        // The symbol before `floor` is read too: it settles a match that starts at `floor`.
        while at >= floor {
            let Some(&byte) = haystack.get(at.wrapping_sub(1)) else {
                return if self.accepts(state) { 0 } else { start };
            };
            let (class, before) = reader.read_back(byte, haystack, at);
            state = self.step::<WIDE>(state, class);
            if state < self.unmatched as usize {
                if state == DEAD {
                    break;
                }
                start = at;
                if state == FINAL {
                    break;
                }
            }
            at = before;
        }
        start
    }
}

/// Names each instance, so that it is compiled here and not in each user's crate.
macro_rules! loops {
    ($($wide:literal: $forward:ident $backward:ident;)*) => {$(
        fn $forward(automaton: Automaton, haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
            let Automaton::Dfa(dfa) = automaton else { return Attempt { end: UNSURE, stop: at } };
            dfa.walk::<$wide>(haystack, at, job)
        }

        pub(in crate::engine) fn $backward(automaton: Automaton, haystack: &[u8], floor: usize, end: usize) -> usize {
            let Automaton::Dfa(dfa) = automaton else { return UNSET };
            dfa.walk_back::<$wide>(haystack, floor, end)
        }
    )*};
}
loops! {
    false: forward_narrow backward_narrow;
    true: forward_wide backward_wide;
}

pub(in crate::engine) fn gate(
    automaton: Automaton,
    haystack: &[u8],
    at: usize,
    _: &mut Job,
) -> Attempt {
    let unsure = Attempt { end: UNSURE, stop: at };
    let Automaton::Gate(dfa) = automaton else { return unsure };
    let attempt = dfa.forward(haystack, at, &mut Job::new(Goal::Any));
    if attempt.is_miss() { attempt } else { unsure }
}

/// The haystack up to the next try at skipping.
#[inline(always)]
pub(in crate::engine) fn stretch(haystack: &[u8], at: usize) -> &[u8] {
    if COMPACT { haystack } else { haystack.get(..at + STRETCH).unwrap_or(haystack) }
}
