//! The sure engines, each with its loop chosen when the tables are made.
//!
//! The choice is made in a `const fn`, so a baked pattern holds a pointer to the one loop that it
//! needs, and a program links no other however it holds the pattern.

use crate::engine::automata::dfa::Walk;
use crate::engine::automata::glushkov::by_words;
use crate::engine::automata::nfa::{TOO_LARGE, sized};
use crate::engine::{Backtracker, Dfa, Glushkov, Goal, Job, Nfa, Span, Tagged, cost};

/// An automaton that never gives up.
#[derive(Clone, Copy, Debug)]
pub enum Automaton<'a> {
    /// Finds an end, or in reverse a start.
    Dfa(&'a Dfa<'a>),
    /// Finds groups, or an end that a lookahead settles later.
    Tagged(&'a Tagged<'a>),
    /// Tells whether there is a match, or in reverse where it starts.
    Glushkov(&'a Glushkov<'a>),
    /// The PikeVM, which finds anything.
    Nfa(&'a Nfa<'a>),
    /// The backtracker, on the heap.
    Backtracker(&'a Backtracker<'a>),
}

impl Automaton<'_> {
    /// The cycles that it takes for each byte.
    pub const fn rate(self) -> u32 {
        /// However many threads can live, text seldom keeps more alive.
        const LIKELY_THREADS: u32 = 4;
        match self {
            Self::Dfa(_) => cost::DFA,
            Self::Tagged(_) => cost::TAGGED,
            Self::Glushkov(Glushkov { words, jumps, .. }) => {
                Glushkov::rate(*words as usize, jumps.len() / (16 * *words as usize))
            }
            Self::Nfa(nfa) if nfa.main.threads < LIKELY_THREADS => {
                cost::THREAD * (1 + nfa.main.threads)
            }
            Self::Nfa(nfa) if nfa.anchored => cost::THREAD * LIKELY_THREADS,
            // A large one has many ways to begin, and tries them all at each position.
            Self::Nfa(nfa) => cost::THREAD * (LIKELY_THREADS + nfa.main.threads / 64),
            Self::Backtracker(_) => cost::HEAP,
        }
    }
}

/// Defines a kind of automaton with its loop.
macro_rules! with_loop {
    ($(#[$doc:meta])* $name:ident: $loop:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name<'a> {
            /// The tables.
            pub automaton: Automaton<'a>,
            /// See [`Automaton::rate`].
            pub rate: u32,
            run: $loop,
        }
    };
}

/// A loop for one variant of [`Automaton`], which it is never called without.
macro_rules! loop_for {
    ($variant:ident($tables:ident), |$($argument:pat_param),*| $body:expr) => {
        |automaton, $($argument),*| {
            let Automaton::$variant($tables) = automaton else { return None };
            $body
        }
    };
}

type Forward = fn(Automaton, &[u8], usize, &mut Job) -> Option<usize>;
type Sift = fn(Automaton, &[u8], usize) -> Option<Span>;
type Backward = fn(Automaton, &[u8], usize, usize, Goal) -> Result<usize, usize>;

with_loop! {
    /// An automaton that finds the end of a match, and the slots that the job asks for.
    Matcher: Forward
}
with_loop! {
    /// A DFA or a Glushkov automaton that passes every match of the pattern, and perhaps more.
    Filter: Sift
}
with_loop! {
    /// A DFA or a Glushkov automaton that reads backward.
    Reverse: Backward
}

/// Names the loops of each width of DFA, so that they are optimized here and not in each user's crate.
macro_rules! dfa_loops {
    ($($module:ident = $wide:literal;)*) => {$(
        mod $module {
            use super::{Automaton, Goal, Job, Span, walk};

            #[cfg_attr(debug_assertions, inline)]
            pub fn forward(
                automaton: Automaton,
                haystack: &[u8],
                at: usize,
                job: &mut Job,
            ) -> Option<usize> {
                let Automaton::Dfa(dfa) = automaton else { return None };
                walk::<$wide>(dfa, haystack, at, job)
            }

            #[cfg_attr(debug_assertions, inline)]
            pub fn sift(automaton: Automaton, haystack: &[u8], at: usize) -> Option<Span> {
                let Automaton::Dfa(dfa) = automaton else { return None };
                Some((at, walk::<$wide>(dfa, haystack, at, &mut Job::new(Goal::Any))?))
            }

            #[cfg_attr(debug_assertions, inline)]
            pub fn backward(
                automaton: Automaton,
                haystack: &[u8],
                floor: usize,
                end: usize,
                goal: Goal,
            ) -> Result<usize, usize> {
                let Automaton::Dfa(dfa) = automaton else { return Err(end) };
                dfa.walk_back::<$wide>(haystack, floor, end, goal)
            }
        }
    )*};
}
dfa_loops! {
    narrow = false;
    wide = true;
}

impl<'a> Matcher<'a> {
    /// Chooses the loop.
    pub const fn new(automaton: Automaton<'a>) -> Self {
        macro_rules! tagged {
            ($wide:literal, $registers:expr) => {
                loop_for!(Tagged(tagged), |haystack, at, job| {
                    tagged.walk::<$wide, { $registers }>(haystack, at, job)
                })
            };
        }
        let run: Forward = match automaton {
            Automaton::Dfa(Dfa { wide: true, .. }) => wide::forward,
            Automaton::Tagged(tagged) => match (tagged.dfa.wide, tagged.registers) {
                (false, ..=16) => tagged!(false, 16),
                (false, ..=64) => tagged!(false, 64),
                (false, _) => tagged!(false, Tagged::MAX_REGISTERS),
                (true, ..=64) => tagged!(true, 64),
                (true, _) => tagged!(true, Tagged::MAX_REGISTERS),
            },
            Automaton::Nfa(nfa) => {
                fn run<const WORDS: usize>(
                    automaton: Automaton,
                    haystack: &[u8],
                    at: usize,
                    job: &mut Job,
                ) -> Option<usize> {
                    let Automaton::Nfa(nfa) = automaton else { return None };
                    nfa.forward(&mut [0; WORDS], haystack, at, job)
                }
                sized!(nfa.scratch_words(), WORDS => run::<WORDS> as Forward).expect(TOO_LARGE)
            }
            // Without a heap the macro refuses such a pattern, but may build its tables.
            #[cfg(feature = "alloc")]
            Automaton::Backtracker(_) => {
                loop_for!(Backtracker(code), |haystack, at, job| code.on_heap(haystack, at, job))
            }
            _ => narrow::forward,
        };
        Self { automaton, rate: automaton.rate(), run }
    }

    /// The end of the match from `at`.
    #[inline(always)]
    pub(super) fn run(&self, haystack: &[u8], at: usize, job: &mut Job) -> Option<usize> {
        (self.run)(self.automaton, haystack, at, job)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn walk<const WIDE: bool>(dfa: &Dfa, haystack: &[u8], at: usize, job: &mut Job) -> Option<usize> {
    let mut walk = Walk::new(dfa, haystack, at);
    dfa.advance::<WIDE>(haystack, &mut walk, job.goal, usize::MAX);
    job.reach = walk.at;
    walk.run.matched()
}

impl<'a> Filter<'a> {
    /// Chooses the loop.
    pub const fn new(automaton: Automaton<'a>) -> Self {
        let run: Sift = match automaton {
            Automaton::Glushkov(glushkov) => by_words!(glushkov, W => {
                loop_for!(Glushkov(glushkov), |haystack, at| glushkov.walk::<W>(haystack, at))
            }),
            Automaton::Dfa(Dfa { wide: true, .. }) => wide::sift,
            _ => narrow::sift,
        };
        Self { automaton, rate: automaton.rate(), run }
    }

    /// `None` if there is no match from `at` on. Otherwise no match starts before the first
    /// position, and none ends before the second.
    #[inline(always)]
    pub(super) fn run(&self, haystack: &[u8], at: usize) -> Option<Span> {
        (self.run)(self.automaton, haystack, at)
    }
}

impl<'a> Reverse<'a> {
    /// Chooses the loop.
    pub const fn new(automaton: Automaton<'a>) -> Self {
        let run: Backward = match automaton {
            Automaton::Glushkov(glushkov) => by_words!(glushkov, W => {
                |automaton, haystack, floor, end, _| {
                    let Automaton::Glushkov(glushkov) = automaton else { return Err(end) };
                    glushkov.walk_back::<W>(haystack, floor, end)
                }
            }),
            Automaton::Dfa(Dfa { wide: true, .. }) => wide::backward,
            _ => narrow::backward,
        };
        Self { automaton, rate: automaton.rate(), run }
    }

    /// Runs from `end` down to `floor`. Returns the leftmost start, or else where it stopped.
    /// Any start serves for [`Goal::Any`].
    #[inline(always)]
    pub(super) fn run(
        &self,
        haystack: &[u8],
        floor: usize,
        end: usize,
        goal: Goal,
    ) -> Result<usize, usize> {
        (self.run)(self.automaton, haystack, floor, end, goal)
    }
}
