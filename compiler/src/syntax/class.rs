//! Classes in brackets.
//!
//! When case is ignored, each member is folded before any negation or set operation. Those keep a
//! set closed under folding, so no result needs folding again.

use super::cursor::Cursor;
use super::escape::{Escape, escape};
use super::posix::Posix;
use super::sets::{self, Literal, Operation, Sets};
use crate::collections::CharSet;
use crate::error::{Error, ErrorKind};
use crate::limits::NESTING;
use crate::tree::Span;

/// Reads on from the `[` at `start`, which `depth` groups enclose.
///
/// Returns the set, and how deeply its brackets nest.
pub(super) fn class(
    cursor: &mut Cursor,
    sets: &mut Sets,
    start: usize,
    depth: usize,
) -> Result<(CharSet, usize), Error> {
    cursor.in_class = true;
    let mut reader =
        ClassReader { cursor, sets, outermost: start, deepest: depth, last_complement: None };
    let set = reader.bracket(start, depth + 1)?;
    reader.cursor.in_class = false;
    Ok((set, reader.deepest - depth))
}

struct ClassReader<'a, 'p> {
    cursor: &'a mut Cursor<'p>,
    sets: &'a mut Sets,
    /// The offset of the first `[`.
    outermost: usize,
    /// The greatest depth so far, groups included.
    deepest: usize,
    /// The last offset of a POSIX property that is a complement, such as `\P{alnum}` or `\p{graph}`.
    /// Within one class, fancy-regex reads a `&&` before each of them but the first.
    last_complement: Option<usize>,
}

/// The members between two set operators.
#[derive(Default)]
struct Members {
    /// Literals and ranges, not yet folded.
    ranges: Vec<(u32, u32)>,
    /// Named and nested classes, already folded.
    classes: Vec<CharSet>,
}

enum Member {
    Point(u32),
    Class(CharSet),
}

impl ClassReader<'_, '_> {
    /// Reads up to the `]` that closes the `[` at `start`. The nesting limit bounds the recursion.
    fn bracket(&mut self, start: usize, depth: usize) -> Result<CharSet, Error> {
        let opening = Span { start, end: start + 1 };
        if depth > NESTING {
            return Err(Error::new(ErrorKind::NestingTooDeep, opening));
        }
        self.deepest = self.deepest.max(depth);

        let negated = self.cursor.eat_significant(|c| c == '^').is_some();
        let mut members = Members::default();
        let mut unclosed = Error::new(ErrorKind::ClassUnclosed, opening);
        // Leading hyphens, or else one leading `]`, are members and never begin a range.
        if self.cursor.eat_significant(|c| c == ']').is_some() {
            members.ranges.push((']' as u32, ']' as u32));
            // In `[[]`, the mistake is the unescaped `[` rather than an empty class.
            if start == self.outermost {
                let kind = match self.cursor.text_from(start) {
                    "[]" | "[^]" => ErrorKind::ClassEmpty,
                    _ => ErrorKind::ClassUnclosedByVerbose,
                };
                unclosed = self.cursor.error_from(start, kind);
            }
        } else {
            while self.cursor.eat_significant(|c| c == '-').is_some() {
                members.ranges.push(('-' as u32, '-' as u32));
            }
        }

        // The operators have one precedence and group from the left.
        let mut left: Option<(CharSet, Operation)> = None;
        loop {
            self.cursor.skip_ignored();
            let at = self.cursor.at;
            let implied = Posix::next(*self.cursor).is_some_and(|posix| posix.complement)
                && self.last_complement.replace(at).is_some_and(|last| last < at);
            let next = if implied { None } else { self.cursor.bump() };
            let operation: Option<Operation> = match next {
                None if implied => Some(CharSet::intersection),
                None => return Err(self.closer_in_comment(start).unwrap_or(unclosed)),
                Some(']') => None,
                Some('&') if self.cursor.eat('&') => Some(CharSet::intersection),
                Some('-') if self.cursor.eat('-') => Some(CharSet::difference),
                Some('~') if self.cursor.eat('~') => Some(CharSet::symmetric_difference),
                Some('[') => {
                    members.classes.push(match self.posix(at)? {
                        Some(set) => set,
                        None => self.bracket(at, depth + 1)?,
                    });
                    continue;
                }
                Some(c) => {
                    self.member_or_range(c, at, &mut members)?;
                    continue;
                }
            };
            let span = self.cursor.span_from(start);
            let mut set = self.union(std::mem::take(&mut members), span)?;
            if let Some((left, operation)) = left {
                set = self.sets.combine(&left, operation, &set, span)?;
            }
            match operation {
                Some(operation) => left = Some((set, operation)),
                None => return self.finish(set, negated, span),
            }
        }
    }

    /// The error for the unclosed class at `start`, if `(?x)` made a comment of a `]` in it.
    fn closer_in_comment(&self, start: usize) -> Option<Error> {
        if !self.cursor.flags.verbose || self.cursor.fancy {
            return None;
        }
        let (mut escaped, mut in_comment) = (false, false);
        let closer = self.cursor.text_from(start).find(|c| {
            in_comment = c != '\n' && (in_comment || c == '#' && !escaped);
            escaped = c == '\\' && !escaped;
            in_comment && c == ']'
        })?;
        Some(Error::new(ErrorKind::ClassUnclosedByVerbose, Span { start, end: start + closer + 1 }))
    }

    fn union(&mut self, members: Members, span: Span) -> Result<CharSet, Error> {
        let Members { ranges, mut classes } = members;
        if !ranges.is_empty() {
            let mut set = CharSet::from_ranges(ranges);
            if set.meets(0xD800, 0xDFFF) {
                set = set.intersection(&CharSet::scalars());
            }
            classes.push(self.sets.fold(set, self.cursor.flags, span)?);
        }
        self.sets.union(classes, span)
    }

    fn finish(&mut self, mut set: CharSet, negated: bool, span: Span) -> Result<CharSet, Error> {
        let flags = self.cursor.flags;
        if negated {
            set = self.sets.combine(&sets::universe(flags), CharSet::difference, &set, span)?;
        }
        self.sets.check_utf8(&set, flags, span)?;
        Ok(set)
    }

    /// Reads on from the `[` at `start` if it begins `[:name:]`. With an unknown name, it is an
    /// ordinary nested class.
    fn posix(&mut self, start: usize) -> Result<Option<CharSet>, Error> {
        let mut ahead = *self.cursor;
        if !ahead.eat(':') {
            return Ok(None);
        }
        let negated = ahead.eat('^');
        let name = ahead.eat_while(|c| c.is_ascii_lowercase());
        let Some(set) = sets::posix(name).filter(|_| ahead.eat_str(":]")) else {
            return Ok(None);
        };
        *self.cursor = ahead;
        let span = ahead.span_from(start);
        let set = self.sets.fold(set, ahead.flags, span)?;
        self.finish(set, negated, span).map(Some)
    }

    /// Reads on from the character `c` at `start`.
    fn member_or_range(&mut self, c: char, start: usize, into: &mut Members) -> Result<(), Error> {
        let opens_range = !is_written_out(*self.cursor, start);
        let first = self.member(c, start)?;
        let first_span = self.cursor.span_from(start);
        self.cursor.skip_ignored();
        let dash = self.cursor.at;
        let Some((last_start, c)) = opens_range.then(|| self.range_end()).flatten() else {
            match first {
                Member::Point(point) => into.ranges.push((point, point)),
                Member::Class(set) => into.classes.push(set),
            }
            return Ok(());
        };
        match (first, self.member(c, last_start)?) {
            (Member::Point(first), Member::Point(last)) if first <= last => {
                into.ranges.push((first, last));
                Ok(())
            }
            (Member::Point(_), Member::Point(_)) => {
                Err(self.cursor.error_from(start, ErrorKind::RangeBackwards { dash: dash - start }))
            }
            (Member::Class(_), _) => Err(Error::new(ErrorKind::RangeEndNotCharacter, first_span)),
            (_, Member::Class(_)) => {
                Err(self.cursor.error_from(last_start, ErrorKind::RangeEndNotCharacter))
            }
        }
    }

    /// If a `-` that makes a range comes next, reads it and the first character after it.
    fn range_end(&mut self) -> Option<(usize, char)> {
        let mut ahead = *self.cursor;
        if !ahead.eat('-') {
            return None;
        }
        // Under `(?x)`, `regex` decides by the first character of a comment that follows.
        let mut deciding = ahead;
        if deciding.flags.verbose && !deciding.fancy {
            deciding.eat_while(char::is_whitespace);
            deciding.eat('#');
            deciding.eat_while(char::is_whitespace);
        }
        if matches!(deciding.peek(), Some(']' | '-')) {
            return None;
        }
        ahead.skip_ignored();
        let end = (ahead.at, ahead.bump()?);
        *self.cursor = ahead;
        Some(end)
    }

    /// Reads on from the character `c` at `start`, to the end of one literal or escape.
    fn member(&mut self, c: char, start: usize) -> Result<Member, Error> {
        let meaning = match c {
            '\\' => escape(self.cursor, start)?,
            _ => Escape::Literal(Literal::Char(c)),
        };
        let (flags, span) = (self.cursor.flags, self.cursor.span_from(start));
        match meaning {
            Escape::Literal(Literal::Char(c)) if flags.unicode || c.is_ascii() => {
                Ok(Member::Point(c as u32))
            }
            Escape::Literal(Literal::Char(_)) => Err(Error::new(ErrorKind::NeedsUnicode, span)),
            Escape::Literal(Literal::Byte(byte)) => {
                self.sets.check_utf8(&CharSet::single(byte.into()), flags, span)?;
                Ok(Member::Point(byte.into()))
            }
            Escape::Set(set) => {
                self.sets.check_utf8(&set, flags, span)?;
                Ok(Member::Class(set))
            }
            _ => Err(Error::new(ErrorKind::EscapeInClass, span)),
        }
    }
}

/// Whether the member at `start` is one that fancy-regex writes out as a nested class, after which a
/// `-` is a member.
fn is_written_out(mut cursor: Cursor, start: usize) -> bool {
    cursor.at = start;
    cursor.fancy
        && (cursor.eat_str(r"\h") || cursor.eat_str(r"\H") || Posix::next(cursor).is_some())
}
