//! Tells the patterns on which a backtracker takes very long to fail.

use crate::alphabet::bytes::Bytes;
use crate::tree::{Kind, Node, Repeat};

/// Whether a loop holds another that could as well stop as go on, as in `(?:\s+|#)*`.
pub(super) fn has_ambiguous_loops(root: &Node) -> bool {
    ambiguous(root, None)
}

/// `follow` is what may come after `node` within the loops around it, if there are any.
fn ambiguous(node: &Node, follow: Option<Bytes>) -> bool {
    match (&node.kind, follow) {
        (Kind::Repeat(Repeat { max: None, body, .. }), _) => {
            let (opening, follow) = (Bytes::opening([&**body]), follow.unwrap_or(Bytes::NONE));
            opening.meets(follow) || ambiguous(body, Some(opening.union(follow)))
        }
        (Kind::Concat(nodes), Some(mut follow)) => nodes.iter().rev().any(|node| {
            let passed = if node.length.min == 0 { follow } else { Bytes::NONE };
            let after = std::mem::replace(&mut follow, passed.union(Bytes::opening([node])));
            ambiguous(node, Some(after))
        }),
        _ => node.children().iter().any(|child| ambiguous(child, follow)),
    }
}
