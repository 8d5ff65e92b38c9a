//! Builds a list of words as a trie, so that a thread faces one letter's choices at a time.

use super::build::Builder;
use super::{State, StateId};
use crate::alphabet::SetId;
use crate::charset::CharSet;
use crate::interner::Interner;
use crate::syntax::tree::{Kind, Node};

/// The most members in a letter: the cases of `k` or of `θ`.
const LETTER_BOUNDS: usize = 8;

/// What may follow a prefix, in order of preference.
#[derive(Clone, Default)]
struct Branches {
    edges: Vec<(SetId, usize)>,
    /// How many edges are preferred to the word that ends here, if one does.
    ends_after: Option<usize>,
}

impl Builder<'_> {
    /// Builds `words` if they are all sequences of letters, any two of which are equal or disjoint.
    pub(super) fn trie(&mut self, words: &[Node], next: StateId) -> Option<StateId> {
        fn letters(word: &Node) -> &[Node] {
            if let Kind::Concat(nodes) = &word.kind { nodes } else { std::slice::from_ref(word) }
        }
        let is_letter = |node: &Node| matches!(&node.kind, Kind::Chars(set) if set.bounds().len() <= LETTER_BOUNDS);
        if words.len() < 3 || !words.iter().all(|word| letters(word).iter().all(is_letter)) {
            return None;
        }

        // An edge cannot be shared across the end of a word, as that would reorder the two.
        let (mut prefixes, mut edges) = (vec![Branches::default()], Interner::default());
        let (mut used, mut depth) = (Vec::new(), 0);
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
            depth = depth.max(letters(word).len() as u32);
        }
        let sets = (0..).zip(used).filter(|&(_, used)| used).map(|(set, _)| self.sets.get(set));
        let ranges: Vec<(u32, u32)> = sets.flat_map(CharSet::ranges).collect();
        if ranges.iter().map(|(first, last)| (last - first + 1) as usize).sum::<usize>()
            != CharSet::from_ranges(ranges).len()
        {
            return None;
        }

        let first = self.nfa.states.len() as StateId;
        let (mut starts, mut options) = (vec![0; prefixes.len()], Vec::new());
        let mut deterministic = true;
        for (prefix, Branches { edges, ends_after }) in prefixes.iter().enumerate().rev() {
            options.clear();
            for &(set, longer) in edges {
                options.push(self.nfa.push(State::Read(set, starts[longer])));
            }
            if let Some(place) = *ends_after {
                options.insert(place, next);
                let (early, late) = edges.split_at(place);
                deterministic &= early.iter().all(|a| late.iter().all(|b| a.0 != b.0));
            }
            starts[prefix] = self.nfa.choice(&options);
        }
        if deterministic {
            self.nfa.tries.push((first..self.nfa.states.len() as StateId, depth));
        }
        Some(starts[0])
    }
}
