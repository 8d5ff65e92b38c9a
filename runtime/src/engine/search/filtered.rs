//! The bet of a pattern that has no DFA to find its matches: a filter passes the text that holds
//! none, and the pattern is tried only where the filter stops.

use super::anchored::Anchored;
use super::candidates::Lookback;
use super::matcher::Filter;
use super::starts::Starts;
use crate::engine::{Budget, Job, Outcome, Span};

/// A search behind filters.
#[derive(Clone, Copy, Debug)]
pub struct Filtered<'a> {
    /// Each is dearer than the last, and takes over if that stops too often in vain.
    pub filters: &'a [Filter<'a>],
    /// The cycles that the first should take for each byte, with the attempts where it stops in vain.
    pub rate: u32,
    /// How to back up from where one stops, over the whole pattern.
    pub lookback: Lookback<'a>,
    /// Where a match can start.
    pub starts: Starts<'a>,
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
                match self.starts.try_each(anchored, haystack, first..=stop, job) {
                    Outcome::Miss if stop >= haystack.len() => return Outcome::Miss,
                    Outcome::Miss => floor = self.starts.first_from(haystack, stop + 1),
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
