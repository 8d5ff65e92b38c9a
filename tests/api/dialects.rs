//! The options `fancy` and `backtrack`, and the syntax that comes with patterns from other engines.

use baked_regex::{Engine, Regex, bytes, captures, regex};

fn all<'h>(regex: &Regex, haystack: &'h str) -> Vec<&'h str> {
    regex.find_iter(haystack).map(|found| found.as_str()).collect()
}

#[test]
fn under_fancy_a_plus_is_possessive_and_brackets_keep_their_spaces() {
    assert_eq!(all(regex!(r"\p{N}{1,3}+", fancy, dfa_only), "1234567"), ["123", "456", "7"]);
    assert_eq!(all(regex!(r"(?:\p{N}{1,3})+"), "1234567"), ["1234567"]);
    assert_eq!(all(regex!(r"(?x) (?<=k=) [^ ;]+", fancy), "k=1 2;"), ["1"]);
}

#[test]
fn under_fancy_a_hyphen_after_a_written_out_class_is_a_member() {
    assert_eq!(all(regex!(r"[\h-.]+", fancy), "z1f-.z"), ["1f-."]);
    assert_eq!(all(regex!(r"[\H-a]+", fancy), "1z-ab"), ["z-a"]);
    assert_eq!(all(regex!(r"[\P{graph}-.]+", fancy), "a -.b"), [" -."]);
}

#[test]
fn a_line_break_is_never_half_of_a_pair() {
    assert_eq!(all(regex!(r"\R", dfa_only), "\r\n\n\r\u{2028}"), ["\r\n", "\n", "\r", "\u{2028}"]);
    assert!(!regex!(r"\R\n").is_match("\r\n"));
    assert!(!bytes::regex!(r"(?-u)\R").is_match("\u{85}".as_bytes()));
}

#[test]
fn every_method_reports_the_start_after_a_reset() {
    let value = regex!(r"(\w+)=\K\d+", dfa_only);
    assert_eq!(all(value, "a=1 bc=23"), ["1", "23"]);
    assert_eq!(value.find_prefix("bc=23").unwrap().range(), 3..5);
    assert_eq!(value.captures("bc=23").unwrap().extract(), ("23", ["bc"]));
    assert_eq!(value.split("a=1 bc=23!").collect::<Vec<_>>(), ["a=", " bc=", "!"]);
    assert!(value.is_full_match("bc=23"));

    let fixed = regex!(r"id:\K[0-9]{2}");
    assert_eq!((fixed.find("id:42").unwrap().start(), fixed.min_match_len()), (3, 2));
}

#[test]
fn a_group_in_a_lookbehind_lies_before_the_match() {
    assert_eq!(captures!(r"(?<=([$€]) )(\d+)", "€ 70", dfa_only), Some(("€", "70")));
    assert_eq!(captures!("(?<=(a)|(bb))c", "bbc"), Some((None, Some("bb"))));
    assert_eq!(captures!(r"(?<=(?:^|,\s*)(\w)=)(\d)", "xa=1,  b=2"), Some(("b", "2")));
}

#[test]
fn the_first_group_of_a_lookbehind_may_choose_among_lengths() {
    assert_eq!(captures!("(?<=(^|,))(x)", "a,x"), Some((",", "x")));
    assert_eq!(captures!("(?<=(^|,))(x)", "x", dfa_only), Some(("", "x")));
    assert_eq!(captures!("(?<=(a|éa|b)(.))x", "éa-x"), Some(("éa", "-")));
    // The longer choice lacks what must come before it.
    assert_eq!(captures!("(?<=.(a|ba))(x)", "bax"), Some(("a", "x")));
    // Only the last round counts.
    assert_eq!(captures!("(?:(?<=(a|ba))[ax])+(!)", "baax!"), Some(("a", "!")));
}

#[test]
fn a_small_backreference_needs_no_heap_even_under_backtrack() {
    let digits = regex!(r"(\d)\1{3}", backtrack);
    assert!(digits.captures_engine() < Engine::ThompsonRescan);
    assert_eq!(all(digits, "4711 0000 ٧٧٧٧"), ["0000", "٧٧٧٧"]);
}

#[cfg(feature = "alloc")]
mod backtracking {
    use baked_regex::{StreamError, regex_match, regex_set};

    use super::*;

    #[test]
    fn any_group_can_be_referenced() {
        let doubled = regex!(r"(?i)\b(\w+)\s+\1\b", backtrack);
        assert_eq!(doubled.engine(), Engine::Backtrack);
        assert_eq!(all(doubled, "it is is Ünd ünd so"), ["is is", "Ünd ünd"]);
        assert_eq!(all(regex!(r#"(?<=(['"]))\w+(?=\1)"#, backtrack), r#"'a" "b""#), ["b"]);
        assert_eq!(doubled.stream().err(), Some(StreamError::Backtracking));
    }

    #[test]
    fn a_reference_sees_a_group_of_its_own_lookbehind() {
        assert_eq!(all(regex!(r"(?<=([ab])(?!\1).)c.", backtrack), "aac1 abc2"), ["c2"]);
        assert!(regex!(r"(?<=([0-9])(?=\1))", backtrack).is_match("11"));
        assert_eq!(all(regex!(r"(?<=(?!([ab])\1)(..))c.", backtrack), "aac1 abc2"), ["c2"]);
    }

    #[test]
    fn a_reference_sees_what_its_lookahead_captured_in_an_earlier_round() {
        assert_eq!(all(regex!(r"^(?:(?=(a)a|\1b).)+", backtrack), "aab"), ["aa"]);
    }

    #[test]
    fn a_group_in_a_lookbehind_takes_its_longest_choice() {
        let doubled = regex!(r"(?<=(a|ba))(\w+)\2", backtrack);
        assert_eq!(doubled.captures("baxx").unwrap().extract(), ("xx", ["ba", "x"]));
    }

    #[test]
    fn sets_and_arms_backtrack_too() {
        let set = regex_set![r"^(\w+)-\1$", "-"; backtrack];
        assert!(set.matches("ab-ab").iter().eq([0, 1]) && set.matches("ab-a").iter().eq([1]));
        let arm = |text| regex_match!(text, { r"^(.+)\1$" => 1, "^ab" => 2, _ => 3 }, backtrack);
        assert_eq!(["abab", "aba", "b"].map(arm), [1, 2, 3]);
    }

    /// Without the memo, each of these would take longer than anyone can wait.
    #[test]
    fn exponentially_many_paths_are_not_all_tried() {
        let many = "a".repeat(1000);
        assert!(!regex!(r"^(a*)*b\1$", backtrack).is_match(&many));
        assert!(!regex!(r"^(a*)*b\1$", backtrack).is_match(&format!("{}b{many}", &many[..200])));
        assert!(!regex!(r"^(\w+)-(?:a|aa)+-\1$", backtrack).is_match(&format!("x-{many}-y")));
        assert!(!regex!(r"^(\w+)-(?=(?:a|aa)+-\1)", backtrack).is_match(&format!("x-{many}-y")));
    }

    #[test]
    fn a_long_path_never_makes_it_give_up() {
        let text = format!("<tag>{}</tag>", "<t>ta".repeat(20_000));
        assert!(regex!(r"<(\w+)>(?:(?!</\1>).)*</\1>", backtrack).is_full_match(&text));
    }
}
