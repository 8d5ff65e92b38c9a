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
mod member;
mod prefix;
mod stream;
mod upcoming;
mod which;
mod words;

pub(crate) use bitset::PatternSet;
pub use find::{Alternation, SetFind};
pub use grams::Grams;
pub use labelled::Labelled;
pub use lexer::Lexer;
pub use literals::{Callee, Literals, SetPrefilter, Trigger};
pub use member::{Found, Member};
pub use prefix::SetPrefix;
pub use stream::SetRecognizer;
pub use upcoming::Upcoming;
pub use which::{Shared, Team, Which};
pub use words::Words;

use crate::engine::{Engine, IsMatch};
use member::is_match;

/// All the tables of a set of patterns. Each method's are behind their own reference, so that a
/// program which never calls it does not link them.
#[derive(Clone, Copy, Debug)]
pub struct SetProgram<'a> {
    /// The patterns as written.
    pub patterns: &'a [&'a str],
    /// Whether any member matches, as one pattern, where that beats `which`.
    pub any: Option<&'a IsMatch<'a>>,
    /// Which members match anywhere. It also answers where `any` does not.
    pub which: &'a Which<'a>,
    /// The longest match at a position.
    pub longest: &'a SetPrefix<'a>,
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

impl SetProgram<'_> {
    /// The most patterns in a set.
    pub const MAX_PATTERNS: usize = bitset::MAX_PATTERNS;

    /// The set with no members.
    pub const EMPTY: SetProgram<'static> = SetProgram {
        patterns: &[],
        any: None,
        which: &Which {
            min_len: 0,
            literals: None,
            teams: &[],
            rest: Team { shared: &[], alone: &[] },
        },
        longest: &SetPrefix { lexer: None, tables: &[], alone: &[], words: None },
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
            Some(any) => is_match(any, haystack, at),
            None => {
                let mut found = PatternSet::new();
                self.which.search(haystack, at, true, &mut found);
                !found.is_empty()
            }
        }
    }
}
