//! What follows a `(`: a name, flags or a lookaround.

use super::cursor::Cursor;
use super::flags::Flags;
use super::foreign;
use crate::error::{Error, ErrorKind};
use crate::tree::{Look, Span};

/// The meaning of a `(`.
pub(super) enum Opening<'p> {
    /// `(`, `(?<name>` or `(?P<name>`.
    Capture(Option<Name<'p>>),
    /// `(?=`, `(?!`, `(?<=` or `(?<!`.
    Look(Look),
    /// `(?flags:`, with the flags for its body.
    Plain(Flags),
    /// `(?flags)`, which opens nothing, with the flags for the rest of the enclosing group.
    SetFlags(Flags),
}

/// The name of a group.
#[derive(Clone, Copy)]
pub(super) struct Name<'p> {
    pub text: &'p str,
    pub span: Span,
}

/// Reads on from the `(` at `start`.
pub(super) fn opening<'p>(cursor: &mut Cursor<'p>, start: usize) -> Result<Opening<'p>, Error> {
    cursor.skip_ignored();
    let mut ahead = *cursor;
    let opening = read_opening(cursor, start);
    // No foreign opening is valid here, so valid patterns never pay for this search.
    if opening.is_err()
        && let Some(construct) = foreign::group(&mut ahead)
    {
        return Err(ahead.error_from(start, ErrorKind::Foreign(construct)));
    }
    opening
}

fn read_opening<'p>(cursor: &mut Cursor<'p>, start: usize) -> Result<Opening<'p>, Error> {
    if cursor.peek() == Some('*') {
        return Err(cursor.error_on_next(ErrorKind::RepeatWithoutBody));
    }
    if !cursor.eat('?') {
        return Ok(Opening::Capture(None));
    }
    let behind = cursor.eat('<');
    let negated = cursor.eat('!');
    if negated || cursor.eat('=') {
        Ok(Opening::Look(Look { behind, negated }))
    } else if behind || cursor.eat_str("P<") {
        Ok(Opening::Capture(Some(name(cursor)?)))
    } else {
        flags(cursor, start)
    }
}

/// Reads a name and its `>`, after the `<`.
pub(super) fn name<'p>(cursor: &mut Cursor<'p>) -> Result<Name<'p>, Error> {
    let start = cursor.at;
    if cursor.peek().is_some_and(|c| c == '_' || c.is_alphabetic()) {
        cursor.eat_while(|c| matches!(c, '_' | '.' | '[' | ']') || c.is_alphanumeric());
    }
    let name = Name { text: cursor.text_from(start), span: cursor.span_from(start) };
    if cursor.peek().is_none() {
        Err(cursor.error_from(start - 1, ErrorKind::NameUnclosed))
    } else if !cursor.eat('>') {
        Err(cursor.error_on_next(ErrorKind::NameInvalid))
    } else if name.text.is_empty() {
        Err(cursor.error_from(start - 1, ErrorKind::NameEmpty))
    } else {
        Ok(name)
    }
}

/// Reads flags and the `:` or `)` that ends them, after the `(?` at `start`.
fn flags<'p>(cursor: &mut Cursor<'p>, start: usize) -> Result<Opening<'p>, Error> {
    let first = cursor.at;
    let mut flags = cursor.flags;
    let mut enable = true;
    loop {
        let (at, seen) = (cursor.at, cursor.text_from(first));
        let missing = |start| Err(Error::new(ErrorKind::FlagMissing, Span { start, end: at }));
        match cursor.bump() {
            None => return Err(cursor.error_from(start, ErrorKind::GroupUnclosed)),
            Some(':' | ')') if !enable && seen.ends_with('-') => return missing(at - 1),
            Some(')') if seen.is_empty() => return missing(start),
            Some(')') => return Ok(Opening::SetFlags(flags)),
            Some(':') => return Ok(Opening::Plain(flags)),
            Some(c) if seen.contains(c) => {
                return Err(cursor.error_from(at, ErrorKind::FlagDuplicate));
            }
            Some('-') => enable = false,
            Some(c) => match flags.named(c) {
                Some(flag) => *flag = enable,
                None => return Err(cursor.error_from(at, ErrorKind::FlagUnknown)),
            },
        }
    }
}
