//! Rewrites an NFA for a haystack that is read a byte at a time, though the pattern has Unicode.
//!
//! The first byte of a valid character stands for the whole character, so a set reads that symbol
//! and then skips the rest. A raw byte is a stray, or the lead of any character that it starts.

use baked_regex_runtime::engine::Wide;

use super::graph::{Nfa, State};
use crate::alphabet::symbols::{self, led_by};
use crate::alphabet::{SetId, Sets};
use crate::collections::CharSet;

/// The code points of each length in UTF-8.
const LENGTHS: [(u32, u32); 4] = [(0, 0x7F), (0x80, 0x7FF), (0x800, 0xFFFF), (0x1_0000, 0x10_FFFF)];

pub(super) fn rewrite(nfa: &mut Nfa, sets: &mut Sets) {
    let any = sets.intern(&symbols::readable());
    let mut parts: Vec<Option<Vec<(usize, SetId)>>> = vec![None; sets.len()];
    for id in 0..nfa.states.len() {
        match nfa.states[id] {
            State::Read(set, next) if !sets.get(set).is_ascii() => {
                let parts = parts[set as usize].get_or_insert_with(|| by_length(set, sets));
                let (mut options, mut tail, mut skipped) = (Vec::new(), next, 0);
                for &(skip, part) in parts.iter() {
                    while skipped < skip {
                        (tail, skipped) = (nfa.push(State::Read(any, tail)), skipped + 1);
                    }
                    options.push(nfa.push(State::Read(part, tail)));
                }
                nfa.states[id] = State::Goto(nfa.choice(&options));
            }
            State::Run(_, next) => nfa.states[id] = State::Goto(next),
            _ => {}
        }
    }
    nfa.runs.clear();
}

/// The parts of `set`, each with the number of bytes to skip after it.
fn by_length(set: SetId, sets: &mut Sets) -> Vec<(usize, SetId)> {
    let set = sets.get(set).clone();
    let mut parts = LENGTHS.map(|(first, last)| set.intersection(&CharSet::range(first, last)));
    let mut raw = Vec::new();
    for stray in set.intersection(&symbols::strays(0)).points() {
        raw.extend([stray, stray + 128, stray + 256].map(|point| (point, point)));
        raw.extend(led_by(stray - Wide::STRAY + 0x80));
    }
    parts[0] = parts[0].union(&CharSet::from_ranges(raw));
    let parts = parts.iter().enumerate().filter(|(_, part)| !part.is_empty());
    parts.map(|(skip, part)| (skip, sets.intern(part))).collect()
}
