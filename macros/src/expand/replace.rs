//! Checked replacement.

use baked_regex_compiler::Compiled;
use baked_regex_compiler::tree::Haystack;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::captures::{Record, all_spans};
use super::{Search, imports, regex_constant};
use crate::bake::Baker;
use crate::diagnostic::Error;
use crate::fields::Fields;
use crate::input::Replacement;
use crate::template::{Part, Template};

/// A value whose method `replace` takes the haystack and the replacement.
///
/// A function would lose the bound on its closure on leaving the block, and with it the type of the
/// closure's parameter.
pub fn replace<'a>(
    baker: &mut Baker<'a>,
    Replacement { pattern, template }: &'a Replacement,
    search: Search,
) -> Result<TokenStream, Error> {
    let compiled = baker.regex(pattern)?;
    let limit: usize = match search {
        Search::First => 1,
        Search::All => 0,
    };
    let items = match template {
        Some(template) => with_template(template, &compiled, baker.options.values.haystack, limit)?,
        None => with_closure(&Fields::of(&compiled.groups, pattern)?, &compiled, limit),
    };
    let (imports, regex) = (imports(baker), regex_constant(&compiled));
    Ok(quote!({ #imports #regex #items struct Replace; Replace }))
}

fn with_closure(fields: &Fields, compiled: &Compiled, limit: usize) -> TokenStream {
    let (Record { definition, name, value }, all) = (Record::new(fields), all_spans(compiled));
    quote! {
        #definition
        impl Replace {
            #[inline]
            fn replace<'h, T: AsRef<Haystack>>(
                self,
                __haystack: &'h Haystack,
                mut __with: impl FnMut(#name) -> T,
            ) -> Cow<'h, Haystack> {
                #all.replace(__haystack, #limit, |__spans| [__with(#value)])
            }
        }
    }
}

fn with_template(
    template: &Template,
    compiled: &Compiled,
    haystack: Haystack,
    limit: usize,
) -> Result<TokenStream, Error> {
    if template.is_byte_string && haystack == Haystack::Text {
        let message = "a template for text is a string\nhelp: remove the `b`, or use `bytes::`";
        return Err(Error::new(template.place, message));
    }
    let parts = template.parts(&compiled.groups)?;
    let literal = |bytes: &[u8]| match haystack {
        Haystack::Text => {
            let text = String::from_utf8_lossy(bytes);
            quote!(#text)
        }
        Haystack::Bytes => {
            let bytes = Literal::byte_string(bytes);
            quote!(#bytes.as_slice())
        }
    };
    // Without references, the search need not find the groups.
    let constant = |text| quote!(BAKED.replacen(__haystack, #limit, api::NoExpand(#text)));
    let body = match &parts[..] {
        [] => constant(literal(b"")),
        [Part::Literal(bytes)] => constant(literal(bytes)),
        _ => {
            let all = all_spans(compiled);
            let parts = parts.iter().map(|part| match part {
                Part::Literal(bytes) => literal(bytes),
                Part::Group(group) => quote!(__spans.required(#group)),
            });
            quote!(#all.replace(__haystack, #limit, |__spans| [#(#parts),*]))
        }
    };
    Ok(quote! {
        impl Replace {
            #[inline]
            fn replace<'h, T>(self, __haystack: &'h Haystack, _: T) -> Cow<'h, Haystack> {
                #body
            }
        }
    })
}
