//! Finds places that every match passes, and where a scan would seldom stop.
//!
//! A cut through a choice takes one place in each branch, and one through a repeat lies in its first
//! round. So a required literal counts wherever it stands.

use crate::alphabet::bytes::Bytes;
use crate::alphabet::frequency::Script;
use crate::tree::{Kind, Node, Repeat, Span, shape};

/// How many nodes of a sequence, and branches of a choice, are looked at.
const MAX_NODES: usize = 256;
const MAX_BRANCHES: usize = 128;
const MAX_DEPTH: usize = 4;
/// How many bytes a scan can make use of.
const PROBES: usize = 5;
/// A node that seems to start at more positions than this begins nothing worth a scan.
const COMMON: f64 = 0.2;

/// A branch whose start seems to be at fewer positions than this needs no other cut.
const RARE: f64 = 0.001;

/// A pattern in two parts.
#[derive(Default)]
pub(super) struct Cut {
    pub prefix: Vec<Node>,
    pub rest: Vec<Node>,
    /// Whether any match of the prefix goes with any match of the rest.
    pub clean: bool,
    /// A rough share of the positions at which the rest seems to start.
    pub promise: f64,
}

pub(super) struct Cutter {
    pub script: Script,
}

impl Cutter {
    /// The cut at the start of `leaves`, then up to `most` others, the most promising first.
    pub fn cuts(&self, leaves: &[&Node], most: usize, depth: usize) -> Vec<Cut> {
        let mut places: Vec<(f64, usize, Option<Cut>)> = Vec::new();
        let mut in_text = false;
        for (at, leaf) in leaves.iter().enumerate().take(MAX_NODES) {
            let rare = leaf.length.min > 0 && self.promise(&[leaf], PROBES) < COMMON;
            if rare && !in_text && at > 0 {
                places.push((self.promise(&leaves[at..], PROBES), at, None));
            }
            in_text = rare && matches!(leaf.kind, Kind::Chars(_) | Kind::Bytes(_))
                || in_text && is_letter(leaf);
            if let Some(inner) = self.within(leaf, depth) {
                places.push((inner.promise, at, Some(inner)));
            }
        }
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        places.truncate(most);
        places.insert(0, (self.promise(leaves, PROBES), 0, None));
        let cut = |(promise, at, inner): (f64, usize, Option<Cut>)| {
            let (before, after) = (&leaves[..at], &leaves[at + inner.is_some() as usize..]);
            let Cut { mut prefix, mut rest, clean, .. } =
                inner.unwrap_or(Cut { clean: true, ..Cut::default() });
            prefix.splice(..0, before.iter().copied().cloned());
            rest.extend(after.iter().copied().cloned());
            Cut { prefix, rest, clean, promise }
        };
        places.into_iter().map(cut).collect()
    }

    /// The best cut of `node`. Its start is only bettered by far, as backing up has its price.
    fn one(&self, node: &Node, depth: usize) -> Cut {
        let mut cuts = self.cuts(&shape::sequence(node), 1, depth + 1);
        let later = cuts.len() > 1 && (cuts[1].promise * 8.0).max(RARE) < cuts[0].promise;
        cuts.swap_remove(later as usize)
    }

    /// A cut inside `leaf`, if there is a better one than at its start.
    fn within(&self, leaf: &Node, depth: usize) -> Option<Cut> {
        let is_text = |node: &Node| shape::parts(node).iter().all(is_plain);
        match &leaf.kind {
            _ if depth == MAX_DEPTH || leaf.children().iter().all(is_text) => None,
            Kind::Alternate(branches) if branches.len() <= MAX_BRANCHES => {
                let cuts: Vec<Cut> =
                    branches.iter().map(|branch| self.one(branch, depth)).collect();
                if cuts.iter().all(|cut| cut.prefix.is_empty()) {
                    return None;
                }
                let promise = cuts.iter().map(|cut| cut.promise).sum();
                let halves = |cut: Cut| (in_a_row(cut.prefix), in_a_row(cut.rest));
                let (prefixes, rests) = cuts.into_iter().map(halves).unzip();
                let [prefix, rest] = [prefixes, rests]
                    .map(|nodes| vec![Node::new(Kind::Alternate(nodes), leaf.span)]);
                Some(Cut { prefix, rest, clean: false, promise })
            }
            Kind::Repeat(repeat @ Repeat { min: 1.., .. }) => {
                let mut cut =
                    Some(self.one(&repeat.body, depth)).filter(|cut| !cut.prefix.is_empty())?;
                let (min, max) = (repeat.min - 1, repeat.max.map(|max| max - 1));
                let later = Repeat { min, max, ..repeat.clone() };
                cut.rest.push(Node::new(Kind::Repeat(later), leaf.span));
                Some(cut)
            }
            _ => None,
        }
    }

    /// The share of positions at which the first `probes` bytes of `leaves` occur.
    fn promise(&self, leaves: &[&Node], mut probes: usize) -> f64 {
        let mut rate = 1.0;
        for leaf in leaves {
            let share = match &leaf.kind {
                _ if probes == 0 => break,
                Kind::Assert(_) | Kind::Look(..) => continue,
                _ if leaf.length.min == 0 => break,
                Kind::Alternate(branches) if branches.len() <= MAX_BRANCHES => branches
                    .iter()
                    .map(|branch| self.promise(&shape::sequence(branch), probes))
                    .sum(),
                _ => self.script.share(Bytes::opening([*leaf])).max(0.02),
            };
            rate *= share.min(1.0);
            probes -= 1;
            if !is_plain(leaf) {
                break;
            }
        }
        rate
    }
}

/// Whether a scan can see past `node`. After characters of many lengths, the next is at no one offset.
fn is_plain(node: &Node) -> bool {
    node.children().is_empty() && (node.length.fixed().is_some() || is_letter(node))
}

fn is_letter(node: &Node) -> bool {
    matches!(&node.kind, Kind::Chars(set) if set.is_at_most(4))
}

fn in_a_row(nodes: Vec<Node>) -> Node {
    Node::new(if nodes.is_empty() { Kind::Empty } else { Kind::Concat(nodes) }, Span::default())
}
