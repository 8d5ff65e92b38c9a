//! What one search of a series hands to the next: the scan's stops, the bet's budget, and what has
//! been proved about the text ahead.
//!
//! A DFA may read far past the end of its match before it knows that there is no longer one, and
//! then do so again for each match on the way. But from equal states at one position, two runs are
//! the same. So once rereading has spent its budget, a search keeps the last stretch over which
//! nothing happened to it, and the next steps that run beside its own. Once their states meet, it
//! leaps to the stretch's end.

use super::anchored::Anchored;
use super::matcher::Automaton;
use crate::engine::{
    Budget, COMPACT, DEAD, Dfa, FINAL, Job, Outcome, Span, Stops, Tagged, UNSET, steps,
};

/// Every search reads a little past its match. Only more than this counts as rereading.
const OVERSHOOT: usize = 16;
/// A shorter stretch is not worth keeping.
const QUIET: usize = 8;

/// A DFA's state at a position.
#[derive(Clone, Copy, Debug, Default)]
struct Point {
    at: usize,
    state: usize,
}

/// A run goes from the first point to the second with no match and no action.
type Stretch = Option<[Point; 2]>;

/// How the bet on the shortcut stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Standing {
    pub stops: Stops,
    pub budget: Budget,
    /// It was lost, and is not placed again before this position.
    pub next_bet: usize,
}

impl Standing {
    pub const NEW: Self = Self { stops: Stops::NONE, budget: Budget::NONE, next_bet: 0 };
}

/// What earlier searches of one haystack have seen.
#[derive(Clone, Copy, Debug)]
pub struct Foresight {
    pub(super) standing: Standing,
    /// The bytes that have been read past the ends of matches.
    reread: usize,
    /// How far the last search has read, once `reread` is more than the text passed.
    reach: usize,
    /// For the DFA that finds the match, and for the one that finds its groups.
    quiet: [Stretch; 2],
}

impl Default for Foresight {
    fn default() -> Self {
        Self::new()
    }
}

impl Foresight {
    /// Before any search.
    #[inline(always)]
    pub const fn new() -> Self {
        Self::knowing(Stops::NONE)
    }

    /// Once the bounds have found the scan's first `stops`.
    #[inline(always)]
    pub const fn knowing(stops: Stops) -> Self {
        Self {
            standing: Standing { stops, ..Standing::NEW },
            reread: 0,
            reach: 0,
            quiet: [None; 2],
        }
    }

    /// Notes that a search read up to `reach` for a match that ends at `end`.
    #[inline(always)]
    pub(super) fn note(&mut self, end: usize, reach: usize) {
        if reach > end.saturating_add(OVERSHOOT) {
            self.reread = self.reread.saturating_add(reach - end);
            if self.reread / 2 > end + 8 * OVERSHOOT {
                self.reach = self.reach.max(reach);
            }
        }
    }

    /// Whether a search from `at` must take care not to read the same text again.
    #[inline(always)]
    pub(super) fn has_read_past(&self, at: usize) -> bool {
        at < self.reach
    }

    /// The next match by an unanchored DFA; a plain one tells only its end. It gives up on any other
    /// automaton, and where the text is new.
    pub(super) fn find(
        &mut self,
        automaton: Automaton,
        haystack: &[u8],
        at: usize,
    ) -> Outcome<Span> {
        let mut span = [at, UNSET];
        let job = &mut Job::recording(&mut span, 0);
        match leap(automaton, haystack, at..self.reach, &mut self.quiet[0], job) {
            Outcome::Hit(end) => Outcome::Hit((span[0], end)),
            Outcome::Miss => Outcome::Miss,
            Outcome::GaveUp(at) => {
                self.reach = 0;
                Outcome::GaveUp(at)
            }
        }
    }

    /// As [`Anchored::fill`], without reading again what earlier searches have.
    pub(super) fn fill(&mut self, groups: &Anchored, haystack: &[u8], span: Span, job: &mut Job) {
        if COMPACT || !self.has_read_past(span.0) || job.slots.is_empty() {
            return groups.fill(haystack, span, job);
        }
        let (sure, quiet) = (groups.sure, &mut self.quiet[1]);
        if let Outcome::GaveUp(_) = leap(sure.automaton, haystack, span.0..usize::MAX, quiet, job) {
            Anchored { bet: None, ..*groups }.fill(haystack, span, job);
        }
    }
}

/// Runs a DFA within `range`, for the end of its match. It leaps over `quiet`, and leaves its own.
#[inline(never)]
fn leap(
    automaton: Automaton,
    haystack: &[u8],
    range: core::ops::Range<usize>,
    quiet: &mut Stretch,
    job: &mut Job,
) -> Outcome<usize> {
    let (dfa, tagged) = match automaton {
        Automaton::Dfa(dfa) => (dfa, None),
        Automaton::Tagged(tagged) => (tagged.dfa, Some(tagged)),
        _ => return Outcome::GaveUp(range.start),
    };
    let mut here = Point { at: range.start, state: dfa.start_at(haystack, range.start) };
    let (mut earlier, mut quiet_since) = (*quiet, here);
    // Not an `Option`, of which unoptimized code would keep eight copies on the stack.
    let mut registers = [UNSET; Tagged::MAX_REGISTERS];
    let (mut has_acted, mut end) = (false, None);
    while here.state > FINAL {
        if let Some([other, last]) = &mut earlier {
            while other.at < here.at.min(last.at) {
                *other = step(dfa, haystack, *other).0;
            }
            if other.at == here.at && other.state == here.state {
                (here, earlier) = (*last, None);
            }
        }
        if here.at > range.end {
            return Outcome::GaveUp(range.start);
        }
        let (next, class) = step(dfa, haystack, here);
        let action = tagged.map_or(0, |tagged| tagged.action(here.state, class));
        if next.state < dfa.unmatched as usize || action != 0 {
            if here.at - quiet_since.at >= QUIET {
                *quiet = Some([quiet_since, here]);
            }
            quiet_since = next;
            end = if next.state == DEAD { end } else { Some(here.at) };
            if let Some(tagged) = tagged {
                tagged.act(action, here.at, &mut registers);
                has_acted = true;
            }
        }
        here = next;
    }
    if let Some(tagged) = tagged.filter(|_| has_acted) {
        end = tagged.report(here.state, range.start, &registers, job);
    }
    end.map_or(Outcome::Miss, Outcome::Hit)
}

/// The next point, and the class that was read. The end of the haystack leads to a final state.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step(dfa: &Dfa, haystack: &[u8], Point { at, state }: Point) -> (Point, Option<usize>) {
    steps::count(1);
    if at >= haystack.len() {
        return (Point { at, state: if dfa.accepts(state) { FINAL } else { DEAD } }, None);
    }
    let (class, next) = dfa.alphabet.read(haystack, at);
    (Point { at: next, state: dfa.next(state, class) }, Some(class))
}
