//! Compiles a pattern to the tables that `baked-regex-runtime` runs.
//!
//! This crate is internal to `baked-regex`: any release may change it. [`compile`] lists the stages.
#![forbid(unsafe_code)]

mod alphabet;
pub mod arms;
mod backtrack;
pub mod collections;
mod config;
mod dfa;
mod driver;
pub mod error;
mod lower;
mod nfa;
mod pack;
mod set;
mod simplify;
pub mod strategy;
pub mod syntax;
pub mod tree;
pub mod unicode;

pub use alphabet::Classes;
/// Holds the tables of compiled patterns.
pub use bumpalo::Bump as Arena;
pub use config::{Options, Part, Target, limits};
pub use driver::output::{Compiled, CompiledSet, GroupInfo, Table};
pub use driver::{compile, compile_tree};
pub use error::{Error, ErrorKind};
pub use set::compile_set;
pub use simplify::simplify;
