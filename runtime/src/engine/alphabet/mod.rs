//! From the haystack's bytes to the classes that automata step on.

mod class_sets;
mod index;
mod map;
mod reader;
mod wide;

pub use class_sets::ClassSets;
pub use index::Index;
pub use map::Alphabet;
pub use wide::{Layer, Unit, Wide};
