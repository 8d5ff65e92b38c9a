//! Two vectors of the haystack, held in registers while several questions are asked of them.
//!
//! The answers are bit masks that do not depend on the position within the window, so the CPU can
//! work them out ahead, and moving from one field to the next takes a shift and a bit count.

use super::byte_set::NIBBLE_BITS;
use crate::engine::vector::Shuffle;

pub(in crate::engine) struct Window<S: Shuffle> {
    simd: S,
    pub start: usize,
    pub end: usize,
    /// Where the second vector starts. It overlaps the first if the haystack is short.
    second: usize,
    low_nibbles: [S::Vector; 2],
    /// For each ASCII byte, the bit of its high nibble; 0 for the other bytes.
    high_bits: [S::Vector; 2],
}

impl<S: Shuffle> Window<S> {
    /// The window from `at`, or the last one. `None` if the haystack is shorter than a vector.
    #[inline(always)]
    pub fn new(simd: S, haystack: &[u8], at: usize) -> Option<Self> {
        let last = haystack.len().checked_sub(S::LANES)?;
        let (start, later) = (at.min(last), at.saturating_add(S::LANES).min(last));
        // SAFETY: both positions are at most `last`, which leaves a vector of the haystack.
        let (a, b) = unsafe {
            (simd.load(haystack.as_ptr().add(start)), simd.load(haystack.as_ptr().add(later)))
        };
        let (bits, low) = (simd.table(&NIBBLE_BITS), simd.splat(15));
        Some(Self {
            simd,
            start,
            end: later + S::LANES,
            second: later - start,
            low_nibbles: [simd.and(a, low), simd.and(b, low)],
            high_bits: [
                simd.lookup(bits, simd.high_nibbles(a)),
                simd.lookup(bits, simd.high_nibbles(b)),
            ],
        })
    }

    /// One bit for each byte that is not in `table`, which lists ASCII bytes as a `ByteSet` does.
    #[inline(always)]
    pub fn unlisted(&self, table: &[u8; 16]) -> u64 {
        let (simd, table) = (self.simd, self.simd.table(table));
        let a = simd.and(simd.lookup(table, self.low_nibbles[0]), self.high_bits[0]);
        let b = simd.and(simd.lookup(table, self.low_nibbles[1]), self.high_bits[1]);
        self.zeros([a, b])
    }

    /// One bit for each byte that is not ASCII.
    #[inline(always)]
    pub fn high(&self) -> u64 {
        self.zeros(self.high_bits)
    }

    /// The first position from `at` on whose bit is set, if that is in the window. Otherwise some
    /// position at or past its end.
    #[inline(always)]
    pub fn first(&self, bits: u64, at: usize) -> usize {
        at + bits.wrapping_shr(at.wrapping_sub(self.start) as u32).trailing_zeros() as usize
    }

    /// Moves on to the first position from `at` whose bit is set in `stops`, giving up at or past
    /// `limit`.
    #[inline(always)]
    pub fn seek(
        &mut self,
        haystack: &[u8],
        mut at: usize,
        limit: usize,
        stops: impl Fn(&Self) -> u64,
    ) -> usize {
        loop {
            let stop = self.first(stops(self), at);
            if stop < self.end {
                return stop;
            }
            crate::engine::cold_path();
            at = at.max(self.end);
            match Self::new(self.simd, haystack, at) {
                Some(next) if at < limit => *self = next,
                _ => return at,
            }
        }
    }

    #[inline(always)]
    fn zeros(&self, [a, b]: [S::Vector; 2]) -> u64 {
        let (simd, zero) = (self.simd, self.simd.splat(0));
        simd.flags(simd.equal(a, zero)) | simd.flags(simd.equal(b, zero)) << self.second
    }
}
