//! Builds the one scan for the members that require a literal.

use baked_regex_runtime::engine::{Callee, Grams, Literals, SetPrefilter, Trigger, Words};

use super::index::Index;
use super::members::Member;
use super::parts::{Parts, in_sixteenths};
use super::required::Literal;
use super::teams::Team;
use crate::collections::place_in;
use crate::config::Part;
use crate::error::Error;
use crate::pack::{self, Keep};
use crate::strategy::{Target, cost, prefilter};
use crate::tree::{Assertion, Haystack, Kind, Node, Span};

/// More literals would leave no vector scan much to tell them by.
const VECTOR_LITERALS: usize = 64;

/// The scan for the literals of `members` and `teams`, if there are any.
pub(super) fn scan<'a>(
    parts: &mut Parts<'a, '_>,
    members: &[Member],
    teams: &[Team],
) -> Result<Option<&'a Literals<'a>>, Error> {
    let (mut with_tables, mut text, mut assertions) = (Vec::new(), Vec::new(), Vec::new());
    let mut triggers: Vec<(&Literal, Trigger)> = Vec::new();
    let triggered = members.iter().enumerate().filter(|(_, member)| !member.literals.is_empty());
    for (pattern, member) in triggered.clone() {
        let callee = match &member.word {
            Some(word) => {
                let offset = text.len() as u32;
                text.extend([word.before, word.after].map(|side| number(&mut assertions, side)));
                text.extend_from_slice(&word.letters);
                Callee::Word(offset)
            }
            None => {
                with_tables.push(pattern);
                Callee::Member(with_tables.len() as u32 - 1)
            }
        };
        let near = member.starts_near_literal();
        triggers.extend(member.literals.iter().map(|it| (it, trigger(it, callee, pattern, near))));
    }
    for (place, team) in (0..).zip(teams) {
        let (callee, pattern) = (Callee::Team(place), team.members[0]);
        triggers.extend(team.literals.iter().map(|it| (it, trigger(it, callee, pattern, false))));
    }
    if triggers.is_empty() {
        return Ok(None);
    }

    let index =
        Index::new(triggers.iter().map(|&(literal, trigger)| (literal.len, trigger)).collect());
    let literals: Vec<&Literal> = triggers.iter().map(|&(literal, _)| literal).collect();
    let (prefilter, cost) = prefilter(parts, &literals, &index);
    let (arena, (heads, packed)) = (parts.arena, index.table());
    let find = |&assertion| parts.find(Node::new(Kind::Assert(assertion), Span::default()));
    let assertions: Vec<_> = assertions.iter().map(find).collect::<Result<_, _>>()?;
    let offsets = triggers.iter().map(|(_, trigger)| trigger.offset_max);
    Ok(Some(arena.keep(Literals {
        prefilter,
        key_lens: arena.slice(&index.key_lens()),
        heads: arena.slice(&heads),
        triggers: arena.slice(&packed),
        members: parts.each(&with_tables)?,
        words: Words { text: arena.slice(&text), assertions: arena.slice(&assertions) },
        word_count: (triggered.count() - with_tables.len()) as u16,
        reach: offsets.filter(|&offset| offset != Trigger::FAR).max().unwrap_or(0) as u16,
        anchored: triggers.iter().all(|(_, trigger)| {
            trigger.offset_max != Trigger::FAR && members[trigger.pattern as usize].anchored
        }),
        text: parts.options.haystack == Haystack::Text,
        cost: in_sixteenths(cost),
    })))
}

fn trigger(literal: &Literal, callee: Callee, pattern: usize, near: bool) -> Trigger {
    let ignore = literal.ignore | u64::MAX.unbounded_shl(8 * literal.len as u32);
    let (offset_min, offset_max) = match literal.offset.max {
        Some(max) if near => (literal.offset.min as u8, max as u8),
        _ => (0, Trigger::FAR),
    };
    let (value, pattern) = (literal.value | ignore, pattern as u16);
    Trigger { value, ignore, callee, pattern, offset_min, offset_max }
}

/// The cheapest way to find where one of `literals` may start, and the scan's cost with it.
fn prefilter<'a>(
    parts: &Parts<'a, '_>,
    literals: &[&Literal],
    index: &Index,
) -> (SetPrefilter<'a>, f64) {
    let (arena, options) = (parts.arena, parts.options);
    let hits = literals.iter().map(|literal| literal.rate).sum::<f64>().min(1.0) * cost::CONFIRMED;
    if options.target == Target::Small || !options.allows(Part::Prefilter) {
        return (SetPrefilter::Everywhere, cost::HASHED + hits);
    }
    let bytes = literals.iter().map(|literal| literal.bytes());
    if literals.len() <= VECTOR_LITERALS
        && let Some((prefilter, cost)) = prefilter::for_literals(bytes.collect())
        && cost < cost::GRAMS + hits
    {
        return (SetPrefilter::Vector(arena.keep(pack::scan(arena, &prefilter).0)), cost);
    }
    let (grams, entries) = index.grams();
    let grams = Grams { entries: arena.slice(&entries), ..grams };
    (SetPrefilter::Grams(arena.keep(grams)), cost::GRAMS + hits)
}

/// The place of `assertion` in `known`, where it is added if new; out of range without one.
fn number(known: &mut Vec<Assertion>, assertion: Option<Assertion>) -> u8 {
    let place = assertion.and_then(|assertion| place_in(known, assertion, u8::MAX as usize));
    place.map_or(u8::MAX, |place| place as u8)
}
