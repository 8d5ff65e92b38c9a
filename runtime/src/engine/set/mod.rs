//! Searches with many patterns, its *members*.
//!
//! One automaton for all would multiply their states, so a set is split in three. Members that
//! require a literal run only where one scan has found it. Others share DFAs. The rest run alone,
//! on the tables that they would have outside a set.

mod bitset;
mod find;
mod grams;
mod labelled;
mod lexer;
mod literals;
mod prefix;
mod stream;
mod which;
mod words;

pub(crate) use bitset::PatternSet;
pub use find::{Alternation, Lookahead, SetFind};
pub use grams::Grams;
pub use labelled::Labelled;
pub use lexer::Lexer;
pub use literals::{Literals, Sifter, Trigger};
pub use prefix::Prefix;
pub use stream::SetRecognizer;
pub use which::{Shared, Which};
pub use words::Words;

use crate::engine::{Engine, Find, IsMatch};

/// All the tables of a set of patterns. Each method's are behind their own reference, so that a
/// program which never calls it does not link them.
#[derive(Clone, Copy, Debug)]
pub struct SetProgram<'a> {
    /// The patterns as written.
    pub patterns: &'a [&'a str],
    /// Whether any member matches, as one pattern, for haystacks shorter than the number.
    pub any: Option<(&'a IsMatch<'a>, u32)>,
    /// Which members match anywhere. It also answers where `any` does not.
    pub which: &'a Which<'a>,
    /// The longest match at a position.
    pub longest: &'a Prefix<'a>,
    /// The matches of the members' alternation.
    pub find: &'a SetFind<'a>,
    /// Which member matches first, in input that arrives in pieces.
    pub stream: SetRecognizer<'a>,
    /// The costliest engine behind each of the first four.
    pub engines: SetEngines,
}

/// The costliest engine that each kind of search may use.
#[derive(Clone, Copy, Debug)]
pub struct SetEngines {
    /// For [`SetProgram::is_match`].
    pub any: Engine,
    /// For [`SetProgram::which`].
    pub which: Engine,
    /// For [`SetProgram::longest`].
    pub longest: Engine,
    /// For [`SetProgram::find`].
    pub find: Engine,
}

/// A member with tables of its own.
#[derive(Clone, Copy, Debug)]
pub struct Member<'a> {
    /// Its index in the set.
    pub pattern: u16,
    /// What `any` should take for each byte, in sixteenths of a cycle.
    pub cost: u16,
    /// Whether it matches.
    pub any: &'a IsMatch<'a>,
    /// Where it matches.
    pub finder: &'a Find<'a>,
}

/// The start, the index of the pattern, and the end. The least is the one that an alternation takes.
pub type Found = (usize, usize, usize);

/// Comes after every match.
const NOTHING: Found = (usize::MAX, usize::MAX, usize::MAX);

/// Whether `len` is below a length in a table, where `u32::MAX` stands for no bound.
#[inline(always)]
const fn is_below(len: usize, bound: u32) -> bool {
    bound == u32::MAX || (len as u64) < bound as u64
}

impl SetProgram<'_> {
    /// The most patterns in a set.
    pub const MAX_PATTERNS: usize = 4096;

    /// The set with no members.
    pub const EMPTY: SetProgram<'static> = SetProgram {
        patterns: &[],
        any: None,
        which: &Which { min_len: 0, whole: None, literals: None, shared: &[], alone: &[] },
        longest: &Prefix { lexer: None, tables: &[], alone: &[], words: None },
        find: &SetFind { literals: None, alternations: &[] },
        stream: SetRecognizer::Empty,
        engines: SetEngines {
            any: Engine::Dfa,
            which: Engine::Dfa,
            longest: Engine::Dfa,
            find: Engine::Dfa,
        },
    };

    /// Whether some member matches from `at` on, which is in range and splits no character of a text.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        match self.any {
            Some((any, below)) if is_below(haystack.len(), below) => is_match(any, haystack, at),
            _ => {
                let mut found = PatternSet::new();
                self.which.search(haystack, at, true, &mut found);
                !found.is_empty()
            }
        }
    }
}

/// Whether a pattern matches from `at` on, or from the end of the symbol that `at` splits for it.
#[inline(always)]
fn is_match(any: &IsMatch, haystack: &[u8], at: usize) -> bool {
    any.is_match(haystack, any.recognizer.alphabet().symbol_from(haystack, at))
}

impl Member<'_> {
    #[inline(never)]
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        is_match(self.any, haystack, at)
    }

    #[inline(never)]
    fn find(&self, haystack: &[u8], at: usize) -> Found {
        let at = self.any.recognizer.alphabet().symbol_from(haystack, at);
        let span = self.finder.find(haystack, at);
        span.map_or(NOTHING, |(start, end)| (start, self.pattern as usize, end))
    }

    #[inline(never)]
    fn find_prefix(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.finder.find_prefix(haystack, at)
    }
}
