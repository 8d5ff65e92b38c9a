//! Subset construction.
//!
//! A DFA state is a context, the patterns that have just matched, and a list of threads: NFA states
//! straight after a symbol, each with a condition. Where priority matters the list is in that order;
//! elsewhere it is sorted, so that equal sets are one state.
//!
//! An unoptimized macro spends half its time in `run`, `walk` and `step`, so their loops over threads
//! and classes index slices: each step of an iterator would be a call.

use super::agenda::Agenda;
use super::closure::{HELD, MATCH, Place, Reached, Walker};
use super::conditions::TRUE;
use super::context::AT_EDGE;
use super::dominance::{Countdown, Counters, Leaders, foresee, owners};
use super::grouping::Groupings;
use super::registers::Registers;
use super::table::{DEAD, Dfa, FINAL, Semantics};
use super::tags::Tags;
use crate::alphabet::Classes;
use crate::collections::Interner;
use crate::nfa::{Nfa, Origin, State, StateId};

/// A state's key starts with its context, its list of matches, and the length of its threads.
const HEADER: usize = 3;
/// What a step costs besides its threads, in visits to NFA states.
const STEP_WORK: usize = 8;
/// How many times its budget a table may be before minimization.
const SLACK: usize = 2;

/// When to give up on a table.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    pub bytes: usize,
    /// In visits to NFA states, or steps as costly. Memory grows no faster than this.
    pub work: usize,
}

impl Budget {
    fn covers(self, cells: usize, states: usize, work: usize) -> bool {
        cells << (states > 256 * SLACK) as u32 <= SLACK * self.bytes + 256 && work <= self.work
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Request<'r> {
    pub start: StateId,
    /// Whether searches only ever start at the edge of the haystack.
    pub anchored: bool,
    pub semantics: Semantics,
    pub tags: Option<&'r Tags>,
    pub budget: Budget,
    /// A larger budget, which holds for as long as there are no more than this many states.
    pub extension: Option<(Budget, usize)>,
    /// The share of each class in a likely text, if a partial DFA is wanted; and its most bytes.
    pub partial: Option<(&'r [f64], usize)>,
}

impl Request<'_> {
    /// A plain DFA within `budget`.
    pub fn new(start: StateId, semantics: Semantics, budget: Budget) -> Self {
        Self {
            start,
            anchored: false,
            semantics,
            tags: None,
            budget,
            extension: None,
            partial: None,
        }
    }
}

/// A minimal DFA.
pub(crate) struct Built {
    pub dfa: Dfa,
    /// Whether a match ever ended a thread of lower priority.
    pub cuts: bool,
}

/// A table is over its budget.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exploded {
    /// The counted repeat most to blame, if there is one.
    pub repeat: Option<Origin>,
}

/// The whole DFA if it fits the budget; and else the partial one, if that is wanted.
pub(crate) fn determinize(
    nfa: &Nfa,
    classes: &Classes,
    request: Request,
) -> (Result<Built, Exploded>, Option<Dfa>) {
    let mut builder = Builder::new(nfa, classes, request);
    let (complete, built) = (builder.run().is_some(), builder.dfa.states());
    let most = request.extension.map_or(0, |(budget, _)| budget.bytes).max(request.budget.bytes);
    let numbered =
        |dfa: &Dfa| dfa.states().max(dfa.registers + dfa.actions.len()) <= u16::MAX as usize;
    let whole =
        complete.then(|| builder.finish(built)).filter(|dfa| dfa.bytes() <= most && numbered(dfa));
    let partial = request.partial.filter(|_| whole.is_none()).and_then(|(_, bytes)| {
        let rows = bytes / classes.count;
        let kept = if rows > 256 { (rows / 2).clamp(256, u16::MAX as usize) } else { rows };
        (kept.min(built) > 2).then(|| builder.finish(built.min(kept)))
    });
    let cuts = builder.walker.cut;
    (whole.map(|dfa| Built { dfa, cuts }).ok_or_else(|| builder.blame()), partial)
}

struct Builder<'b> {
    request: Request<'b>,
    walker: Walker<'b>,
    registers: Option<Registers<'b>>,
    states: Interner,
    lists: Interner,
    dfa: Dfa,
    /// For each NFA state, how near it is to a match, if nothing but that stands in the way.
    countdowns: Vec<Option<Countdown>>,
    leaders: Leaders,
    counters: Option<Counters>,
    agenda: Agenda,
    /// For each NFA state, whether it meets an assertion on the last symbol before it reads another.
    looks_back: Vec<bool>,
    /// For each NFA state, its pattern, where that matters.
    owners: Vec<u32>,
    /// For each NFA state, the last step that gave it a thread without a condition.
    taken: Vec<u32>,
    steps: u32,
    key: Vec<u32>,
    /// With tags, the threads of the step in hand.
    survivors: Vec<Reached>,
}

impl<'b> Builder<'b> {
    fn new(nfa: &'b Nfa, classes: &'b Classes, request: Request<'b>) -> Self {
        let (mut states, mut lists) = (Interner::default(), Interner::default());
        lists.intern(&[]);
        lists.intern(&[0]);
        states.intern(&[AT_EDGE, 0, 0]);
        states.intern(&[AT_EDGE, 1, 0]);
        let (countdowns, looks_back) = foresee(&nfa.states);
        Self {
            request,
            walker: Walker::new(nfa, classes, request.tags.map_or(&[], |tags| &tags.bits)),
            registers: request.tags.map(|tags| Registers::new(tags, nfa)),
            states,
            lists,
            dfa: Dfa { classes: classes.count, ..Dfa::default() },
            countdowns,
            leaders: Leaders::default(),
            counters: Counters::new(nfa),
            agenda: Agenda::default(),
            looks_back,
            owners: if request.semantics == Semantics::PreferredOfEach {
                owners(nfa)
            } else {
                Vec::new()
            },
            taken: vec![0; nfa.states.len()],
            steps: 0,
            key: Vec::new(),
            survivors: Vec::new(),
        }
    }

    fn within_budget(&self, states: usize) -> Option<()> {
        let cells = states * self.dfa.classes * (1 + self.registers.is_some() as usize);
        let covers = |budget: Budget| budget.covers(cells, states, self.walker.work);
        let extended =
            self.request.extension.is_some_and(|(budget, most)| states <= most && covers(budget));
        let exhausted = self.walker.conditions.exhausted
            || self.registers.as_ref().is_some_and(Registers::exhausted);
        (!exhausted && (extended || covers(self.request.budget))).then_some(())
    }

    /// The minimal DFA of the first `kept` states that were built. All others become final.
    fn finish(&self, kept: usize) -> Dfa {
        let (mut dfa, classes) = (self.dfa.clone(), self.dfa.classes);
        let mut places = vec![FINAL; self.states.len()];
        for (place, &state) in (0..).zip(&self.agenda.order[..kept]) {
            places[state as usize] = place;
        }
        dfa.next.truncate(kept * classes);
        for states in [dfa.next.as_mut_slice(), dfa.starts.as_mut_slice()] {
            let (places, mut i) = (places.as_slice(), 0);
            while i < states.len() {
                states[i] = places[states[i] as usize];
                i += 1;
            }
        }
        dfa.matched.truncate(kept);
        dfa.at_end.truncate(kept);
        dfa.lists =
            (0..self.lists.len() as u32).map(|list| self.lists.get(list).to_vec()).collect();
        dfa.unminimized = dfa.states();
        if let Some(registers) = &self.registers {
            let (actions, numbers) = registers.live_actions();
            (dfa.registers, dfa.actions) = (registers.count, actions);
            for action in &mut dfa.step_actions {
                *action = numbers[*action as usize];
            }
        }
        match self.request.semantics {
            Semantics::Any | Semantics::Whole => dfa.recognizer(),
            Semantics::FirstToEnd => dfa.first_to_end(),
            _ => dfa.minimized(),
        }
    }

    fn run(&mut self) -> Option<()> {
        // One step of all lookbehinds costs this much, and cannot be stopped half way.
        self.walker.work += self.walker.contexts.behind.len().saturating_pow(2);
        self.within_budget(0)?;
        self.add_starts()?;
        let (mut groupings, mut threads) = (Groupings::default(), Vec::new());
        let (mut reached, mut targets) = (Vec::new(), Vec::new());
        let (classes, kinds) = (self.dfa.classes, self.walker.contexts.kinds.clone());
        let kind_of = self.walker.contexts.kind_of.clone();
        let (mut row, mut actions) = (vec![DEAD; classes], vec![0; classes + 1]);
        let (kind_of, row, actions) =
            (kind_of.as_slice(), row.as_mut_slice(), actions.as_mut_slice());
        let shares = self.request.partial.map_or(&[][..], |(shares, _)| shares);
        for state in 0..self.states.len() as u32 {
            self.agenda.offer(state, 0);
        }
        while let Some(state) = self.agenda.take() {
            let key = self.states.get(state);
            let (context, just_matched) = (key[0], key[1]);
            threads.clear();
            threads.extend_from_slice(&key[HEADER..HEADER + key[2] as usize]);

            self.walker.peeked = false;
            let mut matched =
                self.walk(&threads, Place { context, class: classes as u32 }, &mut reached);
            let same_for_all = !self.walker.peeked;
            let at_end = matched;
            actions[classes] = self.final_action(state, &reached);

            let mut kind = 0;
            while kind < kinds.len() && (kind == 0 || !same_for_all) {
                if !same_for_all {
                    matched =
                        self.walk(&threads, Place { context, class: kinds[kind] }, &mut reached);
                }
                let grouping = groupings.of(&reached, shares, &mut self.walker);
                targets.clear();
                while targets.len() < grouping.firsts.len() {
                    let (class, surprise) =
                        (grouping.firsts[targets.len()], grouping.surprises[targets.len()]);
                    let own_kind = kind_of[class as usize] as usize;
                    let place = Place { context, class: kinds[own_kind] };
                    let due = same_for_all || own_kind == kind;
                    let target = due.then(|| self.step(state, &reached, place, class, matched));
                    if let Some((target @ 2.., _)) = target {
                        self.agenda.offer(target, surprise);
                    }
                    targets.push(target);
                }
                let (group_of, targets, mut class) =
                    (grouping.group_of.as_slice(), targets.as_slice(), 0);
                while class < classes {
                    if let Some(target) = targets[group_of[class] as usize] {
                        (row[class], actions[class]) = target;
                    }
                    class += 1;
                }
                self.walker.work += classes / 4;
                self.within_budget(self.states.len())?;
                kind += 1;
            }
            self.dfa.matched.push(just_matched);
            self.dfa.at_end.push(at_end);
            self.dfa.next.extend_from_slice(row);
            if self.registers.is_some() {
                self.dfa.step_actions.extend_from_slice(actions);
            }
        }
        Some(())
    }

    /// Finds every context, and the start state in each.
    fn add_starts(&mut self) -> Option<()> {
        let mut context = 0;
        while (context as usize) < self.walker.contexts.len() {
            let (state, new) = self.states.intern(&[context, 0, 2, self.request.start, TRUE]);
            self.dfa.starts.push(state);
            if let (true, Some(registers)) = (new, &mut self.registers) {
                registers.add_start();
            }
            if self.request.anchored {
                break;
            }
            let kinds = self.walker.contexts.kinds.clone().into_iter();
            let after: Vec<u32> =
                kinds.map(|class| self.walker.next_context(Place { context, class })).collect();
            let kind_of = &self.walker.contexts.kind_of;
            self.dfa.contexts.extend(kind_of.iter().map(|&kind| after[kind as usize]));
            self.within_budget(self.walker.contexts.len())
                .filter(|()| context < u16::MAX as u32)?;
            context += 1;
        }
        Some(())
    }

    /// Fills `reached` with the threads that may go on, and returns the list of certain matches.
    fn walk(&mut self, threads: &[u32], place: Place, reached: &mut Vec<Reached>) -> u32 {
        let semantics = self.request.semantics;
        let first_match_ends = matches!(semantics, Semantics::Preferred | Semantics::Any);
        self.walker.walk(threads, place, first_match_ends, reached);
        let (mut patterns, mut i) = (Vec::new(), 0);
        let items = reached.as_slice();
        while i < items.len() {
            if items[i].set == MATCH && items[i].condition == TRUE {
                patterns.push(match self.walker.nfa.states[(items[i].next & !HELD) as usize] {
                    _ if matches!(semantics, Semantics::Any | Semantics::Whole) => 0,
                    State::Match(pattern) => pattern,
                    _ => 0,
                });
            }
            i += 1;
        }
        match semantics {
            Semantics::Preferred => {}
            Semantics::PreferredOfEach => drop_outranked(reached, &self.owners),
            _ => reached.sort_by_key(|item| (item.next as u64) << 32 | item.condition as u64),
        }
        if patterns.is_empty() {
            return 0;
        }
        patterns.sort();
        patterns.dedup();
        self.lists.intern(&patterns).0
    }

    /// The state and action after a symbol of `class`, which is of the kind in `place`.
    fn step(
        &mut self,
        source: u32,
        reached: &[Reached],
        place: Place,
        class: u32,
        mut matched: u32,
    ) -> (u32, u32) {
        let (semantics, tagged) = (self.request.semantics, self.registers.is_some());
        let (preferred, whole) =
            (matches!(semantics, Semantics::Preferred), matches!(semantics, Semantics::Whole));
        if whole {
            matched = 0;
        }
        if matched != 0 && matches!(semantics, Semantics::Any) {
            return (FINAL, 0);
        }
        if matched != 0 && matches!(semantics, Semantics::FirstToEnd) {
            return (self.states.intern(&[AT_EDGE, matched, 0]).0, 0);
        }
        self.steps += 1;
        self.walker.work += STEP_WORK + reached.len() / 2;
        self.key.clear();
        self.key.extend_from_slice(&[0; HEADER]);
        self.survivors.clear();
        let (bits, words) = (self.walker.classes.bits.as_slice(), self.dfa.classes / 64 + 1);
        let (taken, countdowns, looks_back) =
            (self.taken.as_mut_slice(), self.countdowns.as_slice(), self.looks_back.as_slice());
        let (word, bit) = (class as usize / 64, 1 << (class % 64));
        let (mut needs_context, mut led, mut i) = (false, false, 0);
        let one_match_will_do = preferred || matches!(semantics, Semantics::Any);
        let reads =
            |item: &Reached| item.set != MATCH && bits[item.set as usize * words + word] & bit != 0;
        // Where order does not matter, a later thread may cover an earlier one.
        if let (Some(counters), false) =
            (&mut self.counters, preferred || matches!(semantics, Semantics::PreferredOfEach))
        {
            for item in reached.iter().filter(|item| reads(item)) {
                counters.admit(item.next, self.steps, item.condition == TRUE);
            }
        }
        while i < reached.len() {
            let item = &reached[i];
            i += 1;
            let state = if item.set != MATCH {
                if bits[item.set as usize * words + word] & bit == 0
                    || taken[item.next as usize] == self.steps
                    || self.counters.as_mut().is_some_and(|counters| {
                        !counters.admit(item.next, self.steps, item.condition == TRUE)
                    })
                {
                    continue;
                }
                item.next
            } else if tagged || item.condition != TRUE && !whole {
                item.next | HELD
            } else {
                continue;
            };
            let countdown =
                if state & HELD == 0 { countdowns[state as usize] } else { Some(Countdown::DONE) };
            if one_match_will_do && (led || countdown.is_some()) {
                if !std::mem::replace(&mut led, true) {
                    self.leaders.clear();
                }
                if !self.leaders.admit(countdown, item.condition, &mut self.walker.conditions) {
                    self.walker.cut = true;
                    continue;
                }
            }
            match self.key.as_mut_slice() {
                [_, _, _, .., last, condition] if !preferred && *last == state => {
                    *condition = self.walker.conditions.or(*condition, item.condition);
                }
                _ => self.key.extend_from_slice(&[state, item.condition]),
            }
            if tagged {
                self.survivors.push(*item);
            }
            if item.condition != TRUE {
                needs_context = true;
            } else if state & HELD == 0 {
                taken[state as usize] = self.steps;
                needs_context |= looks_back[state as usize];
            }
        }

        let len = self.key.len() - HEADER;
        self.walker.work += len;
        if tagged {
            matched = 0;
            if len == 0 {
                return (DEAD, 0);
            }
            if self.key[HEADER] & HELD != 0 && self.key[HEADER + 1] == TRUE {
                self.survivors.truncate(1);
                return (FINAL, self.action(source, |_| FINAL).1);
            }
        }
        if len > 0 && (needs_context || !self.walker.contexts.behind.is_empty()) {
            self.key[0] = self.walker.next_context(place);
        }
        (self.key[1], self.key[2]) = (matched, len as u32);
        if tagged {
            return self.action(source, |builder| builder.states.intern(&builder.key).0);
        }
        (self.states.intern(&self.key).0, 0)
    }

    /// The action that reports the match at the end of the haystack, if there is one.
    fn final_action(&mut self, source: u32, reached: &[Reached]) -> u32 {
        if self.registers.is_none() {
            return 0;
        }
        let Some(&winner) = reached.iter().find(|item| item.set == MATCH) else { return 0 };
        self.survivors.clear();
        self.survivors.push(winner);
        self.action(source, |_| FINAL).1
    }

    /// Adds the survivors' registers to the key, finds the target with it, and the action to get there.
    fn action(&mut self, source: u32, target: impl FnOnce(&mut Self) -> u32) -> (u32, u32) {
        let Some(mut registers) = self.registers.take() else { return (target(self), 0) };

        registers.describe(source, &self.survivors, &mut self.key);
        self.walker.work +=
            STEP_WORK + self.survivors.len() * self.request.tags.map_or(0, |tags| tags.count) / 2;
        let target = target(self);
        let action = registers.action(target);
        self.registers = Some(registers);
        (target, action)
    }

    /// The counted repeat that holds most threads of the last states.
    fn blame(&self) -> Exploded {
        let mut threads = Vec::new();
        for state in self.states.len().saturating_sub(16)..self.states.len() {
            let key = self.states.get(state as u32);
            threads.extend(key[HEADER..HEADER + key[2] as usize].iter().step_by(2).take(32));
        }
        let repeats = self.walker.nfa.repeats.iter().take(256);
        let held = |states: &std::ops::Range<StateId>| {
            threads.iter().filter(|&thread| states.contains(thread)).count()
        };
        let worst = repeats.max_by_key(|(states, _)| (held(states), states.len()));
        Exploded { repeat: worst.map(|&(_, span)| span) }
    }
}

/// Drops the threads that follow a match of their own pattern. A pattern's threads are adjacent.
fn drop_outranked(reached: &mut Vec<Reached>, owners: &[u32]) {
    let mut ended = None;
    reached.retain(|item| {
        let owner = Some(owners[item.next as usize]);
        let outranked = owner == ended;
        ended = if item.set == MATCH { owner } else { ended };
        !outranked
    });
}
