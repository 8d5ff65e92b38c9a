//! Bounds on the scratch space that the PikeVM can need. The runtime relies on them: a thread
//! that finds no room is lost.

use baked_regex_runtime::engine::Capacity;

use super::graph::{State, StateId};
use crate::alphabet::Classes;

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
    /// `members` are the automaton's states.
    pub fn of(
        states: &[State],
        members: &[StateId],
        tries: &[(std::ops::Range<StateId>, u32)],
        classes: &Classes,
    ) -> Self {
        // The threads after a step have all read the same class.
        let (mut readers, mut in_tries) = (vec![0; classes.in_set.len()], vec![0; tries.len()]);
        let (mut saves, mut lookaheads) = (0, 0);
        for &id in members {
            match states[id as usize] {
                State::Read(set, _) => match tries.partition_point(|(range, _)| range.end <= id) {
                    trie if tries.get(trie).is_some_and(|(range, _)| range.start <= id) => {
                        in_tries[trie] = tries[trie].1
                    }
                    _ => readers[set as usize] += 1,
                },
                State::Save(..) => saves += 1,
                State::Look(..) => lookaheads += 1,
                _ => {}
            }
        }
        let mut of_class = vec![0; classes.count + 1];
        for (members, &count) in
            classes.in_set.iter().zip(&readers).filter(|(_, count)| **count > 0)
        {
            members.iter().for_each(|&class| of_class[class as usize] += count);
        }
        let threads = of_class.iter().max().unwrap_or(&0) + in_tries.iter().sum::<u32>();
        Self { threads, splits: deepest_stack(states, members), saves, lookaheads }
    }

    /// Tightens the bound for searches that only ever start one thread, at `start`. A state that is
    /// always the same number of symbols from there can only live beside others that are as far.
    pub fn with_one_start(self, states: &[State], start: StateId) -> Self {
        const UNSEEN: u32 = u32::MAX;
        const VARIES: u32 = u32::MAX - 1;
        let (mut distances, mut pending) = (vec![UNSEEN; states.len()], vec![(start, 0)]);
        while let Some((id, distance)) = pending.pop() {
            let (state, known) = (states[id as usize], &mut distances[id as usize]);
            if *known == distance || *known == VARIES {
                continue;
            }
            *known = if *known == UNSEEN { distance } else { VARIES };
            match state {
                State::Read(_, next) => pending.push((next, VARIES.min(*known + 1))),
                _ => pending.extend(state.targets().map(|next| (next, *known))),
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

/// The most choices that wait on any path that reads nothing.
///
/// Such a path passes each state once, so it may pass all of a loop that can match nothing. Those
/// loops are the strongly connected components, which Gabow's algorithm finds successors first.
fn deepest_stack(states: &[State], members: &[StateId]) -> u32 {
    let reads = |id: StateId| matches!(states[id as usize], State::Read(..));
    // The states whose component is not yet whole, each one's place among them, and the places at
    // which components may begin.
    let (mut open, mut places, mut roots) = (Vec::new(), vec![None; states.len()], Vec::new());
    let (mut depths, mut deepest) = (vec![None; states.len()], 0);
    let mut pending: Vec<_> =
        members.iter().filter(|&&id| !reads(id)).map(|&id| (id, false)).collect();
    while let Some((id, leaving)) = pending.pop() {
        let (state, place) = (states[id as usize], places[id as usize]);
        match place {
            _ if depths[id as usize].is_some() => {}
            None => {
                places[id as usize] = Some(open.len());
                roots.push(open.len());
                open.push(id);
                pending.push((id, true));
                pending
                    .extend(state.targets().filter(|&next| !reads(next)).map(|next| (next, false)));
            }
            Some(place) if !leaving => roots.truncate(roots.partition_point(|&root| root <= place)),
            Some(place) if roots.last() == Some(&place) => {
                let below = |next: StateId| depths[next as usize].unwrap_or(0);
                let depth = match (&open[place..], state) {
                    (&[_], State::Split(first, second)) => below(second).max(1 + below(first)),
                    (&[_], _) => state.next().map_or(0, below),
                    (component, _) => {
                        let inner = component.iter().map(|&id| states[id as usize]);
                        // A choice that first reads waits only while its symbol is tested.
                        let waits = |state: &State| matches!(*state, State::Split(first, _) if !reads(first));
                        let beyond =
                            inner.clone().flat_map(State::targets).map(below).fold(1, u32::max);
                        inner.filter(waits).count() as u32 + beyond
                    }
                };
                roots.pop();
                open.drain(place..).for_each(|id| depths[id as usize] = Some(depth));
                deepest = deepest.max(depth);
            }
            Some(_) => {}
        }
    }
    deepest
}
