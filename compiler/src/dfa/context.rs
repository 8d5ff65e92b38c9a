//! The *context* of a position: the class of the last symbol, and the threads of each lookbehind.

use crate::alphabet::Classes;
use crate::collections::{Interner, Partition};
use crate::nfa::{Nfa, State, reachable};

/// The context at the edge of the haystack.
pub(super) const AT_EDGE: u32 = 0;

pub(super) struct Contexts {
    /// Each is the last class, then for each lookbehind the length of its threads and the threads.
    pub known: Interner,
    /// For each class, the first that no `Before` state tells from it.
    pub as_last: Vec<u32>,
    /// For each class, its kind. Walks and contexts are the same for all classes of a kind.
    pub kind_of: Vec<u32>,
    /// The first class of each kind.
    pub kinds: Vec<u32>,
    /// The numbers of the lookbehinds.
    pub behind: Vec<u32>,
}

impl Contexts {
    pub fn new(nfa: &Nfa, classes: &Classes) -> Self {
        let mut in_look = vec![false; nfa.states.len()];
        for body in &nfa.looks {
            reachable(&nfa.states, body.start, &mut in_look);
        }
        let (mut last, mut kinds) =
            (Partition::new(classes.count + 1), Partition::new(classes.count + 1));
        let mut done = vec![[false; 2]; classes.in_set.len()];
        for (&state, &in_look) in nfa.states.iter().zip(&in_look) {
            let (set, before) = match state {
                State::Before(set, _) => (set, true),
                State::After(set, _) => (set, false),
                State::Read(set, _) if in_look => (set, false),
                _ => continue,
            };
            if !std::mem::replace(&mut done[set as usize][before as usize], true) {
                kinds.split(&classes.in_set[set as usize]);
                if before {
                    last.split(&classes.in_set[set as usize]);
                }
            }
        }
        let (last_of, firsts) = last.finish();
        let as_last: Vec<u32> = last_of.iter().map(|&group| firsts[group as usize]).collect();
        let (mut kind_of, mut kinds) = kinds.finish();
        kind_of.pop();
        kinds.retain(|&class| (class as usize) < classes.count);
        let numbers = 0..nfa.looks.len() as u32;
        let behind: Vec<u32> =
            numbers.filter(|&look| nfa.looks[look as usize].look.behind).collect();

        let mut known = Interner::default();
        let mut at_edge = vec![0; 1 + behind.len()];
        at_edge[0] = as_last[classes.count];
        known.intern(&at_edge);
        Self { known, as_last, kind_of, kinds, behind }
    }

    pub fn len(&self) -> usize {
        self.known.len()
    }

    pub fn last_class(&self, context: u32) -> usize {
        self.known.get(context)[0] as usize
    }

    pub fn threads(&self, context: u32, look: u32) -> Vec<u32> {
        let mut rest = &self.known.get(context)[1..];
        for _ in self.behind.iter().take_while(|&&other| other != look) {
            rest = &rest[1 + rest[0] as usize..];
        }
        rest[1..][..rest[0] as usize].to_vec()
    }
}
