//! What each member of a set offers.

use std::rc::Rc;

use super::required::{Census, Choices, Extractor, Literal, NEAR};
use super::words::Word;
use crate::Options;
use crate::alphabet::frequency::Script;
use crate::driver::simplified;
use crate::tree::{Assertion, Kind, Length, Node, Tree, shape};

/// Up to this many words get tables like any other member, so that each can also search alone.
const FEW_WORDS: usize = 16;
/// A literal calls up no more members than this one by one.
pub(super) const FEW_SHARERS: usize = 4;
/// Literals that start at more than this share of positions would call their member up everywhere.
const COMMON: f64 = 0.004;
/// Where the literals of all rules start at a greater share, a shared DFA beats trying the rules.
const COMMON_IN_ALL: f64 = 0.02;
/// There, a rule keeps no literal of fewer bytes, which would also weaken the scan for the others.
const TELLING: u8 = 4;

pub(super) struct Member {
    /// Simplified, and without the groups that nothing needs.
    pub tree: Rc<Tree>,
    /// Every match holds one of these. Empty if none are worth a scan.
    pub literals: Vec<Literal>,
    /// Whether it has rare literals, even if it leaves them to a team.
    pub has_rare_literal: bool,
    /// The best literals that few others could ask for, however common they are.
    pub own_literals: Vec<Literal>,
    /// If it is a word with literals, and needs no tables.
    pub word: Option<Word>,
    /// Whether it matches only at the start of the haystack.
    pub anchored: bool,
    /// Whether it refers to its groups, so that it cannot be a branch of an alternation.
    pub refers_back: bool,
    /// About as many as the states of its NFA.
    pub size: usize,
}

impl Member {
    /// Whether it has literals, and a try at one reads little of the text before it.
    pub fn starts_near_literal(&self) -> bool {
        !self.literals.is_empty()
            && self.literals.iter().all(Literal::is_near)
            && shape::lookbehind_reach(&self.tree.root).is_some_and(|reach| reach <= NEAR)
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
    let best = |choices: &Choices, usable: &dyn Fn(&Literal) -> bool| {
        census.choose(choices, usable).map(|(literals, _)| literals).unwrap_or_default()
    };
    let rate = |literals: &[Literal]| literals.iter().map(|literal| literal.rate).sum::<f64>();
    let if_rare =
        |literals: Vec<Literal>| if rate(&literals) < COMMON { literals } else { Vec::new() };
    let is_own = |literal: &Literal| census.offers(literal) <= FEW_SHARERS;

    let mut rules = Vec::new();
    for (member, choices) in members.iter_mut().zip(&choices) {
        if many_words && member.word.is_some() {
            member.literals = best(choices, &Literal::is_near);
        }
        member.has_rare_literal = !member.literals.is_empty();
        if member.literals.is_empty() {
            (member.word, member.literals) = (None, if_rare(best(choices, &|_| true)));
            member.has_rare_literal = !member.literals.is_empty();
            member.own_literals = best(choices, &is_own);
            rules.push((member, choices));
        }
    }
    let literals = rules.iter().flat_map(|(member, _)| &member.literals).filter(|it| is_own(it));
    if literals.map(|literal| literal.rate).sum::<f64>() > COMMON_IN_ALL {
        let share = COMMON_IN_ALL / rules.len() as f64;
        for (member, choices) in rules {
            let serves = |it: &Literal| it.len >= TELLING && it.rate < share || !is_own(it);
            member.literals = if_rare(best(choices, &serves));
        }
    }
    members
}

fn member(mut tree: Tree, options: &Options) -> Member {
    let refers_back = shape::refers_back(&tree.root);
    if !refers_back && tree.groups.len() > 1 {
        drop_groups(&mut tree.root);
    }
    let tree = simplified(tree, options);
    let (word, anchored) =
        (Word::of(&tree.root), shape::requires(&tree.root, Assertion::TextStart));
    let (size, tree) = (size(&tree.root), Rc::new(tree));
    let (literals, has_rare_literal, own_literals) = Default::default();
    Member { tree, literals, has_rare_literal, own_literals, word, anchored, refers_back, size }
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
