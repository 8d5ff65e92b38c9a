//! Going from one match to the next.

use super::{Haystack, boundary_from, raw};
use crate::engine::{Find, Groups, Unanchored};

/// Past the end of any haystack.
const DONE: usize = usize::MAX;

/// The progress of an iteration over matches that do not overlap.
#[derive(Clone)]
pub(super) struct Cursor<'h> {
    pub(super) haystack: &'h Haystack,
    /// Where the next search starts.
    at: usize,
    /// Where the last match ended. An empty match there does not count.
    last_end: usize,
}

impl<'h> Cursor<'h> {
    #[inline(always)]
    pub(super) fn new(haystack: &'h Haystack) -> Self {
        Self { haystack, at: 0, last_end: DONE }
    }

    #[inline(always)]
    pub(super) fn is_done(&self) -> bool {
        self.at > self.haystack.len()
    }

    /// The span of the next match.
    #[inline(always)]
    pub(super) fn next_span(&mut self, finder: &Find) -> Option<(usize, usize)> {
        while !self.is_done() {
            let Some(span) = finder.find(raw(self.haystack), self.at) else { break };
            if self.pass(finder, span) {
                return Some(span);
            }
        }
        self.at = DONE;
        None
    }

    /// Writes the first slots of the next match, if there is one.
    #[inline(always)]
    pub(super) fn next_slots(&mut self, groups: &Groups, slots: &mut [usize]) -> bool {
        while !self.is_done() && groups.captures(raw(self.haystack), self.at, slots) {
            let &mut [start, end, ..] = slots else { break };
            if self.pass(groups.finder, (start, end)) {
                return true;
            }
        }
        self.at = DONE;
        false
    }

    /// Moves past a match, and returns whether it counts.
    #[inline(always)]
    fn pass(&mut self, finder: &Find, (start, end): (usize, usize)) -> bool {
        if matches!(finder.sweep, Unanchored::Pinned) {
            self.at = DONE;
            return true;
        }
        let last_end = core::mem::replace(&mut self.last_end, end);
        if start < end {
            self.at = end;
            return true;
        }
        // A search from the end of an empty match would only find it again.
        self.at = boundary_from(self.haystack, end.saturating_add(1));
        end != last_end
    }
}
