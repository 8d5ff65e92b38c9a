//! Telling whether there is a match.

use super::{Find, Outcome};
use crate::engine::automata::nfa::Goal;
use crate::engine::{Alphabet, COMPACT, Dfa, Fixed, Glushkov, Nfa, Paired, Shuffled, UNSET};

/// Everything that answers yes or no.
#[derive(Clone, Copy, Debug)]
pub struct IsMatch<'a> {
    /// Serves any haystack.
    pub recognizer: Recognizer<'a>,
    /// A faster form of a DFA recognizer.
    pub quick: DfaForm<'a>,
    /// A finder whose shortcut is worth trying on haystacks of at least this many bytes.
    pub shortcut: Option<(&'a Find<'a>, u8)>,
}

/// An automaton that answers yes or no.
#[derive(Clone, Copy, Debug)]
pub enum Recognizer<'a> {
    /// A DFA that enters its final state as soon as a match is certain.
    Dfa(&'a Dfa<'a>),
    /// A Glushkov automaton.
    Glushkov(&'a Glushkov<'a>),
    /// The NFA, looking for any match.
    Nfa(&'a Nfa<'a>),
    /// The NFA, looking for a match of the whole haystack.
    WholeNfa(&'a Nfa<'a>),
}

/// A faster form of a deciding DFA.
#[derive(Clone, Copy, Debug)]
pub enum DfaForm<'a> {
    /// There is none.
    None,
    /// The DFA has few states.
    Shuffled(&'a Shuffled<'a>),
    /// The DFA has few classes.
    Paired(&'a Paired<'a>),
    /// The pattern is anchored at both ends and has a fixed number of characters.
    Fixed(&'a Fixed<'a>),
}

/// From this length on, a DFA with loops to skip through beats its faster forms.
const SKIPPING_PAYS: usize = 256;

impl<'a> Recognizer<'a> {
    /// The classes that it steps on.
    #[inline(always)]
    pub const fn alphabet(&self) -> &'a Alphabet<'a> {
        match *self {
            Self::Dfa(dfa) => dfa.alphabet,
            Self::Glushkov(glushkov) => glushkov.alphabet,
            Self::Nfa(nfa) | Self::WholeNfa(nfa) => nfa.alphabet,
        }
    }

    /// Whether there is a match from `at` on.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn decide(&self, haystack: &[u8], at: usize) -> bool {
        match *self {
            Self::Dfa(dfa) => dfa.decide(haystack, at),
            Self::Glushkov(glushkov) => glushkov.forward(haystack, at).is_some(),
            Self::Nfa(nfa) => nfa.end(haystack, nfa.query(at, false, Goal::Earliest)).is_ok(),
            Self::WholeNfa(nfa) => nfa.end(haystack, nfa.query(at, true, Goal::Whole)).is_ok(),
        }
    }
}

impl IsMatch<'_> {
    /// Whether there is a match from `at` on, which is in range and splits no character of a text.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        match self.shortcut {
            _ if COMPACT => self.recognizer.decide(haystack, at),
            Some((finder, least)) if haystack.len() - at >= least as usize => {
                self.by_shortcut(finder, haystack, at)
            }
            _ => self.directly(haystack, at),
        }
    }

    fn by_shortcut(&self, finder: &Find, haystack: &[u8], at: usize) -> bool {
        match finder.shortcut::<true>(haystack, at) {
            Outcome::Found(..) => true,
            Outcome::Absent => false,
            Outcome::Defeated(at, _) => self.directly(haystack, at),
        }
    }

    #[inline(always)]
    fn directly(&self, haystack: &[u8], at: usize) -> bool {
        let Recognizer::Dfa(dfa) = self.recognizer else {
            return self.recognizer.decide(haystack, at);
        };
        let (rest, steady) = (
            haystack.get(at..).unwrap_or(&[]),
            dfa.skips.is_none() || haystack.len() < SKIPPING_PAYS,
        );
        match self.quick {
            DfaForm::Shuffled(shuffled) if steady => {
                let state = shuffled.run(rest, dfa.start_at(haystack, at));
                if state != Shuffled::UNSURE {
                    return dfa.accepts(state);
                }
            }
            DfaForm::Paired(paired) if steady => {
                if let Some(state) = paired.run(rest, dfa.start_at(haystack, at)) {
                    return dfa.accepts(state);
                }
            }
            // A longer haystack may still have the right number of characters.
            DfaForm::Fixed(fixed) if haystack.len() <= fixed.allowed.len() => {
                return at == 0 && haystack.len() == fixed.allowed.len() && fixed.matches(haystack);
            }
            _ => {}
        }
        dfa.forward::<true>(haystack, at).0 != UNSET
    }
}
