//! What the compiler produces.

use baked_regex_runtime::engine::{Program, SetProgram};

use crate::alphabet::Classes;
use crate::strategy::Strategy;
use crate::tree::{Tree, Warning};

/// A compiled pattern.
#[derive(Debug)]
pub struct Compiled<'a> {
    /// What the runtime runs.
    pub program: Program<'a>,
    /// The strategy that `program` lays out.
    pub strategy: Strategy,
    /// Each group as written, by index.
    pub groups: Vec<GroupInfo>,
    /// The syntax tree, as written.
    pub tree: Tree,
    /// The character classes.
    pub classes: Classes,
    /// The states of the Thompson NFA, whether or not it is among the tables.
    pub nfa_states: usize,
    /// Each table.
    pub tables: Vec<Table>,
}

/// A compiled set of patterns.
#[derive(Debug)]
pub struct CompiledSet<'a> {
    /// What the runtime runs.
    pub program: SetProgram<'a>,
    /// What the parser doubted in each pattern.
    pub warnings: Vec<Option<Warning>>,
}

/// A capture group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupInfo {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Whether a match can do without it.
    pub optional: bool,
}

/// The size of one table.
#[derive(Clone, Copy, Debug)]
pub struct Table {
    /// What it is.
    pub name: &'static str,
    /// Its states, if it is an automaton.
    pub states: Option<usize>,
    /// Its states before minimization, if it is a DFA.
    pub unminimized: Option<usize>,
    /// Its bytes.
    pub bytes: usize,
}
