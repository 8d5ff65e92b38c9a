//! Groups inside a lookbehind.
//!
//! An automaton learns that a lookbehind holds only at its end. So each group in it is recorded
//! there, as an empty one, and moved back afterwards by a distance that the pattern fixes.

use crate::collections::CharSet;
use crate::error::{Error, ErrorKind};
use crate::limits::NFA_STATES;
use crate::tree::shape::{self, captures, has_group, has_raw_bytes, width};
use crate::tree::{Kind, Look, Node, Repeat};

/// How far to move a recorded slot back.
#[derive(Clone, Copy, Debug)]
pub struct Rewind {
    pub(crate) slot: usize,
    pub(crate) distance: u32,
    /// Whether the distance is in bytes, rather than characters.
    pub(crate) in_bytes: bool,
}

/// Refuses a reference in `node` to a group of the lookbehind `body`, which is about to leave it.
fn refuse_references(node: &Node, body: &Node) -> Result<(), Error> {
    if let Kind::Backreference(group, _) = node.kind
        && shape::any(body, &|kind| matches!(*kind, Kind::Capture(index, _) if index == group))
    {
        return Err(Error::new(ErrorKind::BackreferenceWithinLook, node.span));
    }
    node.children().iter().try_for_each(|child| refuse_references(child, body))
}

/// Moves each group in a positive lookbehind to just after it, and returns how to make up for that.
pub(crate) fn hoist_groups(root: &mut Node) -> Result<Vec<Rewind>, Error> {
    let mut hoister = Hoister { rewinds: Vec::new(), in_bytes: false, copied: 0 };
    hoister.visit(root)?;
    Ok(hoister.rewinds)
}

struct Hoister {
    rewinds: Vec<Rewind>,
    /// The unit of the lookbehind in hand.
    in_bytes: bool,
    /// The nodes copied so far.
    copied: usize,
}

impl Hoister {
    fn visit(&mut self, node: &mut Node) -> Result<(), Error> {
        match &node.kind {
            Kind::Look(Look::BEHIND, body) if captures(body) => {
                refuse_references(body, body)?;
                self.in_bytes = has_raw_bytes(body);
                *node = self.marked(body, 0)?;
            }
            Kind::Look(look, _) if look.negated => {}
            _ => {
                for child in node.children_mut() {
                    self.visit(child)?;
                }
            }
        }
        Ok(())
    }

    /// Requires `node` to end `after` symbols back, and records its groups.
    fn marked(&mut self, node: &Node, after: u32) -> Result<Node, Error> {
        let new = |kind| Node::new(kind, node.span);
        let mut text = node.clone();
        self.strip(&mut text);
        if self.copied > NFA_STATES {
            return Err(Error::new(ErrorKind::NfaTooLarge, node.span));
        }
        if after > 0 {
            let body = Box::new(new(match self.in_bytes {
                true => Kind::Bytes(CharSet::range(0, 0xFF)),
                false => Kind::Chars(CharSet::scalars()),
            }));
            let rest = Repeat { min: after, max: Some(after), greedy: true, body };
            text = new(Kind::Concat(vec![text, new(Kind::Repeat(rest))]));
        }
        let mut nodes = vec![new(Kind::Look(Look::BEHIND, Box::new(text)))];
        self.marks(node, after, &mut nodes)?;
        Ok(if nodes.len() == 1 { nodes.remove(0) } else { new(Kind::Concat(nodes)) })
    }

    /// Appends nodes that read nothing and record the groups of `node`, which ends `after` back.
    fn marks(&mut self, node: &Node, after: u32, marks: &mut Vec<Node>) -> Result<(), Error> {
        let new = |kind| Node::new(kind, node.span);
        let varies = || Error::new(ErrorKind::GroupDistanceVaries, node.span);
        let in_bytes = self.in_bytes;
        let before = |node, after: u32| width(node, in_bytes)?.checked_add(after);
        let chooses =
            |kind: &Kind| matches!(kind, Kind::Alternate(nodes) if nodes.iter().any(captures));
        match &node.kind {
            _ if !has_group(node) => {}
            Kind::Capture(index, body) => {
                let start = before(body, after).ok_or_else(varies)?;
                for (slot, distance) in [(2 * index, start), (2 * index + 1, after)] {
                    self.rewinds.push(Rewind { slot, distance, in_bytes });
                }
                marks.push(new(Kind::Capture(*index, Box::new(new(Kind::Empty)))));
                self.marks(body, after, marks)?;
            }
            Kind::Concat(nodes) => {
                let mut after = Some(after);
                for node in nodes.iter().rev() {
                    if has_group(node) {
                        self.marks(node, after.ok_or_else(varies)?, marks)?;
                    }
                    after = after.and_then(|after| before(node, after));
                }
            }
            Kind::Alternate(nodes) => {
                let branches = nodes.iter().map(|branch| self.marked(branch, after));
                marks.push(new(Kind::Alternate(branches.collect::<Result<_, _>>()?)));
            }
            // No match sets these groups, but they stay in the pattern.
            Kind::Repeat(Repeat { max: Some(0), .. }) => marks.push(node.clone()),
            Kind::Look(look, _) if look.negated => {
                marks.push(new(Kind::Alternate(vec![new(Kind::Empty), node.clone()])));
            }
            Kind::Atomic(body) | Kind::Look(Look::BEHIND, body) => {
                self.marks(body, after, marks)?
            }
            // The last iteration must set every group that any does.
            Kind::Repeat(Repeat { min, max, body, .. })
                if *max == Some(*min) && (*min == 1 || !shape::any(body, &chooses)) =>
            {
                self.marks(body, after, marks)?;
            }
            _ => return Err(varies()),
        }
        Ok(())
    }

    /// Replaces each group in `node` with its body.
    fn strip(&mut self, node: &mut Node) {
        self.copied += 1;
        for child in node.children_mut() {
            self.strip(child);
        }
        if let Kind::Capture(_, body) = &mut node.kind {
            *node = std::mem::replace(body, Node::new(Kind::Empty, node.span));
        }
    }
}
