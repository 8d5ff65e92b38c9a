//! Finds runs of a set of bytes.

use super::{Prefilter, Test};
use crate::engine::vector::sieve::Stops;
use crate::engine::vector::{ByteSet, Kernel, Shuffle, Simd};

/// The kernel for a prefilter with [`Test::Run`].
#[derive(Clone, Copy)]
pub(in crate::engine) struct RunScan<'a>(pub &'a Prefilter<'a>);

impl Kernel for RunScan<'_> {
    type Output = Stops;

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], at: usize) -> Stops {
        let Test::Run(first, later, len, _) = self.0.test else { return Stops::NONE };
        let passes = |run: &[u8]| {
            first.contains(run[0]) && run[1..].iter().all(|&byte| later.contains(byte))
        };
        let mut runs = haystack.get(at..).unwrap_or(&[]).windows(len.max(1) as usize);
        Stops::one(runs.position(passes).map(|passed| at + passed))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], mut at: usize) -> Stops {
        let Test::Run(first, later, len, in_characters) = self.0.test else { return Stops::NONE };
        let more = (len as usize).clamp(1, 16) - 1;
        // Marks each position that has a marked one among the next `more`. Each shift lengthens the
        // stretch that a bit stands for: doubling it, up to `more`.
        let shifts = [1, 2, 4, 8].map(|known| more.saturating_sub(known).min(known));
        let spread = |bits: u64| shifts.iter().fold(bits >> 1, |it, shift| it | it >> shift);
        while let Some(rest) = haystack.get(at..).filter(|rest| rest.len() > more) {
            let judged = rest.len().min(64) - more;
            at += judged;
            let not_later = if more > 0 { strangers(simd, later, rest) } else { 0 };
            let mut failing = spread(not_later);
            // Most blocks hold no long run of `later`, which takes half the work to show.
            if !failing << (64 - judged) == 0 {
                continue;
            }
            failing |= strangers(simd, first, rest);
            if in_characters {
                // With no ASCII member at hand, the run needs twice the bytes.
                let twice = |bits: u64| (bits | spread(bits)) | (bits | spread(bits)) >> (more + 1);
                let ascii = marks::<S>(
                    rest,
                    #[inline(always)]
                    |bytes| simd.zeros(simd.and(simd.load_padded(bytes), simd.splat(0x80))),
                );
                failing |= twice(not_later) & !twice(ascii & !not_later);
            }
            let bits = !failing << (64 - judged);
            if bits != 0 {
                return Stops { end: at, bits };
            }
        }
        Stops::NONE
    }
}

/// One bit for each of the first 64 `bytes` that is not in `set`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn strangers<S: Shuffle>(simd: S, set: ByteSet, bytes: &[u8]) -> u64 {
    marks::<S>(
        bytes,
        #[inline(always)]
        |bytes| set.strangers(simd, simd.load_padded(bytes)),
    )
}

/// Joins what `mark` gives for each vector of the first 64 `bytes`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn marks<S: Simd>(bytes: &[u8], mark: impl Fn(&[u8]) -> u64) -> u64 {
    let mut bits = 0;
    for lane in (0..64).step_by(S::LANES) {
        let Some(bytes) = bytes.get(lane..) else { break };
        bits |= mark(bytes) << lane;
    }
    bits
}
