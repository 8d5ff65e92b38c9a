//! `explain` and its drawings.

use baked_regex_compiler::{Arena, Options, Target, compile};

use crate::support::run;

/// The lines under `title` in the report, without their indent.
fn section(args: &[&str], title: &str) -> Vec<String> {
    let run = run(&[&["explain"], args].concat());
    assert_eq!((&*run.err, run.status), ("", 0));
    let lines = run.out.lines().skip_while(|line| *line != title).skip(1);
    lines.take_while(|line| !line.is_empty()).map(|line| line[2..].into()).collect()
}

#[test]
fn the_tree_is_an_outline() {
    let expected = [
        "sequence",
        "  start of text",
        "  group 1 <id>",
        "    choice",
        "      literal \"ab\"",
        "      literal \"c\"",
        "  repeat 2 to 4, lazy",
        "    class \\d",
        "  negative lookahead",
        "    backreference to group 1",
    ];
    assert_eq!(section(&[r"^(?<id>ab|c)\d{2,4}?(?!\1)"], "Syntax tree"), expected);
}

#[test]
fn classes_read_as_in_a_pattern() {
    assert_eq!(section(&[r"\w+@x"], "Classes"), [r"0  [^\w@]", r"1  [\w--x]", "2  @", "3  x"]);
    assert_eq!(section(&[r"\p{Greek}"], "Classes"), [r"0  \P{Greek}", r"1  \p{Greek}"]);
    assert_eq!(section(&["[a-f-]"], "Classes"), [r"0  [^\-a-f]", r"1  [\-a-f]"]);
    assert_eq!(section(&["--bytes", r"(?-u)\xFF"], "Classes"), [r"0  [^\xFF]", r"1  \xFF"]);
}

#[test]
fn sizes_are_the_compilers_own() {
    let (arena, pattern) = (Arena::new(), r"(\w+)@(\w+)");
    let [compiled, small] = Target::ALL
        .map(|target| compile(&arena, pattern, &Options { target, ..Options::default() }).unwrap());
    let words = |line: &String| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let tables: Vec<_> = section(&[pattern], "Tables").iter().map(words).collect();
    let [usual_bytes, small_bytes] =
        [&compiled, &small].map(|compiled| compiled.program.facts.table_bytes);
    assert_eq!(tables.last(), Some(&format!("total {usual_bytes} {small_bytes}")));
    for table in &compiled.tables {
        if let (Some(before), Some(after)) = (table.unminimized, table.states) {
            let twin = small.tables.iter().find(|twin| twin.name == table.name);
            let (name, bytes, small) = (table.name, table.bytes, twin.map_or(0, |twin| twin.bytes));
            assert!(tables.contains(&format!("{name} {before} {after} {bytes} {small}")));
        }
    }
    let nfa = words(&section(&[pattern], "Size")[0]);
    assert_eq!(nfa, format!("NFA states {}", compiled.nfa_states));
}

#[test]
fn the_engine_and_the_plan_are_named() {
    let (large, small) =
        (section(&["needle"], "Strategy"), section(&["needle"], "Strategy on small targets"));
    assert!(large[0].contains("DFA") && large[2].contains("compare the literal"));
    assert!(small[0].contains("DFA") && small[2].ends_with("none"));
    assert!(!section(&["needle", "--size-limit", "8"], "Strategy")[1].contains("DFA"));
}

#[test]
fn a_program_is_unrolled_or_the_reason_is_given() {
    let verdict = |args: &[&str], title| {
        let row = section(args, title).pop().unwrap();
        row.strip_prefix("unrolled").unwrap().trim().to_owned()
    };
    let (pair, long) = (r"(\d+)-([a-z]+)", "([a-z]+)".to_owned() + &";[0-9]+".repeat(150));
    let cases: [(&[&str], _); 5] = [
        (&[pair, "--unroll"], "yes: "),
        (&[pair], "no: `--unroll` is not set"),
        (&[pair, "--unroll", "--dfa-only"], "no: `--dfa-only` is set"),
        (&[&long, "--unroll"], "instructions are over the limit of 128"),
        (&["needle", "--unroll"], "no: the plan has no backtracker"),
    ];
    for (args, expected) in cases {
        let verdict = verdict(args, "Strategy");
        assert!(verdict.contains(expected), "{args:?}: {verdict}");
    }
    assert!(verdict(&[pair, "--unroll"], "Strategy on small targets").contains("no: a small"));
    assert!(section(&[pair, "--unroll"], "Strategy")[5].contains("unrolled backtracker"));
}

#[test]
fn the_macros_options_give_its_errors() {
    run(&["explain", "--dfa-only", "a.{0,200}b"]).fails_with("`dfa_only` is set");
    run(&["explain", "--scratch-limit", "8", "a.{0,200}b"]).fails_with("scratch limit of 8");
    run(&["explain", "--size-limit", "999999999", "a"]).fails_with("--size-limit");
    run(&["explain", r"(?-u)\xFF"]).fails_with("bytes::regex!");
}

#[test]
fn a_drawing_has_escaped_labels_and_no_dead_state() {
    let expected = r#"digraph {
  rankdir=LR
  node [shape=circle fontname="Helvetica"]
  edge [fontname="Courier"]
  start [shape=point]
  start -> 3
  3 -> 4 [label="\""]
  4 -> 2 [label="&amp;"]
  4 -> 4 [label="\\d"]
  2 [shape=doublecircle]
}
"#;
    run(&["explain", "--dot", r#""\d*&"#]).gives(expected, 0);
}

#[test]
fn a_searching_dfa_reads_past_a_boundary() {
    let drawing = run(&["explain", "--dot", "--search", r"a\b"]).out;
    assert!(
        drawing.contains("  2 [shape=doublecircle]\n  2 -> match [label=\"\\\\W\"]"),
        "{drawing}"
    );
}

#[test]
fn without_a_dfa_nothing_is_drawn() {
    let run = run(&["explain", "--dot", "[ab]*a[ab]{30}"]);
    run.fails_with("there is no DFA to draw");
    run.fails_with("`is_full_match` runs a Thompson NFA");
    assert_eq!(run.out, "");
}
