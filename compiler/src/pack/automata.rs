//! Each automaton, once however many methods use it.

use baked_regex_runtime::engine::{self, Backtracker, ClassSets, Filter, Matcher, Reverse};

use super::packer::{Keep, Packer, address};
use crate::nfa::glushkov::Places;
use crate::strategy::{Anchored, Automaton, Code, Glushkov, Layout, Scratch};

impl<'a> Packer<'a, '_> {
    pub(super) fn matcher(&mut self, automaton: &Automaton) -> Matcher<'a> {
        Matcher::new(self.automaton(automaton))
    }

    pub(super) fn filter(&mut self, automaton: &Automaton) -> Filter<'a> {
        Filter::new(self.automaton(automaton))
    }

    pub(super) fn reverse(&mut self, automaton: &Automaton) -> Reverse<'a> {
        Reverse::new(self.automaton(automaton))
    }

    pub(super) fn anchored(&mut self, anchored: &Anchored) -> &'a engine::Anchored<'a> {
        let arena = self.arena;
        // A pattern has one bet, which is then unrolled once.
        if let (Some(bet), None) = (&anchored.bet, self.packed.bet) {
            self.packed.bet =
                Some(arena.keep(engine::Bet::new(self.backtracker(&bet.code), bet.unroll)));
        }
        arena.keep(engine::Anchored {
            opening: anchored.opening.as_ref().map(|opening| arena.keep(self.matcher(opening))),
            bet: self.packed.bet.filter(|_| anchored.bet.is_some()),
            required: anchored.required.as_ref().map(|scan| self.prefilter(scan)),
            filter: anchored.filter.as_ref().map(|filter| arena.keep(self.filter(filter))),
            sure: self.matcher(&anchored.sure),
        })
    }

    pub(super) fn automaton(&mut self, automaton: &Automaton) -> engine::Automaton<'a> {
        let key = match automaton {
            Automaton::Dfa(table) => (address(&**table), 0),
            Automaton::Glushkov(glushkov) => (address(&**glushkov), 0),
            Automaton::Nfa(layout, scratch) => (address(&**layout), scratch.window),
            Automaton::Backtracker(code) => (address(&**code), 0),
        };
        if let Some(&(_, packed)) = self.packed.automata.iter().find(|(known, _)| *known == key) {
            return packed;
        }
        let packed = match automaton {
            Automaton::Dfa(table) => self.dfa(table),
            Automaton::Glushkov(glushkov) => self.glushkov(glushkov),
            Automaton::Nfa(layout, scratch) => self.nfa(layout, *scratch),
            Automaton::Backtracker(code) => engine::Automaton::Backtracker(self.backtracker(code)),
        };
        self.packed.automata.push((key, packed));
        packed
    }

    fn glushkov(&mut self, automaton: &Glushkov) -> engine::Automaton<'a> {
        let sets = |sets: &[Places]| {
            let words = sets.iter().flat_map(|set| &set[..automaton.words]);
            self.arena.slice(&words.flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
        };
        let (rows, jumps) = (sets(&automaton.rows), sets(automaton.jumps.as_flattened()));
        self.note(automaton, "Glushkov automaton", rows.len() + jumps.len()).states =
            Some(automaton.places);
        let (alphabet, words) = (self.alphabet, automaton.words as u8);
        engine::Automaton::Glushkov(self.arena.keep(engine::Glushkov {
            alphabet,
            words,
            stored_len: automaton.places.div_ceil(8).max(8) as u8,
            rows,
            jumps,
        }))
    }

    fn nfa(&mut self, layout: &Layout, scratch: Scratch) -> engine::Automaton<'a> {
        let (sets, states) = *self.packed.nfa.get_or_insert_with(|| {
            let sets = class_sets(self.alphabet, self.arena.slice(&layout.bitmaps), self.classes);
            (sets, self.arena.slice(&layout.states))
        });
        let nfa = layout.table_with(sets, states, scratch);
        self.note(layout, "NFA", states.len() + sets.bitmaps.len()).states =
            Some(nfa.state_count());
        engine::Automaton::Nfa(self.arena.keep(nfa))
    }

    fn backtracker(&mut self, program: &Code) -> &'a Backtracker<'a> {
        let (arena, instructions) = (self.arena, &program.instructions);
        let packed = *self.packed.backtracker.get_or_insert_with(|| {
            let code: Vec<_> = instructions.iter().map(|instruction| instruction.pack()).collect();
            let mut saves = instructions.iter().flat_map(|instruction| instruction.saves).flatten();
            arena.keep(Backtracker {
                sets: class_sets(self.alphabet, arena.slice(&program.bitmaps), self.classes),
                code: arena.slice(code.as_flattened()),
                data: arena.slice(&program.data),
                registers: program.registers as u16,
                optional_groups: saves.any(|save| save.undo),
            })
        });
        let bytes = packed.code.len() + packed.data.len() + packed.sets.bitmaps.len();
        self.note(program, "backtracker", bytes).states = Some(instructions.len());
        packed
    }
}

fn class_sets<'a>(
    alphabet: &'a engine::Alphabet<'a>,
    bitmaps: &'a [u8],
    classes: &crate::Classes,
) -> ClassSets<'a> {
    ClassSets { alphabet, bitmaps, edge: classes.count as u16 }
}
