//! For each NFA state, the classes before which it may lead to a match. They may be too many.

use std::collections::BTreeSet;

use baked_regex_runtime::engine::Unit;

use crate::alphabet::Classes;
use crate::collections::Interner;
use crate::nfa::class_sets::{ClassBits, ClassSets};
use crate::nfa::{Nfa, Reference, State, StateId};
use crate::tree::{Fold, Kind, Node, shape};

/// The number of a set of classes.
pub(super) type Guard = u32;
/// Every class, and the edge.
pub(super) const ANY: Guard = 0;
pub(super) const NONE: Guard = 1;

const UNKNOWN: Guard = Guard::MAX;
/// A state that lies deeper behind another is taken to allow anything.
const MAX_DEPTH: usize = 48;

pub(super) struct Guards<'g> {
    nfa: &'g Nfa,
    known: Interner,
    of_state: Vec<Guard>,
    of_set: Vec<Guard>,
    /// If so, assertions narrow nothing, and every state on such a loop allows [`ANY`].
    empty_loop: bool,
    /// Each referenced group that is never empty, with each state that its text may begin at.
    openings: Vec<(usize, StateId)>,
}

impl<'g> Guards<'g> {
    pub fn new(root: &Node, nfa: &'g Nfa, classes: &Classes, empty_loop: bool) -> Self {
        let mut known = Interner::default();
        known.intern(&vec![u32::MAX; classes.count / 32 + 1]);
        known.intern(&vec![0; classes.count / 32 + 1]);
        let (of_state, of_set) =
            (vec![UNKNOWN; nfa.states.len()], vec![UNKNOWN; classes.in_set.len()]);
        // Among stray bytes, equal bytes need not begin equal symbols.
        let is_plain = matches!(classes.reading.unit, None | Some(Unit::Char));
        let openings = if is_plain { openings(root, nfa) } else { Vec::new() };
        Self { nfa, known, of_state, of_set, empty_loop, openings }
    }

    pub fn bits(&self, guard: Guard) -> &[u32] {
        self.known.get(guard)
    }

    pub fn of_set(&mut self, set: u32, sets: &ClassSets) -> Guard {
        if self.of_set[set as usize] == UNKNOWN {
            self.of_set[set as usize] = self.known.intern(&sets.bits(set)).0;
        }
        self.of_set[set as usize]
    }

    pub fn of(&mut self, id: StateId, sets: &ClassSets) -> Guard {
        self.at_depth(id, sets, 0)
    }

    fn at_depth(&mut self, id: StateId, sets: &ClassSets, depth: usize) -> Guard {
        if self.of_state[id as usize] != UNKNOWN {
            return self.of_state[id as usize];
        }
        if depth > MAX_DEPTH {
            return ANY;
        }
        // A loop that comes back here finds this.
        self.of_state[id as usize] = ANY;
        let guard = match self.nfa.states[id as usize] {
            State::Split(first, mut rest) => {
                let mut guard = self.at_depth(first, sets, depth + 1);
                // A long alternation is a chain of second choices, each built before the last.
                while let State::Split(first, second) = self.nfa.states[rest as usize]
                    && self.of_state[rest as usize] == UNKNOWN
                    && second < rest
                {
                    let first = self.at_depth(first, sets, depth + 1);
                    (guard, rest) = (self.union(guard, first), second);
                }
                let last = self.at_depth(rest, sets, depth + 1);
                self.union(guard, last)
            }
            State::Fail => NONE,
            State::Read(set, _) => self.of_set(set, sets),
            State::After(set, next) if !self.empty_loop => {
                let (set, next) = (self.of_set(set, sets), self.at_depth(next, sets, depth + 1));
                self.combine(set, next, |a, b| a & b)
            }
            State::Reference(number, _) => self.of_reference(number, sets, depth),
            State::Match(_) => ANY,
            state => state.next().map_or(ANY, |next| self.at_depth(next, sets, depth + 1)),
        };
        self.of_state[id as usize] = guard;
        guard
    }

    /// A reference starts as its group does.
    fn of_reference(&mut self, number: u32, sets: &ClassSets, depth: usize) -> Guard {
        let Reference { group, fold, .. } = self.nfa.references[number as usize];
        let own = self.openings.iter().filter(|opening| opening.0 == group && fold == Fold::Exact);
        let starts: Vec<StateId> = own.map(|opening| opening.1).collect();
        let guards: Vec<Guard> =
            starts.iter().map(|&start| self.at_depth(start, sets, depth + 1)).collect();
        guards.into_iter().reduce(|a, b| self.union(a, b)).unwrap_or(ANY)
    }

    pub fn union(&mut self, a: Guard, b: Guard) -> Guard {
        match (a, b) {
            (NONE, only) | (only, NONE) => only,
            _ => self.combine(a, b, |a, b| a | b),
        }
    }

    pub fn has(&self, guard: Guard, class: usize) -> bool {
        self.bits(guard)[class / 32] >> (class % 32) & 1 == 1
    }

    pub fn meet(&self, a: Guard, b: Guard) -> bool {
        self.bits(a).iter().zip(self.bits(b)).any(|(a, b)| a & b != 0)
    }

    fn combine(&mut self, a: Guard, b: Guard, operation: fn(u32, u32) -> u32) -> Guard {
        let (a, b) = (self.bits(a), self.bits(b));
        let bits: ClassBits = (0..a.len()).map(|word| operation(a[word], b[word])).collect();
        self.known.intern(&bits).0
    }

    /// The members of `guard` up to `last`, in rising order.
    pub fn members(&self, guard: Guard, last: usize) -> Vec<usize> {
        let mut members = Vec::new();
        for (word, &(mut bits)) in self.bits(guard).iter().enumerate() {
            while bits != 0 {
                members.push(32 * word + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
        members.retain(|&class| class <= last);
        members
    }
}

/// See [`Guards::openings`].
fn openings(root: &Node, nfa: &Nfa) -> Vec<(usize, StateId)> {
    let mut groups: BTreeSet<usize> = nfa.references.iter().map(|it| it.group).collect();
    groups.retain(|&group| {
        !shape::any(
            root,
            &|kind| matches!(kind, Kind::Capture(it, body) if *it == group && body.length.min == 0),
        )
    });
    let opening = |state: &State| match *state {
        State::Save(slot, next) if slot % 2 == 0 => Some((slot as usize / 2, next)),
        _ => None,
    };
    nfa.states.iter().filter_map(opening).filter(|(group, _)| groups.contains(group)).collect()
}
