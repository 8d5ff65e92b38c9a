//! Builds a list of words as a trie, so that a thread faces one letter's choices at a time.

use super::build::Builder;
use super::{State, StateId};
use crate::alphabet::SetId;
use crate::collections::CharSet;
use crate::collections::Interner;
use crate::tree::{Kind, Node};

/// The most members in a letter: the cases of `k` or of `θ`.
const LETTER_BOUNDS: usize = 8;

/// What may follow a prefix, in order of preference.
#[derive(Clone, Default)]
struct Branches {
    edges: Vec<(SetId, usize)>,
    /// How many edges are preferred to the word that ends here, if one does.
    ends_after: Option<usize>,
}

fn letters(word: &Node) -> &[Node] {
    if let Kind::Concat(nodes) = &word.kind { nodes } else { std::slice::from_ref(word) }
}

pub(super) fn is_word(node: &Node) -> bool {
    letters(node).iter().all(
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

impl Builder<'_> {
    /// Builds `words` if any two of their letters are equal or disjoint. Fewer than three gain nothing.
    pub(super) fn trie(&mut self, words: &[Node], next: StateId) -> Option<StateId> {
        if words.len() < 3 {
            return None;
        }

        // An edge cannot be shared across the end of a word, as that would reorder the two.
        let (mut prefixes, mut edges) = (vec![Branches::default()], Interner::default());
        let mut used = Vec::new();
        for word in words {
            let mut prefix = 0;
            for letter in letters(word) {
                let Kind::Chars(set) = &letter.kind else { return None };
                let set = self.sets.intern(set);
                let (edge, new) = edges.intern(&[
                    prefix as u32,
                    prefixes[prefix].ends_after.is_some() as u32,
                    set,
                ]);
                if new {
                    prefixes[prefix].edges.push((set, edge as usize + 1));
                    prefixes.push(Branches::default());
                    used.resize(self.sets.len(), false);
                    used[set as usize] = true;
                }
                prefix = edge as usize + 1;
            }
            let Branches { edges, ends_after } = &mut prefixes[prefix];
            ends_after.get_or_insert(edges.len());
        }
        let mut ranges = Vec::new();
        for (set, &used) in used.iter().enumerate() {
            if used {
                ranges.extend(self.sets.get(set as u32).ranges());
            }
        }
        if ranges.iter().map(|(first, last)| (last - first + 1) as usize).sum::<usize>()
            != CharSet::from_ranges(ranges).len()
        {
            return None;
        }

        let first = self.nfa.states.len() as StateId;
        let (mut starts, mut options) = (vec![0; prefixes.len()], Vec::new());

        for (prefix, Branches { edges, ends_after }) in prefixes.iter().enumerate().rev() {
            options.clear();
            for &(set, longer) in edges {
                options.push(self.nfa.push(State::Read(set, starts[longer])));
            }
            if let Some(place) = *ends_after {
                options.insert(place, next);
            }
            starts[prefix] = self.nfa.choice(&options);
        }
        self.nfa.tries.push((first..self.nfa.states.len() as StateId, most_threads(&prefixes)));
        Some(starts[0])
    }
}
