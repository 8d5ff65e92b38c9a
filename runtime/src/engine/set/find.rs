//! Finding the matches of the members' alternation, and whose each is.
//!
//! Whether a member matches at a position does not depend on where the search began. So each part
//! of the set is searched by itself, the leftmost result wins, and the others stay true until the
//! iteration has passed their starts.

use super::{Found, Literals, Member, NOTHING, Prefix, Trigger};
use crate::engine::{Alphabet, Find, Foresight, Goal, Job, Matcher, utf8};

/// The DFA steps that failed tries may take for each byte passed, and before any is.
const PATIENCE: usize = 8;
const HEAD_START: usize = 1024;
/// What a try costs besides its steps.
const TRY_COST: usize = 4;

/// The members, in parts that each find their leftmost match.
#[derive(Clone, Copy, Debug)]
pub struct SetFind<'a> {
    /// The members that start near a literal: those that are not [`Trigger::FAR`].
    pub literals: Option<&'a Literals<'a>>,
    /// The others.
    pub alternations: &'a [Alternation<'a>],
}

/// Members that are searched as one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Alternation<'a> {
    /// The classes that `finder` steps on.
    pub alphabet: &'a Alphabet<'a>,
    /// Finds the span.
    pub finder: &'a Find<'a>,
    /// Finds the first member that matches at its start. Absent if there is only `pattern`.
    pub first: Option<&'a Prefix<'a>>,
    /// The index of its first member.
    pub pattern: u16,
    /// Whether most matches should start where the last one ended, as in a lexer.
    pub dense: bool,
}

/// What an iteration knows of the matches ahead of it.
#[derive(Clone, Debug, Default)]
pub struct Lookahead {
    /// The next match of the literals, and of the first alternations.
    parts: [Option<Found>; 6],
    /// What the first alternation has read beyond its matches.
    foresight: Foresight,
    /// The next match of members whose literals were too often a false lead, by their indices.
    members: [Option<(u16, Found)>; 4],
}

impl SetFind<'_> {
    /// The leftmost match from `at` on, which is in range and splits no character of a text.
    /// `ahead` is from earlier calls on this haystack, none with a later `at`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, haystack: &[u8], at: usize, ahead: &mut Lookahead) -> Option<Found> {
        let found = match (self.literals, self.alternations) {
            (None, [only]) => only.find(haystack, at, &mut ahead.foresight),
            _ => self.leftmost_of_parts(haystack, at, ahead),
        };
        (found.0 != NOTHING.0).then_some(found)
    }

    fn leftmost_of_parts(&self, haystack: &[u8], at: usize, ahead: &mut Lookahead) -> Found {
        let mut remembered = ahead.parts.iter_mut();
        let mut best = NOTHING;
        let mut consider = |search: &mut dyn FnMut() -> Found| {
            let mut unremembered = None;
            let known = remembered.next().unwrap_or(&mut unremembered);
            *known = known.filter(|&(start, ..)| start >= at);
            best = best.min(*known.get_or_insert_with(search));
        };
        if let Some(literals) = self.literals {
            consider(&mut || {
                let resolved = &mut ahead.members;
                Tries {
                    literals,
                    haystack,
                    at,
                    resolved,
                    best: NOTHING,
                    wasted: 0,
                    only_words: false,
                }
                .leftmost()
            });
        }
        let mut foresight = Some(&mut ahead.foresight);
        for alternation in self.alternations {
            let mut none = Foresight::new();
            let foresight = foresight.take().unwrap_or(&mut none);
            consider(&mut || alternation.find(haystack, at, foresight));
        }
        best
    }
}

impl Alternation<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], at: usize, foresight: &mut Foresight) -> Found {
        if self.dense
            && let Some(first) = self.first
            && let Some((pattern, end)) = first.best(haystack, at, false)
        {
            return (at, pattern, end);
        }
        let at = self.alphabet.symbol_from(haystack, at);
        let Some((start, end)) = self.finder.next(haystack, at, foresight) else { return NOTHING };
        let first = self.first.and_then(|first| first_member(first, haystack, start));
        (start, first.unwrap_or(self.pattern as usize), end)
    }
}

#[inline(never)]
fn first_member(first: &Prefix, haystack: &[u8], start: usize) -> Option<usize> {
    first.best(haystack, start, false).map(|(pattern, _)| pattern)
}

/// One search that tries each member at the starts which its literals allow.
struct Tries<'t> {
    literals: &'t Literals<'t>,
    haystack: &'t [u8],
    at: usize,
    resolved: &'t mut [Option<(u16, Found)>],
    best: Found,
    /// The steps of the tries so far. Counting them against progress keeps the search linear.
    wasted: usize,
    /// Whether all other members have been searched in full.
    only_words: bool,
}

impl Tries<'_> {
    fn leftmost(mut self) -> Found {
        for slot in &mut *self.resolved {
            *slot = slot.filter(|(_, (start, ..))| *start >= self.at);
            self.best = slot.map_or(self.best, |(_, found)| self.best.min(found));
        }
        let (literals, haystack) = (self.literals, self.haystack);
        // A later literal belongs to no match that starts as early as the best one.
        let end = |best: Found| best.0.saturating_add(literals.reach as usize + 1);
        literals.scan(haystack, self.at, end(self.best), &mut |trigger, hit| {
            if trigger.lead_max != Trigger::FAR {
                self.try_around(trigger, hit);
            }
            end(self.best)
        });
        self.best
    }

    fn try_around(&mut self, trigger: &Trigger, hit: usize) {
        let (Literals { words, members, text, .. }, haystack) = (self.literals, self.haystack);
        let (pattern, member) = (trigger.pattern as usize, members.get(trigger.member as usize));
        let is_resolved =
            |slot: &Option<(u16, Found)>| slot.is_some_and(|(of, _)| of == trigger.pattern);
        if trigger.word().is_none() && (self.only_words || self.resolved.iter().any(is_resolved)) {
            return;
        }
        for start in trigger.starts(self.at, hit) {
            if (start, pattern) >= (self.best.0, self.best.1) {
                return;
            }
            let end = match (trigger.word(), member) {
                (Some(word), _) => words.match_at(word, haystack, start),
                _ if *text && haystack.get(start).is_some_and(|&byte| utf8::continues(byte)) => {
                    None
                }
                (None, Some(member)) => match member.attempt(haystack, start) {
                    Ok(end) => Some(end),
                    Err(cost) if self.allows(cost, hit) => None,
                    Err(_) => return self.resolve(member),
                },
                (None, None) => None,
            };
            if let Some(end) = end {
                self.best = (start, pattern, end);
            }
        }
    }

    fn allows(&mut self, cost: usize, hit: usize) -> bool {
        self.wasted = self.wasted.saturating_add(TRY_COST + cost);
        self.wasted <= PATIENCE.saturating_mul(hit - self.at).saturating_add(HEAD_START)
    }

    /// Gives up on trying `member`, and lets it search by itself. If there is no room to remember
    /// that, gives up on all.
    #[cold]
    fn resolve(&mut self, member: &Member) {
        let (haystack, at) = (self.haystack, self.at);
        let found = match self.resolved.iter_mut().find(|slot| slot.is_none()) {
            Some(slot) => slot.insert((member.pattern, member.find(haystack, at))).1,
            None => {
                self.only_words = true;
                let each = self.literals.members.iter().map(|member| member.find(haystack, at));
                each.fold(NOTHING, Found::min)
            }
        };
        (self.best, self.wasted) = (self.best.min(found), 0);
    }
}

impl Member<'_> {
    /// The end of its match at `at`, or else the steps that it took to fail.
    #[inline(never)]
    fn attempt(&self, haystack: &[u8], at: usize) -> Result<usize, usize> {
        let job = &mut Job::new(Goal::Preferred);
        let attempt = Matcher::first_sure(self.finder.anchored, haystack, at, job);
        attempt.found().ok_or(job.work.saturating_add(attempt.stop.saturating_sub(at)))
    }
}
