//! The attribute that makes a `const` a piece.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs};

use baked_regex_compiler::tree::Haystack;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Token;
use syn::parse::{ParseStream, Parser};

use super::Path;
use super::fetch::{chain, check, fetch};
use crate::diagnostic::Error;
use crate::input::{Inputs, Reader, is_punct};
use crate::pattern::Pattern;

const EXPECTED: &str = "`#[pattern]` goes on an item like `const NAME: &str = \"..\";`";

/// Exported macros share the root of their crate, where even one line of source may put several.
/// rustc expands a crate in a fixed order, so each build counts alike.
static CARRIERS: AtomicUsize = AtomicUsize::new(0);

/// A `const` item. It keeps the user's own tokens, so that lints treat it as the user's.
struct Constant {
    /// All that comes before the value.
    head: TokenStream,
    visibility: TokenStream,
    name: Ident,
    value: TokenStream,
    semicolon: TokenTree,
}

/// Expands `#[pattern(arguments)] item`.
pub fn define(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let constant = match Constant::parse(item.clone()) {
        Ok(constant) => constant,
        Err(error) => {
            let error = error.into_tokens();
            return quote!(#error #item);
        }
    };
    // After an error the piece is empty, so that its users have nothing more to report.
    let (value, carrier) = match constant.read(arguments) {
        Ok((text, inputs)) => (value(&text, &inputs), constant.carrier(&text, &inputs.paths)),
        Err(error) => {
            (error.into_tokens(), constant.carrier(&Pattern::empty(Span::call_site()), &[]))
        }
    };
    let Constant { head, semicolon, .. } = constant;
    quote!(#head #value #semicolon #carrier)
}

impl Constant {
    fn parse(item: TokenStream) -> Result<Self, Error> {
        let trees: Vec<TokenTree> = item.into_iter().collect();
        let stream = |trees: &[TokenTree]| quote!(#(#trees)*);
        let attributes = trees.chunks(2).take_while(|pair| is_punct(&pair[0], '#')).count();
        let equals = trees.iter().position(|tree| is_punct(tree, '=')).unwrap_or(trees.len());
        let (head, tail) = trees.split_at(equals);
        let declaration = head.get(2 * attributes..).unwrap_or_default();
        let colon = declaration.iter().position(|tree| is_punct(tree, ':')).unwrap_or(0);
        match (&declaration[..colon], tail) {
            (
                [visibility @ .., TokenTree::Ident(keyword), TokenTree::Ident(name)],
                [_, value @ .., semicolon],
            ) if keyword == "const" => Ok(Self {
                head: stream(&trees[..=equals]),
                visibility: stream(visibility),
                name: name.clone(),
                value: stream(value),
                semicolon: semicolon.clone(),
            }),
            _ => Err(Error::new(
                declaration.first().map_or(Span::call_site(), TokenTree::span),
                EXPECTED,
            )),
        }
    }

    /// The text of the value, without that of the pieces in it.
    fn read(&self, arguments: TokenStream) -> Result<(Pattern, Inputs), Error> {
        if let Some(argument) = arguments.into_iter().next() {
            return Err(Error::new(argument.span(), "`#[pattern]` takes no arguments"));
        }
        if !Path::from(self.name.clone()).can_name_piece() {
            return Err(Error::new(self.name.span(), "the name of a piece starts with a capital"));
        }
        let mut reader = Reader::new(Haystack::Text, Vec::new());
        let whole = |input: ParseStream| match reader.part(input)? {
            text if input.is_empty() => Ok(text),
            _ => Err(input.error("a macro cannot evaluate this, so it cannot be part of a piece")),
        };
        let text = whole.parse2(self.value.clone())?;
        Ok((text, reader.inputs))
    }

    /// Items that define the carrier, once the pieces at `paths` have given their text.
    fn carrier(&self, text: &Pattern, paths: &[Path]) -> TokenStream {
        let Self { visibility, name, .. } = self;
        let number = CARRIERS.fetch_add(1, Ordering::Relaxed);
        let carrier = format_ident!("__baked_piece{number}_{:016x}", fingerprint(name, text));
        let definer = format_ident!("__baked_define{number}");
        let export = syn::parse2(visibility.clone()).ok().map(export);
        let (groups, parts) = (groups(paths), parts(text, &|group| quote!($#group)));
        let definition = chain(paths, quote!(#definer), quote!($));
        // A call to a plain `const` blocks name resolution until rustc gives up on it, and rustc
        // gives up on waiting calls from one end or the other. So that one call is left to explain
        // the fault, this one follows the definition, as the constant's own precedes it.
        let explanation = (!paths.is_empty()).then(|| {
            let fetched = fetch(paths, None, quote!(::core::stringify), quote!());
            quote!(const _: &::core::primitive::str = #fetched;)
        });
        // `$d` is a dollar sign, which an inner macro's repetitions cannot be written with.
        quote! {
            macro_rules! #definer {
                ($d:tt #($#groups:tt)*) => {
                    #export
                    macro_rules! #carrier {
                        ([$d($d next:tt)*] $d($d tokens:tt)*) => {
                            $d($d next)*! { $d($d tokens)* (#name #(#parts)*) }
                        };
                    }
                    #[doc(hidden)]
                    #visibility use #carrier as #name;
                    // If the piece is never used, only its constant should be reported.
                    const _: &::core::primitive::str = #name!([::core::stringify]);
                };
            }
            #definition
            #explanation
        }
    }
}

/// The attributes that export the carrier of a public piece.
///
/// In a function the export draws a lint. It is allowed only there, since an `allow` is itself a
/// fault in a crate that forbids warnings.
fn export(keyword: Token![pub]) -> TokenStream {
    let allow = is_in_function(keyword.span).then(|| quote!(#[allow(non_local_definitions)]));
    quote!(#[doc(hidden)] #allow #[macro_export])
}

/// An attribute cannot see what encloses its item, so this goes by the indentation of the source.
fn is_in_function(span: Span) -> bool {
    let span = span.unwrap();
    let Some(Ok(source)) = span.local_file().map(fs::read_to_string) else { return false };
    let lines: Vec<&str> = source.lines().take(span.line()).collect();
    let mut inner = usize::MAX;
    lines.iter().rev().any(|line| {
        let code = line.trim_start();
        let indent = line.len() - code.len();
        // The later lines of a signature are no header of their own.
        let is_header = indent < inner && code.starts_with(char::is_alphabetic) && code != "where";
        if is_header {
            inner = indent;
        }
        is_header && code.split_whitespace().any(|word| word == "fn")
    })
}

/// Keeps apart the carriers of different crates, which a `pub use other::*` brings together.
fn fingerprint(name: &Ident, text: &Pattern) -> u64 {
    let package = ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME"].map(env::var_os);
    let mut hasher = DefaultHasher::new();
    (package, name, &text.text).hash(&mut hasher);
    hasher.finish()
}

/// An expression for the whole text.
fn value(text: &Pattern, Inputs { paths, watchers, .. }: &Inputs) -> TokenStream {
    let literal = &text.text;
    match paths.is_empty() {
        true if watchers.is_empty() => return quote!(#literal),
        true => return quote!({ #watchers #literal }),
        false => {}
    }
    let flattened = |group: &Ident| quote!(__flatten!($#group));
    let (groups, parts) = (groups(paths), parts(text, &flattened));
    let checks = (0..paths.len()).map(|n| check(n, &paths[n], &flattened(&groups[n])));
    let fetched = fetch(paths, None, quote!(__join), quote!());
    quote!({
        #watchers
        macro_rules! __flatten {
            (($name:tt $($part:tt)*)) => { ::core::concat!($(__flatten!($part)),*) };
            ($text:tt) => { $text };
        }
        macro_rules! __join {
            (#($#groups:tt)*) => {{ #(#checks)* ::core::concat!(#(#parts),*) }};
        }
        #fetched
    })
}

/// The name under which a `macro_rules!` takes the group of each piece.
fn groups(paths: &[Path]) -> Vec<Ident> {
    (0..paths.len()).map(group).collect()
}

fn group(number: usize) -> Ident {
    format_ident!("piece{number}")
}

/// A string for each part of `text` that is no piece, and what `piece` makes of the others.
fn parts(text: &Pattern, piece: &dyn Fn(&Ident) -> TokenStream) -> Vec<TokenStream> {
    text.segments
        .iter()
        .map(|segment| match segment.piece {
            Some(number) => piece(&group(number)),
            None => {
                let literal = &text.text[segment.range.clone()];
                quote!(#literal)
            }
        })
        .collect()
}
