//! The NFA as the PikeVM runs it: its states in order, and the scratch space that they can need.

use baked_regex_runtime::engine::{self, Alphabet, Capacity, Op};

use super::capacity::Needs;
use super::class_sets::ClassSets;
use super::graph::{LookBody, Nfa, State, StateId, reachable};
use super::reverse::reverse_states;
use crate::alphabet::Classes;

/// The NFA's stored states.
#[derive(Debug)]
pub struct Layout {
    pub(crate) states: Vec<u8>,
    pub(crate) bitmaps: Vec<u8>,
    wide: bool,
    edge: u16,
    anchored: bool,
    joins: u32,
    main: Needs,
    look: Needs,
    look_depth: u8,
}

/// How one search uses its scratch space.
#[derive(Clone, Copy, Debug)]
pub struct Scratch {
    /// The slots that one pass tracks.
    pub window: u16,
    /// The threads that there is room for, if more can live.
    pub crowded: Option<u32>,
    /// Whether it may read the same text again and again.
    pub rescans: bool,
}

/// The states to store: the pattern's, then each lookaround's, with lookbehinds reversed.
struct Arrangement {
    states: Vec<State>,
    order: Vec<StateId>,
    /// The start of each lookaround.
    bodies: Vec<StateId>,
    main: Needs,
    look: Needs,
    look_depth: u8,
}

impl Layout {
    pub(crate) fn new(nfa: &Nfa, classes: &Classes, anchored: bool) -> Self {
        let Arrangement { states, mut order, bodies, main, look, look_depth } =
            Arrangement::new(nfa, classes, anchored);
        let resolved = |mut id: StateId| {
            while let State::Goto(next) | State::Run(_, next) = states[id as usize] {
                id = next;
            }
            id as usize
        };
        order.retain(|&id| resolved(id) == id as usize);
        let (mut numbers, mut entrances) = (vec![0; states.len()], vec![0; states.len()]);
        for (number, &id) in (0..).zip(&order) {
            numbers[id as usize] = number;
            states[id as usize].targets().for_each(|next| entrances[resolved(next)] += 1);
        }
        bodies.iter().for_each(|&entry| entrances[resolved(entry)] += 1);

        let number = |id: StateId| numbers[resolved(id)];
        let (mut sets, mut stored, mut joins) = (ClassSets::new(classes), Vec::new(), 0);
        for &id in &order {
            let state = states[id as usize];
            let (op, argument) = match state {
                State::Read(set, _) => (Op::Read, sets.number(set)),
                State::Split(first, _) => (Op::Split, number(first)),
                State::Save(slot, _) => (Op::Save, slot),
                State::Before(set, _) => (Op::Before, sets.number(set)),
                State::After(set, _) => (Op::After, sets.number(set)),
                State::Look(which, _) => {
                    let look = nfa.looks[which as usize].look;
                    let ops = [[Op::Ahead, Op::NotAhead], [Op::Behind, Op::NotBehind]];
                    let op = ops[look.behind as usize][look.negated as usize];
                    (op, number(bodies[which as usize]))
                }
                State::Match(pattern) => (Op::Match, pattern),
                State::Fail | State::Reference(..) | State::Goto(_) | State::Run(..) => {
                    (Op::Fail, 0)
                }
            };
            let (join, next) = (entrances[id as usize] > 1, state.next().map_or(0, number));
            joins += join as u32;
            stored.push(engine::State { op, join: joins * join as u32, argument, next });
        }
        let narrow: Option<Vec<_>> = stored.iter().map(|state| state.narrow()).collect();
        let wide = || stored.iter().map(|state| state.wide()).collect::<Vec<_>>().into_flattened();
        Self {
            wide: narrow.is_none(),
            states: narrow.map_or_else(wide, Vec::into_flattened),
            bitmaps: sets.bitmaps,
            edge: classes.count as u16,
            anchored,
            joins,
            main,
            look,
            look_depth,
        }
    }

    /// The table, over this layout's own bytes and with no alphabet yet.
    pub(crate) fn table(&self, scratch: Scratch) -> engine::Nfa<'_> {
        let alphabet = &Alphabet { bytes: &[], first: 0, other: 0, wide: None };
        let sets = engine::ClassSets { alphabet, bitmaps: &self.bitmaps, edge: self.edge };
        self.table_with(sets, &self.states, scratch)
    }

    /// The same with the real alphabet, and with copies of its bytes.
    pub(crate) fn table_with<'t>(
        &self,
        sets: engine::ClassSets<'t>,
        states: &'t [u8],
        Scratch { window, crowded, .. }: Scratch,
    ) -> engine::Nfa<'t> {
        let main = self.main.capacity(window as u32);
        engine::Nfa {
            sets,
            states,
            wide: self.wide,
            anchored: self.anchored,
            joins: self.joins,
            main: Capacity { threads: crowded.unwrap_or(main.threads), ..main },
            look: self.look.capacity(window as u32),
            look_depth: self.look_depth,
            crowded: crowded.is_some(),
            window,
        }
    }
}

impl Arrangement {
    fn new(nfa: &Nfa, classes: &Classes, anchored: bool) -> Self {
        let mut states = nfa.states.clone();
        let body = |body: &LookBody| match body.look.behind {
            true => reverse_states(&nfa.states, body.start, &|_| false, &mut states),
            false => body.start,
        };
        let bodies: Vec<StateId> = nfa.looks.iter().map(body).collect();
        let mut seen = vec![false; states.len()];
        let mut order = reachable(&states, nfa.start, &mut seen);
        let main = Needs::of(&states, &order, &nfa.tries, classes);
        let main = if anchored { main.with_one_start(&states, nfa.start) } else { main };
        let (mut look, mut look_depth, mut level) = (Needs::default(), 0, 0..order.len());
        // Each round adds the lookarounds that the states of the last round hold.
        loop {
            let body = |&id: &StateId| match states[id as usize] {
                State::Look(number, _) => Some(bodies[number as usize]),
                _ => None,
            };
            let mut looks: Vec<StateId> = order[level.clone()].iter().filter_map(body).collect();
            if looks.is_empty() {
                return Self { states, order, bodies, main, look, look_depth };
            }
            looks.sort();
            // Bodies that differ by a backreference may share their ends, so they are sized together.
            let mut members: Vec<StateId> =
                looks.iter().flat_map(|&start| reachable(&states, start, &mut seen)).collect();
            look = look.max(Needs::of(&states, &members, &nfa.tries, classes));
            order.append(&mut members);
            (level, look_depth) = (level.end..order.len(), look_depth + 1);
        }
    }
}
