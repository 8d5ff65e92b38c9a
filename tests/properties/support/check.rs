//! Compares every method of a pattern, on every engine and both kinds of target, with a reference.

use baked_regex_compiler::limits::GROUPS_WITH_RESET;
use baked_regex_compiler::syntax::parse;
use baked_regex_compiler::tree::{Haystack, Kind, Node};
use baked_regex_compiler::{Arena, Compiled, ErrorKind, compile};
use baked_regex_runtime::engine::{Engine, Program, UNSET};
use baked_regex_runtime::{Status, StreamError};

use super::backtracker::{Backtracker, recaptures_in_empty_loop};
use super::baked::{
    AtPosition, Baked, Overall, VARIANTS, every_backtracker, every_engine, on_both_targets,
    without_absent_tail,
};
use super::haystacks::{Haystacks, SHORT};
use super::patterns::{Features, pattern};
use super::random::Random;
use super::reference::{Groups, PikeVm, Reference};

/// How many matches of one haystack are compared. A search for all may take quadratic time.
const MOST_MATCHES: usize = 30;

/// A pattern and its reference.
pub struct Case {
    pattern: String,
    kind: Haystack,
    root: Node,
    is_beyond_regex: bool,
    /// Whether its backreferences may be to any group.
    refers_freely: bool,
    reference: Box<dyn Reference>,
}

/// The right answers for one haystack.
struct Expected<'e> {
    haystack: &'e [u8],
    overall: Overall,
    positions: Vec<(usize, AtPosition)>,
    /// The ends of the chunks of a stream, and whether the haystack would match if it ended there.
    cuts: Vec<(usize, Option<bool>)>,
}

/// Names the case in hand if anything panics, be it an assertion or the code under test.
pub struct OnPanic<F: Fn() -> String>(pub F);

impl<F: Fn() -> String> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("  {}", self.0());
        }
    }
}

pub fn is_position(kind: Haystack, haystack: &[u8], at: usize) -> bool {
    kind == Haystack::Bytes || haystack.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
}

pub fn contains(node: &Node, test: fn(&Kind) -> bool) -> bool {
    test(&node.kind) || node.children().iter().any(|child| contains(child, test))
}

/// Whether a random pattern has one right answer, and is far below the limits even with its repeats
/// written out.
pub fn is_fair(pattern: &str, kind: Haystack) -> bool {
    fn weight(node: &Node) -> usize {
        let inner = node.children().iter().map(weight).fold(1, usize::saturating_add);
        inner.saturating_mul(match &node.kind {
            Kind::Repeat(repeat) => repeat.max.unwrap_or(repeat.min).max(1) as usize,
            Kind::Look(..) | Kind::Atomic(_) => 2,
            Kind::Grapheme => 30,
            _ => 1,
        })
    }
    match parse(pattern, kind) {
        Ok(tree) => {
            let resets = contains(&tree.root, |kind| matches!(kind, Kind::ResetStart));
            weight(&tree.root) <= 600
                && !recaptures_in_empty_loop(&tree.root)
                && (!resets || tree.groups.len() <= 1 + GROUPS_WITH_RESET)
        }
        Err(error) => error.kind != ErrorKind::LookNestingTooDeep,
    }
}

impl Case {
    /// The reference is the PikeVM if `regex` has the pattern's syntax, and else the backtracker.
    pub fn new(pattern: &str, kind: Haystack) -> Self {
        let tree = parse(pattern, kind).unwrap_or_else(|error| panic!("{}", error.render(pattern)));
        let extension = |kind: &Kind| {
            use Kind::*;
            matches!(kind, Look(..) | Backreference(..) | Grapheme | Atomic(_) | ResetStart)
        };
        let is_beyond_regex = contains(&tree.root, extension);
        let reference: Box<dyn Reference> = match is_beyond_regex {
            true => Box::new(Backtracker::new(&tree, kind)),
            false => Box::new(PikeVm::new(pattern, kind)),
        };
        Self {
            pattern: pattern.into(),
            kind,
            root: tree.root,
            is_beyond_regex,
            refers_freely: false,
            reference,
        }
    }

    /// A random pattern of about `size` leaves that [`is_fair`].
    pub fn random(random: &mut Random, kind: Haystack, features: Features, size: usize) -> Self {
        loop {
            let pattern = pattern(random, features, size);
            if is_fair(&pattern, kind) {
                return Self { refers_freely: features.backtrack, ..Self::new(&pattern, kind) };
            }
        }
    }

    pub fn referring_freely(self) -> Self {
        Self { refers_freely: true, ..self }
    }

    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    pub fn reference(&self) -> &dyn Reference {
        &*self.reference
    }

    pub fn haystacks(&self, random: &mut Random, short: usize, long: usize) -> Vec<Vec<u8>> {
        let mut maker = Haystacks::new(random, &self.root, self.kind);
        (0..short + long).map(|i| if i < short { maker.short() } else { maker.long() }).collect()
    }

    /// Panics at the first wrong answer.
    pub fn check(&self, random: &mut Random, haystacks: &[Vec<u8>]) {
        self.check_and_visit(random, haystacks, |_| {});
    }

    /// The same, and shows `visit` each compilation that has passed.
    pub fn check_and_visit(
        &self,
        random: &mut Random,
        haystacks: &[Vec<u8>],
        mut visit: impl FnMut(&Compiled),
    ) {
        let variant = random.below(VARIANTS);
        let expected: Vec<_> = haystacks.iter().map(|bytes| self.expected(random, bytes)).collect();
        let backtrackers =
            every_backtracker(self.kind).into_iter().filter(|_| self.is_beyond_regex);
        for options in
            on_both_targets(every_engine(self.kind, variant).into_iter().chain(backtrackers))
        {
            let _note = OnPanic(|| format!("pattern {}\n  {options:?}", self.pattern));
            let arena = Arena::new();
            let compiled = match compile(&arena, &self.pattern, &options) {
                Ok(compiled) => compiled,
                Err(error)
                    if options.scratch_limit.is_some()
                        && matches!(error.kind, ErrorKind::ScratchLimit { .. }) =>
                {
                    continue;
                }
                Err(error) if !options.backtrack && self.may_refuse(&error.kind) => continue,
                Err(error) => panic!("{}", error.render(&self.pattern)),
            };
            let program = compiled.program;
            for expected in &expected {
                let haystack = expected.haystack.escape_ascii();
                let _note = OnPanic(|| format!("haystack b\"{haystack}\""));
                self.compare(Baked(program, self.kind), expected);
                self.compare_stream::<24>(Baked(program, self.kind), expected);
                self.compare_stream::<1024>(Baked(program, self.kind), expected);
                for groups in &expected.overall.captures_iter {
                    check_facts(&compiled, groups);
                    if !self.resets() {
                        check_refill(&program, expected.haystack, groups);
                    }
                }
            }
            visit(&compiled);
        }
    }

    /// Whether the pattern may need the option `backtrack`. Backreferences multiply states, so even
    /// a short pattern can pass a limit.
    fn may_refuse(&self, error: &ErrorKind) -> bool {
        use ErrorKind::*;
        match error {
            BackreferenceUnbounded | BackreferenceIntoLook => self.refers_freely,
            GroupDistanceVaries | BackreferenceWithinLook | BackreferencesTooLarge => true,
            NfaTooLarge | ScratchLimit { .. } => {
                contains(&self.root, |kind| matches!(kind, Kind::Backreference(..)))
            }
            _ => false,
        }
    }

    fn expected<'e>(&self, random: &mut Random, haystack: &'e [u8]) -> Expected<'e> {
        let len = haystack.len();
        let starts: Vec<usize> = match len {
            ..=SHORT => (0..=len).collect(),
            _ => vec![0, random.below(len), random.below(len), len],
        };
        let positions: Vec<_> =
            starts.into_iter().map(|at| (at, self.at_position(haystack, at))).collect();
        let (is_match, captures_iter) = (positions[0].1.is_match, self.all_matches(haystack));
        let overall = Overall {
            is_match,
            is_match_const: is_match,
            is_full_match: self.reference.covers(haystack),
            find_iter: captures_iter.iter().flat_map(|groups| groups[0]).collect(),
            captures_iter,
        };
        let mut ends: Vec<usize> = (0..random.below(6)).map(|_| random.below(len + 1)).collect();
        ends.sort_unstable();
        let so_far = |end| {
            let matches = || self.reference.search(&haystack[..end], 0).is_some();
            (end, is_position(self.kind, haystack, end).then(matches))
        };
        let cuts = ends.into_iter().map(so_far).chain([(len, Some(is_match))]).collect();
        Expected { haystack, overall, positions, cuts }
    }

    fn position_from(&self, haystack: &[u8], at: usize) -> usize {
        (at..).find(|&at| is_position(self.kind, haystack, at)).unwrap()
    }

    /// No match starts inside a character of a text, so a search from there starts after it.
    fn at_position(&self, haystack: &[u8], at: usize) -> AtPosition {
        let from = self.position_from(haystack, at);
        let captures = self.reference.search(haystack, from).map(without_absent_tail);
        let find = captures.as_ref().and_then(|groups| groups[0]);
        AtPosition {
            is_match: find.is_some(),
            find,
            find_prefix: match self.resets() {
                true if from == at => {
                    self.reference.match_at(haystack, at).and_then(|groups| groups[0])
                }
                _ => find.filter(|&(start, _)| start == at),
            },
            shortest_match: find.and_then(|_| self.reference.earliest_end(haystack, from)),
            captures_read: captures.clone(),
            captures,
        }
    }

    /// An empty match does not count where the last match ended.
    fn all_matches(&self, haystack: &[u8]) -> Vec<Groups> {
        let (mut matches, mut at, mut last_end) = (Vec::new(), 0, None);
        while at <= haystack.len() && matches.len() < MOST_MATCHES {
            let Some(groups) = self.reference.search(haystack, at) else { break };
            let (start, end) = groups[0].unwrap();
            if start < end || last_end != Some(end) {
                matches.push(without_absent_tail(groups));
            }
            (at, last_end) =
                (self.position_from(haystack, end + (start == end) as usize), Some(end));
        }
        matches
    }

    fn resets(&self) -> bool {
        contains(&self.root, |kind| matches!(kind, Kind::ResetStart))
    }

    pub fn has_lookaround(&self) -> bool {
        contains(&self.root, |kind| matches!(kind, Kind::Look(..) | Kind::Atomic(_)))
    }

    fn compare(&self, baked: Baked, expected: &Expected) {
        for (at, right) in &expected.positions {
            let mut ours = baked.at_position(expected.haystack, *at);
            // A lookahead may settle the earliest end too late, so the leftmost match's will do.
            let late = self.has_lookaround() || baked.0.facts.engine == Engine::Backtrack;
            if ours.shortest_match == right.find.map(|(_, end)| end) && late {
                ours.shortest_match = right.shortest_match;
            }
            assert_eq!(&ours, right, "from {at}");
        }
        assert_eq!(baked.overall(expected.haystack, MOST_MATCHES), expected.overall);
    }

    fn compare_stream<const BYTES: usize>(&self, baked: Baked, expected: &Expected) {
        let (mut start, cuts) = (0, &expected.cuts);
        let chunk = |&(end, _): &_| &expected.haystack[std::mem::replace(&mut start, end)..end];
        match baked.stream::<BYTES>(&cuts.iter().map(chunk).collect::<Vec<_>>()) {
            Ok((statuses, answer)) => {
                assert_eq!(answer, expected.overall.is_match, "stream cut at {cuts:?}");
                // An early verdict must hold wherever the input goes on to end.
                let early = statuses.iter().position(|&status| status != Status::Pending);
                for (status, (end, matches)) in statuses.iter().zip(cuts).skip(early.unwrap_or(!0))
                {
                    let verdict = if answer { Status::Matched } else { Status::Failed };
                    assert_eq!(*status, verdict, "stream at {end} of {cuts:?}");
                    assert_ne!(*matches, Some(!answer), "stream at {end} of {cuts:?}");
                }
            }
            Err(StreamError::Capacity { needed }) => assert!(needed > BYTES),
            Err(StreamError::Backtracking) => assert_eq!(baked.0.facts.engine, Engine::Backtrack),
            Err(_) => assert!(self.has_lookaround() && baked.0.facts.engine >= Engine::Thompson),
        }
    }
}

/// What the compiler says of every match holds for this one.
fn check_facts(compiled: &Compiled, groups: &Groups) {
    let (facts, (start, end)) = (compiled.program.facts, groups[0].unwrap());
    let lengths = facts.min_len..=facts.max_len.unwrap_or(u32::MAX);
    assert!(lengths.contains(&((end - start) as u32)), "{groups:?} is not within {lengths:?}");
    for (index, group) in compiled.groups.iter().enumerate() {
        assert!(group.optional || matches!(groups.get(index), Some(Some(_))), "group {index}");
    }
}

/// Any window of groups can be found again from the start of the match.
fn check_refill(program: &Program, haystack: &[u8], groups: &Groups) {
    let (count, start) = (program.groups.count as usize, groups[0].unwrap().0);
    for first in (1..count).step_by(1 + count / 4) {
        let mut slots = vec![UNSET; 2 * (count - first).min(2)];
        assert!(program.groups.refill(haystack, start, 2 * first, &mut slots));
        for (group, &[start, end]) in (first..).zip(slots.as_chunks().0) {
            let ours = (start != UNSET && end != UNSET).then_some((start, end));
            assert_eq!(ours, groups.get(group).copied().flatten(), "refilled group {group}");
        }
    }
}
