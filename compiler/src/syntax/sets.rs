//! The sets that literals, `.` and named classes stand for.
//!
//! With Unicode on, a set holds code points. Under `(?-u)` it holds bytes.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::flags::Flags;
use crate::collections::{CharSet, CharSets};
use crate::error::{Error, ErrorKind};
use crate::limits::CLASS_WORK;
use crate::tree::{Fold, Haystack, Kind, Span};
use crate::unicode;

/// One character or byte, written plainly or as an escape.
#[derive(Clone, Copy)]
pub(super) enum Literal {
    Char(char),
    /// `\xFF` under `(?-u)`.
    Byte(u8),
}

/// Every character, or every byte.
pub(super) fn universe(flags: Flags) -> CharSet {
    if flags.unicode { CharSet::scalars() } else { CharSet::range(0, 0xFF) }
}

/// `.`
pub(super) fn dot(flags: Flags) -> CharSet {
    static SETS: [[OnceLock<CharSet>; 3]; 2] = [const { [const { OnceLock::new() }; 3] }; 2];
    let excluded: &[(u32, u32)] = match (flags.dot_all, flags.crlf) {
        (true, _) => &[],
        (false, false) => &[(0x0A, 0x0A)],
        (false, true) => &[(0x0A, 0x0A), (0x0D, 0x0D)],
    };
    let build = || universe(flags).difference(&CharSet::from_ranges(excluded.to_vec()));
    SETS[flags.unicode as usize][excluded.len()].get_or_init(build).clone()
}

/// `\d`, `\s`, `\w` or a negation, by its letter. Case folding adds nothing to any of them.
pub(super) fn perl(letter: char, flags: Flags) -> CharSet {
    static SETS: [[OnceLock<CharSet>; 6]; 2] = [const { [const { OnceLock::new() }; 6] }; 2];
    let (slot, ascii_ranges, unicode_set): (_, _, fn() -> CharSet) = match letter {
        'd' | 'D' => (0, DIGIT, unicode::digit),
        's' | 'S' => (2, SPACE, unicode::space),
        _ => (4, WORD, unicode::word),
    };
    let negated = letter.is_ascii_uppercase();
    let build = || {
        let set = if flags.unicode { unicode_set() } else { from_pairs(ascii_ranges) };
        if negated { universe(flags).difference(&set) } else { set }
    };
    SETS[flags.unicode as usize][slot + negated as usize].get_or_init(build).clone()
}

// ASCII classes are written as the first and the last byte of each range, in turn.
const DIGIT: &str = "09";
const SPACE: &str = "\t\r  ";
const WORD: &str = "09AZ__az";

/// The class `[:name:]`.
pub(super) fn posix(name: &str) -> Option<CharSet> {
    Some(from_pairs(match name {
        "alnum" => "09AZaz",
        "alpha" => "AZaz",
        "ascii" => "\0\x7F",
        "blank" => "\t\t  ",
        "cntrl" => "\0\x1F\x7F\x7F",
        "digit" => DIGIT,
        "graph" => "!~",
        "lower" => "az",
        "print" => " ~",
        "punct" => "!/:@[`{~",
        "space" => SPACE,
        "upper" => "AZ",
        "word" => WORD,
        "xdigit" => "09AFaf",
        _ => return None,
    }))
}

fn from_pairs(ends: &str) -> CharSet {
    let ranges = ends.as_bytes().chunks_exact(2).map(|pair| (pair[0].into(), pair[1].into()));
    CharSet::from_ranges(ranges.collect())
}

/// Builds the sets of one pattern, and counts the work against its limit.
///
/// The count depends on the pattern alone, never on what the process has cached.
pub(super) struct Sets {
    haystack: Haystack,
    work: usize,
    folded_literals: HashMap<u32, CharSet>,
    /// The classes that have been folded, and the result for each.
    unfolded: CharSets,
    folded: Vec<CharSet>,
}

impl Sets {
    pub fn new(haystack: Haystack) -> Self {
        Self {
            haystack,
            work: 0,
            folded_literals: HashMap::new(),
            unfolded: CharSets::default(),
            folded: Vec::new(),
        }
    }

    /// The node for a literal outside brackets.
    pub fn literal(&mut self, literal: Literal, flags: Flags, span: Span) -> Result<Kind, Error> {
        static ASCII: [[OnceLock<CharSet>; 128]; 3] =
            [const { [const { OnceLock::new() }; 128] }; 3];
        let point = match literal {
            Literal::Byte(byte @ 0x80..) => {
                return self.node(CharSet::single(byte as u32), flags, span);
            }
            Literal::Byte(byte) => byte as u32,
            Literal::Char(c) => c as u32,
        };
        let fold = flags.fold();
        let build = || unicode::fold(&CharSet::single(point), fold);
        Ok(Kind::Chars(match fold {
            _ if point < 0x80 => ASCII[fold as usize][point as usize].get_or_init(build).clone(),
            Fold::Unicode => self.folded_literals.entry(point).or_insert_with(build).clone(),
            // Even under `(?-u)` this is a whole character, which matches its UTF-8.
            Fold::Exact | Fold::Ascii => CharSet::single(point),
        }))
    }

    /// The node for a class.
    pub fn node(&self, set: CharSet, flags: Flags, span: Span) -> Result<Kind, Error> {
        self.check_utf8(&set, flags, span)?;
        Ok(if flags.unicode || set.is_ascii() { Kind::Chars(set) } else { Kind::Bytes(set) })
    }

    /// Refuses a set of bytes that could split a character of a text.
    pub fn check_utf8(&self, set: &CharSet, flags: Flags, span: Span) -> Result<(), Error> {
        if !flags.unicode && self.haystack == Haystack::Text && !set.is_ascii() {
            return Err(Error::new(ErrorKind::InvalidUtf8, span));
        }
        Ok(())
    }

    /// The set with the other cases of its members, if case is ignored.
    pub fn fold(&mut self, set: CharSet, flags: Flags, span: Span) -> Result<CharSet, Error> {
        let fold = flags.fold();
        if fold != Fold::Unicode || set.is_ascii() {
            return Ok(unicode::fold(&set, fold));
        }
        let number = self.unfolded.intern(&set) as usize;
        if number >= self.folded.len() {
            self.charge(unicode::fold_work(&set), span)?;
            self.folded.push(unicode::fold(&set, fold));
        }
        Ok(self.folded[number].clone())
    }

    /// Applies a set operation.
    pub fn combine(
        &mut self,
        left: &CharSet,
        operation: Operation,
        right: &CharSet,
        span: Span,
    ) -> Result<CharSet, Error> {
        self.charge((left.bounds().len() + right.bounds().len()) / 2, span)?;
        Ok(operation(left, right))
    }

    /// The union of many sets, merged in pairs so that each range is copied log n times.
    pub fn union(&mut self, mut sets: Vec<CharSet>, span: Span) -> Result<CharSet, Error> {
        while sets.len() > 1 {
            let mut merged = Vec::with_capacity(sets.len().div_ceil(2));
            while let Some(left) = sets.pop() {
                merged.push(match sets.pop() {
                    Some(right) => self.combine(&left, CharSet::union, &right, span)?,
                    None => left,
                });
            }
            sets = merged;
        }
        Ok(sets.pop().unwrap_or_default())
    }

    fn charge(&mut self, work: usize, span: Span) -> Result<(), Error> {
        self.work += work;
        if self.work > CLASS_WORK {
            return Err(Error::new(ErrorKind::ClassesTooLarge, span));
        }
        Ok(())
    }
}

/// A method of [`CharSet`] that makes one set of two.
pub(super) type Operation = fn(&CharSet, &CharSet) -> CharSet;
