//! The tagged DFA: a DFA whose steps also record positions, so that one pass finds every group.

use core::ops::ControlFlow::{Break, Continue};

use super::dfa::{DEAD, Dfa, FINAL};
use crate::engine::cells::{cell, quad};
use crate::engine::{Job, UNSET};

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
    /// The number of registers.
    pub registers: u16,
    /// Where each list starts in `copies`, and where the last ends; four bytes each.
    pub lists: &'a [u8],
    /// Pairs of a target and a source register. Source 0 is the position.
    pub copies: &'a [u8],
    /// For each slot: its register, and its distance after that position; two bytes each.
    pub slots: &'a [u8],
}

impl Tagged<'_> {
    /// The most registers.
    pub const MAX_REGISTERS: usize = 256;

    /// The end of the match from `at`.
    #[inline(never)]
    pub(in crate::engine) fn walk<const WIDE: bool, const REGISTERS: usize>(
        &self,
        haystack: &[u8],
        mut at: usize,
        job: &mut Job,
    ) -> Option<usize> {
        let (dfa, reader) = (self.dfa, self.dfa.alphabet.reader());
        let (mut state, mut registers) = (dfa.start_at(haystack, at), [UNSET; REGISTERS]);
        loop {
            let entered = state;
            let flow = reader.stretch(
                haystack,
                &mut at,
                #[inline(always)]
                |class, at| {
                    let action = cell::<WIDE>(self.actions, class * dfa.states as usize, state);
                    state = dfa.step::<WIDE>(state, class);
                    self.act(action, at, &mut registers);
                    if state <= FINAL { Break(()) } else { Continue(()) }
                },
            );
            if flow.is_break() {
                break;
            }
            if at >= haystack.len() {
                self.act(
                    cell::<WIDE>(self.actions, dfa.cells.len() >> WIDE as u32, state),
                    at,
                    &mut registers,
                );
                state = if dfa.accepts(state) { FINAL } else { DEAD };
                break;
            }
            if state == entered {
                at = dfa.skip(state, haystack, at);
            }
        }
        self.report(state, at, &registers, job)
    }

    /// The result of a run that has ended in `state` at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn report<const REGISTERS: usize>(
        &self,
        state: usize,
        at: usize,
        registers: &[usize; REGISTERS],
        job: &mut Job,
    ) -> Option<usize> {
        job.reach = at;
        if state == DEAD {
            return None;
        }
        let sources = self.slots.as_chunks().0.get(job.first_slot..).unwrap_or(&[]);
        for (value, &source) in job.slots.iter_mut().zip(sources) {
            *value = position(source, registers);
        }
        self.slots.as_chunks().0.get(1).map(|&source| position(source, registers))
    }

    /// The action of the step from `state` on `class`, or at the end of the haystack.
    #[inline(always)]
    pub(in crate::engine) fn action(&self, state: usize, class: Option<usize>) -> usize {
        let actions = Dfa { cells: self.actions, ..*self.dfa };
        let column = self.dfa.cells.len() >> self.dfa.wide as u32;
        actions.next(state + if class.is_none() { column } else { 0 }, class.unwrap_or(0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn act<const REGISTERS: usize>(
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
}

/// The value of a slot, given its entry in [`Tagged::slots`].
#[inline(always)]
fn position<const REGISTERS: usize>(
    [register, _, low, high]: [u8; 4],
    registers: &[usize; REGISTERS],
) -> usize {
    registers[register as usize % REGISTERS]
        .saturating_add(u16::from_le_bytes([low, high]) as usize)
}
