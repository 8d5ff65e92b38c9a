//! What a compiled pattern tells about itself.

use super::Regex;
use crate::api::CaptureNames;
use crate::engine::Engine;

/// Facts about the pattern and its tables.
///
/// Engines and sizes are the compiler's choice, and may differ between targets and releases.
impl Regex {
    /// The pattern as written.
    ///
    #[doc = example!(regex)]
    /// assert_eq!(regex!(r"\d+").as_str(), r"\d+");
    /// ```
    #[inline(always)]
    pub const fn as_str(&self) -> &str {
        self.program.pattern
    }

    /// The name of each group in turn from group 0, or `None` where it has none.
    ///
    #[doc = example!(regex)]
    /// assert!(regex!("(a)(?<second>b)").capture_names().eq([None, None, Some("second")]));
    /// ```
    #[inline(always)]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames::new(self.program.groups.names, self.captures_len())
    }

    /// The number of groups, with group 0.
    ///
    #[doc = example!(regex)]
    /// assert_eq!(regex!("(a)|(?:b)(c)").captures_len(), 3);
    /// ```
    #[inline(always)]
    pub const fn captures_len(&self) -> usize {
        self.program.groups.count as usize
    }

    /// How many groups take part in a match, with group 0, if that is the same for every match.
    ///
    #[doc = example!(regex)]
    /// assert_eq!(regex!("(a)|(b)").static_captures_len(), Some(2));
    /// assert_eq!(regex!("(a)?").static_captures_len(), None);
    /// ```
    #[inline(always)]
    pub const fn static_captures_len(&self) -> Option<usize> {
        match self.program.groups.static_count {
            Some(count) => Some(count as usize),
            None => None,
        }
    }

    /// A number of bytes that no match is shorter than.
    ///
    #[doc = example!(regex)]
    /// assert_eq!(regex!("a{2,4}b").min_match_len(), 3);
    /// ```
    #[inline(always)]
    pub const fn min_match_len(&self) -> usize {
        self.program.facts.min_len as usize
    }

    /// A number of bytes that no match is longer than, if there is one.
    ///
    #[doc = example!(regex)]
    /// let buffer = [0_u8; regex!("a{2,4}b").max_match_len().unwrap()];
    /// assert_eq!(buffer.len(), 5);
    /// assert_eq!(regex!("a+").max_match_len(), None);
    /// ```
    #[inline(always)]
    pub const fn max_match_len(&self) -> Option<usize> {
        match self.program.facts.max_len {
            Some(len) if len as u64 <= usize::MAX as u64 => Some(len as usize),
            _ => None,
        }
    }

    /// The engine behind [`is_match`](Self::is_match) and [`stream`](Self::stream).
    ///
    #[doc = example!(regex)]
    /// assert_eq!(regex!("a+b").engine(), baked_regex::Engine::Dfa);
    /// assert_ne!(regex!("a[ab]{24}c").engine(), baked_regex::Engine::Dfa);
    /// ```
    #[inline(always)]
    pub const fn engine(&self) -> Engine {
        self.program.facts.engine
    }

    /// The costliest engine that [`find`](Self::find) or [`is_full_match`](Self::is_full_match) may use.
    ///
    #[doc = example!(regex)]
    /// assert_eq!(regex!("a+b").find_engine(), baked_regex::Engine::Dfa);
    /// ```
    #[inline(always)]
    pub const fn find_engine(&self) -> Engine {
        self.program.facts.find_engine
    }

    /// The costliest engine that [`captures`](Self::captures) may use.
    ///
    #[doc = example!(regex)]
    /// assert_eq!(regex!("(a+)(b)").captures_engine(), baked_regex::Engine::Dfa);
    /// ```
    #[inline(always)]
    pub const fn captures_engine(&self) -> Engine {
        self.program.facts.captures_engine
    }

    /// The number of states in the automaton behind [`is_match`](Self::is_match).
    ///
    #[doc = example!(regex)]
    /// assert_eq!(regex!("ab|ab").states(), regex!("ab").states());
    /// ```
    #[inline(always)]
    pub const fn states(&self) -> usize {
        self.program.facts.states as usize
    }

    /// The bytes of all tables. A program links only those of the methods that it calls.
    ///
    #[doc = example!(regex)]
    /// assert!(regex!(r"(?-u)\w+").table_bytes() < regex!(r"\w+").table_bytes());
    /// ```
    #[inline(always)]
    pub const fn table_bytes(&self) -> usize {
        self.program.facts.table_bytes as usize
    }

    /// The most stack that one search takes as scratch space, in bytes on a 64-bit target. Up to
    /// 2 KiB for registers or pending choices are not counted.
    ///
    #[doc = example!(regex)]
    /// const { assert!(regex!("a+b").scratch_bytes() <= 256) };
    /// ```
    #[inline(always)]
    pub const fn scratch_bytes(&self) -> usize {
        self.program.facts.scratch_bytes as usize
    }
}
