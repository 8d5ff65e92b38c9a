//! Telling whether there is a match.

use super::anchored::Anchored;
use super::bounds::Bounds;
use super::find::{Find, Unanchored};
use super::matcher::{Automaton, Filter};
use super::recognizer::{Decide, Recognizer};
use crate::engine::{
    COMPACT, Fixed, Goal, Job, Outcome, Paired, Shuffled, Stops, cold_path, cost, steps,
};

/// From this length on, a DFA with loops to skip through beats its faster forms.
const SKIPPING_PAYS: usize = 256;

/// Everything that answers yes or no.
#[derive(Clone, Copy, Debug)]
pub struct IsMatch<'a> {
    /// Checked before anything is set up.
    pub bounds: Bounds<'a>,
    /// Serves any haystack.
    pub recognizer: Recognizer<'a>,
    /// A faster form of a DFA recognizer.
    pub form: DfaForm<'a>,
    /// A search whose bets go before the recognizer.
    pub bets: Option<&'a Find<'a>>,
    /// The smallest loop of the recognizer, or else the quickest.
    decide: Option<Decide>,
    filter: Option<Filter<'a>>,
    /// Runs the form, or else the recognizer, at `rate` cycles for each byte.
    surely: Entry,
    rate: u32,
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
    Anchored(&'a Anchored<'a>),
}

impl<'a> IsMatch<'a> {
    /// Chooses the loops.
    pub const fn new(
        bounds: Bounds<'a>,
        recognizer: Recognizer<'a>,
        form: DfaForm<'a>,
        bets: Option<&'a Find<'a>>,
    ) -> Self {
        let filter = match recognizer {
            Recognizer::Dfa(dfa) if !COMPACT => Some(Filter::new(Automaton::Dfa(dfa))),
            Recognizer::Glushkov(it) if !COMPACT => Some(Filter::new(Automaton::Glushkov(it))),
            _ => None,
        };
        let (surely, rate): (Entry, _) = match (form, filter, recognizer) {
            (DfaForm::Shuffled(_), Some(_), _) => (by_shuffles, cost::SHUFFLED),
            (DfaForm::Paired(_), Some(_), _) => (by_pairs, cost::PAIRED),
            (DfaForm::Fixed(_), Some(_), _) => (by_width, cost::SHUFFLED),
            (_, Some(filter), _) => (by_filter, filter.rate),
            (_, None, Recognizer::Nfa(nfa)) => (by_recognizer, Automaton::Nfa(nfa).rate()),
            (_, None, _) => (by_recognizer, cost::HEAP),
        };
        let decide = if filter.is_none() { Some(recognizer.deciding_loop()) } else { None };
        Self { bounds, recognizer, form, bets, decide, filter, surely, rate }
    }

    /// Whether there is a match from `at` on, which is in range and splits no character of a text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        if COMPACT {
            return by_recognizer(self, haystack, at);
        }
        // The sure engine is through a short haystack before a scan is set up, let alone a bet.
        let cycles = (haystack.len() - at) as u64 * self.rate as u64;
        let scan = self.bounds.scan.filter(|_| cycles > cost::CANDIDATE as u64);
        let Some(stops) = (Bounds { scan, ..self.bounds }).admit(haystack, at) else {
            return false;
        };
        if let Some(members) = self.bets.and_then(Find::lone_members)
            && let Some(&byte) = stops.first().and_then(|stop| haystack.get(stop))
        {
            return byte.is_ascii() && members.contains(byte) || (self.surely)(self, haystack, at);
        }
        match self.bets {
            Some(find) if cycles > 2 * cost::CANDIDATE as u64 => {
                self.bet_first(find, haystack, at, stops)
            }
            _ => (self.surely)(self, haystack, at),
        }
    }

    #[inline(never)]
    fn bet_first(&self, find: &Find, haystack: &[u8], at: usize, stops: Stops) -> bool {
        // Where the recognizer is the NFA, filters are cheaper.
        let filtered = match (find.unanchored, self.filter) {
            (Unanchored::Filtered(_, filtered), None) => Some(filtered),
            _ => None,
        };
        let floor = match find.first_start(
            filtered.map_or(self.rate, |_| find.rate),
            haystack,
            at,
            stops,
        ) {
            Outcome::GaveUp(floor) => floor,
            outcome => return outcome != Outcome::Miss,
        };
        let outcome = filtered.map_or(Outcome::GaveUp(floor), |filtered| {
            filtered.search(find.anchored, self.rate, haystack, floor, &mut Job::new(Goal::Any))
        });
        match outcome {
            Outcome::GaveUp(floor) => (self.surely)(self, haystack, floor),
            outcome => outcome != Outcome::Miss,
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
            if dfa.accelerators.is_some() {
                return by_filter(self, haystack, at);
            }
            (rest, state) = (haystack.get(at..).unwrap_or(&[]), dfa.start_at(haystack, at));
        }
        steps::count(rest.len());
        match run(rest, state) {
            Some(state) => dfa.accepts(state),
            None => by_filter(self, haystack, at),
        }
    }
}

impl FullMatch<'_> {
    /// Whether all of `haystack` is a match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, haystack: &[u8]) -> bool {
        match *self {
            Self::Recognizer(search) => search.is_match(haystack, 0),
            Self::Anchored(anchored) => {
                anchored.run(haystack, 0, &mut Job::new(Goal::Whole)) == Some(haystack.len())
            }
        }
    }
}

#[inline(always)]
fn by_recognizer(search: &IsMatch, haystack: &[u8], at: usize) -> bool {
    search.decide.is_some_and(|decide| decide(search.recognizer, haystack, at))
}

#[inline(always)]
fn by_filter(search: &IsMatch, haystack: &[u8], at: usize) -> bool {
    search.filter.is_some_and(|filter| filter.run(haystack, at).is_some())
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
        _ => by_filter(search, haystack, at),
    }
}
