//! Finds the matching lines of a block.

use std::ops::Range;

use baked_regex_compiler::limits::MAX_SCRATCH_LIMIT;
use baked_regex_compiler::{Arena, Options};
use baked_regex_runtime::engine::Shortcut;
use baked_regex_runtime::text::Regex;
use memchr::{memchr, memrchr};

use super::confine::confine;
use crate::args::Search;
use crate::outcome::Failure;
use crate::pattern::Pattern;

pub struct Matcher {
    /// Searches one line, without its `\n`.
    line: Regex,
    /// Searches many lines at once. Present only if it has a shortcut: without one it would step on
    /// every byte, while `line` has faster loops and leaves a line as soon as it is lost.
    block: Option<Regex>,
}

impl Matcher {
    pub fn new(args: &Search) -> Result<Self, Failure> {
        let options = Options { scratch_limit: Some(MAX_SCRATCH_LIMIT), ..args.dialect.options() };
        let parse = if args.ignore_case { Pattern::parse_ignoring_case } else { Pattern::parse };
        let mut pattern = parse(&args.pattern, options)?;
        if args.line_regexp {
            pattern = pattern.whole();
        }
        // A `Regex` wants static tables, and these serve until the process ends.
        let arena: &Arena = Box::leak(Box::default());
        let line = Regex::from_program(pattern.compile(arena)?.program);
        let block = confine(&mut pattern.tree.root)
            .then(|| pattern.compile(arena).ok())
            .flatten()
            .filter(|compiled| !matches!(compiled.program.find.shortcut, Shortcut::None))
            .map(|compiled| Regex::from_program(compiled.program));
        Ok(Self { line, block })
    }

    /// The first matching line from the line start `at` on, with its `\n`. `lines` ends with one.
    pub fn next_line(&self, lines: &str, mut at: usize) -> Option<Range<usize>> {
        let bytes = lines.as_bytes();
        let newline_from = |from: usize| Some(from + memchr(b'\n', &bytes[from..])?);
        if let Some(block) = &self.block {
            // After the last `\n` there is no line, not even an empty one.
            let found = block.find_at(&lines[..lines.len() - 1], at)?;
            let start = memrchr(b'\n', &bytes[at..found.start()]).map_or(at, |gap| at + gap + 1);
            return Some(start..newline_from(found.end())? + 1);
        }
        loop {
            let newline = newline_from(at)?;
            if self.line.is_match(&lines[at..newline]) {
                return Some(at..newline + 1);
            }
            at = newline + 1;
        }
    }

    /// The matches in one line that are not empty.
    pub fn spans(&self, line: &str) -> impl Iterator<Item = Range<usize>> {
        self.line.find_iter(line).map(|found| found.range()).filter(|span| !span.is_empty())
    }
}
