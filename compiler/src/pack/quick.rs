//! Vector forms of a deciding DFA.

use baked_regex_runtime::engine::{Context, DEAD, Dfa, FINAL, Fixed, Quick, Shuffled, Unit};

use super::Packer;
use crate::plan::{Bytes, Rectangle};

const FIXED_WIDTHS: std::ops::RangeInclusive<usize> = 8..=256;

impl<'a> Packer<'a, '_> {
    pub fn quick(&self, dfa: &Dfa) -> Quick<'a> {
        if let Some(fixed) = self.fixed(dfa) {
            self.note("fixed-width check", 0, 32 + fixed.allowed.len());
            return Quick::Fixed(self.keep(fixed));
        }
        let Some(shuffled) = self.shuffled(dfa) else { return Quick::None };
        self.note("shuffle table", 0, shuffled.columns.len() + shuffled.cells.len());
        Quick::Shuffled(self.keep(shuffled))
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

    fn shuffled(&self, dfa: &Dfa) -> Option<Shuffled<'a>> {
        if dfa.states as usize > Shuffled::UNSURE {
            return None;
        }
        let column = |next: &dyn Fn(usize) -> usize| -> [u8; 16] {
            std::array::from_fn(
                |state| if state < dfa.states as usize { next(state) } else { state } as u8,
            )
        };
        let of_class: Vec<[u8; 16]> =
            (0..self.classes.count).map(|class| column(&|state| dfa.next(state, class))).collect();
        // If all other characters of a text act alike, a lead byte can stand for its character.
        let beyond = &of_class[self.classes.beyond_ascii[0] as usize];
        let uniform =
            self.classes.beyond_ascii.iter().all(|&class| of_class[class as usize] == *beyond);
        let (lead, continuation) = match self.classes.reading.unit {
            Some(Unit::Char) if uniform => (*beyond, column(&|state| state)),
            _ => [column(&|state| if state <= FINAL { state } else { Shuffled::UNSURE }); 2].into(),
        };

        let mut distinct: Vec<[u8; 16]> = Vec::new();
        let mut place = |column: &[u8; 16]| {
            if !distinct.contains(column) {
                distinct.push(*column);
            }
            u8::try_from(16 * distinct.iter().position(|other| other == column)?).ok()
        };
        let bytewise = *self.classes.of_byte.iter().max()? as usize + 1;
        let places = of_class[..bytewise].iter().map(&mut place).collect::<Option<Vec<u8>>>()?;
        let mut columns = [0; 256];
        columns
            .iter_mut()
            .zip(&self.classes.of_byte)
            .for_each(|(column, &class)| *column = places[class as usize]);
        if self.classes.reading.unit.is_some() {
            columns[0x80..0xC0].fill(place(&continuation)?);
            columns[0xC0..].fill(place(&lead)?);
        }
        let mut cells = [0; 272];
        cells[..16 * distinct.len()].copy_from_slice(distinct.as_flattened());
        Some(Shuffled { columns: self.keep(columns), cells: self.keep(cells) })
    }
}
