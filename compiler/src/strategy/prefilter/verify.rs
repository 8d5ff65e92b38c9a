//! Tells the patterns that are so plain that a candidate needs no automaton.

use baked_regex_runtime::engine::{self, Ranges};

use crate::alphabet::bytes::Bytes;
use crate::alphabet::ranges::{self, Cover};
use crate::config::Part;
use crate::strategy::automata::Automata;
use crate::strategy::plan::Verify;
use crate::tree::{Assertion, Boundary, Kind, Node, Repeat};
use crate::unicode;

/// How to try a candidate for the pattern that is `leaves` in a row.
pub(super) fn choose(leaves: &[&Node], automata: &Automata) -> Verify {
    let literal = automata.offers(Part::Literal).then(|| literal(leaves)).flatten();
    let literal = literal.filter(|bytes| bytes.len() > 1);
    let repeat = || automata.offers(Part::Repeat).then(|| repeat(leaves)).flatten();
    literal.map(Verify::Literal).or_else(repeat).unwrap_or(Verify::Anchored)
}

fn literal(leaves: &[&Node]) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for leaf in leaves {
        match &leaf.kind {
            Kind::Chars(set) => bytes.extend(char::from_u32(set.only()?)?.to_string().bytes()),
            Kind::Bytes(set) => bytes.push(set.only()? as u8),
            _ => return None,
        }
    }
    Some(bytes)
}

/// The pattern as one set or a greedy repeat of one, alone or between word boundaries.
fn repeat(leaves: &[&Node]) -> Option<Verify> {
    use Assertion::{AsciiWord, UnicodeWord};
    let boundary = |node: &Node| {
        matches!(
            node.kind,
            Kind::Assert(AsciiWord(Boundary::Either) | UnicodeWord(Boundary::Either))
        )
    };
    let (node, bounded) = match *leaves {
        [node @ Node { kind: Kind::Chars(_), .. }] => {
            return Some(Verify::One(Bytes { high: 0, ..Bytes::within(node) }));
        }
        [Node { kind: Kind::Bytes(set), .. }] => return Some(Verify::One(Bytes::raw(set))),
        [node] => (node, false),
        [before, node, after] if boundary(before) && boundary(after) => (node, true),
        _ => return None,
    };
    let (min, max, body) = match &node.kind {
        Kind::Repeat(Repeat { min: min @ 1.., max, greedy: true, body }) => (*min, *max, &**body),
        _ => (1, Some(1), node),
    };
    let (ascii, word) =
        (Bytes { high: 0, ..Bytes::within(body) }, Bytes::first_of(&unicode::word()));
    let serves = matches!(body.kind, Kind::Chars(_))
        && (1..=Ranges::MAX).contains(&ascii.ranges().len())
        && (!bounded || word.contains(ascii));
    let (ranges, max) = (Ranges { rows: &[] }, max.unwrap_or(u32::MAX));
    let rows = serves.then(|| ranges::rows(&[Cover::within(ascii, false)]))?;
    Some(Verify::Repeat(rows, engine::Repeat { ranges, min, max, bounded }))
}
