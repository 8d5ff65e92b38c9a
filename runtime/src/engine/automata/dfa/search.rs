//! The loops that find where a DFA's matches end and start.

use core::ops::ControlFlow::{Break, Continue};

use super::{Context, DEAD, Dfa, FINAL};
use crate::engine::cells::pair;
use crate::engine::{COMPACT, Goal, UNSET, steps};

/// A forward run, which can pause and go on.
pub(in crate::engine) struct Walk {
    pub state: usize,
    /// How far it has read.
    pub at: usize,
    /// The end of the last match so far, or [`UNSET`].
    end: usize,
}

impl Walk {
    #[inline(always)]
    pub fn new(dfa: &Dfa, haystack: &[u8], at: usize) -> Self {
        Self { state: dfa.start_at(haystack, at), at, end: UNSET }
    }

    /// The end of the last match so far.
    #[inline(always)]
    pub fn end(&self) -> Option<usize> {
        (self.end != UNSET).then_some(self.end)
    }
}

impl Dfa<'_> {
    /// Goes on to the end of the first match, or of the last if that is the `goal`. Returns false if
    /// it has paused instead, at or soon after `until`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn advance<const WIDE: bool>(
        &self,
        haystack: &[u8],
        Walk { state, at, end }: &mut Walk,
        goal: Goal,
        until: usize,
    ) -> bool {
        let settled = if let Goal::Earliest | Goal::Any = goal { usize::MAX } else { FINAL };
        // A copy stays in registers.
        let (dfa, reader) = (*self, self.alphabet.reader());
        loop {
            let entered = *state;
            let flow = reader.stretch(
                haystack,
                at,
                #[inline(always)]
                |class, at| {
                    *state = dfa.step::<WIDE>(*state, class);
                    if *state < dfa.unmatched as usize {
                        if *state <= settled {
                            return Break(());
                        }
                        *end = at;
                    }
                    Continue(())
                },
            );
            if flow.is_break() || *at >= haystack.len() {
                if if flow.is_break() { *state != DEAD } else { self.accepts(*state) } {
                    *end = *at;
                }
                return true;
            }
            if *at >= until {
                return false;
            }
            if *state == entered {
                *at = self.skip(*state, haystack, *at);
            }
        }
    }

    /// Runs a reverse DFA from `at` down to `floor`. Returns the leftmost start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn walk_back<const WIDE: bool>(
        &self,
        haystack: &[u8],
        floor: usize,
        mut at: usize,
    ) -> Option<usize> {
        /// After so many bytes in one state, its loop is passed by a scan.
        const BACK_STRETCH: usize = 12;
        let mut state = match self.context {
            _ if at >= haystack.len() => self.start as usize,
            Context::Symbol(starts) => pair(starts, self.alphabet.read(haystack, at).0),
            Context::Fixed(state) => state as usize,
            Context::Behind(_) => DEAD,
        };
        let mut start = None;
        loop {
            let pause = if COMPACT { floor } else { floor.max(at.saturating_sub(BACK_STRETCH)) };
            let (entered, mut paused) = (state, None);
            let flow = self.alphabet.reader().back(
                haystack,
                at,
                #[inline(always)]
                |class, at| {
                    steps::count(1);
                    // The symbol before `floor` is read too: it settles a match that starts there.
                    if at < pause {
                        paused = Some(at);
                        return Break(());
                    }
                    state = self.step::<WIDE>(state, class);
                    if state < self.unmatched as usize {
                        if state != DEAD {
                            start = Some(at);
                        }
                        if state <= FINAL {
                            return Break(());
                        }
                    }
                    Continue(())
                },
            );
            at = match paused.filter(|&at| !COMPACT && at >= floor) {
                Some(at) if state == entered && state >= self.unmatched as usize => {
                    self.skip_back(state, haystack, floor, at)
                }
                Some(at) => at,
                None if flow.is_continue() && floor == 0 && self.accepts(state) => return Some(0),
                None => return start,
            };
        }
    }
}
