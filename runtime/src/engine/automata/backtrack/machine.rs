//! The backtracker's loop, which takes any instruction on any text, and backs up.

use super::Backtracker;
use super::format::{DECODES, Opcode, Record, RunRecord};
use super::memory::{Frame, Memory};
use super::sprint::{Path, Sprint};
use crate::engine::automata::matcher::{Attempt, Goal, Job, UNSURE};
use crate::engine::cells::{quad, store};
use crate::engine::{ByteSet, UNSET, steps};

/// What backing up costs, in DFA steps.
const FAILURE_WORK: usize = 6;
/// How many bytes a scan passes for the work of a DFA step.
const BYTES_PER_STEP: usize = 16;

pub(super) struct Machine<'m, M> {
    program: &'m Backtracker<'m>,
    haystack: &'m [u8],
    start: usize,
    memory: &'m mut M,
    work: usize,
    furthest: usize,
}

impl<'m, M: Memory> Machine<'m, M> {
    #[inline(always)]
    pub fn new(
        program: &'m Backtracker<'m>,
        haystack: &'m [u8],
        start: usize,
        memory: &'m mut M,
    ) -> Self {
        Self { program, haystack, start, memory, work: 0, furthest: start }
    }

    /// Tries for a match at the start, of which `path` is the rest of the first way.
    #[inline]
    pub fn run(mut self, mut path: Path, job: &mut Job) -> Attempt {
        self.work = (path.1 - self.start) / 4;
        let end = loop {
            let stop = match self.follow(path, job) {
                // What was lost came after this path, or this one would have ended there.
                Ok(end) => return Attempt { end, stop: end.max(self.furthest) },
                Err(stop) => stop,
            };
            self.furthest = self.furthest.max(stop);
            self.work += FAILURE_WORK + stop.saturating_sub(path.1) / 4;
            let allowed =
                M::ALLOWANCE.0 + M::ALLOWANCE.1.saturating_mul(self.furthest - self.start);
            if self.memory.is_lost() || self.work > allowed {
                break UNSURE;
            }
            match self.back_up(job.slots) {
                Some(next) => path = next,
                None => break if self.memory.is_lost() { UNSURE } else { UNSET },
            }
        };
        job.clear_slots();
        job.work += self.work;
        Attempt { end, stop: self.start }
    }

    /// Follows one path, and returns the end of its match, or the position at which it fails.
    #[inline]
    fn follow(&mut self, (mut index, mut at): Path, job: &mut Job) -> Result<usize, usize> {
        let (program, sets, haystack) = (self.program, &self.program.sets, self.haystack);
        loop {
            steps::count(1);
            let record = program.record(index).ok_or(at)?;
            self.save(record, 0, at, job);
            if let Some(byte) = record.byte() {
                at = (haystack.get(at) == Some(&byte)).then_some(at + 1).ok_or(at)?;
                self.save(record, 1, at, job);
            }
            let mut next = record.next();
            at = match record.opcode() {
                Opcode::Skip => at,
                Opcode::Sequence => self.sequence(record, at).ok_or(at)?,
                Opcode::Possessive | Opcode::Greedy => self.greedy(record, index, at).ok_or(at)?,
                Opcode::Lazy => self.lazy(record, index, at).ok_or(at)?,
                Opcode::Split => {
                    let class = sets.symbol_after(haystack, at).0;
                    next = match (sets.has(record.b(), class), sets.has(record.c(), class)) {
                        (true, true) if self.memory.visit(record.choice(), at, at) > at => {
                            self.memory.push(Frame::Branch { next: record.next() as u32, at });
                            record.a()
                        }
                        (true, false) => record.a(),
                        (false, true) => record.next(),
                        _ => return Err(at),
                    };
                    at
                }
                Opcode::Switch => {
                    let targets = program.data.get(record.c()..).ok_or(at)?;
                    next = record
                        .target(sets.symbol_after(haystack, at).0, |rank| quad(targets, rank));
                    at
                }
                Opcode::Before if sets.has(record.a(), sets.symbol_before(haystack, at).0) => at,
                Opcode::After if sets.has(record.a(), sets.symbol_after(haystack, at).0) => at,
                Opcode::Match if job.goal != Goal::Whole || at == haystack.len() => {
                    store(job.slots, 1usize.wrapping_sub(job.first_slot), at);
                    return Ok(at);
                }
                _ => {
                    (index, at) = self.memory.execute(record, index, at).ok_or(at)?;
                    continue;
                }
            };
            (index, at) = match self.memory.for_sprint() {
                Some(memory) => {
                    Sprint { program, slots: job.slots, memory, index: next }.run(haystack, at)
                }
                None => (next, at),
            };
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn save(&mut self, record: Record, which: usize, at: usize, job: &mut Job) {
        let slot = record.slot(which).wrapping_sub(job.first_slot);
        if let Some(value) = job.slots.get_mut(slot) {
            if record.undo(which) {
                self.memory.note_save(slot, *value);
            }
            *value = at;
        }
    }

    /// The next path to try.
    #[inline]
    fn back_up(&mut self, slots: &mut [usize]) -> Option<Path> {
        let record = |run: u32| self.program.record(run as usize);
        while !self.memory.is_lost() {
            let (record, end) = match self.memory.pop()? {
                Frame::Branch { next, at } => return Some((next as usize, at)),
                Frame::Restore { slot, value } => {
                    store(slots, slot as usize, value);
                    continue;
                }
                Frame::Shorten { at, floor, .. } if at <= floor => continue,
                Frame::Shorten { run, at, floor } => {
                    let (record, before) =
                        (record(run)?, self.program.sets.symbol_before(self.haystack, at).1);
                    (record, self.shorten(record, run, before, floor))
                }
                Frame::Lengthen { run, at, left } => {
                    let record = record(run)?;
                    (record, self.lengthen(record, run, at, left, true))
                }
            };
            if let Some(end) = end {
                return Some((record.next(), end));
            }
        }
        None
    }

    #[inline]
    fn sequence(&self, record: Record, mut at: usize) -> Option<usize> {
        let (sets, len) = (&self.program.sets, record.b());
        for &set in self.program.data.get(record.a() + 3 * len..)?.as_chunks().0.get(..len)? {
            let (class, next) = sets.symbol_after(self.haystack, at);
            at = sets.has(u32::from_le_bytes(set) as usize, class).then_some(next)?;
        }
        Some(at)
    }

    /// Reads from `min` to `max` symbols of a run. Returns the ends of the fewest and of the most.
    #[inline]
    fn take(
        &mut self,
        record: Record,
        at: usize,
        min: usize,
        max: usize,
    ) -> Option<(usize, usize)> {
        let run = self.program.run_of(record)?;
        let limit = at + max.min(self.haystack.len().wrapping_sub(at));
        let end = run_end(run.members(), run.flip(), self.haystack, at, limit);
        if self.haystack.get(end).is_some_and(|byte| !byte.is_ascii()) && record.has(DECODES) {
            return take_symbols(self.program, run, self.haystack, (at, end), min, max);
        }
        (end - at >= min).then_some((at + min, end))
    }

    #[inline]
    fn greedy(&mut self, record: Record, index: usize, at: usize) -> Option<usize> {
        let Some((floor, mut end)) = self.take(record, at, record.b(), record.max()) else {
            self.work += record.b() / BYTES_PER_STEP;
            return None;
        };
        if record.opcode() == Opcode::Possessive {
            return Some(end);
        }
        self.furthest = self.furthest.max(end);
        if record.max() == usize::MAX {
            // The loop was at each of these positions. Where it has been before, all is tried.
            let unseen = self.memory.visit(record.choice(), floor, end);
            self.work += (end + 1 - unseen) / BYTES_PER_STEP;
            if unseen <= end {
                let sets = &self.program.sets;
                end =
                    Some(sets.symbol_before(self.haystack, unseen).1).filter(|_| unseen > floor)?;
            }
        } else if self.memory.visit(record.choice(), at, at) == at {
            return None;
        }
        self.shorten(record, index as u32, end, floor)
    }

    /// Ends a greedy run at the last position from `at` down to `floor` that can be followed.
    #[inline]
    fn shorten(
        &mut self,
        record: Record,
        index: u32,
        mut at: usize,
        floor: usize,
    ) -> Option<usize> {
        let (run, sets) = (self.program.run_of(record)?, &self.program.sets);
        // `floor` lies inside the first character if the scan did not count characters.
        while at >= floor {
            steps::count(1);
            if sets.has(run.follow(), sets.symbol_after(self.haystack, at).0) {
                if at > floor {
                    self.memory.push(Frame::Shorten { run: index, at, floor });
                }
                return Some(at);
            }
            let start = run_start(run.idle(), self.haystack, floor, at);
            self.work += 1 + (at - start) / BYTES_PER_STEP;
            if start == floor {
                break;
            }
            at = sets.symbol_before(self.haystack, start).1;
        }
        None
    }

    #[inline]
    fn lazy(&mut self, record: Record, index: usize, at: usize) -> Option<usize> {
        let (min, max) = (record.b(), record.max());
        self.work += min / BYTES_PER_STEP;
        let floor = if min == 0 { at } else { self.take(record, at, min, min)?.1 };
        if max != usize::MAX && self.memory.visit(record.choice(), at, at) == at {
            return None;
        }
        self.lengthen(record, index as u32, floor, max.wrapping_sub(min), false)
    }

    /// Ends a lazy run at the first position that can be followed: from `at` on, or after it if
    /// that was `tried`.
    #[inline]
    fn lengthen(
        &mut self,
        record: Record,
        index: u32,
        mut at: usize,
        mut left: usize,
        mut tried: bool,
    ) -> Option<usize> {
        let (run, sets) = (self.program.run_of(record)?, &self.program.sets);
        let choice = if record.max() == usize::MAX { record.choice() } else { usize::MAX };
        loop {
            steps::count(1);
            if !tried {
                let limit = at + left.min(self.haystack.len().wrapping_sub(at));
                let end = run_end(run.idle(), 0, self.haystack, at, limit);
                self.work += 1 + (end - at) / BYTES_PER_STEP;
                if self.memory.visit(choice, at, end) <= end {
                    return None;
                }
                (left, at) = (left - (end - at), end);
            }
            let (class, next) = sets.symbol_after(self.haystack, at);
            let goes_on = left > 0 && sets.has(run.set(), class);
            if !tried && sets.has(run.follow(), class) {
                if goes_on {
                    self.memory.push(Frame::Lengthen { run: index, at, left });
                }
                return Some(at);
            }
            if !goes_on {
                self.furthest = self.furthest.max(at);
                return None;
            }
            (at, left, tried) = (next, left - 1, false);
        }
    }
}

/// The first position from `at` on whose byte is not in `table`, or is in it if `flip` is all ones;
/// or `limit` if that is earlier.
#[inline]
fn run_end(table: &[u8; 16], flip: u64, haystack: &[u8], at: usize, limit: usize) -> usize {
    let set = ByteSet { ascii: *table, high: flip != 0, stops: None };
    match haystack.get(..limit) {
        Some(allowed) if at < limit && set.contains(allowed[at]) => set.run_end(allowed, at),
        _ => at,
    }
}

/// The start of the run of bytes in `table` that ends at `at`, or `floor` if that is later.
#[inline]
fn run_start(table: &[u8; 16], haystack: &[u8], floor: usize, at: usize) -> usize {
    ByteSet { ascii: *table, high: false, stops: None }.run_start(haystack, floor, at)
}

/// As [`Machine::take`], for a run from `start` that is ASCII up to `at`, and is decoded from there.
#[inline(never)]
fn take_symbols(
    program: &Backtracker,
    run: RunRecord,
    haystack: &[u8],
    (start, mut at): (usize, usize),
    min: usize,
    max: usize,
) -> Option<(usize, usize)> {
    let (reader, mut taken) = (program.sets.alphabet.reader(), at - start);
    let mut floor = (taken >= min).then(|| start + min);
    while taken < max
        && let Some(&byte) = haystack.get(at)
    {
        let (class, next) = reader.read(byte, haystack, at);
        if !program.sets.has(run.set(), class) {
            break;
        }
        (at, taken) = (next, taken + 1);
        floor = if taken == min { Some(at) } else { floor };
    }
    Some((floor?, at))
}
