//! Sets of bytes, as a prefilter sees the haystack.

use baked_regex_runtime::engine::{ByteSet, Wide};

use crate::alphabet::symbols::led_by;
use crate::collections::CharSet;
use crate::tree::{Kind, Node};

/// One bit for each byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bytes {
    pub(crate) ascii: u128,
    pub(crate) high: u128,
}

/// The bytes that combine any of some low nibbles with any of some high ones. One bit of a pair of
/// shuffle tables tests for one rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rectangle {
    pub low: u16,
    pub high: u16,
}

impl Bytes {
    pub(crate) const NONE: Self = Self { ascii: 0, high: 0 };
    pub(crate) const ALL: Self = Self { ascii: !0, high: !0 };
    pub(crate) const CONTINUATIONS: Self = Self { ascii: 0, high: u64::MAX as u128 };
    /// The bytes that are in no text.
    pub(crate) const UNUSED: Self = Self { ascii: 0, high: 3 << 0x40 | !0 << 0x75 };

    pub(crate) fn single(byte: u8) -> Self {
        if byte < 0x80 {
            Self { ascii: 1 << byte, high: 0 }
        } else {
            Self { ascii: 0, high: 1 << (byte - 0x80) }
        }
    }

    /// A set of raw bytes.
    pub(crate) fn raw(set: &CharSet) -> Self {
        Self { ascii: window(set, 0), high: window(set, 0x80) }
    }

    /// The bytes that the symbols of `set` start with.
    pub(crate) fn first_of(set: &CharSet) -> Self {
        let mut bytes = Self { ascii: window(set, 0), high: 0 };
        if !set.is_ascii() {
            // Each round finds the next member, and passes all others with its lead byte.
            let (bounds, mut point) = (set.bounds(), 0x80);
            while let passed = bounds.partition_point(|&bound| bound <= point)
                && let Some(&next) = bounds.get(passed)
                && let member @ ..Wide::STRAY = if passed % 2 == 1 { point } else { next }
            {
                let lead = [0xC0 | member >> 6, 0xE0 | member >> 12, 0xF0 | member >> 18]
                    [crate::tree::utf8_len(member) as usize - 2];
                bytes.high |= 1 << (lead - 0x80);
                point = led_by(lead).map_or(Wide::STRAY, |(_, last)| last + 1);
            }
            if set.last() >= Some(Wide::STRAY) {
                bytes.high |= window(set, Wide::STRAY);
            }
        }
        bytes
    }

    /// The bytes that a match of `nodes` in a row can start with, if it is not empty.
    pub(crate) fn opening<'n>(nodes: impl IntoIterator<Item = &'n Node>) -> Self {
        let mut bytes = Self::NONE;
        for node in nodes {
            bytes = bytes.union(match &node.kind {
                Kind::Concat(nodes) => Self::opening(nodes),
                Kind::Chars(set) => Self::first_of(set),
                _ => Self::gather(node, &|child| Self::opening([child])),
            });
            if node.length.min > 0 {
                break;
            }
        }
        bytes
    }

    /// The bytes that a match of `node` can end with, if it is not empty.
    pub(crate) fn closing(node: &Node) -> Self {
        match &node.kind {
            Kind::Concat(nodes) => {
                let last = nodes.iter().rposition(|node| node.length.min > 0).unwrap_or(0);
                nodes[last..].iter().map(Self::closing).fold(Self::NONE, Self::union)
            }
            Kind::Chars(_) => Self::within(node),
            _ => Self::gather(node, &Self::closing),
        }
    }

    /// The bytes that can be anywhere in a match of `node`.
    pub(crate) fn within(node: &Node) -> Self {
        match &node.kind {
            Kind::Chars(set) => {
                Self { ascii: window(set, 0), high: if set.is_ascii() { 0 } else { !0 } }
            }
            _ => Self::gather(node, &Self::within),
        }
    }

    fn gather(node: &Node, of_child: &dyn Fn(&Node) -> Self) -> Self {
        match &node.kind {
            Kind::Bytes(set) => Self::raw(set),
            Kind::Grapheme | Kind::Backreference(..) => Self::ALL,
            Kind::Look(..) => Self::NONE,
            _ => node.children().iter().map(of_child).fold(Self::NONE, Self::union),
        }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        self.union(other) == self
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self.ascii & other.ascii | self.high & other.high != 0
    }

    pub(crate) fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    /// In rising order.
    pub(crate) fn members(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (bits, base) =
                if self.ascii != 0 { (&mut self.ascii, 0) } else { (&mut self.high, 0x80) };
            let byte = (*bits != 0).then(|| base + bits.trailing_zeros() as u8)?;
            *bits &= *bits - 1;
            Some(byte)
        })
    }

    /// The table of a [`ByteSet`].
    pub(crate) fn table(self) -> [u8; 32] {
        ByteSet::table_of(self.members())
    }

    /// Each longest range of members, which may wrap around: its first byte, how many follow that,
    /// and its members.
    pub(crate) fn ranges(self) -> Vec<([u8; 2], Self)> {
        let mut ranges: Vec<([u8; 2], Self)> = Vec::new();
        for (mut bits, base) in [(self.ascii, 0), (self.high, 0x80)] {
            while bits != 0 {
                let rest = bits & bits.wrapping_add(1 << bits.trailing_zeros());
                let (first, run) = (base + bits.trailing_zeros() as u8, bits ^ rest);
                let (ascii, high) = if base == 0 { (run, 0) } else { (0, run) };
                ranges.push(([first, run.count_ones() as u8 - 1], Self { ascii, high }));
                bits = rest;
            }
        }
        // Joins the two that meet at 0x80, and those at 0.
        for seam in [0x80, 0] {
            let after = ranges.iter().position(|([first, _], _)| *first == seam);
            let ends =
                |([first, more], _): &([u8; 2], Self)| first.wrapping_add(*more).wrapping_add(1);
            let before = ranges.iter().position(|range| ends(range) == seam);
            if let Some((before, after)) =
                before.zip(after).filter(|(before, after)| before != after)
            {
                let ([_, more], members) = ranges[after];
                ranges[before].0[1] += more + 1;
                ranges[before].1 = ranges[before].1.union(members);
                ranges.remove(after);
            }
        }
        ranges
    }

    /// The low nibbles of the members with one high nibble.
    pub(crate) fn row(self, high: usize) -> u16 {
        (if high < 8 { self.ascii >> (16 * high) } else { self.high >> (16 * (high - 8)) }) as u16
    }

    /// Rectangles whose union is this set.
    pub(crate) fn rectangles(self) -> Vec<Rectangle> {
        let (mut rectangles, mut high): (Vec<Rectangle>, _) = (Vec::new(), 0);
        while high < 16 {
            let low = self.row(high);
            if low != 0 {
                match rectangles.iter_mut().find(|other| other.low == low) {
                    Some(same) => same.high |= 1 << high,
                    None => rectangles.push(Rectangle { low, high: 1 << high }),
                }
            }
            high += 1;
        }
        rectangles
    }
}

impl Rectangle {
    /// The smallest rectangle that holds both.
    pub(crate) fn around(self, other: Self) -> Self {
        Self { low: self.low | other.low, high: self.high | other.high }
    }

    /// The shuffle tables for low and high nibbles, with one bit for each of up to eight rectangles.
    pub(crate) fn tables(rectangles: &[Self]) -> ([u8; 16], [u8; 16]) {
        let (mut low, mut high) = ([0; 16], [0; 16]);
        for (bit, rectangle) in rectangles.iter().enumerate() {
            for nibble in 0..16 {
                low[nibble] |= (rectangle.low >> nibble & 1) as u8 * (1 << bit);
                high[nibble] |= (rectangle.high >> nibble & 1) as u8 * (1 << bit);
            }
        }
        (low, high)
    }
}

/// The members of `set` among the 128 points from `base` on, one bit each.
fn window(set: &CharSet, base: u32) -> u128 {
    let (bounds, mut bits, mut i) = (set.bounds(), 0, 0);
    while i < bounds.len() && bounds[i] < base + 128 {
        bits ^= u128::MAX << bounds[i].saturating_sub(base);
        i += 1;
    }
    bits
}
