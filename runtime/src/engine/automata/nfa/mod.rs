//! The Thompson NFA's format, and the searches that it offers.

mod backtrack;
mod pikevm;
mod scratch;

pub use backtrack::{Backtracker, Run};
pub(in crate::engine) use pikevm::{Goal, PikeVm, Place, Query};

use crate::engine::cells::bit;
use crate::engine::{Alphabet, UNSET};

/// A Thompson NFA. It serves every pattern, in scratch space of a size known at compile time.
#[derive(Clone, Copy, Debug)]
pub struct Nfa<'a> {
    /// The classes that it steps on.
    pub alphabet: &'a Alphabet<'a>,
    /// Each [`State`], in eight bytes.
    pub states: &'a [u8],
    /// Sets of classes, `edge / 8 + 1` bytes each. Set numbers up to `edge` mean that one class;
    /// these follow.
    pub sets: &'a [u8],
    /// The number of classes. It also serves as the class of the haystack's edges.
    pub edge: u16,
    /// The first state.
    pub start: u32,
    /// Whether every match starts at the start of the haystack.
    pub pinned: bool,
    /// How many states can be reached in more than one way.
    pub joins: u32,
    /// The space that the pattern needs.
    pub main: Capacity,
    /// The space that the largest lookaround needs.
    pub look: Capacity,
    /// How deeply lookarounds nest.
    pub look_depth: u8,
    /// How many capture slots one pass tracks. More slots take more passes, not more space.
    pub window: u16,
}

/// Bounds on one automaton's use of scratch space.
#[derive(Clone, Copy, Debug, Default)]
pub struct Capacity {
    /// The most threads that live at once.
    pub threads: u32,
    /// The most choices and saved slots that wait at once.
    pub frames: u32,
}

/// What a [`State`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Stops the thread.
    Fail,
    /// Reads a symbol in set `argument`.
    Read,
    /// Prefers state `argument` to `next`.
    Split,
    /// Records the position in slot `argument`.
    Save,
    /// Requires the symbol before the position to be in set `argument`.
    Before,
    /// Requires the symbol after the position to be in set `argument`.
    After,
    /// Requires the automaton that starts at `argument` to match from the position.
    Ahead,
    /// Requires it not to.
    NotAhead,
    /// Requires the reverse automaton that starts at `argument` to match from the position.
    Behind,
    /// Requires it not to.
    NotBehind,
    /// Does nothing, but tells a [`Backtracker`] that run `argument` starts here.
    Run,
    /// Ends a match.
    Match,
}

/// One state of an [`Nfa`].
#[derive(Clone, Copy, Debug)]
pub struct State {
    /// What it does.
    pub op: Op,
    /// Its number among the joins, from 1; or 0. Only joins need a mark against a second visit.
    pub join: u32,
    /// See [`Op`].
    pub argument: u32,
    /// The state that follows.
    pub next: u32,
}

impl State {
    const FIELD: u64 = (1 << 20) - 1;

    /// The stored form: 4 bits of op, then 20 bits for each number.
    pub const fn pack(self) -> [u8; 8] {
        let numbers = self.join as u64 | (self.argument as u64) << 20 | (self.next as u64) << 40;
        (self.op as u64 | numbers << 4).to_le_bytes()
    }

    #[inline(always)]
    const fn unpack(bytes: [u8; 8]) -> Self {
        let word = u64::from_le_bytes(bytes);
        let op = match word & 15 {
            1 => Op::Read,
            2 => Op::Split,
            3 => Op::Save,
            4 => Op::Before,
            5 => Op::After,
            6 => Op::Ahead,
            7 => Op::NotAhead,
            8 => Op::Behind,
            9 => Op::NotBehind,
            10 => Op::Run,
            11 => Op::Match,
            _ => Op::Fail,
        };
        let (join, argument) = (word >> 4 & Self::FIELD, word >> 24 & Self::FIELD);
        Self { op, join: join as u32, argument: argument as u32, next: (word >> 44) as u32 }
    }
}

impl Nfa<'_> {
    #[inline(always)]
    const fn state(&self, index: usize) -> State {
        let states = self.states.as_chunks::<8>().0;
        State::unpack(if index < states.len() { states[index] } else { [0; 8] })
    }

    #[inline(always)]
    const fn has(&self, set: u32, class: usize) -> bool {
        match (set as usize).checked_sub(self.edge as usize + 1) {
            Some(row) => bit(self.sets, row * 8 * (self.edge as usize / 8 + 1) + class),
            None => set as usize == class,
        }
    }

    /// The class of the symbol after `at` and the position after that; the edge at the end.
    #[inline(always)]
    const fn symbol_after(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if at < haystack.len() {
            self.alphabet.read(haystack, at)
        } else {
            (self.edge as usize, at)
        }
    }

    /// The class of the symbol before `at` and the position before that; the edge at the start.
    #[inline(always)]
    const fn symbol_before(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if at > 0 { self.alphabet.read_back(haystack, at) } else { (self.edge as usize, at) }
    }

    /// A query for the whole pattern.
    #[inline(always)]
    pub(in crate::engine) const fn query(&self, at: usize, anchored: bool, goal: Goal) -> Query {
        let anchored = anchored || self.pinned;
        Query { entry: self.start as usize, at, anchored, backward: false, goal, first_slot: 0 }
    }

    /// The span of the leftmost match from `at` on.
    #[inline(always)]
    pub(in crate::engine) fn find(&self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let mut start = [UNSET];
        let query = self.query(at, false, Goal::Preferred);
        let end = self.search(self.scratch_words(1), haystack, query, &mut start).ok()?;
        Some((start[0], end))
    }

    /// The end of the match that `query` asks for, or else of the search.
    #[inline(always)]
    pub(in crate::engine) const fn end(
        &self,
        haystack: &[u8],
        query: Query,
    ) -> Result<usize, usize> {
        self.search(self.scratch_words(0), haystack, query, &mut [])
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
        let window = (self.window as usize).max(1);
        let mut query = self.query(at, true, Goal::Preferred);
        query.first_slot = first;
        let mut rest = &mut *slots;
        let mut end = UNSET;
        while !rest.is_empty() {
            let (part, later) = crate::engine::cells::carve(rest, window);
            part.fill(UNSET);
            match self.search(self.scratch_words(window), haystack, query, part) {
                Ok(found) => end = found,
                Err(_) => return false,
            }
            (rest, query.first_slot) = (later, query.first_slot + window);
        }
        crate::engine::cells::store(slots, 1usize.wrapping_sub(first), end);
        true
    }
}
