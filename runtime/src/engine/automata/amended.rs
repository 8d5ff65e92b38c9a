//! Positions that no automaton records where they belong: the start of a match after `\K`, and the
//! groups in a lookbehind. This wraps the automata, so no other pattern pays for it.

use super::matcher::{Attempt, Automaton, Goal, Job, UNSURE};
use crate::engine::cells::{quad, store};
use crate::engine::{Find, Matcher, UNSET, utf8};

/// How many slots of marks one pass fetches.
const MARKS_A_PASS: usize = 8;

/// A pattern whose slots are corrected after each match.
#[derive(Clone, Copy, Debug)]
pub struct Amended<'a> {
    /// Finds matches from where they really begin.
    pub find: &'a Find<'a>,
    /// Find the slots at one position.
    pub matchers: &'a [Matcher<'a>],
    /// Where a match is said to start.
    pub reset: Reset,
    /// Three numbers of four bytes for each slot to move back: the slot, then by how many
    /// characters, and by how many bytes.
    pub rewinds: &'a [u8],
}

/// Where a match is said to start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reset {
    /// This many bytes after it begins.
    After(u32),
    /// At the last position in the slots from the first number up to the second. They are those of
    /// an empty, hidden group for each `\K`.
    Marked(u16, u16),
}

impl Amended<'_> {
    /// The reported start of the match that begins at `at`.
    fn start(&self, haystack: &[u8], at: usize) -> usize {
        let (first, end) = match self.reset {
            Reset::After(bytes) => return at.saturating_add(bytes as usize),
            Reset::Marked(first, end) => (first as usize, end as usize),
        };
        (first..end).step_by(MARKS_A_PASS).fold(at, |start, first| {
            let marks = &mut [UNSET; MARKS_A_PASS][..MARKS_A_PASS.min(end - first)];
            let job = &mut Job::recording(Goal::Preferred, marks, first);
            Matcher::first_sure(self.matchers, haystack, at, job);
            marks.iter().filter(|&&mark| mark != UNSET).fold(start, |start, &mark| start.max(mark))
        })
    }

    fn rewind(&self, haystack: &[u8], job: &mut Job) {
        for rewind in self.rewinds.as_chunks::<12>().0 {
            let slot = job.slots.get_mut(quad(rewind, 0).wrapping_sub(job.first_slot));
            if let Some(at) = slot.filter(|at| **at != UNSET) {
                let back = |at, _| utf8::lead_before(haystack, at);
                *at = (0..quad(rewind, 1)).fold(*at, back).saturating_sub(quad(rewind, 2));
            }
        }
    }
}

pub(super) fn forward(automaton: Automaton, haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
    let Automaton::Amended(this) = automaton else { return Attempt { end: UNSURE, stop: at } };
    let found = |end| Attempt { end, stop: end };
    let (begin, attempt) = match (job.anchored, job.goal) {
        (true, _) => (at, Matcher::first_sure(this.matchers, haystack, at, job)),
        (false, Goal::Earliest) => {
            return found(this.find.shortest_match(haystack, at).unwrap_or(UNSET));
        }
        (false, _) => {
            let (begin, end) = this.find.find(haystack, at).unwrap_or((UNSET, UNSET));
            (begin, found(end))
        }
    };
    if attempt.found().is_some() {
        this.rewind(haystack, job);
        if job.first_slot == 0 {
            store(job.slots, 0, this.start(haystack, begin));
        }
    }
    attempt
}
