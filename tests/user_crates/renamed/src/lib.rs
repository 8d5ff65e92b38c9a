//! Uses the macros under another name, with strict lints, no prelude, and clashing names in scope.
#![no_implicit_prelude]
#![forbid(unsafe_code, warnings, unused, nonstandard_style, rust_2018_idioms)]
#![forbid(unused_qualifications, unreachable_pub, unnameable_types, unused_lifetimes)]
#![forbid(single_use_lifetimes, trivial_casts, missing_docs)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

pub use ::patterns as engine;

/// A pattern in a static.
pub static WORD: &engine::Regex = engine::regex!(r"\b\w+\b");

/// A pattern that fits no DFA, in a constant.
pub const WIDE: &engine::bytes::Regex = engine::bytes::regex!("a[ab]{24}c");

/// A set.
pub static TOKENS: &engine::RegexSet = engine::regex_set!["[a-z]+", "[0-9]+"; dfa_only];

/// Names that an expansion also uses.
pub mod clashes {
    /// Not the engine's.
    pub struct Dfa;
    /// Not the prelude's.
    pub struct Option;
    /// Not the prelude's.
    pub struct Some;
    /// Not the prelude's.
    pub struct None;
    /// Not the runtime's.
    pub mod text {}
    /// Not the standard library.
    pub mod core {}
    /// Not the expansion's.
    pub const BAKED: &str = "May 2024";

    /// Reads one field, and leaves unread another with an unusual name.
    #[must_use]
    pub fn year() -> &'static str {
        let date = crate::engine::captures!(r"(?<Month>\w+) (?<year>\d+)", BAKED);
        date.map_or("", |date| date.year)
    }

    /// Not the expansion's either.
    pub type Haystack = u8;

    /// Parses groups to a type that has the name of one in the expansion.
    #[must_use]
    pub fn sum(line: &str) -> usize {
        let all = crate::engine::captures_iter!(r"(?<n>\d)?,", line, as (n: Haystack), with_match);
        let first = crate::engine::regex_match!(line, {
            #[cfg(not(test))]
            r"^(?<n>\d)" as (n: usize) => n,
            _ => 0,
        });
        first + ::core::iter::Iterator::count(all)
    }

    /// Passes a variable with the name of the expansion's function.
    #[must_use]
    pub fn digits(search: &[u8]) -> usize {
        ::core::iter::Iterator::count(crate::engine::bytes::captures_iter!("([0-9])", search))
    }
}

/// Pieces, for another crate to use.
pub mod pieces {
    #[crate::engine::pattern]
    const DIGITS: &str = "[0-9]+";

    /// Made of a private piece.
    #[crate::engine::pattern]
    pub const VERSION: &str = format!(r"(?<Major>{DIGITS})\.(?<minor>{DIGITS})");

    /// Leaves a variable unused, and has arms enough for both kinds of filter.
    #[must_use]
    pub fn minor(line: &str) -> &str {
        crate::engine::regex_match!(line, {
            "^#" => "comment",
            concat!("^v", VERSION) => minor,
            "a" if line.len() > 1 => { "long" }
            "b" => "b",
            "c" => "c",
            "d" => "d",
            "e" => "e",
            "f" => "f",
            "^v" => "v",
            _ => "",
        })
    }
}
