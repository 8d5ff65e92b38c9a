//! Patterns that are so plain that a candidate needs no automaton.

use crate::engine::{ByteSet, Padded, Ranges};

/// How a candidate is tried.
#[derive(Clone, Copy, Debug)]
pub enum Verify<'a> {
    /// By the engines that match at one position.
    Anchored,
    /// The pattern is these bytes.
    Literal(&'a [u8]),
    /// The pattern is one symbol of a set, which has these members of one byte.
    One(ByteSet<'a>),
    /// The pattern is one repeated set.
    Repeat(&'a Repeat<'a>),
}

/// One greedy repeat of a set, such as `\d+` or `\b\w{3,}\b`.
#[derive(Clone, Copy, Debug)]
pub struct Repeat<'a> {
    /// Its ASCII members.
    pub ranges: Ranges<'a>,
    /// The fewest characters, at least 1.
    pub min: u32,
    /// The most characters, or `u32::MAX`.
    pub max: u32,
    /// Whether it stands between word boundaries. Its ASCII members are then word characters.
    pub bounded: bool,
}

impl Repeat<'_> {
    /// Whether one member is a match wherever it stands.
    #[inline(always)]
    pub fn one_suffices(&self) -> bool {
        self.min == 1 && !self.bounded
    }
}

/// One bit for each ASCII byte outside `\w`.
const NO_WORD: u128 = !(0x3FF << b'0' | 0x3FF_FFFF << b'A' | 1 << b'_' | 0x3FF_FFFF << b'a');

impl Verify<'_> {
    /// The end of the match at `start`. `None` leaves it to an automaton to tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn at(self, haystack: &[u8], start: usize) -> Option<usize> {
        match self {
            Self::Literal(bytes) if haystack.get(start..start + bytes.len()) == Some(bytes) => {
                Some(start + bytes.len())
            }
            Self::One(set) => set.contains(*haystack.get(start)?).then_some(start + 1),
            Self::Repeat(&Repeat { ranges, min, max, bounded }) => {
                let room = &mut Default::default();
                let end = ranges.run_end(Padded::new(haystack, room), start, max as i32 as usize);
                let parts = |byte: &u8| byte.is_ascii() && (!bounded || NO_WORD >> byte & 1 == 1);
                let ends = (haystack.get(end).is_none_or(parts)
                    || !bounded && end - start == max as usize)
                    && (!bounded || haystack.get(start.wrapping_sub(1)).is_none_or(parts));
                (ends && end - start >= min as usize).then_some(end)
            }
            _ => None,
        }
    }
}
