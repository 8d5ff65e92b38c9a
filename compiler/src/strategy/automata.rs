//! Builds each automaton of a pattern on request, once for all targets.

use std::rc::Rc;

use baked_regex_runtime::engine::Backtracker;

use baked_regex_runtime::engine::Trail;

use super::{Automaton, Code, DfaTable, Glushkov, Layout, Rewind, Role, cost};
use crate::alphabet::frequency::Script;
use crate::alphabet::{Classes, Sets};
use crate::config::{Options, Part, limits};
use crate::dfa::{self, Budget, Built, Dfa, Exploded, Request, Semantics, Tags};
use crate::nfa::Nfa;
use crate::tree::{Assertion, Node, shape};

/// How far to go for a DFA, beyond what a small target would.
#[derive(Clone, Copy, Default)]
pub(super) struct Effort {
    /// The work allowed for a large table, as long as the DFA does not explode.
    pub extra_work: usize,
    /// The bytes of a partial DFA, if one is wanted in place of any larger whole one.
    pub partial_bytes: usize,
}

/// What came of building a DFA.
#[derive(Clone)]
pub(super) struct Outcome {
    pub whole: Result<Rc<DfaTable>, Exploded>,
    pub partial: Option<Rc<DfaTable>>,
}

const EXPLODED: Outcome = Outcome { whole: Err(Exploded { repeat: None }), partial: None };

pub(crate) struct Automata<'p> {
    pub root: &'p Node,
    pub nfa: &'p Nfa,
    pub classes: &'p Classes,
    pub sets: &'p mut Sets,
    pub options: &'p Options,
    /// The slots of all groups.
    pub slots: usize,
    /// Whether every match starts at the start of the haystack.
    pub pinned: bool,
    /// How many bytes back lookbehinds can see, if that is bounded.
    pub reach: Option<u32>,
    pub script: Script,
    /// The most work for one table, unless the user insists on DFAs.
    pub allowance: usize,
    /// The pattern with its backreferences in place, if `nfa` stands in for it.
    pub unexpanded: Option<(&'p Node, &'p Nfa)>,
    /// Whether `nfa` matches more than the pattern, so that only a backtracker can tell.
    pub is_relaxed: bool,
    /// For the groups that were moved out of lookbehinds.
    pub rewinds: Vec<Rewind>,
    dfas: Vec<(Role, Outcome)>,
    glushkovs: [Option<Option<Rc<Glushkov>>>; 2],
    layout: Option<Rc<Layout>>,
    code: Option<Option<Rc<Code>>>,
    extended: Option<Rc<Code>>,
}

impl<'p> Automata<'p> {
    pub fn new(
        root: &'p Node,
        nfa: &'p Nfa,
        classes: &'p Classes,
        sets: &'p mut Sets,
        options: &'p Options,
        slots: usize,
    ) -> Self {
        Self {
            root,
            nfa,
            classes,
            sets,
            options,
            slots,
            pinned: shape::requires(root, Assertion::TextStart),
            reach: if nfa.looks.is_empty() { Some(0) } else { shape::lookbehind_reach(root) },
            script: Script::of(root),
            allowance: usize::MAX,
            unexpanded: None,
            is_relaxed: false,
            rewinds: Vec::new(),
            dfas: Vec::new(),
            glushkovs: [None, None],
            layout: None,
            code: None,
            extended: None,
        }
    }

    /// A lookahead settles a match after its end, so with lookaround, spans need tags.
    pub fn has_lookaround(&self) -> bool {
        !self.nfa.looks.is_empty()
    }

    /// The DFA for `role`. The first request sets the effort.
    pub(super) fn dfa(&mut self, role: Role, effort: Effort) -> Outcome {
        if let Some((_, outcome)) = self.dfas.iter().find(|(built, _)| *built == role) {
            return outcome.clone();
        }
        let part = match role {
            Role::Recognizer => Part::RecognizerDfa,
            Role::FullMatch => Part::FullMatchDfa,
            Role::Anchored => Part::AnchoredDfa,
            Role::Forward => Part::ForwardDfa,
            Role::Reverse | Role::Lead => Part::ReverseDfa,
            Role::Groups => Part::TaggedDfa,
            Role::Set | Role::Lexer | Role::FirstAnchored | Role::FirstToEnd => Part::SetDfa,
        };
        let outcome = if self.options.allows(part) { self.build(role, effort) } else { EXPLODED };
        self.dfas.push((role, outcome.clone()));
        outcome
    }

    /// The DFA of a set for `role`. With lookaround, its labels could not tell where a match ends.
    pub fn set_dfa(&mut self, role: Role, extra_work: usize) -> Option<Rc<DfaTable>> {
        let possible = !(role.is_lexer() && self.has_lookaround());
        possible.then(|| self.dfa(role, Effort { extra_work, partial_bytes: 0 }).whole.ok())?
    }

    /// Whether a DFA without tags has been built that matches at one position.
    pub fn has_plain_anchored_dfa(&self) -> bool {
        self.built(Role::Anchored).is_some_and(|table| table.tags.is_none())
    }

    /// A whole DFA that has been built.
    fn built(&self, role: Role) -> Option<Rc<DfaTable>> {
        self.dfas.iter().find(|(built, _)| *built == role)?.1.whole.clone().ok()
    }

    fn build(&mut self, role: Role, effort: Effort) -> Outcome {
        // These are derived from another DFA far more cheaply than from the NFA.
        let leftmost = self.built(if self.pinned { Role::Anchored } else { Role::Forward });
        let derived = match (role, leftmost, self.built(Role::Anchored)) {
            _ if self.has_lookaround() => None,
            (Role::Recognizer, Some(leftmost), _) => Some(leftmost.dfa.recognizer()),
            (Role::FullMatch, _, Some(anchored)) if !anchored.cuts => {
                Some(anchored.dfa.whole_recognizer())
            }
            _ => None,
        };
        if let Some(dfa) = derived.filter(|dfa| !(1..dfa.bytes()).contains(&effort.partial_bytes)) {
            return Outcome { whole: Ok(self.table(role, &dfa, None, false)), partial: None };
        }
        if role != Role::Reverse {
            return self.determinize(self.nfa, role, effort);
        }
        // There are two reverse NFAs, and each has patterns on which only the other explodes.
        let mirrored = Nfa::mirrored(self.root, self.sets, self.classes.reading);
        let first = mirrored.map(|nfa| self.determinize(&nfa, role, effort));
        first
            .filter(|outcome| outcome.whole.is_ok())
            .unwrap_or_else(|| self.determinize(&self.nfa.reversed(|_| false), role, effort))
    }

    pub(super) fn determinize(&self, nfa: &Nfa, role: Role, effort: Effort) -> Outcome {
        let (anchored, semantics) = match role {
            Role::Recognizer => (false, Semantics::Any),
            Role::FullMatch => (true, Semantics::Whole),
            Role::Anchored | Role::Groups | Role::FirstAnchored => (true, Semantics::Preferred),
            Role::Forward => (false, Semantics::Preferred),
            Role::Reverse | Role::Lead => (true, Semantics::All),
            Role::Set => (false, Semantics::All),
            Role::FirstToEnd => (false, Semantics::FirstToEnd),
            Role::Lexer => (true, Semantics::PreferredOfEach),
        };
        let slots = match role {
            Role::Groups => Some(self.slots),
            Role::Anchored | Role::Forward if self.has_lookaround() => Some(2),
            _ => None,
        };
        let tags = match slots.map(|slots| Tags::new(self.root, slots)) {
            Some(None) => return EXPLODED,
            tags => tags.flatten(),
        };
        let wants_partial =
            effort.partial_bytes > 0 && tags.is_none() && self.options.allows(Part::PartialDfa);
        let shares =
            if wants_partial { self.script.class_shares(self.classes) } else { Vec::new() };
        let large =
            Budget { bytes: limits::LARGE_SIZE_LIMIT, work: effort.extra_work.min(self.allowance) };
        let request = Request {
            start: if anchored || self.pinned { nfa.start } else { nfa.anywhere },
            anchored: role == Role::FullMatch
                || self.pinned && !matches!(role, Role::Reverse | Role::Lead),
            semantics,
            tags: tags.as_ref(),
            budget: self.budget(nfa, role),
            extension: (large.work > 0).then_some((large, cost::TAME_GROWTH * nfa.states.len())),
            partial: wants_partial.then_some((&shares, effort.partial_bytes)),
        };
        let (whole, partial) = dfa::determinize(nfa, self.classes, request);
        let partial =
            partial.map(|dfa| Rc::new(DfaTable { partial: true, ..self.laid_out(role, &dfa) }));
        Outcome {
            whole: whole.map(|Built { dfa, cuts }| self.table(role, &dfa, tags, cuts)),
            partial,
        }
    }

    /// What every target allows.
    fn budget(&self, nfa: &Nfa, role: Role) -> Budget {
        let bytes = self.options.table_bytes();
        if role == Role::Lead {
            let ample = cost::LEAD_TABLE + cost::LEAD_TABLE_PER_STATE * self.nfa.states.len();
            return Budget { bytes: bytes.min(ample), work: cost::LEAD_WORK_PER_BYTE * ample };
        }
        let insisted =
            self.options.dfa_only || self.options.size_limit.is_some() || self.nfa.rescans;
        let work = cost::BASE_WORK
            + cost::WORK_PER_STATE * nfa.states.len()
            + if insisted { cost::WORK_PER_BYTE * bytes } else { 0 };
        Budget {
            bytes,
            work: work.min(if insisted {
                cost::MAX_WORK
            } else {
                self.allowance.min(cost::MAX_WORK)
            }),
        }
    }

    fn laid_out(&self, role: Role, dfa: &Dfa) -> DfaTable {
        let reach = self.reach.filter(|_| !matches!(role, Role::Reverse | Role::Lead));
        DfaTable {
            role,
            partial: false,
            trail: false,
            dfa: dfa.in_table_order(),
            tags: None,
            reach,
            cuts: true,
        }
    }

    fn table(&self, role: Role, dfa: &Dfa, tags: Option<Tags>, cuts: bool) -> Rc<DfaTable> {
        let trail = tags.is_some()
            && self.options.allows(Part::DfaForm)
            && dfa.registers <= Trail::MAX_REGISTERS
            && cost::TRAIL_PER_STATE * dfa.states() <= cost::TRAIL.min(self.options.table_bytes());
        Rc::new(DfaTable { trail, tags, cuts, ..self.laid_out(role, dfa) })
    }

    pub(super) fn glushkov(&mut self, reverse: bool) -> Option<Automaton> {
        let (nfa, classes) = (self.nfa, self.classes);
        let build = || match reverse {
            true => Glushkov::new(&nfa.reversed(|_| false), classes).map(Rc::new),
            false => Glushkov::new(nfa, classes).map(Rc::new),
        };
        let allowed = self.options.allows(Part::Glushkov);
        allowed
            .then(|| self.glushkovs[reverse as usize].get_or_insert_with(build).clone())?
            .map(Automaton::Glushkov)
    }

    pub(super) fn layout(&mut self) -> Rc<Layout> {
        self.layout
            .get_or_insert_with(|| Rc::new(Layout::new(self.nfa, self.classes, self.pinned)))
            .clone()
    }

    /// The backtracker's program, for a pattern with no lookaround and no backreference.
    pub(super) fn backtracker(&mut self) -> Option<Rc<Code>> {
        if self.code.is_none() && self.unexpanded.is_none() {
            let (steady, empty_loop) = (self.steady_groups(), shape::has_empty_loop(self.root));
            self.code = Some(Code::new(self.nfa, self.classes, &steady, empty_loop).map(Rc::new));
        }
        self.code.clone()?
    }

    /// Its program for any pattern.
    pub(super) fn extended(&mut self) -> Rc<Code> {
        let (root, nfa) = self.unexpanded.unwrap_or((self.root, self.nfa));
        let steady = self.steady_groups();
        let build = || Rc::new(Code::extended(nfa, self.classes, &steady, root));
        self.extended.get_or_insert_with(build).clone()
    }

    /// Its first try with lookaround or backreferences, if the pattern has any and that can serve.
    pub(super) fn extended_try(&mut self) -> Option<Automaton> {
        let wanted = (self.has_lookaround() || self.unexpanded.is_some())
            && self.options.allows(Part::Backtracker)
            && Backtracker::QUICK_BYTES <= self.options.scratch_bytes();
        let code = wanted.then(|| self.extended())?;
        (!code.empty_loop && code.registers <= Backtracker::QUICK_REGISTERS)
            .then_some(Automaton::Extended(code))
    }

    fn steady_groups(&self) -> Vec<bool> {
        let mut steady = vec![false; self.slots / 2 + 1];
        steady[0] = true;
        shape::steady_groups(self.root, &mut steady);
        steady
    }
}
