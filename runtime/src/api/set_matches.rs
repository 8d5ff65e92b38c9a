//! Which patterns of a set matched.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::debug::debug_with;
use crate::engine::PatternSet;

/// Which patterns of a `RegexSet` matched, as one bit for each.
///
/// ```
/// let matches = baked_regex::regex_set![r"\d", "[A-Z]", "[a-z]"].matches("r2d2");
/// assert!(matches.into_iter().eq([0, 2]));
/// ```
#[derive(Clone)]
pub struct SetMatches {
    pub(super) found: PatternSet,
    pub(super) len: usize,
}

impl SetMatches {
    /// Whether some pattern matched.
    ///
    /// ```
    /// let set = baked_regex::regex_set!["a", "b"];
    /// assert!(set.matches("b").matched_any() && !set.matches("c").matched_any());
    /// ```
    #[inline]
    pub fn matched_any(&self) -> bool {
        !self.found.is_empty()
    }

    /// Whether every pattern matched.
    ///
    /// ```
    /// let set = baked_regex::regex_set!["a", "b"];
    /// assert!(set.matches("ba").matched_all() && !set.matches("b").matched_all());
    /// ```
    #[inline]
    pub fn matched_all(&self) -> bool {
        (0..self.len).all(|index| self.matched(index))
    }

    /// Whether the set has a pattern at `index`, and it matched.
    ///
    /// ```
    /// let matches = baked_regex::regex_set!["a", "b"].matches("b");
    /// assert!(!matches.matched(0) && matches.matched(1));
    /// ```
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        self.found.contains(index)
    }

    /// The number of patterns in the set, whether they matched or not.
    ///
    /// ```
    /// assert_eq!(baked_regex::regex_set!["a", "b"].matches("").len(), 2);
    /// ```
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "it would be mistaken for `!matched_any()`")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The indices of the patterns that matched, in rising order.
    ///
    /// ```
    /// assert!(baked_regex::regex_set!["a", "b", "c"].matches("ca").iter().eq([0, 2]));
    /// ```
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, unseen: 0..self.len }
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let indices = debug_with(|f| f.debug_set().entries(self).finish());
        f.debug_tuple("SetMatches").field(&indices).finish()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { unseen: 0..self.len, matches: self }
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

/// The indices in a borrowed [`SetMatches`].
///
/// ```
/// let matches = baked_regex::regex_set!["a", "b", "c"].matches("ab");
/// assert_eq!(matches.iter().next_back(), Some(1));
/// ```
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    unseen: Range<usize>,
}

/// The indices in an owned [`SetMatches`].
///
/// ```
/// let matches = baked_regex::regex_set!["a", "b", "c"].matches("bc");
/// assert_eq!(matches.into_iter().next(), Some(1));
/// ```
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    unseen: Range<usize>,
}

macro_rules! index_iterators {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                let index = self.matches.found.first_within(self.unseen.start, self.unseen.end);
                self.unseen.start = index.map_or(self.unseen.end, |index| index + 1);
                index
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.unseen.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.unseen.rfind(|&index| self.matches.matched(index))
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}
index_iterators!(SetMatchesIter<'_>, SetMatchesIntoIter);
