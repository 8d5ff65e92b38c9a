//! The rules that choose a strategy. A table that is too large gives way alone.

use std::rc::Rc;

use baked_regex_runtime::engine::{Backtracker, Reset};

use super::ambiguity::has_ambiguous_loops;
use super::automata::{Automata, Effort};
use super::prefilter::{self, Plan};
use super::{
    Amendments, Automaton, Bounds, Code, DfaTable, Find, FullMatch, IsMatch, MemberStrategy, Role,
    Shortcut, Strategy, Target, Unanchored, backtracking, cost, present,
};
use crate::config::{Part, limits};
use crate::dfa::Exploded;
use crate::dfa::forms::Forms;
use crate::error::{Error, ErrorKind};
use crate::tree::{Assertion, Kind, Node, shape};

/// What a DFA is worth to a pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Worth {
    /// The size limit of small targets, or the user's.
    Limited,
    /// Little: the backtracker serves the few places to try as quickly.
    Lean,
    /// A large table, and the time to build it.
    Ample,
}

pub(crate) struct Rules<'r, 'p> {
    automata: &'r mut Automata<'p>,
    target: Target,
    worth: Worth,
    /// The best scan, if there is one.
    plan: Option<Plan>,
    backtracker: Option<Rc<Code>>,
    /// Whether every match ends at the end of the haystack.
    ends_pinned: bool,
    /// Whether the backtracker would take very long to fail.
    ambiguous: bool,
    /// Whether `find` starts with a scan that most lines get through without a stop.
    seldom_stops: bool,
}

impl<'r, 'p> Rules<'r, 'p> {
    /// Small targets get automata alone: no scans, no backtracker and no partial DFAs.
    pub fn new(automata: &'r mut Automata<'p>) -> Self {
        let target = automata.options.target;
        let (options, large) = (*automata.options, target == Target::Large);
        // Each try would read an unbounded lookbehind anew.
        let scans = large
            && !automata.pinned
            && automata.reach.is_some()
            && options.allows(Part::Prefilter);
        let plan = if scans { prefilter::plan(automata) } else { None };
        let backtracker = if large { automata.backtracker() } else { None };
        let choices = |code: &Rc<Code>| code.choices.min(shape::choices_on_a_path(automata.root));
        let easy = backtracker
            .as_ref()
            .filter(|code| choices(code) <= cost::FEW_CHOICES && !code.empty_loop);
        let counts = |code: &Rc<Code>| {
            automata.nfa.states.len() > cost::WRITTEN_OUT * code.instructions.len()
        };
        let worth = match (&plan, easy) {
            _ if !large || options.dfa_only || options.size_limit.is_some() => Worth::Limited,
            (Some(plan), Some(_)) if plan.cost < cost::SELDOM_STOPS => Worth::Lean,
            (None, Some(code)) if automata.pinned && counts(code) && code.choices > 0 => {
                Worth::Lean
            }
            _ => Worth::Ample,
        };
        let ends_pinned = shape::requires(automata.root, Assertion::TextEnd);
        let ambiguous = has_ambiguous_loops(automata.root);
        Self {
            automata,
            target,
            worth,
            plan,
            backtracker,
            ends_pinned,
            ambiguous,
            seldom_stops: false,
        }
    }

    pub fn pattern(mut self, reset: Reset) -> Result<Strategy, Error> {
        let (find, is_match, full_match, groups);
        if self.automata.is_relaxed {
            (find, is_match) = backtracking::searches(self.automata, self.target, self.plan);
            full_match = FullMatch::Anchored(find.anchored.clone());
            groups = if self.automata.slots > 2 { find.anchored.clone() } else { Vec::new() };
        } else {
            let shortcut_cost;
            (find, shortcut_cost) = self.find()?;
            is_match = self.is_match(shortcut_cost)?;
            (full_match, groups) = (self.full_match()?, self.groups()?);
        }
        let amendments = Amendments { reset, rewinds: self.automata.rewinds.clone() };
        Ok(Strategy { target: self.target, is_match, full_match, find, groups, amendments })
    }

    /// Only the searches that a set needs.
    pub fn searches(mut self) -> Result<MemberStrategy, Error> {
        if self.automata.is_relaxed {
            let (find, is_match) = backtracking::searches(self.automata, self.target, self.plan);
            return Ok(MemberStrategy { is_match, find, cost: cost::BACKTRACKING });
        }
        let (find, shortcut_cost) = self.find()?;
        let is_match = self.is_match(shortcut_cost)?;
        let cost = match self.automata.pinned && self.automata.root.length.max.is_some() {
            true => 0.0,
            false => cost::of_member(&is_match, shortcut_cost.filter(|_| !self.automata.pinned)),
        };
        Ok(MemberStrategy { is_match, find, cost })
    }

    /// How to find spans, and the cost of the shortcut if `is_match` could gain by it.
    fn find(&mut self) -> Result<(Find, Option<f64>), Error> {
        let dfa = self.dfa(Role::Anchored)?;
        let unanchored = self.unanchored(dfa.is_some())?;
        let anchored = match dfa {
            Some(dfa) => vec![dfa],
            None => {
                let gate = if self.automata.pinned { self.table(Role::Recognizer)? } else { None };
                let mut tries = present(&mut [self.partial(Role::Anchored)]);
                tries.append(&mut self.without_dfa(gate, 1)?);
                tries
            }
        };
        let (shortcut, cost) = self.shortcut(&unanchored)?;
        let bounds = Bounds { scans: self.seldom_stops, ..self.bounds(false) };
        Ok((Find { bounds, shortcut, anchored, unanchored }, cost))
    }

    /// A forward DFA needs a way back to the start. It explodes if the anchored DFA does.
    fn unanchored(&mut self, has_anchored_dfa: bool) -> Result<Unanchored, Error> {
        if self.automata.pinned {
            return Ok(Unanchored::Pinned);
        }
        if self.target == Target::Large
            && shape::matches_everywhere(self.automata.root)
            && let Some(anchored) = self.table(Role::Anchored)?.filter(|table| table.tags.is_none())
        {
            return Ok(Unanchored::Everywhere(Automaton::Dfa(anchored)));
        }
        if has_anchored_dfa && let Some(forward) = self.dfa(Role::Forward)? {
            if self.automata.has_lookaround() {
                return Ok(Unanchored::Spans(forward, None));
            }
            if let Some(width) = self.automata.root.length.fixed() {
                return Ok(Unanchored::FixedWidth(forward, width));
            }
            if let Some(reverse) = self.dfa(Role::Reverse)?.or_else(|| self.glushkov(true)) {
                return Ok(Unanchored::Reverse(forward, reverse));
            }
        }
        // A miss then costs only the cheapest automaton. On a large target, a DFA is the last scan.
        let gate = match (self.table(Role::Recognizer)?, self.target) {
            (Some(table), Target::Small) => Some(Automaton::Gate(table)),
            (Some(table), Target::Large) => {
                self.automata.reach.is_none().then_some(Automaton::Gate(table))
            }
            (None, _) => self.glushkov(false),
        };
        Ok(Unanchored::Spans(self.pike_vm(1)?, gate))
    }

    /// A scan goes first if it beats what follows: the forward DFA, or else the recognizing DFA as a
    /// filter, whole or partial.
    fn shortcut(&mut self, unanchored: &Unanchored) -> Result<(Shortcut, Option<f64>), Error> {
        if self.target == Target::Small {
            return Ok((Shortcut::None, None));
        }
        if self.automata.pinned {
            return Ok((Shortcut::None, self.table(Role::Recognizer)?.is_none().then_some(0.0)));
        }
        if self.ends_pinned
            && !self.automata.has_lookaround()
            && self.automata.options.allows(Part::Prefilter)
            && let Ok(reverse) = self.automata.dfa(Role::Reverse, self.effort(Role::Reverse)).whole
        {
            return Ok((Shortcut::FromEnd(Automaton::Dfa(reverse)), Some(0.0)));
        }
        let last_patience = match unanchored {
            Unanchored::Spans(Automaton::Nfa(..), Some(Automaton::Glushkov(_))) => {
                Some(cost::PATIENCE_BEFORE_GLUSHKOV)
            }
            Unanchored::Spans(Automaton::Nfa(..), _) => Some(cost::PATIENCE_BEFORE_NFA),
            _ => None,
        };
        let (mut filter, mut exact) = (None, last_patience.is_none());
        if let Some(patience) = last_patience.filter(|_| self.automata.reach.is_some()) {
            let whole = self.dfa(Role::Recognizer)?;
            exact = whole.is_some();
            let dfa = whole.or_else(|| self.partial(Role::Recognizer));
            filter = dfa.map(|dfa| prefilter::by_automaton(self.automata, dfa, patience));
        }
        let plan = self
            .plan
            .take()
            .filter(|plan| !exact || plan.thrifty || plan.cost < cost::UNANCHORED_DFA);
        let Some(plan) = plan else {
            let cost = (!exact && filter.is_some()).then_some(cost::DFA);
            return Ok((
                filter.map_or(Shortcut::None, |filter| Shortcut::Candidates(vec![filter])),
                cost,
            ));
        };
        let patience = match last_patience {
            None if plan.thrifty && self.automata.root.length.min <= cost::SHORT_WORD => {
                cost::PATIENCE_IF_THRIFTY
            }
            None => cost::PATIENCE_BEFORE_DFA,
            Some(_) if exact => cost::PATIENCE_BEFORE_FILTER,
            Some(_) if filter.is_some() => cost::PATIENCE_BEFORE_GLUSHKOV,
            Some(patience) => patience,
        };
        self.seldom_stops = plan.cost < cost::REJECTS_LINES;
        let mut shortcut = plan.shortcut;
        if let Shortcut::Candidates(plans) | Shortcut::Repeat(_, plans) = &mut shortcut {
            plans[0].patience = patience;
            plans.extend(filter);
        }
        Ok((shortcut, Some(plan.cost)))
    }

    fn is_match(&mut self, shortcut_cost: Option<f64>) -> Result<IsMatch, Error> {
        let recognizer = match self.dfa(Role::Recognizer)?.or_else(|| self.glushkov(false)) {
            Some(recognizer) => recognizer,
            None => self.pike_vm(0)?,
        };
        // A good scan leaves the recognizer only the shortest haystacks.
        let scans = shortcut_cost.is_some_and(|cost| cost < cost::GOOD_ENOUGH);
        let mut search = self.recognizing(
            recognizer,
            if scans { cost::SHUFFLE_TABLE } else { cost::PAIRED_TABLE },
            false,
        );
        let (rival, least) = cost::recognizer(&search.recognizer, search.form.as_ref());
        search.shortcut_from =
            shortcut_cost.filter(|&cost| cost < rival || least == 0).map(|_| least);
        Ok(search)
    }

    /// A recognizer with the fastest of its forms that takes no more than `bytes`.
    fn recognizing(&self, recognizer: Automaton, bytes: usize, whole: bool) -> IsMatch {
        let options = self.automata.options;
        let form = match &recognizer {
            Automaton::Dfa(table)
                if bytes > 0 && self.target == Target::Large && options.allows(Part::DfaForm) =>
            {
                let forms = Forms { dfa: &table.dfa, classes: self.automata.classes };
                forms
                    .fixed()
                    .or_else(|| forms.shuffled())
                    .or_else(|| forms.paired(bytes.min(options.table_bytes())))
            }
            _ => None,
        };
        IsMatch { bounds: self.bounds(whole), recognizer, form, shortcut_from: None }
    }

    /// On a large target, the automata for one position serve unless a DFA of its own is tiny, or
    /// they would need the NFA for it.
    fn full_match(&mut self) -> Result<FullMatch, Error> {
        if self.automata.pinned && self.ends_pinned {
            return Ok(FullMatch::SameAsIsMatch);
        }
        let anchored = self.table(Role::Anchored)?;
        // It has every thread that the anchored DFA has, so it would nearly always explode too.
        let own = match anchored.is_some() || self.automata.has_lookaround() {
            true => self.table(Role::FullMatch)?,
            false => None,
        };
        let stand_in = anchored.filter(|table| !table.cuts && table.tags.is_none());
        let spare = |table: &Rc<DfaTable>| {
            self.target == Target::Large
                && (self.worth == Worth::Lean || table.dfa.bytes() > cost::SPARE_TABLE)
        };
        Ok(match (own, stand_in) {
            (own, Some(anchored)) if own.as_ref().is_none_or(spare) => {
                FullMatch::Anchored(vec![Automaton::Dfa(anchored)])
            }
            (Some(own), _) => {
                let bytes = if self.worth == Worth::Lean { 0 } else { cost::PAIRED_TABLE / 2 };
                FullMatch::Recognizer(self.recognizing(Automaton::Dfa(own), bytes, true))
            }
            (None, _) => FullMatch::Anchored(self.without_dfa(None, 0)?),
        })
    }

    /// Before a tagged DFA with no trail goes the backtracker, as it too passes fields by vectors,
    /// unless it would try many alternatives in turn.
    fn groups(&mut self) -> Result<Vec<Automaton>, Error> {
        if self.automata.slots <= 2 {
            return Ok(Vec::new());
        }
        let anchored = self.table(Role::Anchored)?;
        let tagged = match capturing_lookahead(self.automata.root) {
            Some(look) if self.automata.options.dfa_only => {
                return Err(Error::new(ErrorKind::LookaheadGroupNeedsNfa, look.span));
            }
            None if anchored.is_some() => self.dfa(Role::Groups)?,
            _ => None,
        };
        if let Some(tagged) = tagged {
            let has_trail = matches!(&tagged, Automaton::Dfa(table) if table.trail);
            let quick = self.quick_try().filter(|_| !has_trail && self.backtracker_leads());
            return Ok(present(&mut [quick, Some(tagged)]));
        }
        let gate = if self.automata.pinned { self.table(Role::Recognizer)? } else { anchored };
        self.without_dfa(gate.filter(|table| table.tags.is_none()), self.automata.slots)
    }

    /// What matches at one position where no DFA does: the backtracker's quick try, then any DFA
    /// that can tell a miss, the backtracker with its memo, and the PikeVM. That DFA goes first if
    /// a miss would use up the quick try.
    fn without_dfa(
        &mut self,
        gate: Option<Rc<DfaTable>>,
        slots: usize,
    ) -> Result<Vec<Automaton>, Error> {
        let (options, large) = (self.automata.options, self.target == Target::Large);
        let quick = self.quick_try().or_else(|| large.then(|| self.automata.extended_try())?);
        let memoized = self.backtracker.clone().filter(|code| {
            (code.choices > 0 || quick.is_none())
                && options.allows(Part::Memo)
                && Backtracker::MEMO_BYTES <= options.scratch_bytes()
        });
        let mut tries = [
            quick,
            gate.map(Automaton::Gate),
            memoized.map(Automaton::Memoized),
            Some(self.pike_vm(slots)?),
        ];
        if self.ambiguous {
            tries.swap(0, 1);
        }
        Ok(present(&mut tries))
    }

    fn quick_try(&self) -> Option<Automaton> {
        let options = self.automata.options;
        let allowed = options.allows(Part::Backtracker)
            && Backtracker::QUICK_BYTES <= options.scratch_bytes();
        self.backtracker
            .clone()
            .filter(|code| allowed && !code.empty_loop)
            .map(Automaton::Backtracker)
    }

    fn backtracker_leads(&self) -> bool {
        self.backtracker
            .as_ref()
            .is_some_and(|code| code.widest <= cost::FEW_ALTERNATIVES && !code.empty_loop)
            && !self.ambiguous
    }

    /// Whether a lean pattern may leave streams to the NFA. Otherwise they would be refused.
    fn nfa_may_stream(&self) -> bool {
        self.worth == Worth::Lean && self.automata.nfa.states.len() <= cost::STREAMED_STATES
    }

    fn glushkov(&mut self, reverse: bool) -> Option<Automaton> {
        let most = if self.nfa_may_stream() { cost::LEAN_PLACES } else { usize::MAX };
        self.automata.glushkov(reverse).filter(|glushkov| glushkov.states() <= most)
    }

    fn pike_vm(&mut self, slots: usize) -> Result<Automaton, Error> {
        let comfortable =
            if self.target == Target::Small { cost::SMALL_SCRATCH } else { cost::LARGE_SCRATCH };
        self.automata.pike_vm(slots, comfortable)
    }

    /// Only `find` adds a scan: `is_match` leaves that to the shortcut, on the lengths where it pays.
    fn bounds(&self, whole: bool) -> Bounds {
        let (length, pinned) = (self.automata.root.length, whole || self.automata.pinned);
        Bounds {
            min_len: length.min,
            max_len: length.max.filter(|_| whole || pinned && self.ends_pinned),
            scans: false,
            first: (pinned && self.target == Target::Large)
                .then(|| prefilter::starters(self.automata)),
        }
    }

    /// The bytes that a table for `role` may take.
    fn limit(&self, role: Role) -> usize {
        match self.worth {
            Worth::Limited => self.automata.options.table_bytes(),
            Worth::Lean if role == Role::Recognizer => match self.nfa_may_stream() {
                true => cost::LEAN_RECOGNIZER,
                false => limits::DEFAULT_SIZE_LIMIT,
            },
            Worth::Lean => cost::LEAN_TABLE,
            Worth::Ample => limits::LARGE_SIZE_LIMIT,
        }
    }

    fn effort(&self, role: Role) -> Effort {
        let extra_work = match (self.worth, role) {
            (Worth::Ample, Role::Groups | Role::FullMatch) if self.backtracker_leads() => {
                cost::SPARE_WORK
            }
            (Worth::Ample, _) => cost::LARGE_WORK,
            _ => 0,
        };
        let partial_bytes = match (role, self.worth) {
            _ if self.target == Target::Small || self.automata.options.dfa_only => 0,
            (Role::Recognizer, _) if self.automata.pinned => 0,
            (Role::Recognizer, Worth::Lean) => cost::LEAN_PARTIAL,
            (Role::Recognizer, _) | (Role::Anchored, Worth::Limited | Worth::Ample) => {
                self.limit(role).min(cost::PARTIAL_TABLE)
            }
            _ => 0,
        };
        Effort { extra_work, partial_bytes }
    }

    /// The whole DFA for `role`, or `None` if another engine must serve.
    fn table(&mut self, role: Role) -> Result<Option<Rc<DfaTable>>, Error> {
        match self.automata.dfa(role, self.effort(role)).whole {
            Ok(table) if table.dfa.bytes() <= self.limit(role) => Ok(Some(table)),
            Ok(_) => self.give_up(role, None).map(|()| None),
            Err(exploded) => self.give_up(role, Some(exploded)).map(|()| None),
        }
    }

    fn dfa(&mut self, role: Role) -> Result<Option<Automaton>, Error> {
        Ok(self.table(role)?.map(Automaton::Dfa))
    }

    fn partial(&mut self, role: Role) -> Option<Automaton> {
        let partial = self.automata.dfa(role, self.effort(role)).partial;
        partial.filter(|_| self.target == Target::Large).map(Automaton::Dfa)
    }

    /// An error if the user wants only DFAs.
    fn give_up(&self, role: Role, exploded: Option<Exploded>) -> Result<(), Error> {
        if !self.automata.options.dfa_only {
            return Ok(());
        }
        let table = match role {
            Role::Recognizer | Role::Anchored | Role::Forward => "forward",
            Role::Reverse | Role::Lead => "reverse",
            Role::FullMatch => "full-match",
            Role::Groups => "capture",
            Role::Set | Role::Lexer | Role::FirstAnchored | Role::FirstToEnd => "set",
        };
        let (limit, repeat) = (self.limit(role), exploded.and_then(|exploded| exploded.repeat));
        let (pattern, span) = repeat.unwrap_or((0, self.automata.root.span));
        Err(Error {
            kind: ErrorKind::NoSmallDfa { table, limit, repeat: repeat.is_some() },
            span,
            pattern,
        })
    }
}

/// A positive lookahead with a group that a match can report.
fn capturing_lookahead(node: &Node) -> Option<&Node> {
    match &node.kind {
        Kind::Look(look, _) if look.negated => None,
        Kind::Look(_, body) => {
            shape::any(body, &|kind| matches!(kind, Kind::Capture(..))).then_some(node)
        }
        _ => node.children().iter().find_map(capturing_lookahead),
    }
}
