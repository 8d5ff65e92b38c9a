//! The Thompson NFA's format, and the searches that it offers.

mod pikevm;
mod scratch;

pub(in crate::engine) use pikevm::{PikeVm, Place, Query};
pub(in crate::engine) use scratch::{TOO_LARGE, capacity, fits, sized};

use crate::engine::cells::{carve, quad, store};
use crate::engine::steps::Tally;
use crate::engine::{ClassSets, Goal, Job, UNSET};

/// A Thompson NFA. It serves every pattern, in scratch space of a size known at compile time.
#[derive(Clone, Copy, Debug)]
pub struct Nfa<'a> {
    /// The sets that its states name.
    pub sets: ClassSets<'a>,
    /// Each [`State`], in four bytes, or eight if `wide`. The first is the start.
    pub states: &'a [u8],
    /// Whether some state has a number that does not fit in four.
    pub wide: bool,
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
    /// The stored form, from the lowest bit: 4 bits of op, then 20 for each number.
    pub const fn wide(self) -> [u8; 8] {
        let numbers = self.join as u64 | (self.argument as u64) << 20 | (self.next as u64) << 40;
        (self.op as u64 | numbers << 4).to_le_bytes()
    }

    /// The same with 8 bits for `join` and 10 for the others, if they fit.
    pub fn narrow(self) -> Option<[u8; 4]> {
        let fits = self.join < 1 << 8 && self.argument | self.next < 1 << 10;
        fits.then(|| {
            (self.op as u32 | self.join << 4 | self.argument << 12 | self.next << 22).to_le_bytes()
        })
    }
}

impl Op {
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn of(number: u32) -> Self {
        match number {
            1 => Self::Read,
            2 => Self::Split,
            3 => Self::Save,
            4 => Self::Before,
            5 => Self::After,
            6 => Self::Ahead,
            7 => Self::NotAhead,
            8 => Self::Behind,
            9 => Self::NotBehind,
            10 => Self::Match,
            _ => Self::Fail,
        }
    }
}

impl Nfa<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn state(&self, index: usize) -> State {
        let low = quad(self.states, index << self.wide as u32) as u32;
        let op = Op::of(low & 15);
        if !self.wide {
            return State {
                op,
                join: low >> 4 & 0xFF,
                argument: low >> 12 & 0x3FF,
                next: low >> 22,
            };
        }
        let high = quad(self.states, 2 * index + 1) as u32;
        State {
            op,
            join: low >> 4 & 0xF_FFFF,
            argument: low >> 24 | (high & 0xFFF) << 8,
            next: high >> 12,
        }
    }

    /// How many states it has.
    #[inline(always)]
    pub const fn state_count(&self) -> usize {
        self.states.len() >> (2 + self.wide as u32)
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
