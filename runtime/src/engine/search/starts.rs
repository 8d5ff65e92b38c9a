//! Trying the positions at which a match may start.

use core::ops::RangeInclusive;

use super::anchored::Anchored;
use crate::engine::cells::byte;
use crate::engine::{ByteSet, Job, Outcome, Span, cold_path, cost, steps, utf8};

/// Which positions are worth an attempt.
#[derive(Clone, Copy, Debug)]
pub struct Starts<'a> {
    /// The bytes that a match can start with.
    pub bytes: ByteSet<'a>,
    /// The ASCII members of a loop that the pattern starts with. A match just after one could start
    /// before it too, so it need not be tried once that has failed.
    pub looping: Option<ByteSet<'a>>,
}

impl Starts<'_> {
    /// `at` may lie inside a character, where no automaton can start unless a match can.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_from(&self, haystack: &[u8], mut at: usize) -> usize {
        while haystack.get(at).is_some_and(|&it| utf8::continues(it) && !self.bytes.contains(it)) {
            cold_path();
            at += 1;
        }
        at
    }

    /// The first match that begins in `range`.
    #[inline(never)]
    pub(super) fn try_each(
        &self,
        anchored: &Anchored,
        haystack: &[u8],
        range: RangeInclusive<usize>,
        job: &mut Job,
    ) -> Outcome<Span> {
        let ((first, last), mut is_covered) = (range.into_inner(), false);
        for start in first..last + 1 {
            steps::count(1);
            let byte = byte(haystack, start) as u8;
            if !is_covered && self.bytes.contains(byte) {
                if start > first && !job.budget.holds(last) {
                    return Outcome::GaveUp(start);
                }
                match try_start(anchored, haystack, start, job) {
                    Outcome::Miss => {}
                    outcome => return outcome,
                }
            }
            is_covered = self.looping.is_some_and(|members| members.contains(byte));
        }
        Outcome::Miss
    }
}

/// The match that begins at `start`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn try_start(
    anchored: &Anchored,
    haystack: &[u8],
    start: usize,
    job: &mut Job,
) -> Outcome<Span> {
    match anchored.attempt(haystack, start, job) {
        Outcome::Hit(end) => Outcome::Hit((start, end)),
        Outcome::GaveUp(_) => Outcome::GaveUp(start),
        Outcome::Miss => {
            job.budget.waste(cost::CANDIDATE as u64);
            Outcome::Miss
        }
    }
}
