//! The code around the tables.
//!
//! An expansion is one block that imports all it names from the facade's `__private` module, so
//! neither the user's items nor a missing prelude can change its meaning. No expression of the
//! user's is evaluated inside it.

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Compiled, CompiledSet};
use proc_macro::{Delimiter, Group, Literal, TokenStream, TokenTree};
use proc_macro2::Span;

use crate::emit::{self, Emit};
use crate::error::Error;
use crate::fields::{Field, Fields};
use crate::input::Call;
use crate::pattern::Source;

/// How many matches a typed capture asks for.
#[derive(Clone, Copy)]
pub enum Search {
    First,
    All,
}

/// Puts `body` in a block with its imports.
pub fn block(call: &Call, body: &str) -> Result<TokenStream, Error> {
    let lex = |source: &str| {
        let failed = |error| Error::new(Span::call_site(), format!("malformed expansion: {error}"));
        source.parse::<TokenStream>().map_err(failed)
    };
    let rest = format!("::__private as __baked; use __baked::*; {} {body}", dependencies(call));
    let tokens = TokenStream::from_iter([lex("use")?, call.facade.clone().into(), lex(&rest)?]);
    Ok(TokenTree::from(Group::new(Delimiter::Brace, tokens)).into())
}

/// Unused constants that have Cargo rebuild the caller when a pattern's file or variable changes.
fn dependencies(call: &Call) -> String {
    let sources = call.patterns.iter().flat_map(|pattern| &pattern.sources);
    let constants = sources.map(|source| {
        let (reader, name) = match source {
            Source::File(path) => ("include_str", path),
            Source::Variable(name) => ("env", name),
        };
        format!("const _: &str = __baked::macros::{reader}!({});", Literal::string(name))
    });
    constants.collect()
}

pub fn regex(call: &Call, compiled: &Compiled) -> String {
    constant(call, "Regex", &compiled.compact, &compiled.fast) + "BAKED"
}

pub fn set(call: &Call, compiled: &CompiledSet) -> String {
    constant(call, "RegexSet", &compiled.compact, &compiled.fast) + "BAKED"
}

/// Defines `BAKED`, a reference to the public type `wrapper`.
fn constant<P: Emit>(call: &Call, wrapper: &str, compact: &P, fast: &P) -> String {
    let (module, _) = module_and_slice(call);
    let (program, tables) = (P::type_name(), emit::by_target(compact, fast));
    format!(
        "const PROGRAM: {program} = {tables};
        const BAKED: &{module}::{wrapper} = &{module}::{wrapper}::from_program(PROGRAM);"
    )
}

/// A function from a haystack to its typed captures.
pub fn typed_captures(call: &Call, compiled: &Compiled, fields: &Fields, search: Search) -> String {
    let (module, slice) = module_and_slice(call);
    let Record { definition, name, value } = Record::new(fields, slice);
    let regex = constant(call, "Regex", &compiled.compact, &compiled.fast);
    let slots = 2 * usize::from(compiled.fast.groups.count);
    let (output, take) = match search {
        Search::First => (format!("Option<{name}>"), ".next()"),
        Search::All => (format!("impl FusedIterator<Item = {name}> + __baked::macros::Clone"), ""),
    };
    format!(
        "{regex} {definition}
        #[inline]
        fn search<'h>(__haystack: &'h {slice}) -> {output} {{
            {module}::typed::AllSpans::<{slots}>::new(BAKED, __haystack){take}.map(|__spans| {value})
        }}
        search"
    )
}

/// The source of a typed capture: the item that defines it, its type, and an expression for it.
struct Record {
    definition: String,
    name: String,
    value: String,
}

impl Record {
    fn new(fields: &Fields, slice: &str) -> Self {
        let (mut types, mut values) = (String::new(), String::new());
        let mut add = |label: &str, &Field { group, optional }: &Field| {
            let (open, close, getter) =
                if optional { ("Option<", ">", "optional") } else { ("", "", "required") };
            types += &format!("{label}{open}&'h {slice}{close},");
            values += &format!("{label}__spans.{getter}({group}),");
        };
        match fields {
            Fields::Unnamed(fields) => {
                fields.iter().for_each(|field| add("", field));
                let (name, value) = (format!("({types})"), format!("({values})"));
                Self { definition: String::new(), name, value }
            }
            Fields::Named(fields) => {
                fields.iter().for_each(|(name, field)| add(&format!("r#{name}: "), field));
                let derives = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"]
                    .map(|derive| format!("__baked::macros::{derive}"))
                    .join(",");
                let definition = format!("#[derive({derives})] struct Captured<'h> {{ {types} }}");
                Self {
                    definition,
                    name: "Captured<'h>".into(),
                    value: format!("Captured {{ {values} }}"),
                }
            }
        }
    }
}

fn module_and_slice(call: &Call) -> (&'static str, &'static str) {
    match call.options.haystack {
        Haystack::Text => ("text", "str"),
        Haystack::Bytes => ("bytes", "[u8]"),
    }
}
