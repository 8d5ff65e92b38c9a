//! The one scan for the literals that members require.

use core::ops::Range;

use super::grams::{Grams, window};
use super::member::Member;
use super::words::Words;
use crate::engine::cells::quad;
use crate::engine::{COMPACT, Prefilter, Stops, steps};

/// The bit of each byte that tells the cases of a letter apart. Hashes ignore it.
const CASE_BITS: u64 = u64::from_ne_bytes([0x20; 8]);

/// Literals of up to eight bytes, such that every match of certain members holds one of theirs.
#[derive(Clone, Copy, Debug)]
pub struct Literals<'a> {
    /// Finds where one may start.
    pub prefilter: SetPrefilter<'a>,
    /// For each bucket of literals, in rising order: how many of their first bytes are hashed.
    pub key_lens: &'a [u8],
    /// For a power of two of hashes, the first of their `triggers`; then the total. Four bytes each.
    pub heads: &'a [u8],
    /// Each [`Trigger`], packed.
    pub triggers: &'a [u8],
    /// The members that have a literal and tables of their own.
    pub members: &'a [Member<'a>],
    /// The members that need no tables.
    pub words: Words<'a>,
    /// How many words there are.
    pub word_count: u16,
    /// The greatest `offset_max` that is not [`Trigger::FAR`].
    pub reach: u16,
    /// Whether all those members match only at the haystack's start, and none is `FAR`.
    pub anchored: bool,
    /// Whether the haystack is text, in which no match starts inside a character.
    pub text: bool,
    /// What the scan should take for each byte, in sixteenths of a cycle.
    pub cost: u16,
}

/// A quick test that every start of a literal passes.
#[derive(Clone, Copy, Debug)]
pub enum SetPrefilter<'a> {
    /// Every position passes.
    Everywhere,
    /// For a few literals.
    Vector(&'a Prefilter<'a>),
    /// For many.
    Grams(&'a Grams<'a>),
}

/// A literal, and what it calls up.
#[derive(Clone, Copy, Debug)]
pub struct Trigger {
    /// Its bytes, the first one lowest, with the bits of `ignore` set.
    pub value: u64,
    /// The bits that may be anything: all beyond its length, and some for case.
    pub ignore: u64,
    /// What may match where it stands.
    pub callee: Callee,
    /// The index in the set of that member, or of the first of them.
    pub pattern: u16,
    /// The fewest bytes of a match before the literal.
    pub offset_min: u8,
    /// The most, or [`Self::FAR`].
    pub offset_max: u8,
}

/// What a literal calls up.
#[derive(Clone, Copy, Debug)]
pub enum Callee {
    /// The word at this offset of [`Words::text`].
    Word(u32),
    /// This one of [`Literals::members`].
    Member(u32),
    /// This one of [`Which::teams`](super::Which::teams). Its literals are all [`Trigger::FAR`].
    Team(u32),
}

impl Trigger {
    /// Where a match may start too far back to try each start. All triggers of a member have it, or
    /// none.
    pub const FAR: u8 = u8::MAX;

    /// The stored form: the two masks, then 30 bits for the callee's number, 2 for its kind, 16 for
    /// the pattern, and a byte for each offset.
    pub fn pack(self) -> [[u8; 8]; 3] {
        let callee = match self.callee {
            Callee::Word(offset) => offset,
            Callee::Member(place) => place | 1 << 30,
            Callee::Team(place) => place | 2 << 30,
        };
        let offsets = self.offset_min as u64 | (self.offset_max as u64) << 8;
        let numbers = callee as u64 | (self.pattern as u64) << 32 | offsets << 48;
        [self.value, self.ignore, numbers].map(u64::to_le_bytes)
    }

    /// The reverse of [`Self::pack`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unpack([value, ignore, numbers]: [[u8; 8]; 3]) -> Self {
        let [.., offset_min, offset_max] = numbers;
        let numbers = u64::from_le_bytes(numbers);
        let (value, ignore) = (u64::from_le_bytes(value), u64::from_le_bytes(ignore));
        let number = numbers as u32 & ((1 << 30) - 1);
        let callee = match numbers as u32 >> 30 {
            0 => Callee::Word(number),
            1 => Callee::Member(number),
            _ => Callee::Team(number),
        };
        Self { value, ignore, callee, pattern: (numbers >> 32) as u16, offset_min, offset_max }
    }

    /// Where a match from `floor` on may start, if it has this literal at `hit`.
    #[inline(always)]
    pub(super) fn starts(&self, floor: usize, hit: usize) -> Range<usize> {
        let first = hit.saturating_sub(self.offset_max as usize).max(floor);
        first..(hit + 1).saturating_sub(self.offset_min as usize)
    }
}

impl Literals<'_> {
    /// The hash of the first `len` of `bytes`, before it is reduced to the number of `heads`.
    #[inline(always)]
    pub const fn hash(bytes: u64, len: u8) -> usize {
        let key = (bytes | CASE_BITS).wrapping_shl(64u32.wrapping_sub(8 * len as u32));
        ((key ^ key >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
    }

    /// Calls `visit` with each literal that starts from `from` on, in order of position. Stops at
    /// `end`, or at the position that `visit` last returned if that is earlier.
    pub(super) fn scan(
        &self,
        haystack: &[u8],
        from: usize,
        end: usize,
        visit: &mut dyn FnMut(&Trigger, usize) -> usize,
    ) {
        let mut end = end.min(haystack.len());
        if self.anchored {
            end = end.min(self.reach as usize + 1);
        }
        // Zeros may complete a literal, but then its member finds no match.
        let padded;
        let mut haystack = haystack;
        if haystack.len() < 8 {
            let bytes = haystack.iter().rev().fold(0, |bytes, &byte| bytes << 8 | byte as u64);
            padded = bytes.to_le_bytes();
            haystack = &padded;
        }
        let mut confirm = |at, buckets, end| self.confirm(haystack, at, buckets, end, visit);
        let mut at = from;
        match self.prefilter {
            SetPrefilter::Grams(grams) if !COMPACT => grams.scan(haystack, from, end, confirm),
            SetPrefilter::Vector(prefilter) if !COMPACT => {
                let mut stops = Stops::NONE;
                while let Some(start) =
                    prefilter.next(haystack.get(..end + 8).unwrap_or(haystack), at, &mut stops)
                    && start < end
                {
                    (end, at) = (confirm(start, u8::MAX, end), start + 1);
                }
            }
            _ => {
                while at < end {
                    (end, at) = (confirm(at, u8::MAX, end), at + 1);
                }
            }
        }
    }

    /// Visits the literals of `buckets` that are at `at`, and returns where to stop.
    #[inline(never)]
    fn confirm(
        &self,
        haystack: &[u8],
        at: usize,
        mut buckets: u8,
        mut end: usize,
        visit: &mut dyn FnMut(&Trigger, usize) -> usize,
    ) -> usize {
        steps::count(1);
        let triggers = self.triggers.as_chunks::<8>().0.as_chunks::<3>().0;
        let (bytes, mask) = (window(haystack, at), (self.heads.len() / 4).wrapping_sub(2));
        let mut tried = 0;
        while buckets != 0
            && let Some(&len) = self.key_lens.get(buckets.trailing_zeros() as usize)
        {
            buckets &= buckets - 1;
            if core::mem::replace(&mut tried, len) == len {
                continue;
            }
            let head = Self::hash(bytes, len) & mask;
            let chain = triggers.get(quad(self.heads, head)..quad(self.heads, head + 1));
            for trigger in chain.unwrap_or_default().iter().map(|&packed| Trigger::unpack(packed)) {
                steps::count(1);
                if bytes | trigger.ignore == trigger.value {
                    end = end.min(visit(&trigger, at));
                }
            }
        }
        end
    }
}
