//! A set of bytes: finds where a run of it ends, and where a long one starts.

use super::sieve;
use super::{Kernel, Shuffle, Simd, dispatch};
use crate::engine::steps;

/// Any ASCII bytes, with all of the other bytes or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteSet {
    /// Bit `h` of entry `l` is set if byte `16 * h + l` differs from the non-ASCII bytes.
    pub ascii: [u8; 16],
    /// Whether the non-ASCII bytes are members.
    pub high: bool,
    /// The bytes outside the set, if they are three or fewer: CPUs without a shuffle need them.
    pub stops: Option<[u8; 3]>,
}

/// The bit of each high nibble in an entry of [`ByteSet::ascii`].
pub(in crate::engine) const NIBBLE_BITS: [u8; 16] =
    [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

impl ByteSet {
    /// The set with the ASCII members in `ascii`, one bit each.
    pub fn new(ascii: u128, high: bool) -> Self {
        let mut listed = if high { !ascii } else { ascii };
        let few = high && (1..=3).contains(&listed.count_ones());
        let (mut table, mut stops) = ([0; 16], [listed.trailing_zeros() as u8; 3]);
        while listed != 0 {
            let byte = listed.trailing_zeros() as usize;
            table[byte & 15] |= 1 << (byte >> 4);
            stops = [byte as u8, stops[0], stops[1]];
            listed &= listed - 1;
        }
        Self { ascii: table, high, stops: few.then_some(stops) }
    }

    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        (self.ascii[byte as usize & 15] & NIBBLE_BITS[byte as usize >> 4] != 0) != self.high
    }

    /// The first position from `at` on that holds no member.
    #[inline(never)]
    pub(in crate::engine) fn run_end(&self, haystack: &[u8], at: usize) -> usize {
        let end = dispatch(self, haystack, at);
        steps::count(end.abs_diff(at));
        end
    }

    /// The start of the run of members that ends at `at`, or `floor` if that is later.
    #[inline(never)]
    pub(in crate::engine) fn run_start(&self, haystack: &[u8], floor: usize, at: usize) -> usize {
        let start = dispatch(Backward { set: self, floor }, haystack, at);
        steps::count(at.abs_diff(start));
        start
    }

    /// One bit for each lane that holds no member.
    #[inline(always)]
    fn strangers<S: Shuffle>(&self, simd: S, bytes: S::Vector) -> u64 {
        let listed = simd.classify(simd.table(&self.ascii), simd.table(&NIBBLE_BITS), bytes);
        simd.zeros(listed) ^ if self.high { u64::MAX >> (64 - S::LANES) } else { 0 }
    }
}

impl Kernel for &ByteSet {
    type Output = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain<S: Simd>(self, simd: S, haystack: &[u8], at: usize) -> usize {
        match self.stops {
            Some(stops) => sieve::first(
                simd,
                [0],
                haystack,
                at,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |[bytes]| {
                    let equal = |stop: usize| simd.zeros(simd.xor(bytes, simd.splat(stops[stop])));
                    equal(0) | equal(1) | equal(2)
                },
            )
            .first()
            .unwrap_or(haystack.len()),
            None => {
                let rest = haystack.get(at..).unwrap_or(&[]).iter();
                at + rest.take_while(|&&byte| self.contains(byte)).count()
            }
        }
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
    pub set: &'a ByteSet,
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
