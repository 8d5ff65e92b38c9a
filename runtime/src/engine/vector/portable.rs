//! Eight lanes in an integer, for any CPU.
#![allow(dead_code, reason = "where a native back end exists, only the tests use this one")]

use super::{Kernel, Simd};

const LOW_BITS: u64 = u64::from_ne_bytes([0x7F; 8]);

#[derive(Clone, Copy)]
struct Portable;

pub(in crate::engine) fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.plain(Portable, haystack, at)
}

/// One bit for each of `bytes` that lies in one of its lane's `ranges`.
pub(super) fn within(bytes: &[u8; 16], ranges: &[[[u8; 16]; 2]]) -> u32 {
    let holds = |lane: usize| {
        ranges.iter().any(|[first, width]| bytes[lane].wrapping_sub(first[lane]) <= width[lane])
    };
    (0..16).map(|lane| (holds(lane) as u32) << lane).sum()
}

#[cfg(test)]
pub(super) fn on_each<K: Kernel>(
    _: K,
    _: &[u8],
    _: usize,
) -> std::vec::Vec<(&'static str, K::Output)> {
    std::vec::Vec::new()
}

impl Simd for Portable {
    type Vector = u64;
    const LANES: usize = 8;

    #[inline(always)]
    unsafe fn load(self, pointer: *const u8) -> u64 {
        // SAFETY: the caller vouches for eight bytes, and a byte array needs no alignment.
        u64::from_le_bytes(unsafe { *pointer.cast::<[u8; 8]>() })
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> u64 {
        u64::from_ne_bytes([byte; 8])
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn or(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn zeros(self, vector: u64) -> u64 {
        // The sum carries into the top bit of each lane that has a lower bit set, and no further.
        let tops = !(((vector & LOW_BITS) + LOW_BITS) | vector | LOW_BITS);
        // The product gathers the eight top bits in its top byte.
        (tops >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56
    }
}
