//! The cheapest tests, which come before any automaton.

use crate::engine::{ByteSet, COMPACT, Prefilter};

/// The most bytes that are scanned before anything is set up, and then again if the scan stops.
const SHORT: usize = 512;

/// What a haystack must be like to hold a match.
#[derive(Clone, Copy, Debug)]
pub struct Bounds<'a> {
    /// The fewest bytes.
    pub min_len: u32,
    /// How many more it may have, or `u32::MAX`.
    pub spare_len: u32,
    /// If every match starts at the start of the haystack: the bytes that may be there.
    pub first: Option<ByteSet<'a>>,
    /// A scan that must stop in it. This is only tried on a short one, which most often it rejects.
    pub scan: Option<&'a Prefilter<'a>>,
}

impl Bounds<'_> {
    /// Whether there may be a match from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn admit(&self, haystack: &[u8], at: usize) -> bool {
        let Some(spare) = haystack.len().wrapping_sub(at).checked_sub(self.min_len as usize) else {
            return COMPACT;
        };
        let opens = |first: ByteSet| haystack.first().is_none_or(|&byte| first.contains(byte));
        let stops = |scan: &Prefilter| scan.scan(haystack, 0).bits != 0;
        COMPACT
            || spare <= self.spare_len as i32 as usize
                && self.first.is_none_or(|first| at == 0 && opens(first))
                && (at > 0 || haystack.len() > SHORT || self.scan.is_none_or(stops))
    }
}
