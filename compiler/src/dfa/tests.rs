//! Minimization against a naive reference.

use std::collections::BTreeMap;

use super::{Budget, DEAD, Dfa, FINAL, Request, Semantics, Tags, determinize};
use crate::alphabet::symbols::Reading;
use crate::alphabet::{Classes, Sets};
use crate::nfa::Nfa;
use crate::syntax::parse;
use crate::tree::Haystack;

/// Xorshift.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % bound
    }

    fn word(&mut self, list: &'static str) -> &'static str {
        let words: Vec<_> = list.split(' ').collect();
        words[self.below(words.len())]
    }
}

/// What a state reports and does, without its targets.
fn label(dfa: &Dfa, state: usize) -> Vec<u32> {
    let width = dfa.step_actions.len() / dfa.states();
    [&[dfa.matched[state], dfa.at_end[state]], &dfa.step_actions[state * width..][..width]].concat()
}

/// Moore's algorithm: tells states apart by label, then by their targets, until nothing changes.
fn distinct_states(dfa: &Dfa) -> usize {
    let (mut blocks, mut count) = (vec![0; dfa.states()], 0);
    loop {
        let mut numbers = BTreeMap::new();
        let number = |state| {
            let targets: Vec<usize> =
                dfa.row(state).iter().map(|&to| blocks[to as usize]).collect();
            let fresh = numbers.len();
            *numbers.entry((label(dfa, state), targets)).or_insert(fresh)
        };
        blocks = (0..dfa.states()).map(number).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

/// Walks both from their starts and reserved states, and asserts that they report the same.
/// Returns how many states of `right` it reaches.
fn walk_together(left: &Dfa, right: &Dfa) -> usize {
    let starts = left.starts.iter().copied().zip(right.starts.iter().copied());
    let mut pending: Vec<_> = starts.chain([(DEAD, DEAD), (FINAL, FINAL)]).collect();
    let (mut partners, mut reached) = (vec![None; left.states()], vec![false; right.states()]);
    while let Some((a, b)) = pending.pop() {
        let (a, b) = (a as usize, b as usize);
        match partners[a].replace(b) {
            Some(partner) => assert_eq!(partner, b),
            None => {
                assert_eq!(label(left, a), label(right, b));
                reached[b] = true;
                pending.extend(left.row(a).iter().copied().zip(right.row(b).iter().copied()));
            }
        }
    }
    reached.iter().filter(|&&reached| reached).count()
}

/// Copies of a few states, with each step sent to any copy of its target: much to merge.
fn redundant_dfa(random: &mut Random) -> Dfa {
    let (classes, kinds, copies) = (1 + random.below(4), 3 + random.below(30), 1 + random.below(5));
    let mut dfa = Dfa { classes, lists: vec![vec![], vec![0]], ..Dfa::default() };
    let mut originals = vec![(0, 0, vec![0; classes]), (1, 0, vec![0; classes])];
    for _ in 2..kinds {
        let row = (0..classes).map(|_| random.below(kinds) * random.below(4).min(1)).collect();
        originals.push(((random.below(8) == 0) as u32, (random.below(4) == 0) as u32, row));
    }
    for (matched, at_end, row) in originals.iter().cycle().take(kinds * copies) {
        dfa.matched.push(*matched);
        dfa.at_end.push(*at_end);
        dfa.next.extend(row.iter().map(|to| (to + kinds * random.below(copies)) as u32));
    }
    dfa.next[..2 * classes].fill(DEAD);
    dfa.starts = (0..1 + random.below(3)).map(|_| random.below(kinds * copies) as u32).collect();
    dfa
}

#[test]
fn minimizing_keeps_the_behaviour_and_leaves_no_spare_state() {
    let mut random = Random(1);
    for _ in 0..3000 {
        let dfa = redundant_dfa(&mut random);
        let minimal = dfa.minimized();
        assert_eq!(walk_together(&dfa, &minimal), minimal.states(), "{dfa:?}");
        assert_eq!(distinct_states(&minimal), minimal.states(), "{dfa:?}");
    }
}

fn random_pattern(random: &mut Random, depth: usize) -> String {
    let mut part = || match random.below(depth + 1) {
        0 => random.word(r"a a b c [ab] . é ^ $ (?m:^) (?-u:\b) (?=ab) (?<!ab) (?!a*c)").into(),
        _ => random_pattern(random, depth - 1),
    };
    let parts = [part(), part()].join(["", "", "|"][random.below(3)]);
    format!("{}{parts}){}", random.word("( (?: (?:"), random.word("{1} {1} {1} * + ? *? {2} {1,3}"))
}

/// The DFA of each semantics that fits the budget, and the tagged one.
fn dfas(pattern: &str) -> Vec<Dfa> {
    let (tree, mut sets) = (parse(pattern, Haystack::Text).unwrap(), Sets::default());
    let reading = Reading::choose(&tree.root, Haystack::Text);
    let nfa = Nfa::new(std::slice::from_ref(&tree), &mut sets, reading).unwrap();
    let classes = Classes::new(&sets, reading).unwrap();
    let tags = Tags::new(&tree.root, 2 * tree.groups.len());
    let budget = Budget { bytes: 4096, work: 100_000 };
    let build = |(start, semantics, tags)| {
        let request = Request { tags, ..Request::new(start, semantics, budget) };
        Some(determinize(&nfa, &classes, request).0.ok()?.dfa)
    };
    let wanted = [
        (nfa.anywhere, Semantics::Any, None),
        (nfa.anywhere, Semantics::All, None),
        (nfa.anywhere, Semantics::Preferred, None),
        (nfa.start, Semantics::Whole, None),
        (nfa.start, Semantics::Preferred, tags.as_ref()),
    ];
    wanted.into_iter().filter_map(build).collect()
}

#[test]
fn the_dfas_of_patterns_have_no_equivalent_or_unreachable_states() {
    let (mut random, mut shrunk) = (Random(1), 0);
    for case in 0..600 {
        let pattern = random_pattern(&mut random, case % 4);
        for dfa in dfas(&pattern) {
            assert_eq!(walk_together(&dfa, &dfa), dfa.states(), "{pattern}");
            assert_eq!(distinct_states(&dfa), dfa.states(), "{pattern}");
            shrunk += (dfa.states() < dfa.unminimized) as usize;
        }
    }
    assert!(shrunk > 500, "only {shrunk} DFAs had anything to merge");
}

#[test]
fn a_textbook_pattern_has_its_known_number_of_states() {
    // The full-match DFA remembers the last four letters, and has the two reserved states.
    assert_eq!(dfas("[ab]*a[ab]{3}")[3].states(), 16 + 2);
}
