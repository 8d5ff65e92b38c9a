//! The macros for text. They hand `$crate` on, so an expansion finds this crate under any name.

/// Compiles a pattern during the build, to a constant of type [`&'static Regex`](crate::Regex).
///
/// ```
/// use baked_regex::{Regex, regex};
///
/// static WORD: &Regex = regex!(r"\w+");
/// assert_eq!(WORD.find_iter("two words").count(), 2);
/// assert!(regex!("a{2,4}b").is_match("aaab"));
/// ```
///
/// A bad pattern is a compiler error that points at the fault:
///
/// ```compile_fail
/// baked_regex::regex!("a{4,2}");
/// ```
///
/// # The pattern
///
/// It is a string literal, or `concat!`, `include_str!` or `env!` of such patterns. A `const`, or
/// a call to another macro, is out of a macro's reach. The path in `include_str!` is relative to the
/// file that it is written in, and a final newline in that file counts unless `(?x)` is set.
///
/// ```
/// macro_rules! list_of {
///     ($item:literal) => { baked_regex::regex!(concat!("^", $item, "(?:,", $item, ")*$")) };
/// }
/// assert!(list_of!("[0-9]+").is_match("1,22,333"));
/// ```
///
/// # Options
///
/// | Option | Meaning |
/// |---|---|
/// | `size_limit = N` | A DFA table may take `N` bytes before a slower engine takes over. The default is 65,536. |
/// | `dfa_only` | A table over that limit is a compiler error instead. |
/// | `scratch_limit = N` | A search may take `N` bytes of stack as scratch space; a pattern that needs more is a compiler error. The default is 131,072. |
///
/// ```
/// use baked_regex::{Engine, regex};
///
/// let reply = regex!(r"^(?:OK|ERROR)\r\n", size_limit = 4096, dfa_only);
/// assert_eq!(reply.engine(), Engine::Dfa);
/// ```
#[macro_export]
macro_rules! regex {
    ($($pattern_and_options:tt)*) => {
        $crate::__private::macros::regex!($crate text $($pattern_and_options)*)
    };
}

/// Compiles patterns together, to a constant of type [`&'static RegexSet`](crate::RegexSet).
///
/// Patterns and options are those of [`regex!`](crate::regex!). Options come after a `;`.
///
/// ```
/// use baked_regex::{RegexSet, regex_set};
///
/// static TOKENS: &RegexSet = regex_set!["let", "[a-z]+", "[0-9]+"; dfa_only];
/// let (kind, token) = TOKENS.longest_match("letter = 1").unwrap();
/// assert_eq!((kind, token.as_str()), (1, "letter"));
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($patterns_and_options:tt)*) => {
        $crate::__private::macros::regex_set!($crate text $($patterns_and_options)*)
    };
}

/// The groups of the first match, as an `Option` of a value with a field for each.
///
/// A field is a `&str`, or an `Option<&str>` if a match can go without its group. The pattern and
/// the options are those of [`regex!`](crate::regex!).
///
/// ```
/// use baked_regex::captures;
///
/// let date = captures!(r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?", "2024-05").unwrap();
/// assert_eq!((date.year, date.month, date.day), ("2024", "05", None));
///
/// let (key, value) = captures!(r"(\w+)(?:=(\w+))?", "mode=fast").unwrap();
/// assert_eq!((key, value), ("mode", Some("fast")));
/// ```
///
/// | Groups | Value |
/// |---|---|
/// | all named | a struct that is `Copy`, `Debug`, `Eq` and `Hash` |
/// | some named | the same struct; the unnamed groups only group |
/// | none named | a tuple, which is `(a,)` for one group and `()` for none |
///
/// The field for a keyword is a raw identifier, such as `r#type`. A name that no field can have,
/// such as `self` or `a.b`, is a compiler error. So is a misspelt field:
///
/// ```compile_fail
/// baked_regex::captures!(r"(?<year>\d{4})", "2024").unwrap().yaer;
/// ```
#[macro_export]
macro_rules! captures {
    ($pattern:expr, $haystack:expr $(, $($options:tt)*)?) => {
        ($crate::__private::macros::captures!($crate text $pattern, $($($options)*)?))($haystack)
    };
    ($($other:tt)*) => { $crate::__expected_haystack!() };
}

/// An iterator over the groups of every match, each typed as by [`captures!`](crate::captures!).
///
/// ```
/// let pairs = baked_regex::captures_iter!(r"(?<key>\w+)=(?<value>\d+)", "x=1 y=2");
/// assert!(pairs.map(|pair| (pair.key, pair.value)).eq([("x", "1"), ("y", "2")]));
/// ```
#[macro_export]
macro_rules! captures_iter {
    ($pattern:expr, $haystack:expr $(, $($options:tt)*)?) => {
        ($crate::__private::macros::captures_iter!($crate text $pattern, $($($options)*)?))($haystack)
    };
    ($($other:tt)*) => { $crate::__expected_haystack!() };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __expected_haystack {
    () => {
        $crate::__private::macros::compile_error!(
            "expected a pattern, a haystack and any options, with commas between them"
        )
    };
}
