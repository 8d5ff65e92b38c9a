//! The small set of vector operations that every scan is written in, and the choice of back end.
//!
//! A value of a back end's type proves that the CPU has its instructions, so its methods are safe.

/// Defines methods that are one intrinsic each.
#[allow(unused_macros, reason = "the portable back end has no intrinsics")]
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: `self` proves that the CPU has the instruction. The only memory read is
            // through a reference.
            unsafe { $body }
        }
    )*};
}

mod byte_set;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
pub(in crate::engine) mod sieve;
#[cfg(test)]
pub(in crate::engine) mod tests;
mod window;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod x86;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use neon as native;
#[cfg(not(any(
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
use portable as native;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
use x86 as native;

pub use byte_set::ByteSet;
pub(in crate::engine) use native::dispatch;
pub(in crate::engine) use window::Window;

/// Operations on a vector of bytes.
pub(in crate::engine) trait Simd: Copy {
    type Vector: Copy;
    const LANES: usize;

    /// # Safety
    ///
    /// `LANES` bytes from `pointer` on must be readable.
    unsafe fn load(self, pointer: *const u8) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Flags the lanes that are equal.
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// One bit for each flagged lane, lane 0 lowest.
    fn flags(self, flagged: Self::Vector) -> u64;

    /// One bit for each lane that is not zero.
    #[inline(always)]
    fn nonzero(self, vector: Self::Vector) -> u64 {
        self.flags(self.equal(vector, self.splat(0))) ^ (u64::MAX >> (64 - Self::LANES))
    }
}

/// A back end that can look bytes up in a table of 16.
pub(in crate::engine) trait Shuffle: Simd {
    /// The back end of 16 lanes, for short haystacks.
    type Narrow: Shuffle;

    fn narrow(self) -> Self::Narrow;
    /// `table` in every 16 lanes.
    fn table(self, table: &[u8; 16]) -> Self::Vector;
    /// Looks up each lane of `indices`, all of which are below 16.
    fn lookup(self, table: Self::Vector, indices: Self::Vector) -> Self::Vector;
    fn high_nibbles(self, vector: Self::Vector) -> Self::Vector;
    fn first_lane(self, vector: Self::Vector) -> u8;

    /// For each byte, its low nibble's entry in `low` and its high nibble's in `high`, intersected.
    #[inline(always)]
    fn classify(self, low: Self::Vector, high: Self::Vector, bytes: Self::Vector) -> Self::Vector {
        let low = self.lookup(low, self.and(bytes, self.splat(15)));
        self.and(low, self.lookup(high, self.high_nibbles(bytes)))
    }
}

/// An algorithm that runs on any back end. Its methods must be `#[inline(always)]`, so that they
/// are compiled with the back end's instructions.
pub(in crate::engine) trait Kernel {
    type Output;

    fn plain<S: Simd>(&self, simd: S, haystack: &[u8], at: usize) -> Self::Output;

    #[inline(always)]
    fn shuffled<S: Shuffle>(&self, simd: S, haystack: &[u8], at: usize) -> Self::Output {
        self.plain(simd, haystack, at)
    }
}

/// What `kernel` gives on each back end that this CPU has.
#[cfg(test)]
pub(in crate::engine) fn on_every_back_end<K: Kernel>(
    kernel: &K,
    haystack: &[u8],
    at: usize,
) -> std::vec::Vec<(&'static str, K::Output)> {
    let mut outputs = native::on_each(kernel, haystack, at);
    outputs.push(("portable", portable::dispatch(kernel, haystack, at)));
    outputs
}
