//! Picks the part of the pattern that is cheapest to scan for.
//!
//! It weighs each way to cut the pattern into a prefix and a rest by the scan that finds the rest,
//! how often that should stop, and what backing up through the prefix costs.

mod bloom;
mod cuts;
mod openings;
mod vector;
mod verify;

use std::rc::Rc;

use baked_regex_runtime::engine::{MAX_OFFSET, Unit};

use super::automata::Automata;
use super::cost;
use super::plan::{
    self, Automaton, Bloom, Candidates, Confirm, Lookback, Prefilter, Role, Starts, Test, Verify,
};
use crate::alphabet::bytes::Bytes;
use crate::alphabet::frequency::Script;
use crate::collections::{CharSet, Cheapest};
use crate::config::{Part, limits};
use crate::nfa::Nfa;
use crate::tree::shape::refers_back;
use crate::tree::{Assertion, Kind, Length, Look, Node, Repeat, shape};
use cuts::{Cut, Cutter};
use openings::Opening;
use vector::Choice;

/// How many openings a vector scan can tell apart, and how many a Bloom filter can.
const VECTOR_OPENINGS: usize = 48;
const HASHED_OPENINGS: usize = 120_000;
const MAX_CUTS: usize = 4;
/// How many are scanned for besides the best.
const OTHER_CUTS: usize = 2;
/// A prefix that may be longer than this is taken to be this long.
const LONG_PREFIX: f64 = 100.0;

/// A search by candidates, and the cycles that it should take for each byte.
pub(super) struct Scan {
    pub candidates: Candidates,
    pub cost: f64,
    /// The one of its scans that is likeliest to show that a short haystack has no match, if any is
    /// likely to.
    pub rarest: Option<Rc<Prefilter>>,
}

struct Planner<'a, 'p> {
    automata: &'a mut Automata<'p>,
    /// What a match passes in turn, and what must follow it.
    leaves: Vec<&'a Node>,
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

/// The best scan for the pattern.
pub(super) fn best(automata: &mut Automata) -> Option<Scan> {
    let (mut leaves, script) = (shape::sequence(automata.root), automata.script);
    let verify = verify::choose(&leaves, automata);
    let last = *leaves.last()?;
    // A final lookahead counts as its body, and the end of a line as its line break.
    let line_break = match last.kind {
        Kind::Assert(Assertion::LineEnd) => Some(CharSet::single('\n' as u32)),
        Kind::Assert(Assertion::CrlfEnd) => Some(CharSet::from_ranges(vec![(10, 10), (13, 13)])),
        _ => None,
    };
    let line_break = line_break.filter(|_| automata.root.length.min > 0);
    let line_break = line_break.map(|set| Node::new(Kind::Chars(set), last.span));
    if let Kind::Look(Look { behind: false, negated: false }, body) = &last.kind {
        leaves.pop();
        leaves.extend(shape::sequence(body));
    }
    Planner { automata, leaves, script }.scan(line_break.as_ref(), verify)
}

/// For a pattern that starts with `\A`: a scan for the rarest set that it must pass, if a miss would
/// otherwise take long to show.
pub(super) fn required_byte(automata: &Automata) -> Option<Rc<Prefilter>> {
    let (leaves, script) = (shape::sequence(automata.root), automata.script);
    let is_common = |bytes| script.share(bytes) > 0.5;
    let is_long = |leaf: &&Node| leaf.length.max.is_none() && is_common(Bytes::within(leaf));
    let first_long = leaves.iter().position(is_long).filter(|_| is_common(starters(automata)))?;
    let required = leaves[first_long..].iter().filter(|leaf| leaf.length.min > 0);
    let bytes =
        required.map(|&leaf| Bytes::opening([leaf])).cheapest(|&bytes| script.share(bytes))?;
    let opening = Opening { bytes: vec![bytes], complete: false };
    let choice = vector::choose(&[opening], false, None, script, cost::CANDIDATE)?;
    (choice.rate < cost::REJECTS_LINES).then_some(choice.prefilter)
}

/// How to back up over the whole pattern, and where it may start.
pub(super) fn whole_pattern(automata: &Automata) -> (Lookback, Starts) {
    let lookback = match automata.has_lookaround() {
        // A lookahead reads on past the match.
        true => Lookback::Bytes(Bytes::ALL, None),
        false => Lookback::Bytes(Bytes::within(automata.root), automata.root.length.max),
    };
    (lookback, Starts { bytes: starters(automata), looping: leading_loop(automata.root) })
}

/// The ASCII members of a loop over one set that `root` starts with, unless it matters where that
/// begins.
fn leading_loop(root: &Node) -> Option<Bytes> {
    let Kind::Repeat(Repeat { max: None, body, .. }) = &shape::sequence(root).first()?.kind else {
        return None;
    };
    let is_set = matches!(body.kind, Kind::Chars(_) | Kind::Bytes(_));
    (is_set && !refers_back(root)).then(|| Bytes { high: 0, ..Bytes::within(body) })
}

/// The best vector scan for where any of `literals` starts, and its cost.
pub fn for_literals(literals: Vec<Vec<Bytes>>) -> Option<(Prefilter, f64)> {
    let foreign = literals.iter().any(|literal| literal.iter().any(|bytes| bytes.high != 0));
    let opening = |bytes| Opening { bytes, complete: false };
    let openings = literals.into_iter().map(opening).collect::<Vec<_>>();
    let script = if foreign { Script::Other } else { Script::Latin };
    vector::choose(&openings, false, None, script, cost::CONFIRMED)
        .map(|choice| (Rc::unwrap_or_clone(choice.prefilter), choice.cost))
}

/// The bytes that can be at the start of a match.
pub(super) fn starters(automata: &Automata) -> Bytes {
    let root = automata.root;
    at_symbols(automata, if root.length.min == 0 { Bytes::ALL } else { Bytes::opening([root]) })
}

/// Those of `bytes` that can start a symbol of a match.
fn at_symbols(automata: &Automata, mut bytes: Bytes) -> Bytes {
    if automata.classes.reading.decodes() {
        bytes.high &= !Bytes::CONTINUATIONS.high;
    }
    bytes
}

impl Planner<'_, '_> {
    fn scan(mut self, line_break: Option<&Node>, verify: Verify) -> Option<Scan> {
        let most = if let Verify::Anchored = verify { MAX_CUTS } else { 0 };
        let cuts = Cutter { script: self.script }.cuts(&self.leaves, most, 0);
        let mut options: Vec<Priced> =
            cuts.into_iter().filter_map(|cut| self.price(cut, true)).collect();
        let starters = at_symbols(self.automata, Bytes::opening(self.leaves.iter().copied()));
        let (Priced { cut, mut choice, .. }, openers, lookback, first_decides) = loop {
            let best = options.remove((0..options.len()).cheapest(|&it| options[it].worst)?);
            let openers = at_symbols(self.automata, Bytes::opening(&best.cut.rest));
            let (bytes, length) = prefix_shape(&best.cut);
            if length.fixed().is_some() {
                break (best, starters, Lookback::None, true);
            } else if !best.by_dfa {
                let first_decides = self.is_one_run(&best.cut);
                break (best, openers, Lookback::Bytes(bytes, length.max), first_decides);
            } else if let Some((dfa, first_decides)) = self.prefix_dfa(&best.cut, openers) {
                break (best, openers, Lookback::Dfa(dfa), first_decides);
            }
            options.extend(self.price(best.cut, false));
        };
        let (offset, mut tail) = (prefix_shape(&cut).1.fixed().unwrap_or(0), 0);
        // At the end of the haystack the line break is missing, so there the scan is blind.
        if let Some(line_break) = line_break.filter(|_| choice.cost > cost::GOOD_ENOUGH)
            && let rest = cut.rest.iter().chain([line_break]).collect::<Vec<_>>()
            && let Some(better) = self.choose(&rest, cost::CANDIDATE)
            && better.cost < choice.cost / 2.0
            && let Ok(blind) = u8::try_from(offset as usize + better.reach())
        {
            (choice, tail) = (better, blind);
        }
        let others = self.others(options, openers, choice.cost);
        let whole = others.iter().map(|(_, choice)| choice).chain((tail == 0).then_some(&choice));
        // Where a stop is a match, the scan pays however soon it stops.
        let settles = match &verify {
            Verify::One(_) => true,
            Verify::Repeat(_, repeat) => repeat.one_suffices(),
            Verify::Anchored | Verify::Literal(_) => false,
        };
        let pays = |it: &&Choice| settles || it.rate < cost::REJECTS_LINES;
        let rarest = whole.cheapest(|choice| choice.rate).filter(pays);
        let rarest = rarest.map(|choice| choice.prefilter.clone());
        let others = others.into_iter().map(|(cut, _)| cut).collect();
        let cut = plan::Cut { prefilter: choice.prefilter, offset, lookback };
        let looping = leading_loop(self.automata.root).filter(|_| !first_decides);
        let starts = Starts { bytes: starters, looping };
        let candidates = Candidates {
            cut,
            openers,
            starts,
            first_decides,
            tail,
            verify,
            others,
            from_end: None,
        };
        Some(Scan { candidates, cost: choice.cost, rarest })
    }

    /// The `options` most worth a scan of their own, should the best one's `openers` be common.
    fn others(
        &self,
        mut options: Vec<Priced>,
        openers: Bytes,
        best_cost: f64,
    ) -> Vec<(plan::Cut, Choice)> {
        // The likelier its candidates are to fail, the commoner a thing is worth looking for.
        let most =
            if best_cost < cost::GOOD_ENOUGH { cost::REJECTS_LINES } else { cost::SKIPS_TEXT };
        options.retain(|it| it.choice.rate < most && self.automata.offers(Part::OtherCuts));
        options.sort_by(|a, b| a.choice.rate.total_cmp(&b.choice.rate));
        let (mut others, mut seen) = (Vec::new(), vec![openers]);
        for Priced { cut, mut choice, .. } in options {
            let (opening, (bytes, length)) = (Bytes::opening(&cut.rest), prefix_shape(&cut));
            let is_filter = matches!(choice.prefilter.test, Test::Bloom(_))
                || matches!(choice.prefilter.confirm, Confirm::Bloom(_));
            if !is_filter && !seen.contains(&opening) && others.len() < OTHER_CUTS {
                // A false stop only shortens a leap, so a rare one needs no second test.
                if choice.rate < cost::RAREST {
                    Rc::make_mut(&mut choice.prefilter).confirm = Confirm::None;
                }
                let (offset, lookback) = match length.fixed() {
                    Some(width) => (width, Lookback::None),
                    None => (0, Lookback::Bytes(bytes, length.max)),
                };
                let prefilter = choice.prefilter.clone();
                others.push((plan::Cut { prefilter, offset, lookback }, choice));
                seen.push(opening);
            }
        }
        others
    }

    /// Whether the prefix is one loop over a set that its bytes tell exactly. If the start of such
    /// a run fails, so does every start within it.
    fn is_one_run(&self, cut: &Cut) -> bool {
        let [Node { kind: Kind::Repeat(Repeat { max: None, body, .. }), .. }] = &cut.prefix[..]
        else {
            return false;
        };
        let is_text = self.automata.classes.reading.unit == Some(Unit::Char);
        let exact = match &body.kind {
            Kind::Chars(set) => {
                set.is_ascii()
                    || is_text && set.union(&CharSet::range(0, 0x7F)) == CharSet::scalars()
            }
            kind => matches!(kind, Kind::Bytes(_)) && self.automata.classes.reading.unit.is_none(),
        };
        exact && cut.clean && !cut.rest.iter().any(refers_back)
    }

    /// What a cut costs, with a reverse DFA for its prefix if `by_dfa` and that is of use.
    fn price(&self, cut: Cut, by_dfa: bool) -> Option<Priced> {
        let special = |kind: &Kind| {
            matches!(kind, Kind::Look(..) | Kind::Atomic(_) | Kind::Backreference(..))
        };
        let one_run = self.is_one_run(&cut);
        let by_dfa = by_dfa
            && !one_run
            && self.automata.options.allows(Part::PrefixDfa)
            && !self.automata.classes.reading.splits()
            && !cut.prefix.iter().any(|node| shape::any(node, &special));
        let (bytes, length) = prefix_shape(&cut);
        let likely = (1.0 / (1.001 - self.script.share(bytes)).powf(1.5)).min(LONG_PREFIX);
        let likely = length.min as f64 + likely;
        let distance = length.max.map_or(likely, |longest| likely.min(longest as f64));
        let backing_up = if length.fixed().is_some() {
            0.0
        } else if by_dfa || one_run {
            cost::CANDIDATE / 2.0 + cost::DFA * distance.min(30.0)
        } else {
            let starts = self.script.share(Bytes::opening(self.leaves.iter().copied()));
            distance * (1.0 + (cost::CANDIDATE + cost::DFA) * starts)
        };
        let rest: Vec<&Node> = cut.rest.iter().collect();
        let mut choice = self.choose(&rest, cost::CANDIDATE + backing_up)?;
        choice.cost += cost::MATCH_RATE * backing_up;
        let misjudged = if by_dfa || one_run { 0.0 } else { cost::MISJUDGED * cut.promise };
        // The scan from the start can probe the same bytes, and knows more of the pattern.
        let is_covered = matches!(choice.prefilter.test, Test::Masked(_))
            && length.fixed().is_some_and(|width| (1..=MAX_OFFSET / 2).contains(&(width as usize)));
        let worst = match is_covered {
            true => f64::MAX,
            false => choice.cost + misjudged.min(cost::DENSEST) * backing_up,
        };
        Some(Priced { cut, by_dfa, choice, worst })
    }

    /// The best scan for `nodes` in a row.
    fn choose(&self, nodes: &[&Node], hit_cost: f64) -> Option<Choice> {
        let (mut best, mut filter): (Option<Choice>, _) = (None, None);
        // Far ahead, the openings may be so many that they blur together.
        for horizon in [MAX_OFFSET + 1, bloom::MAX_LEN, 5, 3] {
            let (openings, blurred) = openings::openings(nodes, horizon, VECTOR_OPENINGS);
            if blurred && horizon == bloom::MAX_LEN && self.automata.offers(Part::Bloom) {
                filter = self.filter(nodes);
            }
            let filter = filter.as_ref().filter(|_| blurred || horizon < bloom::MAX_LEN);
            let choice = vector::choose(&openings, blurred, filter, self.script, hit_cost)?;
            best = best.filter(|best| best.cost <= choice.cost).or(Some(choice));
            if !blurred || best.as_ref()?.cost < cost::UNBEATABLE {
                break;
            }
        }
        // Outside ASCII, a repeat of so many characters has at least twice the bytes.
        let first = nodes.iter().find(|node| node.length.max != Some(0)).map(|node| &node.kind);
        if let Prefilter { test: Test::Run(_, later, len, in_characters), rare: None, .. } =
            Rc::make_mut(&mut best.as_mut()?.prefilter)
            && let Some(Kind::Repeat(Repeat { min, body, .. })) = first
        {
            let bytes = Bytes::opening([&**body]).union(Bytes::CONTINUATIONS);
            *in_characters =
                matches!(body.kind, Kind::Chars(_)) && later.contains(bytes) && *min >= *len as u32;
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

    /// The reverse DFA of the prefix if it is small, and whether its leftmost start is the only one
    /// to try. It is, if the prefix can hold no opener: should that start fail, the rest has failed.
    fn prefix_dfa(&mut self, cut: &Cut, openers: Bytes) -> Option<(Automaton, bool)> {
        let (automata, prefix) = (&mut *self.automata, cut.prefix.iter().collect::<Vec<_>>());
        let nfa = Nfa::of_sequence(&prefix, automata.sets, automata.classes.reading).ok()?;
        // With a backreference, whether the rest matches depends on where the prefix started.
        let decides = std::cell::Cell::new(cut.clean && !cut.rest.iter().any(refers_back));
        let reversed = nfa.reversed(|set| {
            let continues = Bytes::first_of(automata.sets.get(set)).meets(openers);
            decides.set(decides.get() && !continues);
            continues
        });
        let table = automata.determinize(&reversed, Role::Prefix, 0).whole.ok()?;
        Some((Automaton::Dfa(table), decides.get()))
    }
}

/// The bytes that a prefix can hold, and its length.
fn prefix_shape(cut: &Cut) -> (Bytes, Length) {
    let add = |(bytes, length): (Bytes, Length), node: &Node| {
        (bytes.union(Bytes::within(node)), length.then(node.length))
    };
    cut.prefix.iter().fold((Bytes::NONE, Length::ZERO), add)
}
