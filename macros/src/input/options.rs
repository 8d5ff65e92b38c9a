//! The options that follow the patterns.

use baked_regex_compiler::{self as compiler, Target, tree::Haystack};
use proc_macro2::{Ident, Span, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{LitBool, LitInt, Token};

use super::{Macro, comma_or_end, unwrapped};

/// How an option is written, and what it sets.
enum Form {
    /// `name`
    Switch(fn(&mut Options)),
    /// `name`, `name = true` or `name = false`
    Choice(fn(&mut Options, bool)),
    /// `name = 4096`
    Bytes(fn(&mut Options, usize)),
}

const OPTIONS: &[(&str, Form)] = &[
    ("size_limit", Form::Bytes(|options, bytes| options.values.size_limit = Some(bytes))),
    ("scratch_limit", Form::Bytes(|options, bytes| options.values.scratch_limit = Some(bytes))),
    ("dfa_only", Form::Switch(|options| options.values.dfa_only = true)),
    ("fancy", Form::Switch(|options| options.values.fancy = true)),
    ("backtrack", Form::Switch(|options| options.values.backtrack = true)),
    ("unroll", Form::Choice(|options, unroll| options.values.unroll = unroll)),
    ("with_match", Form::Switch(|options| options.with_match = true)),
];

/// The options of one call.
pub struct Options {
    pub values: compiler::Options,
    /// Whether the groups come in a pair, after the whole match.
    pub with_match: bool,
    /// The name of each option that was given.
    given: Vec<Ident>,
}

impl Options {
    pub fn parse(
        input: ParseStream,
        called: Macro,
        haystack: Haystack,
        target: Target,
    ) -> syn::Result<Self> {
        let unroll = called.reads_groups();
        let values = compiler::Options { haystack, target, unroll, ..compiler::Options::default() };
        let mut options = Self { values, with_match: false, given: Vec::new() };
        while !input.is_empty() {
            if input.peek(Token![as]) {
                return Err(input.error(misplaced_types(called)));
            }
            if !input.peek(syn::Ident) {
                return Err(input.error(format!("expected an option\n{}", help(called))));
            }
            let name: Ident = input.parse()?;
            let refuse = |message: String| Err(syn::Error::new(name.span(), message));
            if options.given.contains(&name) {
                return refuse(format!("`{name}` is given twice"));
            }
            if let Some(reason) = objection(&name.to_string(), called) {
                return refuse(format!("`{}!` has no option `{name}`\n{reason}", called.name()));
            }
            match form_of(&name) {
                None => return refuse(format!("unknown option `{name}`\n{}", help(called))),
                Some(Form::Switch(_)) if input.peek(Token![=]) => {
                    return refuse(format!("`{name}` takes no value"));
                }
                Some(Form::Switch(set)) => set(&mut options),
                Some(Form::Choice(set)) => set(&mut options, choice(input, &name)?),
                Some(Form::Bytes(set)) => set(&mut options, byte_count(input, &name)?),
            }
            options.given.push(name);
            comma_or_end(input)?;
        }
        Ok(options)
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

/// Why `called` does not take an option that other macros do.
fn objection(option: &str, called: Macro) -> Option<&'static str> {
    match (option, called) {
        ("unroll", Macro::RegexSet) => Some("note: unrolled code finds groups, and a set has none"),
        ("with_match", Macro::Regex | Macro::RegexSet | Macro::RegexMatch) => {
            Some("note: it is for `captures!`, `captures_iter!`, `replace!` and `replace_all!`")
        }
        _ => None,
    }
}

fn misplaced_types(called: Macro) -> &'static str {
    match called {
        Macro::Captures | Macro::CapturesIter => {
            "`as (..)` stands once, directly after the haystack"
        }
        Macro::RegexMatch => "`as (..)` stands in an arm, directly after its pattern",
        _ => "only `captures!`, `captures_iter!` and the arms of `regex_match!` take `as (..)`",
    }
}

fn help(called: Macro) -> String {
    let taken = OPTIONS.iter().filter(|(name, _)| objection(name, called).is_none());
    let written = taken.map(|(name, form)| match form {
        Form::Switch(_) | Form::Choice(_) => format!("`{name}`"),
        Form::Bytes(_) => format!("`{name} = N`"),
    });
    let mut written: Vec<String> = written.collect();
    let last = written.pop().unwrap_or_default();
    format!("help: the options are {} and {last}", written.join(", "))
}

/// Parses `= value`, if the value is one token and the option ends there.
fn value<T: Parse>(input: ParseStream) -> Option<T> {
    let token = input.parse::<Token![=]>().and_then(|_| input.parse::<TokenTree>()).ok()?;
    let alone = input.is_empty() || input.peek(Token![,]);
    syn::parse2(unwrapped(token.into())).ok().filter(|_| alone)
}

/// Parses `= true` or `= false`. The name alone means the first.
fn choice(input: ParseStream, name: &Ident) -> syn::Result<bool> {
    if !input.peek(Token![=]) {
        return Ok(true);
    }
    value(input).map(|truth: LitBool| truth.value).ok_or_else(|| {
        syn::Error::new(name.span(), format!("`{name}` takes `true` or `false`: `{name} = false`"))
    })
}

/// Parses `= N`. A number too large for `usize` saturates, for the compiler to refuse.
fn byte_count(input: ParseStream, name: &Ident) -> syn::Result<usize> {
    match value::<LitInt>(input).filter(|number| !number.base10_digits().starts_with('-')) {
        Some(number) => Ok(number.base10_parse().unwrap_or(usize::MAX)),
        None => {
            let message = format!("`{name}` takes a literal number of bytes: `{name} = 4096`");
            Err(syn::Error::new(name.span(), message))
        }
    }
}
