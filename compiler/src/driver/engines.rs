//! Builds each engine on request, within the user's limits.

use baked_regex_runtime::engine::{
    self, Anchored, Backtracker, Engine, Find, Recognizer, SetTable, Start, Unanchored,
};

use crate::Options;
use crate::alphabet::Sets;
use crate::dfa::{self, Budget, Dfa, Exploded, Request, Semantics, Tags};
use crate::error::{Error, ErrorKind};
use crate::nfa::glushkov::Glushkov;
use crate::nfa::{Nfa, StateId};
use crate::pack::{Both, PackedNfa, Packer};
use crate::tree::shape;
use crate::tree::{Assertion, Node};

/// The work allowed for any table, and for each state of the NFA. See [`Budget::work`].
const BASE_WORK: usize = 150_000;
const WORK_PER_STATE: usize = 60;
/// The work for each byte of budget where a DFA matters more than build time: when the user asks
/// for one, or when the NFA would not be linear.
const WORK_PER_BYTE: usize = 40;
const MAX_WORK: usize = 16_000_000;

pub(super) struct Engines<'e, 'a> {
    pub packer: &'e Packer<'a, 'e>,
    pub root: &'e Node,
    pub nfa: &'e Nfa,
    pub sets: &'e mut Sets,
    pub options: &'e Options,
    pub slots: usize,
    /// Whether every match starts at the start of the haystack.
    pub pinned: bool,
    /// How many bytes back lookbehinds can see, if that is bounded.
    pub reach: Option<u32>,
    /// Whether a lookaround has no bound on its length.
    rescans: bool,
    packed_nfa: Option<PackedNfa<'a>>,
    glushkov: Option<Option<Both<&'a engine::Glushkov<'a>>>>,
    /// The most scratch space that a search so far needs.
    pub scratch_bytes: usize,
}

/// What to determinize, besides the NFA.
#[derive(Clone, Copy)]
pub(super) struct Wanted<'w> {
    /// The table's name in an error.
    pub name: &'static str,
    pub start: StateId,
    pub pinned: bool,
    pub semantics: Semantics,
    pub tags: Option<&'w Tags>,
}

impl<'e, 'a> Engines<'e, 'a> {
    pub fn new(
        packer: &'e Packer<'a, 'e>,
        root: &'e Node,
        nfa: &'e Nfa,
        sets: &'e mut Sets,
        options: &'e Options,
        slots: usize,
    ) -> Self {
        let looks = !nfa.looks.is_empty();
        Self {
            packer,
            root,
            nfa,
            sets,
            options,
            slots,
            pinned: shape::requires(root, Assertion::TextStart),
            reach: if looks { shape::lookbehind_reach(root) } else { Some(0) },
            rescans: nfa.rescans,
            packed_nfa: None,
            glushkov: None,
            scratch_bytes: 0,
        }
    }

    /// A table for searches that start at a given position, or anywhere after it.
    pub fn wanted(
        &self,
        name: &'static str,
        anchored: bool,
        semantics: Semantics,
    ) -> Wanted<'static> {
        let start = if anchored || self.pinned { self.nfa.start } else { self.nfa.anywhere };
        Wanted { name, start, pinned: self.pinned, semantics, tags: None }
    }

    /// The DFA and whether a match ever ends another thread, or `None` if another engine must serve.
    pub fn dfa(&self, nfa: &Nfa, wanted: Wanted) -> Result<Option<(Dfa, bool)>, Error> {
        if !self.options.allows(Engine::Dfa) {
            return Ok(None);
        }
        let bytes = self.options.table_bytes();
        let insisted = self.options.dfa_only || self.options.size_limit.is_some() || self.rescans;
        let work = BASE_WORK
            + WORK_PER_STATE * nfa.states.len()
            + if insisted { WORK_PER_BYTE * bytes } else { 0 };
        let Wanted { name, start, pinned, semantics, tags } = wanted;
        let request = Request {
            start,
            pinned,
            semantics,
            tags,
            budget: Budget { bytes, work: work.min(MAX_WORK) },
        };
        match dfa::determinize(nfa, self.packer.classes, request) {
            Ok(built) => Ok(Some(built)),
            Err(exploded) => self.give_up(name, exploded).map(|()| None),
        }
    }

    /// An error if the user wants only DFAs.
    pub fn give_up(&self, table: &'static str, Exploded(repeat): Exploded) -> Result<(), Error> {
        if !self.options.dfa_only {
            return Ok(());
        }
        let kind = ErrorKind::NoSmallDfa {
            table,
            limit: self.options.table_bytes(),
            repeat: repeat.is_some(),
        };
        let (pattern, span) = repeat.unwrap_or((0, self.root.span));
        Err(Error { kind, span, pattern })
    }

    pub fn glushkov_of(
        &self,
        name: &'static str,
        nfa: &Nfa,
    ) -> Option<Both<&'a engine::Glushkov<'a>>> {
        let automaton = self
            .options
            .allows(Engine::Glushkov)
            .then(|| Glushkov::new(nfa, self.packer.classes))??;
        Some(self.packer.glushkov(name, &automaton))
    }

    /// The forward Glushkov automaton, if it serves.
    pub fn glushkov(&mut self) -> Option<Both<&'a engine::Glushkov<'a>>> {
        let built =
            self.glushkov.unwrap_or_else(|| self.glushkov_of("Glushkov automaton", self.nfa));
        *self.glushkov.insert(built)
    }

    /// The NFA, for a search that tracks up to `slots` slots.
    pub fn thompson(&mut self, slots: usize) -> Result<PackedNfa<'a>, Error> {
        let limit = self.options.scratch_bytes();
        let pack = || self.packer.nfa(self.nfa, self.sets, self.pinned, self.slots, limit / 8);
        let packed = *self.packed_nfa.get_or_insert_with(pack);
        let nfa = packed.nfa.fast;
        let needed = 8 * nfa.scratch_words(slots.min(nfa.window as usize));
        if needed > limit {
            return Err(Error::new(ErrorKind::ScratchLimit { needed, limit }, self.root.span));
        }
        self.scratch_bytes = self.scratch_bytes.max(needed);
        Ok(packed)
    }

    /// The NFA as an engine for one position, with its probe if the scratch limit leaves room for it.
    pub fn anchored_thompson(&mut self, slots: usize) -> Result<Both<Anchored<'a>>, Error> {
        let PackedNfa { nfa, probe, .. } = self.thompson(slots)?;
        let probe = probe.map(|probe| {
            probe.filter(|_| Backtracker::SCRATCH_BYTES <= self.options.scratch_bytes())
        });
        self.scratch_bytes =
            self.scratch_bytes.max(probe.fast.map_or(0, |_| Backtracker::SCRATCH_BYTES));
        Ok(nfa.zip(probe).map(|(nfa, probe)| Anchored::Nfa(nfa, probe)))
    }

    fn nfa_engine(&self) -> Engine {
        if self.rescans { Engine::ThompsonRescan } else { Engine::Thompson }
    }

    pub fn recognizer_engine(&self, recognizer: Recognizer) -> Engine {
        match recognizer {
            Recognizer::Dfa(_) => Engine::Dfa,
            Recognizer::Glushkov(_) => Engine::Glushkov,
            Recognizer::Nfa(_) | Recognizer::WholeNfa(_) => self.nfa_engine(),
        }
    }

    pub fn anchored_engine(&self, anchored: Anchored) -> Engine {
        if let Anchored::Nfa(..) = anchored { self.nfa_engine() } else { Engine::Dfa }
    }

    pub fn find_engine(&self, finder: &Find) -> Engine {
        self.anchored_engine(finder.anchored).max(match finder.sweep {
            Unanchored::Nfa(..) | Unanchored::Dfa(_, Start::Nfa(_)) => self.nfa_engine(),
            Unanchored::Dfa(_, Start::Glushkov(_)) => Engine::Glushkov,
            _ => Engine::Dfa,
        })
    }

    pub fn set_engine(&self, any: Recognizer, tables: [SetTable; 2]) -> Engine {
        let by_nfa = tables.iter().any(|table| matches!(table, SetTable::Nfa(..)));
        if by_nfa { self.nfa_engine() } else { self.recognizer_engine(any) }
    }
}
