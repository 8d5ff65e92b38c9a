//! Reading the text of a pattern. A macro sees its arguments unexpanded, so this does the work of
//! `concat!` and its kin itself.

use std::env;

use baked_regex_compiler::tree::Haystack;
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Lit, LitStr, Token};

use super::comma_or_end;
use crate::diagnostic::Place;
use crate::pattern::Pattern;
use crate::pieces::{self, Path, Piece};

const EXPECTED: &str = "\
expected a pattern: a string literal, a named piece, or `concat!`, `format!`, `include_str!`, \
`env!` or `stringify!`
note: the pattern is compiled during the build, so it cannot be a variable";

/// The standard macros that a pattern may call.
pub(super) const EVALUATED: [&str; 5] = ["concat", "format", "include_str", "env", "stringify"];

/// The suffixes of `lazy-regex` that are flags.
const FLAGS: &str = "imsxUR";

/// What the patterns of a call take from outside it.
pub struct Inputs {
    /// The pieces that they name.
    pub paths: Vec<Path>,
    /// The number of a path that may well name something other than a piece.
    pub tentative: Option<usize>,
    /// The text of each, once it has been fetched.
    pieces: Vec<Piece>,
    /// Items that have Cargo rebuild the caller when a file or a variable changes.
    pub watchers: TokenStream,
}

impl Inputs {
    pub fn lacks_pieces(&self) -> bool {
        self.pieces.len() < self.paths.len()
    }

    /// Items that keep the expansion true to these inputs.
    pub fn checks(&self) -> TokenStream {
        let mut checks = self.watchers.clone();
        for (number, (path, piece)) in self.paths.iter().zip(&self.pieces).enumerate() {
            let text = &piece.text;
            checks.extend(piece.exists().then(|| pieces::check(number, path, &quote!(#text))));
        }
        checks
    }
}

/// Reads the patterns of one call.
pub struct Reader {
    pub haystack: Haystack,
    pub inputs: Inputs,
}

impl Reader {
    pub fn new(haystack: Haystack, pieces: Vec<Piece>) -> Self {
        let inputs = Inputs { paths: Vec::new(), tentative: None, pieces, watchers: quote!() };
        Self { haystack, inputs }
    }

    /// Reads the only pattern of a call, whose suffix may choose bytes for the call.
    pub fn lone_pattern(&mut self, input: ParseStream) -> syn::Result<Pattern> {
        self.expression(input, |reader, literal| {
            if string(&literal)?.suffix().contains('B') {
                reader.haystack = Haystack::Bytes;
            }
            reader.flagged(literal)
        })
    }

    /// Reads a whole pattern.
    pub fn pattern(&mut self, input: ParseStream) -> syn::Result<Pattern> {
        self.expression(input, Self::flagged)
    }

    /// Reads a part of a pattern, where a suffix would have no clear end.
    pub fn part(&mut self, input: ParseStream) -> syn::Result<Pattern> {
        self.expression(input, |_, literal| unflagged(&literal))
    }

    /// Reads text that is needed at once, and so cannot wait for a piece.
    pub(super) fn fixed(&mut self, input: ParseStream) -> syn::Result<Pattern> {
        let text = self.part(input)?;
        match text.segments.iter().find(|segment| segment.piece.is_some()) {
            Some(piece) => Err(syn::Error::new(piece.span, "expected a string literal")),
            None => Ok(text),
        }
    }

    /// Reads a part that may also be a literal of another type, as `concat!` allows.
    pub(super) fn printable(&mut self, input: ParseStream) -> syn::Result<Pattern> {
        self.expression(input, |_, literal| {
            // A float keeps its spelling, and an integer does not.
            let spelling = |token: &dyn ToString| {
                let written = token.to_string();
                written[..written.len() - literal.suffix().len()].replace('_', "")
            };
            let text = match &literal {
                Lit::Char(character) => character.value().to_string(),
                Lit::Bool(truth) => truth.value.to_string(),
                Lit::Float(number) => spelling(number),
                Lit::Int(number) if number.suffix().starts_with('f') => spelling(number),
                Lit::Int(number) => number.base10_digits().to_owned(),
                _ => return unflagged(&literal),
            };
            Ok(Pattern::literal(text, literal.span()))
        })
    }

    /// Reads any form, and has `literal` read one that is a literal.
    fn expression(
        &mut self,
        input: ParseStream,
        literal: fn(&mut Self, Lit) -> syn::Result<Pattern>,
    ) -> syn::Result<Pattern> {
        // `Regex::new` needs this before `format!`, so people write it.
        input.parse::<Option<Token![&]>>()?;
        if input.peek(Lit) {
            return literal(self, input.parse()?);
        }
        if input.peek(syn::token::Paren) {
            let inner;
            syn::parenthesized!(inner in input);
            return self.expression(&inner, literal);
        }
        // The span of the token itself, not of an invisible group that a macro put around it.
        let first = input.cursor().ident().map_or(input.span(), |(ident, _)| ident.span());
        let path: Path = input.parse().map_err(|_| syn::Error::new(first, EXPECTED))?;
        if input.parse::<Option<Token![!]>>()?.is_none() {
            let is_call = input.cursor().group(Delimiter::Parenthesis).is_some();
            return match path.can_name_piece() && !is_call {
                true => Ok(self.piece(path)),
                false => Err(syn::Error::new(first, EXPECTED)),
            };
        }
        let arguments: Group = input.parse()?;
        let span = path.name().span();
        let evaluate = |input: ParseStream| match path.name().to_string().as_str() {
            "concat" => self.concat(input),
            "format" => self.format(input),
            "include_str" => self.include_str(input),
            "env" => self.variable(input),
            "stringify" => {
                input.parse::<TokenStream>()?;
                Ok(Pattern::literal(arguments.stream().to_string(), span))
            }
            other => Err(syn::Error::new(span, unreadable_macro(other))),
        };
        let mut pattern = evaluate.parse2(arguments.stream())?;
        pattern.place = Place(first, arguments.span());
        Ok(pattern)
    }

    pub(super) fn piece(&mut self, path: Path) -> Pattern {
        let Inputs { paths, pieces, .. } = &mut self.inputs;
        let place = path.place();
        let number = paths.iter().position(|known| known.is_same(&path)).unwrap_or_else(|| {
            paths.push(path);
            paths.len() - 1
        });
        Pattern::piece(number, pieces.get(number), place)
    }

    /// The piece at `path`, unless its fetch has shown that it is none.
    pub(super) fn piece_if_any(&mut self, path: Path) -> Option<Pattern> {
        let number = self.inputs.paths.len();
        let text = self.piece(path);
        // If the pattern names it too, it has an earlier number and must be a piece.
        self.inputs.tentative = Some(number);
        self.inputs.pieces.get(number).is_none_or(Piece::exists).then_some(text)
    }

    /// A string with any of `lazy-regex`'s suffixes.
    fn flagged(&mut self, literal: Lit) -> syn::Result<Pattern> {
        let text = string(&literal)?;
        let refuse = |message: String| Err(syn::Error::new(text.span(), message));
        if text.suffix().contains('B') && self.haystack == Haystack::Text {
            let message = "`B` cannot apply to one pattern of several\n\
                           help: use the macro of the same name in `bytes`";
            return refuse(message.into());
        }
        if let Some(letter) = text.suffix().chars().find(|&c| c != 'B' && !FLAGS.contains(c)) {
            return refuse(format!(
                "unknown flag `{letter}`\n\
                 help: the flags are `i`, `m`, `s`, `x`, `U` and `R`, and `B` is for bytes"
            ));
        }
        let flags: String = FLAGS.chars().filter(|&flag| text.suffix().contains(flag)).collect();
        let prefix = if flags.is_empty() { flags } else { format!("(?{flags})") };
        Ok(Pattern::literal(prefix + &text.value(), text.span()))
    }

    fn concat(&mut self, input: ParseStream) -> syn::Result<Pattern> {
        let mut whole = Pattern::empty(input.span());
        while !input.is_empty() {
            whole.append(&self.printable(input)?);
            comma_or_end(input)?;
        }
        Ok(whole)
    }

    fn variable(&mut self, input: ParseStream) -> syn::Result<Pattern> {
        let Pattern { text: name, place: Place(span, _), .. } = self.fixed(input)?;
        comma_or_end(input)?;
        let message = if input.is_empty() { None } else { Some(self.fixed(input)?.text) };
        comma_or_end(input)?;
        let value = env::var(&name).map_err(|error| {
            let message = message.unwrap_or_else(|| format!("cannot read `{name}`: {error}"));
            syn::Error::new(span, message)
        })?;
        self.watch(quote!(::core::env!(#name)));
        Ok(Pattern::literal(value, span))
    }

    /// Has rustc expand `call`, from which Cargo learns what the build depends on.
    pub(super) fn watch(&mut self, call: TokenStream) {
        self.inputs.watchers.extend(quote!(const _: &::core::primitive::str = #call;));
    }
}

fn unreadable_macro(name: &str) -> String {
    let piece = name.trim_start_matches("r#").to_uppercase();
    format!(
        "a pattern cannot call `{name}!`, since a macro sees its arguments unexpanded\n\
         help: make its text a named piece, and write `{piece}` in place of this call:\n      \
         #[baked_regex::pattern]\n      \
         const {piece}: &str = r\"..\";"
    )
}

fn string(literal: &Lit) -> syn::Result<&LitStr> {
    let refuse = |span: Span, message| Err(syn::Error::new(span, message));
    match literal {
        Lit::Str(text) => Ok(text),
        Lit::ByteStr(bytes) => refuse(
            bytes.span(),
            "a pattern is a string, even under `bytes::`\n\
             help: remove the `b`, and match a single byte with `(?-u:\\xFF)`",
        ),
        other => refuse(other.span(), "expected a string literal"),
    }
}

fn unflagged(literal: &Lit) -> syn::Result<Pattern> {
    let text = string(literal)?;
    if !text.suffix().is_empty() {
        let message = "only a whole pattern takes a suffix\n\
                       help: set flags for a part with a group, such as `(?i:..)`";
        return Err(syn::Error::new(text.span(), message));
    }
    Ok(Pattern::literal(text.value(), text.span()))
}
