//! Typed captures.

use baked_regex_compiler::Compiled;
use proc_macro2::TokenStream;
use quote::quote;

use super::record::Record;
use super::{Search, imports, regex_constant};
use crate::bake::Baker;
use crate::diagnostic::Error;
use crate::fields::Fields;
use crate::input::TypedPattern;

/// A function from a haystack to its typed captures.
pub fn captures<'a>(
    baker: &mut Baker<'a>,
    TypedPattern { pattern, types }: &'a TypedPattern,
    search: Search,
) -> Result<TokenStream, Error> {
    let compiled = baker.regex(pattern)?;
    let fields = Fields::of(&compiled.groups, pattern, types.as_ref())?;
    let record = Record::new(&fields, baker.options.with_match);
    let Record { definition, name, value, parameters, arguments } = &record;
    let (imports, regex, all) = (imports(baker), regex_constant(&compiled), all_spans(&compiled));
    let (output, body) = match (search, types) {
        (Search::First, _) => (quote!(Option<#name>), record.first(&all)),
        (Search::All, None) => (
            quote!(impl FusedIterator<Item = #name> + __baked::macros::Clone),
            quote!(#all.map(|__spans| #value)),
        ),
        // An `impl Trait` would have rustc report a type without `FromStr` at each use of the iterator.
        (Search::All, Some(_)) => {
            let (slots, parser) = (slots(&compiled), record.parser());
            let read = quote!(fn(api::typed::Spans<'h, #slots>) -> Result<#name, ParseGroupError>);
            (quote!(Map<api::typed::AllSpans<'h, #slots>, #read>), quote!(#all.map(#parser)))
        }
    };
    Ok(quote!({
        mod __captures {
            #imports
            #regex
            #definition
            #[inline]
            pub fn search #parameters (__haystack: &'h Haystack) -> #output { #body }
        }
        __captures::search #arguments
    }))
}

/// An iterator over the spans of each match of `BAKED` in `__haystack`.
pub(super) fn all_spans(compiled: &Compiled) -> TokenStream {
    let slots = slots(compiled);
    quote!(api::typed::AllSpans::<#slots>::new(BAKED, __haystack))
}

fn slots(compiled: &Compiled) -> usize {
    2 * usize::from(compiled.program.groups.count)
}
