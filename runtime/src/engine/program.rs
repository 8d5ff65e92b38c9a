//! A compiled pattern as a whole.

use super::{Find, FullMatch, Groups, IsMatch};

/// All the tables of one pattern. Each part is behind its own reference, so that a program which
/// never uses it does not link it.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    /// The pattern as written.
    pub pattern: &'a str,
    /// Whether there is a match.
    pub any: &'a IsMatch<'a>,
    /// Whether the whole haystack matches.
    pub whole: &'a FullMatch<'a>,
    /// Where the match is.
    pub find: &'a Find<'a>,
    /// Where its groups are.
    pub groups: &'a Groups<'a>,
    /// What the compiler knows of it.
    pub facts: Facts,
}

/// The machine that runs a search. They give the same answers, and are ordered by cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A minimal DFA, tagged where it must record positions: one table lookup a character.
    Dfa,
    /// A bit-parallel Glushkov automaton: a few word operations a character.
    Glushkov,
    /// A Thompson NFA in scratch space on the stack: up to one step a state for each character. Except
    /// on firmware, it only gets the text that quicker means give up on.
    Thompson,
    /// A Thompson NFA that reads ahead anew at each position, so that one search can take more than
    /// linear time: for a lookaround of unbounded length, or if its threads outgrow `scratch_limit`.
    ThompsonRescan,
    /// A backtracker that remembers its failures on the heap, in polynomial time. Only the option
    /// `backtrack` allows it.
    Backtrack,
}

/// Figures about a compiled pattern.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// The engine that decides whether there is a match.
    pub engine: Engine,
    /// The costliest engine that finds a span.
    pub find_engine: Engine,
    /// The costliest engine that finds groups.
    pub captures_engine: Engine,
    /// The states of the deciding automaton.
    pub states: u32,
    /// The bytes of all tables.
    pub table_bytes: u32,
    /// The most bytes of scratch space that a search takes on a 64-bit target.
    pub scratch_bytes: u32,
    /// No match has fewer bytes.
    pub min_len: u32,
    /// No match has more bytes.
    pub max_len: Option<u32>,
}
