//! A search by automata that only match at one position: it tries them at each start in turn.

use super::matcher::{Attempt, Automaton, Job, UNSURE};
use crate::engine::cells::bit;
use crate::engine::{Alphabet, Goal, Matcher, UNSET};

/// The unanchored form of a pattern that backtracks.
#[derive(Clone, Copy, Debug)]
pub struct EachStart<'a> {
    /// The classes that the matchers step on.
    pub alphabet: &'a Alphabet<'a>,
    /// Each takes over if the one before gives up.
    pub matchers: &'a [Matcher<'a>],
    /// One bit for each byte, set if a match can start with it.
    pub starters: &'a [u8; 32],
    /// Whether every match starts at the start of the haystack.
    pub pinned: bool,
}

impl EachStart<'_> {
    fn search(&self, haystack: &[u8], from: usize, job: &mut Job) -> Attempt {
        for at in from..=if self.pinned { 0 } else { haystack.len() } {
            if haystack.get(at).is_some_and(|&byte| !bit(self.starters, byte as usize)) {
                continue;
            }
            if at >= job.pause {
                return Attempt { end: UNSURE, stop: at };
            }
            job.work = 0;
            let attempt = Matcher::first_sure(self.matchers, haystack, at, job);
            if !attempt.is_miss() {
                return attempt;
            }
        }
        Attempt { end: UNSET, stop: haystack.len() }
    }

    pub(super) fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        !self.search(haystack, at, &mut Job::new(Goal::Any)).is_miss()
    }
}

pub(super) fn forward(automaton: Automaton, haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
    let Automaton::EachStart(search) = automaton else { return Attempt { end: UNSURE, stop: at } };
    search.search(haystack, at, job)
}
