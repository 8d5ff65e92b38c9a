//! The state of laying out one pattern or set: what is done, and how large it is.

use baked_regex_runtime::engine::{self, Alphabet};

use crate::alphabet::Classes;
use crate::strategy::Target;
use crate::{Arena, Table};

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
    pub(super) arena: &'a Arena,
    pub(super) classes: &'c Classes,
    pub(super) target: Target,
    pub(super) alphabet: &'a Alphabet<'a>,
    pub(super) packed: Packed<'a>,
    /// The size of each table so far, and the address of what it came from.
    tables: Vec<(usize, Table)>,
}

/// What has been laid out, so that all who ask for it share it.
#[derive(Default)]
pub(super) struct Packed<'a> {
    /// By the address of the strategy's automaton and its window of slots.
    pub(super) automata: Vec<((usize, u16), engine::Automaton<'a>)>,
    /// The same for prefilters.
    pub(super) prefilters: Vec<(usize, &'a engine::Prefilter<'a>)>,
    /// There is at most one of each of these.
    pub(super) nfa: Option<(engine::ClassSets<'a>, &'a [u8])>,
    pub(super) backtracker: Option<&'a engine::Backtracker<'a>>,
    pub(super) bet: Option<&'a engine::Bet<'a>>,
}

impl<'a, 'c> Packer<'a, 'c> {
    /// Starts with the alphabet, to which every automaton refers.
    pub fn new(arena: &'a Arena, classes: &'c Classes, target: Target) -> Self {
        let alphabet = &Alphabet { bytes: &[], first: 0, other: 0, wide: None };
        let (packed, tables) = Default::default();
        let mut packer = Self { arena, classes, target, alphabet, packed, tables };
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
    pub(super) fn numbers(&self, numbers: &[u32], width: usize) -> &'a [u8] {
        let mut bytes = vec![0; numbers.len() * width];
        let (cells, mut i) = (bytes.as_mut_slice(), 0);
        while i < cells.len() {
            cells[i] = (numbers[i / width] >> (8 * (i % width))) as u8;
            i += 1;
        }
        self.arena.slice(cells)
    }

    /// Records the bytes of the table that `source` gave, and returns its entry.
    pub(super) fn note<T>(&mut self, source: &T, name: &'static str, bytes: usize) -> &mut Table {
        let source = address(source);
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

pub(super) fn address<T>(value: &T) -> usize {
    std::ptr::from_ref(value).addr()
}

/// A bitmap of `len` bits.
pub(super) fn bitmap(len: usize, members: impl IntoIterator<Item = usize>) -> Vec<u8> {
    let mut bits = vec![0; len.div_ceil(8)];
    for member in members {
        bits[member / 8] |= 1 << (member % 8);
    }
    bits
}
