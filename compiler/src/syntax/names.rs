//! The names by which groups are defined and referred to.

use super::cursor::Cursor;
use super::references::Target;
use crate::error::{Error, ErrorKind};
use crate::tree::Span;

/// The name of a group.
#[derive(Clone, Copy)]
pub(super) struct Name<'p> {
    pub text: &'p str,
    pub span: Span,
}

/// Reads a name and the `close` after it. Under `fancy` it may be any text.
pub(super) fn name<'p>(cursor: &mut Cursor<'p>, close: char) -> Result<Name<'p>, Error> {
    let start = cursor.at;
    if cursor.fancy {
        cursor.eat_while(|c| c != close);
    } else if cursor.peek().is_some_and(|c| c == '_' || c.is_alphabetic()) {
        cursor.eat_while(|c| matches!(c, '_' | '.' | '[' | ']') || c.is_alphanumeric());
    }
    let name = Name { text: cursor.text_from(start), span: cursor.span_from(start) };
    if cursor.peek().is_none() {
        Err(cursor.error_from(start - 1, ErrorKind::NameUnclosed { close }))
    } else if !cursor.eat(close) {
        Err(cursor.error_on_next(ErrorKind::NameInvalid))
    } else if name.text.is_empty() {
        Err(cursor.error_from(start - 1, ErrorKind::NameEmpty))
    } else {
        Ok(name)
    }
}

/// Reads the name of a group, or under `fancy` its number or signed distance, and the `close`.
pub(super) fn target<'p>(cursor: &mut Cursor<'p>, close: char) -> Result<Target<'p>, Error> {
    let text = name(cursor, close)?.text;
    Ok(match text.parse::<isize>() {
        Ok(distance) if text.starts_with(['+', '-']) => Target::Relative(distance),
        Ok(index) => Target::Index(index as usize),
        Err(_) => Target::Name(text),
    })
}
