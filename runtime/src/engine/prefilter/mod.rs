//! Scans for the places where a match may be.

mod bloom;
mod masked;
pub(in crate::engine) mod runs;
mod teddy;

pub use bloom::Bloom;
pub use masked::Masked;
pub use runs::Repeat;
pub use teddy::Bucket;

use crate::engine::vector::{ByteSet, dispatch};

/// A quick test that every position of interest passes, and few others do.
#[derive(Clone, Copy, Debug)]
pub enum Prefilter<'a> {
    /// Every position passes.
    Everywhere,
    /// One to three bytes at fixed offsets.
    Masked(&'a [Masked]),
    /// One to four bytes at fixed offsets, which must agree on one of eight alternatives.
    Buckets(&'a [Bucket]),
    /// This many bytes of a set in a row, from 1 to 16.
    Run(&'a ByteSet, u8),
    /// The first bytes of many words.
    Bloom(&'a Bloom<'a>),
}

impl Prefilter<'_> {
    /// The first position from `at` on that passes.
    #[inline(always)]
    pub(in crate::engine) fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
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
            Self::Bloom(filter) => filter.find(haystack, at),
            Self::Masked(probes) => by_count!(probes, 1 2 3),
            Self::Buckets(probes) => by_count!(probes, 1 2 3 4),
            Self::Run(set, len) => dispatch(&runs::RunOf(set, len as usize), haystack, at),
        }
    }
}
