//! A place in the pattern, with the flags in force there.

use super::flags::Flags;
use crate::error::{Error, ErrorKind};
use crate::tree::{Doubt, Span, Warning};

/// Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'p> {
    pattern: &'p str,
    /// A byte offset, always on a character boundary.
    pub at: usize,
    pub flags: Flags,
    /// Whether to read as fancy-regex does.
    pub fancy: bool,
    /// Whether this is between the members of a class.
    pub in_class: bool,
    /// Whether any syntax so far is beyond `regex`, so that the pattern may come from fancy-regex.
    pub beyond_regex: bool,
    /// The first of the gravest places that fancy-regex reads differently.
    doubt: Option<Warning>,
}

impl<'p> Cursor<'p> {
    pub fn new(pattern: &'p str, fancy: bool) -> Self {
        let flags = Flags::initial();
        Self { pattern, at: 0, flags, fancy, in_class: false, beyond_regex: false, doubt: None }
    }

    /// The text not yet read.
    pub fn rest(&self) -> &'p str {
        &self.pattern[self.at..]
    }

    /// The text read since `start`.
    pub fn text_from(&self, start: usize) -> &'p str {
        &self.pattern[start..self.at]
    }

    pub fn peek(&self) -> Option<char> {
        // Indexing bytes is many times cheaper than `chars` in an unoptimized build.
        match self.pattern.as_bytes().get(self.at) {
            Some(&ascii @ ..0x80) => Some(ascii as char),
            _ => self.rest().chars().next(),
        }
    }

    /// Reads one character.
    pub fn bump(&mut self) -> Option<char> {
        let next = self.peek();
        if let Some(c) = next {
            self.at += c.len_utf8();
        }
        next
    }

    /// Reads `expected` if it comes next.
    pub fn eat(&mut self, expected: char) -> bool {
        matches!(self.peek(), Some(c) if c == expected) && self.bump().is_some()
    }

    /// Reads `expected` if it comes next.
    pub fn eat_str(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        if found {
            self.at += expected.len();
        }
        found
    }

    /// Reads characters for as long as they are `wanted`.
    pub fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'p str {
        let start = self.at;
        while let Some(c) = self.peek()
            && wanted(c)
        {
            self.at += c.len_utf8();
        }
        self.text_from(start)
    }

    /// Skips `(?#..)`, and under `(?x)`, white space and `#` comments.
    pub fn skip_ignored(&mut self) {
        let verbose = self.flags.verbose && !(self.fancy && self.in_class);
        loop {
            let start = self.at;
            match self.peek() {
                Some('(') if !self.in_class && self.eat_comment_group() => {}
                _ if !verbose => return,
                Some('#') => _ = self.eat_while(|c| c != '\n'),
                Some(' ' | '\t' | '\n' | '\r') => self.at += 1,
                Some(c) if c.is_whitespace() && !self.fancy => {
                    self.at += c.len_utf8();
                    self.doubt(start, Doubt::RareSpace);
                }
                _ => return,
            }
            if self.in_class {
                self.doubt(start, Doubt::IgnoredInClass);
            }
        }
    }

    /// Reads a whole `(?#..)` if one comes next. A backslash escapes a `)` in it.
    fn eat_comment_group(&mut self) -> bool {
        let mut ahead = *self;
        if ahead.eat_str("(?#") {
            while let Some(c) = ahead.bump() {
                if c == ')' {
                    *self = Self { beyond_regex: true, ..ahead };
                    return true;
                } else if c == '\\' {
                    ahead.bump();
                }
            }
        }
        false
    }

    /// Reads the next character that `(?x)` does not ignore, if it is `wanted`.
    pub fn eat_significant(&mut self, wanted: fn(char) -> bool) -> Option<char> {
        let mut ahead = *self;
        ahead.skip_ignored();
        let c = ahead.bump()?;
        if !wanted(c) {
            return None;
        }
        *self = ahead;
        Some(c)
    }

    /// Notes that fancy-regex would give what was read since `start` another meaning.
    pub fn doubt(&mut self, start: usize, doubt: Doubt) {
        if self.doubt.is_none_or(|first| doubt.is_grave() && !first.doubt.is_grave()) {
            self.doubt = Some(Warning { doubt, span: self.span_from(start) });
        }
    }

    /// What to warn of, once the whole pattern is read.
    pub fn warning(&self) -> Option<Warning> {
        self.doubt.filter(|warning| self.beyond_regex || warning.doubt.is_grave())
    }

    /// The span of what was read since `start`.
    pub fn span_from(&self, start: usize) -> Span {
        Span { start, end: self.at }
    }

    /// An error on what was read since `start`.
    pub fn error_from(&self, start: usize, kind: ErrorKind) -> Error {
        Error::new(kind, self.span_from(start))
    }

    /// An error on the next character, or on the end of the pattern.
    pub fn error_on_next(&self, kind: ErrorKind) -> Error {
        let end = self.at + self.peek().map_or(0, char::len_utf8);
        Error::new(kind, Span { start: self.at, end })
    }
}
