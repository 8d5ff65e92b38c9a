//! The map from the haystack to the classes that automata step on.

use crate::engine::cells::{byte, pair};
use crate::engine::{COMPACT, Unit, Wide, utf8};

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

/// An [`Alphabet`] for hot loops: the common case takes two registers and one load.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Reader<'a> {
    /// The classes of the bytes from 0 on.
    direct: &'a [u8],
    two_bytes: TwoBytes<'a>,
    alphabet: &'a Alphabet<'a>,
}

/// The keys of the points from 0x80 to 0x7FF, or none, and the class of each key.
#[derive(Clone, Copy, Default)]
struct TwoBytes<'a> {
    keys: &'a [u8],
    classes: &'a [u8],
}

impl TwoBytes<'_> {
    /// The class of a two-byte character at `at`, if there is one and the keys are there.
    #[inline(always)]
    fn class(self, haystack: &[u8], at: usize) -> Option<usize> {
        let &[lead, last] = haystack.get(at..).filter(|_| !COMPACT)?.first_chunk()?;
        // Any other lead byte is out of the keys' range.
        let point = (lead.wrapping_sub(0xC2) as usize) << 6 | last as usize & 63;
        let key = self.keys.get(point).filter(|_| utf8::continues(last))?;
        Some(pair(self.classes, *key as usize))
    }
}

impl Reader<'_> {
    /// As [`Alphabet::read`], given the `byte` at `at`.
    #[inline(always)]
    pub fn read(self, byte: u8, haystack: &[u8], at: usize) -> (usize, usize) {
        if !COMPACT && let Some(&class) = self.direct.get(byte as usize) {
            return (class as usize, at + 1);
        }
        crate::engine::cold_path();
        self.read_wide(haystack, at)
    }

    /// The same where the byte at `at` is likely to be outside ASCII.
    #[inline(always)]
    pub fn read_wide(self, haystack: &[u8], at: usize) -> (usize, usize) {
        match self.two_bytes.class(haystack, at) {
            Some(class) => (class, at + 2),
            None => self.alphabet.read(haystack, at),
        }
    }

    /// As [`Alphabet::read_back`], given the `byte` before `at`.
    #[inline(always)]
    pub fn read_back(self, byte: u8, haystack: &[u8], at: usize) -> (usize, usize) {
        if !COMPACT && let Some(&class) = self.direct.get(byte as usize) {
            return (class as usize, at - 1);
        }
        crate::engine::cold_path();
        match self.two_bytes.class(haystack, at.wrapping_sub(2)) {
            Some(class) => (class, at - 2),
            None => self.alphabet.read_back(haystack, at),
        }
    }
}

impl<'a> Alphabet<'a> {
    #[inline(always)]
    pub(in crate::engine) fn reader(&self) -> Reader<'_> {
        let two_bytes = |wide: &Wide<'a>| {
            Some(TwoBytes { keys: wide.blocks.get(0x80..0x800)?, classes: wide.classes })
        };
        Reader {
            direct: if self.first == 0 { self.bytes } else { &[] },
            two_bytes: self.wide.and_then(two_bytes).unwrap_or_default(),
            alphabet: self,
        }
    }

    /// The class of the symbol at `at`, which is in range, and the position after it.
    #[inline(always)]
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
    #[inline(always)]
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
    #[inline(always)]
    pub const fn read_back(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let last = at.wrapping_sub(1);
        match self.wide {
            Some(wide) if byte(haystack, last) >= 0x80 => wide.read_back(haystack, at),
            _ => (self.read(haystack, last).0, last),
        }
    }
}
