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

// Bytes are widened at once, or the optimizer puts conversions in the way of the next position.
impl Lookup<'_> {
    /// The class of the character at `at` and the position after it, in the common cases.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let (second, first) = (*haystack.get(at + 1)? as usize, *haystack.get(at)? as usize);
        if first >= 0xE0 {
            return Some((self.long([first, second, *haystack.get(at + 2)? as usize])?, at + 3));
        }
        Some((self.short(first, [first, second])?, at + 1 + (first >> 7)))
    }

    /// The same for the character that ends at `at`, and the position before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_back(self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let [before, last] = haystack.get(..at)?.last_chunk()?.map(usize::from);
        if last & !(before << 1) & 0x80 != 0 {
            let start = at.checked_sub(3)?;
            return Some((self.long([*haystack.get(start)? as usize, before, last])?, start));
        }
        Some((self.short(last, [before, last])?, at - 1 - (last >> 7)))
    }

    /// The class of `one` if it is ASCII, and else of the character that `two` are. Most alphabets
    /// take two bytes and go back to ASCII after every word, so this does not branch on which.
    #[inline(always)]
    fn short(self, one: usize, [lead, last]: [usize; 2]) -> Option<usize> {
        // Both are below their bounds only for a valid character.
        let (high, low) = (lead.wrapping_sub(0xC2), last ^ 0x80);
        if !self.is_text && (high.wrapping_add(2) | high | low >> 1) * (one >> 7) >= 32 {
            return None;
        }
        let key = self.two_bytes[(64 * lead + last).wrapping_sub(0x80) % 0x800];
        let (ascii, other) = (self.ascii[one % 0x80], *self.classes.get(key as usize)?);
        Some(select_unpredictable(one < 0x80, ascii, other) as usize)
    }

    #[inline(always)]
    fn long(self, bytes @ [lead, second, third]: [usize; 3]) -> Option<usize> {
        if lead >> 4 != 0xE
            || !self.is_text && utf8::decode_three(bytes.map(|it| it as u8)).is_none()
        {
            return None;
        }
        let block = self.index.blocks[64 * (lead % 16) + second % 64] as usize;
        let key = *self.index.keys.get(64 * block + third % 64)?;
        Some(*self.classes.get(key as usize)? as usize)
    }
}
