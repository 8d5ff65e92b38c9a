//! Running the compiler, and putting its errors on the tokens at fault.

use baked_regex_compiler::{self as compiler, Arena, Compiled, CompiledSet, ErrorKind};
use proc_macro2::Span;

use crate::error::Error;
use crate::input::Call;

pub fn regex<'a>(call: &'a Call, arena: &'a Arena) -> Result<Compiled<'a>, Error> {
    compiler::compile(arena, &call.pattern().text, &call.options)
        .map_err(|error| locate(call, error))
}

pub fn set<'a>(call: &'a Call, arena: &'a Arena) -> Result<CompiledSet<'a>, Error> {
    let texts = arena.alloc_slice_fill_iter(call.patterns.iter().map(|p| p.text.as_str()));
    compiler::compile_set(arena, texts, &call.options).map_err(|error| locate(call, error))
}

fn locate(call: &Call, error: compiler::Error) -> Error {
    if let ErrorKind::OptionTooLarge { option, .. } = error.kind
        && let Some(name) = call.given.iter().find(|name| *name == option)
    {
        // The pattern is not at fault, so only the headline applies.
        return Error::new(name.span(), error.render("").lines().next().unwrap_or_default());
    }
    match call.patterns.get(error.pattern) {
        Some(pattern) => Error::new(pattern.place, error.render(&pattern.text)),
        None => Error::new(Span::call_site(), error.render("")),
    }
}
