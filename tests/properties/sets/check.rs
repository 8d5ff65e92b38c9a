//! Compares every method of a set, on both kinds of target, with its members' references.

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Arena, Error, ErrorKind, Options, compile_set};
use baked_regex_runtime::engine::{Engine, SetProgram, SetRecognizer};
use baked_regex_runtime::{Status, StreamError, bytes, text};

use crate::support::baked::on_both_targets;
use crate::support::check::{Case, OnPanic, is_position};
use crate::support::random::Random;

/// Up to this length, a search starts at every position.
const SHORT: usize = 24;

/// The index of a pattern, and the start and end of its match.
type Found = (usize, usize, usize);

#[derive(Debug, PartialEq)]
struct AtPosition {
    is_match: bool,
    matches: Vec<usize>,
    /// The pattern and the end of its match.
    longest: Option<(usize, usize)>,
}

struct Expected<'e> {
    haystack: &'e [u8],
    positions: Vec<(usize, AtPosition)>,
    find_iter: Vec<Found>,
    /// The end and the pattern of the match that ends first.
    first: Option<(usize, usize)>,
}

/// Evaluates `$body` with a `RegexSet` of the right kind, and the haystack as the type that it takes.
macro_rules! with_set {
    ($program:expr, $kind:expr, $set:ident, $haystack:ident => $body:expr) => {{
        use std::mem::transmute;
        // SAFETY: the `RegexSet` ends with this block, and no answer borrows from it.
        let program = unsafe { transmute::<SetProgram<'_>, SetProgram<'static>>($program) };
        if $kind == Haystack::Text {
            let ($set, $haystack) =
                (text::RegexSet::from_program(program), str::from_utf8($haystack).unwrap());
            $body
        } else {
            let $set = bytes::RegexSet::from_program(program);
            $body
        }
    }};
}

pub struct Set {
    pub members: Vec<Case>,
    pub kind: Haystack,
}

impl Set {
    /// Panics at the first wrong answer. Shows `visit` each program.
    pub fn check(
        &self,
        random: &mut Random,
        haystacks: &[Vec<u8>],
        each_options: &[Options],
        visit: &mut dyn FnMut(&SetProgram),
    ) {
        let patterns: Vec<&str> = self.members.iter().map(Case::pattern).collect();
        let expected: Vec<_> =
            haystacks.iter().map(|haystack| self.expected(random, haystack)).collect();
        for options in on_both_targets(each_options.iter().copied()) {
            let _note = OnPanic(|| format!("{patterns:?}\n  {options:?}"));
            let arena = Arena::new();
            let is_cramped = options.scratch_limit.is_some();
            let program = match compile_set(&arena, &patterns, &options) {
                Err(Error { kind: ErrorKind::ScratchLimit { .. }, .. }) if is_cramped => continue,
                compiled => compiled.unwrap().program,
            };
            for expected in &expected {
                let haystack = expected.haystack.escape_ascii();
                let _note = OnPanic(|| format!("haystack b\"{haystack}\""));
                self.compare(program, expected);
                if !(is_cramped && matches!(program.stream, SetRecognizer::TooLarge)) {
                    self.compare_stream(program, expected, 1 + random.below(9));
                }
            }
            visit(&program);
        }
    }

    fn compare(&self, program: SetProgram, expected: &Expected) {
        let haystack = expected.haystack;
        with_set!(program, self.kind, set, haystack => {
            for (at, right) in &expected.positions {
                let ours = AtPosition {
                    is_match: set.is_match_at(haystack, *at),
                    matches: set.matches_at(haystack, *at).iter().collect(),
                    longest: set.longest_match_at(haystack, *at).map(|(index, found)| (index, found.end())),
                };
                assert_eq!(&ours, right, "from {at}");
            }
            let ours = set.find_iter(haystack).map(|(index, found)| (index, found.start(), found.end()));
            assert_eq!(ours.collect::<Vec<_>>(), expected.find_iter);
        })
    }

    fn compare_stream(&self, program: SetProgram, expected: &Expected, chunk_len: usize) {
        let (haystack, peeks) = (expected.haystack, self.members.iter().any(Case::has_lookaround));
        with_set!(program, self.kind, set, haystack => {
            let mut stream = match set.stream_sized::<2048>() {
                Err(StreamError::Lookaround) if peeks => return,
                Err(StreamError::Backtracking) if program.engines.which == Engine::Backtrack => return,
                stream => stream.unwrap(),
            };
            let chunks = expected.haystack.chunks(chunk_len);
            let status = chunks.fold(Status::Pending, |_, chunk| stream.feed(chunk));
            let (early, consumed, last) = (stream.matched(), stream.consumed(), stream.finish());
            assert_eq!(early.is_some(), status == Status::Matched);
            assert!(status == Status::Pending || early == last);
            assert_eq!(last.is_some(), expected.first.is_some());
            assert!(last.is_none_or(|index| set.matches(haystack).matched(index)));
            // A lookahead can put off a match until another has ended.
            if let (Some((end, index)), false) = (expected.first, peeks) {
                assert_eq!(last, Some(index));
                assert!((end..=end + 4).contains(&consumed), "{consumed} bytes for an end at {end}");
            }
        })
    }

    fn expected<'e>(&self, random: &mut Random, haystack: &'e [u8]) -> Expected<'e> {
        let (len, find_iter) = (haystack.len(), self.find_iter(haystack));
        let mut starts: Vec<usize> = match len {
            ..=SHORT => (0..=len).collect(),
            _ => vec![0, random.below(len), len],
        };
        starts.extend(find_iter.iter().filter(|_| len > SHORT).take(4).map(|&(_, start, _)| start));
        starts.retain(|&at| is_position(self.kind, haystack, at));
        let positions = starts.into_iter().map(|at| (at, self.at_position(haystack, at))).collect();
        let ends = self.members.iter().map(|member| member.reference().earliest_end(haystack, 0));
        let first = ends.enumerate().filter_map(|(index, end)| Some((end?, index))).min();
        Expected { haystack, positions, find_iter, first }
    }

    fn at_position(&self, haystack: &[u8], at: usize) -> AtPosition {
        let references = || self.members.iter().map(Case::reference).enumerate();
        let matching = references().filter(|(_, member)| member.search(haystack, at).is_some());
        let matches: Vec<usize> = matching.map(|(index, _)| index).collect();
        let ends =
            references().filter_map(|(i, member)| Some((i, member.match_at(haystack, at)?[0]?.1)));
        let longest = ends.min_by_key(|&(_, end)| std::cmp::Reverse(end));
        AtPosition { is_match: !matches.is_empty(), matches, longest }
    }

    /// Tries each member in turn at each position, as a backtracker does for an alternation.
    fn find_iter(&self, haystack: &[u8]) -> Vec<Found> {
        let (mut all, mut at): (Vec<Found>, _) = (Vec::new(), 0);
        while at <= haystack.len() {
            let members =
                self.members.iter().enumerate().filter(|_| is_position(self.kind, haystack, at));
            let mut ends = members.filter_map(|(index, member)| {
                Some((index, member.reference().match_at(haystack, at)?[0]?.1))
            });
            let found = ends.next().filter(|&(_, end)| all.last().is_none_or(|last| last.2 < end));
            all.extend(found.map(|(index, end)| (index, at, end)));
            at = found.map_or(0, |(_, end)| end).max(at + 1);
        }
        all
    }
}
