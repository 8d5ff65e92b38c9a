//! The bet of a pattern that has no DFA to find its matches: a filter passes the text that holds
//! none, and the pattern is tried only where the filter stops.

use super::anchored::Anchored;
use super::candidates::{Lookback, symbol_start, try_starts};
use super::matcher::Filter;
use crate::engine::{Budget, ByteSet, Job, Outcome, Span};

/// A search behind filters.
#[derive(Clone, Copy, Debug)]
pub struct Filtered<'a> {
    /// Each is dearer than the last, and takes over if that stops too often in vain.
    pub filters: &'a [Filter<'a>],
    /// How to back up from where one stops, over the whole pattern.
    pub lookback: Lookback<'a>,
    /// The bytes that a match can start with.
    pub starters: ByteSet<'a>,
}

impl Filtered<'_> {
    /// The leftmost match from `floor` on. What follows the last filter has `last_rate`.
    pub(super) fn search(
        &self,
        anchored: &Anchored,
        last_rate: u32,
        haystack: &[u8],
        mut floor: usize,
        job: &mut Job,
    ) -> Outcome<Span> {
        let mut later = self.filters;
        while let [filter, rest @ ..] = later {
            later = rest;
            job.budget = Budget::new(rest.first().map_or(last_rate, |it| it.rate), haystack, floor);
            while job.budget.holds(floor) {
                let Some((idle, stop)) = filter.run(haystack, floor) else { return Outcome::Miss };
                let first = self.lookback.first_start(haystack, idle, stop).unwrap_or(idle);
                match try_starts(anchored, self.starters, haystack, first..=stop, job) {
                    Outcome::Miss if stop >= haystack.len() => return Outcome::Miss,
                    Outcome::Miss => floor = symbol_start(self.starters, haystack, stop + 1),
                    Outcome::GaveUp(start) => {
                        floor = start;
                        break;
                    }
                    hit => return hit,
                }
            }
        }
        Outcome::GaveUp(floor)
    }
}
