//! The one rule for handing a search over.
//!
//! A *sure* engine has a known cost for each byte. A *bet* is quicker on kind text and has no such
//! bound: a scan with its candidates, or the backtracker. A bet may waste what the sure engine
//! would have spent on the text that the bet has reached, and a head start. Then it gives up, so a
//! search costs at most about twice the sure engine.

/// What work costs, in CPU cycles. The compiler plans by the same figures.
pub mod cost {
    /// A byte, for a DFA that is stepped by shuffles.
    pub const SHUFFLED: u32 = 2;
    /// A byte, for a DFA that steps over two at once.
    pub const PAIRED: u32 = 3;
    /// A byte, for a DFA.
    pub const DFA: u32 = 5;
    /// A byte, for a tagged DFA.
    pub const TAGGED: u32 = 9;
    /// A byte, for each thread of the PikeVM.
    pub const THREAD: u32 = 30;
    /// A byte, for the backtracker on the heap.
    pub const HEAP: u32 = 150;
    /// A stop of a scan that is dismissed by its first bytes.
    pub const STOP: u32 = 15;
    /// Setting up an automaton at a candidate.
    pub const CANDIDATE: u32 = 50;
    /// An instruction of the backtracker. A character that it decodes counts as two.
    pub const INSTRUCTION: u32 = 8;
    /// Going back to the backtracker's last choice.
    pub const BACKING_UP: u32 = 12;
    /// How many bytes the backtracker's vectors pass in a cycle.
    pub const BYTES_A_CYCLE: usize = 4;
}

/// What a bet comes to. A sure engine returns an `Option` instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Outcome<T> {
    /// The match.
    Hit(T),
    /// There is certainly no match.
    Miss,
    /// A sure engine must tell. No match starts before this position.
    GaveUp(usize),
}

/// An `Outcome<Span>` in two words, which a call returns in registers. No match ends as late as the
/// numbers that stand for the other cases.
#[derive(Clone, Copy)]
pub(super) struct Packed(usize, usize);

impl Packed {
    const MISS: usize = usize::MAX;
    const GAVE_UP: usize = usize::MAX - 1;

    #[inline(always)]
    pub fn new(outcome: Outcome<(usize, usize)>) -> Self {
        match outcome {
            Outcome::Hit((start, end)) => Self(start, end),
            Outcome::Miss => Self(0, Self::MISS),
            Outcome::GaveUp(floor) => Self(floor, Self::GAVE_UP),
        }
    }

    #[inline(always)]
    pub fn unpack(self) -> Outcome<(usize, usize)> {
        match self {
            Self(start, end) if end < Self::GAVE_UP => Outcome::Hit((start, end)),
            Self(_, Self::MISS) => Outcome::Miss,
            Self(floor, _) => Outcome::GaveUp(floor),
        }
    }
}

/// The account of one bet.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The sure engine's cycles for each byte.
    rate: u32,
    /// The waste so far, plus the sure engine's cost up to where the bet began, less the head start.
    debt: i64,
}

impl Budget {
    /// For a search that makes no bet.
    pub(super) const NONE: Self = Self { rate: 0, debt: 0 };

    /// A bet from `at` on, against an engine that takes `rate` cycles for each byte.
    #[inline(always)]
    pub(super) const fn new(rate: u32, haystack: &[u8], at: usize) -> Self {
        Self::ahead_by(head_start(haystack, at), rate, at)
    }

    /// The same for one attempt, which has no candidates to pay for.
    #[inline(always)]
    pub(super) const fn for_attempt(rate: u32, haystack: &[u8], at: usize) -> Self {
        Self::ahead_by(head_start(haystack, at) - FOR_CANDIDATES, rate, at)
    }

    #[inline(always)]
    const fn ahead_by(bytes: usize, rate: u32, at: usize) -> Self {
        Self { rate, debt: rate as i64 * (at as i64 - bytes as i64) }
    }

    /// Itself, or a new one in place of [`Self::NONE`].
    #[inline(always)]
    pub(super) const fn or_new(self, rate: u32, haystack: &[u8], at: usize) -> Self {
        if self.rate > 0 { self } else { Self::new(rate, haystack, at) }
    }

    /// Counts wasted `cycles`.
    #[inline(always)]
    pub(super) const fn waste(&mut self, cycles: u64) {
        self.debt += cycles as i64;
    }

    /// Whether the bet may go on, having `reached` a position.
    #[inline(always)]
    pub(super) const fn holds(self, reached: usize) -> bool {
        self.debt <= self.rate as i64 * reached as i64
    }

    /// Where a bet that was lost at `at` may be placed again. By then the sure engine has spent more
    /// than was wasted, and so much more than a head start that losing every time costs little.
    pub(super) fn repaid_at(self, haystack: &[u8], at: usize) -> usize {
        const HEAD_STARTS: usize = 16;
        let even = usize::try_from(self.debt.max(0) / self.rate.max(1) as i64);
        even.unwrap_or(usize::MAX).max(at).saturating_add(HEAD_STARTS * head_start(haystack, at))
    }
}

/// The part of a head start that pays for setting up the first candidates.
const FOR_CANDIDATES: usize = 16;

/// In bytes. More is at stake on a long haystack, so a few early failures must not settle it.
#[inline(always)]
const fn head_start(haystack: &[u8], at: usize) -> usize {
    let share = haystack.len().wrapping_sub(at) / 32;
    8 + FOR_CANDIDATES + if share < 512 { share } else { 512 }
}
