//! Runs the tables that `baked-regex` bakes. Use it through that crate.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", feature = "count-steps", test))]
extern crate std;

mod api;
#[doc(hidden)]
#[cfg_attr(
    not(any(
        target_feature = "sse2",
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    )),
    allow(dead_code, reason = "the portable back end runs none of the shuffle kernels")
)]
pub mod engine;

#[doc(hidden)]
pub use api::{ArmDispatch, template};
pub use api::{CaptureLocations, CaptureNames, SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use api::{ParseGroupError, SetStream, Status, Stream, StreamError, bytes, text};
pub use engine::Engine;
