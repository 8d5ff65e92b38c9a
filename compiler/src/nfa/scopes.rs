//! Which backreferences an automaton can serve. A lookaround is an automaton of its own, which
//! forgets its groups when it ends.

use crate::error::{Error, ErrorKind};
use crate::tree::{Kind, Node, Repeat, Tree};

/// What an automaton knows of a group, at a place in the pattern.
#[derive(Clone, Copy, PartialEq)]
enum Sight {
    /// The group is in a lookaround, and this place is not.
    Hidden,
    /// It may hold a text from the last time that its lookaround held.
    Stale,
    Known,
}

/// Refuses a reference to a text that a lookaround has forgotten.
pub(crate) fn check_scopes(tree: &Tree) -> Result<(), Error> {
    let mut groups = vec![Sight::Hidden; tree.groups.len()];
    mark(&tree.root, Sight::Known, &mut groups);
    check(&tree.root, false, &mut groups)
}

/// Marks the groups of `node` that are in no lookaround.
fn mark(node: &Node, sight: Sight, groups: &mut [Sight]) {
    match node.kind {
        Kind::Look(..) => return,
        Kind::Capture(index, _) => groups[index] = sight,
        _ => {}
    }
    node.children().iter().for_each(|child| mark(child, sight, groups));
}

/// `repeats` tells whether a match can pass `node` again with the groups that it set there.
fn check(node: &Node, repeats: bool, groups: &mut [Sight]) -> Result<(), Error> {
    let refusal = |kind| Err(Error::new(kind, node.span));
    match &node.kind {
        &Kind::Backreference(group, _) => match groups[group] {
            Sight::Hidden => return refusal(ErrorKind::BackreferenceIntoLook),
            Sight::Stale => return refusal(ErrorKind::BackreferenceWithinLook),
            Sight::Known => {}
        },
        Kind::Look(look, body) => {
            let repeats = repeats && !look.negated;
            mark(body, if repeats { Sight::Stale } else { Sight::Known }, groups);
            check(body, repeats, groups)?;
            mark(body, Sight::Hidden, groups);
        }
        Kind::Capture(index, body) => {
            check(body, repeats, groups)?;
            groups[*index] = Sight::Known;
        }
        // A group that a match may pass by stays stale.
        Kind::Alternate(nodes) => {
            nodes.iter().try_for_each(|branch| check(branch, repeats, &mut groups.to_vec()))?;
        }
        Kind::Repeat(Repeat { min, max, body, .. }) => {
            let groups = if *min == 0 { &mut groups.to_vec() } else { groups };
            check(body, repeats || max.is_none_or(|max| max > 1), groups)?;
        }
        _ => node.children().iter().try_for_each(|child| check(child, repeats, groups))?,
    }
    Ok(())
}
