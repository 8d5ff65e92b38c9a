//! The PikeVM: runs all threads of an NFA in step, in order of priority.
//!
//! A lookaround is a nested search in the rest of the scratch space. Such calls go no deeper than
//! the pattern's lookarounds nest, whatever the haystack.
//!
//! A *crowded* NFA can have more threads than there is room to list. Where their order does not
//! matter they are kept as one bit for each state. Where it does, and the list fills up, a nested
//! search of that kind tells whether its first half will match; one half is then dropped.

use super::{Capacity, Nfa, Op};
use crate::engine::cells::{carve, load, store};
use crate::engine::steps::Tally;
use crate::engine::{Goal, UNSET};

const BITS: usize = usize::BITS as usize;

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
    /// No match that ends after this is preferred to one that ends here.
    pub known_end: usize,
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
    /// One bit for each join that this step has visited.
    marks: &'s mut [usize],
    stack: &'s mut [usize],
    /// The slots of the thread in hand.
    slots: &'s mut [usize],
    threads: &'s mut [usize],
    threads_len: usize,
    next: &'s mut [usize],
    next_len: usize,
    /// Whether `threads` and `next` have one bit for each state. Their lengths are then 0 or 1.
    as_bits: bool,
    /// Whether a thread in `next` is sure to match, so that none after it counts.
    decided: bool,
    /// The last pattern of a set whose match counts. A match lowers it to its own.
    last_pattern: usize,
    /// For nested searches.
    spare: &'s mut [usize],
    tally: Tally,
}

impl<'s> PikeVm<'s> {
    pub(super) const fn new(
        nfa: &'s Nfa,
        scratch: &'s mut [usize],
        slots: usize,
        goal: Goal,
        tally: Tally,
    ) -> Self {
        let as_bits = nfa.crowded && !matches!(goal, Goal::Preferred);
        Self::within(nfa, nfa.main, scratch, slots, as_bits, tally)
    }

    const fn within(
        nfa: &'s Nfa,
        capacity: Capacity,
        scratch: &'s mut [usize],
        slots: usize,
        as_bits: bool,
        tally: Tally,
    ) -> Self {
        let list =
            if as_bits { nfa.bitmap_words() } else { capacity.threads as usize * (1 + slots) };
        let (marks, rest) = carve(scratch, nfa.mark_words());
        let (stack, rest) = carve(rest, 2 * capacity.frames as usize);
        let (threads, rest) = carve(rest, list);
        let (next, rest) = carve(rest, list);
        let (slots, spare) = carve(rest, slots);
        let (threads_len, next_len, decided) = (0, 0, false);
        Self {
            nfa,
            marks,
            stack,
            slots,
            threads,
            threads_len,
            next,
            next_len,
            as_bits,
            decided,
            last_pattern: usize::MAX,
            spare,
            tally,
        }
    }

    /// The end of the match, or else of the search. `slots` gives each new thread its slots, and
    /// receives the match's.
    pub const fn search(
        &mut self,
        haystack: &[u8],
        query: Query,
        slots: &mut [usize],
    ) -> Result<usize, usize> {
        self.threads_len = 0;
        self.go_on(haystack, query, true, slots)
    }

    /// Runs the current threads, and new ones if `seeds`.
    const fn go_on(
        &mut self,
        haystack: &[u8],
        query: Query,
        mut seeds: bool,
        slots: &mut [usize],
    ) -> Result<usize, usize> {
        let (nfa, mut at, mut end) = (&self.nfa.sets, query.at, None);
        let mut passed = match query.backward {
            true => nfa.symbol_after(haystack, at).0,
            false => nfa.symbol_before(haystack, at).0,
        };
        loop {
            let (class, next) = match query.backward {
                true => nfa.symbol_before(haystack, at),
                false => nfa.symbol_after(haystack, at),
            };
            let (before, after) = if query.backward { (class, passed) } else { (passed, class) };
            if self.step(haystack, &query, Place { at, before, after }, seeds, slots) {
                end = Some(at);
                if !matches!(query.goal, Goal::Preferred) || at == query.known_end {
                    return Ok(at);
                }
            }
            self.commit();
            seeds &= end.is_none() && !query.anchored && !self.decided;
            if next == at || self.threads_len == 0 && !seeds {
                return if let Some(end) = end { Ok(end) } else { Err(next) };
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
        self.tally.count(1);
        clear(self.marks);
        if self.as_bits {
            clear(self.next);
        }
        (self.next_len, self.decided) = (0, false);
        let (mut thread, mut seeded) = (0, !seed);
        while !self.decided {
            let state = match self.thread_from(thread) {
                Some((state, after)) => {
                    copy(self.slots, 0, self.threads, thread + 1, slots.len());
                    thread = after;
                    state
                }
                None if seeded => break,
                None => {
                    copy(self.slots, 0, slots, 0, slots.len());
                    (thread, seeded) = (usize::MAX, true);
                    query.entry
                }
            };
            if self.follow(haystack, query, place, state) {
                copy(slots, 0, self.slots, 0, slots.len());
                return true;
            }
        }
        false
    }

    /// A [`step`](Self::step) with no slots or lookaround, which tells the first of the patterns
    /// that matched before the symbol.
    pub fn step_to_first_pattern(
        &mut self,
        query: &Query,
        place: Place,
        seed: bool,
    ) -> Option<usize> {
        let mut first = None;
        self.last_pattern = usize::MAX;
        while first != Some(0) && self.step(&[], query, place, seed, &mut []) {
            first = Some(self.last_pattern);
            self.last_pattern = self.last_pattern.saturating_sub(1);
        }
        first
    }

    /// The state of the first current thread from `place` on, and the place after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn thread_from(&self, mut place: usize) -> Option<(usize, usize)> {
        if !self.as_bits {
            let listed = place < self.threads_len;
            return if listed {
                Some((load(self.threads, place), place + 1 + self.slots.len()))
            } else {
                None
            };
        }
        while self.threads_len > 0 && place / BITS < self.threads.len() {
            match self.threads[place / BITS] >> (place % BITS) {
                0 => place += BITS - place % BITS,
                word => {
                    let state = place + word.trailing_zeros() as usize;
                    return Some((state, state + 1));
                }
            }
        }
        None
    }

    /// Adds the thread in hand, at `state`, to the next ones.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn keep(&mut self, haystack: &[u8], query: &Query, at: usize, state: usize) {
        if self.as_bits {
            mark(self.next, state);
            self.next_len = 1;
            return;
        }
        if self.next_len == self.next.len() {
            self.halve(haystack, query, at);
        }
        if !self.decided {
            store(self.next, self.next_len, state);
            copy(self.next, self.next_len + 1, self.slots, 0, self.slots.len());
            self.next_len += 1 + self.slots.len();
        }
    }

    /// Keeps the first half of the next threads if one of them will match, and otherwise the rest.
    #[inline(never)]
    const fn halve(&mut self, haystack: &[u8], query: &Query, at: usize) {
        let (nfa, width) = (self.nfa, 1 + self.slots.len());
        let half = nfa.main.threads.div_ceil(2) as usize * width;
        let (mut nested, mut thread) =
            (PikeVm::within(nfa, nfa.main, self.spare, 0, true, self.tally), 0);
        while thread < half {
            nested.resume(load(self.next, thread));
            thread += width;
        }
        let ahead = Query { at: nfa.sets.symbol_after(haystack, at).1, goal: Goal::Any, ..*query };
        self.decided = nested.go_on(haystack, ahead, false, &mut []).is_ok();
        if self.decided {
            self.next_len = half;
            return;
        }
        while thread < self.next_len {
            store(self.next, thread - half, load(self.next, thread));
            thread += 1;
        }
        self.next_len = self.next_len.saturating_sub(half);
    }

    /// Makes the threads that the last step produced the current ones.
    pub const fn commit(&mut self) {
        core::mem::swap(&mut self.threads, &mut self.next);
        self.threads_len = self.next_len;
    }

    /// The states of the current threads, which have no slots.
    pub fn states(&self) -> impl Iterator<Item = usize> {
        let after = |&(_, place): &(usize, usize)| self.thread_from(place);
        core::iter::successors(self.thread_from(0), after).map(|(state, _)| state)
    }

    /// Adds a current thread that has no slots.
    pub const fn resume(&mut self, state: usize) {
        if !self.as_bits {
            store(self.threads, self.threads_len, state);
            self.threads_len += 1;
            return;
        }
        if core::mem::replace(&mut self.threads_len, 1) == 0 {
            clear(self.threads);
        }
        mark(self.threads, state);
    }

    /// Follows every path from `index` up to its next symbol, depth first. Returns at a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn follow(
        &mut self,
        haystack: &[u8],
        query: &Query,
        place: Place,
        mut index: usize,
    ) -> bool {
        let (nfa, sets, width) = (self.nfa, &self.nfa.sets, self.slots.len());
        let class = if query.backward { place.before } else { place.after };
        let mut depth = 0;
        loop {
            let state = nfa.state(index);
            let (join, argument) = (state.join as usize, state.argument as usize);
            let fresh = join == 0 || mark(self.marks, join);
            index = state.next as usize;
            let passes = fresh
                && match state.op {
                    Op::Read => {
                        if sets.has(argument, class) {
                            self.keep(haystack, query, place.at, index);
                        }
                        if self.decided {
                            return false;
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
                        if slot < width && load(self.slots, slot) != place.at {
                            depth = self.remember(depth, slot);
                            store(self.slots, slot, place.at);
                        }
                        true
                    }
                    Op::Before => sets.has(argument, place.before),
                    Op::After => sets.has(argument, place.after),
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
                    Op::Match if argument > self.last_pattern => false,
                    Op::Match if !matches!(query.goal, Goal::Whole) => {
                        self.last_pattern = argument;
                        return true;
                    }
                    Op::Match if place.after == sets.edge as usize => return true,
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
        (query.anchored, query.known_end) = (true, UNSET);
        query.backward = matches!(op, Op::Behind | Op::NotBehind);
        query.goal = if slots.is_empty() { Goal::Any } else { Goal::Preferred };
        let mut nested =
            PikeVm::within(self.nfa, self.nfa.look, self.spare, slots.len(), false, self.tally);
        nested.search(haystack, query, slots).is_ok() == matches!(op, Op::Ahead | Op::Behind)
    }
}

/// Sets a bit, and tells whether it was clear.
#[inline(always)]
const fn mark(words: &mut [usize], index: usize) -> bool {
    let (word, bit) = (load(words, index / BITS), 1 << (index % BITS));
    store(words, index / BITS, word | bit);
    word & bit == 0
}

#[inline(always)]
const fn clear(mut words: &mut [usize]) {
    while let [word, rest @ ..] = words {
        (*word, words) = (0, rest);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn copy(target: &mut [usize], to: usize, source: &[usize], from: usize, len: usize) {
    let mut i = 0;
    while i < len {
        store(target, to + i, load(source, from + i));
        i += 1;
    }
}
