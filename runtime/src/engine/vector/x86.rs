//! SSE2, SSSE3, AVX2 and AVX-512.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::{Kernel, Shuffle, Simd};

const SSE2: u8 = 1;
const SSSE3: u8 = 2;
/// With the bit instructions of its day.
const AVX2: u8 = 3;
/// With VBMI2, which only tells apart the CPUs that keep their clock on wide vectors.
const AVX512: u8 = 4;

/// The best back end that `$has` allows.
macro_rules! best_level {
    ($has:ident) => {{
        let avx2 = $has!("avx2") && $has!("bmi1") && $has!("bmi2") && $has!("lzcnt") && $has!("popcnt");
        match (avx2, $has!("avx512bw") && $has!("avx512vl") && $has!("avx512vbmi2")) {
            (true, true) => AVX512,
            (true, false) => AVX2,
            _ if $has!("ssse3") => SSSE3,
            _ => SSE2,
        }
    }};
}

#[cfg(any(feature = "std", test))]
mod cpu {
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
    use std::arch::is_x86_feature_detected as has;

    use super::{AVX2, AVX512, SSE2, SSSE3};

    static KNOWN: AtomicU8 = AtomicU8::new(0);

    /// The level, or 0 before it is first detected.
    #[inline(always)]
    pub fn known() -> u8 {
        KNOWN.load(Relaxed)
    }

    #[cold]
    pub fn detect() {
        KNOWN.store(best_level!(has), Relaxed);
    }
}

/// Goes by what the target guarantees.
#[cfg(not(any(feature = "std", test)))]
mod cpu {
    use super::{AVX2, AVX512, SSE2, SSSE3};

    macro_rules! has {
        ($feature:literal) => {
            cfg!(target_feature = $feature)
        };
    }

    #[inline(always)]
    pub fn known() -> u8 {
        best_level!(has)
    }

    pub fn detect() {}
}

/// Sixteen lanes, with the instructions of `LEVEL`.
#[derive(Clone, Copy)]
struct Sse<const LEVEL: u8>;

#[derive(Clone, Copy)]
struct Avx2;

#[derive(Clone, Copy)]
struct Avx512;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::engine) fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    // SAFETY: each function enables only features that its level stands for.
    unsafe {
        match cpu::known() {
            AVX512 => with_avx512(kernel, haystack, at),
            AVX2 => with_avx2(kernel, haystack, at),
            _ => without_avx2(kernel, haystack, at),
        }
    }
}

#[inline(never)]
fn without_avx2<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    if cpu::known() == 0 {
        cpu::detect();
    }
    if cpu::known() >= SSSE3 {
        // SAFETY: SSSE3 was just found.
        unsafe { with_ssse3(kernel, haystack, at) }
    } else {
        kernel.plain(Sse::<SSE2>, haystack, at)
    }
}

#[target_feature(enable = "avx512bw,avx512vl,bmi1,bmi2,lzcnt,popcnt")]
fn with_avx512<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.shuffled(Avx512, haystack, at)
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn with_avx2<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.shuffled(Avx2, haystack, at)
}

#[target_feature(enable = "ssse3")]
fn with_ssse3<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.shuffled(Sse::<SSSE3>, haystack, at)
}

/// One bit for each of `bytes` that lies in one of its lane's `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn within(bytes: &[u8; 16], ranges: &[[[u8; 16]; 2]]) -> u32 {
    // SAFETY: this module is only built for targets with SSE2, and each load is of one array.
    let beyond = unsafe {
        let load = |row: &[u8; 16]| _mm_loadu_si128(row.as_ptr().cast());
        let mut beyond = _mm_set1_epi8(-1);
        // With the bound in sight, this becomes straight code.
        for range in 0..super::Ranges::MAX {
            let Some([first, width]) = ranges.get(range) else { break };
            let offsets = _mm_sub_epi8(load(bytes), load(first));
            beyond = _mm_min_epu8(beyond, _mm_subs_epu8(offsets, load(width)));
        }
        beyond
    };
    Sse::<SSE2>.zeros(beyond) as u32
}

#[cfg(test)]
pub(super) fn on_each<K: Kernel + Copy>(
    kernel: K,
    haystack: &[u8],
    at: usize,
) -> std::vec::Vec<(&'static str, K::Output)> {
    let mut outputs = std::vec![
        ("best without AVX2", without_avx2(kernel, haystack, at)),
        ("best", dispatch(kernel, haystack, at)),
        ("SSE2", kernel.plain(Sse::<SSE2>, haystack, at)),
    ];
    if cpu::known() > AVX2 {
        // SAFETY: each level has the features of those below it.
        outputs.push(("AVX2", unsafe { with_avx2(kernel, haystack, at) }));
    }
    outputs
}

/// One bit for each of the first `len` lanes, which are at most 64.
#[inline(always)]
fn first_lanes(len: usize) -> u64 {
    !u64::MAX.unbounded_shl(len as u32)
}

/// Implements both traits for a type of 16 lanes.
macro_rules! sixteen_lanes {
    ($($type:ty { $($item:item)* })*) => {$(
        impl Simd for $type {
            type Vector = __m128i;
            const LANES: usize = 16;

            #[inline(always)]
            unsafe fn load(self, pointer: *const u8) -> __m128i {
                // SAFETY: the caller vouches for 16 bytes, and the load needs no alignment.
                unsafe { _mm_loadu_si128(pointer.cast()) }
            }

            intrinsics! {
                fn splat(byte: u8) -> __m128i = _mm_set1_epi8(byte as i8);
                fn and(a: __m128i, b: __m128i) -> __m128i = _mm_and_si128(a, b);
                fn or(a: __m128i, b: __m128i) -> __m128i = _mm_or_si128(a, b);
                fn xor(a: __m128i, b: __m128i) -> __m128i = _mm_xor_si128(a, b);
                fn zeros(vector: __m128i) -> u64 =
                    _mm_movemask_epi8(_mm_cmpeq_epi8(vector, _mm_setzero_si128())) as u32 as u64;
            }

            $($item)*
        }
    )*};
}
sixteen_lanes! {
    Sse<SSE2> {}
    Sse<SSSE3> {}
    Sse<AVX512> {
        const MASKS_LOADS: bool = true;

        #[inline(always)]
        unsafe fn load_some(self, pointer: *const u8, len: usize) -> __m128i {
            // SAFETY: `self` proves AVX-512, and the mask keeps the load to the caller's `len` bytes.
            unsafe { _mm_maskz_loadu_epi8(first_lanes(len) as u16, pointer.cast()) }
        }
    }
}

macro_rules! sixteen_lanes_with_shuffle {
    ($($type:ty),*) => {$(
        impl Shuffle for $type {
            type Narrow = Self;

            #[inline(always)]
            fn narrow(self) -> Self {
                self
            }

            intrinsics! {
                fn table(table: &[u8; 16]) -> __m128i = _mm_loadu_si128(table.as_ptr().cast());
                fn lookup(table: __m128i, indices: __m128i) -> __m128i = _mm_shuffle_epi8(table, indices);
                fn high_nibbles(vector: __m128i) -> __m128i =
                    _mm_and_si128(_mm_srli_epi16::<4>(vector), _mm_set1_epi8(15));
                fn first_lane(vector: __m128i) -> u8 = _mm_cvtsi128_si32(vector) as u8;
            }
        }
    )*};
}
sixteen_lanes_with_shuffle!(Sse<SSSE3>, Sse<AVX512>);

impl Simd for Avx2 {
    type Vector = __m256i;
    const LANES: usize = 32;

    #[inline(always)]
    unsafe fn load(self, pointer: *const u8) -> __m256i {
        // SAFETY: `self` proves AVX2, the caller vouches for 32 bytes, and any alignment will do.
        unsafe { _mm256_loadu_si256(pointer.cast()) }
    }

    intrinsics! {
        fn splat(byte: u8) -> __m256i = _mm256_set1_epi8(byte as i8);
        fn and(a: __m256i, b: __m256i) -> __m256i = _mm256_and_si256(a, b);
        fn or(a: __m256i, b: __m256i) -> __m256i = _mm256_or_si256(a, b);
        fn xor(a: __m256i, b: __m256i) -> __m256i = _mm256_xor_si256(a, b);
        fn zeros(vector: __m256i) -> u64 =
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(vector, _mm256_setzero_si256())) as u32 as u64;
    }
}

impl Shuffle for Avx2 {
    type Narrow = Sse<SSSE3>;

    #[inline(always)]
    fn narrow(self) -> Sse<SSSE3> {
        Sse
    }

    intrinsics! {
        fn table(table: &[u8; 16]) -> __m256i =
            _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
        fn lookup(table: __m256i, indices: __m256i) -> __m256i = _mm256_shuffle_epi8(table, indices);
        fn high_nibbles(vector: __m256i) -> __m256i =
            _mm256_and_si256(_mm256_srli_epi16::<4>(vector), _mm256_set1_epi8(15));
        fn first_lane(vector: __m256i) -> u8 = _mm256_cvtsi256_si32(vector) as u8;
    }
}

impl Simd for Avx512 {
    type Vector = __m512i;
    const LANES: usize = 64;
    const MASKS_LOADS: bool = true;

    #[inline(always)]
    unsafe fn load(self, pointer: *const u8) -> __m512i {
        // SAFETY: `self` proves AVX-512, the caller vouches for 64 bytes, and any alignment will do.
        unsafe { _mm512_loadu_si512(pointer.cast()) }
    }

    #[inline(always)]
    unsafe fn load_some(self, pointer: *const u8, len: usize) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the mask keeps the load to the caller's `len` bytes.
        unsafe { _mm512_maskz_loadu_epi8(first_lanes(len), pointer.cast()) }
    }

    intrinsics! {
        fn splat(byte: u8) -> __m512i = _mm512_set1_epi8(byte as i8);
        fn and(a: __m512i, b: __m512i) -> __m512i = _mm512_and_si512(a, b);
        fn or(a: __m512i, b: __m512i) -> __m512i = _mm512_or_si512(a, b);
        fn xor(a: __m512i, b: __m512i) -> __m512i = _mm512_xor_si512(a, b);
        fn zeros(vector: __m512i) -> u64 = _mm512_testn_epi8_mask(vector, vector);
    }
}

impl Shuffle for Avx512 {
    type Narrow = Sse<AVX512>;

    #[inline(always)]
    fn narrow(self) -> Sse<AVX512> {
        Sse
    }

    intrinsics! {
        fn table(table: &[u8; 16]) -> __m512i =
            _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast()));
        fn lookup(table: __m512i, indices: __m512i) -> __m512i = _mm512_shuffle_epi8(table, indices);
        fn high_nibbles(vector: __m512i) -> __m512i =
            _mm512_and_si512(_mm512_srli_epi16::<4>(vector), _mm512_set1_epi8(15));
        fn first_lane(vector: __m512i) -> u8 = _mm512_cvtsi512_si32(vector) as u8;
    }
}
