//! A set answers as its members would, one by one.

mod check;
mod cost;

use std::collections::BTreeSet;

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Options, Part};
use baked_regex_runtime::engine::{SetPrefilter, SetProgram, SetRecognizer};

use crate::support::baked::{VARIANTS, every_engine};
use crate::support::check::Case;
use crate::support::patterns::{Features, haystack_kind};
use crate::support::random::{Random, cases};
use check::Set;

/// The default budget, and one so small that the members must be split up.
fn budgets(random: &mut Random, haystack: Haystack) -> [Options; 2] {
    let options = Options { haystack, ..Options::default() };
    [options, Options { size_limit: Some(4 << random.below(10)), ..options }]
}

fn check_random_sets(count: usize, extended: bool) {
    cases(count, 5, |random, size| {
        let kind = haystack_kind(random);
        let (plain, count) = (Features::plain(random, kind), random.below(6));
        let member = |_| {
            let (lookaround, backreferences) = (random.one_in(2), random.one_in(3));
            let features =
                Features { lookaround, backreferences, atomic: random.one_in(3), ..plain };
            Case::random(random, kind, if extended { features } else { plain }, size)
        };
        let set = Set { members: (0..count).map(member).collect(), kind };
        let haystacks = set.members.iter().flat_map(|member| member.haystacks(random, 2, 0));
        let mut haystacks: Vec<_> = haystacks.chain([Vec::new()]).collect();
        haystacks.push(haystacks.concat());
        let options = every_engine(kind, random.below(VARIANTS));
        set.check(random, &haystacks, &options, &mut |_| {});
    });
}

#[test]
fn sets_agree_with_their_members() {
    check_random_sets(200, false);
}

#[test]
fn sets_with_lookaround_and_backreferences_agree_with_their_members() {
    check_random_sets(120, true);
}

#[test]
fn sets_that_backtrack_agree_with_their_members() {
    cases(80, 4, |random, size| {
        let kind = haystack_kind(random);
        let plain = Features::plain(random, kind);
        let member = |_| {
            let features = Features { backreferences: random.one_in(2), backtrack: true, ..plain };
            Case::random(random, kind, features, size)
        };
        let set = Set { members: (0..3).map(member).collect(), kind };
        let haystacks = set.members.iter().flat_map(|member| member.haystacks(random, 2, 0));
        let haystacks: Vec<_> = haystacks.collect();
        let options = Options { haystack: kind, backtrack: true, ..Options::default() };
        set.check(random, &haystacks, &[options], &mut |_| {});
    });
}

/// Few letters, so that words overlap and hold one another. Some have a case of another length.
fn word(random: &mut Random, shortest: usize) -> String {
    let letters = random.pick(&["a b c", "q z x k s", "a я р é 中 _ 7"]);
    (0..shortest + random.below(8)).map(|_| random.word(letters)).collect()
}

/// Each `#` in a shape stands for a word.
const WORDS: &str = r"# # # (?i)# (?i-u)# \b#\b (?-u:\b)# #\B (?m)^# #$ (#)";
const ANCHORED: &str = r"^# ^#$ ^#\d* ^.?#";
const RULES: &str = r"#\d+ \d{2}# [a-z]{0,3}# .{1,9}?# \w+# (?s).*# #.{0,9}# (?:#|#)+ (?i)#[=:]\s*\w
    \b(?:#|#\d|[xz]#)\b #(?:#)?# (?<!\d)#(?=\s) (?:a|bc)#{2,3} #[^!]*! (#|#)-\1 \w+(#|#)\1 #|\s# ^# # (?i)#";
const SHARED_SUFFIX: &str = r"#\d*\.com$ [a-c]{2}\.com\b (?i)\w\.COM (?:#|\.com)\d ^.?#\.com";
const SHARED_BEYOND_GAP: &str =
    r"(?i)\b#\b.*failed \d.*failed [ab]\s.{0,9}failed failed(?=\W*#) (a|b)failed\1";
const NO_LITERALS: &str = r"\d{3} [qz]{4,} \s\s é+ x* \b\w{9}\b (?m)^.$ 7 [ab]*a[ab]{9}c";

/// Sets of up to `most` members in these `shapes`, on texts of their matches and near misses.
/// Returns the names of the mechanisms that they used.
fn check_shapes(count: usize, most: usize, shapes: &[&str]) -> BTreeSet<&'static str> {
    let mut used = BTreeSet::new();
    cases(count, most, |random, size| {
        let (kind, shortest) = (haystack_kind(random), random.pick(&[1, 2, 3, 6]));
        let member = |_| {
            let list = random.pick(shapes);
            let mut pattern = match random.word(list) {
                "#" if kind == Haystack::Bytes && random.one_in(4) => r"(?-u:\xFF[\x00\x20])#",
                shape => shape,
            }
            .to_owned();
            while pattern.contains('#') {
                pattern = pattern.replacen('#', &word(random, shortest), 1);
            }
            Case::new(&pattern, kind)
        };
        let set = Set { members: (0..size).map(member).collect(), kind };
        let haystack = |pieces: usize| {
            let piece = |_| {
                let piece = set.members[random.below(size)].haystacks(random, 1, 0).concat();
                [piece, random.pick(&["", " ", "\n", "12", "                   "]).into()].concat()
            };
            (0..pieces).flat_map(piece).collect()
        };
        let (haystacks, options) = ([1, 1, 1, 3, 8, 60].map(haystack), budgets(random, kind));
        set.check(random, &haystacks, &options, &mut |program| used.extend(mechanisms(program)));
    });
    used
}

fn mechanisms(program: &SetProgram) -> impl Iterator<Item = &'static str> + use<> {
    let SetProgram { which, longest, find, stream, .. } = program;
    let prefilter = which.literals.map(|literals| literals.prefilter);
    let uses = [
        ("words", which.literals.is_some_and(|literals| literals.word_count > 0)),
        (
            "assertions",
            which.literals.is_some_and(|literals| !literals.words.assertions.is_empty()),
        ),
        ("anchored", which.literals.is_some_and(|literals| literals.anchored)),
        ("teams", !which.teams.is_empty()),
        ("divided team", which.teams.iter().any(|team| team.shared.len() + team.alone.len() > 1)),
        ("grams", matches!(prefilter, Some(SetPrefilter::Grams(_)))),
        ("vector", matches!(prefilter, Some(SetPrefilter::Vector(_)))),
        ("several shared", which.rest.shared.len() > 1),
        ("alone", !which.rest.alone.is_empty()),
        ("lexer", longest.lexer.is_some()),
        ("several tables", longest.tables.len() > 1),
        ("longest word", longest.words.is_some()),
        ("find in parts", find.literals.is_some() && !find.alternations.is_empty()),
        ("several alternations", find.alternations.len() > 1),
        ("dense", find.alternations.iter().any(|alternation| alternation.dense)),
        ("stream by NFA", matches!(stream, SetRecognizer::Nfa(_))),
    ];
    uses.into_iter().filter_map(|(name, used)| used.then_some(name))
}

#[track_caller]
fn assert_reached(used: &BTreeSet<&str>, wanted: &[&str]) {
    assert!(wanted.iter().all(|name| used.contains(name)), "only {used:?}");
}

#[test]
fn word_lists_agree() {
    let used = check_shapes(20, 120, &[WORDS]);
    assert_reached(&used, &["words", "assertions", "grams", "vector", "longest word"]);
}

#[test]
fn anchored_lists_agree() {
    assert_reached(&check_shapes(20, 60, &[ANCHORED]), &["anchored"]);
}

#[test]
fn rules_with_literals_agree() {
    let used = check_shapes(20, 50, &[RULES]);
    assert_reached(&used, &["grams", "vector", "find in parts", "several alternations"]);
}

#[test]
fn rules_that_share_a_literal_agree() {
    assert_reached(&check_shapes(12, 60, &[SHARED_SUFFIX]), &["teams"]);
    assert_reached(
        &check_shapes(8, 50, &[SHARED_BEYOND_GAP, SHARED_BEYOND_GAP, RULES]),
        &["divided team"],
    );
}

#[test]
fn mixed_sets_agree() {
    let used = check_shapes(16, 60, &[WORDS, WORDS, RULES, NO_LITERALS]);
    assert_reached(
        &used,
        &["several shared", "alone", "lexer", "several tables", "dense", "stream by NFA"],
    );
}

/// Each literal starts a try that reads to the end of the line, so the members soon search by
/// themselves, and in the end more of them than an iteration can keep apart.
#[test]
fn sets_agree_where_their_literals_mislead() {
    cases(12, 40, |random, size| {
        let names: Vec<String> = (0..size).map(|index| format!("key{index}q")).collect();
        let rules = names.iter().map(|name| format!("{name}.*{}", random.word("! !! ;")));
        let patterns = rules.chain((0..20).map(|index| format!("word{index}z")));
        let members = patterns.map(|pattern| Case::new(&pattern, Haystack::Text)).collect();
        let piece = |_| match random.below(120) {
            0 => random.pick(&["\n", "!\n", "word7z", "word13z", "word7z"]),
            _ => &names[random.below(size)],
        };
        let haystack = (0..600).map(piece).collect::<String>().into_bytes();
        let (set, options) = (
            Set { members, kind: Haystack::Text },
            [Options { without: &[Part::ForwardDfa], ..Options::default() }],
        );
        let mut by_literals = false;
        set.check(random, &[haystack], &options, &mut |program| {
            by_literals |= program.find.literals.is_some()
        });
        assert!(by_literals);
    });
}
