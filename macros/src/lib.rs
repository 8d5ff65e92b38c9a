//! The procedural macros behind `baked-regex`. Use them through that crate.
//!
//! A call is parsed (`input`), validated by compiling its patterns (`bake`), and expanded
//! (`expand`). Cargo runs macros unoptimized, so the tables are written as source text (`emit`),
//! which the Rust compiler then reads in one go.
//!
//! The wrappers in `baked-regex` put three tokens before the user's: `small` or `large` for the
//! target, `$crate`, and `text` or `bytes`.
//! A call that names pieces runs twice, and `pieces` tells how it gets their text in between.
#![forbid(unsafe_code)]

mod bake;
mod diagnostic;
mod emit;
mod expand;
mod fields;
mod input;
mod loose_branch;
mod pattern;
mod pieces;
mod template;

use baked_regex_compiler::Arena;
use proc_macro::TokenStream;
use quote::quote;
use syn::parse::ParseStream;

use bake::Baker;
use diagnostic::Error;
use expand::Search;
use input::{Call, Macro, Reader};

/// Implements `baked_regex::regex!`.
#[proc_macro]
pub fn regex(tokens: TokenStream) -> TokenStream {
    run(Macro::Regex, tokens, input::one_pattern, expand::regex)
}

/// Implements `baked_regex::regex_set!`.
#[proc_macro]
pub fn regex_set(tokens: TokenStream) -> TokenStream {
    run(Macro::RegexSet, tokens, input::many_patterns, |baker, patterns| {
        expand::set(baker, patterns)
    })
}

/// Gives the function that `baked_regex::captures!` calls on its haystack.
#[proc_macro]
pub fn captures(tokens: TokenStream) -> TokenStream {
    run(Macro::Captures, tokens, input::typed_pattern, |baker, typed| {
        expand::captures(baker, typed, Search::First)
    })
}

/// Gives the function that `baked_regex::captures_iter!` calls on its haystack.
#[proc_macro]
pub fn captures_iter(tokens: TokenStream) -> TokenStream {
    run(Macro::CapturesIter, tokens, input::typed_pattern, |baker, typed| {
        expand::captures(baker, typed, Search::All)
    })
}

/// Gives the value to which `baked_regex::replace!` passes its haystack and its replacement.
#[proc_macro]
pub fn replace(tokens: TokenStream) -> TokenStream {
    run(Macro::Replace, tokens, input::replacement, |baker, replacement| {
        expand::replace(baker, replacement, Search::First)
    })
}

/// Gives the value to which `baked_regex::replace_all!` passes its haystack and its replacement.
#[proc_macro]
pub fn replace_all(tokens: TokenStream) -> TokenStream {
    run(Macro::ReplaceAll, tokens, input::replacement, |baker, replacement| {
        expand::replace(baker, replacement, Search::All)
    })
}

/// Has `replace` or `replace_all` read a replacement if it may be a template, and calls the result.
#[proc_macro]
pub fn route_replacement(tokens: TokenStream) -> TokenStream {
    expand::route_replacement(tokens.into()).into()
}

/// Implements `baked_regex::regex_match!`, once its haystack is in a variable.
#[proc_macro]
pub fn regex_match(tokens: TokenStream) -> TokenStream {
    run(Macro::RegexMatch, tokens, input::arms, expand::arms)
}

/// Refuses a call that fits no rule of its wrapper. The argument is the message.
#[proc_macro]
pub fn malformed(message: TokenStream) -> TokenStream {
    let error = match syn::parse::<syn::LitStr>(message) {
        Ok(message) => Error::new(message.span(), message.value()),
        Err(error) => error.into(),
    };
    error.into_tokens_unless_in_editor().into()
}

// The facade documents this one, since rustdoc would show both texts.
#[expect(missing_docs)]
#[proc_macro_attribute]
pub fn pattern(arguments: TokenStream, item: TokenStream) -> TokenStream {
    pieces::define(arguments.into(), item.into()).into()
}

/// Runs the macro `called`.
fn run<Arguments>(
    called: Macro,
    tokens: TokenStream,
    parse: fn(ParseStream, &mut Reader) -> syn::Result<Arguments>,
    expand: for<'a> fn(&mut Baker<'a>, &'a Arguments) -> Result<proc_macro2::TokenStream, Error>,
) -> TokenStream {
    let (tokens, pieces) = pieces::split_off(tokens.into());
    let call = match Call::parse(called, tokens.clone(), pieces, parse) {
        Ok(call) => call,
        Err(error) => return error.into_tokens_unless_in_editor().into(),
    };
    if call.inputs.lacks_pieces() {
        return pieces::fetch_for(called.name(), &call.facade, &call.inputs, tokens).into();
    }
    let arena = Arena::new();
    let mut baker = Baker::new(&call.facade, &call.options, &arena);
    let expansion = expand(&mut baker, &call.arguments).map(|value| {
        let (checks, warnings) = (call.inputs.checks(), baker.warnings);
        quote!({ #checks #(#warnings)* #value })
    });
    expansion.unwrap_or_else(Error::into_tokens).into()
}
