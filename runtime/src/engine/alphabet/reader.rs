//! Reads a haystack's symbols in a hot loop.

use core::ops::ControlFlow;

use super::index::Lookup;
use super::map::Alphabet;
use super::wide::Unit;
use crate::engine::cells::byte;
use crate::engine::{COMPACT, cold_path, steps};

/// How many bytes are read between two looks at anything else: in ASCII, and outside it.
const STRETCH: usize = 16;
const WIDE_STRETCH: usize = 64;

/// An [`Alphabet`] whose common case takes two registers and one load.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Reader<'a> {
    /// The classes of the bytes from 0 on.
    direct: &'a [u8],
    alphabet: &'a Alphabet<'a>,
}

impl Alphabet<'_> {
    #[inline(always)]
    pub(in crate::engine) fn reader(&self) -> Reader<'_> {
        Reader { direct: if self.first == 0 { self.bytes } else { &[] }, alphabet: self }
    }
}

impl<'a> Reader<'a> {
    /// As [`Alphabet::read`], given the `byte` at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(self, byte: u8, haystack: &[u8], at: usize) -> (usize, usize) {
        steps::count(1);
        if !COMPACT && let Some(&class) = self.direct.get(byte as usize) {
            return (class as usize, at + 1);
        }
        cold_path();
        self.read_wide(haystack, at)
    }

    /// The same where the symbol is about as likely to be outside ASCII.
    #[inline(always)]
    pub fn read_wide(self, haystack: &[u8], at: usize) -> (usize, usize) {
        let indexed = self.index().and_then(|index| index.read(haystack, at));
        indexed.unwrap_or_else(|| self.alphabet.read(haystack, at))
    }

    /// Calls `step` with the class and position of the next few symbols, and leaves `at` after them
    /// or at the one that breaks. A small target reads to the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stretch(
        self,
        haystack: &[u8],
        at: &mut usize,
        mut step: impl FnMut(usize, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if COMPACT {
            while *at < haystack.len() {
                let (class, next) = self.alphabet.read(haystack, *at);
                step(class, *at)?;
                *at = next;
            }
            return ControlFlow::Continue(());
        }
        steps::count(STRETCH);
        let stretch = haystack.get(..*at + STRETCH).unwrap_or(haystack);
        loop {
            let Some(&byte) = stretch.get(*at) else { return ControlFlow::Continue(()) };
            let Some(&class) = self.direct.get(byte as usize) else { break };
            step(class as usize, *at)?;
            *at += 1;
        }
        cold_path();
        // Such characters come in company, so the next few get a loop that has the index at hand.
        if let Some(index) = self.index() {
            let end = *at + WIDE_STRETCH;
            while let Some((class, next)) = index.read(haystack, *at) {
                step(class, *at)?;
                *at = next;
                if next >= end {
                    return ControlFlow::Continue(());
                }
            }
        }
        if *at < haystack.len() {
            let (class, next) = self.alphabet.read(haystack, *at);
            step(class, *at)?;
            *at = next;
        }
        ControlFlow::Continue(())
    }

    /// As [`Self::stretch`], but backward from an `at` above `floor`. A position is a symbol's end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stretch_back(
        self,
        haystack: &[u8],
        floor: usize,
        at: &mut usize,
        mut step: impl FnMut(usize, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if !COMPACT {
            steps::count(STRETCH);
            let stop = floor.max(at.saturating_sub(STRETCH));
            while let Some(&class) = self.direct.get(byte(haystack, at.wrapping_sub(1))) {
                step(class as usize, *at)?;
                *at -= 1;
                if *at <= stop {
                    return ControlFlow::Continue(());
                }
            }
            cold_path();
        }
        if let Some(index) = self.index() {
            let stop = floor.max(at.saturating_sub(WIDE_STRETCH));
            while let Some((class, before)) = index.read_back(haystack, *at) {
                step(class, *at)?;
                *at = before;
                if before <= stop {
                    return ControlFlow::Continue(());
                }
            }
        }
        let (class, before) = self.alphabet.read_back(haystack, *at);
        step(class, *at)?;
        *at = before;
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn index(self) -> Option<Lookup<'a>> {
        let wide = self.alphabet.wide.filter(|_| !COMPACT)?;
        wide.index?.lookup(self.direct, wide.unit == Unit::Char)
    }
}
