//! Several patterns in one automaton.

use crate::engine::automata::nfa::Query;
use crate::engine::cells::{pair, quad};
use crate::engine::{DEAD, Dfa, Engine, Goal, IsMatch, Nfa};

/// All the tables of a set of patterns.
#[derive(Clone, Copy, Debug)]
pub struct SetProgram<'a> {
    /// The patterns as written.
    pub patterns: &'a [&'a str],
    /// Whether any pattern matches.
    pub any: &'a IsMatch<'a>,
    /// Which patterns match anywhere.
    pub which: SetTable<'a>,
    /// Where each pattern's preferred match at a position ends.
    pub prefix: SetTable<'a>,
    /// The costliest engine among those.
    pub engine: Engine,
}

/// An automaton that tells the patterns apart.
#[derive(Clone, Copy, Debug)]
pub enum SetTable<'a> {
    /// A DFA.
    Dfa(&'a Labelled<'a>),
    /// The NFA, and the first state of each pattern in four bytes.
    Nfa(&'a Nfa<'a>, &'a [u8]),
}

/// A DFA whose states list the patterns that match.
#[derive(Clone, Copy, Debug)]
pub struct Labelled<'a> {
    /// The states and steps.
    pub dfa: &'a Dfa<'a>,
    /// For each state, two places in `lists` of four bytes each: the patterns that matched before
    /// the last symbol, and those that match if the haystack ends.
    pub labels: &'a [u8],
    /// Lists of pattern indices in rising order, each after its length; two bytes a number.
    pub lists: &'a [u8],
}

impl SetProgram<'_> {
    /// The most patterns in a set.
    pub const MAX_PATTERNS: usize = 1024;

    /// Calls `report` with the index of each pattern that matches from `at` on, perhaps repeatedly.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches(&self, haystack: &[u8], at: usize, mut report: impl FnMut(usize)) {
        match self.which {
            SetTable::Dfa(table) => {
                let mut reported = usize::MAX;
                table.walk(haystack, at, |list, _| {
                    if core::mem::replace(&mut reported, list) != list {
                        (1..=pair(table.lists, list))
                            .for_each(|i| report(pair(table.lists, list + i)));
                    }
                });
            }
            SetTable::Nfa(nfa, entries) => {
                let query = nfa.query(at, false, Goal::Any);
                each_match(nfa, entries, haystack, query, &mut |pattern, _| report(pattern));
            }
        }
    }

    /// The index and end of the pattern whose match at `at` is longest; the earlier wins a tie.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn longest(&self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let mut best = None;
        match self.prefix {
            SetTable::Dfa(table) => {
                table.walk(haystack, at, |list, end| best = Some((list, end)));
                best.map(|(list, end)| (pair(table.lists, list + 1), end))
            }
            SetTable::Nfa(nfa, entries) => {
                let query = nfa.query(at, true, Goal::Preferred);
                each_match(nfa, entries, haystack, query, &mut |pattern, end| {
                    if best.is_none_or(|(_, longest)| end > longest) {
                        best = Some((pattern, end));
                    }
                });
                best
            }
        }
    }
}

impl Labelled<'_> {
    /// Calls `visit` with the list and the position wherever some patterns end a match.
    #[inline(always)]
    fn walk(&self, haystack: &[u8], mut at: usize, mut visit: impl FnMut(usize, usize)) {
        let (dfa, alphabet) = (*self.dfa, *self.dfa.alphabet);
        let mut state = dfa.start_at(haystack, at);
        while at < haystack.len() {
            let (class, next) = alphabet.read(haystack, at);
            state = dfa.next(state, class);
            if state < dfa.unmatched as usize {
                if state == DEAD {
                    return;
                }
                visit(quad(self.labels, 2 * state), at);
            }
            at = next;
        }
        if dfa.accepts(state) {
            visit(quad(self.labels, 2 * state + 1), at);
        }
    }
}

/// Runs `query` on each pattern in turn, and reports the index and end of those that match.
#[inline(always)]
fn each_match(
    nfa: &Nfa,
    entries: &[u8],
    haystack: &[u8],
    query: Query,
    report: &mut dyn FnMut(usize, usize),
) {
    nfa.with_machine(query.goal, &mut |machine| {
        for pattern in 0..entries.len() / 4 {
            let query = Query { entry: quad(entries, pattern), ..query };
            if let Ok(end) = machine.search(haystack, query, &mut []) {
                report(pattern, end);
            }
        }
    });
}
