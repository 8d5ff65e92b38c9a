//! The backtracker: follows one path through the pattern at a time.
//!
//! On ordinary text one path nearly always decides. Each choice first looks at the next symbol, so
//! few leave anything to come back to; a repeated set is one instruction with a counter, passed by
//! vectors; and a fixed sequence such as `\d\d:\d\d` is one vector comparison.
//!
//! There is one [`Machine`], with its store as a parameter. On the stack it is a bet: it gives up
//! when the store is full or its budget is spent. On the heap it remembers its failures, and is sure.

mod cases;
mod format;
#[cfg(feature = "alloc")]
mod heap;
mod instructions;
mod lookaround;
mod machine;
mod stack;
mod store;

pub use format::{Backtracker, Doubt, Instruction, Opcode, Save};
pub use machine::Machine;
