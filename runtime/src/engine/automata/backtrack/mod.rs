//! The bounded backtracker: follows one path through the pattern at a time.
//!
//! On ordinary text one path nearly always decides. Each choice first looks at the next symbol, so
//! few leave anything to come back to; a repeated set is one instruction with a counter, passed by
//! vectors; and a fixed sequence such as `\d\d:\d\d` is one vector comparison.
//!
//! It runs on an allowance proportional to the text that it has reached, and gives up past that or
//! when its stack is full. A linear engine then takes over.

mod format;
mod machine;
mod memory;
mod scan;

pub use format::{Instruction, Opcode, RunSet};

use super::matcher::{Attempt, Automaton, Job, UNSURE};
use super::nfa::ClassSets;
use crate::engine::vector::{Kernel, Shuffle, Simd, Window, dispatch};
use machine::Machine;
use memory::{Forgetful, Memo};
use scan::Dispatched;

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
}

impl Backtracker<'_> {
    /// The bytes of stack that [`Automaton::Backtracker`] takes on a 64-bit target.
    pub const QUICK_BYTES: usize = memory::QUICK_BYTES;
    /// The bytes of stack that [`Automaton::Memoized`] takes on a 64-bit target.
    pub const MEMO_BYTES: usize = memory::MEMO_BYTES;
    /// The most choices that it can remember.
    pub const MAX_CHOICES: usize = memory::MEMO_WORDS / 2;
}

struct Quick<'q, 'j>(&'q Backtracker<'q>, &'q mut Job<'j>);

impl Kernel for Quick<'_, '_> {
    type Output = Attempt;

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, haystack: &[u8], at: usize) -> Attempt {
        Machine::new(self.0, haystack, at, Dispatched, &mut Forgetful::new()).run(self.1)
    }

    #[inline(always)]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], at: usize) -> Attempt {
        let window = Window::new(simd, haystack, at);
        Machine::new(self.0, haystack, at, window, &mut Forgetful::new()).run(self.1)
    }
}

#[inline(never)]
pub(super) fn quick(automaton: Automaton, haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
    let Automaton::Backtracker(program) = automaton else {
        return Attempt { end: UNSURE, stop: at };
    };
    dispatch(Quick(program, job), haystack, at)
}

#[inline(never)]
pub(super) fn memoized(automaton: Automaton, haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
    let Automaton::Memoized(program) = automaton else { return Attempt { end: UNSURE, stop: at } };
    Machine::new(program, haystack, at, Dispatched, &mut Memo::new(program, at)).run(job)
}
