//! The code around the tables.
//!
//! An expansion is one block that imports all it names from the facade's `__private` module, so
//! neither the user's items nor a missing prelude can change its meaning. No expression of the
//! user's is evaluated inside it.

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Compiled, CompiledSet};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::emit::{self, Emit};
use crate::fields::{Field, Fields};
use crate::input::Call;
use crate::pattern::Source;

/// How many matches a typed capture asks for.
#[derive(Clone, Copy)]
pub enum Search {
    First,
    All,
}

/// Puts `body` in a block with its imports.
pub fn block(call: &Call, body: TokenStream) -> TokenStream {
    let facade = TokenStream::from(proc_macro::TokenStream::from(call.facade.clone()));
    let dependencies = call.patterns.iter().flat_map(|pattern| &pattern.sources).map(dependency);
    quote!({
        use #facade::__private as __baked;
        use __baked::*;
        #(#dependencies)*
        #body
    })
}

/// An unused constant that has Cargo rebuild the caller when `source` changes.
fn dependency(source: &Source) -> TokenStream {
    match source {
        Source::File(path) => quote!(
            const _: &str = __baked::macros::include_str!(#path);
        ),
        Source::Variable(name) => quote!(
            const _: &str = __baked::macros::env!(#name);
        ),
    }
}

pub fn regex(call: &Call, compiled: &Compiled) -> TokenStream {
    let constant = constant(call, quote!(Regex), &compiled.compact, &compiled.fast);
    quote!(#constant BAKED)
}

pub fn set(call: &Call, compiled: &CompiledSet) -> TokenStream {
    let constant = constant(call, quote!(RegexSet), &compiled.compact, &compiled.fast);
    quote!(#constant BAKED)
}

/// Defines `BAKED`, a reference to the public type `wrapper`.
fn constant<P: Emit>(call: &Call, wrapper: TokenStream, compact: &P, fast: &P) -> TokenStream {
    let (module, _) = module_and_slice(call);
    let (program, tables) = (lex(&P::type_name()), lex(&emit::by_target(compact, fast)));
    quote! {
        const PROGRAM: #program = #tables;
        const BAKED: &#module::#wrapper = &#module::#wrapper::from_program(PROGRAM);
    }
}

/// Has rustc read `source`. `proc_macro2` would first read it too, with unoptimized code.
fn lex(source: &str) -> TokenStream {
    source.parse::<proc_macro::TokenStream>().expect("tables are written as valid tokens").into()
}

/// A function from a haystack to its typed captures.
pub fn typed_captures(
    call: &Call,
    compiled: &Compiled,
    fields: &Fields,
    search: Search,
) -> TokenStream {
    let (module, slice) = module_and_slice(call);
    let Record { definition, name, value } = Record::new(fields, &slice);
    let regex = constant(call, quote!(Regex), &compiled.compact, &compiled.fast);
    let slots = 2 * usize::from(compiled.fast.groups.count);
    let (output, take) = match search {
        Search::First => (quote!(Option<#name>), quote!(.next())),
        Search::All => {
            (quote!(impl FusedIterator<Item = #name> + __baked::macros::Clone), quote!())
        }
    };
    quote! {
        #regex
        #definition
        #[inline]
        fn search<'h>(__haystack: &'h #slice) -> #output {
            #module::typed::AllSpans::<#slots>::new(BAKED, __haystack) #take .map(|__spans| #value)
        }
        search
    }
}

/// A typed capture: the item that defines it, its type, and an expression for it.
struct Record {
    definition: TokenStream,
    name: TokenStream,
    value: TokenStream,
}

impl Record {
    fn new(fields: &Fields, slice: &TokenStream) -> Self {
        let type_and_value = |&Field { group, optional }: &Field| match optional {
            true => (quote!(Option<&'h #slice>), quote!(__spans.optional(#group))),
            false => (quote!(&'h #slice), quote!(__spans.required(#group))),
        };
        match fields {
            Fields::Unnamed(fields) => {
                let (types, values): (Vec<_>, Vec<_>) = fields.iter().map(type_and_value).unzip();
                Self {
                    definition: quote!(),
                    name: quote!((#(#types,)*)),
                    value: quote!((#(#values,)*)),
                }
            }
            Fields::Named(fields) => {
                let names: Vec<_> = fields
                    .iter()
                    .map(|(name, _)| Ident::new_raw(name, Span::call_site()))
                    .collect();
                let (types, values): (Vec<_>, Vec<_>) =
                    fields.iter().map(|(_, field)| type_and_value(field)).unzip();
                Self {
                    definition: quote! {
                        #[derive(
                            __baked::macros::Clone, __baked::macros::Copy, __baked::macros::Debug,
                            __baked::macros::PartialEq, __baked::macros::Eq, __baked::macros::Hash,
                        )]
                        struct Captured<'h> { #(#names: #types,)* }
                    },
                    name: quote!(Captured<'h>),
                    value: quote!(Captured { #(#names: #values,)* }),
                }
            }
        }
    }
}

fn module_and_slice(call: &Call) -> (TokenStream, TokenStream) {
    match call.options.haystack {
        Haystack::Text => (quote!(text), quote!(str)),
        Haystack::Bytes => (quote!(bytes), quote!([u8])),
    }
}
