//! Whatever depends on just the symbols beside a position: anchors, word boundaries, lookaround of
//! one character, and the end of a grapheme cluster. They all become `Before` and `After` states.

use std::sync::OnceLock;

use baked_regex_runtime::engine::Wide;

use super::build::Builder;
use super::graph::{State, StateId};
use crate::alphabet::symbols::{self, EDGE, all_but, strays};
use crate::collections::CharSet;
use crate::tree::{Assertion, Boundary, Kind, Look, Node};
use crate::unicode;

/// The symbols on one side of a word boundary.
struct Side {
    word: CharSet,
    /// Everything else.
    no_word: CharSet,
    /// Everything else that is valid UTF-8. `\B` and the half boundaries hold beside nothing less.
    valid_no_word: CharSet,
}

impl Side {
    fn new(word: CharSet, valid: &CharSet) -> Self {
        Self { no_word: all_but(&word), valid_no_word: valid.difference(&word), word }
    }
}

fn ascii_word() -> CharSet {
    CharSet::from_ranges(vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)])
}

fn ascii_side() -> &'static Side {
    static SIDE: OnceLock<Side> = OnceLock::new();
    SIDE.get_or_init(|| Side::new(ascii_word(), &all_but(&CharSet::default())))
}

/// The sides before and after a Unicode word boundary.
fn unicode_sides(splits: bool) -> (&'static Side, &'static Side) {
    static SIDES: OnceLock<[Side; 3]> = OnceLock::new();
    let [before, before_split, after] = SIDES.get_or_init(|| {
        let edge = CharSet::single(EDGE);
        let ended = strays(Wide::ENDS_WORD).union(&strays(Wide::ENDS_OTHER)).union(&edge);
        let behind = |word: CharSet, valid: CharSet| {
            Side::new(word.union(&strays(Wide::ENDS_WORD)), &valid.union(&ended))
        };
        [
            behind(unicode::word(), CharSet::scalars()),
            // Where characters are split, the position after a lead byte is inside one.
            behind(ascii_word(), CharSet::range(0, 0x7F)),
            Side::new(unicode::word(), &CharSet::scalars().union(&edge)),
        ]
    });
    (if splits { before_split } else { before }, after)
}

impl Builder<'_> {
    pub(super) fn assertion(&mut self, assertion: Assertion, next: StateId) -> StateId {
        let set = |points: &[u32]| {
            CharSet::from_ranges(points.iter().map(|&point| (point, point)).collect())
        };
        let (lf, cr) = (b'\n' as u32, b'\r' as u32);
        match assertion {
            Assertion::TextStart => self.either(&[(Some(&set(&[EDGE])), None)], next),
            Assertion::TextEnd => self.either(&[(None, Some(&set(&[EDGE])))], next),
            Assertion::LineStart => self.either(&[(Some(&set(&[lf, EDGE])), None)], next),
            Assertion::LineEnd => self.either(&[(None, Some(&set(&[lf, EDGE])))], next),
            Assertion::CrlfStart => {
                let lone_cr = (Some(&set(&[cr])), Some(&all_but(&set(&[lf]))));
                self.either(&[(Some(&set(&[lf, EDGE])), None), lone_cr], next)
            }
            Assertion::CrlfEnd => {
                let lone_lf = (Some(&all_but(&set(&[cr]))), Some(&set(&[lf])));
                self.either(&[(None, Some(&set(&[cr, EDGE]))), lone_lf], next)
            }
            Assertion::AsciiWord(boundary) => {
                self.boundary(boundary, (ascii_side(), ascii_side()), next)
            }
            Assertion::UnicodeWord(boundary) => {
                // A stray's ending is read off the classes, even if no state tests for `\w`.
                if self.reading.splits() {
                    self.sets.intern(&unicode::word());
                }
                self.boundary(boundary, unicode_sides(self.reading.splits()), next)
            }
        }
    }

    fn boundary(
        &mut self,
        boundary: Boundary,
        (before, after): (&Side, &Side),
        next: StateId,
    ) -> StateId {
        let start = (Some(&before.no_word), Some(&after.word));
        let end = (Some(&before.word), Some(&after.no_word));
        let (left, right) = (Some(&before.valid_no_word), Some(&after.valid_no_word));
        match boundary {
            Boundary::Either => self.either(&[start, end], next),
            Boundary::Neither => self.either(&[(end.0, start.1), (left, right)], next),
            Boundary::Start => self.either(&[start], next),
            Boundary::End => self.either(&[end], next),
            Boundary::StartHalf => self.either(&[(left, None)], next),
            Boundary::EndHalf => self.either(&[(None, right)], next),
        }
    }

    /// Passes if the symbols before and after the position fit one of the cases.
    fn either(&mut self, cases: &[(Option<&CharSet>, Option<&CharSet>)], next: StateId) -> StateId {
        let mut starts = Vec::new();
        for &(before, after) in cases {
            let mut start = next;
            if let Some(set) = after {
                start = self.nfa.push(State::After(self.sets.intern(set), start));
            }
            if let Some(set) = before {
                start = self.nfa.push(State::Before(self.sets.intern(set), start));
            }
            starts.push(start);
        }
        self.nfa.choice(&starts)
    }

    /// Builds a lookaround that one symbol settles, such as `(?<![\w.])` or `(?=,|$)`.
    pub(super) fn one_symbol_look(
        &mut self,
        look: Look,
        body: &Node,
        next: StateId,
    ) -> Option<StateId> {
        let options = match &body.kind {
            Kind::Alternate(nodes) => nodes,
            _ => std::slice::from_ref(body),
        };
        let mut ranges = Vec::new();
        for option in options {
            match &option.kind {
                Kind::Chars(set) if set.is_ascii() || !self.reading.splits() => {
                    ranges.extend(set.ranges())
                }
                Kind::Bytes(set) if !self.reading.splits() => {
                    ranges.extend(symbols::raw_bytes(set).ranges())
                }
                Kind::Assert(Assertion::TextStart) if look.behind => ranges.push((EDGE, EDGE)),
                Kind::Assert(Assertion::TextEnd) if !look.behind => ranges.push((EDGE, EDGE)),
                _ => return None,
            }
        }
        let set = CharSet::from_ranges(ranges);
        let set = Some(&if look.negated { all_but(&set) } else { set });
        Some(self.either(&[if look.behind { (set, None) } else { (None, set) }], next))
    }

    /// `\X`. It may only end before a symbol that cannot extend it, so it never gives any back.
    pub(super) fn grapheme(&mut self, next: StateId) -> StateId {
        static ENDS: OnceLock<Vec<CharSet>> = OnceLock::new();
        let machine = unicode::grapheme_machine();
        let ends = ENDS.get_or_init(|| {
            let extends = |edges: &Vec<(CharSet, _)>| {
                edges.iter().fold(CharSet::default(), |all, edge| all.union(&edge.0))
            };
            machine.iter().map(|edges| all_but(&extends(edges))).collect()
        });
        let base = self.nfa.states.len();
        self.nfa.states.resize(base + machine.len(), State::Fail);
        for (state, edges) in machine.iter().enumerate() {
            let read = |(set, target): &(CharSet, usize)| {
                self.nfa.push(State::Read(self.sets.intern(set), (base + target) as StateId))
            };
            let mut options: Vec<StateId> = edges.iter().map(read).collect();
            if state > 0 {
                options.push(self.either(&[(None, Some(&ends[state]))], next));
            }
            self.nfa.states[base + state] = State::Goto(self.nfa.choice(&options));
        }
        base as StateId
    }
}
