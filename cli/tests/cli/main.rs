//! Runs the `baked-regex` binary as a user would.

mod dialects;
mod explain;
mod input;
mod line_semantics;
mod matching;
mod pipes;
mod repl;
mod search;
mod support;
#[cfg(target_os = "linux")]
mod terminal;
