//! The tagged DFA: a DFA whose steps also record positions, so that one pass finds every group.

use super::cells::{byte, cell, quad};
use super::dfa::stretch_end;
use super::{Dfa, FINAL, UNSET};

/// A DFA with an action on each step.
///
/// A match that may yet be bettered waits in registers like any other thread, so the only matched
/// state is [`FINAL`].
#[derive(Clone, Copy, Debug)]
pub struct Tagged<'a> {
    /// The states and steps.
    pub dfa: &'a Dfa<'a>,
    /// The action of each step, laid out as the DFA's cells, then a column for the haystack's end.
    /// An action below `registers` stores the position in that register; register 0 is a sink.
    /// The others number the lists of copies.
    pub actions: &'a [u8],
    /// The number of registers, at most 256.
    pub registers: u16,
    /// Where each list starts in `copies`, and where the last ends; four bytes each.
    pub lists: &'a [u8],
    /// Pairs of a target and a source register. Source 0 is the position.
    pub copies: &'a [u8],
    /// For each slot: its register in one byte, and its distance after that position in three.
    pub slots: &'a [u8],
}

impl Tagged<'_> {
    /// Runs from `at`, and on a match fills `slots` with the slots from `first` on. The error is
    /// the position of the symbol that ended the run.
    #[inline(always)]
    pub(super) fn run(
        &self,
        haystack: &[u8],
        at: usize,
        first: usize,
        slots: &mut [usize],
    ) -> Result<(), usize> {
        let state = self.dfa.start_at(haystack, at);
        match (self.dfa.wide, self.registers) {
            (false, ..=16) => self.walk::<false, 16>(haystack, at, state, first, slots),
            (false, ..=64) => self.walk::<false, 64>(haystack, at, state, first, slots),
            (true, ..=64) => self.walk::<true, 64>(haystack, at, state, first, slots),
            (false, _) => self.walk::<false, 256>(haystack, at, state, first, slots),
            (true, _) => self.walk::<true, 256>(haystack, at, state, first, slots),
        }
    }

    #[inline(never)]
    fn walk<const WIDE: bool, const REGISTERS: usize>(
        &self,
        haystack: &[u8],
        mut at: usize,
        mut state: usize,
        first: usize,
        slots: &mut [usize],
    ) -> Result<(), usize> {
        let (dfa, alphabet) = (*self.dfa, *self.dfa.alphabet);
        let mut registers = [UNSET; REGISTERS];
        'search: loop {
            let (entered, limit) = (state, stretch_end(haystack, at));
            while at < limit {
                let (class, next) = alphabet.read(haystack, at);
                let action = cell::<WIDE>(self.actions, class * dfa.states as usize, state);
                state = dfa.step::<WIDE>(state, class);
                self.act(action, at, &mut registers);
                match state {
                    FINAL => break 'search,
                    0 => return Err(at),
                    _ => at = next,
                }
            }
            if at >= haystack.len() {
                if !dfa.accepts(state) {
                    return Err(at);
                }
                let column = dfa.cells.len() >> WIDE as u32;
                self.act(cell::<WIDE>(self.actions, column, state), at, &mut registers);
                break;
            }
            if state == entered {
                at = dfa.skip(state, haystack, at);
            }
        }
        let sources = self.slots.as_chunks::<4>().0.get(first..).unwrap_or(&[]);
        for (slot, &source) in slots.iter_mut().zip(sources) {
            let distance = (u32::from_le_bytes(source) >> 8) as usize;
            *slot = registers[source[0] as usize % REGISTERS].saturating_add(distance);
        }
        Ok(())
    }

    #[inline(always)]
    fn act<const REGISTERS: usize>(
        &self,
        action: usize,
        at: usize,
        registers: &mut [usize; REGISTERS],
    ) {
        let Some(list) = action.checked_sub(self.registers as usize) else {
            registers[action % REGISTERS] = at;
            return;
        };
        registers[0] = at;
        for copy in quad(self.lists, list)..quad(self.lists, list + 1) {
            let (target, source) = (byte(self.copies, 2 * copy), byte(self.copies, 2 * copy + 1));
            registers[target % REGISTERS] = registers[source % REGISTERS];
        }
    }
}
