//! Repeat operators: `*`, `+`, `?`, `{n,m}` and `<n,m>`.

use super::cursor::Cursor;
use crate::error::{Error, ErrorKind, Foreign};
use crate::limits::REPEAT_COUNT;
use crate::tree::Doubt;

/// A repeat without its body.
pub(super) struct Operator {
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
    pub possessive: bool,
}

/// Whether `n,m>` or `n,>` follows the `<` just read.
pub(super) fn angle_bounds_follow(mut ahead: Cursor) -> bool {
    let digit = |c: char| c.is_ascii_digit();
    if ahead.eat_while(digit).is_empty() || !ahead.eat(',') {
        return false;
    }
    ahead.eat_while(digit);
    ahead.eat('>')
}

/// Whether what follows the `{` just read is a count to fancy-regex. Anything else is text there.
pub(super) fn fancy_bounds_follow(mut ahead: Cursor) -> bool {
    let digits = |ahead: &mut Cursor| {
        ahead.skip_ignored();
        !ahead.eat_while(|c| c.is_ascii_digit()).is_empty()
    };
    let (min, comma) = (digits(&mut ahead), ahead.eat_significant(|c| c == ',').is_some());
    if comma {
        digits(&mut ahead);
    }
    (min || comma) && ahead.eat_significant(|c| c == '}').is_some()
}

/// Reads on from `first`, the first character of an operator, which is at `start`.
pub(super) fn operator(cursor: &mut Cursor, first: char, start: usize) -> Result<Operator, Error> {
    let spaced_count = first == '{' && !fancy_bounds_follow(*cursor);
    let (min, max) = match first {
        '{' => bounds(cursor, start, '}')?,
        '<' => bounds(cursor, start, '>')?,
        '?' => (0, Some(1)),
        '+' => (1, None),
        _ => (0, None),
    };
    if spaced_count {
        cursor.doubt(start, Doubt::SpaceInCount);
    } else if first == '<' {
        cursor.doubt(start, Doubt::AngleRepeat);
    }
    // Under `(?x)`, `a{2} ?` is lazy, but to `regex`, `a+ ?` is two repeats.
    let adjacent = matches!(cursor.peek(), Some('?' | '('));
    let may_be_lazy = adjacent || cursor.fancy || matches!(first, '{' | '<');
    let lazy = may_be_lazy && cursor.eat_significant(|c| c == '?').is_some();
    let possessive = cursor.fancy && cursor.eat_significant(|c| c == '+').is_some();
    Ok(Operator { min, max, greedy: lazy == cursor.flags.swap_greed, possessive })
}

fn bounds(cursor: &mut Cursor, start: usize, close: char) -> Result<(u32, Option<u32>), Error> {
    let malformed = |cursor: &mut Cursor| {
        cursor.bump();
        Err(cursor.error_from(start, ErrorKind::RepeatMalformed))
    };
    let min = count(cursor)?;
    let mut max = min;
    if cursor.eat(',') {
        cursor.skip_ignored();
        let unbounded = cursor.peek() == Some(close);
        max = count(cursor)?;
        if max.is_none() && !unbounded {
            return malformed(cursor);
        }
    }
    if (min.is_none() && max.is_none() && !cursor.fancy) || !cursor.eat(close) {
        return malformed(cursor);
    }
    match (min, max) {
        (None, max) if cursor.fancy => Ok((0, max)),
        (None, _) => Err(cursor.error_from(start, ErrorKind::Foreign(Foreign::OmittedMinimum))),
        (Some(min), Some(max)) if min > max => {
            Err(cursor.error_from(start, ErrorKind::RepeatBackwards { min, max }))
        }
        (Some(min), max) => Ok((min, max)),
    }
}

/// Reads a number. White space may surround it in any mode, and split it under `(?x)`.
fn count(cursor: &mut Cursor) -> Result<Option<u32>, Error> {
    skip_space(cursor);
    let start = cursor.at;
    let mut count: Option<u32> = None;
    while let Some(digit) = cursor.eat_significant(|c| c.is_ascii_digit()) {
        let tens = count.unwrap_or(0).saturating_mul(10);
        count = Some(tens.saturating_add(digit as u32 - '0' as u32));
    }
    if count.is_some_and(|count| count > REPEAT_COUNT) {
        return Err(cursor.error_from(start, ErrorKind::RepeatTooLarge));
    }
    skip_space(cursor);
    Ok(count)
}

fn skip_space(cursor: &mut Cursor) {
    while cursor.peek().is_some_and(char::is_whitespace) {
        cursor.bump();
    }
    cursor.skip_ignored();
}
