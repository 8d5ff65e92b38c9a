//! Checking a replacement template against the groups of its pattern.

use baked_regex_compiler::GroupInfo;
use baked_regex_compiler::tree::Haystack;
use baked_regex_runtime::template::{Piece, first_piece};
use syn::Lit;

use crate::diagnostic::{Error, Warning};
use crate::pattern::Pattern;

/// A template as the user wrote it. It is UTF-8 if the haystack is.
pub struct Template {
    bytes: Vec<u8>,
    /// Where each part of it was written.
    source: Pattern,
}

/// A part of each replacement.
pub enum Part {
    Literal(Vec<u8>),
    Group(usize),
}

impl From<Pattern> for Template {
    fn from(source: Pattern) -> Self {
        Self { bytes: source.text.clone().into_bytes(), source }
    }
}

impl Template {
    pub fn new(literal: &Lit, haystack: Haystack) -> syn::Result<Self> {
        let source = Pattern::empty(literal.span());
        let message = match (literal, haystack) {
            _ if !literal.suffix().is_empty() => "a template takes no suffix",
            (Lit::Str(text), _) => return Ok(Self { bytes: text.value().into_bytes(), source }),
            (Lit::ByteStr(bytes), Haystack::Bytes) => {
                return Ok(Self { bytes: bytes.value(), source });
            }
            (Lit::ByteStr(_), Haystack::Text) => {
                "a template for text is a string\nhelp: remove the `b`, or use `bytes::`"
            }
            _ => "expected a string literal or a closure",
        };
        Err(syn::Error::new(literal.span(), message))
    }

    /// Reads the template as `Captures::expand` would, but refuses a reference to no group.
    pub fn parts(
        &self,
        groups: &[GroupInfo],
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<Part>, Error> {
        let numbered = groups.iter().zip(0..);
        let names: Vec<(&str, u16)> =
            numbered.filter_map(|(group, index)| Some((group.name.as_deref()?, index))).collect();
        let (mut parts, mut rest) = (Vec::new(), &self.bytes[..]);
        while let Some((piece, len)) = first_piece(rest, &names) {
            let offset = self.bytes.len() - rest.len();
            if let Piece::Literal(literal) = piece
                && !rest.starts_with(b"$$")
            {
                let doubts = (offset..offset + literal)
                    .filter_map(|at| self.doubt(at, &names, groups.len()));
                warnings.extend(doubts);
            }
            match (piece, parts.last_mut()) {
                (Piece::Literal(len), Some(Part::Literal(last))) => last.extend(&rest[..len]),
                (Piece::Literal(len), _) => parts.push(Part::Literal(rest[..len].to_vec())),
                (Piece::Group(Some(group)), _) if group < groups.len() => {
                    parts.push(Part::Group(group));
                }
                (Piece::Group(_), _) => {
                    let reference = String::from_utf8_lossy(&rest[..len]);
                    let help = help(&reference[1..], &names, groups.len());
                    let message = format!("`{reference}` names no group\nhelp: {help}");
                    return Err(Error::new(self.source.span_at(offset), message));
                }
            }
            rest = &rest[len..];
        }
        Ok(parts)
    }

    /// A warning, if the literal text at the offset `at` is a reference in another dialect.
    fn doubt(&self, at: usize, names: &[(&str, u16)], count: usize) -> Option<Warning> {
        let (before, rest) = self.bytes.split_at(at);
        let (written, group) = foreign_reference(rest)?;
        let backslashes = before.iter().rev().take_while(|&&byte| byte == b'\\').count();
        let is_escaped = backslashes % 2 == 1;
        (is_group(group, names, count) && !is_escaped).then(|| Warning {
            name: "doubtful_template",
            span: self.source.span_at(at),
            message: format!(
                "`{written}` is plain text in a template\nhelp: for {}, write `${{{group}}}`",
                if group == "0" { "the whole match" } else { "the group" }
            ),
        })
    }
}

/// The reference of sed, Python, Ruby or JavaScript that `text` starts with, and its group.
fn foreign_reference(text: &[u8]) -> Option<(&str, &str)> {
    let bracketed = |start: usize| {
        let end = text.iter().position(|&byte| byte == b'>')?;
        Some((end + 1, &text[start..end]))
    };
    let (len, group) = match text {
        [b'$', b'&', ..] => (2, &b"0"[..]),
        [b'\\', b'0'..=b'9', ..] => {
            let digits = text[1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            (1 + digits, &text[1..=digits])
        }
        [b'\\', b'g' | b'k', b'<', ..] => bracketed(3)?,
        [b'$', b'<', ..] => bracketed(2)?,
        _ => return None,
    };
    str::from_utf8(&text[..len]).ok().zip(str::from_utf8(group).ok())
}

/// Whether `name` is the name or the number of one of `count` groups.
fn is_group(name: &str, names: &[(&str, u16)], count: usize) -> bool {
    match name.parse::<usize>() {
        Ok(group) => group < count,
        Err(_) => names.iter().any(|&(known, _)| known == name),
    }
}

/// What to write in place of a `$` followed by `name`, where there are `count` groups.
fn help(name: &str, names: &[(&str, u16)], count: usize) -> String {
    let mut splits = (1..name.len()).rev().filter_map(|at| name.split_at_checked(at));
    // In `$12`, group 1 and then a digit is a less likely wish than a dollar sign or a miscount.
    let splits_number = |group: &str, rest: &str| {
        group.parse::<usize>().is_ok() && rest.starts_with(|c: char| c.is_ascii_digit())
    };
    if let Some((group, rest)) =
        splits.find(|&(a, b)| is_group(a, names, count) && !splits_number(a, b))
    {
        return format!(
            "a name runs on through letters, digits and `_`; write `${{{group}}}{rest}`"
        );
    }
    let numbers = match count - 1 {
        0 => "only `$0`".to_owned(),
        last => format!("`$0` to `${last}`"),
    };
    let names =
        names.iter().map(|(name, _)| format!(", `${{{name}}}`")).collect::<Vec<_>>().concat();
    format!("the pattern has {numbers}{names}; write `$$` for a dollar sign")
}
