//! Turns an NFA into instructions for the bounded backtracker.

mod choices;
mod extended;
mod guards;
mod reads;

use baked_regex_runtime::engine::{
    Backtracker, Instruction, Opcode, Save, TAKE_FIRST, TAKE_SECOND,
};

use crate::alphabet::Classes;
use crate::collections::Map;
use crate::nfa::class_sets::ClassSets;
use crate::nfa::{Nfa, State, StateId};
use crate::tree::{Node, shape};
use extended::Extensions;
use guards::{Guard, Guards, NONE};

/// An instruction number that leads nowhere, and a choice that has no row in the memo.
const NOWHERE: u32 = u32::MAX;

const FAIL: Instruction = Instruction {
    opcode: Opcode::Fail,
    byte: None,
    saves: [None; 2],
    next: NOWHERE,
    a: 0,
    b: 0,
    c: 0,
    choice: NOWHERE,
    row: 0,
    at_edge: 0,
    decodes: false,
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
    /// How many registers its backreferences need.
    pub(crate) registers: usize,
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
    /// Where the data has the row for each pair of guards.
    rows: Map<u32>,
    extensions: Extensions,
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
        let code = Self::build(nfa, nfa.start, classes, steady, empty_loop, Extensions::default());
        (!empty_loop || code.choices <= Backtracker::MAX_CHOICES).then_some(code)
    }

    /// The program for the unexpanded NFA of `root`, which may have lookaround and backreferences.
    pub(crate) fn extended(nfa: &Nfa, classes: &Classes, steady: &[bool], root: &Node) -> Self {
        // The runtime records the start of the match itself.
        let start = nfa.states[nfa.start as usize].next().unwrap_or(nfa.start);
        Self::build(
            nfa,
            start,
            classes,
            steady,
            shape::has_empty_loop(root),
            Extensions::new(nfa, root),
        )
    }

    fn build(
        nfa: &Nfa,
        start: StateId,
        classes: &Classes,
        steady: &[bool],
        empty_loop: bool,
        extensions: Extensions,
    ) -> Self {
        let registers = extensions.register_count() as usize;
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
            code: Self {
                instructions,
                data,
                bitmaps,
                choices: 0,
                widest: 0,
                empty_loop,
                registers,
            },
            rows: Map::default(),
            extensions,
        };
        builder.number(start);
        while let Some(id) = builder.pending.pop() {
            let instruction = builder.with_prologue(id, steady);
            builder.code.instructions[builder.numbers[id as usize] as usize] = instruction;
        }
        let mut code = builder.code;
        code.bitmaps = builder.sets.bitmaps;
        // A sequence's rows are loaded as whole vectors.
        code.data.extend_from_slice(&[0; 48]);
        code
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

    /// The instruction for `id`, with as many of the states from there in its prologue as fit.
    fn with_prologue(&mut self, id: StateId, steady: &[bool]) -> Instruction {
        let (mut saves, mut byte, mut next, mut rest) = ([None; 2], None, id, Some(id));
        while let Some(id) = rest {
            next = match self.nfa.states[id as usize] {
                State::Save(slot, next) if saves[byte.is_some() as usize].is_none() => {
                    let undo = steady.get(slot as usize / 2) != Some(&true);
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

    /// An instruction whose outcome on each class is whether `first` and `second` have it.
    fn by_class(&mut self, first: Guard, second: Guard) -> Instruction {
        let [first, second] = [first, second].map(|guard| (guard, self.guards.bits(guard)));
        let outcome = |class: usize| {
            let has = |bits: &[u32]| (bits[class / 32] >> (class % 32) & 1) as u8;
            (TAKE_FIRST * has(first.1)) | (TAKE_SECOND * has(second.1))
        };
        let row = *self.rows.get_or(&[first.0, second.0], &mut || {
            let (row, last) = (self.code.data.len() as u32, self.classes.of_byte.iter().max());
            self.code.data.extend((0..=*last.unwrap_or(&0) as usize).map(outcome));
            row
        });
        Instruction { row, at_edge: outcome(self.classes.count), ..FAIL }
    }

    fn instruction(&mut self, id: StateId) -> Instruction {
        let state = self.nfa.states[id as usize];
        let mut assertion = |opcode, set, next| {
            let (a, next, guard) =
                (self.sets.number(set), self.number(next), self.guards.of_set(set, &self.sets));
            Instruction { opcode, a, next, ..self.by_class(NONE, guard) }
        };
        match state {
            State::Before(set, next) => assertion(Opcode::Before, set, next),
            State::After(set, next) => assertion(Opcode::After, set, next),
            State::Read(..) | State::Run(..) => self.read(id),
            State::Split(..) => self.choice(id),
            State::Reference(number, next) => self.reference(number, next),
            State::Look(number, next) => self.look(number, next),
            State::Match(_) if self.extensions.ends_look(id) => {
                Instruction { opcode: Opcode::Leave, ..FAIL }
            }
            State::Match(_) => Instruction { opcode: Opcode::Match, ..FAIL },
            _ => FAIL,
        }
    }
}
