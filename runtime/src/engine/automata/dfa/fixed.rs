//! Checks a pattern of fixed width, such as a UUID or a date, sixteen bytes at a time.

use crate::engine::vector::{Kernel, Shuffle, Simd, dispatch};

/// A sequence of at least eight sets of ASCII bytes.
///
/// Each set is a union of up to eight rectangles, one to a bit: sets of bytes that combine some
/// low nibbles with some high ones.
#[derive(Clone, Copy, Debug)]
pub struct Fixed<'a> {
    /// The rectangles with each low nibble.
    pub low: [u8; 16],
    /// The rectangles with each high nibble.
    pub high: [u8; 16],
    /// For each position, the rectangles that it allows.
    pub allowed: &'a [u8],
}

impl Fixed<'_> {
    /// Whether `haystack`, which has as many bytes as the pattern has positions, matches.
    #[inline(always)]
    pub(in crate::engine) fn matches(&self, haystack: &[u8]) -> bool {
        dispatch(self, haystack, 0)
    }

    /// One bit for each of the bytes that their positions do not allow.
    #[inline(always)]
    fn faults<S: Shuffle>(&self, simd: S, bytes: &[u8; 16], allowed: &[u8; 16]) -> u64 {
        let found = simd.classify(simd.table(&self.low), simd.table(&self.high), simd.table(bytes));
        simd.zeros(simd.and(found, simd.table(allowed)))
    }
}

/// Sixteen bytes that cover what whole blocks leave: the last 16, or the first and last eight.
#[cfg_attr(not(debug_assertions), inline(always))]
fn remainder(bytes: &[u8]) -> Option<[u8; 16]> {
    if let Some(last) = bytes.last_chunk() {
        return Some(*last);
    }
    let (first, last) =
        (u64::from_le_bytes(*bytes.first_chunk()?), u64::from_le_bytes(*bytes.last_chunk()?));
    Some((first as u128 | (last as u128) << 64).to_le_bytes())
}

impl Kernel for &Fixed<'_> {
    type Output = bool;

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], _: usize) -> bool {
        haystack.iter().zip(self.allowed).all(|(&byte, allowed)| {
            self.low[byte as usize & 15] & self.high[byte as usize >> 4] & allowed != 0
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], _: usize) -> bool {
        let simd = simd.narrow();
        let (Some(bytes), Some(allowed)) = (remainder(haystack), remainder(self.allowed)) else {
            return false;
        };
        let mut faults = self.faults(simd, &bytes, &allowed);
        for (bytes, allowed) in haystack.as_chunks().0.iter().zip(self.allowed.as_chunks().0) {
            faults |= self.faults(simd, bytes, allowed);
        }
        faults == 0
    }
}
