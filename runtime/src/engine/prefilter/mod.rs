//! Scans for the places where a match may be.

mod bloom;
mod masked;
pub(in crate::engine) mod runs;
mod teddy;

pub use bloom::Bloom;
pub use masked::Masked;
pub use runs::Repeat;
pub use teddy::Bucket;

#[cfg(test)]
pub(in crate::engine) use {masked::MaskedScan, teddy::Teddy};

use super::cells::bit;
use super::vector::{ByteSet, dispatch};
use super::{Goal, Job, Matcher, UNSET};

/// A quick test that every position of interest passes, and few others do.
#[derive(Clone, Copy, Debug)]
pub enum Test<'a> {
    /// A byte of this bitmap, tried one by one: quickest for what is nearly everywhere.
    Byte(&'a [u8; 32]),
    /// One to four bytes at fixed offsets.
    Masked(&'a [Masked]),
    /// One to four bytes at fixed offsets, which must agree on one of eight alternatives.
    Teddy(&'a [Bucket]),
    /// This many bytes of a set in a row, from 1 to 16.
    Run(&'a ByteSet, u8),
    /// The first bytes of many words.
    Bloom(&'a Bloom<'a>),
    /// The end of the earliest match of an unanchored automaton, or where it gives up.
    Automaton(&'a Matcher<'a>),
}

type Scan = fn(&Prefilter, &[u8], usize) -> usize;

/// A [`Test`], and the loop that runs it.
#[derive(Clone, Copy, Debug)]
pub struct Prefilter<'a> {
    /// What a position must pass.
    pub test: Test<'a>,
    /// Pairs of an eight-byte mask and value. If there are any, a vector scan may pass over a
    /// position whose bytes fit none.
    pub confirm: &'a [u8],
    scan: Scan,
}

impl<'a> Prefilter<'a> {
    /// Chooses the loop.
    pub const fn new(test: Test<'a>, confirm: &'a [u8]) -> Self {
        let scan: Scan = match test {
            Test::Byte(_) => byte,
            Test::Masked([_]) => masked_1,
            Test::Masked([_, _]) => masked_2,
            Test::Masked([_, _, _]) => masked_3,
            Test::Masked(_) => masked_4,
            Test::Teddy([_]) => teddy_1,
            Test::Teddy([_, _]) => teddy_2,
            Test::Teddy([_, _, _]) => teddy_3,
            Test::Teddy(_) => teddy_4,
            Test::Run(..) => run,
            Test::Bloom(_) => bloom,
            Test::Automaton(_) => automaton,
        };
        Self { test, confirm, scan }
    }

    /// The first position from `at` on that passes, or [`UNSET`].
    #[inline(always)]
    pub fn find(&self, haystack: &[u8], at: usize) -> usize {
        (self.scan)(self, haystack, at)
    }
}

/// Names each instance of a kernel, so that it is compiled here and not in each user's crate.
macro_rules! scans {
    ($($name:ident = $kernel:expr;)*) => {$(
        #[inline(never)]
        fn $name(prefilter: &Prefilter, haystack: &[u8], at: usize) -> usize {
            dispatch($kernel(prefilter), haystack, at)
        }
    )*};
}
scans! {
    masked_1 = masked::MaskedScan::<1>;
    masked_2 = masked::MaskedScan::<2>;
    masked_3 = masked::MaskedScan::<3>;
    masked_4 = masked::MaskedScan::<4>;
    teddy_1 = teddy::Teddy::<1>;
    teddy_2 = teddy::Teddy::<2>;
    teddy_3 = teddy::Teddy::<3>;
    teddy_4 = teddy::Teddy::<4>;
}

#[inline(never)]
fn byte(prefilter: &Prefilter, haystack: &[u8], at: usize) -> usize {
    let Test::Byte(bytes) = prefilter.test else { return at };
    let rest = haystack.get(at..).unwrap_or(&[]);
    rest.iter().position(|&byte| bit(bytes, byte as usize)).map_or(UNSET, |passed| at + passed)
}

#[inline(never)]
fn run(prefilter: &Prefilter, haystack: &[u8], at: usize) -> usize {
    let Test::Run(set, len) = prefilter.test else { return at };
    dispatch(runs::RunOf(set, len as usize), haystack, at)
}

#[inline(never)]
fn bloom(prefilter: &Prefilter, haystack: &[u8], at: usize) -> usize {
    let Test::Bloom(filter) = prefilter.test else { return at };
    filter.find(haystack, at).unwrap_or(UNSET)
}

#[inline(never)]
fn automaton(prefilter: &Prefilter, haystack: &[u8], at: usize) -> usize {
    let Test::Automaton(matcher) = prefilter.test else { return at };
    if at > haystack.len() {
        return UNSET;
    }
    let attempt = matcher.run(haystack, at, &mut Job::new(Goal::Earliest).unanchored());
    if attempt.is_miss() { UNSET } else { attempt.stop }
}
