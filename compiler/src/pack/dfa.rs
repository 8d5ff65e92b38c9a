//! DFA tables: plain, tagged, and labelled with patterns.

use baked_regex_runtime::engine::{self, Accelerators, Behind, ByteSet, Context, Labelled, Tagged};

use super::{Both, Packer, bitmap};
use crate::Table;
use crate::dfa::{DEAD, Dfa, FINAL, Tags};

/// A loop on fewer ASCII bytes than this is seldom long enough for a scan.
const SKIP_MEMBERS: u32 = 10;
const MAX_SKIPS: usize = 32;

impl<'a> Packer<'a, '_> {
    /// `reach` bounds how many bytes back the start state can depend on.
    pub fn dfa(
        &self,
        name: &'static str,
        dfa: &Dfa,
        reach: Option<u32>,
    ) -> Both<&'a engine::Dfa<'a>> {
        let (order, ranks) = order(dfa);
        let mut numbers = vec![0; order.len()];
        (0..).zip(&order).for_each(|(number, &state)| numbers[state as usize] = number);
        let accepting = if dfa.at_end[FINAL as usize] != 0 { 1 } else { ranks[0] };
        let (context, context_bytes) = self.context(dfa, &numbers, reach);
        let compact = engine::Dfa {
            alphabet: self.alphabet.compact,
            cells: self.columns(&dfa.next, &order, &numbers, dfa.is_wide()),
            wide: dfa.is_wide(),
            states: order.len() as u16,
            unmatched: ranks[1] as u16,
            accepting: accepting as u16,
            accepting_count: (ranks[2] - accepting) as u16,
            start: numbers[dfa.starts[0] as usize] as u16,
            context,
            skips: None,
        };
        let fast =
            engine::Dfa { alphabet: self.alphabet.fast, skips: self.skips(dfa, &order), ..compact };
        let compact_bytes = dfa.bytes() + context_bytes;
        let bytes = compact_bytes
            + fast.skips.map_or(0, |skips| skips.index.len() + size_of_val(skips.sets));
        let (states, unminimized) = (Some(dfa.states()), Some(dfa.unminimized));
        self.tables.borrow_mut().push(Table { name, states, unminimized, bytes, compact_bytes });
        Both { compact, fast }.map(|dfa| self.keep(dfa))
    }

    pub fn tagged(
        &self,
        name: &'static str,
        dfa: &Dfa,
        tags: &Tags,
        reach: Option<u32>,
    ) -> Both<&'a Tagged<'a>> {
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
        let actions = self.columns(&dfa.step_actions, &order(dfa).0, &codes, dfa.is_wide());
        let slots: Vec<u32> =
            tags.sources.iter().map(|&(tag, distance)| (1 + tag as u32) | distance << 16).collect();
        let (lists, copies, slots) =
            (self.numbers(&lists, 4), self.slice(&copies), self.numbers(&slots, 4));
        let packed = self.dfa(name, dfa, reach);
        self.grow_last_table(lists.len() + copies.len() + slots.len());
        let trace = Both { compact: None, fast: self.trace(packed.fast, actions, dfa.registers) };
        packed.zip(trace).map(|(packed, trace)| {
            self.keep(Tagged {
                dfa: packed,
                actions,
                registers: dfa.registers as u16,
                lists,
                copies,
                slots,
                trace,
            })
        })
    }

    pub fn labelled(
        &self,
        name: &'static str,
        dfa: &Dfa,
        reach: Option<u32>,
    ) -> Both<&'a Labelled<'a>> {
        let (mut lists, mut places) = (Vec::new(), Vec::new());
        for list in &dfa.lists {
            places.push(lists.len() as u32);
            lists.push(list.len() as u32);
            lists.extend(list);
        }
        let label = |state: u32| {
            [&dfa.matched, &dfa.at_end].map(|lists| places[lists[state as usize] as usize])
        };
        let labels: Vec<u32> = order(dfa).0.into_iter().flat_map(label).collect();
        let (labels, lists) = (self.numbers(&labels, 4), self.numbers(&lists, 2));
        let packed = self.dfa(name, dfa, reach);
        self.grow_last_table(labels.len() + lists.len());
        packed.map(|dfa| self.keep(Labelled { dfa, labels, lists }))
    }

    fn grow_last_table(&self, bytes: usize) {
        if let Some(table) = self.tables.borrow_mut().last_mut() {
            (table.bytes, table.compact_bytes) = (table.bytes + bytes, table.compact_bytes + bytes);
        }
    }

    /// Turns rows into columns, with the rows in `order` and each entry replaced by its code.
    fn columns(&self, rows: &[u32], order: &[u32], codes: &[u32], wide: bool) -> &'a [u8] {
        let (states, width) = (order.len(), rows.len() / order.len());
        let mut bytes = vec![0; rows.len() << wide as u32];
        let (cells, mut number) = (bytes.as_mut_slice(), 0);
        while number < states {
            let (row, mut column) = (order[number] as usize * width, 0);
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
        self.slice(cells)
    }

    /// The simplest form of the start states, and its bytes.
    fn context(&self, dfa: &Dfa, numbers: &[u32], reach: Option<u32>) -> (Context<'a>, usize) {
        let start = |&context: &u32| numbers[dfa.starts[context as usize] as usize];
        let Some(first) = dfa.contexts.first() else { return (Context::Fixed(DEAD as u16), 0) };
        let (classes, count) = (dfa.classes, dfa.starts.len());
        let column = |class| dfa.contexts[class..].iter().step_by(classes);
        if dfa.contexts.iter().all(|context| start(context) == start(first)) {
            return (Context::Fixed(start(first) as u16), 0);
        }
        if (0..classes)
            .all(|class| column(class).all(|context| start(context) == start(&dfa.contexts[class])))
        {
            return (
                Context::Symbol(self.pairs(dfa.contexts[..classes].iter().map(start))),
                2 * classes,
            );
        }
        let resets = (0..classes)
            .filter(|&class| column(class).all(|&context| context == dfa.contexts[class]));
        let behind = Behind {
            cells: self.pairs((0..classes).flat_map(column).copied()),
            starts: self.pairs((0..count as u32).map(|context| start(&context))),
            resets: self.slice(&bitmap(classes, resets)),
            // One more symbol, for the assertions at the start of a lookbehind.
            reach: reach.map_or(u32::MAX, |reach| reach.saturating_add(1)),
        };
        (
            Context::Behind(self.keep(behind)),
            behind.cells.len() + behind.starts.len() + behind.resets.len(),
        )
    }

    fn skips(&self, dfa: &Dfa, order: &[u32]) -> Option<&'a Accelerators<'a>> {
        let (mut index, mut known) = (vec![u8::MAX; order.len()], Vec::new());
        let (classes, members) = (dfa.classes, self.classes.ascii.as_slice());
        for (place, &state) in index.iter_mut().zip(order).skip(2) {
            let row = dfa.row(state as usize);
            if !row.contains(&state) {
                continue;
            }
            let actions = dfa.step_actions.get(state as usize * (classes + 1)..).unwrap_or(&[]);
            // A step with an action cannot be passed over.
            let loops =
                |class: usize| row[class] == state && (actions.is_empty() || actions[class] == 0);
            let (mut ascii, mut class) = (0, 0);
            while class < classes {
                ascii |= if loops(class) { members[class] } else { 0 };
                class += 1;
            }
            let set = (ascii, self.classes.beyond_ascii.iter().all(|&class| loops(class as usize)));
            if ascii.count_ones() >= SKIP_MEMBERS
                && known.len() < MAX_SKIPS
                && !known.contains(&set)
            {
                known.push(set);
            }
            *place =
                known.iter().position(|other| *other == set).map_or(u8::MAX, |number| number as u8);
        }
        let sets: Vec<ByteSet> =
            known.iter().map(|&(ascii, high)| ByteSet::new(ascii, high)).collect();
        (!sets.is_empty())
            .then(|| self.keep(Accelerators { index: self.slice(&index), sets: self.slice(&sets) }))
    }
}

/// The states in the table's order, and where each of the special kinds ends.
///
/// After the dead and final states come those that are only matched, those that also accept at the
/// end, and those that only accept. So the matched states are one range, and the accepting another.
fn order(dfa: &Dfa) -> (Vec<u32>, [usize; 3]) {
    let mut kinds = [vec![DEAD, FINAL], Vec::new(), Vec::new(), Vec::new()];
    for state in 2..dfa.states() {
        let kind = match (dfa.matched[state], dfa.at_end[state]) {
            (0, 0) => 3,
            (0, _) => 2,
            (_, 0) => 0,
            _ => 1,
        };
        kinds[kind].push(state as u32);
    }
    let end = |kind| kinds[..=kind].iter().map(Vec::len).sum();
    (kinds.concat(), [end(0), end(1), end(2)])
}
