//! Lookaround within a DFA.
//!
//! A lookbehind is a second automaton that runs in step: its threads are part of the
//! context of a position. A lookahead is a condition that a thread carries, and
//! that each symbol advances until it is true or false. Either may hold the other.

use super::closure::{MATCH, Place, Reached, Walker};
use super::conditions::{Condition, FALSE, MAX_DEPTH, TRUE};
use crate::nfa::{State, StateId};

/// The kinds of entry in [`Walker::lookaround`].
#[derive(Clone, Copy)]
enum Question {
    Advance,
    Thread,
    Look,
    Context,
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
        let key = [question as u32, subject, place.context, place.class];
        if let Some(&known) = self.lookaround.get(&key) {
            return known;
        }
        self.work += 40;
        let answer = answer(self);
        *self.lookaround.insert(&key, answer)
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
