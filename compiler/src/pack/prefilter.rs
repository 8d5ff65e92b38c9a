//! Scans, and the searches by their candidates.

use std::rc::Rc;

use baked_regex_runtime::engine::{self, ByteSet, Ranges};

use super::packer::{Keep, Packer, address};
use crate::Arena;
use crate::strategy::{
    Bloom, Bytes, Candidates, Confirm, Cut, Lookback, Prefilter, Starts, Test, Verify,
};

impl<'a> Packer<'a, '_> {
    pub(super) fn candidates(&mut self, plan: &Candidates) -> &'a engine::Candidates<'a> {
        let (arena, starts) = (self.arena, self.starts(plan.starts));
        let others: Vec<_> = plan.others.iter().map(|cut| self.cut(cut)).collect();
        let (verify, bytes) = match &plan.verify {
            Verify::Anchored => (engine::Verify::Anchored, 0),
            Verify::Literal(bytes) => (engine::Verify::Literal(arena.slice(bytes)), bytes.len()),
            Verify::One(bytes) => (engine::Verify::One(byte_set(arena, *bytes)), 32),
            Verify::Repeat(rows, repeat) => {
                let repeat =
                    engine::Repeat { ranges: Ranges { rows: arena.slice(rows) }, ..*repeat };
                (engine::Verify::Repeat(arena.keep(repeat)), rows.len())
            }
        };
        self.note(plan, "search plan", bytes + 2 * starts.bytes.table.len());
        let same_openers = plan.openers == plan.starts.bytes;
        arena.keep(engine::Candidates {
            cut: self.cut(&plan.cut),
            openers: if same_openers { starts.bytes } else { byte_set(arena, plan.openers) },
            starts,
            first_decides: plan.first_decides,
            tail: plan.tail,
            verify,
            others: arena.slice(&others),
            from_end: plan.from_end.as_ref().map(|dfa| arena.keep(self.reverse(dfa))),
        })
    }

    pub(super) fn starts(&self, Starts { bytes, looping }: Starts) -> engine::Starts<'a> {
        let set = |bytes| byte_set(self.arena, bytes);
        engine::Starts { bytes: set(bytes), looping: looping.map(set) }
    }

    fn cut(&mut self, Cut { prefilter, offset, lookback }: &Cut) -> engine::Cut<'a> {
        let (prefilter, lookback) = (self.prefilter(prefilter), self.lookback(lookback));
        engine::Cut { prefilter, offset: *offset, lookback }
    }

    pub(super) fn lookback(&mut self, lookback: &Lookback) -> engine::Lookback<'a> {
        match lookback {
            Lookback::None => engine::Lookback::None,
            Lookback::Dfa(dfa) => engine::Lookback::Dfa(self.arena.keep(self.reverse(dfa))),
            Lookback::Bytes(bytes, most) => {
                engine::Lookback::Bytes(byte_set(self.arena, *bytes), most.unwrap_or(u32::MAX))
            }
        }
    }

    pub(super) fn prefilter(&mut self, prefilter: &Rc<Prefilter>) -> &'a engine::Prefilter<'a> {
        let source = address(&**prefilter);
        if let Some(&(_, packed)) =
            self.packed.prefilters.iter().find(|(known, _)| *known == source)
        {
            return packed;
        }
        let (packed, bytes) = scan(self.arena, prefilter);
        self.note(&**prefilter, "prefilter", bytes);
        self.packed.prefilters.push((source, self.arena.keep(packed)));
        self.packed.prefilters[self.packed.prefilters.len() - 1].1
    }
}

pub(super) fn byte_set(arena: &Arena, bytes: Bytes) -> ByteSet<'_> {
    ByteSet { table: arena.keep(bytes.table()) }
}

/// A prefilter, and its bytes.
pub(crate) fn scan<'a>(arena: &'a Arena, prefilter: &Prefilter) -> (engine::Prefilter<'a>, usize) {
    let bloom = |&Bloom { lens, ignore, ref words }: &Bloom| {
        let words: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        arena.keep(engine::Bloom { lens, ignore, words: arena.slice(&words) })
    };
    let (test, bytes) = match prefilter.test {
        Test::Masked(ref probes) => {
            (engine::Test::Masked(arena.slice(probes)), size_of_val(&probes[..]))
        }
        Test::Teddy(ref probes) => {
            (engine::Test::Teddy(arena.slice(probes)), size_of_val(&probes[..]))
        }
        Test::Run(first, later, len, in_characters) => {
            let (first, later) = (byte_set(arena, first), byte_set(arena, later));
            (engine::Test::Run(first, later, len, in_characters), 2 * first.table.len())
        }
        Test::Bloom(ref filter) => (engine::Test::Bloom(bloom(filter)), 4 * filter.words.len()),
    };
    let (confirm, more_bytes) = match &prefilter.confirm {
        Confirm::None => (engine::Confirm::None, 0),
        Confirm::Words(words) => {
            let bytes: Vec<u8> = words.iter().flatten().flat_map(|it| it.to_le_bytes()).collect();
            (engine::Confirm::Words(arena.slice(&bytes)), bytes.len())
        }
        Confirm::Bloom(filter) => (engine::Confirm::Bloom(bloom(filter)), 4 * filter.words.len()),
    };
    (engine::Prefilter::new(test, confirm, prefilter.rare), bytes + more_bytes)
}
