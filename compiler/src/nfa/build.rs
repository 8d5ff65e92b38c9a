//! Thompson's construction. It builds from right to left: each node is given the state after it.
//!
//! Repeats have the very shape that `regex` gives them. Where a loop can match the empty string,
//! the shape decides which iteration a group reports.

use std::collections::HashMap;

use super::graph::{Copies, LookBody, Nfa, Reference, Run, State, StateId};
use super::trie::{is_word, trie};
use crate::alphabet::symbols::{self, Reading};
use crate::alphabet::{SetId, Sets};
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::tree::{Kind, Look, Node, Repeat, Span, shape};

/// Nodes that add no state still take time, so visits are bounded too.
const MAX_VISITS: usize = 8 * limits::NFA_STATES;
/// How many nodes patterns may share, which bounds the recursion.
const MAX_SHARED: usize = 64;

pub(super) struct Builder<'b> {
    pub nfa: &'b mut Nfa,
    pub sets: &'b mut Sets,
    pub reading: Reading,
    /// Each lookaround's number, by node: the copies that a repeat makes share one body.
    looks: HashMap<*const Node, u32>,
    visits: usize,
    /// The outermost counted repeat being built.
    multiplier: Option<Span>,
}

impl<'b> Builder<'b> {
    pub fn new(nfa: &'b mut Nfa, sets: &'b mut Sets, reading: Reading) -> Self {
        Self { nfa, sets, reading, looks: HashMap::new(), visits: 0, multiplier: None }
    }

    pub fn node(&mut self, node: &Node, next: StateId) -> Result<StateId, Error> {
        let start = match &node.kind {
            Kind::Concat(nodes) => self.concat(nodes, next),
            Kind::Alternate(nodes) => self.alternate(nodes, next),
            Kind::Repeat(repeat) => self.repeat(repeat, node.span, next),
            Kind::Capture(index, body) => self.capture(*index as u32, body, next),
            Kind::Look(look, body) => self.look(*look, body, next),
            Kind::Atomic(body) => {
                // Its guards keep a repeat from stopping early, so no copy covers another.
                let outside = self.nfa.copies.len();
                self.atomic(body, node.span, next).inspect(|_| self.nfa.copies.truncate(outside))
            }
            _ => Ok(self.leaf(node, next)),
        }?;
        self.spend(1, node.span).map(|()| start)
    }

    fn concat(&mut self, nodes: &[Node], next: StateId) -> Result<StateId, Error> {
        nodes.iter().try_rfold(next, |next, node| self.node(node, next))
    }

    /// A choice among sequences, each with the state after it, in no order of preference. They all
    /// start with the same `shared` nodes, which are left out.
    pub fn unordered(
        &mut self,
        mut sequences: Vec<(&[Node], StateId)>,
        shared: usize,
    ) -> Result<StateId, Error> {
        let mut starts = Vec::new();
        while let Some((nodes, end)) = sequences.pop() {
            let first = nodes.get(shared).filter(|_| shared < MAX_SHARED);
            let starts_alike = |(other, _): &mut (&[Node], _)| {
                first.zip(other.get(shared)).is_some_and(|(a, b)| shape::same(a, b))
            };
            let mut alike: Vec<_> = sequences.extract_if(.., starts_alike).collect();
            starts.push(if alike.is_empty() {
                self.concat(&nodes[shared..], end)?
            } else {
                alike.push((nodes, end));
                let next = self.unordered(alike, shared + 1)?;
                self.node(&nodes[shared], next)?
            });
        }
        Ok(self.nfa.choice(&starts))
    }

    /// Counts work on the node at `span` against the limits.
    pub fn spend(&mut self, visits: usize, span: Span) -> Result<(), Error> {
        self.visits += visits;
        let blamed = self.multiplier.unwrap_or(span);
        if self.visits > MAX_VISITS {
            return Err(Error::new(ErrorKind::NfaTooLarge, blamed));
        }
        self.nfa.check_size(blamed)
    }

    fn leaf(&mut self, node: &Node, next: StateId) -> StateId {
        let state = match &node.kind {
            Kind::Assert(assertion) => return self.assertion(*assertion, next),
            Kind::Grapheme => return self.grapheme(next),
            &Kind::Backreference(group, fold) => {
                self.nfa.references.push(Reference { group, fold, empty: None });
                State::Reference(self.nfa.references.len() as u32 - 1, next)
            }
            _ => match self.set_of(node) {
                Some(set) => State::Read(set, next),
                None => return next,
            },
        };
        self.nfa.push(state)
    }

    /// The symbols of a node that reads just one.
    fn set_of(&mut self, node: &Node) -> Option<SetId> {
        match &node.kind {
            Kind::Chars(set) => Some(self.sets.intern(set)),
            Kind::Bytes(set) => Some(self.sets.intern(&symbols::raw_bytes(set))),
            _ => None,
        }
    }

    fn alternate(&mut self, nodes: &[Node], next: StateId) -> Result<StateId, Error> {
        let mut starts = Vec::new();
        for run in nodes.chunk_by(|a, b| is_word(a) && is_word(b)).rev() {
            if let Some(start) = trie(self.nfa, self.sets, run, next) {
                self.visits += run.iter().map(|word| word.children().len()).sum::<usize>();
                starts.push(start);
                continue;
            }
            for node in run.iter().rev() {
                starts.push(self.node(node, next)?);
            }
        }
        starts.reverse();
        Ok(self.nfa.choice(&starts))
    }

    fn capture(&mut self, index: u32, body: &Node, next: StateId) -> Result<StateId, Error> {
        let close = self.nfa.push(State::Save(2 * index + 1, next));
        let start = self.node(body, close)?;
        Ok(self.nfa.push(State::Save(2 * index, start)))
    }

    fn look(&mut self, look: Look, body: &Node, next: StateId) -> Result<StateId, Error> {
        if let Some(start) = self.one_symbol_look(look, body, next) {
            return Ok(start);
        }
        let key = std::ptr::from_ref(body);
        let number = match self.looks.get(&key) {
            Some(&number) => number,
            None => {
                let accept = self.nfa.push(State::Match(0));
                let start = self.node(body, accept)?;
                self.nfa.looks.push(LookBody { look, start, length: body.length, is_guard: false });
                self.nfa.rescans |= body.length.max.is_none();
                *self.looks.entry(key).or_insert(self.nfa.looks.len() as u32 - 1)
            }
        };
        Ok(self.nfa.push(State::Look(number, next)))
    }

    fn repeat(&mut self, repeat: &Repeat, span: Span, exit: StateId) -> Result<StateId, Error> {
        let Repeat { mut min, mut max, greedy, ref body } = *repeat;
        let length = body.length;
        if length.max == Some(0) {
            (min, max) = (min.min(1), Some(max.map_or(1, |max| max.min(1))));
        }
        let counted = max.unwrap_or(min) > 1;
        let (first, outer) = (self.nfa.states.len() as StateId, self.multiplier);
        self.multiplier = outer.or(counted.then_some(span));
        let split =
            |again| if greedy { State::Split(again, exit) } else { State::Split(exit, again) };

        let (mut start, mut copies) = (exit, min);
        if let Some(max) = max {
            let mut sizes = Vec::with_capacity(2);
            for _ in min..max {
                let (before, again) = (self.nfa.states.len(), self.node(body, start)?);
                start = self.nfa.push(split(again));
                if sizes.len() < 2 {
                    sizes.push((self.nfa.states.len() - before) as u32);
                }
            }
            // The first copy is larger if it holds the body of a lookaround.
            if sizes.len() > 1 && sizes[0] == sizes[1] {
                self.nfa.copies.push(Copies { first, size: sizes[0], count: max - min });
            }
        } else {
            let fork = self.nfa.push(State::Fail);
            let again = self.node(body, fork)?;
            self.nfa.states[fork as usize] = split(again);
            (start, copies) = match min {
                0 if length.min > 0 => (fork, 0),
                // As `(?:x+)?`, or an empty first iteration would lose its turn to the exit.
                0 => (self.nfa.push(split(again)), 0),
                _ => (again, min - 1),
            };
        }
        for _ in 0..copies {
            start = self.node(body, start)?;
        }

        self.multiplier = outer;
        if counted {
            let states = first..self.nfa.states.len() as StateId;
            self.nfa.repeats.push((states, (self.nfa.entries.len(), span)));
        }
        if let (Some(set), None | Some(2..)) = (self.set_of(body), max) {
            self.nfa.runs.push(Run { set, min, max, greedy, exit });
            start = self.nfa.push(State::Run(self.nfa.runs.len() as u32 - 1, start));
        }
        Ok(start)
    }
}
