//! Several patterns, searched together.

use core::fmt;

use super::{Haystack, Match, SetFindMatches, boundary_from, exact_start, raw};
use crate::api::{SetMatches, SetStream, StreamError};
use crate::engine::{Engine, PatternSet, SetEngines, SetProgram};

/// Patterns that the `regex_set!` macro compiled to be searched together. They count from 0.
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
        self.program.is_match(raw(haystack), 0)
    }

    /// Whether some pattern matches from `start` on. Assertions see what comes before it.
    ///
    #[doc = example!(regex_set, haystack = "concat")]
    /// assert!(!regex_set!["con", r"\bcat"].is_match_at(haystack, 3));
    /// ```
    #[inline(always)]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        start <= haystack.len()
            && self.program.is_match(raw(haystack), boundary_from(haystack, start))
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
        let mut matches = SetMatches { found: PatternSet::new(), len: self.len() };
        if start <= haystack.len() {
            let at = boundary_from(haystack, start);
            self.program.which.search(raw(haystack), at, false, &mut matches.found);
        }
        matches
    }

    /// The matches that the alternation of the patterns would give, each with its pattern's index.
    ///
    /// They do not overlap. Of those that start together, the earliest pattern's wins, however
    /// short; for the longest, use [`longest_match_at`](Self::longest_match_at).
    ///
    #[doc = example!(regex_set, haystack = "ask ada@example.org or 555-0199")]
    /// let contacts = regex_set![r"\d{3}-\d{4}", r"\w+@[\w.]+"].find_iter(haystack);
    /// assert!(contacts.map(|(index, found)| (index, found.range())).eq([(1, 4..19), (0, 23..31)]));
    /// ```
    #[inline(always)]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> SetFindMatches<'r, 'h> {
        SetFindMatches::new(self.program.find, haystack)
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
        let (index, end) =
            self.program.longest.longest(raw(haystack), exact_start(haystack, start)?)?;
        Some((index, Match::new(haystack, (start, end))))
    }

    /// Starts a search over input that arrives in chunks, for the pattern that matches first.
    ///
    /// # Errors
    ///
    /// If the patterns share no DFA, and have lookaround or need more room, which
    /// [`stream_sized`](Self::stream_sized) can give.
    ///
    #[doc = example!(regex_set)]
    /// let mut reply = regex_set!["OK", "ERROR"].stream()?;
    /// reply.feed("ERR");
    /// reply.feed("OR");
    /// assert_eq!(reply.matched(), Some(1));
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    pub fn stream(&self) -> Result<SetStream<'_>, StreamError> {
        self.stream_sized()
    }

    /// [`stream`](Self::stream) with `BYTES` bytes of room in place of 512. A DFA needs none.
    ///
    /// # Errors
    ///
    /// If the patterns share no DFA, and have lookaround or need more room.
    ///
    #[doc = example!(regex_set)]
    /// let mut reply = regex_set!["OK", "ERROR"].stream_sized::<0>()?;
    /// assert_eq!(reply.feed("OK"), baked_regex::Status::Matched);
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    pub fn stream_sized<const BYTES: usize>(&self) -> Result<SetStream<'_, BYTES>, StreamError> {
        SetStream::new(self.program.stream)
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

    /// The costliest engine that a search of a haystack may use. The next four give it by method.
    ///
    #[doc = example!(regex_set)]
    /// assert_eq!(regex_set!["a", "b+"].engine(), baked_regex::Engine::Dfa);
    /// ```
    #[inline(always)]
    pub const fn engine(&self) -> Engine {
        const fn costlier(a: Engine, b: Engine) -> Engine {
            if a as u8 > b as u8 { a } else { b }
        }
        let SetEngines { any, which, longest, find } = self.program.engines;
        costlier(costlier(any, which), costlier(longest, find))
    }

    /// The costliest engine that [`is_match`](Self::is_match) may use.
    ///
    #[doc = example!(regex_set)]
    /// assert_eq!(regex_set!["a", "b+"].is_match_engine(), baked_regex::Engine::Dfa);
    /// ```
    #[inline(always)]
    pub const fn is_match_engine(&self) -> Engine {
        self.program.engines.any
    }

    /// The costliest engine that [`matches`](Self::matches) may use.
    ///
    #[doc = example!(regex_set)]
    /// assert_eq!(regex_set!["a", "b+"].matches_engine(), baked_regex::Engine::Dfa);
    /// ```
    #[inline(always)]
    pub const fn matches_engine(&self) -> Engine {
        self.program.engines.which
    }

    /// The costliest engine that [`find_iter`](Self::find_iter) may use.
    ///
    #[doc = example!(regex_set)]
    /// assert_eq!(regex_set!["a", "b+"].find_engine(), baked_regex::Engine::Dfa);
    /// ```
    #[inline(always)]
    pub const fn find_engine(&self) -> Engine {
        self.program.engines.find
    }

    /// The costliest engine that [`longest_match`](Self::longest_match) may use.
    ///
    #[doc = example!(regex_set)]
    /// assert_eq!(regex_set!["a", "b+"].longest_match_engine(), baked_regex::Engine::Dfa);
    /// ```
    #[inline(always)]
    pub const fn longest_match_engine(&self) -> Engine {
        self.program.engines.longest
    }
}

/// The set with no patterns.
impl Default for RegexSet {
    fn default() -> Self {
        Self::from_program(SetProgram::EMPTY)
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns())
    }
}
