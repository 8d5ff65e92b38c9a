//! Where the backtracker keeps what backreferences and lookaround need.

use super::memory::{Forgetful, Frame, Memory, QUICK_FRAMES, Stack};
use crate::engine::UNSET;

/// The start and end of a group. The end is [`UNSET`] unless the group has matched.
pub(super) type Register = [usize; 2];

pub(super) const QUICK_REGISTERS: usize = 8;

/// What the stack holds.
#[derive(Clone, Copy)]
pub(super) enum Entry {
    Frame(Frame),
    /// The value to give a register back.
    Recall {
        register: u32,
        value: Register,
    },
    /// The lookaround of instruction `look` stands at `at`, and its body began at `start`.
    Marker {
        look: u32,
        at: usize,
        start: usize,
    },
}

/// Where entries, registers and any memo are kept.
pub(super) trait Space {
    /// See [`Memory::ALLOWANCE`].
    const ALLOWANCE: (usize, usize);

    /// Whether there was room.
    fn push(&mut self, entry: Entry) -> bool;
    fn pop(&mut self) -> Option<Entry>;
    fn len(&self) -> usize;
    fn entry(&mut self, index: usize) -> Option<&mut Entry>;
    fn register(&mut self, number: usize) -> Option<&mut Register>;

    /// See [`Memory::visit`]. Visits differ if the registers do.
    #[inline(always)]
    fn visit(&mut self, _choice: usize, _from: usize, to: usize) -> usize {
        to + 1
    }

    /// The visits from here to the matching [`Self::leave`] are forgotten there, as those of a
    /// lookaround need not have failed.
    fn enter(&mut self) {}
    fn leave(&mut self) {}
}

/// A little space on the stack, and no memo.
pub(super) struct Fixed {
    entries: Stack<Entry, QUICK_FRAMES>,
    registers: [Register; QUICK_REGISTERS],
}

impl Fixed {
    #[inline(always)]
    pub fn new() -> Self {
        Self { entries: Stack::new(), registers: [[UNSET; 2]; QUICK_REGISTERS] }
    }

    /// Makes ready for another attempt. A miss leaves the stack empty.
    #[inline(always)]
    pub fn reset(&mut self) {
        self.registers = [[UNSET; 2]; QUICK_REGISTERS];
    }
}

impl Space for Fixed {
    const ALLOWANCE: (usize, usize) = <Forgetful as Memory>::ALLOWANCE;

    #[inline(always)]
    fn push(&mut self, entry: Entry) -> bool {
        self.entries.push(entry)
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Entry> {
        self.entries.pop()
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    fn entry(&mut self, index: usize) -> Option<&mut Entry> {
        self.entries.get_mut(index)
    }

    #[inline(always)]
    fn register(&mut self, number: usize) -> Option<&mut Register> {
        self.registers.get_mut(number)
    }
}
