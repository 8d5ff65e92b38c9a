//! The containers that every stage uses. They know nothing of patterns.

mod charset;
mod interner;
mod partition;
pub mod plain;
mod sort;

pub use charset::CharSet;
pub(crate) use charset::CharSets;
pub(crate) use interner::{Interner, Memo};
pub use interner::{Map, halves};
pub(crate) use partition::Partition;
