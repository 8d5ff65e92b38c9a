//! Checking a replacement template against the groups of its pattern.

use baked_regex_compiler::GroupInfo;
use baked_regex_compiler::tree::Haystack;
use baked_regex_runtime::template::{Piece, first_piece};
use proc_macro2::Span;
use syn::Lit;

use crate::diagnostic::Error;

/// A template as the user wrote it. It is UTF-8 if the haystack is.
pub struct Template {
    bytes: Vec<u8>,
    span: Span,
}

/// A part of each replacement.
pub enum Part {
    Literal(Vec<u8>),
    Group(usize),
}

impl Template {
    pub fn new(literal: &Lit, haystack: Haystack) -> syn::Result<Self> {
        let span = literal.span();
        let message = match (literal, haystack) {
            _ if !literal.suffix().is_empty() => "a template takes no suffix",
            (Lit::Str(text), _) => return Ok(Self { bytes: text.value().into_bytes(), span }),
            (Lit::ByteStr(bytes), Haystack::Bytes) => {
                return Ok(Self { bytes: bytes.value(), span });
            }
            (Lit::ByteStr(_), Haystack::Text) => {
                "a template for text is a string\nhelp: remove the `b`, or use `bytes::`"
            }
            _ => "expected a string literal or a closure",
        };
        Err(syn::Error::new(span, message))
    }

    /// Reads the template as `Captures::expand` would, but refuses a reference to no group.
    pub fn parts(&self, groups: &[GroupInfo]) -> Result<Vec<Part>, Error> {
        let numbered = groups.iter().zip(0..);
        let names: Vec<(&str, u16)> =
            numbered.filter_map(|(group, index)| Some((group.name.as_deref()?, index))).collect();
        let (mut parts, mut rest) = (Vec::new(), &self.bytes[..]);
        while let Some((piece, len)) = first_piece(rest, &names) {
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
                    return Err(Error::new(self.span, message));
                }
            }
            rest = &rest[len..];
        }
        Ok(parts)
    }
}

/// What to write in place of a `$` followed by `name`, where there are `count` groups.
fn help(name: &str, names: &[(&str, u16)], count: usize) -> String {
    let is_group = |name: &str| match name.parse::<usize>() {
        Ok(group) => group < count,
        Err(_) => names.iter().any(|&(known, _)| known == name),
    };
    let mut splits = (1..name.len()).rev().filter_map(|at| name.split_at_checked(at));
    // In `$12`, group 1 and then a digit is a less likely wish than a dollar sign or a miscount.
    let splits_number = |group: &str, rest: &str| {
        group.parse::<usize>().is_ok() && rest.starts_with(|c: char| c.is_ascii_digit())
    };
    if let Some((group, rest)) = splits.find(|&(a, b)| is_group(a) && !splits_number(a, b)) {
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
