//! Parsing the arguments of a call.

use baked_regex_compiler::Options;
use baked_regex_compiler::tree::Haystack;
use proc_macro::{TokenStream, TokenTree};
use proc_macro2::Span;
use syn::parse::{ParseStream, Parser};
use syn::{Ident, LitInt, Token};

use crate::error::Error;
use crate::pattern::Pattern;

const OPTIONS: &str = "the options are `size_limit = N`, `scratch_limit = N` and `dfa_only`";

/// How many patterns a macro takes.
#[derive(Clone, Copy, PartialEq)]
pub enum Arity {
    /// `pattern, options`
    One,
    /// `pattern, pattern; options`
    Many,
}

/// The arguments of one call.
pub struct Call {
    /// The `$crate` of `baked-regex`, under whatever name the user has it.
    pub facade: TokenTree,
    pub patterns: Vec<Pattern>,
    pub options: Options,
    /// The name of each option that was given.
    pub given: Vec<Ident>,
}

impl Call {
    pub fn parse(tokens: TokenStream, arity: Arity) -> Result<Self, Error> {
        let mut tokens = tokens.into_iter();
        let (Some(facade), Some(kind)) = (tokens.next(), tokens.next()) else {
            return Err(Error::new(Span::call_site(), "use this macro through `baked-regex`"));
        };
        let haystack = if kind.to_string() == "bytes" { Haystack::Bytes } else { Haystack::Text };
        let options = Options { haystack, ..Options::default() };
        let mut call = Self { facade, patterns: Vec::new(), options, given: Vec::new() };
        let arguments = |input: ParseStream| {
            match arity {
                Arity::One => call.parse_pattern(input)?,
                Arity::Many => call.parse_patterns(input)?,
            }
            call.parse_options(input)
        };
        arguments.parse(tokens.collect())?;
        Ok(call)
    }

    /// The pattern of a call with [`Arity::One`].
    pub fn pattern(&self) -> &Pattern {
        &self.patterns[0]
    }

    fn parse_pattern(&mut self, input: ParseStream) -> syn::Result<()> {
        self.patterns.push(input.parse()?);
        comma_or_end(input)
    }

    fn parse_patterns(&mut self, input: ParseStream) -> syn::Result<()> {
        while !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
            if input.peek(Ident) && input.peek2(Token![=]) || is_next(input, "dfa_only") {
                return Err(input.error("put a `;` between the patterns and the options"));
            }
            self.patterns.push(input.parse()?);
            if !input.peek(Token![;]) {
                comma_or_end(input)?;
            }
        }
        Ok(())
    }

    fn parse_options(&mut self, input: ParseStream) -> syn::Result<()> {
        while !input.is_empty() {
            if !input.peek(Ident) {
                return Err(input.error(format!("expected an option\nhelp: {OPTIONS}")));
            }
            let name: Ident = input.parse()?;
            let refuse = |message: String| Err(syn::Error::new(name.span(), message));
            if self.given.contains(&name) {
                return refuse(format!("`{name}` is given twice"));
            }
            match name.to_string().as_str() {
                "size_limit" => self.options.size_limit = Some(byte_count(input, &name)?),
                "scratch_limit" => self.options.scratch_limit = Some(byte_count(input, &name)?),
                "dfa_only" if input.peek(Token![=]) => {
                    return refuse("`dfa_only` takes no value".into());
                }
                "dfa_only" => self.options.dfa_only = true,
                _ => return refuse(format!("unknown option `{name}`\nhelp: {OPTIONS}")),
            }
            self.given.push(name);
            comma_or_end(input)?;
        }
        Ok(())
    }
}

fn is_next(input: ParseStream, word: &str) -> bool {
    input.cursor().ident().is_some_and(|(ident, _)| ident == word)
}

fn comma_or_end(input: ParseStream) -> syn::Result<()> {
    if input.is_empty() { Ok(()) } else { input.parse::<Token![,]>().map(drop) }
}

/// Parses `= N`. A number too large for `usize` saturates, for the compiler to refuse.
fn byte_count(input: ParseStream, name: &Ident) -> syn::Result<usize> {
    let number = input.parse::<Token![=]>().and_then(|_| input.parse::<LitInt>()).ok();
    let alone = input.is_empty() || input.peek(Token![,]);
    match number.filter(|number| alone && !number.base10_digits().starts_with('-')) {
        Some(number) => Ok(number.base10_parse().unwrap_or(usize::MAX)),
        None => {
            let message = format!("`{name}` takes a literal number of bytes: `{name} = 4096`");
            Err(syn::Error::new(name.span(), message))
        }
    }
}
