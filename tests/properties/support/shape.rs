//! What a pattern's tree tells about it.

use baked_regex_compiler::ErrorKind;
use baked_regex_compiler::limits::GROUPS_WITH_RESET;
use baked_regex_compiler::syntax::parse;
use baked_regex_compiler::tree::{Haystack, Kind, Node, Repeat};

pub fn contains(node: &Node, test: fn(&Kind) -> bool) -> bool {
    test(&node.kind) || node.children().iter().any(|child| contains(child, test))
}

/// Whether a random pattern has one right answer, and is far below the limits even with its repeats
/// written out.
pub fn is_fair(pattern: &str, kind: Haystack) -> bool {
    fn weight(node: &Node) -> usize {
        let inner = node.children().iter().map(weight).fold(1, usize::saturating_add);
        inner.saturating_mul(match &node.kind {
            Kind::Repeat(repeat) => repeat.max.unwrap_or(repeat.min).max(1) as usize,
            Kind::Look(..) | Kind::Atomic(_) => 2,
            Kind::Grapheme => 30,
            _ => 1,
        })
    }
    match parse(pattern, kind) {
        Ok(tree) => {
            let resets = contains(&tree.root, |kind| matches!(kind, Kind::ResetStart));
            weight(&tree.root) <= 600
                && !recaptures_in_empty_loop(&tree.root)
                && (!resets || tree.groups.len() <= 1 + GROUPS_WITH_RESET)
        }
        Err(error) => error.kind != ErrorKind::LookNestingTooDeep,
    }
}

/// Whether a referenced group lies in a loop that can match the empty string. An empty iteration
/// then changes what follows, and no reference says whether it is taken.
fn recaptures_in_empty_loop(root: &Node) -> bool {
    fn within(node: &Node) -> Vec<&Node> {
        node.children().iter().flat_map(within).chain([node]).collect()
    }
    let all = within(root);
    let referenced = |group| {
        all.iter().any(|node| matches!(node.kind, Kind::Backreference(other, _) if other == group))
    };
    let recaptures =
        |node: &&Node| matches!(node.kind, Kind::Capture(group, _) if referenced(group));
    all.iter().any(|node| match &node.kind {
        Kind::Repeat(Repeat { max: None, body, .. }) => {
            can_be_empty(body) && within(body).iter().any(recaptures)
        }
        _ => false,
    })
}

pub fn can_be_empty(node: &Node) -> bool {
    match &node.kind {
        Kind::Chars(_) | Kind::Bytes(_) | Kind::Grapheme => false,
        Kind::Look(..) | Kind::Repeat(Repeat { min: 0, .. }) => true,
        Kind::Alternate(nodes) => nodes.iter().any(can_be_empty),
        _ => node.children().iter().all(can_be_empty),
    }
}
