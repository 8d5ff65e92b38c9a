//! Named pieces.
//!
//! A macro cannot read a `const`. So `#[pattern]` defines a *carrier* beside it: a `macro_rules!`
//! of the same name, which any `use` of the constant imports too. `A! { [B] tokens }` expands to
//! `B! { tokens (A "text") }`, so a chain of carriers appends one group each, and its last link
//! calls the macro that wanted them. A piece made of others has their groups among its strings.
//!
//! An attribute gets no `$crate`, so nothing that it expands to may name this library.

mod define;
mod fetch;
mod path;

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::Lit;

pub use define::define;
pub use fetch::{check, fetch_for};
pub use path::Path;

/// The text of a piece.
#[derive(Clone, Default)]
pub struct Piece {
    pub text: String,
    /// The piece itself, then the pieces in it, each before those inside it.
    pub extents: Vec<Extent>,
}

/// Where a piece lies in some text.
#[derive(Clone)]
pub struct Extent {
    pub name: String,
    pub range: Range<usize>,
}

/// Splits a macro's input into the call and the pieces, which it has on its second run only.
pub fn split_off(tokens: TokenStream) -> (TokenStream, Vec<Piece>) {
    let mut trees = tokens.clone().into_iter();
    match trees.next() {
        Some(TokenTree::Group(call)) if call.delimiter() == Delimiter::Brace => {
            let read = |group| {
                let mut piece = Piece::default();
                piece.append(group);
                piece
            };
            (call.stream(), trees.map(read).collect::<Vec<_>>())
        }
        _ => (tokens, Vec::new()),
    }
}

impl Piece {
    /// Whether a carrier gave it. For a path that has none, a stand-in gives an empty string.
    pub fn exists(&self) -> bool {
        !self.extents.is_empty()
    }

    /// Appends a string, or a carrier's group.
    fn append(&mut self, tree: TokenTree) {
        match tree {
            TokenTree::Literal(literal) => {
                if let Lit::Str(text) = Lit::new(literal) {
                    self.text.push_str(&text.value());
                }
            }
            TokenTree::Group(group) => {
                let mut trees = group.stream().into_iter();
                let name = trees.next().map(|name| name.to_string()).unwrap_or_default();
                let (index, start) = (self.extents.len(), self.text.len());
                self.extents.push(Extent { name, range: start..start });
                trees.for_each(|tree| self.append(tree));
                self.extents[index].range.end = self.text.len();
            }
            TokenTree::Ident(_) | TokenTree::Punct(_) => {}
        }
    }
}
