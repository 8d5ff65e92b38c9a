//! The simplifying pass keeps every match and every group.

use baked_regex_compiler::syntax::parse;
use baked_regex_compiler::tree::{Haystack, Node};
use baked_regex_compiler::{Arena, Options, compile, simplify};

use crate::support::backtracker::Backtracker;
use crate::support::check::{Case, OnPanic};
use crate::support::random::{Random, cases};
use crate::support::reference::Reference;
use crate::support::shape::is_fair;

/// Few distinct pieces, so that neighbours and branches often have some in common.
fn repetitive(random: &mut Random, depth: usize) -> String {
    let branch = |random: &mut Random| {
        let part = |random: &mut Random| {
            let body = match random.below(4) {
                0 if depth > 0 => format!(
                    "{}{})",
                    random.word("( (?: (?: (?: (?>"),
                    repetitive(random, depth - 1)
                ),
                _ => random.word(r"a a b c [a-f] [a-f] [a-f] (?:\b) (?:[a-f]+) (?:a?)").into(),
            };
            body + random.pick(&[
                "", "", "", "", "*", "+", "?", "*?", "+?", "{2}", "{1}", "{1,2}", "{2,3}", "{0,2}?",
            ])
        };
        (0..random.below(4)).map(|_| part(random)).collect::<String>()
    };
    (0..1 + random.below(4)).map(|_| branch(random)).collect::<Vec<_>>().join("|")
}

fn size(node: &Node) -> usize {
    1 + node.children().iter().map(size).sum::<usize>()
}

#[test]
fn a_simplified_tree_has_the_same_matches_and_groups() {
    let mut shrunk = 0;
    cases(1500, 2, |random, depth| {
        let pattern = repetitive(random, depth - 1) + random.pick(&["", "c", "$", "(a*)-"]);
        if !is_fair(&pattern, Haystack::Text) {
            return;
        }
        let tree = parse(&pattern, Haystack::Text).unwrap();
        let simple = simplify(tree.clone());
        shrunk += (size(&simple.root) < size(&tree.root)) as usize;
        let [written, simple] = [&tree, &simple].map(|tree| Backtracker::new(tree, Haystack::Text));
        for _ in 0..24 {
            let haystack: String =
                (0..random.below(9)).map(|_| random.word("a a a b c f -")).collect();
            let _note = OnPanic(|| format!("pattern {pattern}, haystack {haystack}"));
            assert_eq!(
                simple.search(haystack.as_bytes(), 0),
                written.search(haystack.as_bytes(), 0)
            );
        }
    });
    assert!(shrunk > 500, "only {shrunk} trees got smaller");
}

#[test]
fn repetitive_patterns_agree_on_every_engine() {
    cases(200, 2, |random, depth| {
        let pattern = repetitive(random, depth - 1) + random.pick(&["", "c", "$", "(a*)-"]);
        if is_fair(&pattern, Haystack::Text) {
            let case = Case::new(&pattern, Haystack::Text);
            let haystacks = case.haystacks(random, 4, 1);
            case.check(random, &haystacks);
        }
    });
}

#[test]
fn spellings_of_one_pattern_get_one_strategy() {
    let strategy = |pattern| {
        format!("{:?}", compile(&Arena::new(), pattern, &Options::default()).unwrap().strategy)
    };
    for (plain, other) in [
        (r"\w+@(?:x\.com|y\.org)", r"\w+@x\.com|\w+@y\.org"),
        ("[a-z]+", "(?:[a-z]+)+"),
        ("[0-9]{2,}", "[0-9][0-9][0-9]*"),
        ("[a-c]x", "ax|(?:bx|cx)"),
    ] {
        assert!(strategy(plain) == strategy(other), "{other} differs from {plain}");
    }
}
