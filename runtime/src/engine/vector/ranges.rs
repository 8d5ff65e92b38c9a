//! Tests sixteen bytes against a few ranges, with instructions that every CPU of the target has.
//! That needs no choice at run time, so it can be inlined anywhere.

use super::native::within;
use crate::engine::steps;

/// Up to four ranges of bytes for each of sixteen lanes. A range may wrap around from 255 to 0.
#[derive(Clone, Copy, Debug)]
pub struct Ranges<'a> {
    /// For each range: sixteen first bytes, then how many more each lane allows.
    pub rows: &'a [u8],
}

impl<'a> Ranges<'a> {
    /// The most ranges.
    pub const MAX: usize = 4;
    /// The lanes.
    pub const LANES: usize = 16;
    /// The bytes of `rows` for one range.
    pub const BYTES: usize = 2 * Self::LANES;

    #[inline(always)]
    fn rows(self) -> &'a [[[u8; 16]; 2]] {
        self.rows.as_chunks::<16>().0.as_chunks().0
    }

    /// Whether a range of `lane` has `byte`.
    #[inline(always)]
    fn has(self, lane: usize, byte: u8) -> bool {
        // Which range it is in cannot be predicted, so all are tested.
        let rows = self.rows().iter().take(Self::MAX);
        rows.fold(false, |any, [first, more]| any | (byte.wrapping_sub(first[lane]) <= more[lane]))
    }

    /// How many bytes from `at` on lie each in a range of its lane, at least up to `wanted`. The first
    /// is in lane 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn fitting(self, haystack: &[u8], at: usize, wanted: usize) -> usize {
        /// So few are tested as quickly one by one.
        const FEW: usize = 2;
        let fits = |lane: usize| haystack.get(at + lane).is_some_and(|&byte| self.has(lane, byte));
        if wanted <= FEW {
            return if !fits(0) { 0 } else { 1 + (wanted > 1 && fits(1)) as usize };
        }
        let rest = haystack.get(at..).unwrap_or(&[]);
        match rest.first_chunk() {
            Some(bytes) => within(bytes, self.rows()).trailing_ones() as usize,
            None => self.fitting_one_by_one(rest),
        }
    }

    #[inline(never)]
    fn fitting_one_by_one(self, bytes: &[u8]) -> usize {
        bytes.iter().zip(0..Self::LANES).take_while(|&(&byte, lane)| self.has(lane, byte)).count()
    }

    /// For lanes that are all alike: the end of the run of their bytes from `at` on, if it has no
    /// more than `most`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn run_end(self, haystack: &[u8], from: usize, most: usize) -> usize {
        let mut at = from;
        loop {
            steps::count(Self::LANES);
            // Near the end, the vector overlaps bytes that are already passed.
            let start = at.min(haystack.len().wrapping_sub(Self::LANES));
            let len = match haystack.get(start..).and_then(<[u8]>::first_chunk) {
                Some(bytes) => (within(bytes, self.rows()) >> ((at - start) % 32)).trailing_ones(),
                None => self.fitting_one_by_one(haystack.get(at..).unwrap_or(&[])) as u32,
            };
            if len < Self::LANES as u32 || at - from >= most {
                return from + most.min(at + len as usize - from);
            }
            // Not by `len`, or the next load would wait for it.
            at += Self::LANES;
        }
    }

    /// For lanes that are all alike: the start of the run that ends at `at`, or `floor`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn run_start(
        self,
        haystack: &[u8],
        floor: usize,
        mut at: usize,
    ) -> usize {
        while at > floor {
            steps::count(Self::LANES);
            let start = at.saturating_sub(Self::LANES);
            let Some(bytes) = haystack.get(start..).and_then(<[u8]>::first_chunk) else {
                return self.run_start_one_by_one(haystack, floor, at);
            };
            let len = (within(bytes, self.rows()) << (32 - (at - start))).leading_ones() as usize;
            if len < Self::LANES {
                return floor.max(at - len);
            }
            at = start;
        }
        floor
    }

    #[inline(never)]
    fn run_start_one_by_one(self, haystack: &[u8], floor: usize, at: usize) -> usize {
        let before = haystack.get(floor..at).unwrap_or(&[]).iter().rev();
        at - before.take_while(|&&byte| self.has(0, byte)).count()
    }
}
