//! Backreferences and lookaround, as a [`Memory`] for the backtracker's loop.
//!
//! *Registers* hold the spans of the referenced groups. A lookaround leaves a marker on the stack
//! and goes on with its body. The body then either fails down to the marker, or reaches its end,
//! where the choices above the marker are dropped.

use super::Backtracker;
use super::cases::repeated_in_any_case;
use super::format::{Opcode, Record};
use super::machine::Machine;
use super::memory::{Frame, Memory};
use super::space::{Entry, Fixed, Register, Space};
use super::sprint::Path;
use crate::engine::automata::matcher::{Attempt, Automaton, Goal, Job, UNSURE};
use crate::engine::cells::store;
use crate::engine::{ByteSet, Starts, UNSET};

#[inline(never)]
pub(in crate::engine) fn quick(
    automaton: Automaton,
    haystack: &[u8],
    at: usize,
    job: &mut Job,
) -> Attempt {
    let Automaton::Extended(program) = automaton else { return Attempt { end: UNSURE, stop: at } };
    first_hope(program, haystack, at, None, job).1
}

/// Tries at `at`, and after each miss at the next of `starts`. Returns the last start and its result.
#[inline(never)]
pub(in crate::engine) fn first_hope(
    program: &Backtracker,
    haystack: &[u8],
    mut at: usize,
    starts: Option<&Starts>,
    job: &mut Job,
) -> (usize, Attempt) {
    if job.goal == Goal::Earliest {
        return (at, Attempt { end: UNSURE, stop: at });
    }
    let space = &mut Fixed::new();
    loop {
        let attempt = run(program, haystack, at, space, job);
        match starts.filter(|_| attempt.is_miss()).and_then(|starts| starts.next(haystack, at + 1))
        {
            Some(next) if next < job.pause => at = next,
            _ => return (at, attempt),
        }
        space.reset();
        job.work = 0;
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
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
    // No instruction saves the start, as most attempts fail.
    if job.first_slot == 0 && attempt.found().is_some() {
        store(job.slots, 0, at);
    }
    attempt
}

struct Extended<'e, S> {
    program: &'e Backtracker<'e>,
    haystack: &'e [u8],
    space: &'e mut S,
    origin: usize,
    /// The furthest position that `work` has paid for.
    furthest: usize,
    /// What the loop does not see, in DFA steps: it only counts the paths that fail.
    work: usize,
    lost: bool,
}

impl<S: Space> Memory for Extended<'_, S> {
    const ALLOWANCE: (usize, usize) = S::ALLOWANCE;

    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        self.keep(Entry::Frame(frame));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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
            Opcode::Reference => {
                let end = self.reference(record, at).or_else(|| self.seek(record, index, at))?;
                return Some((record.next(), end));
            }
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set(&mut self, register: usize, value: Register) -> Option<()> {
        let value = core::mem::replace(self.space.register(register)?, value);
        if self.space.len() > 0 {
            self.keep(Entry::Recall { register: register as u32, value });
        }
        Some(())
    }

    /// The end of a group's text, if it comes again at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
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

    /// Goes on after the reference at `index` has failed at `at`. If a run just before it would try
    /// it at one position after another, as in `.*\1`, this passes those that cannot start its text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn seek(&mut self, record: Record, index: usize, at: usize) -> Option<usize> {
        let (program, haystack) = (self.program, self.haystack);
        let [start, end] = *self.space.register(record.a())?;
        let Entry::Frame(frame) = self.space.entry(self.space.len().checked_sub(1)?)? else {
            return None;
        };
        let (Frame::Shorten { run, at: tried, .. } | Frame::Lengthen { run, at: tried, .. }) =
            *frame
        else {
            return None;
        };
        let run = program.record(run as usize).filter(|run| run.next() == index && tried == at)?;
        let first = *haystack.get(start..end)?.first()?;
        let case = if record.choice() < program.data.len() { 0x20 } else { 0 };
        if record.byte().is_some() || case != 0 && !first.is_ascii() {
            return None;
        }
        // Only ASCII is passed, so the frame stays between symbols.
        let hopeless = |byte: &&u8| byte.is_ascii() && **byte | case != first | case;
        match frame {
            Frame::Shorten { at, floor, .. } => {
                // The run has paid for these bytes.
                *at -= haystack.get(*floor..*at)?.iter().rev().take_while(hopeless).count();
            }
            Frame::Lengthen { at, left, .. } => {
                let run = program.run_of(run)?;
                let set = ByteSet { ascii: *run.members(), high: run.flip() != 0, stops: None };
                let pairs = haystack.get(*at..)?.windows(2).take(left.saturating_sub(1));
                let passed =
                    pairs.take_while(|pair| set.contains(pair[0]) && hopeless(&&pair[1])).count();
                (*at, *left) = (*at + passed, *left - passed);
                let end = *at;
                self.charge(passed, end);
            }
            _ => {}
        }
        None
    }

    /// Counts the reading of `bytes` up to `end` against the allowance.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn charge(&mut self, bytes: usize, end: usize) {
        self.furthest = self.furthest.max(end);
        self.work = self.work.saturating_add(1 + bytes / 4);
        let (base, per_byte) = S::ALLOWANCE;
        self.lost |= self.work > base + per_byte.saturating_mul(self.furthest - self.origin);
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
        self.charge(end.saturating_sub(start), end);
        (!is_negative(record) && !self.lost).then_some((record.next(), at))
    }
}

fn is_negative(record: Record) -> bool {
    matches!(record.opcode(), Opcode::NotAhead | Opcode::NotBehind)
}
