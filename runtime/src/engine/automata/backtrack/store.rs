//! What the backtracker keeps: the ways to go on after a failure, and the referenced groups.

/// The start and end of a group. The end is `UNSET` unless the group has matched.
pub type Register = [usize; 2];

/// What a failure finds on its way back.
#[derive(Clone, Copy)]
pub enum Frame {
    /// Another path: an instruction, a position, and the bound of the run that it is in.
    Path { index: u32, at: usize, bound: usize },
    /// The value to give a slot back.
    Slot { slot: u32, value: usize },
    /// The value to give a register back.
    Register { register: u32, value: Register },
    /// The lookaround of instruction `index` stands at `at`, and its body began at `start`.
    Look { index: u32, at: usize, start: usize },
    /// The path has been at a choice at this position.
    Visit { choice: u32, at: usize },
}

/// Why a path does not go on.
#[derive(Clone, Copy)]
pub enum Halt {
    /// The ranges of an instruction have stopped at a symbol that they cannot judge.
    Doubt,
    /// It is a match.
    Matched,
    /// The store cannot hold what the answer depends on, or the budget is spent.
    GaveUp,
    /// It is no match.
    Failed,
}

/// Where the backtracker keeps things.
pub trait Store {
    /// Whether it never gives up, and so needs no budget.
    const IS_SURE: bool;

    /// Adds a frame, if there is room.
    fn push(&mut self, frame: Frame) -> Result<(), Halt>;
    /// Drops all but the first `len` frames.
    fn truncate(&mut self, len: usize);
    /// The frames, oldest first.
    fn frames(&mut self) -> &mut [Frame];
    /// The registers.
    fn registers(&mut self) -> &mut [Register];

    /// Notes a visit to `choice` at `at`, and fails if the path in hand has made one.
    fn visit_once(&mut self, choice: usize, at: usize) -> Result<(), Halt>;

    /// With a memo: notes a visit to `choice` at each position from `from` up to `to`, or to the
    /// first that has had one with the same registers, which it returns.
    #[inline(always)]
    fn revisited(&mut self, _choice: usize, _from: usize, _to: usize) -> Option<usize> {
        None
    }

    /// The visits from here to the matching [`Self::leave`] are forgotten there, as those of a
    /// lookaround need not have failed.
    fn enter(&mut self) {}
    /// See [`Self::enter`].
    fn leave(&mut self) {}
}
