//! `\X` on every engine, against `unicode-segmentation`.

use baked_regex_compiler::tree::Haystack;
use baked_regex_compiler::{Arena, compile};
use unicode_segmentation::UnicodeSegmentation;

use crate::support::baked::{Baked, every_engine, on_both_targets};
use crate::support::random::cases;

/// Marks, joiners, prefixes, Hangul, flags, emoji and the parts of Indic conjuncts.
const KINDS: &str = "a\r\n\0\u{301}\u{200C}\u{200D}\u{FE0F}\u{903}\u{600}\u{1100}\u{1161}\u{11A8}\
    \u{AC00}\u{AC01}🇳🇴👩©🏽कष\u{94D}\u{93C}";

fn on_every_engine(pattern: &str, check: impl Fn(Baked, &str)) {
    let kinds: Vec<char> = KINDS.chars().collect();
    let engines = [Haystack::Text, Haystack::Bytes].map(|kind| every_engine(kind, 3)).concat();
    for options in on_both_targets(engines) {
        let arena = Arena::new();
        let compiled = compile(&arena, pattern, &options).unwrap();
        cases(300, 10, |random, len| {
            // Few kinds at a time, so that the long sequences occur.
            let few = [(); 4].map(|()| random.pick(&kinds));
            let text: String = (0..len).map(|_| random.pick(&few)).collect();
            check(Baked(compiled.program, options.haystack), &text);
        });
    }
}

#[test]
fn matches_are_the_clusters() {
    on_every_engine(r"\X", |baked, text| {
        let clusters = text.grapheme_indices(true).map(|(at, cluster)| (at, at + cluster.len()));
        let found = baked.overall(text.as_bytes(), usize::MAX).find_iter;
        assert_eq!(found, clusters.collect::<Vec<_>>(), "{}", text.escape_unicode());
    });
}

#[test]
fn a_repeat_counts_clusters_and_never_splits_one() {
    on_every_engine(r"^\X{3,4}$", |baked, text| {
        let right = (3..=4).contains(&text.graphemes(true).count());
        assert_eq!(baked.overall(text.as_bytes(), 1).is_match, right, "{}", text.escape_unicode());
    });
}
