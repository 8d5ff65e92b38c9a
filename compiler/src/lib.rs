//! Compiles a pattern to the tables that `baked-regex-runtime` runs.
#![forbid(unsafe_code)]

pub mod charset;
pub mod syntax;
