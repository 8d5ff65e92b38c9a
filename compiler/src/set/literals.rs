//! Builds the one scan for the members that require a literal.

use baked_regex_runtime::engine::{Grams, Literals, SetProgram, Sifter, Trigger, Words};

use super::index::Index;
use super::members::Member;
use super::methods::{Methods, in_sixteenths};
use super::required::Literal;
use crate::config::Part;
use crate::error::Error;
use crate::pack::{self, Keep};
use crate::strategy::{Target, cost, prefilter};
use crate::tree::{Assertion, Haystack, Kind, Node, Span};

/// More literals would leave no vector scan much to tell them by.
const VECTOR_LITERALS: usize = 64;

impl<'a> Methods<'_, 'a, '_> {
    /// The scan for the `triggered` members, of which there is at least one.
    pub(super) fn literals(&mut self, triggered: &[usize]) -> Result<&'a Literals<'a>, Error> {
        let (arena, members) = (self.parts.arena, self.members);
        let (mut triggers, mut with_tables, mut text, mut assertions) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for &pattern in triggered {
            let Member { literals, second_literals, word, .. } = &members[pattern];
            let member = match word {
                Some(word) => {
                    let offset = text.len() as u32;
                    text.push(number(&mut assertions, word.before));
                    text.push(number(&mut assertions, word.after));
                    text.extend_from_slice(&word.letters);
                    Trigger::WORD | offset
                }
                None => {
                    with_tables.push(pattern);
                    with_tables.len() as u32 - 1
                }
            };
            let near = members[pattern].starts_near_literal();
            // A search has one bit for each half.
            let has_halves =
                !second_literals.is_empty() && (member as usize) < SetProgram::MAX_PATTERNS / 2;
            let mut halves =
                literals.iter().map(|literal| (literal, has_halves as u8)).collect::<Vec<_>>();
            if has_halves {
                halves.append(
                    &mut second_literals.iter().map(|literal| (literal, 2)).collect::<Vec<_>>(),
                );
            }
            for &(literal, half) in &halves {
                let ignore = literal.ignore | u64::MAX.unbounded_shl(8 * literal.len as u32);
                let (lead_min, lead_max) = match literal.lead.max {
                    Some(max) if near && half < 2 => (literal.lead.min as u8, max as u8),
                    _ => (0, Trigger::FAR),
                };
                let (value, pattern) = (literal.value | ignore, pattern as u16);
                triggers.push((
                    literal.len,
                    Trigger { value, ignore, member, pattern, half, lead_min, lead_max },
                ));
            }
        }
        let mut reach = 0;
        for (_, trigger) in &triggers {
            if trigger.lead_max != Trigger::FAR {
                reach = reach.max(trigger.lead_max as u16);
            }
        }
        let index = Index::new(triggers);
        let (sifter, cost) = self.sifter(triggered, &index);
        let (heads, triggers) = index.table();
        let mut finds = Vec::new();
        for &assertion in &assertions {
            let node = Node::new(Kind::Assert(assertion), Span::default());
            finds.push(self.parts.find(node)?);
        }
        Ok(arena.keep(Literals {
            sifter,
            key_lens: arena.slice(&index.key_lens()),
            heads: arena.slice(&heads),
            triggers: arena.slice(&triggers),
            members: self.own_tables(&with_tables)?,
            words: Words { text: arena.slice(&text), assertions: arena.slice(&finds) },
            word_count: (triggered.len() - with_tables.len()) as u16,
            reach,
            pinned: triggered
                .iter()
                .all(|&pattern| members[pattern].pinned && members[pattern].starts_near_literal()),
            text: self.parts.options.haystack == Haystack::Text,
            cost: in_sixteenths(cost),
        }))
    }

    /// The cheapest way to find where a literal may start, and the scan's cost with it.
    fn sifter(&self, triggered: &[usize], index: &Index) -> (Sifter<'a>, f64) {
        let (arena, options) = (self.parts.arena, self.parts.options);
        let mut literals: Vec<&Literal> = Vec::new();
        for &pattern in triggered {
            literals.extend(&self.members[pattern].literals);
            literals.extend(&self.members[pattern].second_literals);
        }
        let hits =
            literals.iter().map(|literal| literal.rate).sum::<f64>().min(1.0) * cost::CONFIRMED;
        if self.target == Target::Small || !options.allows(Part::Prefilter) {
            return (Sifter::Everywhere, cost::HASHED + hits);
        }
        if literals.len() <= VECTOR_LITERALS
            && let Some((prefilter, cost)) = prefilter::for_literals(
                literals.iter().map(|literal| literal.bytes()).collect::<Vec<_>>(),
            )
            && cost < cost::GRAMS + hits
        {
            return (Sifter::Vector(arena.keep(pack::scan(arena, &prefilter).0)), cost);
        }
        let (grams, entries) = index.grams();
        let grams = Grams { entries: arena.slice(&entries), ..grams };
        (Sifter::Grams(arena.keep(grams)), cost::GRAMS + hits)
    }
}

/// The place of `assertion` in `known`, where it is added if new; out of range without one.
fn number(known: &mut Vec<Assertion>, assertion: Option<Assertion>) -> u8 {
    let Some(assertion) = assertion else { return u8::MAX };
    if !known.contains(&assertion) {
        known.push(assertion);
    }
    known.iter().position(|&other| other == assertion).map_or(u8::MAX, |place| place as u8)
}
