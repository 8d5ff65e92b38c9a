//! Groups inside a lookbehind.
//!
//! An automaton learns that a lookbehind holds only at its end. So each group in it is recorded
//! there, as an empty one, and moved back afterwards by a distance that the pattern fixes.
//! Where the first group chooses among several lengths, a hidden group tells which it took.

use crate::collections::CharSet;
use crate::error::{Error, ErrorKind};
use crate::limits::{GROUPS, NFA_STATES};
use crate::tree::lookbehind::by_length;
use crate::tree::shape::{self, captures, has_group, has_raw_bytes, width};
use crate::tree::{Group, Kind, Look, Node, Repeat, Tree};

/// How far to move a recorded slot back.
#[derive(Clone, Copy, Debug)]
pub struct Rewind {
    pub(crate) slot: usize,
    pub(crate) distance: u32,
    /// Whether the distance is in bytes, rather than characters.
    pub(crate) in_bytes: bool,
    /// It applies only if this slot has the same position: that of a hidden group, or `slot` itself.
    pub(crate) mark: usize,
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
/// The rewinds of one slot are adjacent.
pub(crate) fn hoist_groups(tree: &mut Tree) -> Result<Vec<Rewind>, Error> {
    let groups = &mut tree.groups;
    let mut hoister =
        Hoister { groups, rewinds: Vec::new(), choice: None, in_bytes: false, copied: 0 };
    hoister.visit(&mut tree.root)?;
    Ok(hoister.rewinds)
}

struct Hoister<'h> {
    groups: &'h mut Vec<Group>,
    /// The group whose start is left to `mark_lengths`.
    choice: Option<usize>,
    rewinds: Vec<Rewind>,
    /// The unit of the lookbehind in hand.
    in_bytes: bool,
    /// The nodes copied so far.
    copied: usize,
}

impl Hoister<'_> {
    fn visit(&mut self, node: &mut Node) -> Result<(), Error> {
        match &node.kind {
            Kind::Look(Look::BEHIND, body) if captures(body) => {
                refuse_references(body, body)?;
                self.in_bytes = has_raw_bytes(body);
                let lengths = self.mark_lengths(body)?;
                let nodes = [self.marked(body, 0)?].into_iter().chain(lengths);
                *node = Node::new(Kind::Concat(nodes.collect()), node.span);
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

    /// If the first group of `body` has several lengths: a choice that marks the longest to fit.
    fn mark_lengths(&mut self, body: &Node) -> Result<Option<Node>, Error> {
        let first = shape::parts(body).iter().find(|part| captures(part)).map(|part| &part.kind);
        let (Some(&Kind::Capture(group, _)), Some(bodies)) = (first, by_length(body)) else {
            return Ok(None);
        };
        let (new, mut branches) = (|kind| Node::new(kind, body.span), Vec::new());
        for (distance, mut body) in bodies {
            let (hidden, in_bytes) = (self.groups.len(), self.in_bytes);
            if hidden > GROUPS {
                return Err(Error::new(ErrorKind::TooManyGroups, body.span));
            }
            self.groups.push(Group { name: None, span: body.span });
            self.rewinds.push(Rewind { slot: 2 * group, distance, in_bytes, mark: 2 * hidden });
            self.strip(&mut body);
            let mark = Kind::Capture(hidden, Box::new(new(Kind::Empty)));
            let look = Kind::Look(Look::BEHIND, Box::new(body));
            branches.push(new(Kind::Concat(vec![new(look), new(mark)])));
        }
        self.choice = Some(group);
        Ok(Some(new(Kind::Alternate(branches))))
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
                let rewind = |slot, distance| Rewind { slot, distance, in_bytes, mark: slot };
                if self.choice != Some(*index) {
                    self.rewinds.push(rewind(2 * index, before(body, after).ok_or_else(varies)?));
                }
                self.rewinds.push(rewind(2 * index + 1, after));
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
