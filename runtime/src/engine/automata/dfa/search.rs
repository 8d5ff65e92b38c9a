//! The loops that find where a DFA's matches end and start.

use core::ops::ControlFlow::{Break, Continue};

use super::{Context, DEAD, Dfa, FINAL, UNKNOWN};
use crate::engine::UNSET;
use crate::engine::automata::matcher::{Attempt, Automaton, Forward, Goal, Job, UNSURE};
use crate::engine::cells::pair;
use crate::engine::steps;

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
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk<const WIDE: bool>(&self, haystack: &[u8], mut at: usize, job: &Job) -> Attempt {
        let (reader, mut state) = (self.alphabet.reader(), self.start_at(haystack, at));
        let settled = match job.goal {
            Goal::Earliest | Goal::Any => usize::MAX,
            _ => FINAL + self.partial as usize,
        };
        // A copy stays in registers.
        let (dfa, mut end) = (*self, UNSET);
        loop {
            let entered = state;
            let flow = reader.stretch(
                haystack,
                &mut at,
                #[inline(always)]
                |class, at| {
                    state = dfa.step::<WIDE>(state, class);
                    if state < dfa.unmatched as usize {
                        if state <= settled {
                            return Break(());
                        }
                        end = at;
                    }
                    Continue(())
                },
            );
            if flow.is_break() {
                let last = if self.partial && state == UNKNOWN { UNSURE } else { at };
                return Attempt { end: if state == DEAD { end } else { last }, stop: at };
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk_back<const WIDE: bool>(&self, haystack: &[u8], floor: usize, at: usize) -> usize {
        let mut state = match self.context {
            _ if at >= haystack.len() => self.start as usize,
            Context::Symbol(starts) => pair(starts, self.alphabet.read(haystack, at).0),
            Context::Fixed(state) => state as usize,
            Context::Behind(_) => DEAD,
        };
        let mut start = UNSET;
        let flow = self.alphabet.reader().back(
            haystack,
            at,
            #[inline(always)]
            |class, at| {
                steps::count(1);
                // The symbol before `floor` is read too: it settles a match that starts at `floor`.
                if at < floor {
                    return Break(());
                }
                state = self.step::<WIDE>(state, class);
                if state < self.unmatched as usize {
                    if state != DEAD {
                        start = at;
                    }
                    if state <= FINAL {
                        return Break(());
                    }
                }
                Continue(())
            },
        );
        if flow.is_continue() && floor == 0 && self.accepts(state) { 0 } else { start }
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
