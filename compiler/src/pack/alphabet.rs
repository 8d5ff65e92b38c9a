//! The class map.

use baked_regex_runtime::engine::{Alphabet, Layer, Unit, Wide};

use super::{Both, Packer, bitmap};
use crate::alphabet::wide::{Steps, WideMap};
use crate::unicode;

impl<'a> Packer<'a, '_> {
    pub(super) fn pack_alphabet(&self) -> Both<&'a Alphabet<'a>> {
        let wide = match (&self.classes.wide, self.classes.reading.unit) {
            (Some(map), Some(unit)) => self.wide(map, unit).map(Some),
            _ => Both::same(None),
        };
        // A small target leaves out the bytes at either end that are in the class of the last byte.
        let bytes = self.classes.of_byte.as_slice();
        let other = bytes[bytes.len() - 1];
        let end = bytes.iter().rposition(|&class| class != other).map_or(0, |last| last + 1);
        let first = bytes.iter().position(|&class| class != other).unwrap_or(0);
        self.note("class map", end - first, bytes.len());
        Both {
            compact: self.keep(Alphabet {
                bytes: self.slice(&bytes[first..end]),
                first: first as u8,
                other,
                wide: wide.compact,
            }),
            fast: self.keep(Alphabet {
                bytes: self.slice(bytes),
                first: 0,
                other,
                wide: wide.fast,
            }),
        }
    }

    fn wide(&self, map: &WideMap, unit: Unit) -> Both<&'a Wide<'a>> {
        let layers =
            self.slice(&map.layers.iter().map(|steps| self.layer(steps)).collect::<Vec<_>>());
        let mut words = Vec::new();
        if self.classes.reading.endings {
            let word = unicode::word();
            let within = map.samples.iter().filter(|&&(point, _)| word.contains(point));
            words = bitmap(map.keys, within.map(|&(_, key)| key as usize));
        }
        let (classes, words) = (self.numbers(&self.classes.of_key, 2), self.slice(&words));
        let compact = Wide { unit, layers, index: &[], blocks: &[], classes, words };
        // The index is for whole characters.
        let fast = match unit {
            Unit::Byte => compact,
            _ => Wide { index: self.slice(&map.index), blocks: self.slice(&map.blocks), ..compact },
        };
        let shared =
            layers.iter().map(|layer| layer.marks.len() + layer.gaps.len() + layer.values.len());
        let bytes = shared.sum::<usize>() + classes.len() + words.len();
        self.note("Unicode class map", bytes, bytes + fast.index.len() + fast.blocks.len());
        Both { compact, fast }.map(|wide| self.keep(wide))
    }

    fn layer(&self, steps: &Steps) -> Layer<'a> {
        Layer {
            marks: self.slice(&steps.marks),
            gaps: self.slice(&steps.gaps),
            values: self.numbers(&steps.values, 2),
            weight: steps.weight as u16,
        }
    }
}
