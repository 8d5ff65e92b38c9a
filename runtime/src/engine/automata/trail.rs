//! A faster way through a tagged DFA: its states laid out along the paths that text usually takes.
//!
//! In a table, each step must wait for the one before. Along a trail the next state is simply the
//! next record, so the CPU runs ahead, and a whole loop such as `[^;]*` is passed with one bit
//! count. A symbol that leaves the trail takes one ordinary step, and joins it again. It is the
//! same automaton, and still one pass.

use super::matcher::{Attempt, Automaton, Forward, Job, UNSURE};
use crate::engine::cells::pair;
use crate::engine::vector::{Kernel, Shuffle, Simd, Window, dispatch};
use crate::engine::{ByteSet, DEAD, FINAL, Tagged, UNSET, cold_path, steps};

/// The trail of a [`Tagged`] DFA.
#[derive(Clone, Copy, Debug)]
pub struct Trail<'a> {
    /// Each [`Waypoint`], in 40 bytes.
    pub waypoints: &'a [u8],
    /// For each state, the number of its waypoint, in two bytes.
    pub entries: &'a [u8],
}

/// One state on a trail.
#[derive(Clone, Copy, Debug)]
pub struct Waypoint {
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

impl Waypoint {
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

impl Trail<'_> {
    /// The most registers of a DFA that has one.
    pub const MAX_REGISTERS: usize = 64;
}

pub(super) const fn forward_loop(tagged: &Tagged) -> Forward {
    if tagged.registers <= 16 { with_few_registers } else { with_many_registers }
}

fn with_few_registers(automaton: Automaton, haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
    let Automaton::Tagged(tagged) = automaton else { return Attempt { end: UNSURE, stop: at } };
    dispatch(Walk::<16> { tagged, job }, haystack, at)
}

fn with_many_registers(automaton: Automaton, haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
    let Automaton::Tagged(tagged) = automaton else { return Attempt { end: UNSURE, stop: at } };
    dispatch(Walk::<{ Trail::MAX_REGISTERS }> { tagged, job }, haystack, at)
}

struct Walk<'w, 'j, const REGISTERS: usize> {
    tagged: &'w Tagged<'w>,
    job: &'w mut Job<'j>,
}

impl<const REGISTERS: usize> Kernel for Walk<'_, '_, REGISTERS> {
    type Output = Attempt;

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], mut at: usize) -> Attempt {
        let (mut state, mut registers) =
            (self.tagged.dfa.start_at(haystack, at), [UNSET; REGISTERS]);
        while state > FINAL {
            (state, at) = off_trail(self.tagged, haystack, state, at, &mut registers);
        }
        self.tagged.report(state, at, &registers, self.job)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], mut at: usize) -> Attempt {
        let tagged = self.tagged;
        let Some(trail) = tagged.trail else { return Attempt { end: UNSURE, stop: at } };
        let records: &[Record] = trail.waypoints.as_chunks().0;
        let (mut state, mut registers) = (tagged.dfa.start_at(haystack, at), [UNSET; REGISTERS]);
        let (mut window, single) = (Window::new(simd, haystack, at), tagged.registers as usize);
        while state > FINAL {
            for record in records.get(pair(trail.entries, state)..).unwrap_or(&[]) {
                if record[LOOP] != 0 {
                    let table = record.first_chunk().unwrap_or(&[0; 16]);
                    let flip = (1 - record[LOOP] as i64) as u64;
                    at += window.run_len(table, flip, haystack, at, usize::MAX);
                }
                let goes_on =
                    |&byte: &u8| record[ONWARD + byte as usize % 16] as u32 >> (byte / 16) & 1 == 1;
                if !haystack.get(at).is_some_and(goes_on) {
                    cold_path();
                    state = pair(record, STATE / 2);
                    break;
                }
                let action = pair(record, ACTION / 2);
                if action < single {
                    // The address is known early, so here a store to register 0 is free.
                    registers[action % REGISTERS] = at;
                } else {
                    cold_path();
                    tagged.act(action, at, &mut registers);
                }
                at += 1;
            }
            (state, at) = off_trail(tagged, haystack, state, at, &mut registers);
        }
        tagged.report(state, at, &registers, self.job)
    }
}

/// Steps by the table on the symbol at `at` and on those outside ASCII after it, which come in
/// company. Returns the state, and the position after them or of the one that ended the run.
#[cfg_attr(not(debug_assertions), inline(always))]
fn off_trail<const REGISTERS: usize>(
    tagged: &Tagged,
    haystack: &[u8],
    mut state: usize,
    mut at: usize,
    registers: &mut [usize; REGISTERS],
) -> (usize, usize) {
    let dfa = tagged.dfa;
    while at < haystack.len() {
        steps::count(1);
        let (class, next) = dfa.alphabet.read(haystack, at);
        tagged.act(tagged.action(state, Some(class)), at, registers);
        state = dfa.next(state, class);
        if state <= FINAL {
            return (state, at);
        }
        at = next;
        if haystack.get(at).is_some_and(u8::is_ascii) {
            return (state, at);
        }
    }
    tagged.act(tagged.action(state, None), at, registers);
    (if dfa.accepts(state) { FINAL } else { DEAD }, at)
}
