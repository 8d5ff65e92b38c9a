//! Several patterns, searched together.

use core::fmt;

use super::{Haystack, Match, exact_start, raw, search_start};
use crate::api::SetMatches;
use crate::engine::{Engine, SetProgram};

/// Patterns that the `regex_set!` macro compiled into one automaton. They count from 0.
///
#[doc = example!({RegexSet, regex_set}, haystack = "disk full, retrying")]
/// static TOPICS: &RegexSet = regex_set!["disk|volume", "time(d )?out", "retr(y|ies)"];
/// assert!(TOPICS.matches(haystack).iter().eq([0, 2]));
/// ```
#[derive(Clone, Copy)]
pub struct RegexSet {
    program: SetProgram<'static>,
}

impl RegexSet {
    /// Wraps tables from the compiler, which must be for this kind of haystack.
    #[doc(hidden)]
    pub const fn from_program(program: SetProgram<'static>) -> Self {
        Self { program }
    }

    /// Whether some pattern matches anywhere in `haystack`.
    ///
    #[doc = example!(regex_set, haystack = "a cat")]
    /// assert!(regex_set!["dog", "cat"].is_match(haystack));
    /// ```
    #[inline(always)]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.program.any.is_match(raw(haystack), 0)
    }

    /// Whether some pattern matches from `start` on. Assertions see what comes before it.
    ///
    #[doc = example!(regex_set, haystack = "concat")]
    /// assert!(!regex_set!["con", r"\bcat"].is_match_at(haystack, 3));
    /// ```
    #[inline(always)]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        let Some(at) = search_start(self.program.any, haystack, start) else { return false };
        self.program.any.is_match(raw(haystack), at)
    }

    /// Which patterns match anywhere in `haystack`. Their matches may overlap.
    ///
    #[doc = example!(regex_set, haystack = "concat")]
    /// assert!(regex_set!["conc", "dog", "cat"].matches(haystack).iter().eq([0, 2]));
    /// ```
    #[inline(always)]
    pub fn matches(&self, haystack: &Haystack) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// Which patterns match from `start` on. Assertions see what comes before it.
    ///
    #[doc = example!(regex_set, haystack = "concat")]
    /// assert!(regex_set!["con", "cat", "^cat"].matches_at(haystack, 3).iter().eq([1]));
    /// ```
    #[inline(always)]
    pub fn matches_at(&self, haystack: &Haystack, start: usize) -> SetMatches {
        let mut matches = SetMatches::none_of(self.len());
        if let Some(at) = search_start(self.program.any, haystack, start) {
            self.program.matches(raw(haystack), at, |index| matches.insert(index));
        }
        matches
    }

    /// The longest match that begins where `haystack` does, and the index of its pattern.
    ///
    /// Each pattern matches as its [`find_prefix`](super::Regex::find_prefix) would. The earlier
    /// pattern wins a tie, so a lexer lists its keywords before its identifiers.
    ///
    #[doc = example!(regex_set, keyword = "if x", identifier = "iffy")]
    /// let tokens = regex_set!["if", "[a-z]+"];
    /// assert_eq!(tokens.longest_match(keyword).unwrap().0, 0);
    /// assert_eq!(tokens.longest_match(identifier).unwrap().0, 1);
    /// ```
    #[inline(always)]
    pub fn longest_match<'h>(&self, haystack: &'h Haystack) -> Option<(usize, Match<'h>)> {
        self.longest_match_at(haystack, 0)
    }

    /// The longest match that begins exactly at `start`, and the index of its pattern.
    ///
    #[doc = example!(regex_set, haystack = "x<=1")]
    /// let (index, token) = regex_set!["<", "<="].longest_match_at(haystack, 1).unwrap();
    /// assert_eq!((index, token.range()), (1, 1..3));
    /// ```
    #[inline(always)]
    pub fn longest_match_at<'h>(
        &self,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<(usize, Match<'h>)> {
        let (index, end) = self.program.longest(raw(haystack), exact_start(haystack, start)?)?;
        Some((index, Match::new(haystack, (start, end))))
    }

    /// The patterns as written.
    ///
    #[doc = example!(regex_set)]
    /// assert_eq!(regex_set!["a", "b+"].patterns(), ["a", "b+"]);
    /// ```
    #[inline(always)]
    pub const fn patterns(&self) -> &[&str] {
        self.program.patterns
    }

    /// The number of patterns.
    ///
    #[doc = example!(regex_set)]
    /// assert_eq!(regex_set!["a", "b+"].len(), 2);
    /// ```
    #[inline(always)]
    pub const fn len(&self) -> usize {
        self.program.patterns.len()
    }

    /// Whether there are no patterns. Such a set matches nothing.
    ///
    #[doc = example!(regex_set)]
    /// assert!(regex_set![].is_empty());
    /// ```
    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The costliest engine that a search with this set may use.
    ///
    #[doc = example!(regex_set)]
    /// assert_eq!(regex_set!["a", "b+"].engine(), baked_regex::Engine::Dfa);
    /// ```
    #[inline(always)]
    pub const fn engine(&self) -> Engine {
        self.program.engine
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns())
    }
}
