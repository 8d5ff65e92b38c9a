//! The syntax tree. Flags are already applied: no later stage knows of them.

mod length;
pub(crate) mod lookbehind;
pub(crate) mod shape;
mod warning;

use crate::collections::CharSet;
pub(crate) use length::{Length, utf8_len};
pub use warning::{Doubt, Warning};

/// A range of bytes in the pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl Span {
    /// The least span of whole characters of `text` that holds all of this one that lies within it.
    pub fn whole_chars(self, text: &str) -> Self {
        let is_boundary = |&at: &usize| text.is_char_boundary(at);
        let start = (0..=self.start.min(text.len())).rfind(is_boundary).unwrap_or(0);
        let end = (self.end.max(start)..text.len()).find(is_boundary).unwrap_or(text.len());
        Self { start, end }
    }
}

/// What a pattern searches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Haystack {
    /// Valid UTF-8; a match never splits a character.
    #[default]
    Text,
    /// Any bytes.
    Bytes,
}

/// A parsed pattern.
#[derive(Clone, Debug)]
pub struct Tree {
    /// The whole pattern. The nesting limit bounds its depth, so later stages may recurse on it.
    pub root: Node,
    /// The capture groups by index; entry 0 is the whole match.
    pub groups: Vec<Group>,
    /// A place where the pattern may not mean what its author thinks.
    pub warning: Option<Warning>,
}

/// A capture group.
#[derive(Clone, Debug)]
pub struct Group {
    /// The name in `(?<name>..)`.
    pub name: Option<String>,
    /// From `(` to `)`.
    pub span: Span,
}

/// A piece of the pattern.
#[derive(Clone, Debug)]
pub struct Node {
    /// What it matches.
    pub kind: Kind,
    /// Where it is written.
    pub span: Span,
    /// Kept here, as many stages ask for it at every level of the tree.
    pub(crate) length: Length,
}

/// What a [`Node`] matches.
#[derive(Clone, Debug)]
pub enum Kind {
    /// The empty string.
    Empty,
    /// One character of the set. Sets of ASCII bytes are written this way too.
    Chars(CharSet),
    /// One byte of the set, which holds at least one above 0x7F. Never in a text pattern.
    Bytes(CharSet),
    /// A condition on the characters beside a position.
    Assert(Assertion),
    /// Two or more nodes in a row, none of them `Empty` or a `Concat`.
    Concat(Vec<Node>),
    /// Two or more choices, the preferred one first.
    Alternate(Vec<Node>),
    /// `*`, `+`, `?` or a counted repeat.
    Repeat(Repeat),
    /// A capture group and its index. Other groups leave no node.
    Capture(usize, Box<Node>),
    /// Lookahead or lookbehind.
    Look(Look, Box<Node>),
    /// `(?>..)` or a possessive repeat: only the body's preferred match, whatever follows.
    Atomic(Box<Node>),
    /// `\K`: the empty string, where the reported match then starts.
    ResetStart,
    /// The text that a group last matched.
    Backreference(usize, Fold),
    /// `\X`: one whole extended grapheme cluster.
    Grapheme,
}

/// A repeated node.
#[derive(Clone, Debug)]
pub struct Repeat {
    /// The fewest repetitions.
    pub min: u32,
    /// The most repetitions, if there is a bound.
    pub max: Option<u32>,
    /// Whether more repetitions are preferred to fewer.
    pub greedy: bool,
    /// What is repeated.
    pub body: Box<Node>,
}

/// The four kinds of lookaround.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Look {
    /// Whether the body ends at the position, rather than starts there.
    pub behind: bool,
    /// Whether the body must fail.
    pub negated: bool,
}

impl Look {
    /// `(?<=..)`.
    pub(crate) const BEHIND: Self = Self { behind: true, negated: false };
}

/// How a backreference compares letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fold {
    /// Exactly.
    Exact,
    /// Ignoring ASCII case.
    Ascii,
    /// Under Unicode simple case folding.
    Unicode,
}

/// An anchor or a word boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assertion {
    /// `\A`, or `^` without `m`.
    TextStart,
    /// `\z`, or `$` without `m`.
    TextEnd,
    /// `(?m:^)`.
    LineStart,
    /// `(?m:$)`.
    LineEnd,
    /// `(?mR:^)`.
    CrlfStart,
    /// `(?mR:$)`.
    CrlfEnd,
    /// A boundary of `(?-u:\w)`.
    AsciiWord(Boundary),
    /// A boundary of `\w`.
    UnicodeWord(Boundary),
}

/// The kinds of word boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// `\b`.
    Either,
    /// `\B`.
    Neither,
    /// `\b{start}` or `\<`.
    Start,
    /// `\b{end}` or `\>`.
    End,
    /// `\b{start-half}`.
    StartHalf,
    /// `\b{end-half}`.
    EndHalf,
}

impl Node {
    /// A node of this kind.
    pub fn new(kind: Kind, span: Span) -> Self {
        Self { length: Length::of(&kind), kind, span }
    }

    /// The nodes directly inside this one.
    pub fn children(&self) -> &[Node] {
        match &self.kind {
            Kind::Concat(nodes) | Kind::Alternate(nodes) => nodes,
            Kind::Repeat(Repeat { body, .. })
            | Kind::Capture(_, body)
            | Kind::Look(_, body)
            | Kind::Atomic(body) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// The same, to rewrite. The bounds on this node's length are not updated.
    pub fn children_mut(&mut self) -> &mut [Node] {
        match &mut self.kind {
            Kind::Concat(nodes) | Kind::Alternate(nodes) => nodes,
            Kind::Repeat(Repeat { body, .. })
            | Kind::Capture(_, body)
            | Kind::Look(_, body)
            | Kind::Atomic(body) => std::slice::from_mut(body),
            _ => &mut [],
        }
    }
}
