//! A lexer for a small language: one automaton, and no allocation.
//!
//! `cargo run --example lexer` reads a sample; add `-- 'SOURCE'` to read your own.

use std::env;
use std::process::ExitCode;

use baked_regex::{RegexSet, regex_set};

/// Keeps each kind of token beside its pattern, so that their indices agree.
macro_rules! tokens {
    ($($kind:ident = $pattern:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        enum Kind { $($kind),* }

        const KINDS: &[Kind] = &[$(Kind::$kind),*];
        static PATTERNS: &RegexSet = regex_set![$($pattern),*; dfa_only];
    };
}

// The longest match wins, and then the earlier pattern: `if` is a keyword, and `iffy` a name.
tokens! {
    Space = r"\s+",
    Comment = r"//.*|/\*(?s:.*?)\*/",
    Keyword = "let|fn|if|else|return",
    Name = r"[\p{XID_Start}_]\p{XID_Continue}*",
    Number = r"[0-9]+(?:\.[0-9]+)?",
    Text = r#""(?:[^"\\]|\\.)*""#,
    Operator = "[=!<>]=?|[-+*/]",
    Punctuation = "[(){},;]",
}

const SAMPLE: &str = r#"let größe = 4.5; /* in cm */ if größe >= 3 { iffy("a \"big\" one") }"#;

fn main() -> ExitCode {
    let argument = env::args_os().nth(1);
    let source = argument.as_ref().map_or(SAMPLE.into(), |source| source.to_string_lossy());
    let mut at = 0;
    while let Some((index, token)) = PATTERNS.longest_match_at(&source, at) {
        let kind = KINDS[index];
        if kind != Kind::Space {
            println!("{at:4}  {:12} {}", format!("{kind:?}"), token.as_str());
        }
        at = token.end();
    }
    if let Some(stray) = source[at..].chars().next() {
        eprintln!("no token starts with {stray:?}, at byte {at}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
