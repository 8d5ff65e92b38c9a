//! The map from the haystack to the classes that automata step on.

use super::wide::{Unit, Wide};
use crate::engine::cells::byte;
use crate::engine::utf8;

/// Takes each symbol of the haystack to its class.
#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'a> {
    /// The classes of the bytes from `first` on.
    pub bytes: &'a [u8],
    /// The first byte that `bytes` covers.
    pub first: u8,
    /// The class of every byte that neither `bytes` nor `wide` covers.
    pub other: u8,
    /// How to read what is not ASCII. Without it, every byte is a symbol.
    pub wide: Option<&'a Wide<'a>>,
}

impl Alphabet<'_> {
    /// The class of the symbol at `at`, which is in range, and the position after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let byte = byte(haystack, at) as u8;
        let index = byte.wrapping_sub(self.first) as usize;
        if index < self.bytes.len() {
            return (self.bytes[index] as usize, at + 1);
        }
        match self.wide {
            Some(wide) if byte >= 0x80 => wide.read(haystack, at),
            _ => (self.other as usize, at + 1),
        }
    }

    /// `at`, or the end of the character that it splits if bytes are read as whole characters. No
    /// match starts within one then, and a lookbehind must not take its rest for strays.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn symbol_from(&self, haystack: &[u8], at: usize) -> usize {
        if !matches!(self.wide, Some(Wide { unit: Unit::CharOrStray, .. })) {
            return at;
        }
        let lead = utf8::lead_before(haystack, at);
        match utf8::decode(haystack, lead) {
            Some((_, len)) if lead < at => at.max(lead + len),
            _ => at,
        }
    }

    /// The class of the symbol that ends at `at`, which is not 0, and the position before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read_back(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let last = at.wrapping_sub(1);
        match self.wide {
            Some(wide) if byte(haystack, last) >= 0x80 => wide.read_back(haystack, at),
            _ => (self.read(haystack, last).0, last),
        }
    }
}
