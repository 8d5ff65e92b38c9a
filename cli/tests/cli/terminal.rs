//! Colour and prompts, on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};

use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

use crate::support::{Run, command};

/// The user's end and the command's end.
fn terminal() -> (File, File) {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let user = openpt(flags).unwrap();
    unlockpt(&user).unwrap();
    let program = ioctl_tiocgptpeer(&user, flags).unwrap();
    (user.into(), program.into())
}

fn shown(args: &[&str], no_color: &str) -> String {
    let (mut user, program) = terminal();
    let variables = [("TERM", "xterm"), ("NO_COLOR", no_color)];
    assert!(command(args).envs(variables).stdout(program).status().unwrap().success());
    let mut screen = Vec::new();
    // A terminal whose other end has closed ends with an error.
    user.read_to_end(&mut screen).unwrap_err();
    String::from_utf8(screen).unwrap()
}

#[test]
fn matches_are_highlighted_unless_colour_is_declined() {
    let args = ["search", "-n", "b+", "-s", "abbcb"];
    let coloured = "\x1b[32m1\x1b[0m:a\x1b[1;31mbb\x1b[0mc\x1b[1;31mb\x1b[0m\r\n";
    assert_eq!(shown(&args, ""), coloured);
    assert_eq!(shown(&args, "1"), "1:abbcb\r\n");
}

#[test]
fn a_file_with_nul_bytes_is_printed_only_on_request() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "a\x1b[2J\n\0\na\n").unwrap();
    let path = file.path().to_str().unwrap();
    let notice = format!("{path}: binary file matches (`-a` prints it)\r\n");
    assert_eq!(shown(&["search", "a", path], "1"), notice);
    assert_eq!(shown(&["search", "b", path, "-s", "b"], "1"), "(string):b\r\n");
    assert_eq!(shown(&["search", "-c", "a", path], "1"), "2\r\n");
    assert_eq!(shown(&["search", "-a", "a", path], "1"), "a\x1b[2J\r\na\r\n");
}

#[test]
fn the_repl_prompts_someone_who_types() {
    let (mut user, program) = terminal();
    user.write_all(b"a\nb\n\x04").unwrap();
    let run = Run::from(command(&["repl"]).stdin(program).output().unwrap());
    assert!(run.err.ends_with("pattern> text> text> \n"), "{run:?}");
    assert_eq!(run.out, "no match \"b\"\n");
}
