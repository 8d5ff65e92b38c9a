//! The instructions that choose: by the next symbol where it tells, and in order where it does not.

use baked_regex_runtime::engine::{Instruction, Opcode};

use super::builder::{Builder, FAIL, NOWHERE};
use super::guards::{Guard, NONE};
use crate::nfa::{State, StateId};

/// This many alternatives that the next symbol tells apart get a table.
const SWITCHED: usize = 4;

impl Builder<'_> {
    /// The instruction for a chain of splits.
    pub(super) fn choice(&mut self, id: StateId) -> Instruction {
        if let State::Split(first, second) = self.nfa.states[id as usize]
            && self.is_on_empty_loop(id)
        {
            let (a, next, choice) = (self.number(first), self.number(second), self.new_choice());
            return Instruction { opcode: Opcode::Once, a, next, choice, ..FAIL };
        }
        let (mut options, mut rest) = (Vec::new(), id);
        while let State::Split(first, second) = self.nfa.states[rest as usize] {
            options.push((first, self.guards.of(first, &self.sets)));
            match self.private(second) {
                Some(second) if matches!(self.nfa.states[second as usize], State::Split(..)) => {
                    rest = second
                }
                _ => {
                    options.push((second, self.guards.of(second, &self.sets)));
                    break;
                }
            }
        }

        let (mut parts, mut rest) = (Vec::new(), &options[..]);
        while let Some(&(first, guard)) = rest.first() {
            let (mut len, mut all) = (0, NONE);
            while len < rest.len() && !self.guards.meet(all, rest[len].1) {
                (all, len) = (self.guards.union(all, rest[len].1), len + 1);
            }
            if len < SWITCHED {
                (all, len) = (guard, 1);
            } else if len == options.len() {
                return self.switch(rest);
            }
            let start = if len == 1 { self.number(first) } else { self.add_switch(&rest[..len]) };
            parts.push((start, all));
            rest = &rest[len..];
        }
        self.code.widest = self.code.widest.max(parts.len());

        let (mut next, mut later) = parts.pop().unwrap_or((NOWHERE, NONE));
        while let Some((a, guard)) = parts.pop() {
            let choice = if self.guards.meet(guard, later) { self.new_choice() } else { NOWHERE };
            let (b, c) = (self.set_of(guard), self.set_of(later));
            let split = Instruction { opcode: Opcode::Split, a, b, c, next, choice, ..FAIL };
            if parts.is_empty() {
                return split;
            }
            (next, later) = (self.add(split), self.guards.union(guard, later));
        }
        FAIL
    }

    pub(super) fn set_of(&mut self, guard: Guard) -> u32 {
        self.sets.number_of(self.guards.bits(guard))
    }

    fn add_switch(&mut self, options: &[(StateId, Guard)]) -> u32 {
        let switch = self.switch(options);
        self.add(switch)
    }

    /// One table for each stretch of 64 classes that has a target.
    fn switch(&mut self, options: &[(StateId, Guard)]) -> Instruction {
        let mut targets = Vec::new();
        for &(option, guard) in options {
            let target = self.number(option);
            let members = self.guards.members(guard, self.classes.count);
            targets.extend(members.into_iter().map(|class| (class, target)));
        }
        targets.sort_unstable();
        let mut switch = None;
        for stretch in targets.chunk_by(|a, b| a.0 / 64 == b.0 / 64).rev() {
            let classes = stretch.iter().fold(0u64, |bits, (class, _)| bits | 1 << (class % 64));
            switch = Some(Instruction {
                opcode: Opcode::Switch,
                a: classes as u32,
                b: (classes >> 32) as u32,
                c: self.code.data.len() as u32,
                choice: (stretch[0].0 / 64 * 64) as u32,
                next: switch.map_or(NOWHERE, |later| self.add(later)),
                ..FAIL
            });
            self.code.data.extend(stretch.iter().flat_map(|(_, target)| target.to_le_bytes()));
        }
        switch.unwrap_or(FAIL)
    }
}
