//! Hopcroft's minimization, in O(n log n) for each class.
//!
//! States start in blocks by what they report. A block is split whenever some of its states step
//! into a *splitter* block on a class and others do not; the smaller part then becomes a splitter.
//!
//! The loops over cells index slices: they are a sixth of the time of an unoptimized macro even so.

use super::table::{DEAD, Dfa, FINAL};
use crate::collections::Interner;

const NONE: u32 = u32::MAX;

impl Dfa {
    /// The DFA without equivalent or unreachable states.
    pub fn minimized(&self) -> Self {
        let mut blocks = Blocks::new(self.labels());
        blocks.refine(self);
        // The first state of each block stands for it.
        let mut firsts = vec![NONE; blocks.count];
        for (state, &block) in blocks.block_of.iter().enumerate().rev() {
            firsts[block as usize] = state as u32;
        }
        let merged: Vec<u32> =
            blocks.block_of.iter().map(|&block| firsts[block as usize]).collect();
        self.renumbered(&merged, &[DEAD, FINAL])
    }

    /// A number for what each state reports and does. The dead state's is 0.
    fn labels(&self) -> Vec<u32> {
        let (mut known, mut key) = (Interner::default(), Vec::new());
        let width = self.step_actions.len() / self.states();
        let label = |state: usize| {
            if width == 0 && state > 0 && self.matched[state] | self.at_end[state] == 0 {
                return 0;
            }
            key.clear();
            key.extend_from_slice(&[self.matched[state], self.at_end[state]]);
            key.extend_from_slice(&self.step_actions[state * width..][..width]);
            known.intern(&key).0
        };
        (0..self.states()).map(label).collect()
    }

    /// Sends each step to `merged[target]`, and keeps the states in `kept` and those that a start
    /// then reaches, numbered in that order.
    pub(crate) fn renumbered(&self, merged: &[u32], kept: &[u32]) -> Self {
        let (classes, width) = (self.classes, self.step_actions.len() / self.states());
        let (mut numbers, mut order) = (vec![NONE; self.states()], Vec::new());
        let numbers = numbers.as_mut_slice();
        let mut number = |state: u32, order: &mut Vec<u32>| {
            let state = merged[state as usize];
            if numbers[state as usize] == NONE {
                numbers[state as usize] = order.len() as u32;
                order.push(state);
            }
            numbers[state as usize]
        };
        for &state in kept {
            number(state, &mut order);
        }
        let mut result = Self {
            starts: self.starts.iter().map(|&state| number(state, &mut order)).collect(),
            next: vec![DEAD; self.next.len()],
            lists: self.lists.clone(),
            contexts: self.contexts.clone(),
            actions: self.actions.clone(),
            matched: Vec::new(),
            at_end: Vec::new(),
            step_actions: Vec::new(),
            ..*self
        };
        let (old, new, mut done) = (self.next.as_slice(), result.next.as_mut_slice(), 0);
        while done < order.len() {
            let state = order[done] as usize;
            let (mut class, mut last) = (0, (NONE, NONE));
            while class < classes {
                let target = old[state * classes + class];
                if target != last.0 {
                    last = (target, number(target, &mut order));
                }
                new[done * classes + class] = last.1;
                class += 1;
            }
            result.matched.push(self.matched[state]);
            result.at_end.push(self.at_end[state]);
            if width > 0 {
                result.step_actions.extend_from_slice(&self.step_actions[state * width..][..width]);
            }
            done += 1;
        }
        result.next.truncate(done * classes);
        result
    }
}

/// A partition of the states. Each block is a range of `members`.
struct Blocks {
    block_of: Vec<u32>,
    members: Vec<u32>,
    /// Where each state is in `members`.
    place: Vec<u32>,
    /// For each block: its start, the end of its marked members, and its end.
    ranges: Vec<[u32; 3]>,
    count: usize,
}

impl Blocks {
    fn new(block_of: Vec<u32>) -> Self {
        let states = block_of.len();
        let count = block_of.iter().max().map_or(0, |&last| last as usize + 1);
        let mut ranges = vec![[0; 3]; states];
        block_of.iter().for_each(|&block| ranges[block as usize][2] += 1);
        let mut start = 0;
        for range in &mut ranges[..count] {
            (*range, start) = ([start; 3], start + range[2]);
        }
        let (mut members, mut place) = (vec![0; states], vec![0; states]);
        for (state, &block) in block_of.iter().enumerate() {
            let end = &mut ranges[block as usize][2];
            (members[*end as usize], place[state]) = (state as u32, *end);
            *end += 1;
        }
        Self { block_of, members, place, ranges, count }
    }

    /// One block need never be a splitter. That is the dead state's, which most steps lead to.
    fn refine(&mut self, dfa: &Dfa) {
        let (classes, next) = (dfa.classes, dfa.next.as_slice());
        // Steps are cells of the table. These link those into each state, and those on each class.
        let (mut first_into, mut next_into) = (vec![NONE; dfa.states()], vec![NONE; next.len()]);
        let (mut first_on, mut next_on) = (vec![NONE; classes], vec![NONE; next.len()]);
        let (first_into, next_into) = (first_into.as_mut_slice(), next_into.as_mut_slice());
        let (first_on, next_on) = (first_on.as_mut_slice(), next_on.as_mut_slice());
        let mut cell = 0;
        while cell < next.len() {
            if next[cell] != DEAD {
                next_into[cell] = first_into[next[cell] as usize];
                first_into[next[cell] as usize] = cell as u32;
            }
            cell += 1;
        }

        let (block_of, members) = (self.block_of.as_mut_slice(), self.members.as_mut_slice());
        let (place, ranges) = (self.place.as_mut_slice(), self.ranges.as_mut_slice());
        let (mut classes_met, mut blocks_met) = (vec![0; classes], vec![0; members.len()]);
        let (classes_met, blocks_met) = (classes_met.as_mut_slice(), blocks_met.as_mut_slice());
        // A split keeps the old number for one part, so every block from here on is still to do.
        let mut splitter = 1;
        while splitter < self.count && self.count < members.len() {
            let ([mut member, _, end], mut met) = (ranges[splitter], 0);
            while member < end {
                let mut cell = first_into[members[member as usize] as usize];
                while cell != NONE {
                    let class = cell as usize % classes;
                    if first_on[class] == NONE {
                        (classes_met[met], met) = (class, met + 1);
                    }
                    (next_on[cell as usize], first_on[class]) = (first_on[class], cell);
                    cell = next_into[cell as usize];
                }
                member += 1;
            }
            while met > 0 {
                met -= 1;
                let (mut cell, mut touched) = (first_on[classes_met[met]], 0);
                first_on[classes_met[met]] = NONE;
                while cell != NONE {
                    let state = cell as usize / classes;
                    let block = block_of[state] as usize;
                    let [start, marked, end] = ranges[block];
                    cell = next_on[cell as usize];
                    if end - start == 1 {
                        continue;
                    }
                    if marked == start {
                        (blocks_met[touched], touched) = (block, touched + 1);
                    }
                    let other = members[marked as usize];
                    (members[place[state] as usize], place[other as usize]) = (other, place[state]);
                    (members[marked as usize], place[state]) = (state as u32, marked);
                    ranges[block][1] += 1;
                }
                while touched > 0 {
                    touched -= 1;
                    let block = blocks_met[touched];
                    let [start, marked, end] = ranges[block];
                    let (front, back) = ([start, start, marked], [marked, marked, end]);
                    if marked == end {
                        ranges[block] = front;
                        continue;
                    }
                    let front_leaves = block == 0 || marked - start <= end - marked;
                    (ranges[block], ranges[self.count]) =
                        if front_leaves { (back, front) } else { (front, back) };
                    let [mut member, _, end] = ranges[self.count];
                    while member < end {
                        block_of[members[member as usize] as usize] = self.count as u32;
                        member += 1;
                    }
                    self.count += 1;
                }
            }
            splitter += 1;
        }
    }
}
