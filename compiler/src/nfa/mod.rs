//! The Thompson NFA, over sets of symbols.

mod assertions;
mod atomic;
mod backreferences;
mod build;
mod capacity;
pub(crate) mod class_sets;
pub(crate) mod glushkov;
pub(crate) mod layout;
mod reverse;
mod split_chars;
mod trie;

use std::ops::Range;

use crate::alphabet::symbols::{self, Reading};
use crate::alphabet::{SetId, Sets};
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::tree::{Fold, Length, Look, Node, Span, Tree};
pub(crate) use backreferences::{check_scopes, referenced_texts};

pub(crate) type StateId = u32;

/// A state. Where there is a second field, it is the state that follows.
#[derive(Clone, Copy, Debug)]
pub(crate) enum State {
    Fail,
    Read(SetId, StateId),
    /// Prefers the first.
    Split(StateId, StateId),
    Goto(StateId),
    /// Records the position in a slot. Slot 1, the end of the match, has no state.
    Save(u32, StateId),
    /// Requires the symbol before the position, or the edge, to be in the set.
    Before(SetId, StateId),
    /// The same for the symbol after it.
    After(SetId, StateId),
    /// Requires an entry of [`Nfa::looks`] to hold.
    Look(u32, StateId),
    /// Marks the start of an entry of [`Nfa::runs`].
    Run(u32, StateId),
    /// An entry of `Nfa::references`. Only [`Nfa::unexpanded`] leaves any.
    Reference(u32, StateId),
    /// Ends a match of the pattern with this index, or of a lookaround.
    Match(u32),
}

impl State {
    /// The states that follow without reading, the preferred one first.
    pub fn successors(self) -> [Option<StateId>; 2] {
        match self {
            Self::Split(first, second) => [Some(first), Some(second)],
            Self::Read(..) => [None, None],
            _ => [self.next(), None],
        }
    }

    /// The state that follows; the second choice of a split.
    pub fn next(mut self) -> Option<StateId> {
        self.next_mut().copied()
    }

    /// Replaces each state that follows.
    fn redirect(&mut self, to: &mut dyn FnMut(StateId) -> StateId) {
        if let Self::Split(first, _) = self {
            *first = to(*first);
        }
        if let Some(next) = self.next_mut() {
            *next = to(*next);
        }
    }

    pub fn next_mut(&mut self) -> Option<&mut StateId> {
        match self {
            Self::Fail | Self::Match(_) => None,
            Self::Goto(next)
            | Self::Read(_, next)
            | Self::Split(_, next)
            | Self::Save(_, next)
            | Self::Before(_, next)
            | Self::After(_, next)
            | Self::Look(_, next)
            | Self::Run(_, next)
            | Self::Reference(_, next) => Some(next),
        }
    }
}

/// The index of a pattern, and a place in it.
pub(crate) type Origin = (usize, Span);

/// A lookaround. Its states are its own, and read forward whichever way it looks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LookBody {
    pub look: Look,
    pub start: StateId,
    /// How many bytes a lookbehind can read.
    pub length: Length,
    /// Whether it guards a choice in an atomic group, and so may start inside a capture group.
    is_guard: bool,
}

/// The optional copies of a repeat, which lie one after another. Each state matches all that the
/// same state of the copy before does, since more copies are left to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Copies {
    pub first: StateId,
    /// The states in each.
    pub size: u32,
    pub count: u32,
}

/// A repeat of one set.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub set: SetId,
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
    pub exit: StateId,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reference {
    pub group: usize,
    pub fold: Fold,
    /// Whether the text must be empty or must not be, if either.
    pub empty: Option<bool>,
}

#[derive(Debug, Default)]
pub(crate) struct Nfa {
    pub states: Vec<State>,
    pub start: StateId,
    /// The same, after any number of symbols, as few as possible.
    pub anywhere: StateId,
    /// The start of each pattern; `start` chooses among them.
    pub entries: Vec<StateId>,
    pub looks: Vec<LookBody>,
    /// Whether one of `looks` has no bound on its length.
    pub rescans: bool,
    pub runs: Vec<Run>,
    /// The states of each counted repeat, inner repeats first, to blame when a table explodes.
    pub repeats: Vec<(Range<StateId>, Origin)>,
    /// The optional copies of each counted repeat, inner repeats first.
    pub copies: Vec<Copies>,
    /// The states of each trie, and the most threads that can live in it.
    pub tries: Vec<(Range<StateId>, u32)>,
    pub references: Vec<Reference>,
}

impl Nfa {
    /// The NFA that matches any of `trees`.
    pub fn new(trees: &[Tree], sets: &mut Sets, reading: Reading) -> Result<Self, Error> {
        let mut nfa = Self::default();
        for (pattern, tree) in trees.iter().enumerate() {
            let entry = nfa.add_pattern(tree, pattern as u32, sets, reading);
            nfa.entries.push(entry.map_err(|error| Error { pattern, ..error })?);
        }
        nfa.finish(trees.first().map_or(Span::default(), |tree| tree.root.span), sets, reading)
    }

    /// The NFA of `root` with its backreferences in place, which only the backtracker can run.
    pub fn unexpanded(root: &Node, sets: &mut Sets, reading: Reading) -> Result<Self, Error> {
        let mut nfa = Self::of_sequence(&[root], sets, reading)?;
        nfa.entries.push(nfa.start);
        nfa.finish(root.span, sets, reading)
    }

    /// An NFA that matches at each start at which this one does: a lookaround always holds in it,
    /// and a backreference ends the match.
    pub fn relaxed(&self) -> Self {
        let relax = |&state: &State| match state {
            State::Look(_, next) | State::Run(_, next) => State::Goto(next),
            State::Reference(..) => State::Match(0),
            _ => state,
        };
        let states = self.states.iter().map(relax).collect::<Vec<_>>();
        Self { states, start: self.start, anywhere: self.anywhere, ..Self::default() }
    }

    /// Adds the states that lead to the entries.
    fn finish(self, whole: Span, sets: &mut Sets, reading: Reading) -> Result<Self, Error> {
        let mut nfa = self;
        if reading.splits() {
            split_chars::rewrite(&mut nfa, sets);
            nfa.check_size(whole)?;
        }
        let any = nfa.choice(&nfa.entries.clone());
        nfa.start = nfa.push(State::Save(0, any));
        nfa.anywhere = nfa.push(State::Fail);
        let skip = nfa.push(State::Read(sets.intern(&symbols::readable()), nfa.anywhere));
        nfa.states[nfa.anywhere as usize] = State::Split(nfa.start, skip);
        Ok(nfa)
    }

    fn add_pattern(
        &mut self,
        tree: &Tree,
        index: u32,
        sets: &mut Sets,
        reading: Reading,
    ) -> Result<StateId, Error> {
        let first = self.push(State::Match(index));
        let entry = build::Builder::new(self, sets, reading).node(&tree.root, first)?;
        if self.references.is_empty() {
            return Ok(entry);
        }
        backreferences::expand(self, first, entry, tree, sets)
    }

    /// The NFA of part of a pattern whose own NFA is built, and that has no backreference.
    pub fn of_sequence(nodes: &[&Node], sets: &mut Sets, reading: Reading) -> Result<Self, Error> {
        let mut nfa = Self::default();
        let mut next = nfa.push(State::Match(0));
        let mut builder = build::Builder::new(&mut nfa, sets, reading);
        for node in nodes.iter().rev() {
            next = builder.node(node, next)?;
        }
        nfa.start = next;
        Ok(nfa)
    }

    /// For each state, how many steps lead to it from the start or in a lookaround.
    pub fn entrances(&self) -> Vec<u32> {
        let mut entrances = vec![0; self.states.len()];
        let mut seen = vec![false; self.states.len()];
        let mut ids = reachable(&self.states, self.start, &mut seen);
        for body in &self.looks {
            entrances[body.start as usize] += 1;
            ids.extend(reachable(&self.states, body.start, &mut seen));
        }
        for id in ids {
            let state = self.states[id as usize];
            if let State::Split(first, _) = state {
                entrances[first as usize] += 1;
            }
            state.next().inspect(|&next| entrances[next as usize] += 1);
        }
        entrances
    }

    fn push(&mut self, state: State) -> StateId {
        self.states.push(state);
        self.states.len() as StateId - 1
    }

    fn choice(&mut self, options: &[StateId]) -> StateId {
        choice(&mut self.states, options)
    }

    fn check_size(&self, blamed: Span) -> Result<(), Error> {
        if self.states.len() > limits::NFA_STATES {
            return Err(Error::new(ErrorKind::NfaTooLarge, blamed));
        }
        Ok(())
    }
}

/// A state that tries `options` in order.
fn choice(states: &mut Vec<State>, options: &[StateId]) -> StateId {
    let Some((&last, earlier)) = options.split_last() else {
        states.push(State::Fail);
        return states.len() as StateId - 1;
    };
    earlier.iter().rev().fold(last, |rest, &option| {
        states.push(State::Split(option, rest));
        states.len() as StateId - 1
    })
}

/// The states that `start` leads to, depth first and preferred paths first. It enters no lookaround.
pub(crate) fn reachable(states: &[State], start: StateId, seen: &mut [bool]) -> Vec<StateId> {
    let (mut order, mut pending) = (Vec::new(), vec![start]);
    while let Some(mut id) = pending.pop() {
        while !seen[id as usize] {
            seen[id as usize] = true;
            order.push(id);
            id = match states[id as usize] {
                State::Split(first, second) => {
                    pending.push(second);
                    first
                }
                State::Read(_, next) => next,
                state => state.next().unwrap_or(id),
            };
        }
    }
    order
}
