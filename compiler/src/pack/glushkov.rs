//! The bit sets of a Glushkov automaton.

use baked_regex_runtime::engine;

use super::{Both, Packer};
use crate::Table;
use crate::nfa::glushkov::{Glushkov, Places};

impl<'a> Packer<'a, '_> {
    pub fn glushkov(
        &self,
        name: &'static str,
        automaton: &Glushkov,
    ) -> Both<&'a engine::Glushkov<'a>> {
        let sets = |sets: &[Places]| {
            let mut bytes = Vec::new();
            let words = sets.iter().flat_map(|set| &set[..automaton.words]);
            words.for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
            self.slice(&bytes)
        };
        let (rows, jumps) = (sets(&automaton.rows), sets(automaton.jumps.as_flattened()));
        let (states, bytes) = (Some(automaton.places), rows.len() + jumps.len());
        self.tables.borrow_mut().push(Table {
            name,
            states,
            unminimized: None,
            bytes,
            compact_bytes: bytes,
        });
        self.alphabet.map(|alphabet| {
            self.keep(engine::Glushkov { alphabet, words: automaton.words as u8, rows, jumps })
        })
    }
}
