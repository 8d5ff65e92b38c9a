//! The backtracker's instructions, and their stored form.

use crate::engine::cells::{pair, quad};

/// In a split's row, the bit for going to `a`.
pub const TAKE_FIRST: u8 = 2;
/// The bit for going to `next`, or for passing an assertion.
pub const TAKE_SECOND: u8 = 1;

/// The bits of a record's flags: one for each save that must be undone, one for a run that has
/// symbols to decode, and one for any instruction but a possessive run.
pub(super) const UNDOES: u8 = 3;
pub(super) const DECODES: u8 = 4;
pub(super) const NO_FIELD: u8 = 8;

/// What an [`Instruction`] does after its prologue. A *set* is a number in the program's `ClassSets`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    /// Ends the path.
    Fail,
    /// Does nothing.
    Skip,
    /// Reads one symbol of each of `b` sets, at most 16. The data at `a` has three rows of `b`
    /// bytes: bits to set in an ASCII byte, then the first value and the width of a range that it
    /// must then lie in to be a member. The sets follow, in four bytes each.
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
    /// Begins a span in register `a`. This and the rest need [`Automaton::Extended`] or
    /// [`Automaton::Unbounded`].
    ///
    /// [`Automaton::Extended`]: crate::engine::Automaton::Extended
    /// [`Automaton::Unbounded`]: crate::engine::Automaton::Unbounded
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
    /// For a choice, its row in the memo, or `u32::MAX`.
    pub choice: u32,
    /// For a split, an assertion or what follows a run: where the data has its outcome for each class with a byte of its
    /// own, as [`TAKE_FIRST`] and [`TAKE_SECOND`].
    pub row: u32,
    /// Its outcome at the edge of the haystack.
    pub at_edge: u8,
    /// For a run, whether its set has symbols outside ASCII that [`RunSet::members`] lacks.
    pub decodes: bool,
}

/// Records the position.
#[derive(Clone, Copy, Debug)]
pub struct Save {
    /// Where.
    pub slot: u16,
    /// Whether a failure must give the slot its old value back.
    pub undo: bool,
}

/// A stored [`Instruction`], whose fields are read as they are needed.
#[derive(Clone, Copy)]
pub(super) struct Record<'r>(pub &'r [u8; Instruction::BYTES]);

impl Instruction {
    /// The length of the stored form.
    pub const BYTES: usize = 32;

    /// Appends the stored form to `code`.
    pub fn pack(self, code: &mut impl FnMut(&[u8])) {
        let undo = |save: Option<Save>| save.is_some_and(|save| save.undo) as u8;
        let flags = undo(self.saves[0])
            | undo(self.saves[1]) << 1
            | if self.decodes { DECODES } else { 0 }
            | if self.opcode == Opcode::Possessive { 0 } else { NO_FIELD };
        code(&[self.opcode as u8, flags, self.byte.unwrap_or(u8::MAX), self.at_edge]);
        for save in self.saves {
            code(&save.map_or(u16::MAX, |save| save.slot).to_le_bytes());
        }
        for field in [self.next, self.a, self.b, self.c, self.choice, self.row] {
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
        next = quad(2);
        a = quad(3);
        b = quad(4);
        c = quad(5);
        choice = quad(6);
        row = quad(7);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn opcode(self) -> Opcode {
        match self.0[0] {
            1 => Opcode::Skip,
            2 => Opcode::Sequence,
            3 => Opcode::Possessive,
            4 => Opcode::Greedy,
            5 => Opcode::Lazy,
            6 => Opcode::Split,
            7 => Opcode::Switch,
            8 => Opcode::Before,
            9 => Opcode::After,
            10 => Opcode::Match,
            11 => Opcode::Open,
            12 => Opcode::Close,
            13 => Opcode::Reference,
            14 => Opcode::Ahead,
            15 => Opcode::NotAhead,
            16 => Opcode::Behind,
            17 => Opcode::NotBehind,
            18 => Opcode::Leave,
            _ => Opcode::Fail,
        }
    }

    /// A comparison, where a `match` on [`Self::opcode`] would be a jump through a table.
    #[inline(always)]
    pub fn is(self, opcode: Opcode) -> bool {
        self.0[0] == opcode as u8
    }

    #[inline(always)]
    pub fn is_run(self) -> bool {
        (Opcode::Possessive as u8..=Opcode::Lazy as u8).contains(&self.0[0])
    }

    /// The slot of the first or second save. Without one, it is past any that a pattern has.
    #[inline(always)]
    pub fn slot(self, which: usize) -> usize {
        pair(self.0, 2 + which)
    }

    #[inline(always)]
    pub fn has(self, flags: u8) -> bool {
        self.0[1] & flags != 0
    }

    #[inline(always)]
    pub fn undo(self, which: usize) -> bool {
        self.0[1] >> which & 1 == 1
    }

    #[inline(always)]
    pub fn byte(self) -> Option<u8> {
        Some(self.0[2]).filter(u8::is_ascii)
    }

    #[inline(always)]
    pub fn at_edge(self) -> u8 {
        self.0[3]
    }

    /// Where a switch goes on `class`, given its targets by rank.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn target(self, class: usize, of_rank: impl FnOnce(usize) -> usize) -> usize {
        let (classes, place) =
            (self.a() as u64 | (self.b() as u64) << 32, class.wrapping_sub(self.choice()));
        match place < 64 && classes >> place & 1 == 1 {
            true => of_rank((classes & ((1 << place) - 1)).count_ones() as usize),
            false => self.next(),
        }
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
    /// The set of the symbols, and the edge, before which the rest of the pattern may match.
    pub follow: u32,
    /// The ASCII members that are not in `follow`.
    pub idle: crate::engine::ByteSet,
}

/// A stored [`RunSet`].
#[derive(Clone, Copy)]
pub(super) struct RunRecord<'r>(pub &'r [u8; RunRecord::BYTES]);

impl RunSet {
    /// Appends the stored form to `data`.
    pub fn pack(self, data: &mut impl FnMut(&[u8])) {
        data(&self.members.ascii);
        data(&self.idle.ascii);
        data(&self.set.to_le_bytes());
        data(&self.follow.to_le_bytes());
        data(&[(self.members.high as u8).wrapping_neg()]);
    }
}

impl<'r> RunRecord<'r> {
    pub const BYTES: usize = 41;

    /// The set of the run `record`, in a program's `data`.
    #[inline(always)]
    pub fn of(record: Record, data: &'r [u8]) -> Option<Self> {
        data.get(record.a()..record.a() + Self::BYTES)?.first_chunk().map(Self)
    }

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
}
