//! How many different texts a backreference may have to repeat.

use crate::tree::{Kind, Node, Tree};

/// An upper bound on the combinations of texts that the referenced groups can hold.
pub(crate) fn referenced_texts(tree: &Tree) -> usize {
    fn mark(node: &Node, referenced: &mut [bool]) {
        if let Kind::Backreference(group, _) = node.kind {
            referenced[group] = true;
        }
        node.children().iter().for_each(|child| mark(child, referenced));
    }
    let mut referenced = vec![false; tree.groups.len()];
    mark(&tree.root, &mut referenced);
    let mut counts = Counts::new(tree);
    let groups = (0..referenced.len()).filter(|&group| referenced[group]);
    groups.map(|group| counts.of_group(group)).fold(1, usize::saturating_mul)
}

/// Upper bounds on the texts that groups can match.
pub(super) struct Counts<'c> {
    root: &'c Node,
    known: Vec<Option<usize>>,
    /// How many groups are being counted.
    depth: usize,
}

impl<'c> Counts<'c> {
    pub fn new(tree: &'c Tree) -> Self {
        Self { root: &tree.root, known: vec![None; tree.groups.len()], depth: 0 }
    }

    pub fn of_group(&mut self, group: usize) -> usize {
        fn find(node: &Node, group: usize) -> Option<&Node> {
            match &node.kind {
                Kind::Capture(index, body) if *index == group => Some(body),
                _ => node.children().iter().find_map(|child| find(child, group)),
            }
        }
        // Long chains of references are cut short to spare the stack.
        if self.known[group].is_none() && self.depth <= 2 {
            // A group that repeats itself can grow without end.
            self.known[group] = Some(usize::MAX);
            self.depth += 1;
            self.known[group] = Some(find(self.root, group).map_or(0, |body| self.of_node(body)));
            self.depth -= 1;
        }
        self.known[group].unwrap_or(usize::MAX)
    }

    fn of_node(&mut self, node: &Node) -> usize {
        let mut inner = node.children().iter().map(|child| self.of_node(child));
        match &node.kind {
            Kind::Empty | Kind::Assert(_) | Kind::Look(..) | Kind::ResetStart => 1,
            Kind::Chars(set) | Kind::Bytes(set) => set.len(),
            Kind::Grapheme => usize::MAX,
            Kind::Capture(..) | Kind::Atomic(_) | Kind::Concat(_) => {
                inner.fold(1, usize::saturating_mul)
            }
            Kind::Alternate(_) => inner.fold(0, usize::saturating_add),
            Kind::Backreference(group, _) => self.of_group(*group),
            Kind::Repeat(_) if node.length.max == Some(0) => 1,
            Kind::Repeat(repeat) => match (inner.next().unwrap_or(1), repeat.max) {
                (..=1, Some(max)) => (max - repeat.min) as usize + 1,
                // Either this is all of them, or the sum is far above the limit.
                (each, Some(max)) => (repeat.min..=max)
                    .take(32)
                    .map(|n| each.saturating_pow(n))
                    .fold(0, usize::saturating_add),
                (_, None) => usize::MAX,
            },
        }
    }
}
