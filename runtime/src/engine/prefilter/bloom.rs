//! Finds where any of thousands of words may start, by a Bloom filter on their first bytes.

/// A filter on the next few bytes.
#[derive(Clone, Copy, Debug)]
pub struct Bloom<'a> {
    /// How many bytes are hashed, from 1 to 8.
    pub len: u8,
    /// The bits that are cleared in each of them, so that both cases of a letter hash alike.
    pub ignore: u8,
    /// A power of two of 32-bit words, at most 2^16. A key sets two bits of one word.
    pub words: &'a [u8],
}

impl Bloom<'_> {
    /// For the eight bytes at a position, the first one lowest: the word, before it is reduced to
    /// the table's size, and the bits in it.
    #[inline(always)]
    pub fn hash(&self, bytes: u64) -> (usize, u32) {
        let kept = u64::from_ne_bytes([!self.ignore; 8]) >> (64 - 8 * self.len.clamp(1, 8));
        let hash = (bytes & kept).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        ((hash >> 48) as usize, 1 << (hash >> 43 & 31) | 1 << (hash >> 38 & 31))
    }

    #[inline(always)]
    pub(super) fn passes(&self, bytes: u64) -> bool {
        let (words, (word, bits)) = (self.words.as_chunks::<4>().0, self.hash(bytes));
        let word = words.get(word & words.len().wrapping_sub(1));
        word.is_some_and(|&word| u32::from_le_bytes(word) & bits == bits)
    }

    pub(super) fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let passes = |bytes| self.passes(bytes);
        let rest = haystack.get(at..)?;
        let whole = |bytes: &[u8]| {
            bytes.first_chunk().is_some_and(|&bytes| passes(u64::from_le_bytes(bytes)))
        };
        if let Some(offset) = rest.windows(8).position(whole) {
            return Some(at + offset);
        }
        let padded = |from: usize| {
            rest[from..].iter().rev().fold(0, |bytes, &byte| bytes << 8 | byte as u64)
        };
        (rest.len().saturating_sub(7)..rest.len())
            .find(|&from| passes(padded(from)))
            .map(|from| at + from)
    }
}
