//! Parsing the arguments of a call.

mod arms;
mod called;
mod format;
mod include;
mod options;
mod reader;
mod replacement;
mod types;

use baked_regex_compiler::Target;
use baked_regex_compiler::tree::Haystack;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::Token;
use syn::parse::{ParseStream, Parser};

use crate::diagnostic::Error;
use crate::pattern::Pattern;
use crate::pieces::Piece;
pub use arms::{Arm, Arms, arms};
pub use called::Macro;
pub use options::Options;
pub use reader::{Inputs, Reader};
pub use replacement::{Replacement, Spelling, check_closure, replacement};
pub use types::{Entry, Types};

/// One call of a macro.
pub struct Call<Arguments> {
    /// The `$crate` of `baked-regex`, under whatever name the user has it.
    pub facade: TokenTree,
    pub arguments: Arguments,
    pub options: Options,
    pub inputs: Inputs,
}

impl<Arguments> Call<Arguments> {
    /// Has `parse` read all that comes before the options.
    pub fn parse(
        called: Macro,
        tokens: TokenStream,
        pieces: Vec<Piece>,
        parse: fn(ParseStream, &mut Reader) -> syn::Result<Arguments>,
    ) -> Result<Self, Error> {
        let mut tokens = tokens.into_iter();
        let [Some(target), Some(facade), Some(kind)] = [(); 3].map(|()| tokens.next()) else {
            return Err(Error::new(Span::call_site(), "use this macro through `baked-regex`"));
        };
        let target = if target.to_string() == "small" { Target::Small } else { Target::Large };
        let haystack = if kind.to_string() == "bytes" { Haystack::Bytes } else { Haystack::Text };
        let mut reader = Reader::new(haystack, pieces);
        let mut arguments = None;
        let options = read_all(tokens.collect(), &mut |input| {
            arguments = Some(parse(input, &mut reader)?);
            Options::parse(input, called, reader.haystack, target)
        })?;
        let arguments = arguments.expect("the arguments come before the options");
        Ok(Self { facade, arguments, options, inputs: reader.inputs })
    }
}

/// `parse2`, compiled once for all kinds of call.
fn read_all(
    tokens: TokenStream,
    read: &mut dyn FnMut(ParseStream) -> syn::Result<Options>,
) -> syn::Result<Options> {
    read.parse2(tokens)
}

/// Reads `pattern,`.
pub fn one_pattern(input: ParseStream, reader: &mut Reader) -> syn::Result<Pattern> {
    let pattern = reader.lone_pattern(input)?;
    comma_or_end(input)?;
    Ok(pattern)
}

/// The arguments of `captures!` and `captures_iter!`, but for the haystack.
pub struct TypedPattern {
    pub pattern: Pattern,
    pub types: Option<Types>,
}

/// Reads `pattern, as (types),`, where the types are optional.
pub fn typed_pattern(input: ParseStream, reader: &mut Reader) -> syn::Result<TypedPattern> {
    let pattern = one_pattern(input, reader)?;
    let types = Types::parse(input, reader.haystack)?;
    if types.is_some() {
        comma_or_end(input)?;
    }
    Ok(TypedPattern { pattern, types })
}

/// Reads `pattern, pattern;`.
pub fn many_patterns(input: ParseStream, reader: &mut Reader) -> syn::Result<Vec<Pattern>> {
    let mut patterns = Vec::new();
    while !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
        if Options::is_next(input) {
            return Err(input.error("put a `;` between the patterns and the options"));
        }
        if input.peek(Token![#]) {
            return Err(input.error(
                "a member of a set takes no `#[cfg]` or other attribute, which would renumber the rest\n\
                 help: put `#[cfg]` on each of two whole sets",
            ));
        }
        patterns.push(reader.pattern(input)?);
        if !input.peek(Token![;]) {
            comma_or_end(input)?;
        }
    }
    Ok(patterns)
}

/// `tokens` without the groups that macros put around an expression that they forward. Those are
/// invisible under rustc, and parentheses under rust-analyzer.
fn unwrapped(tokens: TokenStream) -> TokenStream {
    let mut trees = tokens.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(TokenTree::Group(group)), None)
            if matches!(group.delimiter(), Delimiter::None | Delimiter::Parenthesis) =>
        {
            unwrapped(group.stream())
        }
        _ => tokens,
    }
}

fn comma_or_end(input: ParseStream) -> syn::Result<()> {
    if input.is_empty() { Ok(()) } else { input.parse::<Token![,]>().map(drop) }
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    quote::quote!(#(#tokens)*)
}

pub fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}
