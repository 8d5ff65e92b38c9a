//! `captures!` and `captures_iter!`.

use std::collections::HashSet;

use baked_regex::{bytes, captures, captures_iter};

#[test]
fn a_field_is_an_option_exactly_when_its_group_can_be_absent() {
    let date = |text| captures!(r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?", text);
    let fields = |text| date(text).map(|date| (date.year, date.month, date.day));
    assert_eq!(fields("on 2024-05-17"), Some(("2024", "05", Some("17"))));
    assert_eq!(fields("2024-05"), Some(("2024", "05", None)));
    assert_eq!(fields("May"), None);

    assert_eq!(captures!("(a)|(b)", "b"), Some((None, Some("b"))));
    assert_eq!(captures!("(a)+(b)*(c?)", "aa"), Some(("a", None, "")));
    assert_eq!(captures!("(a)(b){0}", "a"), Some(("a", None)));
}

#[test]
fn unnamed_groups_give_a_tuple_of_any_length() {
    assert_eq!(captures!("a", "a"), Some(()));
    assert_eq!(captures!("(a)", "a"), Some(("a",)));
}

#[test]
fn beside_named_groups_the_unnamed_have_no_field() {
    let pair = captures!(r"(?<key>\w+)(=|:)(?<value>\w+)", "a:b").unwrap();
    assert_eq!(format!("{pair:?}"), r#"Captured { key: "a", value: "b" }"#);
}

#[test]
fn keywords_and_any_identifier_name_fields() {
    let found = captures!("(?<type>a)(?<gen>b)(?<größe>c)(?<_0>d)", "abcd").unwrap();
    assert_eq!([found.r#type, found.r#gen, found.größe, found._0], ["a", "b", "c", "d"]);
}

#[test]
fn iteration_follows_find_iter() {
    assert!(captures_iter!("(a*)", "baaé").eq([("",), ("aa",), ("",)]));
    assert!(captures_iter!("^(a)", "aa").eq([("a",)]));
}

#[test]
fn values_copy_compare_and_hash() {
    let words = captures_iter!(r"(?<word>\w+)", "to be or not to be");
    let all = Vec::from_iter(words.clone());
    assert_eq!((all[0] == all[4], all[0] == all[1]), (true, false));
    assert_eq!(HashSet::<_>::from_iter(words).len(), 4);
}

#[test]
fn the_haystack_is_evaluated_once_and_coerced() {
    let mut lines = ["a1".to_owned(), "b2".to_owned()].into_iter();
    assert_eq!(captures!(r"(\d)", &lines.next().unwrap()), Some(("1",)));
    assert_eq!(lines.len(), 1);
}

#[test]
fn bytes_give_slices() {
    let frame = bytes::captures!(r"(?s-u)\x02(?<body>.*?)\x03(?<sum>.)?", b"\x02\xFF\x03").unwrap();
    assert_eq!((frame.body, frame.sum), (&b"\xFF"[..], None));
    assert_eq!(bytes::captures_iter!("([0-9])", &Vec::from("a1b2")).count(), 2);
}
