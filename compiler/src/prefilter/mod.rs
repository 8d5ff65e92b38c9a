//! The search planner: picks the part of the pattern that is cheapest to scan for.
//!
//! It weighs each place to cut the pattern into a lead and a rest (see [`Candidates`]) by the scan
//! that finds the rest, how often that should stop, and what backing up through the lead costs.

mod bytes;
mod frequency;
mod openings;
mod scanner;
mod word_filter;

use baked_regex_runtime::engine::{
    self, Bloom, Candidates, Lead, Literal, Prefilter, Retry, Shortcut, Unit,
};

use crate::alphabet::Sets;
use crate::collections::CharSet;
use crate::dfa::{self, Budget, Request, Semantics};
use crate::nfa::Nfa;
use crate::pack::Packer;
use crate::tree::{Assertion, Boundary, Kind, Look, Node, Repeat};
use crate::tree::{Length, shape};
use crate::unicode;
pub(crate) use bytes::{Bytes, Rectangle};
pub(crate) use frequency::Script;
use scanner::{Choice, Scan};

/// The cycles that stopping at a candidate and trying it take.
const HIT_COST: f64 = 70.0;
/// The cycles that a DFA takes for each byte.
const DFA_COST: f64 = 5.0;
/// The same for a whole sweep, with its reverse passes.
const SWEEP_COST: f64 = 1.3 * DFA_COST;
/// Real matches for each byte. No scan spares them the backing up.
const MATCH_RATE: f64 = 0.001;

/// A scan this cheap is not worth bettering.
const GOOD_ENOUGH: f64 = 0.4;
/// How many openings a vector scan can tell apart, and how many a filter of words can.
const VECTOR_OPENINGS: usize = 48;
const HASHED_OPENINGS: usize = 12_000;
const MAX_CUTS: usize = 5;
/// A lead that needs more than this is not worth a DFA.
const LEAD_BUDGET: Budget = Budget { bytes: 4096, work: 8000 };

/// A shortcut, and the cycles that it should take for each byte.
#[derive(Clone, Copy)]
pub(crate) struct Plan<'a> {
    pub shortcut: Shortcut<'a>,
    pub cost: f64,
}

impl Plan<'_> {
    pub const NONE: Self = Self { shortcut: Shortcut::None, cost: f64::INFINITY };
}

pub(crate) struct Planner<'p, 'a> {
    packer: &'p Packer<'a, 'p>,
    sets: &'p mut Sets,
    /// What a match passes in turn. A final lookahead counts as its body, which must be there too.
    leaves: Vec<&'p Node>,
    /// Whether `leaves` reach beyond the match.
    peeks: bool,
    script: Script,
    /// Whether the search without a shortcut runs on a DFA.
    sweeps_by_dfa: bool,
}

/// One place to cut the pattern.
struct Cut {
    at: usize,
    /// Whether to back up with a DFA, rather than through a set of bytes.
    by_dfa: bool,
    choice: Choice,
}

impl<'p, 'a> Planner<'p, 'a> {
    pub fn new(
        packer: &'p Packer<'a, 'p>,
        sets: &'p mut Sets,
        root: &'p Node,
        sweeps_by_dfa: bool,
    ) -> Self {
        // A set of nearly all that is not ASCII names no script.
        let names_script = |set: &CharSet| set.first() >= Some(0x80) && set.len() < 0x4_0000;
        let foreign = |kind: &Kind| matches!(kind, Kind::Chars(set) if names_script(set));
        let script = if shape::any(root, &foreign) { Script::Other } else { Script::Latin };
        let mut leaves = shape::sequence(root);
        let peeks = match leaves.last().map(|leaf| &leaf.kind) {
            Some(Kind::Look(Look { behind: false, negated: false }, body)) => {
                leaves.pop();
                leaves.extend(shape::sequence(body));
                true
            }
            _ => false,
        };
        Self { packer, sets, leaves, peeks, script, sweeps_by_dfa }
    }

    pub fn plan(mut self) -> Plan<'a> {
        if !self.peeks
            && let Some(plan) = self.literal()
        {
            return plan;
        }
        let mut cuts: Vec<Cut> =
            self.places().into_iter().filter_map(|at| self.cut(at, self.is_plain(at))).collect();
        while let Some(best) =
            (0..cuts.len()).min_by(|&a, &b| cuts[a].choice.cost.total_cmp(&cuts[b].choice.cost))
        {
            let cut = cuts.remove(best);
            let retry = self.retry();
            let thrifty = cut.at == 0 && self.seldom_fails(retry);
            if self.sweeps_by_dfa && !thrifty && cut.choice.cost > SWEEP_COST {
                break;
            }
            let offset = self.lead_shape(cut.at).1.fixed();
            let openers = self.openers(if offset.is_some() { 0 } else { cut.at });
            let Some(lead) = offset.map(|_| Lead::Empty).or_else(|| self.lead(&cut, openers))
            else {
                cuts.extend(self.cut(cut.at, false));
                continue;
            };
            self.packer.note("search plan", 0, 64 + size_of::<Candidates>());
            let candidates = Candidates {
                scanner: self.scanner(&cut.choice.scan),
                offset: offset.unwrap_or(0),
                openers: self.packer.keep(openers.bitmap()),
                lead,
                starters: self.packer.keep(self.openers(0).bitmap()),
                retry,
                // An NFA sweep is slow, and a thrifty plan saves the reverse passes.
                patience: match (self.sweeps_by_dfa, thrifty) {
                    (false, _) => 64,
                    (true, true) => 3,
                    (true, false) => 1,
                },
            };
            let candidates = self.packer.keep(candidates);
            let shortcut =
                match self.repeat().filter(|_| !matches!(cut.choice.scan, Scan::Masked(_))) {
                    Some(repeat) => Shortcut::Repeat(self.packer.keep(repeat), candidates),
                    None => Shortcut::Candidates(candidates),
                };
            return Plan { shortcut, cost: cut.choice.cost };
        }
        Plan::NONE
    }

    /// Whether trying each start beats a sweep and a reverse pass even where candidates are dense:
    /// most starts match, or those that fail read no text twice.
    fn seldom_fails(&self, retry: Retry) -> bool {
        let unconditional = |leaf: &&Node| {
            !shape::any(leaf, &|kind| {
                matches!(kind, Kind::Assert(_) | Kind::Look(..) | Kind::Atomic(_))
            })
        };
        if !self.leaves.iter().all(unconditional) {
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
            || self.script.share(sure) > 0.7 * self.script.share(self.openers(0))
    }

    fn literal(&self) -> Option<Plan<'a>> {
        let mut bytes = Vec::new();
        for leaf in &self.leaves {
            match &leaf.kind {
                Kind::Chars(set) => {
                    bytes.extend(char::from_u32(set.only()?)?.encode_utf8(&mut [0; 4]).bytes())
                }
                Kind::Bytes(set) => bytes.push(set.only()? as u8),
                _ => return None,
            }
        }
        let Choice { scan, cost } = self.scan(0, HIT_COST / 2.0)?;
        self.packer.note("search plan", 0, bytes.len() + size_of::<Literal>());
        let literal = Literal { scanner: self.scanner(&scan), bytes: self.packer.slice(&bytes) };
        Some(Plan { shortcut: Shortcut::Literal(self.packer.keep(literal)), cost })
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

    /// The start, and the starts of the most promising stretches of narrow sets.
    fn places(&self) -> Vec<usize> {
        let share = |leaf: &&Node| match leaf.length.min {
            0 => 1.0,
            _ => self.script.share(Bytes::opening([*leaf])),
        };
        let shares: Vec<f64> = self.leaves.iter().take(256).map(share).collect();
        let is_single = |at: usize| {
            matches!(self.leaves[at].kind, Kind::Chars(_) | Kind::Bytes(_)) && shares[at] < 0.2
        };
        let promise = |at: usize| {
            (at + 1..shares.len())
                .take(3)
                .take_while(|&next| is_single(next))
                .fold(shares[at], |rate, next| rate * shares[next])
        };
        let mut places: Vec<(f64, usize)> = (1..shares.len())
            .filter(|&at| shares[at] < 0.2 && !is_single(at - 1))
            .map(|at| (promise(at), at))
            .collect();
        places.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        [0].into_iter().chain(places.into_iter().map(|(_, at)| at)).take(MAX_CUTS).collect()
    }

    /// The bytes that the pattern from leaf `at` on can start with.
    fn openers(&self, at: usize) -> Bytes {
        let mut bytes = Bytes::opening(self.leaves[at..].iter().copied());
        if matches!(self.packer.classes.reading.unit, Some(Unit::Char | Unit::CharOrStray)) {
            bytes.high &= !Bytes::CONTINUATIONS.high;
        }
        bytes
    }

    /// Whether a reverse DFA can read the lead before `at`.
    fn is_plain(&self, at: usize) -> bool {
        let special = |kind: &Kind| {
            matches!(kind, Kind::Look(..) | Kind::Atomic(_) | Kind::Backreference(..))
        };
        at > 0
            && !self.packer.classes.reading.splits()
            && !self.leaves[..at].iter().any(|leaf| shape::any(leaf, &special))
    }

    /// The bytes that the lead before `at` can hold, and its length.
    fn lead_shape(&self, at: usize) -> (Bytes, Length) {
        let add = |(bytes, length): (Bytes, Length), leaf: &&Node| {
            (bytes.union(Bytes::within(leaf)), length.then(leaf.length))
        };
        self.leaves[..at].iter().fold((Bytes::NONE, Length::ZERO), add)
    }

    fn cut(&self, at: usize, by_dfa: bool) -> Option<Cut> {
        let (bytes, length) = self.lead_shape(at);
        let longest = length.max.map_or(f64::INFINITY, f64::from);
        let distance =
            longest.min(length.min as f64 + 1.0 / (1.001 - self.script.share(bytes)).powi(2));
        let backing_up = if length.fixed().is_some() {
            0.0
        } else if by_dfa {
            HIT_COST / 2.0 + DFA_COST * distance.min(30.0)
        } else {
            distance * (DFA_COST + HIT_COST * self.script.share(self.openers(0)))
        };
        let mut choice = self.scan(at, HIT_COST + backing_up)?;
        choice.cost += MATCH_RATE * backing_up;
        Some(Cut { at, by_dfa, choice })
    }

    /// The best scan for the pattern from leaf `at` on.
    fn scan(&self, at: usize, hit_cost: f64) -> Option<Choice> {
        let mut best: Option<Choice> = None;
        // Far ahead, the openings may be so many that they blur together.
        for horizon in [20, 8, 5] {
            let (openings, blurred) =
                openings::openings(&self.leaves[at..], horizon, VECTOR_OPENINGS);
            let choice = scanner::choose(&openings, blurred, self.script, hit_cost)?;
            best = best.filter(|best| best.cost <= choice.cost).or(Some(choice));
            if !blurred || best.as_ref()?.cost < GOOD_ENOUGH {
                return best;
            }
        }
        let lists_words = |leaf: &&Node| leaf.children().len() > 16;
        if best.as_ref()?.cost > word_filter::COST
            && self.leaves[at..].iter().take(word_filter::MAX_LEN).any(lists_words)
        {
            let (openings, _) =
                openings::openings(&self.leaves[at..], word_filter::MAX_LEN, HASHED_OPENINGS);
            let filter =
                word_filter::choose(&openings, self.script, hit_cost, self.packer.size_limit);
            best = best.into_iter().chain(filter).min_by(|a, b| a.cost.total_cmp(&b.cost));
        }
        best
    }

    /// `None` if the lead has no small DFA.
    fn lead(&mut self, cut: &Cut, openers: Bytes) -> Option<Lead<'a>> {
        let (bytes, length) = self.lead_shape(cut.at);

        if !cut.by_dfa {
            return Some(Lead::Bytes(
                self.packer.keep(bytes.covering_set()),
                length.max.unwrap_or(u32::MAX),
            ));
        }
        let classes = self.packer.classes;
        let nfa = Nfa::of_sequence(&self.leaves[..cut.at], self.sets, classes.reading).ok()?;
        // With a backreference, whether the rest matches depends on where the lead started.
        let refers =
            |leaf: &&Node| shape::any(leaf, &|kind| matches!(kind, Kind::Backreference(..)));
        let exact = std::cell::Cell::new(!self.leaves[cut.at..].iter().any(refers));
        let reversed = nfa.reversed(|set| {
            let continues = Bytes::first_of(self.sets.get(set)).meets(openers);
            exact.set(exact.get() && !continues);
            continues
        });
        let request = Request {
            start: reversed.start,
            pinned: false,
            semantics: Semantics::All,
            tags: None,
            budget: LEAD_BUDGET,
        };
        let (dfa, _) = dfa::determinize(&reversed, classes, request).ok()?;
        let dfa =
            self.packer.only_fast(|| self.packer.dfa("reverse DFA of the lead", &dfa, None).fast);
        Some(if exact.get() { Lead::Exact(dfa) } else { Lead::Prefixes(dfa) })
    }

    fn retry(&self) -> Retry<'a> {
        let mut reading = self.leaves.iter().filter(|leaf| !matches!(leaf.kind, Kind::Assert(_)));
        let Some(Kind::Repeat(Repeat { max, body, .. })) = reading.next().map(|leaf| &leaf.kind)
        else {
            return Retry::Next;
        };
        let Kind::Chars(set) = &body.kind else { return Retry::Next };
        // A failed assertion before the repeat stops a DFA at once, and so rules out nothing more.
        let unbounded = max.is_none()
            && !self
                .leaves
                .iter()
                .any(|leaf| shape::any(leaf, &|kind| matches!(kind, Kind::Backreference(..))));
        match reading.next() {
            None if self.peeks => Retry::Next,
            None if unbounded || self.leaves.len() == 1 => Retry::AtStop,
            Some(_) if unbounded => Retry::AfterRun(
                self.packer.keep(Bytes { high: 0, ..Bytes::first_of(set) }.covering_set()),
            ),
            _ => Retry::Next,
        }
    }

    fn scanner(&self, scan: &Scan) -> Prefilter<'a> {
        match scan {
            Scan::Everywhere => Prefilter::Everywhere,
            &Scan::Bloom { len, ignore, ref words } => {
                self.packer.note("filter of words", 0, 4 * words.len());
                Prefilter::Bloom(self.packer.keep(Bloom {
                    len,
                    ignore,
                    words: self.packer.numbers(words, 4),
                }))
            }
            Scan::Masked(probes) => Prefilter::Masked(self.packer.slice(probes)),
            Scan::Buckets(probes) => Prefilter::Buckets(self.packer.slice(probes)),
            Scan::Run(bytes, len) => {
                Prefilter::Run(self.packer.keep(bytes.covering_set()), *len as u8)
            }
        }
    }
}
