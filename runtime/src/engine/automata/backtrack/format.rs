//! The backtracker's instructions, and their stored form.

use super::store::Halt;
use crate::engine::cells::{pair, quad};
use crate::engine::{ClassSets, Ranges};

/// A pattern as instructions for the backtracker.
#[derive(Clone, Copy, Debug)]
pub struct Backtracker<'a> {
    /// The sets that instructions name.
    pub sets: ClassSets<'a>,
    /// Each [`Instruction`]. The first is the start.
    pub code: &'a [u8],
    /// What does not fit in an instruction: see [`Opcode`].
    pub data: &'a [u8],
    /// How many registers its backreferences need.
    pub registers: u16,
    /// Whether a match may leave a group unset.
    pub optional_groups: bool,
}

/// Defines [`Opcode`] and the way back from its number.
macro_rules! opcodes {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// What an [`Instruction`] does after its prologue. A *set* is a number in [`ClassSets`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Opcode { $($(#[$doc])* $name,)* }

        impl Opcode {
            /// The opcode of a stored instruction.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn of(record: &[u8; Instruction::BYTES]) -> Self {
                match record[0] {
                    $(number if number == Self::$name as u8 => Self::$name,)*
                    _ => Self::Fail,
                }
            }
        }
    };
}
opcodes! {
    /// Ends the path.
    Fail,
    /// Does nothing.
    Skip,
    /// Reads one symbol of each of `b` sets, at most 16, which the data at `a` lists in four bytes
    /// each. Each lane of the ranges has the ASCII members of one. `c` is 1 if they are all the same.
    Sequence,
    /// Reads from `b` to `c` symbols of set `a`, as many as it can. The ranges are members. If it
    /// may read none, `choice` may be a byte that is no member and likely to follow.
    Run,
    /// Lets the run before it, of at most `c` symbols, give some back if the path then fails. `next`
    /// is its [`Self::Shorten`].
    Greedy,
    /// Ends a greedy run at the next place back that may be followed. The set `a` may follow, and
    /// the ranges are bytes that start none of it.
    Shorten,
    /// Begins a lazy run of at most `c` symbols. `next` is its [`Self::Lengthen`].
    Lazy,
    /// Ends a lazy run of set `a` at the next place before a symbol of set `b`. The ranges are members
    /// of the first that cannot be that symbol, or else cannot be the one after it. `c` is the same as in
    /// its [`Self::Lazy`].
    Lengthen,
    /// Goes to `a` if the next symbol is in set `b`, and otherwise or afterwards to `next` if it is
    /// in set `c`.
    Split,
    /// Goes to `a`, and afterwards to `next`; but fails if the path has been here at this position.
    /// That ends a loop that goes round without reading.
    Once,
    /// `a` and `b` are a bitmap of 64 classes from `choice` on. If it has the next symbol's class,
    /// this goes to the target of that rank in the data at `c`, four bytes each; else to `next`.
    Switch,
    /// Requires the symbol before the position to be in set `a`.
    Before,
    /// Requires the symbol after the position to be in set `a`.
    After,
    /// Ends a match.
    Accept,
    /// Begins a span in register `a`.
    Open,
    /// Ends the span that was begun in register `b`, and moves it to register `a`.
    Close,
    /// Reads the text of register `a`, which must have from `b` to `c` bytes. If `choice` is a place
    /// in the data, it ignores case: in ASCII, and by the table there.
    Reference,
    /// Requires the instructions from `a` on to match at the position.
    Ahead,
    /// Requires them not to.
    NotAhead,
    /// Requires them to match up to the position, over `b` to `c` bytes with symbols of set `choice`.
    Behind,
    /// Requires them not to.
    NotBehind,
    /// Ends the body of a lookaround.
    Leave,
}

/// Which bytes outside an instruction's ranges may still start a member of its set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// Any byte.
    Any,
    /// Those outside ASCII.
    BeyondAscii,
    /// None.
    None,
}

/// One step of a backtracker.
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    /// What it does.
    pub opcode: Opcode,
    /// The prologue: it saves the position, reads this ASCII byte if any, and then saves again.
    pub byte: Option<u8>,
    /// Those two saves. The second needs the byte.
    pub saves: [Option<Save>; 2],
    /// The instruction that follows.
    pub next: u32,
    /// See [`Opcode`].
    pub a: u32,
    /// See [`Opcode`].
    pub b: u32,
    /// See [`Opcode`]. As a count, `u32::MAX` is no bound.
    pub c: u32,
    /// For a choice, its number in the memo, or `u32::MAX`.
    pub choice: u32,
    /// Where the data has its [`Ranges`], and how many they are.
    pub ranges: (u32, u8),
    /// What the ranges leave open.
    pub doubt: Doubt,
}

/// Records the position.
#[derive(Clone, Copy, Debug)]
pub struct Save {
    /// Where.
    pub slot: u16,
    /// Whether a failure must give the slot its old value back.
    pub undo: bool,
}

const NO_SLOT: u16 = u16::MAX;

impl Instruction {
    /// The length of the stored form.
    pub const BYTES: usize = 32;

    /// The stored form.
    pub fn pack(self) -> [u8; Self::BYTES] {
        let undo = |which: usize| self.saves[which].is_some_and(|save| save.undo) as u8;
        let slot = |which: usize| self.saves[which].map_or(NO_SLOT, |save| save.slot) as u32;
        let flags = undo(0) | undo(1) << 1 | (self.doubt as u8) << 2;
        let head = [self.opcode as u8, flags, self.byte.unwrap_or(u8::MAX), self.ranges.1];
        let Self { next, a, b, c, choice, ranges: (ranges, _), .. } = self;
        let words =
            [u32::from_le_bytes(head), slot(0) | slot(1) << 16, next, a, b, c, choice, ranges];
        core::array::from_fn(|byte| words[byte / 4].to_le_bytes()[byte % 4])
    }
}

/// A stored [`Instruction`], whose fields are read as they are needed.
#[derive(Clone, Copy)]
pub(super) struct Record<'r>(pub &'r [u8; Instruction::BYTES]);

macro_rules! fields {
    ($($name:ident = $index:literal;)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name(self) -> usize {
            quad(self.0, $index)
        }
    )*};
}

impl Record<'_> {
    fields! {
        a = 3;
        b = 4;
        c = 5;
        choice = 6;
    }

    /// Like a count, it is `usize::MAX` where it is stored as `u32::MAX`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(self) -> usize {
        quad(self.0, 2) as i32 as usize
    }

    /// `c` as a count.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn max(self) -> usize {
        self.c() as i32 as usize
    }

    /// The first or second save.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn save(self, which: usize) -> Option<Save> {
        let (slot, undo) = (pair(self.0, 2 + which) as u16, self.0[1] >> which & 1 == 1);
        (slot != NO_SLOT).then_some(Save { slot, undo })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn byte(self) -> Option<u8> {
        Some(self.0[2]).filter(u8::is_ascii)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ranges(self, data: &[u8]) -> Result<Ranges<'_>, Halt> {
        let (start, count) = (quad(self.0, 7), self.0[3] as usize);
        Ok(Ranges { rows: data.get(start..start + count * Ranges::BYTES).ok_or(Halt::Failed)? })
    }

    /// Whether the symbol at `at` may be a member, though its byte is outside the ranges.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn doubts(self, haystack: &[u8], at: usize) -> bool {
        haystack.get(at).is_some_and(|&byte| byte >> 7 >= self.0[1] >> 2)
    }
}

impl<'a> Backtracker<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn record(&self, index: usize) -> Option<Record<'a>> {
        self.code.as_chunks().0.get(index).map(Record)
    }
}
