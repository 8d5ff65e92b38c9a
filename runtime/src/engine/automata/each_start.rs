//! A search by automata that only match at one position: it tries them at each start in turn.

use super::backtrack::extended::first_hope;
use super::matcher::{Attempt, Automaton, Job, UNSURE};
use crate::engine::cells::{bit, byte};
use crate::engine::{Alphabet, Goal, Matcher, UNSET, steps};

/// The unanchored form of a pattern that backtracks.
#[derive(Clone, Copy, Debug)]
pub struct EachStart<'a> {
    /// Each takes over if the one before gives up.
    pub matchers: &'a [Matcher<'a>],
    /// Where they are worth a try.
    pub starts: Starts<'a>,
    sweep: Sweep,
}

/// Passes the starts from a given one on at which the first matcher misses.
type Sweep = fn(&EachStart, &[u8], usize, &mut Job) -> (usize, Attempt);

/// The positions at which a match may start.
#[derive(Clone, Copy, Debug)]
pub struct Starts<'a> {
    /// The classes that the matchers step on.
    pub alphabet: &'a Alphabet<'a>,
    /// One bit for each byte, set if a match can start with it.
    pub bytes: &'a [u8; 32],
    /// For each class, a bitmap of the ASCII bytes that a match can start with after an ASCII
    /// member of it. Empty if that tells nothing more.
    pub after: &'a [u8],
    /// Whether every match starts at the start of the haystack.
    pub pinned: bool,
}

impl Starts<'_> {
    /// The first from `from` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next(&self, haystack: &[u8], from: usize) -> Option<usize> {
        (from..=if self.pinned { 0 } else { haystack.len() }).find(|&at| {
            steps::count(1);
            let Some(&next) = haystack.get(at) else { return true };
            let told = !self.after.is_empty()
                && at > 0
                && (byte(haystack, at - 1) as u8 | next).is_ascii();
            match told {
                true => {
                    bit(self.after, 128 * self.alphabet.read(haystack, at - 1).0 + next as usize)
                }
                false => bit(self.bytes, next as usize),
            }
        })
    }
}

impl<'a> EachStart<'a> {
    /// Chooses the loop.
    pub const fn new(matchers: &'a [Matcher<'a>], starts: Starts<'a>) -> Self {
        let sweep: Sweep = match matchers {
            // Most attempts take less time than a call through a matcher.
            [Matcher { automaton: Automaton::Extended(_), .. }, ..] => |this, haystack, at, job| {
                let [Matcher { automaton: Automaton::Extended(program), .. }, ..] = this.matchers
                else {
                    return (at, Attempt { end: UNSURE, stop: at });
                };
                first_hope(program, haystack, at, Some(&this.starts), job)
            },
            _ => |this, haystack, at, job| {
                (at, Matcher::first_sure(this.matchers, haystack, at, job))
            },
        };
        Self { matchers, starts, sweep }
    }

    fn search(&self, haystack: &[u8], mut from: usize, job: &mut Job) -> Attempt {
        while let Some(start) = self.starts.next(haystack, from) {
            if start >= job.pause {
                return Attempt { end: UNSURE, stop: start };
            }
            job.work = 0;
            let (at, mut attempt) = (self.sweep)(self, haystack, start, job);
            if attempt.end == UNSURE {
                attempt =
                    Matcher::first_sure(self.matchers.get(1..).unwrap_or(&[]), haystack, at, job);
            }
            if !attempt.is_miss() {
                return attempt;
            }
            from = at + 1;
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
