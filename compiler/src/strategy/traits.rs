//! Traits of a pattern that the rules ask about.

use super::automata::Automata;
use super::cost;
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

/// Whether a match starts anywhere with a rare ASCII byte, and has few choices. No release may widen
/// this, as such a pattern's recognizer gets less room.
pub(super) fn is_plainly_lean(automata: &Automata) -> bool {
    let (root, first) = (automata.root, Bytes::opening([automata.root]));
    let starts_rarely =
        root.length.min > 0 && first.high == 0 && automata.script.share(first) < 0.02;
    starts_rarely && !automata.anchored && shape::choices_on_a_path(root) <= cost::FEW_CHOICES
}

/// The bytes that a match can end with, unless nearly any will do.
pub(super) fn last_bytes(automata: &Automata) -> Option<Bytes> {
    let bytes = Bytes::closing(automata.root);
    (automata.root.length.min > 0 && bytes.ascii.count_zeros() > 8).then_some(bytes)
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
