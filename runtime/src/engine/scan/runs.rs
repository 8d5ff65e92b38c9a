//! Finds long runs of a set of bytes, and with them the matches of a pattern that is one repeat.

use super::{ByteSet, Window};
use crate::engine::UNSET;
use crate::engine::simd::{Kernel, Shuffle, Simd, dispatch};

/// Finds from 1 to 16 members in a row.
pub(super) struct RunOf<'a>(pub &'a ByteSet, pub usize);

impl RunOf<'_> {
    #[inline(always)]
    fn one_by_one(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let mut run = 0;
        let ends_run = |&byte: &u8| {
            run = if self.0.contains(byte) { run + 1 } else { 0 };
            run >= self.1
        };
        Some(at + haystack.get(at..)?.iter().position(ends_run)? + 1 - self.1)
    }

    /// The start of the first run, and a position that its ASCII bytes go on to at least.
    #[inline(always)]
    fn by_windows<S: Shuffle>(
        &self,
        simd: S,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<(usize, usize)> {
        let (set, len) = (self.0, self.1.clamp(1, 16));
        // Each shift lengthens the run that a bit stands for: doubling it, up to `len`.
        let shifts = [1, 2, 4, 8].map(|known: usize| known.min(len.saturating_sub(known)));
        while at + len <= haystack.len() {
            let window = Window::new(simd, haystack, at)?;
            let unlisted = window.unlisted(&set.ascii);
            let members = if set.high {
                unlisted
            } else {
                !unlisted & u64::MAX >> (64 - (window.end - window.start))
            };
            let mut starts = members >> (at - window.start);
            if len > 1 {
                starts = shifts.iter().fold(starts, |starts, shift| starts & starts >> shift);
            }
            if starts != 0 {
                let start = at + starts.trailing_zeros() as usize;
                return Some((start, window.first(!members | window.high(), start)));
            }
            at += 2 * S::LANES + 1 - len;
        }
        None
    }

    #[inline(always)]
    fn find<S: Shuffle>(&self, simd: S, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        if haystack.len() >= S::LANES {
            self.by_windows(simd, haystack, at)
        } else if haystack.len() >= S::Narrow::LANES {
            self.by_windows(simd.narrow(), haystack, at)
        } else {
            self.one_by_one(haystack, at).map(|start| (start, start))
        }
    }
}

impl Kernel for RunOf<'_> {
    type Output = Option<usize>;

    #[inline(always)]
    fn plain<S: Simd>(&self, _: S, haystack: &[u8], at: usize) -> Option<usize> {
        self.one_by_one(haystack, at)
    }

    #[inline(always)]
    fn shuffled<S: Shuffle>(&self, simd: S, haystack: &[u8], at: usize) -> Option<usize> {
        self.find(simd, haystack, at).map(|(start, _)| start)
    }
}

/// A pattern that is one greedy repeat of a set, such as `\d+` or `\b\w{3,}\b`. Where the text is
/// ASCII, the scan alone gives both ends of the match.
#[derive(Clone, Copy, Debug)]
pub struct Repeat {
    /// The bytes that its characters can have.
    pub set: ByteSet,
    /// The fewest characters, at least 1.
    pub min: u32,
    /// The most characters, or `u32::MAX`.
    pub max: u32,
    /// Whether it stands between word boundaries. Its ASCII members are then word characters.
    pub bounded: bool,
}

impl Repeat {
    /// A position before which no match starts, or [`UNSET`] if none does; and the end of the match
    /// that starts there, or [`UNSET`] if it takes an automaton to tell.
    #[inline(always)]
    pub(in crate::engine) fn find(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        dispatch(self, haystack, at)
    }

    #[inline(always)]
    fn run(&self) -> RunOf<'_> {
        RunOf(&self.set, (self.min as usize).clamp(1, 16))
    }

    /// Completes a run of ASCII members from `start`, which is known to reach `end`.
    #[inline(always)]
    fn settle(&self, haystack: &[u8], start: usize, mut end: usize) -> (usize, usize) {
        let most = if self.max == u32::MAX { usize::MAX } else { self.max as usize };
        let member = |byte: u8| byte.is_ascii() && self.set.contains(byte);
        while end - start < most && haystack.get(end).is_some_and(|&byte| member(byte)) {
            end += 1;
        }
        let end = start + (end - start).min(most);
        let (before, after) = (haystack.get(start.wrapping_sub(1)), haystack.get(end));
        let sure = if self.bounded {
            let parts = |byte: &u8| NO_WORD >> (byte & 0x7F) & 1 == 1 && byte.is_ascii();
            before.is_none_or(parts) && after.is_none_or(parts)
        } else {
            !self.set.high || after.is_none_or(u8::is_ascii)
        };
        (start, if sure && end - start >= self.min as usize { end } else { UNSET })
    }
}

/// One bit for each ASCII byte outside `\w`.
const NO_WORD: u128 = !(0x3FF << b'0' | 0x3FF_FFFF << b'A' | 1 << b'_' | 0x3FF_FFFF << b'a');

impl Kernel for Repeat {
    type Output = (usize, usize);

    #[inline(always)]
    fn plain<S: Simd>(&self, _: S, haystack: &[u8], at: usize) -> (usize, usize) {
        match self.run().one_by_one(haystack, at) {
            Some(start) => self.settle(haystack, start, start),
            None => (UNSET, UNSET),
        }
    }

    #[inline(always)]
    fn shuffled<S: Shuffle>(&self, simd: S, haystack: &[u8], at: usize) -> (usize, usize) {
        match self.run().find(simd, haystack, at) {
            Some((start, end)) => self.settle(haystack, start, end),
            None => (UNSET, UNSET),
        }
    }
}
