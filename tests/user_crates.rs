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
    let messages = String::from_utf8_lossy(&output.stderr);
    // Some lints only warn, even in a crate that forbids warnings.
    let expansion_warns = ["this warning originates in", "rejected by a future"]
        .iter()
        .any(|it| messages.contains(it));
    assert!(output.status.success() && !expansion_warns, "{messages}");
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
fn finds_groups_on_a_thread_of_20_kib_in_a_debug_build() {
    // Cargo's own defaults, under which frames are largest.
    let profile = [("CARGO_PROFILE_DEV_DEBUG", "true"), ("CARGO_PROFILE_DEV_PANIC", "unwind")];
    cargo(&["run", "--package", "small-stack"], &profile);
}

#[test]
fn pieces_draw_no_lint_in_a_function_or_beside_those_of_another_crate() {
    cargo(&["run", "--package", "two-libraries"], &[]);
}

#[test]
fn includes_a_file_when_the_manifest_folder_is_relative() {
    cargo(&["run", "--package", "relative-root"], &[]);
}

#[test]
fn the_guides_recipe_bakes_a_data_file() {
    assert!(
        include_str!("../docs/migrating.md")
            .contains(include_str!("user_crates/data_file/build.rs"))
    );
    cargo(&["run", "--package", "data-file"], &[]);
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

#[test]
fn runs_the_calls_that_are_shown_to_the_editor() {
    cargo(&["run", "--manifest-path", "editor/Cargo.toml"], &[]);
}

#[test]
fn builds_alike_in_two_folders() {
    let build = |name: &str| {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let manifest = format!(
            "[workspace]\n[package]\nname = 'twin'\nedition = '2024'\n[profile.dev]\n\
             debug = false\npanic = 'abort'\n[dependencies]\n\
             baked-regex = {{ path = '{}', default-features = false }}",
            env!("CARGO_MANIFEST_DIR")
        );
        let source = r#"
            #[baked_regex::pattern]
            pub const PIECE: &str = include_str!("a.regex");
            pub const REGEX: &baked_regex::Regex =
                baked_regex::regex!(concat!(PIECE, include_str!("a.regex")));"#;
        fs::create_dir_all(root.join("src")).unwrap();
        for (path, text) in
            [("Cargo.toml", &*manifest), ("src/lib.rs", source), ("src/a.regex", "a+")]
        {
            fs::write(root.join(path), text).unwrap();
        }
        let manifest = format!("--manifest-path={}/Cargo.toml", root.display());
        let remap = format!("--remap-path-prefix={}=/twin", root.display());
        cargo(&["rustc", &manifest, "--", &remap], &[("CARGO_INCREMENTAL", "0")]);
        fs::read(root.with_file_name("user_crates").join("debug/libtwin.rlib")).unwrap()
    };
    assert!(build("here") == build("somewhere-else"));
}
