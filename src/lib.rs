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
//! | get groups as fields or as numbers, checked at compile time | [`captures!`] and [`captures_iter!`] |
//! | choose among patterns, with groups as variables | [`regex_match!`] |
//! | replace, with the template checked at compile time | [`replace!`] and [`replace_all!`] |
//! | build patterns from named pieces | [`#[pattern]`](pattern) |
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
//! There is also lookaround of any length, atomic groups, `\K`, `\X` for a grapheme cluster, and
//! backreferences to groups with few possible values. None of them needs a heap. The options `fancy`
//! and `backtrack` of [`regex!`] add fancy-regex's dialect, and backreferences to any group.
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
//! Each table is a minimal DFA if that fits its budget: 64 KiB on firmware, and elsewhere up to 1 MiB
//! where that buys speed. Otherwise another [`Engine`] takes over for that table, with the same
//! answers and still no heap. [`Regex::engine`] tells which one, and the [options](regex!#options)
//! move the limit or forbid the switch.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `alloc`, and the choice of vector instructions at run time |
//! | `alloc` | `replace!`, `replace_all!`, the `replace` methods, `Captures::expand` and `Replacer` |
//!
//! With neither, all searching and capturing works, and [`Regex::replace_all_to`] replaces. No
//! feature changes what a pattern matches.
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod bytes;
mod macros;

/// Makes a `const` a named piece, which the macros take in place of a string literal.
///
/// The value is any [form of pattern](regex!#the-pattern), other pieces included. The item stays an
/// ordinary `const &str`, and a `use` brings it to other modules and crates.
///
/// ```
/// use baked_regex::regex;
///
/// mod net {
///     #[baked_regex::pattern]
///     const OCTET: &str = r"(?:25[0-5]|2[0-4]\d|1?\d?\d)";
///     #[baked_regex::pattern]
///     pub const ADDRESS: &str = format!(r"{OCTET}(?:\.{OCTET}){{3}}");
/// }
///
/// assert!(regex!(format!(r"^{}:(\d+)$", net::ADDRESS)).is_match("10.0.0.1:80"));
/// assert_eq!(regex!(net::ADDRESS).as_str(), net::ADDRESS);
/// ```
///
/// Pieces are joined as text, so put `(?:..)` around one that has a `|` or that a repeat follows.
/// Text that joins one branch of a piece's `|` draws a warning from the `deprecated` lint. A piece
/// need not be a pattern by itself, and is checked where it is used.
///
/// The attribute defines a hidden macro with the constant's name, which sets these limits:
///
/// - A piece is an item of a module or a function, not of an `impl`. Its name starts with a capital.
/// - A piece cannot hide another of its name, in an outer scope or from a `use module::*`.
/// - rust-analyzer does not find pieces in a crate of the 2015 edition.
/// - One call that names more than about 120 pieces needs a higher `#![recursion_limit]`.
pub use baked_regex_macros::pattern;
pub use baked_regex_runtime::text::{
    CaptureMatches, Captures, Match, Matches, Regex, RegexSet, SetFindMatches, Split, SplitN,
    SubCaptureMatches,
};
#[cfg(feature = "alloc")]
pub use baked_regex_runtime::text::{NoExpand, Replacer, ReplacerRef};
pub use baked_regex_runtime::{
    CaptureLocations, CaptureNames, Engine, ParseGroupError, SetMatches, SetMatchesIntoIter,
    SetMatchesIter, SetStream, Status, Stream, StreamError,
};

/// Everything that an expansion names. Internal: any release may change it.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "alloc")]
    pub use alloc::borrow::Cow;
    pub use baked_regex_runtime::engine::*;
    pub use baked_regex_runtime::{
        ArmDispatch, ParseGroupError, SetMatches, bytes, text, with_target,
    };
    pub use core::convert::AsRef;
    pub use core::iter::{FusedIterator, Iterator, Map};
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, u64};
    pub use core::result::Result::{self, Ok};
    pub use core::str::FromStr;

    /// A closure for the replacing macros. The trait is there for its message.
    #[diagnostic::on_unimplemented(
        message = "this is neither a template that the macro can read nor a closure over the groups",
        label = "expected a literal, a named piece, `concat!`, or a closure that takes one `{Groups}`",
        note = "for any other string, call a method: `regex!(..).replace_all(haystack, template)`"
    )]
    pub trait Replacement<Groups, Text>: FnMut(Groups) -> Text {}

    #[diagnostic::do_not_recommend]
    impl<Groups, Text, F: FnMut(Groups) -> Text> Replacement<Groups, Text> for F {}

    /// Coerces a haystack as the argument of a method would be.
    pub mod haystack {
        #[inline(always)]
        pub const fn text(haystack: &str) -> &str {
            haystack
        }

        #[inline(always)]
        pub const fn bytes(haystack: &[u8]) -> &[u8] {
            haystack
        }
    }

    /// Macros are named by path, since a glob import of one would clash with the prelude's.
    pub mod macros {
        pub use baked_regex_macros::{
            captures, captures_iter, malformed, regex, regex_match, regex_set, replace,
            replace_all, route_replacement,
        };
        pub use core::prelude::v1::{Clone, Copy, Debug, Eq, Hash, PartialEq};
    }
}

/// Runs the README's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// Runs the examples of the guide to migrating as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/migrating.md")]
struct Migrating;

/// Runs the example of the page on sets as a test.
#[cfg(doctest)]
#[doc = include_str!("../docs/sets.md")]
struct Sets;
