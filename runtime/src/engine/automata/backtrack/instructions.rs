//! What each instruction does after its prologue: see [`Opcode`](super::Opcode).
//!
//! Each takes its own index and its record, and gives the index of the next. The interpreter and
//! unrolled code both call these.

use core::ops::ControlFlow::{Break, Continue};
use core::ops::Range;

use super::cases::repeated_in_any_case;
use super::format::{Backtracker, Opcode, Record};
use super::machine::Machine;
use super::store::{Frame, Halt, Register, Store};
use crate::engine::cells::{byte, quad};
use crate::engine::{UNSET, cold_path, steps};

pub(super) type Next = Result<usize, Halt>;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn require(condition: bool) -> Result<(), Halt> {
    if condition { Ok(()) } else { Err(Halt::Failed) }
}

impl<S: Store> Machine<'_, S> {
    #[inline(always)]
    pub(super) fn fail(&mut self, _: usize, _: Record) -> Next {
        Err(Halt::Failed)
    }

    #[inline(always)]
    pub(super) fn skip(&mut self, _: usize, record: Record) -> Next {
        Ok(record.next())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sequence(&mut self, index: usize, record: Record) -> Next {
        let (start, ranges) = (self.at, record.ranges(self.program.data)?);
        let fitting = ranges.fitting(self.haystack, start, record.c() == 1);
        if fitting >= record.b() {
            self.at += record.b();
            return Ok(record.next());
        }
        self.at += fitting;
        require(record.doubts(self.haystack.bytes(), self.at))?;
        self.halt_in_doubt(index, start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(&mut self, index: usize, record: Record) -> Next {
        let start = self.at;
        self.bound = start + record.b();
        // A field that may be empty often is, and then the next need not wait for a vector.
        if let Ok(delimiter) = u8::try_from(record.choice())
            && self.haystack.bytes().get(start) == Some(&delimiter)
        {
            return Ok(record.next());
        }
        self.at = record.ranges(self.program.data)?.run_end(self.haystack, start, record.max());
        if record.doubts(self.haystack.bytes(), self.at)
            && (record.max() == usize::MAX || self.at - start < record.max())
            && self.may_be_in(record.a())
        {
            return self.halt_in_doubt(index, start);
        }
        require(self.at >= self.bound).and(Ok(record.next()))
    }

    /// Whether the next symbol may be in `set`, as far as that shows without decoding. A set of too
    /// many ranges is in doubt at the end of each run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_be_in(&self, set: usize) -> bool {
        let (sets, haystack) = (&self.program.sets, self.haystack.bytes());
        byte(haystack, self.at) >= 0x80 || sets.has(set, sets.symbol_after(haystack, self.at).0)
    }

    /// The ranges have read from `start` to a symbol that they cannot judge.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn halt_in_doubt(&mut self, index: usize, start: usize) -> Next {
        cold_path();
        (self.doubted, self.bound) = (index, start);
        Err(Halt::Doubt)
    }

    /// Finishes the instruction that has halted in doubt. All instructions share this one call,
    /// which keeps unrolled code short.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn settle_doubt(&mut self) -> Next {
        let (record, stop) = (self.program.record(self.doubted).ok_or(Halt::Failed)?, self.at);
        (self.bound, self.at) =
            read_on(self.program, record, self.haystack.bytes(), self.bound..stop);
        self.count(1 + self.at - stop);
        require(self.at >= self.bound).and(Ok(record.next()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn greedy(&mut self, _: usize, record: Record) -> Next {
        // A loop with no bound was at each of its positions. From one that it has seen, all is tried.
        let (first, last) =
            (self.bound, if record.max() == usize::MAX { self.at } else { self.bound });
        if let Some(seen) = self.store.revisited(record.choice(), first, last) {
            require(seen > first)?;
            self.at = seen;
            return Ok(record.next());
        }
        let shorten = self.program.record(record.next()).ok_or(Halt::Failed)?;
        if !self.is_before(shorten.a()) {
            return Ok(record.next());
        }
        self.keep_path(record.next(), self.at, self.bound)?;
        Ok(shorten.next())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn shorten(&mut self, index: usize, record: Record) -> Next {
        let tried = self.at;
        self.at = record.ranges(self.program.data)?.run_start(self.haystack, self.bound, tried);
        // A failure counts the rest of the run.
        self.pass(self.at, tried);
        require(self.at > self.bound)?;
        self.at -= 1;
        self.keep_path(index, self.at, self.bound)?;
        Ok(record.next())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lazy(&mut self, _: usize, record: Record) -> Next {
        self.bound = record.max();
        let counts = self.bound != usize::MAX;
        require(!counts || self.store.revisited(record.choice(), self.at, self.at).is_none())?;
        Ok(record.next())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lengthen(&mut self, index: usize, record: Record) -> Next {
        let (sets, ranges) = (&self.program.sets, record.ranges(self.program.data)?);
        let counts = record.max() != usize::MAX;
        loop {
            let (start, most) = (self.at, if counts { self.bound } else { usize::MAX });
            self.at = ranges.run_end(self.haystack, start, most);
            if self.at > start {
                let (class, before) = sets.symbol_before(self.haystack.bytes(), self.at);
                self.at = if sets.has(record.b(), class) { before } else { self.at };
            }
            require(counts || self.store.revisited(record.choice(), start, self.at).is_none())?;
            let (class, next) = sets.symbol_after(self.haystack.bytes(), self.at);
            let left =
                most.checked_sub(1 + self.at - start).filter(|_| sets.has(record.a(), class));
            if sets.has(record.b(), class) {
                left.map_or(Ok(()), |left| self.keep_path(index, next, left))?;
                return Ok(record.next());
            }
            (self.bound, self.at) = (left.ok_or(Halt::Failed)?, next);
            self.count(2);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn split(&mut self, _: usize, record: Record) -> Next {
        let sets = &self.program.sets;
        let class = sets.symbol_after(self.haystack.bytes(), self.at).0;
        let second = sets.has(record.c(), class);
        if !sets.has(record.b(), class) {
            return require(second).and(Ok(record.next()));
        }
        // Only a choice has two sets that meet.
        if record.choice() != u32::MAX as usize && second {
            require(self.store.revisited(record.choice(), self.at, self.at).is_none())?;
            self.keep_path(record.next(), self.at, 0)?;
        }
        Ok(record.a())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn once(&mut self, _: usize, record: Record) -> Next {
        self.store.visit_once(record.choice(), self.at)?;
        self.keep_path(record.next(), self.at, 0).and(Ok(record.a()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn switch(&mut self, _: usize, record: Record) -> Next {
        let class = self.program.sets.symbol_after(self.haystack.bytes(), self.at).0;
        let classes = record.a() as u64 | (record.b() as u64) << 32;
        let place = class.wrapping_sub(record.choice());
        if place >= 64 || classes >> place & 1 == 0 {
            return Ok(record.next());
        }
        let rank = (classes & ((1 << place) - 1)).count_ones() as usize;
        Ok(quad(self.program.data.get(record.c()..).unwrap_or(&[]), rank))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn before(&mut self, _: usize, record: Record) -> Next {
        let sets = &self.program.sets;
        let holds = match record.a() == sets.edge as usize {
            true => self.at == 0,
            false => sets.has(record.a(), sets.symbol_before(self.haystack.bytes(), self.at).0),
        };
        require(holds).and(Ok(record.next()))
    }

    #[inline(always)]
    pub(super) fn after(&mut self, _: usize, record: Record) -> Next {
        require(self.is_before(record.a())).and(Ok(record.next()))
    }

    #[inline(always)]
    pub(super) fn accept(&mut self, _: usize, _: Record) -> Next {
        require(!self.whole || self.at == self.haystack.bytes().len()).and(Err(Halt::Matched))
    }

    #[inline(always)]
    pub(super) fn open(&mut self, _: usize, record: Record) -> Next {
        self.set_register(record.a(), [self.at, UNSET]).and(Ok(record.next()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn close(&mut self, _: usize, record: Record) -> Next {
        let [start, _] = *self.register(record.b())?;
        if record.a() != record.b() {
            self.set_register(record.b(), [UNSET; 2])?;
        }
        self.set_register(record.a(), [start, self.at]).and(Ok(record.next()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn reference(&mut self, _: usize, record: Record) -> Next {
        let [start, end] = *self.register(record.a())?;
        let text = self.haystack.bytes().get(start..end).ok_or(Halt::Failed)?;
        let rest = self.haystack.bytes().get(self.at..).unwrap_or(&[]);
        require((record.b()..=record.max()).contains(&text.len()))?;
        let len = match self.program.data.get(record.choice()..) {
            Some(cases) => repeated_in_any_case(text, rest, cases),
            // Most texts differ at once, or are too short to repay a call.
            None if rest.len() < text.len() => None,
            None => text.iter().zip(rest).all(|(a, b)| a == b).then_some(text.len()),
        };
        steps::count(len.unwrap_or(0));
        self.at += len.ok_or(Halt::Failed)?;
        Ok(record.next())
    }

    /// Whether the next symbol is in `set`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_before(&self, set: usize) -> bool {
        let sets = &self.program.sets;
        match set == sets.edge as usize {
            true => self.at >= self.haystack.bytes().len(),
            false => sets.has(set, sets.symbol_after(self.haystack.bytes(), self.at).0),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep_path(&mut self, index: usize, at: usize, bound: usize) -> Result<(), Halt> {
        self.store.push(Frame::Path { index: index as u32, at, bound })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn register(&mut self, register: usize) -> Result<&mut Register, Halt> {
        self.store.registers().get_mut(register).ok_or(Halt::Failed)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set_register(&mut self, register: usize, value: Register) -> Result<(), Halt> {
        let value = core::mem::replace(self.register(register)?, value);
        self.keep_undo(Frame::Register { register: register as u32, value })
    }
}

/// Goes on, one symbol at a time, with a sequence or a run whose ranges have `passed` some bytes.
/// Returns the end of the least that it must read, or `UNSET`; and how far it has read.
#[inline(never)]
fn read_on(
    program: &Backtracker,
    record: Record,
    haystack: &[u8],
    passed: Range<usize>,
) -> (usize, usize) {
    let (sets, reader, min) = (program.sets, program.sets.alphabet.reader(), record.b());
    // Where the ranges have bytes outside ASCII, it only matters whether there are any symbols.
    let (taken, mut end) = (passed.len(), passed.end);
    let is_run = Opcode::of(record.0) == Opcode::Run;
    let listed = program.data.get(record.a()..).unwrap_or(&[]);
    for place in taken..min {
        let (class, next) = sets.symbol_after(haystack, end);
        if !sets.has(if is_run { record.a() } else { quad(listed, place) }, class) {
            return (UNSET, end);
        }
        end = next;
    }
    let floor = if taken < min { end } else { passed.start + min };
    let (set, mut left) =
        (record.a(), if is_run { record.max().saturating_sub(taken.max(min)) } else { 0 });
    while left > 0 && end < haystack.len() {
        let flow = reader.stretch(
            haystack,
            &mut end,
            #[inline(always)]
            |class, _| {
                if left == 0 || !sets.has(set, class) {
                    return Break(());
                }
                left -= 1;
                Continue(())
            },
        );
        if flow.is_break() {
            break;
        }
    }
    (floor, end)
}
