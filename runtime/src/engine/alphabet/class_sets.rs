//! Sets of classes, as the NFA and the backtracker test symbols against them.

use super::map::Alphabet;
use crate::engine::cells::bit;

/// Numbered sets of classes. The edges of the haystack count as one more class.
#[derive(Clone, Copy, Debug)]
pub struct ClassSets<'a> {
    /// The classes.
    pub alphabet: &'a Alphabet<'a>,
    /// A set whose number is at most `edge` is that one class. Those that follow are
    /// bitmaps here, of `edge / 8 + 1` bytes each.
    pub bitmaps: &'a [u8],
    /// The number of classes, and the class of the edges.
    pub edge: u16,
}

impl ClassSets<'_> {
    #[inline(always)]
    pub(in crate::engine) const fn has(&self, set: usize, class: usize) -> bool {
        match set.checked_sub(self.edge as usize + 1) {
            Some(row) => bit(self.bitmaps, row * 8 * (self.edge as usize / 8 + 1) + class),
            None => set == class,
        }
    }

    /// The class of the symbol after `at` and the position after that; the edge at the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) const fn symbol_after(
        &self,
        haystack: &[u8],
        at: usize,
    ) -> (usize, usize) {
        if at < haystack.len() {
            self.alphabet.read(haystack, at)
        } else {
            (self.edge as usize, at)
        }
    }

    /// The class of the symbol before `at` and the position before that; the edge at the start.
    #[inline(always)]
    pub(in crate::engine) const fn symbol_before(
        &self,
        haystack: &[u8],
        at: usize,
    ) -> (usize, usize) {
        if at > 0 { self.alphabet.read_back(haystack, at) } else { (self.edge as usize, at) }
    }
}
