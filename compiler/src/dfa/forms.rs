//! Faster forms of a deciding DFA.

use baked_regex_runtime::engine::{Unit, cost};

use super::{DEAD, Dfa, FINAL};
use crate::alphabet::Classes;
use crate::alphabet::bytes::{Bytes, Rectangle};
use crate::collections::place_in;

const FIXED_WIDTHS: std::ops::RangeInclusive<usize> = 8..=256;
/// The most distinct columns in a table over bytes.
const MAX_COLUMNS: usize = 16;

/// A faster form of a recognizing DFA. The runtime's types of the same names describe the tables.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are those of the runtime's types")]
pub enum DfaForm {
    /// Checked sixteen bytes at a time.
    Fixed { low: [u8; 16], high: [u8; 16], allowed: Vec<u8> },
    /// Stepped by a byte shuffle.
    Shuffled { columns: Box<[u8; 256]>, cells: Box<[u8; 272]> },
    /// Stepped two bytes at a time.
    Paired { classes: Box<[u8; 256]>, class_count: u8, states: u8, cells: Vec<u8> },
}

impl DfaForm {
    /// The cycles that it takes for each byte.
    pub(crate) fn rate(&self) -> u32 {
        if let Self::Paired { .. } = self { cost::PAIRED } else { cost::SHUFFLED }
    }
}

/// The forms of a recognizing DFA whose states are in the table's order.
pub(crate) struct Forms<'f> {
    pub dfa: &'f Dfa,
    pub classes: &'f Classes,
}

impl Forms<'_> {
    /// Serves a DFA that is one chain of states from the haystack's start, of which only the last
    /// accepts.
    pub fn fixed(&self) -> Option<DfaForm> {
        let dfa = self.dfa;
        if !dfa.contexts.is_empty()
            || dfa.at_end.iter().filter(|&&list| list != 0).count() != 2
            || !FIXED_WIDTHS.contains(&dfa.states().saturating_sub(3))
        {
            return None;
        }
        // At the pattern's width in bytes, a haystack has no room for a longer character.
        let whole_chars = self.classes.reading.decodes();
        let (mut rectangles, mut allowed, mut state) =
            (Vec::new(), Vec::new(), dfa.starts[0] as usize);
        loop {
            let row = dfa.row(state);
            let live: Vec<usize> = (0..row.len()).filter(|&class| row[class] != DEAD).collect();
            let Some(next) = live.first().map(|&class| row[class]) else { break };
            let is_high = |&class: &usize| self.classes.beyond_ascii.contains(&(class as u32));
            let chain = live.iter().all(|&class| row[class] == next) && dfa.at_end[state] == 0;
            let fits = whole_chars || !live.iter().any(is_high);
            if !chain || !fits || allowed.len() == *FIXED_WIDTHS.end() {
                return None;
            }
            let ascii = live.iter().fold(0, |ascii, &class| ascii | self.classes.ascii[class]);
            let mut bits = 0u8;
            for rectangle in (Bytes { ascii, high: 0 }).rectangles() {
                bits |= 1 << place_in(&mut rectangles, rectangle, u8::BITS as usize)?;
            }
            allowed.push(bits);
            state = next as usize;
        }
        let (low, high) = Rectangle::tables(&rectangles);
        FIXED_WIDTHS.contains(&allowed.len()).then_some(DfaForm::Fixed { low, high, allowed })
    }

    /// The DFA as one over bytes: its distinct columns of `len` states, and the column of each byte.
    /// The last state is for after a byte that needs decoding.
    fn byte_columns(&self, len: usize) -> Option<(Vec<Vec<u8>>, [u8; 256])> {
        let (dfa, states) = (self.dfa, self.dfa.states());
        let stay: Vec<u8> = (0..len).map(|state| state as u8).collect();
        let column = |class: usize| {
            let mut column = stay.clone();
            for (state, cell) in column[..states].iter_mut().enumerate() {
                *cell = dfa.next[state * dfa.classes + class] as u8;
            }
            column
        };
        let unsure = [&stay[..=FINAL as usize], &vec![len as u8 - 1; len - 2]].concat();
        let mut distinct: Vec<Vec<u8>> = Vec::new();
        let mut place = |column| Some(place_in(&mut distinct, column, MAX_COLUMNS)? as u8);
        let bytewise = *self.classes.of_byte.iter().max()? as usize + 1;
        let places: Vec<u8> = (0..bytewise).map(column).map(&mut place).collect::<Option<_>>()?;
        let mut of_byte = [0; 256];
        for (column, &class) in of_byte.iter_mut().zip(&self.classes.of_byte) {
            *column = places[class as usize];
        }
        if self.classes.reading.unit.is_some() {
            let others =
                self.classes.beyond_ascii.iter().map(|&class| (class, column(class as usize)));
            let others: Vec<(u32, Vec<u8>)> = others.collect();
            let column_of = |class: &u32| &others[others.partition_point(|it| it.0 < *class)].1;
            // In text, a byte can stand for all the characters that it starts if they act alike.
            let is_text = self.classes.reading.unit == Some(Unit::Char);
            of_byte[0x80..].fill(place(if is_text { stay.clone() } else { unsure.clone() })?);
            for (lead, classes) in self.classes.by_lead.iter().filter(|_| is_text) {
                let first = column_of(&classes[0]);
                let alike = classes[1..].iter().all(|class| column_of(class) == first);
                of_byte[*lead as usize] = place(if alike { first } else { &unsure }.clone())?;
            }
        }
        Some((distinct, of_byte))
    }

    pub fn shuffled(&self) -> Option<DfaForm> {
        let (distinct, of_byte) = (self.dfa.states() < 16).then(|| self.byte_columns(16))??;
        let mut cells = Box::new([0; 272]);
        cells.get_mut(..16 * distinct.len())?.copy_from_slice(&distinct.concat());
        Some(DfaForm::Shuffled { columns: Box::new(of_byte.map(|column| 16 * column)), cells })
    }

    /// Serves if it takes no more than `limit` bytes.
    pub fn paired(&self, limit: usize) -> Option<DfaForm> {
        let states = u8::try_from(self.dfa.states() + 1).ok()?;
        let (distinct, of_byte) = self.byte_columns(states as usize)?;
        if (distinct.len() + 1).pow(2) * states as usize > limit {
            return None;
        }
        let mut cells = Vec::new();
        let stay = (0..states).collect::<Vec<_>>();
        for place in 0..=distinct.len() {
            let first = distinct.get(place).unwrap_or(&stay);
            for second in &distinct {
                cells.extend(first.iter().map(|&state| second[state as usize]));
            }
            cells.extend_from_slice(first);
        }
        let (classes, class_count) = (Box::new(of_byte), distinct.len() as u8);
        Some(DfaForm::Paired { classes, class_count, states, cells })
    }
}
