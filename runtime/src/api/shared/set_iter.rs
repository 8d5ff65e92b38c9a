//! The matches of a set.

use core::fmt;
use core::iter::FusedIterator;

use super::{Haystack, Match, boundary_from, raw};
use crate::engine::{SetFind, Upcoming};

/// The matches in a haystack, each with the index of its pattern, from
/// [`RegexSet::find_iter`](super::RegexSet::find_iter).
///
#[doc = example!(regex_set, haystack = "a 12")]
/// let mut tokens = regex_set![r"\d+", r"\w+"].find_iter(haystack);
/// assert_eq!(tokens.nth(1).map(|(index, found)| (index, found.range())), Some((0, 2..4)));
/// ```
#[derive(Clone)]
pub struct SetFindMatches<'r, 'h> {
    finder: &'r SetFind<'r>,
    haystack: &'h Haystack,
    /// Where the next search starts; past the end if there is none.
    at: usize,
    /// Where the last match ended. An empty match there does not count.
    last_end: Option<usize>,
    ahead: Upcoming,
}

impl<'r, 'h> SetFindMatches<'r, 'h> {
    #[inline(always)]
    pub(super) fn new(finder: &'r SetFind<'r>, haystack: &'h Haystack) -> Self {
        Self { finder, haystack, at: 0, last_end: None, ahead: Upcoming::default() }
    }
}

impl<'h> Iterator for SetFindMatches<'_, 'h> {
    type Item = (usize, Match<'h>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        while self.at <= self.haystack.len()
            && let Some((start, index, end)) =
                self.finder.find(raw(self.haystack), self.at, &mut self.ahead)
        {
            // A search from the end of an empty match would only find it again.
            self.at =
                if start < end { end } else { boundary_from(self.haystack, end.saturating_add(1)) };
            if self.last_end.replace(end) != Some(end) {
                return Some((index, Match::new(self.haystack, (start, end))));
            }
        }
        self.at = usize::MAX;
        None
    }
}

impl FusedIterator for SetFindMatches<'_, '_> {}

impl fmt::Debug for SetFindMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetFindMatches").finish_non_exhaustive()
    }
}
