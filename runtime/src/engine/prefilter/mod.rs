//! Scans for the places where a match may be.

mod bloom;
mod masked;
mod runs;
mod teddy;

pub use bloom::Bloom;
pub use masked::Masked;
pub use teddy::Bucket;

#[cfg(test)]
pub(in crate::engine) use {masked::MaskedScan, runs::RunScan, teddy::Teddy};

use super::steps;
use super::vector::sieve::{MAX_OFFSET, Stops};
use super::vector::{ByteSet, dispatch};

/// A quick test that every position of interest passes, and few others do.
#[derive(Clone, Copy, Debug)]
pub enum Test<'a> {
    /// One to four bytes at fixed offsets.
    Masked(&'a [Masked]),
    /// One to four bytes at fixed offsets, which must agree on one of eight alternatives.
    Teddy(&'a [Bucket]),
    /// From 1 to 16 bytes in a row: one of the first set, and the others of the second. With the
    /// flag, a stop need only be where as many characters are made of bytes of the second.
    Run(ByteSet<'a>, ByteSet<'a>, u8, bool),
    /// The first bytes of many words.
    Bloom(&'a Bloom<'a>),
}

/// A second test, for the places where a scan stops.
#[derive(Clone, Copy, Debug)]
pub enum Confirm<'a> {
    /// There is none.
    None,
    /// Pairs of an eight-byte mask and value, one of which the next bytes must fit.
    Words(&'a [u8]),
    /// A filter, where those would be too many.
    Bloom(&'a Bloom<'a>),
}

/// A shorter leap to the rare byte is not worth its set-up, and puts off the next one.
const LEAP: usize = 1024;
const FIRST_LEAP: usize = 4 * LEAP;

type Scan = fn(&Prefilter, &[u8], usize) -> Stops;

/// A [`Test`], and the loop that runs it.
#[derive(Clone, Copy, Debug)]
pub struct Prefilter<'a> {
    /// What a position must pass.
    pub test: Test<'a>,
    /// A position that fails this may be passed over.
    pub confirm: Confirm<'a>,
    /// So may one that lacks this byte. The haystack is then tested in stretches, which rules out a
    /// test that guesses at the end of one: a Bloom filter, or a run in characters.
    pub rare: Option<Masked>,
    scan: Scan,
}

impl<'a> Prefilter<'a> {
    /// Chooses the loop.
    pub const fn new(test: Test<'a>, confirm: Confirm<'a>, rare: Option<Masked>) -> Self {
        let scan: Scan = match test {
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
        };
        Self { test, confirm, rare, scan }
    }

    /// The first positions from `at` on that pass the test, which are not yet confirmed.
    #[inline(always)]
    pub fn scan(&self, haystack: &[u8], at: usize) -> Stops {
        let stops = match haystack.len() > FIRST_LEAP && self.rare.is_some() {
            true => self.leaping(haystack, at),
            false => (self.scan)(self, haystack, at),
        };
        steps::count(stops.first().unwrap_or(haystack.len()).saturating_sub(at));
        stops
    }

    /// Scans, and now and then for the rare byte alone: that may not occur for a long way, and one
    /// comparison is far quicker than the whole test.
    #[inline(never)]
    fn leaping(&self, haystack: &[u8], mut at: usize) -> Stops {
        let mut walk = FIRST_LEAP;
        while let Some(near) = haystack.get(..(at + MAX_OFFSET).saturating_add(walk)) {
            let stops = (self.scan)(self, near, at);
            if stops.bits != 0 {
                return stops;
            }
            let alone = Prefilter { test: Test::Masked(self.rare.as_slice()), ..*self };
            let Some(next) = masked_1(&alone, haystack, at + walk).first() else {
                return Stops::NONE;
            };
            (at, walk) = (next, if next - at - walk >= LEAP { 32 } else { walk.saturating_mul(4) });
        }
        (self.scan)(self, haystack, at)
    }

    /// The first position from `at` on that passes. `known` carries what the last call on this
    /// haystack has seen, from a position no greater than `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self, haystack: &[u8], at: usize, known: &mut Stops) -> Option<usize> {
        let found = self.next_stop(haystack, at, known)?;
        match self.confirm {
            Confirm::None => Some(found),
            _ => self.confirmed(haystack, found, known),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_stop(&self, haystack: &[u8], at: usize, known: &mut Stops) -> Option<usize> {
        known.first_from(at).or_else(|| {
            *known = self.scan(haystack, at.max(known.end));
            known.first()
        })
    }

    /// The first stop from `found` on that passes the second test.
    #[inline(never)]
    fn confirmed(&self, haystack: &[u8], mut found: usize, known: &mut Stops) -> Option<usize> {
        // Past this many in one block, the caller is to see how dense the false stops are.
        const MAX_REFUTED: u32 = 6;
        let (mut refuted, mut block) = (0, known.end);
        while refuted < MAX_REFUTED && !self.confirm.passes(haystack, found) {
            found = self.next_stop(haystack, found + 1, known)?;
            (refuted, block) = (if known.end == block { refuted + 1 } else { 0 }, known.end);
        }
        Some(found)
    }
}

impl Confirm<'_> {
    /// Whether the eight bytes at `at` pass. They do if they are too few.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(self, haystack: &[u8], at: usize) -> bool {
        let Some(&bytes) = haystack.get(at..).and_then(<[u8]>::first_chunk) else { return true };
        let fits = |&[mask, value]: &[[u8; 8]; 2]| {
            u64::from_ne_bytes(bytes) & u64::from_ne_bytes(mask) == u64::from_ne_bytes(value)
        };
        match self {
            Self::None => true,
            Self::Words(words) => words.as_chunks::<8>().0.as_chunks().0.iter().any(fits),
            Self::Bloom(filter) => filter.passes(u64::from_le_bytes(bytes)),
        }
    }
}

/// Names each instance of a kernel, so that it is compiled here and not in each user's crate.
macro_rules! scans {
    ($($name:ident = $kernel:expr;)*) => {$(
        #[inline(never)]
        fn $name(prefilter: &Prefilter, haystack: &[u8], at: usize) -> Stops {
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
    run = runs::RunScan;
}

#[inline(never)]
fn bloom(prefilter: &Prefilter, haystack: &[u8], at: usize) -> Stops {
    let Test::Bloom(filter) = prefilter.test else { return Stops::NONE };
    dispatch(filter, haystack, at)
}
