//! Finds a few rare bytes at fixed offsets from one another.

use crate::engine::vector::sieve::{self, Sieve};
use crate::engine::vector::{Kernel, Simd};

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

/// The kernel for a prefilter with `N` of them.
#[derive(Clone, Copy)]
pub(in crate::engine) struct MaskedScan<'a, const N: usize>(pub &'a super::Prefilter<'a>);

impl<const N: usize> Kernel for MaskedScan<'_, N> {
    type Output = usize;

    #[inline(always)]
    fn plain<S: Simd>(self, simd: S, haystack: &[u8], at: usize) -> usize {
        let super::Test::Masked(probes) = self.0.test else { return at };
        let Some(probes) = probes.first_chunk::<N>() else { return at };
        sieve::first(simd, probes, self.0.confirm, haystack, at)
    }
}

impl<S: Simd, const N: usize> Sieve<S, N> for &[Masked; N] {
    #[inline(always)]
    fn offset(self, probe: usize) -> u8 {
        self[probe].offset
    }

    #[inline(always)]
    fn test(self, simd: S, bytes: [S::Vector; N]) -> u64 {
        let mut differences = simd.splat(0);
        for probe in 0..N {
            let masked = simd.or(bytes[probe], simd.splat(self[probe].ignore));
            differences = simd.or(differences, simd.xor(masked, simd.splat(self[probe].value)));
        }
        simd.zeros(differences)
    }
}
