//! Telling which members match.
//!
//! A shared pass costs the same however many of its members are still unknown. So it goes in
//! stretches that double, and before each, hands over to those members if they would be quicker.

use super::bitset::PatternSet;
use super::labelled::Labelled;
use super::literals::{Callee, Literals, Trigger};
use super::member::Member;
use crate::engine::{COMPACT, utf8};

/// The bytes of the first stretch.
const STRETCH: usize = 256;
/// What a search costs before its first byte, in sixteenths of a cycle.
const CALL_COST: usize = 16 * 25;
/// What a shared DFA costs for each byte, in the same unit.
const DFA_COST: u16 = 16 * 6;

const NONE: &PatternSet = &PatternSet::new();

/// The members, in parts that are searched one after another.
#[derive(Clone, Copy, Debug)]
pub struct Which<'a> {
    /// No match has fewer bytes.
    pub min_len: u32,
    /// The members that require a literal.
    pub literals: Option<&'a Literals<'a>>,
    /// Those of them that share their literal with many others.
    pub teams: &'a [Team<'a>],
    /// The members with no literal.
    pub rest: Team<'a>,
}

/// Members that are searched at the same time, in as few passes as they allow.
#[derive(Clone, Copy, Debug)]
pub struct Team<'a> {
    /// Those that share DFAs.
    pub shared: &'a [Shared<'a>],
    /// The others.
    pub alone: &'a [Member<'a>],
}

/// Members that share a DFA.
#[derive(Clone, Copy, Debug)]
pub struct Shared<'a> {
    /// It reports every match.
    pub table: Labelled<'a>,
    /// All of them with their own tables, or none.
    pub members: &'a [Member<'a>],
}

/// One search in progress.
struct Search<'s> {
    haystack: &'s [u8],
    at: usize,
    one_will_do: bool,
    found: &'s mut PatternSet,
}

impl Which<'_> {
    /// Adds the members that match from `at` on, which is in range and splits no character of a
    /// text. If `one_will_do`, it may stop after any of them.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn search(
        &self,
        haystack: &[u8],
        at: usize,
        one_will_do: bool,
        found: &mut PatternSet,
    ) {
        if !COMPACT && (haystack.len().wrapping_sub(at) as u64) < self.min_len as u64 {
            return;
        }
        let mut search = Search { haystack, at, one_will_do, found };
        if let Some(literals) = self.literals {
            search.by_literals(literals, self.teams);
        }
        search.by_team(&self.rest);
    }
}

impl Search<'_> {
    #[inline(always)]
    fn is_done(&self) -> bool {
        self.one_will_do && !self.found.is_empty()
    }

    #[inline(always)]
    fn is_open(&self, pattern: u16, settled: &PatternSet) -> bool {
        !self.found.contains(pattern as usize) && !settled.contains(pattern as usize)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by_team(&mut self, team: &Team) {
        for shared in team.shared {
            self.by_table(&shared.table, shared.members);
        }
        if !team.alone.is_empty() {
            self.one_by_one(team.alone, NONE);
        }
    }

    fn one_by_one(&mut self, members: &[Member], settled: &PatternSet) {
        for member in members {
            if !self.is_done()
                && self.is_open(member.pattern, settled)
                && member.is_match(self.haystack, self.at)
            {
                self.found.insert(member.pattern as usize);
            }
        }
    }

    /// Whether the open `members` would take less than a pass of this `cost` from `from` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn are_quicker(
        &self,
        members: &[Member],
        settled: &PatternSet,
        cost: u16,
        from: usize,
    ) -> bool {
        let over = |from: usize, cost: u16| {
            CALL_COST as u64 + self.haystack.len().saturating_sub(from) as u64 * cost as u64
        };
        let mut open = members.iter().filter(|member| self.is_open(member.pattern, settled));
        open.try_fold(over(from, cost), |left, member| left.checked_sub(over(self.at, member.cost)))
            .is_some()
    }

    fn by_table(&mut self, table: &Labelled, members: &[Member]) {
        let haystack = self.haystack;
        let mut progress =
            Some(table.start(haystack, table.dfa.alphabet.symbol_from(haystack, self.at)));
        while let Some(from) = progress.filter(|_| !self.is_done()) {
            let mut end = haystack.len();
            if !COMPACT && !members.is_empty() {
                if self.are_quicker(members, NONE, DFA_COST, from.at) {
                    return self.one_by_one(members, NONE);
                }
                end = self.stretch_end(from.at);
            }
            progress = table.collect(haystack, from, end, self.one_will_do, self.found);
        }
    }

    fn by_literals(&mut self, literals: &Literals, teams: &[Team]) {
        let (haystack, mut from) = (self.haystack, self.at);
        let mut settled = PatternSet::new();
        // What `literals.members` could not take over.
        let mut awaited = literals.word_count as usize + teams.len();
        while from < haystack.len() && !self.is_done() {
            // On a short rest, the scan costs no more than one member would.
            let may_hand_over = awaited == 0 && haystack.len() - from > STRETCH;
            if may_hand_over && self.are_quicker(literals.members, &settled, literals.cost, from) {
                return self.one_by_one(literals.members, &settled);
            }
            let end = self.stretch_end(from);
            literals.scan(haystack, from, end, &mut |trigger, hit| {
                if self.is_open(trigger.pattern, &settled)
                    && self.settle(literals, teams, trigger, hit)
                {
                    // The first insertion clears a whole set, which most searches can spare.
                    if self.is_open(trigger.pattern, NONE) {
                        settled.insert(trigger.pattern as usize);
                    }
                    awaited = awaited
                        .saturating_sub(!matches!(trigger.callee, Callee::Member(_)) as usize);
                }
                if self.is_done() { 0 } else { end }
            });
            from = end;
        }
    }

    /// Runs what a literal at `hit` calls up, and tells whether its later hits can be ignored. A word
    /// is only compared around the hit; anything else searches to the end.
    fn settle(
        &mut self,
        literals: &Literals,
        teams: &[Team],
        trigger: &Trigger,
        hit: usize,
    ) -> bool {
        let haystack = self.haystack;
        let matches = match trigger.callee {
            Callee::Word(word) => {
                let mut starts = trigger.starts(self.at, hit);
                if !starts.any(|start| literals.words.match_at(word, haystack, start).is_some()) {
                    return false;
                }
                true
            }
            Callee::Member(place) => {
                // A match that started earlier would have had an earlier hit.
                let at = match trigger.offset_max {
                    Trigger::FAR => self.at,
                    _ => hit.saturating_sub(literals.reach as usize).max(self.at),
                };
                let at = if literals.text { utf8::boundary_from(haystack, at) } else { at };
                let member = literals.members.get(place as usize);
                member.is_some_and(|member| member.is_match(haystack, at))
            }
            Callee::Team(place) => {
                teams.get(place as usize).inspect(|team| self.by_team(team));
                false
            }
        };
        if matches {
            self.found.insert(trigger.pattern as usize);
        }
        true
    }

    #[inline(always)]
    fn stretch_end(&self, from: usize) -> usize {
        from.saturating_add(STRETCH.max(from - self.at))
    }
}
