//! Bounds on the scratch space that the PikeVM can need. The runtime relies on them: a thread
//! that finds no room is lost.

use baked_regex_runtime::engine::Capacity;

use crate::alphabet::Classes;
use crate::nfa::{State, StateId};

/// What one automaton, the pattern or a lookaround, can need.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Needs {
    threads: u32,
    /// The most choices that wait at once, and the most saves.
    splits: u32,
    saves: u32,
    /// Each of these saves every slot on the stack.
    lookaheads: u32,
}

impl Needs {
    /// `members` are the automaton's states. `depths` is all `UNSEEN` for them.
    pub fn of(
        states: &[State],
        members: &[StateId],
        tries: &[(std::ops::Range<StateId>, u32)],
        classes: &Classes,
        depths: &mut [u32],
    ) -> Self {
        // The threads after a step have all read the same class.
        let (mut readers, mut in_tries) = (vec![0; classes.in_set.len()], vec![0; tries.len()]);
        let (mut splits, mut saves, mut lookaheads) = (0, 0, 0);
        for &id in members {
            match states[id as usize] {
                State::Read(set, _) => match tries.partition_point(|(range, _)| range.end <= id) {
                    trie if tries.get(trie).is_some_and(|(range, _)| range.start <= id) => {
                        in_tries[trie] = tries[trie].1
                    }
                    _ => readers[set as usize] += 1,
                },
                // Such a choice waits only while its symbol is tested.
                State::Split(first, _) if matches!(states[first as usize], State::Read(..)) => {}
                State::Split(..) => splits += 1,
                State::Save(..) => saves += 1,
                State::Look(..) => lookaheads += 1,
                _ => {}
            }
        }
        let mut of_class = vec![0; classes.count + 1];
        for (set, members) in classes.in_set.iter().enumerate() {
            let count = readers[set];
            if count == 0 {
                continue;
            }
            members.iter().for_each(|&class| of_class[class as usize] += count);
        }
        let threads = of_class.iter().max().unwrap_or(&0) + in_tries.iter().sum::<u32>();
        let deepest = deepest_stack(states, members, depths);
        Self { threads, splits: deepest.unwrap_or(splits + 1), saves, lookaheads }
    }

    /// Tightens the bound for searches that only ever start one thread, at `start`. A state that is
    /// always the same number of symbols from there can only live beside others that are as far.
    pub fn with_one_start(self, states: &[State], start: StateId) -> Self {
        const VARIES: u32 = OPEN;
        let (mut distances, mut pending) = (vec![UNSEEN; states.len()], vec![(start, 0)]);
        while let Some((id, distance)) = pending.pop() {
            let (state, known) = (states[id as usize], &mut distances[id as usize]);
            if *known == distance || *known == VARIES {
                continue;
            }
            *known = if *known == UNSEEN { distance } else { VARIES };
            match state {
                State::Read(_, next) => pending.push((next, VARIES.min(*known + 1))),
                _ => {
                    for next in state.successors() {
                        let Some(next) = next else { continue };
                        pending.push((next, *known));
                    }
                }
            }
        }
        let (mut at_distance, mut varying) = (vec![0; states.len()], 0);
        for (state, distance) in states.iter().zip(distances) {
            match (state, distance) {
                (State::Read(..), VARIES) => varying += 1,
                (State::Read(..), ..VARIES) => at_distance[distance as usize] += 1,
                _ => {}
            }
        }
        Self { threads: self.threads.min(varying + at_distance.iter().max().unwrap_or(&0)), ..self }
    }

    /// A path that reads nothing saves a slot once, unless a lookahead has changed it since.
    pub fn capacity(self, slots: u32) -> Capacity {
        let saves = if self.lookaheads == 0 { self.saves.min(slots) } else { self.saves };
        Capacity { threads: self.threads, frames: self.splits + saves + self.lookaheads * slots }
    }

    pub fn max(self, other: Self) -> Self {
        Self {
            threads: self.threads.max(other.threads),
            splits: self.splits.max(other.splits),
            saves: self.saves.max(other.saves),
            lookaheads: self.lookaheads.max(other.lookaheads),
        }
    }
}

pub(super) const UNSEEN: u32 = u32::MAX;
const OPEN: u32 = u32::MAX - 1;

/// The most choices that wait on any path that reads nothing, or `None` if such a path can loop.
fn deepest_stack(states: &[State], members: &[StateId], depths: &mut [u32]) -> Option<u32> {
    let (mut deepest, mut path) = (0, Vec::new());
    for &root in members.iter().rev() {
        if let State::Read(..) = states[root as usize] {
            continue;
        }
        path.push(root);
        while let Some(&id) = path.last() {
            let state = states[id as usize];
            let [first, second] = state.successors();
            let depth = |next: Option<StateId>| match next {
                Some(next) if !matches!(states[next as usize], State::Read(..)) => {
                    depths[next as usize]
                }
                _ => 0,
            };
            let (a, b) = (depth(first), depth(second));
            if a == OPEN || b == OPEN {
                return None;
            }
            if a == UNSEEN || b == UNSEEN {
                depths[id as usize] = OPEN;
                path.extend(if a == UNSEEN { first } else { second });
                continue;
            }
            depths[id as usize] = b.max(a + matches!(state, State::Split(..)) as u32);
            deepest = deepest.max(depths[id as usize]);
            path.pop();
        }
    }
    Some(deepest)
}
