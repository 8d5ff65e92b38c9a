//! Finding the matches of the members' alternation, and whose each is.
//!
//! Each part of the set is searched by itself, and the leftmost result wins. Members that start near
//! a literal are one part: each is tried at the starts that its literals allow. That is a bet, and a
//! member that loses it becomes a part of its own.

use super::literals::{Callee, Literals, Trigger};
use super::member::{Found, Member, NOTHING};
use super::prefix::SetPrefix;
use super::upcoming::{Part, Upcoming};
use crate::engine::{Alphabet, Budget, Find, Foresight, Goal, Job, cost, utf8};

/// The members that start near a literal bet together, against a few of them searching by themselves.
const RATE: u32 = 8 * cost::DFA;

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
    pub first: Option<&'a SetPrefix<'a>>,
    /// The index of its first member.
    pub pattern: u16,
    /// Whether most matches should start where the last one ended, as in a lexer.
    pub dense: bool,
}

impl SetFind<'_> {
    /// The leftmost match from `at` on, which is in range and splits no character of a text.
    /// `ahead` is from earlier calls on this haystack, none with a later `at`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, haystack: &[u8], at: usize, ahead: &mut Upcoming) -> Option<Found> {
        let found = match (self.literals, self.alternations) {
            (None, [only]) => only.find(haystack, at, &mut ahead.foresight),
            _ => self.leftmost_of_parts(haystack, at, ahead),
        };
        (found.0 != NOTHING.0).then_some(found)
    }

    fn leftmost_of_parts(&self, haystack: &[u8], at: usize, ahead: &mut Upcoming) -> Found {
        ahead.advance(at, self.alternations.len(), |part, foresight| {
            let found = match part {
                Part::Alternation(place) => {
                    let foresight = if place == 0 { foresight } else { &mut Foresight::new() };
                    let alternation = self.alternations.get(place as usize);
                    alternation.map(|alternation| alternation.find(haystack, at, foresight))
                }
                Part::Member(place) => {
                    let member =
                        self.literals.and_then(|literals| literals.members.get(place as usize));
                    member.map(|member| member.find(haystack, at))
                }
            };
            found.unwrap_or(NOTHING)
        });
        if let (Some(literals), None) = (self.literals, ahead.tried) {
            let budget = Budget::new(RATE, haystack, at);
            let tries = Tries { literals, haystack, at, ahead, best: NOTHING, budget };
            ahead.tried = Some(tries.leftmost());
        }
        ahead.first()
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
fn first_member(first: &SetPrefix, haystack: &[u8], start: usize) -> Option<usize> {
    first.best(haystack, start, false).map(|(pattern, _)| pattern)
}

/// One search that tries each member at the starts which its literals allow.
struct Tries<'t> {
    literals: &'t Literals<'t>,
    haystack: &'t [u8],
    at: usize,
    ahead: &'t mut Upcoming,
    best: Found,
    budget: Budget,
}

impl Tries<'_> {
    fn leftmost(mut self) -> Found {
        let (literals, haystack) = (self.literals, self.haystack);
        literals.scan(haystack, self.at, usize::MAX, &mut |trigger, hit| {
            if trigger.offset_max != Trigger::FAR
                && !self.ahead.withdrawn.contains(trigger.pattern as usize)
            {
                self.try_around(trigger, hit);
            }
            // A later literal belongs to no match that starts as early as the best one.
            self.best.0.saturating_add(literals.reach as usize + 1)
        });
        self.best
    }

    fn try_around(&mut self, trigger: &Trigger, hit: usize) {
        let (Literals { words, members, text, .. }, haystack) = (self.literals, self.haystack);
        let pattern = trigger.pattern as usize;
        for start in trigger.starts(self.at, hit) {
            if (start, pattern) >= (self.best.0, self.best.1) {
                return;
            }
            let splits = *text && haystack.get(start).is_some_and(|&byte| utf8::continues(byte));
            let end = match trigger.callee {
                Callee::Word(word) => words.match_at(word, haystack, start),
                Callee::Member(place) if !splits => {
                    let Some(member) = members.get(place as usize) else { return };
                    let end = member.attempt(haystack, start, &mut self.budget);
                    if end.is_none() && !self.budget.holds(hit) {
                        return self.withdraw(member, place as u16, hit);
                    }
                    end
                }
                _ => None,
            };
            if let Some(end) = end {
                self.best = (start, pattern, end);
            }
        }
    }

    /// Lets `member` search by itself from now on. The others start a new bet.
    #[cold]
    fn withdraw(&mut self, member: &Member, place: u16, hit: usize) {
        self.ahead.withdrawn.insert(member.pattern as usize);
        self.ahead.add(Part::Member(place), member.find(self.haystack, self.at));
        self.budget = Budget::new(RATE, self.haystack, hit);
    }
}

impl Member<'_> {
    /// The end of its match at `at`. `budget` pays for a miss.
    #[inline(never)]
    fn attempt(&self, haystack: &[u8], at: usize, budget: &mut Budget) -> Option<usize> {
        let (anchored, job) = (self.finder.anchored, &mut Job::new(Goal::Preferred));
        let end = anchored.run(haystack, at, job);
        if end.is_none() {
            let rate = if anchored.bet.is_some() { cost::DFA } else { anchored.sure.rate };
            budget
                .waste(cost::CANDIDATE as u64 + rate as u64 * job.reach.saturating_sub(at) as u64);
        }
        end
    }
}
