//! Finds where any of thousands of literals may start, by shift-or on hashed grams.
//!
//! The literals are sorted into eight buckets, one to a bit. The *gram* at a position is its next
//! three or four bytes. Its entry tells, for each of five offsets, which buckets have no literal
//! with that gram there. A start passes if some bucket is ruled out by none of its five grams.

use super::literals::{CASE_BITS, window};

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
        let ignored = CASE_BITS as u32 | if self.len < 4 { 0xFF << 24 } else { 0 };
        ((bytes | ignored).wrapping_mul(0x9E37_79B1) >> 18) as usize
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
        let entries = self.entries.as_chunks::<8>().0;
        let Some(mask) = entries.len().checked_sub(1) else { return };
        let entry = |bytes: u32| u64::from_le_bytes(entries[self.hash(bytes) & mask]);
        // A byte for each of the eight starts before `at`. The first four have had all their grams.
        let step = |state: u64, grams: [u32; 4]| {
            let [a, b, c, d] = [entry(grams[0]), entry(grams[1]), entry(grams[2]), entry(grams[3])];
            state >> 32 | a | b << 8 | c << 16 | d << 24
        };
        let (mut state, mut at) = (u64::MAX << 32, from);
        while at < end + 4 {
            let bytes = window(haystack, at);
            state = step(state, [0, 8, 16, 24].map(|shift| (bytes >> shift) as u32));
            at += 4;
            // Far from the end, loads need no care, and the loop does nothing else.
            if end.saturating_sub(at) >= 64 {
                let mut rest = haystack.get(at..end).unwrap_or_default();
                while state as u32 == u32::MAX
                    && let Some(bytes) = rest.first_chunk::<12>()
                {
                    let gram = |i: usize| {
                        u32::from_le_bytes([bytes[i], bytes[i + 1], bytes[i + 2], bytes[i + 3]])
                    };
                    let first = step(state, [gram(0), gram(1), gram(2), gram(3)]);
                    if first as u32 != u32::MAX {
                        (state, at) = (first, at + 4);
                        break;
                    }
                    state = step(first, [gram(4), gram(5), gram(6), gram(7)]);
                    (rest, at) = (&rest[8..], at + 8);
                }
            }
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
}
