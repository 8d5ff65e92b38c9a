//! Scratch space on the stack. Its size is a power of two, fixed by the pattern.

use super::{Capacity, Nfa, PikeVm};
use crate::engine::Goal;
use crate::engine::steps::Tally;

/// Loops are chosen in constants, where a panic stops the build.
pub(in crate::engine) const TOO_LARGE: &str =
    "this pattern needs more scratch space than the target can address: lower `scratch_limit`";

/// Expands `$body` with `$size` as the smallest size that holds `$words`.
macro_rules! sized {
    ($words:expr, $size:ident => $body:expr) => {
        sized!($words, $size => $body; 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21)
    };
    ($words:expr, $size:ident => $body:expr; $($power:literal)*) => {
        match $words {
            $(words if $crate::engine::automata::nfa::fits(words, $power) => {
                const $size: usize = $crate::engine::automata::nfa::capacity($power);
                Some($body)
            })*
            _ => None,
        }
    };
}
pub(in crate::engine) use sized;

/// `2^power` words, or none where the address space is too small for that.
pub(in crate::engine) const fn capacity(power: u32) -> usize {
    if power + size_of::<usize>().ilog2() < usize::BITS - 1 { 1 << power } else { 0 }
}

#[inline(always)]
pub(in crate::engine) const fn fits(words: usize, power: u32) -> bool {
    words <= capacity(power)
}

impl Capacity {
    /// Two lists of threads, the stack, and the slots of the thread in hand.
    #[inline(always)]
    const fn words(self, slots: usize) -> usize {
        2 * self.threads as usize * (1 + slots) + 2 * self.frames as usize + slots
    }
}

impl Nfa<'_> {
    #[inline(always)]
    pub(super) const fn mark_words(&self) -> usize {
        1 + self.joins as usize / usize::BITS as usize
    }

    #[inline(always)]
    pub(super) const fn bitmap_words(&self) -> usize {
        self.state_count().div_ceil(usize::BITS as usize)
    }

    /// The words of stack that a search needs, before they are rounded up.
    #[inline(always)]
    pub const fn needed_words(&self) -> usize {
        let (marks, slots) = (self.mark_words(), self.window as usize);
        let looks = self.look_depth as usize * (marks + self.look.words(slots));
        let as_bits = marks + 2 * self.main.frames as usize + 2 * self.bitmap_words();
        marks + self.main.words(slots) + looks + if self.crowded { as_bits } else { 0 }
    }

    /// The words of stack that a search takes.
    #[inline(always)]
    pub const fn scratch_words(&self) -> usize {
        let words = self.needed_words();
        if words < 32 { 32 } else { words.next_power_of_two() }
    }

    /// Whether there is a match from `at` on.
    #[inline(always)]
    pub(in crate::engine) const fn decide(&self, haystack: &[u8], at: usize) -> bool {
        matches!(
            sized!(self.scratch_words(), WORDS => self.decide_in::<WORDS>(haystack, at, Tally::NONE)),
            Some(true)
        )
    }

    #[inline(never)]
    pub(in crate::engine) const fn decide_in<const WORDS: usize>(
        &self,
        haystack: &[u8],
        at: usize,
        tally: Tally,
    ) -> bool {
        let query = self.query(at, false, Goal::Any);
        PikeVm::new(self, &mut [0; WORDS], 0, Goal::Any, tally)
            .search(haystack, query, &mut [])
            .is_ok()
    }

    /// Whether the target can have its scratch space. For a pattern, the build has made sure of that.
    #[inline(always)]
    pub(in crate::engine) const fn is_addressable(&self) -> bool {
        let words = self.scratch_words();
        fits(words, words.trailing_zeros())
    }

    /// Lends `task` a machine that tracks no slots.
    #[inline(always)]
    pub(in crate::engine) fn with_machine(&self, goal: Goal, task: &mut dyn FnMut(&mut PikeVm)) {
        sized!(self.scratch_words(), WORDS => self.lend::<WORDS>(goal, task));
    }

    #[inline(never)]
    fn lend<const WORDS: usize>(&self, goal: Goal, task: &mut dyn FnMut(&mut PikeVm)) {
        task(&mut PikeVm::new(self, &mut [0; WORDS], 0, goal, Tally::current()));
    }
}
