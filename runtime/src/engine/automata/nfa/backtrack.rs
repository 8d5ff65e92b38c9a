//! A shortcut for patterns without a DFA: try one path at a time, on a small allowance.
//!
//! On ordinary text one path nearly always decides, at a fraction of the cost of running every
//! thread. When the allowance or the stack runs out, the lockstep NFA takes over, so a search stays
//! linear. It serves patterns with no lookaround and no loop that can match the empty string.

use super::{Nfa, Op};
use crate::engine::cells::{byte, load, store};
use crate::engine::search::Attempt;
use crate::engine::{ByteSet, UNSET};

/// The steps that an attempt may take before it has read anything.
const ALLOWANCE: usize = 4096;
/// The steps that it earns for each byte that it reaches.
const STEPS_PER_BYTE: usize = 32;
const FRAMES: usize = 64;

/// What a probe needs besides the NFA.
#[derive(Clone, Copy, Debug)]
pub struct Backtracker<'a> {
    /// The repeats of a single set, which it takes in one move.
    pub runs: &'a [Run],
}

/// A repeat of one set of classes.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The set's number in the NFA.
    pub set: u32,
    /// Its ASCII members.
    pub ascii: ByteSet,
    /// The fewest symbols.
    pub min: u32,
    /// The most symbols, or `u32::MAX`.
    pub max: u32,
    /// Whether more symbols are preferred to fewer.
    pub greedy: bool,
    /// The state after the repeat.
    pub exit: u32,
    /// The bytes that may come next, and perhaps others outside ASCII.
    pub follow: ByteSet,
    /// The members of `ascii` that may not come next.
    pub idle: ByteSet,
}

/// A way to go on when the current path fails.
#[derive(Clone, Copy)]
enum Frame {
    Branch {
        state: u32,
        at: usize,
    },
    Restore {
        slot: u32,
        value: usize,
    },
    /// A greedy run that ends at `at` may end as early as `floor`.
    Shorten {
        run: u32,
        at: usize,
        floor: usize,
    },
    /// A lazy run that ends at `at` may take `left` more symbols.
    Lengthen {
        run: u32,
        at: usize,
        left: usize,
    },
}

struct Path<'p> {
    nfa: &'p Nfa<'p>,
    runs: &'p [Run],
    haystack: &'p [u8],
    frames: [Frame; FRAMES],
    depth: usize,
    steps: usize,
    furthest: usize,
}

impl Backtracker<'_> {
    /// The bytes of stack that its frames take.
    pub const SCRATCH_BYTES: usize = FRAMES * 24;

    /// Tries for a match at `start`, and fills `slots` with its slots from `first` on.
    pub(in crate::engine) fn attempt(
        &self,
        nfa: &Nfa,
        haystack: &[u8],
        start: usize,
        first: usize,
        slots: &mut [usize],
    ) -> Attempt {
        let frames = [Frame::Branch { state: 0, at: 0 }; FRAMES];
        let mut path =
            Path { nfa, runs: self.runs, haystack, frames, depth: 0, steps: 0, furthest: start };
        let (mut index, mut at) = (nfa.start, start);
        slots.fill(UNSET);
        loop {
            let state = nfa.state(index as usize);
            path.steps += 1;
            index = state.next;
            let passes = match state.op {
                Op::Read => {
                    let (class, next) = nfa.symbol_after(haystack, at);
                    at = next;
                    nfa.has(state.argument, class)
                }
                Op::Split => {
                    let preferred = nfa.state(state.argument as usize);
                    let hopeless = preferred.op == Op::Read
                        && !nfa.has(preferred.argument, nfa.symbol_after(haystack, at).0);
                    if !hopeless {
                        path.push(Frame::Branch { state: index, at });
                        index = state.argument;
                    }
                    true
                }
                Op::Save => {
                    let slot = (state.argument as usize).wrapping_sub(first);
                    if slot < slots.len() {
                        if path.depth > 0 {
                            path.push(Frame::Restore {
                                slot: slot as u32,
                                value: load(slots, slot),
                            });
                        }
                        store(slots, slot, at);
                    }
                    true
                }
                Op::Before => nfa.has(state.argument, nfa.symbol_before(haystack, at).0),
                Op::After => nfa.has(state.argument, nfa.symbol_after(haystack, at).0),
                Op::Run => path.enter(state.argument, at).map(|next| (index, at) = next).is_some(),
                Op::Match => {
                    store(slots, 1usize.wrapping_sub(first), at);
                    return Attempt::Hit(at);
                }
                Op::Fail => false,
                Op::Ahead | Op::NotAhead | Op::Behind | Op::NotBehind => return Attempt::Unsure,
            };
            if path.depth > FRAMES {
                return Attempt::Unsure;
            }
            if !passes {
                path.furthest = path.furthest.max(at);
                if path.steps > ALLOWANCE + STEPS_PER_BYTE * (path.furthest - start) {
                    return Attempt::Unsure;
                }
                match path.back_up(slots) {
                    Some(next) => (index, at) = next,
                    None => return Attempt::Miss { stop: start, cost: path.steps },
                }
            }
        }
    }
}

impl Path<'_> {
    #[inline(always)]
    fn push(&mut self, frame: Frame) {
        if let Some(place) = self.frames.get_mut(self.depth) {
            *place = frame;
        }
        self.depth += 1;
    }

    /// The state and position of the next path to try.
    #[inline(always)]
    fn back_up(&mut self, slots: &mut [usize]) -> Option<(u32, usize)> {
        loop {
            self.depth = self.depth.checked_sub(1)?;
            let next = match *self.frames.get(self.depth)? {
                Frame::Branch { state, at } => Some((state, at)),
                Frame::Restore { slot, value } => {
                    store(slots, slot as usize, value);
                    None
                }
                Frame::Shorten { run, at, floor } => {
                    self.shorten(run, self.nfa.symbol_before(self.haystack, at).1, floor)
                }
                Frame::Lengthen { run, at, left } => {
                    let (next, taken) = self.take(self.runs.get(run as usize)?, at, 1);
                    if taken == 1 { self.lengthen(run, next, left - 1) } else { None }
                }
            };
            if next.is_some() {
                return next;
            }
        }
    }

    fn enter(&mut self, number: u32, at: usize) -> Option<(u32, usize)> {
        let run = self.runs.get(number as usize)?;
        let (floor, taken) = self.take(run, at, run.min as usize);
        let left =
            if run.max == u32::MAX { usize::MAX } else { run.max.wrapping_sub(run.min) as usize };
        if taken < run.min as usize {
            None
        } else if run.greedy {
            let end = self.take(run, floor, left).0;
            self.shorten(number, end, floor)
        } else {
            self.lengthen(number, floor, left)
        }
    }

    /// Reads up to `most` symbols of the run's set. Returns where they end, and how many.
    #[inline(always)]
    fn take(&mut self, run: &Run, from: usize, most: usize) -> (usize, usize) {
        let (mut at, mut taken) = (from, 0);
        while taken < most {
            let (class, next) = self.nfa.symbol_after(self.haystack, at);
            if !self.nfa.has(run.set, class) {
                break;
            }
            (at, taken) = (next, taken + 1);
            let end = self.pass(&run.ascii, at, most - taken);
            (at, taken) = (end, taken + (end - at));
        }
        self.furthest = self.furthest.max(at);
        self.steps += (at - from) / 4;
        (at, taken)
    }

    /// Passes up to `most` bytes of an ASCII set, where a scan could repay its set-up.
    #[inline(always)]
    fn pass(&self, set: &ByteSet, at: usize, most: usize) -> usize {
        if most < 4 || byte(self.haystack, at) >= 0x80 {
            return at;
        }
        let limit = at.saturating_add(most);
        set.run_end(self.haystack.get(..limit).unwrap_or(self.haystack), at)
    }

    /// Ends a greedy run at the last position from `at` down to `floor` that can be followed.
    fn shorten(&mut self, number: u32, mut at: usize, floor: usize) -> Option<(u32, usize)> {
        let run = self.runs.get(number as usize)?;
        let from = at;
        while !self.may_follow(run, at) {
            if at <= floor {
                self.steps += (from - at) / 4;
                return None;
            }
            at = match run.idle.run_start(self.haystack, floor, at) {
                start if start > floor => self.nfa.symbol_before(self.haystack, start).1,
                _ => floor,
            };
        }
        self.steps += (from - at) / 4;
        if at > floor {
            self.push(Frame::Shorten { run: number, at, floor });
        }
        Some((run.exit, at))
    }

    /// Ends a lazy run at the first position from `at` on that can be followed.
    fn lengthen(&mut self, number: u32, mut at: usize, mut left: usize) -> Option<(u32, usize)> {
        let run = self.runs.get(number as usize)?;
        while !self.may_follow(run, at) {
            let (class, next) = self.nfa.symbol_after(self.haystack, at);
            if left == 0 || !self.nfa.has(run.set, class) {
                self.furthest = self.furthest.max(at);
                return None;
            }
            let end = self.pass(&run.idle, next, left - 1);
            (at, left, self.steps) =
                (end, left - 1 - (end - next), self.steps + 1 + (end - next) / 4);
        }
        if left > 0 {
            self.push(Frame::Lengthen { run: number, at, left });
        }
        Some((run.exit, at))
    }

    #[inline(always)]
    fn may_follow(&self, run: &Run, at: usize) -> bool {
        self.haystack.get(at).is_none_or(|&next| run.follow.contains(next))
    }
}
