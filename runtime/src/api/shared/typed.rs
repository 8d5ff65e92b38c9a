//! What `captures!` and `captures_iter!` expand to. They know the number of groups, so they get
//! all of them in one pass, in no more room than that takes.

use core::iter::FusedIterator;
use core::str::FromStr;

use super::cursor::Cursor;
use super::{Haystack, Match, Regex, as_text, slice};
use crate::api::{ParseGroupError, slots};
use crate::engine::{Groups, UNSET};

/// The groups of one match.
pub struct Spans<'h, const SLOTS: usize> {
    haystack: &'h Haystack,
    slots: [usize; SLOTS],
}

impl<'h, const SLOTS: usize> Spans<'h, SLOTS> {
    /// The whole match.
    #[inline(always)]
    pub fn whole(&self) -> Match<'h> {
        Match::new(self.haystack, slots::span(&self.slots, 0).unwrap_or_default())
    }

    /// A group that may be absent.
    #[inline(always)]
    pub fn optional(&self, group: usize) -> Option<&'h Haystack> {
        let (start, end) = slots::span(&self.slots, group)?;
        Some(slice(self.haystack, start, end))
    }

    /// A group that takes part in every match.
    #[inline(always)]
    pub fn required(&self, group: usize) -> &'h Haystack {
        self.optional(group).unwrap_or_default()
    }

    /// The value of a group that is present.
    #[inline(always)]
    pub fn parse<T: FromStr>(
        &self,
        index: usize,
        name: Option<&'static str>,
    ) -> Result<T, ParseGroupError> {
        let (start, end) = slots::span(&self.slots, index).unwrap_or_default();
        let value = as_text(slice(self.haystack, start, end)).and_then(|text| text.parse().ok());
        value.ok_or(ParseGroupError { index, name, start, end })
    }
}

/// The groups of each match of a pattern with `SLOTS` slots.
#[derive(Clone)]
pub struct AllSpans<'h, const SLOTS: usize> {
    groups: &'static Groups<'static>,
    cursor: Cursor<'h>,
}

impl<'h, const SLOTS: usize> AllSpans<'h, SLOTS> {
    /// Starts at the start of `haystack`.
    #[inline(always)]
    pub fn new(regex: &Regex, haystack: &'h Haystack) -> Self {
        Self { groups: regex.program.groups, cursor: Cursor::new(haystack) }
    }
}

impl<'h, const SLOTS: usize> Iterator for AllSpans<'h, SLOTS> {
    type Item = Spans<'h, SLOTS>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if !self.cursor.may_go_on(self.groups.find) {
            return None;
        }
        let mut slots = [UNSET; SLOTS];
        let found = self.cursor.next_slots(self.groups, &mut slots);
        found.then_some(Spans { haystack: self.cursor.haystack, slots })
    }
}

impl<const SLOTS: usize> FusedIterator for AllSpans<'_, SLOTS> {}
