//! Each limit admits its own value, and refuses more without overflowing a test thread's stack.

use baked_regex_compiler::ErrorKind;
use baked_regex_compiler::limits::{GROUPS, LOOK_NESTING, NESTING, PATTERN_BYTES, REPEAT_COUNT};

use crate::support::{error, tree};

fn nested(open: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), "a", &close.repeat(depth)].concat()
}

#[track_caller]
fn assert_passes_limit(pattern: &str, kind: ErrorKind) {
    let error = error(pattern);
    assert_eq!(error.kind, kind);
    let text = error.render(pattern);
    assert!(text.lines().next().unwrap().contains("limit"), "{text}");
    assert!(text.len() < 500, "{text}");
}

#[test]
fn groups_brackets_and_repeats_nest_up_to_the_limit() {
    for (open, close) in
        [("(", ")"), ("(?:", ")"), ("(a|b", ")"), ("[", "]"), ("", "*"), ("", "{2}")]
    {
        tree(&nested(open, close, NESTING));
        assert_passes_limit(&nested(open, close, NESTING + 1), ErrorKind::NestingTooDeep);
        assert_passes_limit(&nested(open, close, 20_000), ErrorKind::NestingTooDeep);
    }
}

#[test]
fn kinds_of_nesting_add_up() {
    let half = NESTING / 2;
    let brackets = nested("[", "]", half);
    for pattern in [nested("(?:", ")*", half), nested("(", ")", half).replace('a', &brackets)] {
        tree(&pattern);
        assert_passes_limit(&format!("({pattern})"), ErrorKind::NestingTooDeep);
        assert_passes_limit(&format!("{pattern}+"), ErrorKind::NestingTooDeep);
    }
}

#[test]
fn lookarounds_nest_up_to_their_limit() {
    tree(&nested("(?=", ")", LOOK_NESTING).repeat(2));
    assert_passes_limit(&nested("(?<!", ")", LOOK_NESTING + 1), ErrorKind::LookNestingTooDeep);
}

#[test]
fn counts_go_up_to_the_limit() {
    tree(&format!("a{{{REPEAT_COUNT}}}"));
    for count in [(REPEAT_COUNT + 1).to_string(), "9".repeat(100)] {
        assert_passes_limit(&format!("a{{{count},}}"), ErrorKind::RepeatTooLarge);
        assert_passes_limit(&format!("a<1,{count}>"), ErrorKind::RepeatTooLarge);
    }
}

#[test]
fn capture_groups_go_up_to_the_limit() {
    assert_eq!(tree(&"(a)".repeat(GROUPS)).groups.len(), GROUPS + 1);
    assert_passes_limit(&"(a)".repeat(GROUPS + 1), ErrorKind::TooManyGroups);
}

#[test]
fn patterns_go_up_to_the_length_limit() {
    let longest = "a".repeat(PATTERN_BYTES);
    assert_eq!(tree(&longest).root.children().len(), PATTERN_BYTES);
    assert_passes_limit(&format!("{}é", &longest[1..]), ErrorKind::PatternTooLong);
}

#[test]
fn a_flood_of_large_classes_passes_a_limit() {
    tree(&r"[\w\pL]".repeat(1_000));
    assert_passes_limit(&r"[\w\pL]".repeat(PATTERN_BYTES / 7), ErrorKind::ClassesTooLarge);
    let folded: String = ('\u{500}'..'\u{1500}').map(|last| format!("[a-{last}]")).collect();
    assert_passes_limit(&format!("(?i){folded}"), ErrorKind::ClassesTooLarge);
}

#[test]
fn wide_patterns_are_within_the_limits() {
    let words: Vec<_> = (0..40_000).map(|number| format!("w{number}")).collect();
    assert_eq!(tree(&format!("(?i){}", words.join("|"))).root.children().len(), words.len());
    let members: String = ('\u{4E00}'..'\u{9E00}').step_by(2).map(|c| format!("[{c}]")).collect();
    tree(&format!("[{members}]"));
    tree(&r"(?i)[а-я]\w\PL".repeat(5_000));
}
