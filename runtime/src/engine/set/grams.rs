//! Finds where any of thousands of literals may start, by shift-or on hashed grams.
//!
//! The literals are sorted into eight buckets, one to a bit. The *gram* at a position is its next
//! three or four bytes. Its entry tells, for each of five offsets, which buckets have no literal
//! with that gram there. A start passes if some bucket is ruled out by none of its five grams.

use super::literals::{CASE_BITS, window};
use crate::engine::cells::quad;

/// A filter on grams.
#[derive(Clone, Copy, Debug)]
pub struct Grams<'a> {
    /// The bytes in a gram: 3 or 4.
    pub len: u8,
    /// A power of two of entries, at most 2^14. Of an entry's eight bytes, byte `4 - offset` has the
    /// buckets that are ruled out, and the last three are 0.
    pub entries: &'a [u8],
}

impl Grams<'_> {
    /// The offsets from a start at which grams are tested.
    pub const OFFSETS: usize = 5;
    /// The most entries.
    pub const MAX_ENTRIES: usize = 1 << 14;

    /// The entry for the gram that `bytes` start with, before it is reduced to the table's size.
    #[inline(always)]
    pub const fn hash(&self, bytes: u32) -> usize {
        // Shifting the factor up shifts a fourth byte out.
        let factor = if self.len < 4 { 0x9E37_7900 } else { 0x9E37_79B1 };
        ((bytes | CASE_BITS as u32).wrapping_mul(factor) >> 18) as usize
    }

    /// Calls `visit` with each start from `from` on that passes, and with its buckets. Stops at
    /// `end`, or at the position that `visit` last returned. The haystack has at least eight bytes.
    #[inline(always)]
    pub(super) fn scan(
        &self,
        haystack: &[u8],
        from: usize,
        mut end: usize,
        mut visit: impl FnMut(usize, u8, usize) -> usize,
    ) {
        let (mut state, mut at) = (u64::MAX << 32, from);
        while at < end + 4 {
            (state, at) = self.advance(haystack, state, at, end + 4);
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
        let (grams, entries) = (*self, self.entries.as_chunks::<8>().0);
        let Some(mask) = entries.len().checked_sub(1) else { return (u64::MAX, end) };
        let entry = |bytes: u32| u64::from_le_bytes(entries[grams.hash(bytes) & mask]);
        let mut rest = haystack.get(at..haystack.len().min(end + 3)).unwrap_or_default();
        while let Some(bytes) = rest.first_chunk::<7>() {
            let ahead = |offset: usize| entry(quad(&bytes[offset..], 0) as u32) << (8 * offset);
            state = state >> 32 | ahead(0) | ahead(1) | ahead(2) | ahead(3);
            (rest, at) = (&rest[4..], at + 4);
            if state as u32 != u32::MAX {
                return (state, at);
            }
        }
        while at < end {
            let bytes = window(haystack, at);
            let ahead = |offset: u32| entry((bytes >> (8 * offset)) as u32) << (8 * offset);
            state = state >> 32 | ahead(0) | ahead(1) | ahead(2) | ahead(3);
            at += 4;
            if state as u32 != u32::MAX {
                break;
            }
        }
        (state, at)
    }
}
