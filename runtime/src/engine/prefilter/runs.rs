//! Finds long runs of a set of bytes, and with them the matches of a pattern that is one repeat.

use crate::engine::vector::{ByteSet, Window};
use crate::engine::vector::{Kernel, Shuffle, Simd, dispatch};
use crate::engine::{Stops, UNSET};

/// Finds from 1 to 16 members in a row.
#[derive(Clone, Copy)]
pub(in crate::engine) struct RunOf<'a>(pub &'a ByteSet, pub usize);

impl RunOf<'_> {
    /// The start of the first run, and the end of up to `most` ASCII bytes of it.
    #[inline(never)]
    fn one_by_one(self, haystack: &[u8], at: usize, most: usize) -> Option<(usize, usize)> {
        let mut run = 0;
        let ends_run = |&byte: &u8| {
            run = if self.0.contains(byte) { run + 1 } else { 0 };
            run >= self.1
        };
        let start = at + haystack.get(at..)?.iter().position(ends_run)? + 1 - self.1;
        let member = |&&byte: &&u8| byte.is_ascii() && self.0.contains(byte);
        Some((start, start + haystack.get(start..)?.iter().take(most).take_while(member).count()))
    }

    /// The same, by vectors.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by_windows<S: Shuffle>(
        self,
        simd: S,
        haystack: &[u8],
        mut at: usize,
        most: usize,
    ) -> Option<(usize, usize)> {
        let (set, len) = (self.0, self.1.clamp(1, 16));
        // Each shift lengthens the run that a bit stands for: doubling it, up to `len`.
        let shift = |known: usize| known.min(len.saturating_sub(known));
        let shifts = [shift(1), shift(2), shift(4), shift(8)];
        while haystack.len().saturating_sub(at) >= len {
            let mut window = Window::new(simd, haystack, at);
            let flip = if set.high { u64::MAX } else { 0 };
            let members = !(window.unlisted(&set.ascii) ^ flip) & u64::MAX >> (64 - window.len);
            let mut starts = members >> (at - window.start);
            if len > 1 {
                starts = shifts.iter().fold(starts, |starts, shift| starts & starts >> shift);
            }
            if starts != 0 {
                let start = at + starts.trailing_zeros() as usize;
                if most == 0 {
                    return Some((start, start));
                }
                let limit = haystack.len().min(start.saturating_add(most));
                let end = window.seek(
                    haystack,
                    start,
                    limit,
                    #[inline(always)]
                    |window| window.unlisted(&set.ascii) ^ flip | window.high(),
                );
                return Some((start, end.min(limit)));
            }
            at += Window::<S>::WIDTH + 1 - len;
        }
        None
    }
}

impl Kernel for RunOf<'_> {
    type Output = Stops;

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], at: usize) -> Stops {
        Stops::one(self.one_by_one(haystack, at, 0).map(|(start, _)| start))
    }

    #[inline(always)]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], at: usize) -> Stops {
        Stops::one(self.by_windows(simd, haystack, at, 0).map(|(start, _)| start))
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

    #[inline(always)]
    fn most(&self) -> usize {
        if self.max == u32::MAX { usize::MAX } else { self.max as usize }
    }

    /// What a run of ASCII members tells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&self, haystack: &[u8], run: Option<(usize, usize)>) -> (usize, usize) {
        let Some((start, end)) = run else { return (UNSET, UNSET) };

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

impl Kernel for &Repeat {
    type Output = (usize, usize);

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], at: usize) -> (usize, usize) {
        self.settle(haystack, self.run().one_by_one(haystack, at, self.most()))
    }

    #[inline(always)]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], at: usize) -> (usize, usize) {
        self.settle(haystack, self.run().by_windows(simd, haystack, at, self.most()))
    }
}
