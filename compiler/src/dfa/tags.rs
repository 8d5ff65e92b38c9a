//! Chooses the slots that a tagged DFA must record. The others lie a fixed distance after one.

use crate::nfa::{Nfa, State};
use crate::tree::{Kind, Node};

/// A distance is stored in two bytes.
const MAX_DISTANCE: u32 = u16::MAX as u32;

#[derive(Debug)]
pub(crate) struct Tags {
    pub count: usize,
    /// For each slot: the tag that it follows, and by how many bytes.
    pub sources: Vec<(usize, u32)>,
    /// For each slot, the bit of the tag that it sets, or 0.
    pub(super) bits: Vec<u128>,
}

/// The tag that the position in hand is a fixed distance after, if any.
type Base = Option<(usize, u32)>;

impl Tags {
    /// The tags for the first `slots` slots of `root`, or `None` if they are more than 128.
    pub fn new(root: &Node, slots: usize) -> Option<Self> {
        let mut tags = Self { count: 0, sources: vec![(0, 0); slots], bits: vec![0; slots] };
        let mut base = None;
        tags.slot(0, &mut base);
        tags.node(root, &mut base);
        tags.slot(1, &mut base);
        (tags.count <= 128).then_some(tags)
    }

    fn slot(&mut self, slot: usize, base: &mut Base) {
        if slot < self.sources.len() {
            self.sources[slot] = *base.get_or_insert_with(|| {
                self.bits[slot] = 1 << (self.count % 128);
                self.count += 1;
                (self.count - 1, 0)
            });
        }
    }

    /// Slots share a base only if they are always set together: never across a choice or a repeat.
    fn node(&mut self, node: &Node, base: &mut Base) {
        match &node.kind {
            Kind::Capture(index, body) => {
                self.slot(2 * index, base);
                self.node(body, base);
                self.slot(2 * index + 1, base);
            }
            Kind::Concat(nodes) => nodes.iter().for_each(|node| self.node(node, base)),
            _ => {
                node.children().iter().for_each(|child| self.node(child, &mut None));
                *base = base.and_then(|(tag, distance)| {
                    let distance = distance.checked_add(node.length.fixed()?)?;
                    (distance <= MAX_DISTANCE).then_some((tag, distance))
                });
            }
        }
    }

    /// For each state, the tags whose present values a match may still report.
    pub(super) fn liveness(&self, nfa: &Nfa) -> Vec<u128> {
        let mut live = vec![0; nfa.states.len()];
        let (states, table) = (nfa.states.as_slice(), live.as_mut_slice());
        let mut changed = true;
        // Most edges lead to lower numbers, so a few passes settle it.
        while std::mem::take(&mut changed) {
            for id in 0..states.len() {
                let now = match states[id] {
                    State::Match(_) => !self.bits[1],
                    State::Split(first, second) => table[first as usize] | table[second as usize],
                    State::Save(slot, next) => {
                        table[next as usize] & !self.bits.get(slot as usize).unwrap_or(&0)
                    }
                    State::Read(_, next) => table[next as usize],
                    state => state.next().map_or(0, |next| table[next as usize]),
                };
                changed |= now != table[id];
                table[id] = now;
            }
        }
        live
    }
}
