//! The one loop behind the scans: tests a vector of positions at a time, and never reads outside
//! the haystack.

use super::{MAX_LANES, Simd, padded};
use crate::engine::UNSET;

/// A test reads no byte further than this from its position. One less than a power of two.
pub const MAX_OFFSET: usize = 31;

/// A block with more hits than this is not confirmed, so that the caller sees how dense they are.
const MAX_CONFIRMED: u32 = 6;

/// A test of positions by the bytes at `N` offsets from each.
pub(in crate::engine) trait Sieve<S: Simd, const N: usize>: Copy {
    fn offset(self, probe: usize) -> u8;

    /// One bit for each position that passes, given the bytes at each offset.
    fn test(self, simd: S, bytes: [S::Vector; N]) -> u64;
}

/// Whether the eight bytes at `at` fit one of `words`, each a mask and then a value. It passes if
/// there are no words, or too few bytes to tell.
#[inline(always)]
pub(in crate::engine) fn confirms(words: &[u8], haystack: &[u8], at: usize) -> bool {
    let Some(&bytes) = haystack.get(at..).and_then(<[u8]>::first_chunk) else { return true };
    let (bytes, mut fits) = (u64::from_ne_bytes(bytes), words.is_empty());
    for &[mask, value] in words.as_chunks::<8>().0.as_chunks().0 {
        fits |= bytes & u64::from_ne_bytes(mask) == u64::from_ne_bytes(value);
    }
    fits
}

/// The first position from `at` on that passes, or [`UNSET`]. It leaves out some, and only such,
/// for which [`confirms`] fails.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::engine) fn first<S: Simd, const N: usize>(
    simd: S,
    sieve: impl Sieve<S, N>,
    words: &[u8],
    haystack: &[u8],
    mut at: usize,
) -> usize {
    let (mut offsets, mut reach) = ([0; N], 0);
    for (probe, offset) in offsets.iter_mut().enumerate() {
        *offset = sieve.offset(probe) as usize & MAX_OFFSET;
        reach = reach.max(*offset);
    }
    /// Tests one block, with `$load` giving the vector at each `$offset`.
    macro_rules! test {
        ($offset:ident => $load:expr) => {{
            let mut bytes = [simd.splat(0); N];
            for probe in 0..N {
                let $offset = offsets[probe];
                bytes[probe] = $load;
            }
            sieve.test(simd, bytes)
        }};
    }
    /// The block at `$at`, where `$at + S::LANES + reach` must not pass the end of `$bytes`.
    macro_rules! block {
        ($bytes:expr, $at:expr) => {{
            debug_assert!($at + S::LANES + reach <= $bytes.len());
            // SAFETY: no offset is above `reach`, and each use is under a test of that bound.
            test!(offset => unsafe { simd.load($bytes.as_ptr().add($at + offset)) })
        }};
    }
    // The positions that have all their bytes end here.
    let end = haystack.len().saturating_sub(reach);
    while at < end {
        let mut passed;
        if end - at > S::LANES {
            passed = block!(haystack, at);
            if passed == 0 {
                // One block first, since the next hit is often near; then two at a time.
                let aligned = end - at > 4 * S::LANES;
                at += S::LANES
                    - aligned as usize * ((haystack.as_ptr().addr() + at + reach) % S::LANES);
                while end - at >= 2 * S::LANES {
                    let (near, far) = (block!(haystack, at), block!(haystack, at + S::LANES));
                    if near | far != 0 {
                        (passed, at) = if near != 0 { (near, at) } else { (far, at + S::LANES) };
                        break;
                    }
                    at += 2 * S::LANES;
                }
                if passed == 0 {
                    continue;
                }
            }
        } else {
            passed = if S::MASKS_LOADS {
                test!(offset => simd.load_padded(&haystack[at + offset..end + offset]))
            } else if end >= S::LANES {
                // The last block overlaps positions that are already done.
                block!(haystack, end - S::LANES) >> (at + S::LANES - end)
            } else {
                let copy = padded::<{ MAX_LANES + MAX_OFFSET }>(&haystack[at..]);
                block!(copy, 0)
            };
            passed &= u64::MAX >> (64 - (end - at));
        }
        let mut allowed = MAX_CONFIRMED;
        while passed != 0 {
            let found = at + passed.trailing_zeros() as usize;
            if allowed == 0 || confirms(words, haystack, found) {
                return found;
            }
            (passed, allowed) = (passed & (passed - 1), allowed - 1);
        }
        at += S::LANES;
    }
    UNSET
}
