//! Up to 64 bytes of the haystack, held in registers while several questions are asked of them.
//!
//! The answers are bit masks that do not depend on the position within the window, so the CPU can
//! work them out ahead, and moving from one field to the next takes a shift and a bit count.

use super::Shuffle;
use super::byte_set::NIBBLE_BITS;
use crate::engine::steps;

pub(in crate::engine) struct Window<S: Shuffle> {
    simd: S,
    pub start: usize,
    /// How many bytes of the haystack it holds.
    pub len: usize,
    /// One bit for each place that is past the end of the haystack.
    beyond: u64,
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(simd: S, haystack: &[u8], at: usize) -> Self {
        steps::count(Self::WIDTH);
        let last =
            if S::MASKS_LOADS { haystack.len() } else { haystack.len().saturating_sub(S::LANES) };
        let start = at.min(last);
        let later = if Self::PAIR { at.saturating_add(S::LANES).min(last) } else { start };
        let a = simd.load_padded(&haystack[start..]);
        let b = if Self::PAIR { simd.load_padded(&haystack[later..]) } else { a };
        let (bits, low) = (simd.table(&NIBBLE_BITS), simd.splat(15));
        let len = haystack.len().min(later + S::LANES) - start;
        Self {
            simd,
            start,
            len,
            beyond: if len < Self::WIDTH { u64::MAX << len } else { 0 },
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
    #[cfg_attr(not(debug_assertions), inline(always))]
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

    /// How many bytes from `from` on are in `table`, or are not if `flip` is all ones, if the window
    /// shows that.
    #[inline(always)]
    pub fn run_within(&self, table: &[u8; 16], flip: u64, from: usize) -> Option<usize> {
        let offset = Some(from.wrapping_sub(self.start)).filter(|&offset| offset < Self::WIDTH)?;
        let stops = (self.unlisted(table) ^ flip) & u64::MAX >> (64 - Self::WIDTH) | self.beyond;
        core::num::NonZero::new(stops >> offset).map(|stops| stops.trailing_zeros() as usize)
    }

    /// The same wherever the run ends, up to `most`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_len(
        &mut self,
        table: &[u8; 16],
        flip: u64,
        haystack: &[u8],
        from: usize,
        most: usize,
    ) -> usize {
        let mut at = from;
        loop {
            if let Some(len) = self.run_within(table, flip, at) {
                return most.min(at + len - from);
            }
            if at >= self.start {
                at = at.max(self.start + Self::WIDTH);
            }
            if at - from >= most || at > haystack.len() {
                return most;
            }
            *self = Self::new(self.simd, haystack, at);
        }
    }

    /// The start of the run of bytes in `table` that ends at `at`, or `floor` if that is later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_start(
        &mut self,
        table: &[u8; 16],
        haystack: &[u8],
        floor: usize,
        mut at: usize,
    ) -> usize {
        while at > floor {
            if (at - 1).wrapping_sub(self.start) >= self.len {
                *self = Self::new(self.simd, haystack, at.saturating_sub(Self::WIDTH));
            }
            let strangers = self.unlisted(table).wrapping_shl((64 + self.start - at) as u32);
            if strangers != 0 {
                return floor.max(at - strangers.leading_zeros() as usize);
            }
            at = self.start;
        }
        floor
    }

    #[inline(always)]
    fn zeros(&self, [a, b]: [S::Vector; 2]) -> u64 {
        self.simd.zeros(a) | if Self::PAIR { self.simd.zeros(b) << self.second } else { 0 }
    }
}
