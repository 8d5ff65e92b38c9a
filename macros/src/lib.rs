//! The procedural macros behind `baked-regex`. Use them through that crate.
//!
//! A call is parsed (`input`), validated by compiling its pattern (`bake`), and expanded
//! (`expand`). Cargo runs macros unoptimized, so the tables are written as source text (`emit`),
//! which the Rust compiler then reads in one go.
//!
//! The wrappers in `baked-regex` put two tokens before the user's: `$crate`, then `text` or `bytes`.
#![forbid(unsafe_code)]

mod bake;
mod emit;
mod error;
mod expand;
mod fields;
mod input;
mod pattern;

use proc_macro::TokenStream;

use baked_regex_compiler::Arena;
use error::Error;
use expand::Search;
use fields::Fields;
use input::{Arity, Call};

/// Implements `baked_regex::regex!`.
#[proc_macro]
pub fn regex(tokens: TokenStream) -> TokenStream {
    run(tokens, Arity::One, |call, arena| Ok(expand::regex(call, &bake::regex(call, arena)?)))
}

/// Implements `baked_regex::regex_set!`.
#[proc_macro]
pub fn regex_set(tokens: TokenStream) -> TokenStream {
    run(tokens, Arity::Many, |call, arena| Ok(expand::set(call, &bake::set(call, arena)?)))
}

/// Gives the function that `baked_regex::captures!` calls on its haystack.
#[proc_macro]
pub fn captures(tokens: TokenStream) -> TokenStream {
    typed_captures(tokens, Search::First)
}

/// Gives the function that `baked_regex::captures_iter!` calls on its haystack.
#[proc_macro]
pub fn captures_iter(tokens: TokenStream) -> TokenStream {
    typed_captures(tokens, Search::All)
}

fn typed_captures(tokens: TokenStream, search: Search) -> TokenStream {
    run(tokens, Arity::One, |call, arena| {
        let compiled = bake::regex(call, arena)?;
        let fields = Fields::of(&compiled.groups, call.pattern())?;
        Ok(expand::typed_captures(call, &compiled, &fields, search))
    })
}

fn run(
    tokens: TokenStream,
    arity: Arity,
    body: impl FnOnce(&Call, &Arena) -> Result<proc_macro2::TokenStream, Error>,
) -> TokenStream {
    Call::parse(tokens, arity)
        .and_then(|call| Ok(expand::block(&call, body(&call, &Arena::new())?).into()))
        .unwrap_or_else(Error::into_tokens)
}
