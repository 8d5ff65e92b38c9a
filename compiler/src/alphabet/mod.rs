//! What automata and scans see of the haystack: symbols, their classes, and bytes.

pub(crate) mod bytes;
mod classes;
pub(crate) mod frequency;
pub(crate) mod index;
pub(crate) mod ranges;
pub(crate) mod symbols;
pub(crate) mod wide;

pub use classes::Classes;
pub(crate) use classes::{SetId, Sets};
