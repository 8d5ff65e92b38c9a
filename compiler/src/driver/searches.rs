//! Chooses the engines for each kind of search. A table that is too large gives way alone.

use baked_regex_runtime::engine::{
    self, Anchored, DfaForm, Find, Groups, IsMatch, Recognizer, SetTable, Shortcut, Start, Tagged,
    Unanchored,
};

use super::engines::{Engines, Wanted};
use crate::Table;
use crate::dfa::{Dfa, Exploded, Semantics, Tags};
use crate::error::{Error, ErrorKind};
use crate::nfa::Nfa;
use crate::pack::Both;
use crate::prefilter::{Plan, Planner};
use crate::tree::shape::{self, Presence};
use crate::tree::{Assertion, Kind, Node, Tree};

/// The leftmost-first DFAs, from which others are derived more cheaply than from the NFA.
#[derive(Default)]
pub(super) struct Forward {
    anchored: Option<Dfa>,
    /// Whether a match ever ends another thread of `anchored`.
    cuts: bool,
    anywhere: Option<Dfa>,
    pinned: bool,
}

impl Forward {
    pub fn unanchored(&self) -> Option<&Dfa> {
        if self.pinned { self.anchored.as_ref() } else { self.anywhere.as_ref() }
    }
}

impl<'a> Engines<'_, 'a> {
    /// A lookahead settles a match after its end, so with lookaround, spans need tags instead.
    fn has_lookaround(&self) -> bool {
        !self.nfa.looks.is_empty()
    }

    pub fn forward(&self) -> Result<Forward, Error> {
        let mut forward = Forward { pinned: self.pinned, ..Forward::default() };
        let build =
            |anchored| self.dfa(self.nfa, self.wanted("forward", anchored, Semantics::Preferred));
        if !self.has_lookaround()
            && let Some((anchored, cuts)) = build(true)?
        {
            (forward.anchored, forward.cuts) = (Some(anchored), cuts);
            forward.anywhere = if self.pinned { None } else { build(false)?.map(|(dfa, _)| dfa) };
        }
        Ok(forward)
    }

    pub fn finder(&mut self, forward: &Forward) -> Result<(Both<&'a Find<'a>>, Plan<'a>), Error> {
        let anchored = match &forward.anchored {
            Some(dfa) => Some(self.packer.dfa("anchored DFA", dfa, self.reach).map(Anchored::Dfa)),
            None if self.has_lookaround() => self
                .tagged("forward", "anchored DFA", true, 2)?
                .map(|tagged| tagged.map(Anchored::Tagged)),
            None => None,
        };
        let ends_pinned = shape::requires(self.root, Assertion::TextEnd);
        let (mut sweep, mut reverse) =
            (self.pinned.then_some(Both::same(Unanchored::Pinned)), None);
        if let Some(dfa) = &forward.anywhere {
            let start = self.start(ends_pinned, &mut reverse)?;
            sweep = Some(
                self.packer
                    .dfa("forward DFA", dfa, self.reach)
                    .zip(start)
                    .map(|(dfa, start)| Unanchored::Dfa(dfa, start)),
            );
        } else if !self.pinned && self.has_lookaround() && anchored.is_some() {
            sweep = self
                .tagged("forward", "forward DFA", false, 2)?
                .map(|tagged| tagged.map(Unanchored::Tagged));
        } else if !self.pinned && !self.has_lookaround() && ends_pinned {
            reverse = self.reverse_dfa()?;
        }

        let sweeps_by_dfa =
            sweep.is_some_and(|sweep| !matches!(sweep.fast, Unanchored::Dfa(_, Start::Nfa(_))));
        let plan = match reverse {
            Some(reverse) if ends_pinned => {
                Plan { shortcut: Shortcut::FromEnd(reverse.fast), cost: 0.0 }
            }
            // Each try would read an unbounded lookbehind anew.
            _ if self.pinned || self.reach.is_none() => Plan::NONE,
            _ => Planner::new(self.packer, self.sets, self.root, sweeps_by_dfa).plan(),
        };
        let sweep = match sweep {
            Some(sweep) => sweep,
            None => {
                let filter = self.glushkov().map_or(Both::same(None), |filter| filter.map(Some));
                self.thompson(1)?.nfa.zip(filter).map(|(nfa, filter)| Unanchored::Nfa(nfa, filter))
            }
        };
        let anchored = anchored.map_or_else(|| self.anchored_thompson(0), Ok)?;
        let parts = anchored.zip(sweep).zip(Both { compact: Shortcut::None, fast: plan.shortcut });
        Ok((
            parts.map(|((anchored, sweep), shortcut)| {
                self.packer.keep(Find { shortcut, anchored, sweep })
            }),
            plan,
        ))
    }

    /// How to get from a match's end to its start. Leaves the reverse DFA, if it builds one, in `kept`.
    fn start(
        &mut self,
        always_dfa: bool,
        kept: &mut Option<Both<&'a engine::Dfa<'a>>>,
    ) -> Result<Both<Start<'a>>, Error> {
        if let (Some(width), false) = (self.root.length.fixed(), always_dfa) {
            return Ok(Both::same(Start::Width(width)));
        }
        *kept = self.reverse_dfa()?;
        if let Some(dfa) = *kept {
            return Ok(dfa.map(Start::Dfa));
        }
        match self.glushkov_of("reverse Glushkov automaton", &self.nfa.reversed(|_| false)) {
            Some(glushkov) => Ok(glushkov.map(Start::Glushkov)),
            None => Ok(self.thompson(1)?.nfa.map(Start::Nfa)),
        }
    }

    /// There are two reverse NFAs, and each has patterns on which only the other explodes.
    fn reverse_dfa(&mut self) -> Result<Option<Both<&'a engine::Dfa<'a>>>, Error> {
        let mirrored = Nfa::mirrored(self.root, self.sets, self.packer.classes.reading);
        let build = |nfa: &Nfa| {
            self.dfa(
                nfa,
                Wanted {
                    name: "reverse",
                    start: nfa.start,
                    pinned: false,
                    semantics: Semantics::All,
                    tags: None,
                },
            )
        };
        let built = match mirrored.and_then(|nfa| build(&nfa).ok()?) {
            Some(built) => Some(built),
            None => build(&self.nfa.reversed(|_| false))?,
        };
        Ok(built.map(|(dfa, _)| self.packer.dfa("reverse DFA", &dfa, None)))
    }

    /// A tagged DFA for the first `slots` slots. `name` is for an error and `title` for the report.
    fn tagged(
        &self,
        name: &'static str,
        title: &'static str,
        anchored: bool,
        slots: usize,
    ) -> Result<Option<Both<&'a Tagged<'a>>>, Error> {
        let Some(tags) = Tags::new(self.root, slots) else {
            return self.give_up(name, Exploded(None)).map(|()| None);
        };
        let wanted =
            Wanted { tags: Some(&tags), ..self.wanted(name, anchored, Semantics::Preferred) };
        Ok(self
            .dfa(self.nfa, wanted)?
            .map(|(dfa, _)| self.packer.tagged(title, &dfa, &tags, self.reach)))
    }

    pub fn any(
        &mut self,
        forward: Option<&Dfa>,
        search: Option<(&'a Find<'a>, Plan)>,
    ) -> Result<Both<&'a IsMatch<'a>>, Error> {
        let dfa = match forward {
            Some(forward) => Some(forward.recognizer()),
            None => self
                .dfa(self.nfa, self.wanted("forward", false, Semantics::Any))?
                .map(|(dfa, _)| dfa),
        };
        let recognizer = match dfa {
            Some(dfa) => self.packer.dfa("deciding DFA", &dfa, self.reach).map(Recognizer::Dfa),
            None => match self.glushkov() {
                Some(glushkov) => glushkov.map(Recognizer::Glushkov),
                None => self.thompson(0)?.nfa.map(Recognizer::Nfa),
            },
        };
        Ok(self.tester(recognizer, search))
    }

    pub fn whole(
        &mut self,
        forward: &Forward,
        any: Both<&'a IsMatch<'a>>,
    ) -> Result<Both<&'a IsMatch<'a>>, Error> {
        if self.pinned && shape::requires(self.root, Assertion::TextEnd) {
            return Ok(any);
        }
        let dfa = match &forward.anchored {
            Some(anchored) if !forward.cuts => Some(anchored.whole_recognizer()),
            // It has every thread that the anchored DFA has, so it would nearly always explode too.
            None if !self.has_lookaround() => None,
            _ => {
                let wanted =
                    Wanted { pinned: true, ..self.wanted("full-match", true, Semantics::Whole) };
                self.dfa(self.nfa, wanted)?.map(|(dfa, _)| dfa)
            }
        };
        let recognizer = match dfa {
            Some(dfa) => self.packer.dfa("full-match DFA", &dfa, self.reach).map(Recognizer::Dfa),
            None => self.thompson(0)?.nfa.map(Recognizer::WholeNfa),
        };
        Ok(self.tester(recognizer, None))
    }

    fn tester(
        &self,
        recognizer: Both<Recognizer<'a>>,
        search: Option<(&'a Find<'a>, Plan)>,
    ) -> Both<&'a IsMatch<'a>> {
        let quick = if let Recognizer::Dfa(dfa) = recognizer.fast {
            self.packer.quick(dfa)
        } else {
            DfaForm::None
        };
        // The cycles for each byte that a shortcut must beat, and the bytes that repay its set-up.
        let (rival, least) = match (recognizer.fast, quick) {
            (Recognizer::Dfa(_), DfaForm::Shuffled(_)) => (1.0, 48),
            (Recognizer::Dfa(_), DfaForm::Paired(_)) => (2.0, 32),
            (Recognizer::Dfa(_), _) => (3.0, 20),
            (Recognizer::Glushkov(_), _) => (5.0, 20),
            _ => (f64::INFINITY, 0),
        };
        let shortcut =
            search.filter(|(_, plan)| plan.cost < rival).map(|(finder, _)| (finder, least));
        Both {
            compact: self.packer.keep(IsMatch {
                recognizer: recognizer.compact,
                quick: DfaForm::None,
                shortcut: None,
            }),
            fast: self.packer.keep(IsMatch { recognizer: recognizer.fast, quick, shortcut }),
        }
    }

    pub fn groups(
        &mut self,
        tree: &Tree,
        presence: &[Presence],
        finder: Both<&'a Find<'a>>,
    ) -> Result<Both<&'a Groups<'a>>, Error> {
        let anchored = match presence.len() {
            1 => Both::same(None),
            _ => self.group_engine(finder.fast)?.map(Some),
        };
        let kept = (0..)
            .zip(&tree.groups)
            .zip(presence)
            .filter(|(_, presence)| **presence != Presence::Erased);
        let names: Vec<(&str, u16)> = kept
            .filter_map(|((index, group), _)| Some((self.packer.text(group.name.as_ref()?), index)))
            .collect();
        let (names, count) = (self.packer.slice(&names), presence.len() as u16);
        let static_count = shape::static_groups(self.root).map(|groups| groups as u16 + 1);
        Ok(finder.zip(anchored).map(|(finder, anchored)| {
            self.packer.keep(Groups { finder, anchored, count, static_count, names })
        }))
    }

    fn group_engine(&mut self, finder: &Find) -> Result<Both<Anchored<'a>>, Error> {
        let tagged = match (capturing_lookahead(self.root), finder.anchored) {
            (Some(look), _) if self.options.dfa_only => {
                return Err(Error::new(ErrorKind::LookaheadGroupNeedsNfa, look.span));
            }
            (Some(_), _) | (_, Anchored::Nfa(..)) => None,
            _ => self.tagged("capture", "capture DFA", true, self.slots)?,
        };
        tagged.map_or_else(
            || self.anchored_thompson(self.slots),
            |tagged| Ok(tagged.map(Anchored::Tagged)),
        )
    }

    /// The tables for which patterns of a set match, and for their matches at one position.
    pub fn set_tables(&mut self) -> Result<(Both<SetTable<'a>>, Both<SetTable<'a>>), Error> {
        let which = self.dfa(self.nfa, self.wanted("set", false, Semantics::All))?;
        let prefix = match self.has_lookaround() {
            true => self.give_up("lexer", Exploded(None)).map(|()| None)?,
            false => self.dfa(self.nfa, self.wanted("lexer", true, Semantics::PreferredOfEach))?,
        };
        let mut pack = |name, dfa: Option<(Dfa, bool)>| match dfa {
            Some((dfa, _)) => Ok(self.packer.labelled(name, &dfa, self.reach).map(SetTable::Dfa)),
            None => self
                .thompson(0)
                .map(|packed| packed.nfa.map(|nfa| SetTable::Nfa(nfa, packed.entries))),
        };
        Ok((pack("set DFA", which)?, pack("lexer DFA", prefix)?))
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

/// The states of a deciding automaton.
pub(super) fn states(recognizer: Recognizer, tables: &[Table]) -> u32 {
    let name = match recognizer {
        Recognizer::Dfa(dfa) => return dfa.states as u32,
        Recognizer::Glushkov(_) => "Glushkov automaton",
        Recognizer::Nfa(_) | Recognizer::WholeNfa(_) => "NFA",
    };
    tables.iter().find(|table| table.name == name).and_then(|table| table.states).unwrap_or(0)
        as u32
}
