//! Runs all threads of an NFA in step, in order of priority: linear time, no backtracking.
//!
//! A lookaround is a nested search in the rest of the scratch space. Such calls go no deeper than
//! the pattern's lookarounds nest, whatever the haystack.

use super::{Capacity, Nfa, Op};
use crate::engine::cells::{carve, load, store};

/// Which match a search wants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::engine) enum Goal {
    /// The one that ends first.
    Earliest,
    /// The leftmost, and of those the one that the pattern prefers.
    Preferred,
    /// Any that ends at the end of the haystack.
    Whole,
}

/// One search.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Query {
    pub entry: usize,
    pub at: usize,
    pub anchored: bool,
    pub backward: bool,
    pub goal: Goal,
    /// The slot that the first tracked one stands for. Slot 0 is the start of the match.
    pub first_slot: usize,
}

/// A position, and the classes around it.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Place {
    pub at: usize,
    pub before: usize,
    pub after: usize,
}

/// Marks a stack frame that restores a slot. Other frames hold a state to try.
const RESTORE: usize = 1 << (usize::BITS - 1);

/// The threads of one search. A thread is the state after its last symbol, then its slots.
pub(in crate::engine) struct PikeVm<'s> {
    nfa: &'s Nfa<'s>,
    /// A clock that ticks once a step, then for each join the tick of its last visit.
    marks: &'s mut [usize],
    stack: &'s mut [usize],
    /// The slots of the thread in hand.
    slots: &'s mut [usize],
    threads: &'s mut [usize],
    threads_len: usize,
    next: &'s mut [usize],
    next_len: usize,
    /// For lookarounds.
    spare: &'s mut [usize],
}

impl<'s> PikeVm<'s> {
    pub(super) const fn new(nfa: &'s Nfa, scratch: &'s mut [usize], slots: usize) -> Self {
        let (marks, rest) = carve(scratch, 1 + nfa.joins as usize);
        Self::within(nfa, nfa.main, marks, rest, slots)
    }

    const fn within(
        nfa: &'s Nfa,
        room: Capacity,
        marks: &'s mut [usize],
        scratch: &'s mut [usize],
        slots: usize,
    ) -> Self {
        let (stack, rest) = carve(scratch, 2 * room.frames as usize);
        let (threads, rest) = carve(rest, room.threads as usize * (1 + slots));
        let (next, rest) = carve(rest, room.threads as usize * (1 + slots));
        let (slots, spare) = carve(rest, slots);
        Self { nfa, marks, stack, slots, threads, threads_len: 0, next, next_len: 0, spare }
    }

    /// The end of the match, or else of the search. `slots` gives each new thread its slots, and
    /// receives the match's.
    pub const fn search(
        &mut self,
        haystack: &[u8],
        query: Query,
        slots: &mut [usize],
    ) -> Result<usize, usize> {
        let (nfa, mut at, mut end) = (self.nfa, query.at, None);
        let mut passed = match query.backward {
            true => nfa.symbol_after(haystack, at).0,
            false => nfa.symbol_before(haystack, at).0,
        };
        self.threads_len = 0;
        loop {
            let (class, next) = match query.backward {
                true => nfa.symbol_before(haystack, at),
                false => nfa.symbol_after(haystack, at),
            };
            let (before, after) = if query.backward { (class, passed) } else { (passed, class) };
            let seed = end.is_none() && (!query.anchored || at == query.at);
            if self.step(haystack, &query, Place { at, before, after }, seed, slots) {
                end = Some(at);
                if !matches!(query.goal, Goal::Preferred) {
                    return Ok(at);
                }
            }
            self.commit();
            if next == at || self.threads_len == 0 && (query.anchored || end.is_some()) {
                return if let Some(end) = end { Ok(end) } else { Err(at) };
            }
            (at, passed) = (next, class);
        }
    }

    /// Takes each thread, and last a new one if `seed`, over one symbol. Returns whether one of
    /// them matched before it; those of lower priority are dropped.
    pub const fn step(
        &mut self,
        haystack: &[u8],
        query: &Query,
        place: Place,
        seed: bool,
        slots: &mut [usize],
    ) -> bool {
        let tick = load(self.marks, 0).wrapping_add(1) | RESTORE;
        store(self.marks, 0, tick);
        self.next_len = 0;
        let mut thread = 0;
        while thread < self.threads_len + seed as usize {
            let mut state = query.entry;
            if thread < self.threads_len {
                state = load(self.threads, thread);
                copy(self.slots, 0, self.threads, thread + 1, slots.len());
            } else {
                copy(self.slots, 0, slots, 0, slots.len());
            }
            if self.follow(haystack, query, place, tick, state) {
                copy(slots, 0, self.slots, 0, slots.len());
                return true;
            }
            thread += 1 + slots.len();
        }
        false
    }

    /// Makes the threads that the last step produced the current ones.
    pub const fn commit(&mut self) {
        core::mem::swap(&mut self.threads, &mut self.next);
        self.threads_len = self.next_len;
    }

    /// The states of the current threads, which have no slots.
    pub fn states(&self) -> &[usize] {
        self.threads.get(..self.threads_len).unwrap_or(&[])
    }

    /// Adds a current thread that has no slots.
    pub fn resume(&mut self, state: usize) {
        store(self.threads, self.threads_len, state);
        self.threads_len += 1;
    }

    /// Follows every path from `index` up to its next symbol, depth first. Returns at a match.
    #[inline(always)]
    const fn follow(
        &mut self,
        haystack: &[u8],
        query: &Query,
        place: Place,
        tick: usize,
        mut index: usize,
    ) -> bool {
        let (nfa, width) = (self.nfa, self.slots.len());
        let class = if query.backward { place.before } else { place.after };
        let mut depth = 0;
        loop {
            let state = nfa.state(index);
            let (join, argument) = (state.join as usize, state.argument as usize);
            let fresh = join == 0 || load(self.marks, join) != tick;
            if join != 0 {
                store(self.marks, join, tick);
            }
            index = state.next as usize;
            let passes = fresh
                && match state.op {
                    Op::Read => {
                        if nfa.has(state.argument, class) {
                            store(self.next, self.next_len, index);
                            copy(self.next, self.next_len + 1, self.slots, 0, width);
                            self.next_len += 1 + width;
                        }
                        false
                    }
                    Op::Split => {
                        store(self.stack, depth, index);
                        (index, depth) = (argument, depth + 2);
                        true
                    }
                    Op::Save => {
                        let slot = argument.wrapping_sub(query.first_slot);
                        if slot < width {
                            depth = self.remember(depth, slot);
                            store(self.slots, slot, place.at);
                        }
                        true
                    }
                    Op::Before => nfa.has(state.argument, place.before),
                    Op::After => nfa.has(state.argument, place.after),
                    Op::Ahead | Op::NotAhead | Op::Behind | Op::NotBehind => {
                        let mut slot = 0;
                        while matches!(state.op, Op::Ahead) && slot < width {
                            (depth, slot) = (self.remember(depth, slot), slot + 1);
                        }
                        self.look(
                            haystack,
                            state.op,
                            Query { entry: argument, at: place.at, ..*query },
                        )
                    }
                    Op::Run => true,
                    Op::Match if !matches!(query.goal, Goal::Whole) => return true,
                    Op::Match if place.after == nfa.edge as usize => return true,
                    Op::Match | Op::Fail => false,
                };
            if passes {
                continue;
            }
            loop {
                if depth == 0 {
                    return false;
                }
                depth -= 2;
                index = load(self.stack, depth);
                if index & RESTORE == 0 {
                    break;
                }
                store(self.slots, index & !RESTORE, load(self.stack, depth + 1));
            }
        }
    }

    /// Pushes a frame that gives `slot` its present value back.
    #[inline(always)]
    const fn remember(&mut self, depth: usize, slot: usize) -> usize {
        store(self.stack, depth, slot | RESTORE);
        store(self.stack, depth + 1, load(self.slots, slot));
        depth + 2
    }

    /// Whether a lookaround holds. A positive lookahead leaves its groups in the thread's slots.
    #[inline(never)]
    const fn look(&mut self, haystack: &[u8], op: Op, mut query: Query) -> bool {
        // Slot 0 alone is the start of the match, which no lookahead sets.
        let captures = matches!(op, Op::Ahead) && query.first_slot + self.slots.len() > 2;
        let (slots, _) = carve(self.slots, if captures { usize::MAX } else { 0 });
        query.anchored = true;
        query.backward = matches!(op, Op::Behind | Op::NotBehind);
        query.goal = if slots.is_empty() { Goal::Earliest } else { Goal::Preferred };
        let mut nested =
            PikeVm::within(self.nfa, self.nfa.look, self.marks, self.spare, slots.len());
        nested.search(haystack, query, slots).is_ok() == matches!(op, Op::Ahead | Op::Behind)
    }
}

#[inline(always)]
const fn copy(target: &mut [usize], to: usize, source: &[usize], from: usize, len: usize) {
    let mut i = 0;
    while i < len {
        store(target, to + i, load(source, from + i));
        i += 1;
    }
}
