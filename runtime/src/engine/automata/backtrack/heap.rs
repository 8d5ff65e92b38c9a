//! The backtracker that never gives up: its stack and its memo grow on the heap.
//!
//! What follows a choice depends only on the position and the registers, so the memo lets each such
//! state be tried once. Their number, and so the time, is polynomial in the haystack's length.

use alloc::vec;
use alloc::vec::Vec;

use super::format::Backtracker;
use super::store::{Frame, Halt, Register, Store};
use crate::engine::{Job, Outcome, UNSET};

/// The positions that one row of the memo covers.
const BLOCK: usize = usize::BITS as usize;
const FIRST_BUCKETS: usize = 64;
const NO_ROW: usize = usize::MAX;

impl Backtracker<'_> {
    /// The end of the match at `at`. Nothing can tell the earliest end, so the preferred one stands in.
    pub(in crate::engine) fn on_heap(
        &self,
        haystack: &[u8],
        at: usize,
        job: &mut Job,
    ) -> Option<usize> {
        let registers = vec![[UNSET; 2]; self.registers as usize];
        let heap = &mut Heap { registers, ..Heap::default() };
        match self.run(heap, haystack, at, job, |machine, index| machine.interpret(index)) {
            Outcome::Hit(end) => Some(end),
            Outcome::Miss => None,
            Outcome::GaveUp(_) => unreachable!("the heap has room for every frame, and no budget"),
        }
    }
}

/// The visits to one choice with the same registers, at one block of positions.
struct Row {
    choice: usize,
    block: usize,
    visited: usize,
    hash: usize,
    /// The last row before it in its bucket.
    earlier: usize,
}

#[derive(Default)]
struct Heap {
    frames: Vec<Frame>,
    registers: Vec<Register>,
    /// A hash table with chains, in order of insertion, so that the last rows can be taken out.
    rows: Vec<Row>,
    /// The registers of each row.
    keys: Vec<Register>,
    /// The last row in each. Their number is a power of two.
    buckets: Vec<usize>,
    /// How many rows there were as each open lookaround began.
    scopes: Vec<usize>,
}

impl Heap {
    /// The visits so far to `choice` in a block, with the present registers.
    fn visited(&mut self, choice: usize, block: usize) -> &mut usize {
        if self.rows.len() >= self.buckets.len() {
            self.grow();
        }
        let mix = |hash: u64, word: &usize| {
            (hash.rotate_left(29) ^ *word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let hash = self.registers.as_flattened().iter().fold(mix(mix(0, &choice), &block), mix);
        let (hash, width) = ((hash >> 32) as usize, self.registers.len());
        let bucket = hash & (self.buckets.len() - 1);
        let mut index = self.buckets[bucket];
        while let Some(row) = self.rows.get(index) {
            if (row.hash, row.choice, row.block) == (hash, choice, block)
                && self.keys[index * width..][..width] == self.registers
            {
                return &mut self.rows[index].visited;
            }
            index = row.earlier;
        }
        let index = self.rows.len();
        let earlier = core::mem::replace(&mut self.buckets[bucket], index);
        self.rows.push(Row { choice, block, visited: 0, hash, earlier });
        self.keys.extend_from_slice(&self.registers);
        &mut self.rows[index].visited
    }

    #[cold]
    fn grow(&mut self) {
        let len = FIRST_BUCKETS.max(4 * self.buckets.len());
        self.buckets = vec![NO_ROW; len];
        for (index, row) in self.rows.iter_mut().enumerate() {
            row.earlier = core::mem::replace(&mut self.buckets[row.hash & (len - 1)], index);
        }
    }
}

impl Store for Heap {
    const IS_SURE: bool = true;

    #[inline(always)]
    fn push(&mut self, frame: Frame) -> Result<(), Halt> {
        self.frames.push(frame);
        Ok(())
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        self.frames.truncate(len);
    }

    #[inline(always)]
    fn frames(&mut self) -> &mut [Frame] {
        &mut self.frames
    }

    #[inline(always)]
    fn registers(&mut self) -> &mut [Register] {
        &mut self.registers
    }

    fn visit_once(&mut self, choice: usize, at: usize) -> Result<(), Halt> {
        self.revisited(choice, at, at).map_or(Ok(()), |_| Err(Halt::Failed))
    }

    fn revisited(&mut self, choice: usize, mut from: usize, to: usize) -> Option<usize> {
        while from <= to {
            let (visited, offset) = (self.visited(choice, from / BLOCK), from % BLOCK);
            let wanted = (to - from + 1).min(BLOCK - offset);
            let new = wanted.min((*visited >> offset).trailing_zeros() as usize);
            *visited |= usize::MAX.unbounded_shr((BLOCK - new) as u32) << offset;
            from += new;
            if new < wanted {
                return Some(from);
            }
        }
        None
    }

    fn enter(&mut self) {
        self.scopes.push(self.rows.len());
    }

    fn leave(&mut self) {
        let kept = self.scopes.pop().unwrap_or(0);
        for row in self.rows.drain(kept..).rev() {
            let bucket = row.hash & (self.buckets.len() - 1);
            self.buckets[bucket] = row.earlier;
        }
        self.keys.truncate(kept * self.registers.len());
    }
}
