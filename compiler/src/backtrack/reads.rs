//! The instructions that read: sequences of sets, and repeats of one.

use baked_regex_runtime::engine::{ByteSet, Instruction, Opcode, RunSet};

use super::guards::NONE;
use super::{Builder, FAIL, NOWHERE};
use crate::alphabet::SetId;
use crate::nfa::{Run, State, StateId};

const MAX_SEQUENCE: usize = 16;
const CASE_BIT: u8 = 0x20;
/// The ASCII bytes with [`CASE_BIT`] set.
const FOLDED: u128 = 0xFFFF_FFFF << 32 | 0xFFFF_FFFF << 96;

/// ASCII members of a set that one comparison tests for.
#[derive(Clone, Copy)]
pub(super) struct Range {
    /// The bits to set, the first value, and the width.
    row: [u8; 3],
    /// Whether these are all of its ASCII members.
    exact: bool,
}

impl Range {
    fn within(ascii: u128) -> Self {
        let longest = |mut bits: u128| {
            let mut best = (0, 0);
            while bits != 0 {
                let first = bits.trailing_zeros();
                let len = (bits >> first).trailing_ones();
                best = best.max((len, first));
                bits &= u128::MAX.unbounded_shl(first + len);
            }
            best
        };
        let (plain, folded) = (longest(ascii), longest(ascii & ascii << 32 & FOLDED));
        let (members, row) = match (plain, folded) {
            ((0, _), _) => (0, [u8::MAX, 0, 0]),
            ((len, first), _) if len >= 2 * folded.0 => (len, [0, first as u8, len as u8 - 1]),
            (_, (len, first)) => (2 * len, [CASE_BIT, first as u8, len as u8 - 1]),
        };
        Self { row, exact: members == ascii.count_ones() }
    }
}

impl Builder<'_> {
    pub(super) fn read(&mut self, id: StateId) -> Instruction {
        let (mut sets, mut rest, mut next) = (Vec::new(), Some(id), id);
        while let Some(id) = rest.filter(|_| sets.len() < MAX_SEQUENCE) {
            match self.nfa.states[id as usize] {
                State::Read(set, after) if sets.is_empty() && self.loops_back(id, set, after) => {
                    return self
                        .run(Run { set, min: 1, max: None, greedy: true, exit: after }, true);
                }
                State::Read(set, exit) if !self.range(set).exact => {
                    if sets.is_empty() {
                        return self
                            .run(Run { set, min: 1, max: Some(1), greedy: true, exit }, true);
                    }
                    break;
                }
                State::Read(set, after) => {
                    sets.push(set);
                    next = after;
                }
                State::Run(run, written_out) => match self.nfa.runs[run as usize] {
                    Run { set, min, max, .. }
                        if max == Some(min)
                            && min as usize <= MAX_SEQUENCE
                            && self.range(set).exact =>
                    {
                        next = written_out;
                    }
                    run if sets.is_empty() => return self.run(run, false),
                    _ => break,
                },
                _ => break,
            }
            rest = self.private(next);
        }
        let (a, b) = (self.code.data.len() as u32, sets.len() as u32);
        let ranges: Vec<Range> = sets.iter().map(|&set| self.range(set)).collect();
        for row in 0..3 {
            self.code.data.extend(ranges.iter().map(|range| range.row[row]));
        }
        for set in sets {
            self.code.data.extend_from_slice(&self.sets.number(set).to_le_bytes());
        }
        Instruction { opcode: Opcode::Sequence, a, b, next: self.number(next), ..FAIL }
    }

    /// The ASCII members of a set, and whether it has others.
    fn members(&self, set: SetId) -> (u128, bool) {
        let classes = &self.classes.in_set[set as usize];
        let ascii = classes.iter().filter_map(|&class| self.classes.ascii.get(class as usize));
        let beyond = |class| self.classes.beyond_ascii.binary_search(class).is_ok();
        (ascii.fold(0, |all, bits| all | bits), classes.iter().any(beyond))
    }

    /// The member of a set that is one ASCII byte.
    pub(super) fn only_byte(&self, set: SetId) -> Option<u8> {
        let &[class] = &self.classes.in_set[set as usize][..] else { return None };
        let ascii = *self.classes.ascii.get(class as usize)?;
        (ascii.is_power_of_two() && self.classes.beyond_ascii.binary_search(&class).is_err())
            .then(|| ascii.ilog2() as u8)
    }

    fn range(&mut self, set: SetId) -> Range {
        let range = self.ranges[set as usize].unwrap_or_else(|| Range::within(self.members(set).0));
        *self.ranges[set as usize].insert(range)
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

    fn run(&mut self, Run { set, min, max, greedy, exit }: Run, possessive: bool) -> Instruction {
        let (members, follow) =
            (self.guards.of_set(set, &self.sets), self.guards.of(exit, &self.sets));
        let opcode = match greedy {
            _ if possessive || max == Some(min) || !self.guards.meet(members, follow) => {
                Opcode::Possessive
            }
            true => Opcode::Greedy,
            false => Opcode::Lazy,
        };
        let (ascii, beyond) = self.members(set);
        let all_beyond = self
            .classes
            .beyond_ascii
            .iter()
            .all(|&class| self.classes.contains(set, class as usize));
        let uncounted = opcode != Opcode::Lazy && max.is_none() && min <= 1;
        let high = all_beyond && (uncounted || self.classes.wide.is_none());
        let followed = self.guards.members(follow, self.classes.count.saturating_sub(1));
        let idle = followed.iter().fold(ascii, |idle, &class| idle & !self.classes.ascii[class]);
        let record = RunSet {
            set: self.sets.number(set),
            members: ByteSet::new(ascii, high),
            follow: self.set_of(follow),
            idle: ByteSet::new(idle, false),
        };
        let a = self.code.data.len() as u32;
        record.pack(&mut |bytes| self.code.data.extend_from_slice(bytes));
        let choice = if opcode == Opcode::Possessive { NOWHERE } else { self.new_choice() };
        let followed = if opcode == Opcode::Greedy { self.by_class(NONE, follow) } else { FAIL };
        Instruction {
            opcode,
            a,
            b: min,
            c: max.unwrap_or(u32::MAX),
            next: self.number(exit),
            choice,
            decodes: beyond && !high,
            ..followed
        }
    }
}
