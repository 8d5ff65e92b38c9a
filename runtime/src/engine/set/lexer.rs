//! A faster form of a DFA that finds one token.
//!
//! A lexer's time goes into waiting for the end of one token before it can start the next. Here
//! the position moves only by branches, never by a loaded value, so the CPU runs ahead on its
//! guesses. Nothing is recorded on the way: a cell says outright where a token ends. The rare token
//! that must be backed up to is left to the plain DFA.

use crate::engine::Alphabet;
use crate::engine::cells::{byte, pair, quad};

/// The steps of a lexer, as codes of two bytes. A code below [`Self::UNREAD`] is a state.
#[derive(Clone, Copy, Debug)]
pub struct Lexer<'a> {
    /// The classes of the symbols that `columns` leaves out.
    pub alphabet: &'a Alphabet<'a>,
    /// For each context, the code for each of the 256 first bytes. Context 0 is the haystack's start.
    pub firsts: &'a [u8],
    /// The context after each byte, out of range where more bytes decide. Empty if it is always 0.
    pub contexts: &'a [u8],
    /// For each byte that is a symbol, `class * states` in four bytes.
    pub columns: &'a [u8],
    /// The code at `class * states + state`.
    pub cells: &'a [u8],
    /// The number of states.
    pub states: u16,
    /// For the first states, which have a loop: 256 bytes that are 1 where it goes on.
    pub loops: &'a [u8],
}

impl Lexer<'_> {
    /// With a state, in `firsts` only: the byte starts a longer symbol, which that state must read.
    pub const UNREAD: u16 = 0x4000;
    /// With a state that has an entry in `loops`.
    pub const LOOP: u16 = 0x8000;
    /// With a pattern: its match ends before this symbol, and is the last.
    pub const ENDED: u16 = 0xC000;
    /// With a pattern: its match ends after this symbol, and is the last.
    pub const ENDS: u16 = 0xD000;
    /// No match ends here or later.
    pub const STUCK: u16 = 0xFFFF;

    const STATE: u16 = Self::UNREAD - 1;
    const PATTERN: u16 = 0x0FFF;

    /// The pattern and the end of the token at `start`, if this form can tell whether there is one.
    #[inline(always)]
    pub(super) fn token(&self, haystack: &[u8], start: usize) -> Option<Option<(usize, usize)>> {
        let token = |code: u16, end| Some(Some(((code & Self::PATTERN) as usize, end)));
        let context = match haystack.get(start.wrapping_sub(1)) {
            Some(&last) if !self.contexts.is_empty() => byte(self.contexts, last as usize),
            _ => 0,
        };
        let firsts = self.firsts.as_chunks::<512>().0.get(context)?;
        let (mut code, mut at) = (pair(firsts, *haystack.get(start)? as usize) as u16, start + 1);
        if code & !Self::PATTERN == Self::ENDS {
            return token(code, at);
        } else if code & !Self::STATE == Self::LOOP {
            at = self.pass_loop(code, haystack, at);
        } else if code >= Self::UNREAD {
            match code {
                ..Self::LOOP => at = start,
                Self::STUCK => return Some(None),
                _ => return token(code, start),
            }
        }
        code &= Self::STATE;
        loop {
            let next;
            match self.columns.as_chunks::<4>().0.get(*haystack.get(at)? as usize) {
                Some(column) => (code, next) = (self.cell(quad(column, 0), code), at + 1),
                None => (code, at, next) = self.pass_wide(code, haystack, at),
            }
            if code < Self::LOOP {
                at = next;
            } else if code < Self::ENDED {
                (code, at) = (code & Self::STATE, self.pass_loop(code, haystack, next));
            } else if code < Self::ENDS {
                return token(code, at);
            } else if code != Self::STUCK {
                return token(code, next);
            } else {
                return None;
            }
        }
    }

    #[inline(always)]
    fn cell(&self, column: usize, state: u16) -> u16 {
        let cell = self.cells.as_chunks::<2>().0.get(column + state as usize);
        cell.map_or(Self::STUCK, |&cell| u16::from_le_bytes(cell))
    }

    /// Passes bytes on which a state steps to itself. No load waits for another step here.
    #[inline(always)]
    fn pass_loop(&self, code: u16, haystack: &[u8], mut at: usize) -> usize {
        let Some(members) = self.loops.as_chunks::<256>().0.get((code & Self::STATE) as usize)
        else {
            return at;
        };
        while let Some(bytes) = haystack.get(at..).and_then(<[u8]>::first_chunk::<8>) {
            for (offset, &byte) in bytes.iter().enumerate() {
                if members[byte as usize] == 0 {
                    return at + offset;
                }
            }
            at += 8;
        }
        at
    }

    /// Steps on symbols outside ASCII until the state changes. Returns the last step's code, and
    /// the positions before and after it.
    #[inline(always)]
    fn pass_wide(&self, state: u16, haystack: &[u8], mut at: usize) -> (u16, usize, usize) {
        let reader = self.alphabet.reader();
        loop {
            let (class, next) = reader.read_wide(haystack, at);
            let code = self.cell(class * self.states as usize, state);
            if code & !Self::LOOP != state || byte(haystack, next) < 0x80 {
                return (code, at, next);
            }
            at = next;
        }
    }
}
