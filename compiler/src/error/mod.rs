//! Why a pattern is refused or doubted. An error stays a kind and a span until it is rendered.

mod excerpt;
mod foreign;
mod kind;
mod message;
mod near_property;
mod warning;

pub use foreign::Foreign;
pub use kind::ErrorKind;

use crate::tree::Span;

/// A fault in a pattern, or a limit that it passes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// Where it is wrong.
    pub span: Span,
    /// The index of the pattern within a set, and 0 otherwise.
    pub pattern: usize,
}

impl Error {
    /// An error in a lone pattern.
    pub fn new(kind: ErrorKind, span: Span) -> Self {
        Self { kind, span, pattern: 0 }
    }

    /// Says what is wrong, draws `pattern` with carets under the fault, and gives any fix.
    ///
    /// ```
    /// use baked_regex_compiler::{syntax::parse, tree::Haystack};
    ///
    /// let error = parse("a{4,2}", Haystack::Text).unwrap_err();
    /// assert_eq!(
    ///     error.render("a{4,2}"),
    ///     "the repeat's minimum is above its maximum
    ///     a{4,2}
    ///      ^^^^^
    /// help: swap the bounds: `{2,4}`"
    /// );
    /// ```
    pub fn render(&self, pattern: &str) -> String {
        let Span { start, end } = self.span.whole_chars(pattern);
        let fault = &pattern[start..end];

        let mut text = message::headline(&self.kind, fault);
        text.push('\n');
        text.push_str(&excerpt::draw(pattern, Span { start, end }));
        if let Some(help) = message::help(&self.kind, fault) {
            text.push_str("\nhelp: ");
            text.push_str(&help);
        }
        text
    }
}
