//! Each automaton, once however many methods use it.

use baked_regex_runtime::engine::{self, Backtracker, ClassSets, Matcher, Reverse};

use super::{Keep, Packer, address};
use crate::collections::halves;
use crate::nfa::glushkov::Places;
use crate::strategy::{Automaton, Code, EachStart, Glushkov, Layout, Scratch};

impl<'a> Packer<'a, '_> {
    pub(super) fn matcher(&mut self, automaton: &Automaton) -> Matcher<'a> {
        Matcher::new(self.automaton(automaton))
    }

    pub(super) fn matchers(&mut self, automata: &[Automaton]) -> &'a [Matcher<'a>] {
        let matchers: Vec<Matcher> =
            automata.iter().map(|automaton| self.matcher(automaton)).collect();
        self.arena.slice(&matchers)
    }

    pub(super) fn reverse(&mut self, automaton: &Automaton) -> Reverse<'a> {
        Reverse::new(self.automaton(automaton))
    }

    pub(super) fn automaton(&mut self, automaton: &Automaton) -> engine::Automaton<'a> {
        let (source, window) = match automaton {
            Automaton::Dfa(table) | Automaton::Gate(table) => (address(&**table), 0),
            Automaton::Glushkov(glushkov) => (address(&**glushkov), 0),
            Automaton::Backtracker(code) | Automaton::Memoized(code) => (address(&**code), 0),
            Automaton::Extended(code) | Automaton::Unbounded(code) => (address(&**code), 0),
            Automaton::EachStart(search) => (address(&**search), 0),
            Automaton::Nfa(layout, scratch) => (address(&**layout), scratch.window),
        };
        let [low, high] = halves(source);
        let key = [low, high, window as u32];
        let packed = self.automata.get(&key).copied().unwrap_or_else(|| match automaton {
            Automaton::Dfa(table) | Automaton::Gate(table) => self.dfa(table),
            Automaton::Glushkov(glushkov) => self.glushkov(glushkov),
            Automaton::Backtracker(code) | Automaton::Memoized(code) => self.backtracker(code),
            Automaton::Extended(code) | Automaton::Unbounded(code) => self.backtracker(code),
            Automaton::EachStart(search) => self.each_start(search),
            Automaton::Nfa(layout, scratch) => self.nfa(layout, *scratch),
        });
        self.automata.insert(&key, packed);
        match (automaton, packed) {
            (Automaton::Gate(_), engine::Automaton::Dfa(dfa)) => engine::Automaton::Gate(dfa),
            (Automaton::Memoized(_), engine::Automaton::Backtracker(code)) => {
                engine::Automaton::Memoized(code)
            }
            (Automaton::Extended(_), engine::Automaton::Backtracker(code)) => {
                engine::Automaton::Extended(code)
            }
            (Automaton::Unbounded(_), engine::Automaton::Backtracker(code)) => {
                engine::Automaton::Unbounded(code)
            }
            _ => packed,
        }
    }

    fn each_start(&mut self, search: &EachStart) -> engine::Automaton<'a> {
        let after: Vec<u8> = search
            .after
            .iter()
            .map(|bytes| bytes.to_le_bytes())
            .collect::<Vec<_>>()
            .into_flattened();
        self.note(search, "starts", 32 + after.len());
        let starts = engine::Starts {
            alphabet: self.alphabet,
            bytes: self.arena.keep(search.starters.bitmap()),
            after: self.arena.slice(&after),
            pinned: search.pinned,
        };
        let matchers = self.matchers(&search.anchored);
        engine::Automaton::EachStart(self.arena.keep(engine::EachStart::new(matchers, starts)))
    }

    fn glushkov(&mut self, automaton: &Glushkov) -> engine::Automaton<'a> {
        let sets = |sets: &[Places]| {
            let mut bytes = Vec::new();
            for set in sets {
                for word in &set[..automaton.words] {
                    bytes.extend_from_slice(&word.to_le_bytes());
                }
            }
            self.arena.slice(&bytes)
        };
        let rows = sets(&automaton.rows);
        let jumps = sets(automaton.jumps.as_flattened());
        self.note(automaton, "Glushkov automaton", rows.len() + jumps.len()).states =
            Some(automaton.places);
        let (alphabet, words) = (self.alphabet, automaton.words as u8);
        engine::Automaton::Glushkov(self.arena.keep(engine::Glushkov {
            alphabet,
            words,
            rows,
            jumps,
        }))
    }

    fn nfa(&mut self, layout: &Layout, scratch: Scratch) -> engine::Automaton<'a> {
        let (sets, states) = (self.class_sets(&layout.bitmaps), self.arena.slice(&layout.states));
        self.note(layout, "NFA", states.len() + sets.bitmaps.len()).states = Some(states.len() / 8);
        let engine::Nfa { pinned, joins, main, look, look_depth, crowded, window, .. } =
            layout.table(scratch);
        let nfa =
            engine::Nfa { sets, states, pinned, joins, main, look, look_depth, crowded, window };
        engine::Automaton::Nfa(self.arena.keep(nfa))
    }

    fn backtracker(&mut self, program: &Code) -> engine::Automaton<'a> {
        let mut code = Vec::new();
        for instruction in &program.instructions {
            instruction.pack(&mut |bytes| code.extend_from_slice(bytes));
        }
        let (sets, code, data) = (
            self.class_sets(&program.bitmaps),
            self.arena.slice(&code),
            self.arena.slice(&program.data),
        );
        let bytes = code.len() + data.len() + sets.bitmaps.len();
        self.note(program, "backtracker", bytes).states = Some(program.instructions.len());
        // Choices beyond the memo's rows are not remembered.
        let choices = program.choices.min(Backtracker::MAX_CHOICES) as u16;
        let empty_loop = program.empty_loop;
        engine::Automaton::Backtracker(self.arena.keep(Backtracker {
            sets,
            code,
            data,
            choices,
            empty_loop,
            registers: program.registers as u16,
        }))
    }

    fn class_sets(&self, bitmaps: &[u8]) -> ClassSets<'a> {
        ClassSets {
            alphabet: self.alphabet,
            bitmaps: self.arena.slice(bitmaps),
            edge: self.classes.count as u16,
        }
    }
}
