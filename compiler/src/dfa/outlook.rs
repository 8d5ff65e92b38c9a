//! What each NFA state leads to, worked out once before subset construction.

use crate::nfa::{Nfa, State, reachable};

/// For each state: whether it matches at once whatever the text, and whether it may look back.
pub(super) fn foresee(states: &[State]) -> (Vec<bool>, Vec<bool>) {
    const CERTAIN: u8 = 1;
    const LOOKS_BACK: u8 = 2;
    const MAX_PASSES: usize = 12;
    let mut flags = vec![0; states.len()];
    let (table, mut changed, mut passes) = (flags.as_mut_slice(), true, 0);
    // Edges lead mostly down in a pattern's NFA and mostly up in its reverse, so passes alternate.
    while changed && passes < MAX_PASSES {
        let (forward, mut i) = (passes % 2 == 0, 0);
        changed = false;
        while i < states.len() {
            let id = if forward { i } else { states.len() - 1 - i };
            let now = match states[id] {
                State::Read(..) | State::Fail | State::Reference(..) => 0,
                State::Match(_) => CERTAIN,
                State::Before(..) | State::Look(..) => LOOKS_BACK,
                State::After(_, next) => table[next as usize] & LOOKS_BACK,
                State::Split(first, second) => table[first as usize] | table[second as usize],
                State::Goto(next) | State::Save(_, next) | State::Run(_, next) => {
                    table[next as usize]
                }
            };
            changed |= now != table[id];
            (table[id], i) = (now, i + 1);
        }
        passes += 1;
    }
    // A chain of empty loops takes a pass each. It is safe to doubt a match and to keep a context.
    if changed {
        table.iter_mut().for_each(|flags| *flags |= LOOKS_BACK);
    }
    let (mut certain, mut looks_back) = (vec![false; states.len()], vec![false; states.len()]);
    let (a, b, mut id) = (certain.as_mut_slice(), looks_back.as_mut_slice(), 0);
    while id < table.len() {
        (a[id], b[id]) = (table[id] & CERTAIN != 0, table[id] & LOOKS_BACK != 0);
        id += 1;
    }
    (certain, looks_back)
}

/// For each state, the index of its pattern.
pub(super) fn owners(nfa: &Nfa) -> Vec<u32> {
    let (mut owners, mut seen) = (vec![0; nfa.states.len()], vec![false; nfa.states.len()]);
    for (pattern, &entry) in (0..).zip(&nfa.entries) {
        reachable(&nfa.states, entry, &mut seen)
            .iter()
            .for_each(|&id| owners[id as usize] = pattern);
    }
    owners
}
