//! The Thompson NFA, over sets of symbols. `graph` defines it, and this file lists the passes that
//! build it.

mod assertions;
mod atomic;
mod backreferences;
mod build;
mod capacity;
pub(crate) mod class_sets;
pub(crate) mod glushkov;
mod graph;
pub(crate) mod layout;
mod reverse;
mod scopes;
mod split_chars;
mod trie;
mod values;

use crate::alphabet::Sets;
use crate::alphabet::symbols::{self, Reading};
use crate::error::Error;
use crate::tree::{Node, Span, Tree, shape};
pub(crate) use graph::{LookBody, Nfa, Origin, Reference, Run, State, StateId, reachable};
pub(crate) use scopes::check_scopes;
pub(crate) use values::referenced_texts;

impl Nfa {
    /// The NFA that matches any of `trees`.
    pub fn new(trees: &[Tree], sets: &mut Sets, reading: Reading) -> Result<Self, Error> {
        let mut nfa = Self::default();
        for (pattern, tree) in trees.iter().enumerate() {
            let entry = nfa.add_pattern(tree, pattern as u32, sets, reading);
            nfa.entries.push(entry.map_err(|error| Error { pattern, ..error })?);
        }
        nfa.finish(trees.first().map_or(Span::default(), |tree| tree.root.span), sets, reading)
    }

    /// The same with no preference among them. They share the states of what they start with, so
    /// that subset construction need not visit each pattern at every step.
    pub fn unordered(trees: &[Tree], sets: &mut Sets, reading: Reading) -> Result<Self, Error> {
        let (mut nfa, mut sequences) = (Self::default(), Vec::new());
        for (index, tree) in (0..).zip(trees) {
            sequences.push(match shape::refers_back(&tree.root) {
                true => (&[][..], nfa.add_pattern(tree, index, sets, reading)?),
                false => (shape::parts(&tree.root), nfa.push(State::Match(index))),
            });
        }
        let entry = build::Builder::new(&mut nfa, sets, reading).unordered(sequences, 0)?;
        nfa.entries.push(entry);
        nfa.finish(Span::default(), sets, reading)
    }

    /// The NFA of `root` with its backreferences in place, which only the backtracker can run.
    pub fn unexpanded(root: &Node, sets: &mut Sets, reading: Reading) -> Result<Self, Error> {
        let mut nfa = Self::of_sequence(&[root], sets, reading)?;
        nfa.entries.push(nfa.start);
        nfa.finish(root.span, sets, reading)
    }

    /// Adds the states that lead to the entries.
    fn finish(self, whole: Span, sets: &mut Sets, reading: Reading) -> Result<Self, Error> {
        let mut nfa = self;
        if reading.splits() {
            split_chars::rewrite(&mut nfa, sets);
            nfa.check_size(whole)?;
        }
        let any = nfa.choice(&nfa.entries.clone());
        nfa.start = nfa.push(State::Save(0, any));
        nfa.anywhere = nfa.push(State::Fail);
        let skip = nfa.push(State::Read(sets.intern(&symbols::readable()), nfa.anywhere));
        nfa.states[nfa.anywhere as usize] = State::Split(nfa.start, skip);
        Ok(nfa)
    }

    fn add_pattern(
        &mut self,
        tree: &Tree,
        index: u32,
        sets: &mut Sets,
        reading: Reading,
    ) -> Result<StateId, Error> {
        let first = self.push(State::Match(index));
        let entry = build::Builder::new(self, sets, reading).node(&tree.root, first)?;
        if self.references.is_empty() {
            return Ok(entry);
        }
        backreferences::expand(self, first, entry, tree, sets)
    }

    /// The NFA of part of a pattern whose own NFA is built, and that has no backreference.
    pub fn of_sequence(nodes: &[&Node], sets: &mut Sets, reading: Reading) -> Result<Self, Error> {
        let mut nfa = Self::default();
        let end = nfa.push(State::Match(0));
        let mut builder = build::Builder::new(&mut nfa, sets, reading);
        nfa.start = nodes.iter().try_rfold(end, |next, node| builder.node(node, next))?;
        Ok(nfa)
    }
}
