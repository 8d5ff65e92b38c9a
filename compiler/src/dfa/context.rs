//! Lookaround within a DFA.
//!
//! A lookbehind is a second automaton that runs in step: its threads, with the class of the last
//! symbol, are the *context* of a position. A lookahead is a condition that a thread carries, and
//! that each symbol advances until it is true or false. Either may hold the other.

use super::closure::{MATCH, Place, Reached, Walker};
use super::conditions::{Condition, FALSE, MAX_DEPTH, TRUE};
use crate::alphabet::Classes;
use crate::collections::Interner;
use crate::collections::Partition;
use crate::nfa::{Nfa, State, StateId, reachable};

/// The context at the edge of the haystack.
pub(super) const AT_EDGE: u32 = 0;

/// The kinds of entry in [`Walker::lookaround`].
#[derive(Clone, Copy)]
enum Question {
    Advance,
    Thread,
    Look,
    Context,
}

pub(super) struct Contexts {
    /// Each is the last class, then for each lookbehind the length of its threads and the threads.
    known: Interner,
    /// For each class, the first that no `Before` state tells from it.
    as_last: Vec<u32>,
    /// For each class, its kind. Walks and contexts are the same for all classes of a kind.
    pub kind_of: Vec<u32>,
    /// The first class of each kind.
    pub kinds: Vec<u32>,
    /// The numbers of the lookbehinds.
    behind: Vec<u32>,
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
        let (states, in_look, mut id) = (nfa.states.as_slice(), in_look.as_slice(), 0);
        while id < states.len() {
            let (set, before) = match states[id] {
                State::Before(set, _) => (Some(set), true),
                State::After(set, _) => (Some(set), false),
                State::Read(set, _) if in_look[id] => (Some(set), false),
                _ => (None, false),
            };
            if let Some(set) = set
                && !std::mem::replace(&mut done[set as usize][before as usize], true)
            {
                kinds.split(&classes.in_set[set as usize]);
                if before {
                    last.split(&classes.in_set[set as usize]);
                }
            }
            id += 1;
        }
        let (last_of, firsts) = last.finish();
        let as_last: Vec<u32> = last_of.iter().map(|&group| firsts[group as usize]).collect();
        let (mut kind_of, mut kinds) = kinds.finish();
        kind_of.pop();
        kinds.retain(|&class| (class as usize) < classes.count);
        let behind: Vec<u32> = (0..)
            .zip(&nfa.looks)
            .filter(|(_, body)| body.look.behind)
            .map(|(number, _)| number)
            .collect();

        let mut known = Interner::default();
        let mut at_edge = vec![0; 1 + behind.len()];
        at_edge[0] = as_last[classes.count];
        known.intern(&at_edge);
        Self { known, as_last, kind_of, kinds, behind }
    }

    pub fn len(&self) -> usize {
        self.known.len()
    }

    pub fn lookbehinds(&self) -> usize {
        self.behind.len()
    }

    pub fn last_class(&self, context: u32) -> usize {
        self.known.get(context)[0] as usize
    }

    fn threads(&self, context: u32, look: u32) -> Vec<u32> {
        let mut rest = &self.known.get(context)[1..];
        for _ in self.behind.iter().take_while(|&&other| other != look) {
            rest = &rest[1 + rest[0] as usize..];
        }
        rest[1..][..rest[0] as usize].to_vec()
    }
}

impl Walker<'_> {
    fn remembered(
        &mut self,
        question: Question,
        subject: u32,
        place: Place,
        answer: impl FnOnce(&mut Self) -> u32,
    ) -> u32 {
        self.peeked = true;
        self.work += 4;
        match self.lookaround.get(&[question as u32, subject, place.context, place.class]) {
            Ok(known) => known,
            Err(slot) => {
                self.work += 40;
                let answer = answer(self);
                self.lookaround.set(slot, answer)
            }
        }
    }

    /// The context after the symbol at `place`.
    pub(super) fn next_context(&mut self, place: Place) -> u32 {
        self.remembered(Question::Context, 0, place, |walker| {
            let mut key = vec![walker.contexts.as_last[place.class as usize]];
            for look in walker.contexts.behind.clone() {
                let reached = walker.walk_behind(look, place);
                let threads = walker.survivors(&reached, place.class);
                key.push(threads.len() as u32);
                key.extend(threads);
            }
            walker.work += key.len() * walker.contexts.behind.len() / 4;
            walker.contexts.known.intern(&key).0
        })
    }

    /// Restates a condition on the text from `place` on as one on the text after its symbol.
    pub(super) fn advance(&mut self, condition: Condition, place: Place) -> Condition {
        self.advance_at(0, condition, place)
    }

    fn advance_at(&mut self, depth: usize, condition: Condition, place: Place) -> Condition {
        self.conditions.exhausted |= depth > MAX_DEPTH;
        if condition <= TRUE || self.conditions.exhausted {
            return condition.min(TRUE);
        }
        self.remembered(Question::Advance, condition, place, |walker| {
            let (state, low, high) = walker.conditions.parts(condition);
            let succeeds = walker.succeeds(state, place);
            let (low, high) = (
                walker.advance_at(depth + 1, low, place),
                walker.advance_at(depth + 1, high, place),
            );
            walker.conditions.choose(succeeds, high, low)
        })
    }

    /// Under which condition on the text after its symbol a lookaround holds at `place`.
    pub(super) fn look(&mut self, look: u32, place: Place) -> Condition {
        self.remembered(Question::Look, look, place, |walker| {
            let body = walker.nfa.looks[look as usize];
            let matches = if body.look.behind {
                let reached = walker.walk_behind(look, place);
                let matches = reached.iter().filter(|item| item.set == MATCH);
                matches.fold(FALSE, |any, item| walker.conditions.or(any, item.condition))
            } else {
                walker.succeeds(body.start, place)
            };
            if body.look.negated { walker.conditions.and_not(TRUE, matches) } else { matches }
        })
    }

    fn walk_behind(&mut self, look: u32, place: Place) -> Vec<Reached> {
        let mut threads = self.contexts.threads(place.context, look);
        threads.extend_from_slice(&[self.nfa.looks[look as usize].start, TRUE]);
        let mut reached = Vec::new();
        self.walk(&threads, place, false, &mut reached);
        reached
    }

    /// Under which condition a thread of a lookahead, at `state`, will match.
    fn succeeds(&mut self, state: StateId, place: Place) -> Condition {
        self.remembered(Question::Thread, state, place, |walker| {
            let mut reached = Vec::new();
            walker.walk(&[state, TRUE], place, false, &mut reached);
            reached.iter().fold(FALSE, |any, item| {
                let rest = match item.set {
                    MATCH => TRUE,
                    _ if !walker.reads(item, place.class) => return any,
                    _ if matches!(walker.nfa.states[item.next as usize], State::Match(_)) => TRUE,
                    _ => walker.conditions.variable(item.next),
                };
                let this_way = walker.conditions.and(item.condition, rest);
                walker.conditions.or(any, this_way)
            })
        })
    }
}
