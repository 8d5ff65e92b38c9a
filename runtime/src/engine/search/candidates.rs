//! The bet on a scan: look for something that every match contains, and try the pattern there.
//!
//! A *cut* divides the pattern into a prefix, which may be empty, and the rest. A *candidate* is a
//! position where the rest may start. No match can have its rest before the next candidate, so a
//! match that starts at or before the candidate must have the text up to it in its prefix. Backing
//! up over such text gives the first start worth trying. Starts are tried in rising order with the
//! whole pattern, so the first hit is the leftmost match.

use core::ops::RangeInclusive;

use super::anchored::Anchored;
use super::matcher::Reverse;
use super::verify::Verify;
use crate::engine::cells::byte;
use crate::engine::{ByteSet, Job, Outcome, Prefilter, Span, Stops, UNSET, cost, steps, utf8};

/// A search by candidates.
#[derive(Clone, Copy, Debug)]
pub struct Candidates<'a> {
    /// Finds the candidates.
    pub cut: Cut<'a>,
    /// The bytes that can be at a candidate.
    pub openers: ByteSet<'a>,
    /// The bytes that a match can start with.
    pub starters: ByteSet<'a>,
    /// Whether all starts for a candidate fail if the first does.
    pub first_decides: bool,
    /// How many of the haystack's last positions are candidates that the scan cannot see, as it
    /// looks for a line break where the end would do.
    pub tail: u8,
    /// How the first candidate of a search is tried.
    pub verify: Verify<'a>,
    /// Other things that every match contains. They are looked for once candidates fail.
    pub others: &'a [Cut<'a>],
}

/// A place that every match passes.
#[derive(Clone, Copy, Debug)]
pub struct Cut<'a> {
    /// Finds it, and some other positions.
    pub prefilter: &'a Prefilter<'a>,
    /// The width of a prefix that has a fixed one. A candidate is then the start of the match.
    pub offset: u32,
    /// How to back up over any other prefix.
    pub lookback: Lookback<'a>,
}

/// How to back up from a candidate to the first possible start.
#[derive(Clone, Copy, Debug)]
pub enum Lookback<'a> {
    /// Not at all.
    None,
    /// By a reverse DFA of the prefix, and of those parts of it that an opener can continue.
    Dfa(&'a Reverse<'a>),
    /// Over bytes of this set, and no more than this many.
    Bytes(ByteSet<'a>, u32),
}

impl Lookback<'_> {
    /// The first start from `floor` on whose match may hold the candidate.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_start(self, haystack: &[u8], floor: usize, at: usize) -> Option<usize> {
        match self {
            Self::None => Some(at),
            Self::Dfa(dfa) => dfa.run(haystack, floor, at),
            Self::Bytes(set, most) => {
                let floor = floor.max(at.saturating_sub(most as i32 as usize));
                Some(set.run_start(haystack, floor, at))
            }
        }
    }
}

impl Cut<'_> {
    /// The first candidate from `from` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize, stops: &mut Stops) -> Option<usize> {
        let found = self.prefilter.next(haystack, from + self.offset as usize, stops);
        (found != UNSET).then(|| found.wrapping_sub(self.offset as usize))
    }
}

impl Candidates<'_> {
    /// The match at the next candidate, if that is plain to see without an automaton.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn at_once(&self, haystack: &[u8], at: usize, stops: &mut Stops) -> Outcome<Span> {
        let Some(start) = self.cut.next(haystack, at, stops) else { return Outcome::Miss };
        self.verify
            .at(haystack, start)
            .map_or(Outcome::GaveUp(start), |end| Outcome::Hit((start, end)))
    }

    /// The leftmost match from `at` on. `stops` is what the scan has seen of this haystack so far.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn search(
        &self,
        anchored: &Anchored,
        haystack: &[u8],
        at: usize,
        job: &mut Job,
        stops: &mut Stops,
    ) -> Outcome<Span> {
        // No match starts before `floor`, and no rest before `from`.
        let (mut floor, mut from) = (at, at);
        let due = if self.others.is_empty() {
            usize::MAX
        } else {
            2 + (haystack.len() - at).min(4096) / 512
        };
        let mut others = Others { since: at, failures: 0, due, seen: 0 };
        let tail = haystack.len().saturating_sub(self.tail as usize);
        loop {
            let found = if from < tail { self.cut.next(haystack, from, stops) } else { None };
            let candidate = found.unwrap_or(usize::MAX).min(from.max(tail));
            let Some(&opener) = haystack.get(candidate) else { return Outcome::Miss };
            let mut lost = !job.budget.holds(candidate);
            if !lost && (others.failures < others.due || candidate < others.seen) {
                from = candidate + 1;
                others.failures += 1;
                if !self.openers.contains(opener) {
                    job.budget.waste(cost::STOP as u64);
                    continue;
                }
                match self.try_candidate(anchored, haystack, floor, candidate, job) {
                    Outcome::Hit(span) => return Outcome::Hit(span),
                    Outcome::Miss => {
                        floor = from;
                        continue;
                    }
                    Outcome::GaveUp(start) => (floor, lost) = (start, true),
                }
            }
            let Some(later) = others.leap(self.others, haystack, floor, candidate) else {
                return Outcome::Miss;
            };
            if lost && (later <= candidate || !job.budget.holds(later)) {
                return Outcome::GaveUp(symbol_start(self.starters, haystack, later));
            }
            (floor, from) = (later, candidate.max(later));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_candidate(
        &self,
        anchored: &Anchored,
        haystack: &[u8],
        floor: usize,
        candidate: usize,
        job: &mut Job,
    ) -> Outcome<Span> {
        let first = self.cut.lookback.first_start(haystack, floor, candidate);
        let outcome = first.map_or(Outcome::Miss, |first| {
            let first = symbol_start(self.starters, haystack, first);
            let last = if self.first_decides { first.min(candidate) } else { candidate };
            try_starts(anchored, self.starters, haystack, first..=last, job)
        });
        if let (Outcome::Miss, Lookback::Dfa(dfa)) = (outcome, self.cut.lookback) {
            let passed = (candidate - first.unwrap_or(candidate)) as u64;
            job.budget.waste(cost::CANDIDATE as u64 + dfa.rate as u64 * passed);
        }
        outcome
    }
}

/// When one search looks for the other things that a match must contain.
struct Others {
    /// The candidates that have failed since this position.
    failures: usize,
    since: usize,
    /// How many may fail before the next look.
    due: usize,
    /// Where the last of those things was found. No look before there can tell more.
    seen: usize,
}

impl Others {
    /// The first start from `floor` on that has each of `cuts` after it. The next match holds what
    /// this finds, so it does not read far in vain.
    #[inline(never)]
    fn leap(&mut self, cuts: &[Cut], haystack: &[u8], floor: usize, at: usize) -> Option<usize> {
        let later = cuts.iter().try_fold(floor, |floor, cut| {
            let found = cut.next(haystack, floor, &mut { Stops::NONE })?;
            self.seen = self.seen.max(found);
            cut.lookback.first_start(haystack, floor, found)
        })?;
        // Unless it seems to pass more candidates than have failed, the next look waits longer.
        let helps = later.saturating_sub(at) > 2 * at.saturating_sub(self.since);
        self.due = if helps { 2 } else { self.due.saturating_mul(4) };
        (self.failures, self.since) = (0, later.max(at));
        Some(later)
    }
}

/// The first match that begins at one of `starts`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn try_starts(
    anchored: &Anchored,
    starters: ByteSet,
    haystack: &[u8],
    starts: RangeInclusive<usize>,
    job: &mut Job,
) -> Outcome<Span> {
    let (first, last) = starts.into_inner();
    for start in first..last + 1 {
        steps::count(1);
        if !starters.contains(byte(haystack, start) as u8) {
            continue;
        }
        if start > first && !job.budget.holds(last) {
            return Outcome::GaveUp(start);
        }
        match anchored.attempt(haystack, start, job) {
            Outcome::Hit(end) => return Outcome::Hit((start, end)),
            Outcome::Miss => job.budget.waste(cost::CANDIDATE as u64),
            Outcome::GaveUp(_) => return Outcome::GaveUp(start),
        }
    }
    Outcome::Miss
}

/// `at` may lie inside a character, where no automaton can start unless a match can.
pub(super) fn symbol_start(starters: ByteSet, haystack: &[u8], at: usize) -> usize {
    let inside = |&&byte: &&u8| utf8::continues(byte) && !starters.contains(byte);
    at + haystack.get(at..).unwrap_or(&[]).iter().take_while(inside).count()
}
