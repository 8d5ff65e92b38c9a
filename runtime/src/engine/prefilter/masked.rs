//! Finds a few rare bytes at fixed offsets from one another.

use crate::engine::vector::sieve::{Sieve, sift};
use crate::engine::vector::{Kernel, Shuffle, Simd};

/// Holds where the byte at `offset`, with the bits of `ignore` set, equals `value`. Ignoring one
/// bit matches both cases of a letter.
#[derive(Clone, Copy, Debug)]
pub struct Masked {
    /// The distance from the position.
    pub offset: u8,
    /// The bits that may vary.
    pub ignore: u8,
    /// The byte, with those bits set.
    pub value: u8,
}

impl Masked {
    #[inline(always)]
    pub(in crate::engine) fn holds(&self, haystack: &[u8], at: usize) -> bool {
        haystack.get(at + self.offset as usize).is_some_and(|byte| byte | self.ignore == self.value)
    }
}

impl<const N: usize> Kernel for [Masked; N] {
    type Output = Option<usize>;

    #[inline(always)]
    fn plain<S: Simd>(&self, simd: S, haystack: &[u8], at: usize) -> Option<usize> {
        sift!([simd], self, haystack, at, one_by_one(self, haystack, at))
    }

    #[inline(always)]
    fn shuffled<S: Shuffle>(&self, simd: S, haystack: &[u8], at: usize) -> Option<usize> {
        sift!([simd, simd.narrow()], self, haystack, at, one_by_one(self, haystack, at))
    }
}

#[inline(always)]
fn one_by_one(probes: &[Masked], haystack: &[u8], at: usize) -> Option<usize> {
    (at..haystack.len()).find(|&at| probes.iter().all(|probe| probe.holds(haystack, at)))
}

// SAFETY: each load starts at an offset no greater than `reach()`.
unsafe impl<S: Simd, const N: usize> Sieve<S> for [Masked; N] {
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
            let bytes = simd.or(bytes, simd.splat(probe.ignore));
            all = simd.and(all, simd.equal(bytes, simd.splat(probe.value)));
        }
        all
    }
}
