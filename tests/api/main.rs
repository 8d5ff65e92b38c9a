//! The public API, through the real macros.

mod by_value;
mod cases;
#[cfg(feature = "alloc")]
mod checked_replacement;
mod constants;
mod dialects;
mod elsewhere;
mod macro_input;
mod many_groups;
mod match_arms;
mod parsed_groups;
mod pieces;
mod positions;
#[cfg(feature = "alloc")]
mod same_as_regex;
mod sets;
mod streams;
mod traits;
mod typed_captures;
mod unroll_option;
mod whole_match;
