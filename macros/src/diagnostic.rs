//! Telling the user: of a mistake with one compiler error, and of a doubt with one warning.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

/// The first and last token of some input. Stable Rust cannot join them into one span.
#[derive(Clone, Copy)]
pub struct Place(pub Span, pub Span);

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self(span, span)
    }
}

/// A message, and the tokens to underline.
pub struct Error {
    place: Place,
    message: String,
}

impl Error {
    pub fn new(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self { place: place.into(), message: message.into() }
    }

    /// A `compile_error!` that stands in for the whole expansion.
    ///
    /// As an expression it takes any type and has any field or method, so nothing that uses it
    /// reports a second error. The bare name resolves in every edition, even with no prelude.
    pub fn into_tokens(self) -> TokenStream {
        let Self { place: Place(first, last), message } = self;
        let name = quote_spanned!(first=> compile_error!);
        quote_spanned!(last=> #name { #message })
    }

    /// The same for a call that could not be parsed, except under rust-analyzer.
    ///
    /// That drops a string with a suffix when a `macro_rules!` passes it on, so the call may well be
    /// right. It gets a value of unknown type, and the editor's `cargo check` has the last word.
    pub fn into_tokens_unless_in_editor(self) -> TokenStream {
        let program = std::env::current_exe().unwrap_or_default();
        match program.file_name().and_then(|name| name.to_str()) {
            Some(name) if name.starts_with("rust-analyzer") => {
                quote!(::core::default::Default::default())
            }
            _ => self.into_tokens(),
        }
    }
}

impl From<syn::Error> for Error {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span(), error.to_string())
    }
}

/// A message about a doubtful pattern, and the token to underline.
///
/// On stable Rust only a lint can warn, so its tokens define a deprecated macro and use it there.
pub struct Warning {
    /// What rustc's "use of deprecated macro" goes on to name.
    pub name: &'static str,
    pub span: Span,
    pub message: String,
}

impl ToTokens for Warning {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { name, span, message } = self;
        let name = Ident::new(name, *span);
        let call = quote_spanned!(*span=> #name! {});
        tokens.extend(quote! {
            const _: () = {
                #[deprecated = #message]
                macro_rules! #name { () => {} }
                #call
            };
        });
    }
}
