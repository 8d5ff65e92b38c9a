//! DFA tables: plain and tagged.

use baked_regex_runtime::engine::{self, Accelerators, Behind, Context, Tagged};

use super::packer::{Keep, Packer, bitmap};
use crate::collections::place_in;
use crate::dfa::{DEAD, Dfa, FINAL, Tags};
use crate::strategy::{DfaTable, Role};

/// A loop on fewer ASCII bytes than this is seldom long enough for a scan.
const SKIP_MEMBERS: u32 = 10;
const MAX_SKIPS: usize = 32;

impl<'a> Packer<'a, '_> {
    pub(super) fn dfa(&mut self, table: &DfaTable) -> engine::Automaton<'a> {
        let DfaTable { dfa, .. } = table;
        let below =
            |rank| (0..dfa.states()).take_while(|&state| dfa.rank(state) < rank).count() as u16;
        let accepting = if dfa.at_end[FINAL as usize] != 0 { 1 } else { below(2) };
        let (context, context_bytes) = self.context(dfa, table.reach);
        let states: Vec<u32> = (0..dfa.states() as u32).collect();
        let accelerators = if table.accelerated { self.accelerators(dfa) } else { None };
        let packed = self.arena.keep(engine::Dfa {
            alphabet: self.alphabet,
            cells: self.columns(dfa, &dfa.next, &states),
            wide: dfa.is_wide(),
            states: dfa.states() as u16,
            unmatched: below(3).into(),
            accepting,
            accepting_count: below(4) - accepting,
            start: dfa.starts[0] as u16,
            context,
            accelerators,
        });
        let tagged = table.tags.as_ref().map(|tags| self.tagged(table, tags, packed));
        let bytes = dfa.bytes()
            + context_bytes
            + accelerators.map_or(0, |loops| loops.index.len() + loops.sets.len())
            + tagged
                .map_or(0, |tagged| tagged.lists.len() + tagged.copies.len() + tagged.slots.len());
        let entry = self.note(table, name(table), bytes);
        (entry.states, entry.unminimized) = (Some(dfa.states()), Some(dfa.unminimized));
        tagged.map_or(engine::Automaton::Dfa(packed), engine::Automaton::Tagged)
    }

    fn tagged(
        &mut self,
        table: &DfaTable,
        tags: &Tags,
        packed: &'a engine::Dfa<'a>,
    ) -> &'a Tagged<'a> {
        let dfa = &table.dfa;
        let (mut lists, mut copies) = (vec![0], Vec::new());
        let code = |action: &Vec<(u8, u8)>| match action[..] {
            [] => 0,
            [(register, 0)] => register as u32,
            _ => {
                copies.extend(action.iter().flat_map(|&(target, source)| [target, source]));
                lists.push(copies.len() as u32 / 2);
                (dfa.registers + lists.len() - 2) as u32
            }
        };
        let codes: Vec<u32> = dfa.actions.iter().map(code).collect();
        let actions = self.columns(dfa, &dfa.step_actions, &codes);
        let slots: Vec<u32> =
            tags.sources.iter().map(|&(tag, distance)| (1 + tag as u32) | distance << 16).collect();
        let (lists, copies, slots) =
            (self.numbers(&lists, 4), self.arena.slice(&copies), self.numbers(&slots, 4));
        self.arena.keep(Tagged {
            dfa: packed,
            actions,
            registers: dfa.registers as u16,
            lists,
            copies,
            slots,
        })
    }

    /// Turns rows into columns, with each entry replaced by its code.
    fn columns(&self, dfa: &Dfa, rows: &[u32], codes: &[u32]) -> &'a [u8] {
        let (states, width, wide) = (dfa.states(), rows.len() / dfa.states(), dfa.is_wide());
        let mut bytes = vec![0; rows.len() << wide as u32];
        let (cells, mut number) = (bytes.as_mut_slice(), 0);
        while number < states {
            let (row, mut column) = (number * width, 0);
            while column < width {
                let (code, cell) = (codes[rows[row + column] as usize], column * states + number);
                if wide {
                    (cells[2 * cell], cells[2 * cell + 1]) = (code as u8, (code >> 8) as u8);
                } else {
                    cells[cell] = code as u8;
                }
                column += 1;
            }
            number += 1;
        }
        self.arena.slice(cells)
    }

    /// The simplest form of the start states, and its bytes.
    fn context(&self, dfa: &Dfa, reach: Option<u32>) -> (Context<'a>, usize) {
        let start = |&context: &u32| dfa.starts[context as usize];
        let Some(first) = dfa.contexts.first() else { return (Context::Fixed(DEAD as u16), 0) };
        let classes = dfa.classes;
        let column = |class| dfa.contexts[class..].iter().step_by(classes);
        if dfa.contexts.iter().all(|context| start(context) == start(first)) {
            return (Context::Fixed(start(first) as u16), 0);
        }
        let after: Vec<u32> = dfa.contexts[..classes].iter().map(start).collect();
        if (0..classes).all(|class| column(class).all(|context| start(context) == after[class])) {
            return (Context::Symbol(self.numbers(&after, 2)), 2 * classes);
        }
        let resets = (0..classes)
            .filter(|&class| column(class).all(|&context| context == dfa.contexts[class]));
        let cells: Vec<u32> = (0..classes).flat_map(column).copied().collect();
        let behind = Behind {
            cells: self.numbers(&cells, 2),
            starts: self.numbers(&dfa.starts, 2),
            resets: self.arena.slice(&bitmap(classes, resets)),
            // One more symbol, for the assertions at the start of a lookbehind.
            reach: reach.map_or(u32::MAX, |reach| reach.saturating_add(1)),
        };
        let bytes = behind.cells.len() + behind.starts.len() + behind.resets.len();
        (Context::Behind(self.arena.keep(behind)), bytes)
    }

    fn accelerators(&self, dfa: &Dfa) -> Option<&'a Accelerators<'a>> {
        let (mut index, mut known) = (vec![u8::MAX; dfa.states()], Vec::new());
        let classes = dfa.classes;
        for (place, state) in index.iter_mut().zip(0..).skip(2) {
            let row = dfa.row(state as usize);
            if !row.contains(&state) {
                continue;
            }
            let actions = dfa.step_actions.get(state as usize * (classes + 1)..).unwrap_or(&[]);
            // A step with an action cannot be passed over.
            let loops =
                |class: usize| row[class] == state && (actions.is_empty() || actions[class] == 0);
            let set = self.classes.passable(&loops);
            if set.ascii.count_ones() >= SKIP_MEMBERS {
                *place = place_in(&mut known, set, MAX_SKIPS).map_or(u8::MAX, |it| it as u8);
            }
        }
        let sets: Vec<[u8; 32]> = known.iter().map(|set| set.table()).collect();
        let (index, sets) = (self.arena.slice(&index), self.arena.slice(sets.as_flattened()));
        (!sets.is_empty()).then(|| self.arena.keep(Accelerators { index, sets }))
    }
}

fn name(table: &DfaTable) -> &'static str {
    match (table.role, table.partial) {
        (Role::Recognizer, false) => "recognizing DFA",
        (Role::Recognizer, true) => "partial recognizing DFA",
        (Role::Opening, _) => "partial anchored DFA",
        (Role::Anchored, _) => "anchored DFA",
        (Role::FullMatch, _) => "full-match DFA",
        (Role::Forward, _) => "forward DFA",
        (Role::Reverse, _) => "reverse DFA",
        (Role::Prefix, _) => "reverse DFA of the prefix",
        (Role::Groups, _) => "capture DFA",
        (Role::Set | Role::FirstToEnd, _) => "set DFA",
        (Role::Lexer | Role::FirstAnchored, _) => "lexer DFA",
    }
}
