//! The arms of `regex_match!`.
//!
//! Guards and bodies are passed on unparsed, which spares every user's build a parser for all of
//! Rust. Outside brackets `=>` occurs only once in each arm, so it is enough to find where, between
//! two of them, the body of one arm gives way to the pattern of the next.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::Token;
use syn::parse::{ParseStream, Parser};

use super::{Reader, comma_or_end, is_punct, unwrapped};
use crate::pattern::Pattern;
use crate::pieces::Path;

const NO_LAST_ARM: &str = "the last arm must be `_ => ..`, for a haystack that no pattern matches";

/// The arguments of `regex_match!`.
pub struct Arms {
    /// The variable that holds the haystack.
    pub haystack: Ident,
    /// Every arm but the last.
    pub arms: Vec<Arm>,
    /// The body of the last.
    pub otherwise: TokenStream,
}

pub struct Arm {
    /// Without one, the arm is `_`.
    pub pattern: Option<Pattern>,
    /// From `if` on, or empty.
    pub guard: TokenStream,
    pub body: TokenStream,
}

/// Reads `haystack { arms },`.
pub fn arms(input: ParseStream, reader: &mut Reader) -> syn::Result<Arms> {
    let (haystack, block): (Ident, Group) = (input.parse()?, input.parse()?);
    comma_or_end(input)?;
    let tokens: Vec<TokenTree> = block.stream().into_iter().collect();

    let (mut arms, mut rest) = (Vec::new(), &tokens[..]);
    while let Some(first) = rest.first() {
        let Some(arrow) = find_arrow(rest) else {
            return Err(syn::Error::new(first.span(), "expected `pattern => expression`"));
        };
        let (head, after) = (&rest[..arrow], &rest[arrow + 2..]);
        let (pattern, guard) = split_guard(head);
        let pattern = read_pattern(pattern, first.span(), reader)?;
        let (body, later) = after.split_at(body_len(after)?);
        let body = match body {
            [body @ .., last] if is_punct(last, ',') => body,
            body => body,
        };
        if body.is_empty() {
            return Err(syn::Error::new(rest[arrow].span(), "expected an expression after `=>`"));
        }
        if pattern.is_none() && guard.is_empty() {
            return match later.first() {
                None => Ok(Arms { haystack, arms, otherwise: stream(body) }),
                Some(next) => Err(syn::Error::new(next.span(), "no arm can follow `_ => ..`")),
            };
        }
        arms.push(Arm { pattern, guard: stream(guard), body: stream(body) });
        rest = later;
    }
    Err(syn::Error::new(tokens.last().map_or(block.span(), TokenTree::span), NO_LAST_ARM))
}

fn read_pattern(
    tokens: &[TokenTree],
    start: Span,
    reader: &mut Reader,
) -> syn::Result<Option<Pattern>> {
    if tokens.is_empty() {
        return Err(syn::Error::new(start, "expected a pattern"));
    }
    let pattern = |input: ParseStream| {
        if input.parse::<Option<Token![_]>>()?.is_some() {
            return Ok(None);
        }
        let pattern = reader.pattern(input)?;
        if input.peek(Token![|]) {
            return Err(input.error("an arm has one pattern\nhelp: put the `|` inside it"));
        }
        Ok(Some(pattern))
    };
    pattern.parse2(unwrapped(stream(tokens)))
}

/// How many of the tokens after a `=>` belong to its arm, with any comma.
fn body_len(tokens: &[TokenTree]) -> syn::Result<usize> {
    let Some(arrow) = find_arrow(tokens) else { return Ok(tokens.len()) };
    let can_end_body = |token: &TokenTree| match token {
        TokenTree::Group(group) => matches!(group.delimiter(), Delimiter::Brace | Delimiter::None),
        token => is_punct(token, ','),
    };
    (1..arrow).find(|&at| can_end_body(&tokens[at - 1]) && is_head(&tokens[at..arrow])).ok_or_else(
        || syn::Error::new(tokens[arrow].span(), "expected a `,` and a pattern before this `=>`"),
    )
}

/// Whether `tokens` look like all that comes before a `=>`. What follows a comma in a closure's
/// parameters or in generic arguments never does.
fn is_head(tokens: &[TokenTree]) -> bool {
    let is_path = |tokens: &[TokenTree]| syn::parse2::<Path>(stream(tokens)).is_ok();
    let is_pattern = |tokens: &[TokenTree]| match tokens {
        [TokenTree::Ident(word)] => word != "else",
        [TokenTree::Group(group)] => group.delimiter() != Delimiter::Brace,
        [TokenTree::Literal(_)] => true,
        [path @ .., bang, TokenTree::Group(_)] if is_punct(bang, '!') => is_path(path),
        _ => is_path(tokens),
    };
    let mut alternatives = split_guard(tokens).0.split(|token| is_punct(token, '|'));
    alternatives.all(|tokens| match tokens {
        [first, rest @ ..] if is_punct(first, '&') => is_pattern(rest),
        _ => is_pattern(tokens),
    })
}

fn split_guard(head: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let is_if = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "if");
    head.split_at(head.iter().position(is_if).unwrap_or(head.len()))
}

fn find_arrow(tokens: &[TokenTree]) -> Option<usize> {
    tokens.windows(2).position(|pair| {
        matches!(&pair[0], TokenTree::Punct(p) if p.as_char() == '=' && p.spacing() == Spacing::Joint)
            && is_punct(&pair[1], '>')
    })
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    quote::quote!(#(#tokens)*)
}
