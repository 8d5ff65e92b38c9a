//! What a pattern gets, and why. Each method below lists its rules, and the first that applies wins.
//!
//! Small targets get sure engines alone. `budget` says which DFAs fit, and `prefilter` what is best
//! to scan for.

use std::rc::Rc;

use baked_regex_runtime::engine::{Backtracker, Reset, cost as runtime_cost};

use super::automata::Automata;
use super::budget::Worth;
use super::plan::{
    Amendments, Anchored, Automaton, Bet, Bounds, Filtered, Find, FullMatch, IsMatch, Prefilter,
    Role, Shortcut, Start, Strategy, Test, Unanchored,
};
use super::prefilter::{self, Scan};
use super::{cost, traits};
use crate::alphabet::frequency::Script;
use crate::config::Part;
use crate::error::{Error, ErrorKind};
use crate::tree::{Assertion, shape};

pub(crate) struct Rules<'r, 'p> {
    automata: &'r mut Automata<'p>,
    /// The best scan, if there is one.
    scan: Option<Scan>,
    /// The backtracker on the stack, if it can serve.
    bet: Option<Bet>,
    /// Whether every match ends at the end of the haystack.
    ends_anchored: bool,
}

impl<'r, 'p> Rules<'r, 'p> {
    pub fn new(automata: &'r mut Automata<'p>) -> Self {
        let options = automata.options;
        // Each candidate would read an unbounded lookbehind anew.
        let scans = automata.offers(Part::Prefilter) && automata.reach.is_some();
        let scan = (scans && !automata.anchored).then(|| prefilter::best(automata)).flatten();
        let bets = automata.offers(Part::Backtracker)
            && Backtracker::STACK_BYTES <= options.scratch_bytes();
        let code = bets.then(|| automata.backtracker());
        let bet = code.filter(|code| code.registers <= Backtracker::STACK_REGISTERS).map(|code| {
            let short = code.instructions.len() <= crate::limits::UNROLLED_INSTRUCTIONS;
            Bet { unroll: options.unroll && short && !options.dfa_only, code }
        });
        automata.worth = Worth::of(automata, scan.as_ref(), bet.as_ref());
        let ends_anchored = shape::requires(automata.root, Assertion::TextEnd);
        Self { automata, scan, bet, ends_anchored }
    }

    pub fn pattern(mut self, reset: Reset) -> Result<Strategy, Error> {
        let (find, is_match) = self.searches()?;
        let (full_match, groups) = (self.full_match()?, self.groups()?);
        let amendments = Amendments { reset, rewinds: self.automata.rewinds.clone() };
        Ok(Strategy { is_match, full_match, find, groups, amendments })
    }

    /// Only the searches that a set needs.
    pub fn searches(&mut self) -> Result<(Find, IsMatch), Error> {
        let dfa = self.automata.dfa(Role::Anchored)?;
        let unanchored = self.unanchored(dfa.is_some())?;
        let anchored = match dfa {
            Some(sure) => Anchored::only(sure),
            None => self.without_dfa(1)?,
        };
        let shortcut = self.shortcut(&unanchored);
        let scan = self.line_scan();
        let finds_candidates = matches!((&scan, &shortcut), (Some(scan), Shortcut::Candidates(it))
            if Rc::ptr_eq(scan, &it.cut.prefilter));
        let bounds = Bounds { scan, finds_candidates, ..self.bounds(false) };
        let find = Find { bounds, shortcut, anchored, unanchored };
        let is_match = self.is_match(&find)?;
        Ok((find, is_match))
    }

    /// The sure way to find a span.
    fn unanchored(&mut self, has_anchored_dfa: bool) -> Result<Unanchored, Error> {
        let (root, automata) = (self.automata.root, &mut *self.automata);
        // 1. A pattern that starts with `\A` is tried once, and one with no automaton at each start.
        if automata.anchored {
            return Ok(Unanchored::AtStart);
        }
        if automata.backtracks {
            return Ok(Unanchored::EachStart(prefilter::starters(automata)));
        }
        // 2. One that matches everywhere matches where the search starts.
        if automata.is_large()
            && !automata.has_lookaround()
            && shape::matches_everywhere(root)
            && let Some(dfa) = automata.dfa(Role::Anchored)?
        {
            return Ok(Unanchored::Ends(dfa, Start::Floor));
        }
        // 3. A forward DFA finds the end. It explodes if the anchored DFA does.
        if has_anchored_dfa && let Some(forward) = automata.dfa(Role::Forward)? {
            if automata.has_lookaround() {
                return Ok(Unanchored::Spans(forward, None));
            }
            if let Some(width) = root.length.fixed() {
                return Ok(Unanchored::Ends(forward, Start::Width(width)));
            }
            let reverse = automata.dfa(Role::Reverse)?;
            if let Some(reverse) = reverse.or_else(|| automata.reverse_glushkov()) {
                return Ok(Unanchored::Ends(forward, Start::Reverse(reverse)));
            }
        }
        // 4. The PikeVM finds both ends, but a miss costs only the cheapest filter.
        let (filters, nfa) = (self.filters()?, self.automata.pike_vm(1)?);
        let tries = self.automata.reach.is_some() && (has_anchored_dfa || self.bet.is_some());
        Ok(if self.automata.is_large() && tries && !filters.is_empty() {
            let (lookback, starts) = prefilter::whole_pattern(self.automata);
            // A partial DFA of many alternatives stops at nearly every start.
            let leaks =
                filters[0].is_partial() && !has_anchored_dfa && self.has_many_alternatives();
            let rate = if leaks { runtime_cost::CANDIDATE } else { filters[0].rate() };
            Unanchored::Filtered(nfa, Filtered { filters, rate, lookback, starts })
        } else {
            Unanchored::Spans(nfa, filters.last().cloned())
        })
    }

    /// What tells a miss, cheapest first: the recognizing DFA if it fits. Else the likeliest of its
    /// states, unless a Glushkov automaton is nearly as quick; and that.
    fn filters(&mut self) -> Result<Vec<Automaton>, Error> {
        if let Some(dfa) = self.automata.dfa(Role::Recognizer)? {
            return Ok(vec![dfa]);
        }
        let glushkov = self.automata.glushkov(self.automata.is_large());
        let is_quick = glushkov.as_ref().is_some_and(|it| it.rate() <= cost::QUICK_FILTER);
        Ok(self.automata.partial_dfa().filter(|_| !is_quick).into_iter().chain(glushkov).collect())
    }

    /// The bet on where the match is.
    fn shortcut(&mut self, unanchored: &Unanchored) -> Shortcut {
        // 1. From the end. Where that may step through much text that a scan would pass, it is only
        // tried on a long haystack, and not for far.
        if self.ends_anchored
            && let Some(reverse) = self.automata.dfa_from_end()
        {
            let scans_well = |scan: &Scan| scan.cost < cost::SELDOM_STOPS;
            self.scan
                .take_if(|scan| !scans_well(scan) || !traits::ends_in_wide_loop(self.automata));
            let Some(scan) = &mut self.scan else { return Shortcut::FromEnd(reverse) };
            scan.candidates.from_end = Some(reverse);
        }
        // 2. Any scan, as its budget bounds what its stops can cost. But a Bloom filter is slow even
        // between stops, so it must promise to beat a forward DFA.
        if let Unanchored::Ends(..) = unanchored {
            self.scan.take_if(|scan| {
                matches!(scan.candidates.cut.prefilter.test, Test::Bloom(_))
                    && scan.cost > cost::NEAR_DFA
            });
        }
        let candidates = self.scan.as_ref().map(|scan| Box::new(scan.candidates.clone()));
        candidates.map_or(Shortcut::None, Shortcut::Candidates)
    }

    fn is_match(&mut self, find: &Find) -> Result<IsMatch, Error> {
        let automata = &mut *self.automata;
        let recognizer = match automata.dfa(Role::Recognizer)?.or_else(|| automata.glushkov(false))
        {
            Some(recognizer) => recognizer,
            None if automata.backtracks => Automaton::Backtracker(automata.backtracker()),
            None => automata.pike_vm(0)?,
        };
        // A good scan leaves the recognizer only the shortest haystacks, so it needs no large form,
        // and the best needs none.
        let scan_cost = self.scan.as_ref().map_or(f64::INFINITY, |scan| scan.cost);
        let room = if scan_cost < cost::GOOD_ENOUGH { 0 } else { cost::PAIRED_TABLE };
        let form =
            (scan_cost >= cost::UNBEATABLE).then(|| automata.form(&recognizer, room)).flatten();
        // It makes the bets of `find` that should beat the recognizer.
        // A form leaves most text outside ASCII to the recognizer.
        let form_serves = form.as_ref().filter(|_| automata.script == Script::Latin);
        let rate = form_serves.map_or(recognizer.rate(), |form| form.rate());
        let is_brief = automata.anchored && automata.root.length.max.is_some();
        let (bets, cost) = match (&find.shortcut, &find.unanchored) {
            (Shortcut::FromEnd(_), _) => (true, 0.0),
            (Shortcut::Candidates(_), _)
                if scan_cost < rate as f64 || find.bounds.scan.is_some() =>
            {
                (true, scan_cost.min(rate as f64))
            }
            _ if rate <= cost::QUICK_FILTER => (false, rate as f64),
            (_, Unanchored::AtStart) => (find.anchored.bet.is_some(), rate as f64),
            _ => (automata.is_large(), rate as f64),
        };
        let cost = if is_brief { 0.0 } else { cost };
        // After `\A`, a form is through a line before any test of the rest would pay.
        let bounds = match form {
            Some(_) if automata.anchored => Bounds { last: None, scan: None, ..find.bounds },
            _ => find.bounds.clone(),
        };
        Ok(IsMatch { bounds, recognizer, form, bets, cost })
    }

    fn full_match(&mut self) -> Result<FullMatch, Error> {
        // 1. With both anchors, it is `is_match`.
        if self.automata.anchored && self.ends_anchored {
            return Ok(FullMatch::SameAsIsMatch);
        }
        // Its own DFA has every thread that the anchored one has, so it explodes if that does.
        let anchored = self.automata.dfa(Role::Anchored)?;
        let possible = anchored.is_some() || self.automata.has_lookaround();
        let own = if possible { self.automata.dfa(Role::FullMatch)? } else { None };
        let lean = self.automata.worth == Worth::Lean;
        let is_small = |own: &Automaton| !lean && own.bytes() <= cost::SPARE_TABLE;
        let own_is_better =
            own.as_ref().is_some_and(|own| !self.automata.is_large() || is_small(own));
        Ok(match (anchored.filter(Automaton::keeps_every_thread), own) {
            // 2. The anchored DFA stands in where it can, unless one of its own costs little.
            (Some(sure), _) if !own_is_better => FullMatch::Anchored(Anchored::only(sure)),
            (_, Some(recognizer)) => {
                let room = cost::PAIRED_TABLE / 2;
                let form = if lean { None } else { self.automata.form(&recognizer, room) };
                let bounds = self.bounds(true);
                FullMatch::Recognizer(IsMatch { bounds, recognizer, form, bets: false, cost: 0.0 })
            }
            (_, None) => FullMatch::Anchored(Anchored {
                opening: None,
                filter: None,
                ..self.without_dfa(0)?
            }),
        })
    }

    fn groups(&mut self) -> Result<Option<Anchored>, Error> {
        if self.automata.slots <= 2 {
            return Ok(None);
        }
        // 1. A tagged DFA, if it fits. It cannot hold a group in a lookahead.
        let tagged = match traits::capturing_lookahead(self.automata.root) {
            Some(look) if self.automata.options.dfa_only => {
                return Err(Error::new(ErrorKind::LookaheadGroupNeedsNfa, look.span));
            }
            None if self.automata.dfa(Role::Anchored)?.is_some() => {
                self.automata.dfa(Role::Groups)?
            }
            _ => None,
        };
        let Some(sure) = tagged else { return self.without_dfa(self.automata.slots).map(Some) };
        // 2. The backtracker goes before it, as it passes fields by vectors; but not if it would try
        // many alternatives in turn, or interpret lookaround.
        let plain = !self.automata.has_lookaround();
        let leads = |bet: &Bet| !self.has_many_alternatives() && (plain || bet.unroll);
        Ok(Some(Anchored { bet: self.bet.clone().filter(leads), ..Anchored::only(sure) }))
    }

    /// What matches at one position where no DFA does: the backtracker, and then the PikeVM. After
    /// `\A` no search has shown that there is a match, so a filter stands between them.
    fn without_dfa(&mut self, slots: usize) -> Result<Anchored, Error> {
        let bet = self.bet.clone();
        if self.automata.backtracks {
            let sure = Automaton::Backtracker(self.automata.backtracker());
            return Ok(Anchored { bet, ..Anchored::only(sure) });
        }
        let filter = if self.automata.anchored { self.filters()?.pop() } else { None };
        let opening = self.has_many_alternatives().then(|| self.automata.opening_dfa()).flatten();
        let required = filter.as_ref().and_then(|_| self.line_scan());
        Ok(Anchored { opening, bet, required, filter, sure: self.automata.pike_vm(slots)? })
    }

    /// Whether the backtracker would try many alternatives in turn.
    fn has_many_alternatives(&self) -> bool {
        self.bet.as_ref().is_some_and(|bet| bet.code.widest > cost::FEW_ALTERNATIVES)
    }

    /// The scan that a short haystack gets before anything is set up.
    fn line_scan(&self) -> Option<Rc<Prefilter>> {
        match &self.scan {
            _ if !self.automata.offers(Part::LineScan) => None,
            Some(scan) => scan.rarest.clone(),
            // Where the backtracker never backs up, it is as quick to tell a miss.
            None if self.automata.anchored && self.bet.as_ref()?.code.choices > 0 => {
                prefilter::required_byte(self.automata)
            }
            None => None,
        }
    }

    /// The lengths and the outer bytes of a haystack with a match, or of one that is a `whole` match.
    fn bounds(&self, whole: bool) -> Bounds {
        let (length, anchored) = (self.automata.root.length, whole || self.automata.anchored);
        let first = anchored && self.automata.is_large();
        let last = self.ends_anchored && self.automata.is_large();
        Bounds {
            min_len: length.min,
            max_len: length.max.filter(|_| whole || anchored && self.ends_anchored),
            first: first.then(|| prefilter::starters(self.automata)),
            last: last.then(|| traits::last_bytes(self.automata)).flatten(),
            scan: None,
            finds_candidates: false,
        }
    }
}
