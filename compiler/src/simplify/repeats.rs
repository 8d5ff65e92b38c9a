//! Merges repeats of one set.

use crate::collections::CharSet;
use crate::tree::{Kind, Node, Repeat, Span};

/// A set with no more members is a letter in any case. Text stays text.
pub(super) const LETTER: usize = 4;

/// A set, and how often it is read.
struct Run<'r> {
    body: &'r Node,
    set: &'r CharSet,
    min: u32,
    max: Option<u32>,
    /// `None` if the count is fixed.
    greedy: Option<bool>,
}

impl<'r> Run<'r> {
    fn of(node: &'r Node) -> Option<Self> {
        match &node.kind {
            Kind::Chars(set) => Some(Self { body: node, set, min: 1, max: Some(1), greedy: None }),
            &Kind::Repeat(Repeat { min, max, greedy, ref body }) => {
                let Kind::Chars(set) = &body.kind else { return None };
                Some(Self { body, set, min, max, greedy: (max != Some(min)).then_some(greedy) })
            }
            _ => None,
        }
    }

    /// The run with other counts, unless `greedy` is at odds with its own preference.
    fn with(&self, min: u32, max: Option<u32>, greedy: Option<bool>, span: Span) -> Option<Node> {
        if self.greedy.zip(greedy).is_some_and(|(own, other)| own != other) {
            return None;
        }
        let (greedy, body) = (self.greedy.or(greedy).unwrap_or(true), Box::new(self.body.clone()));
        Some(Node::new(Kind::Repeat(Repeat { min, max, greedy, body }), span))
    }
}

/// One repeat for two in a row: `\d\d*` is `\d+`.
pub(super) fn adjacent(first: &Node, second: &Node) -> Option<Node> {
    if matches!((&first.kind, &second.kind), (Kind::Chars(a), Kind::Chars(b)) if a.first() != b.first())
    {
        return None;
    }
    let (a, b) = (Run::of(first)?, Run::of(second)?);
    let both_vary = a.greedy.is_some() && b.greedy.is_some();
    if a.set != b.set || !both_vary && a.set.is_at_most(LETTER) {
        return None;
    }
    let max = a.max.zip(b.max).map(|(a, b)| a.saturating_add(b));
    a.with(
        a.min.saturating_add(b.min),
        max,
        b.greedy,
        Span { end: second.span.end.max(first.span.end), ..first.span },
    )
}

/// One repeat for one within another: `(?:\d+)*` is `\d*`, and `x{1}` is `x`.
pub(super) fn nested(outer: Repeat, span: Span) -> Node {
    if (outer.min, outer.max) == (1, Some(1)) {
        return *outer.body;
    }
    let greedy = (outer.max != Some(outer.min)).then_some(outer.greedy);
    // Each round must be able to take just one symbol, or the longest match is not tried first.
    let merges = |inner: &Run| {
        matches!(outer.body.kind, Kind::Repeat(_))
            && outer.max != Some(0)
            && inner.max != Some(0)
            && (inner.min <= 1 || inner.greedy.or(greedy).is_none())
    };
    let merged = Run::of(&outer.body).filter(merges).and_then(|inner| {
        let max = inner.max.zip(outer.max).map(|(a, b)| a.saturating_mul(b));
        inner.with(inner.min.saturating_mul(outer.min), max, greedy, span)
    });
    merged.unwrap_or_else(|| Node::new(Kind::Repeat(outer), span))
}
