//! WebAssembly's `simd128`.

use core::arch::wasm32::*;

use super::{Kernel, Shuffle, Simd};

/// This module is only built for targets that guarantee `simd128`.
#[derive(Clone, Copy)]
struct Simd128;

pub(in crate::engine) fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.shuffled(Simd128, haystack, at)
}

/// One bit for each of `bytes` that lies in one of its lane's `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn within(bytes: &[u8; 16], ranges: &[[[u8; 16]; 2]]) -> u32 {
    let mut beyond = u8x16_splat(u8::MAX);
    for [first, width] in ranges {
        let offsets = u8x16_sub(Simd128.table(bytes), Simd128.table(first));
        beyond = u8x16_min(beyond, u8x16_sub_sat(offsets, Simd128.table(width)));
    }
    Simd128.zeros(beyond) as u32
}

#[cfg(test)]
pub(super) fn on_each<K: Kernel + Copy>(
    kernel: K,
    haystack: &[u8],
    at: usize,
) -> std::vec::Vec<(&'static str, K::Output)> {
    std::vec![("simd128", dispatch(kernel, haystack, at))]
}

impl Simd for Simd128 {
    type Vector = v128;
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn load(self, pointer: *const u8) -> v128 {
        // SAFETY: the caller vouches for 16 bytes, and the load needs no alignment.
        unsafe { v128_load(pointer.cast()) }
    }

    intrinsics! {
        fn splat(byte: u8) -> v128 = u8x16_splat(byte);
        fn and(a: v128, b: v128) -> v128 = v128_and(a, b);
        fn or(a: v128, b: v128) -> v128 = v128_or(a, b);
        fn xor(a: v128, b: v128) -> v128 = v128_xor(a, b);
        fn zeros(vector: v128) -> u64 = u8x16_bitmask(u8x16_eq(vector, u8x16_splat(0))) as u64;
    }
}

impl Shuffle for Simd128 {
    type Narrow = Self;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    intrinsics! {
        fn table(table: &[u8; 16]) -> v128 = v128_load(table.as_ptr().cast());
        fn lookup(table: v128, indices: v128) -> v128 = u8x16_swizzle(table, indices);
        fn high_nibbles(vector: v128) -> v128 = u8x16_shr(vector, 4);
        fn first_lane(vector: v128) -> u8 = u8x16_extract_lane::<0>(vector);
    }
}
