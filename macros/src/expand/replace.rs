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

/// What the wrapper passes the haystack to.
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
    let replacer = match template {
        Some(template) => with_template(template, &compiled, baker.options.values.haystack, limit)?,
        None => with_closure(&Fields::of(&compiled.groups, pattern)?, &compiled, limit),
    };
    let (imports, regex) = (imports(baker), regex_constant(&compiled));
    Ok(quote!({ #imports #regex #replacer }))
}

/// A value whose method `replace` takes the haystack and the closure. A function would lose its
/// bounds on leaving the block, and with them the type of the closure's parameter.
fn with_closure(fields: &Fields, compiled: &Compiled, limit: usize) -> TokenStream {
    let (Record { definition, name, value }, all) = (Record::new(fields), all_spans(compiled));
    quote! {
        #definition
        struct Replace;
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
        Replace
    }
}

/// A function of the haystack.
fn with_template(
    template: &Template,
    compiled: &Compiled,
    haystack: Haystack,
    limit: usize,
) -> Result<TokenStream, Error> {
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
        #[inline]
        fn replace<'h>(__haystack: &'h Haystack) -> Cow<'h, Haystack> {
            #body
        }
        replace
    })
}
