//! Reporting a mistake as one compiler error.

use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, TokenStream, TokenTree};
use proc_macro2::Span;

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
        let (first, last) = (self.place.0.unwrap(), self.place.1.unwrap());
        let message = TokenTree::from(Literal::string(&self.message));
        let mut arguments = Group::new(Delimiter::Brace, message.into());
        let mut bang = Punct::new('!', Spacing::Alone);
        arguments.set_span(last);
        bang.set_span(first);
        let name = Ident::new("compile_error", first);
        TokenStream::from_iter([TokenTree::from(name), bang.into(), arguments.into()])
    }
}

impl From<syn::Error> for Error {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span(), error.to_string())
    }
}
