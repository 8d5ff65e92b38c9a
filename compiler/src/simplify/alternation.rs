//! Flattens a choice, merges its sets, and factors out what its branches start or end with.

use super::repeats::LETTER;
use super::{into_parts, sequence};
use crate::collections::CharSet;
use crate::tree::shape::{self, same};
use crate::tree::{Kind, Node, Repeat, Span};

/// Factoring deepens the tree, on which later stages recurse. It stops at this depth.
const MAX_DEPTH: usize = 48;
/// How many earlier branches one may pass to join those that start as it does.
const MAX_PASSED: usize = 32;

/// A choice among `nodes`, which are simple.
pub(super) fn choice(nodes: Vec<Node>, span: Span, depth: usize) -> Node {
    let mut branches: Vec<Node> = Vec::with_capacity(nodes.len());
    for node in nodes {
        match node.kind {
            Kind::Alternate(inner) => branches.extend(inner),
            _ => branches.push(node),
        }
    }
    let mut ending = Vec::new();
    if depth < MAX_DEPTH && !is_word_list(&branches) {
        (branches, ending) = without_common_end(branches);
        branches = with_starts_factored(branches, depth);
    }
    branches.dedup_by(|later, earlier| {
        let (Kind::Chars(a), Kind::Chars(b)) = (&earlier.kind, &later.kind) else { return false };
        *earlier = Node::new(Kind::Chars(a.union(b)), span);
        true
    });
    let rest = if branches.len() == 1 {
        branches.remove(0)
    } else {
        Node::new(Kind::Alternate(branches), span)
    };
    sequence([rest].into_iter().chain(ending).collect(), span)
}

/// Whether most branches are plain words. The NFA makes those a trie, which has no limit of depth.
fn is_word_list(branches: &[Node]) -> bool {
    let is_letter = |node: &Node| matches!(&node.kind, Kind::Chars(set) if set.is_at_most(LETTER));
    let step = 1 + branches.len() / 64;
    let sample = branches.iter().step_by(step);
    let words = sample.clone().filter(|branch| shape::parts(branch).iter().all(is_letter)).count();
    branches.len() > 16 && 4 * words > 3 * sample.len()
}

/// `ac|bc` as `a|b`, and `c`.
fn without_common_end(mut branches: Vec<Node>) -> (Vec<Node>, Vec<Node>) {
    let first = branches.first().map_or(&[][..], shape::parts);
    let shared = |branch: &Node| {
        let pairs = shape::parts(branch).iter().rev().zip(first.iter().rev());
        pairs.take_while(|(a, b)| same(a, b)).count()
    };
    let len = branches.iter().map(shared).min().unwrap_or(0);
    let ending = first[first.len() - len..].to_vec();
    if len > 0 {
        branches = branches.into_iter().map(|branch| cut(branch, 0, len)).collect();
    }
    (branches, ending)
}

/// `branch` without some of its first and last parts.
fn cut(branch: Node, first: usize, last: usize) -> Node {
    let (span, mut parts) = (branch.span, into_parts(branch));
    parts.truncate(parts.len() - last);
    parts.drain(..first);
    sequence(parts, span)
}

/// The set that `parts` must start with.
fn first_set(parts: &[Node]) -> Option<&CharSet> {
    match &parts.first()?.kind {
        Kind::Chars(set) => Some(set),
        Kind::Repeat(Repeat { min: 1.., body, .. }) => first_set(std::slice::from_ref(body)),
        _ => None,
    }
}

fn start_apart(a: &[Node], b: &[Node]) -> bool {
    first_set(a).zip(first_set(b)).is_some_and(|(a, b)| match (a.only(), b.only()) {
        (Some(point), _) => !b.contains(point),
        (_, Some(point)) => !a.contains(point),
        _ => a.intersection(b).is_empty(),
    })
}

/// How many parts two branches start with that can only match in one way. Were there two ways, the
/// first branch would try both before the second tried either.
fn common_start(a: &[Node], b: &[Node]) -> usize {
    let one_way = |parts: &[Node]| match &parts[0].kind {
        Kind::Repeat(Repeat { min, max, body, .. }) => {
            body.children().is_empty()
                && (*max == Some(*min) || start_apart(std::slice::from_ref(body), &parts[1..]))
        }
        _ => true,
    };
    let shared = |&i: &usize| same(&a[i], &b[i]) && one_way(&a[i..]) && one_way(&b[i..]);
    (0..a.len().min(b.len())).take_while(shared).count()
}

/// `ab|c|ad` as `a(?:b|d)|c`. A branch only passes those that cannot match where it does.
fn with_starts_factored(branches: Vec<Node>, depth: usize) -> Vec<Node> {
    // Each group has the length of its common start.
    let mut groups: Vec<(usize, Vec<Node>)> = Vec::new();
    'branches: for branch in branches {
        for (len, group) in groups.iter_mut().rev().take(MAX_PASSED) {
            let (ours, theirs) = (shape::parts(&branch), shape::parts(&group[0]));
            match common_start(ours, theirs) {
                0 if start_apart(ours, theirs) => {}
                0 => break,
                shared => {
                    *len = shared.min(*len);
                    group.push(branch);
                    continue 'branches;
                }
            }
        }
        groups.push((usize::MAX, vec![branch]));
    }
    let factored = |(len, mut group): (usize, Vec<Node>)| {
        if group.len() == 1 {
            return group.remove(0);
        }
        let (span, mut parts) = (group[0].span, shape::parts(&group[0])[..len].to_vec());
        let rests = group.into_iter().map(|branch| cut(branch, len, 0));
        parts.push(choice(rests.collect(), span, depth + 2));
        sequence(parts, span)
    };
    groups.into_iter().map(factored).collect()
}
