//! Turns an NFA around. The result has no priorities and no groups.

use std::ops::Range;

use super::graph::{Nfa, State, StateId, choice, reachable};
use crate::alphabet::symbols::Reading;
use crate::alphabet::{SetId, Sets};
use crate::tree::{Kind, Node, Repeat, shape};

impl Nfa {
    /// The NFA of `root` back to front, if it has no node that only reads forward.
    ///
    /// [`Self::reversed`] enters `x{0,n}` at all of its `n` exits at once, which makes subset
    /// construction quadratic; this one counts up from a single entry.
    pub fn mirrored(root: &Node, sets: &mut Sets, reading: Reading) -> Option<Self> {
        let one_way = |kind: &Kind| {
            matches!(kind, Kind::Grapheme | Kind::Atomic(_) | Kind::Backreference(..))
        };
        let mut root = (!reading.splits() && !shape::any(root, &one_way)).then(|| root.clone())?;
        mirror(&mut root);
        let mut nfa = Self::of_sequence(&[&root], sets, reading).ok()?;
        swap_sides(&mut nfa.states);
        Some(nfa)
    }

    /// The NFA that reads this one's matches from their ends; "before" then means to the right.
    ///
    /// It also reads each prefix of a match that a set for which `continues` holds could continue.
    pub fn reversed(&self, continues: impl Fn(SetId) -> bool) -> Self {
        let mut states = Vec::new();
        let start = reverse_states(&self.states, self.start, &continues, &mut states);
        swap_sides(&mut states);
        // The first states of the result stand for this one's, in order.
        let mut kept = reachable(&self.states, self.start, &mut vec![false; self.states.len()]);
        kept.sort();
        let place = |id: StateId| kept.partition_point(|&other| other < id) as StateId;
        let moved =
            |(range, origin): &(Range<_>, _)| (place(range.start)..place(range.end), *origin);
        let repeats = self.repeats.iter().map(moved).collect();
        Self { states, start, repeats, ..Self::default() }
    }
}

/// Puts every sequence in `node` back to front.
fn mirror(node: &mut Node) {
    match &mut node.kind {
        Kind::Concat(nodes) => {
            nodes.reverse();
            nodes.iter_mut().for_each(mirror);
        }
        Kind::Alternate(nodes) => nodes.iter_mut().for_each(mirror),
        Kind::Repeat(Repeat { body, .. }) | Kind::Capture(_, body) => mirror(body),
        _ => {}
    }
}

fn swap_sides(states: &mut [State]) {
    for state in states {
        *state = match *state {
            State::Before(set, next) => State::After(set, next),
            State::After(set, next) => State::Before(set, next),
            other => other,
        };
    }
}

/// Appends to `reversed` the reverse of what `start` reaches in `states`, and returns its start.
pub(crate) fn reverse_states(
    states: &[State],
    start: StateId,
    continues: &dyn Fn(SetId) -> bool,
    reversed: &mut Vec<State>,
) -> StateId {
    let mut kept = reachable(states, start, &mut vec![false; states.len()]);
    kept.sort();
    let kept: Vec<usize> = kept.iter().map(|&id| id as usize).collect();
    let base = reversed.len();
    let mut twin = vec![0; states.len()];
    for (place, &id) in kept.iter().enumerate() {
        twin[id] = (base + place) as StateId;
    }

    // The edges out of each twin, as the states that take them.
    let mut edges = vec![Vec::new(); kept.len()];
    let mut starts = Vec::new();
    for &id in &kept {
        let mut state = states[id];
        match state {
            State::Match(_) => starts.push(twin[id]),
            State::Read(set, _) if continues(set) => starts.push(twin[id]),
            State::Split(first, _) => {
                edges[twin[first as usize] as usize - base].push(State::Goto(twin[id]))
            }
            _ => {}
        }
        let Some(next) = state.next_mut() else { continue };
        let from = twin[std::mem::replace(next, twin[id]) as usize] as usize - base;
        edges[from].push(match state {
            State::Split(..) | State::Save(..) | State::Run(..) => State::Goto(twin[id]),
            other => other,
        });
    }
    edges[twin[start as usize] as usize - base].push(State::Match(0));

    reversed.resize(base + kept.len(), State::Fail);
    for (place, edges) in edges.iter().enumerate() {
        if let [only] = edges[..] {
            reversed[base + place] = only;
            continue;
        }
        let option = |&edge: &State| match edge {
            State::Goto(next) => next,
            edge => {
                reversed.push(edge);
                reversed.len() as StateId - 1
            }
        };
        let options: Vec<StateId> = edges.iter().map(option).collect();
        reversed[base + place] = State::Goto(choice(reversed, &options));
    }
    choice(reversed, &starts)
}
