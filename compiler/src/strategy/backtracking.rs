//! The strategy of a pattern that only a backtracker can match.
//!
//! The automata are those of a relaxed pattern, with no lookaround and any text for a backreference.
//! They give the scan, and a DFA that spares the heap the attempts which are plainly hopeless.

use std::rc::Rc;

use super::automata::{Automata, Effort};
use super::prefilter::{self, Plan};
use super::{Automaton, Bounds, Bytes, Find, IsMatch, Role, Shortcut, Target, Unanchored, cost};

/// Automata that match at one position, to be tried at each start.
#[derive(Debug)]
pub struct EachStart {
    pub(crate) anchored: Vec<Automaton>,
    pub(crate) starters: Bytes,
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
    let tries = [quick, gate.map(Automaton::Gate), Some(Automaton::Unbounded(code))];
    let anchored: Vec<Automaton> = tries.into_iter().flatten().collect();

    let mut shortcut = plan.map_or(Shortcut::None, |plan| plan.shortcut);
    if let Shortcut::Candidates(plans) | Shortcut::Repeat(_, plans) = &mut shortcut {
        // What takes over tries the same starts, and more.
        plans[0].patience = u8::MAX;
    }

    let starters = prefilter::starters(automata);
    let each_start =
        Automaton::EachStart(Rc::new(EachStart { anchored: anchored.clone(), starters, pinned }));
    let bounds =
        Bounds { min_len: automata.root.length.min, max_len: None, first: None, scans: false };
    let shortcut_from = (!matches!(shortcut, Shortcut::None)).then_some(0);
    let unanchored =
        if pinned { Unanchored::Pinned } else { Unanchored::Spans(each_start.clone(), None) };
    let is_match = IsMatch { bounds, recognizer: each_start, form: None, shortcut_from };
    (Find { bounds, shortcut, anchored, unanchored }, is_match)
}
