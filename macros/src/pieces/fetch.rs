//! Asking the carriers for the text of their pieces.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::Path;
use crate::diagnostic::Error;
use crate::expand::assert_same_text;
use crate::input::Inputs;

/// An expression that runs the macro `name` again, on `call` and the text of each piece.
pub fn fetch_for(
    name: &str,
    facade: &TokenTree,
    inputs: &Inputs,
    call: TokenStream,
) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    fetch(
        &inputs.paths,
        inputs.tentative,
        quote!(#facade::__private::macros::#name),
        quote!({ #call }),
    )
}

/// An expression that calls the macro `receiver` on `tokens` and the text of each piece.
///
/// A plain `const` has no carrier, so importing it hides no macro. Its alias then means the macro
/// of the outer block, which explains that; or, for the `tentative` path, goes on without a piece.
pub(super) fn fetch(
    paths: &[Path],
    tentative: Option<usize>,
    receiver: TokenStream,
    tokens: TokenStream,
) -> TokenStream {
    let aliases: Vec<Ident> = (0..paths.len()).map(alias).collect();
    let stand_ins: Vec<Ident> = (0..paths.len()).map(|n| format_ident!("__no_piece{n}")).collect();
    let rules = paths.iter().enumerate().map(|(number, path)| {
        if tentative == Some(number) {
            return quote!(([$($next:tt)*] $($tokens:tt)*) => { $($next)*! { $($tokens)* "" } });
        }
        let error = not_a_piece(path).into_tokens();
        quote!(($($ignored:tt)*) => { #error })
    });
    let imports = paths.iter().zip(aliases.clone()).map(|(path, mut alias)| {
        // rustc underlines from the path to the alias if it cannot find the path.
        alias.set_span(alias.span().located_at(path.name().span()));
        quote!(use #path as #alias;)
    });
    // rustc looks past one decoy, to refuse an import that is named like a type parameter.
    let decoy = tentative.and_then(|number| paths.get(number)?.decoy());
    let chain = chain(&aliases, receiver, tokens);
    // While a macro call is a statement of a block, the imports of that block wait for it.
    quote!({
        #(
            macro_rules! #stand_ins { #rules }
            use #stand_ins as #aliases;
        )*
        #decoy
        {
            #decoy
            #(#imports)*
            { #chain }
        }
    })
}

/// A call that passes `tokens` through each of `carriers` to `receiver`.
pub(super) fn chain(
    carriers: &[impl ToTokens],
    receiver: TokenStream,
    tokens: TokenStream,
) -> TokenStream {
    match carriers {
        [] => quote!(#receiver! { #tokens }),
        [first, later @ ..] => quote!(#first! { #([#later])* [#receiver] #tokens }),
    }
}

/// Statements that use the constant of a fetched piece, and refuse one that is not `text`.
///
/// A plain `const` can hide a piece of the same name, and leave that piece's carrier in sight.
pub fn check(number: usize, path: &Path, text: &TokenStream) -> TokenStream {
    let (alias, name) = (alias(number), path.name());
    let message = format!("this `{name}` hides a piece, but lacks `#[baked_regex::pattern]`");
    let same = assert_same_text(&quote!(#alias), text, &message);
    quote!(#same let _ = #alias;)
}

fn alias(number: usize) -> Ident {
    format_ident!("__piece{number}")
}

fn not_a_piece(path: &Path) -> Error {
    let message = format!(
        "`{}` is not a named piece, so a macro cannot read it\n\
         help: put `#[baked_regex::pattern]` before its `const`",
        path.name()
    );
    Error::new(path.place(), message)
}
