//! Finding the leftmost match: a bet if there is one, and then the sure search.

use super::amendments::Amendments;
use super::anchored::{Anchored, EachStart};
use super::bounds::Bounds;
use super::candidates::Candidates;
use super::filtered::Filtered;
use super::iteration::{Foresight, Standing};
use super::matcher::{Automaton, Filter, Matcher, Reverse};
use super::routes::{
    at_start, behind_filters, between_bets_narrow, between_bets_wide, by_candidates,
    by_plain_candidates, from_end, from_end_or_by_candidates, in_one_pass,
};
use super::verify::Verify;
use crate::engine::{
    Budget, ByteSet, COMPACT, Dfa, Goal, Job, Outcome, Packed, Span, Stops, UNSET, lend,
};

/// Everything that finds spans. Positions given to it are in range and split no character of a text.
#[derive(Clone, Copy, Debug)]
pub struct Find<'a> {
    /// Checked before anything is set up.
    pub bounds: Bounds<'a>,
    /// Tried first.
    pub shortcut: Shortcut<'a>,
    /// Matches at one position.
    pub anchored: &'a Anchored<'a>,
    /// Serves any haystack.
    pub unanchored: Unanchored<'a>,
    /// Where a match is said to start, if there is a `\K`.
    pub amendments: Option<&'a Amendments<'a>>,
    bet: Bet,
    surely: Surely,
    /// The cycles that `surely` takes for each byte that holds no match.
    pub(super) rate: u32,
}

/// A way to find the match without stepping on every byte.
#[derive(Clone, Copy, Debug)]
pub enum Shortcut<'a> {
    /// There is none.
    None,
    /// Every match has something that a prefilter can find.
    Candidates(&'a Candidates<'a>),
    /// Every match ends at the end of the haystack: run this from there.
    FromEnd(&'a Reverse<'a>),
}

/// The search that needs no luck.
#[derive(Clone, Copy, Debug)]
pub enum Unanchored<'a> {
    /// Every match starts at the start of the haystack.
    AtStart,
    /// A DFA finds the end, and the start follows from it.
    Ends(Matcher<'a>, Start<'a>),
    /// A tagged DFA or the NFA finds both ends, unless a filter tells a miss.
    Spans(Matcher<'a>, Option<&'a Filter<'a>>),
    /// The NFA finds both ends, in what the filters leave.
    Filtered(Matcher<'a>, &'a Filtered<'a>),
    /// The backtracker tries each start.
    EachStart(&'a EachStart<'a>),
}

/// How to get from the end of a match to its start.
#[derive(Clone, Copy, Debug)]
pub enum Start<'a> {
    /// The pattern matches everywhere, so a match starts where the search does.
    Floor,
    /// Every match has this many bytes.
    Width(u32),
    /// An automaton runs back.
    Reverse(Reverse<'a>),
}

/// Both take the engines that try a start, and fill the job's slots by them.
type Bet = fn(&Find, &Anchored, &[u8], usize, &mut Job, &mut Stops) -> Packed;
type Surely = fn(&Find, &Anchored, &[u8], usize, &mut Job, &mut Standing) -> Option<Span>;

impl<'a> Find<'a> {
    /// Chooses the loops.
    pub const fn new(
        bounds: Bounds<'a>,
        shortcut: Shortcut<'a>,
        anchored: &'a Anchored<'a>,
        unanchored: Unanchored<'a>,
        amendments: Option<&'a Amendments<'a>>,
    ) -> Self {
        let bet: Bet = match (shortcut, unanchored) {
            (_, Unanchored::AtStart) if !COMPACT => at_start,
            (Shortcut::Candidates(it), _) if !COMPACT => match it.verify {
                _ if it.from_end.is_some() => from_end_or_by_candidates,
                Verify::Anchored => by_candidates,
                Verify::Literal(_) | Verify::One(_) | Verify::Repeat(_) => by_plain_candidates,
            },
            (Shortcut::FromEnd(_), _) if !COMPACT => from_end,
            _ => |_, _, _, at, _, _| Packed::new(Outcome::GaveUp(at)),
        };
        let (surely, rate): (Surely, _) = match (unanchored, shortcut) {
            _ if COMPACT => (|_, _, _, _, _, _| None, 0),
            (Unanchored::Ends(forward, _), Shortcut::Candidates(_)) => match forward.automaton {
                Automaton::Dfa(Dfa { wide: true, .. }) => (between_bets_wide, forward.rate),
                _ => (between_bets_narrow, forward.rate),
            },
            (Unanchored::Filtered(_, filtered), _) => (behind_filters, filtered.rate),
            (Unanchored::Spans(_, Some(filter)), _) => (in_one_pass, filter.rate),
            (Unanchored::Ends(matcher, _) | Unanchored::Spans(matcher, _), _) => {
                (in_one_pass, matcher.rate)
            }
            _ => (in_one_pass, anchored.sure.rate),
        };
        Self { bounds, shortcut, anchored, unanchored, amendments, bet, surely, rate }
    }

    /// The leftmost match from `at` on.
    #[inline(always)]
    pub fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let foresight = &mut Foresight::knowing(self.bounds.admit(haystack, at)?);
        let span = self.span(haystack, at, foresight)?;
        Some(self.reported(haystack, span, foresight))
    }

    /// All that the leftmost match from `at` on reads, as one of a series of searches at rising
    /// positions of one haystack.
    #[inline(always)]
    pub fn next(&self, haystack: &[u8], at: usize, foresight: &mut Foresight) -> Option<Span> {
        // Later searches of a series seldom gain by the bounds.
        (at > 0 || self.admits(haystack, at, foresight)).then_some(())?;
        self.span(haystack, at, foresight)
    }

    /// Whether the bounds allow a match from `at` on, in such a series.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn admits(&self, haystack: &[u8], at: usize, foresight: &mut Foresight) -> bool {
        let Some(stops) = self.bounds.admit(haystack, at) else { return false };
        if stops.bits != 0 {
            foresight.standing.stops = stops;
        }
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn span(&self, haystack: &[u8], at: usize, foresight: &mut Foresight) -> Option<Span> {
        match COMPACT || matches!(self.unanchored, Unanchored::AtStart) {
            true => self.search(self.anchored, haystack, at, &mut [], foresight),
            false => match self.search_apart(haystack, at, foresight).unpack() {
                Outcome::Hit(span) => Some(span),
                _ => None,
            },
        }
    }

    #[inline(never)]
    fn search_apart(&self, haystack: &[u8], at: usize, foresight: &mut Foresight) -> Packed {
        let span = self.search(self.anchored, haystack, at, &mut [], foresight);
        Packed::new(span.map_or(Outcome::Miss, Outcome::Hit))
    }

    /// The match that has read `span`, as it is reported: it starts later after a `\K`.
    #[inline(always)]
    pub fn reported(&self, haystack: &[u8], span: Span, foresight: &mut Foresight) -> Span {
        let amend =
            |amendments: &Amendments| amendments.apply(haystack, span, &mut [], 0, foresight);
        (self.amendments.map_or(span.0, amend), span.1)
    }

    /// If one member of a set is a match wherever it stands: the bytes that those start with.
    #[inline(always)]
    pub(super) fn lone_members(&self) -> Option<ByteSet<'a>> {
        let Shortcut::Candidates(it) = self.shortcut else { return None };
        match it.verify {
            Verify::One(_) => Some(it.openers),
            Verify::Repeat(repeat) => repeat.one_suffices().then_some(it.openers),
            Verify::Anchored | Verify::Literal(_) => None,
        }
    }

    /// The end of the preferred match that starts at `at`.
    #[inline(always)]
    pub fn find_prefix(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.anchored.run(haystack, at, &mut Job::new(Goal::Preferred))
    }

    /// The first position at which a match from `at` on ends. With lookaround in a DFA, it is the
    /// end of the leftmost match.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shortest_match(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let at = match self.first_start(self.rate, haystack, at, Stops::NONE) {
            Outcome::Hit(start) | Outcome::GaveUp(start) => start,
            Outcome::Miss => return None,
        };
        let job = &mut Job::new(Goal::Earliest);
        match self.unanchored {
            Unanchored::Ends(matcher, _) => matcher.run(haystack, at, job),
            _ => Some(self.step_through(haystack, at, job)?.1),
        }
    }

    /// Bets on where a match starts, against an engine of `rate`. No match ends before the first
    /// from there on does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_start(
        &self,
        rate: u32,
        haystack: &[u8],
        at: usize,
        mut stops: Stops,
    ) -> Outcome<usize> {
        let job = &mut Job { budget: Budget::new(rate, haystack, at), ..Job::new(Goal::Any) };
        match (self.bet)(self, self.anchored, haystack, at, job, &mut stops).unpack() {
            Outcome::Hit((start, _)) => Outcome::Hit(start),
            Outcome::Miss => Outcome::Miss,
            Outcome::GaveUp(floor) => Outcome::GaveUp(floor),
        }
    }

    /// The leftmost match from `at` on, whose `slots` are filled by `groups`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn search(
        &self,
        groups: &Anchored,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
        foresight: &mut Foresight,
    ) -> Option<Span> {
        let job = &mut Job::recording(slots, 0);
        if let Unanchored::AtStart = self.unanchored {
            return Some((0, (at == 0).then(|| groups.run(haystack, 0, job))??));
        }
        if COMPACT {
            let span = self.step_through(haystack, at, &mut Job::new(Goal::Preferred))?;
            groups.fill(haystack, span, job);
            return Some(span);
        }
        if foresight.has_read_past(at) {
            return lend(foresight, |it| self.without_rereading(groups, haystack, at, job, it));
        }
        self.bet_first(groups, haystack, at, job, foresight)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bet_first(
        &self,
        groups: &Anchored,
        haystack: &[u8],
        at: usize,
        job: &mut Job,
        foresight: &mut Foresight,
    ) -> Option<Span> {
        let span = match self.place_bet(groups, haystack, at, job, &mut foresight.standing) {
            Outcome::Hit(span) => span,
            Outcome::Miss => return None,
            Outcome::GaveUp(floor) => lend(&mut foresight.standing, |standing| {
                (self.surely)(self, groups, haystack, floor, job, standing)
            })?,
        };
        foresight.note(span.1, job.reach);
        Some(span)
    }

    /// Runs the shortcut on the budget that the whole series shares, unless that is still in debt.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn place_bet(
        &self,
        groups: &Anchored,
        haystack: &[u8],
        at: usize,
        job: &mut Job,
        standing: &mut Standing,
    ) -> Outcome<Span> {
        if at < standing.next_bet {
            return Outcome::GaveUp(at);
        }
        job.budget = standing.budget.or_new(self.rate, haystack, at);
        let outcome = lend(
            &mut standing.stops,
            #[inline(always)]
            |it| (self.bet)(self, groups, haystack, at, job, it),
        )
        .unpack();
        standing.budget = job.budget;
        if let Outcome::GaveUp(floor) = outcome {
            *standing =
                Standing { next_bet: job.budget.repaid_at(haystack, floor), ..Standing::NEW };
        }
        outcome
    }

    /// The search among text that earlier ones have read: see [`Foresight`].
    #[cold]
    fn without_rereading(
        &self,
        groups: &Anchored,
        haystack: &[u8],
        at: usize,
        job: &mut Job,
        foresight: &mut Foresight,
    ) -> Option<Span> {
        let outcome = match self.unanchored {
            Unanchored::Ends(it, _) | Unanchored::Spans(it, _) => {
                foresight.find(it.automaton, haystack, at)
            }
            _ => Outcome::GaveUp(at),
        };
        let span = match (outcome, self.unanchored) {
            (Outcome::Hit((_, end)), Unanchored::Ends(_, start)) => start.span(haystack, at, end),
            (Outcome::Hit(span), _) => span,
            (Outcome::Miss, _) => return None,
            (Outcome::GaveUp(_), _) => return self.bet_first(groups, haystack, at, job, foresight),
        };
        foresight.fill(groups, haystack, span, job);
        Some(span)
    }

    /// Runs the unanchored automaton from `at`, for the goal of a job that has no slots.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step_through(&self, haystack: &[u8], at: usize, job: &mut Job) -> Option<Span> {
        let (matcher, at) = match self.unanchored {
            Unanchored::AtStart if at > 0 => return None,
            Unanchored::AtStart => return Some((0, self.anchored.run(haystack, 0, job)?)),
            Unanchored::EachStart(search) => return search.run(haystack, at, job),
            Unanchored::Ends(forward, start) => {
                return Some(start.span(haystack, at, forward.run(haystack, at, job)?));
            }
            Unanchored::Spans(matcher, Some(filter)) => (matcher, filter.run(haystack, at)?.0),
            Unanchored::Spans(matcher, None) | Unanchored::Filtered(matcher, _) => (matcher, at),
        };
        // The start is slot 0, which only the preferred match has.
        let mut start = [UNSET];
        let slots = &mut start[..(job.goal == Goal::Preferred) as usize];
        let own = &mut Job { goal: job.goal, ..Job::recording(slots, 0).unanchored() };
        let end = matcher.run(haystack, at, own)?;
        job.reach = own.reach;
        Some((start[0], end))
    }
}

impl Start<'_> {
    /// The span of the leftmost match from `floor` on, given its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn span(self, haystack: &[u8], floor: usize, end: usize) -> Span {
        let start = match self {
            Self::Floor => floor,
            Self::Width(width) => end.saturating_sub(width as usize),
            Self::Reverse(reverse) => {
                reverse.run(haystack, floor, end, Goal::Preferred).unwrap_or(end)
            }
        };
        (start.min(end), end)
    }
}
