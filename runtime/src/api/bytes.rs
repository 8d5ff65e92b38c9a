//! Searching `&[u8]`.

use core::fmt::{self, Write};

use super::debug::debug_with;

/// A line of a documentation example that names a haystack.
macro_rules! binding {
    ($name:ident = $value:literal) => {
        concat!("let ", stringify!($name), ": &[u8] = b", stringify!($value), ";")
    };
}

/// Opens a documentation example with an import and some haystacks.
macro_rules! example {
    ($import:tt $(, $name:ident = $value:literal)*) => {
        concat!(
            "```\nuse baked_regex::bytes::", stringify!($import), ";\n",
            $("\n", binding!($name = $value),)*
        )
    };
}

#[cfg_attr(feature = "alloc", macro_use)]
#[path = "shared/mod.rs"]
mod shared;
pub use shared::*;

type Haystack = [u8];
#[cfg(feature = "alloc")]
type Buffer = alloc::vec::Vec<u8>;

/// What `Debug` calls the contents of a match.
const CONTENTS: &str = "bytes";

#[inline(always)]
const fn raw(haystack: &[u8]) -> &[u8] {
    haystack
}

#[inline(always)]
fn as_text(haystack: &[u8]) -> Option<&str> {
    str::from_utf8(haystack).ok()
}

/// The first position from `at` on where a match may start.
#[inline(always)]
fn boundary_from(_: &[u8], at: usize) -> usize {
    at
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Buffer, piece: &[u8]) {
    buffer.extend_from_slice(piece);
}

/// Shows bytes as a string, escaped as the `regex` crate does it.
fn quoted(haystack: &[u8]) -> impl fmt::Debug {
    debug_with(move |f| {
        f.write_char('"')?;
        for chunk in haystack.utf8_chunks() {
            for c in chunk.valid().chars() {
                if c.is_ascii_control() && !matches!(c, '\0' | '\t' | '\n' | '\r' | '\x1A'..='\x1F')
                {
                    write!(f, "\\x{:02x}", c as u32)?;
                } else {
                    write!(f, "{}", c.escape_debug())?;
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
        }
        f.write_char('"')
    })
}

impl<'h> Match<'h> {
    /// The bytes that matched.
    ///
    #[doc = example!(regex, haystack = "took 42 ms")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().as_bytes(), b"42");
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.contents()
    }
}

#[cfg(feature = "alloc")]
template_replacers!([const N: usize] [u8; N], [const N: usize] &[u8; N]);
