//! Builds each automaton of a pattern on request, and once.

use std::rc::Rc;

use super::budget::Worth;
use super::cost;
use super::plan::{Automaton, DfaTable, Role};
use crate::alphabet::frequency::Script;
use crate::alphabet::{Classes, Sets};
use crate::backtrack::Code;
use crate::config::{Options, Part, Target, limits};
use crate::dfa::forms::{DfaForm, Forms};
use crate::dfa::{self, Budget, Built, Dfa, Exploded, Request, Semantics, Tags};
use crate::error::{Error, ErrorKind};
use crate::lower::Rewind;
use crate::nfa::Nfa;
use crate::nfa::glushkov::Glushkov;
use crate::nfa::layout::Layout;
use crate::tree::{Assertion, Node, shape};

/// What came of building a DFA.
#[derive(Clone)]
pub(super) struct Outcome {
    pub whole: Result<Rc<DfaTable>, Exploded>,
    /// In place of a recognizer that has exploded.
    partial: Option<Rc<DfaTable>>,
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
    pub anchored: bool,
    /// How many bytes back lookbehinds can see, if that is bounded.
    pub reach: Option<u32>,
    pub script: Script,
    pub worth: Worth,
    /// The most work for one table, unless the user insists on DFAs.
    pub allowance: usize,
    /// The pattern with its backreferences in place, if `nfa` has copies for them.
    pub unexpanded: Option<(&'p Node, &'p Nfa)>,
    /// Whether `nfa` itself has backreferences, so that only the backtracker can run it.
    pub backtracks: bool,
    /// For the groups that were moved out of lookbehinds.
    pub rewinds: Vec<Rewind>,
    dfas: Vec<(Role, Outcome)>,
    glushkov: Option<Option<Rc<Glushkov>>>,
    layout: Option<Rc<Layout>>,
    code: Option<Rc<Code>>,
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
            anchored: shape::requires(root, Assertion::TextStart),
            reach: if nfa.looks.is_empty() { Some(0) } else { shape::lookbehind_reach(root) },
            script: Script::of(root),
            worth: Worth::Limited,
            allowance: usize::MAX,
            unexpanded: None,
            backtracks: false,
            rewinds: Vec::new(),
            dfas: Vec::new(),
            glushkov: None,
            layout: None,
            code: None,
        }
    }

    pub(super) fn is_large(&self) -> bool {
        self.options.target == Target::Large
    }

    /// Whether there is `part`, which only large targets have.
    pub(super) fn offers(&self, part: Part) -> bool {
        self.is_large() && self.options.allows(part)
    }

    /// A lookahead settles a match after its end, so with lookaround, spans need tags.
    pub fn has_lookaround(&self) -> bool {
        !self.nfa.looks.is_empty()
    }

    /// The DFA for `role` if it fits, and an error if it does not but the user wants only DFAs.
    pub(super) fn dfa(&mut self, role: Role) -> Result<Option<Automaton>, Error> {
        let limit = self.limit(role);
        let repeat = match self.outcome(role, self.extra_work(role)).whole {
            Ok(table) if table.dfa.bytes() <= limit => return Ok(Some(Automaton::Dfa(table))),
            _ if !self.options.dfa_only => return Ok(None),
            outcome => outcome.err().and_then(|exploded| exploded.repeat),
        };
        let table = match role {
            Role::Reverse => "reverse",
            Role::FullMatch => "full-match",
            Role::Groups => "capture",
            _ => "forward",
        };
        let (pattern, span) = repeat.unwrap_or((0, self.root.span));
        let kind = ErrorKind::NoSmallDfa { table, limit, repeat: repeat.is_some() };
        Err(Error { kind, span, pattern })
    }

    /// The likeliest states of a recognizer that does not fit. It accepts where it leaves them.
    pub(super) fn partial_dfa(&mut self) -> Option<Automaton> {
        self.outcome(Role::Recognizer, self.extra_work(Role::Recognizer))
            .partial
            .map(Automaton::Dfa)
    }

    /// The same for a match at one position, or all of its states.
    pub(super) fn opening_dfa(&mut self) -> Option<Automaton> {
        let serves = self.partial_bytes() > 0 && !self.has_lookaround();
        let Outcome { whole, partial } = serves.then(|| self.outcome(Role::Opening, 0))?;
        whole.ok().or(partial).map(Automaton::Dfa)
    }

    /// The reverse DFA, for a search from the end of the haystack.
    pub(super) fn dfa_from_end(&mut self) -> Option<Automaton> {
        let serves = self.offers(Part::FromEnd) && !self.anchored && !self.has_lookaround();
        let outcome =
            serves.then(|| self.outcome(Role::Reverse, self.extra_work(Role::Reverse)))?;
        outcome.whole.ok().map(Automaton::Dfa)
    }

    /// The DFA of a set for `role`. With lookaround, its labels could not tell where a match ends.
    pub fn set_dfa(&mut self, role: Role, extra_work: usize) -> Option<Rc<DfaTable>> {
        let possible = !(role.is_lexer() && self.has_lookaround());
        possible.then(|| self.outcome(role, extra_work).whole.ok())?
    }

    /// Whether a DFA without tags has been built that matches at one position.
    pub fn has_plain_anchored_dfa(&self) -> bool {
        self.built(Role::Anchored).is_some_and(|table| table.tags.is_none())
    }

    /// A whole DFA that has been built.
    fn built(&self, role: Role) -> Option<Rc<DfaTable>> {
        self.dfas.iter().find(|(built, _)| *built == role)?.1.whole.clone().ok()
    }

    fn outcome(&mut self, role: Role, extra_work: usize) -> Outcome {
        if let Some((_, outcome)) = self.dfas.iter().find(|(built, _)| *built == role) {
            return outcome.clone();
        }
        let part = match role {
            Role::Recognizer => Part::RecognizerDfa,
            Role::Opening => Part::PartialDfa,
            Role::FullMatch => Part::FullMatchDfa,
            Role::Anchored => Part::AnchoredDfa,
            Role::Forward => Part::ForwardDfa,
            Role::Reverse | Role::Prefix => Part::ReverseDfa,
            Role::Groups => Part::TaggedDfa,
            Role::Set | Role::Lexer | Role::FirstAnchored | Role::FirstToEnd => Part::SetDfa,
        };
        let possible = self.options.allows(part) && !self.backtracks;
        let outcome = if possible { self.build(role, extra_work) } else { EXPLODED };
        self.dfas.push((role, outcome.clone()));
        outcome
    }

    fn build(&mut self, role: Role, extra_work: usize) -> Outcome {
        // These are derived from another DFA far more cheaply than from the NFA.
        let leftmost = self.built(if self.anchored { Role::Anchored } else { Role::Forward });
        let derived = match (role, leftmost, self.built(Role::Anchored)) {
            _ if self.has_lookaround() => None,
            (Role::Recognizer, Some(leftmost), _) => Some(leftmost.dfa.recognizer()),
            (Role::FullMatch, _, Some(anchored)) if !anchored.cuts => {
                Some(anchored.dfa.whole_recognizer())
            }
            _ => None,
        };
        if let Some(dfa) = derived {
            return Outcome { whole: Ok(Rc::new(self.table(role, &dfa))), partial: None };
        }
        if role != Role::Reverse {
            return self.determinize(self.nfa, role, extra_work);
        }
        // There are two reverse NFAs, and each has patterns on which only the other explodes.
        let mirrored = Nfa::mirrored(self.root, self.sets, self.classes.reading);
        let first = mirrored.map(|nfa| self.determinize(&nfa, role, extra_work));
        first
            .filter(|outcome| outcome.whole.is_ok())
            .unwrap_or_else(|| self.determinize(&self.nfa.reversed(|_| false), role, extra_work))
    }

    pub(super) fn determinize(&self, nfa: &Nfa, role: Role, extra_work: usize) -> Outcome {
        let (anchored, semantics) = match role {
            Role::Recognizer => (false, Semantics::Any),
            Role::Opening => (true, Semantics::Any),
            Role::FullMatch => (true, Semantics::Whole),
            Role::Anchored | Role::Groups | Role::FirstAnchored => (true, Semantics::Preferred),
            Role::Forward => (false, Semantics::Preferred),
            Role::Reverse | Role::Prefix => (true, Semantics::All),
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
        let recognizes = matches!(role, Role::Recognizer | Role::Opening);
        let partial_bytes = if recognizes { self.partial_bytes() } else { 0 };
        let shares = (partial_bytes > 0).then(|| self.script.class_shares(self.classes));
        let large =
            Budget { bytes: limits::LARGE_SIZE_LIMIT, work: extra_work.min(self.allowance) };
        let request = Request {
            start: if anchored || self.anchored { nfa.start } else { nfa.anywhere },
            anchored: role == Role::FullMatch || self.anchored && !role.is_reverse(),
            semantics,
            tags: tags.as_ref(),
            budget: self.base_budget(nfa, role),
            extension: (large.work > 0).then_some((large, cost::TAME_GROWTH * nfa.states.len())),
            partial: shares.as_deref().map(|shares| (shares, partial_bytes)),
        };
        let (whole, partial) = dfa::determinize(nfa, self.classes, request);
        let whole =
            whole.map(|Built { dfa, cuts }| DfaTable { tags, cuts, ..self.table(role, &dfa) });
        let partial = partial.map(|dfa| DfaTable { partial: true, ..self.table(role, &dfa) });
        Outcome { whole: whole.map(Rc::new), partial: partial.map(Rc::new) }
    }

    fn table(&self, role: Role, dfa: &Dfa) -> DfaTable {
        // A lean pattern leaves long stretches to its scan, and its groups to the backtracker.
        let is_lean = self.worth == Worth::Lean && !self.anchored;
        let idle = is_lean && !matches!(role, Role::Anchored | Role::Prefix);
        DfaTable {
            role,
            partial: false,
            accelerated: self.offers(Part::Accelerators) && !idle,
            dfa: dfa.in_table_order(),
            tags: None,
            reach: self.reach.filter(|_| !role.is_reverse()),
            cuts: false,
        }
    }

    /// The fastest form of a recognizing DFA. One that steps over pairs may take `room` bytes.
    pub(super) fn form(&self, recognizer: &Automaton, room: usize) -> Option<DfaForm> {
        let Automaton::Dfa(table) = recognizer else { return None };
        let forms = Forms { dfa: &table.dfa, classes: self.classes };
        let room = room.min(self.options.table_bytes());
        (self.offers(Part::FixedForm).then(|| forms.fixed()).flatten())
            .or_else(|| self.offers(Part::ShuffledForm).then(|| forms.shuffled())?)
            .or_else(|| self.offers(Part::PairedForm).then(|| forms.paired(room))?)
    }

    /// The Glushkov automaton. If it may be `loose`, it can ignore assertions and so match more.
    pub(super) fn glushkov(&mut self, loose: bool) -> Option<Automaton> {
        let possible = self.options.allows(Part::Glushkov) && !self.backtracks;
        let build = || possible.then(|| Glushkov::new(self.nfa, self.classes))?.map(Rc::new);
        let glushkov = self.glushkov.get_or_insert_with(build).clone();
        glushkov.filter(|glushkov| loose || glushkov.exact).map(Automaton::Glushkov)
    }

    pub(super) fn reverse_glushkov(&self) -> Option<Automaton> {
        let nfa = self.options.allows(Part::Glushkov).then(|| self.nfa.reversed(|_| false))?;
        let glushkov = Glushkov::new(&nfa, self.classes).filter(|glushkov| glushkov.exact)?;
        Some(Automaton::Glushkov(Rc::new(glushkov)))
    }

    pub(super) fn layout(&mut self) -> Rc<Layout> {
        let build = || Rc::new(Layout::new(self.nfa, self.classes, self.anchored));
        self.layout.get_or_insert_with(build).clone()
    }

    /// The backtracker's program. It reads backreferences as they are, with no copies.
    pub(super) fn backtracker(&mut self) -> Rc<Code> {
        let (root, nfa) = self.unexpanded.unwrap_or((self.root, self.nfa));
        let build = || Rc::new(Code::new(root, nfa, self.classes, self.slots));
        self.code.get_or_insert_with(build).clone()
    }

    /// Whether the backtracker will go before a tagged DFA, which then serves little text.
    pub(super) fn is_quick_to_backtrack(&self) -> bool {
        let narrow = |code: &Rc<Code>| code.widest <= cost::FEW_ALTERNATIVES;
        !self.has_lookaround() && self.code.as_ref().is_some_and(narrow)
    }
}
