//! Removes backreferences, by making a copy of each state for each text that they could repeat.
//!
//! A state of the result is an old state and a *memory*: for each referenced group, its last value
//! and, while it is open, what it has read. A value is forgotten once no reference can follow, so
//! only the states between a group and its references multiply.

use super::graph::{LookBody, Nfa, Reference, State, StateId, choice, reachable};
use super::scopes::check_scopes;
use super::values::Counts;
use crate::alphabet::Sets;
use crate::collections::{CharSet, Map};
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::tree::Tree;
use crate::unicode;

/// What a thread knows of one referenced group.
#[derive(Clone, Default)]
struct Recall {
    value: Option<Vec<u32>>,
    open: Option<Vec<u32>>,
}

type Memory = Vec<Recall>;

struct Expansion<'e> {
    old: Nfa,
    nfa: &'e mut Nfa,
    sets: &'e mut Sets,
    /// The referenced groups.
    groups: Vec<usize>,
    /// For each of them and each old state, whether its present value may yet be referenced.
    live: Vec<Vec<bool>>,
    /// By old state and memory.
    copies: Map<StateId>,
    looks: Map<u32>,
    pending: Vec<(StateId, Memory, StateId)>,
    /// The symbols in all memories so far.
    remembered: usize,
}

/// Replaces the pattern whose states start at `first` with its expansion, and returns its entry.
pub(super) fn expand(
    nfa: &mut Nfa,
    first: StateId,
    entry: StateId,
    tree: &Tree,
    sets: &mut Sets,
) -> Result<StateId, Error> {
    let references = std::mem::take(&mut nfa.references);
    check_scopes(tree)?;
    let old =
        Nfa { states: nfa.states.clone(), looks: nfa.looks.clone(), references, ..Nfa::default() };
    nfa.states.truncate(first as usize);
    nfa.looks.retain(|body| body.start < first);
    nfa.repeats.retain(|(states, _)| states.start < first);
    nfa.copies.retain(|copies| copies.first < first);
    nfa.tries.retain(|(states, _)| states.start < first);

    let mut groups: Vec<usize> = old.references.iter().map(|reference| reference.group).collect();
    groups.sort();
    groups.dedup();
    // Each group takes a pass over the states.
    if groups.len() * old.states.len() > 4 * limits::NFA_STATES {
        return Err(Error::new(ErrorKind::BackreferencesTooLarge, tree.root.span));
    }
    let mut counts = Counts::new(tree);
    for &group in &groups {
        if counts.of_group(group) > limits::BACKREFERENCE_VALUES {
            return Err(Error::new(ErrorKind::BackreferenceUnbounded, tree.groups[group].span));
        }
    }
    let live = groups.iter().map(|&group| liveness(&old, group)).collect();
    let (copies, looks, pending) = Default::default();
    let mut expansion =
        Expansion { old, nfa, sets, groups, live, copies, looks, pending, remembered: 0 };
    let entry = expansion.copy(entry, vec![Recall::default(); expansion.groups.len()]);
    while let Some((id, memory, copy)) = expansion.pending.pop() {
        expansion.nfa.states[copy as usize] = expansion.state(id, memory);
        let size = expansion.nfa.states.len().max(expansion.remembered / 16);
        if size > limits::NFA_STATES {
            return Err(Error::new(ErrorKind::BackreferencesTooLarge, tree.root.span));
        }
    }
    Ok(entry)
}

/// For each state, whether a path from it meets a reference to `group` before the group closes.
fn liveness(nfa: &Nfa, group: usize) -> Vec<bool> {
    let mut sources = vec![Vec::new(); nfa.states.len() + 1];
    let root = nfa.states.len();
    for (id, &state) in nfa.states.iter().enumerate() {
        let other = match state {
            State::Save(slot, _) if slot as usize == 2 * group + 1 => continue,
            State::Reference(number, _) if nfa.references[number as usize].group == group => {
                Some(root as StateId)
            }
            State::Look(number, _) => Some(nfa.looks[number as usize].start),
            State::Split(first, _) => Some(first),
            _ => None,
        };
        for target in other.into_iter().chain(state.next()) {
            sources[target as usize].push(id as StateId);
        }
    }
    // The same search as for any NFA, on the graph of predecessors.
    let mut graph = vec![State::Fail; sources.len()];
    for (id, sources) in sources.iter().enumerate() {
        graph[id] = State::Goto(choice(&mut graph, sources));
    }
    let mut live = vec![false; graph.len()];
    reachable(&graph, root as StateId, &mut live);
    live
}

impl Expansion<'_> {
    /// The copy of an old state for a memory, which is filled in later if it is new.
    fn copy(&mut self, id: StateId, mut memory: Memory) -> StateId {
        let mut key = vec![id];
        for (place, recall) in memory.iter_mut().enumerate() {
            if !self.live[place][id as usize] {
                recall.value = None;
            }
            self.remembered += 1;
            for text in [&recall.value, &recall.open] {
                let Some(text) = text else {
                    key.push(u32::MAX);
                    continue;
                };
                key.push(text.len() as u32);
                key.extend_from_slice(text);
                self.remembered += text.len();
            }
        }
        *self.copies.get_or(&key, &mut || {
            let copy = self.nfa.push(State::Fail);
            self.pending.push((id, memory.clone(), copy));
            copy
        })
    }

    fn state(&mut self, id: StateId, mut memory: Memory) -> State {
        let mut state = self.old.states[id as usize];
        match &mut state {
            State::Read(set, next) if memory.iter().any(|recall| recall.open.is_some()) => {
                return self.spell(&[self.sets.get(*set).clone()], memory, *next);
            }
            State::Reference(number, next) => {
                let Reference { group, fold, empty } = self.old.references[*number as usize];
                let place = self.groups.partition_point(|&other| other < group);
                let fits = |value: &&Vec<u32>| empty != Some(!value.is_empty());
                let Some(value) = memory[place].value.as_ref().filter(fits) else {
                    return State::Fail;
                };
                let letter = |&point: &u32| match char::from_u32(point) {
                    Some(_) => unicode::fold(&CharSet::single(point), fold),
                    None => CharSet::single(point),
                };
                return self.spell(&Vec::from_iter(value.iter().map(letter)), memory, *next);
            }
            State::Save(slot, _) => {
                if let Ok(place) = self.groups.binary_search(&(*slot as usize / 2)) {
                    let recall = &mut memory[place];
                    if *slot % 2 == 0 {
                        recall.open = Some(Vec::new())
                    } else {
                        recall.value = recall.open.take()
                    }
                }
            }
            State::Split(first, _) => *first = self.copy(*first, memory.clone()),
            State::Look(number, _) => {
                let (body, mut inside) = (self.old.looks[*number as usize], memory.clone());
                // What a lookaround reads is no part of the groups around it.
                if !body.is_guard {
                    inside.iter_mut().for_each(|recall| recall.open = None);
                }
                let start = self.copy(body.start, inside);
                *number = *self.looks.get_or(&[start], &mut || {
                    self.nfa.looks.push(LookBody { start, ..body });
                    self.nfa.looks.len() as u32 - 1
                });
            }
            State::Run(_, next) => state = State::Goto(*next),
            _ => {}
        }
        if let Some(next) = state.next_mut() {
            *next = self.copy(*next, memory);
        }
        state
    }

    /// Reads one symbol of each of `letters`, branching on every symbol while a group records them.
    fn spell(&mut self, letters: &[CharSet], memory: Memory, next: StateId) -> State {
        if memory.iter().all(|recall| recall.open.is_none()) {
            let end = self.copy(next, memory);
            let read = |next, letter| self.nfa.push(State::Read(self.sets.intern(letter), next));
            return State::Goto(letters.iter().rev().fold(end, read));
        }
        let entry = self.nfa.push(State::Fail);
        let mut ends = vec![(entry, memory)];
        for letter in letters {
            let mut longer = Vec::new();
            for (end, memory) in ends {
                let mut options = Vec::new();
                for point in letter.points() {
                    let mut memory = memory.clone();
                    for open in memory.iter_mut().filter_map(|recall| recall.open.as_mut()) {
                        open.push(point);
                    }
                    let after = self.nfa.push(State::Fail);
                    let set = self.sets.intern(&CharSet::single(point));
                    options.push(self.nfa.push(State::Read(set, after)));
                    longer.push((after, memory));
                }
                self.nfa.states[end as usize] = State::Goto(self.nfa.choice(&options));
                if self.nfa.states.len() > limits::NFA_STATES {
                    return State::Fail;
                }
            }
            ends = longer;
        }
        for (end, memory) in ends {
            self.nfa.states[end as usize] = State::Goto(self.copy(next, memory));
        }
        State::Goto(entry)
    }
}
