//! The map from the haystack to the classes that automata step on.

use crate::engine::cells::{bit, byte, pair};
use crate::engine::{COMPACT, utf8};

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

/// What a symbol is, outside ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A character. Only a stream can hold an invalid byte, and reads it as U+FFFD.
    Char,
    /// A character, or a stray byte: one that starts no valid character.
    CharOrStray,
    /// A byte. The first of a valid character stands for that character; the others are strays.
    /// This lets one pattern mix Unicode classes with raw bytes.
    Byte,
}

/// The classes of non-ASCII symbols.
///
/// A symbol is a point: a code point, or from [`Wide::STRAY`] on a stray byte. The layers take a
/// point to its key, and `classes` takes the key to the class. Only that last step is particular to
/// one pattern; the large tables are the same bytes for equal sets, and are linked once.
#[derive(Clone, Copy, Debug)]
pub struct Wide<'a> {
    /// What a symbol is.
    pub unit: Unit,
    /// A point's key is the sum of its values in these.
    pub layers: &'a [Layer<'a>],
    /// For speed: the block of each 64 points below U+10000. May be empty.
    pub index: &'a [u8],
    /// Blocks of 64 keys. The first 32 are those of the first 32 entries of `index`, in order.
    pub blocks: &'a [u8],
    /// The class of each key, in two bytes.
    pub classes: &'a [u8],
    /// One bit for each key, set within `\w`. Empty unless word boundaries can meet stray bytes.
    pub words: &'a [u8],
}

/// A step function on points.
#[derive(Clone, Copy, Debug)]
pub struct Layer<'a> {
    /// The low 16 bits of each point where the value changes, in rising order of point.
    pub bounds: &'a [u8],
    /// For each plane up to the last with a bound: how many bounds lie in it or below, in two bytes.
    pub planes: &'a [u8],
    /// The value after each number of bounds, in two bytes. If empty, it alternates 0 and `weight`.
    pub values: &'a [u8],
    /// The value within the set, for a layer without `values`.
    pub weight: u16,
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

impl Wide<'_> {
    /// The point of stray byte `b` is `STRAY + 128 * ending + b - 128`. Word boundaries after it
    /// depend on `ending`: [`Self::ENDS_INVALID`], [`Self::ENDS_WORD`] or [`Self::ENDS_OTHER`].
    pub const STRAY: u32 = 0x11_0000;
    /// No character starts within the last four bytes.
    pub const ENDS_INVALID: u32 = 0;
    /// The last character to start is in `\w`.
    pub const ENDS_WORD: u32 = 1;
    /// The last character to start is not in `\w`.
    pub const ENDS_OTHER: u32 = 2;

    #[inline(never)]
    const fn read(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if !COMPACT
            && let Some((point, len)) = utf8::decode_common(haystack, at)
            && point >> 6 < self.index.len()
        {
            let key = byte(self.blocks, self.index[point >> 6] as usize * 64 + (point & 63));
            return (pair(self.classes, key), at + len);
        }
        self.read_any(haystack, at)
    }

    #[inline(never)]
    const fn read_any(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let (point, len) = match (utf8::decode(haystack, at), self.unit) {
            (Some((point, _)), Unit::Byte) => (point, 1),
            (Some(decoded), _) => decoded,
            (None, Unit::Char) => (0xFFFD, 1),
            (None, _) => (self.stray(haystack, at), 1),
        };
        (pair(self.classes, self.key(point)), at + len)
    }

    #[inline(never)]
    const fn read_back(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let lead = utf8::lead_before(haystack, at);
        if byte(haystack, lead) >= 0x80 {
            let (class, end) = self.read(haystack, lead);
            if end == at {
                return (class, lead);
            }
        }
        (self.read_any(haystack, at - 1).0, at - 1)
    }

    /// Like `regex`, takes the last character to start even if more continuation bytes follow it.
    const fn stray(&self, haystack: &[u8], at: usize) -> u32 {
        let mut ending = Self::ENDS_INVALID;
        let lead = utf8::lead_before(haystack, at + 1);
        if !self.words.is_empty()
            && let Some((point, len)) = utf8::decode(haystack, lead)
            && lead + len <= at + 1
        {
            let word = match point {
                0..0x80 => (point as u8).is_ascii_alphanumeric() || point == b'_' as u32,
                _ => bit(self.words, self.key(point)),
            };
            ending = if word { Self::ENDS_WORD } else { Self::ENDS_OTHER };
        }
        Self::STRAY + 128 * ending + (byte(haystack, at) as u32 & 0x7F)
    }

    const fn key(&self, point: u32) -> usize {
        let (mut key, mut layers) = (0, self.layers);
        while let [layer, rest @ ..] = layers {
            key += layer.value(point);
            layers = rest;
        }
        key
    }
}

impl Layer<'_> {
    /// The value at `point`.
    pub const fn value(&self, point: u32) -> usize {
        let (plane, low) = ((point >> 16) as usize, (point & 0xFFFF) as usize);
        let mut passed = self.bounds.len() / 2;
        if plane < self.planes.len() / 2 {
            let mut end = pair(self.planes, plane);
            passed = pair(self.planes, plane.wrapping_sub(1));
            while passed < end {
                let middle = (passed + end) / 2;
                if pair(self.bounds, middle) <= low { passed = middle + 1 } else { end = middle }
            }
        }
        if self.values.is_empty() {
            passed % 2 * self.weight as usize
        } else {
            pair(self.values, passed)
        }
    }
}
