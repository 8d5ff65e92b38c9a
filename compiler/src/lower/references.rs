//! Prepares a tree for the backtracker.
//!
//! Each backreference gets the length of its group, so that `\1+` is known to read something in each
//! round, and how far back a lookbehind can start. A lookbehind whose group has several lengths
//! becomes one for each, as the backtracker would try the shortest first.

use crate::tree::lookbehind::by_length;
use crate::tree::{Fold, Kind, Length, Look, Node, Tree};

/// The most bytes that a case of a letter has for each of the letter's: the Kelvin sign against `k`.
const CASE_GROWTH: u32 = 3;

/// The root of `tree`, so prepared.
pub(crate) fn bound_references(tree: &Tree) -> Node {
    let mut lengths = vec![Length { min: 0, max: None }; tree.groups.len()];
    note_groups(&tree.root, &mut lengths);
    let mut root = tree.root.clone();
    update(&mut root, &lengths);
    root
}

fn note_groups(node: &Node, lengths: &mut [Length]) {
    if let Kind::Capture(index, _) = node.kind {
        lengths[index] = node.length;
    }
    node.children().iter().for_each(|child| note_groups(child, lengths));
}

fn update(node: &mut Node, lengths: &[Length]) {
    for child in node.children_mut() {
        update(child, lengths);
    }
    if let Kind::Look(Look::BEHIND, body) = &node.kind
        && let Some(bodies) = by_length(body)
    {
        let look = |(_, body)| Node::new(Kind::Look(Look::BEHIND, Box::new(body)), node.span);
        node.kind = Kind::Alternate(bodies.into_iter().map(look).collect());
    }
    node.length = match node.kind {
        Kind::Backreference(group, fold) => {
            let Length { min, max } = lengths[group];
            // Never a fixed length, as later stages take such a node to be made of sets.
            let growth = if fold == Fold::Unicode { CASE_GROWTH } else { 1 };
            Length { min: min.min(1), max: max.and_then(|max| max.max(2).checked_mul(growth)) }
        }
        _ => Length::of(&node.kind),
    };
}
