//! Generators, references, and the comparison with them. The fuzz targets share this module.

pub mod backtracker;
pub mod baked;
pub mod check;
pub mod fancy;
pub mod haystacks;
pub mod long;
pub mod patterns;
pub mod random;
pub mod realistic;
pub mod recipe;
pub mod reference;
pub mod shape;
