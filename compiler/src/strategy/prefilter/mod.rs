//! Picks the part of the pattern that is cheapest to scan for.
//!
//! It weighs each way to cut the pattern into a lead and a rest by the scan that finds the rest, how
//! often that should stop, and what backing up through the lead costs.

mod bloom;
mod cuts;
mod openings;
mod vector;

use baked_regex_runtime::engine::{self, MAX_OFFSET, Unit};

use super::automata::{Automata, Effort};
use super::{
    Automaton, Bloom, Candidates, Confirm, Lead, Prefilter, Retry, Role, Shortcut, Test, cost,
};
use crate::alphabet::bytes::Bytes;
use crate::alphabet::frequency::Script;
use crate::collections::Cheapest;
use crate::config::{Part, limits};
use crate::nfa::Nfa;
use crate::tree::{Assertion, Boundary, Kind, Length, Look, Node, Repeat, shape};
use crate::unicode;
use cuts::Cut;
use openings::Opening;
use vector::Choice;

/// How many openings a vector scan can tell apart, and how many a Bloom filter can.
const VECTOR_OPENINGS: usize = 48;
const HASHED_OPENINGS: usize = 120_000;
const MAX_CUTS: usize = 4;
/// A lead that may be longer than this is taken to be this long.
const LONG_LEAD: f64 = 100.0;

/// A shortcut, and the cycles that it should take for each byte.
pub(super) struct Plan {
    /// Its patience is yet to be set.
    pub shortcut: Shortcut,
    pub cost: f64,
    /// Whether trying each start beats a forward and a reverse pass even where candidates are dense:
    /// most starts match, or those that fail read no text twice.
    pub thrifty: bool,
}

struct Planner<'a, 'p> {
    automata: &'a mut Automata<'p>,
    /// What a match passes in turn. A final lookahead counts as its body, which must be there too.
    leaves: Vec<&'p Node>,
    /// Whether `leaves` reach beyond the match.
    peeks: bool,
    script: Script,
}

/// A cut, and its price.
struct Priced {
    cut: Cut,
    /// Whether to back up with a DFA, rather than through a set of bytes.
    by_dfa: bool,
    choice: Choice,
    /// Its cost if the rest is common, as a short one often is in the texts that a pattern is for.
    /// Backing up with a DFA bears that well.
    worst: f64,
}

pub(super) fn plan(automata: &mut Automata) -> Option<Plan> {
    let (mut leaves, script) = (shape::sequence(automata.root), automata.script);
    let peeks = match leaves.last().map(|leaf| &leaf.kind) {
        Some(Kind::Look(Look { behind: false, negated: false }, body)) => {
            leaves.pop();
            leaves.extend(shape::sequence(body));
            true
        }
        _ => false,
    };
    let planner = Planner { automata, leaves, peeks, script };
    planner.literal().or_else(|| planner.candidates())
}

/// The plan whose candidates are the places where a recognizing DFA reaches its final state.
pub(super) fn by_automaton(automata: &Automata, dfa: Automaton, patience: u8) -> Candidates {
    let (root, all) = (automata.root, Bytes::ALL);
    Candidates {
        prefilter: Prefilter { test: Test::Automaton(dfa), confirm: Confirm::None },
        offset: 0,
        openers: all,
        // A lookahead reads on past the match.
        lead: if automata.has_lookaround() {
            Lead::Bytes(all, None)
        } else {
            Lead::Bytes(Bytes::within(root), root.length.max)
        },
        starters: starters(automata),
        retry: retry(&shape::sequence(root), false),
        patience,
    }
}

/// The best vector scan for where any of `literals` starts, and its cost.
pub fn for_literals(literals: Vec<Vec<Bytes>>) -> Option<(Prefilter, f64)> {
    let foreign = literals.iter().any(|literal| literal.iter().any(|bytes| bytes.high != 0));
    let opening = |bytes| Opening { bytes, complete: false };
    let openings = literals.into_iter().map(opening).collect::<Vec<_>>();
    let script = if foreign { Script::Other } else { Script::Latin };
    vector::choose(&openings, false, None, script, cost::CONFIRMED)
        .map(|choice| (choice.prefilter, choice.cost))
}

/// The bytes that can be at the start of a match.
pub(super) fn starters(automata: &Automata) -> Bytes {
    let root = automata.root;
    at_symbols(automata, if root.length.min == 0 { Bytes::ALL } else { Bytes::opening([root]) })
}

/// Those of `bytes` that can start a symbol of a match.
fn at_symbols(automata: &Automata, mut bytes: Bytes) -> Bytes {
    if matches!(automata.classes.reading.unit, Some(Unit::Char | Unit::CharOrStray)) {
        bytes.high &= !Bytes::CONTINUATIONS.high;
    }
    bytes
}

impl Planner<'_, '_> {
    fn literal(&self) -> Option<Plan> {
        let mut bytes = Vec::new();
        for leaf in &self.leaves {
            match &leaf.kind {
                _ if self.peeks => return None,
                Kind::Chars(set) => bytes.extend_from_slice(
                    char::from_u32(set.only()?)?.encode_utf8(&mut [0; 4]).as_bytes(),
                ),
                Kind::Bytes(set) => bytes.push(set.only()? as u8),
                _ => return None,
            }
        }
        let Choice { prefilter, cost } = self.scan(&self.leaves, cost::CANDIDATE / 2.0)?;
        Some(Plan { shortcut: Shortcut::Literal(prefilter, bytes), cost, thrifty: true })
    }

    fn candidates(mut self) -> Option<Plan> {
        let cuts = cuts::best(&self.leaves, self.script, MAX_CUTS);
        let mut options: Vec<Priced> =
            cuts.into_iter().filter_map(|cut| self.price(cut, true)).collect();
        let starters = at_symbols(self.automata, Bytes::opening(self.leaves.iter().copied()));
        loop {
            let Priced { cut, by_dfa, choice, .. } =
                options.remove((0..options.len()).cheapest(|&option| options[option].worst)?);
            let (bytes, length) = lead_shape(&cut);
            let openers = at_symbols(self.automata, Bytes::opening(&cut.rest));
            let (openers, lead) = match length.fixed() {
                Some(_) => (starters, Some(Lead::Empty)),
                None if by_dfa => (openers, self.lead_dfa(&cut, openers)),
                None => (openers, Some(Lead::Bytes(bytes, length.max))),
            };
            let Some(lead) = lead else {
                options.extend(self.price(cut, false));
                continue;
            };
            let (retry, offset) = (retry(&self.leaves, self.peeks), length.fixed().unwrap_or(0));
            let repeat =
                self.repeat().filter(|_| !matches!(choice.prefilter.test, Test::Masked(_)));
            let Choice { prefilter, cost } = choice;
            let plans =
                vec![Candidates { prefilter, offset, openers, lead, starters, retry, patience: 0 }];
            let shortcut = match repeat {
                Some(repeat) => Shortcut::Repeat(repeat, plans),
                None => Shortcut::Candidates(plans),
            };
            return Some(Plan {
                shortcut,
                cost,
                thrifty: cut.lead.is_empty() && self.seldom_fails(retry, starters),
            });
        }
    }

    fn seldom_fails(&self, retry: Retry, starters: Bytes) -> bool {
        let conditional =
            |kind: &Kind| matches!(kind, Kind::Assert(_) | Kind::Look(..) | Kind::Atomic(_));
        if self.leaves.iter().any(|leaf| shape::any(leaf, &conditional)) {
            let ends_at_word = matches!(
                self.leaves.last().map(|leaf| &leaf.kind),
                Some(Kind::Assert(Assertion::AsciiWord(_) | Assertion::UnicodeWord(_)))
            );
            return matches!(retry, Retry::AtStop) && ends_at_word;
        }
        let (openings, _) = openings::openings(&self.leaves, 2, VECTOR_OPENINGS);
        let whole = openings.iter().filter(|opening| opening.complete && opening.bytes.len() == 1);
        let sure = whole.fold(Bytes::NONE, |sure, opening| sure.union(opening.bytes[0]));
        matches!(retry, Retry::AtStop)
            || self.script.share(sure) > 0.7 * self.script.share(starters)
    }

    /// The pattern as one greedy repeat of a set, alone or between word boundaries.
    fn repeat(&self) -> Option<engine::Repeat> {
        let boundary = |node: &Node| {
            matches!(
                node.kind,
                Kind::Assert(
                    Assertion::AsciiWord(Boundary::Either)
                        | Assertion::UnicodeWord(Boundary::Either)
                )
            )
        };
        let (node, bounded) = match self.leaves[..] {
            [node] => (node, false),
            [before, node, after] if boundary(before) && boundary(after) => (node, true),
            _ => return None,
        };
        let Kind::Repeat(Repeat { min: min @ 1.., max, greedy: true, body }) = &node.kind else {
            return None;
        };
        let (bytes, word) = (Bytes::within(body), Bytes::first_of(&unicode::word()));
        let serves = !self.peeks
            && matches!(body.kind, Kind::Chars(_))
            && self.script == Script::Latin
            && (!bounded || bytes.ascii & !word.ascii == 0);
        serves.then(|| engine::Repeat {
            set: bytes.covering_set(),
            min: *min,
            max: max.unwrap_or(u32::MAX),
            bounded,
        })
    }

    /// What a cut costs, with a reverse DFA for its lead if `by_dfa` and one can read it.
    fn price(&self, cut: Cut, by_dfa: bool) -> Option<Priced> {
        let special = |kind: &Kind| {
            matches!(kind, Kind::Look(..) | Kind::Atomic(_) | Kind::Backreference(..))
        };
        let by_dfa = by_dfa
            && self.automata.options.allows(Part::ReverseDfa)
            && !self.automata.classes.reading.splits()
            && !cut.lead.iter().any(|node| shape::any(node, &special));
        let (bytes, length) = lead_shape(&cut);
        let likely =
            length.min as f64 + (1.0 / (1.001 - self.script.share(bytes)).powf(1.5)).min(LONG_LEAD);
        let distance = length.max.map_or(likely, |longest| likely.min(longest as f64));
        let backing_up = if length.fixed().is_some() {
            0.0
        } else if by_dfa {
            cost::CANDIDATE / 2.0 + cost::DFA * distance.min(30.0)
        } else {
            let starts = self.script.share(Bytes::opening(self.leaves.iter().copied()));
            distance * (1.0 + (cost::CANDIDATE + cost::DFA) * starts)
        };
        let mut choice =
            self.scan(&cut.rest.iter().collect::<Vec<_>>(), cost::CANDIDATE + backing_up)?;
        choice.cost += cost::MATCH_RATE * backing_up;
        let misjudged = if by_dfa { 0.0 } else { cost::MISJUDGED * cut.promise };
        let worst = choice.cost + misjudged.min(cost::DENSEST) * backing_up;
        Some(Priced { cut, by_dfa, choice, worst })
    }

    /// The best scan for `nodes` in a row.
    fn scan(&self, nodes: &[&Node], hit_cost: f64) -> Option<Choice> {
        let (mut best, mut filter): (Option<Choice>, _) = (None, None);
        // Far ahead, the openings may be so many that they blur together.
        for horizon in [MAX_OFFSET + 1, bloom::MAX_LEN, 5, 3] {
            let (openings, blurred) = openings::openings(nodes, horizon, VECTOR_OPENINGS);
            if blurred && horizon == bloom::MAX_LEN {
                filter = self.filter(nodes);
            }
            let filter = filter.as_ref().filter(|_| blurred || horizon < bloom::MAX_LEN);
            let choice = vector::choose(&openings, blurred, filter, self.script, hit_cost)?;
            best = best.filter(|best| best.cost <= choice.cost).or(Some(choice));
            if !blurred || best.as_ref()?.cost < cost::UNBEATABLE {
                break;
            }
        }
        best
    }

    /// The Bloom filter for `nodes` in a row, if they start with a list of alternatives.
    fn filter(&self, nodes: &[&Node]) -> Option<(Bloom, f64)> {
        let lists = |kind: &Kind| matches!(kind, Kind::Alternate(nodes) if nodes.len() > 4);
        nodes.iter().take(bloom::MAX_LEN).find(|node| shape::any(node, &lists))?;
        let (openings, _) = openings::openings(nodes, bloom::MAX_LEN, HASHED_OPENINGS);
        let bytes = self.automata.options.size_limit.unwrap_or(limits::LARGE_SIZE_LIMIT);
        bloom::choose(&openings, self.script, bytes)
    }

    /// `None` if the lead has no small DFA.
    fn lead_dfa(&mut self, cut: &Cut, openers: Bytes) -> Option<Lead> {
        let (automata, lead) = (&mut *self.automata, cut.lead.iter().collect::<Vec<_>>());
        let nfa = Nfa::of_sequence(&lead, automata.sets, automata.classes.reading).ok()?;
        // With a backreference, whether the rest matches depends on where the lead started.
        let refers = |node| shape::any(node, &|kind| matches!(kind, Kind::Backreference(..)));
        let exact = std::cell::Cell::new(cut.clean && !cut.rest.iter().any(refers));
        let reversed = nfa.reversed(|set| {
            let continues = Bytes::first_of(automata.sets.get(set)).meets(openers);
            exact.set(exact.get() && !continues);
            continues
        });
        let dfa = Automaton::Dfa(
            automata.determinize(&reversed, Role::Lead, Effort::default()).whole.ok()?,
        );
        Some(if exact.get() { Lead::Exact(dfa) } else { Lead::Prefixes(dfa) })
    }
}

/// The bytes that a lead can hold, and its length.
fn lead_shape(cut: &Cut) -> (Bytes, Length) {
    let add = |(bytes, length): (Bytes, Length), node: &Node| {
        (bytes.union(Bytes::within(node)), length.then(node.length))
    };
    cut.lead.iter().fold((Bytes::NONE, Length::ZERO), add)
}

fn retry(leaves: &[&Node], peeks: bool) -> Retry {
    let mut reading = leaves.iter().filter(|leaf| !matches!(leaf.kind, Kind::Assert(_)));
    let Some(Kind::Repeat(Repeat { max, body, .. })) = reading.next().map(|leaf| &leaf.kind) else {
        return Retry::Next;
    };
    let Kind::Chars(set) = &body.kind else { return Retry::Next };
    // A failed assertion before the repeat stops a DFA at once, and so rules out nothing more.
    let refers = |leaf: &&Node| shape::any(leaf, &|kind| matches!(kind, Kind::Backreference(..)));
    let unbounded = max.is_none() && !leaves.iter().any(refers);
    match reading.next() {
        None if peeks => Retry::Next,
        None if unbounded || leaves.len() == 1 => Retry::AtStop,
        Some(_) if unbounded => Retry::AfterRun(Bytes { high: 0, ..Bytes::first_of(set) }),
        _ => Retry::Next,
    }
}
