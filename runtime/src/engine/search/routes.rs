//! The loops that a [`Find`] chooses from: its bets, and then its sure searches.

use super::anchored::Anchored;
use super::bounds::SHORT;
use super::candidates::Candidates;
use super::find::{Find, Shortcut, Unanchored};
use super::iteration::Standing;
use super::matcher::{Automaton, Matcher, Reverse};
use super::starts::try_start;
use crate::engine::automata::dfa::Walk;
use crate::engine::{Goal, Job, Outcome, Packed, Span, Stops};

pub(super) fn at_start(
    _: &Find,
    anchored: &Anchored,
    haystack: &[u8],
    at: usize,
    job: &mut Job,
    _: &mut Stops,
) -> Packed {
    Packed::new(if at == 0 { try_start(anchored, haystack, 0, job) } else { Outcome::Miss })
}

pub(super) fn by_plain_candidates(
    find: &Find,
    anchored: &Anchored,
    haystack: &[u8],
    at: usize,
    job: &mut Job,
    stops: &mut Stops,
) -> Packed {
    let Shortcut::Candidates(it) = find.shortcut else { return Packed::new(Outcome::GaveUp(at)) };
    match it.at_once(haystack, at, stops) {
        hit @ Outcome::Hit(_) if job.slots.is_empty() => Packed::new(hit),
        Outcome::Hit((start, _)) | Outcome::GaveUp(start) => {
            by_candidates(find, anchored, haystack, start, job, stops)
        }
        Outcome::Miss => Packed::new(Outcome::Miss),
    }
}

#[inline(never)]
pub(super) fn by_candidates(
    find: &Find,
    anchored: &Anchored,
    haystack: &[u8],
    at: usize,
    job: &mut Job,
    stops: &mut Stops,
) -> Packed {
    let Shortcut::Candidates(it) = find.shortcut else { return Packed::new(Outcome::GaveUp(at)) };
    it.search(anchored, haystack, at, job, stops)
}

/// Searches a long haystack from its end, if that finds a match or dies before it has spent what a
/// scan would. That is tried once, not each time that the bet is placed again.
pub(super) fn from_end_or_by_candidates(
    find: &Find,
    anchored: &Anchored,
    haystack: &[u8],
    at: usize,
    job: &mut Job,
    stops: &mut Stops,
) -> Packed {
    let end = haystack.len();
    if let Shortcut::Candidates(Candidates { from_end: Some(reverse), .. }) = find.shortcut
        && at == 0
        && end > SHORT
        && let floor = end.saturating_sub(SHORT + end / 64)
        && reverse.run(haystack, floor, end, Goal::Any).err().is_none_or(|death| death > floor)
    {
        return back_from_end(reverse, anchored, haystack, at, job);
    }
    by_candidates(find, anchored, haystack, at, job, stops)
}

pub(super) fn from_end(
    find: &Find,
    groups: &Anchored,
    haystack: &[u8],
    at: usize,
    job: &mut Job,
    _: &mut Stops,
) -> Packed {
    let Shortcut::FromEnd(reverse) = find.shortcut else { return Packed::new(Outcome::GaveUp(at)) };
    back_from_end(reverse, groups, haystack, at, job)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn back_from_end(
    reverse: &Reverse,
    groups: &Anchored,
    haystack: &[u8],
    at: usize,
    job: &mut Job,
) -> Packed {
    let Ok(start) = reverse.run(haystack, at, haystack.len(), job.goal) else {
        return Packed::new(Outcome::Miss);
    };
    groups.fill(haystack, (start, haystack.len()), job);
    Packed::new(Outcome::Hit((start, haystack.len())))
}

pub(super) fn in_one_pass(
    find: &Find,
    groups: &Anchored,
    haystack: &[u8],
    at: usize,
    job: &mut Job,
    _: &mut Standing,
) -> Option<Span> {
    // The backtracker fills the slots as it goes.
    if let Unanchored::EachStart(search) = find.unanchored {
        return search.run(haystack, at, job);
    }
    let own = &mut Job::new(Goal::Preferred);
    let span = find.step_through(haystack, at, own)?;
    job.reach = own.reach;
    groups.fill(haystack, span, job);
    Some(span)
}

pub(super) fn behind_filters(
    find: &Find,
    groups: &Anchored,
    haystack: &[u8],
    at: usize,
    job: &mut Job,
    standing: &mut Standing,
) -> Option<Span> {
    let Unanchored::Filtered(nfa, filtered) = find.unanchored else { return None };
    match filtered.search(groups, nfa.rate, haystack, at, job) {
        Outcome::Hit(span) => Some(span),
        Outcome::Miss => None,
        Outcome::GaveUp(floor) => in_one_pass(find, groups, haystack, floor, job, standing),
    }
}

/// Runs the forward DFA where a bet was lost. What defeated the bet may be local, so the DFA hands
/// back to it once its debt is paid.
#[cfg_attr(not(debug_assertions), inline(always))]
fn between_bets<const WIDE: bool>(
    find: &Find,
    haystack: &[u8],
    floor: usize,
    reach: &mut usize,
    standing: &mut Standing,
) -> Option<Span> {
    let Unanchored::Ends(Matcher { automaton: Automaton::Dfa(dfa), .. }, start) = find.unanchored
    else {
        return None;
    };
    let mut walk = Walk::new(dfa, haystack, floor);
    while !dfa.advance::<WIDE>(haystack, &mut walk, Goal::Preferred, standing.next_bet) {
        if walk.run.matched().is_some() || walk.run.state != dfa.start_at(haystack, walk.at) {
            standing.next_bet = walk.at + (walk.at - floor) / 16;
            continue;
        }
        // In its start state the DFA may have a match under way, but a new search finds the same end.
        let job = &mut Job::new(Goal::Preferred);
        match find.place_bet(find.anchored, haystack, walk.at, job, standing) {
            Outcome::Hit((_, end)) => return Some(start.span(haystack, floor, end)),
            Outcome::Miss => return None,
            Outcome::GaveUp(later) => walk = Walk::new(dfa, haystack, later),
        }
    }
    *reach = walk.at;
    Some(start.span(haystack, floor, walk.run.matched()?))
}

/// Names each instance, so that it is compiled here and not in each user's crate.
macro_rules! between_bets {
    ($($name:ident = $wide:literal;)*) => {$(
        pub(super) fn $name(
            find: &Find,
            groups: &Anchored,
            haystack: &[u8],
            at: usize,
            job: &mut Job,
            standing: &mut Standing,
        ) -> Option<Span> {
            let span = between_bets::<$wide>(find, haystack, at, &mut job.reach, standing)?;
            groups.fill(haystack, span, job);
            Some(span)
        }
    )*};
}
between_bets! {
    between_bets_narrow = false;
    between_bets_wide = true;
}
