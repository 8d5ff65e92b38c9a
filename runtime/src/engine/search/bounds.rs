//! The cheapest tests, which come before any automaton.

use crate::engine::{ByteSet, COMPACT, Prefilter, Stops};

/// A haystack of up to this many bytes is taken for a line. It is scanned before anything is set up.
pub(super) const SHORT: usize = 512;

/// What a haystack must be like to hold a match.
#[derive(Clone, Copy, Debug)]
pub struct Bounds<'a> {
    /// The fewest bytes.
    pub min_len: u32,
    /// How many more it may have, or `u32::MAX`.
    pub spare_len: u32,
    /// If every match starts at the start of the haystack: the bytes that may be there.
    pub first: Option<ByteSet<'a>>,
    /// If every match ends at its end: the bytes that may be there.
    pub last: Option<ByteSet<'a>>,
    /// A scan that must stop in it. This is only tried on a short one, which most often it rejects.
    pub scan: Option<&'a Prefilter<'a>>,
    /// Whether that is the scan for candidates, whose search can then go on from its stops.
    pub finds_candidates: bool,
}

impl Bounds<'_> {
    /// If there may be a match from `at` on: the first stops of the scan for candidates, if known.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn admit(&self, haystack: &[u8], at: usize) -> Option<Stops> {
        if COMPACT {
            return Some(Stops::NONE);
        }
        let spare = haystack.len().wrapping_sub(at).checked_sub(self.min_len as usize)?;
        let has = |set: ByteSet, byte: Option<&u8>| byte.is_none_or(|&byte| set.contains(byte));
        if spare > self.spare_len as i32 as usize
            || !self.first.is_none_or(|first| at == 0 && has(first, haystack.first()))
            || !self.last.is_none_or(|last| has(last, haystack.last()))
        {
            return None;
        }
        let Some(scan) = self.scan.filter(|_| at == 0 && haystack.len() <= SHORT) else {
            return Some(Stops::NONE);
        };
        let stops = scan.scan(haystack, 0);
        (stops.bits != 0).then_some(if self.finds_candidates { stops } else { Stops::NONE })
    }
}
