//! Traits of a pattern that the rules ask about.

use super::automata::Automata;
use crate::alphabet::bytes::Bytes;
use crate::tree::{Kind, Node, Repeat, shape};

/// A positive lookahead with a group that a match can report.
pub(super) fn capturing_lookahead(node: &Node) -> Option<&Node> {
    match &node.kind {
        Kind::Look(look, _) if look.negated => None,
        Kind::Look(_, body) => {
            shape::any(body, &|kind| matches!(kind, Kind::Capture(..))).then_some(node)
        }
        _ => node.children().iter().find_map(capturing_lookahead),
    }
}

/// Whether a match can end in a loop that takes most text, as `.*` does.
pub(super) fn ends_in_wide_loop(automata: &Automata) -> bool {
    let is_wide = |kind: &Kind| {
        matches!(kind, Kind::Repeat(Repeat { max: None, body, .. })
            if automata.script.share(Bytes::within(body)) > 0.9)
    };
    let leaves = shape::sequence(automata.root);
    let last = leaves.iter().rposition(|leaf| leaf.length.min > 0).unwrap_or(0);
    leaves[last..].iter().any(|leaf| shape::any(leaf, &is_wide))
}
