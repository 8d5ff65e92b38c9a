//! Numbers sets of classes as the runtime's `ClassSets` does.

use crate::alphabet::{Classes, SetId};
use crate::collections::Interner;

/// One bit for each class and for the edge.
pub(crate) type ClassBits = Vec<u32>;

pub(crate) struct ClassSets<'c> {
    classes: &'c Classes,
    known: Interner,
    of_set: Vec<Option<u32>>,
    pub bitmaps: Vec<u8>,
}

impl<'c> ClassSets<'c> {
    pub fn new(classes: &'c Classes) -> Self {
        let of_set = vec![None; classes.in_set.len()];
        Self { classes, known: Interner::default(), of_set, bitmaps: Vec::new() }
    }

    pub fn bits(&self, set: SetId) -> ClassBits {
        let mut bits = vec![0; self.classes.count / 32 + 1];
        for &class in &self.classes.in_set[set as usize] {
            bits[class as usize / 32] |= 1 << (class % 32);
        }
        bits
    }

    pub fn number(&mut self, set: SetId) -> u32 {
        match (self.of_set[set as usize], &self.classes.in_set[set as usize][..]) {
            (Some(number), _) | (_, &[number]) => number,
            _ => {
                let number = self.number_of(&self.bits(set));
                *self.of_set[set as usize].insert(number)
            }
        }
    }

    pub fn number_of(&mut self, bits: &[u32]) -> u32 {
        let (row, new) = self.known.intern(bits);
        if new {
            let bytes = bits.iter().flat_map(|word| word.to_le_bytes());
            self.bitmaps.extend(bytes.take(self.classes.count / 8 + 1));
        }
        self.classes.count as u32 + 1 + row
    }
}
