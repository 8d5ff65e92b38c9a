//! The automata that answer yes or no, in one pass and from any piece of input to the next.

use super::anchored::EachStart;
use crate::engine::automata::glushkov::by_words;
use crate::engine::automata::nfa::{TOO_LARGE, sized};
use crate::engine::steps::Tally;
use crate::engine::{Alphabet, Dfa, Glushkov, Goal, Job, Nfa};

/// An automaton that tells whether there is a match.
#[derive(Clone, Copy, Debug)]
pub enum Recognizer<'a> {
    /// A DFA that enters its final state as soon as a match is certain.
    Dfa(&'a Dfa<'a>),
    /// A Glushkov automaton.
    Glushkov(&'a Glushkov<'a>),
    /// The NFA.
    Nfa(&'a Nfa<'a>),
    /// A backtracker. It needs the whole haystack and a heap, so it serves no stream or constant.
    EachStart(&'a EachStart<'a>),
}

pub(super) type Decide = fn(Recognizer, &[u8], usize) -> bool;

impl<'a> Recognizer<'a> {
    /// The classes that it steps on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn alphabet(&self) -> &'a Alphabet<'a> {
        match *self {
            Self::Dfa(dfa) => dfa.alphabet,
            Self::Glushkov(glushkov) => glushkov.alphabet,
            Self::Nfa(nfa) => nfa.sets.alphabet,
            Self::EachStart(search) => search.alphabet,
        }
    }

    /// Whether there is a match from `at` on. It calls through no pointer, so it serves constants.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn decide(&self, haystack: &[u8], at: usize) -> bool {
        match *self {
            Self::Dfa(dfa) => dfa.decide(haystack, at),
            Self::Glushkov(glushkov) => glushkov.decide(haystack, at),
            Self::Nfa(nfa) => nfa.decide(haystack, at),
            Self::EachStart(_) => panic!("this pattern backtracks on the heap: use `is_match`"),
        }
    }

    /// The one loop that [`Self::decide`] would run.
    pub(super) const fn deciding_loop(self) -> Decide {
        fn settle<const WIDE: bool, const DECODE: bool>(
            recognizer: Recognizer,
            haystack: &[u8],
            at: usize,
        ) -> bool {
            let Recognizer::Dfa(dfa) = recognizer else { return false };
            dfa.settle::<WIDE, DECODE>(haystack, at, Tally::current())
        }
        fn glushkov<const W: usize>(recognizer: Recognizer, haystack: &[u8], at: usize) -> bool {
            let Recognizer::Glushkov(glushkov) = recognizer else { return false };
            glushkov.settle::<W>(haystack, at, Tally::current())
        }
        fn nfa<const WORDS: usize>(recognizer: Recognizer, haystack: &[u8], at: usize) -> bool {
            let Recognizer::Nfa(nfa) = recognizer else { return false };
            nfa.decide_in::<WORDS>(haystack, at, Tally::current())
        }
        fn each_start(recognizer: Recognizer, haystack: &[u8], at: usize) -> bool {
            let Recognizer::EachStart(search) = recognizer else { return false };
            search.run(haystack, at, &mut Job::new(Goal::Any)).is_some()
        }
        match self {
            Self::Dfa(Dfa { wide: true, .. }) => settle::<true, true>,
            Self::Dfa(dfa) if dfa.alphabet.wide.is_some() => settle::<false, true>,
            Self::Dfa(_) => settle::<false, false>,
            Self::Glushkov(tables) => by_words!(tables, W => glushkov::<W>),
            Self::Nfa(tables) => {
                sized!(tables.scratch_words(), WORDS => nfa::<WORDS> as Decide).expect(TOO_LARGE)
            }
            Self::EachStart(_) => each_start,
        }
    }
}
