//! Compiles a pattern to the tables that `baked-regex-runtime` runs.
#![forbid(unsafe_code)]

pub mod charset;
pub mod error;
pub mod limits;
pub mod syntax;
pub mod unicode;

pub use error::{Error, ErrorKind};
