//! The one scan for the literals that members require.

use core::ops::Range;

use super::{Grams, Member, Words};
use crate::engine::cells::quad;
use crate::engine::{COMPACT, Prefilter, Stops, steps};

/// The bit of each byte that tells the cases of a letter apart. Hashes ignore it.
const CASE_BITS: u64 = u64::from_ne_bytes([0x20; 8]);

/// Literals of up to eight bytes, such that every match of certain members holds one of theirs.
#[derive(Clone, Copy, Debug)]
pub struct Literals<'a> {
    /// Finds where one may start.
    pub sifter: Sifter<'a>,
    /// For each bucket of literals, in rising order: how many of their first bytes are hashed.
    pub key_lens: &'a [u8],
    /// For a power of two of hashes, the first of their `triggers`; then the total. Four bytes each.
    pub heads: &'a [u8],
    /// Each [`Trigger`], packed.
    pub triggers: &'a [u8],
    /// The members that are no words.
    pub members: &'a [Member<'a>],
    /// The others.
    pub words: Words<'a>,
    /// How many words there are.
    pub word_count: u16,
    /// The greatest `lead_max` that is not [`Trigger::FAR`].
    pub reach: u16,
    /// Whether all those members match only at the haystack's start, and none is `FAR`.
    pub pinned: bool,
    /// Whether the haystack is text, in which no match starts inside a character.
    pub text: bool,
    /// What the scan should take for each byte, in sixteenths of a cycle.
    pub cost: u16,
}

/// A quick test that every start of a literal passes.
#[derive(Clone, Copy, Debug)]
pub enum Sifter<'a> {
    /// Every position passes.
    Everywhere,
    /// For a few literals.
    Vector(&'a Prefilter<'a>),
    /// For many.
    Grams(&'a Grams<'a>),
}

/// A literal, and the member that it calls up.
#[derive(Clone, Copy, Debug)]
pub struct Trigger {
    /// Its bytes, the first one lowest, with the bits of `ignore` set.
    pub value: u64,
    /// The bits that may be anything: all beyond its length, and some for case.
    pub ignore: u64,
    /// The member's place in [`Literals::members`], or [`Self::WORD`] and its offset in the words.
    pub member: u32,
    /// The member's index in the set.
    pub pattern: u16,
    /// 0 if the literal calls its member up by itself. Otherwise it takes one with 1 and one with 2.
    pub half: u8,
    /// The fewest bytes of a match before the literal.
    pub lead_min: u8,
    /// The most, or [`Self::FAR`].
    pub lead_max: u8,
}

impl Trigger {
    /// Marks a word.
    pub const WORD: u32 = 1 << 31;
    /// Where a match may start too far back to try each start. Either all triggers of a member have
    /// it, or only those of its second half.
    pub const FAR: u8 = u8::MAX;

    /// The stored form.
    pub fn pack(self) -> [[u8; 8]; 3] {
        let leads = self.lead_min as u64 | (self.lead_max as u64) << 8;
        let numbers = self.member as u64
            | (self.pattern as u64) << 32
            | (self.half as u64) << 46
            | leads << 48;
        [self.value, self.ignore, numbers].map(u64::to_le_bytes)
    }

    /// The reverse of [`Self::pack`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unpack([value, ignore, numbers]: [[u8; 8]; 3]) -> Self {
        let [.., lead_min, lead_max] = numbers;
        let numbers = u64::from_le_bytes(numbers);
        let (value, ignore) = (u64::from_le_bytes(value), u64::from_le_bytes(ignore));
        let (member, pattern) = (numbers as u32, (numbers >> 32) as u16 & 0x3FFF);
        let half = (numbers >> 46) as u8 & 3;
        Self { value, ignore, member, pattern, half, lead_min, lead_max }
    }

    #[inline(always)]
    pub(super) fn word(&self) -> Option<usize> {
        self.member.checked_sub(Self::WORD).map(|offset| offset as usize)
    }

    /// Where a match from `floor` on may start, if it has this literal at `hit`.
    #[inline(always)]
    pub(super) fn starts(&self, floor: usize, hit: usize) -> Range<usize> {
        let first = hit.saturating_sub(self.lead_max as usize).max(floor);
        first..(hit + 1).saturating_sub(self.lead_min as usize)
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
        if self.pinned {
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
        match self.sifter {
            Sifter::Grams(grams) if !COMPACT => grams.scan(haystack, from, end, confirm),
            Sifter::Vector(prefilter) if !COMPACT => {
                let mut stops = Stops::NONE;
                while let start =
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
                if bytes | trigger.ignore == trigger.value {
                    end = end.min(visit(&trigger, at));
                }
            }
        }
        end
    }
}

/// The eight bytes from `at` on, with zeros past the end. The haystack has at least eight.
#[inline(always)]
pub(super) fn window(haystack: &[u8], at: usize) -> u64 {
    let from = at.min(haystack.len().wrapping_sub(8));
    let bytes = haystack.get(from..).and_then(<[u8]>::first_chunk);
    let bytes = bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes));
    bytes.unbounded_shr(8 * (at - from) as u32)
}
