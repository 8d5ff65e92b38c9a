//! The backtracker's instructions, and their stored form.

use crate::engine::cells::{pair, quad};

/// What an [`Instruction`] does. A *set* is a number in the program's `ClassSets`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    /// Ends the path.
    Fail,
    /// Does nothing but save.
    Skip,
    /// Reads the ASCII byte `a`.
    Byte,
    /// Reads one symbol of each of `b` sets, at most 16. The data at `a` has three rows of `b`
    /// bytes: bits to set in an ASCII byte, then the first value and the width of a range that it
    /// must then lie in to be surely a member. The sets follow, in four bytes each.
    Sequence,
    /// Reads from `b` to `c` symbols of the [`RunSet`] at `a`, as many as it can, for good.
    Possessive,
    /// The same, but gives symbols back if the path then fails.
    Greedy,
    /// The same, but reads as few as it can.
    Lazy,
    /// Goes to `a` if the next symbol is in set `b`, and otherwise or afterwards to `next` if it is
    /// in set `c`.
    Split,
    /// `a` and `b` are a bitmap of 64 classes from `choice` on. If it has the next symbol's class,
    /// this goes to the target of that rank in the data at `c`, four bytes each; else to `next`.
    Switch,
    /// Requires the symbol before the position to be in set `a`.
    Before,
    /// Requires the symbol after the position to be in set `a`.
    After,
    /// Ends a match.
    Match,
}

/// One step of a backtracker.
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    /// What it does.
    pub opcode: Opcode,
    /// The slot in which it first saves the position, or [`Self::NO_SLOT`].
    pub slot: u16,
    /// Whether a failure must give that slot its old value back.
    pub undo: bool,
    /// The instruction that follows.
    pub next: u32,
    /// See [`Opcode`].
    pub a: u32,
    /// See [`Opcode`].
    pub b: u32,
    /// See [`Opcode`]. As a count, `u32::MAX` is no bound.
    pub c: u32,
    /// For a choice, its row in the memo, or `u32::MAX`.
    pub choice: u32,
}

/// A stored [`Instruction`], whose fields are read as they are needed.
#[derive(Clone, Copy)]
pub(super) struct Record<'r>(pub &'r [u8; Instruction::BYTES]);

impl Instruction {
    /// The length of the stored form.
    pub const BYTES: usize = 24;
    /// The `slot` of an instruction that saves nothing.
    pub const NO_SLOT: u16 = u16::MAX;

    /// Appends the stored form to `code`.
    pub fn pack(self, code: &mut impl FnMut(&[u8])) {
        code(&[self.opcode as u8, self.undo as u8]);
        code(&self.slot.to_le_bytes());
        for field in [self.next, self.a, self.b, self.c, self.choice] {
            code(&field.to_le_bytes());
        }
    }
}

macro_rules! fields {
    ($($name:ident = $read:ident($index:literal);)*) => {$(
        #[inline(always)]
        pub fn $name(self) -> usize {
            $read(self.0, $index)
        }
    )*};
}

impl Record<'_> {
    fields! {
        slot = pair(1);
        next = quad(1);
        a = quad(2);
        b = quad(3);
        c = quad(4);
        choice = quad(5);
    }

    #[inline(always)]
    pub fn opcode(self) -> Opcode {
        match self.0[0] {
            1 => Opcode::Skip,
            2 => Opcode::Byte,
            3 => Opcode::Sequence,
            4 => Opcode::Possessive,
            5 => Opcode::Greedy,
            6 => Opcode::Lazy,
            7 => Opcode::Split,
            8 => Opcode::Switch,
            9 => Opcode::Before,
            10 => Opcode::After,
            11 => Opcode::Match,
            _ => Opcode::Fail,
        }
    }

    #[inline(always)]
    pub fn undo(self) -> bool {
        self.0[1] != 0
    }

    /// `c` as a count.
    #[inline(always)]
    pub fn max(self) -> usize {
        self.c() as u32 as i32 as isize as usize
    }
}

/// The symbols of a repeat, and those that may follow it.
#[derive(Clone, Copy, Debug)]
pub struct RunSet {
    /// The set that it reads.
    pub set: u32,
    /// Its members, to scan through. They include the bytes outside ASCII only if the set has all
    /// such symbols, and the repeat need not count them.
    pub members: crate::engine::ByteSet,
    /// Whether it has symbols outside ASCII that `members` lacks.
    pub decodes: bool,
    /// The set of the symbols, and the edge, before which the rest of the pattern may match.
    pub follow: u32,
    /// The ASCII members that are not in `follow`.
    pub idle: crate::engine::ByteSet,
}

/// A stored [`RunSet`].
#[derive(Clone, Copy)]
pub(super) struct RunRecord<'r>(pub &'r [u8; 42]);

impl RunSet {
    /// Appends the stored form to `data`.
    pub fn pack(self, data: &mut impl FnMut(&[u8])) {
        data(&self.members.ascii);
        data(&self.idle.ascii);
        data(&self.set.to_le_bytes());
        data(&self.follow.to_le_bytes());
        data(&[(self.members.high as u8).wrapping_neg(), self.decodes as u8]);
    }
}

impl<'r> RunRecord<'r> {
    fields! {
        set = quad(8);
        follow = quad(9);
    }

    #[inline(always)]
    pub fn members(self) -> &'r [u8; 16] {
        &self.0.as_chunks().0[0]
    }

    #[inline(always)]
    pub fn idle(self) -> &'r [u8; 16] {
        &self.0.as_chunks().0[1]
    }

    /// All ones if `members` lists the bytes that are not members, and otherwise 0.
    #[inline(always)]
    pub fn flip(self) -> u64 {
        self.0[40] as i8 as u64
    }

    #[inline(always)]
    pub fn decodes(self) -> bool {
        self.0[41] != 0
    }
}
