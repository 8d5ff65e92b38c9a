//! Sets of symbols as the few ranges of bytes that the runtime's [`Ranges`] can test.

use baked_regex_runtime::engine::{Doubt, Ranges};

use super::bytes::Bytes;
use super::classes::Classes;
use super::frequency::Script;

/// Ranges that hold as much of a set as they can, and nothing else.
#[derive(Clone, Copy)]
pub(crate) struct Cover {
    /// The first byte of each, and how many follow it.
    ranges: [[u8; 2]; Ranges::MAX],
    len: usize,
    held: Bytes,
    /// Which bytes outside them may start a member.
    pub doubt: Doubt,
}

impl Cover {
    /// For the symbols whose classes are `members`: those in ASCII, and others if `beyond` it.
    pub fn new(classes: &Classes, members: &dyn Fn(usize) -> bool, beyond: bool) -> Self {
        let (bytes, decodes) = (classes.passable(members), classes.reading.decodes());
        let ascii = Bytes { high: 0, ..bytes };
        let mut cover = Self::within(if beyond || !decodes { bytes } else { ascii }, false);
        // A run must not stop inside a character.
        if decodes && cover.held.high != 0 && !cover.held.contains(Bytes::CONTINUATIONS) {
            cover = Self::within(ascii, false);
        }
        let has_others = classes.beyond_ascii.iter().any(|&class| members(class as usize));
        let holds_others = cover.held.high == if decodes { !0 } else { bytes.high };
        cover.doubt = match cover.held.ascii == bytes.ascii {
            true if !has_others || holds_others && !classes.reading.splits() => Doubt::None,
            true => Doubt::BeyondAscii,
            false => Doubt::Any,
        };
        cover
    }

    /// The likeliest ranges of `bytes`, among them that of the `continuations` if it is needed.
    pub fn within(bytes: Bytes, continuations: bool) -> Self {
        let mut ranges = bytes.ranges();
        if ranges.len() > Ranges::MAX {
            let rank = |&(_, range): &([u8; 2], Bytes)| match range.meets(Bytes::CONTINUATIONS) {
                true if continuations => f64::INFINITY,
                _ if range.ascii == 0 => Script::Other.share(range) - 1.0,
                _ => Script::Latin.share(range),
            };
            ranges.sort_by(|a, b| rank(b).total_cmp(&rank(a)));
            ranges.truncate(Ranges::MAX);
        }
        let held = ranges.iter().fold(Bytes::NONE, |held, range| held.union(range.1));
        // A lane with fewer ranges than its neighbours repeats one.
        let range = |place: usize| ranges.get(place).or(ranges.first()).map_or([0; 2], |it| it.0);
        Self { ranges: std::array::from_fn(range), len: ranges.len(), held, doubt: Doubt::Any }
    }
}

/// The [`Ranges::rows`] of `lanes`, of which the last stands for all that follow it. There are none
/// if a lane has no range.
pub(crate) fn rows(lanes: &[Cover]) -> Vec<u8> {
    let usable = lanes.iter().all(|lane| lane.len > 0);
    let count = lanes.iter().map(|lane| lane.len).max().filter(|_| usable).unwrap_or(0);
    let mut rows = Vec::with_capacity(count * Ranges::BYTES);
    for row in 0..2 * count {
        rows.extend(lanes.iter().map(|lane| lane.ranges[row / 2][row % 2]));
        rows.resize((row + 1) * Ranges::LANES, rows[rows.len() - 1]);
    }
    rows
}
