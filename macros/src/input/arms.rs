//! The arms of `regex_match!`.
//!
//! Guards and bodies are passed on unparsed, which spares every user's build a parser for all of
//! Rust. Outside brackets `=>` occurs only once in each arm, so it is enough to find where, between
//! two of them, the body of one arm gives way to the pattern of the next.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::Token;
use syn::parse::{ParseStream, Parser};

use super::{Reader, Types, comma_or_end, is_punct, stream, unwrapped};
use crate::pattern::Pattern;
use crate::pieces::Path;

const NO_LAST_ARM: &str = "the last arm must be `_ => ..`, for a haystack that no pattern matches";

/// The arguments of `regex_match!`.
pub struct Arms {
    /// The variable that holds the haystack.
    pub haystack: Ident,
    /// Every arm but the last.
    pub arms: Vec<Arm>,
    /// The last, which takes any haystack.
    pub otherwise: Arm,
}

pub struct Arm {
    /// Its `#[cfg(..)]` attributes.
    pub conditions: TokenStream,
    /// All its attributes.
    pub attributes: TokenStream,
    /// Without one, the arm is `_`.
    pub pattern: Option<Pattern>,
    pub types: Option<Types>,
    /// From `if` on, or empty.
    pub guard: TokenStream,
    pub body: TokenStream,
}

impl Arm {
    /// Whether a haystack that it matches may still go on to the later arms.
    pub fn may_pass(&self) -> bool {
        let parses = |types: &Types| types.entries.iter().any(|entry| entry.parsed.is_some());
        !self.guard.is_empty()
            || !self.conditions.is_empty()
            || self.types.as_ref().is_some_and(parses)
    }
}

/// All that comes before a `=>`. Any part may be empty.
struct Head<'t> {
    attributes: &'t [TokenTree],
    pattern: &'t [TokenTree],
    /// From `as` on.
    types: &'t [TokenTree],
    /// From `if` on.
    guard: &'t [TokenTree],
}

impl<'t> Head<'t> {
    fn split(tokens: &'t [TokenTree]) -> Self {
        let is_attribute = |pair: &&[TokenTree]| is_punct(&pair[0], '#');
        let (attributes, rest) =
            tokens.split_at(2 * tokens.chunks_exact(2).take_while(is_attribute).count());
        let (rest, guard) = split_at_word(rest, "if");
        let (pattern, types) = split_at_word(rest, "as");
        Self { attributes, pattern, types, guard }
    }

    fn conditions(&self) -> TokenStream {
        let is_cfg = |attribute: &&[TokenTree]| match &attribute[1] {
            TokenTree::Group(brackets) => {
                let name = unwrapped(brackets.stream()).into_iter().next();
                name.is_some_and(|name| is_word(&name, "cfg"))
            }
            _ => false,
        };
        self.attributes.chunks_exact(2).filter(is_cfg).map(stream).collect()
    }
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
        let (head, after) = (Head::split(&rest[..arrow]), &rest[arrow + 2..]);
        let pattern = read_pattern(head.pattern, first.span(), reader)?;
        let types = (|input: ParseStream| Types::parse(input, reader.haystack))
            .parse2(stream(head.types))?;
        if let (None, Some(types)) = (&pattern, &types) {
            return Err(syn::Error::new(types.span, "`_` has no groups to give types to"));
        }
        let (body, later) = after.split_at(body_len(after)?);
        let body = match body {
            [body @ .., last] if is_punct(last, ',') => body,
            body => body,
        };
        if body.is_empty() {
            return Err(syn::Error::new(rest[arrow].span(), "expected an expression after `=>`"));
        }
        let (conditions, attributes) = (head.conditions(), stream(head.attributes));
        let (guard, body) = (code(head.guard), code(body));
        let arm = Arm { conditions, attributes, pattern, types, guard, body };
        if arm.pattern.is_none() && !arm.may_pass() {
            return match later.first() {
                None => Ok(Arms { haystack, arms, otherwise: arm }),
                Some(next) => Err(syn::Error::new(next.span(), "no arm can follow `_ => ..`")),
            };
        }
        if arm.pattern.is_none() && arm.guard.is_empty() && later.is_empty() {
            return Err(syn::Error::new(
                first.span(),
                "the last arm is needed in every build, so it takes no `#[cfg]`",
            ));
        }
        arms.push(arm);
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
    let Head { pattern, types, .. } = Head::split(tokens);
    // After a cast, there is still a comma to come.
    !types.iter().any(|token| is_punct(token, ','))
        && pattern.split(|token| is_punct(token, '|')).all(|tokens| match tokens {
            [first, rest @ ..] if is_punct(first, '&') => is_pattern(rest),
            _ => is_pattern(tokens),
        })
}

/// A guard or a body, with parentheses around each compound expression that a macro forwarded.
///
/// rustc forgets an invisible group that a procedural macro has handled, and would then read
/// `$sum * 2` as `1 + 2 * 2`.
fn code(tokens: &[TokenTree]) -> TokenStream {
    let protect = |token: &TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None && is_compound(group) => {
            Group::new(Delimiter::Parenthesis, group.stream()).into()
        }
        _ => token.clone(),
    };
    match tokens {
        [_] => stream(tokens),
        _ => tokens.iter().map(protect).collect(),
    }
}

/// Whether `fragment` is more than a block, a label or a path, which may take no parentheses.
fn is_compound(fragment: &Group) -> bool {
    let tokens: Vec<TokenTree> = fragment.stream().into_iter().collect();
    match &tokens[..] {
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => is_compound(inner),
        [first, .., last] => {
            let is_path = is_punct(last, '>') || syn::parse2::<Path>(fragment.stream()).is_ok();
            !is_path && !is_punct(first, '\'')
        }
        _ => false,
    }
}

fn is_word(token: &TokenTree, wanted: &str) -> bool {
    matches!(token, TokenTree::Ident(word) if word == wanted)
}

fn split_at_word<'t>(tokens: &'t [TokenTree], word: &str) -> (&'t [TokenTree], &'t [TokenTree]) {
    tokens.split_at(tokens.iter().position(|token| is_word(token, word)).unwrap_or(tokens.len()))
}

fn find_arrow(tokens: &[TokenTree]) -> Option<usize> {
    tokens.windows(2).position(|pair| {
        matches!(&pair[0], TokenTree::Punct(p) if p.as_char() == '=' && p.spacing() == Spacing::Joint)
            && is_punct(&pair[1], '>')
    })
}
