//! Matching at one position.

use super::matcher::{Filter, Matcher};
use crate::engine::{
    Alphabet, Backtracker, Budget, ByteSet, COMPACT, Goal, Job, Outcome, Prefilter, Span, steps,
};

/// The engines that match at one position, in the order in which they are asked.
#[derive(Clone, Copy, Debug)]
pub struct Anchored<'a> {
    /// A partial DFA that rules out most starts, where the backtracker would try many alternatives.
    pub opening: Option<&'a Matcher<'a>>,
    /// Goes first at any other.
    pub bet: Option<&'a Bet<'a>>,
    /// A scan that must stop in the haystack. Only a pattern with a `filter` has one.
    pub required: Option<&'a Prefilter<'a>>,
    /// Tells a miss more cheaply than `sure`. Only a pattern that starts with `\A` has one.
    pub filter: Option<&'a Filter<'a>>,
    /// Has the last word.
    pub sure: Matcher<'a>,
}

type Backtrack = fn(&Backtracker, &[u8], usize, &mut Job) -> Outcome<usize>;

/// The backtracker on the stack.
#[derive(Clone, Copy, Debug)]
pub struct Bet<'a> {
    /// Its instructions.
    pub program: &'a Backtracker<'a>,
    /// Whether the macro is to write them as code.
    pub unroll: bool,
    run: Backtrack,
}

impl<'a> Bet<'a> {
    /// A bet that interprets its instructions.
    pub const fn new(program: &'a Backtracker<'a>, unroll: bool) -> Self {
        Self {
            program,
            unroll,
            run: |program, haystack, at, job| program.interpret(haystack, at, job),
        }
    }

    /// A bet that has its instructions as code, which calls [`Backtracker::bet`].
    pub const fn unrolled(program: &'a Backtracker<'a>, run: Backtrack) -> Self {
        Self { program, unroll: true, run }
    }

    #[inline(always)]
    fn run(&self, haystack: &[u8], at: usize, job: &mut Job) -> Outcome<usize> {
        (self.run)(self.program, haystack, at, job)
    }
}

impl Anchored<'_> {
    /// The end of the match at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::engine) fn run(
        &self,
        haystack: &[u8],
        at: usize,
        job: &mut Job,
    ) -> Option<usize> {
        let Some(bet) = self.bet.filter(|_| !COMPACT) else {
            self.filter.map_or(Some((at, at)), |filter| filter.run(haystack, at))?;
            return self.sure.run(haystack, at, job);
        };
        job.budget =
            Budget::for_attempt(self.filter.map_or(self.sure.rate, |it| it.rate), haystack, at);
        match bet.run(haystack, at, job) {
            Outcome::Hit(end) => Some(end),
            Outcome::Miss => None,
            Outcome::GaveUp(_) => self.take_over(haystack, at, job),
        }
    }

    /// Once the filter has passed the text, the bet is against the dearer engine, and may waste more.
    #[inline(never)]
    fn take_over(&self, haystack: &[u8], at: usize, job: &mut Job) -> Option<usize> {
        let Some(filter) = self.filter else { return self.sure.run(haystack, at, job) };
        // A scan of so many times what the bet has read costs less than that did.
        if let Some(required) = self.required.filter(|_| haystack.len() / 64 <= job.reach) {
            required.scan(haystack, at).first()?;
        }
        filter.run(haystack, at)?;
        Self { filter: None, ..*self }.run(haystack, at, job)
    }

    /// Fills the job's slots, if it has any, for a match that is known to have read `span`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn fill(&self, haystack: &[u8], span: Span, job: &mut Job) {
        if !job.slots.is_empty() {
            let reach = job.reach;
            job.known_end = span.1;
            Self { filter: None, ..*self }.run(haystack, span.0, job);
            job.reach = job.reach.max(reach);
        }
    }

    /// The end of the match at `at`, as part of a larger bet, whose budget pays for a miss.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn attempt(&self, haystack: &[u8], at: usize, job: &mut Job) -> Outcome<usize> {
        let cost =
            |it: &Matcher, reach: usize| it.rate as u64 * (reach + 1).saturating_sub(at) as u64;
        let Some(bet) = self.bet else {
            let end = self.sure.run(haystack, at, job);
            job.budget.waste(if end.is_none() { cost(&self.sure, job.reach) } else { 0 });
            return end.map_or(Outcome::Miss, Outcome::Hit);
        };
        if let Some(opening) = self.opening {
            let own = &mut Job::new(Goal::Any);
            if opening.run(haystack, at, own).is_none() {
                job.budget.waste(cost(opening, own.reach));
                return Outcome::Miss;
            }
        }
        bet.run(haystack, at, job)
    }
}

/// The search of a pattern that no automaton can hold: the backtracker at each start in turn.
#[derive(Clone, Copy, Debug)]
pub struct EachStart<'a> {
    /// Matches at one start.
    pub anchored: &'a Anchored<'a>,
    /// The classes that it steps on.
    pub alphabet: &'a Alphabet<'a>,
    /// The bytes that a match can start with, unless every match starts where the haystack does.
    pub starters: Option<ByteSet<'a>>,
}

impl EachStart<'_> {
    pub(super) fn run(&self, haystack: &[u8], from: usize, job: &mut Job) -> Option<Span> {
        let mut starts = from..=self.starters.map_or(0, |_| haystack.len());
        starts.find_map(|start| {
            steps::count(1);
            let first = self.starters.zip(haystack.get(start));
            first.is_none_or(|(starters, &byte)| starters.contains(byte)).then_some(())?;
            Some((start, self.anchored.run(haystack, start, job)?))
        })
    }
}
