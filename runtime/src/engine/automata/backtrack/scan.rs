//! How the backtracker passes many bytes at once.

use crate::engine::ByteSet;
use crate::engine::vector::{Shuffle, Simd, Window};

pub(super) trait Scan {
    /// The first position from `at` on whose byte is not in `table`, or is in it if `flip` is all
    /// ones; or `limit` if that is earlier.
    fn run_end(
        &mut self,
        table: &[u8; 16],
        flip: u64,
        haystack: &[u8],
        at: usize,
        limit: usize,
    ) -> usize;

    /// The start of the run of bytes in `table` that ends at `at`, or `floor` if that is later.
    fn run_start(&mut self, table: &[u8; 16], haystack: &[u8], floor: usize, at: usize) -> usize;

    /// How many of `bytes` surely fit the first `len` ranges of a sequence.
    fn fitting(&self, rows: &[u8], len: usize, bytes: &[u8]) -> usize;
}

/// Chooses a back end for each scan, so that the machine is compiled once for all of them.
pub(super) struct Dispatched;

impl Scan for Dispatched {
    #[inline]
    fn run_end(
        &mut self,
        table: &[u8; 16],
        flip: u64,
        haystack: &[u8],
        at: usize,
        limit: usize,
    ) -> usize {
        let set = ByteSet { ascii: *table, high: flip != 0, stops: None };
        match haystack.get(..limit) {
            Some(allowed) if at < limit && set.contains(allowed[at]) => set.run_end(allowed, at),
            _ => at,
        }
    }

    #[inline]
    fn run_start(&mut self, table: &[u8; 16], haystack: &[u8], floor: usize, at: usize) -> usize {
        ByteSet { ascii: *table, high: false, stops: None }.run_start(haystack, floor, at)
    }

    #[inline(always)]
    fn fitting(&self, _: &[u8], _: usize, _: &[u8]) -> usize {
        0
    }
}

impl<S: Shuffle> Scan for Window<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_end(
        &mut self,
        table: &[u8; 16],
        flip: u64,
        haystack: &[u8],
        at: usize,
        limit: usize,
    ) -> usize {
        self.seek(
            haystack,
            at,
            limit,
            #[inline(always)]
            |window| window.unlisted(table) ^ flip,
        )
        .min(limit)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_start(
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fitting(&self, rows: &[u8], len: usize, bytes: &[u8]) -> usize {
        let simd = self.simd.narrow();
        let Some(rows) = rows.first_chunk::<48>().filter(|_| len <= 16) else { return 0 };
        if !S::Narrow::MASKS_LOADS && bytes.len() < 16 {
            return 0;
        }
        let row = |number: usize| rows[number * len..].first_chunk().unwrap_or(&[0; 16]);
        let folded = simd.or(simd.load_padded(bytes), simd.table(row(0)));
        let (first, width) = (simd.table(row(1)), simd.table(row(2)));
        let (below, above) =
            (simd.excess(first, folded), simd.excess(simd.excess(folded, first), width));
        let fitting = simd.zeros(simd.or(below, above)).trailing_ones() as usize;
        fitting.min(bytes.len())
    }
}
