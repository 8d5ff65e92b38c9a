//! The one loop behind the scans: tests a vector of positions at a time, and never reads outside
//! the haystack.

use crate::engine::vector::Simd;

/// A test of positions, a vector at a time.
///
/// # Safety
///
/// `block` must read no more than `reach() + S::LANES` bytes.
pub(in crate::engine) unsafe trait Sieve<S: Simd> {
    /// The greatest offset from a position that the test reads.
    fn reach(&self) -> usize;

    /// Tests the `S::LANES` positions from `pointer` on.
    ///
    /// # Safety
    ///
    /// `reach() + S::LANES` bytes from `pointer` on must be readable.
    unsafe fn block(&self, simd: S, pointer: *const u8) -> S::Vector;

    /// One bit for each position that passed, given a block or the union of several.
    #[inline(always)]
    fn passed(&self, simd: S, block: S::Vector) -> u64 {
        simd.flags(block)
    }
}

/// The first position from `at` on that passes, or `Err` if the haystack is shorter than a block.
#[inline(always)]
pub(in crate::engine) fn first<S: Simd>(
    simd: S,
    sieve: &impl Sieve<S>,
    haystack: &[u8],
    mut at: usize,
) -> Result<Option<usize>, ()> {
    let last = haystack.len().checked_sub(sieve.reach() + S::LANES).ok_or(())?;
    /// The block at a position no greater than `last`.
    macro_rules! block {
        ($at:expr) => {{
            let at = $at;
            debug_assert!(at <= last);
            // SAFETY: `at <= last` leaves `reach() + S::LANES` bytes of the haystack.
            unsafe { sieve.block(simd, haystack.as_ptr().add(at)) }
        }};
    }
    // One block first, since the next hit is often near; then four at a time, on aligned addresses.
    if at <= last {
        let passed = sieve.passed(simd, block!(at));
        if passed != 0 {
            return Ok(Some(at + passed.trailing_zeros() as usize));
        }
        at += S::LANES - (haystack.as_ptr().addr() + at + sieve.reach()) % S::LANES;
        while at + 3 * S::LANES <= last {
            let (a, b) = (block!(at), block!(at + S::LANES));
            let (c, d) = (block!(at + 2 * S::LANES), block!(at + 3 * S::LANES));
            if sieve.passed(simd, simd.or(simd.or(a, b), simd.or(c, d))) != 0 {
                let near = sieve.passed(simd, a) | sieve.passed(simd, b) << S::LANES;
                let far = sieve.passed(simd, c) | sieve.passed(simd, d) << S::LANES;
                let (skipped, passed) = if near != 0 { (0, near) } else { (2 * S::LANES, far) };
                return Ok(Some(at + skipped + passed.trailing_zeros() as usize));
            }
            at += 4 * S::LANES;
        }
    }
    while at <= last {
        let passed = sieve.passed(simd, block!(at));
        if passed != 0 {
            return Ok(Some(at + passed.trailing_zeros() as usize));
        }
        at += S::LANES;
    }
    // The last block overlaps positions that are already done.
    let done = at - last;
    let passed = if done < S::LANES { sieve.passed(simd, block!(last)) >> done } else { 0 };
    Ok((passed != 0).then(|| at + passed.trailing_zeros() as usize))
}

/// Runs `first` on the first back end whose vectors fit the haystack, or else evaluates `$scalar`.
macro_rules! sift {
    ([$($simd:expr),+], $sieve:expr, $haystack:expr, $at:expr, $scalar:expr) => {
        $(if let Ok(found) = $crate::engine::vector::sieve::first($simd, $sieve, $haystack, $at) {
            found
        } else)+ {
            $scalar
        }
    };
}
pub(in crate::engine) use sift;
