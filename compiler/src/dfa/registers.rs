//! Assigns registers for a tagged DFA, after Trofimovich's TDFA with lookahead.
//!
//! Threads of one state may hold different values of a tag, so each tag has several *versions*,
//! each a register. Two states are one if they have the same threads and the same threads share
//! values. A new state keeps the versions that it inherits and puts a new value in the lowest free
//! one, so most steps do nothing, and a copy is only needed on the way into an older state.

use super::closure::{HELD, MATCH, Reached};
use super::table::Action;
use super::tags::Tags;
use crate::collections::Interner;
use crate::nfa::Nfa;

/// The value of a tag that the thread will set again before any match.
const UNUSED: u8 = 255;
/// The value of a tag that this step sets.
const FRESH: u8 = 254;

pub(super) struct Registers<'r> {
    tags: &'r Tags,
    live: Vec<u128>,
    /// For each state, the version of each tag in each thread, at `tag * threads + thread`.
    versions: Vec<Vec<u8>>,
    /// The same for the step in hand, in terms of the state that it leaves.
    values: Vec<u8>,
    /// The register of each version of each tag. Version 0 is register `1 + tag`, and is reported.
    numbers: Vec<Vec<u8>>,
    pub count: usize,
    /// Breaks cycles of copies.
    spare: Option<u8>,
    known: Interner,
    actions: Vec<Action>,
}

impl<'r> Registers<'r> {
    pub fn new(tags: &'r Tags, nfa: &Nfa) -> Self {
        let mut known = Interner::default();
        known.intern(&[]);
        Self {
            tags,
            live: tags.liveness(nfa),
            // The dead state has no thread; the final one holds the match in the reported registers.
            versions: vec![Vec::new(), vec![0; tags.count]],
            values: Vec::new(),
            numbers: (0..tags.count).map(|tag| vec![1 + tag as u8]).collect(),
            count: 1 + tags.count,
            spare: None,
            known,
            actions: vec![Action::new()],
        }
    }

    /// Whether more registers are needed than a byte can number.
    pub fn exhausted(&self) -> bool {
        self.count > FRESH as usize
    }

    /// Adds a start state, whose one thread has every tag unset.
    pub fn add_start(&mut self) {
        self.versions.push(vec![0; self.tags.count]);
    }

    /// Works out the values of `threads`, which a step from `source` leaves, and appends to `key`
    /// which of them differ.
    pub fn describe(&mut self, source: u32, threads: &[Reached], key: &mut Vec<u32>) {
        let (count, width) = (self.tags.count, threads.len());
        let old = self.versions[source as usize].as_slice();
        let old_width = old.len() / count;
        self.values.clear();
        self.values.resize(count * width, UNUSED);
        let values = self.values.as_mut_slice();
        for (thread, item) in threads.iter().enumerate() {
            let ends = item.set == MATCH;
            let mut live = if ends { !0 } else { self.live[item.next as usize] };
            let mut set = item.tags;
            set |= if ends && item.next & HELD == 0 { self.tags.bits[1] } else { 0 };
            // Here and below, loops run for each thread of each step: a profile shows them.
            let mut tag = 0;
            while tag < count {
                if live & 1 == 1 {
                    values[tag * width + thread] = if set & 1 == 1 {
                        FRESH
                    } else {
                        old[tag * old_width + item.origin as usize]
                    };
                }
                (live, set, tag) = (live >> 1, set >> 1, tag + 1);
            }
        }
        // A thread whose value is not the first of its tag names the first thread that has it.
        let mut row = 0;
        while width > 1 && row < values.len() {
            let (mut usual, mut place) = (UNUSED, row);
            while place < row + width {
                if usual == UNUSED {
                    usual = values[place];
                } else if values[place] != usual && values[place] != UNUSED {
                    let mut first = row;
                    while values[first] != values[place] {
                        first += 1;
                    }
                    key.extend_from_slice(&[place as u32, first as u32]);
                }
                place += 1;
            }
            row += width;
        }
    }

    /// The action of the step last described, which leads to `target`.
    pub fn action(&mut self, target: u32) -> u32 {
        let width = self.values.len() / self.tags.count;
        if target as usize == self.versions.len() {
            self.add_state(width);
        }
        let (values, wanted) = (self.values.as_slice(), self.versions[target as usize].as_slice());
        let (mut moves, mut place) = (Vec::new(), 0);
        while place < values.len() {
            if values[place] != wanted[place] && values[place] != UNUSED {
                let step = (place / width, wanted[place], values[place]);
                if !moves.contains(&step) {
                    moves.push(step);
                }
            }
            place += 1;
        }
        if moves.is_empty() {
            return 0;
        }
        let numbered = |(tag, target, source)| (self.number(tag, target), self.number(tag, source));
        let moves = moves.into_iter().map(numbered).collect();
        let action = self.in_sequence(moves);
        let (number, new) = self.known.intern(&key(&action));
        if new {
            self.actions.push(action);
        }
        number
    }

    /// The distinct actions without their moves to registers that no match reads, and the new number
    /// of each action. A thread may be dropped one step after its tags are set, and a store for it
    /// would keep a loop from being skipped.
    pub fn live_actions(&self) -> (Vec<Action>, Vec<u32>) {
        let (mut live, mut grew) = ([false; 256], true);
        live[..=self.tags.count].fill(true);
        while std::mem::take(&mut grew) {
            for &(target, source) in self.actions.iter().flatten() {
                if live[target as usize] && !live[source as usize] {
                    (live[source as usize], grew) = (true, true);
                }
            }
        }
        let (mut known, mut actions, mut numbers) = (Interner::default(), Vec::new(), Vec::new());
        for action in &self.actions {
            let mut action = action.clone();
            action.retain(|&(target, _)| live[target as usize]);
            let (number, new) = known.intern(&key(&action));
            if new {
                actions.push(action);
            }
            numbers.push(number);
        }
        (actions, numbers)
    }

    fn add_state(&mut self, width: usize) {
        let mut versions = self.values.clone();
        for row in versions.chunks_mut(width.max(1)).filter(|row| row.contains(&FRESH)) {
            let free = (0..FRESH).find(|version| !row.contains(version)).unwrap_or(FRESH - 1);
            row.iter_mut().filter(|value| **value == FRESH).for_each(|value| *value = free);
        }
        self.versions.push(versions);
    }

    fn number(&mut self, tag: usize, version: u8) -> u8 {
        if version == FRESH {
            return 0;
        }
        while self.numbers[tag].len() <= version as usize {
            let register = self.allocate();
            self.numbers[tag].push(register);
        }
        self.numbers[tag][version as usize]
    }

    fn allocate(&mut self) -> u8 {
        self.count += 1;
        (self.count - 1).min(255) as u8
    }

    /// Orders simultaneous moves so that none overwrites what a later one reads.
    fn in_sequence(&mut self, mut moves: Action) -> Action {
        let mut action = Action::new();
        while !moves.is_empty() && !self.exhausted() {
            match moves.iter().position(|&(target, _)| moves.iter().all(|other| other.1 != target))
            {
                Some(free) => action.push(moves.remove(free)),
                None => {
                    let spare = self.spare.unwrap_or_else(|| self.allocate());
                    let saved = moves[0].0;
                    self.spare = Some(spare);
                    action.push((spare, saved));
                    moves.iter_mut().filter(|step| step.1 == saved).for_each(|step| step.1 = spare);
                }
            }
        }
        action
    }
}

fn key(action: &Action) -> Vec<u32> {
    action.iter().map(|&(target, source)| (target as u32) << 8 | source as u32).collect()
}
