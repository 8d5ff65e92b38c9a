//! Builds the tables for some members together, on request and once.

use baked_regex_runtime::engine::{self, Engine, Labelled, Lexer};

use super::members::Member;
use crate::collections::Map;
use crate::driver::{nfa_and_classes, simplified, with_automata};
use crate::error::Error;
use crate::pack::Packer;
use crate::strategy::{Automata, Automaton, Role, Rules, Target, cost};
use crate::tree::{Kind, Node, Span, Tree};
use crate::{Arena, Options, limits};

/// The work that the members' own tables of one kind may take in all, and the least for each.
const MEMBERS_WORK: usize = 10_000_000;
const LEAST_WORK: usize = 12_000;

/// The searches of one member, or of an alternation of several.
#[derive(Clone, Copy)]
pub(super) struct Searches<'a> {
    pub any: &'a engine::IsMatch<'a>,
    pub find: &'a engine::Find<'a>,
    /// The cycles that `any` should take for each byte.
    pub cost: f64,
    pub any_engine: Engine,
    pub find_engine: Engine,
    /// The engine that matches at one position.
    pub prefix_engine: Engine,
    /// Whether an untagged DFA could match at one position.
    pub is_plain: bool,
}

/// A DFA that tells members apart.
#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    pub labelled: Labelled<'a>,
    pub lexer: Option<&'a Lexer<'a>>,
}

pub(super) struct Parts<'a, 'm> {
    pub arena: &'a Arena,
    pub options: &'m Options,
    members: &'m [Member],
    /// The work allowed for each table of one member.
    allowance: usize,
    searches: Map<Result<Searches<'a>, Error>>,
    tables: Map<Option<Table<'a>>>,
    nfa: Option<Option<&'a engine::Nfa<'a>>>,
}

impl<'a, 'm> Parts<'a, 'm> {
    pub fn new(arena: &'a Arena, members: &'m [Member], options: &'m Options) -> Self {
        let with_tables = members.iter().filter(|&member| member.word.is_none()).count();
        let allowance = (MEMBERS_WORK / with_tables.max(4)).max(LEAST_WORK);
        let (searches, tables, nfa) = Default::default();
        Self { arena, options, members, allowance, searches, tables, nfa }
    }

    /// The searches of the alternation of `members`. They may use any engine, even under `dfa_only`.
    pub fn searches(&mut self, members: &[usize]) -> Result<Searches<'a>, Error> {
        let key = members.iter().map(|&member| member as u32).collect::<Vec<_>>();
        let built = match self.searches.get(&key) {
            Some(built) => built,
            None => {
                let (tree, allowance) = match *members {
                    [only] => (self.members[only].tree.clone(), self.allowance),
                    _ => (simplified(self.alternation(members), self.options), MEMBERS_WORK / 4),
                };
                let built = self.searches_of(&tree, &self.lenient(), allowance);
                self.searches
                    .insert(&key, built.map_err(|error| Error { pattern: members[0], ..error }))
            }
        };
        built.clone()
    }

    /// The search for a pattern that is no member.
    pub fn find(&self, root: Node) -> Result<&'a engine::Find<'a>, Error> {
        let tree = Tree { root, ..self.members[0].tree.clone() };
        let Options { haystack, target, .. } = *self.options;
        let options = Options { haystack, target, ..Options::default() };
        Ok(self.searches_of(&tree, &options, LEAST_WORK)?.find)
    }

    /// The error that `dfa_only` gives for `member` alone, if any.
    pub fn refusal(&self, member: usize) -> Result<(), Error> {
        let built = self.searches_of(&self.members[member].tree, self.options, self.allowance);
        built.map(|_| ()).map_err(|error| Error { pattern: member, ..error })
    }

    /// Options that try as hard for DFAs as the user's, but refuse nothing for the lack of one.
    fn lenient(&self) -> Options {
        let size_limit =
            self.options.size_limit.or(self.options.dfa_only.then(|| self.options.table_bytes()));
        Options { dfa_only: false, size_limit, ..*self.options }
    }

    fn searches_of(
        &self,
        tree: &Tree,
        options: &Options,
        allowance: usize,
    ) -> Result<Searches<'a>, Error> {
        let ((strategy, is_plain), classes) =
            with_automata(tree, 2 * tree.groups.len(), options, &|automata| {
                automata.allowance = allowance;
                let strategy = Rules::new(automata).searches()?;
                Ok((strategy, !automata.is_relaxed && automata.has_plain_anchored_dfa()))
            })?;
        let mut packer = Packer::new(self.arena, &classes, self.options.target);
        let (any, find) = packer.searches(&strategy);
        let prefix_engine =
            strategy.find.anchored.iter().map(Automaton::engine).fold(Engine::Dfa, Engine::max);
        let (any_engine, find_engine) =
            (strategy.is_match.recognizer.engine(), strategy.find.engine());
        Ok(Searches {
            any,
            find,
            cost: strategy.cost,
            any_engine,
            find_engine,
            prefix_engine,
            is_plain,
        })
    }

    /// The DFA of `members` for `role`, if it fits. Only an `ample` one may pass the small budget.
    pub fn table(&mut self, members: &[usize], role: Role, ample: bool) -> Option<Table<'a>> {
        let mut key = members.iter().map(|&member| member as u32).collect::<Vec<_>>();
        key.push(role as u32);
        if let Some(built) = self.tables.get(&key) {
            return *built;
        }
        let built = self.table_of(members, role, ample);
        *self.tables.insert(&key, built)
    }

    fn table_of(&self, members: &[usize], role: Role, ample: bool) -> Option<Table<'a>> {
        let (root, options) = (self.alternation(members).root, self.lenient());
        let (nfa, mut sets, classes) =
            nfa_and_classes(&self.trees(members), &root, &options).ok()?;
        let mut automata = Automata::new(&root, &nfa, &classes, &mut sets, &options, 0);
        let ample = ample && options.size_limit.is_none();
        let table = automata.set_dfa(role, if ample { cost::LARGE_WORK } else { 0 })?;
        let large = options.target == Target::Large;
        let limit = if large && options.size_limit.is_none() {
            limits::LARGE_SIZE_LIMIT
        } else {
            options.table_bytes()
        };
        let mut packer = Packer::new(self.arena, &classes, self.options.target);
        (table.dfa.bytes() <= limit).then(|| Table {
            labelled: packer.labelled(&table, members),
            lexer: packer.lexer(&table, members, if large && role.is_lexer() { limit } else { 0 }),
        })
    }

    /// The NFA of all members, unless it passes a limit.
    pub fn nfa(&mut self) -> Option<&'a engine::Nfa<'a>> {
        let built = self.nfa.unwrap_or_else(|| self.nfa_of_all());
        *self.nfa.insert(built)
    }

    fn nfa_of_all(&self) -> Option<&'a engine::Nfa<'a>> {
        let all: Vec<usize> = (0..self.members.len()).collect();
        let root = self.alternation(&all).root;
        let (nfa, mut sets, classes) =
            nfa_and_classes(&self.trees(&all), &root, self.options).ok()?;
        let automaton =
            Automata::new(&root, &nfa, &classes, &mut sets, self.options, 0).pike_vm(0, 0).ok()?;
        let mut packer = Packer::new(self.arena, &classes, self.options.target);
        packer.lone_nfa(&automaton)
    }

    fn trees(&self, members: &[usize]) -> Vec<Tree> {
        members.iter().map(|&member| self.members[member].tree.clone()).collect()
    }

    /// Groups of different members may share an index in it, as no search of a set reads them.
    fn alternation(&self, members: &[usize]) -> Tree {
        let (mut groups, mut roots) = (&[][..], Vec::new());
        for &member in members {
            let tree = &self.members[member].tree;
            if tree.groups.len() >= groups.len() {
                groups = &tree.groups;
            }
            roots.push(tree.root.clone());
        }
        let root = Node::new(Kind::Alternate(roots), Span::default());
        Tree { root, groups: groups.to_vec(), warning: None }
    }
}
