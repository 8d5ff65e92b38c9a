//! Rewrites a tree to one form for many spellings, so that no later stage depends on spelling.
//!
//! Each rewrite keeps every match, every group, and the order of preference among matches.

mod alternation;
mod repeats;

use crate::tree::lookbehind::has_fixed_groups;
use crate::tree::{Kind, Look, Node, Span, Tree};

/// The tree with nested sequences and choices flattened, common parts of choices factored out, and
/// neighbouring or nested sets and repeats merged.
///
/// ```
/// use baked_regex_compiler::{simplify, syntax::parse, tree::{Haystack, Kind}};
///
/// let tree = simplify(parse("a|(?:b|c)", Haystack::Text).unwrap());
/// assert!(matches!(tree.root.kind, Kind::Chars(_)));
/// ```
pub fn simplify(tree: Tree) -> Tree {
    Tree { root: node(tree.root, 0), ..tree }
}

fn node(mut node: Node, depth: usize) -> Node {
    let keeps_shape = match &node.kind {
        // Within a loop that can match nothing, the shape decides which path is taken.
        Kind::Repeat(repeat) => repeat.max.is_none() && repeat.body.length.min == 0,
        // Factoring would hide the lengths of a group's branches.
        Kind::Look(Look::BEHIND, body) => !has_fixed_groups(body),
        _ => false,
    };
    for child in node.children_mut().iter_mut().filter(|_| !keeps_shape) {
        if !child.children().is_empty() {
            *child = self::node(take(child), depth + 1);
        }
    }
    match node.kind {
        Kind::Concat(nodes) => sequence(nodes, node.span),
        Kind::Alternate(nodes) => alternation::choice(nodes, node.span, depth),
        Kind::Repeat(repeat) => repeats::nested(repeat, node.span),
        kind => Node::new(kind, node.span),
    }
}

fn take(node: &mut Node) -> Node {
    std::mem::replace(node, Node::new(Kind::Empty, node.span))
}

/// The nodes that `node` passes in turn.
fn into_parts(node: Node) -> Vec<Node> {
    match node.kind {
        Kind::Concat(nodes) => nodes,
        Kind::Empty => Vec::new(),
        _ => vec![node],
    }
}

/// `nodes`, which are simple, in a row.
fn sequence(nodes: Vec<Node>, span: Span) -> Node {
    let mut parts: Vec<Node> = Vec::with_capacity(nodes.len());
    let mut add = |part: Node| match parts.last_mut() {
        Some(last) => match repeats::adjacent(last, &part) {
            Some(merged) => *last = merged,
            None => parts.push(part),
        },
        None => parts.push(part),
    };
    for node in nodes {
        match node.kind {
            Kind::Concat(_) | Kind::Empty => into_parts(node).into_iter().for_each(&mut add),
            _ => add(node),
        }
    }
    match parts.len() {
        0 => Node::new(Kind::Empty, span),
        1 => parts.remove(0),
        _ => Node::new(Kind::Concat(parts), span),
    }
}
