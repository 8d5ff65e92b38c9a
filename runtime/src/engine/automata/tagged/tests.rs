//! The trace on every back end, against a plain loop.

use core::cell::Cell;

use super::{Tagged, Trace, TraceRun, TraceStep};
use crate::engine::vector::tests::{for_all_placements, set_of};
use crate::engine::vector::{Kernel, Shuffle, Simd, on_every_back_end};
use crate::engine::{Alphabet, Context, Dfa};

/// Runs a hike with fresh slots, and returns them.
struct Slots<'a>(&'a Tagged<'a>, &'a Trace<'a>);

impl Slots<'_> {
    fn of(&self, run: impl FnOnce(TraceRun<16>) -> Result<(), usize>) -> Result<[usize; 2], usize> {
        let slots = [Cell::new(0), Cell::new(0)];
        run(TraceRun { tagged: self.0, trace: self.1, first: 0, slots: &slots })?;
        Ok(slots.map(Cell::into_inner))
    }
}

impl Kernel for Slots<'_> {
    type Output = Result<[usize; 2], usize>;

    fn plain<S: Simd>(&self, simd: S, haystack: &[u8], at: usize) -> Self::Output {
        self.of(|hike| hike.plain(simd, haystack, at))
    }

    fn shuffled<S: Shuffle>(&self, simd: S, haystack: &[u8], at: usize) -> Self::Output {
        self.of(|hike| hike.shuffled(simd, haystack, at))
    }
}

/// The group of `[a-z]*;([^,]*),` at `at`, or where the match fails.
fn plainly(haystack: &[u8], at: usize) -> Result<[usize; 2], usize> {
    let stop = at + haystack[at..].iter().take_while(|byte| byte.is_ascii_lowercase()).count();
    if haystack.get(stop) != Some(&b';') {
        return Err(stop);
    }
    let len = haystack[stop..].iter().position(|&byte| byte == b',').ok_or(haystack.len())?;
    Ok([stop + 1, stop + len])
}

#[test]
fn a_trail_finds_the_group_that_a_plain_loop_does() {
    let classes: [u8; 256] = core::array::from_fn(|byte| match byte as u8 {
        b'a'..=b'z' => 1,
        b';' => 2,
        b',' => 3,
        _ => 0,
    });
    let dfa = Dfa {
        alphabet: &Alphabet { bytes: &classes, first: 0, other: 0, wide: None },
        cells: [[0, 0, 0, 3], [0, 0, 2, 3], [0, 0, 3, 3], [0, 0, 0, 1]].as_flattened(),
        wide: false,
        states: 4,
        unmatched: 2,
        accepting: 2,
        accepting_count: 0,
        start: 2,
        context: Context::Fixed(2),
        skips: None,
    };
    let tagged = Tagged {
        dfa: &dfa,
        actions: [[0; 4], [0; 4], [0, 0, 1, 0], [0, 0, 0, 2], [0; 4]].as_flattened(),
        registers: 3,
        lists: &[],
        copies: &[],
        slots: &[1, 0, 1, 0, 2, 0, 0, 0],
        trace: None,
    };
    let (letters, field) = (set_of(|byte| byte.is_ascii_lowercase()), set_of(|byte| byte != b','));
    let waypoints = [
        TraceStep { state: 2, stay: Some(letters), onward: set_of(|byte| byte == b';'), action: 1 },
        TraceStep { state: 3, stay: Some(field), onward: set_of(|_| false), action: 0 },
    ]
    .map(|waypoint| waypoint.pack());
    let trace = Trace { waypoints: waypoints.as_flattened(), entries: &[0, 0, 0, 0, 0, 0, 1, 0] };

    for (background, needle) in [(&b"az"[..], &b";\xE9,"[..]), (b"aaz;;;;\xFF", b",")] {
        for_all_placements(background, needle, |haystack, at| {
            for (back_end, found) in on_every_back_end(&Slots(&tagged, &trace), haystack, at) {
                assert_eq!(found, plainly(haystack, at), "{back_end} from {at} in {haystack:?}");
            }
        });
    }
}
