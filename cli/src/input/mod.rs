//! Bytes to lines: the one place that knows of encodings, byte-order marks and line ends.

mod block;
mod decode;
mod lines;

pub use block::{Block, Original};
pub use lines::{Lines, MAX_LINE_MIB, Piece};
