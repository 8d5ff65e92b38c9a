//! SSE2, SSSE3 and AVX2.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::{Kernel, Shuffle, Simd};

/// The back ends above SSE2. That of AVX2 also takes the bit instructions of its day.
#[derive(Clone, Copy)]
enum Level {
    Ssse3 = 2,
    Avx2,
}

/// Asks the CPU once. Later calls cost one load.
#[cfg(any(feature = "std", test))]
#[inline(always)]
fn is_at(level: Level) -> bool {
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
    use std::arch::is_x86_feature_detected as has;

    /// 0 before the first call, 1 for SSE2 alone, or a `Level`.
    static KNOWN: AtomicU8 = AtomicU8::new(0);

    #[cold]
    fn detect() -> u8 {
        let best = match (has!("avx2") && has!("bmi1") && has!("bmi2"), has!("ssse3")) {
            (true, _) => Level::Avx2 as u8,
            (_, true) => Level::Ssse3 as u8,
            _ => 1,
        };
        KNOWN.store(best, Relaxed);
        best
    }

    let known = KNOWN.load(Relaxed);
    known >= level as u8 || known == 0 && detect() >= level as u8
}

/// Goes by what the target guarantees.
#[cfg(not(any(feature = "std", test)))]
#[inline(always)]
fn is_at(level: Level) -> bool {
    match level {
        Level::Avx2 => {
            cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "bmi2"))
        }
        Level::Ssse3 => cfg!(target_feature = "ssse3"),
    }
}

/// SSE2, which the target guarantees, and SSSE3 too if the parameter is set.
#[derive(Clone, Copy)]
struct Sse<const SSSE3: bool>;

#[derive(Clone, Copy)]
struct Avx2;

#[inline(always)]
pub(in crate::engine) fn dispatch<K: Kernel>(kernel: &K, haystack: &[u8], at: usize) -> K::Output {
    if is_at(Level::Avx2) {
        // SAFETY: AVX2, BMI1 and BMI2 were just found.
        unsafe { with_avx2(kernel, haystack, at) }
    } else {
        without_avx2(kernel, haystack, at)
    }
}

#[inline(never)]
fn without_avx2<K: Kernel>(kernel: &K, haystack: &[u8], at: usize) -> K::Output {
    if is_at(Level::Ssse3) {
        // SAFETY: SSSE3 was just found.
        unsafe { with_ssse3(kernel, haystack, at) }
    } else {
        kernel.plain(Sse::<false>, haystack, at)
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
fn with_avx2<K: Kernel>(kernel: &K, haystack: &[u8], at: usize) -> K::Output {
    kernel.shuffled(Avx2, haystack, at)
}

#[target_feature(enable = "ssse3")]
fn with_ssse3<K: Kernel>(kernel: &K, haystack: &[u8], at: usize) -> K::Output {
    kernel.shuffled(Sse::<true>, haystack, at)
}

#[cfg(test)]
pub(super) fn on_each<K: Kernel>(
    kernel: &K,
    haystack: &[u8],
    at: usize,
) -> std::vec::Vec<(&'static str, K::Output)> {
    std::vec![
        ("best", dispatch(kernel, haystack, at)),
        ("best without AVX2", without_avx2(kernel, haystack, at)),
        ("SSE2", kernel.plain(Sse::<false>, haystack, at)),
    ]
}

impl<const SSSE3: bool> Simd for Sse<SSSE3> {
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
        fn equal(a: __m128i, b: __m128i) -> __m128i = _mm_cmpeq_epi8(a, b);
        fn flags(flagged: __m128i) -> u64 = _mm_movemask_epi8(flagged) as u32 as u64;
    }
}

impl Shuffle for Sse<true> {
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
        fn equal(a: __m256i, b: __m256i) -> __m256i = _mm256_cmpeq_epi8(a, b);
        fn flags(flagged: __m256i) -> u64 = _mm256_movemask_epi8(flagged) as u32 as u64;
    }
}

impl Shuffle for Avx2 {
    type Narrow = Sse<true>;

    #[inline(always)]
    fn narrow(self) -> Sse<true> {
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
