//! Compares every method of a pattern, on every engine and both kinds of target, with a reference.

use baked_regex_compiler::syntax::parse;
use baked_regex_compiler::tree::{Haystack, Kind, Node};
use baked_regex_compiler::{Arena, Compiled, ErrorKind, Options, compile};
use baked_regex_runtime::engine::{Engine, Program, UNSET};
use baked_regex_runtime::{Status, StreamError};

use super::backtracker::Backtracker;
use super::baked::{
    AtPosition, Baked, Overall, VARIANTS, every_backtracker, every_engine, on_both_targets,
    without_absent_tail,
};
use super::haystacks::{Haystacks, SHORT};
use super::patterns::{Features, haystack_kind, pattern};
use super::random::Random;
use super::realistic::{Realistic, Script, Syntax};
use super::recipe::Recipe;
use super::reference::{Groups, PikeVm, Reference};
use super::shape::{contains, is_fair};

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
    script: Option<Script>,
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
            script: None,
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

    /// A realistic pattern of about `size` parts.
    pub fn realistic(random: &mut Random, syntax: Syntax, size: usize) -> Self {
        let kind = haystack_kind(random);
        Self::realistic_for(random, kind, syntax, size)
    }

    pub fn realistic_for(random: &mut Random, kind: Haystack, syntax: Syntax, size: usize) -> Self {
        let script = Script::random(random);
        let pattern = Realistic::new(random, script, syntax).pattern(size);
        let refers_freely = matches!(syntax, Syntax::MovedSlots | Syntax::Backtracking);
        Self { refers_freely, ..Self::new(&pattern, kind).written_in(script) }
    }

    pub fn written_in(self, script: Script) -> Self {
        Self { script: Some(script), ..self }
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
        let mut maker = self.maker(random);
        (0..short + long).map(|i| if i < short { maker.short() } else { maker.long() }).collect()
    }

    pub fn recipes(&self, random: &mut Random, count: usize) -> Vec<Recipe> {
        let mut maker = self.maker(random);
        (0..count).map(|_| maker.recipe()).collect()
    }

    pub fn long_match(&self, random: &mut Random) -> Recipe {
        self.maker(random).long_match()
    }

    fn maker<'h, 's>(&'h self, random: &'h mut Random<'s>) -> Haystacks<'h, 's> {
        Haystacks::new(random, &self.root, self.kind).written_in(self.script)
    }

    /// The options that a user would give.
    pub fn options(&self) -> Options {
        Options { haystack: self.kind, backtrack: self.refers_freely, ..Options::default() }
    }

    /// Options that lead to every engine, on both kinds of target.
    fn every_engine(&self, variant: usize) -> impl Iterator<Item = Options> {
        let backtrackers =
            every_backtracker(self.kind).into_iter().filter(|_| self.is_beyond_regex);
        on_both_targets(every_engine(self.kind, variant).into_iter().chain(backtrackers))
    }

    /// A user's options and two of the others, where all would take too long for each case.
    pub fn some_engines(&self, random: &mut Random) -> [Options; 3] {
        let all: Vec<_> = self.every_engine(random.below(VARIANTS)).collect();
        [self.options(), random.pick(&all[1..]), random.pick(&all[1..])]
    }

    /// Nothing if the options give a reason to refuse the pattern.
    pub fn compile<'a>(&'a self, arena: &'a Arena, options: &Options) -> Option<Compiled<'a>> {
        let error = match compile(arena, &self.pattern, options) {
            Ok(compiled) => return Some(compiled),
            Err(error) => error,
        };
        let is_cramped =
            options.scratch_limit.is_some() && matches!(error.kind, ErrorKind::ScratchLimit { .. });
        let needs_backtrack = !options.backtrack && self.may_refuse(&error.kind);
        assert!(is_cramped || needs_backtrack, "{}", error.render(&self.pattern));
        None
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
        for options in self.every_engine(variant) {
            let _note = OnPanic(|| format!("pattern {}\n  {options:?}", self.pattern));
            let arena = Arena::new();
            let Some(compiled) = self.compile(&arena, &options) else { continue };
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
        let overall = self.overall(haystack, MOST_MATCHES);
        let is_match = overall.is_match;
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
    pub(super) fn at_position(&self, haystack: &[u8], at: usize) -> AtPosition {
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

    /// Iterators stop after `most` matches.
    pub fn overall(&self, haystack: &[u8], most: usize) -> Overall {
        let captures_iter = self.all_matches(haystack, most);
        Overall {
            is_match: !captures_iter.is_empty(),
            is_match_const: !captures_iter.is_empty(),
            is_full_match: self.reference.covers(haystack),
            find_iter: captures_iter.iter().flat_map(|groups| groups[0]).collect(),
            captures_iter,
        }
    }

    /// An empty match does not count where the last match ended. As in Perl, a match is empty only
    /// if it has read nothing, whatever `\K` makes it report.
    fn all_matches(&self, haystack: &[u8], most: usize) -> Vec<Groups> {
        let (mut matches, mut at, mut last_end) = (Vec::new(), 0, None);
        while at <= haystack.len() && matches.len() < most {
            let Some((origin, groups)) = self.reference.search_with_origin(haystack, at) else {
                break;
            };
            let (_, end) = groups[0].unwrap();
            if origin < end || last_end != Some(end) {
                matches.push(without_absent_tail(groups));
            }
            (at, last_end) =
                (self.position_from(haystack, end + (origin == end) as usize), Some(end));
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
            self.compare_at(baked, expected.haystack, *at, right);
        }
        assert_eq!(baked.overall(expected.haystack, MOST_MATCHES), expected.overall);
    }

    pub(super) fn compare_at(&self, baked: Baked, haystack: &[u8], at: usize, right: &AtPosition) {
        let mut ours = baked.at_position(haystack, at);
        // A lookahead may settle the earliest end too late, so the leftmost match's will do.
        let late = self.has_lookaround() || baked.0.facts.engine == Engine::Backtrack;
        if ours.shortest_match == right.find.map(|(_, end)| end) && late {
            ours.shortest_match = right.shortest_match;
        }
        assert_eq!(&ours, right, "from {at}");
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
        program.groups.refill(haystack, start, 2 * first, &mut slots);
        for (group, &[start, end]) in (first..).zip(slots.as_chunks().0) {
            let ours = (start != UNSET && end != UNSET).then_some((start, end));
            assert_eq!(ours, groups.get(group).copied().flatten(), "refilled group {group}");
        }
    }
}
