//! Finding a piece whose `|` has captured the text beside it, as `on|off` has in `^on|off$`.

use std::ops::Range;

use baked_regex_compiler::Options;
use baked_regex_compiler::syntax::parse_with;
use baked_regex_compiler::tree::{Kind, Node};

use crate::diagnostic::Warning;
use crate::pattern::Pattern;
use crate::pieces::Extent;

/// A warning about the innermost such piece in `pattern`, if it has one.
pub fn find(pattern: &Pattern, options: &Options) -> Option<Warning> {
    let text = &pattern.text;
    let mut suspects = pattern
        .extents
        .iter()
        .rev()
        .filter(|Extent { range, .. }| {
            range.len() < text.len() && text[range.clone()].contains('|')
        })
        .peekable();
    suspects.peek()?;
    let tree = parse_with(text, options).ok()?;
    // A piece that is no pattern by itself, such as `(?:a|b`, is meant to be continued.
    let Extent { name, range } = suspects.find(|Extent { range, .. }| {
        leaks(&tree.root, text, range) && parse_with(&text[range.clone()], options).is_ok()
    })?;
    let message = format!(
        "`{name}` has a `|` at its top level, so the text beside it joins only one branch\n\
         help: put `(?:` and `)` around `{name}`, or around its text"
    );
    Some(Warning { name: "doubtful_piece", span: pattern.span_at(range.start), message })
}

/// Whether a `|` in `piece` bounds a branch that lies partly inside it and partly outside.
fn leaks(node: &Node, text: &str, piece: &Range<usize>) -> bool {
    if let Kind::Alternate(branches) = &node.kind {
        for (index, branch) in branches.iter().enumerate() {
            let Range { start, end } = contents(branch);
            let straddles = |edge: usize| start < edge && edge < end;
            let bar_follows = || index + 1 < branches.len() && holds_bar(text, end..piece.end);
            let bar_precedes = || index > 0 && holds_bar(text, piece.start..start);
            if straddles(piece.start) && bar_follows() || straddles(piece.end) && bar_precedes() {
                return true;
            }
        }
    }
    node.children().iter().any(|child| leaks(child, text, piece))
}

fn holds_bar(text: &str, range: Range<usize>) -> bool {
    text.get(range).is_some_and(|part| part.contains('|'))
}

/// Where `branch` is written, without the flags, comments and white space at its ends.
fn contents(branch: &Node) -> Range<usize> {
    match (&branch.kind, branch.children()) {
        (Kind::Concat(_), [first, .., last]) => first.span.start..last.span.end,
        (Kind::Empty, _) => branch.span.start..branch.span.start,
        _ => branch.span.start..branch.span.end,
    }
}
