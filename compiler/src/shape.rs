//! What the syntax tree alone tells of a pattern's matches.

use crate::charset::CharSet;
use crate::syntax::tree::{Assertion, Kind, Node, Repeat};

/// Bounds on the bytes in a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Length {
    pub min: u32,
    pub max: Option<u32>,
}

impl Length {
    pub const ZERO: Self = Self { min: 0, max: Some(0) };

    /// The length of a node, from those of its children.
    pub fn of(kind: &Kind) -> Self {
        match kind {
            Kind::Empty | Kind::Assert(_) | Kind::Look(..) => Self::ZERO,
            Kind::Chars(set) => Self::of_chars(set),
            Kind::Bytes(_) => Self { min: 1, max: Some(1) },
            Kind::Grapheme => Self { min: 1, max: None },
            Kind::Backreference(..) => Self { min: 0, max: None },
            Kind::Capture(_, body) => body.length,
            Kind::Concat(nodes) => {
                nodes.iter().map(|node| node.length).fold(Self::ZERO, Self::then)
            }
            Kind::Alternate(nodes) => {
                nodes.iter().map(|node| node.length).reduce(Self::or).unwrap_or(Self::ZERO)
            }
            Kind::Repeat(Repeat { min, max, body, .. }) => match body.length {
                body if body.max == Some(0) || *max == Some(0) => Self::ZERO,
                body => Self {
                    min: body.min.saturating_mul(*min),
                    max: body.max.zip(*max).and_then(|(each, count)| each.checked_mul(count)),
                },
            },
        }
    }

    fn of_chars(set: &CharSet) -> Self {
        match *set.bounds() {
            [first, .., end] => Self { min: utf8_len(first), max: Some(utf8_len(end - 1)) },
            _ => Self { min: 1, max: Some(1) },
        }
    }

    pub fn then(self, next: Self) -> Self {
        let max = self.max.zip(next.max).and_then(|(a, b)| a.checked_add(b));
        Self { min: self.min.saturating_add(next.min), max }
    }

    fn or(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.zip(other.max).map(|(a, b)| a.max(b)) }
    }

    /// The length of every match, if they all have one.
    pub fn fixed(self) -> Option<u32> {
        self.max.filter(|&max| max == self.min)
    }
}

pub(crate) fn utf8_len(point: u32) -> u32 {
    1 + (point >= 0x80) as u32 + (point >= 0x800) as u32 + (point >= 0x1_0000) as u32
}

/// Whether `test` holds for `node` or anything inside it.
pub(crate) fn any(node: &Node, test: &impl Fn(&Kind) -> bool) -> bool {
    test(&node.kind) || node.children().iter().any(|child| any(child, test))
}

/// Whether every match passes `anchor`. For `\A` or `\z`, that fixes one end of the match.
pub(crate) fn requires(node: &Node, anchor: Assertion) -> bool {
    match &node.kind {
        Kind::Assert(assertion) => *assertion == anchor,
        Kind::Capture(_, body) | Kind::Repeat(Repeat { min: 1.., body, .. }) => {
            requires(body, anchor)
        }
        Kind::Concat(nodes) => nodes.iter().any(|node| requires(node, anchor)),
        Kind::Alternate(nodes) => nodes.iter().all(|node| requires(node, anchor)),
        _ => false,
    }
}

/// The nodes that every match passes once and in order, seen through groups.
pub(crate) fn sequence(node: &Node) -> Vec<&Node> {
    let (mut leaves, mut pending) = (Vec::new(), vec![node]);
    while let Some(node) = pending.pop() {
        match &node.kind {
            Kind::Capture(..) | Kind::Concat(_) => pending.extend(node.children().iter().rev()),
            Kind::Empty => {}
            _ => leaves.push(node),
        }
    }
    leaves
}

/// How many bytes before a position the lookbehinds in `node` can depend on, if that is bounded.
pub(crate) fn lookbehind_reach(node: &Node) -> Option<u32> {
    let inner = node
        .children()
        .iter()
        .try_fold(0, |most, child| Some(lookbehind_reach(child)?.max(most)))?;
    match &node.kind {
        Kind::Look(look, body) if look.behind => body.length.max?.checked_add(inner),
        _ => Some(inner),
    }
}

/// How a group takes part in matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Presence {
    Always,
    Sometimes,
    /// It is within a `{0}`, and as in `regex`, the pattern forgets it.
    Erased,
}

/// Records the presence of each group in `node`, which itself has `presence`.
pub(crate) fn group_presence(node: &Node, presence: Presence, groups: &mut [Presence]) {
    let inner = match &node.kind {
        Kind::Capture(index, _) => {
            groups[*index] = presence;
            presence
        }
        Kind::Repeat(Repeat { max: Some(0), .. }) => Presence::Erased,
        Kind::Repeat(Repeat { min: 0, .. }) | Kind::Alternate(_) => Presence::Sometimes,
        Kind::Look(look, _) if look.negated => Presence::Sometimes,
        _ => presence,
    };
    for child in node.children() {
        group_presence(child, inner.max(presence), groups);
    }
}

/// How many groups in `node` take part in a match, if that never varies.
pub(crate) fn static_groups(node: &Node) -> Option<usize> {
    let mut counts = node.children().iter().map(static_groups);
    match &node.kind {
        Kind::Repeat(Repeat { max: Some(0), .. }) => Some(0),
        Kind::Look(look, _) if look.negated => Some(0),
        Kind::Repeat(Repeat { min: 0, .. }) => counts.next()?.filter(|&count| count == 0),
        Kind::Capture(..) => Some(1 + counts.next()??),
        Kind::Alternate(_) => counts.reduce(|a, b| a.filter(|_| a == b))?,
        _ => counts.sum(),
    }
}
