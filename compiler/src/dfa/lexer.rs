//! Derives the [`Lexer`] form of an anchored DFA with patterns for labels.

use baked_regex_runtime::engine::Lexer;

use super::table::{DEAD, Dfa};
use crate::alphabet::Classes;
use crate::collections::{Interner, place_in};

/// Each takes 512 bytes.
const MAX_LOOPS: usize = 64;
const MAX_CONTEXTS: usize = 8;

/// The fields of a [`Lexer`], as numbers.
#[derive(Debug, Default)]
pub(crate) struct LexerForm {
    pub two_bytes: Vec<u8>,
    pub firsts: Vec<u32>,
    pub contexts: Vec<u8>,
    pub columns: Vec<u32>,
    pub cells: Vec<u32>,
    pub states: usize,
    pub loops: Vec<u32>,
}

impl LexerForm {
    /// `None` if a code could not number the states. The DFA has no lookaround, and its patterns
    /// are places in `members`.
    pub fn new(dfa: &Dfa, classes: &Classes, members: &[usize]) -> Option<Self> {
        let (codes, kept) = codes(dfa, classes, members)?;
        let mut form = Self { states: kept.len(), ..Self::default() };
        for class in 0..dfa.classes {
            form.cells.extend(
                kept.iter().map(|&state| codes[dfa.next[state * dfa.classes + class] as usize]),
            );
        }
        form.cells.extend((0..kept.len() as u32).map(|state| Lexer::UNREAD as u32 | state));
        let class =
            |byte: usize| classes.of_byte.get(byte).map_or(dfa.classes, |&class| class as usize);
        form.columns = (0..256).map(|byte| (class(byte) * kept.len()) as u32).collect();
        let by_byte = |state: usize| {
            let unread = match codes[state] as u16 {
                state @ ..Lexer::ENDED => Lexer::UNREAD | state & !Lexer::LOOP,
                Lexer::STUCK => Lexer::STUCK,
                // The only match is empty.
                ends => ends & !Lexer::ENDS | Lexer::ENDED,
            };
            let (row, codes) = (dfa.row(state), &codes);
            (0..256).map(move |byte| {
                row.get(class(byte)).map_or(unread as u32, |&next| codes[next as usize])
            })
        };
        let looping = kept.iter().copied().take_while(|&state| codes[state] >= Lexer::LOOP as u32);
        form.loops = looping.flat_map(by_byte).collect();
        let starts;
        (starts, form.contexts) = contexts(dfa, classes);
        form.firsts = starts.into_iter().flat_map(|start| by_byte(start as usize)).collect();
        // Where all of them are of one class, they are hardly worth a table.
        if let Some(wide) = &classes.wide
            && !classes.reading.splits()
            && classes.beyond_ascii.len() > 1
            && classes.count <= 256
        {
            let mut class = 0;
            for &(first, key) in &wide.runs {
                form.two_bytes.resize(first.min(0x800) as usize, class);
                class = classes.of_key[key as usize] as u8;
            }
            form.two_bytes.resize(0x800, class);
        }
        Some(form)
    }

    pub fn bytes(&self) -> usize {
        2 * (self.firsts.len() + self.cells.len() + self.loops.len())
            + 4 * self.columns.len()
            + self.contexts.len()
            + self.two_bytes.len()
    }
}

/// The code for a step into each state, and the states that keep a row, those with a loop first.
fn codes(dfa: &Dfa, classes: &Classes, members: &[usize]) -> Option<(Vec<u32>, Vec<usize>)> {
    let states = 0..dfa.states();
    let first =
        |list: u32| dfa.lists[list as usize].first().map(|&place| members[place as usize] as u32);
    let is_over =
        |state: usize| dfa.at_end[state] == 0 && dfa.row(state).iter().all(|&next| next == DEAD);
    let ended: Vec<Option<u32>> =
        states.clone().map(|state| first(dfa.matched[state]).filter(|_| is_over(state))).collect();
    let exit = |state: usize| match (ended[state], first(dfa.at_end[state])) {
        (Some(pattern), _) => Some(Lexer::ENDED as u32 | pattern),
        (_, Some(pattern))
            if dfa.row(state).iter().all(|&next| ended[next as usize] == Some(pattern)) =>
        {
            Some(Lexer::ENDS as u32 | pattern)
        }
        _ => is_over(state).then_some(Lexer::STUCK as u32),
    };
    let exits: Vec<Option<u32>> = states.clone().map(exit).collect();

    // Nothing is recorded on the way, so states that differ only in what has matched are one.
    let (mut rows, mut examples) = (Interner::default(), Vec::new());
    let mut row_of = vec![u32::MAX; dfa.states()];
    for state in states.clone().filter(|&state| exits[state].is_none()) {
        let (row, new) = rows.intern(dfa.row(state));
        if new {
            examples.push(state);
        }
        row_of[state] = row;
    }
    let byte_classes = classes.of_byte.iter().max().map_or(0, |&last| last as usize + 1);
    let loops = |&state: &usize| {
        dfa.row(state)[..byte_classes].iter().any(|&next| row_of[next as usize] == row_of[state])
    };
    let (mut kept, mut plain): (Vec<_>, Vec<_>) = examples.into_iter().partition(loops);
    let looping = kept.len().min(MAX_LOOPS);
    kept.append(&mut plain);
    let mut of_row = vec![0; kept.len()];
    for (number, &state) in kept.iter().enumerate() {
        of_row[row_of[state] as usize] =
            number as u32 | if number < looping { Lexer::LOOP as u32 } else { 0 };
    }
    let code = |state: usize| exits[state].unwrap_or_else(|| of_row[row_of[state] as usize]);
    (kept.len() < Lexer::UNREAD as usize).then(|| (states.map(code).collect(), kept))
}

/// The start state of each context, and the context after each byte unless it is always the first.
fn contexts(dfa: &Dfa, classes: &Classes) -> (Vec<u32>, Vec<u8>) {
    let after = |class: u32| {
        dfa.contexts.get(class as usize).map_or(DEAD, |&context| dfa.starts[context as usize])
    };
    let mut beyond = classes.beyond_ascii.iter().map(|&class| after(class));
    let beyond = beyond.next().filter(|&first| beyond.all(|start| start == first));
    let mut starts = vec![dfa.starts[0]];
    let context = |byte: usize| {
        let start = classes.of_byte.get(byte).map(|&class| after(class as u32)).or(beyond)?;
        place_in(&mut starts, start, MAX_CONTEXTS)
    };
    let number = |context: Option<usize>| context.map_or(u8::MAX, |number| number as u8);
    let mut contexts: Vec<u8> = (0..256).map(context).map(number).collect();
    if contexts.iter().all(|&context| context == 0) {
        contexts.clear();
    }
    (starts, contexts)
}
