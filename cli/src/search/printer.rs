//! Writes selected lines in grep's format.

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::ops::Range;

use memchr::memchr_iter;

use super::matcher::Matcher;
use crate::args::Search;
use crate::input::Original;
use crate::style::Style;

/// Half of what a pipe holds, so that a write seldom waits for the reader.
const BUFFER_BYTES: usize = 32 << 10;

pub struct Printer<'s> {
    out: BufWriter<StdoutLock<'static>>,
    args: &'s Search,
    matcher: &'s Matcher,
    style: Style,
    watched: bool,
    /// The name of the input and a colon, if names are shown.
    label: Vec<u8>,
}

impl<'s> Printer<'s> {
    pub fn new(args: &'s Search, matcher: &'s Matcher) -> Self {
        let out = BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock());
        let (style, watched) = (Style::of(&io::stdout()), io::stdout().is_terminal());
        Self { out, args, matcher, style, watched, label: Vec::new() }
    }

    /// Puts `name` before all that follows.
    pub fn show_name(&mut self, name: &[u8]) {
        self.label = [self.style.file.as_bytes(), name, self.style.reset.as_bytes(), b":"].concat();
    }

    pub fn count(&mut self, count: u64) -> io::Result<()> {
        self.out.write_all(&self.label)?;
        writeln!(self.out, "{count}")
    }

    /// Stands in for lines whose control bytes would upset a terminal.
    pub fn binary_matches(&mut self, name: &str) -> io::Result<()> {
        writeln!(self.out, "{name}: binary file matches (`-a` prints it)")
    }

    /// Prints the whole lines in `range` of `text`. `first` numbers the first, if numbers are shown.
    pub fn lines(
        &mut self,
        text: &str,
        original: &mut Original,
        range: Range<usize>,
        first: Option<u64>,
    ) -> io::Result<()> {
        let Search { only_matching, invert_match, .. } = *self.args;
        let highlight = !self.style.is_plain() && !invert_match;
        if self.label.is_empty() && first.is_none() && !only_matching && !highlight {
            return self.out.write_all(original.get(range));
        }
        let mut start = range.start;
        for (gap, index) in memchr_iter(b'\n', text[range.clone()].as_bytes()).zip(0..) {
            let (newline, number) = (range.start + gap, first.map(|first| first + index));
            let spans = self.matcher.spans(&text[start..newline]);
            let spans = spans.map(|span| start + span.start..start + span.end);
            if only_matching {
                for span in spans {
                    self.prefix(number)?;
                    self.matched(original.get(span))?;
                    self.out.write_all(b"\n")?;
                }
            } else {
                self.prefix(number)?;
                let mut printed = start;
                if highlight {
                    for span in spans {
                        self.out.write_all(original.get(printed..span.start))?;
                        printed = span.end;
                        self.matched(original.get(span))?;
                    }
                }
                self.out.write_all(original.get(printed..newline + 1))?;
            }
            start = newline + 1;
        }
        Ok(())
    }

    /// Whether the output goes to a terminal.
    pub fn is_watched(&self) -> bool {
        self.watched
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    fn prefix(&mut self, number: Option<u64>) -> io::Result<()> {
        self.out.write_all(&self.label)?;
        if let Some(number) = number {
            self.out.write_all(self.style.number.as_bytes())?;
            write!(self.out, "{number}")?;
            self.out.write_all(self.style.reset.as_bytes())?;
            self.out.write_all(b":")?;
        }
        Ok(())
    }

    fn matched(&mut self, bytes: &[u8]) -> io::Result<()> {
        let parts = [self.style.matched.as_bytes(), bytes, self.style.reset.as_bytes()];
        parts.iter().try_for_each(|part| self.out.write_all(part))
    }
}
