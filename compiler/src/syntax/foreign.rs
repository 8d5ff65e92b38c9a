//! Recognizes the syntax of other engines, so that an error can name it.

use super::cursor::Cursor;
use crate::error::Foreign;

/// What may follow a `(` elsewhere. `(?R)` is missing because it sets a flag here.
const GROUPS: [(&str, Foreign); 10] = [
    ("?(", Foreign::Conditional),
    ("?~", Foreign::Absent),
    ("?|", Foreign::BranchReset),
    ("?'", Foreign::QuotedName),
    ("?P'", Foreign::QuotedName),
    ("?P>", Foreign::Recursion),
    ("?&", Foreign::Recursion),
    ("?C", Foreign::Callout),
    ("?{", Foreign::Callout),
    ("??{", Foreign::Callout),
];

/// Reads the opening of a foreign group, if one follows the `(` just read.
pub(super) fn group(cursor: &mut Cursor) -> Option<Foreign> {
    if let Some(&(_, construct)) = GROUPS.iter().find(|(prefix, _)| cursor.eat_str(prefix)) {
        return Some(construct);
    }
    match cursor.rest().as_bytes() {
        [b'?', b'0'..=b'9', ..] | [b'?', b'+' | b'-', b'0'..=b'9', ..] => {
            cursor.eat_while(|c| matches!(c, '?' | '+' | '-' | '0'..='9'));
            Some(Foreign::Recursion)
        }
        [b'*', b'A'..=b'Z', ..] => {
            cursor.eat_while(|c| matches!(c, '*' | '_' | 'A'..='Z'));
            Some(Foreign::Verb)
        }
        _ => None,
    }
}

/// The meaning elsewhere of a backslash and `letter`, which `cursor` has just read.
pub(super) fn escape(letter: char, cursor: &Cursor) -> Option<Foreign> {
    Some(match (letter, cursor.peek()) {
        ('g', Some('<' | '\'')) => Foreign::Recursion,
        ('g', Some('0'..='9')) if cursor.fancy => Foreign::Recursion,
        ('g', Some('{' | '-' | '0'..='9')) | ('k', Some('{' | '\'')) => Foreign::Backreference,
        ('o', Some('{')) => Foreign::Octal,
        ('N', Some('{')) => Foreign::NamedCharacter,
        ('Z', _) => Foreign::EndBeforeNewline,
        ('G', _) => Foreign::PreviousMatchEnd,
        ('h' | 'H', _) => Foreign::HorizontalSpace,
        ('V', _) => Foreign::NotVerticalSpace,
        ('Q' | 'E', _) => Foreign::Quoting,
        ('c', _) => Foreign::ControlCharacter,
        ('C', _) => Foreign::SingleByte,
        _ => return None,
    })
}
