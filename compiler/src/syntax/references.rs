//! Ties backreferences to groups. It runs last, as a group may come after its reference.

use std::collections::HashMap;

use crate::error::{Error, ErrorKind};
use crate::tree::{Kind, Node, Span, Tree};

/// A group as a backreference names it.
#[derive(Clone, Copy)]
pub(super) enum Target<'p> {
    Index(usize),
    Name(&'p str),
    /// Counts opening parentheses from the reference: -1 is the last before it, and 1 the next.
    Relative(isize),
}

/// A backreference as it is written.
pub(super) struct Written<'p> {
    pub target: Target<'p>,
    pub span: Span,
    /// The index of the first group that opens after it.
    pub next_group: usize,
}

/// Replaces the number in each backreference, an index into `references`, with its group.
pub(super) fn resolve(tree: &mut Tree, references: &[Written]) -> Result<(), Error> {
    if references.is_empty() {
        return Ok(());
    }
    let named = tree.groups.iter().enumerate();
    let names: HashMap<_, _> =
        named.filter_map(|(index, group)| Some((group.name.as_deref()?, index))).collect();
    let mut groups = Vec::with_capacity(references.len());
    for &Written { target, span, next_group } in references {
        let group = match target {
            Target::Index(index) => Some(index),
            Target::Relative(0) => None,
            Target::Relative(distance) => {
                next_group.checked_add_signed(distance - (distance > 0) as isize)
            }
            Target::Name(name) => names.get(name).copied(),
        };
        let group = group.filter(|group| (1..tree.groups.len()).contains(group));
        groups.push(group.ok_or(Error::new(ErrorKind::BackreferenceUnknown, span))?);
    }
    renumber(&mut tree.root, &groups);
    Ok(())
}

fn renumber(node: &mut Node, groups: &[usize]) {
    if let Kind::Backreference(number, _) = &mut node.kind {
        *number = groups[*number];
    }
    for child in node.children_mut() {
        renumber(child, groups);
    }
}
