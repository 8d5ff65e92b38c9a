//! Compiles a pattern to the tables that `baked-regex-runtime` runs.
//!
//! This crate is internal to `baked-regex`: any release may change it. [`compile`] lists the stages.
//!
//! # Build time
//!
//! Every user compiles this crate and the macros, unoptimized. That time goes mostly to instances of
//! the standard library's generics: one sort or map is thousands of lines of LLVM IR, and one
//! `collect`, `extend` or `flat_map` a dozen functions for each closure. So both crates use `for`
//! loops, the helpers in [`collections::plain`] and [`collections::Map`] in their place, and a long
//! function takes a `&dyn Fn`, not an `impl Fn`.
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
pub use config::{Options, Part, limits};
pub use driver::output::{Compiled, CompiledSet, GroupInfo, Table};
pub use driver::{compile, compile_tree};
pub use error::{Error, ErrorKind};
pub use set::compile_set;
pub use simplify::simplify;
