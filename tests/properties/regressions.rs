//! Cases that few random patterns hit, each with its right value, on every engine.

use baked_regex_compiler::tree::Haystack::{self, Bytes, Text};
use baked_regex_compiler::{Arena, Options, Target, compile};

use crate::support::baked::{Baked, every_backtracker, every_engine, on_both_targets};
use crate::support::reference::Span;

fn answers<T>(pattern: &str, kind: Haystack, ask: impl Fn(Baked) -> T) -> Vec<T> {
    let arena = Arena::new();
    let programs = on_both_targets(every_engine(kind, 3))
        .map(|options| compile(&arena, pattern, &options).unwrap().program);
    programs.map(|program| ask(Baked(program, kind))).collect()
}

#[track_caller]
fn assert_matches(pattern: &str, kind: Haystack, haystack: impl AsRef<[u8]>, spans: &[Span]) {
    for answer in answers(pattern, kind, |baked| baked.overall(haystack.as_ref(), usize::MAX)) {
        assert_eq!(answer.find_iter, spans);
    }
}

#[test]
fn a_match_of_a_prefix_is_no_full_match() {
    assert!(!answers("a|ab", Text, |baked| baked.overall(b"ac", 0).is_full_match).contains(&true));
}

#[test]
fn a_lone_half_boundary_sees_the_word_character_before_it() {
    assert_matches(r"\b{start-half}", Bytes, "é", &[(0, 0)]);
}

#[test]
fn a_shortcut_does_not_give_up_inside_a_character() {
    for padding in 0..8 {
        let haystack = "_".repeat(1 + padding) + &"٣๒".repeat(200);
        assert_matches(r"(?<![\w.])\d+(?![\w.])", Text, haystack, &[]);
    }
}

#[test]
fn a_literal_search_does_not_give_up_inside_a_character() {
    // There, the last bytes of a character would be read as U+FFFD.
    for padding in 0..16 {
        let haystack = " ".repeat(padding) + &"中zqzqzq".repeat(100);
        assert_matches("\u{FFFD}\u{FFFD}zq", Text, haystack, &[]);
        let haystack = " ".repeat(padding) + &"中\u{1}\u{2}\u{1}\u{2}\u{1}\u{2}".repeat(100);
        assert_matches("\u{FFFD}\u{FFFD}\u{1}\u{2}", Text, haystack, &[]);
    }
}

#[test]
fn a_later_start_is_tried_when_a_backreference_fails_the_first() {
    assert_matches(r"(k)?zq(?!\1).", Text, "kzqk", &[(1, 4)]);
}

#[test]
fn a_lookbehind_sees_the_whole_character_that_a_search_starts_in() {
    for pattern in ["(?<=é)a", "(?<=xé)a"] {
        let found = answers(pattern, Bytes, |baked| baked.at_position("xéa".as_bytes(), 2));
        assert!(
            found.iter().all(|found| found.is_match && found.find == Some((3, 4))),
            "{found:?}"
        );
    }
}

#[test]
fn only_a_start_that_a_leading_loop_covers_is_skipped() {
    assert_matches(r"[a-z]+ zq [a-z]+", Text, "ab zq, ab zq zq c", &[(7, 15)]);
    assert_matches(r"[a-z]+ ?zq!", Text, "a-bzqc zq!", &[(2, 10)]);
    assert_matches(r"[a-z]{1,2} zq", Text, "abc zq", &[(1, 6)]);
    assert_matches(r"\w+ zq \w", Text, "aé—b zq c", &[(6, 12)]);
}

#[test]
fn a_run_gives_back_what_something_else_can_read() {
    let group = |pattern, haystack: &str, span| {
        for found in answers(pattern, Text, |baked| baked.at_position(haystack.as_bytes(), 0)) {
            assert_eq!(found.captures.unwrap()[1], Some(span), "{pattern}");
        }
    };
    group(r"^(?:a+|b)*(c)", "aabaac", (5, 6));
    group(r"^(?:a+|b)*(ac)", "aabaac", (4, 6));
    group(r"^(?:a{2,}|b)*(a?c)", "aabaaac", (6, 7));
    group(r"(a+)(?<=^a+)", "aaa", (0, 3));
    group(r"(a+)()", "aaa", (0, 3));
}

#[test]
fn a_reference_starts_as_its_group_does_unless_that_is_empty_or_folded() {
    for (pattern, haystack, span) in [
        (r"(?ms)^(`{3,})\n.*?^\1", "```\na `\n``\n```", (0, 14)),
        (r"(a*)-.*?\1b", "-xb", (0, 3)),
        (r"(a+)-.*?(?i:\1)", "a-xA", (0, 4)),
        (r"(a+|é+)-[aé]*\1", "é-aéa", (0, 6)),
    ] {
        for options in every_backtracker(Text) {
            let arena = Arena::new();
            let baked = Baked(compile(&arena, pattern, &options).unwrap().program, Text);
            assert_eq!(baked.at_position(haystack.as_bytes(), 0).find, Some(span), "{pattern}");
        }
    }
}

#[test]
fn an_nfa_matches_on_both_sides_of_the_size_at_which_its_states_widen() {
    for count in 1018..1026 {
        let (pattern, haystack) = (format!("^a{{{count}}}b|^c"), "a".repeat(count) + "b");
        let options = Options { size_limit: Some(8), target: Target::Small, ..Options::default() };
        let arena = Arena::new();
        let baked = Baked(compile(&arena, &pattern, &options).unwrap().program, Text);
        assert_eq!(baked.at_position(haystack.as_bytes(), 0).find, Some((0, count + 1)));
        assert_eq!(baked.at_position(&haystack.as_bytes()[1..], 0).find, None);
    }
}

#[test]
fn a_scan_for_so_many_characters_finds_them_in_any_widths() {
    for word in ["abcdefgh", "абвгдежз", "абвгдежh", "aбвгдежз", "абв中文ежз"]
    {
        let shorter: String = word.chars().skip(1).collect();
        for padding in 0..70 {
            let before = format!("{}{shorter} абвгдеж ", " ".repeat(padding));
            let span = (before.len(), before.len() + word.len());
            let found = baked_regex::regex!(r"\p{L}{8,13}")
                .find(&(before + word + " "))
                .map(|it| (it.start(), it.end()));
            assert_eq!(found, Some(span), "{word} after {padding}");
        }
    }
}
