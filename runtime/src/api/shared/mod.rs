//! What text and bytes have in common. Both mount this module, so `Haystack` is `str` or `[u8]`.

mod captures;
mod cursor;
mod found;
mod inspect;
mod iter;
mod no_new;
mod regex;
#[cfg(feature = "alloc")]
#[macro_use]
mod replace;
mod set;
mod set_iter;
#[doc(hidden)]
pub mod typed;

pub use captures::{Captures, SubCaptureMatches};
pub use found::Match;
pub use iter::{CaptureMatches, Matches, Split, SplitN};
pub use regex::Regex;
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer, ReplacerRef};
pub use set::RegexSet;
pub use set_iter::SetFindMatches;

#[cfg(feature = "alloc")]
use super::{Buffer, append};
use super::{CONTENTS, Haystack, as_text, boundary_from, quoted, raw};
use crate::engine::IsMatch;

/// Part of a haystack. The engine's spans are valid; the fallback only keeps a panic unlinked.
#[inline(always)]
pub(super) fn slice(haystack: &Haystack, start: usize, end: usize) -> &Haystack {
    haystack.get(start..end).unwrap_or_default()
}

/// Where a search from `start` begins, in the form that the engine needs.
#[inline(always)]
fn search_start(any: &IsMatch, haystack: &Haystack, start: usize) -> Option<usize> {
    if start > haystack.len() {
        return None;
    }
    Some(any.recognizer.alphabet().symbol_from(raw(haystack), boundary_from(haystack, start)))
}

/// `start`, if a match can begin exactly there.
#[inline(always)]
fn exact_start(haystack: &Haystack, start: usize) -> Option<usize> {
    haystack.get(start..).map(|_| start)
}

/// How many matches to replace: a limit of 0 means all.
#[inline(always)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only text replaces without it"))]
pub(super) fn at_most(limit: usize) -> usize {
    if limit == 0 { usize::MAX } else { limit }
}
