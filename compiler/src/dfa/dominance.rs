//! Which threads are of no use, because another matches whenever they do.

use super::conditions::{Condition, Conditions, FALSE, TRUE};
use crate::alphabet::SetId;
use crate::nfa::{Nfa, State, reachable};

/// A state from which a match follows exactly when the next `left` symbols are in `set`.
#[derive(Clone, Copy)]
pub(super) struct Countdown {
    pub set: SetId,
    pub left: u32,
}

impl Countdown {
    /// A state that matches at once, whatever the text.
    pub const DONE: Self = Self { set: 0, left: 0 };
}

/// The threads of one step that are counting down, in order of priority.
///
/// A later thread is of no use if an earlier one matches whenever it does. Dropping it is what
/// keeps an unanchored `(?=..)(?=..).{8,64}` from tracking each of its starts.
#[derive(Default)]
pub(super) struct Leaders(Vec<(Countdown, Condition)>);

impl Leaders {
    const MOST: usize = 8;

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Whether a thread can still make a difference. If so, it is noted.
    pub fn admit(
        &mut self,
        thread: Option<Countdown>,
        condition: Condition,
        conditions: &mut Conditions,
    ) -> bool {
        for &(leader, required) in self.0.as_slice() {
            let ahead = leader.left == 0
                || matches!(thread, Some(own) if own.set == leader.set && own.left >= leader.left);
            if ahead && (required == TRUE || conditions.and_not(condition, required) == FALSE) {
                return false;
            }
        }
        if let (Some(countdown), true) = (thread, self.0.len() < Self::MOST) {
            self.0.push((countdown, condition));
        }
        true
    }
}

/// The threads of one step that stand in optional copies of a repeat.
///
/// Of those at one place in the copies, that with most copies left covers the rest. Keeping it
/// alone is a counter in place of a set of counts: `a.{0,200}b` takes 200 states and not 2^200.
pub(super) struct Counters {
    /// For each state, the same state in the last copy, and how many copies follow its own.
    places: Vec<(u32, u32)>,
    /// For each state of a last copy: the last step with a thread there, and its copies left.
    best: Vec<(u32, u32)>,
}

impl Counters {
    const NONE: u32 = u32::MAX;

    /// A state counts towards the repeat with most copies.
    pub fn new(nfa: &Nfa) -> Option<Self> {
        let mut repeats = nfa.copies.clone();
        repeats.sort_by_key(|copies| copies.count);
        let mut places = vec![(Self::NONE, 0); repeats.first().map(|_| nfa.states.len())?];
        for copies in repeats {
            for i in 0..copies.size * copies.count {
                places[(copies.first + i) as usize] =
                    (copies.first + i % copies.size, i / copies.size);
            }
        }
        Some(Self { best: vec![(0, 0); places.len()], places })
    }

    /// Whether no thread noted in this step covers one at `state`. If so, and it is `sure` to live,
    /// it is noted.
    pub fn admit(&mut self, state: u32, step: u32, sure: bool) -> bool {
        let (place, left) = self.places[state as usize];
        if place == Self::NONE {
            return true;
        }
        let best = &mut self.best[place as usize];
        let covered = best.0 == step && best.1 > left;
        if sure && !covered {
            *best = (step, left);
        }
        !covered
    }
}

/// For each state: its countdown if it has one, and whether it may look back.
pub(super) fn foresee(states: &[State]) -> (Vec<Option<Countdown>>, Vec<bool>) {
    const CERTAIN: u8 = 1;
    const LOOKS_BACK: u8 = 2;
    const MAX_PASSES: usize = 12;
    let mut flags = vec![0; states.len()];
    let (table, mut changed) = (flags.as_mut_slice(), true);
    // Edges lead mostly down in a pattern's NFA and mostly up in its reverse, so passes alternate.
    for pass in 0..MAX_PASSES {
        if !std::mem::take(&mut changed) {
            break;
        }
        for i in 0..states.len() {
            let id = if pass % 2 == 0 { i } else { states.len() - 1 - i };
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
            table[id] = now;
        }
    }
    // A chain of empty loops takes a pass each. It is safe to doubt a match and to keep a context.
    if changed {
        table.iter_mut().for_each(|flags| *flags |= LOOKS_BACK);
    }
    let mut countdowns = vec![None; states.len()];
    let known = countdowns.as_mut_slice();
    for id in 0..states.len() {
        known[id] = match states[id] {
            _ if table[id] & CERTAIN != 0 => Some(Countdown::DONE),
            State::Read(set, next) => match known[next as usize] {
                Some(Countdown { set: same, left }) if left == 0 || same == set => {
                    Some(Countdown { set, left: left + 1 })
                }
                _ => None,
            },
            State::Goto(next) | State::Save(_, next) | State::Run(_, next) => known[next as usize],
            _ => None,
        };
    }
    (countdowns, table.iter().map(|flags| flags & LOOKS_BACK != 0).collect())
}

/// For each state, the index of its pattern.
pub(super) fn owners(nfa: &Nfa) -> Vec<u32> {
    let (mut owners, mut seen) = (vec![0; nfa.states.len()], vec![false; nfa.states.len()]);
    for (pattern, &entry) in (0..).zip(&nfa.entries) {
        for id in reachable(&nfa.states, entry, &mut seen) {
            owners[id as usize] = pattern;
        }
    }
    owners
}
