//! Ties backreferences to groups. It runs last, as a group may come after its reference.

use std::collections::HashMap;

use crate::error::{Error, ErrorKind};
use crate::tree::{Kind, Node, Span, Tree};

/// A group as a backreference names it.
#[derive(Clone, Copy)]
pub(super) enum Target<'p> {
    Index(usize),
    Name(&'p str),
}

/// Replaces the number in each backreference, an index into `references`, with its group.
pub(super) fn resolve(tree: &mut Tree, references: &[(Target, Span)]) -> Result<(), Error> {
    if references.is_empty() {
        return Ok(());
    }
    let names: HashMap<&str, usize> = (tree.groups.iter().enumerate())
        .filter_map(|(index, group)| Some((group.name.as_deref()?, index)))
        .collect();
    let mut groups = Vec::with_capacity(references.len());
    for &(target, span) in references {
        let group = match target {
            Target::Index(index) => (index < tree.groups.len()).then_some(index),
            Target::Name(name) => names.get(name).copied(),
        };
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
