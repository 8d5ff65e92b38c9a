//! `as (..)`, which gives groups their types.
//!
//! Types are passed on unparsed, like the bodies of arms.

use baked_regex_compiler::tree::Haystack;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::Token;
use syn::parse::ParseStream;

use super::{is_punct, stream, unwrapped};
use crate::diagnostic::Place;

const EXPECTED: &str = "expected types in parentheses: `as (u8, _)` or `as (port: u16)`";

/// The list after `as`.
pub struct Types {
    pub span: Span,
    pub entries: Vec<Entry>,
}

/// `Type` or `name: Type`.
pub struct Entry {
    pub name: Option<Ident>,
    /// What the group is parsed to. Without it, the group stays a part of the haystack.
    pub parsed: Option<TokenStream>,
    pub place: Place,
}

impl Types {
    /// Reads `as (..)`, if it comes next.
    pub fn parse(input: ParseStream, haystack: Haystack) -> syn::Result<Option<Self>> {
        let Some(keyword) = input.parse::<Option<Token![as]>>()? else { return Ok(None) };
        let list = input.parse().ok().and_then(parentheses);
        let list = list.ok_or_else(|| syn::Error::new(keyword.span, EXPECTED))?;
        let tokens: Vec<TokenTree> = list.stream().into_iter().collect();
        let (mut entries, mut rest) = (Vec::new(), &tokens[..]);
        while let Some(first) = rest.first() {
            let (entry, later) = rest.split_at(entry_len(rest));
            entries.push(Entry::new(entry, first.span(), haystack)?);
            rest = later.get(1..).unwrap_or_default();
        }
        Ok(Some(Self { span: list.span(), entries }))
    }
}

impl Entry {
    fn new(tokens: &[TokenTree], start: Span, haystack: Haystack) -> syn::Result<Self> {
        let is_path = |rest: &[TokenTree]| match rest {
            [TokenTree::Punct(first), second, ..] => {
                first.spacing() == Spacing::Joint && is_punct(second, ':')
            }
            _ => false,
        };
        let (name, written) = match tokens {
            [TokenTree::Ident(name), colon, written @ ..]
                if is_punct(colon, ':') && !is_path(&tokens[1..]) =>
            {
                (Some(name.clone()), written)
            }
            _ => (None, tokens),
        };
        let (Some(first), Some(last)) = (written.first(), written.last()) else {
            return Err(syn::Error::new(start, "expected a type, or `_` to keep the text"));
        };
        let words: Vec<String> =
            unwrapped(stream(written)).into_iter().map(|token| token.to_string()).collect();
        let parsed = match words.concat().as_str() {
            "_" => None,
            "&str" if haystack == Haystack::Text => None,
            "&[u8]" if haystack == Haystack::Bytes => None,
            optional if optional.starts_with("Option<") => {
                let message = "write this type without its `Option`\n\
                               note: a group that may be absent gets one by itself";
                return Err(syn::Error::new(first.span(), message));
            }
            _ => Some(stream(written)),
        };
        Ok(Self { name, parsed, place: Place(start, last.span()) })
    }
}

/// The parentheses that `token` is, perhaps as a type that a macro forwarded.
fn parentheses(token: TokenTree) -> Option<Group> {
    let TokenTree::Group(group) = token else { return None };
    match group.delimiter() {
        Delimiter::Parenthesis => Some(group),
        Delimiter::None => parentheses(group.stream().into_iter().next()?),
        _ => None,
    }
}

/// How many tokens come before the first comma that is outside generic arguments.
pub(super) fn entry_len(tokens: &[TokenTree]) -> usize {
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        let is_arrow = at > 0 && is_punct(&tokens[at - 1], '-');
        if is_punct(token, '<') {
            depth += 1;
        } else if is_punct(token, '>') && !is_arrow {
            depth = depth.saturating_sub(1);
        } else if is_punct(token, ',') && depth == 0 {
            return at;
        }
    }
    tokens.len()
}
