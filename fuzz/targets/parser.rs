//! Any text as a pattern: it is read as `regex-syntax` reads it, or has an error that renders.
//! Errors under `fancy` and warnings render too.
//!
//! `cargo +nightly fuzz run parser -- -max_len=120 -max_total_time=600`
#![no_main]

#[path = "../../compiler/tests/syntax/reference.rs"]
mod reference;

use baked_regex_compiler::Options;
use baked_regex_compiler::syntax::parse_with;
use baked_regex_compiler::tree::Haystack;

/// The two parsers count nesting differently, so patterns stay too short to pass either's limit.
const LONGEST: usize = 120;

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    for haystack in [Haystack::Text, Haystack::Bytes] {
        for fancy in [false, true] {
            let message =
                match parse_with(pattern, &Options { haystack, fancy, ..Options::default() }) {
                    Ok(tree) => tree.warning.map(|warning| warning.render(pattern)),
                    Err(error) => Some(error.render(pattern)),
                };
            assert!(message.is_none_or(|text| text.contains('^')), "{pattern:?} has no caret");
        }
        if pattern.len() <= LONGEST {
            reference::check(pattern, haystack);
        }
    }
});
