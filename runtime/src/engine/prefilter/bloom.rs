//! Finds where any of thousands of words may start, by a Bloom filter on their first bytes.

use crate::engine::Stops;
use crate::engine::vector::{Kernel, Simd};

/// A filter on the next few bytes.
///
/// Each word has a key of as many bytes as the shortest has. A long word has a long key too, and
/// any other has its short key marked as the last.
#[derive(Clone, Copy, Debug)]
pub struct Bloom<'a> {
    /// The bytes in a short key, and in a long one, from 1 to 8.
    pub lens: [u8; 2],
    /// The bits that are cleared in each of them, so that both cases of a letter hash alike.
    pub ignore: u8,
    /// A power of two of 32-bit words, at most 2^16. A key sets two bits of one word, and its mark
    /// a third.
    pub words: &'a [u8],
}

impl Bloom<'_> {
    /// For the first `len` of eight bytes, the first one lowest: the word, before it is reduced to
    /// the table's size, the bits in it, and the mark.
    #[inline(always)]
    pub fn hash(&self, bytes: u64, len: u8) -> (usize, u32, u32) {
        let kept = u64::from_ne_bytes([!self.ignore; 8]) >> (64 - 8 * len.clamp(1, 8));
        let hash = (bytes & kept).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let bit = |shift: u32| 1 << (hash >> shift & 31);
        ((hash >> 48) as usize, bit(43) | bit(38), bit(33))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn passes(&self, bytes: u64) -> bool {
        let words = self.words.as_chunks::<4>().0;
        let Some(mask) = words.len().checked_sub(1) else { return false };
        let has = |word: usize, bits: u32| u32::from_le_bytes(words[word & mask]) & bits == bits;
        let (word, bits, mark) = self.hash(bytes, self.lens[0]);
        has(word, bits) && {
            crate::engine::cold_path();
            let (long, bits, _) = self.hash(bytes, self.lens[1]);
            has(word, mark) | has(long, bits)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let rest = haystack.get(at..)?;
        for (offset, bytes) in rest.windows(8).enumerate() {
            if bytes.first_chunk().is_some_and(|&bytes| self.passes(u64::from_le_bytes(bytes))) {
                return Some(at + offset);
            }
        }
        self.find_near_end(rest).map(|from| at + from)
    }

    #[inline(never)]
    fn find_near_end(&self, rest: &[u8]) -> Option<usize> {
        let padded = |from: usize| {
            rest[from..].iter().rev().fold(0, |bytes, &byte| bytes << 8 | byte as u64)
        };
        (rest.len().saturating_sub(7)..rest.len()).find(|&from| self.passes(padded(from)))
    }
}

/// It uses no vector, but gains by the shifts that come with AVX2.
impl Kernel for &Bloom<'_> {
    type Output = Stops;

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], at: usize) -> Stops {
        Stops::one(self.find(haystack, at))
    }
}
