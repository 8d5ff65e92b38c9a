//! Searching `&str`.

use core::fmt;

use crate::engine::utf8;

/// A line of a documentation example that names a haystack.
macro_rules! binding {
    ($name:ident = $value:literal) => {
        concat!("let ", stringify!($name), " = ", stringify!($value), ";")
    };
}

/// Opens a documentation example with an import and some haystacks.
macro_rules! example {
    ($import:tt $(, $name:ident = $value:literal)*) => {
        concat!(
            "```\nuse baked_regex::", stringify!($import), ";\n",
            $("\n", binding!($name = $value),)*
        )
    };
}

#[allow(clippy::duplicate_mod)]
#[path = "shared/mod.rs"]
mod shared;
pub use shared::*;

type Haystack = str;
#[cfg(feature = "alloc")]
type Buffer = alloc::string::String;

/// What `Debug` calls the contents of a match.
const CONTENTS: &str = "string";

#[inline(always)]
const fn raw(haystack: &str) -> &[u8] {
    haystack.as_bytes()
}

#[inline(always)]
const fn as_text(haystack: &str) -> Option<&str> {
    Some(haystack)
}

/// The first position from `at` on where a match may start.
#[inline(always)]
fn boundary_from(haystack: &str, at: usize) -> usize {
    utf8::boundary_from(haystack.as_bytes(), at)
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Buffer, piece: &str) {
    buffer.push_str(piece);
}

fn quoted(haystack: &str) -> impl fmt::Debug {
    haystack
}

impl<'h> Match<'h> {
    /// The text that matched.
    ///
    #[doc = example!(regex, haystack = "took 42 ms")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().as_str(), "42");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.contents()
    }
}

impl Captures<'_> {
    /// Writes `replacement` to `out` with its group references filled in. It needs no allocator.
    ///
    /// `$1`, `$name` and `${name}` stand for groups, and `$$` for a dollar sign.
    ///
    #[doc = example!(regex, haystack = "speed=88")]
    /// let mut out = String::new();
    /// regex!(r"(\w+)=(\d+)").captures(haystack).unwrap().expand_to("$2 is the $1", &mut out)?;
    /// assert_eq!(out, "88 is the speed");
    /// # Ok::<(), core::fmt::Error>(())
    /// ```
    pub fn expand_to<W: fmt::Write + ?Sized>(&self, replacement: &str, out: &mut W) -> fmt::Result {
        self.expansion(replacement).try_for_each(|piece| out.write_str(piece))
    }
}

/// Replacing without an allocator.
impl Regex {
    /// Writes `haystack` to `out` with every match replaced, as [`Captures::expand_to`] would.
    ///
    #[doc = example!(regex, haystack = "a=1 b=2")]
    /// let mut out = String::new();
    /// regex!(r"(\w)=(\d)").replace_all_to(haystack, "$2:$1", &mut out)?;
    /// assert_eq!(out, "1:a 2:b");
    /// # Ok::<(), core::fmt::Error>(())
    /// ```
    #[inline(always)]
    pub fn replace_all_to<W: fmt::Write + ?Sized>(
        &self,
        haystack: &str,
        replacement: &str,
        out: &mut W,
    ) -> fmt::Result {
        self.replacen_to(haystack, 0, replacement, out)
    }

    /// Writes `haystack` to `out` with the first `limit` matches replaced, or all if `limit` is 0.
    ///
    #[doc = example!(regex, haystack = "1 2 3")]
    /// let mut out = String::new();
    /// regex!(r"\d").replacen_to(haystack, 2, "<$0>", &mut out)?;
    /// assert_eq!(out, "<1> <2> 3");
    /// # Ok::<(), core::fmt::Error>(())
    /// ```
    #[inline(always)]
    pub fn replacen_to<W: fmt::Write + ?Sized>(
        &self,
        haystack: &str,
        limit: usize,
        replacement: &str,
        out: &mut W,
    ) -> fmt::Result {
        let mut written = 0;
        for captures in self.captures_iter(haystack).take(at_most(limit)) {
            let found = captures.get_match();
            out.write_str(slice(haystack, written, found.start()))?;
            captures.expand_to(replacement, out)?;
            written = found.end();
        }
        out.write_str(slice(haystack, written, haystack.len()))
    }
}
