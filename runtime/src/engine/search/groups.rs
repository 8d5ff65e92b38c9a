//! Finding the groups of the leftmost match.

use super::amendments::Amendments;
use super::anchored::Anchored;
use super::find::Find;
use super::iteration::Foresight;
use crate::engine::{Job, Span, Stops};

/// Everything that finds groups. Group `g` starts at slot `2 * g` and ends at the next.
#[derive(Clone, Copy, Debug)]
pub struct Groups<'a> {
    /// Finds where the match starts.
    pub find: &'a Find<'a>,
    /// Finds the groups of a match at one position, unless it has only group 0.
    pub anchored: Option<&'a Anchored<'a>>,
    /// Corrects them.
    pub amendments: Option<&'a Amendments<'a>>,
    /// The number of groups, with group 0.
    pub count: u16,
    /// How many groups take part in a match, if that never varies.
    pub static_count: Option<u16>,
    /// The named groups and their indices, in order of index.
    pub names: &'a [(&'a str, u16)],
}

impl Groups<'_> {
    /// The most groups in a pattern, with group 0.
    pub const MAX: usize = 257;

    /// Whether there is a match from `at` on, in one search by [`Self::next`]. The bounds have
    /// admitted the haystack, with `stops`.
    #[inline(always)]
    pub fn captures(&self, haystack: &[u8], at: usize, stops: Stops, slots: &mut [usize]) -> bool {
        self.next(haystack, at, slots, &mut Foresight::knowing(stops)).is_some()
    }

    /// As [`Find::next`], but without the bounds, and writes the first slots of the match: at least
    /// two, and no more than the pattern has. They must all be `UNSET`; without a match, they then
    /// mean nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(
        &self,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
        foresight: &mut Foresight,
    ) -> Option<Span> {
        let (groups, recorded) = match self.anchored {
            Some(groups) => (groups, &mut *slots),
            None => (self.find.anchored, &mut [][..]),
        };
        let span = self.find.search(groups, haystack, at, recorded, foresight)?;
        if let (None, [start, end, ..]) = (self.anchored, &mut *slots) {
            (*start, *end) = span;
        }
        if let Some(amendments) = self.amendments {
            amendments.apply(haystack, span, slots, 0, foresight);
        }
        Some(span)
    }

    /// Writes the slots from `first` on, all `UNSET`, of the match that is known to start at `start`.
    pub fn refill(&self, haystack: &[u8], start: usize, first: usize, slots: &mut [usize]) {
        let Some(groups) = self.anchored else { return };
        let end = groups.sure.run(haystack, start, &mut Job::recording(slots, first));
        if let Some((amendments, end)) = self.amendments.zip(end) {
            amendments.apply(haystack, (start, end), slots, first, &mut Foresight::new());
        }
    }
}
