//! What each member of a set offers.

use super::required::{Census, Choices, Extractor, Literal};
use super::words::Word;
use crate::Options;
use crate::alphabet::frequency::Script;
use crate::driver::simplified;
use crate::tree::{Assertion, Kind, Length, Node, Tree, shape};

/// Up to this many words get tables like any other member, so that each can also search alone.
const FEW_WORDS: usize = 16;
/// With up to this many other members, a second literal for each would only spoil the vector scan.
const FEW_RULES: usize = 32;
/// Literals that start at more than this share of positions would call their member up everywhere.
const COMMON: f64 = 0.004;

pub(super) struct Member {
    /// Simplified, and without the groups that nothing needs.
    pub tree: Tree,
    /// Every match holds one of these. Empty if none are worth a scan.
    pub literals: Vec<Literal>,
    /// Every match also holds one of these, if there are any.
    pub second_literals: Vec<Literal>,
    /// If it is a word with literals, and needs no tables.
    pub word: Option<Word>,
    /// Whether it matches only at the start of the haystack.
    pub pinned: bool,
    /// Whether it refers to its groups, so that it cannot be a branch of an alternation.
    pub refers_back: bool,
    /// About as many as the states of its NFA.
    pub size: usize,
}

impl Member {
    /// Whether it has literals, and each is near the start of the match.
    pub fn starts_near_literal(&self) -> bool {
        !self.literals.is_empty() && self.literals.iter().all(Literal::is_near)
    }
}

pub(super) fn analyze(trees: Vec<Tree>, options: &Options) -> Vec<Member> {
    let mut members: Vec<Member> = trees.into_iter().map(|tree| member(tree, options)).collect();
    let foreign =
        members.iter().filter(|&member| Script::of(&member.tree.root) == Script::Other).count();
    let extractor =
        Extractor::new(if 4 * foreign > members.len() { Script::Other } else { Script::Latin });
    let choices: Vec<Choices> =
        members.iter().map(|member| extractor.choices(&member.tree.root, Length::ZERO)).collect();
    let census = Census::of(choices.iter());
    let many_words = members.iter().filter(|&member| member.word.is_some()).count() > FEW_WORDS;
    let many_rules = members.iter().filter(|&member| member.word.is_none()).count() > FEW_RULES;
    for (place, choices) in choices.iter().enumerate() {
        let member = &mut members[place];
        let is_word = many_words && member.word.is_some();
        let rare = |literals: &Vec<Literal>| {
            literals.iter().map(|literal| literal.rate).sum::<f64>() < COMMON
        };
        let chosen = census.choose(choices, is_word).map(|(literals, _)| literals);
        member.literals = chosen.filter(|literals| is_word || rare(literals)).unwrap_or_default();
        // The scan for a pinned member ends before a later literal.
        if many_rules && member.word.is_none() && !member.pinned && !member.literals.is_empty() {
            let second = census.choose_beside(choices, &member.literals);
            member.second_literals = second.filter(rare).unwrap_or_default();
        }
        member.word.take_if(|_| !is_word || member.literals.is_empty());
    }
    members
}

fn member(mut tree: Tree, options: &Options) -> Member {
    let refers_back = shape::any(&tree.root, &|kind| matches!(kind, Kind::Backreference(..)));
    if !refers_back && tree.groups.len() > 1 {
        drop_groups(&mut tree.root);
    }
    let tree = simplified(tree, options);
    let (word, pinned) = (Word::of(&tree.root), shape::requires(&tree.root, Assertion::TextStart));
    Member {
        size: size(&tree.root),
        tree,
        literals: Vec::new(),
        second_literals: Vec::new(),
        word,
        pinned,
        refers_back,
    }
}

fn drop_groups(node: &mut Node) {
    match &mut node.kind {
        // Within a loop that can match nothing, the shape decides which path is taken.
        Kind::Repeat(repeat) if repeat.max.is_none() && repeat.body.length.min == 0 => {}
        Kind::Capture(_, body) => {
            *node = std::mem::replace(body, Node::new(Kind::Empty, node.span));
            drop_groups(node);
        }
        _ => node.children_mut().iter_mut().for_each(drop_groups),
    }
}

fn size(node: &Node) -> usize {
    let inner = node.children().iter().map(size).fold(1, usize::saturating_add);
    match &node.kind {
        Kind::Repeat(repeat) => {
            inner.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
        }
        _ => inner,
    }
}
