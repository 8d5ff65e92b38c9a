//! A member that runs on the tables which it would have outside a set.

use crate::engine::{Find, IsMatch};

/// A member with tables of its own.
#[derive(Clone, Copy, Debug)]
pub struct Member<'a> {
    /// Its index in the set.
    pub pattern: u16,
    /// What `any` should take for each byte, in sixteenths of a cycle.
    pub cost: u16,
    /// Whether it matches.
    pub any: &'a IsMatch<'a>,
    /// Where it matches.
    pub finder: &'a Find<'a>,
}

/// The start, the index of the pattern, and the end. The least is the one that an alternation takes.
pub type Found = (usize, usize, usize);

/// Comes after every match.
pub(super) const NOTHING: Found = (usize::MAX, usize::MAX, usize::MAX);

/// Whether a pattern matches from `at` on, or from the end of the symbol that `at` splits for it.
#[inline(always)]
pub(super) fn is_match(any: &IsMatch, haystack: &[u8], at: usize) -> bool {
    any.is_match(haystack, any.recognizer.alphabet().symbol_from(haystack, at))
}

impl Member<'_> {
    #[inline(never)]
    pub(super) fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        is_match(self.any, haystack, at)
    }

    #[inline(never)]
    pub(super) fn find(&self, haystack: &[u8], at: usize) -> Found {
        let at = self.any.recognizer.alphabet().symbol_from(haystack, at);
        let span = self.finder.find(haystack, at);
        span.map_or(NOTHING, |(start, end)| (start, self.pattern as usize, end))
    }

    #[inline(never)]
    pub(super) fn find_prefix(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.finder.find_prefix(haystack, at)
    }
}
