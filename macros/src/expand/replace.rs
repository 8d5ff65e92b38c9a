//! Checked replacement.

use baked_regex_compiler::Compiled;
use baked_regex_compiler::tree::Haystack;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

use super::captures::all_spans;
use super::record::Record;
use super::{Search, imports, regex_constant};
use crate::bake::Baker;
use crate::diagnostic::Error;
use crate::fields::Fields;
use crate::input::{Replacement, Spelling, check_closure};
use crate::template::Part;

/// Turns `[callee] [first arguments] [haystack] [replacement] [options]` into the whole call.
///
/// The haystack and a closure stay outside the blocks of the expansion, so that their temporaries
/// live long enough. A closure stands only once, or an editor would offer no completions in it.
pub fn route_replacement(tokens: TokenStream) -> TokenStream {
    let mut parts = tokens.into_iter().map(|part| match part {
        TokenTree::Group(brackets) => brackets.stream(),
        other => other.into(),
    });
    let [callee, first, haystack, with, options] =
        [(); 5].map(|()| parts.next().unwrap_or_default());
    if let Err(error) = check_closure(with.clone()) {
        return error.into_tokens();
    }
    let (shown, value) = match Spelling::of(with.clone()) {
        Spelling::Template => (with, quote!("")),
        Spelling::Constant => (with.clone(), with),
        Spelling::Value => (quote!(_), with),
    };
    quote!((#callee!(#first, (#shown), #options)).replace(#haystack, #value))
}

/// A value whose method `replace` takes the haystack and the replacement. A function would lose its
/// bounds on leaving the block, and with them the type of a closure's parameter.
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
    let method = match template {
        Some(template) => {
            if let Some(span) = baker.options.span_of("with_match") {
                let message = "`with_match` is for a closure\nhelp: in a template, write `$0`";
                return Err(Error::new(span, message));
            }
            let parts = template.parts(&compiled.groups, &mut baker.warnings)?;
            with_template(&parts, &compiled, baker.options.values.haystack, limit)
        }
        None => {
            let fields = Fields::of(&compiled.groups, pattern, None)?;
            with_closure(Record::new(&fields, baker.options.with_match), &compiled, limit)
        }
    };
    let (imports, regex) = (imports(baker), regex_constant(&compiled));
    Ok(quote!({ #imports #regex struct Replace; #method Replace }))
}

fn with_closure(record: Record, compiled: &Compiled, limit: usize) -> TokenStream {
    let (Record { definition, name, value, .. }, all) = (record, all_spans(compiled));
    quote! {
        #definition
        impl Replace {
            #[inline]
            fn replace<'h, T: AsRef<Haystack>>(
                self,
                __haystack: &'h Haystack,
                mut __with: impl Replacement<#name, T>,
            ) -> Cow<'h, Haystack> {
                #all.replace(__haystack, #limit, |__spans| [__with(#value)])
            }
        }
    }
}

/// The template is baked in, so the method ignores its argument.
fn with_template(
    parts: &[Part],
    compiled: &Compiled,
    haystack: Haystack,
    limit: usize,
) -> TokenStream {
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
    let body = match parts {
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
    quote! {
        impl Replace {
            #[inline]
            fn replace<'h>(self, __haystack: &'h Haystack, _: &str) -> Cow<'h, Haystack> { #body }
        }
    }
}
