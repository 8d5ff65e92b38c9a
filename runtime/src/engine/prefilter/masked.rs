//! Finds a few rare bytes at fixed offsets from one another.

use crate::engine::vector::sieve::{self, Stops};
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
    type Output = Stops;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain<S: Simd>(self, simd: S, haystack: &[u8], at: usize) -> Stops {
        let super::Test::Masked(probes) = self.0.test else { return Stops::NONE };
        let Some(probes) = probes.first_chunk::<N>() else { return Stops::NONE };
        let (mut offsets, mut vectors) = ([0; N], [[simd.splat(0); 2]; N]);
        for (i, probe) in probes.iter().enumerate() {
            (offsets[i], vectors[i]) =
                (probe.offset as usize, [simd.splat(probe.ignore), simd.splat(probe.value)]);
        }
        sieve::first(
            simd,
            offsets,
            haystack,
            at,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |bytes| {
                let mut differences = simd.splat(0);
                for (i, &[ignore, value]) in vectors.iter().enumerate() {
                    differences = simd.or(differences, simd.xor(simd.or(bytes[i], ignore), value));
                }
                simd.zeros(differences)
            },
        )
    }
}
