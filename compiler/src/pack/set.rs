//! The automata that members of a set share. Their patterns are places in a list of `members`.

use baked_regex_runtime::engine::{self, Labelled, Lexer};

use super::packer::{Keep, Packer};
use crate::dfa::lexer::LexerForm;
use crate::strategy::{Automaton, DfaTable};

impl<'a> Packer<'a, '_> {
    pub fn labelled(&mut self, table: &DfaTable, members: &[usize]) -> Labelled<'a> {
        let (dfa, mut lists, mut places) = (&table.dfa, Vec::new(), Vec::new());
        for list in &dfa.lists {
            places.push(lists.len() as u32);
            lists.push(list.len() as u32);
            lists
                .extend(list.iter().map(|&at| members.get(at as usize).map_or(0, |&it| it as u32)));
        }
        let label =
            |state: usize| [&dfa.matched, &dfa.at_end].map(|lists| places[lists[state] as usize]);
        let labels = || (0..dfa.states()).map(label).collect::<Vec<_>>();
        let engine::Automaton::Dfa(packed) = self.dfa(table) else {
            unreachable!("a set has no tags")
        };
        Labelled {
            dfa: self.arena.keep(engine::Dfa { accelerators: None, ..*packed }),
            labels: self.numbers(labels().as_flattened(), 4),
            lists: self.numbers(&lists, 2),
        }
    }

    /// The faster form of the DFA that was laid out last, if it takes no more than `bytes`.
    pub fn lexer(
        &self,
        table: &DfaTable,
        members: &[usize],
        bytes: usize,
    ) -> Option<&'a Lexer<'a>> {
        let form = (bytes > 0).then(|| LexerForm::new(&table.dfa, self.classes, members))??;
        (form.bytes() <= bytes).then(|| {
            self.arena.keep(Lexer {
                alphabet: self.alphabet,
                two_bytes: self.arena.slice(&form.two_bytes),
                firsts: self.numbers(&form.firsts, 2),
                contexts: self.arena.slice(&form.contexts),
                columns: self.numbers(&form.columns, 4),
                cells: self.numbers(&form.cells, 2),
                states: form.states as u16,
                loops: self.numbers(&form.loops, 2),
            })
        })
    }

    pub fn lone_nfa(&mut self, automaton: &Automaton) -> Option<&'a engine::Nfa<'a>> {
        if let engine::Automaton::Nfa(nfa) = self.automaton(automaton) { Some(nfa) } else { None }
    }
}
