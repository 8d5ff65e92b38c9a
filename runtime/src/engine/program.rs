//! A compiled pattern as a whole.

use super::search::Outcome;
use super::{Anchored, COMPACT, Candidates, Find, IsMatch, Shortcut, Unanchored};

/// All the tables of one pattern. Each part is behind its own reference, so that a program which
/// never uses it does not link it.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    /// The pattern as written.
    pub pattern: &'a str,
    /// Whether there is a match.
    pub any: &'a IsMatch<'a>,
    /// Whether the whole haystack matches.
    pub whole: &'a IsMatch<'a>,
    /// Where the match is.
    pub finder: &'a Find<'a>,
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
    /// A Thompson NFA in scratch space on the stack: up to one step a state for each character.
    Thompson,
    /// A Thompson NFA that runs a lookaround of unbounded length anew at each position. It is the
    /// only engine on which one search can take more than linear time.
    ThompsonRescan,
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

/// Everything that finds groups. Group `g` starts at slot `2 * g` and ends at the next.
#[derive(Clone, Copy, Debug)]
pub struct Groups<'a> {
    /// Finds where the match starts.
    pub finder: &'a Find<'a>,
    /// Finds the groups of a match at a given position; absent if there is only group 0.
    pub anchored: Option<Anchored<'a>>,
    /// The number of groups, with group 0.
    pub count: u16,
    /// How many groups take part in a match, if that never varies.
    pub static_count: Option<u16>,
    /// The named groups and their indices, in order of index.
    pub names: &'a [(&'a str, u16)],
}

impl Groups<'_> {
    /// The most groups in a pattern, with group 0.
    pub const MAX: usize = 257;

    /// Finds the leftmost match from `at` on, and writes its first slots: at least two, and no
    /// more than the pattern has. Without a match, their contents mean nothing.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        let Some(anchored) = &self.anchored else {
            let (Some(span), [start, end, ..]) = (self.finder.find(haystack, at), slots) else {
                return false;
            };
            (*start, *end) = span;
            return true;
        };
        let start = match (self.finder.sweep, self.finder.shortcut) {
            (Unanchored::Pinned, _) => (at == 0).then_some(0),
            // Without a probe, the NFA has no quick try that records groups.
            (_, Shortcut::Candidates(plan))
                if !COMPACT && !matches!(anchored, Anchored::Nfa(_, None)) =>
            {
                return self.by_candidates(plan, anchored, haystack, at, slots);
            }
            _ => self.finder.find(haystack, at).map(|(start, _)| start),
        };
        start.is_some_and(|start| anchored.fill(haystack, start, 0, slots))
    }

    /// Writes the slots from `first` on of the match that is known to start at `start`.
    pub fn refill(&self, haystack: &[u8], start: usize, first: usize, slots: &mut [usize]) -> bool {
        self.anchored.is_some_and(|anchored| anchored.fill(haystack, start, first, slots))
    }

    /// Records groups while it tries each candidate, so that a match is read once.
    fn by_candidates(
        &self,
        plan: &Candidates,
        anchored: &Anchored,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
    ) -> bool {
        match plan.search(haystack, at, |start| anchored.attempt_groups(haystack, start, 0, slots))
        {
            Outcome::Found(..) => true,
            Outcome::Absent => false,
            Outcome::Defeated(at, _) => (self.finder.recover(haystack, at))
                .is_some_and(|(start, _)| self.refill(haystack, start, 0, slots)),
        }
    }
}
