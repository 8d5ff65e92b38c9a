//! The automaton of `\X` against `unicode-segmentation`, of the same Unicode version.

use baked_regex_compiler::collections::CharSet;
use baked_regex_compiler::unicode::grapheme_machine;
use unicode_segmentation::UnicodeSegmentation;

use crate::support::Random;

fn clusters(text: &str) -> Vec<&str> {
    let step = |state: usize, c: char| {
        let edges = &grapheme_machine()[state];
        edges.iter().find(|(set, _)| set.contains(c.into())).map(|&(_, next)| next)
    };
    let (mut clusters, mut start, mut state) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        state = step(state, c).unwrap_or_else(|| {
            clusters.push(&text[std::mem::replace(&mut start, at)..at]);
            step(0, c).expect("any character starts a cluster")
        });
    }
    clusters.push(&text[start..]);
    clusters
}

#[track_caller]
fn check(text: &str) {
    assert_eq!(
        clusters(text),
        text.graphemes(true).collect::<Vec<_>>(),
        "{}",
        text.escape_unicode()
    );
}

#[test]
fn the_reference_has_the_same_unicode_version() {
    assert_eq!(unicode_segmentation::UNICODE_VERSION, (16, 0, 0));
    assert!(regex_syntax::parse(r"\p{Age=16.0}").is_ok());
    assert!(regex_syntax::parse(r"\p{Age=17.0}").is_err(), "update the conjunct sets of `\\X`");
}

#[test]
fn edges_are_disjoint_and_never_return_to_the_start() {
    for edges in grapheme_machine() {
        let mut taken = CharSet::default();
        for (set, next) in edges {
            assert!(!set.is_empty() && taken.intersection(set).is_empty());
            assert!((1..grapheme_machine().len()).contains(next));
            taken = taken.union(set);
        }
    }
}

#[test]
fn what_a_reader_sees_as_one_character_is_one_cluster() {
    let seen = [
        "e\u{301}",
        "\r\n",
        "👩🏽\u{200D}🚀",
        "🇳🇴",
        "🇸🇪",
        "\u{1112}\u{1161}\u{11AB}",
        "क्षि",
        "\u{600}1",
    ];
    assert_eq!(clusters(&seen.concat()), seen);
}

#[test]
fn random_mixes_of_every_kind_of_character_agree() {
    let kinds: Vec<char> = "a\r\n\0\u{301}\u{200C}\u{200D}\u{FE0F}\u{903}\u{600}\u{D4E}\u{1100}\
        \u{1161}\u{11A8}\u{AC00}\u{AC01}🇳🇴👩©🏽कष\u{94D}\u{93C}\u{9CD}"
        .chars()
        .collect();
    let mut random = Random::seeded();
    for _ in 0..20_000 {
        // Few kinds at a time, so that the long sequences occur.
        let few: Vec<char> = (0..4).map(|_| random.pick(&kinds)).collect();
        check(&(0..8).map(|_| random.pick(&few)).collect::<String>());
    }
}

#[test]
fn characters_at_the_edges_of_each_set_agree_in_every_context() {
    let sets = grapheme_machine().iter().flatten().map(|(set, _)| set);
    let edges = sets.flat_map(CharSet::bounds).flat_map(|&bound| [bound.saturating_sub(1), bound]);
    let indic = 0x900..0xE00;
    let points = CharSet::from_ranges(edges.chain(indic).map(|point| (point, point)).collect());
    for c in points.points().filter_map(char::from_u32) {
        check(&format!(
            "a{c}a\nक{c}क\nक्{c}क\n👩{c}\u{200D}👩\u{200D}{c}\n\u{1100}{c}\u{1161}{c}\u{11A8}🇳{c}"
        ));
    }
}
