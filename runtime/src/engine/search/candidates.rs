//! The bet on a scan: look for something that every match contains, and try the pattern there.
//!
//! A *cut* divides the pattern into a prefix, which may be empty, and the rest. A *candidate* is a
//! position where the rest may start. No match can have its rest before the next candidate, so a
//! match that starts at or before the candidate must have the text up to it in its prefix. Backing
//! up over such text gives the first start worth trying. Starts are tried in rising order with the
//! whole pattern, so the first hit is the leftmost match.

use core::ops::ControlFlow;

use super::anchored::Anchored;
use super::bounds::SHORT;
use super::matcher::Reverse;
use super::starts::{Starts, try_start};
use super::verify::Verify;
use crate::engine::cells::byte;
use crate::engine::{
    ByteSet, Goal, Job, Outcome, Packed, Prefilter, Span, Stops, Test, cold_path, cost,
};

/// A search by candidates.
#[derive(Clone, Copy, Debug)]
pub struct Candidates<'a> {
    /// Finds the candidates.
    pub cut: Cut<'a>,
    /// The bytes that can be at a candidate.
    pub openers: ByteSet<'a>,
    /// Where a match can start.
    pub starts: Starts<'a>,
    /// Whether all starts for a candidate fail if the first does.
    pub first_decides: bool,
    /// How many of the haystack's last positions are candidates that the scan cannot see, as it
    /// looks for a line break where the end would do.
    pub tail: u8,
    /// How the first candidate of a search is tried.
    pub verify: Verify<'a>,
    /// Other things that every match contains. They are looked for once candidates fail.
    pub others: &'a [Cut<'a>],
    /// If every match ends at the end of the haystack: this is tried first, on a long one.
    pub from_end: Option<&'a Reverse<'a>>,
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
    /// The first start from `floor` on whose match may hold the candidate. If there is none, it
    /// gives how far back it has read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_start(
        self,
        haystack: &[u8],
        floor: usize,
        at: usize,
    ) -> Result<usize, usize> {
        match self {
            Self::None => Ok(at),
            Self::Dfa(dfa) => dfa.run(haystack, floor, at, Goal::Preferred),
            Self::Bytes(set, most) => {
                let floor = floor.max(at.saturating_sub(most as i32 as usize));
                Ok(set.run_start(haystack, floor, at))
            }
        }
    }
}

impl Cut<'_> {
    /// The first candidate from `from` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize, stops: &mut Stops) -> Option<usize> {
        let offset = self.offset as usize;
        Some(self.prefilter.next(haystack, from + offset, stops)?.wrapping_sub(offset))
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
    ) -> Packed {
        if at == 0 && haystack.len() > SHORT && self.lacks_other_cut(haystack) {
            return Packed::new(Outcome::Miss);
        }
        // Most searches end at their first candidate, and need nothing that a longer one keeps.
        let Some(candidate) = self.next(haystack, at, stops) else {
            return Packed::new(Outcome::Miss);
        };
        let progress = match self.try_candidate(anchored, haystack, at, candidate, job) {
            ControlFlow::Break(span) => return Packed::new(Outcome::Hit(span)),
            ControlFlow::Continue(progress) => progress,
        };
        self.search_on(anchored, haystack, at, progress, job, stops)
    }

    /// Whether another cut shows a miss sooner than a scan for runs would, which is the slowest.
    #[inline(never)]
    fn lacks_other_cut(&self, haystack: &[u8]) -> bool {
        matches!(self.cut.prefilter.test, Test::Run(..))
            && self.others.iter().any(|cut| cut.prefilter.scan(haystack, 0).bits == 0)
    }

    /// Goes on with the search from `at` after a candidate has failed.
    #[inline(never)]
    fn search_on(
        &self,
        anchored: &Anchored,
        haystack: &[u8],
        at: usize,
        mut progress: Progress,
        job: &mut Job,
        stops: &mut Stops,
    ) -> Packed {
        let due = match self.others {
            [] => usize::MAX,
            _ => 1 + (haystack.len() - at).min(4096) / 512,
        };
        let mut others = Others { since: at, failures: 1, due, seen: 0 };
        Packed::new(loop {
            let Progress { floor, from, gave_up } = progress;
            let Some(candidate) = self.next(haystack, from, stops) else { break Outcome::Miss };
            let lost = gave_up || !job.budget.holds(candidate);
            if !lost && (others.failures < others.due || candidate < others.seen) {
                others.failures += 1;
                match self.try_candidate(anchored, haystack, floor, candidate, job) {
                    ControlFlow::Break(span) => break Outcome::Hit(span),
                    ControlFlow::Continue(more) => progress = more,
                }
                continue;
            }
            let Some(later) = others.leap(self.others, haystack, floor, candidate) else {
                break Outcome::Miss;
            };
            if lost && (later <= candidate || !job.budget.holds(later)) {
                break Outcome::GaveUp(self.starts.first_from(haystack, later));
            }
            progress = Progress { floor: later, from: candidate.max(later), gave_up: false };
        })
    }

    /// The first candidate from `from` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, haystack: &[u8], from: usize, stops: &mut Stops) -> Option<usize> {
        let found = self.cut.next(haystack, from, stops);
        if self.tail == 0 {
            return found;
        }
        cold_path();
        let blind = from.max(haystack.len().saturating_sub(self.tail as usize));
        Some(found.map_or(blind, |found| found.min(blind))).filter(|&at| at < haystack.len())
    }

    /// Breaks with the first match from `floor` on that starts no later than `candidate`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_candidate(
        &self,
        anchored: &Anchored,
        haystack: &[u8],
        floor: usize,
        candidate: usize,
        job: &mut Job,
    ) -> ControlFlow<Span, Progress> {
        let from = candidate + 1;
        if !self.openers.contains(byte(haystack, candidate) as u8) {
            job.budget.waste(cost::STOP as u64);
            return ControlFlow::Continue(Progress { floor, from, gave_up: false });
        }
        let first = self.cut.lookback.first_start(haystack, floor, candidate);
        let outcome = match first.map(|first| self.starts.first_from(haystack, first)) {
            Ok(start) if self.first_decides => try_start(anchored, haystack, start, job),
            Ok(first) => self.starts.try_each(anchored, haystack, first..=candidate, job),
            Err(_) => Outcome::Miss,
        };
        ControlFlow::Continue(match outcome {
            Outcome::Hit(span) => return ControlFlow::Break(span),
            Outcome::GaveUp(floor) => Progress { floor, from: candidate, gave_up: true },
            Outcome::Miss => {
                if let Lookback::Dfa(dfa) = self.cut.lookback {
                    let (Ok(reached) | Err(reached)) = first;
                    let passed = (candidate - reached) as u64;
                    job.budget.waste(cost::CANDIDATE as u64 + dfa.rate as u64 * passed);
                }
                Progress { floor: from, from, gave_up: false }
            }
        })
    }
}

/// How far a search by candidates has come.
#[derive(Clone, Copy)]
struct Progress {
    /// No match starts before this.
    floor: usize,
    /// No candidate before this is left to try.
    from: usize,
    /// Whether the last attempt gave up.
    gave_up: bool,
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
            cut.lookback.first_start(haystack, floor, found).ok()
        })?;
        // Unless it seems to pass more candidates than have failed, the next look waits longer.
        let helps = later.saturating_sub(at) > 2 * at.saturating_sub(self.since);
        self.due = if helps { 2 } else { self.due.saturating_mul(4) };
        (self.failures, self.since) = (0, later.max(at));
        Some(later)
    }
}
