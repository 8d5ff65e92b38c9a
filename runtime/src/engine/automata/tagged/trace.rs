//! A faster way through a tagged DFA: its states laid out along the paths that text usually takes.
//!
//! In a table, each step must wait for the one before. Along a trace the next state is simply the
//! next record, so the CPU runs ahead, and a whole loop such as `[^;]*` is passed with one bit
//! count. A symbol that leaves the trace takes one ordinary step, and joins it again. It is the
//! same automaton, and still one pass.

use core::cell::Cell;

use super::Tagged;
use crate::engine::cells::{cell, pair};
use crate::engine::vector::Window;
use crate::engine::vector::{Kernel, Shuffle, Simd};
use crate::engine::{ByteSet, DEAD, FINAL};

/// The trace of a [`Tagged`] DFA with at most 64 registers.
#[derive(Clone, Copy, Debug)]
pub struct Trace<'a> {
    /// Each [`TraceStep`], in 40 bytes.
    pub waypoints: &'a [u8],
    /// For each state, the number of its waypoint, in two bytes.
    pub entries: &'a [u8],
}

/// One state on a trace.
#[derive(Clone, Copy, Debug)]
pub struct TraceStep {
    /// The state.
    pub state: u16,
    /// The bytes on which it steps to itself with no action.
    pub stay: Option<ByteSet>,
    /// The bytes that lead to the next waypoint, all of them ASCII.
    pub onward: ByteSet,
    /// The action of that step.
    pub action: u16,
}

type Record = [u8; 40];

const ONWARD: usize = 16;
/// 0 without a loop, 1 if the table at the start lists its members, 2 if it lists its stops.
const LOOP: usize = 32;
const ACTION: usize = 34;
const STATE: usize = 36;

impl TraceStep {
    /// The stored form.
    pub fn pack(&self) -> [u8; 40] {
        let mut record = [0; 40];
        if let Some(stay) = self.stay {
            record[..ONWARD].copy_from_slice(&stay.ascii);
            record[LOOP] = 1 + stay.high as u8;
        }
        record[ONWARD..LOOP].copy_from_slice(&self.onward.ascii);
        record[ACTION..STATE].copy_from_slice(&self.action.to_le_bytes());
        record[STATE..STATE + 2].copy_from_slice(&self.state.to_le_bytes());
        record
    }
}

/// One run of a tagged DFA, with the slots from `first` on to fill.
pub(super) struct TraceRun<'h, const REGISTERS: usize> {
    pub tagged: &'h Tagged<'h>,
    pub trace: &'h Trace<'h>,
    pub first: usize,
    pub slots: &'h [Cell<usize>],
}

impl<const REGISTERS: usize> Kernel for TraceRun<'_, REGISTERS> {
    type Output = Result<(), usize>;

    #[inline(always)]
    fn plain<S: Simd>(&self, _: S, haystack: &[u8], at: usize) -> Self::Output {
        self.tagged.by_table::<REGISTERS>(haystack, at, self.first, self.slots)
    }

    #[inline(always)]
    fn shuffled<S: Shuffle>(&self, simd: S, haystack: &[u8], at: usize) -> Self::Output {
        if let Some(window) = Window::new(simd, haystack, at) {
            self.follow(window, haystack, at)
        } else if let Some(window) = Window::new(simd.narrow(), haystack, at) {
            self.follow(window, haystack, at)
        } else {
            self.plain(simd, haystack, at)
        }
    }
}

impl<const REGISTERS: usize> TraceRun<'_, REGISTERS> {
    #[inline(always)]
    fn follow<S: Shuffle>(
        &self,
        mut window: Window<S>,
        haystack: &[u8],
        mut at: usize,
    ) -> Result<(), usize> {
        let (tagged, dfa) = (self.tagged, self.tagged.dfa);
        let records: &[Record] = self.trace.waypoints.as_chunks().0;
        let mut registers = [crate::engine::UNSET; REGISTERS];
        let (mut state, single) = (dfa.start_at(haystack, at), tagged.registers as usize);
        'search: while state != DEAD {
            for record in records.get(pair(self.trace.entries, state)..).unwrap_or(&[]) {
                if record[LOOP] != 0 {
                    let table = record.first_chunk().unwrap_or(&[0; 16]);
                    let flip = (1 - record[LOOP] as i64) as u64;
                    at = window.seek(
                        haystack,
                        at,
                        haystack.len(),
                        #[inline(always)]
                        |window| window.unlisted(table) ^ flip,
                    );
                }
                let goes_on =
                    |&byte: &u8| record[ONWARD + byte as usize % 16] as u32 >> (byte / 16) & 1 == 1;
                if !haystack.get(at).is_some_and(goes_on) {
                    crate::engine::cold_path();
                    state = pair(record, STATE / 2);
                    break;
                }
                let action = pair(record, ACTION / 2);
                if action < single {
                    // The address is known early, so here a store to register 0 is free.
                    registers[action % REGISTERS] = at;
                } else {
                    crate::engine::cold_path();
                    tagged.act(action, at, &mut registers);
                }
                at += 1;
            }
            // Characters outside ASCII come in company, so the table takes them all.
            loop {
                if at >= haystack.len() {
                    return tagged.finish(state, at, &mut registers, self.first, self.slots);
                }
                let (class, next) = dfa.alphabet.read(haystack, at);
                let column = class * dfa.states as usize;
                let action = match dfa.wide {
                    true => cell::<true>(tagged.actions, column, state),
                    false => cell::<false>(tagged.actions, column, state),
                };
                tagged.act(action, at, &mut registers);
                state = dfa.next(state, class);
                match state {
                    DEAD => break 'search,
                    FINAL => {
                        tagged.report(&registers, self.first, self.slots);
                        return Ok(());
                    }
                    _ => at = next,
                }
                if haystack.get(at).is_none_or(u8::is_ascii) {
                    break;
                }
            }
        }
        Err(at)
    }
}
