//! A faster form of a DFA that finds one token.
//!
//! A lexer's time goes into waiting for the end of one token before it can start the next. Here
//! the position moves only by branches, never by a loaded value, so the CPU runs ahead on its
//! guesses. Nothing is recorded on the way: a cell says outright where a token ends. The rare token
//! that must be backed up to is left to the plain DFA.

use crate::engine::cells::{byte, pair, quad};
use crate::engine::{Alphabet, Outcome, steps};

/// The steps of a lexer, as codes of two bytes. A code below [`Self::UNREAD`] is a state.
#[derive(Clone, Copy, Debug)]
pub struct Lexer<'a> {
    /// The classes of the symbols that are longer than a byte.
    pub alphabet: &'a Alphabet<'a>,
    /// The class of each character of two bytes, by its code point. May be empty.
    pub two_bytes: &'a [u8],
    /// For each context, the code for each of the 256 first bytes. Context 0 is the haystack's start.
    pub firsts: &'a [u8],
    /// The context after each byte, out of range where more bytes decide. Empty if it is always 0.
    pub contexts: &'a [u8],
    /// For each byte, `class * states` in four bytes. One more class is for those that are no symbol.
    pub columns: &'a [u8],
    /// The code at `class * states + state`.
    pub cells: &'a [u8],
    /// The number of states.
    pub states: u16,
    /// For the first states, which have a loop: the code for each of the 256 bytes.
    pub loops: &'a [u8],
}

impl Lexer<'_> {
    /// With the same state: the byte starts a longer symbol, which is still to be read.
    pub const UNREAD: u16 = 0x4000;
    /// With a state that has an entry in `loops`.
    pub const LOOP: u16 = 0x8000;
    /// With a pattern: its match ends before this symbol, and is the last.
    pub const ENDED: u16 = 0xC000;
    /// With a pattern: its match ends after this symbol, and is the last.
    pub const ENDS: u16 = 0xD000;
    /// No match ends here or later.
    pub const STUCK: u16 = 0xFFFF;

    const STATE: usize = Self::UNREAD as usize - 1;
    const PATTERN: usize = 0x0FFF;

    /// The pattern and the end of the token at `start`. It gives up where the token is not the one
    /// in hand, or where the haystack ends within it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn token(&self, haystack: &[u8], start: usize) -> Outcome<(usize, usize)> {
        self.step_through(haystack, start).unwrap_or(Outcome::GaveUp(start))
    }

    /// `None` if it reads past the haystack or a table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_through(&self, haystack: &[u8], start: usize) -> Option<Outcome<(usize, usize)>> {
        let token = |code: usize, end| Some(Outcome::Hit((code & Self::PATTERN, end)));
        let context = match haystack.get(start.wrapping_sub(1)) {
            Some(&last) if !self.contexts.is_empty() => byte(self.contexts, last as usize),
            _ => 0,
        };
        let firsts = self.firsts.as_chunks::<512>().0.get(context)?;
        let columns = self.columns.first_chunk::<1024>()?;
        // `code` is for the step on the symbol whose last byte is at `at`.
        let (mut code, mut at) = (pair(firsts, *haystack.get(start)? as usize), start);
        if code >= Self::ENDS as usize {
            return if code == Self::STUCK as usize {
                Some(Outcome::Miss)
            } else {
                token(code, at + 1)
            };
        }
        loop {
            while code < Self::UNREAD as usize {
                steps::count(1);
                at += 1;
                code = self.cell(quad(columns, *haystack.get(at)? as usize), code)?;
            }
            if code.wrapping_sub(Self::LOOP as usize) <= Self::STATE {
                (code, at) = self.pass_loop(code, haystack, at + 1);
            }
            if code >= Self::ENDED as usize {
                if code < Self::ENDS as usize {
                    return token(code, at);
                }
                return if code == Self::STUCK as usize {
                    Some(Outcome::GaveUp(start))
                } else {
                    token(code, at + 1)
                };
            }
            if code & Self::UNREAD as usize != 0 {
                let next;
                (code, at, next) = self.pass_wide(code & Self::STATE, haystack, at)?;
                if code & !Self::PATTERN == Self::ENDED as usize {
                    return token(code, at);
                }
                at = next - 1;
            }
        }
    }

    #[inline(always)]
    fn cell(&self, column: usize, state: usize) -> Option<usize> {
        Some(u16::from_le_bytes(*self.cells.as_chunks().0.get(column + state)?) as usize)
    }

    /// Passes the bytes from `at` on that keep a state in its loop, and steps on the next. No load
    /// waits for another step here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_loop(&self, code: usize, haystack: &[u8], mut at: usize) -> (usize, usize) {
        if let Some(row) =
            self.loops.as_chunks::<512>().0.get(code.wrapping_sub(Self::LOOP as usize))
        {
            while let Some(bytes) = haystack.get(at..at + 8) {
                steps::count(8);
                for (offset, &byte) in bytes.iter().enumerate() {
                    let next = pair(row, byte as usize);
                    if next != code {
                        return (next, at + offset);
                    }
                }
                at += 8;
            }
        }
        (code & Self::STATE, at - 1)
    }

    /// Steps on the symbols from `at` on that are outside ASCII, until the token ends. Returns the
    /// last step's code, and the positions before and after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_wide(
        &self,
        mut state: usize,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<(usize, usize, usize)> {
        let states = self.states as usize;
        let (mut class, mut next) = self.read_wide(haystack, at);
        let mut code = self.cell(class * states, state)?;
        while code < Self::ENDED as usize {
            let looping = code;
            state = code & Self::STATE;
            // As in `pass_loop`, the state stays put, so that no step waits for the last.
            while code == looping {
                if byte(haystack, next) < 0x80 {
                    return Some((state, at, next));
                }
                at = next;
                (class, next) = self.read_wide(haystack, at);
                code = self.cell(class * states, state)?;
            }
        }
        Some((code, at, next))
    }

    /// As [`Alphabet::read`].
    #[inline(always)]
    fn read_wide(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        steps::count(1);
        if let Some(&[lead @ 0xC2..0xE0, last @ 0x80..0xC0]) = haystack.get(at..at + 2)
            && let Some(classes) = self.two_bytes.first_chunk::<0x800>()
        {
            return (classes[(lead as usize & 0x1F) << 6 | last as usize & 0x3F] as usize, at + 2);
        }
        self.alphabet.reader().read_wide(haystack, at)
    }
}
