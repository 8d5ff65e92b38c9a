//! Any text as a pattern: it is read as `regex-syntax` reads it, or has an error that renders.
//!
//! `cargo +nightly fuzz run parser -- -max_len=120 -max_total_time=600`
#![no_main]

#[path = "../../compiler/tests/syntax/reference.rs"]
mod reference;

use baked_regex_compiler::syntax::parse;
use baked_regex_compiler::tree::Haystack;

/// The two parsers count nesting differently, so patterns stay too short to pass either's limit.
const LONGEST: usize = 120;

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    for haystack in [Haystack::Text, Haystack::Bytes] {
        if let Err(error) = parse(pattern, haystack) {
            assert!(error.render(pattern).contains('^'), "{pattern:?} has no caret");
        }
        if pattern.len() <= LONGEST {
            reference::check(pattern, haystack);
        }
    }
});
