//! Backreferences and lookaround, as a [`Memory`] for the backtracker's loop.
//!
//! *Registers* hold the spans of the referenced groups. A lookaround leaves a marker on the stack
//! and goes on with its body. The body then either fails down to the marker, or reaches its end,
//! where the choices above the marker are dropped.

use super::Backtracker;
use super::format::{Opcode, Record};
use super::machine::Machine;
use super::memory::{Forgetful, Frame, Memory, QUICK_FRAMES, Stack};
use super::sprint::Path;
use crate::engine::automata::matcher::{Attempt, Automaton, Goal, Job, UNSURE};
use crate::engine::cells::quad;
use crate::engine::{UNSET, utf8};

/// The start and end of a group. The end is [`UNSET`] unless the group has matched.
pub(super) type Register = [usize; 2];

pub(super) const QUICK_REGISTERS: usize = 8;

/// What the stack holds.
#[derive(Clone, Copy)]
pub(super) enum Entry {
    Frame(Frame),
    /// The value to give a register back.
    Recall {
        register: u32,
        value: Register,
    },
    /// The lookaround of instruction `look` stands at `at`, and its body began at `start`.
    Marker {
        look: u32,
        at: usize,
        start: usize,
    },
}

/// Where entries, registers and any memo are kept.
pub(super) trait Space {
    /// See [`Memory::ALLOWANCE`].
    const ALLOWANCE: (usize, usize);

    /// Whether there was room.
    fn push(&mut self, entry: Entry) -> bool;
    fn pop(&mut self) -> Option<Entry>;
    fn len(&self) -> usize;
    fn entry(&mut self, index: usize) -> Option<&mut Entry>;
    fn register(&mut self, number: usize) -> Option<&mut Register>;

    /// See [`Memory::visit`]. Visits differ if the registers do.
    #[inline(always)]
    fn visit(&mut self, _choice: usize, _from: usize, to: usize) -> usize {
        to + 1
    }

    /// The visits from here to the matching [`Self::leave`] are forgotten there, as those of a
    /// lookaround need not have failed.
    fn enter(&mut self) {}
    fn leave(&mut self) {}
}

/// A little space on the stack, and no memo.
struct Fixed {
    entries: Stack<Entry, QUICK_FRAMES>,
    registers: [Register; QUICK_REGISTERS],
}

impl Space for Fixed {
    const ALLOWANCE: (usize, usize) = <Forgetful as Memory>::ALLOWANCE;

    #[inline(always)]
    fn push(&mut self, entry: Entry) -> bool {
        self.entries.push(entry)
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Entry> {
        self.entries.pop()
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    fn entry(&mut self, index: usize) -> Option<&mut Entry> {
        self.entries.get_mut(index)
    }

    #[inline(always)]
    fn register(&mut self, number: usize) -> Option<&mut Register> {
        self.registers.get_mut(number)
    }
}

#[inline(never)]
pub(in crate::engine) fn quick(
    automaton: Automaton,
    haystack: &[u8],
    at: usize,
    job: &mut Job,
) -> Attempt {
    let (Automaton::Extended(program), false) = (automaton, job.goal == Goal::Earliest) else {
        return Attempt { end: UNSURE, stop: at };
    };
    let space = &mut Fixed { entries: Stack::new(), registers: [[UNSET; 2]; QUICK_REGISTERS] };
    run(program, haystack, at, space, job)
}

#[inline(always)]
pub(super) fn run<S: Space>(
    program: &Backtracker,
    haystack: &[u8],
    at: usize,
    space: &mut S,
    job: &mut Job,
) -> Attempt {
    let mut memory =
        Extended { program, haystack, space, origin: at, furthest: at, work: 0, lost: false };
    let attempt = Machine::new(program, haystack, at, &mut memory).run((0, at), job);
    job.work = job.work.saturating_add(memory.work);
    attempt
}

struct Extended<'e, S> {
    program: &'e Backtracker<'e>,
    haystack: &'e [u8],
    space: &'e mut S,
    origin: usize,
    /// The furthest end of a lookaround.
    furthest: usize,
    /// What lookarounds have cost, in DFA steps. The loop only counts the paths that fail.
    work: usize,
    lost: bool,
}

impl<S: Space> Memory for Extended<'_, S> {
    const ALLOWANCE: (usize, usize) = S::ALLOWANCE;

    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        self.keep(Entry::Frame(frame));
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Frame> {
        loop {
            match self.space.pop()? {
                Entry::Frame(frame) => return Some(frame),
                Entry::Recall { register, value } => {
                    *self.space.register(register as usize)? = value
                }
                Entry::Marker { look, at, start } => {
                    if let Some((next, at)) = self.after_failure(look, at, start) {
                        return Some(Frame::Branch { next: next as u32, at });
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.space.len() == 0
    }

    #[inline(always)]
    fn is_lost(&self) -> bool {
        self.lost
    }

    #[inline(always)]
    fn visit(&mut self, choice: usize, from: usize, to: usize) -> usize {
        self.space.visit(choice, from, to)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn execute(&mut self, record: Record, index: usize, at: usize) -> Option<Path> {
        match record.opcode() {
            Opcode::Open => self.set(record.a(), [at, UNSET])?,
            Opcode::Close => {
                let [start, _] = *self.space.register(record.b())?;
                if record.a() != record.b() {
                    self.set(record.b(), [UNSET; 2])?;
                }
                self.set(record.a(), [start, at])?;
            }
            Opcode::Reference => return Some((record.next(), self.reference(record, at)?)),
            Opcode::Ahead | Opcode::NotAhead | Opcode::Behind | Opcode::NotBehind => {
                return self.enter(record, index as u32, at);
            }
            Opcode::Leave => return self.leave(at),
            _ => return None,
        }
        Some((record.next(), at))
    }
}

impl<S: Space> Extended<'_, S> {
    #[inline(always)]
    fn keep(&mut self, entry: Entry) {
        if !self.space.push(entry) {
            self.lost = true;
        }
    }

    #[inline(always)]
    fn set(&mut self, register: usize, value: Register) -> Option<()> {
        let value = core::mem::replace(self.space.register(register)?, value);
        if self.space.len() > 0 {
            self.keep(Entry::Recall { register: register as u32, value });
        }
        Some(())
    }

    /// The end of a group's text, if it comes again at `at`.
    #[inline(always)]
    fn reference(&mut self, record: Record, at: usize) -> Option<usize> {
        let [start, end] = *self.space.register(record.a())?;
        let (text, rest) = (self.haystack.get(start..end)?, self.haystack.get(at..)?);
        if !(record.b()..=record.max()).contains(&text.len()) {
            return None;
        }
        let len = match self.program.data.get(record.choice()..) {
            Some(cases) => repeated_in_any_case(text, rest, cases)?,
            // Most texts differ at once, or are too short to repay a call.
            None if rest.len() >= text.len() && text.iter().zip(rest).all(|(a, b)| a == b) => {
                text.len()
            }
            None => return None,
        };
        Some(at + len)
    }

    /// Begins the body of a lookaround, or passes a negative one whose body cannot begin.
    fn enter(&mut self, record: Record, look: u32, at: usize) -> Option<Path> {
        let mut start = at;
        while at - start < record.b() {
            let Some(earlier) = self.earlier(record, at, start) else {
                return is_negative(record).then_some((record.next(), at));
            };
            start = earlier;
        }
        self.space.enter();
        self.keep(Entry::Marker { look, at, start });
        Some((record.a(), start))
    }

    /// The start before `start` that is worth trying for a lookbehind at `at`.
    fn earlier(&mut self, record: Record, at: usize, start: usize) -> Option<usize> {
        let sets = &self.program.sets;
        let (class, before) = sets.symbol_before(self.haystack, start);
        self.work = self.work.saturating_add(1);
        (before < start && at - before <= record.max() && sets.has(record.choice(), class))
            .then_some(before)
    }

    /// Where to go on once the body of a lookaround has failed from `start`.
    fn after_failure(&mut self, look: u32, at: usize, start: usize) -> Option<Path> {
        let record = self.program.record(look as usize)?;
        if let Some(start) = self.earlier(record, at, start) {
            self.keep(Entry::Marker { look, at, start });
            return Some((record.a(), start));
        }
        self.space.leave();
        is_negative(record).then_some((record.next(), at))
    }

    /// Ends the body of the innermost lookaround at `end`.
    fn leave(&mut self, end: usize) -> Option<Path> {
        // The marker may be among what was lost.
        let mut place = Some(self.space.len()).filter(|_| !self.lost)?;
        let (record, at, start) = loop {
            place = place.checked_sub(1)?;
            if let Entry::Marker { look, at, start } = *self.space.entry(place)? {
                break (self.program.record(look as usize)?, at, start);
            }
        };
        if matches!(record.opcode(), Opcode::Behind | Opcode::NotBehind) && end != at {
            return None;
        }
        // Only what undoes the body's groups stays.
        for above in place + 1..self.space.len() {
            let entry = *self.space.entry(above)?;
            if let Entry::Recall { .. } | Entry::Frame(Frame::Restore { .. }) = entry {
                *self.space.entry(place)? = entry;
                place += 1;
            }
        }
        while self.space.len() > place {
            self.space.pop();
        }
        self.space.leave();
        self.furthest = self.furthest.max(end);
        self.work = self.work.saturating_add(1 + end.saturating_sub(start) / 4);
        self.lost =
            self.work > S::ALLOWANCE.0 + S::ALLOWANCE.1.saturating_mul(self.furthest - self.origin);
        (!is_negative(record) && !self.lost).then_some((record.next(), at))
    }
}

fn is_negative(record: Record) -> bool {
    matches!(record.opcode(), Opcode::NotAhead | Opcode::NotBehind)
}

/// The length of `text` at the start of `rest`, in any case. `cases` is a count, and that many pairs
/// of a character and the first of its cases, in four bytes each and in rising order.
fn repeated_in_any_case(text: &[u8], rest: &[u8], cases: &[u8]) -> Option<usize> {
    let pairs = cases.get(4..)?.as_chunks::<8>().0.get(..quad(cases, 0))?;
    let first_case = |point: u32| {
        let found = pairs.binary_search_by_key(&(point as usize), |pair| quad(pair, 0));
        found.ok().and_then(|index| pairs.get(index)).map_or(point as usize, |pair| quad(pair, 1))
    };
    let (mut read, mut len) = (0, 0);
    while let Some(&own) = text.get(read) {
        let other = *rest.get(len)?;
        let (own_len, other_len) = match utf8::decode(text, read) {
            _ if own | other < 0x80 => own.eq_ignore_ascii_case(&other).then_some((1, 1))?,
            None => (own == other).then_some((1, 1))?,
            Some((own, own_len)) => {
                let (other, other_len) = utf8::decode(rest, len)?;
                (own == other || first_case(own) == first_case(other))
                    .then_some((own_len, other_len))?
            }
        };
        (read, len) = (read + own_len, len + other_len);
    }
    Some(len)
}
