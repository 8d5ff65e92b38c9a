//! The flags and the inputs of `search`.

use std::fs;

use crate::support::{feed, run, run_in};

const FRUIT: &str = "apple pie\nBanana\n\ncherry apple apple\n";

#[test]
fn flags_work_as_in_grep() {
    let cases: [(&[&str], &str, i32); 14] = [
        (&["apple"], "apple pie\ncherry apple apple\n", 0),
        (&["-E", "pie|nan"], "apple pie\nBanana\n", 0),
        (&["plum"], "", 1),
        (&["-n", "apple"], "1:apple pie\n4:cherry apple apple\n", 0),
        (&["-i", "bANANA"], "Banana\n", 0),
        (&["-vn", "apple"], "2:Banana\n3:\n", 0),
        (&["-c", "plum"], "0\n", 1),
        (&["-cv", "pie"], "3\n", 0),
        (&["-co", "apple"], "2\n", 0),
        (&["-on", "p*"], "1:pp\n1:p\n4:pp\n4:pp\n", 0),
        (&["-ov", "apple"], "", 0),
        (&["-x", "apple|apple pie|cherry"], "apple pie\n", 0),
        (&["-qc", "apple"], "", 0),
        (&["-q", "plum"], "", 1),
    ];
    for (args, out, status) in cases {
        feed(&[&["search"], args].concat(), FRUIT).gives(out, status);
    }
}

#[test]
fn strings_are_searched_in_place_of_standard_input() {
    feed(&["search", "a<2,3>", "-s", "-aa\nb"], "aaa\n").gives("-aa\n", 0);
    run(&["search", "-c", "^$", "-s", ""]).gives("1\n", 0);
    run(&["search", "-c", "^$"]).gives("0\n", 1);
    feed(&["search", "a", "-", "-s", "ab"], "a\n").gives("(standard input):a\n(string):ab\n", 0);
}

#[test]
fn several_files_are_named_and_a_bad_one_stops_nothing() {
    let directory = tempfile::tempdir().unwrap();
    let search = |args: &[&str]| run_in(directory.path(), &[&["search"], args].concat());
    fs::write(directory.path().join("one"), "a\nb\n").unwrap();
    fs::write(directory.path().join("two"), "b\n").unwrap();
    fs::create_dir(directory.path().join("folder")).unwrap();

    search(&["b", "-f", "one"]).gives("b\n", 0);
    search(&["-n", "b", "one", "-f", "two"]).gives("one:2:b\ntwo:1:b\n", 0);
    search(&["-c", "a", "one", "two"]).gives("one:1\ntwo:0\n", 0);

    let run = search(&["b", "missing", "folder", "two"]);
    run.fails_with("error: missing: ");
    run.fails_with("error: folder: ");
    assert_eq!(run.out, "two:b\n");
    assert_eq!(search(&["-q", "b", "missing", "two"]).status, 0);
}

#[cfg(unix)]
#[test]
fn the_output_file_is_not_searched() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "a\n").unwrap();
    for name in [file.path(), "-".as_ref()] {
        let output = fs::File::options().append(true).open(&file).unwrap();
        let mut command = crate::support::command(&["search", "a"]);
        command.arg(name).stdin(file.reopen().unwrap()).stdout(output);
        let run = crate::support::Run::from(command.output().unwrap());
        run.fails_with("the output goes to this file");
    }
    assert_eq!(fs::read(&file).unwrap(), b"a\n");
}

#[test]
fn a_use_that_is_plainly_meant_for_grep_draws_a_warning() {
    let directory = tempfile::tempdir().unwrap();
    let search = |args: &[&str]| run_in(directory.path(), &[&["search"], args].concat());
    fs::write(directory.path().join("log"), "a\n").unwrap();
    let cases: [(&[&str], &str); 7] = [
        (&["-s", "a", "log"], "`-s` takes a string to search"),
        (&["-f", "log", "log"], "`-f` takes a file to search"),
        (&["-h", "a", "log"], "use `--no-filename`"),
        (&["-nh", "a", "log"], "use `--no-filename`"),
        (&["a\nb", "log"], "a newline in the pattern never matches"),
        (&[r"a\n", "log"], "a newline in the pattern never matches"),
        (&[r"a|b\n+", "log"], "a newline in the pattern never matches"),
    ];
    for (args, warning) in cases {
        let run = search(args);
        assert!(run.err.starts_with("warning: ") && run.err.contains(warning), "{run:?}");
    }
    for needs_no_newline in [r"a(?=\n?\z)", r"a(?:\n|$)", r"a(?!\n)"] {
        search(&[needs_no_newline, "log"]).gives("a\n", 0);
    }
    search(&["-s", "a", "a"]).gives("a\n", 0);
    search(&["(?x) a [^\\n]*\n$", "log"]).gives("a\n", 0);
    search(&["--no-filename", "a", "log", "log"]).gives("a\na\n", 0);
    for args in [&["-h"][..], &["a", "--help"]] {
        let run = search(args);
        assert!(run.out.contains("Usage:") && run.err.is_empty() && run.status == 0, "{run:?}");
    }
}

#[test]
fn flags_leave_diagnostics_as_they_are() {
    let expected = "error: the repeat's minimum is above its maximum
    é{4,2}
     ^^^^^
help: swap the bounds: `{2,4}`
";
    assert_eq!(run(&["search", "é{4,2}"]).err, expected);
    for pattern in ["é{4,2}", "a)(b", "*a", "(?x)a\n[b", "((a{1000}){1000}){1000}"] {
        let plain = run(&["search", pattern]);
        let flagged = run(&["search", "-ix", pattern]);
        assert_eq!((flagged.err, flagged.status), (plain.err, 2));
    }
}

#[test]
fn flags_work_with_comments_in_the_pattern() {
    feed(&["search", "-ix", "(?x) a b # letters"], "AB\nabc\n").gives("AB\n", 0);
}

#[test]
fn a_pattern_may_need_more_scratch_than_the_macro_allows() {
    let pattern = "a.{0,20000}(?=b.?)b";
    run(&["explain", pattern]).fails_with("scratch limit");
    feed(&["search", "-o", pattern], "xa-bx\nba\n").gives("a-b\n", 0);
}

#[test]
fn misuse_is_an_error() {
    run(&["search"]).fails_with("<PATTERN>");
    run(&["search", "a", "--encoding", "klingon"]).fails_with("unknown encoding");
}
