//! A compiled pattern and its searches.

use core::fmt;

use super::{CaptureMatches, Captures, Haystack, Match, Matches, Split, SplitN};
use super::{exact_start, raw, search_start};
use crate::api::{CaptureLocations, Stream, StreamError};
use crate::engine::{Foresight, Program};

/// A pattern that the `regex!` macro compiled during the build.
///
/// A search finds the leftmost match, and among those the one that the pattern prefers: the earlier
/// alternative, and the longer or shorter repeat as it is greedy or lazy. Searching allocates
/// nothing and changes nothing, so threads share a `Regex` at no cost.
///
/// Positions are byte offsets. The `_at` methods search from `start` on, while `^`, `\b` and
/// lookbehind still see what comes before it. A `start` past the end finds nothing.
///
#[doc = example!({Regex, regex}, haystack = "due 2024-05-17")]
/// static DATE: &Regex = regex!(r"\d{4}-\d\d-\d\d");
/// assert_eq!(DATE.find(haystack).unwrap().range(), 4..14);
/// ```
#[derive(Clone, Copy)]
pub struct Regex {
    pub(super) program: Program<'static>,
}

/// Testing for a match.
impl Regex {
    /// Wraps tables from the compiler, which must be for this kind of haystack.
    #[doc(hidden)]
    pub const fn from_program(program: Program<'static>) -> Self {
        Self { program }
    }

    /// Whether the pattern matches anywhere in `haystack`.
    ///
    #[doc = example!(regex, haystack = "took 42 ms")]
    /// assert!(regex!(r"\d+ ms").is_match(haystack));
    /// ```
    #[inline(always)]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.program.any.is_match(raw(haystack), 0)
    }

    /// Whether the pattern matches anywhere from `start` on.
    ///
    #[doc = example!(regex, haystack = "concat")]
    /// assert!(regex!("cat").is_match_at(haystack, 3));
    /// assert!(!regex!(r"\bcat").is_match_at(haystack, 3));
    /// ```
    #[inline(always)]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        let Some(at) = search_start(self.program.any, haystack, start) else { return false };
        self.program.any.is_match(raw(haystack), at)
    }

    /// Whether some way of matching covers all of `haystack`, even if `find` prefers another.
    ///
    #[doc = example!(regex, haystack = "ab")]
    /// assert!(regex!("a|ab").is_full_match(haystack));
    /// assert!(!regex!("a").is_full_match(haystack));
    /// ```
    #[inline(always)]
    pub fn is_full_match(&self, haystack: &Haystack) -> bool {
        self.program.whole.is_match(raw(haystack))
    }

    /// [`is_match`](Self::is_match) for constant expressions. At run time it is the slower one.
    ///
    /// It panics on [`Engine::Backtrack`](crate::Engine::Backtrack), as no `const fn` has a heap.
    ///
    #[doc = example!(regex)]
    /// const {
    #[doc = concat!("    ", binding!(version = "1.4.2"))]
    ///     assert!(regex!(r"^\d+\.\d+\.\d+$").is_match_const(version));
    /// }
    /// ```
    #[inline(always)]
    pub const fn is_match_const(&self, haystack: &Haystack) -> bool {
        self.program.any.recognizer.decide(raw(haystack), 0)
    }

    /// A position where a match ends, found with no more work than it takes to be sure of one.
    ///
    /// It is usually the earliest such position, and never after the end of [`find`](Self::find).
    ///
    #[doc = example!(regex, haystack = "aaaa")]
    /// assert_eq!(regex!("a+").shortest_match(haystack), Some(1));
    /// ```
    #[inline(always)]
    pub fn shortest_match(&self, haystack: &Haystack) -> Option<usize> {
        self.program.find.shortest_match(raw(haystack), 0)
    }

    /// [`shortest_match`](Self::shortest_match) from `start` on.
    ///
    #[doc = example!(regex, haystack = "aaaa")]
    /// assert_eq!(regex!("a+").shortest_match_at(haystack, 2), Some(3));
    /// ```
    #[inline(always)]
    pub fn shortest_match_at(&self, haystack: &Haystack, start: usize) -> Option<usize> {
        self.program
            .find
            .shortest_match(raw(haystack), search_start(self.program.any, haystack, start)?)
    }

    /// Starts an [`is_match`](Self::is_match) over input that arrives in chunks.
    ///
    /// # Errors
    ///
    /// Never if the [`engine`](Self::engine) is a DFA. Otherwise, if the pattern has lookaround or
    /// needs more room, which [`stream_sized`](Self::stream_sized) can give.
    ///
    #[doc = example!(regex)]
    /// let mut stream = regex!(r"^\d+$").stream()?;
    /// stream.feed("12");
    /// stream.feed("34");
    /// assert!(stream.finish());
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    pub fn stream(&self) -> Result<Stream<'_>, StreamError> {
        self.stream_sized()
    }

    /// [`stream`](Self::stream) with `BYTES` bytes of room in place of 512. A DFA needs none.
    ///
    /// # Errors
    ///
    /// If the engine is no DFA, and the pattern has lookaround or needs more room.
    ///
    #[doc = example!(regex)]
    /// let mut stream = regex!("OK", dfa_only).stream_sized::<0>()?;
    /// assert_eq!(stream.feed("OK"), baked_regex::Status::Matched);
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    pub fn stream_sized<const BYTES: usize>(&self) -> Result<Stream<'_, BYTES>, StreamError> {
        Stream::new(self.program.any.recognizer)
    }
}

/// Finding matches.
impl Regex {
    /// The first match.
    ///
    #[doc = example!(regex, haystack = "took 42 ms")]
    /// assert_eq!(regex!(r"\d+").find(haystack).unwrap().range(), 5..7);
    /// ```
    #[inline(always)]
    pub fn find<'h>(&self, haystack: &'h Haystack) -> Option<Match<'h>> {
        Some(Match::new(haystack, self.program.find.find(raw(haystack), 0)?))
    }

    /// The first match from `start` on.
    ///
    #[doc = example!(regex, haystack = "12 34")]
    /// assert_eq!(regex!(r"\b\d+").find_at(haystack, 1).unwrap().range(), 3..5);
    /// ```
    #[inline(always)]
    pub fn find_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Match<'h>> {
        let at = search_start(self.program.any, haystack, start)?;
        Some(Match::new(haystack, self.program.find.find(raw(haystack), at)?))
    }

    /// The match that begins where `haystack` does. No later position is tried.
    ///
    #[doc = example!(regex, haystack = "42 ms")]
    /// assert_eq!(regex!(r"\d+").find_prefix(haystack).unwrap().end(), 2);
    /// assert_eq!(regex!("ms").find_prefix(haystack), None);
    /// ```
    #[inline(always)]
    pub fn find_prefix<'h>(&self, haystack: &'h Haystack) -> Option<Match<'h>> {
        self.find_prefix_at(haystack, 0)
    }

    /// The match that begins exactly at `start`.
    ///
    #[doc = example!(regex, haystack = "42 ms")]
    /// assert_eq!(regex!("ms").find_prefix_at(haystack, 3).unwrap().range(), 3..5);
    /// assert_eq!(regex!("ms").find_prefix_at(haystack, 2), None);
    /// ```
    #[inline(always)]
    pub fn find_prefix_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Match<'h>> {
        let (find, bytes) = (self.program.find, raw(haystack));
        let span = (start, find.find_prefix(bytes, exact_start(haystack, start)?)?);
        Some(Match::new(haystack, find.reported(bytes, span, &mut Foresight::new())))
    }

    /// Every match in turn, with no overlap, and no empty match where the previous one ends.
    ///
    #[doc = example!(regex, haystack = "1, 22")]
    /// assert!(regex!(r"\d+").find_iter(haystack).map(|found| found.range()).eq([0..1, 3..5]));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> Matches<'r, 'h> {
        Matches::new(self.program.find, haystack)
    }

    /// The parts of `haystack` before, between and after the matches, empty ones too.
    ///
    #[doc = example!(regex, haystack = "salt ,  pepper", first = "salt", second = "pepper")]
    /// assert!(regex!(" *, *").split(haystack).eq([first, second]));
    /// ```
    #[inline(always)]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Haystack) -> Split<'r, 'h> {
        Split::new(self.find_iter(haystack))
    }

    /// At most `limit` parts of `haystack`, of which the last is all that remains.
    ///
    #[doc = example!(regex, haystack = "say  hello there", verb = "say", rest = "hello there")]
    /// assert!(regex!(" +").splitn(haystack, 2).eq([verb, rest]));
    /// ```
    #[inline(always)]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Haystack, limit: usize) -> SplitN<'r, 'h> {
        SplitN::new(self.split(haystack), limit)
    }
}

/// Finding groups.
impl Regex {
    /// The groups of the first match.
    ///
    #[doc = example!(regex, haystack = "due 2024-05", year = "2024")]
    /// let date = regex!(r"(?<year>\d{4})-(?<month>\d\d)").captures(haystack).unwrap();
    /// assert_eq!(&date["year"], year);
    /// ```
    #[inline(always)]
    pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<Captures<'h>> {
        self.captures_from(haystack, 0)
    }

    /// The groups of the first match from `start` on.
    ///
    #[doc = example!(regex, haystack = "a=1 b=2", key = "b")]
    /// assert_eq!(&regex!(r"(\w)=\d").captures_at(haystack, 1).unwrap()[1], key);
    /// ```
    #[inline(always)]
    pub fn captures_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Captures<'h>> {
        self.captures_from(haystack, search_start(self.program.any, haystack, start)?)
    }

    #[inline(always)]
    fn captures_from<'h>(&self, haystack: &'h Haystack, at: usize) -> Option<Captures<'h>> {
        let groups = self.program.groups;
        let stops = groups.find.bounds.admit(raw(haystack), at)?;
        Captures::fill(
            haystack,
            groups,
            #[inline(always)]
            |slots| groups.captures(raw(haystack), at, stops, slots),
        )
    }

    /// The groups of each match that [`find_iter`](Self::find_iter) gives.
    ///
    #[doc = example!(regex, haystack = "a=1 b=2")]
    /// let pairs = regex!(r"(\w)=(\d)").captures_iter(haystack);
    /// assert!(pairs.map(|pair| pair.get(2).unwrap().start()).eq([2, 6]));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> CaptureMatches<'r, 'h> {
        CaptureMatches::new(self.program.groups, haystack)
    }

    /// An empty buffer for [`captures_read`](Self::captures_read).
    ///
    #[doc = example!(regex)]
    /// assert_eq!(regex!("(a)").capture_locations().get(0), None);
    /// ```
    #[inline(always)]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(self.captures_len())
    }

    /// The first match, with the spans of its groups written to `locs`.
    ///
    #[doc = example!(regex, haystack = "a=1")]
    /// let re = regex!(r"(\w)=(\d)");
    /// let mut locations = re.capture_locations();
    /// assert!(re.captures_read(&mut locations, haystack).is_some());
    /// assert_eq!(locations.get(2), Some((2, 3)));
    /// ```
    #[inline(always)]
    pub fn captures_read<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
    ) -> Option<Match<'h>> {
        Some(Match::new(haystack, locs.read(self.program.groups, raw(haystack), Some(0))?))
    }

    /// [`captures_read`](Self::captures_read) from `start` on.
    ///
    #[doc = example!(regex, haystack = "a=1 b=2")]
    /// let re = regex!(r"(\w)=(\d)");
    /// let mut locations = re.capture_locations();
    /// assert!(re.captures_read_at(&mut locations, haystack, 1).is_some());
    /// assert_eq!(locations.get(2), Some((6, 7)));
    /// ```
    #[inline(always)]
    pub fn captures_read_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        let at = search_start(self.program.any, haystack, start);
        Some(Match::new(haystack, locs.read(self.program.groups, raw(haystack), at)?))
    }
}

impl fmt::Display for Regex {
    #[inline(always)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
