//! The containers that every stage uses. They know nothing of patterns.

mod charset;
mod interner;
mod partition;

pub use charset::CharSet;
pub(crate) use interner::{Interner, Memo};
pub(crate) use partition::Partition;
