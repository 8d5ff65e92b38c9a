//! Warnings: why a search may not do what the user expects.

use std::env;
use std::path::Path;

use baked_regex_compiler::syntax::parse_with;
use baked_regex_compiler::tree::{Kind, Look, Node, Repeat};
use encoding_rs::UTF_8;

use super::{count_lines, line_name};
use crate::args::Search;
use crate::input::Block;

/// For a command line that asked for help: whether it looks meant for grep's `-h`.
pub fn about_help() -> Option<&'static str> {
    let args: Vec<_> = env::args_os().skip(1).collect();
    let (command, rest) = args.split_first()?;
    let has_pattern = rest.iter().any(|arg| !arg.as_encoded_bytes().starts_with(b"-"));
    (command == "search" && has_pattern && rest.iter().all(|arg| arg != "--help"))
        .then_some("nothing was searched: `-h` asks for help; for grep's `-h`, use `--no-filename`")
}

pub fn about_arguments(args: &Search) -> Vec<String> {
    let mut doubts = Vec::new();
    // In `grep -s PATTERN FILE` and `grep -f PATTERNS FILE`, the file stands where our pattern does.
    let clashes = [
        (!args.strings.is_empty(), "`-s` takes a string to search, and silences no errors"),
        (!args.more_files.is_empty(), "`-f` takes a file to search, not a file of patterns"),
    ];
    for (used, meaning) in clashes {
        if used && Path::new(&args.pattern).is_file() {
            let pattern = &args.pattern;
            doubts.push(format!(
                "`{pattern}` is a file, but is read as the pattern: unlike in grep, {meaning}"
            ));
        }
    }
    if parse(args).is_some_and(|root| has_branch_with_newline(&root)) {
        doubts.push(
            "a newline in the pattern never matches, since each line is searched alone; \
             for the end of a line use `$`, and between alternatives `|`"
                .into(),
        );
    }
    doubts
}

/// For a block whose first line is `number`.
pub fn about_format(
    args: &Search,
    block: &Block,
    at_start: bool,
    number: Option<u64>,
) -> Option<String> {
    let text = block.text.as_bytes();
    let unmarked_utf16 = match text {
        [1..=0x7F, 0, 1..=0x7F, 0, ..] if at_start => Some("utf-16le"),
        [0, 1..=0x7F, 0, 1..=0x7F, ..] if at_start => Some("utf-16be"),
        _ => None,
    };
    if let Some(name) = unmarked_utf16 {
        return Some(format!("this looks like UTF-16; if it is, add `--encoding {name}`"));
    }
    if at_start && text.contains(&b'\r') && count_lines(text) == 1 && !spells_out(args, '\r') {
        return Some(r"a lone CR ends no line; if it should, use `tr '\r' '\n'` first".into());
    }
    let valid = &text[..block.first_invalid?];
    let line = line_name(number.map(|number| number + count_lines(valid)));
    let advice = match block.encoding == UTF_8 {
        true => "for another encoding, name it: `--encoding windows-1252`",
        false => "each malformed sequence is read as U+FFFD",
    };
    Some(format!("{line} is not valid {}; {advice}", block.encoding.name()))
}

/// Whether the pattern asks for this very character somewhere, and not only for a class that has it.
fn spells_out(args: &Search, character: char) -> bool {
    fn within(node: &Node, point: u32) -> bool {
        matches!(&node.kind, Kind::Chars(set) if set.only() == Some(point))
            || node.children().iter().any(|child| within(child, point))
    }
    parse(args).is_some_and(|root| within(&root, character.into()))
}

/// Whether the pattern, or one of its outermost branches, cannot match without a newline.
fn has_branch_with_newline(root: &Node) -> bool {
    fn needs_newline(node: &Node) -> bool {
        match &node.kind {
            Kind::Chars(set) => set.only() == Some('\n'.into()),
            Kind::Alternate(branches) => branches.iter().all(needs_newline),
            Kind::Repeat(Repeat { min: 0, .. }) | Kind::Look(Look { negated: true, .. }, _) => {
                false
            }
            _ => node.children().iter().any(needs_newline),
        }
    }
    match &root.kind {
        Kind::Alternate(branches) => branches.iter().any(needs_newline),
        _ => needs_newline(root),
    }
}

fn parse(args: &Search) -> Option<Node> {
    parse_with(&args.pattern, &args.dialect.options()).ok().map(|tree| tree.root)
}
