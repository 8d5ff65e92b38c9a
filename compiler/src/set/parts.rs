//! Builds the tables for some members together, on request and once.

use std::collections::HashMap;
use std::rc::Rc;

use baked_regex_runtime::engine::{self, Engine, Labelled, Lexer};

use super::members::Member;
use crate::alphabet::symbols::Reading;
use crate::alphabet::{Classes, Sets};
use crate::driver::{simplified, with_automata};
use crate::error::Error;
use crate::nfa::Nfa;
use crate::pack::{Keep, Packer};
use crate::strategy::{Automata, Role, Rules, Target, cost};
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
    trees: Vec<Rc<Tree>>,
    /// The work allowed for each table of one member.
    allowance: usize,
    searches: HashMap<Vec<usize>, Result<Searches<'a>, Error>>,
    tables: HashMap<(Vec<usize>, u8), Option<Table<'a>>>,
}

pub(super) fn in_sixteenths(cycles: f64) -> u16 {
    (16.0 * cycles).ceil() as u16
}

impl<'a, 'm> Parts<'a, 'm> {
    pub fn new(arena: &'a Arena, members: &[Member], options: &'m Options) -> Self {
        let with_tables = members.iter().filter(|&member| member.word.is_none()).count();
        let allowance = (MEMBERS_WORK / with_tables.max(4)).max(LEAST_WORK);
        let trees = members.iter().map(|member| member.tree.clone()).collect();
        Self { arena, options, trees, allowance, searches: HashMap::new(), tables: HashMap::new() }
    }

    /// The searches of the alternation of `members`. They may use any engine, even under `dfa_only`.
    pub fn searches(&mut self, members: &[usize]) -> Result<Searches<'a>, Error> {
        if let Some(built) = self.searches.get(members) {
            return built.clone();
        }
        let built = match *members {
            [only] => self.searches_of(&self.trees[only], &self.lenient(), self.allowance),
            _ => {
                let tree = simplified(self.alternation(members), self.options);
                self.searches_of(&tree, &self.lenient(), MEMBERS_WORK / 4)
            }
        };
        let built = built.map_err(|error| Error { pattern: members[0], ..error });
        self.searches.entry(members.to_vec()).or_insert(built).clone()
    }

    /// `members`, each with the tables that it would have alone.
    pub fn each(&mut self, members: &[usize]) -> Result<&'a [engine::Member<'a>], Error> {
        let own = |&member: &usize| {
            let Searches { any, find, cost, .. } = self.searches(&[member])?;
            let (pattern, cost) = (member as u16, in_sixteenths(cost));
            Ok(engine::Member { pattern, cost, any, finder: find })
        };
        let own: Vec<_> = members.iter().map(own).collect::<Result<_, Error>>()?;
        Ok(self.arena.slice(&own))
    }

    /// The search for a pattern that is no member.
    pub fn find(&self, root: Node) -> Result<&'a engine::Find<'a>, Error> {
        let tree = Tree { root, ..Tree::clone(&self.trees[0]) };
        let Options { haystack, target, .. } = *self.options;
        let options = Options { haystack, target, ..Options::default() };
        Ok(self.searches_of(&tree, &options, LEAST_WORK)?.find)
    }

    /// The error that `dfa_only` gives for `member` alone, if any.
    pub fn refusal(&self, member: usize) -> Result<(), Error> {
        let built = self.searches_of(&self.trees[member], self.options, self.allowance);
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
        let (((find, is_match), is_plain), classes) =
            with_automata(tree, 2 * tree.groups.len(), options, &|automata| {
                automata.allowance = allowance;
                let strategy = Rules::new(automata).searches()?;
                Ok((strategy, automata.has_plain_anchored_dfa()))
            })?;
        let mut packer = Packer::new(self.arena, &classes, self.options.target);
        let (any_engine, find_engine) = (is_match.recognizer.engine(), find.engine());
        let (prefix_engine, cost) = (find.anchored.sure.engine(), is_match.cost);
        let (any, find) = packer.searches(&find, &is_match);
        Ok(Searches { any, find, cost, any_engine, find_engine, prefix_engine, is_plain })
    }

    /// The DFA of `members` for `role`, if it fits. Only an `ample` one may pass the small budget.
    pub fn table(&mut self, members: &[usize], role: Role, ample: bool) -> Option<Table<'a>> {
        let key = (members.to_vec(), role as u8);
        if let Some(built) = self.tables.get(&key) {
            return *built;
        }
        let built = self.table_of(members, role, ample);
        *self.tables.entry(key).or_insert(built)
    }

    fn table_of(&self, members: &[usize], role: Role, ample: bool) -> Option<Table<'a>> {
        let options = self.lenient();
        let work = if ample && options.size_limit.is_none() { cost::LARGE_WORK } else { 0 };
        let build = if role == Role::Set { Nfa::unordered } else { Nfa::new };
        let (table, classes) =
            self.together(members, build, &options, |automata| automata.set_dfa(role, work))?;
        let large = options.target == Target::Large;
        let limit = match options.size_limit {
            None if large => limits::LARGE_SIZE_LIMIT,
            _ => options.table_bytes(),
        };
        let mut packer = Packer::new(self.arena, &classes, options.target);
        (table.dfa.bytes() <= limit).then(|| Table {
            labelled: packer.labelled(&table, members),
            lexer: packer.lexer(&table, members, if large && role.is_lexer() { limit } else { 0 }),
        })
    }

    /// The NFA of `members`, unless it passes a limit.
    pub fn nfa(&self, members: &[usize]) -> Option<&'a engine::Nfa<'a>> {
        let (automaton, classes) =
            self.together(members, Nfa::new, self.options, |automata| automata.pike_vm(0).ok())?;
        Packer::new(self.arena, &classes, self.options.target).lone_nfa(&automaton)
    }

    /// Runs `task` on the automata that tell `members` apart, and adds their classes.
    fn together<T>(
        &self,
        members: &[usize],
        build: fn(&[Tree], &mut Sets, Reading) -> Result<Nfa, Error>,
        options: &Options,
        task: impl FnOnce(&mut Automata) -> Option<T>,
    ) -> Option<(T, Classes)> {
        let root = self.alternation(members).root;
        let trees: Vec<Tree> =
            members.iter().map(|&member| Tree::clone(&self.trees[member])).collect();
        let (reading, mut sets) = (Reading::choose(&root, options.haystack), Sets::default());
        let nfa = build(&trees, &mut sets, reading).ok()?;
        let classes = Classes::new(&sets, reading).ok()?;
        let result = task(&mut Automata::new(&root, &nfa, &classes, &mut sets, options, 0))?;
        Some((result, classes))
    }

    /// Groups of different members may share an index in it, as no search of a set reads them.
    fn alternation(&self, members: &[usize]) -> Tree {
        let trees = members.iter().map(|&member| &self.trees[member]);
        let groups = trees.clone().map(|tree| &tree.groups[..]).max_by_key(|groups| groups.len());
        let root = Node::new(
            Kind::Alternate(trees.map(|tree| tree.root.clone()).collect()),
            Span::default(),
        );
        Tree { root, groups: groups.unwrap_or_default().to_vec(), warning: None }
    }
}
