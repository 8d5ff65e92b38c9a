//! What the compiler says about the arms of a `regex_match!` holds for every haystack.

use std::collections::BTreeSet;

use baked_regex_compiler::arms::{Analysis, Arm, analyze};
use baked_regex_compiler::tree::{Haystack, Tree};
use baked_regex_compiler::{Options, syntax};

use crate::support::check::{Case, OnPanic};
use crate::support::patterns::{Features, haystack_kind};
use crate::support::random::cases;

fn analysis(patterns: &[&str], guarded: &[bool], haystack: Haystack) -> Analysis {
    let trees: Vec<Tree> =
        patterns.iter().map(|text| syntax::parse(text, haystack).unwrap()).collect();
    let arms = trees.iter().zip(guarded).map(|(tree, &guarded)| Arm { tree, guarded });
    analyze(&Vec::from_iter(arms), &Options { haystack, ..Options::default() })
}

/// The arms that are reached and match, if every guard fails.
fn reached(matches: impl Iterator<Item = bool>, guarded: &[bool]) -> Vec<usize> {
    let mut reached: Vec<usize> = (0..).zip(matches).filter(|it| it.1).map(|it| it.0).collect();
    let last = reached.iter().position(|&arm| !guarded[arm]);
    reached.truncate(last.map_or(usize::MAX, |last| last + 1));
    reached
}

/// The arms that a dispatch table rules out for `haystack`.
fn ruled_out(analysis: &Analysis, haystack: &[u8]) -> Vec<usize> {
    let each = analysis.dispatches.iter().flat_map(|tables| {
        let candidates = tables.borrowed().candidates(haystack);
        (0..).zip(&tables.arms).filter(move |(bit, _)| candidates >> bit & 1 == 0)
    });
    each.map(|(_, &arm)| arm).collect()
}

#[test]
fn an_arm_that_can_be_taken_is_neither_reported_nor_skipped() {
    let (mut reports, mut skips) = (0, 0);
    cases(600, 4, |random, size| {
        let kind = haystack_kind(random);
        let plain = Features::plain(random, kind);
        let member = |_| {
            let (lookaround, backreferences) = (random.one_in(3), random.one_in(4));
            let features =
                Features { lookaround, backreferences, atomic: random.one_in(4), ..plain };
            (Case::random(random, kind, features, size), !random.one_in(4), random.one_in(3))
        };
        let members: Vec<(Case, bool, bool)> = (0..5).map(member).collect();
        let written = |(case, anchored, _): &(Case, bool, bool)| match anchored {
            true => format!(r"\A(?:{})", case.pattern()),
            false => case.pattern().to_owned(),
        };
        let patterns: Vec<String> = members.iter().map(written).collect();
        let guarded: Vec<bool> = members.iter().map(|member| member.2).collect();
        let _note = OnPanic(|| format!("{patterns:?}\n  {guarded:?} {kind:?}"));
        let analysis =
            analysis(&Vec::from_iter(patterns.iter().map(String::as_str)), &guarded, kind);
        reports += analysis.covered.len();

        let haystacks = members.iter().flat_map(|member| member.0.haystacks(random, 4, 0));
        for haystack in haystacks.chain([Vec::new()]) {
            let matches = members.iter().map(|(case, anchored, _)| match anchored {
                true => case.reference().match_at(&haystack, 0).is_some(),
                false => case.reference().search(&haystack, 0).is_some(),
            });
            let (ruled_out, shown) = (ruled_out(&analysis, &haystack), haystack.escape_ascii());
            skips += ruled_out.len();
            for arm in reached(matches, &guarded) {
                assert!(!analysis.covered.contains(&arm), "b\"{shown}\" reaches arm {arm}");
                assert!(!ruled_out.contains(&arm), "b\"{shown}\" skips arm {arm}");
            }
        }
    });
    assert!(reports > 100 && skips > 1000, "only {reports} reports and {skips} skips were checked");
}

/// Three of these patterns tell no strings apart that those of up to six symbols do not.
#[test]
fn every_covered_arm_of_small_patterns_is_reported() {
    let pool = "a b ab ^a ^b a$ ^$ ^a*$ ^[ab]+$ [^a] ^[^ab] a.b ^.?$ (?s).. ^a|b$ ^(?:ab)*$";
    let pool: Vec<&str> = pool.split(' ').collect();
    let set = regex::RegexSet::new(&pool).unwrap();
    let (mut outcomes, mut pending) = (BTreeSet::new(), vec![String::new()]);
    while let Some(haystack) = pending.pop() {
        outcomes.insert(Vec::from_iter(set.matches(&haystack)));
        if haystack.len() < 6 {
            pending.extend(['a', 'b', 'c', '\n'].map(|last| format!("{haystack}{last}")));
        }
    }
    cases(300, 1, |random, _| {
        let chosen = [(); 3].map(|()| random.below(pool.len()));
        let (patterns, guarded) = (chosen.map(|it| pool[it]), [(); 3].map(|()| random.one_in(5)));
        let mut untaken = vec![0, 1, 2];
        for matching in &outcomes {
            let taken = reached(chosen.iter().map(|it| matching.contains(it)), &guarded);
            untaken.retain(|arm| !taken.contains(arm));
        }
        let covered = analysis(&patterns, &guarded, Haystack::Text).covered;
        assert_eq!(covered, untaken, "{patterns:?} {guarded:?}");
    });
}

#[test]
fn long_lists_and_long_shared_starts_keep_every_arm() {
    for stem in ["w".to_owned(), "w".repeat(300)] {
        let words: Vec<String> = (0..150).map(|number| format!("{stem}{number}")).collect();
        let patterns: Vec<String> = words.iter().map(|word| format!("^{word}$")).collect();
        let patterns = Vec::from_iter(patterns.iter().map(String::as_str));
        let analysis = analysis(&patterns, &[false; 150], Haystack::Text);
        assert_eq!(analysis.covered, []);
        for (arm, word) in words.iter().enumerate() {
            let ruled_out = ruled_out(&analysis, word.as_bytes());
            assert!(!ruled_out.contains(&arm));
            assert!(stem.len() > 1 || ruled_out.len() >= 147, "{word} has too many candidates");
        }
    }
}
