//! The DFA table and its loops.

mod fixed;
mod paired;
mod shuffled;

pub use fixed::Fixed;
pub use paired::Paired;
pub use shuffled::Shuffled;

use crate::engine::cells::{bit, byte, cell, pair};
use crate::engine::{Alphabet, ByteSet, COMPACT, UNSET, utf8};

/// The state from which nothing matches.
pub const DEAD: usize = 0;
/// The state in which a match is found and nothing can change it.
pub const FINAL: usize = 1;

/// How many bytes are stepped through between two tries at skipping.
const STRETCH: usize = 16;

/// A minimal DFA.
///
/// An assertion needs the symbol after it, so a state tells of a match one symbol late: it is
/// *matched* if a match ended just before the symbol that led to it. Special states come first, so
/// one comparison tells them from the rest.
#[derive(Clone, Copy, Debug)]
pub struct Dfa<'a> {
    /// The classes that it steps on.
    pub alphabet: &'a Alphabet<'a>,
    /// The next state, at `class * states + state`: one byte, or two if `wide`.
    pub cells: &'a [u8],
    /// Whether a cell has two bytes.
    pub wide: bool,
    /// The number of states.
    pub states: u16,
    /// The states from 1 to just below this one are matched.
    pub unmatched: u16,
    /// The first state in which a match ends if the haystack does.
    pub accepting: u16,
    /// How many such states there are.
    pub accepting_count: u16,
    /// The start state at the haystack's edge.
    pub start: u16,
    /// The start state anywhere else.
    pub context: Context<'a>,
    /// The loops that a vector scan can pass through.
    pub skips: Option<&'a Accelerators<'a>>,
}

/// How the start state depends on the text already passed.
#[derive(Clone, Copy, Debug)]
pub enum Context<'a> {
    /// It does not.
    Fixed(u16),
    /// By the class of the last symbol; two bytes each.
    Symbol(&'a [u8]),
    /// By the state of a lookbehind automaton.
    Behind(&'a Behind<'a>),
}

/// The automaton that tracks every lookbehind of a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Behind<'a> {
    /// The next state, at `class * states + state`, in two bytes. State 0 is the haystack's start.
    pub cells: &'a [u8],
    /// For each state, the start state of the DFA, in two bytes.
    pub starts: &'a [u8],
    /// One bit for each class, set if the state after it does not depend on the state before.
    pub resets: &'a [u8],
    /// The state depends on no more than this many symbols; `u32::MAX` if there is no bound.
    pub reach: u32,
}

/// The bytes on which states step to themselves.
#[derive(Clone, Copy, Debug)]
pub struct Accelerators<'a> {
    /// For each state, its place in `sets`; out of range if it has no loop worth a scan.
    pub index: &'a [u8],
    /// The bytes of each loop.
    pub sets: &'a [ByteSet],
}

impl Dfa<'_> {
    #[inline(always)]
    pub(in crate::engine) const fn step<const WIDE: bool>(
        &self,
        state: usize,
        class: usize,
    ) -> usize {
        cell::<WIDE>(self.cells, class * self.states as usize, state)
    }

    /// The state after a symbol of `class`.
    #[inline(always)]
    pub const fn next(&self, state: usize, class: usize) -> usize {
        if self.wide { self.step::<true>(state, class) } else { self.step::<false>(state, class) }
    }

    /// Whether a match ends in `state` if the haystack does.
    #[inline(always)]
    pub const fn accepts(&self, state: usize) -> bool {
        state.wrapping_sub(self.accepting as usize) < self.accepting_count as usize
    }

    /// The state in which a forward search from `at` starts.
    #[inline(always)]
    pub const fn start_at(&self, haystack: &[u8], at: usize) -> usize {
        match self.context {
            _ if at == 0 => self.start as usize,
            Context::Fixed(state) => state as usize,
            Context::Symbol(starts) => pair(starts, self.alphabet.read_back(haystack, at).0),
            Context::Behind(behind) => behind.start_at(self.alphabet, haystack, at),
        }
    }

    /// Whether a DFA that only decides, with no matched state but [`FINAL`], accepts from `at`.
    #[inline(always)]
    pub(in crate::engine) const fn decide(&self, haystack: &[u8], at: usize) -> bool {
        let state = self.start_at(haystack, at);
        self.accepts(match (self.wide, self.alphabet.wide.is_some()) {
            (false, false) => self.settle::<false, false>(haystack, at, state),
            (false, true) => self.settle::<false, true>(haystack, at, state),
            (true, _) => self.settle::<true, true>(haystack, at, state),
        })
    }

    /// The smallest loop: steps until the answer is known or the haystack ends.
    const fn settle<const WIDE: bool, const DECODE: bool>(
        &self,
        haystack: &[u8],
        mut at: usize,
        mut state: usize,
    ) -> usize {
        let wide = if DECODE { self.alphabet.wide } else { None };
        let alphabet = Alphabet { wide, ..*self.alphabet };
        while at < haystack.len() && state > FINAL {
            let (class, next) = alphabet.read(haystack, at);
            (state, at) = (self.step::<WIDE>(state, class), next);
        }
        state
    }

    /// Runs forward from `at`. Returns the end of the last match seen, or of the first if
    /// `EARLIEST`, or [`UNSET`]; and the position of the symbol that ended the run.
    #[inline(always)]
    pub(in crate::engine) fn forward<const EARLIEST: bool>(
        &self,
        haystack: &[u8],
        at: usize,
    ) -> (usize, usize) {
        let state = self.start_at(haystack, at);
        if self.wide {
            self.walk::<true, EARLIEST, false>(haystack, at, state, 0)
        } else {
            self.walk::<false, EARLIEST, false>(haystack, at, state, 0)
        }
    }

    /// As [`Self::forward`], but may stop without a match after `pause` bytes, at a position from
    /// which a new search finds the same end. That position is before the end of the haystack.
    pub(in crate::engine) fn forward_a_while(
        &self,
        haystack: &[u8],
        at: usize,
        pause: usize,
    ) -> (usize, usize) {
        let state = self.start_at(haystack, at);
        if self.wide {
            self.walk::<true, false, true>(haystack, at, state, pause)
        } else {
            self.walk::<false, false, true>(haystack, at, state, pause)
        }
    }

    fn walk<const WIDE: bool, const EARLIEST: bool, const PAUSES: bool>(
        &self,
        haystack: &[u8],
        mut at: usize,
        mut state: usize,
        pause: usize,
    ) -> (usize, usize) {
        let reader = self.alphabet.reader();
        let (mut end, origin) = (UNSET, at);
        loop {
            let (entered, stretch) = (state, stretch(haystack, at));
            while at < stretch.len() {
                let (class, next) = reader.read(stretch[at], haystack, at);
                state = self.step::<WIDE>(state, class);
                if state < self.unmatched as usize {
                    if state == DEAD {
                        return (end, if PAUSES { haystack.len() } else { at });
                    }
                    end = at;
                    if EARLIEST || state == FINAL {
                        return (end, at);
                    }
                }
                at = next;
            }
            if at >= haystack.len() {
                return (if self.accepts(state) { at } else { end }, at);
            }
            if PAUSES
                && at - origin >= pause
                && end == UNSET
                && state == self.start_at(haystack, at)
            {
                return (UNSET, at);
            }
            if state == entered {
                at = self.skip(state, haystack, at);
            }
        }
    }

    /// Passes the symbols on which `state` loops, all but the last: stepping on that one does
    /// whatever each step of the loop would have done.
    ///
    /// Callers try this only after a whole stretch has left the state as it was, so short loops
    /// never pay for a scan.
    #[inline(always)]
    pub(in crate::engine) fn skip(&self, state: usize, haystack: &[u8], at: usize) -> usize {
        if !COMPACT
            && let Some(skips) = self.skips
            && let Some(set) = skips.sets.get(byte(skips.index, state))
            && (set.high || byte(haystack, at) < 0x80)
        {
            return utf8::lead_before(haystack, set.run_end(haystack, at)).max(at);
        }
        at
    }

    /// Runs a reverse DFA from `end` down to `floor`. Returns the leftmost start, or [`UNSET`].
    #[inline(always)]
    pub(in crate::engine) fn backward(&self, haystack: &[u8], floor: usize, end: usize) -> usize {
        let state = match self.context {
            _ if end >= haystack.len() => self.start as usize,
            Context::Symbol(starts) => pair(starts, self.alphabet.read(haystack, end).0),
            Context::Fixed(state) => state as usize,
            Context::Behind(_) => DEAD,
        };
        if self.wide {
            self.walk_back::<true>(haystack, floor, end, state)
        } else {
            self.walk_back::<false>(haystack, floor, end, state)
        }
    }

    fn walk_back<const WIDE: bool>(
        &self,
        haystack: &[u8],
        floor: usize,
        mut at: usize,
        mut state: usize,
    ) -> usize {
        let reader = self.alphabet.reader();
        let mut start = UNSET;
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

/// The haystack up to the next try at skipping.
#[inline(always)]
pub(in crate::engine) fn stretch(haystack: &[u8], at: usize) -> &[u8] {
    if COMPACT { haystack } else { haystack.get(..at + STRETCH).unwrap_or(haystack) }
}

impl Behind<'_> {
    /// Backs up as far as the state at `at` can depend on, then runs forward to it.
    const fn start_at(&self, alphabet: &Alphabet, haystack: &[u8], at: usize) -> usize {
        let (mut from, mut reach) = (at, self.reach);
        while from > 0 && reach > 0 {
            let (class, before) = alphabet.read_back(haystack, from);
            from = before;
            reach = if bit(self.resets, class) { 0 } else { reach - (reach != u32::MAX) as u32 };
        }
        // A character that `at` splits is read as strays, as it was on the way back.
        let passed = match (alphabet.wide, haystack.split_at_checked(at)) {
            (Some(wide), Some((passed, _))) if !matches!(wide.unit, crate::engine::Unit::Byte) => {
                passed
            }
            _ => haystack,
        };
        let mut state = 0;
        while from < at {
            let (class, next) = alphabet.read(passed, from);
            (state, from) = (pair(self.cells, class * (self.starts.len() / 2) + state), next);
        }
        pair(self.starts, state)
    }
}
