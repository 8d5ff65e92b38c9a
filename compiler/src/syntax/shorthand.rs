//! The escapes that stand for a small tree.

use super::flags::Flags;
use crate::collections::CharSet;
use crate::tree::{Assertion, Kind, Look, Node, Repeat, Span};

const LF: u32 = '\n' as u32;
const CR: u32 = '\r' as u32;

/// `\R`, as `\r(?>\n?)` or another line break: one symbol then settles each choice.
pub(super) fn line_break(flags: Flags, span: Span) -> Kind {
    let node = |kind| Node::new(kind, span);
    let line_feed = Kind::Atomic(Box::new(any_of(CharSet::single(LF), Some(1), span)));
    let pair = Kind::Concat(vec![node(Kind::Chars(CharSet::single(CR))), node(line_feed)]);
    let mut others = vec![(LF, CR - 1)];
    if flags.unicode {
        others.extend_from_slice(&[(0x85, 0x85), (0x2028, 0x2029)]);
    }
    Kind::Alternate(vec![node(pair), node(Kind::Chars(CharSet::from_ranges(others)))])
}

/// The `\Z` of fancy-regex, which is `(?=\n*\z)`.
pub(super) fn end_before_newlines(flags: Flags, span: Span) -> Kind {
    let other = if flags.crlf { CR } else { LF };
    let newlines = any_of(CharSet::from_ranges(vec![(LF, LF), (other, other)]), None, span);
    let body = Kind::Concat(vec![newlines, Node::new(Kind::Assert(Assertion::TextEnd), span)]);
    Kind::Look(Look { behind: false, negated: false }, Box::new(Node::new(body, span)))
}

/// Up to `max` members of `set`.
fn any_of(set: CharSet, max: Option<u32>, span: Span) -> Node {
    let body = Box::new(Node::new(Kind::Chars(set), span));
    Node::new(Kind::Repeat(Repeat { min: 0, max, greedy: true, body }), span)
}
