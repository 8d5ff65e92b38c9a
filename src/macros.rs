//! The macros for text. They hand `$crate` on, so an expansion finds this crate under any name.
//!
//! Hidden macros have long names, so that rustc never suggests one for a macro that it cannot find.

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
/// A `Regex` is `Copy`, so `*regex!(..)` gives one by value, in a `static` too.
///
/// A bad pattern is a compiler error that points at the fault:
///
/// ```compile_fail
/// baked_regex::regex!("a{4,2}");
/// ```
///
/// # The pattern
///
/// | Form | Example |
/// |---|---|
/// | A string literal | `r"\d+"` |
/// | One with flags as a suffix | `"warn"i`, which is `"(?i)warn"` |
/// | A [named piece](crate::pattern) | `net::ADDRESS` |
/// | `concat!` of literals and these forms | `concat!("^", WORD, "$")` |
/// | `format!` of the same, with plain `{}`, `{0}` and `{NAME}` | `format!("^{WORD}{{2}}$")` |
/// | `include_str!`, `env!` and `stringify!` | `include_str!("date.regex")` |
///
/// A variable, a plain `const` and a call to any other macro are out of a macro's reach.
///
/// ```
/// macro_rules! list_of {
///     ($item:literal) => { baked_regex::regex!(concat!("^", $item, "(?:,", $item, ")*$")) };
/// }
/// assert!(list_of!("[0-9]+").is_match("1,22,333"));
/// assert!(baked_regex::regex!("^warn"i).is_match("WARNING"));
/// ```
///
/// The suffixes are `i`, `m`, `s`, `x`, `U` and `R`, for the flags of those names. `B` makes a macro
/// with one pattern search [bytes](crate::bytes). rust-analyzer cannot pass a suffix to the macro, so
/// it offers no completions for such a call.
///
/// A final newline in an included file counts unless `(?x)` is set. The path is relative to the file
/// that it is written in. That differs from the standard `include_str!` inside a `macro_rules!`,
/// where the standard one starts at the file that calls the macro. The caller's file is used here
/// too if the first rule finds nothing, as long as the path leads to only one text in the package.
///
/// # Options
///
/// | Option | Meaning |
/// |---|---|
/// | `size_limit = N` | A DFA table may take `N` bytes before a slower engine takes over. The default [depends on the target](crate#engines). |
/// | `dfa_only` | A table over that limit is a compiler error instead. |
/// | `scratch_limit = N` | A search may take `N` bytes of stack as scratch space; a pattern that needs more is a compiler error. The default is 131,072. |
/// | `fancy` | The pattern means what it means in fancy-regex 0.21, where `a++` is possessive. Without it, a pattern that may have been written for that crate gets a warning. |
/// | `backtrack` | Any group may have a backreference. Such a pattern needs the feature `alloc`, and runs on [`Engine::Backtrack`](crate::Engine::Backtrack) in polynomial time. |
/// | `unroll`, `unroll = false` | Whether groups are found by code written for this pattern, which is faster and larger than tables alone. It is off for `regex!`, and on for the macros that give groups. The answers are the same, and it changes nothing on a small target, under `dfa_only` or for a long pattern. |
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
        $crate::__private::with_target!(
            [$crate::__private::macros::regex] $crate text $($pattern_and_options)*
        )
    };
}

/// Compiles patterns together, to a constant of type [`&'static RegexSet`](crate::RegexSet).
///
/// Patterns and options are those of [`regex!`](crate::regex!), but for `unroll`. Options come after
/// a `;`. A set holds up to 4,096 patterns, and none of them takes a `#[cfg]`.
/// `dfa_only` insists on DFAs for `is_match`, `matches` and
/// `longest_match`; for `find_iter`, see [`find_engine`](crate::RegexSet::find_engine).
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
        $crate::__private::with_target!(
            [$crate::__private::macros::regex_set] $crate text $($patterns_and_options)*
        )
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
///
/// # Parsing groups
///
/// `as (..)` after the haystack parses groups to any types that have [`FromStr`](core::str::FromStr).
/// If a group of the first match does not parse, the result is `None`.
///
/// ```
/// use baked_regex::captures;
///
/// assert_eq!(captures!(r"^(\d+):(\d+) (\w+)$", "9:41 am", as (u8, u8, _)), Some((9, 41, "am")));
/// assert_eq!(captures!(r"(\d+)", "99999999999", as (u32)), None);
///
/// let server = captures!(r"(?<host>[^:]+)(?::(?<port>\d+))?$", "db:5432", as (port: u16)).unwrap();
/// assert_eq!((server.host, server.port), ("db", Some(5432)));
/// ```
///
/// Unnamed groups take one type each, where `_` keeps the text. Named groups are listed by name, and
/// the rest stay text. A group that may be absent is still an `Option`, and the struct has those of
/// its traits that the types have. Options follow the list.
///
/// # The whole match
///
/// The option `with_match` gives a pair of the [`Match`](crate::Match) and the groups.
///
/// ```
/// let (whole, (key,)) = baked_regex::captures!(r"(\w+)=\d+", "set x=1", with_match).unwrap();
/// assert_eq!((whole.range(), whole.as_str(), key), (4..7, "x=1", "x"));
/// ```
#[macro_export]
macro_rules! captures {
    ($pattern:expr, $haystack:expr $(, $($options:tt)*)?) => {
        ($crate::__private::with_target!(
            [$crate::__private::macros::captures] $crate text $pattern, $($($options)*)?
        ))($haystack)
    };
    ($($other:tt)*) => { $crate::__baked_internal_expected_haystack!() };
}

/// An iterator over the groups of every match, each typed as by [`captures!`](crate::captures!).
///
/// ```
/// let pairs = baked_regex::captures_iter!(r"(?<key>\w+)=(?<value>\d+)", "x=1 y=2");
/// assert!(pairs.map(|pair| (pair.key, pair.value)).eq([("x", "1"), ("y", "2")]));
/// ```
///
/// With [`as (..)`](crate::captures!#parsing-groups), each item is a `Result`. A match with a group
/// that does not parse gives a [`ParseGroupError`](crate::ParseGroupError), and the search goes on.
///
/// ```
/// let mut sizes = baked_regex::captures_iter!(r"(\d+)x(\d+)", "4x3 16x900", as (u8, u8));
/// assert_eq!(sizes.next(), Some(Ok((4, 3))));
/// assert_eq!(sizes.next().unwrap().unwrap_err().range(), 7..10);
/// ```
#[macro_export]
macro_rules! captures_iter {
    ($pattern:expr, $haystack:expr $(, $($options:tt)*)?) => {
        ($crate::__private::with_target!(
            [$crate::__private::macros::captures_iter] $crate text $pattern, $($($options)*)?
        ))($haystack)
    };
    ($($other:tt)*) => { $crate::__baked_internal_expected_haystack!() };
}

/// Evaluates the first arm whose pattern matches the haystack and whose guard holds.
///
/// Named groups are variables in the guard and the body, typed as by
/// [`captures!`](crate::captures!). A pattern matches anywhere unless it is anchored. The last arm
/// is `_`.
///
/// ```
/// use baked_regex::regex_match;
///
/// fn reply(line: &str, admin: bool) -> String {
///     regex_match!(line, {
///         r"^set (?<key>\w+)(?:=(?<value>\d+))?$" => format!("{key} is {}", value.unwrap_or("0")),
///         "^halt" if admin => "halting".into(),
///         _ => "unknown".into(),
///     })
/// }
/// assert_eq!(reply("set speed=9", false), "speed is 9");
/// assert_eq!(reply("halt", false), "unknown");
/// ```
///
/// [`as (..)`](crate::captures!#parsing-groups) after a pattern parses its groups. If one does not
/// parse, the arm is passed over as if its guard had failed.
///
/// ```
/// let speed = |line| baked_regex::regex_match!(line, {
///     r"^speed (?<rpm>\d+)$" as (rpm: u16) if rpm < 9000 => Ok(rpm),
///     "^speed " => Err("out of range"),
///     _ => Err("unknown"),
/// });
/// assert_eq!((speed("speed 800"), speed("speed 70000")), (Ok(800), Err("out of range")));
/// ```
///
/// Any arm but the last may have a `#[cfg]`. Its pattern is checked in every build.
///
/// The patterns are those of [`regex!`](crate::regex!), and its options may follow the arms. Arms
/// that start with `^` are told apart in one walk over the start of the haystack, and a longer list
/// of other arms shares one pass over all of it. A few simple arms are tried in turn.
///
/// An arm draws a warning if the unguarded arms before it match all that it does, as far as small
/// DFAs can show that. The warning comes from the `deprecated` lint.
///
/// ```compile_fail
/// #![deny(deprecated)]
/// baked_regex::regex_match!("get all", {
///     r"^get \w+$" => (),
///     "^get all$" => (),
///     _ => (),
/// })
/// ```
#[macro_export]
macro_rules! regex_match {
    ($($arguments:tt)*) => { $crate::__baked_internal_regex_match!(text, $($arguments)*) };
}

/// The haystack with its first match replaced, as a `Cow<str>`. It needs the `alloc` feature.
///
/// The replacement is a closure over the value that [`captures!`](crate::captures!) would give, or
/// a template as for [`Captures::expand`](crate::Captures::expand). A template is written in any
/// [form that a pattern has](crate::regex!#the-pattern); for one that is only known at run time, use
/// [`Regex::replace`](crate::Regex::replace). The pattern and any options after the replacement are
/// those of [`captures!`](crate::captures!).
///
/// ```
/// use baked_regex::replace;
///
/// assert_eq!(replace!(r"(\w+)=(\d+)", "x=1 y=2", "${2}_$1"), "1_x y=2");
/// assert_eq!(replace!(r"(?<word>\w+)", "ab cd", |found| found.word.to_uppercase()), "AB cd");
/// assert_eq!(replace!("b+", "abb", |(whole, ())| whole.start().to_string(), with_match), "a1");
/// ```
///
/// `\1`, `\g<name>` and `$&` are plain text, and draw a warning from the `deprecated` lint. A
/// reference to a group that the pattern lacks is a compiler error. Here it is `$1_`:
///
/// ```compile_fail
/// baked_regex::replace!(r"(\w+)=(\d+)", "x=1", "$1_$2");
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! replace {
    ($($arguments:tt)*) => { $crate::__baked_internal_replace!(replace, text, $($arguments)*) };
}

/// [`replace!`](crate::replace!) for every match.
///
/// ```
/// let swapped = baked_regex::replace_all!(r"(\w)=(\d)", "x=1 y=2", |(key, n)| format!("{n}{key}"));
/// assert_eq!(swapped, "1x 2y");
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! replace_all {
    ($($arguments:tt)*) => { $crate::__baked_internal_replace!(replace_all, text, $($arguments)*) };
}

// The haystack stays outside the expansion's blocks, so that its temporaries outlive the arms.
#[doc(hidden)]
#[macro_export]
macro_rules! __baked_internal_regex_match {
    ($kind:ident, $haystack:expr, { $($arms:tt)* } $(, $($options:tt)*)?) => {
        match $crate::__private::haystack::$kind($haystack) {
            haystack => $crate::__private::with_target!(
                [$crate::__private::macros::regex_match]
                $crate $kind haystack { $($arms)* }, $($($options)*)?
            ),
        }
    };
    ($($other:tt)*) => {
        $crate::__private::macros::malformed!("expected a haystack, a comma and arms in braces")
    };
}

// Only a procedural macro can tell a template from a closure once either has been forwarded.
#[doc(hidden)]
#[macro_export]
macro_rules! __baked_internal_replace {
    ($name:ident, $kind:ident, $pattern:expr, $haystack:expr, $with:expr $(, $($options:tt)*)?) => {
        $crate::__private::macros::route_replacement!(
            [$crate::__private::with_target]
            [[$crate::__private::macros::$name] $crate $kind $pattern]
            [$haystack] [$with] [$($($options)*)?]
        )
    };
    ($($other:tt)*) => {
        $crate::__private::macros::malformed!(
            "expected a pattern, a haystack, a replacement and any options, with commas between them"
        )
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __baked_internal_expected_haystack {
    () => {
        $crate::__private::macros::malformed!(
            "expected a pattern, a haystack and any options, with commas between them"
        )
    };
}
