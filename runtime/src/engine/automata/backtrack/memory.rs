//! What the backtracker keeps: the choices that it can come back to, and where it has been.

use core::mem::MaybeUninit;

use super::Backtracker;
use super::format::Record;

pub(super) const QUICK_FRAMES: usize = 64;
const MEMO_FRAMES: usize = 256;
pub(super) const MEMO_WORDS: usize = 1280;
pub(super) const QUICK_BYTES: usize = 24 * QUICK_FRAMES;
pub(super) const MEMO_BYTES: usize = 24 * MEMO_FRAMES + 8 * MEMO_WORDS;

/// A way to go on when the path in hand fails.
#[derive(Clone, Copy)]
pub(super) enum Frame {
    Branch {
        next: u32,
        at: usize,
    },
    Restore {
        slot: u32,
        value: usize,
    },
    /// The greedy run of instruction `run`, which ends at `at`, may end as early as `floor`.
    Shorten {
        run: u32,
        at: usize,
        floor: usize,
    },
    /// The lazy run of instruction `run`, which ends at `at`, may take `left` more symbols.
    Lengthen {
        run: u32,
        at: usize,
        left: usize,
    },
}

pub(super) trait Memory {
    /// The work allowed before anything is read, and for each byte reached, in DFA steps.
    const ALLOWANCE: (usize, usize);

    fn push(&mut self, frame: Frame);
    fn pop(&mut self) -> Option<Frame>;
    fn is_empty(&self) -> bool;

    /// Whether it has dropped something that the answer depends on.
    fn is_lost(&self) -> bool;

    /// Notes a visit to `choice` at each position from `from` up to `to`, or to the first that had
    /// one. Returns the position after the last that is new.
    fn visit(&mut self, choice: usize, from: usize, to: usize) -> usize;

    /// Itself, if it is the kind that the fast path works with.
    #[inline(always)]
    fn for_sprint(&mut self) -> Option<&mut Forgetful> {
        None
    }

    /// Notes that `slot`, which a match need not set, is about to lose `value`.
    #[inline(always)]
    fn note_save(&mut self, slot: usize, value: usize) {
        if !self.is_empty() {
            self.push(Frame::Restore { slot: slot as u32, value });
        }
    }

    /// Carries out an instruction that the loop leaves to it, or fails.
    #[inline(always)]
    fn execute(&mut self, _: Record, _index: usize, _at: usize) -> Option<(usize, usize)> {
        None
    }
}

/// A stack that costs nothing to set up: clearing its space would take as long as a short match.
pub(super) struct Stack<T, const N: usize> {
    /// The first `len` are initialized.
    items: [MaybeUninit<T>; N],
    len: usize,
}

impl<T: Copy, const N: usize> Stack<T, N> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { items: [const { MaybeUninit::uninit() }; N], len: 0 }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there was room.
    #[inline(always)]
    pub fn push(&mut self, item: T) -> bool {
        let Some(place) = self.items.get_mut(self.len) else { return false };
        place.write(item);
        self.len += 1;
        true
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        let item = *self.get_mut(self.len.wrapping_sub(1))?;
        self.len -= 1;
        Some(item)
    }

    #[inline(always)]
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        let item = self.items.get_mut(index).filter(|_| index < self.len)?;
        // SAFETY: `push` wrote each item below `len` before it raised `len` past it.
        Some(unsafe { item.assume_init_mut() })
    }
}

/// Implements the methods for frames, on a type with the fields `frames` and `lost`.
macro_rules! frames_on_a_stack {
    () => {
        #[inline(always)]
        fn push(&mut self, frame: Frame) {
            if !self.frames.push(frame) {
                self.lost = true;
            }
        }

        #[inline(always)]
        fn pop(&mut self) -> Option<Frame> {
            self.frames.pop()
        }

        #[inline(always)]
        fn is_empty(&self) -> bool {
            self.frames.len == 0
        }

        #[inline(always)]
        fn is_lost(&self) -> bool {
            self.lost
        }
    };
}

/// Keeps frames alone. Its allowance is small, as it may try the same thing again and again.
pub(super) struct Forgetful {
    frames: Stack<Frame, QUICK_FRAMES>,
    lost: bool,
}

impl Forgetful {
    #[inline(always)]
    pub fn new() -> Self {
        Self { frames: Stack::new(), lost: false }
    }
}

impl Memory for Forgetful {
    const ALLOWANCE: (usize, usize) = (384, 4);

    frames_on_a_stack!();

    #[inline(always)]
    fn visit(&mut self, _: usize, _: usize, to: usize) -> usize {
        to + 1
    }

    #[inline(always)]
    fn for_sprint(&mut self) -> Option<&mut Forgetful> {
        Some(self)
    }
}

/// Keeps a bit for each choice at each position, for as many positions as fit.
pub(super) struct Memo {
    frames: Stack<Frame, MEMO_FRAMES>,
    lost: bool,
    /// A word for each choice, for each 64 positions from `origin` on that have been reached.
    bits: Stack<u64, MEMO_WORDS>,
    choices: usize,
    origin: usize,
    /// Whether a visit that is not noted could change the answer.
    essential: bool,
}

impl Memo {
    #[inline(always)]
    pub fn new(program: &Backtracker, origin: usize) -> Self {
        let (choices, essential) = (program.choices as usize, program.empty_loop);
        Self { frames: Stack::new(), lost: false, bits: Stack::new(), choices, origin, essential }
    }
}

impl Memory for Memo {
    const ALLOWANCE: (usize, usize) = (4096, 256);

    frames_on_a_stack!();

    fn visit(&mut self, choice: usize, mut from: usize, to: usize) -> usize {
        while from <= to && choice < self.choices {
            let offset = from.wrapping_sub(self.origin);
            let index = (offset / 64).saturating_mul(self.choices).saturating_add(choice);
            while index < MEMO_WORDS && self.bits.len <= index {
                self.bits.push(0);
            }
            let Some(word) = self.bits.get_mut(index) else {
                self.lost |= self.essential;
                return if self.essential { from } else { to + 1 };
            };
            let wanted = (to - from).min(63 - offset % 64) + 1;
            let new = wanted.min((*word >> (offset % 64)).trailing_zeros() as usize);
            *word |= u64::MAX.unbounded_shr(64 - new as u32) << (offset % 64);
            from += new;
            if new < wanted {
                return from;
            }
        }
        to + 1
    }
}
