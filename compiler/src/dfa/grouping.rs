//! Groups the classes that a state treats alike, so that each distinct step is computed once.

use super::agenda::{Surprise, surprise};
use super::closure::{MATCH, Reached, Walker};
use crate::collections::{Interner, Partition};

pub(super) struct Grouping {
    /// The group of each class.
    pub group_of: Vec<u32>,
    /// The first class of each group.
    pub firsts: Vec<u32>,
    /// How unlikely each group is.
    pub surprises: Vec<Surprise>,
}

/// The groupings so far, by the sets that they respect. Most states use one of a few.
#[derive(Default)]
pub(super) struct Groupings {
    keys: Interner,
    known: Vec<Grouping>,
    key: Vec<u32>,
    /// For each set, the last call that met it.
    met: Vec<u32>,
    calls: u32,
}

impl Groupings {
    /// A grouping in which no group spans two kinds, or the border of a set in `reached`.
    pub fn of(&mut self, reached: &[Reached], shares: &[f64], walker: &mut Walker) -> &Grouping {
        let classes = walker.classes;
        if self.calls == 0 {
            self.met = vec![0; classes.in_set.len()];
        }
        self.calls += 1;
        self.key.clear();
        let (met, mut i) = (self.met.as_mut_slice(), 0);
        // Indices, as this runs for each thread of each state in an unoptimized macro.
        while i < reached.len() {
            let set = reached[i].set;
            if set != MATCH && met[set as usize] != self.calls {
                met[set as usize] = self.calls;
                self.key.push(set);
            }
            i += 1;
        }
        let (number, new) = self.keys.intern(&self.key);
        if new {
            let mut partition =
                Partition::from_groups(&walker.contexts.kind_of, walker.contexts.kinds.len());
            for &set in &self.key {
                let members = &classes.in_set[set as usize];
                let readable = members.strip_suffix(&[classes.count as u32]).unwrap_or(members);
                // A set of all classes splits nothing.
                if readable.len() < classes.count {
                    partition.split(readable);
                    walker.work += readable.len();
                }
            }
            let (group_of, firsts) = partition.finish();
            let mut sums = vec![0.0; firsts.len()];
            for (&group, share) in group_of.iter().zip(shares) {
                sums[group as usize] += share;
            }
            let surprises = sums.iter().map(|&sum| surprise(sum)).collect::<Vec<_>>();
            self.known.push(Grouping { group_of, firsts, surprises });
        }
        &self.known[number as usize]
    }
}
