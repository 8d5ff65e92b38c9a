//! Places where a pattern is valid, but would mean something else in fancy-regex.

use super::Span;

/// A doubtful place in a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Warning {
    /// What is doubtful.
    pub doubt: Doubt,
    /// Where it is.
    pub span: Span,
}

/// Syntax that `regex` and fancy-regex both accept, with different meanings. Of two stacked
/// repeats, the inner one is the `operand` bytes before the place.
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
