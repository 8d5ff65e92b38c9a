//! Patterns in constants, statics and constant expressions.

use baked_regex::{Engine, Regex, RegexSet, bytes, regex, regex_set};

const VERSION: &Regex = regex!(r"^\d+\.\d+$");
static RULES: [(&str, &Regex); 2] = [("number", regex!("^[0-9]+$")), ("word", regex!(r"^\w+$"))];

#[test]
fn every_pattern_has_one_type() {
    let kind = |text| RULES.iter().find(|(_, re)| re.is_match(text)).map(|&(kind, _)| kind);
    assert_eq!([kind("42"), kind("é"), kind("-")], [Some("number"), Some("word"), None]);
}

#[test]
fn every_engine_matches_during_the_build() {
    const ANSWERS: [bool; 6] = [
        VERSION.is_match_const("1.٤"),
        VERSION.is_match_const("1."),
        regex!("a[ab]{24}c").is_match_const("abbbbbbbbbbbbbbbbbbbbbbbbc"),
        regex!(r"\bab\b", size_limit = 0).is_match_const("x ab"),
        regex!("a(?!b)", size_limit = 0).is_match_const("ab"),
        bytes::regex!(r"(?-u)\xFF").is_match_const(b"\xFF"),
    ];
    assert_eq!(ANSWERS, [true, false, true, true, false, true]);
}

#[test]
fn facts_are_constants() {
    const CODE: &Regex = regex!("[A-Z]{2,3}é?");
    const FACTS: (usize, Option<usize>, Engine) =
        (CODE.min_match_len(), CODE.max_match_len(), CODE.engine());
    assert_eq!(FACTS, (2, Some(5), Engine::Dfa));
}

#[test]
fn works_in_const_and_generic_functions() {
    const fn digits() -> &'static Regex {
        regex!("[0-9]+")
    }
    fn has_digits<T: ToString>(value: T) -> bool {
        regex!("[0-9]").is_match(&value.to_string())
    }
    assert!(digits().is_match("7") && has_digits(7) && !has_digits('x'));
}

#[test]
fn threads_share_patterns_and_results() {
    static SET: &RegexSet = regex_set!["a", "b"];
    let search = std::thread::spawn(|| (VERSION.captures("1.2"), SET.matches("b"), VERSION));
    let (groups, matches, re) = search.join().unwrap();
    assert_eq!(&groups.unwrap()[0], "1.2");
    assert!(matches.matched(1) && re.is_match("3.4"));
}
