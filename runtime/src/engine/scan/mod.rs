//! Vector scans: for places where a match may be, through runs of a set, and over short inputs.

mod buckets;
mod byte_set;
mod fixed;
mod hashed;
mod masked;
mod paired;
mod runs;
mod shuffled;
mod sieve;
#[cfg(test)]
pub(super) mod tests;
mod window;

pub use buckets::Bucket;
pub use byte_set::ByteSet;
pub use fixed::Fixed;
pub use hashed::Hashed;
pub use masked::Masked;
pub use paired::Paired;
pub use runs::Repeat;
pub use shuffled::Shuffled;
pub(super) use window::Window;

use super::simd::dispatch;

/// A quick test that every position of interest passes, and few others do.
#[derive(Clone, Copy, Debug)]
pub enum Scanner<'a> {
    /// Every position passes.
    Everywhere,
    /// One to three bytes at fixed offsets.
    Masked(&'a [Masked]),
    /// One to four bytes at fixed offsets, which must agree on one of eight alternatives.
    Buckets(&'a [Bucket]),
    /// This many bytes of a set in a row, from 1 to 16.
    Run(&'a ByteSet, u8),
    /// The first bytes of many words.
    Hashed(&'a Hashed<'a>),
}

impl Scanner<'_> {
    /// The first position from `at` on that passes.
    #[inline(always)]
    pub(super) fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        /// Runs the kernel for the array that `$probes` is.
        macro_rules! by_count {
            ($probes:expr, $($count:literal)*) => {
                match $probes.len() {
                    $($count => dispatch($probes.first_chunk::<$count>()?, haystack, at),)*
                    _ => None,
                }
            };
        }
        match *self {
            Self::Everywhere => (at < haystack.len()).then_some(at),
            Self::Hashed(filter) => filter.find(haystack, at),
            Self::Masked(probes) => by_count!(probes, 1 2 3),
            Self::Buckets(probes) => by_count!(probes, 1 2 3 4),
            Self::Run(set, len) => dispatch(&runs::RunOf(set, len as usize), haystack, at),
        }
    }
}
