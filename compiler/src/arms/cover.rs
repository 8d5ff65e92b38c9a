//! Finding the arms that are never taken.
//!
//! An arm can be taken if some haystack leads its DFA to accept, and those of the unguarded arms
//! before it to reject. Running them all in step either finds one or runs out of states.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Recognizer;
use crate::collections::Interner;
use crate::dfa::{DEAD, Dfa, FINAL};

/// The steps of single DFAs that are allowed for one arm, and for all.
const WORK_PER_ARM: usize = 200_000;
const WORK: usize = 2_000_000;

/// The arms that are surely covered, for haystacks of the given classes.
pub(super) fn covered(recognizers: &[Recognizer], classes: &[u32]) -> Vec<usize> {
    let (mut covered, mut earlier, mut work_left) = (Vec::new(), Vec::new(), WORK);
    for Recognizer { arm, guarded, dfa, .. } in recognizers {
        let allowed = work_left.min(WORK_PER_ARM);
        let mut work = 0;
        if is_covered(dfa, &earlier, classes, allowed, &mut work) {
            covered.push(*arm);
        } else if !guarded {
            earlier.push(dfa);
        }
        work_left = work_left.saturating_sub(work);
    }
    covered
}

/// Whether `earlier` match all that `dfa` does. It is `false` too if `work` passes `allowed`.
///
/// A joint state is that of `dfa`, then the index and state of each earlier DFA that may yet match.
/// Those nearest to a match of `dfa` go first, so the usual arm is cleared in a few steps.
fn is_covered(
    dfa: &Dfa,
    earlier: &[&Dfa],
    classes: &[u32],
    allowed: usize,
    work: &mut usize,
) -> bool {
    let distances = distances_to_match(dfa);
    let mut joint = vec![dfa.starts[0]];
    for (index, other) in earlier.iter().enumerate() {
        joint.extend_from_slice(&[index as u32, other.starts[0]]);
    }
    let mut seen = Interner::default();
    seen.intern(&joint);
    let mut pending = BinaryHeap::new();
    pending.push(Reverse((0, 0)));

    while let Some(Reverse((_, number))) = pending.pop() {
        let from = seen.get(number).to_vec();
        let (own, others) = (from[0] as usize, from[1..].as_chunks().0);
        let accepts =
            |&[index, state]: &[u32; 2]| earlier[index as usize].at_end[state as usize] != 0;
        if dfa.at_end[own] != 0 && !others.iter().any(accepts) || *work > allowed {
            return false;
        }
        'classes: for &class in classes {
            let next = dfa.row(own)[class as usize];
            *work += 1;
            if next == DEAD {
                continue;
            }
            *work += others.len();
            joint.clear();
            joint.push(next);
            for &[index, state] in others {
                match earlier[index as usize].row(state as usize)[class as usize] {
                    DEAD => {}
                    FINAL => continue 'classes,
                    state => joint.extend_from_slice(&[index, state]),
                }
            }
            if let (number, true) = seen.intern(&joint) {
                pending.push(Reverse((distances[next as usize], number)));
            }
        }
    }
    true
}

/// For each state, the fewest symbols after which the haystack may end in a match.
fn distances_to_match(dfa: &Dfa) -> Vec<u32> {
    let mut sources = (0..dfa.states()).map(|_| Vec::new()).collect::<Vec<_>>();
    for state in 0..dfa.states() {
        dfa.row(state).iter().for_each(|&target| sources[target as usize].push(state));
    }
    let mut distances = vec![u32::MAX; dfa.states()];
    let mut found = (0..dfa.states()).filter(|&state| dfa.at_end[state] != 0).collect::<Vec<_>>();
    for &state in &found {
        distances[state] = 0;
    }
    let mut done = 0;
    while let Some(&state) = found.get(done) {
        for &source in &sources[state] {
            if distances[source] == u32::MAX {
                distances[source] = distances[state] + 1;
                found.push(source);
            }
        }
        done += 1;
    }
    distances
}
