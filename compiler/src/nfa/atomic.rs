//! Atomic groups, as guards on their choices.
//!
//! A backtracker leaves an atomic group by the first path that reaches its end. That is the one path
//! which takes a second choice only where the first *cannot* reach the end. So each second choice
//! gets that condition as a guard, and no engine needs to know of atomic groups. Mostly the next
//! symbol settles the guard; otherwise it is a negative lookahead on a copy of the first choice.

use super::build::Builder;
use super::graph::{LookBody, Reference, State, StateId, reachable};
use crate::alphabet::symbols::{EDGE, all_but};
use crate::collections::{CharSet, Map};
use crate::error::{Error, ErrorKind};
use crate::limits::LOOK_NESTING;
use crate::tree::{Length, Look, Node, Span, shape};

/// What the next symbol, or the edge, tells of whether a state reaches the end of the group.
#[derive(Clone, PartialEq)]
struct Prospect {
    /// It fails before any other symbol.
    possible: CharSet,
    /// It succeeds before these.
    certain: CharSet,
}

/// The prospects of a group's states, from the first on.
struct Prospects {
    first: StateId,
    list: Vec<Prospect>,
}

impl Prospects {
    fn of(&self, id: StateId) -> &Prospect {
        &self.list[(id - self.first) as usize]
    }

    /// Whether the state reaches the end, whatever the text.
    fn succeeds(&self, id: StateId) -> bool {
        is_all(&self.of(id).certain)
    }
}

fn is_all(set: &CharSet) -> bool {
    matches!(*set.bounds(), [0, end] if end > EDGE)
}

// Most operands are everything or nothing, and the others may have hundreds of ranges.
fn union(a: &CharSet, b: &CharSet) -> CharSet {
    match () {
        _ if is_all(a) || b.is_empty() => a.clone(),
        _ if is_all(b) || a.is_empty() => b.clone(),
        _ => a.union(b),
    }
}

fn intersection(a: &CharSet, b: &CharSet) -> CharSet {
    if is_all(b) { a.clone() } else { a.intersection(b) }
}

impl Builder<'_> {
    pub(super) fn atomic(
        &mut self,
        body: &Node,
        span: Span,
        next: StateId,
    ) -> Result<StateId, Error> {
        // Until the guards are in place, the group is an automaton of its own.
        let end = self.nfa.push(State::Match(0));
        let mut start = self.node(body, end)?;
        if shape::has_empty_loop(body) {
            start = self.without_empty_loops(start, span)?;
        }
        self.guard_choices(start, end, span)?;
        self.nfa.states[end as usize] = State::Goto(next);
        Ok(start)
    }

    /// Copies the states from `start` on, so that no path comes to a choice twice without reading.
    /// The engines end such a path, so it must not count as a way to the end of the group.
    fn without_empty_loops(&mut self, start: StateId, span: Span) -> Result<StateId, Error> {
        let entry = self.nfa.push(State::Fail);
        // A copy stands for a state, and the choices that were passed since the last symbol.
        let mut copies = Map::default();
        let mut pending = vec![(start, Vec::new(), entry)];
        while let Some((id, mut passed, copy)) = pending.pop() {
            let mut state = self.nfa.states[id as usize];
            match (state, passed.binary_search(&id)) {
                (_, Ok(_)) => continue,
                (State::Match(_), _) => {
                    self.nfa.states[copy as usize] = State::Goto(id);
                    continue;
                }
                (State::Split(..), Err(place)) => passed.insert(place, id),
                (State::Read(..), _) => passed.clear(),
                (State::Reference(number, next), _) => {
                    match self.nfa.references[number as usize].empty {
                        None => state = self.empty_or_not(number, next),
                        Some(false) => passed.clear(),
                        Some(true) => {}
                    }
                }
                _ => {}
            }
            self.spend(1 + passed.len(), span)?;
            state.redirect(&mut |next| {
                let mut key = passed.clone();
                key.push(next);
                *copies.get_or(&key, &mut || {
                    let copy = self.nfa.push(State::Fail);
                    pending.push((next, passed.clone(), copy));
                    copy
                })
            });
            self.nfa.states[copy as usize] = state;
        }
        Ok(entry)
    }

    /// A choice between a reference that reads something, and the same one reading nothing.
    fn empty_or_not(&mut self, number: u32, next: StateId) -> State {
        let [reading, empty] = [false, true].map(|empty| {
            let references = &mut self.nfa.references;
            references.push(Reference { empty: Some(empty), ..references[number as usize] });
            self.nfa.push(State::Reference(self.nfa.references.len() as u32 - 1, next))
        });
        State::Split(reading, empty)
    }

    fn guard_choices(&mut self, start: StateId, end: StateId, span: Span) -> Result<(), Error> {
        let members = reachable(&self.nfa.states, start, &mut vec![false; self.nfa.states.len()]);
        let prospects = self.prospects(&members, end, span)?;
        let (first_look, mut guarded) = (self.nfa.looks.len(), Vec::new());
        for &id in &members {
            let (first, second) = match self.nfa.states[id as usize] {
                State::Split(first, second) => (first, second),
                // A run is passed in one move, which would skip its guards.
                State::Run(_, next) => {
                    self.nfa.states[id as usize] = State::Goto(next);
                    continue;
                }
                _ => continue,
            };
            let Prospect { possible, certain } = prospects.of(first);
            let contested = intersection(possible, &prospects.of(second).possible);
            let guard = if contested.is_empty() {
                continue;
            } else if is_all(certain) {
                State::Fail
            } else if contested == *certain || contested.difference(certain).is_empty() {
                State::After(self.sets.intern(&all_but(certain)), second)
            } else {
                let look = Look { behind: false, negated: true };
                let body = LookBody { look, start: first, length: Length::ZERO, is_guard: true };
                self.nfa.looks.push(body);
                State::Look(self.nfa.looks.len() as u32 - 1, second)
            };
            guarded.push((id, State::Split(first, self.nfa.push(guard))));
        }
        // Guards choose among the ways to the end, so the lookaheads can do without them.
        self.detach_looks(first_look, &prospects, span)?;
        for (id, split) in guarded {
            self.nfa.states[id as usize] = split;
        }
        Ok(())
    }

    /// Starts from "all succeed" and takes back what does not hold. What is left is true, as every
    /// loop reads a symbol and the text is finite.
    fn prospects(
        &mut self,
        members: &[StateId],
        end: StateId,
        span: Span,
    ) -> Result<Prospects, Error> {
        let (all, none) = (CharSet::range(0, EDGE), CharSet::default());
        let hopeful = Prospect { possible: all.clone(), certain: all.clone() };
        let list = vec![hopeful; self.nfa.states.len() - end as usize];
        let (mut known, mut changed) = (Prospects { first: end, list }, true);
        while std::mem::take(&mut changed) {
            for &id in members.iter().rev() {
                let (possible, certain) = match self.nfa.states[id as usize] {
                    State::Match(_) => continue,
                    State::Fail => (none.clone(), none.clone()),
                    State::Read(set, next) => {
                        let set = self.sets.get(set);
                        let certain = if known.succeeds(next) { set } else { &none };
                        if self.reading.splits() && !set.is_ascii() {
                            // A lead byte is both a raw byte and its character.
                            let ascii = CharSet::range(0, 0x7F);
                            (set.union(&all_but(&ascii)), certain.intersection(&ascii))
                        } else {
                            (set.clone(), certain.clone())
                        }
                    }
                    State::Split(first, second) => {
                        let (a, b) = (known.of(first), known.of(second));
                        (union(&a.possible, &b.possible), union(&a.certain, &b.certain))
                    }
                    State::After(set, next) => {
                        let (set, next) = (self.sets.get(set), known.of(next));
                        (intersection(set, &next.possible), intersection(set, &next.certain))
                    }
                    State::Goto(next) | State::Save(_, next) | State::Run(_, next) => {
                        (known.of(next).possible.clone(), known.of(next).certain.clone())
                    }
                    State::Before(_, next) | State::Look(_, next) => {
                        (known.of(next).possible.clone(), none.clone())
                    }
                    State::Reference(..) => (all.clone(), none.clone()),
                };
                self.spend(1 + possible.bounds().len() / 32, span)?;
                let (now, before) =
                    (Prospect { possible, certain }, &mut known.list[(id - end) as usize]);
                changed |= now != *before;
                *before = now;
            }
        }
        Ok(known)
    }

    /// Gives the lookarounds from `first` on states of their own, and so too those within them: an
    /// engine that is at a state cannot enter it again for a nested search.
    fn detach_looks(
        &mut self,
        mut first: usize,
        prospects: &Prospects,
        span: Span,
    ) -> Result<(), Error> {
        let mut depth = 0;
        while first < self.nfa.looks.len() {
            if depth == LOOK_NESTING {
                return Err(Error::new(ErrorKind::LookNestingTooDeep, span));
            }
            let level = first..self.nfa.looks.len();
            let (mut copies, mut pending) = (Map::default(), Vec::new());
            let mut copy_of = |id, states: &mut Vec<State>, pending: &mut Vec<_>| {
                *copies.get_or(&[id], &mut || {
                    states.push(State::Match(0));
                    pending.push((id, states.len() - 1));
                    states.len() as StateId - 1
                })
            };
            for body in &mut self.nfa.looks[level.clone()] {
                body.start = copy_of(body.start, &mut self.nfa.states, &mut pending);
            }
            while let Some((id, copy)) = pending.pop() {
                // A guard need not read on once its answer is known.
                if depth == 0 && prospects.succeeds(id) {
                    continue;
                }
                let mut state = self.nfa.states[id as usize];
                if let State::Look(number, _) = &mut state {
                    self.nfa.looks.push(self.nfa.looks[*number as usize]);
                    *number = self.nfa.looks.len() as u32 - 1;
                }
                state.redirect(&mut |next| {
                    // Every loop has an edge to a later state.
                    self.nfa.rescans |= next >= id;
                    copy_of(next, &mut self.nfa.states, &mut pending)
                });
                self.nfa.states[copy] = state;
                self.spend(1, span)?;
            }
            (first, depth) = (level.end, depth + 1);
        }
        Ok(())
    }
}
