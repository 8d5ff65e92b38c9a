//! The backtracker's fast path: follows one path through ASCII text, by vectors.
//!
//! It never backs up. At an instruction that it cannot settle it stops, and the machine does that
//! instruction again from its start.

use super::Backtracker;
use super::format::{
    DECODES, NO_FIELD, Opcode, Record, RunRecord, TAKE_FIRST, TAKE_SECOND, UNDOES,
};
use super::memory::{Forgetful, Frame, Memory};
use crate::engine::cells::{quad, store};
use crate::engine::steps;
use crate::engine::vector::{Kernel, Shuffle, Simd, Window, dispatch};

/// An instruction, and a position.
pub(super) type Path = (usize, usize);

/// In place of an instruction: the path has failed.
pub(super) const FAILED: usize = u32::MAX as usize;

pub(super) struct Sprint<'s> {
    pub program: &'s Backtracker<'s>,
    /// From slot 0 on.
    pub slots: &'s mut [usize],
    pub memory: &'s mut Forgetful,
    /// The instruction to start at.
    pub index: usize,
}

/// Why an instruction does not lead on.
enum Halt {
    /// The path fails, having read up to here.
    Fails(usize),
    Unsettled,
}

impl Sprint<'_> {
    /// Goes on from `at` for as long as it can, and returns where it stopped.
    #[inline(always)]
    pub fn run(&mut self, haystack: &[u8], at: usize) -> Path {
        dispatch(self, haystack, at)
    }

    /// Passes possessive runs that end within the window, which most instructions are. This loop
    /// is small enough to keep all that it needs in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fields<S: Shuffle>(&mut self, window: &Window<S>, haystack: &[u8], path: Path) -> Path {
        let (code, (mut index, mut at)) = (self.program.code.as_chunks().0, path);
        let (data, slots) = (self.program.data, &mut *self.slots);
        let unusual = NO_FIELD
            | if self.memory.is_empty() { 0 } else { UNDOES }
            | if window.high() == 0 { 0 } else { DECODES };
        while let Some(record) = code.get(index).map(Record).filter(|record| !record.has(unusual)) {
            let mut start = at;
            store(slots, record.slot(0), at);
            if let Some(byte) = record.byte() {
                if haystack.get(at) != Some(&byte) {
                    break;
                }
                start += 1;
                store(slots, record.slot(1), start);
            }
            let Some(run) = RunRecord::of(record, data) else { break };
            match window.run_within(run.members(), run.flip(), start) {
                Some(len) if len >= record.b() => {
                    (index, at) = (record.next(), start + len.min(record.max()))
                }
                _ => break,
            }
        }
        (index, at)
    }

    /// Does one instruction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<S: Shuffle>(
        &mut self,
        simd: S,
        window: &mut Window<S>,
        record: Record,
        haystack: &[u8],
        (index, mut at): Path,
    ) -> Result<Path, Halt> {
        steps::count(1);
        self.save(record, 0, at);
        if let Some(byte) = record.byte() {
            if haystack.get(at) != Some(&byte) {
                return Err(Halt::Fails(at));
            }
            at += 1;
            self.save(record, 1, at);
        }
        let (program, next) = (self.program, record.next());
        if record.is_run() {
            let run = program.run_of(record).ok_or(Halt::Unsettled)?;
            return Ok((next, self.run_end(window, record, run, haystack, (index, at))?));
        }
        if record.is(Opcode::Sequence) {
            return Ok((next, at + sequence(simd.narrow(), program, record, haystack, at)?));
        }
        let next = match record.opcode() {
            Opcode::Skip => next,
            Opcode::Split | Opcode::After | Opcode::Before => {
                match self.verdict(
                    record,
                    haystack,
                    at.wrapping_sub(record.is(Opcode::Before) as usize),
                )? {
                    TAKE_SECOND => next,
                    TAKE_FIRST => record.a(),
                    0 => return Err(Halt::Fails(at)),
                    _ => {
                        self.memory.push(Frame::Branch { next: next as u32, at });
                        record.a()
                    }
                }
            }
            Opcode::Switch => {
                let class = self.class(*haystack.get(at).ok_or(Halt::Unsettled)?)?;
                record.target(class as usize, |rank| {
                    quad(program.data.get(record.c()..).unwrap_or(&[]), rank)
                })
            }
            _ => return Err(Halt::Unsettled),
        };
        Ok((next, at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn save(&mut self, record: Record, which: usize, at: usize) {
        if let Some(value) = self.slots.get_mut(record.slot(which)) {
            if record.undo(which) {
                self.memory.note_save(record.slot(which), *value);
            }
            *value = at;
        }
    }

    #[inline(always)]
    fn class(&self, byte: u8) -> Result<u8, Halt> {
        self.program.sets.alphabet.bytes.get(byte as usize).copied().ok_or(Halt::Unsettled)
    }

    /// The instruction's outcome on the symbol at `at`, or on the edge.
    #[inline(always)]
    fn verdict(&self, record: Record, haystack: &[u8], at: usize) -> Result<u8, Halt> {
        match haystack.get(at) {
            Some(&byte) => Ok(self.program.verdict(record, self.class(byte)?)),
            None => Ok(record.at_edge()),
        }
    }

    /// Where a run first ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_end<S: Shuffle>(
        &mut self,
        window: &mut Window<S>,
        record: Record,
        run: RunRecord,
        haystack: &[u8],
        (index, at): Path,
    ) -> Result<usize, Halt> {
        let (min, max, lazy) = (record.b(), record.max(), record.is(Opcode::Lazy));
        let mut end = at
            + window.run_len(run.members(), run.flip(), haystack, at, if lazy { min } else { max });
        let before_other = |end: usize| haystack.get(end).is_some_and(|byte| !byte.is_ascii());
        if record.has(DECODES) && before_other(end) {
            return Err(Halt::Unsettled);
        }
        if end - at < min {
            return Err(Halt::Fails(end));
        }
        if record.is(Opcode::Possessive) {
            return Ok(end);
        }
        if lazy {
            end += window.run_len(run.idle(), 0, haystack, end, max - min);
            if before_other(end) {
                return Err(Halt::Unsettled);
            }
            self.memory.push(Frame::Lengthen {
                run: index as u32,
                at: end,
                left: max - (end - at),
            });
            return Ok(end);
        }
        let (floor, longest) = (at + min, end);
        if self.verdict(record, haystack, end)? == 0 {
            end = window.run_start(run.idle(), haystack, floor, end);
            if end == floor {
                return Err(Halt::Fails(longest));
            }
            end -= 1;
            // Far from its end, the run is left to the machine, which counts the work.
            if before_other(end) || longest - end > 1024 {
                return Err(Halt::Unsettled);
            }
        }
        self.memory.push(Frame::Shorten { run: index as u32, at: end, floor });
        Ok(end)
    }
}

impl Kernel for &mut Sprint<'_> {
    type Output = Path;

    #[inline(always)]
    fn plain<S: Simd>(self, _: S, _: &[u8], at: usize) -> Path {
        (self.index, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shuffled<S: Shuffle>(self, simd: S, haystack: &[u8], at: usize) -> Path {
        // A copy of its own tells the optimizer that saving a slot changes none of these.
        let mut sprint = Sprint { slots: &mut *self.slots, memory: &mut *self.memory, ..*self };
        let (code, mut path) = (sprint.program.code.as_chunks().0, (sprint.index, at));
        let mut window = Window::new(simd, haystack, at);
        while let Some(mut record) = code.get(path.0) {
            if !Record(record).has(NO_FIELD) {
                path = sprint.fields(&window, haystack, path);
                let Some(next) = code.get(path.0) else { break };
                record = next;
            }
            match sprint.step(simd, &mut window, Record(record), haystack, path) {
                Ok(next) => path = next,
                Err(Halt::Fails(stop)) => return (FAILED, stop),
                Err(Halt::Unsettled) => break,
            }
        }
        path
    }
}

/// The length of a sequence that is at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sequence<S: Shuffle>(
    simd: S,
    program: &Backtracker,
    record: Record,
    haystack: &[u8],
    at: usize,
) -> Result<usize, Halt> {
    let rows = program.data.get(record.a()..record.a() + 48).ok_or(Halt::Unsettled)?;
    let (len, bytes) = (record.b().min(16), haystack.get(at..).unwrap_or(&[]));
    if bytes.len() < len {
        return Err(Halt::Fails(at));
    }
    let row = |number: usize| rows[number * len..].first_chunk().unwrap_or(&[0; 16]);
    let folded = simd.or(simd.load_padded(bytes), simd.table(row(0)));
    let (first, width) = (simd.table(row(1)), simd.table(row(2)));
    let outside =
        simd.or(simd.excess(first, folded), simd.excess(simd.excess(folded, first), width));
    match simd.nonzeros(outside).trailing_zeros() as usize {
        fitting if fitting >= len => Ok(len),
        fitting if bytes[fitting].is_ascii() => Err(Halt::Fails(at + fitting)),
        _ => Err(Halt::Unsettled),
    }
}
