//! The backtracker's store on the stack: a little room, and no memo.

use core::mem::MaybeUninit;

use super::format::Backtracker;
use super::store::{Frame, Halt, Register, Store};
use crate::engine::UNSET;

const FRAMES: usize = 78;

impl Backtracker<'_> {
    /// The most registers of a program that runs on the stack.
    pub const STACK_REGISTERS: usize = 8;
    /// The bytes of stack that it then takes on a 64-bit target.
    pub const STACK_BYTES: usize = 24 * FRAMES + 16 * Self::STACK_REGISTERS;
}

/// A list that costs nothing to set up: clearing its space would take as long as a short match.
struct List<'s, T, const N: usize> {
    /// The first `len` are initialized, and `len` is at most `N`. They are borrowed, so that `len`
    /// can stay in a register, and no unoptimized move copies them.
    items: &'s mut [MaybeUninit<T>; N],
    len: usize,
}

impl<T: Copy, const N: usize> List<'_, T, N> {
    #[inline(always)]
    fn push(&mut self, item: T) -> Result<(), Halt> {
        self.items.get_mut(self.len).ok_or(Halt::GaveUp)?.write(item);
        self.len += 1;
        Ok(())
    }

    #[inline(always)]
    fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: only `push` raises `len`, after it has written the item that this adds.
        unsafe { core::slice::from_raw_parts_mut(self.items.as_mut_ptr().cast(), self.len) }
    }
}

/// The store of a backtracker that is a bet.
pub struct Stack<'s> {
    frames: List<'s, Frame, FRAMES>,
    registers: List<'s, Register, { Backtracker::STACK_REGISTERS }>,
}

impl Stack<'_> {
    /// Runs `task` on one with this many registers, unless they are too many.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn with<R>(registers: u16, task: impl FnOnce(&mut Stack) -> R) -> Option<R> {
        let frames = List { items: &mut [MaybeUninit::uninit(); _], len: 0 };
        let mut list = List { items: &mut [MaybeUninit::uninit(); _], len: 0 };
        for _ in 0..registers {
            list.push([UNSET; 2]).ok()?;
        }
        Some(task(&mut Stack { frames, registers: list }))
    }
}

impl Store for Stack<'_> {
    const IS_SURE: bool = false;

    #[inline(always)]
    fn push(&mut self, frame: Frame) -> Result<(), Halt> {
        self.frames.push(frame)
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        self.frames.len = self.frames.len.min(len);
    }

    #[inline(always)]
    fn frames(&mut self) -> &mut [Frame] {
        self.frames.as_mut_slice()
    }

    #[inline(always)]
    fn registers(&mut self) -> &mut [Register] {
        self.registers.as_mut_slice()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit_once(&mut self, choice: usize, at: usize) -> Result<(), Halt> {
        require_first_visit(self.frames(), choice, at)?;
        self.push(Frame::Visit { choice: choice as u32, at })
    }
}

/// A path never moves back, so its visits at this position are the last that it made.
fn require_first_visit(frames: &[Frame], choice: usize, at: usize) -> Result<(), Halt> {
    let mut halt = Halt::Failed;
    for frame in frames.iter().rev() {
        match *frame {
            Frame::Visit { at: earlier, .. } if earlier != at => break,
            Frame::Visit { choice: earlier, .. } if earlier as usize == choice => return Err(halt),
            // With other registers the visit may count as new, which only a memo can tell.
            Frame::Register { .. } => halt = Halt::GaveUp,
            _ => {}
        }
    }
    Ok(())
}
