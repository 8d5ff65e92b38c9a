//! The ways to write a pattern and its options.

use baked_regex::{Engine, captures, regex, regex_set};

#[test]
fn literals_keep_their_text() {
    assert_eq!(regex!("\\d\t\u{e9}\"").as_str(), "\\d\té\"");
    assert_eq!(regex!(r#"\d""#,).as_str(), r#"\d""#);
    assert!(regex!("\u{202e}\0").is_match("\u{202e}\0"));
}

#[test]
fn concat_nests_and_takes_any_literal() {
    assert_eq!(
        regex!(concat!("a{", 0x10, '}', ::core::concat!["|", true, 1.5],)).as_str(),
        "a{16}|true1.5"
    );
    assert_eq!(regex!(concat!()).as_str(), "");
}

#[test]
fn include_str_is_relative_to_this_file() {
    assert_eq!(
        regex!(include_str!("patterns/hex.regex")).as_str(),
        include_str!("patterns/hex.regex")
    );
}

#[test]
fn env_reads_the_build_environment() {
    assert!(regex!(concat!("^", env!("CARGO_PKG_NAME"), "$")).is_match("baked-regex"));
}

#[test]
fn other_macros_can_forward_patterns_and_options() {
    macro_rules! anchored {
        ($pattern:expr, $limit:expr) => {
            regex!(concat!("^(?:", $pattern, ")$"), size_limit = $limit)
        };
    }
    macro_rules! twice_removed {
        ($pattern:literal) => {
            anchored!(concat!($pattern, "|b"), 0)
        };
    }
    macro_rules! keywords {
        ($($word:expr),*) => { regex_set![$($word),*] };
    }
    assert_eq!(twice_removed!("a").as_str(), "^(?:a|b)$");
    assert_ne!(twice_removed!("a").engine(), Engine::Dfa);
    assert_eq!(keywords!("if", concat!("el", "se")).patterns(), ["if", "else"]);
}

#[test]
fn every_macro_takes_options() {
    assert_eq!(
        regex!("a", dfa_only, scratch_limit = 1_024, size_limit = 0x400,).engine(),
        Engine::Dfa
    );
    assert_ne!(regex_set!["a+", "b+",; size_limit = 0].engine(), Engine::Dfa);
    assert_eq!(captures!("(a+)", "baa", size_limit = 0,), Some(("aa",)));
}
