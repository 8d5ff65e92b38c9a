//! The bit-parallel Glushkov automaton: one bit for each place where the pattern reads a symbol.
//!
//! It knows which threads live but not which is preferred. That is enough to tell whether there is
//! a match, and, in reverse, where the match starts.

use core::ops::ControlFlow::{Break, Continue};

use crate::engine::steps::{Tally, count};
use crate::engine::{Alphabet, Span, cost};

/// A Glushkov automaton for a pattern that cannot match the empty string.
#[derive(Clone, Copy, Debug)]
pub struct Glushkov<'a> {
    /// The classes that it steps on.
    pub alphabet: &'a Alphabet<'a>,
    /// The 64-bit words in a set of places: 1, 2, 4, 8 or 16.
    pub words: u8,
    /// The bytes of such a set that a stream keeps. The others hold no place.
    pub stored_len: u8,
    /// Sets of places: each [`Row`], then for each class the places that read it.
    pub rows: &'a [u8],
    /// Pairs of sets: any place in the first may be followed by every place in the second.
    pub jumps: &'a [u8],
}

/// The first rows of [`Glushkov::rows`].
#[derive(Clone, Copy, Debug)]
pub enum Row {
    /// The places that can start a match.
    First,
    /// The same, at the edge of the haystack.
    FirstAtEdge,
    /// The places that can end a match.
    Last,
    /// The same, at the far edge of the haystack.
    LastAtEdge,
    /// The places that the next place may follow.
    Chain,
    /// The places that may follow themselves.
    Loop,
    /// The places that read class 0.
    Classes,
}

/// Expands `$body` with `$words` as the constant number of words of an automaton.
macro_rules! by_words {
    ($automaton:expr, $words:ident => $body:expr) => {
        by_words!($automaton, $words => $body; 1 2 4 8)
    };
    ($automaton:expr, $words:ident => $body:expr; $($count:literal)*) => {
        match $automaton.words {
            $($count => { const $words: usize = $count; $body })*
            _ => { const $words: usize = $crate::engine::Glushkov::MAX_WORDS; $body }
        }
    };
}
pub(in crate::engine) use by_words;

impl Glushkov<'_> {
    /// The most words in a set of places.
    pub const MAX_WORDS: usize = 16;

    /// Whether there is a match from `at` on.
    #[inline(always)]
    pub(in crate::engine) const fn decide(&self, haystack: &[u8], at: usize) -> bool {
        by_words!(self, W => self.settle::<W>(haystack, at, Tally::NONE))
    }

    /// Steps a set of places that is stored as bytes, and starts new threads at `first`.
    #[inline(always)]
    pub(in crate::engine) fn advance(&self, places: &mut [u8], first: Row, class: usize) {
        by_words!(self, W => self.advance_stored::<W>(places, first, class))
    }

    /// Whether a set of places that is stored as bytes shares one with `row`.
    pub(in crate::engine) fn stored_meets(&self, places: &[u8], row: Row) -> bool {
        let len = 8 * self.words as usize;
        self.rows.iter().skip(row as usize * len).take(len).zip(places).any(|(a, b)| a & b != 0)
    }

    /// The cycles that a step takes with sets of `words` words and this many jumps.
    pub const fn rate(words: usize, jumps: usize) -> u32 {
        cost::DFA - 1 + (words * (1 + 2 * jumps)) as u32
    }

    /// The smallest loop: whether there is a match from `at` on.
    #[inline]
    pub(in crate::engine) const fn settle<const W: usize>(
        &self,
        haystack: &[u8],
        mut at: usize,
        tally: Tally,
    ) -> bool {
        let (first, last) = (self.row::<W>(Row::First), self.row::<W>(Row::Last));
        let mut entering = if at == 0 { self.row(Row::FirstAtEdge) } else { first };
        let (steps, mut places) = (self.steps(), [0; W]);
        while at < haystack.len() && (meets(&places, &places) || meets(&entering, &entering)) {
            tally.count(1);
            let (class, next) = self.alphabet.read(haystack, at);
            (places, entering, at) = (steps.take(&places, &entering, class), first, next);
            if meets(&places, &last) {
                return true;
            }
        }
        meets(&places, &self.row(Row::LastAtEdge))
    }

    /// If there is a match from `at` on: a position that none starts before, and one that none
    /// ends before.
    #[inline]
    pub(in crate::engine) fn walk<const W: usize>(
        &self,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<Span> {
        let (steps, reader) = (self.steps(), self.alphabet.reader());
        let (first, last) = (self.row::<W>(Row::First), self.row::<W>(Row::Last));
        let mut entering = if at == 0 { self.row(Row::FirstAtEdge) } else { first };
        let (mut places, mut idle) = ([0; W], at);
        while at < haystack.len() && (meets(&places, &places) || meets(&entering, &entering)) {
            let flow = reader.stretch(
                haystack,
                &mut at,
                #[inline(always)]
                |class, at| {
                    idle = if meets(&places, &places) { idle } else { at };
                    (places, entering) = (steps.take(&places, &entering, class), first);
                    if meets(&places, &last) { Break(()) } else { Continue(()) }
                },
            );
            if flow.is_break() {
                return Some((idle, at));
            }
        }
        meets(&places, &self.row(Row::LastAtEdge)).then_some((idle, at))
    }

    /// Runs a reverse automaton from `at` down to `floor`. Returns the leftmost start, or else
    /// where it stopped.
    #[inline]
    pub(in crate::engine) fn walk_back<const W: usize>(
        &self,
        haystack: &[u8],
        floor: usize,
        mut at: usize,
    ) -> Result<usize, usize> {
        let mut entering =
            self.row::<W>(if at == haystack.len() { Row::FirstAtEdge } else { Row::First });
        let (steps, mut places, mut start) = (self.steps(), [0; W], None);
        while at > floor && (meets(&places, &places) || meets(&entering, &entering)) {
            count(1);
            let (class, before) = self.alphabet.read_back(haystack, at);
            (places, at) = (steps.take(&places, &entering, class), before);
            entering = [0; W];
            let last = self.row(if at == 0 { Row::LastAtEdge } else { Row::Last });
            if at >= floor && meets(&places, &last) {
                start = Some(at);
            }
        }
        start.ok_or(at)
    }

    fn advance_stored<const W: usize>(&self, stored: &mut [u8], first: Row, class: usize) {
        let (mut set, len) = ([[0; 8]; W], stored.len().min(8 * W));
        set.as_flattened_mut()[..len].copy_from_slice(&stored[..len]);
        let places = self.steps::<W>().take(&set.map(u64::from_le_bytes), &self.row(first), class);
        stored[..len].copy_from_slice(&places.map(u64::to_le_bytes).as_flattened()[..len]);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn steps<const W: usize>(&self) -> Steps<'_, W> {
        let readers = match sets(self.rows).split_at_checked(Row::Classes as usize) {
            Some((_, readers)) => readers,
            None => &[],
        };
        let (chain, loops) = (self.row(Row::Chain), self.row(Row::Loop));
        Steps { chain, loops, jumps: sets(self.jumps).as_chunks().0, readers }
    }

    #[inline(always)]
    const fn row<const W: usize>(&self, row: Row) -> [u64; W] {
        set_at(sets(self.rows), row as usize)
    }
}

/// A set of places as it is stored.
type Stored<const W: usize> = [[u8; 8]; W];

/// What each step needs, taken from the tables once.
struct Steps<'a, const W: usize> {
    chain: [u64; W],
    loops: [u64; W],
    jumps: &'a [[Stored<W>; 2]],
    readers: &'a [Stored<W>],
}

impl<const W: usize> Steps<'_, W> {
    /// The places after a symbol of `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn take(&self, places: &[u64; W], entering: &[u64; W], class: usize) -> [u64; W] {
        let mut next = *entering;
        let (mut word, mut carry) = (0, 0);
        while word < W {
            let chained = places[word] & self.chain[word];
            next[word] |= chained << 1 | carry | places[word] & self.loops[word];
            (word, carry) = (word + 1, chained >> 63);
        }
        let mut jumps = self.jumps;
        while let [jump, rest @ ..] = jumps {
            let taken = (meets(places, &set_at(jump, 0)) as u64).wrapping_neg();
            let (targets, mut word) = (set_at(jump, 1), 0);
            while word < W {
                next[word] |= targets[word] & taken;
                word += 1;
            }
            jumps = rest;
        }
        let (readers, mut word) = (set_at(self.readers, class), 0);
        while word < W {
            next[word] &= readers[word];
            word += 1;
        }
        next
    }
}

#[inline(always)]
const fn sets<const W: usize>(bytes: &[u8]) -> &[Stored<W>] {
    bytes.as_chunks::<8>().0.as_chunks().0
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn set_at<const W: usize>(sets: &[Stored<W>], index: usize) -> [u64; W] {
    let (mut set, mut word) = ([0; W], 0);
    while index < sets.len() && word < W {
        set[word] = u64::from_le_bytes(sets[index][word]);
        word += 1;
    }
    set
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn meets<const W: usize>(left: &[u64; W], right: &[u64; W]) -> bool {
    let (mut shared, mut word) = (0, 0);
    while word < W {
        shared |= left[word] & right[word];
        word += 1;
    }
    shared != 0
}
