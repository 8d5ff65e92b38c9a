//! The carets stand under the fault, whatever the pattern holds.

use baked_regex_compiler::tree::Span;
use baked_regex_compiler::{Error, ErrorKind};

use crate::support::rendered;

#[track_caller]
fn assert_drawn(pattern: &str, expected: [&str; 2]) {
    assert_eq!(rendered(pattern).lines().skip(1).take(2).collect::<Vec<_>>(), expected);
}

#[test]
fn a_character_takes_its_columns_and_not_its_bytes() {
    assert_drawn("éя)", ["    éя)", "      ^"]);
    assert_drawn("日本😀)", ["    日本😀)", "          ^"]);
    assert_drawn("[語-日]", ["    [語-日]", "     ^^^^^"]);
    assert_drawn("e\u{301})", ["    e\u{301})", "     ^"]);
    assert_drawn("(?<e\u{301}>)", ["    (?<e\u{301}>)", "       ^"]);
}

#[test]
fn invisible_characters_are_spelt_out() {
    assert_drawn("\ta)", ["        a)", "         ^"]);
    assert_drawn("\x1B\r)", [r"    \u{1b}\r)", "            ^"]);
    assert_drawn("\u{202E})", [r"    \u{202e})", "            ^"]);
}

#[test]
fn a_multi_line_pattern_shows_the_numbered_line() {
    assert_drawn("(?x)\n  a\n  b\\y\n  c", [r"   3 |   b\y", "     |    ^^"]);
    assert_drawn("(?x)\r\n)\r\n", ["   2 | )", "     | ^"]);
    assert_drawn("(?x)a{4,\n2}", ["   1 | (?x)a{4,", "     |      ^^^"]);
    assert_drawn("(?i\n)", ["   1 | (?i", "     |    ^"]);
}

#[test]
fn a_long_line_shows_a_window() {
    let (side, shown) = ("é".repeat(500), "é".repeat(25));
    let line = format!("    ...{shown}){shown}...");
    assert_drawn(&format!("{side}){side}"), [&line, &format!("{}^", " ".repeat(32))]);
}

#[test]
fn a_long_fault_loses_its_middle() {
    let line = format!(r"    \p{{{0}...{0}}}", "q".repeat(20));
    let carets = format!("       {}", "^".repeat(43));
    assert_drawn(&format!(r"\p{{{}}}", "q".repeat(500)), [&line, &carets]);
}

#[test]
fn any_span_renders() {
    for pattern in ["", "é\r\n日\n"] {
        for (start, end) in (0..10).flat_map(|start| (0..10).map(move |end| (start, end))) {
            let error = Error::new(ErrorKind::RangeBackwards { dash: 1 }, Span { start, end });
            assert!(error.render(pattern).lines().nth(2).unwrap().ends_with('^'));
        }
    }
}
