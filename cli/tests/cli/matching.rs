//! `match` and its trace.

use crate::support::run;

#[test]
fn the_whole_text_must_match_unless_searching() {
    run(&["match", "a<2,4>b", "aaab"]).gives("match 0..4 \"aaab\"\n", 0);
    run(&["match", "a+", "éaa"]).gives("no match \"éaa\"\n", 1);
    run(&["match", "--search", "a+", "éaa"]).gives("match 2..4 \"aa\" in \"éaa\"\n", 0);
    run(&["match", "", ""]).gives("match 0..0 \"\"\n", 0);
    run(&["match", r"\-\d", "-5"]).gives("match 0..2 \"-5\"\n", 0);
    run(&["match", "(a", "a"]).fails_with("unclosed group");
}

#[test]
fn groups_are_those_of_the_whole_match() {
    let expected = r#"match 0..2 "ab"
  group 1 <head>  0..2   "ab"
  group 2         unset
  group 3         unset
"#;
    run(&["match", "(?x)(?<head>a|ab)(c)?(d){0} # note", "ab"]).gives(expected, 0);
}

#[test]
fn a_trace_shows_each_step() {
    let expected = r#"  position  character  state   next
         0  'é'            3      4
         2  'b'            4      2
         3  end            2  match
decided at the end of the text: state 2 accepts
match 0..3 "éb"
"#;
    run(&["match", "--trace", "éb", "éb"]).gives(expected, 0);
}

#[test]
fn a_trace_says_where_the_answer_was_settled() {
    let cases: [(&[&str], &str); 8] = [
        (&["a|ab", "axy"], "lost at position 1, on 'x'"),
        (&["abc", "aéc"], "lost at position 1, on 'é'"),
        (&["abc", "ab"], "lost at the end of the text"),
        (&["--search", "cat", "a cat!"], "decided at position 4, on 't'"),
        (&["--search", r"\bcat\b", "cats cat!"], "decided at position 8, on '!'"),
        (&["--search", "a(?=bc)", "abcd"], "decided at position 2, on 'c'"),
        (&["--search", "(?<!x)a", "xaab"], "decided at position 2, on 'a'"),
        (&["--search", "a*", "b"], "decided before the first character"),
    ];
    for (args, verdict) in cases {
        let run = run(&[&["match", "--trace"], args].concat());
        assert!(run.out.contains(verdict), "{run:?}");
        assert_eq!(run.status, i32::from(verdict.starts_with("lost")));
    }
}

#[test]
fn without_a_dfa_the_trace_says_why_and_the_answer_stands() {
    let args = ["match", "--trace", "--search", "a.{12}b", "a123456789012b"];
    let run_with = |limit| run(&[&args[..], &["--size-limit", limit]].concat());
    let small = run_with("1000");
    assert!(small.err.contains("no DFA within the size limit of 1000 bytes"), "{small:?}");
    assert!(small.err.contains("    a.{12}b\n     ^^^^^\n"), "{small:?}");
    assert_eq!((&*small.out, small.status), ("match 0..14 \"a123456789012b\"\n", 0));
    assert!(run_with("1000000").out.contains("decided at position 13"));
}
