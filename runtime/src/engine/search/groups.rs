//! Finding the groups of the leftmost match.

use super::{Find, Unanchored};
use crate::engine::{COMPACT, Goal, Job, Matcher, UNSET};

/// Everything that finds groups. Group `g` starts at slot `2 * g` and ends at the next.
#[derive(Clone, Copy, Debug)]
pub struct Groups<'a> {
    /// Finds where the match starts.
    pub find: &'a Find<'a>,
    /// Find the groups of a match at one position. There are none if it has only group 0.
    pub anchored: &'a [Matcher<'a>],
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

    /// Finds the leftmost match from `at` on, and writes its first slots: at least two, and no more
    /// than the pattern has. They must all be [`UNSET`]; without a match, they then mean nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        if COMPACT {
            self.search(haystack, at, slots)
        } else {
            self.search_apart(haystack, at, slots)
        }
    }

    /// Writes the slots from `first` on, all [`UNSET`], of the match that is known to start at `start`.
    pub fn refill(&self, haystack: &[u8], start: usize, first: usize, slots: &mut [usize]) -> bool {
        let job = &mut Job::recording(Goal::Preferred, slots, first);
        !Matcher::first_sure(self.anchored, haystack, start, job).is_miss()
    }

    #[inline(never)]
    fn search_apart(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        self.search(haystack, at, slots)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        if !self.anchored.is_empty() {
            let job = &mut Job::recording(Goal::Preferred, slots, 0);
            // Spares the commonest use of groups a call.
            if let Unanchored::Pinned = self.find.unanchored {
                return at == 0 && !Matcher::first_sure(self.anchored, haystack, 0, job).is_miss();
            }
            return self.find.search(self.anchored, haystack, at, job).0 != UNSET;
        }
        let (Some(span), [start, end, ..]) = (self.find.find(haystack, at), slots) else {
            return false;
        };
        (*start, *end) = span;
        true
    }
}
