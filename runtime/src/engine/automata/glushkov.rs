//! The bit-parallel Glushkov automaton: one bit for each place where the pattern reads a symbol.
//!
//! It knows which threads live but not which is preferred. That is enough to tell whether there is
//! a match, and, in reverse, where the match starts.

use super::matcher::{Attempt, Automaton, Backward, Forward, Job, UNSURE};
use super::recognizer::Decide;
use crate::engine::steps::{self, Tally};
use crate::engine::{Alphabet, Recognizer, UNSET};

/// A Glushkov automaton for a pattern that cannot match the empty string.
#[derive(Clone, Copy, Debug)]
pub struct Glushkov<'a> {
    /// The classes that it steps on.
    pub alphabet: &'a Alphabet<'a>,
    /// The 64-bit words in a set of places: 1, 2, 4, 8 or 16.
    pub words: u8,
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

/// Calls a method that is generic over the number of words.
macro_rules! by_words {
    ($automaton:expr, $method:ident $arguments:tt) => {
        match $automaton.words {
            1 => $automaton.$method::<1> $arguments,
            2 => $automaton.$method::<2> $arguments,
            4 => $automaton.$method::<4> $arguments,
            8 => $automaton.$method::<8> $arguments,
            _ => $automaton.$method::<16> $arguments,
        }
    };
}

impl Glushkov<'_> {
    /// The most words in a set of places.
    pub const MAX_WORDS: usize = 16;

    /// Whether there is a match from `at` on.
    #[inline(always)]
    pub(in crate::engine) const fn decide(&self, haystack: &[u8], at: usize) -> bool {
        by_words!(self, walk(haystack, at, Tally::NONE)).is_some()
    }

    /// Steps a set of places that is stored as bytes, and starts new threads at `first`.
    #[inline(always)]
    pub(in crate::engine) fn advance(&self, places: &mut [u8], first: Row, class: usize) {
        by_words!(self, advance_stored(places, first, class))
    }

    /// Whether a set of places that is stored as bytes shares one with `row`.
    pub(in crate::engine) fn stored_meets(&self, places: &[u8], row: Row) -> bool {
        let len = 8 * self.words as usize;
        self.rows.iter().skip(row as usize * len).take(len).zip(places).any(|(a, b)| a & b != 0)
    }

    /// If there is a match from `at` on, a position that the leftmost one does not start before.
    #[inline]
    const fn walk<const W: usize>(
        &self,
        haystack: &[u8],
        mut at: usize,
        tally: Tally,
    ) -> Option<usize> {
        let (first, last) = (self.row::<W>(Row::First), self.row::<W>(Row::Last));
        let mut entering = if at == 0 { self.row(Row::FirstAtEdge) } else { first };
        let (mut places, mut idle) = ([0; W], at);
        while at < haystack.len() {
            tally.count(1);
            let (class, next) = self.alphabet.read(haystack, at);
            (places, at) = (self.step(&places, &entering, class), next);
            entering = first;
            if meets(&places, &last) {
                return Some(idle);
            }
            if !meets(&places, &places) {
                if !meets(&first, &first) {
                    return None;
                }
                idle = at;
            }
        }
        if meets(&places, &self.row(Row::LastAtEdge)) { Some(idle) } else { None }
    }

    #[inline]
    fn walk_back<const W: usize>(&self, haystack: &[u8], floor: usize, mut at: usize) -> usize {
        let mut entering =
            self.row::<W>(if at == haystack.len() { Row::FirstAtEdge } else { Row::First });
        let (mut places, mut start) = ([0; W], UNSET);
        while at > floor && (meets(&places, &places) || meets(&entering, &entering)) {
            steps::count(1);
            let (class, before) = self.alphabet.read_back(haystack, at);
            (places, at) = (self.step(&places, &entering, class), before);
            entering = [0; W];
            let last = self.row(if at == 0 { Row::LastAtEdge } else { Row::Last });
            if at >= floor && meets(&places, &last) {
                start = at;
            }
        }
        start
    }

    fn advance_stored<const W: usize>(&self, stored: &mut [u8], first: Row, class: usize) {
        let places = self.step::<W>(&set_at(stored, 0), &self.row(first), class);
        for (bytes, word) in stored.as_chunks_mut::<8>().0.iter_mut().zip(places) {
            *bytes = word.to_le_bytes();
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn step<const W: usize>(
        &self,
        places: &[u64; W],
        entering: &[u64; W],
        class: usize,
    ) -> [u64; W] {
        let (chain, loops) = (self.row::<W>(Row::Chain), self.row::<W>(Row::Loop));
        let mut next = *entering;
        let (mut word, mut carry) = (0, 0);
        while word < W {
            let chained = places[word] & chain[word];
            next[word] |= chained << 1 | carry | places[word] & loops[word];
            (word, carry) = (word + 1, chained >> 63);
        }
        let mut jump = 0;
        while jump < self.jumps.len() / (16 * W) {
            let taken = (meets(places, &set_at(self.jumps, 2 * jump)) as u64).wrapping_neg();
            let targets = set_at::<W>(self.jumps, 2 * jump + 1);
            let mut word = 0;
            while word < W {
                next[word] |= targets[word] & taken;
                word += 1;
            }
            jump += 1;
        }
        let readers = set_at::<W>(self.rows, Row::Classes as usize + class);
        let mut word = 0;
        while word < W {
            next[word] &= readers[word];
            word += 1;
        }
        next
    }

    #[inline(always)]
    const fn row<const W: usize>(&self, row: Row) -> [u64; W] {
        set_at(self.rows, row as usize)
    }
}

/// The instance of a function that is generic over the number of words.
macro_rules! instance {
    ($automaton:expr, $function:ident) => {
        match $automaton.words {
            1 => $function::<1>,
            2 => $function::<2>,
            4 => $function::<4>,
            8 => $function::<8>,
            _ => $function::<16>,
        }
    };
}

pub(super) const fn forward_loop(glushkov: &Glushkov) -> Forward {
    fn forward<const W: usize>(
        automaton: Automaton,
        haystack: &[u8],
        at: usize,
        _: &mut Job,
    ) -> Attempt {
        let Automaton::Glushkov(glushkov) = automaton else {
            return Attempt { end: UNSURE, stop: at };
        };
        match glushkov.walk::<W>(haystack, at, Tally::current()) {
            Some(stop) => Attempt { end: UNSURE, stop },
            None => Attempt { end: UNSET, stop: at },
        }
    }
    instance!(glushkov, forward)
}

pub(super) const fn backward_loop(glushkov: &Glushkov) -> Backward {
    fn backward<const W: usize>(
        automaton: Automaton,
        haystack: &[u8],
        floor: usize,
        end: usize,
    ) -> usize {
        let Automaton::Glushkov(glushkov) = automaton else { return UNSET };
        glushkov.walk_back::<W>(haystack, floor, end)
    }
    instance!(glushkov, backward)
}

/// The loop of [`Glushkov::decide`].
pub(in crate::engine) const fn deciding_loop(glushkov: &Glushkov) -> Decide {
    fn decide<const W: usize>(recognizer: Recognizer, haystack: &[u8], at: usize) -> bool {
        let Recognizer::Glushkov(glushkov) = recognizer else { return false };
        glushkov.walk::<W>(haystack, at, Tally::current()).is_some()
    }
    instance!(glushkov, decide)
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn set_at<const W: usize>(sets: &[u8], index: usize) -> [u64; W] {
    let sets = sets.as_chunks::<8>().0.as_chunks::<W>().0;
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
