//! What follows a `(`: a name, flags, a lookaround, an atomic group or a reference.

use super::cursor::Cursor;
use super::foreign;
use super::names::{Name, name, target};
use super::references::Target;
use crate::error::{Error, ErrorKind};
use crate::tree::{Look, Span};

/// The meaning of a `(`.
pub(super) enum Opening<'p> {
    /// `(`, `(?<name>` or `(?P<name>`.
    Capture(Option<Name<'p>>),
    /// `(?=`, `(?!`, `(?<=` or `(?<!`.
    Look(Look),
    /// `(?>`.
    Atomic,
    /// A whole `(?P=name)`.
    Backreference(Target<'p>),
    /// `(?flags:`. The cursor has the flags for its body.
    Plain,
    /// `(?flags)`, which opens nothing. The cursor has the flags for the rest of the enclosing group.
    SetFlags,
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
    let opening = if negated || cursor.eat('=') {
        Opening::Look(Look { behind, negated })
    } else if behind || cursor.eat_str("P<") {
        return Ok(Opening::Capture(Some(name(cursor, '>')?)));
    } else if cursor.fancy && cursor.eat('\'') {
        Opening::Capture(Some(name(cursor, '\'')?))
    } else if cursor.eat('>') {
        Opening::Atomic
    } else if cursor.eat_str("P=") {
        Opening::Backreference(target(cursor, ')')?)
    } else if cursor.eat('#') {
        // A comment with an end would have been skipped.
        return Err(cursor.error_from(start, ErrorKind::GroupUnclosed));
    } else {
        return flags(cursor, start);
    };
    cursor.beyond_regex = true;
    Ok(opening)
}

/// Reads flags and the `:` or `)` that ends them, after the `(?` at `start`.
fn flags<'p>(cursor: &mut Cursor<'p>, start: usize) -> Result<Opening<'p>, Error> {
    let first = cursor.at;
    let mut enable = true;
    // fancy-regex allows white space among the flags, a flag twice, and a `-` at the end.
    let strict = !cursor.fancy;
    loop {
        if !strict {
            cursor.skip_ignored();
        }
        let (at, seen) = (cursor.at, cursor.text_from(first));
        let missing = |start| Err(Error::new(ErrorKind::FlagMissing, Span { start, end: at }));
        match cursor.bump() {
            None => return Err(cursor.error_from(start, ErrorKind::GroupUnclosed)),
            Some(':' | ')') if strict && seen.ends_with('-') => return missing(at - 1),
            Some(')') if seen.is_empty() => return missing(start),
            Some(')') => return Ok(Opening::SetFlags),
            Some(':') => return Ok(Opening::Plain),
            Some(c) if seen.contains(c) && (strict || c == '-' && !enable) => {
                return Err(cursor.error_from(at, ErrorKind::FlagDuplicate));
            }
            Some('-') => enable = false,
            Some(c) => match cursor.flags.named(c) {
                Some(flag) => *flag = enable,
                None => return Err(cursor.error_from(at, ErrorKind::FlagUnknown)),
            },
        }
    }
}
