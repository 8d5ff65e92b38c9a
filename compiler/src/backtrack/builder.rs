//! Numbers the instructions, and fills their prologues.

use std::collections::BTreeMap;

use baked_regex_runtime::engine::{Doubt, Instruction, Opcode, Save};

use super::extended::Extensions;
use super::guards::Guards;
use crate::alphabet::Classes;
use crate::alphabet::ranges::Cover;
use crate::nfa::class_sets::ClassSets;
use crate::nfa::{Nfa, State, StateId};
use crate::tree::{Node, shape};

/// An instruction number that leads nowhere, and the number of what is no choice.
pub(super) const NOWHERE: u32 = u32::MAX;

pub(super) const FAIL: Instruction = Instruction {
    opcode: Opcode::Fail,
    byte: None,
    saves: [None; 2],
    next: NOWHERE,
    a: 0,
    b: 0,
    c: 0,
    choice: NOWHERE,
    ranges: (0, 0),
    doubt: Doubt::None,
};

/// A state with more than this many others ahead of it before a read is taken to be on a loop.
const MAX_CLOSURE: usize = 256;

/// A program for the backtracker.
#[derive(Debug)]
pub struct Code {
    pub(crate) instructions: Vec<Instruction>,
    pub(crate) data: Vec<u8>,
    pub(crate) bitmaps: Vec<u8>,
    /// How many instructions may have to be come back to.
    pub(crate) choices: usize,
    /// The most alternatives that are tried one after another.
    pub(crate) widest: usize,
    /// How many registers its backreferences need.
    pub(crate) registers: usize,
}

pub(super) struct Builder<'b> {
    pub nfa: &'b Nfa,
    pub classes: &'b Classes,
    pub sets: ClassSets<'b>,
    pub guards: Guards<'b>,
    /// For each set, its ranges within ASCII and beyond, once they are known.
    pub covers: Vec<[Option<Cover>; 2]>,
    /// Where the data has each list of ranges.
    pub stored: BTreeMap<Vec<u8>, u32>,
    pub extensions: Extensions,
    pub code: Code,
    /// For each state, how many steps lead to it.
    entrances: Vec<u32>,
    numbers: Vec<u32>,
    pending: Vec<StateId>,
    /// For each group, whether every match sets it exactly once.
    steady: Vec<bool>,
    has_empty_loop: bool,
}

impl Code {
    /// The program for the first `slots` slots of `root`, whose NFA has any backreferences in place.
    pub(crate) fn new(root: &Node, nfa: &Nfa, classes: &Classes, slots: usize) -> Self {
        let mut steady = vec![false; slots / 2 + 1];
        shape::steady_groups(root, &mut steady);
        let (extensions, has_empty_loop) =
            (Extensions::new(nfa, root), shape::has_empty_loop(root));
        let registers = extensions.register_count() as usize;
        let (instructions, data, bitmaps) = Default::default();
        let mut builder = Builder {
            nfa,
            classes,
            sets: ClassSets::new(classes),
            guards: Guards::new(root, nfa, classes, has_empty_loop),
            covers: vec![[None; 2]; classes.in_set.len()],
            stored: BTreeMap::new(),
            extensions,
            code: Self { instructions, data, bitmaps, choices: 0, widest: 0, registers },
            entrances: nfa.entrances(),
            numbers: vec![NOWHERE; nfa.states.len()],
            pending: Vec::new(),
            steady,
            has_empty_loop,
        };
        // The runtime records the start of the match itself.
        builder.number(nfa.states[nfa.start as usize].next().unwrap_or(nfa.start));
        while let Some(id) = builder.pending.pop() {
            let instruction = builder.with_prologue(id);
            builder.code.instructions[builder.numbers[id as usize] as usize] = instruction;
        }
        Self { bitmaps: builder.sets.bitmaps, ..builder.code }
    }
}

impl Builder<'_> {
    /// The number of the instruction for a state, which is filled in later if it is new.
    pub(super) fn number(&mut self, id: StateId) -> u32 {
        let id = self.past_gotos(id);
        if self.numbers[id as usize] == NOWHERE {
            self.numbers[id as usize] = self.add(FAIL);
            self.pending.push(id);
        }
        self.numbers[id as usize]
    }

    pub(super) fn add(&mut self, instruction: Instruction) -> u32 {
        self.code.instructions.push(instruction);
        self.code.instructions.len() as u32 - 1
    }

    fn past_gotos(&self, mut id: StateId) -> StateId {
        while let State::Goto(next) = self.nfa.states[id as usize] {
            id = next;
        }
        id
    }

    /// The state that `id` stands for, if no other step leads there.
    pub(super) fn private(&self, mut id: StateId) -> Option<StateId> {
        while self.entrances[id as usize] == 1 {
            let State::Goto(next) = self.nfa.states[id as usize] else { return Some(id) };
            id = next;
        }
        None
    }

    pub(super) fn new_choice(&mut self) -> u32 {
        self.code.choices += 1;
        self.code.choices as u32 - 1
    }

    /// The instruction for `id`, with as many of the states from there in its prologue as fit.
    fn with_prologue(&mut self, id: StateId) -> Instruction {
        let (mut saves, mut byte, mut next, mut rest) = ([None; 2], None, id, Some(id));
        while let Some(id) = rest {
            next = match self.nfa.states[id as usize] {
                State::Save(slot, next) if saves[byte.is_some() as usize].is_none() => {
                    let undo = self.steady.get(slot as usize / 2) != Some(&true);
                    saves[byte.is_some() as usize] = Some(Save { slot: slot as u16, undo });
                    if let Some(recording) = self.recording(slot, next) {
                        return Instruction { saves, byte, ..recording };
                    }
                    next
                }
                State::Save(..) => break,
                State::Read(set, next)
                    if byte.is_none()
                        && self.only_byte(set).is_some()
                        && !self.loops_back(id, set, next) =>
                {
                    byte = self.only_byte(set);
                    next
                }
                _ => return Instruction { saves, byte, ..self.instruction(id) },
            };
            // A match makes no choice, so any number of instructions may be that state.
            let after = self.past_gotos(next);
            rest = if let State::Match(_) = self.nfa.states[after as usize] {
                Some(after)
            } else {
                self.private(next)
            };
        }
        Instruction { opcode: Opcode::Skip, saves, byte, next: self.number(next), ..FAIL }
    }

    /// Whether a path can come back to `id` without reading.
    pub(super) fn is_on_empty_loop(&self, id: StateId) -> bool {
        let (mut reached, mut done) = (vec![id], 0);
        while let Some(&state) = reached.get(done).filter(|_| self.has_empty_loop) {
            for next in self.nfa.states[state as usize].successors().into_iter().flatten() {
                if next == id || reached.len() > MAX_CLOSURE {
                    return true;
                }
                if !reached.contains(&next) {
                    reached.push(next);
                }
            }
            done += 1;
        }
        false
    }

    fn instruction(&mut self, id: StateId) -> Instruction {
        let state = self.nfa.states[id as usize];
        let mut assertion = |opcode, set, next| Instruction {
            opcode,
            a: self.sets.number(set),
            next: self.number(next),
            ..FAIL
        };
        match state {
            State::Before(set, next) => assertion(Opcode::Before, set, next),
            State::After(set, next) => assertion(Opcode::After, set, next),
            // Each of its choices must notice a second visit, so it takes the written-out form.
            State::Run(_, written_out) if self.is_on_empty_loop(id) => {
                Instruction { opcode: Opcode::Skip, next: self.number(written_out), ..FAIL }
            }
            State::Read(..) | State::Run(..) => self.read(id),
            State::Split(..) => self.choice(id),
            State::Reference(number, next) => self.reference(number, next),
            State::Look(number, next) => self.look(number, next),
            State::Match(_) if self.extensions.ends_look(id) => {
                Instruction { opcode: Opcode::Leave, ..FAIL }
            }
            State::Match(_) => Instruction { opcode: Opcode::Accept, ..FAIL },
            _ => FAIL,
        }
    }
}
