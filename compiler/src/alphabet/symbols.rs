//! What one step of an automaton reads.
//!
//! Symbols are points: the code points, then stray bytes (see [`Wide::STRAY`]), then the edge of
//! the haystack, which assertions see but nothing reads.

use baked_regex_runtime::engine::{Unit, Wide};

use crate::collections::CharSet;
use crate::tree::shape;
use crate::tree::{Assertion, Haystack, Kind, Node};

/// The point of the haystack's start and end.
pub(crate) const EDGE: u32 = Wide::STRAY + 3 * 128;

/// How a pattern's automata read the haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reading {
    /// How what is not ASCII is decoded. Without one, each such byte is a stray.
    pub unit: Option<Unit>,
    /// Whether strays are told apart by what precedes them, for Unicode word boundaries.
    pub endings: bool,
}

impl Reading {
    /// The cheapest reading that gives `root` its meaning.
    pub fn choose(root: &Node, haystack: Haystack) -> Self {
        let has = |test: fn(&Kind) -> bool| shape::any(root, &test);
        let words = has(|kind| matches!(kind, Kind::Assert(Assertion::UnicodeWord(_))));
        let unicode = words
            || has(|kind| match kind {
                Kind::Chars(set) => !set.is_ascii(),
                Kind::Backreference(_, fold) => *fold == crate::tree::Fold::Unicode,
                kind => matches!(kind, Kind::Grapheme),
            });
        let empty = root.length.min == 0;
        let unit = match haystack {
            Haystack::Text => {
                // Between the bytes of a character, only these could let an empty match through.
                let peeks = |kind: &Kind| {
                    matches!(kind, Kind::Look(..) | Kind::Assert(Assertion::AsciiWord(_)))
                };
                (unicode || empty && has(peeks)).then_some(Unit::Char)
            }
            Haystack::Bytes if !unicode => None,
            // These can match inside a character, so each of its bytes must be a step.
            Haystack::Bytes if empty || has(|kind| matches!(kind, Kind::Bytes(_))) => {
                Some(Unit::Byte)
            }
            Haystack::Bytes => Some(Unit::CharOrStray),
        };
        Self { unit, endings: words && haystack == Haystack::Bytes }
    }

    /// Whether a character outside ASCII is one step.
    pub fn decodes(self) -> bool {
        matches!(self.unit, Some(Unit::Char | Unit::CharOrStray))
    }

    /// Whether a character takes several steps.
    pub fn splits(self) -> bool {
        self.unit == Some(Unit::Byte)
    }

    /// The point after the last non-ASCII symbol that can occur.
    pub fn end(self) -> u32 {
        match self.unit {
            Some(Unit::Char) => Wide::STRAY,
            _ if self.endings => EDGE,
            _ => Wide::STRAY + 128,
        }
    }
}

/// Every symbol that can be read.
pub(crate) fn readable() -> CharSet {
    CharSet::range(0, EDGE - 1)
}

/// Every symbol but those of `set`, the edge included.
pub(crate) fn all_but(set: &CharSet) -> CharSet {
    CharSet::range(0, EDGE).difference(set)
}

/// The strays with one of the endings in [`Wide`].
pub(crate) fn strays(ending: u32) -> CharSet {
    CharSet::range(Wide::STRAY + 128 * ending, Wide::STRAY + 128 * ending + 127)
}

/// A set of bytes as symbols: ASCII, and strays of the first ending.
pub(crate) fn raw_bytes(bytes: &CharSet) -> CharSet {
    let point = |byte| if byte < 0x80 { byte } else { Wide::STRAY + byte - 0x80 };
    CharSet::from_ranges(bytes.points().map(|byte| (point(byte), point(byte))).collect::<Vec<_>>())
}

/// The first and last code point whose encoding starts with `lead`.
pub(crate) fn led_by(lead: u32) -> Option<(u32, u32)> {
    let (first, len, lowest) = match lead {
        0xC2..=0xDF => ((lead & 0x1F) << 6, 1 << 6, 0x80),
        0xE0..=0xEF => ((lead & 0x0F) << 12, 1 << 12, 0x800),
        0xF0..=0xF4 => ((lead & 0x07) << 18, 1 << 18, 0x1_0000),
        _ => return None,
    };
    Some((first.max(lowest), (first + len - 1).min(0x10_FFFF)))
}
