//! How many bytes a match can have.

use super::{Kind, Repeat};
use crate::collections::CharSet;

/// Bounds on the bytes in a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Length {
    pub min: u32,
    pub max: Option<u32>,
}

impl Length {
    pub const ZERO: Self = Self { min: 0, max: Some(0) };

    /// The length of a node, from those of its children.
    pub fn of(kind: &Kind) -> Self {
        match kind {
            Kind::Empty | Kind::Assert(_) | Kind::Look(..) | Kind::ResetStart => Self::ZERO,
            Kind::Chars(set) => Self::of_chars(set),
            Kind::Bytes(_) => Self { min: 1, max: Some(1) },
            Kind::Grapheme => Self { min: 1, max: None },
            Kind::Backreference(..) => Self { min: 0, max: None },
            Kind::Capture(_, body) | Kind::Atomic(body) => body.length,
            Kind::Concat(nodes) => {
                nodes.iter().map(|node| node.length).fold(Self::ZERO, Self::then)
            }
            Kind::Alternate(nodes) => {
                nodes.iter().map(|node| node.length).reduce(Self::or).unwrap_or(Self::ZERO)
            }
            Kind::Repeat(Repeat { min, max, body, .. }) => match body.length {
                body if body.max == Some(0) || *max == Some(0) => Self::ZERO,
                body => Self {
                    min: body.min.saturating_mul(*min),
                    max: body.max.zip(*max).and_then(|(each, count)| each.checked_mul(count)),
                },
            },
        }
    }

    fn of_chars(set: &CharSet) -> Self {
        match *set.bounds() {
            [first, .., end] => Self { min: utf8_len(first), max: Some(utf8_len(end - 1)) },
            _ => Self { min: 1, max: Some(1) },
        }
    }

    pub fn then(self, next: Self) -> Self {
        let max = self.max.zip(next.max).and_then(|(a, b)| a.checked_add(b));
        Self { min: self.min.saturating_add(next.min), max }
    }

    fn or(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.zip(other.max).map(|(a, b)| a.max(b)) }
    }

    /// The length of every match, if they all have one.
    pub fn fixed(self) -> Option<u32> {
        self.max.filter(|&max| max == self.min)
    }
}

pub(crate) fn utf8_len(point: u32) -> u32 {
    1 + (point >= 0x80) as u32 + (point >= 0x800) as u32 + (point >= 0x1_0000) as u32
}
