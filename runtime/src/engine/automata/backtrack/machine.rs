//! The backtracker's loop: follows a path until it ends, and backs up to the next.

use super::format::{Backtracker, Instruction, Opcode, Record};
use super::stack::Stack;
use super::store::{Frame, Halt, Store};
use crate::engine::cells::store;
use crate::engine::{Budget, Goal, Job, Outcome, Padded, UNSET, cost, steps};

/// In place of an instruction's index, a [`Halt`] is this and its number. An instruction whose
/// `next` is `u32::MAX` so fails.
const HALTED: usize = usize::MAX - Halt::Failed as usize;

/// One attempt to match at one position.
///
/// No function that is not inlined takes its address, so its fields stay in registers.
pub struct Machine<'m, S> {
    pub(super) program: &'m Backtracker<'m>,
    pub(super) haystack: Padded<'m>,
    pub(super) store: &'m mut S,
    slots: &'m mut [usize],
    first_slot: usize,
    /// Whether a match must end at the end of the haystack.
    pub(super) whole: bool,
    pub(super) at: usize,
    /// In a greedy run, its least end. In a lazy one, how many more symbols it may take.
    pub(super) bound: usize,
    /// The instruction that has halted in doubt. `bound` is then where it began.
    pub(super) doubted: usize,
    pub(super) furthest: usize,
    /// The job's budget, less all that this attempt has cost.
    pub(super) budget: Budget,
}

impl Backtracker<'_> {
    /// Bets on the end of the match at `at`.
    pub(in crate::engine) fn interpret(
        &self,
        haystack: &[u8],
        at: usize,
        job: &mut Job,
    ) -> Outcome<usize> {
        self.bet(
            haystack,
            at,
            job,
            #[inline(always)]
            |machine, index| machine.interpret(index),
        )
    }

    /// The same with any way to `follow` a path. It carries out one instruction or more from the
    /// given one on, each by the machine's method of that name, and returns what the last returned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bet(
        &self,
        haystack: &[u8],
        at: usize,
        job: &mut Job,
        follow: impl Fn(&mut Machine<Stack>, usize) -> usize,
    ) -> Outcome<usize> {
        // It cannot tell the earliest end, and later slots are seldom asked for.
        if job.goal == Goal::Earliest || job.first_slot > 0 {
            return Outcome::GaveUp(at);
        }
        let outcome = Stack::with(
            self.registers,
            #[inline(always)]
            |stack| self.run(stack, haystack, at, job, follow),
        );
        outcome.unwrap_or(Outcome::GaveUp(at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run<S: Store>(
        &self,
        memory: &mut S,
        haystack: &[u8],
        start: usize,
        job: &mut Job,
        follow: impl Fn(&mut Machine<S>, usize) -> usize,
    ) -> Outcome<usize> {
        let room = &mut Default::default();
        let mut machine = Machine {
            program: self,
            haystack: Padded::new(haystack, room),
            store: memory,
            slots: job.slots,
            first_slot: job.first_slot,
            whole: job.goal == Goal::Whole,
            at: start,
            bound: 0,
            doubted: 0,
            furthest: start,
            budget: job.budget,
        };
        let halt = machine.search(follow);
        let Machine { at: end, furthest, budget, .. } = machine;
        job.reach = furthest.max(end);
        if let Halt::Matched = halt {
            store(job.slots, 0usize.wrapping_sub(job.first_slot), start);
            store(job.slots, 1usize.wrapping_sub(job.first_slot), end);
            return Outcome::Hit(end);
        }
        job.budget = budget;
        // `memset` can be very slow on the dangling pointer of no slots.
        if self.optional_groups && !job.slots.is_empty() {
            job.slots.fill(UNSET);
        }
        if let Halt::Failed = halt { Outcome::Miss } else { Outcome::GaveUp(start) }
    }
}

impl<S: Store> Machine<'_, S> {
    /// Follows paths in order of priority, until one matches or none is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&mut self, follow: impl Fn(&mut Self, usize) -> usize) -> Halt {
        let (mut index, mut resumed) = (0, self.at);
        loop {
            index = follow(self, index);
            match index.wrapping_sub(HALTED) {
                halt if halt == Halt::Matched as usize => return Halt::Matched,
                halt if halt == Halt::GaveUp as usize => return Halt::GaveUp,
                halt if halt == Halt::Failed as usize => {}
                halt if halt == Halt::Doubt as usize => {
                    if let Ok(next) = self.settle_doubt() {
                        index = next;
                        continue;
                    }
                }
                _ => continue,
            }
            self.pass(resumed, self.at);
            self.budget.waste(cost::BACKING_UP as u64);
            index = match self.back_up() {
                Ok(index) => index,
                Err(halt) => return halt,
            };
            resumed = self.at;
        }
    }

    /// Undoes the path in hand as far as the next one, and returns that one's instruction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn back_up(&mut self) -> Result<usize, Halt> {
        loop {
            let (&mut frame, older) = self.store.frames().split_last_mut().ok_or(Halt::Failed)?;
            let older = older.len();
            self.store.truncate(older);
            self.may_go_on()?;
            match frame {
                Frame::Path { index, at, bound } => {
                    (self.at, self.bound) = (at, bound);
                    return Ok(index as usize);
                }
                Frame::Slot { slot, value } => store(self.slots, slot as usize, value),
                Frame::Register { register, value } => {
                    if let Some(register) = self.store.registers().get_mut(register as usize) {
                        *register = value;
                    }
                }
                Frame::Look { index, at, start } => match self.after_body(index, at, start) {
                    Err(Halt::Failed) => {}
                    path => return path,
                },
                Frame::Visit { .. } => {}
            }
        }
    }

    /// Gives up once the budget is spent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn may_go_on(&self) -> Result<(), Halt> {
        if S::IS_SURE || self.budget.holds(self.furthest) { Ok(()) } else { Err(Halt::GaveUp) }
    }

    /// Counts the reading of the bytes between two positions by vectors.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pass(&mut self, from: usize, to: usize) {
        self.furthest = self.furthest.max(to);
        self.budget.waste((to.saturating_sub(from) / cost::BYTES_A_CYCLE) as u64);
    }

    /// Counts instructions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn count(&mut self, instructions: usize) {
        steps::count(instructions);
        self.budget.waste(cost::INSTRUCTION as u64 * instructions as u64);
    }

    /// Keeps a frame that undoes a change, unless there is no other path to undo it for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn keep_undo(&mut self, frame: Frame) -> Result<(), Halt> {
        if self.store.frames().is_empty() { Ok(()) } else { self.store.push(frame) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn prologue(&mut self, record: Record) -> Result<(), Halt> {
        self.save(record, 0)?;
        let Some(byte) = record.byte() else { return Ok(()) };
        if self.haystack.bytes().get(self.at) != Some(&byte) {
            return Err(Halt::Failed);
        }
        self.at += 1;
        self.save(record, 1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn save(&mut self, record: Record, which: usize) -> Result<(), Halt> {
        let Some(save) = record.save(which) else { return Ok(()) };
        let slot = (save.slot as usize).wrapping_sub(self.first_slot);
        let Some(place) = self.slots.get_mut(slot) else { return Ok(()) };
        if !save.undo {
            *place = self.at;
            return Ok(());
        }
        let value = core::mem::replace(place, self.at);
        self.keep_undo(Frame::Slot { slot: slot as u32, value })
    }
}

/// Gives each opcode a method for unrolled code to call, and a place in the interpreter.
macro_rules! instructions {
    ($($opcode:ident $method:ident = $body:ident,)*) => {
        impl<S: Store> Machine<'_, S> {
            $(
                /// Carries out the instruction at `index`, and returns what comes next.
                #[cfg_attr(not(debug_assertions), inline(always))]
                pub fn $method(&mut self, index: usize, record: &[u8; Instruction::BYTES]) -> usize {
                    as_index(match self.prologue(Record(record)) {
                        Ok(()) => self.$body(index, Record(record)),
                        Err(halt) => Err(halt),
                    })
                }
            )*

            /// Follows a path to its end.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn interpret(&mut self, mut index: usize) -> usize {
                while let Some(record) = self.program.record(index) {
                    self.count(1);
                    if let Err(halt) = self.prologue(record) {
                        return HALTED + halt as usize;
                    }
                    index = match Opcode::of(record.0) {
                        $(Opcode::$opcode => match self.$body(index, record) {
                            Ok(next) => next,
                            Err(halt) => return HALTED + halt as usize,
                        },)*
                    };
                }
                HALTED + Halt::Failed as usize
            }
        }
    };
}
instructions! {
    Fail do_fail = fail,
    Skip do_skip = skip,
    Sequence do_sequence = sequence,
    Run do_run = run,
    Greedy do_greedy = greedy,
    Shorten do_shorten = shorten,
    Lazy do_lazy = lazy,
    Lengthen do_lengthen = lengthen,
    Split do_split = split,
    Once do_once = once,
    Switch do_switch = switch,
    Before do_before = before,
    After do_after = after,
    Accept do_accept = accept,
    Open do_open = open,
    Close do_close = close,
    Reference do_reference = reference,
    Ahead do_ahead = enter,
    NotAhead do_notahead = enter,
    Behind do_behind = enter,
    NotBehind do_notbehind = enter,
    Leave do_leave = leave,
}

#[inline(always)]
fn as_index(next: Result<usize, Halt>) -> usize {
    match next {
        Ok(index) => index,
        Err(halt) => HALTED + halt as usize,
    }
}
