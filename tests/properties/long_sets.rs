//! On long haystacks, a set of realistic patterns answers as its members would.

use baked_regex_compiler::tree::Haystack::Text;
use baked_regex_compiler::{Arena, ErrorKind, compile_set};

use crate::support::baked::with_text_set;
use crate::support::check::{Case, OnPanic};
use crate::support::long::{compare_lists, lengths};
use crate::support::random::cases;
use crate::support::realistic::{Realistic, Script, Syntax};

/// Iteration may be quadratic, so only this many matches are compared.
const MOST_MATCHES: usize = 12;

/// The index of a member, and the span of its match.
type Found = (usize, (usize, usize));

#[test]
fn sets_agree_with_their_members_on_long_haystacks() {
    cases(16, 8, |random, size| {
        let script = Script::random(random);
        let member = |index| {
            let pattern = Realistic::new(random, script, Syntax::Plain).pattern(1 + index % 3);
            Case::new(&pattern, Text).written_in(script)
        };
        let members: Vec<Case> = (0..=size).map(member).collect();
        let patterns: Vec<&str> = members.iter().map(Case::pattern).collect();
        let alternation = Case::new(&patterns.join("|"), Text).written_in(script);
        let arena = Arena::new();
        let compiled = |options| match compile_set(&arena, &patterns, &options) {
            Err(error) if matches!(error.kind, ErrorKind::ScratchLimit { .. }) => {
                assert!(options.scratch_limit.is_some(), "{patterns:?}: {error:?}");
                None
            }
            compiled => Some((options, compiled.unwrap().program)),
        };
        let programs: Vec<_> =
            alternation.some_engines(random).into_iter().filter_map(compiled).collect();
        let mut recipes = alternation.recipes(random, 1);
        recipes.push(alternation.long_match(random));
        let longest = random.pick(&[1_500, 1_500, 3_000, 3_000, 6_000, 25_000]);
        for (recipe, len) in recipes.iter().flat_map(|it| lengths(longest).map(move |n| (it, n))) {
            let text = String::from_utf8(recipe.haystack(len)).unwrap();
            let haystack = text.as_bytes();
            let matching: Vec<usize> = (0..members.len())
                .filter(|&index| members[index].reference().search(haystack, 0).is_some())
                .collect();
            let token = matches_at(&members, haystack, 0).min_by_key(|&(_, (_, end))| !end);
            let spans = alternation.overall(haystack, MOST_MATCHES).find_iter;
            let first_member = |&(start, _): &_| matches_at(&members, haystack, start).next();
            let all: Vec<Found> = spans.iter().filter_map(first_member).collect();

            // A crowded PikeVM is quadratic by right.
            let affordable =
                programs.iter().filter(|it| it.0.scratch_limit.is_none() || len < 2_000);
            for &(options, program) in affordable {
                let on = || recipe.describe(len);
                let _note = OnPanic(|| format!("{patterns:?}\n  {options:?}\n  on {}", on()));
                with_text_set(program, |set| {
                    let found =
                        |(index, it): (_, baked_regex::Match)| (index, (it.start(), it.end()));
                    assert_eq!(set.is_match(&text), !matching.is_empty());
                    assert_eq!(set.matches(&text).iter().collect::<Vec<_>>(), matching);
                    assert_eq!(set.longest_match(&text).map(found), token);
                    let ours: Vec<_> = set.find_iter(&text).take(MOST_MATCHES).map(found).collect();
                    compare_lists("find_iter", &ours, &all);
                });
            }
        }
    });
}

/// The match of each member that has one from `start`.
fn matches_at(members: &[Case], haystack: &[u8], start: usize) -> impl Iterator<Item = Found> {
    let found = move |(index, member): (usize, &Case)| {
        Some((index, member.reference().match_at(haystack, start)?[0]?))
    };
    members.iter().enumerate().filter_map(found)
}
