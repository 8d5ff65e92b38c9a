//! The classes of symbols outside ASCII.

use super::index::Index;
use crate::engine::cells::{bit, byte, pair};
use crate::engine::{COMPACT, utf8};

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
    /// A quicker way for most characters.
    pub index: Option<&'a Index<'a>>,
    /// The class of each key, in two bytes.
    pub classes: &'a [u8],
    /// One bit for each key, set within `\w`. Empty unless word boundaries can meet stray bytes.
    pub words: &'a [u8],
}

/// A step function on points, given by its bounds: the points where its value changes.
///
/// Most bounds lie close to the one before, and take a byte for that distance. The others are
/// *marks*, written in full. A lookup finds the last mark by bisection and walks on from it.
#[derive(Clone, Copy, Debug)]
pub struct Layer<'a> {
    /// For each mark, in rising order: its point in three bytes, then in two the number of `gaps`
    /// before it. The first bound is a mark.
    pub marks: &'a [u8],
    /// For each other bound, its distance from the one before.
    pub gaps: &'a [u8],
    /// The value after each number of bounds, in two bytes. If empty, it alternates 0 and `weight`.
    pub values: &'a [u8],
    /// The value within the set, for a layer without `values`.
    pub weight: u16,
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
    pub(super) const fn read(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if !COMPACT
            && let Some(index) = self.index
            && let Some((point, len)) = utf8::decode_common(haystack, at)
        {
            return (index.class(point), at + len);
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
    pub(super) const fn read_back(&self, haystack: &[u8], at: usize) -> (usize, usize) {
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

    #[inline(never)]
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn value(&self, point: u32) -> usize {
        let passed = self.bounds_up_to(point);
        if self.values.is_empty() {
            passed % 2 * self.weight as usize
        } else {
            pair(self.values, passed)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn bounds_up_to(&self, point: u32) -> usize {
        let marks = self.marks.as_chunks::<5>().0;
        let (mut passed, mut ahead) = (0, marks.len());
        // The gaps between the nearest marks on either side, and the way left from the first.
        let (mut gap, mut end, mut rest) = (0, self.gaps.len(), 0);
        while passed < ahead {
            let middle = (passed + ahead) / 2;
            if middle >= marks.len() {
                break;
            }
            let [a, b, c, d, e] = marks[middle];
            let mark = u32::from_le_bytes([a, b, c, d]) & 0xFF_FFFF;
            let gaps_before = u16::from_le_bytes([d, e]) as usize;
            if mark <= point {
                (passed, gap, rest) = (middle + 1, gaps_before, point - mark);
            } else {
                (ahead, end) = (middle, gaps_before);
            }
        }
        if end > self.gaps.len() {
            return 0;
        }
        while gap < end
            && let Some(left) = rest.checked_sub(self.gaps[gap] as u32)
        {
            (gap, rest) = (gap + 1, left);
        }
        passed + gap
    }
}
