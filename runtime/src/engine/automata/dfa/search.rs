//! The loops that find where a DFA's matches end and start.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{Context, DEAD, Dfa, FINAL};
use crate::engine::cells::{cell, pair};
use crate::engine::{COMPACT, Goal, UNSET};

/// A DFA at work.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Run {
    pub state: usize,
    /// Where it last matched, or [`UNSET`].
    matched: usize,
}

impl Run {
    /// Where it last matched.
    #[inline(always)]
    pub fn matched(self) -> Option<usize> {
        (self.matched != UNSET).then_some(self.matched)
    }
}

/// A forward run, which can pause and go on.
pub(in crate::engine) struct Walk {
    pub run: Run,
    /// How far it has read.
    pub at: usize,
}

impl Walk {
    #[inline(always)]
    pub fn new(dfa: &Dfa, haystack: &[u8], at: usize) -> Self {
        Self { run: Run { state: dfa.start_at(haystack, at), matched: UNSET }, at }
    }
}

impl Dfa<'_> {
    /// Goes on to the end of the first match, or of the last if that is the `goal`. Returns false if
    /// it has paused instead, at or soon after `until`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn advance<const WIDE: bool>(
        &self,
        haystack: &[u8],
        walk: &mut Walk,
        goal: Goal,
        until: usize,
    ) -> bool {
        let (step, reader) = (self.stepper::<WIDE>(goal), self.alphabet.reader());
        let Walk { run, at } = walk;
        loop {
            let entered = run.state;
            let flow = reader.stretch(
                haystack,
                at,
                #[inline(always)]
                |class, at| step(run, class, at),
            );
            if flow.is_break() || *at >= haystack.len() {
                if if flow.is_break() { run.state != DEAD } else { self.accepts(run.state) } {
                    run.matched = *at;
                }
                return true;
            }
            if *at >= until {
                return false;
            }
            if run.state == entered {
                *at = self.skip(run.state, haystack, *at);
            }
        }
    }

    /// Takes a step on a class at a position, and breaks once the `goal` is settled.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stepper<const WIDE: bool>(
        &self,
        goal: Goal,
    ) -> impl Fn(&mut Run, usize, usize) -> ControlFlow<()> {
        let settled = if let Goal::Earliest | Goal::Any = goal { usize::MAX } else { FINAL };
        // These copies stay in registers.
        let Self { cells, states, unmatched, .. } = *self;
        #[inline(always)]
        move |run, class, at| {
            run.state = cell::<WIDE>(cells, class * states as usize, run.state);
            if run.state < unmatched as usize {
                if run.state <= settled {
                    return Break(());
                }
                run.matched = at;
            }
            Continue(())
        }
    }

    /// Runs a reverse DFA from `at` down to `floor`. Returns the leftmost start, or the first found
    /// if that is the `goal`; or else where it stopped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn walk_back<const WIDE: bool>(
        &self,
        haystack: &[u8],
        floor: usize,
        mut at: usize,
        goal: Goal,
    ) -> Result<usize, usize> {
        let state = match self.context {
            _ if at >= haystack.len() => self.start as usize,
            Context::Symbol(starts) => pair(starts, self.alphabet.read(haystack, at).0),
            Context::Fixed(state) => state as usize,
            Context::Behind(_) => DEAD,
        };
        let (step, reader) = (self.stepper::<WIDE>(goal), self.alphabet.reader());
        // The symbol before `floor` is read too: it settles a match that starts there.
        let (mut run, stop) = (Run { state, matched: UNSET }, floor.saturating_sub(1));
        while at > stop {
            let entered = run.state;
            let flow = reader.stretch_back(
                haystack,
                stop,
                &mut at,
                #[inline(always)]
                |class, at| step(&mut run, class, at),
            );
            if flow.is_break() {
                return if run.state == DEAD { run.matched().ok_or(at) } else { Ok(at) };
            }
            if !COMPACT && at > stop && run.state == entered && entered >= self.unmatched as usize {
                at = self.skip_back(entered, haystack, floor, at);
            }
        }
        if floor == 0 && self.accepts(run.state) { Ok(0) } else { run.matched().ok_or(at) }
    }
}
