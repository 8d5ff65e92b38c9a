//! The error of a group that does not parse.

use core::fmt;
use core::ops::Range;

/// A group whose text is no value of the type that `captures_iter!` was given for it.
///
/// ```
/// let mut bytes = baked_regex::captures_iter!(r"(?<byte>\d+)", "7 300", as (byte: u8));
/// let error = bytes.find_map(Result::err).unwrap();
/// assert_eq!((error.index(), error.name(), error.range()), (1, Some("byte"), 2..5));
/// assert_eq!(error.to_string(), "cannot parse group `byte` at bytes 2..5");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ParseGroupError {
    pub(super) index: usize,
    pub(super) name: Option<&'static str>,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl ParseGroupError {
    /// The number of the group, counted from 1.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The name of the group, if it has one.
    pub fn name(&self) -> Option<&'static str> {
        self.name
    }

    /// Where the group matched, in byte offsets into the haystack.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl fmt::Display for ParseGroupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name {
            Some(name) => write!(f, "cannot parse group `{name}` at bytes {:?}", self.range()),
            None => write!(f, "cannot parse group {} at bytes {:?}", self.index, self.range()),
        }
    }
}

impl core::error::Error for ParseGroupError {}
