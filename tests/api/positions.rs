//! Starts that are out of range or inside a character, and lookups that find nothing.

use baked_regex::{bytes, regex, regex_set};

#[test]
fn a_start_past_the_end_finds_nothing() {
    let (re, set) = (regex!("()"), regex_set![""]);
    assert!(re.is_match_at("ab", 2) && set.is_match_at("ab", 2));
    for start in [3, usize::MAX] {
        assert!(!re.is_match_at("ab", start) && !bytes::regex!("").is_match_at(b"ab", start));
        assert_eq!(re.shortest_match_at("ab", start), None);
        assert_eq!(re.find_at("ab", start), None);
        assert_eq!(re.find_prefix_at("ab", start), None);
        assert!(re.captures_at("ab", start).is_none());
        assert_eq!(re.captures_read_at(&mut re.capture_locations(), "ab", start), None);
        assert!(!set.is_match_at("ab", start) && !set.matches_at("ab", start).matched_any());
        assert_eq!(set.longest_match_at("ab", start), None);
    }
}

#[test]
fn a_match_in_text_never_starts_inside_a_character() {
    assert_eq!(regex!("").find_at("中a", 1).unwrap().range(), 3..3);
    assert_eq!(regex!("(.)").captures_at("中a", 2).unwrap().get_match().as_str(), "a");
    assert_eq!(regex!(".?").find_prefix_at("中a", 1), None);
    assert_eq!(regex_set![".?"].longest_match_at("中a", 1), None);
}

#[test]
fn a_match_in_bytes_may_start_anywhere() {
    assert_eq!(bytes::regex!("").find_at("中".as_bytes(), 1).unwrap().range(), 1..1);
}

#[test]
fn a_prefix_sees_the_text_before_it() {
    assert_eq!(regex!(r"\bcat").find_prefix_at("concat", 3), None);
    assert_eq!(regex!("^a").find_prefix_at("aa", 1), None);
    assert_eq!(regex!("(?<=n)cat").find_prefix_at("concat", 3).unwrap().range(), 3..6);
}

#[test]
fn any_group_index_is_safe_to_ask_for() {
    let re = regex!("(a)");
    let mut locations = re.capture_locations();
    re.captures_read(&mut locations, "a").unwrap();
    for group in [2, 24, 257, usize::MAX / 2 + 1, usize::MAX] {
        assert_eq!((re.captures("a").unwrap().get(group), locations.get(group)), (None, None));
    }
}

#[test]
#[should_panic(expected = "the match has no group 1")]
fn indexing_an_absent_group_panics() {
    let _ = &regex!("(a)?").captures("").unwrap()[1];
}

#[test]
#[should_panic(expected = "asked for 2 groups, but a match has 1")]
fn extracting_the_wrong_number_of_groups_panics() {
    regex!("(a)").captures("a").unwrap().extract::<2>();
}

#[test]
#[should_panic(expected = "the same number of groups")]
fn extracting_a_varying_number_of_groups_panics() {
    regex!("(a)?").captures("a").unwrap().extract::<1>();
}

/// Were each search to read to the end again, these would take hours.
#[test]
fn iteration_does_not_read_the_same_text_for_each_match() {
    let capitals = "A".repeat(300_000);
    assert_eq!(regex!(".*[^A-Z]|[A-Z]").find_iter(&capitals).count(), 300_000);
    assert_eq!(regex!("A(?=.*x)").find_iter(&(capitals + "x")).count(), 300_000);
}

#[test]
fn a_literal_is_found_at_any_distance_from_its_rarest_byte() {
    for gap in (0..9000).step_by(499).chain(4080..4140) {
        let haystack =
            [&"a".repeat(gap), "$", &"a".repeat(gap), "$2y", &"a".repeat(gap % 40)].concat();
        assert_eq!(
            regex!(r"\$2[xy]").find(&haystack).map(|found| found.start()),
            Some(2 * gap + 1)
        );
    }
}
