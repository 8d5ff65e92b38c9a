//! Runs the tables that `baked-regex` bakes. Use it through that crate.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod api;
#[doc(hidden)]
pub mod engine;

pub use api::{CaptureLocations, CaptureNames, SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use api::{Status, Stream, StreamError, bytes, text};
pub use engine::Engine;
