//! The groups of one match.

use core::fmt;
use core::iter::{self, FusedIterator};
use core::ops::{Index, Range};

use super::{Haystack, Match, quoted, raw, slice};
use crate::api::debug::debug_with;
use crate::api::names::{self, CaptureNames, Names};
use crate::api::slots::{Fetched, Slots};
use crate::api::template::{self, Piece};
use crate::engine::Groups;

/// The groups of one match. Group 0 is the whole match, and the rest count by their `(`.
///
/// It needs no allocator, and holds up to 64 groups of a match below 64 KiB, or 128 of one below
/// 255 bytes. Otherwise it holds the first 16, and on firmware always the first 12. Asking for a later
/// one then reads the match again, which [`iter`](Self::iter) does once for that many groups.
///
/// Indexing by number or name panics if the group did not take part in the match.
///
#[doc = example!(regex, haystack = "speed=88", key = "speed", value = "88")]
/// let groups = regex!(r"(\w+)=(?<value>\d+)").captures(haystack).unwrap();
/// assert_eq!((&groups[1], &groups["value"]), (key, value));
/// ```
pub struct Captures<'h> {
    haystack: &'h Haystack,
    slots: Slots,
    count: u16,
    names: Names<'static>,
    static_count: Option<u16>,
}

impl<'h> Captures<'h> {
    /// Has `search` fill in the slots, unless it finds no match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn fill(
        haystack: &'h Haystack,
        groups: &'static Groups<'static>,
        search: impl FnOnce(&mut [usize]) -> bool,
    ) -> Option<Self> {
        let slots = Slots::fill(groups, search)?;
        Some(Self {
            haystack,
            slots,
            count: groups.count,
            names: groups.names,
            static_count: groups.static_count,
        })
    }

    #[inline(always)]
    fn group(&self, index: usize, fetched: &mut Fetched) -> Option<Match<'h>> {
        if index >= self.len() {
            return None;
        }
        Some(Match::new(self.haystack, self.slots.get(raw(self.haystack), index, fetched)?))
    }

    /// Group `i`, if it took part in the match.
    ///
    #[doc = example!(regex, haystack = "b")]
    /// let groups = regex!("(a)|(b)").captures(haystack).unwrap();
    /// assert_eq!(groups.get(1), None);
    /// assert_eq!(groups.get(2).unwrap().range(), 0..1);
    /// ```
    #[inline(always)]
    pub fn get(&self, i: usize) -> Option<Match<'h>> {
        self.group(i, &mut None)
    }

    /// The whole match, which is group 0.
    ///
    #[doc = example!(regex, haystack = "at x=1")]
    /// assert_eq!(regex!(r"(\w)=(\d)").captures(haystack).unwrap().get_match().range(), 3..6);
    /// ```
    #[inline(always)]
    pub fn get_match(&self) -> Match<'h> {
        Match::new(self.haystack, self.slots.whole())
    }

    /// The group called `name`, if there is one and it took part in the match.
    ///
    #[doc = example!(regex, haystack = "42 ms")]
    /// let groups = regex!(r"\d+ (?<unit>\w+)").captures(haystack).unwrap();
    /// assert_eq!(groups.name("unit").unwrap().range(), 3..5);
    /// ```
    #[inline(always)]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(names::index_of(self.names, name)?)
    }

    /// The whole match, and the `N` other groups that took part in it.
    ///
    /// The `captures!` macro checks the same at compile time.
    ///
    /// # Panics
    ///
    /// Unless exactly `N` groups besides group 0 take part in every match of the pattern.
    ///
    #[doc = example!(regex, haystack = "12:34", hours = "12", minutes = "34")]
    /// let groups = regex!(r"(\d+):(\d+)").captures(haystack).unwrap();
    /// assert_eq!(groups.extract(), (haystack, [hours, minutes]));
    /// ```
    #[inline]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Haystack, [&'h Haystack; N]) {
        let Some(count) = self.static_count.map(|count| usize::from(count).saturating_sub(1))
        else {
            panic!("`extract` needs the same number of groups to take part in every match");
        };
        assert!(N == count, "`extract` was asked for {N} groups, but a match has {count}");
        let mut present = self.iter().skip(1).flatten();
        let groups = core::array::from_fn(|_| present.next().map(Into::into).unwrap_or_default());
        (self.get_match().contents(), groups)
    }

    /// Appends `replacement` to `dst`, with its group references filled in.
    ///
    /// `$1` and `$name` take the longest run of ASCII letters, digits and `_`, so write `${1}st`
    /// where such a character follows. A group that is absent or unknown gives nothing. `$$` is a
    /// dollar sign.
    ///
    #[doc = example!(regex, haystack = "21 May", template = "$month ${1}st", result = "May 21st")]
    /// let mut out = Default::default();
    /// regex!(r"(\d+) (?<month>\w+)").captures(haystack).unwrap().expand(template, &mut out);
    /// assert_eq!(out, result);
    /// ```
    #[cfg(feature = "alloc")]
    pub fn expand(&self, replacement: &Haystack, dst: &mut super::Buffer) {
        self.expansion(replacement).for_each(|piece| super::append(dst, piece));
    }

    /// The pieces that `template` stands for.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only text expands without it"))]
    pub(in crate::api) fn expansion<'a>(
        &'a self,
        mut template: &'a Haystack,
    ) -> impl Iterator<Item = &'a Haystack> {
        let mut fetched = None;
        iter::from_fn(move || {
            let (piece, len) = template::first_piece(raw(template), self.names)?;
            let piece = match piece {
                Piece::Literal(len) => slice(template, 0, len),
                Piece::Group(index) => index
                    .and_then(|index| self.group(index, &mut fetched))
                    .map(Into::into)
                    .unwrap_or_default(),
            };
            template = slice(template, len, template.len());
            Some(piece)
        })
    }

    /// Every group in turn from group 0, with `None` for those that did not take part.
    ///
    #[doc = example!(regex, haystack = "ac")]
    /// let groups = regex!("(a)(b)?(c)").captures(haystack).unwrap();
    /// assert!(groups.iter().map(|group| group.is_some()).eq([true, true, false, true]));
    /// ```
    #[inline(always)]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { captures: self, unseen: 0..self.len(), fetched: None }
    }

    /// The number of groups in the pattern, with group 0 and those that did not take part.
    ///
    #[doc = example!(regex, haystack = "a")]
    /// assert_eq!(regex!("(a)(b)?").captures(haystack).unwrap().len(), 3);
    /// ```
    #[inline(always)]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.count as usize
    }
}

impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys = CaptureNames::new(self.names, self.len()).enumerate().map(|(index, name)| {
            debug_with(move |f| match name {
                Some(name) => write!(f, "{index}/{name:?}"),
                None => write!(f, "{index}"),
            })
        });
        let values = self.iter().map(|group| {
            debug_with(move |f| match group {
                Some(group) => write!(f, "{:?}/{:?}", group.range(), quoted(group.contents())),
                None => f.write_str("None"),
            })
        });
        let entries = keys.zip(values);
        let map = debug_with(|f| f.debug_map().entries(entries.clone()).finish());
        f.debug_tuple("Captures").field(&map).finish()
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Haystack;

    #[inline(always)]
    fn index(&self, i: usize) -> &Haystack {
        let Some(group) = self.get(i) else { panic!("the match has no group {i}") };
        group.contents()
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Haystack;

    #[inline(always)]
    fn index(&self, name: &str) -> &Haystack {
        let Some(group) = self.name(name) else { panic!("the match has no group `{name}`") };
        group.contents()
    }
}

/// The groups of one match, from [`Captures::iter`].
///
#[doc = example!(regex, haystack = "12:34")]
/// let groups = regex!(r"(\d+):(\d+)").captures(haystack).unwrap();
/// assert!(groups.iter().flatten().map(|group| group.range()).eq([0..5, 0..2, 3..5]));
/// ```
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    captures: &'c Captures<'h>,
    unseen: Range<usize>,
    fetched: Fetched,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Option<Match<'h>>> {
        Some(self.captures.group(self.unseen.next()?, &mut self.fetched))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.unseen.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}
impl FusedIterator for SubCaptureMatches<'_, '_> {}
