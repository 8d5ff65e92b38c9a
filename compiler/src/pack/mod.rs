//! Lays automata out in the runtime's format.

mod alphabet;
mod dfa;
mod dfa_forms;
mod glushkov;
mod nfa;
mod trace;

use std::cell::RefCell;

use baked_regex_runtime::engine::Alphabet;

use crate::alphabet::Classes;
use crate::{Arena, Table};
pub(crate) use nfa::PackedNfa;

/// A thing in the form for small targets and in the form for the rest. They share their tables.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Both<T> {
    pub compact: T,
    pub fast: T,
}

impl<T> Both<T> {
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Both<U> {
        Both { compact: change(self.compact), fast: change(self.fast) }
    }

    pub fn zip<U>(self, other: Both<U>) -> Both<(T, U)> {
        Both { compact: (self.compact, other.compact), fast: (self.fast, other.fast) }
    }

    pub fn same(value: T) -> Self
    where
        T: Copy,
    {
        Self { compact: value, fast: value }
    }
}

pub(crate) struct Packer<'a, 'c> {
    arena: &'a Arena,
    pub classes: &'c Classes,
    /// The most bytes in one table. A table that only adds speed is left out rather than pass it.
    pub size_limit: usize,
    alphabet: Both<&'a Alphabet<'a>>,
    /// What has been packed so far.
    pub tables: RefCell<Vec<Table>>,
}

impl<'a, 'c> Packer<'a, 'c> {
    pub fn new(arena: &'a Arena, classes: &'c Classes, size_limit: usize) -> Self {
        let blank = &Alphabet { bytes: &[], first: 0, other: 0, wide: None };
        let mut packer = Self {
            arena,
            classes,
            size_limit,
            alphabet: Both::same(blank),
            tables: RefCell::default(),
        };
        packer.alphabet = packer.pack_alphabet();
        packer
    }

    pub fn keep<T>(&self, value: T) -> &'a T {
        self.arena.alloc(value)
    }

    pub fn slice<T: Copy>(&self, values: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(values)
    }

    pub fn text(&self, text: &str) -> &'a str {
        self.arena.alloc_str(text)
    }

    /// Numbers in two bytes each.
    fn pairs(&self, numbers: impl IntoIterator<Item = u32>) -> &'a [u8] {
        self.numbers(&numbers.into_iter().collect::<Vec<_>>(), 2)
    }

    /// Numbers in `width` bytes each.
    pub fn numbers(&self, numbers: &[u32], width: usize) -> &'a [u8] {
        let mut bytes = vec![0; numbers.len() * width];
        let (cells, mut i) = (bytes.as_mut_slice(), 0);
        while i < cells.len() {
            cells[i] = (numbers[i / width] >> (8 * (i % width))) as u8;
            i += 1;
        }
        self.slice(cells)
    }

    /// Packs one table that small targets do without.
    pub fn only_fast<T>(&self, pack: impl FnOnce() -> T) -> T {
        let packed = pack();
        self.tables.borrow_mut().last_mut().into_iter().for_each(|table| table.compact_bytes = 0);
        packed
    }

    /// Records a table that has no states, with its bytes on small targets and on the rest.
    pub fn note(&self, name: &'static str, compact_bytes: usize, bytes: usize) {
        self.tables.borrow_mut().push(Table {
            name,
            states: None,
            unminimized: None,
            bytes,
            compact_bytes,
        });
    }
}

/// A bitmap of `len` bits.
fn bitmap(len: usize, members: impl IntoIterator<Item = usize>) -> Vec<u8> {
    let mut bits = vec![0; len.div_ceil(8)];
    members.into_iter().for_each(|member| bits[member / 8] |= 1 << (member % 8));
    bits
}
