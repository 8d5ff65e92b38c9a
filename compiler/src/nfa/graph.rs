//! The states of an NFA, and what it records beside them.

use std::ops::Range;

use crate::alphabet::SetId;
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::tree::{Fold, Length, Look, Span};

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

    /// The states that follow, by reading or not.
    pub fn targets(self) -> impl Iterator<Item = StateId> {
        let first = if let Self::Split(first, _) = self { Some(first) } else { None };
        first.into_iter().chain(self.next())
    }

    /// The state that follows; the second choice of a split.
    pub fn next(mut self) -> Option<StateId> {
        self.next_mut().copied()
    }

    /// Replaces each state that follows.
    pub(super) fn redirect(&mut self, to: &mut dyn FnMut(StateId) -> StateId) {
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
    pub(super) is_guard: bool,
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
            self.states[id as usize].targets().for_each(|next| entrances[next as usize] += 1);
        }
        entrances
    }

    pub(super) fn push(&mut self, state: State) -> StateId {
        self.states.push(state);
        self.states.len() as StateId - 1
    }

    pub(super) fn choice(&mut self, options: &[StateId]) -> StateId {
        choice(&mut self.states, options)
    }

    pub(super) fn check_size(&self, blamed: Span) -> Result<(), Error> {
        if self.states.len() > limits::NFA_STATES {
            return Err(Error::new(ErrorKind::NfaTooLarge, blamed));
        }
        Ok(())
    }
}

/// A state that tries `options` in order.
pub(super) fn choice(states: &mut Vec<State>, options: &[StateId]) -> StateId {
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
