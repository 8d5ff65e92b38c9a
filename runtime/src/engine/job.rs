//! What a search asks of an automaton.

use super::budget::Budget;
use super::cells::UNSET;

/// The start and end of a match.
pub type Span = (usize, usize);

/// Which match a search wants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The leftmost, and of those the one that the pattern prefers.
    Preferred,
    /// The one that ends first.
    Earliest,
    /// Whichever is quickest to find.
    Any,
    /// Any that ends at the end of the haystack.
    Whole,
}

/// A request to an automaton, and what it has cost so far.
#[derive(Debug)]
pub struct Job<'j> {
    pub(super) goal: Goal,
    /// Whether an NFA must match at the position itself. Other automata are built one way.
    pub(super) anchored: bool,
    /// Receives the slots of a match. All are [`UNSET`] beforehand; a miss may only leave values
    /// in those that every match sets.
    pub(super) slots: &'j mut [usize],
    /// The slot that the first of `slots` stands for.
    pub(super) first_slot: usize,
    /// Where the match is known to end, or [`UNSET`]. The PikeVM reads no further.
    pub(super) known_end: usize,
    /// How far the last run read.
    pub(super) reach: usize,
    /// The account of the bet in hand.
    pub(super) budget: Budget,
}

impl<'j> Job<'j> {
    /// An anchored search that records no slots.
    #[inline(always)]
    pub(super) const fn new(goal: Goal) -> Self {
        Self { goal, ..Self::recording(&mut [], 0) }
    }

    /// An anchored search for the preferred match, and its slots from `first_slot` on.
    #[inline(always)]
    pub(super) const fn recording(slots: &'j mut [usize], first_slot: usize) -> Self {
        let (goal, budget) = (Goal::Preferred, Budget::NONE);
        Self { goal, anchored: true, slots, first_slot, known_end: UNSET, reach: 0, budget }
    }

    /// The same search, from any position on.
    #[inline(always)]
    pub(super) const fn unanchored(self) -> Self {
        Self { anchored: false, ..self }
    }
}
