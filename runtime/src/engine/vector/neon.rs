//! NEON.

use core::arch::aarch64::*;

use super::{Kernel, Shuffle, Simd};

/// This module is only built for targets that guarantee NEON.
#[derive(Clone, Copy)]
struct Neon;

pub(in crate::engine) fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.shuffled(Neon, haystack, at)
}

/// One bit for each of `bytes` that lies in one of its lane's `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn within(bytes: &[u8; 16], ranges: &[[[u8; 16]; 2]]) -> u32 {
    // SAFETY: this module is only built for targets with NEON.
    let beyond = unsafe {
        let mut beyond = vdupq_n_u8(u8::MAX);
        for [first, width] in ranges {
            let offsets = vsubq_u8(Neon.table(bytes), Neon.table(first));
            beyond = vminq_u8(beyond, vqsubq_u8(offsets, Neon.table(width)));
        }
        beyond
    };
    Neon.zeros(beyond) as u32
}

#[cfg(test)]
pub(super) fn on_each<K: Kernel + Copy>(
    kernel: K,
    haystack: &[u8],
    at: usize,
) -> std::vec::Vec<(&'static str, K::Output)> {
    std::vec![("NEON", dispatch(kernel, haystack, at))]
}

const LANE_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

impl Simd for Neon {
    type Vector = uint8x16_t;
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn load(self, pointer: *const u8) -> uint8x16_t {
        // SAFETY: the caller vouches for 16 bytes, and the load needs no alignment.
        unsafe { vld1q_u8(pointer) }
    }

    intrinsics! {
        fn splat(byte: u8) -> uint8x16_t = vdupq_n_u8(byte);
        fn and(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vandq_u8(a, b);
        fn or(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vorrq_u8(a, b);
        fn xor(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = veorq_u8(a, b);
        fn zeros(vector: uint8x16_t) -> u64 = {
            // Three rounds of pairwise sums fold each eight lanes into one byte.
            let bits = vandq_u8(vceqzq_u8(vector), vld1q_u8(LANE_BITS.as_ptr()));
            let bits = vpaddq_u8(bits, bits);
            let bits = vpaddq_u8(bits, bits);
            vgetq_lane_u16::<0>(vreinterpretq_u16_u8(vpaddq_u8(bits, bits))) as u64
        };
    }
}

impl Shuffle for Neon {
    type Narrow = Self;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    intrinsics! {
        fn table(table: &[u8; 16]) -> uint8x16_t = vld1q_u8(table.as_ptr());
        fn lookup(table: uint8x16_t, indices: uint8x16_t) -> uint8x16_t = vqtbl1q_u8(table, indices);
        fn high_nibbles(vector: uint8x16_t) -> uint8x16_t = vshrq_n_u8::<4>(vector);
        fn first_lane(vector: uint8x16_t) -> u8 = vgetq_lane_u8::<0>(vector);
    }
}
