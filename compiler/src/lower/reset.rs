//! `\K`: a distance from where the match begins if that is fixed, and otherwise hidden groups.

use baked_regex_runtime::engine::Reset;

use crate::error::{Error, ErrorKind};
use crate::limits::{GROUPS, GROUPS_WITH_RESET};
use crate::tree::{Group, Kind, Length, Node, Tree, shape};

fn resets(node: &Node) -> bool {
    shape::any(node, &|kind| matches!(kind, Kind::ResetStart))
}

/// Takes each `\K` out of `tree`, and returns how to find the reported start.
pub(crate) fn remove_resets(tree: &mut Tree) -> Result<Reset, Error> {
    if !resets(&tree.root) {
        return Ok(Reset::After(0));
    }
    // A later group may be found anew from the reported start, where the match does not begin.
    if let Some(group) = tree.groups.get(1 + GROUPS_WITH_RESET) {
        return Err(Error::new(ErrorKind::TooManyGroupsWithReset, group.span));
    }
    let (distance, first) = (fixed_distance(&tree.root), tree.groups.len());
    replace(&mut tree.root, &mut distance.is_none().then_some(&mut tree.groups));
    match tree.groups.get(1 + GROUPS) {
        Some(group) => Err(Error::new(ErrorKind::TooManyGroups, group.span)),
        None => {
            let marked = Reset::Marked(2 * first as u16, 2 * tree.groups.len() as u16);
            Ok(distance.map_or(marked, Reset::After))
        }
    }
}

/// The bytes before the last `\K`, if every match passes it that far from its beginning.
fn fixed_distance(root: &Node) -> Option<u32> {
    let leaves = shape::sequence(root);
    let last = leaves.iter().rposition(|leaf| resets(leaf))?;
    let before = leaves[..last].iter().map(|leaf| leaf.length).fold(Length::ZERO, Length::then);
    before.fixed().filter(|_| matches!(leaves[last].kind, Kind::ResetStart))
}

/// Replaces each `\K` with a new one of `groups`, or else with nothing.
fn replace(node: &mut Node, groups: &mut Option<&mut Vec<Group>>) {
    if let Kind::ResetStart = node.kind {
        node.kind = groups.as_mut().map_or(Kind::Empty, |groups| {
            groups.push(Group { name: None, span: node.span });
            Kind::Capture(groups.len() - 1, Box::new(Node::new(Kind::Empty, node.span)))
        });
    }
    for child in node.children_mut() {
        replace(child, groups);
    }
    if let Kind::Concat(nodes) = &mut node.kind {
        nodes.retain(|node| !matches!(node.kind, Kind::Empty));
    }
}
