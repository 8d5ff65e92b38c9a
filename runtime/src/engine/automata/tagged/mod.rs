//! The tagged DFA: a DFA whose steps also record positions, so that one pass finds every group.

#[cfg(test)]
mod tests;
mod trace;

use core::cell::Cell;

use crate::engine::automata::dfa::stretch;
use crate::engine::cells::{byte, cell, pair, quad};
use crate::engine::vector::dispatch;
use crate::engine::{COMPACT, DEAD, Dfa, FINAL, UNSET};
use trace::TraceRun;
pub use trace::{Trace, TraceStep};

/// A DFA with an action on each step.
///
/// A match that may yet be bettered waits in registers like any other thread, so the only matched
/// state is [`FINAL`].
#[derive(Clone, Copy, Debug)]
pub struct Tagged<'a> {
    /// The states and steps.
    pub dfa: &'a Dfa<'a>,
    /// The action of each step, laid out as the DFA's cells, then a column for the haystack's end.
    /// Action 0 does nothing, and those below `registers` store the position in that register.
    /// The others number the lists of copies.
    pub actions: &'a [u8],
    /// The number of registers, at most 256.
    pub registers: u16,
    /// Where each list starts in `copies`, and where the last ends; four bytes each.
    pub lists: &'a [u8],
    /// Pairs of a target and a source register. Source 0 is the position.
    pub copies: &'a [u8],
    /// For each slot: its register, and its distance after that position; two bytes each.
    pub slots: &'a [u8],
    /// A faster way through the same states.
    pub trace: Option<&'a Trace<'a>>,
}

impl Tagged<'_> {
    /// Runs from `at`, and on a match fills `slots` with the slots from `first` on. The error is
    /// the position of the symbol that ended the run.
    #[inline(always)]
    pub(in crate::engine) fn run(
        &self,
        haystack: &[u8],
        at: usize,
        first: usize,
        slots: &mut [usize],
    ) -> Result<(), usize> {
        let slots = Cell::from_mut(slots).as_slice_of_cells();
        match (self.trace.filter(|_| !COMPACT), self.registers) {
            (Some(trace), ..=16) => {
                dispatch(&TraceRun::<16> { tagged: self, trace, first, slots }, haystack, at)
            }
            (Some(trace), ..=64) => {
                dispatch(&TraceRun::<64> { tagged: self, trace, first, slots }, haystack, at)
            }
            (_, ..=16) => self.by_table::<16>(haystack, at, first, slots),
            (_, ..=64) => self.by_table::<64>(haystack, at, first, slots),
            _ => self.by_table::<256>(haystack, at, first, slots),
        }
    }

    #[inline(always)]
    fn by_table<const REGISTERS: usize>(
        &self,
        haystack: &[u8],
        at: usize,
        first: usize,
        slots: &[Cell<usize>],
    ) -> Result<(), usize> {
        let state = self.dfa.start_at(haystack, at);
        if self.dfa.wide {
            self.walk::<true, REGISTERS>(haystack, at, state, first, slots)
        } else {
            self.walk::<false, REGISTERS>(haystack, at, state, first, slots)
        }
    }

    #[inline(never)]
    fn walk<const WIDE: bool, const REGISTERS: usize>(
        &self,
        haystack: &[u8],
        mut at: usize,
        mut state: usize,
        first: usize,
        slots: &[Cell<usize>],
    ) -> Result<(), usize> {
        let (dfa, reader) = (self.dfa, self.dfa.alphabet.reader());
        let mut registers = [UNSET; REGISTERS];
        loop {
            let (entered, stretch) = (state, stretch(haystack, at));
            while at < stretch.len() {
                let (class, next) = reader.read(stretch[at], haystack, at);
                let action = cell::<WIDE>(self.actions, class * dfa.states as usize, state);
                state = dfa.step::<WIDE>(state, class);
                self.act(action, at, &mut registers);
                match state {
                    DEAD => return Err(at),
                    FINAL => {
                        self.report(&registers, first, slots);
                        return Ok(());
                    }
                    _ => at = next,
                }
            }
            if at >= haystack.len() {
                return self.finish(state, at, &mut registers, first, slots);
            }
            if state == entered {
                at = dfa.skip(state, haystack, at);
            }
        }
    }

    #[inline(always)]
    fn act<const REGISTERS: usize>(
        &self,
        action: usize,
        at: usize,
        registers: &mut [usize; REGISTERS],
    ) {
        // Storing to register 0 instead would spare this branch, but hold up the loads after it.
        if action == 0 {
            return;
        }
        let Some(list) = action.checked_sub(self.registers as usize) else {
            registers[action % REGISTERS] = at;
            return;
        };
        registers[0] = at;
        let copies =
            self.copies.as_chunks().0.get(quad(self.lists, list)..quad(self.lists, list + 1));
        for &[target, source] in copies.unwrap_or(&[]) {
            registers[target as usize % REGISTERS] = registers[source as usize % REGISTERS];
        }
    }

    /// Ends a run at the end of the haystack.
    #[inline(always)]
    fn finish<const REGISTERS: usize>(
        &self,
        state: usize,
        at: usize,
        registers: &mut [usize; REGISTERS],
        first: usize,
        slots: &[Cell<usize>],
    ) -> Result<(), usize> {
        if !self.dfa.accepts(state) {
            return Err(at);
        }
        let column = self.actions.get(self.dfa.cells.len()..).unwrap_or(&[]);
        self.act(
            if self.dfa.wide { pair(column, state) } else { byte(column, state) },
            at,
            registers,
        );
        self.report(registers, first, slots);
        Ok(())
    }

    #[inline(always)]
    fn report<const REGISTERS: usize>(
        &self,
        registers: &[usize; REGISTERS],
        first: usize,
        slots: &[Cell<usize>],
    ) {
        let sources = self.slots.as_chunks().0.get(first..).unwrap_or(&[]);
        for (slot, &[register, _, low, high]) in slots.iter().zip(sources) {
            let distance = u16::from_le_bytes([low, high]) as usize;
            slot.set(registers[register as usize % REGISTERS].saturating_add(distance));
        }
    }
}
