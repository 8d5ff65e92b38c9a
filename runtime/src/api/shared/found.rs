//! One match.

use core::fmt;
use core::ops::Range;

use super::{CONTENTS, Haystack, quoted, slice};

/// Where a pattern or one of its groups matched, in byte offsets into the haystack.
///
#[doc = example!(regex, haystack = "took 42 ms")]
/// let found = regex!(r"\d+").find(haystack).unwrap();
/// assert_eq!((found.start(), found.end()), (5, 7));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    haystack: &'h Haystack,
    start: usize,
    end: usize,
}

impl<'h> Match<'h> {
    #[inline(always)]
    pub(super) fn new(haystack: &'h Haystack, (start, end): (usize, usize)) -> Self {
        Self { haystack, start, end }
    }

    #[inline(always)]
    pub(in crate::api) fn contents(&self) -> &'h Haystack {
        slice(self.haystack, self.start, self.end)
    }

    /// The offset of the first byte.
    ///
    #[doc = example!(regex, haystack = "took 42 ms")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().start(), 5);
    /// ```
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after the last byte.
    ///
    #[doc = example!(regex, haystack = "took 42 ms")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().end(), 7);
    /// ```
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// The start and the end.
    ///
    #[doc = example!(regex, haystack = "took 42 ms")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().range(), 5..7);
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The length in bytes.
    ///
    #[doc = example!(regex, haystack = "took 42 ms")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether the length is 0.
    ///
    #[doc = example!(regex, haystack = "took 42 ms")]
    /// assert!(regex!(r"\d*").find(haystack).unwrap().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start)
            .field("end", &self.end)
            .field(CONTENTS, &quoted(self.contents()))
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Haystack {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        found.contents()
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}
