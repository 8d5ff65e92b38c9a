//! One interface to every automaton, with its loop chosen when the tables are made.
//!
//! The choice is made in a `const fn`, so a baked pattern holds a pointer to the one loop that it
//! needs, and a program links no other however it holds the pattern.

use super::{amended, backtrack, dfa, each_start, glushkov, nfa, tagged};
use crate::engine::{Amended, Backtracker, COMPACT, Dfa, EachStart, Glushkov, Nfa, Tagged, UNSET};

/// In place of a match's end: the automaton gave up, and another must tell.
pub(in crate::engine) const UNSURE: usize = UNSET - 1;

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

/// What a search asks of an automaton, and what it has cost so far.
#[derive(Debug)]
pub struct Job<'j> {
    /// Which match it wants.
    pub goal: Goal,
    /// Whether an NFA must match at the position itself. Other automata are built one way.
    pub anchored: bool,
    /// Receives the slots of a match. All are [`UNSET`] beforehand; a miss may only leave values
    /// in those that every match sets.
    pub slots: &'j mut [usize],
    /// The slot that the first of `slots` stands for.
    pub first_slot: usize,
    /// From this position on, an unanchored search may give up where it has no match under way.
    pub pause: usize,
    /// The work of failed attempts, in DFA steps, beyond one for each byte that they read.
    pub work: usize,
    /// How far the attempt that matched had to read.
    pub reach: usize,
}

impl<'j> Job<'j> {
    /// An anchored search that records no slots.
    #[inline(always)]
    pub const fn new(goal: Goal) -> Self {
        Self::recording(goal, &mut [], 0)
    }

    /// An anchored search for the slots from `first_slot` on.
    #[inline(always)]
    pub const fn recording(goal: Goal, slots: &'j mut [usize], first_slot: usize) -> Self {
        Self { goal, anchored: true, slots, first_slot, pause: UNSET, work: 0, reach: 0 }
    }

    /// Unsets the slots after a miss.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn clear_slots(&mut self) {
        // Most jobs have one slot or none, and `memset` can be very slow on a dangling pointer.
        match self.slots {
            [] => {}
            [only] => *only = UNSET,
            _ => self.slots.fill(UNSET),
        }
    }

    /// The same search, from any position on.
    #[inline(always)]
    pub const fn unanchored(self) -> Self {
        Self { anchored: false, ..self }
    }
}

/// The result of running an automaton. Unlike an enum, it is returned in registers.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// The end of the match, [`UNSET`] without one, or `UNSURE`.
    pub end: usize,
    /// The position of the symbol that ended the run.
    pub stop: usize,
}

impl Attempt {
    /// The end of the match, if one was found.
    #[inline(always)]
    pub fn found(self) -> Option<usize> {
        (self.end < UNSURE).then_some(self.end)
    }

    /// Whether there is certainly no match.
    #[inline(always)]
    pub fn is_miss(self) -> bool {
        self.end == UNSET
    }
}

/// An automaton, and the way in which it is run.
#[derive(Clone, Copy, Debug)]
pub enum Automaton<'a> {
    /// Finds an end, and no groups. A partial one may give up.
    Dfa(&'a Dfa<'a>),
    /// Only tells a miss, and leaves a match to the next automaton.
    Gate(&'a Dfa<'a>),
    /// Finds groups, or an end that a lookahead settles later.
    Tagged(&'a Tagged<'a>),
    /// Only tells a miss, or stops at a position that no match starts before.
    Glushkov(&'a Glushkov<'a>),
    /// Finds anything but the earliest end, unless it has to back up a lot.
    Backtracker(&'a Backtracker<'a>),
    /// The same, but remembers where it has failed, so it gives up far later.
    Memoized(&'a Backtracker<'a>),
    /// The PikeVM, which finds anything.
    Nfa(&'a Nfa<'a>),
    /// The backtracker's first try, with backreferences and lookaround.
    Extended(&'a Backtracker<'a>),
    /// The same on the heap, where it never gives up.
    Unbounded(&'a Backtracker<'a>),
    /// Tries other automata at each start.
    EachStart(&'a EachStart<'a>),
    /// Corrects the slots that other automata find.
    Amended(&'a Amended<'a>),
}

pub(super) type Forward = fn(Automaton, &[u8], usize, &mut Job) -> Attempt;

/// An automaton that reads forward, and its loop.
#[derive(Clone, Copy, Debug)]
pub struct Matcher<'a> {
    /// The tables.
    pub automaton: Automaton<'a>,
    forward: Forward,
}

impl<'a> Matcher<'a> {
    /// Chooses the loop.
    pub const fn new(automaton: Automaton<'a>) -> Self {
        let forward = match automaton {
            Automaton::Dfa(dfa) => dfa.forward_loop(),
            Automaton::Gate(_) => dfa::gate,
            Automaton::Tagged(tagged) => tagged::forward_loop(tagged),
            Automaton::Glushkov(glushkov) => glushkov::forward_loop(glushkov),
            Automaton::Backtracker(_) => backtrack::quick,
            Automaton::Memoized(_) => backtrack::memoized,
            Automaton::Nfa(nfa) => nfa::forward_loop(nfa),
            #[cfg(feature = "alloc")]
            Automaton::Unbounded(_) => backtrack::heap::unbounded,
            // The macro refuses such a pattern, but may build its tables.
            #[cfg(not(feature = "alloc"))]
            Automaton::Unbounded(_) => backtrack::extended::quick,
            Automaton::Extended(_) => backtrack::extended::quick,
            Automaton::EachStart(_) => each_start::forward,
            Automaton::Amended(_) => amended::forward,
        };
        Self { automaton, forward }
    }

    /// Runs from `at`.
    #[inline(always)]
    pub fn run(&self, haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
        (self.forward)(self.automaton, haystack, at, job)
    }

    /// Runs each of `matchers` from `at` until one is sure. The last of a list always is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_sure(matchers: &[Self], haystack: &[u8], at: usize, job: &mut Job) -> Attempt {
        // Without a loop around it, the call is resolved in time to be fitted to a known table.
        if COMPACT && let [only] = matchers {
            return only.run(haystack, at, job);
        }
        for matcher in matchers {
            let attempt = matcher.run(haystack, at, job);
            if attempt.end != UNSURE {
                return attempt;
            }
        }
        Attempt { end: UNSET, stop: at }
    }
}

pub(super) type Backward = fn(Automaton, &[u8], usize, usize) -> usize;

/// A reverse DFA or Glushkov automaton, and its loop.
#[derive(Clone, Copy, Debug)]
pub struct Reverse<'a> {
    /// The tables.
    pub automaton: Automaton<'a>,
    backward: Backward,
}

impl<'a> Reverse<'a> {
    /// Chooses the loop.
    pub const fn new(automaton: Automaton<'a>) -> Self {
        let backward = match automaton {
            Automaton::Glushkov(glushkov) => glushkov::backward_loop(glushkov),
            Automaton::Dfa(Dfa { wide: true, .. }) => dfa::backward_wide,
            _ => dfa::backward_narrow,
        };
        Self { automaton, backward }
    }

    /// Runs from `end` down to `floor`. Returns the leftmost start, or [`UNSET`].
    #[inline(always)]
    pub fn run(&self, haystack: &[u8], floor: usize, end: usize) -> usize {
        (self.backward)(self.automaton, haystack, floor, end)
    }
}
