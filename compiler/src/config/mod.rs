//! What bounds a compilation: the user's options, and the fixed limits.

pub mod limits;
mod options;

pub use options::{Options, Part, Target};
