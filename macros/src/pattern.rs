//! Reading the text of a pattern. A macro sees its arguments unexpanded, so this does the work of
//! `concat!`, `include_str!` and `env!` itself.

use std::path::{self, Path};
use std::{env, fs};

use proc_macro2::{Span, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Ident, Lit, Token};

use crate::error::Place;

const EXPECTED: &str = "expected a pattern: a string literal, `concat!`, `include_str!` or `env!`
note: the pattern is compiled during the build, so it cannot be a variable or a `const`";

/// A pattern, and where it came from.
pub struct Pattern {
    pub text: String,
    pub place: Place,
    pub sources: Vec<Source>,
}

/// Something outside the calling file that a pattern was read from.
pub enum Source {
    File(String),
    Variable(String),
}

impl Parse for Pattern {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if !input.peek(Lit) {
            return macro_call(input);
        }
        match input.parse()? {
            Lit::Str(text) if text.suffix().is_empty() => {
                Ok(Self::literal(text.value(), text.span()))
            }
            Lit::ByteStr(bytes) => Err(syn::Error::new(
                bytes.span(),
                "a pattern is a string, even under `bytes::`\n\
                 help: remove the `b`, and match a single byte with `(?-u:\\xFF)`",
            )),
            other => Err(syn::Error::new(other.span(), "expected a string literal")),
        }
    }
}

impl Pattern {
    fn literal(text: String, span: Span) -> Self {
        Self { text, place: span.into(), sources: Vec::new() }
    }
}

fn macro_call(input: ParseStream) -> syn::Result<Pattern> {
    // The span of the token itself, not of an invisible group that a `macro_rules!` put around it.
    let first = input.cursor().ident().map_or(input.span(), |(ident, _)| ident.span());
    let (expand, arguments) = match (macro_name(input).as_deref(), input.parse()) {
        (Ok("concat"), Ok(TokenTree::Group(group))) => (concat as fn(ParseStream) -> _, group),
        (Ok("include_str"), Ok(TokenTree::Group(group))) => (include_str as _, group),
        (Ok("env"), Ok(TokenTree::Group(group))) => (variable as _, group),
        _ => return Err(syn::Error::new(first, EXPECTED)),
    };
    let pattern = expand.parse2(arguments.stream())?;
    Ok(Pattern { place: Place(first, arguments.span()), ..pattern })
}

/// Parses a path and a `!`, and returns the last name in the path.
fn macro_name(input: ParseStream) -> syn::Result<String> {
    loop {
        input.parse::<Option<Token![::]>>()?;
        let name: Ident = input.parse()?;
        if !input.peek(Token![::]) {
            return input.parse::<Token![!]>().map(|_| name.to_string());
        }
    }
}

fn concat(input: ParseStream) -> syn::Result<Pattern> {
    let mut whole = Pattern::literal(String::new(), input.span());
    for part in input.parse_terminated(concat_part, Token![,])? {
        whole.text.push_str(&part.text);
        whole.sources.extend(part.sources);
    }
    Ok(whole)
}

fn concat_part(input: ParseStream) -> syn::Result<Pattern> {
    let text = match input.fork().parse() {
        Ok(Lit::Char(character)) => character.value().to_string(),
        Ok(Lit::Int(number)) => number.base10_digits().to_owned(),
        Ok(Lit::Float(number)) => number.base10_digits().to_owned(),
        Ok(Lit::Bool(truth)) => truth.value.to_string(),
        _ => return input.parse(),
    };
    Ok(Pattern::literal(text, input.parse::<Lit>()?.span()))
}

fn include_str(input: ParseStream) -> syn::Result<Pattern> {
    let name = only_argument(input)?;
    let span = name.place.0;
    let caller = span.unwrap().local_file();
    let path = caller.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).join(&name.text);
    let read = path::absolute(path).and_then(|path| Ok((fs::read_to_string(&path)?, path)));
    let (text, path) = read
        .map_err(|error| syn::Error::new(span, format!("cannot read `{}`: {error}", name.text)))?;
    let mut pattern = Pattern { text, ..name };
    pattern.sources.push(Source::File(path.display().to_string()));
    Ok(pattern)
}

fn variable(input: ParseStream) -> syn::Result<Pattern> {
    let mut pattern = only_argument(input)?;
    let name = pattern.text;
    pattern.text = env::var(&name).map_err(|error| {
        syn::Error::new(pattern.place.0, format!("cannot read `{name}`: {error}"))
    })?;
    pattern.sources.push(Source::Variable(name));
    Ok(pattern)
}

fn only_argument(input: ParseStream) -> syn::Result<Pattern> {
    let argument = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    Ok(argument)
}
