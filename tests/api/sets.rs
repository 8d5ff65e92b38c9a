//! Sets, and the longest match that lexers use.

use baked_regex::{Engine, RegexSet, Status, bytes, regex_set};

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

fn found<'h>(set: &RegexSet, haystack: &'h str) -> Vec<(usize, &'h str)> {
    set.find_iter(haystack).map(|(index, found)| (index, found.as_str())).collect()
}

#[test]
fn find_iter_gives_the_matches_of_the_alternation() {
    for set in on_each_engine!("if", r"[a-z]+", r"\d+(?=px)", "<", "<=") {
        let tokens = [(0, "if"), (1, "fy"), (3, "<"), (2, "12"), (1, "px")];
        assert_eq!(found(set, "iffy <= 12px 3"), tokens);
    }
    assert_eq!(found(regex_set!["b", "x*"], "ébé"), [(1, ""), (0, "b"), (1, "")]);
    let mut spans = bytes::regex_set![r"(?-u)\xFF", "a"].find_iter(b"a-\xFF");
    assert_eq!(spans.nth(1).map(|(index, found)| (index, found.range())), Some((0, 2..3)));
}

#[test]
fn the_default_set_matches_nothing() {
    let set = RegexSet::default();
    assert!(set.is_empty() && !set.is_match("") && !set.matches("a").matched_any());
    assert_eq!((found(&set, "a"), set.longest_match("a")), (Vec::new(), None));
    assert_eq!(set.stream_sized::<0>().unwrap().feed("a"), Status::Failed);
}

#[test]
fn a_stream_tells_which_match_ends_first() {
    for set in on_each_engine!(r"OK\r\n", r"ERROR\r\n", r"\+CME ERROR: \d+\r\n", r"K\r\n") {
        let (mut stream, mut replies) = (set.stream().unwrap(), Vec::new());
        let mut rest = "\r\nERROR\r\n+CME ERROR: 7\r\nOK\r\nO";
        while stream.feed(rest) == Status::Matched {
            replies.push((stream.matched(), stream.consumed()));
            rest = &rest[stream.consumed()..];
            stream.reset();
        }
        assert_eq!(replies, [(Some(1), 9), (Some(2), 15), (Some(0), 4)]);
        assert_eq!(stream.finish(), None);
    }
}

#[test]
fn each_method_reports_its_own_engine() {
    // Anchored, the second pattern has a small DFA.
    let set = regex_set!["b+", "a[ab]{24}c"];
    assert_eq!(set.longest_match_engine(), Engine::Dfa);
    assert_eq!((set.is_match_engine(), set.matches_engine()), (Engine::Glushkov, Engine::Glushkov));
    assert_eq!((set.find_engine(), set.engine()), (Engine::Thompson, Engine::Thompson));
}

#[test]
fn a_long_match_is_whole_however_many_choices_the_members_have() {
    let set = regex_set![r"(?:x?y?)*(?:b|cd?|ef?){0,40}a+", r"(?:\d?-?)*!"; size_limit = 0];
    for len in [767, 768, 769, 5_000, 20_000] {
        let text = "a".repeat(len);
        assert!(
            set.find_iter(&text).map(|(index, found)| (index, found.range())).eq([(0, 0..len)])
        );
        assert_eq!(longest(set, &text, 0), Some((0, &*text)));
    }
}
