//! Matching input that arrives in chunks.

use core::fmt;

use crate::engine::{Recognizer, Refusal, Streamer};

/// An `is_match` in progress, over input that arrives in chunks. It keeps none of the input.
///
/// `BYTES` is the room for the state of an engine other than the DFA, which needs none.
///
/// ```
/// use baked_regex::{Status, regex};
///
/// let mut reply = regex!(r"^(OK|ERROR)\r\n").stream()?;
/// assert_eq!(reply.feed("O"), Status::Pending);
/// assert_eq!(reply.feed("K\r\n"), Status::Matched);
/// # Ok::<(), baked_regex::StreamError>(())
/// ```
#[derive(Clone)]
pub struct Stream<'r, const BYTES: usize = 512>(Streamer<'r, BYTES>);

/// What a [`Stream`] knows of its input so far.
///
/// ```
/// use baked_regex::{Status, regex};
///
/// assert_eq!(regex!("^OK").stream()?.feed("ERR"), Status::Failed);
/// # Ok::<(), baked_regex::StreamError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// There is a match, whatever follows.
    Matched,
    /// There is no match, whatever follows.
    Failed,
    /// More input, or its end, will tell.
    Pending,
}

/// Why a pattern cannot be streamed. It depends on the pattern alone, never on the input.
///
/// ```
/// use baked_regex::{StreamError, regex};
///
/// let refusal = regex!("a[ab]{24}c").stream_sized::<0>().unwrap_err();
/// assert!(matches!(refusal, StreamError::Capacity { .. }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError {
    /// The pattern has lookaround and fits no DFA, so a search reads the input more than once.
    Lookaround,
    /// The pattern runs on [`Engine::Backtrack`](crate::Engine::Backtrack), which needs all of the
    /// input at once.
    Backtracking,
    /// The stream has too little room for the pattern's state.
    Capacity {
        /// The size to give `stream_sized`.
        needed: usize,
    },
    /// The set fits no DFA, and its patterns together pass the limit on NFA states or on scratch.
    TooLarge,
}

impl Status {
    #[inline(always)]
    pub(super) fn of(verdict: Option<bool>) -> Self {
        match verdict {
            Some(true) => Self::Matched,
            Some(false) => Self::Failed,
            None => Self::Pending,
        }
    }
}

impl StreamError {
    #[inline(always)]
    pub(super) fn of(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Lookaround => Self::Lookaround,
            Refusal::Backtracking => Self::Backtracking,
            Refusal::Capacity(needed) => Self::Capacity { needed },
            Refusal::TooLarge => Self::TooLarge,
        }
    }
}

impl<'r, const BYTES: usize> Stream<'r, BYTES> {
    #[inline(always)]
    pub(super) fn new(recognizer: Recognizer<'r>) -> Result<Self, StreamError> {
        Streamer::new(recognizer).map(Self).map_err(StreamError::of)
    }

    /// Reads the next chunk, which may be empty or end inside a character.
    ///
    /// A text pattern reads invalid UTF-8 as U+FFFD, just as `String::from_utf8_lossy` does. Once
    /// the status is settled, it stays so and input is ignored until a [`reset`](Self::reset). An
    /// empty chunk settles a pattern that needs no input.
    ///
    /// ```
    /// use baked_regex::{Status, regex};
    ///
    /// let mut stream = regex!("é").stream()?;
    /// assert_eq!(stream.feed(b"caf\xC3"), Status::Pending);
    /// assert_eq!(stream.feed([0xA9]), Status::Matched);
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Status {
        Status::of(self.0.feed(chunk.as_ref()))
    }

    /// The bytes read since the start, up to and including the one that settled the status. What
    /// follows them in the chunk is unread, and may be fed again after a [`reset`](Self::reset).
    ///
    /// An assertion such as `\b` is settled by the character after it, so that one counts too.
    /// The count wraps around after `usize::MAX`.
    ///
    /// ```
    /// use baked_regex::{Status, regex};
    ///
    /// let mut reply = regex!(r"(?:OK|ERROR)\r\n").stream()?;
    /// assert_eq!(reply.feed("\r\nER"), Status::Pending);
    /// assert_eq!(reply.feed("ROR\r\nOK"), Status::Matched);
    /// assert_eq!(reply.consumed(), "\r\nERROR\r\n".len());
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn consumed(&self) -> usize {
        self.0.consumed()
    }

    /// Forgets all input, so that the next chunk starts a new one.
    ///
    /// ```
    /// use baked_regex::{Status, regex};
    ///
    /// let mut reply = regex!(r"^(?:OK|ERROR)\r\n").stream()?;
    /// let chunk = "OK\r\nERROR\r\n";
    /// assert_eq!(reply.feed(chunk), Status::Matched);
    /// let rest = &chunk[reply.consumed()..];
    /// reply.reset();
    /// assert_eq!((reply.feed(rest), reply.consumed()), (Status::Matched, 7));
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    pub fn reset(&mut self) {
        self.0.reset();
    }

    /// Ends the input, which settles `$` and `\b`, and returns whether there was a match.
    ///
    /// ```
    /// use baked_regex::{Status, regex};
    ///
    /// let mut stream = regex!(r"^\d+$").stream()?;
    /// assert_eq!(stream.feed("42"), Status::Pending);
    /// assert!(stream.finish());
    /// # Ok::<(), baked_regex::StreamError>(())
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn finish(mut self) -> bool {
        self.0.finish()
    }
}

impl<const BYTES: usize> fmt::Debug for Stream<'_, BYTES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lookaround => f.write_str(
                "a pattern with lookaround can only be streamed as a DFA: raise its `size_limit`",
            ),
            Self::TooLarge => f.write_str(
                "this set is too large to stream as one: split it, or raise its `scratch_limit`",
            ),
            Self::Backtracking => f.write_str("a pattern that backtracks cannot be streamed"),
            Self::Capacity { needed } => write!(
                f,
                "streaming this pattern takes {needed} bytes: use `stream_sized::<{needed}>()`"
            ),
        }
    }
}

impl core::error::Error for StreamError {}
