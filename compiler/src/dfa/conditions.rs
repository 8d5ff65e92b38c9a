//! Conditions on the text still to come, as reduced ordered binary decision diagrams.
//!
//! A variable is a state within a lookahead, and means "a thread there will match". Equal conditions
//! get equal numbers, so DFA states that wait on the same thing are one state.

use crate::collections::{Interner, Map};
use crate::nfa::StateId;

pub(super) type Condition = u32;

pub(super) const FALSE: Condition = 0;
pub(super) const TRUE: Condition = 1;

/// Bounds the recursion, which follows the variables of one condition.
pub(super) const MAX_DEPTH: usize = 256;
const MAX_OPERATIONS: usize = 400_000;

pub(super) struct Conditions {
    /// Each is a variable, the condition if it is false, and the condition if it is true.
    nodes: Interner,
    choices: Map<Condition>,
    operations: usize,
    /// Set once conditions grow past their bounds. Results mean nothing from then on.
    pub exhausted: bool,
}

impl Conditions {
    pub fn new() -> Self {
        let mut nodes = Interner::default();
        nodes.intern(&[StateId::MAX, FALSE, FALSE]);
        nodes.intern(&[StateId::MAX, TRUE, TRUE]);
        Self { nodes, choices: Map::default(), operations: 0, exhausted: false }
    }

    pub fn variable(&mut self, state: StateId) -> Condition {
        self.nodes.intern(&[state, FALSE, TRUE]).0
    }

    /// The first variable, and what the condition is if that is false and if it is true.
    pub fn parts(&self, condition: Condition) -> (StateId, Condition, Condition) {
        let node = self.nodes.get(condition);
        (node[0], node[1], node[2])
    }

    pub fn and(&mut self, a: Condition, b: Condition) -> Condition {
        self.choose(a, b, FALSE)
    }

    pub fn or(&mut self, a: Condition, b: Condition) -> Condition {
        self.choose(a, TRUE, b)
    }

    pub fn and_not(&mut self, a: Condition, b: Condition) -> Condition {
        self.choose(b, FALSE, a)
    }

    /// `then` where `test` holds, and `otherwise` elsewhere.
    pub fn choose(&mut self, test: Condition, then: Condition, otherwise: Condition) -> Condition {
        self.choose_at(0, [test, then, otherwise])
    }

    fn choose_at(&mut self, depth: usize, operands: [Condition; 3]) -> Condition {
        match operands {
            [TRUE, only, _] | [FALSE, _, only] | [only, TRUE, FALSE] => return only,
            [_, then, otherwise] if then == otherwise => return then,
            _ => {}
        }
        if let Some(&known) = self.choices.get(&operands) {
            return known;
        }
        self.operations += 1;
        self.exhausted |= depth > MAX_DEPTH || self.operations > MAX_OPERATIONS;
        if self.exhausted {
            return FALSE;
        }
        let parts = [self.parts(operands[0]), self.parts(operands[1]), self.parts(operands[2])];
        let variable = parts[0].0.min(parts[1].0).min(parts[2].0);
        let (mut if_false, mut if_true) = (operands, operands);
        for i in 0..3 {
            if parts[i].0 == variable {
                (if_false[i], if_true[i]) = (parts[i].1, parts[i].2);
            }
        }
        let (low, high) = (self.choose_at(depth + 1, if_false), self.choose_at(depth + 1, if_true));
        let result = if low == high { low } else { self.nodes.intern(&[variable, low, high]).0 };
        *self.choices.insert(&operands, result)
    }
}
