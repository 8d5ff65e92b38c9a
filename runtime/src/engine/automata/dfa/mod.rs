//! The DFA table and its loops.

mod fixed;
mod paired;
mod search;
mod shuffled;

pub use fixed::Fixed;
pub use paired::Paired;
pub(in crate::engine) use search::Walk;
pub use shuffled::Shuffled;

use crate::engine::cells::{bit, byte, cell, pair};
use crate::engine::steps::Tally;
use crate::engine::{Alphabet, ByteSet, COMPACT, utf8};

/// The state from which nothing matches.
pub const DEAD: usize = 0;
/// The state in which a match is found and nothing can change it.
pub const FINAL: usize = 1;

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
    /// The states from 1 to just below this one are matched. Were it as narrow as a cell, the
    /// optimizer would compare at that width, and lengthen each step by a conversion.
    pub unmatched: u32,
    /// The first state in which a match ends if the haystack does.
    pub accepting: u16,
    /// How many such states there are.
    pub accepting_count: u16,
    /// The start state at the haystack's edge.
    pub start: u16,
    /// The start state anywhere else.
    pub context: Context<'a>,
    /// The loops that a vector scan can pass through.
    pub accelerators: Option<&'a Accelerators<'a>>,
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
    /// The bytes of each loop, as the table of a [`ByteSet`].
    pub sets: &'a [u8],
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_at(&self, haystack: &[u8], at: usize) -> usize {
        self.start_state(haystack, at, Tally::current())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn start_state(&self, haystack: &[u8], at: usize, tally: Tally) -> usize {
        match self.context {
            _ if at == 0 => self.start as usize,
            Context::Fixed(state) => state as usize,
            Context::Symbol(starts) => pair(starts, self.alphabet.read_back(haystack, at).0),
            Context::Behind(behind) => behind.start_at(self.alphabet, haystack, at, tally),
        }
    }

    /// Whether a DFA that only decides, with no matched state but [`FINAL`], accepts from `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) const fn decide(&self, haystack: &[u8], at: usize) -> bool {
        match (self.wide, self.alphabet.wide.is_some()) {
            (false, false) => self.settle::<false, false>(haystack, at, Tally::NONE),
            (false, true) => self.settle::<false, true>(haystack, at, Tally::NONE),
            (true, _) => self.settle::<true, true>(haystack, at, Tally::NONE),
        }
    }

    /// The smallest loop: steps until the answer is known or the haystack ends.
    pub(in crate::engine) const fn settle<const WIDE: bool, const DECODE: bool>(
        &self,
        haystack: &[u8],
        mut at: usize,
        tally: Tally,
    ) -> bool {
        let mut state = self.start_state(haystack, at, tally);
        let wide = if DECODE { self.alphabet.wide } else { None };
        let alphabet = Alphabet { wide, ..*self.alphabet };
        while at < haystack.len() && state > FINAL {
            tally.count(1);
            let (class, next) = alphabet.read(haystack, at);
            (state, at) = (self.step::<WIDE>(state, class), next);
        }
        self.accepts(state)
    }

    /// Passes the symbols on which `state` loops, all but the last: stepping on that one does
    /// whatever each step of the loop would have done.
    ///
    /// Callers try this only after a whole stretch has left the state as it was, so short loops
    /// never pay for a scan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn skip(&self, state: usize, haystack: &[u8], at: usize) -> usize {
        match self.loop_of(state) {
            Some(set) if set.contains(byte(haystack, at) as u8) => {
                utf8::lead_before(haystack, set.run_end(haystack, at)).max(at)
            }
            _ => at,
        }
    }

    /// The same backward, down to `floor`.
    #[cold]
    fn skip_back(&self, state: usize, haystack: &[u8], floor: usize, at: usize) -> usize {
        let start = self.loop_of(state).map_or(at, |set| set.run_start(haystack, floor, at));
        // It may have stopped within a character, of which three bytes at most are left.
        utf8::boundary_from(haystack.get(..at.min(start + 3)).unwrap_or(&[]), start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn loop_of(&self, state: usize) -> Option<ByteSet<'_>> {
        let accelerators = self.accelerators.filter(|_| !COMPACT)?;
        let table = accelerators.sets.as_chunks().0.get(byte(accelerators.index, state))?;
        Some(ByteSet { table })
    }
}

impl Behind<'_> {
    /// Backs up as far as the state at `at` can depend on, then runs forward to it.
    const fn start_at(
        &self,
        alphabet: &Alphabet,
        haystack: &[u8],
        at: usize,
        tally: Tally,
    ) -> usize {
        let (mut from, mut reach) = (at, self.reach);
        while from > 0 && reach > 0 {
            let (class, before) = alphabet.read_back(haystack, from);
            from = before;
            reach = if bit(self.resets, class) { 0 } else { reach - (reach != u32::MAX) as u32 };
        }
        tally.count(at - from);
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
