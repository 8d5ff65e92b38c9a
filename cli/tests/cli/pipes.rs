//! Pipes that stay open, and pipes that close early.

use std::io::{BufRead, BufReader, Read, Write};

use crate::support::{Run, command};

/// Sends `input` and leaves the pipe open: the answer comes only if the command does not wait.
fn first_answer(args: &[&str], input: &[u8]) -> String {
    let mut child = command(args).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(input).unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert!(child.wait().unwrap().success());
    line
}

#[test]
fn lines_are_answered_as_they_arrive() {
    assert_eq!(first_answer(&["search", "a"], b"a\n"), "a\n");
    assert_eq!(first_answer(&["search", ""], b"\n"), "\n");
    assert_eq!(first_answer(&["search", "a"], b"\xFF\xFEa\0\n\0"), "a\n");
    assert_eq!(first_answer(&["repl"], b"a\nb\n"), "no match \"b\"\n");
}

#[test]
fn quiet_stops_at_the_first_match() {
    let mut child = command(&["search", "-q", "a"]).spawn().unwrap();
    let mut open = child.stdin.take().unwrap();
    open.write_all(b"a\n").unwrap();
    Run::from(child.wait_with_output().unwrap()).gives("", 0);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for args in [&["search", "a"][..], &["repl"]] {
        let mut child = command(args).spawn().unwrap();
        let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        input.write_all(b"a\na\n").unwrap();
        output.read_exact(&mut [0]).unwrap();
        drop(output);
        while input.write_all(b"a\n").is_ok() {}
        Run::from(child.wait_with_output().unwrap()).gives("", 0);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for args in [&["search", "a", "-s", "a"][..], &["match", "a", "a"], &["explain", "a"]] {
        let full = std::fs::File::create("/dev/full").unwrap();
        Run::from(command(args).stdout(full).output().unwrap()).fails_with("cannot write");
    }
}
