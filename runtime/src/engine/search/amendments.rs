//! Positions that no automaton records where they belong: the start of a match after `\K`, and the
//! groups in a lookbehind. They are corrected after the search, which knows nothing of them.

use super::anchored::Anchored;
use super::iteration::Foresight;
use crate::engine::cells::{quad, store};
use crate::engine::{Job, Span, UNSET, lend, utf8};

/// How many slots of marks one pass fetches.
const MARKS_A_PASS: usize = 8;

/// How the slots of a match are corrected.
#[derive(Clone, Copy, Debug)]
pub struct Amendments<'a> {
    /// Where a match is said to start.
    pub reset: Reset,
    /// Finds the slots of hidden groups.
    pub marks: Option<&'a Anchored<'a>>,
    /// Four numbers of four bytes for each way to move a slot back: the slot, a slot that must have
    /// the same position, and by how many characters and bytes. The ways of one slot are adjacent.
    pub rewinds: &'a [u8],
    /// So that no other pattern links the code.
    apply: Apply,
}

type Apply = fn(&Amendments, &[u8], Span, &mut [usize], usize, &mut Foresight) -> usize;

/// Where a match is said to start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reset {
    /// This many bytes after it begins.
    After(u32),
    /// At the last position in the slots from the first number up to the second. They are those of
    /// an empty, hidden group for each `\K`.
    Marked(u16, u16),
}

impl<'a> Amendments<'a> {
    /// Adds the code.
    pub const fn new(reset: Reset, marks: Option<&'a Anchored<'a>>, rewinds: &'a [u8]) -> Self {
        Self { reset, marks, rewinds, apply }
    }

    /// Corrects the slots from `first_slot` on of the match that has read `span`. Returns its start.
    #[inline(always)]
    pub(super) fn apply(
        &self,
        haystack: &[u8],
        span: Span,
        slots: &mut [usize],
        first_slot: usize,
        foresight: &mut Foresight,
    ) -> usize {
        lend(foresight, |foresight| {
            (self.apply)(self, haystack, span, slots, first_slot, foresight)
        })
    }

    fn start(&self, haystack: &[u8], span: Span, foresight: &mut Foresight) -> usize {
        let (first, end, groups) = match (self.reset, self.marks) {
            (Reset::Marked(first, end), Some(groups)) => (first as usize, end as usize, groups),
            (Reset::After(bytes), _) => return span.0.saturating_add(bytes as usize),
            (Reset::Marked(..), None) => return span.0,
        };
        (first..end).step_by(MARKS_A_PASS).fold(span.0, |start, first| {
            let marks = &mut [UNSET; MARKS_A_PASS][..MARKS_A_PASS.min(end - first)];
            let job = &mut Job::recording(marks, first);
            foresight.fill(groups, haystack, span, job);
            foresight.note(span.1, job.reach);
            marks.iter().filter(|&&mark| mark != UNSET).fold(start, |start, &mark| start.max(mark))
        })
    }
}

fn apply(
    this: &Amendments,
    haystack: &[u8],
    span: Span,
    slots: &mut [usize],
    first_slot: usize,
    foresight: &mut Foresight,
) -> usize {
    for ways in this.rewinds.as_chunks::<16>().0.chunk_by(|a, b| quad(a, 0) == quad(b, 0)) {
        let slot = ways.first().map_or(usize::MAX, |way| quad(way, 0));
        let Some(at) = slots.get_mut(slot.wrapping_sub(first_slot)).filter(|at| **at != UNSET)
        else {
            continue;
        };
        let mut is_here = |mark: usize| {
            let position = &mut [UNSET];
            if let Some(groups) = this.marks {
                foresight.fill(groups, haystack, span, &mut Job::recording(position, mark));
            }
            position[0] == *at
        };
        if let Some(way) = ways.iter().find(|way| quad(*way, 1) == slot || is_here(quad(*way, 1))) {
            let back = |at, _| utf8::lead_before(haystack, at);
            *at = (0..quad(way, 2)).fold(*at, back).saturating_sub(quad(way, 3));
        }
    }
    let start = this.start(haystack, span, foresight);
    store(slots, 0usize.wrapping_sub(first_slot), start);
    start
}
