//! Which automaton and which prefilter serve each method, as plain data for one kind of target.
//!
//! `rules` makes every choice, by the figures in `cost`. It draws on `automata`, which builds each
//! automaton once, and on `prefilter`, which finds what to scan for. The
//! types mirror the runtime's, whose documentation describes their fields.

mod ambiguity;
mod automata;
mod backtracking;
pub(crate) mod cost;
pub(crate) mod prefilter;
mod rules;
mod scratch;

use std::rc::Rc;

use baked_regex_runtime::engine::{self, Bucket, Engine, Masked, Reset};

pub use crate::alphabet::bytes::Bytes;
pub use crate::backtrack::Code;
pub use crate::config::Target;
pub use crate::dfa::forms::DfaForm;
use crate::dfa::{Dfa, Tags};
pub use crate::lower::Rewind;
pub use crate::nfa::glushkov::Glushkov;
pub use crate::nfa::layout::{Layout, Scratch};
pub(crate) use automata::Automata;
pub use backtracking::EachStart;
pub(crate) use rules::Rules;

/// How a pattern's methods run on one kind of target.
#[derive(Clone, Debug)]
pub struct Strategy {
    /// The kind of target.
    pub target: Target,
    /// How `is_match` and streams run.
    pub is_match: IsMatch,
    /// How `is_full_match` runs.
    pub full_match: FullMatch,
    /// How spans are found.
    pub find: Find,
    /// What finds the groups at one position, each taking over from the last. None without groups.
    pub groups: Vec<Automaton>,
    /// How what they find is corrected.
    pub amendments: Amendments,
}

/// How the slots of a match are corrected.
#[derive(Clone, Debug)]
pub struct Amendments {
    /// For `\K`.
    pub reset: Reset,
    /// For the groups in lookbehinds.
    pub rewinds: Vec<Rewind>,
}

/// How the searches that a set asks of a member run on one kind of target.
#[derive(Clone, Debug)]
pub(crate) struct MemberStrategy {
    pub is_match: IsMatch,
    pub find: Find,
    /// The cycles that `is_match` should take for each byte of a long haystack.
    pub cost: f64,
}

/// How to answer yes or no.
#[derive(Clone, Debug)]
pub struct IsMatch {
    /// What is checked first.
    pub bounds: Bounds,
    /// Serves any haystack.
    pub recognizer: Automaton,
    /// A faster form of it.
    pub form: Option<DfaForm>,
    /// The fewest bytes on which the shortcut of `find` is tried first.
    pub shortcut_from: Option<u8>,
}

/// How to tell whether the whole haystack matches.
#[derive(Clone, Debug)]
pub enum FullMatch {
    /// The pattern has both anchors.
    SameAsIsMatch,
    /// By a DFA of its own.
    Recognizer(IsMatch),
    /// By automata that match at one position.
    Anchored(Vec<Automaton>),
}

/// How to find a span.
#[derive(Clone, Debug)]
pub struct Find {
    /// What is checked first.
    pub bounds: Bounds,
    /// What is tried first.
    pub shortcut: Shortcut,
    /// What matches at one position, each taking over from the last.
    pub anchored: Vec<Automaton>,
    /// Serves any haystack.
    pub unanchored: Unanchored,
}

/// What a haystack must be like to hold a match.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    /// The fewest bytes.
    pub min_len: u32,
    /// The most bytes.
    pub max_len: Option<u32>,
    /// Its first byte, if every match starts there.
    pub first: Option<Bytes>,
    /// Whether the first scan of `find` must stop in it, if it is short.
    pub scans: bool,
}

/// A way to find the match without stepping on every byte.
#[derive(Clone, Debug)]
pub enum Shortcut {
    /// There is none.
    None,
    /// A scan for the pattern's one literal.
    Literal(Prefilter, Vec<u8>),
    /// Scans for what every match has, each taking over from the last.
    Candidates(Vec<Candidates>),
    /// The same, after a scan for the pattern's one repeated set.
    Repeat(engine::Repeat, Vec<Candidates>),
    /// A reverse DFA, from the end of the haystack.
    FromEnd(Automaton),
}

/// The search that needs no luck.
#[derive(Clone, Debug)]
pub enum Unanchored {
    /// Every match starts at the start of the haystack.
    Pinned,
    /// A DFA finds the end, and a match starts wherever the search does.
    Everywhere(Automaton),
    /// A DFA finds the end, and every match has this many bytes.
    FixedWidth(Automaton, u32),
    /// A DFA finds the end, and a reverse automaton the start.
    Reverse(Automaton, Automaton),
    /// An automaton finds both ends, after a cheaper one if there is one.
    Spans(Automaton, Option<Automaton>),
}

/// A search by candidates.
#[derive(Clone, Debug)]
pub struct Candidates {
    /// Finds them.
    pub prefilter: Prefilter,
    /// How far after a candidate it finds it.
    pub offset: u32,
    /// The bytes that may be at a candidate.
    pub openers: Bytes,
    /// How to back up from it.
    pub lead: Lead,
    /// The bytes that a match may start with.
    pub starters: Bytes,
    /// Which starts a failed one rules out.
    pub retry: Retry,
    /// The DFA steps that may be wasted for each byte.
    pub patience: u8,
}

/// A scan.
#[derive(Clone, Debug)]
pub struct Prefilter {
    /// What a position must pass.
    pub test: Test,
    /// What its first bytes must then pass.
    pub confirm: Confirm,
}

/// A second test, for the places where a scan stops.
#[derive(Clone, Debug)]
pub enum Confirm {
    /// There is none.
    None,
    /// Masks and values, one of which the next eight bytes must fit.
    Words(Vec<[u64; 2]>),
    /// A filter, where those would be too many.
    Bloom(Bloom),
}

/// A Bloom filter on the next few bytes.
#[derive(Clone, Debug)]
pub struct Bloom {
    /// The bytes in a short key, and in a long one.
    pub lens: [u8; 2],
    /// The bits that it ignores in each.
    pub ignore: u8,
    /// Its table.
    pub words: Vec<u32>,
}

/// What a position must pass.
#[derive(Clone, Debug)]
pub enum Test {
    /// Its byte is one of these.
    Byte(Bytes),
    /// A few bytes at fixed offsets.
    Masked(Vec<Masked>),
    /// A few bytes that agree on one of eight alternatives.
    Teddy(Vec<Bucket>),
    /// This many of these bytes in a row.
    Run(Bytes, u8),
    /// Its first bytes pass this filter.
    Bloom(Bloom),
    /// This DFA reaches its final state.
    Automaton(Automaton),
}

/// How to back up from a candidate to the first possible start.
#[derive(Clone, Debug)]
pub enum Lead {
    /// Not at all.
    Empty,
    /// By a reverse DFA, whose leftmost start is the only one to try.
    Exact(Automaton),
    /// By a reverse DFA of prefixes.
    Prefixes(Automaton),
    /// Over up to this many of these bytes.
    Bytes(Bytes, Option<u32>),
}

/// Which starts a failed start rules out.
#[derive(Clone, Copy, Debug)]
pub enum Retry {
    /// Only itself.
    Next,
    /// All before the symbol on which it failed.
    AtStop,
    /// All within the run of these bytes.
    AfterRun(Bytes),
}

/// An automaton, and the way in which it is run.
#[derive(Clone, Debug)]
pub enum Automaton {
    /// A DFA, tagged if it must record positions.
    Dfa(Rc<DfaTable>),
    /// A DFA that only tells a miss.
    Gate(Rc<DfaTable>),
    /// A Glushkov automaton.
    Glushkov(Rc<Glushkov>),
    /// The backtracker's first try.
    Backtracker(Rc<Code>),
    /// Its second, with a memo.
    Memoized(Rc<Code>),
    /// The PikeVM.
    Nfa(Rc<Layout>, Scratch),
    /// The backtracker's first try, with backreferences and lookaround.
    Extended(Rc<Code>),
    /// The same on the heap.
    Unbounded(Rc<Code>),
    /// That at each start.
    EachStart(Rc<EachStart>),
}

/// A minimal DFA, with its states in the table's order.
#[derive(Debug)]
pub struct DfaTable {
    /// What it is for.
    pub role: Role,
    /// Whether it has only the likeliest states.
    pub partial: bool,
    /// Whether it is tagged, and a large target also lays it out as a trail.
    pub trail: bool,
    pub(crate) dfa: Dfa,
    pub(crate) tags: Option<Tags>,
    /// How many bytes back its start state can depend on.
    pub(crate) reach: Option<u32>,
    /// Whether a match ever ends a thread of lower priority.
    cuts: bool,
}

/// What a DFA is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Tells whether there is a match.
    Recognizer,
    /// Tells whether the whole haystack matches.
    FullMatch,
    /// Finds the end of the match at one position.
    Anchored,
    /// Finds the end of the leftmost match.
    Forward,
    /// Finds the start of a match from its end.
    Reverse,
    /// Backs up from a candidate.
    Lead,
    /// Finds the groups of the match at one position.
    Groups,
    /// Tells which patterns of a set match.
    Set,
    /// Finds the end of each pattern's match at one position.
    Lexer,
    /// Finds the earliest pattern that matches at one position, and its end.
    FirstAnchored,
    /// Tells which pattern's match ends first.
    FirstToEnd,
}

impl Role {
    /// Whether it finds the match of a set at one position.
    pub(crate) fn is_lexer(self) -> bool {
        matches!(self, Self::Lexer | Self::FirstAnchored)
    }
}

impl Automaton {
    /// Its states, or instructions.
    pub fn states(&self) -> usize {
        match self {
            Self::Dfa(table) | Self::Gate(table) => table.dfa.states(),
            Self::Glushkov(glushkov) => glushkov.places,
            Self::Backtracker(code) | Self::Memoized(code) => code.instructions.len(),
            Self::Extended(code) | Self::Unbounded(code) => code.instructions.len(),
            Self::EachStart(search) => search.anchored.last().map_or(0, Self::states),
            Self::Nfa(layout, _) => layout.states.len() / 8,
        }
    }

    /// The engine that it counts as. One that can give up only ever goes before another.
    pub fn engine(&self) -> Engine {
        match self {
            Self::Dfa(_) | Self::Gate(_) | Self::Backtracker(_) | Self::Memoized(_) => Engine::Dfa,
            Self::Extended(_) => Engine::Dfa,
            Self::Unbounded(_) | Self::EachStart(_) => Engine::Backtrack,
            Self::Glushkov(_) => Engine::Glushkov,
            Self::Nfa(_, Scratch { rescans: true, .. }) => Engine::ThompsonRescan,
            Self::Nfa(..) => Engine::Thompson,
        }
    }

    /// The bytes of stack that it takes, beyond a fixed 2 KiB for registers or pending choices.
    fn scratch_bytes(&self) -> usize {
        match self {
            Self::Memoized(_) => engine::Backtracker::MEMO_BYTES,
            Self::Nfa(layout, scratch) => 8 * layout.table(*scratch).scratch_words(),
            _ => 0,
        }
    }
}

/// Those of `tries` that exist, in order.
fn present(tries: &mut [Option<Automaton>]) -> Vec<Automaton> {
    let mut automata = Vec::new();
    for automaton in tries {
        automata.extend(automaton.take());
    }
    automata
}

impl Find {
    /// The automata that a search may end up on.
    fn automata(&self) -> Vec<&Automaton> {
        let mut all = self.anchored.iter().map(|automaton| automaton).collect::<Vec<_>>();
        match &self.unanchored {
            Unanchored::Pinned => {}
            Unanchored::Everywhere(automaton)
            | Unanchored::FixedWidth(automaton, _)
            | Unanchored::Spans(automaton, _) => all.push(automaton),
            Unanchored::Reverse(forward, reverse) => all.extend_from_slice(&[forward, reverse]),
        }
        all
    }

    /// The costliest engine that finds a span.
    pub fn engine(&self) -> Engine {
        self.automata().iter().map(|automaton| automaton.engine()).fold(Engine::Dfa, Engine::max)
    }
}

impl Strategy {
    /// The costliest engine that finds a span. A `\K` at no fixed distance is found as a group.
    pub fn find_engine(&self) -> Engine {
        match self.amendments.reset {
            Reset::After(_) => self.find.engine(),
            Reset::Marked(..) => self.captures_engine(),
        }
    }

    /// The costliest engine that finds groups.
    pub fn captures_engine(&self) -> Engine {
        self.groups.iter().map(Automaton::engine).fold(self.find.engine(), Engine::max)
    }

    /// The most scratch space that a search takes.
    pub fn scratch_bytes(&self) -> usize {
        let mut all = self.find.automata();
        all.push(&self.is_match.recognizer);
        all.extend(&self.groups);
        if let FullMatch::Anchored(automata) = &self.full_match {
            all.extend(automata);
        }
        all.iter().map(|automaton| automaton.scratch_bytes()).fold(0, usize::max)
    }
}
