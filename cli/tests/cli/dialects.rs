use crate::support::{feed, run};

#[test]
fn every_command_takes_fancy() {
    run(&["search", "--fancy", "-o", r"\d++(?!px)", "-s", "120px 14em"]).gives("14\n", 0);
    assert_eq!(run(&["match", "--fancy", "a*+a", "aaa"]).status, 1);
    assert!(run(&["explain", "--fancy", "a*+a"]).out.contains("atomic group"));
    assert!(feed(&["repl", "--fancy"], "\\h+\nff\n").out.starts_with("match"));
}

#[test]
fn a_doubtful_pattern_gets_one_warning_and_keeps_its_meaning() {
    let search = run(&["search", "-io", r"\d++(?!px)", "-s", "120px"]);
    assert_eq!(search.out, "12\n");
    for run in [search, run(&["match", r"\d++(?!px)", "1"]), run(&["explain", r"\d++(?!px)"])] {
        assert_eq!((run.status, run.err.matches("warning:").count()), (0, 1), "{run:?}");
        for part in ["    \\d++(?!px)\n       ^\n", "add `--fancy`", r"`(?:\d+)+`"] {
            assert!(run.err.contains(part), "{run:?}");
        }
    }
}

#[test]
fn a_large_backreference_needs_backtrack() {
    run(&["search", r"\b(\w+) \1\b", "-s", "so it it is"]).fails_with("add `--backtrack`");
    run(&["search", "-o", "--backtrack", r"\b(\w+) \1\b", "-s", "so it it is"]).gives("it it\n", 0);
    assert!(run(&["explain", "--backtrack", r"(\w+) \1"]).out.contains("on the heap"));
}
