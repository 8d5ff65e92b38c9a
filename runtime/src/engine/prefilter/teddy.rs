//! Finds any of several literals or class sequences at once, after the Teddy algorithm.
//!
//! The alternatives are sorted into eight buckets, one to a bit. Two table lookups, by the nibbles
//! of a byte, give the buckets that allow it at its offset; a position passes if some bucket allows
//! all the bytes probed.

use crate::engine::vector::sieve::{Sieve, sift};
use crate::engine::vector::{Kernel, Shuffle, Simd};

/// The buckets that allow each byte at one offset.
#[derive(Clone, Copy, Debug)]
pub struct Bucket {
    /// The distance from the position.
    pub offset: u8,
    /// The buckets that allow each low nibble.
    pub low: [u8; 16],
    /// The buckets that allow each high nibble.
    pub high: [u8; 16],
}

impl Bucket {
    #[inline(always)]
    pub(in crate::engine) fn allowing(&self, haystack: &[u8], at: usize) -> u8 {
        let byte = haystack.get(at + self.offset as usize);
        byte.map_or(0, |&byte| self.low[byte as usize & 15] & self.high[byte as usize >> 4])
    }
}

impl<const N: usize> Kernel for [Bucket; N] {
    type Output = Option<usize>;

    #[inline(always)]
    fn plain<S: Simd>(&self, _: S, haystack: &[u8], at: usize) -> Option<usize> {
        let buckets = |at| self.iter().fold(0xFF, |all, probe| all & probe.allowing(haystack, at));
        (at..haystack.len()).find(|&at| buckets(at) != 0)
    }

    #[inline(always)]
    fn shuffled<S: Shuffle>(&self, simd: S, haystack: &[u8], at: usize) -> Option<usize> {
        sift!([simd, simd.narrow()], self, haystack, at, self.plain(simd, haystack, at))
    }
}

// SAFETY: each load starts at an offset no greater than `reach()`.
unsafe impl<S: Shuffle, const N: usize> Sieve<S> for [Bucket; N] {
    #[inline(always)]
    fn reach(&self) -> usize {
        self.iter().fold(0, |reach, probe| reach.max(probe.offset as usize))
    }

    #[inline(always)]
    unsafe fn block(&self, simd: S, pointer: *const u8) -> S::Vector {
        let mut all = simd.splat(0xFF);
        for probe in self {
            // SAFETY: the caller vouches for a vector at every offset up to `reach()`.
            let bytes = unsafe { simd.load(pointer.add(probe.offset as usize)) };
            all = simd
                .and(all, simd.classify(simd.table(&probe.low), simd.table(&probe.high), bytes));
        }
        all
    }

    #[inline(always)]
    fn passed(&self, simd: S, block: S::Vector) -> u64 {
        simd.nonzero(block)
    }
}
