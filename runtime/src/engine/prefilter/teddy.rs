//! Finds any of several literals or class sequences at once, after the Teddy algorithm.
//!
//! The alternatives are sorted into eight buckets, one to a bit. Two table lookups, by the nibbles
//! of a byte, give the buckets that allow it at its offset; a position passes if some bucket allows
//! all the bytes probed.

use crate::engine::vector::sieve::{self, Stops};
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

/// The kernel for a prefilter with `N` of them.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Teddy<'a, const N: usize>(pub &'a super::Prefilter<'a>);

impl<'a, const N: usize> Teddy<'a, N> {
    #[inline(always)]
    fn probes(self) -> Option<&'a [Bucket; N]> {
        let super::Test::Teddy(probes) = self.0.test else { return None };
        probes.first_chunk()
    }
}

impl<const N: usize> Kernel for Teddy<'_, N> {
    type Output = Stops;

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], at: usize) -> Stops {
        Stops::one(self.probes().and_then(|probes| one_by_one(probes, haystack, at)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], at: usize) -> Stops {
        let Some(probes) = self.probes() else { return Stops::NONE };
        let (mut offsets, mut tables) = ([0; N], [[simd.splat(0); 2]; N]);
        for (i, probe) in probes.iter().enumerate() {
            (offsets[i], tables[i]) =
                (probe.offset as usize, [simd.table(&probe.low), simd.table(&probe.high)]);
        }
        sieve::first(
            simd,
            offsets,
            haystack,
            at,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |bytes| {
                let mut all = simd.splat(0xFF);
                for (i, &[low, high]) in tables.iter().enumerate() {
                    all = simd.and(all, simd.classify(low, high, bytes[i]));
                }
                simd.nonzeros(all)
            },
        )
    }
}

#[inline(never)]
fn one_by_one(probes: &[Bucket], haystack: &[u8], at: usize) -> Option<usize> {
    let allowing = |probe: &Bucket, at: usize| {
        let byte = haystack.get(at + probe.offset as usize);
        byte.map_or(0, |&byte| probe.low[byte as usize & 15] & probe.high[byte as usize >> 4])
    };
    let passes =
        |&at: &usize| probes.iter().fold(0xFF, |all, probe| all & allowing(probe, at)) != 0;
    (at..haystack.len()).find(passes)
}
