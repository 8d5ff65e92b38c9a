//! A strategy, as plain data. The types mirror the runtime's, whose documentation says more.

use std::rc::Rc;

use baked_regex_runtime::engine::{self, Bucket, Engine, Masked, Reset};

use crate::alphabet::bytes::Bytes;
use crate::backtrack::Code;
use crate::dfa::forms::DfaForm;
use crate::dfa::{Dfa, Tags};
use crate::lower::Rewind;
use crate::nfa::glushkov::Glushkov;
use crate::nfa::layout::{Layout, Scratch};

/// Scratch space is counted for a 64-bit target.
pub(super) const WORD_BYTES: usize = size_of::<u64>();

/// How a pattern's methods run.
#[derive(Clone, Debug)]
pub struct Strategy {
    /// How `is_match` and streams run.
    pub is_match: IsMatch,
    /// How `is_full_match` runs.
    pub full_match: FullMatch,
    /// How spans are found.
    pub find: Find,
    /// What finds the groups at one position, if there are any.
    pub groups: Option<Anchored>,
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

/// How to answer yes or no.
#[derive(Clone, Debug)]
pub struct IsMatch {
    /// What is checked first.
    pub bounds: Bounds,
    /// Serves any haystack.
    pub recognizer: Automaton,
    /// A faster form of it.
    pub form: Option<DfaForm>,
    /// Whether the bets of `find` go first.
    pub bets: bool,
    /// The cycles that it should take for each byte of a long haystack.
    pub cost: f64,
}

/// How to tell whether the whole haystack matches.
#[derive(Clone, Debug)]
pub enum FullMatch {
    /// The pattern has both anchors.
    SameAsIsMatch,
    /// By a DFA of its own.
    Recognizer(IsMatch),
    /// By the engines that match at one position.
    Anchored(Anchored),
}

/// How to find a span.
#[derive(Clone, Debug)]
pub struct Find {
    /// What is checked first.
    pub bounds: Bounds,
    /// What is tried first.
    pub shortcut: Shortcut,
    /// What matches at one position.
    pub anchored: Anchored,
    /// Serves any haystack.
    pub unanchored: Unanchored,
}

/// The engines that match at one position.
#[derive(Clone, Debug)]
pub struct Anchored {
    /// Rules out most starts of a search.
    pub opening: Option<Automaton>,
    /// Goes first at any other.
    pub bet: Option<Bet>,
    /// A scan that must stop in the haystack, for when the bet is lost.
    pub required: Option<Rc<Prefilter>>,
    /// Tells a miss.
    pub filter: Option<Automaton>,
    /// Has the last word.
    pub sure: Automaton,
}

impl Anchored {
    pub(super) fn only(sure: Automaton) -> Self {
        Self { opening: None, bet: None, required: None, filter: None, sure }
    }
}

/// The backtracker on the stack.
#[derive(Clone, Debug)]
pub struct Bet {
    /// Its program.
    pub code: Rc<Code>,
    /// Whether the macro writes that as code.
    pub unroll: bool,
}

/// What a haystack must be like to hold a match.
#[derive(Clone, Debug)]
pub struct Bounds {
    /// The fewest bytes.
    pub min_len: u32,
    /// The most bytes.
    pub max_len: Option<u32>,
    /// Its first byte, if every match starts there.
    pub first: Option<Bytes>,
    /// Its last byte, if every match ends there.
    pub last: Option<Bytes>,
    /// A scan that must stop in it.
    pub scan: Option<Rc<Prefilter>>,
    /// Whether that is the scan for candidates.
    pub finds_candidates: bool,
}

/// A way to find the match without stepping on every byte.
#[derive(Clone, Debug)]
pub enum Shortcut {
    /// There is none.
    None,
    /// A scan for what every match has.
    Candidates(Box<Candidates>),
    /// A reverse DFA, from the end of the haystack.
    FromEnd(Automaton),
}

/// The search that needs no luck.
#[derive(Clone, Debug)]
pub enum Unanchored {
    /// Every match starts at the start of the haystack.
    AtStart,
    /// A DFA finds the end, and the start follows from it.
    Ends(Automaton, Start),
    /// An automaton finds both ends, after a filter if there is one.
    Spans(Automaton, Option<Automaton>),
    /// The NFA finds both ends, in what the filters leave.
    Filtered(Automaton, Filtered),
    /// The backtracker tries each start that has one of these bytes.
    EachStart(Bytes),
}

/// How to get from the end of a match to its start.
#[derive(Clone, Debug)]
pub enum Start {
    /// A match starts wherever the search does.
    Floor,
    /// Every match has this many bytes.
    Width(u32),
    /// This runs back.
    Reverse(Automaton),
}

/// A search behind filters.
#[derive(Clone, Debug)]
pub struct Filtered {
    /// The cheapest comes first.
    pub filters: Vec<Automaton>,
    /// The cycles that it should take for each byte.
    pub rate: u32,
    /// How to back up from where one stops.
    pub lookback: Lookback,
    /// Where a match may start.
    pub starts: Starts,
}

/// A search by candidates.
#[derive(Clone, Debug)]
pub struct Candidates {
    /// Finds them.
    pub cut: Cut,
    /// The bytes that may be at a candidate.
    pub openers: Bytes,
    /// Where a match may start.
    pub starts: Starts,
    /// Whether all starts for a candidate fail if the first does.
    pub first_decides: bool,
    /// How many of the haystack's last positions are candidates that the scan cannot see.
    pub tail: u8,
    /// How a start is tried.
    pub verify: Verify,
    /// Other things that every match contains.
    pub others: Vec<Cut>,
    /// The reverse DFA that is tried first on a long haystack, from its end.
    pub from_end: Option<Automaton>,
}

/// Which positions are worth an attempt.
#[derive(Clone, Copy, Debug)]
pub struct Starts {
    /// The bytes that a match may start with.
    pub bytes: Bytes,
    /// The ASCII members of a loop that the pattern starts with.
    pub looping: Option<Bytes>,
}

/// A place that every match passes.
#[derive(Clone, Debug)]
pub struct Cut {
    /// Finds it.
    pub prefilter: Rc<Prefilter>,
    /// The width of the prefix, if that is fixed.
    pub offset: u32,
    /// How to back up over any other prefix.
    pub lookback: Lookback,
}

/// How a candidate is tried.
#[derive(Clone, Debug)]
pub enum Verify {
    /// By the engines that match at one position.
    Anchored,
    /// The pattern is these bytes.
    Literal(Vec<u8>),
    /// The pattern is one symbol of a set, which has these members of one byte.
    One(Bytes),
    /// The pattern is one repeat, of the set with these rows of ranges. They are not yet in the table.
    Repeat(Vec<u8>, engine::Repeat<'static>),
}

/// A scan.
#[derive(Clone, Debug)]
pub struct Prefilter {
    /// What a position must pass.
    pub test: Test,
    /// What its first bytes must then pass.
    pub confirm: Confirm,
    /// A byte that is scanned for alone, now and then.
    pub rare: Option<Masked>,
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
    /// A few bytes at fixed offsets.
    Masked(Vec<Masked>),
    /// A few bytes that agree on one of eight alternatives.
    Teddy(Vec<Bucket>),
    /// This many bytes in a row: one of the first set, and the others of the second. With the flag,
    /// as many characters.
    Run(Bytes, Bytes, u8, bool),
    /// Its first bytes pass this filter.
    Bloom(Bloom),
}

/// How to back up from a candidate to the first possible start.
#[derive(Clone, Debug)]
pub enum Lookback {
    /// Not at all.
    None,
    /// By a reverse DFA of the prefix.
    Dfa(Automaton),
    /// Over up to this many of these bytes.
    Bytes(Bytes, Option<u32>),
}

/// An automaton that never gives up.
#[derive(Clone, Debug)]
pub enum Automaton {
    /// A DFA, tagged if it must record positions.
    Dfa(Rc<DfaTable>),
    /// A Glushkov automaton.
    Glushkov(Rc<Glushkov>),
    /// The PikeVM.
    Nfa(Rc<Layout>, Scratch),
    /// The backtracker, on the heap.
    Backtracker(Rc<Code>),
}

/// A minimal DFA, with its states in the table's order.
#[derive(Debug)]
pub struct DfaTable {
    /// What it is for.
    pub role: Role,
    /// Whether it has only the likeliest states, and accepts where it leaves them.
    pub partial: bool,
    /// Whether its loops are passed by a scan.
    pub(crate) accelerated: bool,
    pub(crate) dfa: Dfa,
    pub(crate) tags: Option<Tags>,
    /// How many bytes back its start state can depend on.
    pub(crate) reach: Option<u32>,
    /// Whether a match ever ends a thread of lower priority.
    pub(super) cuts: bool,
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
    /// Tells whether a match can start at one position.
    Opening,
    /// Finds the end of the leftmost match.
    Forward,
    /// Finds the start of a match from its end.
    Reverse,
    /// Backs up from a candidate.
    Prefix,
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
    pub(super) fn is_reverse(self) -> bool {
        matches!(self, Self::Reverse | Self::Prefix)
    }

    /// Whether it finds the match of a set at one position.
    pub(crate) fn is_lexer(self) -> bool {
        matches!(self, Self::Lexer | Self::FirstAnchored)
    }
}

impl Automaton {
    /// Its states, or instructions.
    pub fn states(&self) -> usize {
        match self {
            Self::Dfa(table) => table.dfa.states(),
            Self::Glushkov(glushkov) => glushkov.places,
            Self::Nfa(layout, scratch) => layout.table(*scratch).state_count(),
            Self::Backtracker(code) => code.instructions.len(),
        }
    }

    /// The engine that it counts as.
    pub fn engine(&self) -> Engine {
        match self {
            Self::Dfa(_) => Engine::Dfa,
            Self::Glushkov(_) => Engine::Glushkov,
            Self::Nfa(_, Scratch { rescans: true, .. }) => Engine::ThompsonRescan,
            Self::Nfa(..) => Engine::Thompson,
            Self::Backtracker(_) => Engine::Backtrack,
        }
    }

    /// The cycles that it takes for each byte.
    pub(super) fn rate(&self) -> u32 {
        match self {
            Self::Dfa(_) => engine::cost::DFA,
            Self::Glushkov(it) => engine::Glushkov::rate(it.words, it.jumps.len()),
            Self::Nfa(layout, scratch) => engine::Automaton::Nfa(&layout.table(*scratch)).rate(),
            Self::Backtracker(_) => engine::cost::HEAP,
        }
    }

    /// Whether it is a DFA of only the likeliest states.
    pub(super) fn is_partial(&self) -> bool {
        matches!(self, Self::Dfa(table) if table.partial)
    }

    /// The bytes of its table, if it is a DFA.
    pub(super) fn bytes(&self) -> usize {
        if let Self::Dfa(table) = self { table.dfa.bytes() } else { usize::MAX }
    }

    /// Whether it is a plain DFA in which no match ends a thread.
    pub(super) fn keeps_every_thread(&self) -> bool {
        matches!(self, Self::Dfa(table) if !table.cuts && table.tags.is_none())
    }

    /// The bytes of stack that it takes, beyond a fixed 2 KiB for registers or pending choices.
    fn scratch_bytes(&self) -> usize {
        let Self::Nfa(layout, scratch) = self else { return 0 };
        WORD_BYTES * layout.table(*scratch).scratch_words()
    }
}

impl Bet {
    /// The length of its program.
    pub fn instructions(&self) -> usize {
        self.code.instructions.len()
    }
}

impl Find {
    /// The automata that a search may end up on.
    fn automata(&self) -> impl Iterator<Item = &Automaton> {
        let (forward, reverse) = match &self.unanchored {
            Unanchored::AtStart | Unanchored::EachStart(_) => (None, None),
            Unanchored::Ends(forward, Start::Reverse(reverse)) => (Some(forward), Some(reverse)),
            Unanchored::Ends(forward, _)
            | Unanchored::Spans(forward, _)
            | Unanchored::Filtered(forward, _) => (Some(forward), None),
        };
        [Some(&self.anchored.sure), forward, reverse].into_iter().flatten()
    }

    /// The costliest engine that finds a span.
    pub fn engine(&self) -> Engine {
        self.automata().map(Automaton::engine).fold(Engine::Dfa, Engine::max)
    }
}

impl Strategy {
    /// The costliest engine that finds a span or tells a full match. A `\K` at no fixed distance
    /// is found as a group.
    pub fn find_engine(&self) -> Engine {
        let marks =
            self.groups.iter().filter(|_| matches!(self.amendments.reset, Reset::Marked(..)));
        let others = marks.map(|groups| &groups.sure).chain(self.full_matcher());
        others.map(Automaton::engine).fold(self.find.engine(), Engine::max)
    }

    /// The costliest engine that finds groups.
    pub fn captures_engine(&self) -> Engine {
        self.groups.iter().map(|groups| groups.sure.engine()).fold(self.find.engine(), Engine::max)
    }

    /// The most scratch space that a search takes.
    pub fn scratch_bytes(&self) -> usize {
        let groups = self.groups.iter().map(|groups| &groups.sure);
        let others = groups.chain(self.full_matcher()).chain([&self.is_match.recognizer]);
        self.find.automata().chain(others).map(Automaton::scratch_bytes).fold(0, usize::max)
    }

    /// The backtracker on the stack, if any method runs it. They all share one.
    pub fn bet(&self) -> Option<&Bet> {
        let full_match = match &self.full_match {
            FullMatch::Anchored(anchored) => Some(anchored),
            _ => None,
        };
        let all = [Some(&self.find.anchored), self.groups.as_ref(), full_match];
        all.into_iter().flatten().find_map(|anchored| anchored.bet.as_ref())
    }

    fn full_matcher(&self) -> Option<&Automaton> {
        if let FullMatch::Anchored(anchored) = &self.full_match {
            Some(&anchored.sure)
        } else {
            None
        }
    }
}
