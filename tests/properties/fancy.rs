//! The option `fancy` and the warning without it, against fancy-regex.

use baked_regex_compiler::{Arena, Options, compile};

use crate::support::fancy::{check, medley};
use crate::support::random::{Random, cases};

#[test]
fn random_syntax_means_the_same_or_has_a_warning() {
    let mut compared = 0;
    cases(2_500, 6, |random, size| {
        let pattern = medley(random, size);
        compared += check(random, &pattern) as usize;
    });
    assert!(compared > 1_000, "only {compared} patterns were valid");
}

#[test]
fn every_escape_that_fancy_regex_accepts_means_the_same() {
    for c in (' '..='~').filter(|c| !matches!(c, 'G' | '0')) {
        for pattern in [format!(r"a\{c}"), format!(r"[\{c}]"), format!(r"(?ix)[^\{c}]\{c}")] {
            check(&mut Random::Seeded(c as u64), &pattern);
        }
    }
}

#[test]
fn possessive_repeats_of_classes_need_only_dfas() {
    let pattern = r"[^\s\pL]?+\pL++|\pN{1,3}+|\s++$|\s+(?!\S)|(?>/\*.*?\*/)|(?s:.)";
    let options = Options { fancy: true, dfa_only: true, ..Options::default() };
    let arena = Arena::new();
    let program = compile(&arena, pattern, &options).unwrap().program;
    let (theirs, haystack) =
        (fancy_regex::Regex::new(pattern).unwrap(), "(día 20250317   /* a */ */ ");
    for found in theirs.find_iter(haystack).map(Result::unwrap) {
        let span = program.find.find(haystack.as_bytes(), found.start());
        assert_eq!(span, Some((found.start(), found.end())));
    }
}
