//! A DFA of at most 16 states, stepped by one byte shuffle: a cycle a byte, where a table takes four.

use crate::engine::FINAL;
use crate::engine::vector::{Kernel, Shuffle, Simd, dispatch};

/// A deciding DFA over bytes. States keep the numbers that they have in the plain table.
#[derive(Clone, Copy, Debug)]
pub struct Shuffled<'a> {
    /// For each byte, where its column starts in `cells`.
    pub columns: &'a [u8; 256],
    /// Up to 16 columns of 16 next states. The padding puts any column's end in range.
    pub cells: &'a [u8; 272],
}

impl Shuffled<'_> {
    /// The state after a byte that needs decoding. It never changes; the plain table must decide.
    pub const UNSURE: usize = 15;

    /// The state after all of `haystack`, or the one that settled the answer.
    #[inline(always)]
    pub(in crate::engine) fn run(&self, haystack: &[u8], state: usize) -> usize {
        dispatch(self, haystack, state)
    }

    #[inline(always)]
    fn column(&self, byte: u8) -> &[u8; 16] {
        let start = self.columns[byte as usize] as usize;
        self.cells[start..].first_chunk().unwrap_or(&[0; 16])
    }
}

impl Kernel for &Shuffled<'_> {
    type Output = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], mut state: usize) -> usize {
        for &byte in haystack {
            state = self.column(byte)[state & 15] as usize;
            if state <= FINAL || state == Shuffled::UNSURE {
                break;
            }
        }
        state
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], state: usize) -> usize {
        let simd = simd.narrow();
        let mut states = simd.splat(state as u8);
        let (blocks, rest) = haystack.as_chunks::<8>();
        for block in blocks {
            for &byte in block {
                states = simd.lookup(simd.table(self.column(byte)), states);
            }
            let state = simd.first_lane(states) as usize;
            if state <= FINAL || state == Shuffled::UNSURE {
                return state;
            }
        }
        for &byte in rest {
            states = simd.lookup(simd.table(self.column(byte)), states);
        }
        simd.first_lane(states) as usize
    }
}
