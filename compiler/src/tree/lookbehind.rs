//! Where the groups of a lookbehind lie. They are found by counting back from its end.

use std::cmp::Reverse;

use super::shape::{any, captures, has_group, has_raw_bytes, parts, width};
use super::{Kind, Node};

/// Each length takes a copy of the lookbehind.
const MAX_LENGTHS: usize = 16;

/// Whether all of `body` has a fixed length from its first group on.
pub(crate) fn has_fixed_groups(body: &Node) -> bool {
    let in_bytes = has_raw_bytes(body);
    parts(body)
        .iter()
        .skip_while(|part| !captures(part))
        .all(|part| width(part, in_bytes).is_some())
}

/// Takes apart a `body` that lacks fixed groups only because its first is a choice among several
/// lengths. For each length, longest first as in Perl, gives the symbols from the group's start to
/// the end, and the body with only the branches of that length.
pub(crate) fn by_length(body: &Node) -> Option<Vec<(u32, Node)>> {
    let (parts, in_bytes) = (parts(body), has_raw_bytes(body));
    let place = parts.iter().position(captures)?;
    let Kind::Capture(group, choice) = &parts[place].kind else { return None };
    let Kind::Alternate(branches) = &choice.kind else { return None };
    let from_end = |branch: &Node| {
        let mut rest = parts[place + 1..].iter().chain([branch]);
        rest.try_fold(0, |sum: u32, part| sum.checked_add(width(part, in_bytes)?))
    };
    let measured = branches.iter().map(|branch| Some((from_end(branch)?, branch)));
    let mut branches: Vec<(u32, &Node)> = measured.collect::<Option<_>>()?;
    branches.sort_by_key(|&(distance, _)| Reverse(distance));

    let lengths: Vec<_> = branches.chunk_by(|a, b| a.0 == b.0).collect();
    let with_only = |alike: &[(u32, &Node)]| {
        let kind = Kind::Alternate(alike.iter().map(|&(_, branch)| branch.clone()).collect());
        let mut parts = parts.to_vec();
        let choice = Box::new(Node::new(kind, choice.span));
        parts[place] = Node::new(Kind::Capture(*group, choice), parts[place].span);
        (alike[0].0, Node::new(Kind::Concat(parts), body.span))
    };
    // Copies of lookarounds with groups could multiply, as those may hold such a choice too.
    let nests = any(body, &|kind| matches!(kind, Kind::Look(_, inner) if has_group(inner)));
    ((2..=MAX_LENGTHS).contains(&lengths.len()) && !has_group(choice) && !nests)
        .then(|| lengths.into_iter().map(with_only).collect())
}
