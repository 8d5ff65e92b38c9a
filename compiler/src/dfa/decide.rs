//! Reduces a DFA to one that only tells whether there is a match, as early as that can be known.

use super::table::{DEAD, Dfa, FINAL};

impl Dfa {
    /// The minimal DFA that enters [`FINAL`] as soon as every continuation of the text has a match.
    pub fn recognizer(&self) -> Self {
        let (states, classes) = (self.states(), self.classes);
        // Start from every state that accepts, and strike out those that can reach any other.
        let mut sure: Vec<bool> =
            (0..states).map(|state| self.matched[state] != 0 || self.at_end[state] != 0).collect();
        let mut sources = vec![Vec::new(); states];
        let mut doubted = Vec::new();
        for state in
            (0..states).filter(|&state| self.matched[state] == 0 && self.at_end[state] != 0)
        {
            match self.row(state).iter().all(|&target| sure[target as usize]) {
                true => {
                    self.row(state).iter().for_each(|&target| sources[target as usize].push(state))
                }
                false => doubted.push(state),
            }
        }
        while let Some(state) = doubted.pop() {
            if std::mem::take(&mut sure[state]) {
                doubted.append(&mut sources[state]);
            }
        }

        let merged: Vec<u32> =
            (0..states).map(|state| if sure[state] { FINAL } else { state as u32 }).collect();
        let mut recognizer = self.renumbered(&merged, &[DEAD, FINAL]);
        recognizer.next[classes..2 * classes].fill(FINAL);
        recognizer.matched.fill(0);
        (recognizer.matched[FINAL as usize], recognizer.at_end[FINAL as usize]) = (1, 1);
        recognizer.at_end.iter_mut().for_each(|list| *list = (*list).min(1));
        recognizer.minimized()
    }

    /// For a DFA that stops at its first match: the minimal one that enters a state of its own for
    /// each pattern as soon as the next symbol cannot change that this pattern comes first.
    pub fn first_to_end(&self) -> Self {
        let (mut dfa, classes) = (self.clone(), self.classes);
        let first = |list: u32| self.lists[list as usize].first().copied();
        let patterns = self.lists.iter().flatten().max().map_or(0, |last| last + 1);
        // Pattern `p` alone is list `1 + p`, and its state comes after all the others.
        dfa.lists = [Vec::new()].into_iter().chain((0..patterns).map(|only| vec![only])).collect();
        let own_state =
            |pattern: u32| if pattern == 0 { FINAL } else { self.states() as u32 + pattern - 1 };
        let settled = |state: usize| {
            let at_end = first(self.at_end[state]);
            let agrees = |&next: &u32| first(self.matched[next as usize]) == at_end;
            first(self.matched[state]).or(at_end.filter(|_| self.row(state).iter().all(agrees)))
        };
        let mut merged: Vec<u32> = (0..self.states())
            .map(|state| settled(state).map_or(state as u32, own_state))
            .collect();
        for list in &mut dfa.at_end {
            *list = first(*list).map_or(0, |pattern| 1 + pattern);
        }
        dfa.at_end[FINAL as usize] = 1;
        dfa.next[classes..2 * classes].fill(FINAL);
        for pattern in 1..patterns {
            merged.push(own_state(pattern));
            dfa.matched.push(1 + pattern);
            dfa.at_end.push(1 + pattern);
            dfa.next.resize(dfa.next.len() + classes, own_state(pattern));
        }
        dfa.renumbered(&merged, &[DEAD, FINAL]).minimized()
    }

    /// For a DFA in which no match ends a thread: the recognizer for matches of the whole haystack.
    pub fn whole_recognizer(&self) -> Self {
        let mut whole =
            Self { starts: self.starts[..1].to_vec(), contexts: Vec::new(), ..self.clone() };
        whole.matched.fill(0);
        whole.next.iter_mut().filter(|target| **target == FINAL).for_each(|target| *target = DEAD);
        whole.recognizer()
    }
}
