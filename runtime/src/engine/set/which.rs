//! Telling which members match.
//!
//! A shared pass costs the same however many of its members are still unknown. So it goes in
//! stretches that double, and before each, hands over to those members if they would be quicker.

use super::{Labelled, Literals, Member, PatternSet, Trigger, is_below};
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
    /// A DFA of all members, which replaces the parts on haystacks shorter than the number.
    pub whole: Option<(&'a Labelled<'a>, u32)>,
    /// The members that require a literal.
    pub literals: Option<&'a Literals<'a>>,
    /// Those that share DFAs.
    pub shared: &'a [Shared<'a>],
    /// The rest.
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
        if !COMPACT && is_below(haystack.len().wrapping_sub(at), self.min_len) {
            return;
        }
        let mut search = Search { haystack, at, one_will_do, found };
        if let Some((table, below)) = self.whole
            && is_below(haystack.len(), below)
        {
            return search.by_table(table, &[]);
        }
        if let Some(literals) = self.literals {
            search.by_literals(literals);
        }
        for shared in self.shared {
            search.by_table(&shared.table, shared.members);
        }
        if !self.alone.is_empty() {
            search.one_by_one(self.alone, NONE);
        }
    }
}

impl Search<'_> {
    #[inline(always)]
    fn is_done(&self) -> bool {
        self.one_will_do && !self.found.is_empty()
    }

    #[inline(always)]
    fn is_open(&self, pattern: u16, failed: &PatternSet) -> bool {
        !self.found.contains(pattern as usize) && !failed.contains(pattern as usize)
    }

    fn one_by_one(&mut self, members: &[Member], failed: &PatternSet) {
        for member in members {
            if !self.is_done()
                && self.is_open(member.pattern, failed)
                && member.is_match(self.haystack, self.at)
            {
                self.found.insert(member.pattern as usize);
            }
        }
    }

    /// Whether the open `members` would take less than a pass of this `cost` from `from` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn are_quicker(&self, members: &[Member], failed: &PatternSet, cost: u16, from: usize) -> bool {
        let over = |from: usize, cost: u16| {
            CALL_COST as u64 + self.haystack.len().saturating_sub(from) as u64 * cost as u64
        };
        let mut open = members.iter().filter(|member| self.is_open(member.pattern, failed));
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

    fn by_literals(&mut self, literals: &Literals) {
        let (haystack, mut from) = (self.haystack, self.at);
        let (mut failed, mut open_words) = (PatternSet::new(), literals.word_count);
        let mut halves = PatternSet::new();
        let mut is_complete = |trigger: &Trigger| {
            let half = (trigger.member as usize) << 1 | trigger.half as usize & 1;
            trigger.half == 0 || {
                halves.insert(half);
                halves.contains(half ^ 1)
            }
        };
        while from < haystack.len() && !self.is_done() {
            // On a short rest, the scan costs no more than one member would.
            let may_hand_over = open_words == 0 && haystack.len() - from > STRETCH;
            if may_hand_over && self.are_quicker(literals.members, &failed, literals.cost, from) {
                return self.one_by_one(literals.members, &failed);
            }
            let end = self.stretch_end(from);
            literals.scan(haystack, from, end, &mut |trigger, hit| {
                if self.is_open(trigger.pattern, &failed) && is_complete(trigger) {
                    if self.confirms(literals, trigger, hit) {
                        self.found.insert(trigger.pattern as usize);
                        open_words = open_words.saturating_sub(trigger.word().is_some() as u16);
                    } else if trigger.word().is_none() {
                        failed.insert(trigger.pattern as usize);
                    }
                }
                if self.is_done() { 0 } else { end }
            });
            from = end;
        }
    }

    /// For a word, whether it matches around `hit`. For another member, whose first hit this is,
    /// whether it matches at all.
    fn confirms(&self, literals: &Literals, trigger: &Trigger, hit: usize) -> bool {
        let haystack = self.haystack;
        if let Some(word) = trigger.word() {
            let mut starts = trigger.starts(self.at, hit);
            return starts.any(|start| literals.words.match_at(word, haystack, start).is_some());
        }
        // A match that started earlier would have had an earlier hit.
        let mut at = match trigger.lead_max {
            Trigger::FAR => self.at,
            _ if trigger.half != 0 => self.at,
            _ => hit.saturating_sub(literals.reach as usize).max(self.at),
        };
        if literals.text {
            at = utf8::boundary_from(haystack, at);
        }
        let member = literals.members.get(trigger.member as usize);
        member.is_some_and(|member| member.is_match(haystack, at))
    }

    #[inline(always)]
    fn stretch_end(&self, from: usize) -> usize {
        from.saturating_add(STRETCH.max(from - self.at))
    }
}
