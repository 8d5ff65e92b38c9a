//! What each instruction does after its prologue: see [`Opcode`](super::Opcode).
//!
//! Each takes its own index and its record, and gives the index of the next. The interpreter and
//! unrolled code both call these.

use super::cases::repeated_in_any_case;
use super::format::Record;
use super::machine::Machine;
use super::store::{Frame, Halt, Register, Store};
use crate::engine::cells::quad;
use crate::engine::{ClassSets, UNSET, cold_path, steps};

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
    pub(super) fn sequence(&mut self, _: usize, record: Record) -> Next {
        let (program, len) = (self.program, record.b());
        let fitting = record.ranges(program.data).fitting(self.haystack, self.at, len);
        if fitting >= len {
            self.at += len;
            return Ok(record.next());
        }
        self.at += fitting;
        require(record.doubts(self.haystack, self.at))?;
        cold_path();
        let sets = program.data.get(record.a()..).unwrap_or(&[]).as_chunks().0;
        let sets = sets.get(fitting..len).unwrap_or(&[]);
        let (end, read) = read_each(&program.sets, sets, self.haystack, self.at);
        self.at = end;
        self.count(2 * read);
        require(read == sets.len()).and(Ok(record.next()))
    }

    /// Reads as many as `max` symbols of a run, and returns the end of the least that it must.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, record: Record, max: usize) -> Result<usize, Halt> {
        let (program, start, min) = (self.program, self.at, record.b());
        let ranges = record.ranges(program.data);
        // A field that may be empty often is, and then the next need not wait for a vector.
        if min > 0 || ranges.fitting(self.haystack, start, 1) > 0 {
            self.at = ranges.run_end(self.haystack, start, max);
        }
        let taken = self.at - start;
        if (max == usize::MAX || taken < max) && record.doubts(self.haystack, self.at) {
            cold_path();
            let run = Run { set: record.a(), min, max, taken, floor: start + min, end: self.at };
            let run = run.read_on(&program.sets, self.haystack);
            self.at = run.end;
            self.count(2 * (run.taken - taken));
            return require(run.taken >= min).and(Ok(run.floor));
        }
        require(taken >= min).and(Ok(start + min))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn possessive(&mut self, _: usize, record: Record) -> Next {
        self.take(record, record.max()).and(Ok(record.next()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn greedy(&mut self, _: usize, record: Record) -> Next {
        let start = self.at;
        self.bound = self.take(record, record.max())?;
        self.pass(start, self.at);
        // A loop with no bound was at each of its positions. From one that it has seen, all is tried.
        let (first, last) = match record.max() {
            usize::MAX => (self.bound, self.at),
            _ => (start, start),
        };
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
        self.at = record.ranges(self.program.data).run_start(self.haystack, self.bound, tried);
        self.pass(self.at, tried);
        require(self.at > self.bound)?;
        self.at -= 1;
        self.keep_path(index, self.at, self.bound)?;
        Ok(record.next())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lazy(&mut self, _: usize, record: Record) -> Next {
        let (start, min, max) = (self.at, record.b(), record.max());
        if min > 0 {
            self.take(record, min)?;
        }
        require(
            max == usize::MAX || self.store.revisited(record.choice(), start, start).is_none(),
        )?;
        self.bound = max.wrapping_sub(min);
        Ok(record.next())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lengthen(&mut self, index: usize, record: Record) -> Next {
        let (sets, ranges) = (&self.program.sets, record.ranges(self.program.data));
        let counts = record.max() != usize::MAX;
        loop {
            let (start, most) = (self.at, if counts { self.bound } else { usize::MAX });
            self.at = ranges.run_end(self.haystack, start, most);
            if self.at > start {
                let (class, before) = sets.symbol_before(self.haystack, self.at);
                self.at = if sets.has(record.b(), class) { before } else { self.at };
            }
            require(counts || self.store.revisited(record.choice(), start, self.at).is_none())?;
            let (class, next) = sets.symbol_after(self.haystack, self.at);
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
        let class = sets.symbol_after(self.haystack, self.at).0;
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
        let class = self.program.sets.symbol_after(self.haystack, self.at).0;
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
        let class = sets.symbol_before(self.haystack, self.at).0;
        require(sets.has(record.a(), class)).and(Ok(record.next()))
    }

    #[inline(always)]
    pub(super) fn after(&mut self, _: usize, record: Record) -> Next {
        require(self.is_before(record.a())).and(Ok(record.next()))
    }

    #[inline(always)]
    pub(super) fn accept(&mut self, _: usize, _: Record) -> Next {
        require(!self.whole || self.at == self.haystack.len()).and(Err(Halt::Matched))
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
        let text = self.haystack.get(start..end).ok_or(Halt::Failed)?;
        let rest = self.haystack.get(self.at..).unwrap_or(&[]);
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
            true => self.at >= self.haystack.len(),
            false => sets.has(set, sets.symbol_after(self.haystack, self.at).0),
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

/// Reads a symbol of each of `sets` for as long as it can. Returns where it is, and how many it read.
#[inline(never)]
fn read_each(all: &ClassSets, sets: &[[u8; 4]], haystack: &[u8], mut at: usize) -> (usize, usize) {
    let reads = |&&set: &&[u8; 4]| {
        let (class, next) = all.symbol_after(haystack, at);
        all.has(u32::from_le_bytes(set) as usize, class).then(|| at = next).is_some()
    };
    let read = sets.iter().take_while(reads).count();
    (at, read)
}

/// A run that its ranges could not finish.
struct Run {
    set: usize,
    min: usize,
    max: usize,
    /// Its symbols so far. Where the ranges have bytes outside ASCII, only zero or not matters.
    taken: usize,
    /// The end of its first `min` symbols, once it has them.
    floor: usize,
    end: usize,
}

impl Run {
    /// Goes on one symbol at a time.
    #[inline(never)]
    fn read_on(mut self, sets: &ClassSets, haystack: &[u8]) -> Self {
        let reader = sets.alphabet.reader();
        while self.taken < self.max && self.end < haystack.len() {
            let (class, next) = reader.read_wide(haystack, self.end);
            if !sets.has(self.set, class) {
                break;
            }
            (self.end, self.taken) = (next, self.taken + 1);
            self.floor = if self.taken == self.min { next } else { self.floor };
        }
        self
    }
}
