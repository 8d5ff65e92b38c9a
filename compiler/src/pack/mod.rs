//! Lays a strategy out in the runtime's format. It makes no choice.

mod alphabet;
mod automata;
mod dfa;
mod packer;
mod prefilter;
mod search;
mod set;

pub(crate) use packer::{Keep, Packer};
pub(crate) use prefilter::scan;
pub(crate) use search::Searches;
