//! The flags of `(?imsxUuR)`.

use crate::tree::{Assertion, Boundary, Fold};

/// The flags in force at a place in the pattern.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Flags {
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_all: bool,
    pub verbose: bool,
    pub swap_greed: bool,
    pub unicode: bool,
    pub crlf: bool,
}

impl Flags {
    /// The flags at the start of a pattern.
    pub fn initial() -> Self {
        Self { unicode: true, ..Self::default() }
    }

    /// The flag that `letter` names.
    pub fn named(&mut self, letter: char) -> Option<&mut bool> {
        Some(match letter {
            'i' => &mut self.ignore_case,
            'm' => &mut self.multi_line,
            's' => &mut self.dot_all,
            'x' => &mut self.verbose,
            'U' => &mut self.swap_greed,
            'u' => &mut self.unicode,
            'R' => &mut self.crlf,
            _ => return None,
        })
    }

    /// How letters compare.
    pub fn fold(self) -> Fold {
        match (self.ignore_case, self.unicode) {
            (false, _) => Fold::Exact,
            (true, false) => Fold::Ascii,
            (true, true) => Fold::Unicode,
        }
    }

    /// What `^` means.
    pub fn caret(self) -> Assertion {
        match (self.multi_line, self.crlf) {
            (false, _) => Assertion::TextStart,
            (true, false) => Assertion::LineStart,
            (true, true) => Assertion::CrlfStart,
        }
    }

    /// What `$` means.
    pub fn dollar(self) -> Assertion {
        match (self.multi_line, self.crlf) {
            (false, _) => Assertion::TextEnd,
            (true, false) => Assertion::LineEnd,
            (true, true) => Assertion::CrlfEnd,
        }
    }

    /// What a word boundary means.
    pub fn word(self, boundary: Boundary) -> Assertion {
        if self.unicode { Assertion::UnicodeWord(boundary) } else { Assertion::AsciiWord(boundary) }
    }
}
