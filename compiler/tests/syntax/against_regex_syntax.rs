//! A pattern without our extensions is accepted, and read, exactly as `regex-syntax` does it.

use baked_regex_compiler::collections::CharSet;
use baked_regex_compiler::tree::{Fold, Haystack, Kind};
use baked_regex_compiler::unicode;

use crate::reference::{check, members, unicode_class};
use crate::support::{Random, tree};

const FLAGS: &[&str] =
    &["", "", "(?x)", "(?x)", "(?-u)", "(?i-u)", "(?x-u)", "(?i)", "(?mR)", "(?sU)", "(?m)"];

/// Checks random strings of `tokens`, each put between `open` and `close`.
fn check_soup(open: &str, tokens: &str, close: &str, cases: usize) {
    let tokens: Vec<&str> = tokens.split_whitespace().chain([" ", " ", "\n", "\u{2003}"]).collect();
    let mut random = Random::seeded();
    let mut accepted = 0;
    for _ in 0..cases {
        let soup: String = (0..random.below(7)).map(|_| random.pick(&tokens)).collect();
        let pattern = [random.pick(FLAGS), open, &soup, close].concat();
        accepted += check(&pattern, random.pick(&[Haystack::Text, Haystack::Bytes])) as usize;
    }
    assert!(accepted > cases / 50, "only {accepted} of {cases} patterns are valid");
}

#[test]
fn random_tokens_agree() {
    let tokens = r"a k é ſ 1 . ^ $ | ( ( ) ) ) (?: (?i: (?-u: (?x) (?-x) (?U) (?<n> (?P<m> (? * + ?
        {2} {1,3} {2,} { } , [ ] - # < > \ \b \B \d \s \S \xE9 \x41 \< \z \A \. \n \u00e9 \pN";
    check_soup("", tokens, "", 20_000);
}

#[test]
fn random_classes_agree() {
    let tokens = r"a c k Z é 0 [ [ [^ ] ] ^ - - -- && & ~~ ~ # : \ \] \- \d \S \x80 \xFF \x{e9} \b
        a-z [:upper:] [:^alpha:] [:nope:] [: :] \p{Greek} \P{Zs} \u212A";
    check_soup("[", tokens, "]", 12_000);
}

#[test]
fn random_counted_repeats_agree() {
    check_soup("a{", "0 1 2 , , } ? # {", "}", 6_000);
    check_soup("a{1", "0 , } } ? + #", "", 3_000);
}

#[test]
fn random_escapes_agree() {
    check_soup(r"\x", "{ } } 4 e F 00 D8 g # 110000", "", 5_000);
    check_soup(r"\u", "{ } 00e9 D800 1 a0 #", "", 3_000);
    check_soup(r"\U", "{ } 0001F600 00110000 00 #", "", 3_000);
    check_soup(r"\b", "{ { } } start end -half - 2 , #", "", 5_000);
    check_soup(r"\p{", "Greek is sc = != : _ Z l é # }", "}", 5_000);
    check_soup(r"\P", r"{ } Z N \ #", "", 1_000);
}

#[test]
fn random_group_openings_agree() {
    check_soup("(", "? ? ?< ?P< > > : - i x u R n _ 1 . [ é # ) (", ")", 10_000);
}

fn random_class(random: &mut Random, depth: usize) -> String {
    let mut class = random.pick(&["[", "[", "[^"]).to_string();
    for index in 0..1 + random.below(4) {
        if index > 0 {
            class += random.pick(&["", "", "", "&&", "--", "~~"]);
        }
        class += &match random.below(5) {
            0 if depth > 0 => random_class(random, depth - 1),
            _ => random
                .pick(&[
                    "a-m",
                    "K",
                    "s",
                    "ß",
                    "Σ",
                    "а-я",
                    r"\d",
                    r"\S",
                    "[:lower:]",
                    r"\p{Lt}",
                    "_",
                ])
                .to_string(),
        };
    }
    class + "]"
}

fn random_pattern(random: &mut Random, depth: usize) -> String {
    let mut pattern = String::new();
    for _ in 0..random.below(5) {
        match random.below(10) {
            0 => pattern += "|",
            1 => pattern += random.pick(FLAGS),
            2..=4 if depth > 0 => {
                pattern += random.pick(&["(", "(?:", "(?:", "(?i:", "(?-i:", "(?u:", "(?ms:"]);
                pattern += &random_pattern(random, depth - 1);
                pattern += random.pick(&[")", ")", ")*", ")+?", "){2}{3,}", ")??", ") ?"]);
            }
            5 => pattern += &random_class(random, 2),
            _ => {
                pattern += random.pick(&["a", "bc", "k+", "é ", ".", "^", "$", r"\b{end}", r"\>*"])
            }
        }
    }
    pattern
}

#[test]
fn random_nested_patterns_agree() {
    let mut random = Random::seeded();
    let accepted = (0..1_500).filter(|_| check(&random_pattern(&mut random, 3), Haystack::Bytes));
    assert!(accepted.count() > 1_000);
}

#[test]
fn every_ascii_escape_agrees() {
    for c in '\0'..='\x7F' {
        for flags in ["", "(?-u)", "(?x)", "(?i)"] {
            for haystack in [Haystack::Text, Haystack::Bytes] {
                check(&format!(r"{flags}\{c}"), haystack);
                check(&format!(r"{flags}[\{c}]"), haystack);
                check(&format!("{flags}{c}"), haystack);
            }
        }
    }
}

#[test]
fn named_classes_agree() {
    let posix =
        "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";
    let posix = posix.split(' ').map(|name| format!("[[:{name}:]]"));
    let others = r"\pL \PL \p{Lu} \P{Ll} \p{gc!=Lu} \P{gc!=Lu} \p{Any} \P{Any} \p{Zl} \p{Assigned}
        \p{Cn} \p{Co} \pC \p{scx=Hira} \p{age:3.0} \p{IsGreek} [^\W\d] [\w--\p{Lu}] [\x00-\x{10FFFF}]
        [^\x00-\x{2000}] [\x{100}-\x{FFFF}] \b{start-half}\b{end-half}\b{start}\B";
    for class in posix.chain(others.split_whitespace().map(String::from)) {
        assert!(check(&class, Haystack::Text), "{class}");
        assert!(check(&format!("(?i){class}"), Haystack::Text), "{class}");
    }
}

#[test]
fn a_cached_property_does_not_answer_for_a_near_spelling() {
    assert!(check(r"\p{C}\p{Greek}\p{sc=Greek}", Haystack::Text));
    for pattern in [r"\p{isC}", r"\p{i_sGreek}", r"\p{isisGreek}", r"\p{scGreek}", r"\p{Greek=}"] {
        assert!(!check(pattern, Haystack::Text), "{pattern}");
    }
}

#[test]
fn every_character_folds_alike() {
    let set_of = |pattern| match tree(pattern).root.kind {
        Kind::Chars(set) => set,
        other => panic!("{other:?}"),
    };
    let reference = |set: &CharSet| {
        let mut class = unicode_class(set);
        class.case_fold_simple();
        members(&class)
    };
    let cased = set_of(r"\p{Changes_When_Casemapped}");
    for set in cased.points().map(CharSet::single) {
        assert_eq!(unicode::fold(&set, Fold::Unicode), reference(&set));
    }
    // Folding relies on this: no character outside that property has another case. Such a pair
    // would differ in some bit, and so leave the set of the characters with that bit set.
    let uncased = CharSet::scalars().difference(&cased);
    for bit in 0..17 {
        let blocks = (1 << bit..0x2_0000).step_by(2 << bit).map(|at| (at, at + (1 << bit) - 1));
        let half = CharSet::from_ranges(blocks.collect()).intersection(&uncased);
        assert!(reference(&half) == half, "bit {bit}");
    }
    for set in [unicode::word(), set_of(r"\d"), set_of(r"\s"), cased] {
        assert_eq!(reference(&set), set);
    }
}
