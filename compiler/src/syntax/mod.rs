//! Pattern text to syntax tree.
//!
//! One pass reads the text, applies the flags and evaluates the classes. `parser` holds the loop
//! and the stack of open groups; `group`, `repeat`, `escape` and `class` each read one construct.
//! Whatever `regex` accepts is read the same way here, down to where `(?x)` allows white space.
//! Each place that fancy-regex reads differently asks `Cursor::fancy`, and without that
//! option notes a [`Doubt`](crate::tree::Doubt).

mod class;
mod cursor;
mod escape;
mod flags;
mod foreign;
mod group;
mod lookbehind;
mod names;
mod parser;
mod posix;
mod references;
mod repeat;
mod sets;
mod shorthand;

use crate::Options;
use crate::error::{Error, ErrorKind};
use crate::limits::PATTERN_BYTES;
use crate::tree::{Haystack, Span, Tree};

/// Parses a pattern, or reports its first fault.
///
/// ```
/// use baked_regex_compiler::{syntax::parse, tree::Haystack};
///
/// let tree = parse(r"(?<year>\d<2,4>)-\d\d", Haystack::Text).unwrap();
/// assert_eq!(tree.groups[1].name.as_deref(), Some("year"));
/// ```
pub fn parse(pattern: &str, haystack: Haystack) -> Result<Tree, Error> {
    parse_with(pattern, &Options { haystack, ..Options::default() })
}

/// Parses a pattern in the dialect that `options` choose.
pub fn parse_with(pattern: &str, options: &Options) -> Result<Tree, Error> {
    if pattern.len() > PATTERN_BYTES {
        let excess = Span { start: PATTERN_BYTES, end: pattern.len() }.whole_chars(pattern);
        return Err(Error::new(ErrorKind::PatternTooLong, excess));
    }
    parser::Parser::new(pattern, options).parse()
}
