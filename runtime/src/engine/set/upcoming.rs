//! What an iteration over a set knows of the matches ahead of it.
//!
//! Whether a member matches at a position does not depend on where the search began. So the result
//! of each part of the set stays true until the iteration has passed its start.

use super::bitset::PatternSet;
use super::member::{Found, NOTHING};
use crate::engine::{COMPACT, Foresight};

/// The parts whose next matches are kept apart. A part that has none takes no room.
const KEPT: usize = if COMPACT { 8 } else { 16 };

/// Members that are searched by themselves.
#[derive(Clone, Copy, Debug)]
pub(super) enum Part {
    /// This one of the set's alternations.
    Alternation(u16),
    /// This one of the members with a literal, once it is no longer tried there.
    Member(u16),
}

/// The next match of each part of a set.
#[derive(Clone, Debug, Default)]
pub struct Upcoming {
    /// Filled from the front.
    kept: [Option<(Part, Found)>; KEPT],
    /// The first match of the parts that found no room in `kept`. Absent before the first search.
    overflow: Option<Found>,
    /// The next match of the members that are tried at their literals.
    pub(super) tried: Option<Found>,
    /// The members that are parts instead.
    pub(super) withdrawn: PatternSet,
    /// What the first alternation has read beyond its matches.
    pub(super) foresight: Foresight,
}

impl Upcoming {
    /// Brings every part up to `at`, where `search` finds the next match of one. The first
    /// `alternations` parts are there from the start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance(
        &mut self,
        at: usize,
        alternations: usize,
        mut search: impl FnMut(Part, &mut Foresight) -> Found,
    ) {
        let is_passed = |(start, ..): Found| start < at;
        if self.overflow.is_none_or(is_passed) {
            // It is not known whose match that was, so all start afresh.
            (self.kept, self.overflow) = ([None; KEPT], Some(NOTHING));
            (self.tried, self.withdrawn) = (None, PatternSet::new());
            for part in (0..alternations as u16).map(Part::Alternation) {
                let found = search(part, &mut self.foresight);
                self.add(part, found);
            }
        }
        self.tried.take_if(|found| is_passed(*found));
        for (part, found) in self.kept.iter_mut().map_while(Option::as_mut) {
            if is_passed(*found) {
                *found = search(*part, &mut self.foresight);
            }
        }
    }

    /// Notes the next match of a new part.
    pub(super) fn add(&mut self, part: Part, found: Found) {
        match self.kept.iter_mut().find(|slot| slot.is_none_or(|(_, next)| next == NOTHING)) {
            Some(slot) => *slot = Some((part, found)),
            None => self.overflow = self.overflow.map(|first| first.min(found)),
        }
    }

    /// The leftmost of all.
    #[inline]
    pub(super) fn first(&self) -> Found {
        let kept = self.kept.iter().map_while(|slot| slot.map(|(_, found)| found));
        kept.chain(self.overflow).chain(self.tried).fold(NOTHING, Found::min)
    }
}
