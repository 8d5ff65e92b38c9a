//! The options that follow the patterns.

use baked_regex_compiler::{self as compiler, Target, tree::Haystack};
use proc_macro2::{Ident, Span, TokenTree};
use syn::parse::ParseStream;
use syn::{LitInt, Token};

use super::{comma_or_end, unwrapped};

/// How an option is written, and what it sets.
enum Form {
    /// `name`
    Switch(fn(&mut compiler::Options)),
    /// `name = 4096`
    Bytes(fn(&mut compiler::Options, usize)),
}

const OPTIONS: &[(&str, Form)] = &[
    ("size_limit", Form::Bytes(|options, bytes| options.size_limit = Some(bytes))),
    ("scratch_limit", Form::Bytes(|options, bytes| options.scratch_limit = Some(bytes))),
    ("dfa_only", Form::Switch(|options| options.dfa_only = true)),
    ("fancy", Form::Switch(|options| options.fancy = true)),
    ("backtrack", Form::Switch(|options| options.backtrack = true)),
];

/// The options of one call.
pub struct Options {
    pub values: compiler::Options,
    /// The name of each option that was given.
    given: Vec<Ident>,
}

impl Options {
    pub fn parse(input: ParseStream, haystack: Haystack, target: Target) -> syn::Result<Self> {
        let mut values = compiler::Options { haystack, target, ..compiler::Options::default() };
        let mut given = Vec::new();
        while !input.is_empty() {
            if !input.peek(syn::Ident) {
                return Err(input.error(format!("expected an option\n{}", help())));
            }
            let name: Ident = input.parse()?;
            let refuse = |message: String| Err(syn::Error::new(name.span(), message));
            if given.contains(&name) {
                return refuse(format!("`{name}` is given twice"));
            }
            match form_of(&name) {
                None => return refuse(format!("unknown option `{name}`\n{}", help())),
                Some(Form::Switch(_)) if input.peek(Token![=]) => {
                    return refuse(format!("`{name}` takes no value"));
                }
                Some(Form::Switch(set)) => set(&mut values),
                Some(Form::Bytes(set)) => set(&mut values, byte_count(input, &name)?),
            }
            given.push(name);
            comma_or_end(input)?;
        }
        Ok(Self { values, given })
    }

    /// Whether `input` starts with an option, perhaps a misspelt one.
    pub fn is_next(input: ParseStream) -> bool {
        let Some((name, _)) = input.cursor().ident() else { return false };
        input.peek2(Token![=]) || form_of(&name).is_some() && !input.peek2(Token![::])
    }

    /// Where `option` is written, if it is.
    pub fn span_of(&self, option: &str) -> Option<Span> {
        self.given.iter().find(|name| *name == option).map(Ident::span)
    }
}

fn form_of(name: &Ident) -> Option<&'static Form> {
    OPTIONS.iter().find(|(known, _)| name == known).map(|(_, form)| form)
}

fn help() -> String {
    let written = OPTIONS.iter().map(|(name, form)| match form {
        Form::Switch(_) => format!("`{name}`"),
        Form::Bytes(_) => format!("`{name} = N`"),
    });
    let mut written: Vec<String> = written.collect();
    let last = written.pop().unwrap_or_default();
    format!("help: the options are {} and {last}", written.join(", "))
}

/// Parses `= N`. A number too large for `usize` saturates, for the compiler to refuse.
fn byte_count(input: ParseStream, name: &Ident) -> syn::Result<usize> {
    let value = input.parse::<Token![=]>().and_then(|_| input.parse::<TokenTree>());
    let number = value.and_then(|value| syn::parse2::<LitInt>(unwrapped(value.into()))).ok();
    let alone = input.is_empty() || input.peek(Token![,]);
    match number.filter(|number| alone && !number.base10_digits().starts_with('-')) {
        Some(number) => Ok(number.base10_parse().unwrap_or(usize::MAX)),
        None => {
            let message = format!("`{name}` takes a literal number of bytes: `{name} = 4096`");
            Err(syn::Error::new(name.span(), message))
        }
    }
}
