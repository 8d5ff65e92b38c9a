//! Cuts a stream into runs of whole lines, in bounded memory.

use std::io::{self, ErrorKind, Read};

use encoding_rs::Encoding;
use memchr::{memchr, memrchr};

use super::{Block, decode};

/// A line must be shorter than this many MiB.
pub const MAX_LINE_MIB: usize = 64;
const MAX_BUFFER: usize = MAX_LINE_MIB << 20;
/// Small enough to stay in the cache over the few passes that a block gets.
const FIRST_BUFFER: usize = 128 << 10;

pub enum Piece<'b> {
    /// One or more lines. Each ends with `\n`, whether it had that, `\r\n` or nothing.
    Lines(Block<'b>),
    /// One line that is too long to hold, and is dropped.
    Overlong,
}

pub struct Lines<'r> {
    source: Box<dyn Read + 'r>,
    encoding: &'static Encoding,
    buffer: Vec<u8>,
    /// The bytes from `start` to `end` are read and not yet handed out. They hold no `\n`.
    start: usize,
    end: usize,
    /// Whether the rest of an overlong line is still to come.
    dropping: bool,
    ended: bool,
}

impl<'r> Lines<'r> {
    pub fn new(source: impl Read + 'r, encoding: Option<&'static Encoding>) -> io::Result<Self> {
        let (source, encoding) = decode::to_utf8(source, encoding)?;
        let buffer = vec![0; FIRST_BUFFER];
        Ok(Self { source, encoding, buffer, start: 0, end: 0, dropping: false, ended: false })
    }

    /// Returns as soon as there is a whole line, without waiting for the buffer to fill.
    pub fn next(&mut self) -> io::Result<Option<Piece<'_>>> {
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        while !self.ended {
            if self.end == MAX_BUFFER {
                (self.end, self.dropping) = (0, true);
                return Ok(Some(Piece::Overlong));
            }
            if self.end == self.buffer.len() {
                self.buffer.resize(MAX_BUFFER.min(2 * self.end), 0);
            }
            let known = self.end;
            self.fill()?;
            if let Some(last) = memrchr(b'\n', &self.buffer[known..self.end]) {
                self.start = known + last + 1;
                let lines = &mut self.buffer[..self.start];
                // The `\n` that is added to an unfinished last line makes no CRLF of its `\r`.
                let lines = if self.ended { lines } else { drop_returns(lines) };
                return Ok(Some(Piece::Lines(Block::new(lines, self.encoding))));
            }
        }
        Ok(None)
    }

    /// Reads once into the buffer, which has room.
    fn fill(&mut self) -> io::Result<()> {
        match self.source.read(&mut self.buffer[self.end..]) {
            Ok(0) => {
                self.ended = true;
                if self.end > 0 {
                    self.buffer[self.end] = b'\n';
                    self.end += 1;
                }
            }
            Ok(len) if self.dropping => {
                if let Some(newline) = memchr(b'\n', &self.buffer[..len]) {
                    self.buffer.copy_within(newline + 1..len, 0);
                    (self.end, self.dropping) = (len - newline - 1, false);
                }
            }
            Ok(len) => self.end += len,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

/// Turns each `\r\n` into `\n`, in place. `lines` ends with `\n`.
fn drop_returns(lines: &mut [u8]) -> &[u8] {
    let Some(mut from) = memchr(b'\r', lines) else { return lines };
    let mut kept = from;
    while from < lines.len() {
        let next = memchr(b'\r', &lines[from + 1..]).map_or(lines.len(), |gap| from + 1 + gap);
        from += usize::from(lines[from + 1] == b'\n');
        lines.copy_within(from..next, kept);
        (kept, from) = (kept + next - from, next);
    }
    &lines[..kept]
}
