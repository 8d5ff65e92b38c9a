//! Lays the states of a tagged DFA out along the paths that text is likely to take.

use baked_regex_runtime::engine::{ByteSet, Dfa, FINAL, Trail, Waypoint};

use super::{Keep, Packer};
use crate::alphabet::frequency::Script;
use crate::collections::Cheapest;
use crate::strategy::{Bytes, DfaTable};

/// The ASCII bytes on which a state takes one step.
struct Edge {
    target: usize,
    action: usize,
    ascii: u128,
}

impl<'a> Packer<'a, '_> {
    pub(super) fn trail(&mut self, table: &DfaTable, dfa: &Dfa, actions: &[u8]) -> &'a Trail<'a> {
        let states = dfa.states as usize;
        let actions = Dfa { cells: actions, ..*dfa };
        let (mut entries, mut laid) = (vec![0; states], vec![false; states]);
        laid[..=FINAL].fill(true);
        let mut records = Vec::new();
        for first in 0..=states {
            let mut state = if first == 0 { dfa.start as usize } else { first - 1 };
            // A chain goes on by its commonest step to a state that has no place yet.
            while !std::mem::replace(&mut laid[state], true) {
                entries[state] = (records.len() / 40) as u32;
                let edges = self.edges(dfa, &actions, state);
                let rarity =
                    |edge: &&Edge| -Script::Latin.share(Bytes { ascii: edge.ascii, high: 0 });
                let onward = edges.iter().filter(|edge| !laid[edge.target]).cheapest(rarity);
                let loops = |&class: &u32| {
                    dfa.next(state, class as usize) == state
                        && actions.next(state, class as usize) == 0
                };
                let stay = edges.iter().find(|edge| edge.target == state && edge.action == 0);
                let waypoint = Waypoint {
                    state: state as u16,
                    stay: stay.map(|edge| {
                        ByteSet::new(edge.ascii, self.classes.beyond_ascii.iter().all(loops))
                    }),
                    onward: ByteSet::new(onward.map_or(0, |edge| edge.ascii), false),
                    action: onward.map_or(0, |edge| edge.action as u16),
                };
                records.extend_from_slice(&waypoint.pack());
                state = onward.map_or(FINAL, |edge| edge.target);
            }
        }
        self.note(table, "its trail", records.len() + 2 * states);
        self.arena.keep(Trail {
            waypoints: self.arena.slice(&records),
            entries: self.numbers(&entries, 2),
        })
    }

    fn edges(&self, dfa: &Dfa, actions: &Dfa, state: usize) -> Vec<Edge> {
        let (mut edges, members, mut class): (Vec<Edge>, _, _) =
            (Vec::new(), self.classes.ascii.as_slice(), 0);
        while class < members.len() && members[class] != 0 {
            let (target, ascii) = (dfa.next(state, class), members[class]);
            if target > FINAL {
                let action = actions.next(state, class);
                match edges.iter_mut().find(|edge| edge.target == target && edge.action == action) {
                    Some(edge) => edge.ascii |= ascii,
                    None => edges.push(Edge { target, action, ascii }),
                }
            }
            class += 1;
        }
        edges
    }
}
