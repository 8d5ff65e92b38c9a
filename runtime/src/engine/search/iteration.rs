//! What one search of a series proved about the text ahead, so that the next need not read it again.
//!
//! A DFA may read far past the end of its match before it knows that there is no longer one, and
//! then do so again for each match on the way. But from equal states at one position, two runs are
//! the same. So a search keeps the last stretch over which nothing happened to it, and the next
//! steps that run beside its own. Once their states meet, it leaps to the stretch's end.

use super::{Find, Span, Unanchored};
use crate::engine::{Automaton, COMPACT, DEAD, Dfa, FINAL, Matcher, Tagged, UNSET, steps};

/// A search that reads this far past its match makes the next ones take care.
const OVERSHOOT: usize = 32;
/// A shorter stretch is not worth keeping.
const QUIET: usize = 8;
const REGISTERS: usize = 16;

pub(super) type Foresee = fn(&Find, &[u8], usize, &mut Foresight) -> Option<Span>;

/// A DFA's state at a position.
#[derive(Clone, Copy, Debug, Default)]
struct Point {
    at: usize,
    state: usize,
}

/// What earlier searches of one haystack have seen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Foresight {
    /// How far the last search that overshot has read.
    reach: usize,
    /// A run goes from the first point to the second with no match and no action.
    quiet: Option<[Point; 2]>,
    /// The shortcut has given up, and rests until here.
    pub(super) shortcut_from: usize,
}

impl Foresight {
    /// Before any search.
    #[inline(always)]
    pub const fn new() -> Self {
        Self { reach: 0, quiet: None, shortcut_from: 0 }
    }

    /// The next match, if earlier searches have read past it.
    #[inline(always)]
    pub(super) fn search(&mut self, find: &Find, haystack: &[u8], at: usize) -> Option<Span> {
        if at < self.reach { find.foresee?(find, haystack, at, self) } else { None }
    }

    /// Notes that a search read up to `reach` for a match that ends at `end`.
    #[inline(always)]
    pub(super) fn note(&mut self, end: usize, reach: usize) {
        if reach > end.saturating_add(OVERSHOOT) {
            self.reach = reach;
        }
    }
}

pub(super) const fn choose(unanchored: Unanchored) -> Option<Foresee> {
    match unanchored {
        _ if COMPACT => None,
        Unanchored::Ends(..) => Some(foresee),
        Unanchored::Spans(Matcher { automaton: Automaton::Tagged(tagged), .. }, _)
            if tagged.registers as usize <= REGISTERS =>
        {
            Some(foresee)
        }
        _ => None,
    }
}

/// A plain search that makes use of `foresight`. It gives up where that ends.
#[inline(never)]
fn foresee(find: &Find, haystack: &[u8], from: usize, foresight: &mut Foresight) -> Option<Span> {
    let (Unanchored::Ends(matcher, _) | Unanchored::Spans(matcher, _)) = find.unanchored else {
        return None;
    };
    let (dfa, tagged) = match matcher.automaton {
        Automaton::Dfa(dfa) => (dfa, None),
        Automaton::Tagged(tagged) => (tagged.dfa, Some(tagged)),
        _ => return None,
    };
    let mut here = Point { at: from, state: dfa.start_at(haystack, from) };
    let (mut earlier, mut quiet_since) = (foresight.quiet, here);
    let (mut registers, mut end) = ([UNSET; REGISTERS], UNSET);
    loop {
        if let Some([other, last]) = &mut earlier {
            while other.at < here.at.min(last.at) {
                *other = step(dfa, haystack, *other).0;
            }
            if other.at == here.at && other.state == here.state {
                (here, earlier) = (*last, None);
            }
        }
        if here.at > foresight.reach {
            foresight.reach = 0;
            return None;
        }
        let (next, class) = step(dfa, haystack, here);
        let action = tagged.map_or(0, |tagged: &Tagged| tagged.action(here.state, class));
        if next.state < dfa.unmatched as usize || action != 0 {
            if here.at - quiet_since.at >= QUIET {
                foresight.quiet = Some([quiet_since, here]);
            }
            quiet_since = next;
            match tagged {
                Some(tagged) => tagged.act(action, here.at, &mut registers),
                None if next.state != DEAD => end = here.at,
                None => {}
            }
            if next.state <= FINAL {
                return Some(match (tagged, find.unanchored) {
                    (Some(tagged), _) if next.state == FINAL => {
                        (tagged.slot(0, &registers), tagged.slot(1, &registers))
                    }
                    (None, Unanchored::Ends(_, start)) if end != UNSET => {
                        start.span(haystack, from, end)
                    }
                    _ => (UNSET, UNSET),
                });
            }
        }
        here = next;
    }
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
