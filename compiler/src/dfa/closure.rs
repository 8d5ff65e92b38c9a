//! Follows threads from one symbol to the next, past everything that reads nothing.
//!
//! This happens once the next symbol's class is known, so both sides of an assertion are in hand,
//! and a tag is only recorded for threads that survive that symbol.

use super::conditions::{Condition, Conditions, FALSE, TRUE};
use super::context::Contexts;
use crate::alphabet::{Classes, SetId};
use crate::collections::Map;
use crate::nfa::{Nfa, State, StateId};

/// Marks a thread at a match state that matched at an earlier position. It is held there until its
/// condition is settled and no better thread is left.
pub(super) const HELD: StateId = 1 << 31;
/// The `set` of a [`Reached`] match.
pub(super) const MATCH: SetId = SetId::MAX;

/// A position, as far as a DFA knows it.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub context: u32,
    /// The class of the next symbol, or of the edge.
    pub class: u32,
}

/// A state that reads or matches, as a thread came to it.
#[derive(Clone, Copy)]
pub(super) struct Reached {
    pub set: SetId,
    /// The state after the symbol; for a match, the match state, with [`HELD`] if it was.
    pub next: StateId,
    pub condition: Condition,
    /// The index of the thread.
    pub origin: u32,
    /// The tags that it passed, one bit each.
    pub tags: u128,
}

pub(super) struct Walker<'w> {
    pub nfa: &'w Nfa,
    pub classes: &'w Classes,
    /// The tag that each slot sets, as a bit; 0 for the slots that need none.
    slot_tags: &'w [u128],
    pub conditions: Conditions,
    pub contexts: Contexts,
    pub lookaround: Map<u32>,
    /// For each state: the walk that last visited it, and under which condition.
    visits: Vec<(u32, Condition)>,
    walks: u32,
    stack: Vec<(StateId, Condition, u128)>,
    /// Set when a walk depends on the class of the next symbol.
    pub peeked: bool,
    /// Set when a match ends threads of lower priority.
    pub cut: bool,
    pub work: usize,
}

impl<'w> Walker<'w> {
    pub fn new(nfa: &'w Nfa, classes: &'w Classes, slot_tags: &'w [u128]) -> Self {
        Self {
            nfa,
            classes,
            slot_tags,
            conditions: Conditions::new(),
            contexts: Contexts::new(nfa, classes),
            lookaround: Map::default(),
            visits: vec![(0, FALSE); nfa.states.len()],
            walks: 0,
            stack: Vec::new(),
            peeked: false,
            cut: false,
            work: 0,
        }
    }

    /// Lists in order of priority what `threads`, pairs of a state and a condition, reach at `place`.
    /// With `first_match_ends`, nothing after a certain match is listed.
    pub fn walk(
        &mut self,
        threads: &[u32],
        place: Place,
        first_match_ends: bool,
        reached: &mut Vec<Reached>,
    ) {
        self.walks += 1;
        let (walk, states) = (self.walks, self.nfa.states.as_slice());
        // Lookarounds walk too, but over states of their own and on top of this stack.
        let floor = self.stack.len();
        let (mut thread, mut depth) = (0, 0);
        reached.clear();
        // Indices, as an unoptimized macro spends much of its time here.
        while thread < threads.len() {
            let (held, origin) = (threads[thread] & HELD, thread as u32 / 2);
            let (mut id, mut condition, mut tags) =
                (threads[thread] & !HELD, threads[thread + 1], 0);
            thread += 2;
            if condition != TRUE {
                condition = self.advance(condition, place);
            }
            loop {
                self.work += 1;
                let visit = &mut self.visits[id as usize];
                if visit.0 != walk {
                    *visit = (walk, condition);
                } else if visit.1 == TRUE {
                    condition = FALSE;
                } else {
                    // An earlier thread has this state wherever its own condition holds.
                    let earlier = visit.1;
                    visit.1 = self.conditions.or(earlier, condition);
                    condition = self.conditions.and_not(condition, earlier);
                }
                let mut passes = true;
                match states[id as usize] {
                    _ if condition == FALSE => passes = false,
                    State::Read(set, next) => {
                        reached.push(Reached { set, next, condition, origin, tags });
                        passes = false;
                    }
                    State::Split(first, second) => {
                        self.stack.push((second, condition, tags));
                        (id, depth) = (first, depth + 1);
                    }
                    State::Goto(next) | State::Run(_, next) => id = next,
                    State::Save(slot, next) => {
                        if (slot as usize) < self.slot_tags.len() {
                            tags |= self.slot_tags[slot as usize];
                        }
                        id = next;
                    }
                    State::Before(set, next) => {
                        let last = self.contexts.last_class(place.context);
                        (id, passes) = (next, self.classes.contains(set, last));
                    }
                    State::After(set, next) => {
                        self.peeked = true;
                        (id, passes) = (next, self.classes.contains(set, place.class as usize));
                    }
                    State::Look(look, next) => {
                        let holds = self.look(look, place);
                        (id, condition) = (next, self.conditions.and(condition, holds));
                    }
                    State::Match(_) => {
                        let next = id | held;
                        reached.push(Reached { set: MATCH, next, condition, origin, tags });
                        if first_match_ends && self.visits[id as usize].1 == TRUE {
                            self.cut |= depth > 0 || thread < threads.len();
                            return self.stack.truncate(floor);
                        }
                        passes = false;
                    }
                    State::Fail | State::Reference(..) => passes = false,
                }
                if !passes {
                    if depth == 0 {
                        break;
                    }
                    depth -= 1;
                    (id, condition, tags) = self.stack.pop().unwrap_or_default();
                }
            }
        }
    }

    /// The threads of `reached` that read `class`, sorted and merged: the form of a set of threads.
    pub fn survivors(&mut self, reached: &[Reached], class: u32) -> Vec<u32> {
        let readers = reached.iter().filter(|item| self.reads(item, class));
        let mut pairs: Vec<_> = readers.map(|item| (item.next, item.condition)).collect();
        pairs.sort();
        let mut threads = Vec::new();
        for (state, condition) in pairs {
            match threads.as_mut_slice() {
                [.., last, earlier] if *last == state => {
                    *earlier = self.conditions.or(*earlier, condition)
                }
                _ => threads.extend_from_slice(&[state, condition]),
            }
        }
        threads
    }

    pub fn reads(&self, item: &Reached, class: u32) -> bool {
        item.set != MATCH && self.classes.contains(item.set, class as usize)
    }
}
