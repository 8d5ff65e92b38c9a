//! `repl`, from a pipe.

use crate::support::feed;

#[test]
fn each_result_comes_with_its_text() {
    let expected = r#"match 0..2 "aa"
  group 1  1..2  "a"
partial match 1..2 "a" in "ba"
  group 1  1..2  "a"
no match ""
match 0..3 "::1"
"#;
    let input = "(a)+\naa\nba\n\n:new\n[:1]+\n::1\n:quit\nunread\n";
    feed(&["repl"], input).gives(expected, 0);
    feed(&["repl"], format!("\u{FEFF}{}", input.replace('\n', "\r\n"))).gives(expected, 0);
}

#[test]
fn a_bad_pattern_is_reported_and_asked_for_again() {
    let run = feed(&["repl"], b"a(\na.\na\xFF");
    assert!(run.err.starts_with("error: unclosed group\n    a(\n     ^"), "{run:?}");
    assert_eq!((&*run.out, run.status), ("match 0..4 \"a\u{FFFD}\"\n", 0));
}

#[test]
fn no_input_is_no_error() {
    feed(&["repl"], "").gives("", 0);
}
