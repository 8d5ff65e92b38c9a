//! Rewrites a pattern so that, in a run of lines, it matches what it would in each line alone.

use baked_regex_compiler::collections::CharSet;
use baked_regex_compiler::tree::{Assertion, Kind, Node};

/// Makes `\n` unreadable, even to lookaround, and makes the text's ends those of a line. Word
/// boundaries need no change: to them `\n` looks like an end.
///
/// Returns `false` if the pattern has no such form; `node` is then of no use.
pub fn confine(node: &mut Node) -> bool {
    match &mut node.kind {
        Kind::Chars(set) | Kind::Bytes(set) => {
            *set = set.difference(&CharSet::single('\n'.into()));
        }
        Kind::Assert(assertion @ Assertion::TextStart) => *assertion = Assertion::LineStart,
        Kind::Assert(assertion @ Assertion::TextEnd) => *assertion = Assertion::LineEnd,
        // These would join a line's last `\r` to the `\n` after it.
        Kind::Assert(Assertion::CrlfStart | Assertion::CrlfEnd) | Kind::Grapheme => return false,
        _ => return node.children_mut().iter_mut().all(confine),
    }
    true
}
