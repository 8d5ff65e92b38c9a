//! The class map.

use baked_regex_runtime::engine::{Alphabet, Index, Layer, Unit, Wide};

use super::packer::{Keep, Packer, bitmap};
use crate::alphabet::wide::{Steps, WideMap};
use crate::strategy::Target;
use crate::unicode;

impl<'a> Packer<'a, '_> {
    pub(super) fn pack_alphabet(&mut self) -> &'a Alphabet<'a> {
        let classes = self.classes;
        let wide =
            classes.wide.as_ref().zip(classes.reading.unit).map(|(map, unit)| self.wide(map, unit));
        let bytes = classes.of_byte.as_slice();
        let (other, mut first, mut end) = (bytes[bytes.len() - 1], 0, bytes.len());
        // A small target leaves out the bytes at either end that are in the class of the last byte.
        if self.target == Target::Small {
            end = bytes.iter().rposition(|&class| class != other).map_or(0, |last| last + 1);
            first = bytes.iter().position(|&class| class != other).unwrap_or(0);
        }
        self.note(classes, "class map", end - first);
        self.arena.keep(Alphabet {
            bytes: self.arena.slice(&bytes[first..end]),
            first: first as u8,
            other,
            wide,
        })
    }

    fn wide(&mut self, map: &WideMap, unit: Unit) -> &'a Wide<'a> {
        let layers: Vec<Layer> = map.layers.iter().map(|steps| self.layer(steps)).collect();
        let mut words = Vec::new();
        if self.classes.reading.endings {
            let word = unicode::word();
            let within = map.samples.iter().filter(|&&(point, _)| word.contains(point));
            words = bitmap(map.keys, within.map(|&(_, key)| key as usize));
        }
        let (classes, words) = (self.numbers(&self.classes.of_key, 2), self.arena.slice(&words));
        // The index is for whole characters.
        let indexed = self.target == Target::Large && unit != Unit::Byte;
        let index = map.index.as_ref().filter(|_| indexed).and_then(|index| self.index(index));
        let index_bytes =
            index.map_or(0, |index| index.blocks.len() + index.keys.len() + index.classes.len());
        let shared =
            layers.iter().map(|layer| layer.marks.len() + layer.gaps.len() + layer.values.len());
        let bytes = shared.sum::<usize>() + classes.len() + words.len() + index_bytes;
        self.note(map, "Unicode class map", bytes);
        self.arena.keep(Wide { unit, layers: self.arena.slice(&layers), index, classes, words })
    }

    /// `None` if a byte cannot number the classes.
    fn index(&self, index: &crate::alphabet::index::Index) -> Option<&'a Index<'a>> {
        let class = |&key: &u32| u8::try_from(self.classes.of_key[key as usize]).ok();
        let classes: Vec<u8> = index.own_keys.iter().map(class).collect::<Option<_>>()?;
        let blocks = self.arena.slice(&index.tables.blocks).first_chunk()?;
        let keys = self.arena.slice(&index.tables.keys);
        Some(self.arena.keep(Index { blocks, keys, classes: self.arena.slice(&classes) }))
    }

    fn layer(&self, steps: &Steps) -> Layer<'a> {
        Layer {
            marks: self.arena.slice(&steps.marks),
            gaps: self.arena.slice(&steps.gaps),
            values: self.numbers(&steps.values, 2),
            weight: steps.weight as u16,
        }
    }
}
