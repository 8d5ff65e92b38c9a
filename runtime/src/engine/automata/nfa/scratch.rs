//! Scratch space on the stack. Its size is a power of two, fixed by the pattern.

use super::{Capacity, Nfa, PikeVm, Query};

/// Expands `$body` with `$size` as the smallest size that holds `$words`.
macro_rules! sized {
    ($words:expr, $size:ident => $body:expr) => {
        sized!($words, $size => $body; 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20)
    };
    ($words:expr, $size:ident => $body:expr; $($power:literal)*) => {
        match $words {
            $(words if fits(words, $power) => {
                const $size: usize = capacity($power);
                Some($body)
            })*
            _ => None,
        }
    };
}

/// `2^power` words, or none where the address space is too small for that.
const fn capacity(power: u32) -> usize {
    if power + 3 < usize::BITS { 1 << power } else { 0 }
}

#[inline(always)]
const fn fits(words: usize, power: u32) -> bool {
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
    /// The words of stack that a search takes if it tracks `slots` slots.
    #[inline(always)]
    pub const fn scratch_words(&self, slots: usize) -> usize {
        let looks = self.look_depth as usize * self.look.words(slots);
        let words = 1 + self.joins as usize + self.main.words(slots) + looks;
        if words < 32 { 32 } else { words.next_power_of_two() }
    }

    #[inline(always)]
    pub(super) const fn search(
        &self,
        words: usize,
        haystack: &[u8],
        query: Query,
        slots: &mut [usize],
    ) -> Result<usize, usize> {
        match sized!(words, WORDS => self.search_in::<WORDS>(haystack, query, slots)) {
            Some(result) => result,
            None => Err(query.at),
        }
    }

    #[inline(never)]
    const fn search_in<const WORDS: usize>(
        &self,
        haystack: &[u8],
        query: Query,
        slots: &mut [usize],
    ) -> Result<usize, usize> {
        PikeVm::new(self, &mut [0; WORDS], slots.len()).search(haystack, query, slots)
    }

    /// Lends `task` a machine that tracks no slots.
    #[inline(always)]
    pub(in crate::engine) fn with_machine(&self, task: &mut dyn FnMut(&mut PikeVm)) {
        sized!(self.scratch_words(0), WORDS => self.lend::<WORDS>(task));
    }

    #[inline(never)]
    fn lend<const WORDS: usize>(&self, task: &mut dyn FnMut(&mut PikeVm)) {
        task(&mut PikeVm::new(self, &mut [0; WORDS], 0));
    }
}
