//! Places where a pattern is valid, but would mean something else in fancy-regex.

use super::excerpt::{self, quote};
use crate::tree::Span;

/// A doubtful place in a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Warning {
    /// What is doubtful.
    pub doubt: Doubt,
    /// Where it is.
    pub span: Span,
}

/// Syntax that `regex` and fancy-regex both accept, with different meanings. An `operand` is the
/// offset of the inner one of two stacked repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the one field is described above")]
pub enum Doubt {
    /// `a++`.
    StackedPlus { operand: usize },
    /// `a+{2}`.
    StackedCount { operand: usize },
    /// `(?x)a+ ?`.
    SpacedLazy { operand: usize },
    /// `a{1, 2}`.
    SpaceInCount,
    /// `a<1,2>`.
    AngleRepeat,
    /// `(?x)[a b]`.
    IgnoredInClass,
    /// Under `(?x)`, white space other than a space, a tab, `\n` and `\r`.
    RareSpace,
}

impl Doubt {
    /// Whether it is worth a warning even in a pattern that `regex` accepts.
    pub(crate) fn is_grave(self) -> bool {
        matches!(self, Self::StackedPlus { .. })
    }
}

impl Warning {
    /// Gives both meanings, draws `pattern` with carets under the place, and says how to choose.
    ///
    /// ```
    /// use baked_regex_compiler::{syntax::parse, tree::Haystack};
    ///
    /// let warning = parse("a++", Haystack::Text).unwrap().warning.unwrap();
    /// assert!(warning.render("a++").contains("`(?:a+)+`"));
    /// ```
    pub fn render(&self, pattern: &str) -> String {
        let Span { start, end } = self.span;
        let place = &pattern[start..end];
        let grouped = |operand| {
            format!("write {}", quote(&format!("(?:{}){place}", &pattern[operand..start])))
        };
        let (here, there, plain) = match self.doubt {
            Doubt::StackedPlus { operand } => {
                ("repeats the repeat before it", "makes that repeat possessive", grouped(operand))
            }
            Doubt::StackedCount { operand } => {
                ("repeats the repeat before it", "is plain text", grouped(operand))
            }
            Doubt::SpacedLazy { operand } => {
                ("makes the repeat before it optional", "makes that repeat lazy", grouped(operand))
            }
            Doubt::SpaceInCount => {
                ("is a repeat", "is plain text", "remove the white space from it".into())
            }
            Doubt::AngleRepeat => (
                "is a repeat",
                "is plain text",
                format!("write `{{{}}}`", &place[1..place.len() - 1]),
            ),
            Doubt::IgnoredInClass => (
                "is ignored under `(?x)`",
                "is a member of the class",
                "remove white space and comments from the brackets".into(),
            ),
            Doubt::RareSpace => ("is ignored under `(?x)`", "matches itself", "remove it".into()),
        };
        format!(
            "{} {here}, but in fancy-regex it {there}\n{}\n\
             help: add the option `fancy` to read the pattern as fancy-regex does;\n      \
             or, to keep this meaning, {plain}",
            quote(place),
            excerpt::draw(pattern, self.span),
        )
    }
}
