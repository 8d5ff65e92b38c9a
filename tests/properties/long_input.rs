//! Realistic patterns, on haystacks long enough to fill every store and to spend every allowance.
//! That is where one engine hands over to the next.

use baked_regex_compiler::Options;

use crate::support::baked::on_both_targets;
use crate::support::check::Case;
use crate::support::patterns::haystack_kind;
use crate::support::random::{Random, cases};
use crate::support::realistic::{Realistic, Script, Syntax};
use crate::support::recipe::{Piece, Recipe};

/// Most stores are full after a few kilobytes, and the time goes to the longest haystacks.
const LENGTHS: [usize; 8] = [1_500, 1_500, 3_000, 3_000, 6_000, 12_000, 25_000, 100_000];

fn check_long(count: usize, syntax: Syntax) {
    cases(count, 5, |random, size| {
        let case = Case::realistic(random, syntax, size);
        let (recipes, longest) = (case.recipes(random, 2), random.pick(&LENGTHS));
        let each_options = case.some_engines(random);
        case.check_long(random, &each_options, &recipes, longest);
    });
}

/// Every method from several positions, on a few matches and near misses in a row.
fn check_short(random: &mut Random, case: Case) {
    let mut haystacks = case.haystacks(random, 3, 0);
    haystacks.extend(case.recipes(random, 4).iter().map(|recipe| recipe.haystack(20)));
    haystacks.retain(|haystack| haystack.len() < 100);
    case.check(random, &haystacks);
}

#[test]
fn plain_patterns_agree_on_long_haystacks() {
    check_long(50, Syntax::Plain);
}

#[test]
fn lookaround_agrees_on_long_haystacks() {
    check_long(12, Syntax::Lookaround);
}

#[test]
fn reset_starts_and_references_in_lookbehinds_agree_on_long_haystacks() {
    check_long(10, Syntax::MovedSlots);
}

#[test]
fn backtracking_agrees_on_long_haystacks() {
    check_long(10, Syntax::Backtracking);
}

#[test]
fn reset_starts_agree_on_every_engine() {
    cases(30, 2, |random, size| {
        let (script, kind) = (Script::random(random), haystack_kind(random));
        let mut writer = Realistic::new(random, script, Syntax::Plain);
        let (read, reported) = (writer.pattern(size), writer.pattern(1));
        let reported = random.pick(&["", &reported]);
        check_short(random, Case::new(&format!(r"{read}\K{reported}"), kind).written_in(script));
    });
}

#[test]
fn references_in_lookbehinds_agree_on_every_engine() {
    cases(24, 2, |random, size| {
        let case = Case::realistic(random, Syntax::MovedSlots, size);
        check_short(random, case);
    });
}

/// Without its DFAs a pattern is left to the backtracker, whose stack and memo a long match fills.
#[test]
fn long_matches_agree_without_dfas() {
    let mut longest = 0;
    cases(60, 3, |random, size| {
        let (script, kind, has_empty_loop) =
            (Script::random(random), haystack_kind(random), !random.one_in(3));
        let mut writer = Realistic::new(random, script, Syntax::Plain);
        let pattern = if has_empty_loop {
            writer.pattern_with_empty_loop(size)
        } else {
            writer.pattern(size)
        };
        let case = Case::new(&pattern, kind).written_in(script);
        let (recipes, len) = ([case.long_match(random)], random.pick(&[20_000, 40_000]));
        let options = Options { size_limit: Some(0), ..case.options() };
        longest = longest.max(case.check_long(random, &[options], &recipes, len));
    });
    assert!(longest >= 16_000, "the longest match had {longest} bytes");
}

/// A field with its separator, and text that it takes any number of times.
const FIELDS: [(&str, &str); 5] = [
    (r"(\w+),", "ж"),
    (r"(\d*),", "7"),
    ("([^,]*),", "中 "),
    ("(x)?([a-c]+),", "ab"),
    (r"(?:(\d)|[a-z]|-)+,", "a1-"),
];

/// `Captures` holds fewer groups of a match that has 64 KiB, and finds the others again.
#[test]
fn many_groups_agree_in_a_match_of_over_64_kib() {
    cases(2, 80, |random, count| {
        let (count, kind) = (count + 24, haystack_kind(random));
        let (mut pattern, mut pieces, long) = ("^".to_string(), Vec::new(), random.below(count));
        for index in 0..count {
            let (field, text) = random.pick(&FIELDS);
            pattern += field;
            let piece = if index == long { Piece::Repeated } else { Piece::Once };
            pieces.extend([piece(text.into()), Piece::Once(",".into())]);
        }
        let case = Case::new(&pattern, kind);
        let each_options = case.some_engines(random);
        let longest = case.check_long(random, &each_options, &[Recipe(pieces)], 66_000);
        assert!(longest > 64 << 10, "the longest match had {longest} bytes");
    });
}

/// A gap has a thread for each start within it, and a small scratch space cannot list them all.
#[test]
fn threads_that_outgrow_the_scratch_space_agree() {
    cases(6, 200, |random, width| {
        let shape = random.word(r"(a.{0,N})b (a.{0,N}?)(b|$) \b(\w.{N})(\d) (я[^,]{1,N}),.*(x)");
        let case =
            Case::new(&shape.replace('N', &(100 + width).to_string()), haystack_kind(random));
        let cramped = Options { size_limit: Some(0), scratch_limit: Some(1024), ..case.options() };
        let each_options: Vec<_> = on_both_targets([cramped]).collect();
        let recipes = case.recipes(random, 2);
        case.check_long(random, &each_options, &recipes, 1_500);
    });
}
