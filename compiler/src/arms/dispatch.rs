//! Telling anchored arms apart by how the haystack starts.
//!
//! The table is the product of the arms' DFAs, cut off where at most one arm is still in doubt. For
//! commands that each start with their own word, it is a trie of the letters that differ.

use baked_regex_runtime::ArmDispatch;

use super::Recognizer;
use crate::alphabet::Classes;
use crate::collections::{Interner, place_in};
use crate::dfa::{DEAD, Dfa, FINAL};

/// A state's number takes one byte.
const MAX_STATES: usize = 256;
/// The arms of one table, a bit for each.
const MAX_ARMS: usize = u64::BITS as usize;

/// If their first bytes tell this few arms apart, their own searches reject as fast as a table.
const FEW_ARMS: usize = 8;

/// The parts of an [`ArmDispatch`].
#[derive(Debug)]
pub struct DispatchTables {
    /// The arm that each bit of a candidate mask stands for, in rising order.
    pub arms: Vec<usize>,
    /// See [`ArmDispatch::classes`].
    pub classes: [u8; 128],
    /// See [`ArmDispatch::rows`].
    pub rows: usize,
    /// See [`ArmDispatch::cells`].
    pub cells: Vec<u8>,
    /// See [`ArmDispatch::candidates`].
    pub candidates: Vec<u64>,
}

impl DispatchTables {
    /// The form that runs.
    pub fn borrowed(&self) -> ArmDispatch<'_> {
        let Self { classes, rows, cells, candidates, .. } = self;
        ArmDispatch { classes, rows: *rows, cells, candidates }
    }
}

pub(super) fn tables(anchored: &[&Recognizer], classes: &Classes) -> Vec<DispatchTables> {
    anchored.chunks(MAX_ARMS).filter_map(|arms| table(arms, classes)).collect()
}

fn table(arms: &[&Recognizer], classes: &Classes) -> Option<DispatchTables> {
    let of_byte: [u8; 128] = std::array::from_fn(|byte| classes.of_byte[byte]);
    let symbols = 2 + usize::from(*of_byte.iter().max()?);
    let mut states = States::default();
    states.add(advance(arms, (0..).zip(arms).map(|(index, arm)| [index, arm.dfa.starts[0]])));

    // This goes breadth first, so it is the deepest states that find no room.
    let (mut steps, mut row) = (Vec::new(), 0);
    while let Some(from) = states.rows.get(row).cloned() {
        for symbol in 0..symbols {
            let stepped = from.as_chunks().0.iter().map(|&[index, state]| {
                [index, step(&arms[index as usize].dfa, state as usize, symbol)]
            });
            steps.push(states.add(advance(arms, stepped)));
        }
        row += 1;
    }

    let States { rows, stops, .. } = states;
    let number = |target: &Target| match *target {
        Target::Row(row) => row as u8,
        Target::Stop(stop) => (rows.len() + stop) as u8,
        Target::Anything => (rows.len() + stops.len()) as u8,
    };
    // Most classes matter only after the arms have been told apart, so they share a column.
    let (mut columns, mut column_of) = (Vec::<Vec<u8>>::new(), Vec::new());
    for symbol in 0..symbols {
        let column = steps.get(symbol..)?.iter().step_by(symbols).map(number).collect::<Vec<_>>();
        column_of.push(place_in(&mut columns, column, symbols)? as u8);
    }
    let mut candidates = rows.iter().map(|joint| mask(joint)).collect::<Vec<_>>();
    candidates.extend_from_slice(&stops);
    candidates.push(u64::MAX);
    (rows.len() > 1 || rows.len() == 1 && arms.len() > FEW_ARMS).then(|| DispatchTables {
        arms: arms.iter().map(|arm| arm.arm).collect::<Vec<_>>(),
        classes: of_byte.map(|class| column_of[1 + class as usize]),
        rows: rows.len(),
        cells: columns.concat(),
        candidates,
    })
}

/// Symbol 0 is the end of the haystack, and the classes with an ASCII member follow.
fn step(dfa: &Dfa, state: usize, symbol: usize) -> u32 {
    match symbol.checked_sub(1) {
        Some(class) => dfa.row(state)[class],
        None if dfa.at_end[state] != 0 => FINAL,
        None => DEAD,
    }
}

/// Where a step leads.
#[derive(Clone, Copy)]
enum Target {
    /// To a state that reads on.
    Row(usize),
    /// To one that knows enough.
    Stop(usize),
    /// To the stop for states that found no room, where every arm is a candidate.
    Anything,
}

/// The states of a table. A joint state lists the index and state of each arm that may be taken.
#[derive(Default)]
struct States {
    /// The joint state of each row.
    rows: Vec<Vec<u32>>,
    /// The candidates of each stop.
    stops: Vec<u64>,
    joints: Interner,
    /// What each of `joints` became.
    targets: Vec<Target>,
}

impl States {
    fn add(&mut self, joint: Vec<u32>) -> Target {
        let (number, is_new) = self.joints.intern(&joint);
        if is_new {
            let (is_open, mask) = (is_open(&joint), mask(&joint));
            let target = match self.stops.iter().position(|&stop| stop == mask) {
                Some(stop) if !is_open => Target::Stop(stop),
                _ if self.rows.len() + self.stops.len() + 1 == MAX_STATES => Target::Anything,
                _ if is_open => {
                    self.rows.push(joint);
                    Target::Row(self.rows.len() - 1)
                }
                _ => {
                    self.stops.push(mask);
                    Target::Stop(self.stops.len() - 1)
                }
            };
            self.targets.push(target);
        }
        self.targets[number as usize]
    }
}

/// The joint state of those of `states` that can still be taken.
fn advance(arms: &[&Recognizer], states: impl Iterator<Item = [u32; 2]>) -> Vec<u32> {
    let mut joint = Vec::new();
    for [index, state] in states {
        if state == DEAD {
            continue;
        }
        joint.extend_from_slice(&[index, state]);
        if state == FINAL && !arms[index as usize].guarded {
            break;
        }
    }
    joint
}

/// Whether reading on could spare more than the one search that it would duplicate.
fn is_open(joint: &[u32]) -> bool {
    joint.as_chunks().0.iter().filter(|&&[_, state]| state != FINAL).count() > 1
}

fn mask(joint: &[u32]) -> u64 {
    joint.as_chunks().0.iter().map(|&[index, _]| 1 << index).sum()
}
