//! The public types, as thin layers over the engine.
//!
//! [`text`] and [`bytes`] each define a few words, such as `Haystack`, and then mount the files in
//! `shared/`, which are written in those words. The other modules serve both as they are.
//!
//! A program links only what it calls. For that, entry points are `#[inline(always)]`, and nothing
//! keeps or passes on the address of a `Regex`, from which every table can be reached.
#![forbid(unsafe_code)]

mod arm_dispatch;
pub mod bytes;
mod debug;
mod locations;
mod names;
mod parse_error;
mod set_matches;
mod set_stream;
mod slots;
mod stream;
pub mod template;
pub mod text;

pub use arm_dispatch::ArmDispatch;
pub use locations::CaptureLocations;
pub use names::CaptureNames;
pub use parse_error::ParseGroupError;
pub use set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use set_stream::SetStream;
pub use stream::{Status, Stream, StreamError};
