//! Matching a set against input that arrives in chunks.

use core::fmt;

use super::{Status, StreamError};
use crate::engine::{SetRecognizer, Streamer};

/// A [`Stream`](super::Stream) for a `RegexSet`, which also tells which pattern matched first.
///
/// The first match is the one that ends first, wherever it starts. A lookahead counts as part of
/// its match here. Of several that end together, the earliest pattern wins.
///
/// ```
/// use baked_regex::{Status, regex_set};
///
/// let mut reply = regex_set![r"OK\r\n", r"ERROR\r\n", r"\+CME ERROR: \d+\r\n"].stream()?;
/// assert_eq!(reply.feed("\r\nER"), Status::Pending);
/// assert_eq!(reply.feed("ROR\r\nOK"), Status::Matched);
/// assert_eq!((reply.matched(), reply.consumed()), (Some(1), 9));
/// # Ok::<(), baked_regex::StreamError>(())
/// ```
#[derive(Clone)]
pub struct SetStream<'r, const BYTES: usize = 512> {
    recognizer: SetRecognizer<'r>,
    streamer: Streamer<'r, BYTES>,
}

impl<'r, const BYTES: usize> SetStream<'r, BYTES> {
    #[inline(always)]
    pub(super) fn new(recognizer: SetRecognizer<'r>) -> Result<Self, StreamError> {
        Ok(Self { recognizer, streamer: recognizer.start().map_err(StreamError::of)? })
    }

    /// Reads the next chunk, as [`Stream::feed`](super::Stream::feed) does. The status is `Matched`
    /// once it is certain which pattern matches first.
    ///
    /// ```
    /// use baked_regex::{Status, regex_set};
    ///
    /// let mut stream = regex_set![r"on\b", "on"].stream()?;
    /// assert_eq!(stream.feed("on"), Status::Pending);
    /// assert_eq!((stream.feed("ly"), stream.matched()), (Status::Matched, Some(1)));
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Status {
        Status::of(self.streamer.feed(chunk.as_ref()))
    }

    /// The index of the pattern that matched first, if the status is `Matched`.
    ///
    /// ```
    /// let mut stream = baked_regex::regex_set!["abc", "b"].stream()?;
    /// stream.feed("abc");
    /// assert_eq!(stream.matched(), Some(1));
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn matched(&self) -> Option<usize> {
        self.recognizer.matched(&self.streamer)
    }

    /// The bytes read since the start, up to and including the one that settled the status. See
    /// [`Stream::consumed`](super::Stream::consumed).
    ///
    /// ```
    /// let mut stream = baked_regex::regex_set![";", r"\n"].stream()?;
    /// stream.feed("x=1;y=2");
    /// assert_eq!(stream.consumed(), 4);
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn consumed(&self) -> usize {
        self.streamer.consumed()
    }

    /// Forgets all input, so that the next chunk starts a new one.
    ///
    /// ```
    /// let mut stream = baked_regex::regex_set!["^a", "^b"].stream()?;
    /// stream.feed("a");
    /// stream.reset();
    /// stream.feed("b");
    /// assert_eq!(stream.matched(), Some(1));
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    pub fn reset(&mut self) {
        self.streamer.reset();
    }

    /// Ends the input, which settles `$` and `\b`, and returns the pattern that matched first.
    ///
    /// ```
    /// let mut stream = baked_regex::regex_set![r"^[a-z]+$", r"^\d+$"].stream()?;
    /// stream.feed("42");
    /// assert_eq!(stream.finish(), Some(1));
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn finish(mut self) -> Option<usize> {
        self.streamer.finish();
        self.matched()
    }
}

impl<const BYTES: usize> fmt::Debug for SetStream<'_, BYTES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetStream").finish_non_exhaustive()
    }
}
