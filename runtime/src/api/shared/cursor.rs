//! Going from one match to the next.

use super::{Haystack, boundary_from, raw};
use crate::engine::{Find, Foresight, Groups, Span, UNSET, Unanchored};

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
    foresight: Foresight,
}

impl<'h> Cursor<'h> {
    #[inline(always)]
    pub(super) fn new(haystack: &'h Haystack) -> Self {
        Self { haystack, at: 0, last_end: DONE, foresight: Foresight::new() }
    }

    #[inline(always)]
    fn is_done(&self) -> bool {
        self.at > self.haystack.len()
    }

    /// Whether there may be another match. This is cheap beside setting up slots.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn may_go_on(&mut self, find: &Find) -> bool {
        !self.is_done() && find.admits(raw(self.haystack), self.at, &mut self.foresight)
    }

    /// The span of the next match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_span(&mut self, find: &Find) -> Option<(usize, usize)> {
        while !self.is_done() {
            let Some(span) = find.next(raw(self.haystack), self.at, &mut self.foresight) else {
                break;
            };
            if self.pass(find, span) {
                return Some(find.reported(raw(self.haystack), span, &mut self.foresight));
            }
        }
        self.at = DONE;
        None
    }

    /// Writes the first slots of the next match, if there is one. They are all `UNSET` beforehand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_slots(&mut self, groups: &Groups, slots: &mut [usize]) -> bool {
        while !self.is_done()
            && let Some(span) = groups.next(raw(self.haystack), self.at, slots, &mut self.foresight)
        {
            if self.pass(groups.find, span) {
                return true;
            }
            slots.fill(UNSET);
        }
        self.at = DONE;
        false
    }

    /// Moves past what a match has read, which a `\K` does not shorten. Returns whether it counts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(&mut self, find: &Find, (start, end): Span) -> bool {
        if matches!(find.unanchored, Unanchored::AtStart) {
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
