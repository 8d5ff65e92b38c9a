//! The quick way to the classes of the characters below U+10000, on large targets.

use crate::engine::cells::byte;
use crate::engine::utf8;

/// Takes a character to a key, and the key to its class. Only `classes` is particular to a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Index<'a> {
    /// For each 64 points, their block of `keys`. The first 32 blocks are in order.
    pub blocks: &'a [u8],
    /// Blocks of 64 keys.
    pub keys: &'a [u8],
    /// The class of each key.
    pub classes: &'a [u8],
}

/// An [`Index`] with the classes of ASCII, in arrays that need no test of bounds.
#[derive(Clone, Copy)]
pub(super) struct Lookup<'a> {
    ascii: &'a [u8; 0x80],
    two_bytes: &'a [u8; 0x800],
    classes: &'a [u8],
    index: &'a Index<'a>,
}

impl<'a> Index<'a> {
    /// The class of a `point` below U+10000.
    #[inline(always)]
    pub(super) const fn class(&self, point: usize) -> usize {
        byte(self.classes, byte(self.keys, byte(self.blocks, point >> 6) * 64 + (point & 63)))
    }

    #[inline(always)]
    pub(super) fn lookup(&'a self, ascii: &'a [u8]) -> Option<Lookup<'a>> {
        let (ascii, two_bytes) = (ascii.first_chunk()?, self.keys.first_chunk()?);
        Some(Lookup { ascii, two_bytes, classes: self.classes, index: self })
    }
}

impl Lookup<'_> {
    /// The class of the character at `at` and the position after it, in the common cases.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let &[lead, last] = haystack.get(at..)?.first_chunk()?;
        if let Some(&class) = self.ascii.get(lead as usize) {
            return Some((class as usize, at + 1));
        }
        match self.short([lead, last]) {
            Some(class) => Some((class, at + 2)),
            None => Some((self.long(haystack, at)?, at + 3)),
        }
    }

    /// The same for the character that ends at `at`, and the position before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_back(self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let &[lead, last] = haystack.get(..at)?.last_chunk()?;
        if let Some(&class) = self.ascii.get(last as usize) {
            return Some((class as usize, at - 1));
        }
        match self.short([lead, last]) {
            Some(class) => Some((class, at - 2)),
            None => Some((self.long(haystack, at.checked_sub(3)?)?, at - 3)),
        }
    }

    /// The class of two bytes that are a character.
    #[inline(always)]
    fn short(self, [lead, last]: [u8; 2]) -> Option<usize> {
        // Any other lead is out of range.
        let point = 0x80 + ((lead.wrapping_sub(0xC2) as usize) << 6 | last as usize & 63);
        let key = self.two_bytes.get(point).filter(|_| utf8::continues(last))?;
        self.classes.get(*key as usize).map(|&class| class as usize)
    }

    /// The class of three bytes that are a character.
    #[inline(always)]
    fn long(self, haystack: &[u8], at: usize) -> Option<usize> {
        Some(self.index.class(utf8::decode_three(*haystack.get(at..)?.first_chunk()?)?))
    }
}
