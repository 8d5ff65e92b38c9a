//! Sets, and the longest match that lexers use.

use baked_regex::{RegexSet, bytes, regex_set};

macro_rules! on_each_engine {
    ($($pattern:literal),*) => { [regex_set![$($pattern),*], regex_set![$($pattern),*; size_limit = 0]] };
}

fn longest<'h>(set: &RegexSet, haystack: &'h str, start: usize) -> Option<(usize, &'h str)> {
    set.longest_match_at(haystack, start).map(|(index, found)| (index, found.as_str()))
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_pattern() {
    for set in on_each_engine!("if", r"\w+", "<", "<=") {
        assert_eq!(longest(set, "if x", 0), Some((0, "if")));
        assert_eq!(longest(set, "ifé", 0), Some((1, "ifé")));
        assert_eq!(longest(set, "a<=b", 1), Some((3, "<=")));
        assert_eq!(longest(set, " if", 0), None);
    }
}

#[test]
fn each_pattern_keeps_its_own_preference() {
    for set in on_each_engine!(r"/\*.*?\*/", "a|abc", "ab", "x*") {
        assert_eq!(longest(set, "/* a */ b */", 0), Some((0, "/* a */")));
        assert_eq!(longest(set, "abc", 0), Some((2, "ab")));
        assert_eq!(longest(set, "?", 0), Some((3, "")));
    }
}

#[test]
fn assertions_see_both_sides_of_a_token() {
    for set in on_each_engine!(r"\bin\b", "(?m)^#", r"[0-9]+(?=px)") {
        assert_eq!(longest(set, "pin", 1), None);
        assert_eq!(longest(set, "#\n#", 2), Some((1, "#")));
        assert_eq!(longest(set, "12px", 0), Some((2, "12")));
        assert!(set.matches("pin 3px #").iter().eq([2]));
    }
}

#[test]
fn indices_go_past_one_word_of_bits() {
    let set = regex_set![
        "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q", "r",
        "s", "t", "u", "v", "w", "x", "y", "z", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9"
    ];
    let matches = set.matches("96a5");
    assert_eq!(format!("{matches:?}"), "SetMatches({0, 31, 32, 35})");
    assert!(!matches.matched(36) && !matches.matched(usize::MAX));
}

#[test]
fn an_empty_set_has_no_longest_match() {
    assert_eq!(regex_set![].longest_match("a"), None);
}

#[test]
fn a_byte_set_takes_any_bytes() {
    let set = bytes::regex_set![r"(?-u)\xFF+", "é"];
    assert_eq!(set.longest_match(b"\xFF\xFFa").unwrap().1.as_bytes(), b"\xFF\xFF");
    assert!(set.matches(b"\xC3\xC3\xA9").iter().eq([1]));
}
