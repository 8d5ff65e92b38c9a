//! The Thompson NFA's format, and the searches that it offers.

mod pikevm;
mod scratch;

pub(in crate::engine) use pikevm::{PikeVm, Place, Query};
pub(in crate::engine) use scratch::{TOO_LARGE, capacity, fits, sized};

use crate::engine::cells::{carve, store};
use crate::engine::steps::Tally;
use crate::engine::{ClassSets, Goal, Job, UNSET};

/// A Thompson NFA. It serves every pattern, in scratch space of a size known at compile time.
#[derive(Clone, Copy, Debug)]
pub struct Nfa<'a> {
    /// The sets that its states name.
    pub sets: ClassSets<'a>,
    /// Each [`State`], in eight bytes. The first is the start.
    pub states: &'a [u8],
    /// Whether every match starts at the start of the haystack.
    pub anchored: bool,
    /// How many states can be reached in more than one way.
    pub joins: u32,
    /// The space that the pattern needs.
    pub main: Capacity,
    /// The space that the largest lookaround needs.
    pub look: Capacity,
    /// How deeply lookarounds nest.
    pub look_depth: u8,
    /// Whether more threads can live than `main` has room for. It then has no lookaround.
    pub crowded: bool,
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
    /// Ends a match of pattern `argument`.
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

    #[cfg_attr(not(debug_assertions), inline(always))]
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
            10 => Op::Match,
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

    /// How many states it has.
    #[inline(always)]
    pub const fn state_count(&self) -> usize {
        self.states.as_chunks::<8>().0.len()
    }

    /// A query for the whole pattern.
    #[inline(always)]
    pub(in crate::engine) const fn query(&self, at: usize, anchored: bool, goal: Goal) -> Query {
        let anchored = anchored || self.anchored;
        Query { entry: 0, at, anchored, backward: false, goal, first_slot: 0, known_end: UNSET }
    }

    /// Does `job` in `scratch`, with one pass for each `window` slots.
    pub(in crate::engine) fn forward(
        &self,
        scratch: &mut [usize],
        haystack: &[u8],
        at: usize,
        job: &mut Job,
    ) -> Option<usize> {
        let mut query = self.query(at, job.anchored, job.goal);
        (query.first_slot, query.known_end) = (job.first_slot, job.known_end);
        let (window, mut rest) = ((self.window as usize).max(1), &mut *job.slots);
        loop {
            let (part, later) = carve(rest, window);
            let mut machine = PikeVm::new(self, scratch, part.len(), job.goal, Tally::current());
            let result = machine.search(haystack, query, part);
            job.reach = result.unwrap_or_else(|stop| stop);
            let end = result.ok()?;
            if later.is_empty() {
                store(job.slots, 1usize.wrapping_sub(job.first_slot), end);
                return Some(end);
            }
            (rest, query.first_slot) = (later, query.first_slot + window);
        }
    }
}
