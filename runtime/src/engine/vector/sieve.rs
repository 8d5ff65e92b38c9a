//! The one loop behind the scans: tests a vector of positions at a time, and never reads outside
//! the haystack.

use super::{MAX_LANES, Simd, padded};

/// A test reads no byte further than this from its position. One less than a power of two.
pub const MAX_OFFSET: usize = 31;

/// The positions that passed a test, among the 64 before `end`. A scan has passed over no other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stops {
    /// Where to go on.
    pub end: usize,
    /// The highest bit is for the position before `end`. If there is none, no position passes.
    pub bits: u64,
}

impl Stops {
    pub(in crate::engine) const NONE: Self = Self { end: 0, bits: 0 };

    #[inline(always)]
    pub(in crate::engine) fn one(at: Option<usize>) -> Self {
        at.map_or(Self::NONE, |at| Self { end: at + 1, bits: 1 << 63 })
    }

    /// The first of them from `at` on.
    #[inline(always)]
    pub(in crate::engine) fn first_from(self, at: usize) -> Option<usize> {
        let ahead = self.end.saturating_sub(at).min(64) as u32;
        let bits = if ahead == 0 { return None } else { self.bits >> (64 - ahead) };
        (bits != 0).then(|| self.end - (ahead - bits.trailing_zeros()) as usize)
    }

    /// The first of them.
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        (self.bits != 0).then(|| self.end.wrapping_sub(64 - self.bits.trailing_zeros() as usize))
    }
}

/// The first positions from `at` on that pass `test`, which is given the bytes at each of `offsets`
/// from them and returns one bit for each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::engine) fn first<S: Simd, const N: usize>(
    simd: S,
    mut offsets: [usize; N],
    haystack: &[u8],
    mut at: usize,
    test: impl Fn([S::Vector; N]) -> u64,
) -> Stops {
    let mut reach = 0;
    for offset in &mut offsets {
        *offset &= MAX_OFFSET;
        reach = reach.max(*offset);
    }
    /// Tests the block at `$at` of `$bytes`: all its lanes, or the first `$some`. Those and `reach`
    /// more bytes must lie within `$bytes`.
    macro_rules! block {
        ($bytes:expr, $at:expr) => {
            block!($bytes, $at, None)
        };
        ($bytes:expr, $at:expr, $some:expr) => {{
            debug_assert!($at + Option::unwrap_or($some, S::LANES) + reach <= $bytes.len());
            // SAFETY: no offset is above `reach`, and each use is under a test of that bound.
            test(unsafe { load(simd, $bytes.as_ptr().add($at), &offsets, $some) })
        }};
    }
    let stops = |at: usize, bits: u64| Stops { end: at + S::LANES, bits: bits << (64 - S::LANES) };
    // The positions that have all their bytes end here.
    let end = haystack.len().saturating_sub(reach);
    if at >= end {
        return Stops::NONE;
    }
    if end - at > 6 * S::LANES {
        // One block first, since the next hit is often near; then two at a time, on aligned addresses.
        let passed = block!(haystack, at);
        if passed != 0 {
            return stops(at, passed);
        }
        at += S::LANES - (haystack.as_ptr().addr() + at + offsets[0]) % S::LANES;
        while end - at > 2 * S::LANES {
            let (near, far) = (block!(haystack, at), block!(haystack, at + S::LANES));
            if near | far != 0 {
                return if near != 0 { stops(at, near) } else { stops(at + S::LANES, far) };
            }
            at += 2 * S::LANES;
        }
    }
    while end - at > S::LANES {
        let passed = block!(haystack, at);
        if passed != 0 {
            return stops(at, passed);
        }
        at += S::LANES;
    }
    let left = end - at;
    let passed = if S::MASKS_LOADS {
        block!(haystack, at, Some(left))
    } else if end >= S::LANES {
        // The last block overlaps positions that are already done.
        block!(haystack, end - S::LANES) >> (S::LANES - left)
    } else {
        let copy = padded::<{ MAX_LANES + MAX_OFFSET }>(&haystack[at..]);
        block!(copy, 0)
    };
    Stops { end, bits: passed << (64 - left) }
}

/// The vector at each of `offsets` from `start`: all its lanes, or the first `some`.
///
/// # Safety
///
/// Those bytes are readable.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn load<S: Simd, const N: usize>(
    simd: S,
    start: *const u8,
    offsets: &[usize; N],
    some: Option<usize>,
) -> [S::Vector; N] {
    let mut bytes = [simd.splat(0); N];
    for probe in 0..N {
        // SAFETY: the caller vouches for these bytes.
        bytes[probe] = unsafe {
            match some {
                Some(len) => simd.load_some(start.add(offsets[probe]), len),
                None => simd.load(start.add(offsets[probe])),
            }
        };
    }
    bytes
}
