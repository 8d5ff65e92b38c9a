//! Builds the crates in `user_crates/`, which depend on this one as a user's would.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Runs Cargo in that workspace, and returns what the program printed.
fn cargo(arguments: &[&str], variables: &[(&str, &str)]) -> String {
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .envs(variables.iter().copied())
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("user_crates"))
        .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/user_crates"))
        .output()
        .expect("Cargo starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn builds_with_no_std_and_no_allocator() {
    cargo(&["build", "--package", "no-std-user"], &[]);
}

#[test]
fn runs_renamed_and_re_exported_in_older_editions() {
    cargo(&["run", "--package", "old-edition"], &[]);
}

#[test]
fn passes_pedantic_clippy() {
    cargo(&["clippy", "--package", "renamed"], &[]);
}

#[test]
fn rebuilds_when_an_included_file_or_variable_changes() {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("included");
    fs::create_dir_all(&directory).unwrap();
    let run = |file: &str, variable: &str| {
        let path = directory.join("pattern");
        if fs::read_to_string(&path).ok().as_deref() != Some(file) {
            fs::write(path, file).unwrap();
        }
        let variables = [("PATTERNS", directory.to_str().unwrap()), ("SUFFIX", variable)];
        cargo(&["run", "--package", "included"], &variables)
    };
    assert_eq!(run("a", "+"), "a+");
    assert_eq!(run("b", "+"), "b+");
    assert_eq!(run("b", "*"), "b*");
}
