//! The instructions for backreferences and lookaround.

use baked_regex_runtime::engine::{Instruction, Opcode};

use super::builder::{Builder, FAIL, NOWHERE};
use super::guards::{ANY, NONE};
use crate::collections::CharSet;
use crate::nfa::{LookBody, Nfa, Reference, State, StateId, reachable};
use crate::tree::{Fold, Kind, Node, shape};
use crate::unicode;

/// The registers of a referenced group.
#[derive(Clone, Copy)]
struct Registers {
    group: usize,
    value: u32,
    /// Holds its start while it is open. It is another one only if the group refers to itself.
    open: u32,
}

/// What the builder knows of a pattern's backreferences and lookarounds.
#[derive(Default)]
pub(super) struct Extensions {
    registers: Vec<Registers>,
    /// The characters that a group may hold.
    letters: CharSet,
    /// Where in the data the table for each [`Fold`] is.
    cases: [Option<u32>; 3],
    /// For each state, whether it is outside all lookarounds. Empty if there is none.
    outside: Vec<bool>,
}

impl Extensions {
    pub fn new(nfa: &Nfa, root: &Node) -> Self {
        if nfa.looks.is_empty() && nfa.references.is_empty() {
            return Self::default();
        }
        let mut this = Self { outside: vec![false; nfa.states.len()], ..Self::default() };
        reachable(&nfa.states, nfa.start, &mut this.outside);
        let folds = nfa.references.iter().any(|reference| reference.fold == Fold::Unicode);
        this.visit(root, &nfa.references, folds);
        this
    }

    fn visit(&mut self, node: &Node, references: &[Reference], folds: bool) {
        match &node.kind {
            &Kind::Capture(group, _) if references.iter().any(|it| it.group == group) => {
                let refers =
                    |kind: &Kind| matches!(*kind, Kind::Backreference(to, _) if to == group);
                let value = self.register_count();
                let open = value + shape::any(node, &refers) as u32;
                self.registers.push(Registers { group, value, open });
            }
            Kind::Chars(set) if folds => self.letters = self.letters.union(set),
            Kind::Bytes(_) | Kind::Grapheme => self.letters = CharSet::scalars(),
            _ => {}
        }
        node.children().iter().for_each(|child| self.visit(child, references, folds));
    }

    pub fn register_count(&self) -> u32 {
        self.registers.last().map_or(0, |last| last.open + 1)
    }

    /// Whether the match state `id` ends a lookaround.
    pub fn ends_look(&self, id: StateId) -> bool {
        self.outside.get(id as usize) == Some(&false)
    }

    fn registers_of(&self, group: usize) -> Option<Registers> {
        self.registers.iter().copied().find(|registers| registers.group == group)
    }
}

impl Builder<'_> {
    /// The instruction that keeps `slot` in a register, if its group is referenced.
    pub(super) fn recording(&mut self, slot: u32, next: StateId) -> Option<Instruction> {
        let Registers { value, open, .. } = self.extensions.registers_of(slot as usize / 2)?;
        let (opcode, a) = if slot & 1 == 0 { (Opcode::Open, open) } else { (Opcode::Close, value) };
        Some(Instruction { opcode, a, b: open, next: self.number(next), ..FAIL })
    }

    pub(super) fn reference(&mut self, number: u32, next: StateId) -> Instruction {
        let Reference { group, fold, empty } = self.nfa.references[number as usize];
        let Some(registers) = self.extensions.registers_of(group) else { return FAIL };
        Instruction {
            opcode: Opcode::Reference,
            a: registers.value,
            b: (empty == Some(false)) as u32,
            c: if empty == Some(true) { 0 } else { u32::MAX },
            choice: if fold == Fold::Exact { NOWHERE } else { self.cases(fold) },
            next: self.number(next),
            ..FAIL
        }
    }

    /// The place of the table of cases. The runtime needs none for two ASCII letters.
    fn cases(&mut self, fold: Fold) -> u32 {
        let (data, Extensions { cases, letters, .. }) = (&mut self.code.data, &mut self.extensions);
        *cases[fold as usize].get_or_insert_with(|| {
            let pairs =
                if fold == Fold::Unicode { unicode::first_cases(letters) } else { Vec::new() };
            let place = data.len() as u32;
            data.extend_from_slice(&(pairs.len() as u32).to_le_bytes());
            data.extend(pairs.iter().flatten().flat_map(|point| point.to_le_bytes()));
            place
        })
    }

    pub(super) fn look(&mut self, number: u32, next: StateId) -> Instruction {
        let LookBody { look, start, length, .. } = self.nfa.looks[number as usize];
        let ahead = Instruction { a: self.number(start), next: self.number(next), ..FAIL };
        if !look.behind {
            let opcode = if look.negated { Opcode::NotAhead } else { Opcode::Ahead };
            return Instruction { opcode, ..ahead };
        }
        let mut within = NONE;
        for id in reachable(&self.nfa.states, start, &mut vec![false; self.nfa.states.len()]) {
            let read = match self.nfa.states[id as usize] {
                State::Read(set, _) => self.guards.of_set(set, &self.sets),
                State::Reference(..) => ANY,
                _ => NONE,
            };
            within = self.guards.union(within, read);
        }
        let opcode = if look.negated { Opcode::NotBehind } else { Opcode::Behind };
        let (b, c) = (length.min, length.max.unwrap_or(u32::MAX));
        Instruction { opcode, b, c, choice: self.set_of(within), ..ahead }
    }
}
