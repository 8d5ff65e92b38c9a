//! A reusable buffer of group spans.

use core::fmt;

use super::debug::debug_with;
use super::slots;
use crate::engine::{Groups, UNSET};

/// The spans of every group of a match, as `captures_read` fills them in.
///
/// It has room for the most groups that a pattern can have, 4 KiB on a 64-bit target, so it gets
/// them all in one pass. For a pattern with a handful of groups, `captures` is as fast.
///
/// ```
/// let re = baked_regex::regex!(r"(\w+)=(\d+)");
/// let mut locations = re.capture_locations();
/// re.captures_read(&mut locations, "speed=88").unwrap();
/// assert_eq!(locations.get(2), Some((6, 8)));
/// ```
#[derive(Clone)]
pub struct CaptureLocations {
    slots: [usize; 2 * Groups::MAX],
    count: usize,
    /// How many groups the last search wrote: none if it failed.
    filled: usize,
}

impl CaptureLocations {
    #[inline(always)]
    pub(super) fn new(count: usize) -> Self {
        Self { slots: [UNSET; 2 * Groups::MAX], count, filled: 0 }
    }

    /// Searches from `at`, where `None` is a position past the end, and returns the match's span.
    #[inline(always)]
    pub(super) fn read(
        &mut self,
        groups: &Groups,
        haystack: &[u8],
        at: Option<usize>,
    ) -> Option<(usize, usize)> {
        let count = groups.count as usize;
        self.filled = 0;
        let stops = groups.find.bounds.admit(haystack, at?)?;
        let slots = slots::for_groups(&mut self.slots, count);
        slots.fill(UNSET);
        groups.captures(haystack, at?, stops, slots).then_some(())?;
        self.filled = count;
        Some((self.slots[0], self.slots[1]))
    }

    /// The start and end of group `i`, if the last search matched and the group took part.
    ///
    /// ```
    /// let re = baked_regex::regex!("(a)|(b)");
    /// let mut locations = re.capture_locations();
    /// re.captures_read(&mut locations, "b").unwrap();
    /// assert_eq!((locations.get(1), locations.get(2)), (None, Some((0, 1))));
    /// ```
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        slots::span(&self.slots, i).filter(|_| i < self.filled)
    }

    /// The number of groups in the pattern, with group 0.
    ///
    /// ```
    /// assert_eq!(baked_regex::regex!("(a)|(b)").capture_locations().len(), 3);
    /// ```
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.count
    }
}

impl fmt::Debug for CaptureLocations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spans =
            debug_with(|f| f.debug_list().entries((0..self.count).map(|i| self.get(i))).finish());
        f.debug_tuple("CaptureLocations").field(&spans).finish()
    }
}
