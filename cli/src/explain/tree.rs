//! The syntax tree as an outline.

use baked_regex_compiler::tree::{Assertion, Boundary, Fold, Kind, Node, Repeat, Tree};

use crate::labels::Labels;

pub fn render(tree: &Tree, labels: &Labels) -> String {
    let mut outline = Outline { tree, labels, text: String::new() };
    outline.node(&tree.root, 1);
    outline.text
}

struct Outline<'t> {
    tree: &'t Tree,
    labels: &'t Labels,
    text: String,
}

impl Outline<'_> {
    /// The parser's nesting limit bounds the recursion.
    fn node(&mut self, node: &Node, depth: usize) {
        let is_sequence = matches!(node.kind, Kind::Concat(_));
        let joins = |a: &Node, b: &Node| is_sequence && literal(a).and(literal(b)).is_some();
        let runs: Vec<&[Node]> = node.children().chunk_by(joins).collect();
        if let (true, [run]) = (is_sequence, &runs[..]) {
            return self.run(run, depth);
        }
        self.line(&self.title(node), depth);
        runs.iter().for_each(|run| self.run(run, depth + 1));
    }

    /// One node, or several characters in a row, which read best as one string.
    fn run(&mut self, run: &[Node], depth: usize) {
        match run {
            [node] => self.node(node, depth),
            _ => {
                let text: String = run.iter().filter_map(literal).collect();
                self.line(&format!("literal {text:?}"), depth);
            }
        }
    }

    fn line(&mut self, title: &str, depth: usize) {
        self.text.extend([&"  ".repeat(depth), title, "\n"]);
    }

    fn title(&self, node: &Node) -> String {
        match &node.kind {
            Kind::Empty => "empty".into(),
            Kind::Chars(set) => match literal(node) {
                Some(character) => format!("literal {:?}", character.to_string()),
                None => format!("class {}", self.labels.chars(set)),
            },
            Kind::Bytes(set) => format!("byte {}", self.labels.bytes(set)),
            Kind::Assert(assertion) => assertion_title(*assertion),
            Kind::Concat(_) => "sequence".into(),
            Kind::Alternate(_) => "choice".into(),
            Kind::Repeat(repeat) => repeat_title(repeat),
            Kind::Capture(index, _) => match &self.tree.groups[*index].name {
                Some(name) => format!("group {index} <{name}>"),
                None => format!("group {index}"),
            },
            Kind::Look(look, _) => format!(
                "{}look{}",
                if look.negated { "negative " } else { "" },
                if look.behind { "behind" } else { "ahead" }
            ),
            Kind::Backreference(group, Fold::Exact) => format!("backreference to group {group}"),
            Kind::Backreference(group, _) => format!("backreference to group {group}, in any case"),
            Kind::Atomic(_) => "atomic group".into(),
            Kind::ResetStart => "start of the reported match".into(),
            Kind::Grapheme => "grapheme cluster".into(),
        }
    }
}

fn literal(node: &Node) -> Option<char> {
    if let Kind::Chars(set) = &node.kind { char::from_u32(set.only()?) } else { None }
}

fn repeat_title(&Repeat { min, max, greedy, .. }: &Repeat) -> String {
    let lazy = if greedy { "" } else { ", lazy" };
    match max {
        Some(max) if max == min => format!("repeat {min}"),
        Some(max) => format!("repeat {min} to {max}{lazy}"),
        None => format!("repeat {min} or more{lazy}"),
    }
}

fn assertion_title(assertion: Assertion) -> String {
    let word = |boundary| match boundary {
        Boundary::Either => "word boundary",
        Boundary::Neither => "no word boundary",
        Boundary::Start => "start of word",
        Boundary::End => "end of word",
        Boundary::StartHalf => "no word before",
        Boundary::EndHalf => "no word after",
    };
    match assertion {
        Assertion::TextStart => "start of text".into(),
        Assertion::TextEnd => "end of text".into(),
        Assertion::LineStart => "start of line".into(),
        Assertion::LineEnd => "end of line".into(),
        Assertion::CrlfStart => "start of line (CRLF)".into(),
        Assertion::CrlfEnd => "end of line (CRLF)".into(),
        Assertion::AsciiWord(boundary) => format!("{} (ASCII)", word(boundary)),
        Assertion::UnicodeWord(boundary) => word(boundary).into(),
    }
}
