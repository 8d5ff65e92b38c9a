//! The public API, through the real macros.

mod cases;
mod constants;
mod macro_input;
mod many_groups;
mod positions;
#[cfg(feature = "alloc")]
mod same_as_regex;
mod sets;
mod streams;
mod typed_captures;
