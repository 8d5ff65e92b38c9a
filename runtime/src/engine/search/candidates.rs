//! Searching by scanning for something that every match contains, and trying the pattern there.
//!
//! The pattern is cut in two: a lead, which may be empty, and the rest. A *candidate* is a position
//! where the rest may start. No match can have its rest before the next candidate, so a match
//! that starts at or before the candidate must have the text up to it as a prefix of its lead.
//! Backing up through such prefixes gives the first start worth trying. Starts are tried in rising
//! order with the whole pattern, so the first hit is the leftmost match.
//!
//! Where the prefilter is an automaton, the lead is the whole pattern, and a candidate is a position
//! before which no match ends.

use super::Span;
use crate::engine::automata::matcher::UNSURE;
use crate::engine::cells::{bit, byte};
use crate::engine::{ByteSet, Job, Matcher, Prefilter, Reverse, Stops, Test, UNSET, steps, utf8};

/// What a false candidate costs before any step is taken, in DFA steps.
const CANDIDATE_COST: usize = 12;
/// The bytes that a search is credited with before it has passed any, and more for each unit of
/// patience, since giving up then costs more.
const HEAD_START: usize = 64;
const HEAD_START_PER_PATIENCE: usize = 4;

/// How many bytes are tested one by one after a run scan has stopped in vain.
const FOREIGN_STRETCH: usize = 64;

/// The plan for a search by candidates.
#[derive(Clone, Copy, Debug)]
pub struct Candidates<'a> {
    /// Finds the candidates, and some other positions.
    pub prefilter: Prefilter<'a>,
    /// How far after a candidate the prefilter finds it. A lead of fixed width needs nothing else.
    pub offset: u32,
    /// One bit for each byte, set if the rest can start with it.
    pub openers: &'a [u8; 32],
    /// How to back up from a candidate.
    pub lead: Lead<'a>,
    /// One bit for each byte, set if a match can start with it.
    pub starters: &'a [u8; 32],
    /// Where to go on after a start has failed.
    pub retry: Retry<'a>,
    /// The DFA steps that may be wasted for each byte passed; beyond that, the next plan is cheaper.
    pub patience: u8,
}

/// How to back up from a candidate to the first possible start.
#[derive(Clone, Copy, Debug)]
pub enum Lead<'a> {
    /// The lead is empty.
    Empty,
    /// A reverse DFA of the lead, which can hold no opener. If its leftmost start fails, the rest
    /// has failed, and so would any other start.
    Exact(Reverse<'a>),
    /// A reverse DFA of the lead and of its prefixes that an opener can continue.
    Prefixes(Reverse<'a>),
    /// The lead has only bytes of this set, and no more than this many.
    Bytes(&'a ByteSet, u32),
}

/// Which starts a failed start rules out.
#[derive(Clone, Copy, Debug)]
pub enum Retry<'a> {
    /// Only itself.
    Next,
    /// All before the symbol on which it failed: the pattern is one repeated set.
    AtStop,
    /// All within the run of this set: the pattern starts with an unbounded repeat of it.
    AfterRun(&'a ByteSet),
}

/// Counts wasted work against progress, so that one search stays linear.
struct Guard {
    origin: usize,
    patience: usize,
    wasted: usize,
}

impl Guard {
    #[inline(always)]
    fn allows(&mut self, cost: usize, at: usize) -> bool {
        self.wasted += CANDIDATE_COST + cost;
        let credit = HEAD_START + HEAD_START_PER_PATIENCE * self.patience;
        self.wasted <= self.patience.saturating_mul(at - self.origin + credit)
    }

    /// Gives up at the candidate `at`; no match starts before `floor`.
    #[inline(always)]
    fn defeat(&self, floor: usize, at: usize, job: &mut Job) -> Span {
        job.work = self.wasted + (at - self.origin);
        (floor, UNSURE)
    }
}

impl Candidates<'_> {
    /// Runs `matchers` at possible starts from `at` on, in rising order, until one is a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn search(
        &self,
        matchers: &[Matcher],
        haystack: &[u8],
        at: usize,
        job: &mut Job,
    ) -> Span {
        let mut guard = Guard { origin: at, patience: self.patience as usize, wasted: 0 };
        // No match starts before `floor`, and no rest before `from`.
        let (mut floor, mut from, mut stops) = (at, at, Stops::NONE);
        loop {
            if let Test::Automaton(_) = self.prefilter.test {
                from = self.next_starter(haystack, from);
            }
            let candidate =
                match self.prefilter.next(haystack, from + self.offset as usize, &mut stops) {
                    UNSET => return (UNSET, UNSET),
                    found => found.wrapping_sub(self.offset as usize),
                };
            from = candidate + 1;
            let mut start = UNSET;
            if bit(self.openers, byte(haystack, candidate)) {
                start = self.lead.first_start(haystack, floor, candidate);
            } else if let Test::Run(..) = self.prefilter.test {
                // It would stop again at once: a run scan takes all bytes outside ASCII alike.
                let next = haystack.get(from..).unwrap_or(&[]).iter().take(FOREIGN_STRETCH);
                from += next.take_while(|&&byte| !bit(self.openers, byte as usize)).count();
            }
            if start == UNSET {
                if !guard.allows(0, candidate) {
                    return guard.defeat(self.next_starter(haystack, floor), candidate, job);
                }
                if !bit(self.openers, byte(haystack, candidate)) {
                    continue;
                }
            }
            while start <= candidate {
                steps::count(1);
                if !bit(self.starters, byte(haystack, start)) {
                    start += 1;
                    continue;
                }
                job.work = 0;
                let attempt = Matcher::first_sure(matchers, haystack, start, job);
                if !attempt.is_miss() {
                    job.reach = attempt.stop;
                    return (start, attempt.end);
                }
                if !guard.allows(job.work + (attempt.stop - start), candidate) {
                    return guard.defeat(start, candidate, job);
                }
                start = self.retry.next_start(haystack, start, attempt.stop);
                from = from.max(start);
                if let Lead::Exact(_) = self.lead {
                    break;
                }
            }
            floor = from;
        }
    }

    /// `floor` may lie inside a character, where no automaton can start; the next starter does not.
    fn next_starter(&self, haystack: &[u8], floor: usize) -> usize {
        let rest = haystack.get(floor..).unwrap_or(&[]).iter();
        let passed = rest.take_while(|&&byte| !bit(self.starters, byte as usize)).count();
        steps::count(passed);
        floor + passed
    }
}

impl Lead<'_> {
    /// The first start from `floor` on whose match may hold the candidate, or [`UNSET`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_start(&self, haystack: &[u8], floor: usize, candidate: usize) -> usize {
        match *self {
            Self::Empty => candidate,
            Self::Exact(dfa) | Self::Prefixes(dfa) => dfa.run(haystack, floor, candidate),
            Self::Bytes(set, most) => {
                let most = if most == u32::MAX { usize::MAX } else { most as usize };
                set.run_start(haystack, floor.max(candidate.saturating_sub(most)), candidate)
            }
        }
    }
}

impl Retry<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_start(&self, haystack: &[u8], start: usize, stop: usize) -> usize {
        let ruled_out = match *self {
            Self::Next => 0,
            Self::AtStop => stop - start,
            Self::AfterRun(set) => {
                let read = haystack.get(start..stop).unwrap_or(&[]);
                read.iter().take_while(|&&byte| set.contains(byte)).count()
            }
        };
        start + ruled_out.max(1)
    }
}

/// The plan for a pattern that is one literal.
#[derive(Clone, Copy, Debug)]
pub struct Literal<'a> {
    /// Finds where it may start.
    pub prefilter: Prefilter<'a>,
    /// Its bytes.
    pub bytes: &'a [u8],
}

impl Literal<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn search(&self, haystack: &[u8], at: usize, job: &mut Job) -> Span {
        let mut guard = Guard { origin: at, patience: 1, wasted: 0 };
        let (mut from, mut stops) = (at, Stops::NONE);
        loop {
            let start = self.prefilter.next(haystack, from, &mut stops);
            let end = start.saturating_add(self.bytes.len());
            match haystack.get(start..end) {
                None => return (UNSET, UNSET),
                Some(found) if found == self.bytes => return (start, end),
                Some(_) if guard.allows(self.bytes.len() / 32, start) => from = start + 1,
                // A scan may stop inside a character, where no automaton can start.
                Some(_) => {
                    return guard.defeat(
                        utf8::lead_before(haystack, start + 1).max(at),
                        start,
                        job,
                    );
                }
            }
        }
    }
}
