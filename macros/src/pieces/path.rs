//! The path of a piece or a macro.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};

use crate::diagnostic::Place;

/// Names with `::` between them.
pub struct Path {
    /// Whether it starts with `::`.
    is_global: bool,
    modules: Vec<Ident>,
    name: Ident,
}

impl Parse for Path {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let is_global = input.parse::<Option<Token![::]>>()?.is_some();
        let (mut modules, mut name) = (Vec::new(), Ident::parse_any(input)?);
        while input.parse::<Option<Token![::]>>()?.is_some() {
            modules.push(std::mem::replace(&mut name, Ident::parse_any(input)?));
        }
        Ok(Self { is_global, modules, name })
    }
}

impl From<Ident> for Path {
    fn from(name: Ident) -> Self {
        Self { is_global: false, modules: Vec::new(), name }
    }
}

impl Path {
    pub fn name(&self) -> &Ident {
        &self.name
    }

    pub fn place(&self) -> Place {
        Place(self.modules.first().unwrap_or(&self.name).span(), self.name.span())
    }

    /// Whether the name is spelt like a constant's. That tells a piece from a variable.
    pub fn can_name_piece(&self) -> bool {
        let name = self.name.to_string();
        name.trim_start_matches('_').starts_with(|first: char| !first.is_lowercase())
            && self.name != "Self"
            && !self.modules.iter().any(|name| name == "Self")
    }

    /// Whether it is spelt like an item of a type, which no `use` can name.
    pub fn is_associated(&self) -> bool {
        const PRIMITIVES: &str =
            "str char bool f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
        self.modules.last().map(Ident::to_string).is_some_and(|owner| {
            owner.starts_with(char::is_uppercase) || PRIMITIVES.split(' ').any(|name| name == owner)
        })
    }

    /// An item that lets a lone name be imported even if it is a variable's. It is in the namespace
    /// of types, so it hides neither a constant nor a carrier.
    pub(super) fn decoy(&self) -> Option<TokenStream> {
        (!self.is_global && self.modules.is_empty()).then(|| quote!(mod #self {}))
    }

    /// Whether both surely name one item. Two `$crate`s look alike, but may be different crates.
    pub fn is_same(&self, other: &Self) -> bool {
        (self.is_global, &self.modules, &self.name)
            == (other.is_global, &other.modules, &other.name)
            && !self.modules.iter().any(|module| module == "$crate")
    }
}

/// Writes the path for a `use`. In a 2015 crate, the user's own tokens would start at the root there.
impl ToTokens for Path {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let root = self.is_global.then(|| quote!(::));
        let names = self.modules.iter().chain([&self.name]).cloned().map(|mut name| {
            if name != "$crate" {
                name.set_span(name.span().resolved_at(Span::call_site()));
            }
            name
        });
        tokens.extend(quote!(#root #(#names)::*));
    }
}
