//! Tests sixteen bytes against a few ranges, with instructions that every CPU of the target has.
//! That needs no choice at run time, so it can be inlined anywhere.

use super::native::within;
use crate::engine::{cold_path, steps};

/// Up to four ranges of bytes for each of sixteen lanes. A range may wrap around from 255 to 0.
#[derive(Clone, Copy, Debug)]
pub struct Ranges<'a> {
    /// For each range: sixteen first bytes, then how many more each lane allows.
    pub rows: &'a [u8],
}

/// A haystack from which a whole vector can be loaded at any position.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Padded<'h> {
    bytes: &'h [u8],
    /// Ends as `bytes` does.
    last: &'h [u8; Ranges::LANES],
    /// The positions below this have a vector's worth of `bytes` after them.
    whole: usize,
}

impl<'h> Padded<'h> {
    /// A haystack that is shorter than a vector is copied to `room`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(bytes: &'h [u8], room: &'h mut [u8; Ranges::LANES]) -> Self {
        let last = bytes.last_chunk().unwrap_or_else(move || {
            cold_path();
            room[Ranges::LANES - bytes.len()..].copy_from_slice(bytes);
            room
        });
        Self { bytes, last, whole: bytes.len().saturating_sub(Ranges::LANES - 1) }
    }

    #[inline(always)]
    pub fn bytes(self) -> &'h [u8] {
        self.bytes
    }

    /// The vector at `at`, unless fewer bytes are left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn whole_vector(self, at: usize) -> Option<&'h [u8; Ranges::LANES]> {
        if at >= self.whole {
            // As a branch, this adds nothing to the wait for each vector.
            cold_path();
            return None;
        }
        // SAFETY: `new` made `whole` such that `at + LANES` is within `bytes` here.
        Some(unsafe { &*self.bytes.as_ptr().add(at).cast() })
    }

    /// The vector at `at`, or else the last one; and how many of its bytes come before `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn vector(self, at: usize) -> (&'h [u8; Ranges::LANES], u32) {
        match self.whole_vector(at) {
            Some(bytes) => (bytes, 0),
            None => (self.last, (at + Ranges::LANES).wrapping_sub(self.bytes.len()) as u32),
        }
    }
}

impl<'a> Ranges<'a> {
    /// The most ranges.
    pub const MAX: usize = 4;
    /// The lanes.
    pub const LANES: usize = 16;
    /// The bytes of `rows` for one range.
    pub const BYTES: usize = 2 * Self::LANES;

    #[inline(always)]
    fn rows(self) -> &'a [[[u8; 16]; 2]] {
        self.rows.as_chunks::<16>().0.as_chunks().0
    }

    /// How many bytes from `at` on lie each in a range of its lane. The first is in lane 0,
    /// unless the lanes are `alike`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn fitting(self, haystack: Padded, at: usize, alike: bool) -> usize {
        match haystack.vector(at) {
            (last, before @ 1..) if !alike => self.fitting_at_end(last, before),
            (bytes, before) => {
                within(bytes, self.rows()).wrapping_shr(before).trailing_ones() as usize
            }
        }
    }

    #[inline(never)]
    fn fitting_at_end(self, last: &[u8; 16], before: u32) -> usize {
        let bytes = u128::from_le_bytes(*last).unbounded_shr(8 * before).to_le_bytes();
        (within(&bytes, self.rows()) & 0xFFFF_u32.wrapping_shr(before)).trailing_ones() as usize
    }

    /// For lanes that are all alike: the end of the run of their bytes from `from` on, if it has no
    /// more than `most`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn run_end(self, haystack: Padded, from: usize, most: usize) -> usize {
        let mut at = from;
        loop {
            steps::count(Self::LANES);
            // A mask is sooner applied than a shift. In the last vector it has a lane for the end.
            let (bytes, first, wanted) = match haystack.whole_vector(at) {
                Some(bytes) => (bytes, at, 0xFFFF),
                None => {
                    let first = haystack.bytes.len().wrapping_sub(Self::LANES);
                    (haystack.last, first, u32::MAX.wrapping_shl(at.wrapping_sub(first) as u32))
                }
            };
            let stops = !within(bytes, self.rows()) & wanted;
            if stops != 0 {
                let end = first.wrapping_add(stops.trailing_zeros() as usize);
                if most == usize::MAX || end - from < most {
                    return end;
                }
                break;
            }
            at += Self::LANES;
            if most != usize::MAX && at - from >= most {
                break;
            }
        }
        cold_path();
        from + most
    }

    /// For lanes that are all alike: the start of the run that ends at `at`, or `floor`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn run_start(
        self,
        haystack: Padded,
        floor: usize,
        mut at: usize,
    ) -> usize {
        while at > floor {
            let start = at.saturating_sub(Self::LANES);
            steps::count(Self::LANES);
            let (bytes, before) = haystack.vector(start);
            let members = within(bytes, self.rows()).wrapping_shr(before);
            let len = (members << (32 - (at - start))).leading_ones() as usize;
            if len < Self::LANES {
                return floor.max(at - len);
            }
            at = start;
        }
        floor
    }
}
