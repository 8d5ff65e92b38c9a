//! Searching `&[u8]`, which may hold any bytes.
//!
//! Patterns are still strings, and still Unicode by default: `.` matches one whole UTF-8 character.
//! Under `(?-u)`, `.` and `[^a]` match any byte, and `\xFF` is that byte.
//!
//! ```
//! use baked_regex::bytes::regex;
//!
//! let frame = regex!(r"(?-u)\x02[^\x03]*\x03").find(b"\xFF\x02\x80ok\x03").unwrap();
//! assert_eq!(frame.as_bytes(), b"\x02\x80ok\x03");
//! ```

pub use baked_regex_runtime::bytes::{
    CaptureMatches, Captures, Match, Matches, Regex, RegexSet, SetFindMatches, Split, SplitN,
    SubCaptureMatches,
};
#[cfg(feature = "alloc")]
pub use baked_regex_runtime::bytes::{NoExpand, Replacer, ReplacerRef};

#[doc(inline)]
pub use crate::{
    __baked_internal_bytes_captures as captures,
    __baked_internal_bytes_captures_iter as captures_iter, __baked_internal_bytes_regex as regex,
    __baked_internal_bytes_regex_match as regex_match,
    __baked_internal_bytes_regex_set as regex_set,
};
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use crate::{
    __baked_internal_bytes_replace as replace, __baked_internal_bytes_replace_all as replace_all,
};
#[doc(no_inline)]
pub use crate::{
    CaptureLocations, CaptureNames, ParseGroupError, SetMatches, SetMatchesIntoIter,
    SetMatchesIter, pattern,
};

/// [`regex!`](crate::regex!) for bytes: a constant of type [`&'static Regex`](Regex).
///
/// ```
/// assert!(baked_regex::bytes::regex!(r"(?-u)^\x89PNG").is_match(b"\x89PNG\r\n"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __baked_internal_bytes_regex {
    ($($pattern_and_options:tt)*) => {
        $crate::__private::with_target!(
            [$crate::__private::macros::regex] $crate bytes $($pattern_and_options)*
        )
    };
}

/// [`regex_set!`](crate::regex_set!) for bytes: a constant of type [`&'static RegexSet`](RegexSet).
///
/// ```
/// let images = baked_regex::bytes::regex_set![r"(?-u)^\x89PNG", r"(?-u)^\xFF\xD8\xFF"];
/// assert!(images.matches(b"\xFF\xD8\xFF\xE0").iter().eq([1]));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __baked_internal_bytes_regex_set {
    ($($patterns_and_options:tt)*) => {
        $crate::__private::with_target!(
            [$crate::__private::macros::regex_set] $crate bytes $($patterns_and_options)*
        )
    };
}

/// [`captures!`](crate::captures!) for bytes: the fields are `&[u8]` and `Option<&[u8]>`.
///
/// Under `as (..)`, a group parses only if it is UTF-8.
///
/// ```
/// let frame = baked_regex::bytes::captures!(r"(?s-u)\x02(?<body>.*?)\x03", b"\x02\xFF\x03");
/// assert_eq!(frame.unwrap().body, b"\xFF");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __baked_internal_bytes_captures {
    ($pattern:expr, $haystack:expr $(, $($options:tt)*)?) => {
        ($crate::__private::with_target!(
            [$crate::__private::macros::captures] $crate bytes $pattern, $($($options)*)?
        ))($haystack)
    };
    ($($other:tt)*) => { $crate::__baked_internal_expected_haystack!() };
}

/// [`captures_iter!`](crate::captures_iter!) for bytes.
///
/// ```
/// let strings = baked_regex::bytes::captures_iter!(r"(?-u)([^\x00]*)\x00", b"ab\0\xFF\0");
/// assert!(strings.map(|(string,)| string.len()).eq([2, 1]));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __baked_internal_bytes_captures_iter {
    ($pattern:expr, $haystack:expr $(, $($options:tt)*)?) => {
        ($crate::__private::with_target!(
            [$crate::__private::macros::captures_iter] $crate bytes $pattern, $($($options)*)?
        ))($haystack)
    };
    ($($other:tt)*) => { $crate::__baked_internal_expected_haystack!() };
}

/// [`regex_match!`](crate::regex_match!) for bytes: the variables are `&[u8]` and `Option<&[u8]>`.
///
/// ```
/// let payload = baked_regex::bytes::regex_match!(b"\x02\xFF\x03", {
///     r"(?s-u)^\x02(?<body>.*)\x03$" => Some(body),
///     _ => None,
/// });
/// assert_eq!(payload.unwrap(), b"\xFF");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __baked_internal_bytes_regex_match {
    ($($arguments:tt)*) => { $crate::__baked_internal_regex_match!(bytes, $($arguments)*) };
}

/// [`replace!`](crate::replace!) for bytes. A template is a string or a byte string.
///
/// ```
/// let escaped = baked_regex::bytes::replace!(r"(?-u)[\x02\x03]", b"a\x02", b"\xDB$0");
/// assert_eq!(*escaped, *b"a\xDB\x02");
/// ```
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __baked_internal_bytes_replace {
    ($($arguments:tt)*) => { $crate::__baked_internal_replace!(replace, bytes, $($arguments)*) };
}

/// [`replace_all!`](crate::replace_all!) for bytes.
///
/// ```
/// let plain = baked_regex::bytes::replace_all!(r"(?s-u)\x7D(.)", b"\x7D\x5E", |(byte,)| [byte[0] ^ 32]);
/// assert_eq!(*plain, *b"\x7E");
/// ```
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __baked_internal_bytes_replace_all {
    ($($arguments:tt)*) => { $crate::__baked_internal_replace!(replace_all, bytes, $($arguments)*) };
}
