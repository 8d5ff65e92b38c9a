//! Sets of code points, or of bytes, as sorted ranges.

use std::sync::Arc;

use super::Map;

/// An immutable set that is cheap to clone.
///
/// It is stored as its bounds: the points where membership flips, in rising order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CharSet(Arc<[u32]>);

impl CharSet {
    /// The set of one point.
    pub fn single(point: u32) -> Self {
        Self::range(point, point)
    }

    /// The points from `first` to `last`, both included.
    pub fn range(first: u32, last: u32) -> Self {
        Self(Arc::new([first, last + 1]))
    }

    /// Every Unicode scalar value.
    pub fn scalars() -> Self {
        Self(Arc::new([0, 0xD800, 0xE000, 0x11_0000]))
    }

    /// The union of inclusive ranges, given in any order.
    pub fn from_ranges(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.sort();
        let mut bounds: Vec<u32> = Vec::with_capacity(2 * ranges.len());
        for (first, last) in ranges {
            match bounds.last_mut() {
                Some(end) if first <= *end => *end = (*end).max(last + 1),
                _ => bounds.extend_from_slice(&[first, last + 1]),
            }
        }
        Self(bounds.into())
    }

    /// The start and the exclusive end of each range, in turn.
    pub fn bounds(&self) -> &[u32] {
        &self.0
    }

    /// The inclusive ranges, in rising order.
    pub fn ranges(&self) -> impl Iterator<Item = (u32, u32)> + '_ {
        self.0.as_chunks().0.iter().map(|&[first, end]| (first, end - 1))
    }

    /// The members, in rising order.
    pub fn points(&self) -> impl Iterator<Item = u32> + '_ {
        self.ranges().flat_map(|(first, last)| first..=last)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.as_chunks().0.iter().map(|&[first, end]| (end - first) as usize).sum()
    }

    /// Whether there are no more than `count` members. It is quick on a large set.
    pub fn is_at_most(&self, count: usize) -> bool {
        self.0.len() <= 2 * count && self.len() <= count
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The lowest member.
    pub fn first(&self) -> Option<u32> {
        self.0.first().copied()
    }

    /// The highest member.
    pub fn last(&self) -> Option<u32> {
        self.0.last().map(|end| end - 1)
    }

    /// The member, if there is exactly one.
    pub fn only(&self) -> Option<u32> {
        match *self.0 {
            [first, end] if end == first + 1 => Some(first),
            _ => None,
        }
    }

    /// Whether every member is below 0x80.
    pub fn is_ascii(&self) -> bool {
        self.last().is_none_or(|last| last < 0x80)
    }

    /// Whether `point` is a member.
    pub fn contains(&self, point: u32) -> bool {
        self.0.partition_point(|&bound| bound <= point) % 2 == 1
    }

    /// Whether the set has a member from `first` to `last`.
    pub fn meets(&self, first: u32, last: u32) -> bool {
        let passed = self.0.partition_point(|&bound| bound <= first);
        passed % 2 == 1 || self.0.get(passed).is_some_and(|&next| next <= last)
    }

    /// The points in either set.
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, [false, true, true, true])
    }

    /// The points in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, [false, false, false, true])
    }

    /// The points in `self` alone.
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, [false, true, false, false])
    }

    /// The points in exactly one set.
    pub fn symmetric_difference(&self, other: &Self) -> Self {
        self.combine(other, [false, true, true, false])
    }

    /// `keep` says whether to keep a point in: neither set, `self` alone, `other` alone, both.
    fn combine(&self, other: &Self, keep: [bool; 4]) -> Self {
        let (left, right) = (self.bounds(), other.bounds());
        let mut bounds = Vec::with_capacity(left.len() + right.len());
        let (mut i, mut j, mut inside) = (0, 0, false);
        // Indices, as in `Interner`: `\w` alone has 1,600 bounds.
        while i < left.len() || j < right.len() {
            let a = if i < left.len() { left[i] } else { u32::MAX };
            let b = if j < right.len() { right[j] } else { u32::MAX };
            i += (a <= b) as usize;
            j += (b <= a) as usize;
            if keep[i % 2 + j % 2 * 2] != inside {
                inside = !inside;
                bounds.push(if a < b { a } else { b });
            }
        }
        Self(bounds.into())
    }
}

/// Numbers sets in the order of their first appearance.
#[derive(Default)]
pub(crate) struct CharSets {
    list: Vec<CharSet>,
    /// The numbers of the sets with each digest.
    alike: Map<Vec<u32>>,
}

impl CharSets {
    /// The number of `set`. Only a sample of its bounds is hashed: `\w` has 1,600, and the macro runs
    /// unoptimized.
    pub fn intern(&mut self, set: &CharSet) -> u32 {
        let bounds = set.bounds();
        let mut digest = vec![bounds.len() as u32, set.last().unwrap_or(0)];
        digest.extend_from_slice(&bounds[..bounds.len().min(8)]);
        let alike = self.alike.get_or(&digest, &mut Vec::new);
        if let Some(&number) = alike.iter().find(|&&number| self.list[number as usize] == *set) {
            return number;
        }
        alike.push(self.list.len() as u32);
        self.list.push(set.clone());
        self.list.len() as u32 - 1
    }

    pub fn as_slice(&self) -> &[CharSet] {
        &self.list
    }
}
