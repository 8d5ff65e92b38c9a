//! The escapes, names and properties that only the option `fancy` has.

use super::class::class;
use super::cursor::Cursor;
use super::escape::Escape;
use super::flags::Flags;
use super::group::Name;
use super::references::Target;
use super::sets::{self, Literal, Sets};
use crate::collections::CharSet;
use crate::error::{Error, ErrorKind};
use crate::tree::Haystack;

/// Reads on from the backslash at `start` and its `letter`, if fancy-regex has a meaning of its own
/// for them.
pub(super) fn escape<'p>(
    cursor: &mut Cursor<'p>,
    start: usize,
    letter: char,
    in_class: bool,
) -> Result<Option<Escape<'p>>, Error> {
    let character = |c| Escape::Literal(Literal::Char(c));
    let hexadecimal = || sets::posix("xdigit").unwrap_or_default();
    Ok(Some(match letter {
        'h' => Escape::Set(hexadecimal()),
        'H' => Escape::Set(sets::universe(cursor.flags).difference(&hexadecimal())),
        'b' if in_class => character('\x08'),
        'A' | 'B' | 'G' | 'K' | 'R' | 'k' | 'z' | '<' | '>' if in_class => character(letter),
        'Z' => Escape::EndBeforeNewlines,
        'O' if !in_class => Escape::Set(sets::universe(cursor.flags)),
        'k' if cursor.eat('<') => Escape::Backreference(target(cursor, '>')?),
        'k' if cursor.eat('\'') => Escape::Backreference(target(cursor, '\'')?),
        '1'..='9' => {
            cursor.eat_while(|c| c.is_ascii_digit());
            Escape::Backreference(Target::Index(cursor.text_from(start + 1).parse().unwrap_or(0)))
        }
        _ if letter.is_ascii() => return Ok(None),
        // Outside a class, an escaped letter keeps its case under `(?i)`.
        _ if cursor.flags.unicode && !in_class => Escape::Set(CharSet::single(letter.into())),
        _ => character(letter),
    }))
}

/// Reads a name, which may be any text, and the `close` after it.
pub(super) fn name<'p>(cursor: &mut Cursor<'p>, close: char) -> Result<Name<'p>, Error> {
    let start = cursor.at;
    let name = Name { text: cursor.eat_while(|c| c != close), span: cursor.span_from(start) };
    if !cursor.eat(close) {
        Err(cursor.error_from(start - 1, ErrorKind::NameUnclosed { close }))
    } else if name.text.is_empty() {
        Err(cursor.error_from(start - 1, ErrorKind::NameEmpty))
    } else {
        Ok(name)
    }
}

/// Reads the name, number or signed distance of a group, and the `close` after it.
pub(super) fn target<'p>(cursor: &mut Cursor<'p>, close: char) -> Result<Target<'p>, Error> {
    let text = name(cursor, close)?.text;
    Ok(match text.parse::<isize>() {
        Ok(distance) if text.starts_with(['+', '-']) => Target::Relative(distance),
        Ok(index) => Target::Index(index as usize),
        Err(_) => Target::Name(text),
    })
}

/// Splits off the `^` that negates a property's name.
pub(super) fn without_caret(name: &str, negated: bool) -> (&str, bool) {
    name.strip_prefix('^').map_or((name, negated), |name| (name, !negated))
}

/// The members of the class that a POSIX name in `\p{..}` stands for, and whether it is negated.
fn posix_members(name: &str, negated: bool) -> Option<(&'static str, bool)> {
    Some(match name.to_lowercase().as_str() {
        "alnum" => (r"\p{Alphabetic}\d", negated),
        "blank" => (r"\p{Zs}\t", negated),
        "graph" => (r"\s\pC", !negated),
        "print" => (r"\pC\t-\r", !negated),
        "word" if negated => (r"\W", false),
        "word" => (r"\w", false),
        "cs" if negated => (r"\p{Any}", false),
        "cs" => (r"\P{Any}", false),
        _ => return None,
    })
}

/// The set of `\p{alnum}` and its kin.
pub(super) fn posix_property(name: &str, negated: bool, flags: Flags) -> Option<CharSet> {
    let (members, negated) = posix_members(name, negated)?;
    let text = format!("{}{members}]", if negated { "^" } else { "" });
    let mut cursor = Cursor::new(&text, false);
    cursor.flags = flags;
    Some(class(&mut cursor, &mut Sets::new(Haystack::Text), 0, 0).ok()?.0)
}

/// Whether a POSIX property that is a complement comes next, such as `\P{alnum}` or `\p{graph}`.
/// Within one class, fancy-regex reads a `&&` before each of them but the first.
pub(super) fn complement_follows(mut ahead: Cursor) -> bool {
    let negated = ahead.eat_str(r"\P{");
    if !negated && !ahead.eat_str(r"\p{") {
        return false;
    }
    let (name, negated) = without_caret(ahead.eat_while(|c| c != '}'), negated);
    matches!(posix_members(name, negated), Some((_, true)))
}
