//! Builds a list of words as a trie, so that a thread faces one letter's choices at a time.

use super::graph::{Nfa, State, StateId};
use crate::alphabet::{SetId, Sets};
use crate::collections::{CharSet, Interner};
use crate::tree::{Kind, Node, shape};

/// The most members in a letter: the cases of `k` or of `θ`.
const LETTER_BOUNDS: usize = 8;

/// What may follow a prefix, in order of preference.
#[derive(Clone, Default)]
struct Branches {
    edges: Vec<(SetId, usize)>,
    /// How many edges are preferred to the word that ends here, if one does.
    ends_after: Option<usize>,
}

pub(super) fn is_word(node: &Node) -> bool {
    !matches!(node.kind, Kind::Empty) && shape::parts(node).iter().all(
        |letter| matches!(&letter.kind, Kind::Chars(set) if set.bounds().len() <= LETTER_BOUNDS),
    )
}

/// The most threads that can live in a trie: for each length, the most prefixes that spell one text.
fn most_threads(prefixes: &[Branches]) -> u32 {
    let (mut texts, mut spelled) = (Interner::default(), vec![(u32::MAX, 0); prefixes.len()]);
    let (mut of_text, mut of_length) = (vec![0; prefixes.len()], vec![0; prefixes.len()]);
    for (prefix, branches) in prefixes.iter().enumerate() {
        let (text, length) = spelled[prefix];
        for &(set, longer) in &branches.edges {
            let text = texts.intern(&[text, set]).0;
            spelled[longer] = (text, length + 1);
            of_text[text as usize] += 1;
            of_length[length] = of_text[text as usize].max(of_length[length]);
        }
    }
    of_length.iter().sum()
}

/// Builds `words` if any two of their letters are equal or disjoint. Fewer than three gain nothing.
pub(super) fn trie(
    nfa: &mut Nfa,
    sets: &mut Sets,
    words: &[Node],
    next: StateId,
) -> Option<StateId> {
    if words.len() < 3 {
        return None;
    }

    // An edge cannot be shared across the end of a word, as that would reorder the two.
    let (mut prefixes, mut edges) = (vec![Branches::default()], Interner::default());
    let mut used = Vec::new();
    for word in words {
        let mut prefix = 0;
        for letter in shape::parts(word) {
            let Kind::Chars(set) = &letter.kind else { return None };
            let set = sets.intern(set);
            let has_ended = prefixes[prefix].ends_after.is_some();
            let (edge, new) = edges.intern(&[prefix as u32, has_ended as u32, set]);
            if new {
                prefixes[prefix].edges.push((set, edge as usize + 1));
                prefixes.push(Branches::default());
                used.push(set);
            }
            prefix = edge as usize + 1;
        }
        let Branches { edges, ends_after } = &mut prefixes[prefix];
        ends_after.get_or_insert(edges.len());
    }
    used.sort();
    used.dedup();
    let letters = used.iter().map(|&set| sets.get(set));
    let all = CharSet::from_ranges(letters.clone().flat_map(CharSet::ranges).collect());
    if letters.map(CharSet::len).sum::<usize>() != all.len() {
        return None;
    }

    let first = nfa.states.len() as StateId;
    let (mut starts, mut options) = (vec![0; prefixes.len()], Vec::new());
    for (prefix, Branches { edges, ends_after }) in prefixes.iter().enumerate().rev() {
        options.clear();
        for &(set, longer) in edges {
            options.push(nfa.push(State::Read(set, starts[longer])));
        }
        if let Some(place) = *ends_after {
            options.insert(place, next);
        }
        starts[prefix] = nfa.choice(&options);
    }
    nfa.tries.push((first..nfa.states.len() as StateId, most_threads(&prefixes)));
    Some(starts[0])
}
