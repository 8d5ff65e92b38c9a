//! Lays a strategy out in the runtime's format. It makes no choice.

mod alphabet;
mod amended;
mod automata;
mod dfa;
mod search;
mod set;
mod trail;

use baked_regex_runtime::engine::{self, Alphabet};

use crate::alphabet::Classes;
use crate::collections::Map;
use crate::strategy::Target;
use crate::{Arena, Table};
pub(crate) use search::scan;

/// Allocation in an arena. The arena's own methods are long, and inlined at every call.
pub(crate) trait Keep {
    fn keep<T>(&self, value: T) -> &T;
    fn slice<T: Copy>(&self, values: &[T]) -> &[T];
}

impl Keep for Arena {
    fn keep<T>(&self, value: T) -> &T {
        self.alloc(value)
    }

    fn slice<T: Copy>(&self, values: &[T]) -> &[T] {
        self.alloc_slice_copy(values)
    }
}

/// Lays out the tables of one pattern or set.
pub(crate) struct Packer<'a, 'c> {
    arena: &'a Arena,
    classes: &'c Classes,
    target: Target,
    alphabet: &'a Alphabet<'a>,
    /// What has been laid out, by the address of the strategy's automaton.
    automata: Map<engine::Automaton<'a>>,
    /// The size of each table so far, and the address of what it came from.
    tables: Vec<(usize, Table)>,
}

impl<'a, 'c> Packer<'a, 'c> {
    /// Starts with the alphabet, to which every automaton refers.
    pub fn new(arena: &'a Arena, classes: &'c Classes, target: Target) -> Self {
        let alphabet = &Alphabet { bytes: &[], first: 0, other: 0, wide: None };
        let (automata, tables) = Default::default();
        let mut packer = Self { arena, classes, target, alphabet, automata, tables };
        packer.alphabet = packer.pack_alphabet();
        packer
    }

    /// Each table.
    pub fn into_tables(self) -> Vec<Table> {
        self.tables.iter().map(|&(_, table)| table).collect()
    }

    /// The bytes of the tables so far.
    pub fn table_bytes(&self) -> usize {
        self.tables.iter().map(|(_, table)| table.bytes).sum()
    }

    /// Numbers in `width` bytes each.
    fn numbers(&self, numbers: &[u32], width: usize) -> &'a [u8] {
        let mut bytes = vec![0; numbers.len() * width];
        let (cells, mut i) = (bytes.as_mut_slice(), 0);
        while i < cells.len() {
            cells[i] = (numbers[i / width] >> (8 * (i % width))) as u8;
            i += 1;
        }
        self.arena.slice(cells)
    }

    /// Records the bytes of the table that `source` gave, and returns its entry.
    fn note<T>(&mut self, source: &T, name: &'static str, bytes: usize) -> &mut Table {
        self.note_at(address(source), name, bytes)
    }

    fn note_at(&mut self, source: usize, name: &'static str, bytes: usize) -> &mut Table {
        let known =
            self.tables.iter().position(|(from, table)| *from == source && table.name == name);
        let place = known.unwrap_or_else(|| {
            let table = Table { name, states: None, unminimized: None, bytes: 0 };
            self.tables.push((source, table));
            self.tables.len() - 1
        });
        let table = &mut self.tables[place].1;
        table.bytes = bytes;
        table
    }
}

fn address<T>(value: &T) -> usize {
    std::ptr::from_ref(value).addr()
}

/// A bitmap of `len` bits.
fn bitmap(len: usize, members: impl IntoIterator<Item = usize>) -> Vec<u8> {
    let mut bits = vec![0; len.div_ceil(8)];
    for member in members {
        bits[member / 8] |= 1 << (member % 8);
    }
    bits
}
