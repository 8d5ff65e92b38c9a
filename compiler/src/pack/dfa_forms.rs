//! Faster forms of a deciding DFA.

use baked_regex_runtime::engine::{
    Context, DEAD, Dfa, DfaForm, FINAL, Fixed, Paired, Shuffled, Unit,
};

use super::Packer;
use crate::prefilter::{Bytes, Rectangle};

const FIXED_WIDTHS: std::ops::RangeInclusive<usize> = 8..=256;
/// The most distinct columns in a table over bytes.
const MAX_COLUMNS: usize = 16;
/// The largest two-byte table.
const PAIRED_BYTES: usize = 6 << 10;

impl<'a> Packer<'a, '_> {
    pub fn quick(&self, dfa: &Dfa) -> DfaForm<'a> {
        if let Some(fixed) = self.fixed(dfa) {
            self.note("its fixed-width check", 0, 32 + fixed.allowed.len());
            return DfaForm::Fixed(self.keep(fixed));
        }
        self.shuffled(dfa).or_else(|| self.paired(dfa)).unwrap_or(DfaForm::None)
    }

    /// Serves a DFA that is one chain of states, of which only the last accepts.
    fn fixed(&self, dfa: &Dfa) -> Option<Fixed<'a>> {
        if !matches!(dfa.context, Context::Fixed(0))
            || dfa.accepting_count != 2
            || !FIXED_WIDTHS.contains(&(dfa.states as usize).saturating_sub(3))
        {
            return None;
        }
        // At the pattern's width in bytes, a haystack has no room for a longer character.
        let whole_chars = matches!(self.classes.reading.unit, Some(Unit::Char | Unit::CharOrStray));
        let (mut rectangles, mut allowed, mut state) = (Vec::new(), Vec::new(), dfa.start as usize);
        loop {
            let steps = (0..self.classes.count).map(|class| (class, dfa.next(state, class)));
            let steps: Vec<(usize, usize)> = steps.filter(|&(_, target)| target != DEAD).collect();
            let Some(&(_, next)) = steps.first() else { break };
            let high =
                |&(class, _): &(usize, usize)| self.classes.beyond_ascii.contains(&(class as u32));
            let chain = steps.iter().all(|&(_, target)| target == next) && !dfa.accepts(state);
            if !chain
                || !whole_chars && steps.iter().any(high)
                || allowed.len() == *FIXED_WIDTHS.end()
            {
                return None;
            }
            let ascii =
                steps.iter().fold(0, |ascii, &(class, _)| ascii | self.classes.ascii[class]);
            let mut bits = 0u8;
            for rectangle in (Bytes { ascii, high: 0 }).rectangles() {
                if !rectangles.contains(&rectangle) {
                    rectangles.push(rectangle);
                }
                bits |= 1u8
                    .checked_shl(rectangles.iter().position(|other| *other == rectangle)? as u32)?;
            }
            allowed.push(bits);
            state = next;
        }
        let (low, high) = Rectangle::tables(&rectangles);
        FIXED_WIDTHS.contains(&allowed.len()).then(|| Fixed {
            low,
            high,
            allowed: self.slice(&allowed),
        })
    }

    /// The DFA as one over bytes: its distinct columns of `len` states, and the column of each byte.
    /// The last state is for after a byte that needs decoding.
    fn byte_columns(&self, dfa: &Dfa, len: usize) -> Option<(Vec<Vec<u8>>, [u8; 256])> {
        let states = dfa.states as usize;
        let stay: Vec<u8> = (0..len).map(|state| state as u8).collect();
        let column =
            |class: usize| [&dfa.cells[class * states..][..states], &stay[states..]].concat();
        // If all other characters of a text act alike, a lead byte can stand for its character.
        let beyond = column(*self.classes.beyond_ascii.first()? as usize);
        let uniform =
            self.classes.beyond_ascii.iter().all(|&class| column(class as usize) == beyond);
        let unsure = [&stay[..=FINAL], &vec![len as u8 - 1; len - 2]].concat();
        let (lead, continuation) = match self.classes.reading.unit {
            Some(Unit::Char) if uniform => (beyond, stay.clone()),
            _ => (unsure.clone(), unsure),
        };

        let mut distinct: Vec<Vec<u8>> = Vec::new();
        let mut place = |column: Vec<u8>| {
            let place =
                distinct.iter().position(|other| *other == column).unwrap_or(distinct.len());
            distinct.extend((place == distinct.len()).then_some(column));
            (place < MAX_COLUMNS).then_some(place as u8)
        };
        let bytewise = *self.classes.of_byte.iter().max()? as usize + 1;
        let places =
            (0..bytewise).map(|class| place(column(class))).collect::<Option<Vec<u8>>>()?;
        let mut of_byte = [0; 256];
        of_byte
            .iter_mut()
            .zip(&self.classes.of_byte)
            .for_each(|(column, &class)| *column = places[class as usize]);
        if self.classes.reading.unit.is_some() {
            of_byte[0x80..0xC0].fill(place(continuation)?);
            of_byte[0xC0..].fill(place(lead)?);
        }
        Some((distinct, of_byte))
    }

    fn shuffled(&self, dfa: &Dfa) -> Option<DfaForm<'a>> {
        let (distinct, of_byte) = (dfa.states < 16).then(|| self.byte_columns(dfa, 16))??;
        let mut cells = [0; 272];
        cells.get_mut(..16 * distinct.len())?.copy_from_slice(&distinct.concat());
        self.note("its shuffle table", 0, of_byte.len() + cells.len());
        let columns = self.keep(of_byte.map(|column| 16 * column));
        Some(DfaForm::Shuffled(self.keep(Shuffled { columns, cells: self.keep(cells) })))
    }

    fn paired(&self, dfa: &Dfa) -> Option<DfaForm<'a>> {
        let states = u8::try_from(dfa.states as usize + 1).ok()?;
        let (distinct, of_byte) = self.byte_columns(dfa, states as usize)?;
        if (distinct.len() + 1).pow(2) * states as usize > PAIRED_BYTES.min(self.size_limit) {
            return None;
        }
        let mut cells = Vec::new();
        for first in distinct.iter().chain([&(0..states).collect()]) {
            for second in &distinct {
                cells.extend(first.iter().map(|&state| second[state as usize]));
            }
            cells.extend_from_slice(first);
        }
        self.note("its two-byte table", 0, of_byte.len() + cells.len());
        let (classes, class_count) = (self.keep(of_byte), distinct.len() as u8);
        Some(DfaForm::Paired(self.keep(Paired {
            classes,
            class_count,
            states,
            cells: self.slice(&cells),
        })))
    }
}
