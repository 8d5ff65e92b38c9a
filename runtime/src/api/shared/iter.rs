//! Iterators over a haystack.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::cursor::Cursor;
use super::{Captures, Haystack, Match, quoted, slice};
use crate::engine::{Find, Groups};

/// The matches in a haystack, from [`Regex::find_iter`](super::Regex::find_iter).
///
#[doc = example!(regex, haystack = "1, 22, 333")]
/// assert!(regex!(r"\d+").find_iter(haystack).map(|found| found.len()).eq([1, 2, 3]));
/// ```
#[derive(Clone)]
pub struct Matches<'r, 'h> {
    find: &'r Find<'r>,
    cursor: Cursor<'h>,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline(always)]
    pub(super) fn new(find: &'r Find<'r>, haystack: &'h Haystack) -> Self {
        Self { find, cursor: Cursor::new(haystack) }
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Match<'h>> {
        Some(Match::new(self.cursor.haystack, self.cursor.next_span(self.find)?))
    }
}

/// The groups of each match, from [`Regex::captures_iter`](super::Regex::captures_iter).
///
#[doc = example!(regex, haystack = "a=1 bc=2")]
/// assert!(regex!(r"(\w+)=\d").captures_iter(haystack).map(|pair| pair[1].len()).eq([1, 2]));
/// ```
#[derive(Clone)]
pub struct CaptureMatches<'r, 'h> {
    groups: &'static Groups<'static>,
    cursor: Cursor<'h>,
    regex: PhantomData<&'r ()>,
}

impl<'h> CaptureMatches<'_, 'h> {
    #[inline(always)]
    pub(super) fn new(groups: &'static Groups<'static>, haystack: &'h Haystack) -> Self {
        Self { groups, cursor: Cursor::new(haystack), regex: PhantomData }
    }
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Captures<'h>> {
        if !self.cursor.may_go_on(self.groups.find) {
            return None;
        }
        Captures::fill(
            self.cursor.haystack,
            self.groups,
            #[inline(always)]
            |slots| self.cursor.next_slots(self.groups, slots),
        )
    }
}

/// The parts of a haystack between matches, from [`Regex::split`](super::Regex::split).
///
#[doc = example!(regex, haystack = "a, bc,")]
/// assert!(regex!(", *").split(haystack).map(|part| part.len()).eq([1, 2, 0]));
/// ```
#[derive(Clone, Debug)]
pub struct Split<'r, 'h> {
    separators: Matches<'r, 'h>,
    /// Where the next part starts, until the last is taken.
    start: Option<usize>,
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline(always)]
    pub(super) fn new(separators: Matches<'r, 'h>) -> Self {
        Self { separators, start: Some(0) }
    }

    #[inline(always)]
    fn take_rest(&mut self) -> Option<&'h Haystack> {
        let haystack = self.separators.cursor.haystack;
        Some(slice(haystack, self.start.take()?, haystack.len()))
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Haystack;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<&'h Haystack> {
        let Some(separator) = self.separators.next() else { return self.take_rest() };
        let start = self.start.replace(separator.end())?;
        Some(slice(self.separators.cursor.haystack, start, separator.start()))
    }
}

/// A limited number of parts of a haystack, from [`Regex::splitn`](super::Regex::splitn).
///
#[doc = example!(regex, haystack = "a b c d")]
/// assert!(regex!(" ").splitn(haystack, 2).map(|part| part.len()).eq([1, 5]));
/// ```
#[derive(Clone, Debug)]
pub struct SplitN<'r, 'h> {
    parts: Split<'r, 'h>,
    allowed: usize,
}

impl<'r, 'h> SplitN<'r, 'h> {
    #[inline(always)]
    pub(super) fn new(parts: Split<'r, 'h>, limit: usize) -> Self {
        Self { parts, allowed: limit }
    }
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Haystack;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<&'h Haystack> {
        self.allowed = self.allowed.checked_sub(1)?;
        if self.allowed == 0 { self.parts.take_rest() } else { self.parts.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.allowed))
    }
}

impl FusedIterator for Matches<'_, '_> {}
impl FusedIterator for CaptureMatches<'_, '_> {}
impl FusedIterator for Split<'_, '_> {}
impl FusedIterator for SplitN<'_, '_> {}

impl fmt::Debug for Matches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_without_tables(f, "Matches", &self.cursor)
    }
}

impl fmt::Debug for CaptureMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_without_tables(f, "CaptureMatches", &self.cursor)
    }
}

fn debug_without_tables(f: &mut fmt::Formatter<'_>, name: &str, cursor: &Cursor) -> fmt::Result {
    f.debug_struct(name).field("haystack", &quoted(cursor.haystack)).finish_non_exhaustive()
}
