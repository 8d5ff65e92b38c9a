//! The small set of vector operations that every scan is written in, and the choice of back end.
//!
//! A value of a back end's type proves that the CPU has its instructions, so its methods are safe.

/// Defines methods that are one intrinsic each.
#[allow(unused_macros, reason = "the portable back end has no intrinsics")]
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe, reason = "some intrinsics are safe on some targets")]
        fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: `self` proves that the CPU has the instruction. The only memory read is
            // through a reference.
            unsafe { $body }
        }
    )*};
}

/// Mounts the back end of each kind of CPU as `native`, and the portable one on any other.
macro_rules! back_ends {
    ($($name:ident if $condition:meta;)*) => {
        $(#[cfg($condition)] mod $name; #[cfg($condition)] use $name as native;)*
        #[cfg(not(any($($condition),*)))]
        use portable as native;
    };
}
back_ends! {
    x86 if all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2");
    neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little");
    wasm if all(target_arch = "wasm32", target_feature = "simd128");
}

mod byte_set;
mod portable;
mod ranges;
pub(super) mod sieve;
#[cfg(test)]
pub(in crate::engine) mod tests;

pub use byte_set::ByteSet;
pub(in crate::engine) use native::dispatch;
pub(in crate::engine) use ranges::Padded;
pub use ranges::Ranges;

/// The most lanes of any back end.
pub(in crate::engine) const MAX_LANES: usize = 64;

/// Operations on a vector of bytes.
pub(in crate::engine) trait Simd: Copy {
    type Vector: Copy;
    const LANES: usize;
    /// Whether [`Self::load_some`] is as quick as a whole load.
    const MASKS_LOADS: bool = false;

    /// # Safety
    ///
    /// `LANES` bytes from `pointer` on must be readable.
    unsafe fn load(self, pointer: *const u8) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// One bit for each lane that is zero, lane 0 lowest.
    fn zeros(self, vector: Self::Vector) -> u64;

    /// One bit for each lane that is not zero.
    #[inline(always)]
    fn nonzeros(self, vector: Self::Vector) -> u64 {
        self.zeros(vector) ^ (u64::MAX >> (64 - Self::LANES))
    }

    /// Loads `len` bytes, from 0 to `LANES`, and fills the other lanes with zeros.
    ///
    /// # Safety
    ///
    /// `len` bytes from `pointer` on must be readable.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn load_some(self, mut pointer: *const u8, len: usize) -> Self::Vector {
        let copy: [u8; MAX_LANES];
        if len < Self::LANES {
            // SAFETY: the caller vouches for `len` bytes.
            copy = padded(unsafe { core::slice::from_raw_parts(pointer, len) });
            pointer = copy.as_ptr();
        }
        // SAFETY: the pointer is to at least `LANES` bytes, the caller's or the copy's.
        unsafe { self.load(pointer) }
    }

    /// The first `LANES` of `bytes`, and zeros where there are too few.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_padded(self, bytes: &[u8]) -> Self::Vector {
        // SAFETY: each reads no more than the slice has. A whole load need not wait for a mask.
        unsafe {
            if bytes.len() >= Self::LANES {
                self.load(bytes.as_ptr())
            } else {
                self.load_some(bytes.as_ptr(), bytes.len())
            }
        }
    }
}

/// The first `N` of `bytes`, and zeros where there are too few.
#[inline(never)]
fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    let (mut copy, len) = ([0; N], bytes.len().min(N));
    copy[..len].copy_from_slice(&bytes[..len]);
    copy
}

/// A back end that can look bytes up in a table of 16.
pub(in crate::engine) trait Shuffle: Simd {
    /// The back end of 16 lanes.
    type Narrow: Shuffle;

    fn narrow(self) -> Self::Narrow;
    /// `table` in every 16 lanes.
    fn table(self, table: &[u8; 16]) -> Self::Vector;
    /// Looks up each lane of `indices`, all of which are below 16.
    fn lookup(self, table: Self::Vector, indices: Self::Vector) -> Self::Vector;
    fn high_nibbles(self, vector: Self::Vector) -> Self::Vector;
    fn first_lane(self, vector: Self::Vector) -> u8;

    /// For each byte, its low nibble's entry in `low` and its high nibble's in `high`, intersected.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn classify(self, low: Self::Vector, high: Self::Vector, bytes: Self::Vector) -> Self::Vector {
        let low = self.lookup(low, self.and(bytes, self.splat(15)));
        self.and(low, self.lookup(high, self.high_nibbles(bytes)))
    }
}

/// An algorithm that runs on any back end. In an optimized build its methods must be inlined, so
/// that they are compiled with the back end's instructions.
pub(in crate::engine) trait Kernel: Sized {
    type Output;

    fn plain<S: Simd>(self, simd: S, haystack: &[u8], at: usize) -> Self::Output;

    #[inline(always)]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], at: usize) -> Self::Output {
        self.plain(simd, haystack, at)
    }
}

/// What `kernel` gives on each back end that this CPU has.
#[cfg(test)]
pub(in crate::engine) fn on_every_back_end<K: Kernel + Copy>(
    kernel: K,
    haystack: &[u8],
    at: usize,
) -> std::vec::Vec<(&'static str, K::Output)> {
    let mut outputs = native::on_each(kernel, haystack, at);
    outputs.push(("portable", portable::dispatch(kernel, haystack, at)));
    outputs
}
