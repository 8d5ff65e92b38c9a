//! Pattern text to syntax tree.

pub mod tree;
