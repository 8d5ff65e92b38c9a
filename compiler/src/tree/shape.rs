//! What the syntax tree alone tells of a pattern's matches.

use super::{Assertion, Kind, Node, Repeat};

/// Whether `test` holds for `node` or anything inside it.
pub(crate) fn any(node: &Node, test: &dyn Fn(&Kind) -> bool) -> bool {
    test(&node.kind) || node.children().iter().any(|child| any(child, test))
}

/// Whether every match passes `anchor`. For `\A` or `\z`, that fixes one end of the match.
pub(crate) fn requires(node: &Node, anchor: Assertion) -> bool {
    match &node.kind {
        Kind::Assert(assertion) => *assertion == anchor,
        Kind::Capture(_, body)
        | Kind::Atomic(body)
        | Kind::Repeat(Repeat { min: 1.., body, .. }) => requires(body, anchor),
        Kind::Concat(nodes) => nodes.iter().any(|node| requires(node, anchor)),
        Kind::Alternate(nodes) => nodes.iter().all(|node| requires(node, anchor)),
        _ => false,
    }
}

/// The nodes directly in a row in `node`.
pub(crate) fn parts(node: &Node) -> &[Node] {
    match &node.kind {
        Kind::Concat(nodes) => nodes,
        Kind::Empty => &[],
        _ => std::slice::from_ref(node),
    }
}

/// Whether two nodes are the same, and hold no group.
pub(crate) fn same(a: &Node, b: &Node) -> bool {
    match (&a.kind, &b.kind) {
        (Kind::Chars(a), Kind::Chars(b)) | (Kind::Bytes(a), Kind::Bytes(b)) => a == b,
        (Kind::Assert(a), Kind::Assert(b)) => a == b,
        (Kind::Repeat(a), Kind::Repeat(b)) => {
            (a.min, a.max, a.greedy) == (b.min, b.max, b.greedy) && same(&a.body, &b.body)
        }
        _ => false,
    }
}

/// Whether `node` can match the empty string whatever is around it.
pub(crate) fn matches_everywhere(node: &Node) -> bool {
    match &node.kind {
        Kind::Empty | Kind::Repeat(Repeat { min: 0, .. }) => true,
        Kind::Concat(_) | Kind::Capture(..) | Kind::Repeat(_) => {
            node.children().iter().all(matches_everywhere)
        }
        Kind::Alternate(nodes) => nodes.iter().any(matches_everywhere),
        _ => false,
    }
}

/// Whether a loop in `node` can go round without reading.
pub(crate) fn has_empty_loop(node: &Node) -> bool {
    any(
        node,
        &|kind| matches!(kind, Kind::Repeat(Repeat { max: None, body, .. }) if body.length.min == 0),
    )
}

/// How many repeats of varying count one path through `node` can pass. A loop counts for a few rounds.
pub(crate) fn choices_on_a_path(node: &Node) -> usize {
    let inner = node.children().iter().map(choices_on_a_path);
    match &node.kind {
        Kind::Alternate(_) => inner.max().unwrap_or(0),
        Kind::Repeat(Repeat { min, max, body, .. }) => {
            let rounds =
                if body.children().is_empty() { 1 } else { max.map_or(4, |max| max.min(4)) };
            (inner.sum::<usize>() + (*max != Some(*min)) as usize)
                .saturating_mul(rounds as usize)
                .min(1 << 16)
        }
        _ => inner.sum(),
    }
}

/// Marks the groups in `node` that every match of it sets exactly once.
pub(crate) fn steady_groups(node: &Node, groups: &mut [bool]) {
    if let Kind::Capture(index, _) = node.kind
        && let Some(steady) = groups.get_mut(index)
    {
        *steady = true;
    }
    if let Kind::Capture(..) | Kind::Concat(_) = node.kind {
        node.children().iter().for_each(|child| steady_groups(child, groups));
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

/// Whether a match of `node` can set a group.
pub(crate) fn captures(node: &Node) -> bool {
    match &node.kind {
        Kind::Capture(..) => true,
        Kind::Look(look, _) if look.negated => false,
        _ => node.children().iter().any(captures),
    }
}

pub(crate) fn has_group(node: &Node) -> bool {
    any(node, &|kind| matches!(kind, Kind::Capture(..)))
}

pub(crate) fn refers_back(node: &Node) -> bool {
    any(node, &|kind| matches!(kind, Kind::Backreference(..)))
}

pub(crate) fn has_raw_bytes(node: &Node) -> bool {
    any(node, &|kind| matches!(kind, Kind::Bytes(_)))
}

/// The characters or bytes in every match of `node`, if that never varies.
pub(crate) fn width(node: &Node, in_bytes: bool) -> Option<u32> {
    let mut widths = node.children().iter().map(|child| width(child, in_bytes));
    match &node.kind {
        _ if in_bytes || node.length.max == Some(0) => node.length.fixed(),
        Kind::Chars(_) => Some(1),
        Kind::Capture(..) | Kind::Atomic(_) | Kind::Concat(_) => {
            widths.try_fold(0, |sum: u32, width| sum.checked_add(width?))
        }
        Kind::Alternate(_) => widths.reduce(|a, b| a.filter(|_| a == b))?,
        &Kind::Repeat(Repeat { min, max, .. }) if max == Some(min) => {
            widths.next()??.checked_mul(min)
        }
        _ => None,
    }
}
