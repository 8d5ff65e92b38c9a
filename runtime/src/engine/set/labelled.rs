//! A DFA that tells its patterns apart.

use super::bitset::PatternSet;
use crate::engine::cells::{pair, quad};
use crate::engine::{DEAD, Dfa};

/// A DFA whose states list the patterns that match.
#[derive(Clone, Copy, Debug)]
pub struct Labelled<'a> {
    /// The states and steps.
    pub dfa: &'a Dfa<'a>,
    /// For each state, two places in `lists` of four bytes each: the patterns that matched before
    /// the last symbol, and those that match if the haystack ends.
    pub labels: &'a [u8],
    /// Lists of pattern indices in rising order, each after its length; two bytes a number.
    pub lists: &'a [u8],
}

/// How far a run of a [`Labelled`] DFA has come.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub state: usize,
    pub at: usize,
}

impl Labelled<'_> {
    #[inline(always)]
    pub(super) fn start(&self, haystack: &[u8], at: usize) -> Progress {
        Progress { state: self.dfa.start_at(haystack, at), at }
    }

    /// The first pattern of the last match from `at` on, and its end.
    #[inline(never)]
    pub(super) fn last_match(&self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let mut last = None;
        self.walk(haystack, self.start(haystack, at), haystack.len(), |list, end| {
            last = Some((list, end));
            true
        });
        last.map(|(list, end)| (pair(self.lists, list + 1), end))
    }

    /// Adds the patterns that match up to `end`. Returns how far it came, if it is not done.
    pub(super) fn collect(
        &self,
        haystack: &[u8],
        from: Progress,
        end: usize,
        one_will_do: bool,
        found: &mut PatternSet,
    ) -> Option<Progress> {
        let mut added = usize::MAX;
        self.walk(haystack, from, end, |list, _| {
            if core::mem::replace(&mut added, list) != list {
                (1..=pair(self.lists, list)).for_each(|i| found.insert(pair(self.lists, list + i)));
            }
            !one_will_do
        })
    }

    /// The first pattern that matches if the haystack ends in `state`.
    #[inline(always)]
    pub(super) const fn first_at_end(&self, state: usize) -> usize {
        pair(self.lists, quad(self.labels, 2 * state + 1) + 1)
    }

    /// Calls `visit` with the list and the position wherever some patterns end a match, for as long
    /// as it returns true. Returns how far it came, if only `end` has stopped it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(
        &self,
        haystack: &[u8],
        Progress { mut state, mut at }: Progress,
        end: usize,
        mut visit: impl FnMut(usize, usize) -> bool,
    ) -> Option<Progress> {
        let (dfa, reader) = (*self.dfa, self.dfa.alphabet.reader());
        let stretch = haystack.get(..end).unwrap_or(haystack);
        while let Some(&byte) = stretch.get(at) {
            let (class, next) = reader.read(byte, haystack, at);
            state = dfa.next(state, class);
            if state < dfa.unmatched as usize
                && (state == DEAD || !visit(quad(self.labels, 2 * state), at))
            {
                return None;
            }
            at = next;
        }
        if at < haystack.len() {
            return Some(Progress { state, at });
        }
        if dfa.accepts(state) {
            visit(quad(self.labels, 2 * state + 1), at);
        }
        None
    }
}
