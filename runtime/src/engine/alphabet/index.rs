//! The quick way to the classes of the characters below U+10000, on large targets.

use core::hint::select_unpredictable;

use crate::engine::cells::byte;
use crate::engine::utf8;

/// Takes a character to a key, and the key to its class. Only `classes` is particular to a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Index<'a> {
    /// For each 64 points, their block of `keys`. The first 32 blocks are in order.
    pub blocks: &'a [u8; 1024],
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
    /// Whether the haystack is known to be valid UTF-8.
    is_text: bool,
}

impl<'a> Index<'a> {
    /// The class of a `point` below U+10000.
    #[inline(always)]
    pub(super) const fn class(&self, point: usize) -> usize {
        byte(self.classes, byte(self.keys, byte(self.blocks, point >> 6) * 64 + (point & 63)))
    }

    #[inline(always)]
    pub(super) fn lookup(&'a self, ascii: &'a [u8], is_text: bool) -> Option<Lookup<'a>> {
        let (ascii, two_bytes) = (ascii.first_chunk()?, self.keys.first_chunk()?);
        Some(Lookup { ascii, two_bytes, classes: self.classes, index: self, is_text })
    }
}

impl Lookup<'_> {
    /// The class of the character at `at` and the position after it, in the common cases.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let &[first, second] = haystack.get(at..at + 2)?.first_chunk()?;
        if first >= 0xE0 {
            return Some((self.long([first, second, *haystack.get(at + 2)?])?, at + 3));
        }
        Some((self.short(first, [first, second])?, at + 1 + (first >> 7) as usize))
    }

    /// The same for the character that ends at `at`, and the position before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_back(self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let &[before, last] = haystack.get(..at)?.last_chunk()?;
        if last & before & !(before << 1) >= 0x80 {
            let start = at.checked_sub(3)?;
            return Some((self.long([*haystack.get(start)?, before, last])?, start));
        }
        Some((self.short(last, [before, last])?, at - 1 - (last >> 7) as usize))
    }

    /// The class of `one` if it is ASCII, and else of the character that `two` are. Most alphabets
    /// take two bytes and go back to ASCII after every word, so this does not branch on which.
    #[inline(always)]
    fn short(self, one: u8, two @ [lead, last]: [u8; 2]) -> Option<usize> {
        if !self.is_text && !(one.is_ascii() | is_two_byte_character(two)) {
            return None;
        }
        let key = self.two_bytes[(lead as usize & 31) << 6 | last as usize & 63];
        let (ascii, other) = (self.ascii[one as usize % 0x80], *self.classes.get(key as usize)?);
        Some(select_unpredictable(one.is_ascii(), ascii, other) as usize)
    }

    #[inline(always)]
    fn long(self, bytes: [u8; 3]) -> Option<usize> {
        Some(self.index.class(utf8::decode_three(bytes)?))
    }
}

#[inline(always)]
fn is_two_byte_character([lead, last]: [u8; 2]) -> bool {
    (0xC2..0xE0).contains(&lead) & utf8::continues(last)
}
