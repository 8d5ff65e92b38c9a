//! Finds where any of thousands of literals may start, by shift-or on hashed grams.
//!
//! The literals are sorted into eight buckets, one to a bit. The *gram* at a position is its next
//! three or four bytes. Its entry tells, for each of five offsets, which buckets have no literal
//! with that gram there. A start passes if some bucket is ruled out by none of its five grams.

use crate::engine::cells::quad;
use crate::engine::steps;

/// A filter on grams.
#[derive(Clone, Copy, Debug)]
pub struct Grams<'a> {
    /// The bits of a position's four bytes that do not count.
    pub ignore: u32,
    /// What the rest is multiplied by.
    pub factor: u32,
    /// [`Self::ENTRIES`] entries, after eight zeros. Of an entry's eight bytes, byte `4 - offset` has
    /// the buckets that are ruled out, and the last three are 0.
    pub entries: &'a [u8],
}

impl Grams<'_> {
    /// The offsets from a start at which grams are tested.
    pub const OFFSETS: usize = 5;
    /// As many as stay in the cache.
    pub const ENTRIES: usize = 1 << 12;

    /// The entry for the gram that `bytes` start with.
    #[inline(always)]
    pub const fn hash(&self, bytes: u32) -> usize {
        ((bytes | self.ignore).wrapping_mul(self.factor) >> (32 - Self::ENTRIES.ilog2())) as usize
    }

    /// Calls `visit` with each start from `from` on that passes, and with its buckets. Stops at
    /// `end`, or at the position that `visit` last returned. The haystack has at least eight bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan(
        &self,
        haystack: &[u8],
        from: usize,
        mut end: usize,
        mut visit: impl FnMut(usize, u8, usize) -> usize,
    ) {
        let (mut state, mut at) = (u64::MAX << 32, from);
        while at < end + 4 {
            let before = at;
            (state, at) = self.advance(haystack, state, at, end + 4);
            steps::count(at - before);
            let mut passed = !state as u32;
            while passed != 0 {
                let lane = passed.trailing_zeros() / 8;
                let start = (at + lane as usize).wrapping_sub(8);
                if start >= end {
                    return;
                }
                end = visit(start, (passed >> (8 * lane)) as u8, end);
                passed &= !(0xFF << (8 * lane));
            }
        }
    }

    /// Takes in the grams from `at` on, four at a time, until a start passes or `end` is reached.
    ///
    /// `state` has a byte for each of the eight starts before `at`, with the buckets that are ruled
    /// out. The first four have had all their grams.
    #[inline(never)]
    fn advance(&self, haystack: &[u8], mut state: u64, mut at: usize, end: usize) -> (u64, usize) {
        let Some(entries) = self.entries.first_chunk::<{ 8 + 8 * Grams::ENTRIES }>() else {
            return (u64::MAX, end);
        };
        // An entry that is read some bytes early comes shifted up by as many, over the zeros before it.
        let entry = |bytes: u32, shift: usize| {
            let entry = entries[8 + 8 * self.hash(bytes) - shift..].first_chunk();
            entry.map_or(0, |&entry| u64::from_le_bytes(entry))
        };
        let stop = haystack.len().min(end + 3).saturating_sub(6);
        while at < stop
            && let Some(bytes) = haystack.get(at..at + 7)
        {
            let ahead = |offset: usize| entry(quad(&bytes[offset..], 0) as u32, offset);
            state = state >> 32 | (ahead(0) | ahead(1) | ahead(2) | ahead(3));
            at += 4;
            if state as u32 != u32::MAX {
                return (state, at);
            }
        }
        while at < end {
            let bytes = window(haystack, at);
            let ahead = |offset: usize| entry((bytes >> (8 * offset)) as u32, offset);
            state = state >> 32 | (ahead(0) | ahead(1) | ahead(2) | ahead(3));
            at += 4;
            if state as u32 != u32::MAX {
                break;
            }
        }
        (state, at)
    }
}

/// The eight bytes from `at` on, with zeros past the end. The haystack has at least eight.
#[inline(always)]
pub(super) fn window(haystack: &[u8], at: usize) -> u64 {
    let from = at.min(haystack.len().wrapping_sub(8));
    let bytes = haystack.get(from..).and_then(<[u8]>::first_chunk);
    let bytes = bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes));
    bytes.unbounded_shr(8 * (at - from) as u32)
}
