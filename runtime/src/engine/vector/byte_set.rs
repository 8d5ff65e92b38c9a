//! A set of bytes: finds where a run of it ends, and where a long one starts.

use super::sieve;
use super::{Kernel, Shuffle, Simd, dispatch};
use crate::engine::steps;

/// Any set of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteSet<'a> {
    /// Bit `h % 8` of entry `h / 8 * 16 + l` is set if byte `16 * h + l` is a member.
    pub table: &'a [u8; 32],
}

/// For each half of a table, the bit of each high nibble in its entries.
const NIBBLE_BITS: [[u8; 16]; 2] = [
    [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128],
];

impl ByteSet<'_> {
    /// The table of the set with these members.
    pub fn table_of(members: impl Iterator<Item = u8>) -> [u8; 32] {
        let mut table = [0; 32];
        members.for_each(|byte| table[entry(byte)] |= 1 << (byte >> 4 & 7));
        table
    }

    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        self.table[entry(byte)] >> (byte >> 4 & 7) & 1 == 1
    }

    /// The first position from `at` on that holds no member.
    #[inline(never)]
    pub(in crate::engine) fn run_end(self, haystack: &[u8], at: usize) -> usize {
        let end = dispatch(self, haystack, at);
        steps::count(end.saturating_sub(at));
        end
    }

    /// The start of the run of members that ends at `at`, or `floor` if that is later.
    #[inline(never)]
    pub(in crate::engine) fn run_start(self, haystack: &[u8], floor: usize, at: usize) -> usize {
        let start = dispatch(Backward { set: self, floor }, haystack, at);
        steps::count(at.saturating_sub(start));
        start
    }

    /// One bit for each lane that holds no member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn strangers<S: Shuffle>(self, simd: S, bytes: S::Vector) -> u64 {
        let halves = self.table.as_chunks().0;
        let ascii = simd.classify(simd.table(&halves[0]), simd.table(&NIBBLE_BITS[0]), bytes);
        let other = simd.classify(simd.table(&halves[1]), simd.table(&NIBBLE_BITS[1]), bytes);
        simd.zeros(simd.or(ascii, other))
    }
}

#[inline(always)]
fn entry(byte: u8) -> usize {
    (byte >> 3 & 16 | byte & 15) as usize
}

impl Kernel for ByteSet<'_> {
    type Output = usize;

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], at: usize) -> usize {
        let rest = haystack.get(at..).unwrap_or(&[]).iter();
        at + rest.take_while(|&&byte| self.contains(byte)).count()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], at: usize) -> usize {
        let stops = sieve::first(
            simd,
            [0],
            haystack,
            at,
            #[inline(always)]
            |[bytes]| self.strangers(simd, bytes),
        );
        stops.first().unwrap_or(haystack.len())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Backward<'a> {
    pub set: ByteSet<'a>,
    pub floor: usize,
}

impl Kernel for Backward<'_> {
    type Output = usize;

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], at: usize) -> usize {
        let before = haystack.get(self.floor..at).unwrap_or(&[]).iter().rev();
        at - before.take_while(|&&byte| self.set.contains(byte)).count()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], mut at: usize) -> usize {
        while at > self.floor {
            let start = at.saturating_sub(S::LANES);
            let bytes = simd.load_padded(haystack.get(start..).unwrap_or(&[]));
            let strangers = self.set.strangers(simd, bytes) << (64 - (at - start));
            if strangers != 0 {
                return self.floor.max(at - strangers.leading_zeros() as usize);
            }
            at = start;
        }
        self.floor
    }
}
