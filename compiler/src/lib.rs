//! Compiles a pattern to the tables that `baked-regex-runtime` runs.
//!
//! This crate is internal to `baked-regex`: any release may change it. [`compile`] lists the stages.
#![forbid(unsafe_code)]

mod alphabet;
pub mod charset;
mod dfa;
mod driver;
pub mod error;
mod glushkov;
mod interner;
pub mod limits;
mod nfa;
mod options;
mod output;
mod pack;
mod partition;
mod plan;
mod shape;
pub mod syntax;
pub mod unicode;

pub use alphabet::Classes;
/// Holds the tables of compiled patterns.
pub use bumpalo::Bump as Arena;
pub use driver::{compile, compile_set, compile_tree};
pub use error::{Error, ErrorKind};
pub use options::Options;
pub use output::{Compiled, CompiledSet, GroupInfo, Table};
