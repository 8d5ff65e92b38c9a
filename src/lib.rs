//! Regular expressions compiled during the build.
//!
//! [`regex!`] turns a pattern into read-only tables. The program needs no heap and no start-up
//! work to search with them, and a mistake in the pattern is a compiler error.
//!
//! ```
//! use baked_regex::{Regex, captures, regex};
//!
//! static USER: &Regex = regex!(r"^[a-z]\w{2,31}$");
//! assert!(USER.is_match("ferris"));
//!
//! let date = captures!(r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?", "due 2024-05").unwrap();
//! assert_eq!((date.year, date.month, date.day), ("2024", "05", None));
//! ```
//!
//! Types and methods have the names and meaning that they have in the `regex` crate. That crate
//! remains the one to use for a pattern that is only known at run time.
//!
//! | To | Use |
//! |---|---|
//! | test, find, split or replace | [`regex!`] and [`Regex`] |
//! | get groups as fields, checked at compile time | [`captures!`] and [`captures_iter!`] |
//! | run many patterns at once, or write a lexer | [`regex_set!`] and [`RegexSet`] |
//! | match input that arrives in chunks | [`Regex::stream`] |
//! | check a constant during the build | [`Regex::is_match_const`] |
//! | search `&[u8]` | the same names in [`bytes`] |
//!
//! # Syntax
//!
//! A pattern that `regex` 1.13 accepts means the same here: the leftmost match wins, alternatives
//! are tried in order, and classes are Unicode unless `(?-u)` is set. The one exception is that
//! `<n,m>` and `<n,>` are counted repeats, as `{n,m}` and `{n,}` are.
//!
//! There is also lookaround of any length, `\X` for a grapheme cluster, and backreferences to
//! groups with few possible values. None of them backtracks.
//!
//! ```
//! use baked_regex::regex;
//!
//! assert!(regex!("^a<2,4>b$").is_match("aaab"));
//! assert!(regex!(r"^(?=.*[0-9])(?=.*[a-z]).{8,}$").is_match("hunter2000"));
//! assert_eq!(regex!(r#"(["']).*?\1"#).find(r#"say "it's" twice"#).unwrap().as_str(), r#""it's""#);
//! ```
//!
//! # Engines
//!
//! Each table is a minimal DFA if that fits in 64 KiB. Otherwise a slower [`Engine`] takes over for
//! that table, with the same answers and still no heap. [`Regex::engine`] tells which one runs, and
//! the [options](regex!#options) move the limit or forbid the switch.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `alloc`, and the choice of vector instructions at run time |
//! | `alloc` | `replace`, `replacen`, `replace_all`, `Captures::expand` and `Replacer` |
//!
//! With neither, all searching and capturing works, and [`Regex::replace_all_to`] replaces. No
//! feature changes what a pattern matches.
#![no_std]
#![forbid(unsafe_code)]

pub mod bytes;
mod macros;

pub use baked_regex_runtime::text::{
    CaptureMatches, Captures, Match, Matches, Regex, RegexSet, Split, SplitN, SubCaptureMatches,
};
#[cfg(feature = "alloc")]
pub use baked_regex_runtime::text::{NoExpand, Replacer, ReplacerRef};
pub use baked_regex_runtime::{
    CaptureLocations, CaptureNames, Engine, SetMatches, SetMatchesIntoIter, SetMatchesIter, Status,
    Stream, StreamError,
};

/// Everything that an expansion names. Internal: any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use baked_regex_runtime::engine::*;
    pub use baked_regex_runtime::{by_target, bytes, text};
    pub use core::iter::{FusedIterator, Iterator};
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, u64};

    /// Macros are named by path, since a glob import of one would clash with the prelude's.
    pub mod macros {
        pub use baked_regex_macros::{captures, captures_iter, regex, regex_set};
        pub use core::prelude::v1::{Clone, Copy, Debug, Eq, Hash, PartialEq};
        pub use core::{compile_error, env, include_str};
    }
}

/// Runs the README's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
