//! The words of each warning.

use super::excerpt::{self, quote};
use crate::tree::{Doubt, Span, Warning};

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
        let grouped = |operand: usize| {
            format!("write {}", quote(&format!("(?:{}){place}", &pattern[start - operand..start])))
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
