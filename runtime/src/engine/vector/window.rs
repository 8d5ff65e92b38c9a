//! Up to 64 bytes of the haystack, held in registers while several questions are asked of them.
//!
//! The answers are bit masks that do not depend on the position within the window, so the CPU can
//! work them out ahead, and moving from one field to the next takes a shift and a bit count.

use super::Shuffle;
use super::byte_set::NIBBLE_BITS;

pub(in crate::engine) struct Window<S: Shuffle> {
    pub simd: S,
    pub start: usize,
    /// How many bytes of the haystack it holds.
    pub len: usize,
    /// Where the second vector starts. It overlaps the first if the haystack is short.
    second: usize,
    low_nibbles: [S::Vector; 2],
    /// For each ASCII byte, the bit of its high nibble; 0 for the other bytes.
    high_bits: [S::Vector; 2],
}

impl<S: Shuffle> Window<S> {
    /// Whether it takes two vectors.
    const PAIR: bool = S::LANES < 64;
    /// The most bytes that it holds.
    pub const WIDTH: usize = if Self::PAIR { 2 * S::LANES } else { S::LANES };

    /// A window with as many of the bytes from `at` on as there are.
    #[inline(always)]
    pub fn new(simd: S, haystack: &[u8], at: usize) -> Self {
        let last =
            if S::MASKS_LOADS { haystack.len() } else { haystack.len().saturating_sub(S::LANES) };
        let start = at.min(last);
        let later = if Self::PAIR { at.saturating_add(S::LANES).min(last) } else { start };
        let a = simd.load_padded(&haystack[start..]);
        let b = if Self::PAIR { simd.load_padded(&haystack[later..]) } else { a };
        let (bits, low) = (simd.table(&NIBBLE_BITS), simd.splat(15));
        Self {
            simd,
            start,
            len: haystack.len().min(later + S::LANES) - start,
            second: later - start,
            low_nibbles: [simd.and(a, low), simd.and(b, low)],
            high_bits: [
                simd.lookup(bits, simd.high_nibbles(a)),
                simd.lookup(bits, simd.high_nibbles(b)),
            ],
        }
    }

    /// One bit for each byte that is not in `table`, which lists ASCII bytes as a `ByteSet` does.
    /// Bits from `len` on mean nothing.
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

    /// Moves on to the first position from `at` whose bit is set in `stops`, giving up at or past
    /// `limit`, which is within the haystack.
    #[inline(always)]
    pub fn seek(
        &mut self,
        haystack: &[u8],
        mut at: usize,
        limit: usize,
        stops: impl Fn(&Self) -> u64,
    ) -> usize {
        loop {
            let offset = at.wrapping_sub(self.start);
            if offset < self.len {
                let passed = (stops(self) >> (offset % 64)).trailing_zeros() as usize;
                if offset + passed < self.len {
                    return at + passed;
                }
                at = self.start + self.len;
            }
            if at >= limit {
                return at;
            }
            *self = Self::new(self.simd, haystack, at);
        }
    }

    #[inline(always)]
    fn zeros(&self, [a, b]: [S::Vector; 2]) -> u64 {
        self.simd.zeros(a) | if Self::PAIR { self.simd.zeros(b) << self.second } else { 0 }
    }
}
