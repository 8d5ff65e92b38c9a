//! The bounded backtracker: follows one path through the pattern at a time.
//!
//! On ordinary text one path nearly always decides. Each choice first looks at the next symbol, so
//! few leave anything to come back to; a repeated set is one instruction with a counter, passed by
//! vectors; and a fixed sequence such as `\d\d:\d\d` is one vector comparison.
//!
//! It runs on an allowance proportional to the text that it has reached, and gives up past that or
//! when its stack is full. A linear engine then takes over. `extended` adds backreferences and
//! lookaround, and `heap` is the form that never gives up.

mod cases;
pub(super) mod extended;
mod format;
#[cfg(feature = "alloc")]
pub(super) mod heap;
mod machine;
mod memory;
mod space;
mod sprint;

pub use format::{Instruction, Opcode, RunSet, Save, TAKE_FIRST, TAKE_SECOND};

use super::matcher::{Attempt, Automaton, Goal, Job, UNSURE};
use super::nfa::ClassSets;
use crate::engine::UNSET;
use crate::engine::cells::{byte, store};
use format::{Record, RunRecord};
use machine::Machine;
use memory::{Forgetful, Memo, Memory};
use sprint::{FAILED, Sprint};

/// A pattern as instructions for the backtracker.
#[derive(Clone, Copy, Debug)]
pub struct Backtracker<'a> {
    /// The sets that instructions name.
    pub sets: ClassSets<'a>,
    /// Each [`Instruction`]. The first is the start.
    pub code: &'a [u8],
    /// What does not fit in an instruction: see [`Opcode`].
    pub data: &'a [u8],
    /// How many instructions make a choice that is worth remembering.
    pub choices: u16,
    /// Whether a loop can go round without reading. Only the memo then tells when to stop.
    pub empty_loop: bool,
    /// How many registers its backreferences need.
    pub registers: u16,
}

impl<'a> Backtracker<'a> {
    /// The bytes of stack that [`Automaton::Backtracker`] takes on a 64-bit target.
    pub const QUICK_BYTES: usize = memory::QUICK_BYTES;
    /// The bytes of stack that [`Automaton::Memoized`] takes on a 64-bit target.
    pub const MEMO_BYTES: usize = memory::MEMO_BYTES;
    /// The most registers that [`Automaton::Extended`] has.
    pub const QUICK_REGISTERS: usize = space::QUICK_REGISTERS;
    /// The most choices that it can remember.
    pub const MAX_CHOICES: usize = memory::MEMO_WORDS / 2;

    #[inline(always)]
    fn record(&self, index: usize) -> Option<Record<'a>> {
        self.code.as_chunks().0.get(index).map(Record)
    }

    #[inline(always)]
    fn run_of(&self, record: Record) -> Option<RunRecord<'a>> {
        RunRecord::of(record, self.data)
    }

    /// The outcome of a split or an assertion on a class that has a byte of its own.
    #[inline(always)]
    fn verdict(&self, record: Record, class: u8) -> u8 {
        byte(self.data, record.row() + class as usize) as u8
    }
}

#[inline(never)]
pub(super) fn quick(automaton: Automaton, haystack: &[u8], start: usize, job: &mut Job) -> Attempt {
    let (Automaton::Backtracker(program), 0, false) =
        (automaton, job.first_slot, job.goal == Goal::Earliest)
    else {
        return Attempt { end: UNSURE, stop: start };
    };
    let memory = &mut Forgetful::new();
    let (index, at) = Sprint { program, slots: job.slots, memory, index: 0 }.run(haystack, start);
    // Most often the first path is the match, and the machine is never set up.
    if let Some(record) =
        program.record(index).filter(|record| record.is(Opcode::Match) && job.goal != Goal::Whole)
        && record.byte().is_none_or(|byte| haystack.get(at) == Some(&byte))
    {
        let end = at + record.byte().is_some() as usize;
        // A target without vectors has not even done the prologue.
        store(job.slots, record.slot(0), at);
        store(job.slots, record.slot(1), end);
        store(job.slots, 1, end);
        return Attempt { end, stop: end };
    }
    if index == FAILED && memory.is_empty() {
        job.clear_slots();
        job.work += (at - start) / 4;
        return Attempt { end: UNSET, stop: start };
    }
    go_on(program, haystack, start, (index, at), memory, job)
}

#[inline(never)]
fn go_on(
    program: &Backtracker,
    haystack: &[u8],
    start: usize,
    path: sprint::Path,
    memory: &mut impl Memory,
    job: &mut Job,
) -> Attempt {
    Machine::new(program, haystack, start, memory).run(path, job)
}

#[inline(never)]
pub(super) fn memoized(automaton: Automaton, haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
    let (Automaton::Memoized(program), false) = (automaton, job.goal == Goal::Earliest) else {
        return Attempt { end: UNSURE, stop: at };
    };
    go_on(program, haystack, at, (0, at), &mut Memo::new(program, at), job)
}
