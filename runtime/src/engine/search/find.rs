//! Finding the leftmost match.

use super::iteration::{self, Foresight};
use super::{Candidates, Literal, Span};
use crate::engine::automata::matcher::UNSURE;
use crate::engine::cells::bit;
use crate::engine::{
    Attempt, Automaton, COMPACT, Goal, Job, Matcher, Prefilter, Repeat, Reverse, UNSET,
};

/// The fewest bytes that are stepped through before a shortcut that gave up is tried again.
const PAUSE: usize = 2048;
/// The most bytes that are scanned before anything is set up, and then again if the scan stops.
const SHORT: usize = 512;
const ABSENT: Span = (UNSET, UNSET);

/// Everything that finds spans. Positions given to it are in range and split no character of a text.
#[derive(Clone, Copy, Debug)]
pub struct Find<'a> {
    /// Checked before anything is set up.
    pub bounds: Bounds<'a>,
    /// Tried first.
    pub shortcut: Shortcut<'a>,
    /// Match at one position: each takes over if the one before gives up.
    pub anchored: &'a [Matcher<'a>],
    /// Serves any haystack in one pass.
    pub unanchored: Unanchored<'a>,
    try_shortcut: TryShortcut,
    pub(super) foresee: Option<iteration::Foresee>,
}

/// What a haystack must be like to hold a match.
#[derive(Clone, Copy, Debug)]
pub struct Bounds<'a> {
    /// The fewest bytes.
    pub min_len: u32,
    /// The most bytes, or `u32::MAX`.
    pub max_len: u32,
    /// If every match starts at the start of the haystack: a bitmap of the bytes that may be there.
    pub first: Option<&'a [u8; 32]>,
    /// A scan that must stop in it. This is only tried on a short one, which most often it rejects.
    pub scan: Option<&'a Prefilter<'a>>,
}

/// A way to find the match without stepping on every byte.
#[derive(Clone, Copy, Debug)]
pub enum Shortcut<'a> {
    /// There is none.
    None,
    /// The pattern is one literal.
    Literal(&'a Literal<'a>),
    /// Every match has something that a prefilter can find. Each plan takes over from the last.
    Candidates(&'a [Candidates<'a>]),
    /// The pattern is one repeated set. Candidates serve where the scan cannot tell.
    Repeat(&'a Repeat, &'a [Candidates<'a>]),
    /// Every match ends at the end of the haystack: run this from there.
    FromEnd(&'a Reverse<'a>),
}

/// The search that needs no luck.
#[derive(Clone, Copy, Debug)]
pub enum Unanchored<'a> {
    /// Every match starts at the start of the haystack.
    Pinned,
    /// A DFA finds the end, and the start follows from it.
    Ends(Matcher<'a>, Start<'a>),
    /// A tagged DFA or the NFA finds both ends, from where a cheaper automaton, if any, stops.
    Spans(Matcher<'a>, Option<Matcher<'a>>),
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

type TryShortcut = fn(&Find, &[Matcher], &[u8], usize, &mut Job) -> Span;

impl Bounds<'_> {
    /// Whether there may be a match from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn admit(&self, haystack: &[u8], at: usize) -> bool {
        let len = haystack.len().wrapping_sub(at);
        if COMPACT {
            return true;
        }
        let within = |max_len| max_len == u32::MAX || len <= max_len as usize;
        len >= self.min_len as usize
            && match (self.first, self.scan) {
                (Some(first), _) => {
                    at == 0
                        && within(self.max_len)
                        && haystack.first().is_none_or(|&byte| bit(first, byte as usize))
                }
                (_, Some(scan)) => len > SHORT || scan.scan(haystack, at).bits != 0,
                _ => true,
            }
    }
}

impl<'a> Find<'a> {
    /// Chooses the loops.
    pub const fn new(
        bounds: Bounds<'a>,
        shortcut: Shortcut<'a>,
        anchored: &'a [Matcher<'a>],
        unanchored: Unanchored<'a>,
    ) -> Self {
        let try_shortcut: TryShortcut = match (shortcut, unanchored) {
            _ if COMPACT => no_shortcut,
            (_, Unanchored::Pinned) => at_start,
            (Shortcut::None, _) => no_shortcut,
            (Shortcut::Literal(_), _) => by_literal,
            (Shortcut::Candidates(_), _) => by_candidates,
            (Shortcut::Repeat(..), _) => by_repeat,
            (Shortcut::FromEnd(_), _) => from_end,
        };
        let foresee = iteration::choose(unanchored);
        Self { bounds, shortcut, anchored, unanchored, try_shortcut, foresee }
    }

    /// The start and end of the leftmost match from `at` on.
    #[inline(always)]
    pub fn find(&self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        self.next(haystack, at, &mut Foresight::new())
    }

    /// The same, as one of a series of searches at rising positions of one haystack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(
        &self,
        haystack: &[u8],
        at: usize,
        foresight: &mut Foresight,
    ) -> Option<(usize, usize)> {
        let span = match COMPACT {
            true => self.step_through(haystack, at, &mut Job::new(Goal::Preferred)),
            false => self.span(haystack, at, foresight),
        };
        (span.0 != UNSET).then_some(span)
    }

    #[inline(never)]
    fn span(&self, haystack: &[u8], at: usize, foresight: &mut Foresight) -> Span {
        if let Some(span) = foresight.search(self, haystack, at) {
            return span;
        }
        if !self.bounds.admit(haystack, at) {
            return ABSENT;
        }
        let mut job = Job::new(Goal::Preferred);
        let mut span = (at, UNSURE);
        if at >= foresight.shortcut_from {
            span = self.try_shortcut(haystack, at, &mut job);
            // What defeated it is likely to go on, and each try would have a new head start.
            if let ((floor, UNSURE), Unanchored::Ends(..)) = (span, self.unanchored) {
                foresight.shortcut_from = floor.saturating_add(PAUSE);
            }
        }
        if span.1 == UNSURE {
            span = self.recover(self.anchored, haystack, span.0, &mut job);
        }
        foresight.note(span.1, job.reach);
        span
    }

    /// The end of the preferred match that starts at `at`.
    #[inline(always)]
    pub fn find_prefix(&self, haystack: &[u8], at: usize) -> Option<usize> {
        Matcher::first_sure(self.anchored, haystack, at, &mut Job::new(Goal::Preferred)).found()
    }

    /// Its span as it is reported, which starts later after a `\K`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn prefix_span(&self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let [matcher @ Matcher { automaton: Automaton::Amended(_), .. }] = self.anchored else {
            return Some((at, self.find_prefix(haystack, at)?));
        };
        let mut start = [UNSET];
        let end = matcher.run(haystack, at, &mut Job::recording(Goal::Preferred, &mut start, 0));
        end.found().map(|end| (start[0], end))
    }

    /// The first position at which a match from `at` on ends. With lookaround in a DFA, it is the
    /// end of the leftmost match.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shortest_match(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let at = Some(self.try_shortcut(haystack, at, &mut Job::new(Goal::Any)).0)
            .filter(|&at| at != UNSET)?;
        let job = &mut Job::new(Goal::Earliest).unanchored();
        match self.unanchored {
            Unanchored::Pinned if at > 0 => None,
            Unanchored::Pinned => Matcher::first_sure(self.anchored, haystack, 0, job).found(),
            Unanchored::Ends(matcher, _) | Unanchored::Spans(matcher, _) => {
                matcher.run(haystack, at, job).found()
            }
        }
    }

    #[inline(always)]
    pub(super) fn try_shortcut(&self, haystack: &[u8], at: usize, job: &mut Job) -> Span {
        (self.try_shortcut)(self, self.anchored, haystack, at, job)
    }

    /// The leftmost match from `at` on, whose slots `matchers` fill if the job has any.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn search(
        &self,
        matchers: &[Matcher],
        haystack: &[u8],
        at: usize,
        job: &mut Job,
    ) -> Span {
        if COMPACT {
            return complete(
                matchers,
                haystack,
                self.step_through(haystack, at, &mut Job::new(job.goal)),
                job,
            );
        }
        match (self.try_shortcut)(self, matchers, haystack, at, job) {
            (floor, UNSURE) => self.recover(matchers, haystack, floor, job),
            span => span,
        }
    }

    /// Goes on where the shortcut has given up. What defeated it may be local, so the automaton
    /// hands back to it now and then.
    #[inline(never)]
    pub(super) fn recover(
        &self,
        matchers: &[Matcher],
        haystack: &[u8],
        floor: usize,
        job: &mut Job,
    ) -> Span {
        let hands_back = !matches!(self.shortcut, Shortcut::None);
        let (mut at, own) = (floor, &mut Job::new(Goal::Preferred));
        let span = loop {
            // Stepping at least as far as each failure cost keeps the search linear.
            own.pause = if hands_back {
                at.saturating_add(job.work.max(own.work).max(PAUSE))
            } else {
                UNSET
            };
            let idle = match self.step_from(haystack, floor, at, own) {
                (idle, UNSURE) => idle,
                span => break span,
            };
            (own.pause, own.work, job.work) = (UNSET, 0, 0);
            match (self.try_shortcut(haystack, idle, own), self.unanchored) {
                ((later, UNSURE), _) => at = later,
                // The DFA may have been in its start state with a match under way.
                ((_, end @ ..UNSURE), Unanchored::Ends(_, start)) => {
                    break start.span(haystack, floor, end);
                }
                (span, _) => break span,
            }
        };
        job.reach = own.reach;
        complete(matchers, haystack, span, job)
    }

    #[inline(always)]
    fn step_through(&self, haystack: &[u8], at: usize, job: &mut Job) -> Span {
        self.step_from(haystack, at, at, job)
    }

    /// Runs the unanchored automaton from `at`, for a match that starts at `floor` or later. If it
    /// pauses, the result is that position and `UNSURE`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_from(&self, haystack: &[u8], floor: usize, at: usize, job: &mut Job) -> Span {
        let (attempt, span) = match self.unanchored {
            Unanchored::Pinned => return at_start(self, self.anchored, haystack, at, job),
            Unanchored::Ends(forward, start) => {
                let attempt = forward.run(haystack, at, job);
                (attempt, attempt.found().map(|end| start.span(haystack, floor, end)))
            }
            Unanchored::Spans(matcher, None) => both_ends(matcher, haystack, at, job.pause),
            Unanchored::Spans(matcher, Some(gate)) => match gate.run(haystack, at, job) {
                miss if miss.is_miss() => (miss, None),
                passed => both_ends(matcher, haystack, passed.stop, UNSET),
            },
        };
        job.reach = attempt.stop;
        span.unwrap_or(if attempt.is_miss() { ABSENT } else { (attempt.stop, UNSURE) })
    }
}

#[inline(always)]
fn both_ends(
    matcher: Matcher,
    haystack: &[u8],
    at: usize,
    pause: usize,
) -> (Attempt, Option<Span>) {
    let mut start = [UNSET];
    let mut job = Job { pause, ..Job::recording(Goal::Preferred, &mut start, 0).unanchored() };
    let attempt = matcher.run(haystack, at, &mut job);
    (attempt, attempt.found().map(|end| (start[0], end)))
}

impl Start<'_> {
    /// The span of the leftmost match from `floor` on, given its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn span(self, haystack: &[u8], floor: usize, end: usize) -> Span {
        let start = match self {
            Self::Floor => floor,
            Self::Width(width) => end.saturating_sub(width as usize),
            Self::Reverse(reverse) => reverse.run(haystack, floor, end),
        };
        (start.min(end), end)
    }
}

/// Fills the job's slots, if it has any, for a match that was found without them.
#[inline(always)]
fn complete(matchers: &[Matcher], haystack: &[u8], span: Span, job: &mut Job) -> Span {
    if span.1 < UNSURE && !job.slots.is_empty() {
        Matcher::first_sure(matchers, haystack, span.0, job);
    }
    span
}

fn no_shortcut(_: &Find, _: &[Matcher], _: &[u8], at: usize, _: &mut Job) -> Span {
    (at, UNSURE)
}

#[inline(always)]
fn at_start(_: &Find, matchers: &[Matcher], haystack: &[u8], at: usize, job: &mut Job) -> Span {
    if at > 0 {
        return ABSENT;
    }
    Matcher::first_sure(matchers, haystack, 0, job).found().map_or(ABSENT, |end| (0, end))
}

#[inline(never)]
fn by_literal(
    find: &Find,
    matchers: &[Matcher],
    haystack: &[u8],
    at: usize,
    job: &mut Job,
) -> Span {
    let Shortcut::Literal(literal) = find.shortcut else { return (at, UNSURE) };
    complete(matchers, haystack, literal.search(haystack, at, job), job)
}

#[inline(never)]
fn by_candidates(
    find: &Find,
    matchers: &[Matcher],
    haystack: &[u8],
    mut at: usize,
    job: &mut Job,
) -> Span {
    let (Shortcut::Candidates(plans) | Shortcut::Repeat(_, plans)) = find.shortcut else {
        return (at, UNSURE);
    };
    for plan in plans {
        match plan.search(matchers, haystack, at, job) {
            (floor, UNSURE) => at = floor,
            span => return span,
        }
    }
    (at, UNSURE)
}

#[inline(never)]
fn by_repeat(
    find: &Find,
    matchers: &[Matcher],
    haystack: &[u8],
    mut at: usize,
    job: &mut Job,
) -> Span {
    // Among characters that are not ASCII, the scan could seldom tell.
    if let Shortcut::Repeat(repeat, _) = find.shortcut
        && haystack.get(at + 1).is_none_or(u8::is_ascii)
    {
        match repeat.find(haystack, at) {
            (start @ ..UNSET, UNSET) => at = start,
            span => return complete(matchers, haystack, span, job),
        }
    }
    by_candidates(find, matchers, haystack, at, job)
}

#[inline(never)]
fn from_end(find: &Find, matchers: &[Matcher], haystack: &[u8], at: usize, job: &mut Job) -> Span {
    let Shortcut::FromEnd(reverse) = find.shortcut else { return (at, UNSURE) };
    match reverse.run(haystack, at, haystack.len()) {
        UNSET => ABSENT,
        start => complete(matchers, haystack, (start, haystack.len()), job),
    }
}
