//! The code around the tables.
//!
//! It imports all it names from the facade's `__private` module, so neither the user's items nor a
//! missing prelude can change its meaning. No code of the user's is in reach of those imports.

mod arms;
mod captures;
mod record;
mod replace;

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Compiled, CompiledSet};
use baked_regex_runtime::engine::{Engine, SetEngines};
use proc_macro2::TokenStream;
use quote::quote;

use crate::bake::Baker;
use crate::diagnostic::Error;
use crate::emit::{self, Emit};
use crate::pattern::Pattern;
pub use arms::arms;
pub use captures::captures;
pub use replace::{replace, route_replacement};

/// How many matches a call asks for.
#[derive(Clone, Copy)]
pub enum Search {
    First,
    All,
}

pub fn regex<'a>(baker: &mut Baker<'a>, pattern: &'a Pattern) -> Result<TokenStream, Error> {
    let (imports, regex) = (imports(baker), regex_constant(&baker.regex(pattern)?));
    Ok(quote!({ #imports #regex BAKED }))
}

pub fn set<'a>(baker: &mut Baker<'a>, patterns: &'a [Pattern]) -> Result<TokenStream, Error> {
    let (imports, set) =
        (imports(baker), set_constant(&baker.set(&patterns.iter().collect::<Vec<_>>())?));
    Ok(quote!({ #imports #set BAKED }))
}

/// Imports the tables' types, the module `text` or `bytes` as `api`, and its `Haystack`.
fn imports(baker: &Baker) -> TokenStream {
    let facade = baker.facade;
    let (api, haystack) = match baker.options.values.haystack {
        Haystack::Text => (quote!(text), quote!(str)),
        Haystack::Bytes => (quote!(bytes), quote!([u8])),
    };
    quote! {
        use #facade::__private::{self as __baked, *, #api as api};
        type Haystack = #haystack;
    }
}

/// Defines `BAKED`, a reference to a `Regex`.
fn regex_constant(compiled: &Compiled) -> TokenStream {
    constant(quote!(Regex), &compiled.program, compiled.program.facts.engine)
}

/// Defines `BAKED`, a reference to a `RegexSet`.
fn set_constant(compiled: &CompiledSet) -> TokenStream {
    let SetEngines { any, which, longest, find } = compiled.program.engines;
    constant(quote!(RegexSet), &compiled.program, any.max(which).max(longest).max(find))
}

fn constant<P: Emit>(wrapper: TokenStream, program: &P, costliest: Engine) -> TokenStream {
    let heap = (costliest == Engine::Backtrack).then(|| {
        let message = "the option `backtrack` needs the feature `alloc` of baked-regex";
        quote!(
            const _: () = ::core::assert!(HAS_HEAP, #message);
        )
    });
    let (program, tables) = (lex(&P::type_name()), lex(&emit::block(program)));
    quote! {
        #heap
        const PROGRAM: #program = #tables;
        const BAKED: &api::#wrapper = &api::#wrapper::from_program(PROGRAM);
    }
}

/// Has rustc read `source`. `proc_macro2` would first read it too, with unoptimized code.
fn lex(source: &str) -> TokenStream {
    source.parse::<proc_macro::TokenStream>().expect("tables are written as valid tokens").into()
}

/// An item that stops the build with `message` unless two constant strings are equal.
pub fn assert_same_text(left: &TokenStream, right: &TokenStream, message: &str) -> TokenStream {
    let message = message.replace('{', "{{").replace('}', "}}");
    quote! {
        const _: () = {
            let (__left, __right) = (#left.as_bytes(), #right.as_bytes());
            let mut __same = __left.len() == __right.len();
            let mut __at = __left.len();
            while __same && __at > 0 {
                __at -= 1;
                __same = __left[__at] == __right[__at];
            }
            ::core::assert!(__same, #message);
        };
    }
}
