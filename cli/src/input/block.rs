//! Lines as text to search, and the way back to their bytes.

use std::borrow::Cow;
use std::ops::Range;
use std::str::Utf8Chunks;

use encoding_rs::{Encoding, UTF_8};

const REPLACEMENT_LEN: usize = char::REPLACEMENT_CHARACTER.len_utf8();

/// Lines in which each invalid sequence reads as U+FFFD.
pub struct Block<'b> {
    pub text: Cow<'b, str>,
    /// The offset of the first invalid byte.
    pub first_invalid: Option<usize>,
    /// What the lines were decoded from.
    pub encoding: &'static Encoding,
    bytes: &'b [u8],
}

impl<'b> Block<'b> {
    pub fn new(bytes: &'b [u8], encoding: &'static Encoding) -> Self {
        let (text, first_invalid) = match simdutf8::compat::from_utf8(bytes) {
            Ok(text) => (Cow::Borrowed(text), None),
            Err(error) => (String::from_utf8_lossy(bytes), Some(error.valid_up_to())),
        };
        Self { text, first_invalid, encoding, bytes }
    }

    /// What to print: invalid UTF-8 as it came, and for a fault of another encoding U+FFFD.
    pub fn original(&self) -> Original<'_> {
        let (bytes, invalid) = match self.first_invalid {
            Some(_) if self.encoding == UTF_8 => (self.bytes, self.bytes),
            _ => (self.text.as_bytes(), &[][..]),
        };
        Original { bytes, chunks: invalid.utf8_chunks(), next: None, passed: (0, 0) }
    }
}

/// Finds the bytes behind ranges of a block's text, which must be asked for from left to right.
pub struct Original<'b> {
    bytes: &'b [u8],
    chunks: Utf8Chunks<'b>,
    /// Where the next replacement ends, in the text and in the bytes, once it has been looked for.
    next: Option<(usize, usize)>,
    /// The same for the last replacement passed.
    passed: (usize, usize),
}

impl<'b> Original<'b> {
    pub fn get(&mut self, range: Range<usize>) -> &'b [u8] {
        let bytes = self.bytes;
        &bytes[self.offset(range.start)..self.offset(range.end)]
    }

    fn offset(&mut self, in_text: usize) -> usize {
        loop {
            let (text_end, bytes_end) = self.passed;
            let next = *self.next.get_or_insert_with(|| match self.chunks.next() {
                Some(chunk) if !chunk.invalid().is_empty() => (
                    text_end + chunk.valid().len() + REPLACEMENT_LEN,
                    bytes_end + chunk.valid().len() + chunk.invalid().len(),
                ),
                _ => (usize::MAX, usize::MAX),
            });
            if in_text < next.0 {
                return bytes_end + in_text - text_end;
            }
            (self.passed, self.next) = (next, None);
        }
    }
}
