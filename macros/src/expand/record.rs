//! The value that holds the groups of one match.
//!
//! The user's types must be resolved where the call stands, as they may be `Self`, a type parameter
//! or a name that the expansion imports too. So the items here are generic over them.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use crate::fields::{Field, Fields};

/// A struct or a tuple of groups.
pub(super) struct Record {
    /// The item that defines it, if it needs one.
    pub definition: TokenStream,
    /// Its type.
    pub name: TokenStream,
    /// An expression that makes it from `__spans`. It leaves by `?` if a group does not parse.
    pub value: TokenStream,
    /// The generic parameters of a function that gives it.
    pub parameters: TokenStream,
    /// The user's types, to follow the name of that function. Empty if no group is parsed.
    pub arguments: TokenStream,
}

impl Record {
    /// `with_match` makes it a pair, with the whole match first.
    pub fn new(fields: &Fields, with_match: bool) -> Self {
        let each = fields.each();
        let types: Vec<_> = each.iter().map(|(_, field)| type_of(field)).collect();
        let values: Vec<_> = each.iter().map(|&(name, field)| value_of(name, field)).collect();
        let (parameters, arguments): (Vec<Ident>, Vec<&TokenStream>) = each
            .iter()
            .filter_map(|(_, field)| Some((parameter(field), field.parsed.as_ref()?)))
            .unzip();

        let (definition, mut name, mut value) = match fields {
            Fields::Unnamed(_) => (quote!(), quote!((#(#types,)*)), quote!((#(#values,)*))),
            Fields::Named(fields) => {
                let names: Vec<&Ident> = fields.iter().map(|(name, _)| name).collect();
                let lifetime = (parameters.len() < fields.len()).then(|| quote!('h,));
                let name = quote!(Captured<#lifetime #(#parameters),*>);
                let definition = quote! {
                    #[derive(
                        __baked::macros::Clone, __baked::macros::Copy, __baked::macros::Debug,
                        __baked::macros::PartialEq, __baked::macros::Eq, __baked::macros::Hash,
                    )]
                    pub struct #name { #(pub #names: #types,)* }
                };
                (definition, name, quote!(Captured { #(#names: #values,)* }))
            }
        };
        if with_match {
            (name, value) = (quote!((api::Match<'h>, #name)), quote!((__spans.whole(), #value)));
        }
        Self {
            definition,
            name,
            value,
            parameters: quote!(<'h, #(#parameters: FromStr),*>),
            arguments: if arguments.is_empty() { quote!() } else { quote!(::<#(#arguments),*>) },
        }
    }

    /// A closure from spans to a `Result` of the record.
    pub fn parser(&self) -> TokenStream {
        let value = &self.value;
        quote!(|__spans| Ok::<_, ParseGroupError>(#value))
    }

    /// An `Option` of the record for the first of `all` spans.
    pub fn first(&self, all: &TokenStream) -> TokenStream {
        let (value, parser) = (&self.value, self.parser());
        match self.arguments.is_empty() {
            true => quote!(#all.next().map(|__spans| #value)),
            false => quote!(#all.next().map(#parser)?.ok()),
        }
    }
}

fn parameter(field: &Field) -> Ident {
    format_ident!("Group{}", field.group)
}

fn type_of(field: &Field) -> TokenStream {
    let parameter = parameter(field);
    let present = if field.parsed.is_some() { quote!(#parameter) } else { quote!(&'h Haystack) };
    if field.optional { quote!(Option<#present>) } else { present }
}

fn value_of(name: Option<&Ident>, Field { group, optional, parsed }: &Field) -> TokenStream {
    let name = match name.map(|name| name.unraw().to_string()) {
        Some(name) => quote!(Some(#name)),
        None => quote!(None),
    };
    let parse = quote!(__spans.parse(#group, #name)?);
    match (parsed, optional) {
        (None, false) => quote!(__spans.required(#group)),
        (None, true) => quote!(__spans.optional(#group)),
        (Some(_), false) => parse,
        (Some(_), true) => {
            quote!(match __spans.optional(#group) { Some(_) => Some(#parse), None => None })
        }
    }
}
