//! Positions that no automaton records where they belong: the start of a match after `\K`, and the
//! groups in a lookbehind. They are corrected after the search, which knows nothing of them.

use super::anchored::Anchored;
use super::iteration::Foresight;
use crate::engine::cells::{quad, store};
use crate::engine::{Job, Span, UNSET, utf8};

/// How many slots of marks one pass fetches.
const MARKS_A_PASS: usize = 8;

/// How the slots of a match are corrected.
#[derive(Clone, Copy, Debug)]
pub struct Amendments<'a> {
    /// Where a match is said to start.
    pub reset: Reset,
    /// Finds the slots of [`Reset::Marked`].
    pub marks: Option<&'a Anchored<'a>>,
    /// Three numbers of four bytes for each slot to move back: the slot, then by how many
    /// characters, and by how many bytes.
    pub rewinds: &'a [u8],
    /// So that no other pattern links the code.
    apply: fn(&Amendments, &[u8], Span, &mut [usize], usize, &mut Foresight) -> usize,
}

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
        foresight.lend(|foresight| (self.apply)(self, haystack, span, slots, first_slot, foresight))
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
    for rewind in this.rewinds.as_chunks::<12>().0 {
        let slot = slots.get_mut(quad(rewind, 0).wrapping_sub(first_slot));
        if let Some(at) = slot.filter(|at| **at != UNSET) {
            let back = |at, _| utf8::lead_before(haystack, at);
            *at = (0..quad(rewind, 1)).fold(*at, back).saturating_sub(quad(rewind, 2));
        }
    }
    let start = this.start(haystack, span, foresight);
    store(slots, 0usize.wrapping_sub(first_slot), start);
    start
}
