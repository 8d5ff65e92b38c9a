//! What follows a backslash.

use super::cursor::Cursor;
use super::flags::Flags;
use super::foreign;
use super::names::target;
use super::posix::{Posix, without_caret};
use super::references::Target;
use super::sets::{self, Literal};
use crate::collections::CharSet;
use crate::error::{Error, ErrorKind, Foreign};
use crate::tree::{Assertion, Boundary};
use crate::unicode::Property;

/// The meaning of an escape.
pub(super) enum Escape<'p> {
    Literal(Literal),
    /// A class, already folded if case is ignored.
    Set(CharSet),
    Assert(Assertion),
    Backreference(Target<'p>),
    Grapheme,
    /// `\K`.
    ResetStart,
    /// `\R`.
    LineBreak,
    /// `\Z`.
    EndBeforeNewlines,
}

/// Reads on from the backslash at `start`.
pub(super) fn escape<'p>(cursor: &mut Cursor<'p>, start: usize) -> Result<Escape<'p>, Error> {
    // Within an escape, what `(?x)` ignores does not depend on the brackets around it.
    let in_class = std::mem::take(&mut cursor.in_class);
    let meaning = read_escape(cursor, start, in_class);
    cursor.in_class = in_class;
    meaning
}

fn read_escape<'p>(
    cursor: &mut Cursor<'p>,
    start: usize,
    in_class: bool,
) -> Result<Escape<'p>, Error> {
    let flags = cursor.flags;
    let Some(letter) = cursor.bump() else {
        return Err(cursor.error_from(start, ErrorKind::EscapeUnfinished));
    };
    if cursor.fancy
        && let Some(meaning) = fancy_escape(cursor, start, letter, in_class)?
    {
        return Ok(meaning);
    }
    cursor.beyond_regex |= matches!(letter, 'e' | 'k' | 'K' | 'N' | 'R' | 'X' | '1'..='9');
    let character = |c| Escape::Literal(Literal::Char(c));
    Ok(match letter {
        'a' => character('\x07'),
        'e' => character('\x1B'),
        'f' => character('\x0C'),
        'n' => character('\n'),
        'r' => character('\r'),
        't' => character('\t'),
        'v' => character('\x0B'),
        'x' => Escape::Literal(hexadecimal(cursor, start, 2)?),
        'u' => Escape::Literal(hexadecimal(cursor, start, 4)?),
        'U' => Escape::Literal(hexadecimal(cursor, start, 8)?),
        'd' | 'D' | 's' | 'S' | 'w' | 'W' => Escape::Set(sets::perl(letter, flags)),
        'p' | 'P' => Escape::Set(property(cursor, start, letter == 'P')?),
        'A' => Escape::Assert(Assertion::TextStart),
        'z' => Escape::Assert(Assertion::TextEnd),
        'b' => Escape::Assert(flags.word(boundary(cursor, start)?)),
        'B' => Escape::Assert(flags.word(Boundary::Neither)),
        '<' => Escape::Assert(flags.word(Boundary::Start)),
        '>' => Escape::Assert(flags.word(Boundary::End)),
        'K' => Escape::ResetStart,
        'R' => Escape::LineBreak,
        'N' if in_class => return Err(cursor.error_from(start, ErrorKind::EscapeInClass)),
        'N' if !character_name_follows(*cursor) => {
            Escape::Set(sets::dot(Flags { dot_all: false, crlf: false, ..flags }))
        }
        'X' if flags.unicode => Escape::Grapheme,
        'X' => return Err(cursor.error_from(start, ErrorKind::NeedsUnicode)),
        'k' if cursor.eat('<') => Escape::Backreference(target(cursor, '>')?),
        '0'..='9' => Escape::Backreference(numbered_group(cursor, start, letter)?),
        _ if letter.is_ascii() && !letter.is_ascii_alphabetic() => character(letter),
        _ => {
            let construct = foreign::escape(letter, cursor);
            let kind = construct.map_or(ErrorKind::EscapeUnknown, ErrorKind::Foreign);
            return Err(cursor.error_from(start, kind));
        }
    })
}

/// Reads on from the backslash at `start` and its `letter`, if fancy-regex has a meaning of its own
/// for them.
fn fancy_escape<'p>(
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

/// Whether the braces of `\N{SNOWMAN}` follow, rather than those of a repeat.
fn character_name_follows(mut ahead: Cursor) -> bool {
    !ahead.fancy && ahead.eat('{') && ahead.peek().is_some_and(char::is_alphabetic)
}

/// Engines disagree on `\12`, so a second digit is refused rather than guessed at.
fn numbered_group<'p>(cursor: &mut Cursor, start: usize, digit: char) -> Result<Target<'p>, Error> {
    let construct = match (digit, cursor.eat_while(|c| c.is_ascii_digit())) {
        ('0', _) => Foreign::Octal,
        (_, "") => return Ok(Target::Index(digit as usize - '0' as usize)),
        _ => Foreign::LongBackreference,
    };
    Err(cursor.error_from(start, ErrorKind::Foreign(construct)))
}

/// Reads exactly `width` digits, or one or more in braces.
fn hexadecimal(cursor: &mut Cursor, start: usize, width: usize) -> Result<Literal, Error> {
    let braced = cursor.eat_significant(|c| c == '{').is_some();
    let (mut value, mut digits) = (0u32, 0);
    while braced || digits < width {
        cursor.skip_ignored();
        if braced && digits > 0 && cursor.eat('}') {
            break;
        }
        let Some(c) = cursor.peek() else {
            return Err(cursor.error_from(start, ErrorKind::EscapeUnfinished));
        };
        let Some(digit) = c.to_digit(16) else {
            return Err(cursor.error_on_next(ErrorKind::HexMalformed));
        };
        cursor.bump();
        value = value.saturating_mul(16).saturating_add(digit);
        digits += 1;
    }
    // Only the form `\xFF` can mean a byte; `\x{FF}` is always U+00FF.
    if !cursor.flags.unicode && !braced && width == 2 {
        return Ok(Literal::Byte(value as u8));
    }
    match char::from_u32(value) {
        Some(c) => Ok(Literal::Char(c)),
        None => Err(cursor.error_from(start, ErrorKind::HexNotScalar)),
    }
}

/// Reads the `L` of `\pL`, or the `{Letter}` of `\p{Letter}`.
fn property(cursor: &mut Cursor, start: usize, negated: bool) -> Result<CharSet, Error> {
    let braced = cursor.eat_significant(|c| c == '{').is_some();
    let name_start = cursor.at;
    let mut name = String::new();
    if braced {
        while let Some(c) = cursor.eat_significant(|c| c != '}') {
            name.push(c);
        }
    } else {
        name.extend(cursor.eat_significant(|_| true));
    }
    let name_span = cursor.span_from(name_start);
    let finished =
        if braced { cursor.eat_significant(|c| c == '}').is_some() } else { !name.is_empty() };
    if !finished {
        return Err(cursor.error_from(start, ErrorKind::EscapeUnfinished));
    }
    if !cursor.flags.unicode {
        return Err(cursor.error_from(start, ErrorKind::NeedsUnicode));
    }
    let (name, negated) =
        if cursor.fancy { without_caret(&name, negated) } else { (&*name, negated) };
    let set = match Posix::named(name, negated).filter(|_| cursor.fancy) {
        Some(posix) => Some(posix.set(cursor.flags)),
        None if cursor.fancy && name.eq_ignore_ascii_case("word") => {
            Some(sets::perl(if negated { 'W' } else { 'w' }, cursor.flags))
        }
        None => Property::new(name, negated).set(cursor.flags.ignore_case),
    };
    set.ok_or(Error::new(ErrorKind::PropertyUnknown, name_span))
}

/// Reads the `{start}` of `\b{start}`. Braces that do not begin with a name are a repeat.
fn boundary(cursor: &mut Cursor, start: usize) -> Result<Boundary, Error> {
    let mut ahead = *cursor;
    let mut name = String::new();
    if ahead.fancy {
        ahead.skip_ignored();
    }
    if ahead.eat('{') {
        while let Some(c) = ahead.eat_significant(|c| c == '-' || c.is_ascii_alphabetic()) {
            name.push(c);
        }
    }
    if name.is_empty() {
        return Ok(Boundary::Either);
    }
    *cursor = ahead;
    match (name.as_str(), cursor.eat_significant(|c| c == '}')) {
        ("start", Some(_)) => Ok(Boundary::Start),
        ("end", Some(_)) => Ok(Boundary::End),
        ("start-half", Some(_)) => Ok(Boundary::StartHalf),
        ("end-half", Some(_)) => Ok(Boundary::EndHalf),
        _ => Err(cursor.error_from(start, ErrorKind::BoundaryUnknown)),
    }
}
