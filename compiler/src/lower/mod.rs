//! Rewrites what no automaton can do to what one can, and says how to make up for the difference.

mod lookbehind;
mod references;
mod reset;

pub use lookbehind::Rewind;
pub(crate) use lookbehind::hoist_groups;
pub(crate) use references::bound_references;
pub(crate) use reset::remove_resets;
