//! Turns an NFA into instructions for the bounded backtracker.

mod choices;
mod guards;
mod reads;

use baked_regex_runtime::engine::{Backtracker, Instruction, Opcode};

use crate::alphabet::Classes;
use crate::nfa::class_sets::ClassSets;
use crate::nfa::{Nfa, State, StateId};
use guards::Guards;

/// An instruction number that leads nowhere, and a choice that has no row in the memo.
const NOWHERE: u32 = u32::MAX;

const FAIL: Instruction = Instruction {
    opcode: Opcode::Fail,
    slot: Instruction::NO_SLOT,
    undo: false,
    next: NOWHERE,
    a: 0,
    b: 0,
    c: 0,
    choice: NOWHERE,
};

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
    pub(crate) empty_loop: bool,
}

struct Builder<'b> {
    nfa: &'b Nfa,
    classes: &'b Classes,
    sets: ClassSets<'b>,
    guards: Guards<'b>,
    /// For each state, how many steps lead to it.
    entrances: Vec<u32>,
    numbers: Vec<u32>,
    pending: Vec<StateId>,
    /// The range that stands for each set in a sequence, once it is known.
    ranges: Vec<Option<reads::Range>>,
    code: Code,
}

impl Code {
    /// The program for an NFA without lookaround. `steady` tells for each group whether every match
    /// sets it exactly once.
    pub(crate) fn new(
        nfa: &Nfa,
        classes: &Classes,
        steady: &[bool],
        empty_loop: bool,
    ) -> Option<Self> {
        if !nfa.looks.is_empty() {
            return None;
        }
        let (instructions, data, bitmaps) = Default::default();
        let mut builder = Builder {
            nfa,
            classes,
            sets: ClassSets::new(classes),
            guards: Guards::new(nfa, classes, empty_loop),
            entrances: nfa.entrances(),
            numbers: vec![NOWHERE; nfa.states.len()],
            pending: Vec::new(),
            ranges: vec![None; classes.in_set.len()],
            code: Self { instructions, data, bitmaps, choices: 0, widest: 0, empty_loop },
        };
        builder.number(nfa.start);
        while let Some(id) = builder.pending.pop() {
            let instruction = builder.saving(id, steady);
            builder.code.instructions[builder.numbers[id as usize] as usize] = instruction;
        }
        let mut code = builder.code;
        code.bitmaps = builder.sets.bitmaps;
        // A sequence's rows are loaded as whole vectors.
        code.data.extend([0; 48]);
        (!empty_loop || code.choices <= Backtracker::MAX_CHOICES).then_some(code)
    }
}

impl Builder<'_> {
    /// The number of the instruction for a state, which is filled in later if it is new.
    fn number(&mut self, id: StateId) -> u32 {
        let id = self.past_gotos(id);
        if self.numbers[id as usize] == NOWHERE {
            self.numbers[id as usize] = self.add(FAIL);
            self.pending.push(id);
        }
        self.numbers[id as usize]
    }

    fn add(&mut self, instruction: Instruction) -> u32 {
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
    fn private(&self, mut id: StateId) -> Option<StateId> {
        while self.entrances[id as usize] == 1 {
            let State::Goto(next) = self.nfa.states[id as usize] else { return Some(id) };
            id = next;
        }
        None
    }

    fn new_choice(&mut self) -> u32 {
        self.code.choices += 1;
        self.code.choices as u32 - 1
    }

    /// A save is part of the instruction after it.
    fn saving(&mut self, id: StateId, steady: &[bool]) -> Instruction {
        let State::Save(slot, next) = self.nfa.states[id as usize] else {
            return self.instruction(id);
        };
        let rest = match self.private(next) {
            Some(next) if !matches!(self.nfa.states[next as usize], State::Save(..)) => {
                self.instruction(next)
            }
            _ => Instruction { opcode: Opcode::Skip, next: self.number(next), ..FAIL },
        };
        Instruction {
            slot: slot as u16,
            undo: steady.get(slot as usize / 2) != Some(&true),
            ..rest
        }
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
            State::Read(..) | State::Run(..) => self.read(id),
            State::Split(..) => self.choice(id),
            State::Match(_) => Instruction { opcode: Opcode::Match, ..FAIL },
            _ => FAIL,
        }
    }
}
