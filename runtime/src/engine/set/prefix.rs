//! Which member matches at one given position.

use super::labelled::Labelled;
use super::lexer::Lexer;
use super::literals::{Callee, Literals};
use super::member::Member;
use crate::engine::{COMPACT, Outcome};

/// The members, in parts that each give their best match at a position.
#[derive(Clone, Copy, Debug)]
pub struct SetPrefix<'a> {
    /// A faster form of the first table.
    pub lexer: Option<&'a Lexer<'a>>,
    /// Anchored DFAs, in which the last match is the best.
    pub tables: &'a [Labelled<'a>],
    /// The members that fit none.
    pub alone: &'a [Member<'a>],
    /// Where there are too many words for the tables: the literals that find those.
    pub words: Option<&'a Literals<'a>>,
}

/// The index of a pattern, and the end of its match.
type Token = Option<(usize, usize)>;

impl SetPrefix<'_> {
    /// The pattern and the end of the longest match at `at`; the earlier pattern wins a tie.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn longest(&self, haystack: &[u8], at: usize) -> Token {
        self.best(haystack, at, true)
    }

    /// The longest match at `at` if `by_length`, and otherwise that of the earliest pattern. The
    /// tables must have been built for the same choice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn best(&self, haystack: &[u8], at: usize, by_length: bool) -> Token {
        let first = match self.lexer.filter(|_| !COMPACT) {
            Some(lexer) => lexer.token(haystack, at),
            None => Outcome::GaveUp(at),
        };
        let first = match first {
            Outcome::Hit(token) => Some(token),
            Outcome::Miss => None,
            Outcome::GaveUp(_) => {
                self.tables.first().and_then(|table| table.last_match(haystack, at))
            }
        };
        if self.tables.len() <= 1 && self.alone.is_empty() && self.words.is_none() {
            return first;
        }
        self.better_than(first, haystack, at, by_length)
    }

    fn better_than(&self, mut best: Token, haystack: &[u8], at: usize, by_length: bool) -> Token {
        let rank = |(pattern, end): (usize, usize)| (if by_length { !end } else { 0 }, pattern);
        let mut offer = |token: Token| {
            if token.is_some_and(|token| best.is_none_or(|best| rank(token) < rank(best))) {
                best = token;
            }
        };
        for table in self.tables.iter().skip(1) {
            offer(table.last_match(haystack, at));
        }
        for member in self.alone {
            offer(member.find_prefix(haystack, at).map(|end| (member.pattern as usize, end)));
        }
        if let Some(literals) = self.words {
            let end = at.saturating_add(literals.reach as usize + 1);
            literals.scan(haystack, at, end, &mut |trigger, hit| {
                if let Callee::Word(word) = trigger.callee
                    && trigger.starts(at, hit).start == at
                {
                    let end = literals.words.match_at(word, haystack, at);
                    offer(end.map(|end| (trigger.pattern as usize, end)));
                }
                end
            });
        }
        best
    }
}
