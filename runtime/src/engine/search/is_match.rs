//! Telling whether there is a match.

use super::{Bounds, Find};
use crate::engine::automata::matcher::UNSURE;
use crate::engine::automata::recognizer::Decide;
use crate::engine::{
    COMPACT, Fixed, Goal, Job, Matcher, Paired, Recognizer, Shuffled, UNSET, cold_path, steps,
};

/// From this length on, a DFA with loops to skip through beats its faster forms.
const SKIPPING_PAYS: usize = 256;

/// Everything that answers yes or no.
#[derive(Clone, Copy, Debug)]
pub struct IsMatch<'a> {
    /// Checked before anything is set up. A form needs no set-up, and has no branch to mispredict.
    pub bounds: Bounds<'a>,
    /// Serves any haystack.
    pub recognizer: Recognizer<'a>,
    /// A faster form of a DFA recognizer.
    pub form: DfaForm<'a>,
    /// A search whose shortcut is worth trying on haystacks of at least this many bytes.
    pub shortcut: Option<(&'a Find<'a>, u8)>,
    decide: Decide,
    /// Runs the form, or else the recognizer.
    directly: Entry,
    /// Runs the shortcut, if there is one.
    by_shortcut: Entry,
}

type Entry = fn(&IsMatch, &[u8], usize) -> bool;

/// A faster form of a recognizing DFA.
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

/// Tells whether the whole haystack matches.
#[derive(Clone, Copy, Debug)]
pub enum FullMatch<'a> {
    /// By an automaton of its own, or by that of `is_match` if the pattern has both anchors.
    Recognizer(&'a IsMatch<'a>),
    /// By the automata that match at one position. A DFA among them has no path that a match ends.
    Anchored(&'a [Matcher<'a>]),
}

impl<'a> IsMatch<'a> {
    /// Chooses the loops.
    pub const fn new(
        bounds: Bounds<'a>,
        recognizer: Recognizer<'a>,
        form: DfaForm<'a>,
        shortcut: Option<(&'a Find<'a>, u8)>,
    ) -> Self {
        let directly: Entry = match (recognizer, form) {
            _ if COMPACT => by_recognizer,
            (_, DfaForm::Shuffled(_)) => by_shuffles,
            (_, DfaForm::Paired(_)) => by_pairs,
            (_, DfaForm::Fixed(_)) => by_width,
            (Recognizer::Dfa(_), DfaForm::None) => by_dfa,
            _ => by_recognizer,
        };
        let by_shortcut = if !COMPACT && shortcut.is_some() { by_shortcut } else { directly };
        Self {
            bounds,
            recognizer,
            form,
            shortcut,
            decide: recognizer.deciding_loop(),
            directly,
            by_shortcut,
        }
    }

    /// Whether there is a match from `at` on, which is in range and splits no character of a text.
    #[inline(always)]
    pub fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        match self.shortcut {
            _ if COMPACT => (self.decide)(self.recognizer, haystack, at),
            Some((_, least)) if haystack.len() - at >= least as usize => {
                (self.by_shortcut)(self, haystack, at)
            }
            _ => (self.directly)(self, haystack, at),
        }
    }

    /// Whether the DFA accepts in the state that `run` gives for the bytes from `at` on and the state
    /// there. The plain table decides if it gives none, or if skipping through loops is better.
    #[inline(always)]
    fn by_form(
        &self,
        haystack: &[u8],
        at: usize,
        run: impl Fn(&[u8], usize) -> Option<usize>,
    ) -> bool {
        let Recognizer::Dfa(dfa) = self.recognizer else { return false };
        let (mut rest, mut state) = (haystack, dfa.start as usize);
        if at > 0 || haystack.len() >= SKIPPING_PAYS {
            cold_path();
            if dfa.accelerators.is_some() || !self.bounds.admit(haystack, at) {
                return by_dfa(self, haystack, at);
            }
            (rest, state) = (haystack.get(at..).unwrap_or(&[]), dfa.start_at(haystack, at));
        }
        steps::count(rest.len());
        match run(rest, state) {
            Some(state) => dfa.accepts(state),
            None => by_dfa(self, haystack, at),
        }
    }
}

impl FullMatch<'_> {
    /// Whether all of `haystack` is a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, haystack: &[u8]) -> bool {
        match *self {
            Self::Recognizer(search) => search.is_match(haystack, 0),
            Self::Anchored(matchers) => {
                Matcher::first_sure(matchers, haystack, 0, &mut Job::new(Goal::Whole)).end
                    == haystack.len()
            }
        }
    }
}

fn by_recognizer(search: &IsMatch, haystack: &[u8], at: usize) -> bool {
    search.bounds.admit(haystack, at) && (search.decide)(search.recognizer, haystack, at)
}

#[inline(never)]
fn by_dfa(search: &IsMatch, haystack: &[u8], at: usize) -> bool {
    let Recognizer::Dfa(dfa) = search.recognizer else { return false };
    search.bounds.admit(haystack, at)
        && !dfa.forward(haystack, at, &mut Job::new(Goal::Any)).is_miss()
}

// On a known pattern, the forms fold to one call.
#[cfg_attr(not(debug_assertions), inline(always))]
fn by_shuffles(search: &IsMatch, haystack: &[u8], at: usize) -> bool {
    let DfaForm::Shuffled(shuffled) = search.form else { return false };
    search.by_form(
        haystack,
        at,
        #[inline(always)]
        |rest, state| Some(shuffled.run(rest, state)).filter(|&state| state != Shuffled::UNSURE),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn by_pairs(search: &IsMatch, haystack: &[u8], at: usize) -> bool {
    let DfaForm::Paired(paired) = search.form else { return false };
    search.by_form(
        haystack,
        at,
        #[inline(always)]
        |rest, state| paired.run(rest, state),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn by_width(search: &IsMatch, haystack: &[u8], at: usize) -> bool {
    match search.form {
        // A longer haystack may still have the right number of characters.
        DfaForm::Fixed(fixed) if haystack.len() <= fixed.allowed.len() => {
            at == 0 && haystack.len() == fixed.allowed.len() && fixed.matches(haystack)
        }
        _ => by_dfa(search, haystack, at),
    }
}

fn by_shortcut(search: &IsMatch, haystack: &[u8], at: usize) -> bool {
    search.shortcut.is_none_or(|(find, _)| find.bounds.admit(haystack, at))
        && try_shortcut(search, haystack, at)
}

#[inline(never)]
fn try_shortcut(search: &IsMatch, haystack: &[u8], mut at: usize) -> bool {
    if let Some((find, _)) = search.shortcut {
        let job = &mut Job::new(Goal::Any);
        match (find.try_shortcut(haystack, at, job), search.recognizer) {
            ((floor, UNSURE), Recognizer::Nfa(_)) => {
                return find.recover(&[], haystack, floor, job).0 != UNSET;
            }
            ((floor, UNSURE), _) => at = floor,
            ((start, _), _) => return start != UNSET,
        }
    }
    (search.directly)(search, haystack, at)
}
