//! The strategy of a pattern that only a backtracker can match.
//!
//! The automata are those of a relaxed pattern, which has no lookaround and ends at a backreference.
//! They give the scan, and a DFA that spares the heap the attempts which are plainly hopeless.

use std::rc::Rc;

use super::automata::{Automata, Effort};
use super::prefilter::{self, Plan};
use super::{
    Automaton, Bounds, Bytes, Find, IsMatch, Role, Shortcut, Target, Unanchored, cost, present,
};
use crate::nfa::{State, reachable};
use crate::tree::Look;

/// With more paths than this before the first symbol, a match is taken to start with anything.
const MAX_STEPS: usize = 512;

/// Automata that match at one position, to be tried at each start.
#[derive(Debug)]
pub struct EachStart {
    pub(crate) anchored: Vec<Automaton>,
    pub(crate) starters: Bytes,
    /// For each class with an ASCII member, the ASCII starters after it. Empty if they are the same.
    pub(crate) after: Vec<u128>,
    pub(crate) pinned: bool,
}

pub(super) fn searches(
    automata: &mut Automata,
    target: Target,
    plan: Option<Plan>,
) -> (Find, IsMatch) {
    let (large, pinned, code) = (target == Target::Large, automata.pinned, automata.extended());
    let gate = automata.dfa(Role::Anchored, Effort::default()).whole.ok();
    let gate = gate.filter(|table| large && table.dfa.bytes() <= cost::LEAN_RECOGNIZER);
    let quick = automata.extended_try().filter(|_| large);
    let mut tries = [quick, gate.map(Automaton::Gate), Some(Automaton::Unbounded(code))];
    let anchored = present(&mut tries);

    // Where a scan stops often, the backtracker's own loop over the starts is quicker.
    let plan = plan.filter(|plan| plan.cost < cost::SELDOM_STOPS);
    let mut shortcut = plan.map_or(Shortcut::None, |plan| plan.shortcut);
    if let Shortcut::Candidates(plans) | Shortcut::Repeat(_, plans) = &mut shortcut {
        // What takes over tries the same starts, and more.
        plans[0].patience = u8::MAX;
    }

    let starters = prefilter::starters(automata);
    let classes = if large && !pinned { automata.classes.ascii.len() } else { 0 };
    let mut after: Vec<u128> =
        (0..classes).map(|class| starters.ascii & starters_after(automata, class)).collect();
    if after.iter().all(|&bytes| bytes == starters.ascii) {
        after.clear();
    }
    let each_start = Automaton::EachStart(Rc::new(EachStart {
        anchored: anchored.clone(),
        starters,
        after,
        pinned,
    }));
    let bounds =
        Bounds { min_len: automata.root.length.min, max_len: None, first: None, scans: false };
    let shortcut_from = (!matches!(shortcut, Shortcut::None)).then_some(0);
    let unanchored =
        if pinned { Unanchored::Pinned } else { Unanchored::Spans(each_start.clone(), None) };
    let is_match = IsMatch { bounds, recognizer: each_start, form: None, shortcut_from };
    (Find { bounds, shortcut, anchored, unanchored }, is_match)
}

/// The ASCII bytes that the assertions at the start of the pattern allow after a symbol of `class`.
fn starters_after(automata: &Automata, class: usize) -> u128 {
    let nfa = automata.unexpanded.map_or(automata.nfa, |(_, nfa)| nfa);
    let ascii = |set| Bytes::first_of(automata.sets.get(set)).ascii;
    let may_read = |&id: &u32| match nfa.states[id as usize] {
        State::Read(set, _) => automata.classes.contains(set, class),
        state => matches!(state, State::Reference(..)),
    };
    let (mut starters, mut pending) = (0, vec![(nfa.start, u128::MAX)]);
    for _ in 0..MAX_STEPS {
        let Some((id, allowed)) = pending.pop() else { return starters };
        match nfa.states[id as usize] {
            State::Read(set, _) => starters |= allowed & ascii(set),
            State::Match(_) | State::Reference(..) => starters |= allowed,
            State::After(set, next) => pending.push((next, allowed & ascii(set))),
            State::Before(set, _) if !automata.classes.contains(set, class) => {}
            State::Look(look, next) => {
                let body = nfa.looks[look as usize];
                let reads_it = body.look == Look::BEHIND && body.length.min > 0;
                let states =
                    || reachable(&nfa.states, body.start, &mut vec![false; nfa.states.len()]);
                if !reads_it || states().iter().any(may_read) {
                    pending.push((next, allowed));
                }
            }
            state => {
                for next in state.successors() {
                    let Some(next) = next else { continue };
                    pending.push((next, allowed));
                }
            }
        }
    }
    u128::MAX
}
