//! A set answers as its patterns would, one by one.

use baked_regex_compiler::{Arena, compile_set};
use baked_regex_runtime::engine::SetProgram;

use crate::support::baked::{VARIANTS, every_engine};
use crate::support::check::{Case, OnPanic, is_position};
use crate::support::patterns::{Features, haystack_kind};
use crate::support::random::cases;

#[derive(Debug, PartialEq)]
struct Answers {
    is_match: bool,
    matches: Vec<usize>,
    /// The pattern and the end of its match.
    longest: Option<(usize, usize)>,
}

fn ours(program: &SetProgram, haystack: &[u8], at: usize) -> Answers {
    let (mut matches, from) =
        (Vec::new(), program.any.recognizer.alphabet().symbol_from(haystack, at));
    program.matches(haystack, from, |index| matches.push(index));
    matches.sort_unstable();
    matches.dedup();
    let (is_match, longest) = (program.any.is_match(haystack, from), program.longest(haystack, at));
    Answers { is_match, matches, longest }
}

fn one_by_one(members: &[Case], haystack: &[u8], at: usize) -> Answers {
    let references = || members.iter().map(Case::reference).enumerate();
    let matching = references().filter(|(_, member)| member.search(haystack, at).is_some());
    let matches: Vec<usize> = matching.map(|(index, _)| index).collect();
    let ends =
        references().filter_map(|(i, member)| Some((i, member.match_at(haystack, at)?[0]?.1)));
    let longest = ends.min_by_key(|&(_, end)| std::cmp::Reverse(end));
    Answers { is_match: !matches.is_empty(), matches, longest }
}

fn check_sets(count: usize, extended: bool) {
    cases(count, 5, |random, size| {
        let kind = haystack_kind(random);
        let (plain, count) = (Features::plain(random, kind), random.below(6));
        let member = |_| {
            let (lookaround, backreferences) = (random.one_in(2), random.one_in(3));
            let features = Features { lookaround, backreferences, ..plain };
            Case::random(random, kind, if extended { features } else { plain }, size)
        };
        let members: Vec<Case> = (0..count).map(member).collect();
        let patterns: Vec<&str> = members.iter().map(Case::pattern).collect();
        let haystacks = members.iter().flat_map(|member| member.haystacks(random, 2, 0));
        let haystacks: Vec<_> = haystacks.chain([Vec::new()]).collect();
        let mut expected = Vec::new();
        for haystack in &haystacks {
            let positions = (0..=haystack.len()).filter(|&at| is_position(kind, haystack, at));
            expected.extend(positions.map(|at| (haystack, at, one_by_one(&members, haystack, at))));
        }
        for options in every_engine(kind, random.below(VARIANTS)) {
            let _note = OnPanic(|| format!("{patterns:?}\n  {options:?}"));
            let arena = Arena::new();
            let compiled = match compile_set(&arena, &patterns, &options) {
                Err(_) if options.scratch_limit.is_some() => continue,
                compiled => compiled.unwrap(),
            };
            for (haystack, at, right) in &expected {
                for program in [&compiled.fast, &compiled.compact] {
                    let shown = haystack.escape_ascii();
                    assert_eq!(&ours(program, haystack, *at), right, "b\"{shown}\" from {at}");
                }
            }
        }
    });
}

#[test]
fn sets_agree_with_their_members() {
    check_sets(300, false);
}

#[test]
fn sets_with_lookaround_and_backreferences_agree_with_their_members() {
    check_sets(200, true);
}
