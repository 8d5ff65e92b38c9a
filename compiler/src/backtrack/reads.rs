//! The instructions that read: sequences of sets, and repeats of one.

use baked_regex_runtime::engine::{Doubt, Instruction, Opcode, Ranges};

use super::builder::{Builder, FAIL, NOWHERE};
use super::guards::{ANY, Guard};
use crate::alphabet::SetId;
use crate::alphabet::bytes::Bytes;
use crate::alphabet::frequency::Script;
use crate::alphabet::ranges::{self, Cover};
use crate::nfa::{Run, State, StateId};

impl Builder<'_> {
    pub(super) fn read(&mut self, id: StateId) -> Instruction {
        let (mut sets, mut rest, mut next) = (Vec::new(), Some(id), id);
        while let Some(id) = rest.filter(|_| sets.len() < Ranges::LANES) {
            match self.nfa.states[id as usize] {
                State::Read(set, after) if sets.is_empty() && self.loops_back(id, set, after) => {
                    let run = Run { set, min: 1, max: None, greedy: true, exit: after };
                    return self.run(run, true);
                }
                // A lane must have a range, so sets with no ASCII member keep to themselves.
                State::Read(set, after)
                    if sets.first().is_none_or(|&it| self.has_ascii(it) == self.has_ascii(set)) =>
                {
                    sets.push(set);
                    next = after;
                }
                State::Run(run, written_out) => match self.nfa.runs[run as usize] {
                    Run { min, max, .. } if max == Some(min) && min as usize <= Ranges::LANES => {
                        next = written_out;
                    }
                    run if sets.is_empty() => {
                        let possessive = self.gives_back_in_vain(id, run);
                        // It still counts as a choice: see `Automata::worth_of`.
                        self.code.choices += possessive as usize;
                        return self.run(run, possessive);
                    }
                    _ => break,
                },
                _ => break,
            }
            rest = self.private(next);
        }
        let lanes: Vec<Cover> = sets.iter().map(|&set| self.members(set, false)).collect();
        let doubt = lanes.iter().map(|lane| lane.doubt).min().unwrap_or(Doubt::None);
        let a = self.code.data.len() as u32;
        for &set in sets.iter().filter(|_| doubt != Doubt::None) {
            self.code.data.extend(self.sets.number(set).to_le_bytes());
        }
        let (b, ranges, next) = (sets.len() as u32, self.store(&lanes), self.number(next));
        let c = sets.iter().all(|&set| set == sets[0]) as u32;
        Instruction { opcode: Opcode::Sequence, a, b, c, ranges, doubt, next, ..FAIL }
    }

    fn has_ascii(&self, set: SetId) -> bool {
        let first = self.classes.in_set[set as usize].first();
        first.and_then(|&class| self.classes.ascii.get(class as usize)).is_some_and(|&it| it != 0)
    }

    /// Ranges of the members of `set`. They go beyond ASCII only if the symbols are `uncounted`.
    fn members(&mut self, set: SetId, uncounted: bool) -> Cover {
        let classes = self.classes;
        *self.covers[set as usize][uncounted as usize].get_or_insert_with(|| {
            Cover::new(classes, &|class| classes.contains(set, class), uncounted)
        })
    }

    /// Puts the ranges of `lanes` in the data, unless they are there.
    fn store(&mut self, lanes: &[Cover]) -> (u32, u8) {
        let (rows, data) = (ranges::rows(lanes), &mut self.code.data);
        let count = (rows.len() / Ranges::BYTES) as u8;
        let place = self.stored.entry(rows).or_insert_with_key(|rows| {
            data.extend_from_slice(rows);
            (data.len() - rows.len()) as u32
        });
        (*place, count)
    }

    /// The member of a set that is one ASCII byte.
    pub(super) fn only_byte(&self, set: SetId) -> Option<u8> {
        let &[class] = &self.classes.in_set[set as usize][..] else { return None };
        let ascii = *self.classes.ascii.get(class as usize)?;
        (ascii.is_power_of_two() && self.classes.beyond_ascii.binary_search(&class).is_err())
            .then(|| ascii.ilog2() as u8)
    }

    /// Whether another symbol of `set` can only lead from `next` back to the state that reads it,
    /// as `[^"\\]` does in `(?:[^"\\]|\\.)*`.
    pub(super) fn loops_back(&mut self, id: StateId, set: SetId, mut next: StateId) -> bool {
        // Only a loop leads to a state that was built no earlier, or to a split that does.
        if !matches!(self.nfa.states[next as usize], State::Split(a, b) if a.max(b) >= id) {
            return false;
        }
        let members = self.guards.of_set(set, &self.sets);
        for _ in 0..8 {
            let State::Split(first, second) = self.nfa.states[next as usize] else { break };
            let [to_first, to_second] = [first, second].map(|option| {
                let guard = self.guards.of(option, &self.sets);
                self.guards.meet(members, guard)
            });
            if to_first == to_second {
                return false;
            }
            next = if to_first { first } else { second };
        }
        next == id
    }

    /// Whether a greedy run that may be followed by its own members gains nothing by giving any
    /// back: since the match ends with it, or since it alone could read them again.
    fn gives_back_in_vain(&mut self, id: StateId, run: Run) -> bool {
        let next = self.past_saves(run.exit);
        let is_last = matches!(self.nfa.states[next as usize], State::Match(_))
            && !self.extensions.ends_look(next);
        let is_loop = run.min <= 1 && run.max.is_none();
        run.greedy
            && run.max != Some(run.min)
            && (is_last || is_loop && self.loops_back(id, run.set, run.exit))
    }

    fn run(&mut self, Run { set, min, max, greedy, exit }: Run, possessive: bool) -> Instruction {
        let follow = self.guards.of(exit, &self.sets);
        let members = self.guards.of_set(set, &self.sets);
        let is_closed = !self.guards.meet(members, follow);
        let possessive = possessive || max == Some(min) || is_closed;
        // Bytes are then as good as symbols: it only matters whether there are any.
        let cover = self.members(set, (greedy || possessive) && max.is_none() && min <= 1);
        let run = Instruction {
            opcode: Opcode::Run,
            a: self.sets.number(set),
            b: min,
            c: if greedy || possessive { max.unwrap_or(u32::MAX) } else { min },
            ranges: self.store(&[cover]),
            doubt: cover.doubt,
            ..FAIL
        };
        if possessive {
            let delimiter = self.delimiter(exit).filter(|_| min == 0 && is_closed);
            let choice = delimiter.map_or(NOWHERE, u32::from);
            return Instruction { next: self.number(exit), choice, ..run };
        }
        let optional = max.map(|max| max - min);
        let (opcode, retry) = match greedy {
            true => (Opcode::Greedy, self.shorten(set, follow)),
            false => (Opcode::Lazy, self.lengthen(set, exit, optional)),
        };
        // In this order, unrolled code runs straight through them.
        let own = (greedy || min > 0).then(|| self.add(FAIL));
        let (next, choice) = (self.add(FAIL), self.new_choice());
        self.code.instructions[next as usize] =
            Instruction { next: self.number(exit), choice, ..retry };
        let choosing =
            Instruction { opcode, c: optional.unwrap_or(u32::MAX), next, choice, ..FAIL };
        let Some(own) = own else { return choosing };
        self.code.instructions[own as usize] = choosing;
        Instruction { next: own, ..run }
    }

    /// The first state from `id` on that reads, tests or chooses.
    fn past_saves(&self, mut id: StateId) -> StateId {
        while let State::Goto(next) | State::Save(_, next) = self.nfa.states[id as usize] {
            id = next;
        }
        id
    }

    /// The set that is read first from `id` on, if there is no choice of that, and the state after it.
    fn first_read(&self, id: StateId) -> Option<(SetId, StateId)> {
        let State::Read(set, next) = self.nfa.states[self.past_saves(id) as usize] else {
            return None;
        };
        Some((set, next))
    }

    /// The one byte that must come first from `id` on.
    fn delimiter(&self, id: StateId) -> Option<u8> {
        self.only_byte(self.first_read(id)?.0)
    }

    /// What the second symbol from `id` on may be.
    fn second_guard(&mut self, id: StateId) -> Guard {
        self.first_read(id).map_or(ANY, |(_, next)| self.guards.of(next, &self.sets))
    }

    fn shorten(&mut self, set: SetId, follow: Guard) -> Instruction {
        // It only ever meets members.
        let (classes, guards) = (self.classes, &self.guards);
        let stops = |class| guards.has(follow, class) && classes.contains(set, class);
        let mut idle = classes.passable(&|class| !stops(class));
        if classes.reading.decodes() {
            idle = idle.union(Bytes::CONTINUATIONS);
        }
        let ranges = self.store(&[Cover::within(idle, classes.reading.decodes())]);
        Instruction { opcode: Opcode::Shorten, a: self.set_of(follow), ranges, ..FAIL }
    }

    fn lengthen(&mut self, set: SetId, exit: StateId, optional: Option<u32>) -> Instruction {
        let (follow, second) = (self.guards.of(exit, &self.sets), self.second_guard(exit));
        let (classes, guards) = (self.classes, &self.guards);
        let share = |guard| Script::Latin.share(classes.passable(&|it| guards.has(guard, it)));
        // In `.*? \{` the brace is the one to stop at.
        let stops = if share(second) < share(follow) { second } else { follow };
        let idle = |class| classes.contains(set, class) && !guards.has(stops, class);
        let ranges = self.store(&[Cover::new(classes, &idle, optional.is_none())]);
        let (a, b, c) = (self.sets.number(set), self.set_of(follow), optional.unwrap_or(NOWHERE));
        Instruction { opcode: Opcode::Lengthen, a, b, c, ranges, ..FAIL }
    }
}
