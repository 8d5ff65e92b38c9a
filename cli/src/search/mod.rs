//! `search`: prints the lines that match.

mod confine;
pub mod doubts;
mod matcher;
mod printer;
mod source;

use std::io;

use memchr::{memchr, memchr_iter};

use crate::args::Search;
use crate::input::{Block, MAX_LINE_MIB, Piece};
use crate::outcome::{Failure, Outcome, still_read, warn};
use matcher::Matcher;
use printer::Printer;
use source::Source;

pub fn run(args: &Search) -> Result<Outcome, Failure> {
    let matcher = Matcher::new(args)?;
    doubts::about_arguments(args).iter().for_each(|doubt| warn(doubt));
    let printer = Printer::new(args, &matcher);
    let mut searcher = Searcher { args, matcher: &matcher, printer, selected: 0, failed: false };
    let sources = Source::all(args);
    for &source in &sources {
        if sources.len() > 1 && !args.no_filename {
            searcher.printer.show_name(source.name().as_encoded_bytes());
        }
        let read_on = still_read(searcher.search(source))?;
        if searcher.is_answered() {
            return Ok(Outcome::Success);
        }
        if !read_on {
            break;
        }
    }
    Ok(if searcher.failed { Outcome::Error } else { Outcome::of(searcher.selected > 0) })
}

struct Searcher<'s> {
    args: &'s Search,
    matcher: &'s Matcher,
    printer: Printer<'s>,
    /// The lines selected so far, in all inputs.
    selected: u64,
    /// Whether some input could not be searched.
    failed: bool,
}

impl Searcher<'_> {
    /// Reports a fault of the input and goes on; returns a fault of the output.
    fn search(&mut self, source: Source) -> io::Result<()> {
        let name = source.display();
        let mut lines = match source.open(self.args) {
            Ok(lines) => lines,
            Err(error) => return self.fail(Failure::io(name, error)),
        };
        let (selected_before, may_wait) = (self.selected, source.may_wait());
        // Counting lines takes a tenth of a fast search, so it is left to those who ask for it.
        let mut number = self.args.line_number.then_some(1);
        let (mut at_start, mut warned) = (true, self.args.quiet);
        let Search { invert_match, only_matching, count, quiet, text, .. } = *self.args;
        let prints = !(count || quiet || invert_match && only_matching);
        let (guards_terminal, mut binary) = (prints && !text && self.printer.is_watched(), false);
        while !self.is_answered() {
            match lines.next() {
                Ok(Some(Piece::Lines(block))) => {
                    if !warned
                        && let Some(doubt) =
                            doubts::about_format(self.args, &block, at_start, number)
                    {
                        warn(&format!("{name}: {doubt}"));
                        warned = true;
                    }
                    binary |= guards_terminal && memchr(0, block.text.as_bytes()).is_some();
                    let selected = self.selected;
                    self.search_block(&block, &mut number, prints && !binary)?;
                    if binary && self.selected > selected {
                        self.printer.binary_matches(&name)?;
                        break;
                    }
                    if may_wait || self.printer.is_watched() {
                        self.printer.flush()?;
                    }
                }
                Ok(Some(Piece::Overlong)) => {
                    self.fail(Failure(format!(
                        "{name}: {} is skipped: it reaches the length limit of {MAX_LINE_MIB} MiB",
                        line_name(number)
                    )))?;
                    number = number.map(|number| number + 1);
                }
                Ok(None) => break,
                Err(error) => return self.fail(Failure::io(name, error)),
            }
            at_start = false;
        }
        if count && !quiet {
            self.printer.count(self.selected - selected_before)?;
        }
        self.printer.flush()
    }

    /// Moves `number`, if lines are counted, from the block's first line to the one after its last.
    fn search_block(
        &mut self,
        block: &Block,
        number: &mut Option<u64>,
        prints: bool,
    ) -> io::Result<()> {
        let invert_match = self.args.invert_match;
        let (text, mut original) = (&*block.text, block.original());
        let mut numbered = 0;
        let mut number_at = |at: usize| {
            let passed = &text.as_bytes()[std::mem::replace(&mut numbered, at)..at];
            *number = number.map(|number| number + count_lines(passed));
            *number
        };
        let mut at = 0;
        while at < text.len() && !self.is_answered() {
            let matching = self.matcher.next_line(text, at).unwrap_or(text.len()..text.len());
            let selected = if invert_match { at..matching.start } else { matching.clone() };
            at = matching.end;
            if selected.is_empty() {
                continue;
            }
            let bytes = &text.as_bytes()[selected.clone()];
            self.selected += if invert_match { count_lines(bytes) } else { 1 };
            if prints {
                let first = number_at(selected.start);
                self.printer.lines(text, &mut original, selected, first)?;
            }
        }
        number_at(text.len());
        Ok(())
    }

    fn is_answered(&self) -> bool {
        self.args.quiet && self.selected > 0
    }

    fn fail(&mut self, failure: Failure) -> io::Result<()> {
        self.failed = true;
        self.printer.flush()?;
        failure.report();
        Ok(())
    }
}

fn count_lines(bytes: &[u8]) -> u64 {
    memchr_iter(b'\n', bytes).count() as u64
}

fn line_name(number: Option<u64>) -> String {
    number.map_or("a line (`-n` tells which)".into(), |number| format!("line {number}"))
}
