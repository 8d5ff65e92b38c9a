//! What a user can say besides the pattern.

use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::tree::{Haystack, Span};

/// How to compile a pattern.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// What it will search.
    pub haystack: Haystack,
    /// Where it will run. The answers are the same on every target.
    pub target: Target,
    /// The bytes that one DFA table may take; [`limits::DEFAULT_SIZE_LIMIT`] if absent.
    pub size_limit: Option<usize>,
    /// The bytes of stack that one search may use; [`limits::DEFAULT_SCRATCH_LIMIT`] if absent.
    pub scratch_limit: Option<usize>,
    /// Refuse the pattern rather than use an engine that is no DFA.
    pub dfa_only: bool,
    /// Read the pattern as fancy-regex 0.21 does.
    pub fancy: bool,
    /// Allow any backreference, at the price of a heap and of more than linear time.
    pub backtrack: bool,
    /// Lay the backtracker's program out for the macro to write as code, where that pays.
    pub unroll: bool,
    /// For tests: what the strategy must do without.
    pub without: &'static [Part],
}

/// A kind of target.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// Firmware and plain WebAssembly, where bytes count for more than time.
    Small,
    /// Any other.
    #[default]
    Large,
}

impl Target {
    /// Both kinds.
    pub const ALL: [Self; 2] = [Self::Large, Self::Small];
}

/// Defines [`Part`] together with the list of them all.
macro_rules! parts {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// A part of a strategy that others can stand in for.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Part { $($(#[$doc])* $name,)* }

        impl Part {
            /// Every part, for the benchmark to do without in turn.
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }
    };
}
parts! {
    /// The simplifying pass.
    Simplifier,
    /// Every scan.
    Prefilter,
    /// The scan of a short haystack before anything is set up.
    LineScan,
    /// The scans for other things that a match must have, once candidates fail.
    OtherCuts,
    /// The Bloom filter for word lists.
    Bloom,
    /// The reverse DFA that backs up from a candidate.
    PrefixDfa,
    /// Comparing a candidate with the pattern's one literal.
    Literal,
    /// Passing the pattern's one repeated set by vectors.
    Repeat,
    /// The search from the end of the haystack.
    FromEnd,
    /// The scans through a DFA's loops.
    Accelerators,
    /// The vector check of a pattern of fixed width.
    FixedForm,
    /// The DFA that is stepped by shuffles.
    ShuffledForm,
    /// The DFA that steps over two bytes at once.
    PairedForm,
    /// The small budgets of a pattern that has little use for DFAs.
    LeanBudget,
    /// The DFA of `is_match`.
    RecognizerDfa,
    /// The DFA that matches at one position.
    AnchoredDfa,
    /// The DFA that finds the end of the leftmost match.
    ForwardDfa,
    /// The DFAs that read backward.
    ReverseDfa,
    /// The DFA of `is_full_match`.
    FullMatchDfa,
    /// The DFA that finds groups.
    TaggedDfa,
    /// The DFAs of a set.
    SetDfa,
    /// The likeliest states of a DFA that is over its budget.
    PartialDfa,
    /// Both Glushkov automata.
    Glushkov,
    /// The backtracker on the stack.
    Backtracker,
    /// The copies that stand for a backreference. Under `backtrack`, every pattern then backtracks.
    Expansion,
}

impl Options {
    pub(crate) fn check(&self, blamed: Span) -> Result<(), Error> {
        let values = [
            ("size_limit", self.size_limit, limits::MAX_SIZE_LIMIT),
            ("scratch_limit", self.scratch_limit, limits::MAX_SCRATCH_LIMIT),
        ];
        match values.into_iter().find(|&(_, value, limit)| value > Some(limit)) {
            Some((option, _, limit)) => {
                Err(Error::new(ErrorKind::OptionTooLarge { option, limit }, blamed))
            }
            None => Ok(()),
        }
    }

    pub(crate) fn allows(&self, part: Part) -> bool {
        !self.without.contains(&part)
    }

    pub(crate) fn table_bytes(&self) -> usize {
        self.size_limit.unwrap_or(limits::DEFAULT_SIZE_LIMIT)
    }

    pub(crate) fn scratch_bytes(&self) -> usize {
        self.scratch_limit.unwrap_or(limits::DEFAULT_SCRATCH_LIMIT)
    }
}
