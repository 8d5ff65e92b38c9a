//! Typed captures.

use baked_regex_compiler::Compiled;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Search, imports, regex_constant};
use crate::bake::Baker;
use crate::diagnostic::Error;
use crate::fields::{Field, Fields};
use crate::pattern::Pattern;

/// A function from a haystack to its typed captures.
pub fn captures<'a>(
    baker: &mut Baker<'a>,
    pattern: &'a Pattern,
    search: Search,
) -> Result<TokenStream, Error> {
    let compiled = baker.regex(pattern)?;
    let fields = Fields::of(&compiled.groups, pattern)?;
    let Record { definition, name, value } = Record::new(&fields);
    let (imports, regex, all) = (imports(baker), regex_constant(&compiled), all_spans(&compiled));
    let (output, take) = match search {
        Search::First => (quote!(Option<#name>), quote!(.next())),
        Search::All => {
            (quote!(impl FusedIterator<Item = #name> + __baked::macros::Clone), quote!())
        }
    };
    Ok(quote!({
        #imports
        #regex
        #definition
        #[inline]
        fn search<'h>(__haystack: &'h Haystack) -> #output {
            #all #take .map(|__spans| #value)
        }
        search
    }))
}

/// An iterator over the spans of each match of `BAKED` in `__haystack`.
pub(super) fn all_spans(compiled: &Compiled) -> TokenStream {
    let slots = 2 * usize::from(compiled.program.groups.count);
    quote!(api::typed::AllSpans::<#slots>::new(BAKED, __haystack))
}

/// A typed capture: the item that defines it, its type, and how to make it from `__spans`.
pub(super) struct Record {
    pub definition: TokenStream,
    pub name: TokenStream,
    pub value: TokenStream,
}

impl Record {
    pub fn new(fields: &Fields) -> Self {
        let type_of = |field: &Field| match field.optional {
            true => quote!(Option<&'h Haystack>),
            false => quote!(&'h Haystack),
        };
        let value_of = |&Field { group, optional }: &Field| match optional {
            true => quote!(__spans.optional(#group)),
            false => quote!(__spans.required(#group)),
        };
        match fields {
            Fields::Unnamed(fields) => {
                let (types, values) = (
                    fields.iter().map(type_of).collect::<Vec<_>>(),
                    fields.iter().map(value_of).collect::<Vec<_>>(),
                );
                Self {
                    definition: quote!(),
                    name: quote!((#(#types,)*)),
                    value: quote!((#(#values,)*)),
                }
            }
            Fields::Named(fields) => {
                let names = fields.iter().map(|(name, _)| name).collect::<Vec<_>>();
                let types = fields.iter().map(|(_, field)| type_of(field)).collect::<Vec<_>>();
                let values = fields.iter().map(|(_, field)| value_of(field)).collect::<Vec<_>>();
                Self {
                    definition: quote! {
                        #[derive(
                            __baked::macros::Clone, __baked::macros::Copy, __baked::macros::Debug,
                            __baked::macros::PartialEq, __baked::macros::Eq, __baked::macros::Hash,
                        )]
                        pub struct Captured<'h> { #(pub #names: #types,)* }
                    },
                    name: quote!(Captured<'h>),
                    value: quote!(Captured { #(#names: #values,)* }),
                }
            }
        }
    }
}
